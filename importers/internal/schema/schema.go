// Package schema lays the fields of a project out as sheets. It adds the columns that only a sheet has: those that
// say what a row belongs to, and those that only other people's lists give.
//
//text:data
package schema

import (
	"slices"

	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The sheets whose rows are records of the model.
var (
	Products    = table.Schema[model.Product](fields.Products)
	Resources   = table.Schema[model.Resource](fields.Resources)
	Doors       = table.Schema[model.Door](fields.Doors)
	Closures    = table.Schema[model.Closure](fields.Closures)
	Departments = table.Schema[model.Department](fields.Departments)
	Flows       = table.Schema[model.Flow](fields.Flows)
	Separations = table.Schema[model.Separation](fields.Separations)
	Relations   = table.Schema[model.Relation](fields.Relations)
	FixedAisles = table.Schema[model.Rect](fields.FixedAisles)
)

// widen returns the sheet whose rows hold a table's records, with further columns put in at a position.
func widen[R, T any](t fields.Table[T], record func(*R) *T, at int, further ...fields.Binding[R]) table.Schema[R] {
	return table.Schema[R]{Sheet: t.Sheet, Also: t.Also, Limit: t.Limit, Bindings: slices.Insert(fields.Within(record, t.Bindings...), at, further...)}
}

// OrderRow is an order with the columns that only other people's lists have.
type OrderRow struct {
	model.Order
	Status string
	Copies model.Optional[int]
}

// Orders has a row for each order.
var Orders = widen(fields.Orders, func(o *OrderRow) *model.Order { return &o.Order }, len(fields.Orders.Bindings),
	fields.Bind(fields.Field{Key: "status", Title: "Status", Also: "orderstatus auftragsstatus state systemstatus sttxt prodstatus", ImportOnly: true},
		fields.Text, func(o *OrderRow) *string { return &o.Status }),
	fields.Bind(fields.Field{Key: "copies", Title: "Number of copies", ImportOnly: true},
		fields.Maybe(fields.Integer), func(o *OrderRow) *model.Optional[int] { return &o.Copies }),
)

// ProductArea is an area with the name of its product.
type ProductArea struct {
	Product string
	model.Area
}

// Areas has a row for each area of each product.
var Areas = widen(fields.Areas, func(a *ProductArea) *model.Area { return &a.Area }, 0,
	fields.Bind(fields.Field{Key: "product", Title: "Product", Also: fields.ProductHeaders, Required: true, Source: Products.Sheet},
		fields.NameOf(model.PartProduct), func(a *ProductArea) *string { return &a.Product }))

// ResourceChange is a change of capacity with the name of its resource.
type ResourceChange struct {
	Resource string
	model.CapacityChange
}

// Changes has a row for each change of each resource's capacity.
var Changes = widen(fields.Changes, func(c *ResourceChange) *model.CapacityChange { return &c.CapacityChange }, 0,
	fields.Bind(fields.Field{Key: "resource", Title: "Resource", Also: "ressource", Required: true, Source: Resources.Sheet, Since: 2},
		fields.NameOf(model.PartResource), func(c *ResourceChange) *string { return &c.Resource }))

// ZoneRect is one rectangle of a zone. A zone without any has one row of zeros.
type ZoneRect struct {
	model.Zone
	Rect model.CellRect
}

// Zones has a row for each rectangle of each zone.
var Zones = widen(fields.Zones, func(z *ZoneRect) *model.Zone { return &z.Zone }, 1, fields.CellRect(func(z *ZoneRect) *model.CellRect { return &z.Rect })...)

// PinRow is one placement of one area of a pinned order.
type PinRow struct {
	Order      string
	StepStarts []int
	End        int
	Area       string
	model.Placement
}

var rotation = fields.Field{Key: "rotation", Title: "Rotation", Choices: []string{"0", "90", "180", "270"}}

// Pins has a row for each placement of each pinned order.
var Pins = table.Schema[PinRow]{Sheet: "Pins", Also: "pinnedorders", Bindings: []fields.Binding[PinRow]{
	fields.Bind(fields.Field{Key: "pin", Title: "Order", Also: fields.OrderHeaders, Required: true, Source: Orders.Sheet,
		Help: text.Later("An order that every plan keeps at this place and time. Use a row for each area and each move.")},
		fields.NameOf(model.PartOrder), func(p *PinRow) *string { return &p.Order }),
	fields.Bind(fields.Field{Key: "step_starts", Title: "Step starts", Required: true,
		Help: text.Later("The first period of each step, such as 4; 6; 9. Needed once for an order.")},
		fields.Wholes, func(p *PinRow) *[]int { return &p.StepStarts }),
	fields.Bind(fields.Field{Key: "end", Title: "Last period", Required: true}, fields.Count, func(p *PinRow) *int { return &p.End }),
	fields.Bind(fields.Field{Key: "area", Title: "Area", Required: true}, fields.Text, func(p *PinRow) *string { return &p.Area }),
	fields.Bind(fields.Field{Key: "from", Title: "From period", Required: true}, fields.Integer, func(p *PinRow) *int { return &p.From }),
	fields.Bind(fields.Field{Key: "x", Title: "X (cells)", Required: true}, fields.Integer, func(p *PinRow) *int { return &p.X }),
	fields.Bind(fields.Field{Key: "y", Title: "Y (cells)", Required: true}, fields.Integer, func(p *PinRow) *int { return &p.Y }),
	fields.Bind(rotation, fields.Count, func(p *PinRow) *int { return &p.Rotation }),
	fields.Bind(fields.Field{Key: "mirror", Title: "Mirrored"}, fields.Flag, func(p *PinRow) *bool { return &p.Mirror }),
	fields.Bind(fields.Field{Key: "variant", Title: "Variant"}, fields.Count, func(p *PinRow) *int { return &p.Variant }),
}}

// RoutingRow is a routing, or one operation of a routing in a list that has a row for each.
type RoutingRow struct {
	model.Routing
	Operation float64
}

// Routings has a row for each product's way.
var Routings = widen(fields.Routings, func(r *RoutingRow) *model.Routing { return &r.Routing }, len(fields.Routings.Bindings),
	fields.Bind(fields.Field{Key: "operation", Title: "Operation number", ImportOnly: true,
		Also: "operationno opno op seq sequence step vorgang vorgangsnummer arbeitsgang avo schritt position pos"},
		fields.Quantity, func(r *RoutingRow) *float64 { return &r.Operation }))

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

func metres(key, title, also string, at func(*ExistingRow) *float64) fields.Binding[ExistingRow] {
	return fields.Bind(fields.Field{Key: key, Title: title, Also: also, Measure: fields.Length, Required: true}, fields.Signed, at)
}

// Existing has a row for each thing in today's layout.
var Existing = table.Schema[ExistingRow]{Sheet: "Existing layout", Also: "existing todayslayout istlayout", Bindings: []fields.Binding[ExistingRow]{
	fields.Bind(fields.Field{Key: "existing", Title: "Department", Also: "name " + fields.DepartmentHeaders, Source: Departments.Sheet,
		Help: text.Later("Where it stands today, so that a new layout can be compared with it.")},
		fields.Stop, func(e *ExistingRow) *string { return &e.Name }),
	metres("x", "X (m)", "", func(e *ExistingRow) *float64 { return &e.Rect.X }),
	metres("y", "Y (m)", "", func(e *ExistingRow) *float64 { return &e.Rect.Y }),
	metres("width", "Width (m)", fields.WidthHeaders, func(e *ExistingRow) *float64 { return &e.Rect.W }),
	metres("height", "Depth (m)", fields.DepthHeaders, func(e *ExistingRow) *float64 { return &e.Rect.H }),
	fields.Bind(rotation, fields.Count, func(e *ExistingRow) *int { return &e.Rotation }),
	fields.Bind(fields.Field{Key: "input", Title: "Input point", Help: text.Later("x; y on the floor, in metres.")},
		fields.Maybe(fields.Point), func(e *ExistingRow) *model.Optional[model.Point] { return &e.Input }),
	fields.Bind(fields.Field{Key: "output", Title: "Output point", Help: text.Later("x; y on the floor, in metres.")},
		fields.Maybe(fields.Point), func(e *ExistingRow) *model.Optional[model.Point] { return &e.Output }),
	fields.Bind(fields.Field{Key: "kind", Title: "Kind", Default: KindDepartment},
		fields.Words(KindDepartment, KindGroup, KindAisle), func(e *ExistingRow) *string { return &e.Kind }),
	fields.Bind(fields.Field{Key: "members", Title: "Members", Help: text.Later("The departments of a group, such as Saw; Mill.")},
		fields.Stops, func(e *ExistingRow) *[]string { return &e.Members }),
}}
