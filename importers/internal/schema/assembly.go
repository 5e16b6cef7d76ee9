package schema

import (
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/model"
)

const (
	productHeaders = "productname producttype produkt produktname produkttyp erzeugnis article artikel item model modell type typ " +
		"material part teil productid itemno itemnumber partno partnumber articleno artikelnr artikelnummer materialnr materialnummer sku"
	orderHeaders = "orderid orderno ordernr ordernumber auftrag auftragsnummer auftragsnr auftragnr auftragsid productionorder " +
		"fertigungsauftrag workorder salesorder kundenauftrag job jobno jobid jobnumber project projekt serialno serialnumber " +
		"seriennummer bestellnummer bestellung number nummer no nr name"
	stepSeries    = "step schritt"
	colourHeaders = "color farbe"
)

var productName = nameOf(model.PartProduct)

// Products has a row for each product.
var Products = table.Schema[model.Product]{Sheet: "Products", Also: "product produkte produkt erzeugnisse", Limit: model.MaxProducts,
	Bindings: []table.Binding[model.Product]{
		bind(table.Field{Key: "name", Title: "Product", Also: productHeaders, Required: true, Help: "Draw its steps on the Shapes sheet."},
			func(p *model.Product) table.Value { return text.of(&p.Name) }),
		bind(table.Field{Key: "durations", Title: "Durations", Also: "duration stepdurations dauer dauern", Series: stepSeries,
			Help: "Periods for each step, such as 2; 3; 1. Empty is 1 each."},
			func(p *model.Product) table.Value { return durations(&p.Durations) }),
		bind(table.Field{Key: "step_names", Title: "Step names", Also: "schritte", Help: "Such as Core; Tank; Test."},
			func(p *model.Product) table.Value { return texts.of(&p.StepNames) }),
		bind(table.Field{Key: "rotations", Title: "Rotations", Also: "rotation drehungen", Choices: []string{"0", "0; 180", "0; 90"},
			Help: "Allowed turns in degrees, such as 0; 180. Empty allows all four."},
			func(p *model.Product) table.Value { return wholes.of(&p.Rotations) }),
		bind(table.Field{Key: "mirror", Title: "May be mirrored", Also: "spiegeln", Choices: yesOrNo},
			func(p *model.Product) table.Value { return flag.of(&p.Mirror) }),
		bind(table.Field{Key: "fill", Title: "As many as fit", Choices: yesOrNo,
			Help: `With the objective "Build as many as fit", build more of this product without listing orders.`},
			func(p *model.Product) table.Value { return flag.of(&p.Fill) }),
		bind(table.Field{Key: "spreads", Title: "Step spreads", Also: "streuung",
			Help: "For the delay risk: the standard deviation of each step in periods, such as 0.5; 1; 0."},
			func(p *model.Product) table.Value { return floats.of(&p.Spreads) }),
		bind(colour, func(p *model.Product) table.Value { return text.of(&p.Colour) }),
	}}

var (
	colour   = table.Field{Key: "colour", Title: "Colour", Also: colourHeaders, Help: "Such as #0072B2. Empty picks one."}
	zone     = table.Field{Key: "zone", Title: "Zone", Source: Zones.Sheet, Help: "The zone that it must stay in."}
	rotation = table.Field{Key: "rotation", Title: "Rotation", Choices: []string{"0", "90", "180", "270"}}
)

// ProductArea is an area with the name of its product.
type ProductArea struct {
	Product string
	model.Area
}

// Areas has a row for each area of each product.
var Areas = table.Schema[ProductArea]{Sheet: "Areas", Also: "productareas", Bindings: []table.Binding[ProductArea]{
	bind(table.Field{Key: "product", Title: "Product", Also: productHeaders, Required: true, Source: Products.Sheet},
		func(a *ProductArea) table.Value { return productName.of(&a.Product) }),
	bind(table.Field{Key: "name", Title: "Area", Also: "areaname flaeche bereich", Required: true,
		Help: "A product's first area is the product itself; further ones are buffers, tools and so on."},
		func(a *ProductArea) table.Value { return text.of(&a.Name) }),
	bind(table.Field{Key: "movable", Title: "Movable", Also: "moveable beweglich", Choices: yesOrNo, Help: "May be relocated while the order is built."},
		func(a *ProductArea) table.Value { return flag.of(&a.Movable) }),
	bind(zone, func(a *ProductArea) table.Value { return nameOf(model.PartZone).of(&a.Zone) }),
	bind(table.Field{Key: "clearance", Title: "Clearance (cells)", Also: "abstand", Help: "A margin that other orders keep."},
		func(a *ProductArea) table.Value { return count.of(&a.Clearance) }),
	bind(table.Field{Key: "attach", Title: "Attached at (x; y)", Help: "Fixes it at this offset, in cells, from the top left of the first area."},
		func(a *ProductArea) table.Value { return optional(offset).of(&a.Attach) }),
	bind(table.Field{Key: "within", Title: "Within (cells)", Help: "The largest gap to the first area."},
		func(a *ProductArea) table.Value { return optional(whole).of(&a.Within) }),
	bind(table.Field{Key: "touch_path", Title: "Touches a path", Choices: yesOrNo},
		func(a *ProductArea) table.Value { return flag.of(&a.TouchPath) }),
}}

// OrderRow is an order with the columns that only other people's lists have.
type OrderRow struct {
	model.Order
	Status string
	Copies model.Optional[int]
}

