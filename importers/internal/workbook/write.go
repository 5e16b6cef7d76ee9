// Package workbook writes a whole project as sheets that people can read and edit, and reads them back.
package workbook

import (
	"slices"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The sheets that are no tables, with the further names under which they are found.
//
//text:data
const (
	settingsSheet, settingsAlso = "Settings", "einstellungen"
	floorSheet, FloorAlso       = "Floor", "floor floorplan hall halle hallenplan grundriss hallenlayout"
	shapesSheet, ShapesAlso     = "Shapes", "shapes shape footprints formen"
)

const inputTab sheet.Colour = "#E0A526"

// mostDrawnCells keeps a drawing to about 100 MB of a workbook's text, so that the workbook can be opened again.
const mostDrawnCells = 4_000_000

// Write adds the sheets that hold the project, with the columns of the lowest version that holds it.
// Earlier may be nil.
func Write(book *writer.Book, p *model.Project, earlier *Earlier) error {
	err := write(book, p, settingsOf(p), p.LowestVersion(), earlier)
	earlier.handOver(book)
	return err
}

func write(book *writer.Book, p *model.Project, settings schema.Settings, version int, earlier *Earlier) error {
	out := output{book, fields.Env{Project: p, Timeline: p.Timeline()}, version, earlier}
	writeSettings(out, &settings)
	var undrawn []string
	draw := func(name string, cells int, paint func(*writer.Page)) {
		page := book.Add(name, inputTab)
		if cells <= mostDrawnCells {
			paint(page)
			return
		}
		undrawn = append(undrawn, name)
		page.Put(0, 0, text.T("This drawing is too large for a sheet. It is kept in the workbook, and can be changed in Hallplan."), writer.Hint)
	}
	w, h := p.Floor.Size()
	draw(floorSheet, w*h, func(page *writer.Page) { drawing.WriteFloor(page, &p.Floor) })
	if a := p.Assembly; a != nil {
		orders := schema.Orders
		for _, title := range settings.Assembly.Columns {
			orders.Bindings = slices.Concat(orders.Bindings, fields.Within(func(o *schema.OrderRow) *model.Order { return &o.Order }, fields.OwnColumn(title)))
		}
		writeTable(out, orders, orderRows(a))
		writeTable(out, schema.Products, a.Products)
		draw(shapesSheet, drawing.ShapesSize(a.Products, mostDrawnCells), func(page *writer.Page) { drawing.WriteShapes(page, a.Products) })
		writeTable(out, schema.Areas, areaRows(a))
		writeTable(out, schema.Pins, pinRows(a))
		writeTable(out, schema.Resources, a.Resources)
		writeTable(out, schema.Changes, changeRows(a))
	}
	if l := p.Layout; l != nil {
		writeTable(out, schema.Departments, l.Departments)
		writeTable(out, schema.Flows, l.Flows)
		writeTable(out, schema.Routings, routingRows(l))
		writeTable(out, schema.Separations, l.Separations)
		writeTable(out, schema.Relations, l.Relations)
		writeTable(out, schema.FixedAisles, l.FixedAisles)
		writeTable(out, schema.Existing, existingRows(l.Existing))
	}
	writeTable(out, schema.Zones, zoneRows(&p.Floor))
	writeTable(out, schema.Doors, p.Floor.Doors)
	writeTable(out, schema.Closures, p.Floor.Closures)
	return writeStore(book, p, version, undrawn)
}

func changeRows(study *model.Assembly) []schema.ResourceChange {
	var rows []schema.ResourceChange
	for _, resource := range study.Resources {
		for _, change := range resource.Changes {
			rows = append(rows, schema.ResourceChange{Resource: resource.Name, CapacityChange: change})
		}
	}
	return rows
}

func zoneRows(floor *model.Floor) []schema.ZoneRect {
	var rows []schema.ZoneRect
	for _, zone := range floor.Zones {
		if len(zone.Rects) == 0 {
			rows = append(rows, schema.ZoneRect{Zone: zone})
		}
		for _, rect := range zone.Rects {
			rows, zone = append(rows, schema.ZoneRect{Zone: zone, Rect: rect}), model.Zone{Name: zone.Name}
		}
	}
	return rows
}

func orderRows(study *model.Assembly) []schema.OrderRow {
	rows := make([]schema.OrderRow, len(study.Orders))
	for i, order := range study.Orders {
		rows[i].Order = order
	}
	return rows
}

func areaRows(study *model.Assembly) []schema.ProductArea {
	var rows []schema.ProductArea
	for _, product := range study.Products {
		for _, area := range product.Areas {
			rows = append(rows, schema.ProductArea{Product: product.Name, Area: area})
		}
	}
	return rows
}

func pinRows(study *model.Assembly) []schema.PinRow {
	var rows []schema.PinRow
	for _, order := range study.Orders {
		if order.Pin == nil {
			continue
		}
		row := schema.PinRow{Order: order.ID, StepStarts: order.Pin.StepStarts, End: order.Pin.End}
		if len(order.Pin.Areas) == 0 { // it needs no floor
			rows = append(rows, row)
		}
		for _, area := range order.Pin.Areas {
			for _, at := range area.Placements {
				row.Area, row.Placement = area.Name, at
				rows, row = append(rows, row), schema.PinRow{Order: order.ID}
			}
		}
	}
	return rows
}

func routingRows(layout *model.Layout) []schema.RoutingRow {
	rows := make([]schema.RoutingRow, len(layout.Routings))
	for i, routing := range layout.Routings {
		rows[i].Routing = routing
	}
	return rows
}

func existingRows(today *model.LayoutPeriod) []schema.ExistingRow {
	if today == nil {
		return nil
	}
	var rows []schema.ExistingRow
	for _, placed := range today.Departments {
		rows = append(rows, schema.ExistingRow{PlacedDepartment: placed})
	}
	for _, group := range today.Groups {
		rows = append(rows, schema.ExistingRow{Kind: schema.KindGroup, Members: group.Members, PlacedDepartment: model.PlacedDepartment{Rect: group.Rect}})
	}
	for _, aisle := range today.Aisles {
		rows = append(rows, schema.ExistingRow{Kind: schema.KindAisle, PlacedDepartment: model.PlacedDepartment{Rect: aisle}})
	}
	return rows
}
