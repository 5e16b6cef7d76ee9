package model

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

// Layout asks where departments and machines stand. Lengths are in metres.
type Layout struct {
	Objective   Objective    `json:"objective,omitempty"`
	Periods     int          `json:"periods,omitempty"` // 0 means 1
	Metric      Metric       `json:"metric,omitempty"`
	Ports       Ports        `json:"ports,omitempty"`
	AisleWidth  float64      `json:"aisle_width,omitempty"`
	Formation   *Formation   `json:"formation,omitempty"`
	Bays        *Bays        `json:"bays,omitempty"`
	Departments []Department `json:"departments"`
	Flows       []Flow       `json:"flows"`
	Routings    []Routing    `json:"routings,omitempty"`
	Separations []Separation `json:"separations,omitempty"`
	// Existing is today's layout, for comparison.
	Existing *LayoutPeriod `json:"existing,omitempty"`
	// FromExisting makes Existing the starting state, so that moves into the first period cost too.
	FromExisting bool `json:"from_existing,omitempty"`
	// Building is the floor of this study once the project's floor shows one department as the assembly area;
	// see [Project.UseAsAssemblyFloor] and [Project.ForLayout].
	Building *Floor `json:"building,omitempty"`

	// DoorClearance is how near a department may come to a door, unless its [Department.Door] names it.
	DoorClearance float64 `json:"door_clearance,omitempty" since:"2"`
	// Grid holds every edge of aisles and flexible departments, and a corner of each machine that is not fixed.
	Grid float64 `json:"grid,omitempty" since:"2"`
	// FixedAisles are pinned: every layout has them.
	FixedAisles []Rect `json:"fixed_aisles,omitempty" since:"2"`
	// MaxMoves is the most departments that may ever leave their place in Existing.
	MaxMoves  Optional[int] `json:"max_moves,omitzero" since:"2"`
	Relations []Relation    `json:"relations,omitempty" since:"2"`
	// ClosenessWeight is what the relations weigh against transport; see [Layout.Closeness].
	ClosenessWeight Optional[float64] `json:"closeness_weight,omitzero" since:"2"`
	// PaybackYears, above 0, charges every move from Existing on against the transport of so many years; see [Layout.MoveWeight].
	PaybackYears float64 `json:"payback_years,omitempty" since:"2"`

	// Without PaybackYears, the rest does not bear on a plan, only on how it is told; see [Transport].
	PeriodNames    []string `json:"period_names,omitempty" since:"2"`
	PeriodsPerYear float64  `json:"periods_per_year,omitempty" since:"2"` // 0 means 1
	Speed          float64  `json:"speed,omitempty" since:"2"`            // km/h
	HourlyRate     float64  `json:"hourly_rate,omitempty" since:"2"`
}

// Metric says how distance is measured.
type Metric string

// The metrics; the empty one is [Rectilinear].
const (
	Rectilinear Metric = "rectilinear"
	Euclidean   Metric = "euclidean"
	AlongAisles Metric = "aisle"
)

// Ports says where material enters and leaves a department.
type Ports string

// The kinds of port; the empty one is [PortsCentre].
const (
	PortsCentre Ports = "centre"
	PortsInside Ports = "inside"
	PortsEdge   Ports = "edge"
)

// Department is a rectangle to place: either an Area with shape limits, or a Width and Height.
type Department struct {
	Name      string         `json:"name"`
	Colour    string         `json:"colour,omitempty"` // #rrggbb
	Area      float64        `json:"area,omitempty"`
	MaxAspect float64        `json:"max_aspect,omitempty"` // 0 is unlimited
	MinSide   float64        `json:"min_side,omitempty"`
	Width     float64        `json:"width,omitempty"`
	Height    float64        `json:"height,omitempty"`
	Rotate    Optional[bool] `json:"rotate,omitzero"` // absent means true
	Fixed     Optional[Rect] `json:"fixed,omitzero"`  // overrides the size and the shape limits
	Zone      string         `json:"zone,omitempty"`
	Wall      bool           `json:"wall,omitempty"`
	MoveCost  PerPeriod      `json:"move_cost,omitempty"`
	// Input and Output are ports fixed to a machine, measured from the top left of its unturned Width and Height.
	// They turn with it, whatever [Layout.Ports] says; see [Department.TurnPort].
	Input  Optional[Point] `json:"input,omitzero"`
	Output Optional[Point] `json:"output,omitzero"`
	// Group is the user's own grouping, which a formed one is compared with.
	Group string `json:"group,omitempty"`

	Description string `json:"description,omitempty" since:"2"`
	// Clearance holds no other department, no banned cell and nothing outside. It is given unturned.
	Clearance Sides `json:"clearance,omitzero" since:"2"`
	// Door names the door that it may stand in front of, which is then served through it; see [Layout.Serves].
	Door string `json:"door,omitempty" since:"2"`
}

