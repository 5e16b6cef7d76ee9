// Package workbook writes a whole project as sheets that people can read and edit, and reads them back.
package workbook

import (
	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/model"
)

// The sheets that are no tables, with the further names under which they are found.
const (
	settingsSheet, settingsAlso = "Settings", "einstellungen"
	floorSheet, FloorAlso       = "Floor", "floor floorplan hall halle hallenplan grundriss hallenlayout"
	shapesSheet, ShapesAlso     = "Shapes", "shapes shape footprints formen"
)

const inputTab sheet.Colour = "#E0A526"

// Write adds the sheets that hold the project.
func Write(book *writer.Book, p *model.Project) error {
	writeInput(book, p, settingsOf(p))
	return writeStore(book, p)
}

func writeInput(book *writer.Book, p *model.Project, settings schema.Settings) {
	timeline := p.Timeline()
	writeSettings(book.Add(settingsSheet, inputTab), &settings, p)
	drawing.WriteFloor(book.Add(floorSheet, inputTab), &p.Floor)
	if p.Assembly != nil {
		writeTable(book, schema.Orders, orderRows(p.Assembly), timeline)
		writeTable(book, schema.Products, p.Assembly.Products, timeline)
		drawing.WriteShapes(book.Add(shapesSheet, inputTab), p.Assembly.Products)
		writeTable(book, schema.Areas, areaRows(p.Assembly), timeline)
		writeTable(book, schema.Pins, pinRows(p.Assembly), timeline)
	}
	if l := p.Layout; l != nil {
		writeTable(book, schema.Departments, l.Departments, timeline)
		writeTable(book, schema.Flows, l.Flows, timeline)
		writeTable(book, schema.Routings, routingRows(l), timeline)
		writeTable(book, schema.Separations, l.Separations, timeline)
		writeTable(book, schema.Existing, existingRows(l.Existing), timeline)
	}
	writeTable(book, schema.Zones, zoneRows(&p.Floor), timeline)
	writeTable(book, schema.Doors, p.Floor.Doors, timeline)
	writeTable(book, schema.Closures, p.Floor.Closures, timeline)
}

func writeTable[T any](book *writer.Book, s table.Schema[T], records []T, timeline *model.Timeline) {
	s.Write(book.Add(s.Sheet, inputTab), records, timeline)
}

func zoneRows(floor *model.Floor) []schema.ZoneRect {
	var rows []schema.ZoneRect
	for _, zone := range floor.Zones {
		if len(zone.Rects) == 0 {
			rows = append(rows, schema.ZoneRect{Name: zone.Name})
		}
		for _, rect := range zone.Rects {
			rows = append(rows, schema.ZoneRect{Name: zone.Name, Rect: rect})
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
