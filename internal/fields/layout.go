//text:data
package fields

import (
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// DepartmentHeaders are the headers of a column that names a department.
const DepartmentHeaders = "departmentname dept abteilung machine maschine workcentre workcenter arbeitsplatz bereich station " +
	"betriebsmittel facility bezeichnung kostenstelle id"

const (
	amountHeaders = "quantity qty menge flow volume trips transports transporte transportmenge fahrten loads pallets paletten " +
		"intensity frequency anzahl stueckzahl demand bedarf jahresmenge units"
	periodSeries = "period periode p t year jahr q quarter quartal month monat season week"
)

type (
	department = model.Department
	flow       = model.Flow
	routing    = model.Routing
	separation = model.Separation
)

var unitCost = Field{Key: "cost", Title: "Cost", Label: text.Later("Cost per metre"), Default: "1", Help: text.Later("What it costs to carry one unit one metre."),
	Also: "unitcost costperunit costpermetre costpermeter costperm kosten kostensatz transportkosten"}

// Departments has a row for each department or machine.
var Departments = Table[department]{Sheet: "Departments", Limit: model.MaxDepartments,
	Also: "department abteilungen machines maschinen bereiche arbeitsplaetze",
	Bindings: []Binding[department]{
		Bind(Field{Key: "name", Title: "Department", Label: text.Later("Department"), Also: DepartmentHeaders, Required: true, Width: 170,
			Help: text.Later("The name of a department or a machine, by which flows refer to it.")},
			defines(model.PartDepartment), func(d *department) *string { return &d.Name }),
		Bind(Field{Key: "description", Title: "Description", Label: text.Later("Description"), Since: 2, Width: 170, Rare: true,
			Also: "beschreibung benennung designation kurztext", Help: text.Later("What it is, in words.")},
			Text, func(d *department) *string { return &d.Description }),
		Bind(Field{Key: "area", Title: "Area (m²)", Label: text.Later("Area m²"), Measure: Surface, Width: 76, Loose: "area flaeche",
			Also: "floorarea floorspace requiredarea flaeche flache flaechenbedarf grundflaeche space size groesse m2 qm sqm",
			Help: text.Later("The floor that it needs, if its shape is free. For a machine, give a width and a depth instead.")},
			Quantity, func(d *department) *float64 { return &d.Area }),
		Bind(Field{Key: "max_aspect", Title: "Largest side ratio", Label: text.Later("Max. ratio"),
			Also: "maxaspectratio aspectratio aspect maxratio seitenverhaeltnis maxseitenverhaeltnis",
			Help: text.Later("With an area: its long side is at most this many times its short side.")},
			Quantity, func(d *department) *float64 { return &d.MaxAspect }),
		Bind(Field{Key: "min_side", Title: "Shortest side (m)", Label: text.Later("Min. side"), Measure: Length,
			Also: "minimumside minwidth minlength mindestbreite mindestseite", Help: text.Later("With an area: no side is shorter than this, in metres.")},
			Quantity, func(d *department) *float64 { return &d.MinSide }),
		Bind(Field{Key: "width", Title: "Width (m)", Label: text.Later("Width"), Also: WidthHeaders, Measure: Length,
			Help: text.Later("A fixed width in metres, instead of an area.")},
			Quantity, func(d *department) *float64 { return &d.Width }),
		// Where a machine has a length and a height, the length is its second side on the floor.
		Bind(Field{Key: "depth", In: "height", Title: "Depth (m)", Label: text.Later("Depth"), Also: "length tiefe laenge height h hoehe", Measure: Length,
			Help: text.Later("A fixed depth in metres, instead of an area.")},
			Quantity, func(d *department) *float64 { return &d.Height }),
		Bind(Field{Key: "rotate", Title: "May turn", Label: text.Later("May turn"), Also: "rotatable drehbar", Hint: text.Later("yes"),
			Help: text.Later("A machine with a width and a depth may turn by 90°.")},
			mayTurn(), func(d *department) *model.Optional[bool] { return &d.Rotate }),
		Bind(Field{Key: "clearance", Title: "Clearance (m)", Label: text.Later("Clearance"), Measure: Length, Since: 2, Width: 84, Rare: true,
			Also: "serviceclearance maintenanceclearance wartungsabstand sicherheitsabstand wartungsraum freiraum", Loose: "clearance wartungsabstand",
			Help: text.Later("Floor that is kept free around it: one number, or top; right; bottom; left. It turns with the machine, and may lie on an aisle.")},
			sides(), func(d *department) *model.Sides { return &d.Clearance }),
		Bind(Field{Key: "fixed", Title: "Fixed place", Label: text.Later("Fixed place"), Width: 130,
			Help: text.Later("It stays here: x; y; width; depth in metres, as in 0; 12; 8; 6.")},
			Maybe(rect), func(d *department) *model.Optional[model.Rect] { return &d.Fixed }),
		Bind(zone, layoutName(model.PartZone), func(d *department) *string { return &d.Zone }),
		Bind(Field{Key: "wall", Title: "Outer wall", Label: text.Later("Outer wall"), Also: "aussenwand", Help: text.Later("It must touch an outer wall.")},
			Flag, func(d *department) *bool { return &d.Wall }),
		Bind(Field{Key: "door", Title: "Serves door", Label: text.Later("Serves door"), Since: 2, Source: Doors.Sheet, Width: 100, Rare: true,
			Help: text.Later("A dock may stand in front of this door, which is then served through it.")},
			layoutName(model.PartDoor), func(d *department) *string { return &d.Door }),
		Bind(Field{Key: "input", Title: "Input point", Label: text.Later("Input at"), Width: 80, Rare: true,
			Help: text.Later("An input point fixed to a machine: x; y in metres from its top left corner. It turns with the machine.")},
			Maybe(Point), func(d *department) *model.Optional[model.Point] { return &d.Input }),
		Bind(Field{Key: "output", Title: "Output point", Label: text.Later("Output at"), Width: 80, Rare: true,
			Help: text.Later("An output point fixed to a machine: x; y in metres from its top left corner. It turns with the machine.")},
			Maybe(Point), func(d *department) *model.Optional[model.Point] { return &d.Output }),
		Bind(Field{Key: "group", Title: "Group", Label: text.Later("Group today"), Also: "gruppe", Width: 110, Rare: true,
			Help: text.Later("Your own grouping of the machines, which a proposed one is compared with.")},
			Text, func(d *department) *string { return &d.Group }),
		Bind(colour, colourCodec, func(d *department) *string { return &d.Colour }),
		Bind(Field{Key: "move_cost", Title: "Move cost", Label: text.Later("Move cost"), Also: "relocationcost umzugskosten", Series: "period periode", Width: 100,
			Rare: true, Help: text.Later("What moving it costs: one number, or one for each period, as in 500; 800.")},
			PerPeriod, func(d *department) *model.PerPeriod { return &d.MoveCost }),
	}}

// mayTurn is ticked in the window unless it is refused.
func mayTurn() Codec[model.Optional[bool]] {
	plain, c := Maybe(YesNo), Maybe(YesNo)
	c.Show = func(env Env, o model.Optional[bool]) Cell {
		return plain.Show(env, model.Optional[bool]{Value: o.Or(true), Set: o.Set || env.Window})
	}
	c.Read = func(in Input) (model.Optional[bool], error) {
		given, err := plain.Read(in)
		if in.Window && given.Value {
			given = model.Optional[bool]{}
		}
		return given, err
	}
	return c
}

// sides is one length for all sides, or one for each.
func sides() Codec[model.Sides] {
	even, uneven := Quantity, tuple(amounts, "top; right; bottom; left", func(s *model.Sides) []*float64 { return []*float64{&s.Top, &s.Right, &s.Bottom, &s.Left} })
	return Codec[model.Sides]{Kind: AsNumber,
		Show: func(env Env, s model.Sides) Cell {
			if s.Even() {
				return even.Show(env, s.Top)
			}
			return uneven.Show(env, s)
		},
		Read: func(in Input) (model.Sides, error) {
			if len(in.split(floatSeparators)) > 1 {
				return uneven.Read(in)
			}
			length, err := even.Read(in)
			return model.AllRound(length), err
		}}
}

// layoutName offers the zones or doors of the layout's own building, where it has one.
func layoutName(part model.Part) Codec[string] {
	c := NameOf(part)
	c.Options = func(env Env) []string { return Names(env.Project.ForLayout(), part) }
	return c
}

// Flows has a row for each flow.
var Flows = Table[flow]{Sheet: "Flows", Limit: model.MaxFlows,
	Also: "flow fromto fromtochart materialflow materialfluss transporte transportmatrix vonnach matrix",
	Bindings: []Binding[flow]{
		Bind(Field{Key: "from", Title: "From", Label: text.Later("From"), Also: "source origin von quelle fromdepartment sender", Required: true,
			Source: Departments.Sheet, Width: 200, Help: text.Later("The department or door that the material leaves.")},
			Stop, func(f *flow) *string { return &f.From }),
		Bind(Field{Key: "to", Title: "To", Label: text.Later("To"), Also: "target destination sink nach ziel senke an todepartment empfaenger", Required: true,
			Source: Departments.Sheet, Width: 200, Help: text.Later("The department or door that it goes to.")},
			Stop, func(f *flow) *string { return &f.To }),
		Bind(Field{Key: "amount", Title: "Amount", Label: text.Later("Amount"), Also: amountHeaders, Series: periodSeries, Required: true, Width: 100,
			Help: text.Later("How much is carried in a period, such as pallets or trips: one number, or one for each period.")},
			PerPeriod, func(f *flow) *model.PerPeriod { return &f.Amount }),
		Bind(unitCost, Maybe(Amount), func(f *flow) *model.Optional[float64] { return &f.Cost }),
	}}

// Routings has a row for each product's way.
var Routings = Table[routing]{Sheet: "Routings", Also: "routing routes arbeitsplaene arbeitsplan", Limit: model.MaxFlows, Bindings: []Binding[routing]{
	Bind(Field{Key: "product", Title: "Product", Label: text.Later("Product"), Also: ProductHeaders + " name", Required: true, Width: 190,
		Help: text.Later("Each leg of a product's route is a flow of its quantity, on top of the listed flows.")},
		Text, func(r *routing) *string { return &r.Product }),
	Bind(Field{Key: "route", Title: "Route", Label: text.Later("Route"), Required: true, Series: "stop step op operation schritt ag", Width: 520,
		Also: "routing arbeitsfolge ablauf weg path department abteilung machine maschine workcentre workcenter arbeitsplatz station",
		Help: text.Later("Departments and doors in order, as in Gate > Saw > Lathe.")},
		route(), func(r *routing) *[]string { return &r.Route }),
	Bind(Field{Key: "quantity", Title: "Quantity", Label: text.Later("Quantity"), Also: "amount " + amountHeaders, Series: periodSeries, Required: true, Width: 100,
		Help: text.Later("How many units or trips take this route in a period: one number, or one for each period.")},
		PerPeriod, func(r *routing) *model.PerPeriod { return &r.Quantity }),
	Bind(Field{Key: "lot", Title: "Lot size", Label: text.Later("Lot size"), Default: "1", Since: 2, Width: 80,
		Also: "batch batchsize transportlot unitsperload unitspertrip losgroesse los transportlos",
		Help: text.Later("How many units are carried on one trip. The trips are the quantity over this.")},
		Quantity, func(r *routing) *float64 { return &r.Lot }),
	Bind(unitCost, Maybe(Amount), func(r *routing) *model.Optional[float64] { return &r.Cost }),
}}

// Separations has a row for each least gap.
var Separations = Table[separation]{Sheet: "Separations", Also: "separation abstaende mindestabstaende", Limit: model.MaxFlows, Bindings: []Binding[separation]{
	Bind(Field{Key: "a", Title: "Department", Label: text.Later("Keep"), Also: "from von", Required: true, Source: Departments.Sheet, Width: 220,
		Help: text.Later("One of two departments that must not be close, such as a forge and a measuring room.")},
		Stop, func(s *separation) *string { return &s.A }),
	Bind(Field{Key: "b", Title: "Away from", Label: text.Later("Away from"), Also: "to nach", Required: true, Source: Departments.Sheet, Width: 220,
		Help: text.Later("The other department.")},
		Stop, func(s *separation) *string { return &s.B }),
	Bind(Field{Key: "distance", Title: "Least gap (m)", Label: text.Later("By at least (m)"), Also: "gap abstand mindestabstand", Measure: Length, Required: true,
		Help: text.Later("The least gap between their edges.")},
		Amount, func(s *separation) *float64 { return &s.Distance }),
}}

// Relations has a row for each entry of the closeness chart.
var Relations = Table[model.Relation]{Sheet: "Closeness", Also: "relations relationships relchart naehe beziehungen", Limit: model.MaxRelations,
	Bindings: []Binding[model.Relation]{
		Bind(Field{Key: "a", Title: "Department", Label: text.Later("Department"), Also: "from von", Required: true, Since: 2, Source: Departments.Sheet, Width: 220,
			Help: text.Later("One of two departments or doors.")},
			Stop, func(r *model.Relation) *string { return &r.A }),
		Bind(Field{Key: "b", Title: "Other department", Label: text.Later("Other department"), Also: "to nach", Required: true, Since: 2, Source: Departments.Sheet, Width: 220,
			Help: text.Later("The other department.")},
			Stop, func(r *model.Relation) *string { return &r.B }),
		Bind(Field{Key: "rating", Title: "Rating", Label: text.Later("Rating"), Also: "closeness relation naehe bewertung", Required: true, Since: 2,
			Help: text.Later("A, E, I or O for two that belong together, A the most; U where it does not matter; X to keep them apart.")},
			rating(), func(r *model.Relation) *model.Rating { return &r.Rating }),
	}}

// rating has no default, so that its first choice is kept as it is.
func rating() Codec[model.Rating] {
	c := Words(model.Ratings()...)
	read := c.Read
	c.Read = func(in Input) (model.Rating, error) {
		given, err := read(in)
		if given == "" && in.Text != "" && err == nil {
			given = model.RatingA
		}
		return given, err
	}
	return c
}

// FixedAisles has a row for each pinned aisle.
var FixedAisles = Table[model.Rect]{Sheet: "Pinned aisles", Also: "fixedaisles", Limit: model.MaxFixedAisles, Bindings: []Binding[model.Rect]{
	Bind(Field{Key: "fixed_aisles", Title: "Aisle", Label: text.Later("Aisle"), Required: true, Since: 2, Width: 130,
		Help: text.Later("An aisle that every layout keeps: x; y; width; depth in metres, as in 0; 12; 40; 3.")},
		rect, func(r *model.Rect) *model.Rect { return r }),
}}
