package schema

import (
	"fmt"

	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/model"
)

const (
	departmentHeaders = "departmentname dept abteilung machine maschine workcentre workcenter arbeitsplatz bereich station " +
		"betriebsmittel facility bezeichnung kostenstelle id"
	amountHeaders = "quantity qty menge flow volume trips transports transporte transportmenge fahrten loads pallets paletten " +
		"intensity frequency anzahl stueckzahl demand bedarf jahresmenge units"
	periodSeries  = "period periode p t year jahr q quarter quartal month monat season week"
	perPeriodHelp = `One number, or one for each period: as a list such as 10; 20; 5, or in columns headed "%s, period 1" and so on.`
)

func metres(key, title, also string) table.Field {
	return table.Field{Key: key, Title: title + " (m)", Also: also, Measure: table.Length}
}

func perPeriodField(key, title, also, series string) table.Field {
	return table.Field{Key: key, Title: title, Also: also, Series: series, Help: fmt.Sprintf(perPeriodHelp, title)}
}

func required(field table.Field) table.Field {
	field.Required = true
	return field
}

var unitCost = table.Field{Key: "cost", Title: "Cost", Help: "Per unit and metre. Empty is 1.",
	Also: "unitcost costperunit costpermetre costpermeter costperm kosten kostensatz transportkosten"}

// Departments has a row for each department or machine.
var Departments = table.Schema[model.Department]{Sheet: "Departments", Limit: model.MaxDepartments,
	Also: "department abteilungen machines maschinen bereiche arbeitsplaetze",
	Bindings: []table.Binding[model.Department]{
		bind(table.Field{Key: "name", Title: "Department", Also: departmentHeaders, Required: true},
			func(d *model.Department) table.Value { return text.of(&d.Name) }),
		bind(table.Field{Key: "area", Title: "Area (m²)", Measure: table.Surface, Help: "Give an area, or a fixed width and depth.",
			Also: "floorarea floorspace requiredarea flaeche flache flaechenbedarf grundflaeche space size groesse m2 qm sqm", Loose: "area flaeche"},
			func(d *model.Department) table.Value { return measure.of(&d.Area) }),
		bind(table.Field{Key: "max_aspect", Title: "Largest side ratio", Help: "The long side over the short side, at most. Empty is any.",
			Also: "maxaspectratio aspectratio aspect maxratio seitenverhaeltnis maxseitenverhaeltnis"},
			func(d *model.Department) table.Value { return measure.of(&d.MaxAspect) }),
		bind(metres("min_side", "Shortest side", "minimumside minwidth minlength mindestbreite mindestseite"),
			func(d *model.Department) table.Value { return measure.of(&d.MinSide) }),
		bind(metres("width", "Width", widthHeaders), func(d *model.Department) table.Value { return measure.of(&d.Width) }),
		// Where a machine has a length and a height, the length is its second side on the floor.
		bind(metres("depth", "Depth", "length tiefe laenge height h hoehe"), func(d *model.Department) table.Value { return measure.of(&d.Height) }),
		bind(table.Field{Key: "rotate", Title: "May turn", Also: "rotatable drehbar", Choices: yesOrNo, Help: "Empty is yes."},
			func(d *model.Department) table.Value { return optional(yesNo).of(&d.Rotate) }),
		bind(table.Field{Key: "fixed", Title: "Fixed place", Help: "x; y; width; height in metres, such as 0; 12; 8; 6."},
			func(d *model.Department) table.Value { return optional(rect).of(&d.Fixed) }),
		bind(zone, func(d *model.Department) table.Value { return nameOf(model.PartZone).of(&d.Zone) }),
		bind(table.Field{Key: "wall", Title: "Outer wall", Also: "aussenwand", Choices: yesOrNo, Help: "Must touch an outer wall."},
			func(d *model.Department) table.Value { return flag.of(&d.Wall) }),
		bind(table.Field{Key: "input", Title: "Input point", Help: "x; y in metres from the top left of a machine with a fixed size."},
			func(d *model.Department) table.Value { return optional(point).of(&d.Input) }),
		bind(table.Field{Key: "output", Title: "Output point", Help: "x; y in metres from the top left of a machine with a fixed size."},
			func(d *model.Department) table.Value { return optional(point).of(&d.Output) }),
		bind(table.Field{Key: "group", Title: "Group", Also: "gruppe", Help: "Your own grouping, which a formed one is compared with."},
			func(d *model.Department) table.Value { return text.of(&d.Group) }),
		bind(colour, func(d *model.Department) table.Value { return text.of(&d.Colour) }),
		bind(perPeriodField("move_cost", "Move cost", "relocationcost umzugskosten", "period periode"),
			func(d *model.Department) table.Value { return perPeriod{&d.MoveCost} }),
	}}