// Flow is material moved from a department or door to another.
type Flow struct {
	From   string            `json:"from"`
	To     string            `json:"to"`
	Amount PerPeriod         `json:"amount"`
	Cost   Optional[float64] `json:"cost,omitzero"` // per unit and metre; absent means 1
}

// Routing is a product's way through departments and doors. Each leg is a flow of its [Routing.Trips].
type Routing struct {
	Product  string            `json:"product"`
	Quantity PerPeriod         `json:"quantity"`
	Cost     Optional[float64] `json:"cost,omitzero"`
	Route    []string          `json:"route"`
	Lot      float64           `json:"lot,omitempty" since:"2"` // the quantity carried on one trip; 0 means 1
}

// Trips returns the quantity over the lot size.
func (r *Routing) Trips() PerPeriod {
	return cloneEach(r.Quantity, func(quantity float64) float64 { return quantity / cmp.Or(r.Lot, 1) })
}

// Separation is a least gap between two departments.
type Separation struct {
	A        string  `json:"a"`
	B        string  `json:"b"`
	Distance float64 `json:"distance"`
}

// Formation asks for the departments to be grouped into rectangles with sides in this range.
type Formation struct {
	MinSide float64 `json:"min_side"`
	MaxSide float64 `json:"max_side"`
}

// Bays asks for parallel full-height bays, served from y = 0.
type Bays struct {
	MinWidth float64 `json:"min_width"`
	MaxWidth float64 `json:"max_width"`
}

// PeriodCount returns the number of periods.
func (l *Layout) PeriodCount() int { return max(1, l.Periods) }

// PeriodName returns the name of a period, counted from 1.
func (l *Layout) PeriodName(period int) string {
	if period >= 1 && period <= len(l.PeriodNames) && l.PeriodNames[period-1] != "" {
		return l.PeriodNames[period-1]
	}
	return text.T("Period %d", period)
}

// PlacesPorts reports whether the solver chooses the ports.
func (l *Layout) PlacesPorts() bool { return l.Ports == PortsInside || l.Ports == PortsEdge }

// Department returns the department of that name, or nil.
func (l *Layout) Department(name string) *Department {
	for i := range l.Departments {
		if l.Departments[i].Name == name {
			return &l.Departments[i]
		}
	}
	return nil
}

// AllFlows returns the listed flows, then one for each leg of each routing.
func (l *Layout) AllFlows() []Flow { return l.withRoutings(slices.Clone(l.Flows)) }

// flowsToRead is [Layout.AllFlows] without the copy, where there are no routings.
func (l *Layout) flowsToRead() []Flow { return l.withRoutings(slices.Clip(l.Flows)) }

func (l *Layout) withRoutings(flows []Flow) []Flow {
	for _, r := range l.Routings {
		trips := r.Trips()
		for i := 1; i < len(r.Route); i++ {
			if r.Route[i-1] != r.Route[i] {
				flows = append(flows, Flow{From: r.Route[i-1], To: r.Route[i], Amount: trips, Cost: r.Cost})
			}
		}
	}
	return flows
}

// Size returns the floor area that the department needs.
func (d *Department) Size() float64 {
	switch {
	case d.Fixed.Set:
		return d.Fixed.Value.W * d.Fixed.Value.H
	case d.Width > 0:
		return d.Width * d.Height
	}
	return d.Area
}

// TurnPort returns where a port fixed to the machine lies when the machine covers rect, rotated clockwise.
func (d *Department) TurnPort(port Point, rect Rect, rotation int) Point {
	w, h := d.Width, d.Height
	for range rotation / 90 {
		port, w, h = Point{h - port.Y, port.X}, h, w
	}
	return Point{rect.X + port.X, rect.Y + port.Y}
}