// Orders has a row for each order.
var Orders = table.Schema[OrderRow]{Sheet: "Orders", Limit: model.MaxOrders,
	Also: "order orderlist orderbook auftraege auftrage auftrag auftragsliste auftragsbestand jobs",
	Bindings: []table.Binding[OrderRow]{
		bind(table.Field{Key: "id", Title: "Order", Also: orderHeaders, Required: true, Help: "A name or number that no other order has."},
			func(o *OrderRow) table.Value { return text.of(&o.ID) }),
		bind(table.Field{Key: "product", Title: "Product", Also: productHeaders, Required: true, Source: Products.Sheet},
			func(o *OrderRow) table.Value { return productName.of(&o.Product) }),
		bind(table.Field{Key: "release", Title: "Release", Loose: "release freigabe", Help: "The earliest start. " + periodHelp,
			Also: "releasedate releaseperiod releaseweek earlieststart freigabe freigabedatum freigabetermin fruehesterstart " +
				"fruehesterbeginn materialavailable availablefrom readydate startdate starttermin eckstarttermin startdatum start beginn"},
			func(o *OrderRow) table.Value { return unlessZero(firstPeriod).of(&o.Release) }),
		bind(table.Field{Key: "due", Title: "Due", Loose: "due deadline liefertermin lieferdatum faellig", Help: "The last period on time. " + periodHelp,
			Also: "duedate dueperiod dueweek deadline deliverydate liefertermin lieferdatum lieferwoche faellig faelligkeit " +
				"faelligkeitsdatum faelligam delivery deliveryweek promiseddate shipdate requireddate wunschtermin endtermin " +
				"eckendtermin termin finishdate enddate"},
			func(o *OrderRow) table.Value { return optional(lastPeriod).of(&o.Due) }),
		bind(table.Field{Key: "weight", Title: "Weight", Also: "gewichtung priority prioritaet prio importance gewicht", Measure: table.Unitless,
			Help: "How much the order counts: higher is more important. Empty is 1."},
			func(o *OrderRow) table.Value { return optional(float).of(&o.Weight) }),
		bind(table.Field{Key: "note", Title: "Note", Also: "notiz"},
			func(o *OrderRow) table.Value { return text.of(&o.Note) }),
		bind(table.Field{Key: "durations", Title: "Own durations", Also: "stepdurations", Series: stepSeries,
			Help: "Replaces the product's durations for this order, as when a step ran long."},
			func(o *OrderRow) table.Value { return durations(&o.Durations) }),
		bind(table.Field{Key: "release_spread", Title: "Release spread", Help: "For the delay risk: the standard deviation of the release, in periods."},
			func(o *OrderRow) table.Value { return measure.of(&o.ReleaseSpread) }),
		bind(table.Field{Key: "started", Title: "Started", Also: "begonnen gestartet", Choices: yesOrNo,
			Help: "Already stands on the floor, where the Pins sheet or else the newest plan puts it."},
			func(o *OrderRow) table.Value { return flag.of(&o.Started) }),
		bind(table.Field{Key: "cancelled", Title: "Cancelled", Also: "canceled storniert storno", Choices: yesOrNo},
			func(o *OrderRow) table.Value { return flag.of(&o.Cancelled) }),
		bind(table.Field{Key: "status", Title: "Status", Also: "orderstatus auftragsstatus state", ImportOnly: true},
			func(o *OrderRow) table.Value { return text.of(&o.Status) }),
		bind(table.Field{Key: "copies", Title: "Number of copies", ImportOnly: true},
			func(o *OrderRow) table.Value { return optional(whole).of(&o.Copies) }),
	}}

// PinRow is one placement of one area of a pinned order.
type PinRow struct {
	Order      string
	StepStarts []int
	End        int
	Area       string
	model.Placement
}

// Pins has a row for each placement of each pinned order.
var Pins = table.Schema[PinRow]{Sheet: "Pins", Also: "pinnedorders", Bindings: []table.Binding[PinRow]{
	bind(table.Field{Key: "pin", Title: "Order", Also: orderHeaders, Required: true, Source: Orders.Sheet,
		Help: "An order that every plan keeps at this place and time. Use a row for each area and each move."},
		func(p *PinRow) table.Value { return nameOf(model.PartOrder).of(&p.Order) }),
	bind(table.Field{Key: "step_starts", Title: "Step starts", Required: true, Help: "The first period of each step, such as 4; 6; 9. Needed once for an order."},
		func(p *PinRow) table.Value { return wholes.of(&p.StepStarts) }),
	bind(table.Field{Key: "end", Title: "Last period", Required: true}, func(p *PinRow) table.Value { return count.of(&p.End) }),
	bind(table.Field{Key: "area", Title: "Area", Required: true}, func(p *PinRow) table.Value { return text.of(&p.Area) }),
	bind(table.Field{Key: "from", Title: "From period", Required: true}, func(p *PinRow) table.Value { return needed(whole).of(&p.From) }),
	bind(table.Field{Key: "x", Title: "X (cells)", Required: true}, func(p *PinRow) table.Value { return needed(whole).of(&p.X) }),
	bind(table.Field{Key: "y", Title: "Y (cells)", Required: true}, func(p *PinRow) table.Value { return needed(whole).of(&p.Y) }),
	bind(rotation, func(p *PinRow) table.Value { return whole.of(&p.Rotation) }),
	bind(table.Field{Key: "mirror", Title: "Mirrored", Choices: yesOrNo}, func(p *PinRow) table.Value { return flag.of(&p.Mirror) }),
	bind(table.Field{Key: "variant", Title: "Variant"}, func(p *PinRow) table.Value { return count.of(&p.Variant) }),
}}