// Flows has a row for each flow.
var Flows = table.Schema[model.Flow]{Sheet: "Flows", Limit: model.MaxFlows,
	Also: "flow fromto fromtochart materialflow materialfluss transporte transportmatrix vonnach matrix",
	Bindings: []table.Binding[model.Flow]{
		bind(table.Field{Key: "from", Title: "From", Also: "source origin von quelle fromdepartment sender", Required: true, Source: Departments.Sheet,
			Help: "A department or a door. A from-to chart may stand on this sheet instead of the list."},
			func(f *model.Flow) table.Value { return stop.of(&f.From) }),
		bind(table.Field{Key: "to", Title: "To", Also: "target destination sink nach ziel senke an todepartment empfaenger", Required: true, Source: Departments.Sheet},
			func(f *model.Flow) table.Value { return stop.of(&f.To) }),
		bind(required(perPeriodField("amount", "Amount", amountHeaders, periodSeries)),
			func(f *model.Flow) table.Value { return perPeriod{&f.Amount} }),
		bind(unitCost, func(f *model.Flow) table.Value { return optional(float).of(&f.Cost) }),
	}}

// RoutingRow is a routing, or one operation of a routing in a list that has a row for each.
type RoutingRow struct {
	model.Routing
	Operation float64
}

// Routings has a row for each product's way.
var Routings = table.Schema[RoutingRow]{Sheet: "Routings", Also: "routing routes arbeitsplaene arbeitsplan", Limit: model.MaxFlows,
	Bindings: []table.Binding[RoutingRow]{
		bind(table.Field{Key: "product", Title: "Product", Also: productHeaders + " name", Required: true},
			func(r *RoutingRow) table.Value { return text.of(&r.Product) }),
		bind(table.Field{Key: "route", Title: "Route", Required: true, Series: "stop step op operation schritt ag",
			Also: "routing arbeitsfolge ablauf weg path department abteilung machine maschine workcentre workcenter arbeitsplatz station",
			Help: "Departments and doors in order, such as Goods in; Saw; Mill. Each leg is a flow."},
			func(r *RoutingRow) table.Value { return route(&r.Route) }),
		bind(required(perPeriodField("quantity", "Quantity", "amount "+amountHeaders, periodSeries)),
			func(r *RoutingRow) table.Value { return perPeriod{&r.Quantity} }),
		bind(unitCost, func(r *RoutingRow) table.Value { return optional(float).of(&r.Cost) }),
		bind(table.Field{Key: "operation", Title: "Operation number", ImportOnly: true,
			Also: "operationno opno op seq sequence step vorgang vorgangsnummer arbeitsgang avo schritt position pos"},
			func(r *RoutingRow) table.Value { return float.of(&r.Operation) }),
	}}

// Separations has a row for each least gap.
var Separations = table.Schema[model.Separation]{Sheet: "Separations", Also: "separation abstaende mindestabstaende",
	Bindings: []table.Binding[model.Separation]{
		bind(table.Field{Key: "a", Title: "Department", Also: "from von", Required: true, Source: Departments.Sheet},
			func(s *model.Separation) table.Value { return stop.of(&s.A) }),
		bind(table.Field{Key: "b", Title: "Away from", Also: "to nach", Required: true, Source: Departments.Sheet},
			func(s *model.Separation) table.Value { return stop.of(&s.B) }),
		bind(required(metres("distance", "Least gap", "gap abstand mindestabstand")),
			func(s *model.Separation) table.Value { return needed(float).of(&s.Distance) }),
	}}

// The kinds of row in today's layout; the empty one is a department.
const (
	KindDepartment = "department"
	KindGroup      = "group"
	KindAisle      = "aisle"
)

// ExistingRow is a department, a group or an aisle of today's layout.
type ExistingRow struct {
	Kind string
	model.PlacedDepartment
	Members []string
}

var existingKinds = []string{KindDepartment, KindGroup, KindAisle}

// Existing has a row for each thing in today's layout.
var Existing = table.Schema[ExistingRow]{Sheet: "Existing layout", Also: "existing todayslayout istlayout", Bindings: []table.Binding[ExistingRow]{
	bind(table.Field{Key: "existing", Title: "Department", Also: "name " + departmentHeaders, Source: Departments.Sheet,
		Help: "Where it stands today, so that a new layout can be compared with it."},
		func(e *ExistingRow) table.Value { return stop.of(&e.Name) }),
	bind(required(metres("x", "X", "")), func(e *ExistingRow) table.Value { return needed(float).of(&e.Rect.X) }),
	bind(required(metres("y", "Y", "")), func(e *ExistingRow) table.Value { return needed(float).of(&e.Rect.Y) }),
	bind(required(metres("width", "Width", widthHeaders)), func(e *ExistingRow) table.Value { return needed(float).of(&e.Rect.W) }),
	bind(required(metres("height", "Depth", heightHeaders)), func(e *ExistingRow) table.Value { return needed(float).of(&e.Rect.H) }),
	bind(rotation, func(e *ExistingRow) table.Value { return count.of(&e.Rotation) }),
	bind(table.Field{Key: "input", Title: "Input point", Help: "x; y on the floor, in metres."},
		func(e *ExistingRow) table.Value { return optional(point).of(&e.Input) }),
	bind(table.Field{Key: "output", Title: "Output point", Help: "x; y on the floor, in metres."},
		func(e *ExistingRow) table.Value { return optional(point).of(&e.Output) }),
	bind(table.Field{Key: "kind", Title: "Kind", Choices: existingKinds, Help: "Empty is a department."},
		func(e *ExistingRow) table.Value { return oneOf(ownName, existingKinds...).of(&e.Kind) }),
	bind(table.Field{Key: "members", Title: "Members", Help: "The departments of a group, such as Saw; Mill."},
		func(e *ExistingRow) table.Value { return stops.of(&e.Members) }),
}}
