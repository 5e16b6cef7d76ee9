package model

import (
	"encoding/json"
	"math"

	"github.com/hallplan/hallplan/internal/text"
)

// Order is one thing to build. What it gives replaces what its product gives; see [Project.OwnProduct].
type Order struct {
	ID      string            `json:"id"`
	Product string            `json:"product,omitempty"` // may be absent where there is a Size
	Release int               `json:"release,omitempty"` // 0 means 1
	Due     Optional[int]     `json:"due,omitzero"`
	Weight  Optional[float64] `json:"weight,omitzero"` // absent means 1
	Note    string            `json:"note,omitempty"`
	// EarlyWeight is absent where a tenth of Weight serves; see [Order.EarlyRate].
	EarlyWeight Optional[float64] `json:"early_weight,omitzero" since:"2"`
	// Size stretches the frame of the product's first area. Without a product it is the size of a rectangle.
	Size Optional[Size] `json:"size,omitzero" since:"2"`
	// StandIn says that the size is a placeholder, as the true one was not given.
	StandIn   bool              `json:"stand_in,omitempty" since:"2"`
	Height    Optional[float64] `json:"height,omitzero" since:"2"` // metres
	Mass      Optional[float64] `json:"mass,omitzero" since:"2"`   // tonnes
	Needs     Needs             `json:"needs,omitempty" since:"2"`
	StepNames []string          `json:"step_names,omitempty" since:"2"`
	StepZones StepZones         `json:"step_zones,omitempty" since:"2"` // of its first area
	// After lists the orders that this one waits for. A link to an order that is not [Order.Open] is met.
	After []Link `json:"after,omitempty" since:"2"`
	// Hold keeps the first area's last cells on the floor after the end: up to the period before the last step that
	// waits for the order begins or, if none does, up to Due.
	Hold bool `json:"hold,omitempty" since:"2"`
	// Columns holds the user's own text, such as the customer, by the column's title. It has no effect on a plan.
	Columns map[string]string `json:"columns,omitempty" since:"2"`
	// Durations replaces the product's durations for this order, as when a step ran long.
	Durations []int `json:"durations,omitempty"`
	// ReleaseSpread is the likely lateness of the material: a standard deviation in periods.
	ReleaseSpread float64 `json:"release_spread,omitempty"`
	Cancelled     bool    `json:"cancelled,omitempty"` // left out of every plan and every objective
	// Pin is a place and time that every plan keeps exactly. It is never changed in place.
	Pin *PlannedOrder `json:"pin,omitempty"`
	// Started marks an order that has begun: as its Pin says or, without one, in ActualStart at its Place.
	// It may start before Today, its release or the order listed before it, miss a hard due date, and wait in a step
	// even without Interruptions: in any step if it is pinned, else from Today on for its next step.
	Started     bool `json:"started,omitempty"`
	ActualStart int  `json:"actual_start,omitempty" since:"2"`
	// Place is where a started order's first area has stood from its start up to Today. It is taken as found: until
	// the order moves on, it is excused from zones, and from the clearance and way out that walls or other such orders
	// deny it.
	Place Optional[Spot] `json:"place,omitzero" since:"2"`
	// Finished leaves the order out of every plan, unless it is still held at a known place; see [Order.Open].
	Finished bool `json:"finished,omitempty" since:"2"`
}

// Size is an order's extent in metres, along x and y when it is not turned. The zero size needs no floor.
type Size struct{ Length, Width float64 }

// MarshalJSON writes [length, width].
func (s Size) MarshalJSON() ([]byte, error) { return json.Marshal([]float64{s.Length, s.Width}) }

// UnmarshalJSON reads [length, width].
func (s *Size) UnmarshalJSON(data []byte) error {
	return readTuple(data, text.Later("expected [length, width] in metres, found %.60s"), &s.Length, &s.Width)
}

// Frame returns the size in whole cells, rounded up.
func (s Size) Frame(cellSize float64) Frame {
	cells := func(metres float64) int { return int(min(max(0, math.Ceil(metres/cellSize-tolerance)), math.MaxInt32)) }
	return Frame{cells(s.Length), cells(s.Width)}
}

// Link makes a step, counted from 0, begin no earlier than another order's end + 1 + Gap.
type Link struct {
	Order string `json:"order"`
	Gap   int    `json:"gap,omitempty"` // may be negative
	Step  int    `json:"step,omitempty"`
}

// Spot is the top left cell of an order's turned frame, and its turn.
type Spot struct {
	X        int `json:"x"`
	Y        int `json:"y"`
	Rotation int `json:"rotation,omitempty"`
}

// Placement returns the spot as a placement that holds from a period.
func (s Spot) Placement(from int) Placement {
	return Placement{From: from, X: s.X, Y: s.Y, Rotation: s.Rotation}
}

// Open reports whether plans hold the order: it is neither cancelled, nor finished and gone from the floor.
func (o *Order) Open() bool {
	return !o.Cancelled && (!o.Finished || o.Started && o.Hold && (o.Place.Set || o.Pin != nil))
}

// NeedsFloor reports whether the order is built in the hall, which all are but those of size 0.
func (o *Order) NeedsFloor() bool { return !o.Size.Set || o.Size.Value != Size{} }

// EarlyRate returns what [JustInTime] charges for each period that the order ends before it is due.
func (o *Order) EarlyRate() float64 { return o.EarlyWeight.Or(o.Weight.Or(1) / 10) }

// StepDurations returns the periods of each step for this order of the product. The result must not be changed.
func (o *Order) StepDurations(p *Product) []int {
	if len(o.Durations) > 0 {
		return o.Durations
	}
	return p.StepDurations()
}
