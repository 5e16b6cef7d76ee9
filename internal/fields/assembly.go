//text:data
package fields

import (
	"math"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// ProductHeaders are the headers of a column that names a product.
const ProductHeaders = "productname producttype produkt produktname produkttyp erzeugnis article artikel item model modell type typ " +
	"material part teil productid itemno itemnumber partno partnumber articleno artikelnr artikelnummer materialnr materialnummer sku " +
	"materialnumber materialno matnr itemid herkunftsnr"

const stepSeries = "step schritt"

// The fields that several tables have.
var (
	colour = Field{Key: "colour", Title: "Colour", Label: text.Later("Colour"), Also: "color farbe", Hint: text.Later("automatic"), Width: 116,
		Help: text.Later("Its colour in plans and reports, such as #0072B2.")}
	zone = Field{Key: "zone", Title: "Zone", Label: text.Later("Stays in zone"), Hint: text.Later("anywhere"), Source: Zones.Sheet, Width: 120,
		Help: text.Later("The zone that it must stay in.")}
	height = Field{Key: "height", Title: "Height (m)", Label: text.Later("Height m"), Also: "hoehe hohe h overallheight gesamthoehe bauhoehe", Loose: "height hoehe",
		Measure: Length, Since: 2, Help: text.Later("Its height in metres. It keeps out of zones that are too low.")}
	mass = Field{Key: "mass", Title: "Mass (t)", Label: text.Later("Mass t"), Measure: Mass, Since: 2,
		Also: "masse weightt weightkg weightlb weightlbs weighttons weighttonnes gewichtt gewichtkg gewichtto tonnage tonnes tons tonnen gesamtgewicht",
		Help: text.Later("Its mass in tonnes. It keeps out of zones that cannot carry or lift it.")}
	stepNames = Field{Key: "step_names", Title: "Step names", Label: text.Later("Step names"), Also: "schritte", Width: 150,
		Help: text.Later("What is done in each step, as in Core; Tank; Test.")}
	stepZonesField = Field{Key: "step_zones", Title: "Step zones", Label: text.Later("Step zones"), Also: "schrittzonen", Since: 2, Width: 130,
		Help: text.Later("The zone of each step, with a dash for anywhere, as in -; Test bay. It may move when the zone changes.")}
	needsField = Field{Key: "needs", Title: "Needs", Label: text.Later("All needs"), Also: "ressourcenbedarf", Since: 2, Width: 190,
		Help: text.Later("What it needs of each resource, for all steps or for each, as in Fitters: 4; Testers: 0/0/2.")}
	standIn = Field{Key: "stand_in", Title: "Stand-in size", Label: text.Later("Stand-in size"), Since: 2,
		Help: text.Later("Its size is a placeholder, as the true one was not given. Every result says so.")}
	from = Field{Key: "from", Title: "From", Label: text.Later("From"), Also: "von start", Required: true, Width: 96,
		Help: text.Later("The first period: its number or, with a calendar, a date or a week such as 2027-W12.")}
	until = Field{Key: "to", Title: "To", Sense: "time", Label: text.Later("To#time"), Also: "bis until end ende", Required: true, Width: 96,
		Help: text.Later("The last period: its number or, with a calendar, a date or a week such as 2027-W12.")}
)

type (
	product  = model.Product
	area     = model.Area
	resource = model.Resource
	change   = model.CapacityChange
)

// Products has a row for each product.
var Products = Table[product]{Sheet: "Products", Also: "product produkte produkt erzeugnisse", Limit: model.MaxProducts, Bindings: []Binding[product]{
	Bind(Field{Key: "name", Title: "Product", Label: text.Later("Name"), Also: ProductHeaders, Required: true, Help: text.Later("A name that no other product has.")},
		defines(model.PartProduct), func(p *product) *string { return &p.Name }),
	Bind(Field{Key: "durations", Title: "Durations", Also: "duration stepdurations dauer dauern", Series: stepSeries, Hint: text.Later("1 each"),
		Help: text.Later("The periods of each step, as in 2; 3; 1.")},
		Durations, func(p *product) *[]int { return &p.Durations }),
	Bind(stepNames, Texts, func(p *product) *[]string { return &p.StepNames }),
	Bind(Field{Key: "rotations", Title: "Rotations", Also: "rotation drehungen", Choices: []string{"0", "0; 180", "0; 90"}, Hint: text.Later("all four"),
		Help: text.Later("Allowed turns in degrees, such as 0; 180.")},
		Wholes, func(p *product) *[]int { return &p.Rotations }),
	Bind(Field{Key: "mirror", Title: "May be mirrored", Label: text.Later("It may be built mirrored"), Also: "spiegeln"},
		Flag, func(p *product) *bool { return &p.Mirror }),
	Bind(Field{Key: "fill", Title: "As many as fit", Label: text.Later("Build as many of it as fit"),
		Help: text.Later("Without listing orders. It needs the objective “Build as many as fit”, and an end to the plan.")},
		Flag, func(p *product) *bool { return &p.Fill }),
	Bind(Field{Key: "spreads", Title: "Step spreads", Also: "streuung",
		Help: text.Later("For the delay risk: by how many periods each step typically runs over, as in 0.5; 1; 0.")},
		amounts, func(p *product) *[]float64 { return &p.Spreads }),
	Bind(colour, colourCodec, func(p *product) *string { return &p.Colour }),
	Bind(height, Quantity, func(p *product) *float64 { return &p.Height }),
	Bind(mass, Quantity, func(p *product) *float64 { return &p.Mass }),
	Bind(needsField, needs, func(p *product) *model.Needs { return &p.Needs }),
	Bind(standIn, Flag, func(p *product) *bool { return &p.StandIn }),
}}

// Areas has a row for each area of a product.
var Areas = Table[area]{Sheet: "Areas", Also: "productareas", Bindings: []Binding[area]{
	Bind(Field{Key: "name", Title: "Area", Label: text.Later("Name"), Also: "areaname flaeche bereich", Required: true,
		Help: text.Later("A product's first area is the product itself; further ones are buffers, tools and so on.")},
		Text, func(a *area) *string { return &a.Name }),
	Bind(Field{Key: "movable", Title: "Movable", Label: text.Later("May be moved during the build"), Also: "moveable beweglich"},
		Flag, func(a *area) *bool { return &a.Movable }),
	Bind(zone, zoneName, func(a *area) *string { return &a.Zone }),
	clearance(),
	Bind(Field{Key: "attach", Title: "Attached at (x; y)", Help: text.Later("Fixes it at this offset, in cells, from the top left of the first area.")},
		Maybe(offset), func(a *area) *model.Optional[model.Cell] { return &a.Attach }),
	Bind(Field{Key: "within", Title: "Within (cells)", Label: text.Later("Stays within (m)"), Hint: text.Later("any distance"),
		Help: text.Later("The largest gap between this area and the first.")},
		Maybe(cells(0, model.MaxSide, math.Floor)), func(a *area) *model.Optional[int] { return &a.Within }),
	Bind(Field{Key: "touch_path", Title: "Touches a path", Label: text.Later("Must touch a transport path")}, Flag, func(a *area) *bool { return &a.TouchPath }),
	Bind(stepZonesField, stepZones, func(a *area) *model.StepZones { return &a.StepZones }),
}}

// clearance tells an area's own 0 from an empty cell, for which the study's walkway holds.
func clearance() Binding[area] {
	field := Field{Key: "clearance", Title: "Clearance (cells)", Label: text.Later("Clearance (m)"), Also: "abstand", Hint: text.Later("the walkway"),
		Help: text.Later("A margin all round that other orders keep out of. 0 is none, whatever the study's walkway.")}
	return Derive(field, Maybe(cells(0, model.MaxClearance, math.Ceil)),
		func(_ Env, a *area) model.Optional[int] {
			return model.Optional[int]{Value: a.Clearance, Set: a.Clearance != 0 || a.NoClearance}
		},
		func(_ Input, a *area, given model.Optional[int]) error {
			a.Clearance, a.NoClearance = given.Value, given == model.Some(0)
			return nil
		})
}

// Resources has a row for each crew, crane or test rig.
var Resources = Table[resource]{Sheet: "Resources", Also: "resource ressourcen", Limit: model.MaxResources, Bindings: []Binding[resource]{
	Bind(Field{Key: "name", Title: "Resource", Label: text.Later("Resource"), Also: "ressource crew team trade gewerk", Required: true, Since: 2, Width: 170,
		Help: text.Later("Something scarce other than floor, such as fitters, a crane or a test rig.")},
		defines(model.PartResource), func(r *resource) *string { return &r.Name }),
	Bind(Field{Key: "capacity", Title: "Capacity", Label: text.Later("Capacity"), Also: capacityHeaders, Hint: text.Later("no limit"), Since: 2, Width: 90,
		Help: text.Later("How many there are in each period.")},
		Maybe(Amount), func(r *resource) *model.Optional[float64] { return &r.Capacity }),
}}

const capacityHeaders = "kapazitaet available verfuegbar headcount anzahl"

// Changes has a row for each stretch of time in which a resource has another capacity.
var Changes = Table[change]{Sheet: "Capacity changes", Also: "kapazitaetsaenderungen", Bindings: []Binding[change]{
	Bind(since2(from), FirstPeriod, func(c *change) *int { return &c.From }).Then(func(in Input, c *change) { keepUp(in, c.From, &c.To) }),
	Bind(since2(until), LastPeriod, func(c *change) *int { return &c.To }),
	Bind(Field{Key: "capacity", Title: "Capacity", Label: text.Later("Capacity"), Also: capacityHeaders, Required: true, Since: 2, Width: 90,
		Help: text.Later("How many there are in these periods, as in holidays or with a second shift. Where rows overlap, the first holds.")},
		Amount, func(c *change) *float64 { return &c.Capacity }),
}}

// keepUp moves the end of a stretch of time along with a start that is typed beyond it.
func keepUp(in Input, first int, last *int) {
	if in.Window {
		*last = max(first, *last)
	}
}
