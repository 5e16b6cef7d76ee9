package schema

import (
	"slices"

	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/model"
)

func bind[T any](field table.Field, at func(*T) table.Value) table.Binding[T] {
	return table.Binding[T]{Field: field, At: at}
}

// ZoneRect is one rectangle of a zone. A zone without any has one row of zeros.
type ZoneRect struct {
	Name string
	Rect model.CellRect
}

const (
	nameHeaders   = "name bezeichnung"
	widthHeaders  = "width w breite"
	heightHeaders = "height h depth length hoehe tiefe laenge"
	periodHelp    = "A period number or, with a calendar, a date or a week such as 2027-W12."
)

func cellRect[T any](at func(*T) *model.CellRect) []table.Binding[T] {
	return []table.Binding[T]{
		bind(table.Field{Key: "rect", Title: "X (cells)", Required: true, Help: "The left edge, as numbered on the Floor sheet, from 0."},
			func(r *T) table.Value { return needed(whole).of(&at(r).X) }),
		bind(table.Field{Key: "y", Title: "Y (cells)", Required: true, Help: "The top edge, as numbered on the Floor sheet, from 0."},
			func(r *T) table.Value { return needed(whole).of(&at(r).Y) }),
		bind(table.Field{Key: "width", Title: "Width (cells)", Also: widthHeaders, Required: true},
			func(r *T) table.Value { return needed(whole).of(&at(r).W) }),
		bind(table.Field{Key: "height", Title: "Height (cells)", Also: heightHeaders, Required: true},
			func(r *T) table.Value { return needed(whole).of(&at(r).H) }),
	}
}

// Zones has a row for each rectangle of each zone.
var Zones = table.Schema[ZoneRect]{Sheet: "Zones", Also: "zone zonen", Bindings: slices.Concat([]table.Binding[ZoneRect]{
	bind(table.Field{Key: "name", Title: "Zone", Also: nameHeaders, Required: true,
		Help: "A named part of the floor, such as a crane's reach. Use a row for each of its rectangles."},
		func(z *ZoneRect) table.Value { return text.of(&z.Name) }),
}, cellRect(func(z *ZoneRect) *model.CellRect { return &z.Rect }))}

// Doors lists the ways in and out.
var Doors = table.Schema[model.Door]{Sheet: "Doors", Also: "door gates tore tueren", Bindings: slices.Concat([]table.Binding[model.Door]{
	bind(table.Field{Key: "name", Title: "Door", Also: nameHeaders + " gate tor tuer", Required: true, Help: "A way in or out. Flows may name it."},
		func(d *model.Door) table.Value { return text.of(&d.Name) }),
}, cellRect(func(d *model.Door) *model.CellRect { return &d.Rect }))}

// Closures lists the cells that are banned for a time.
var Closures = table.Schema[model.Closure]{Sheet: "Closures", Also: "closure sperrungen", Bindings: slices.Concat([]table.Binding[model.Closure]{
	bind(table.Field{Key: "name", Title: "Closure", Also: nameHeaders + " sperrung reason grund", Help: "A part of the floor that cannot be used for a time."},
		func(c *model.Closure) table.Value { return text.of(&c.Name) }),
	bind(table.Field{Key: "from", Title: "From", Also: "von start", Required: true, Help: periodHelp},
		func(c *model.Closure) table.Value { return needed(firstPeriod).of(&c.From) }),
	bind(table.Field{Key: "to", Title: "To", Also: "bis until end ende", Required: true, Help: periodHelp},
		func(c *model.Closure) table.Value { return needed(lastPeriod).of(&c.To) }),
}, cellRect(func(c *model.Closure) *model.CellRect { return &c.Rect }))}
