//text:data
package fields

import (
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The headers of a rectangle's sides.
const (
	WidthHeaders = "width w breite"
	DepthHeaders = "height h depth length hoehe tiefe laenge"
)

const nameHeaders = "name bezeichnung"

// CellRect returns the columns of a rectangle of cells.
func CellRect[T any](at func(*T) *model.CellRect) []Binding[T] {
	place, side := cells(-model.MaxSide, model.MaxSide, math.Round), cells(1, model.MaxSide, math.Round)
	column := func(key, title string, label text.Phrase, also string, help text.Phrase) Field {
		return Field{Key: key, In: "rect", Title: title, Label: label, Also: also, Help: help, Required: true, Width: 42}
	}
	return []Binding[T]{
		Bind(column("rect", "X (cells)", text.Later("X"), "", text.Later("Its left edge, from 0.")), place, func(r *T) *int { return &at(r).X }),
		Bind(column("y", "Y (cells)", text.Later("Y"), "", text.Later("Its top edge, from 0.")), place, func(r *T) *int { return &at(r).Y }),
		Bind(column("width", "Width (cells)", text.Later("W"), WidthHeaders, text.Later("Its width.")), side, func(r *T) *int { return &at(r).W }),
		Bind(column("height", "Height (cells)", text.Later("H"), DepthHeaders, text.Later("Its height.")), side, func(r *T) *int { return &at(r).H }),
	}
}

// Zones has a row for each zone.
var Zones = Table[model.Zone]{Sheet: "Zones", Also: "zone zonen", Bindings: []Binding[model.Zone]{
	Bind(Field{Key: "name", Title: "Zone", Label: text.Later("Zone"), Also: nameHeaders, Required: true, Width: 106,
		Help: text.Later("A named part of the floor, such as a crane's reach.")},
		defines(model.PartZone), func(z *model.Zone) *string { return &z.Name }),
	Bind(Field{Key: "max_height", Title: "Greatest height (m)", Label: text.Later("Max. m"), Hint: text.Later("any"), Measure: Length, Since: 2, Width: 60,
		Also: "maximumheight heightlimit clearheight headroom maxhoehe lichtehoehe", Help: text.Later("No higher order stands in the zone. In metres.")},
		Maybe(Amount), func(z *model.Zone) *model.Optional[float64] { return &z.MaxHeight }),
	Bind(Field{Key: "max_mass", Title: "Greatest mass (t)", Label: text.Later("Max. t"), Hint: text.Later("any"), Measure: Mass, Since: 2, Width: 54,
		Also: "maxweight maxload cranecapacity traglast tragkraft maxgewicht", Help: text.Later("No heavier order stands in the zone. In tonnes.")},
		Maybe(Amount), func(z *model.Zone) *model.Optional[float64] { return &z.MaxMass }),
	Bind(Field{Key: "exclusive", Title: "Exclusive", Label: text.Later("Excl."), Also: "exklusiv reserviert", Since: 2, Width: 46,
		Help: text.Later("Exclusive: only what is asked to be in this zone stands in it, as in a test bay.")},
		Flag, func(z *model.Zone) *bool { return &z.Exclusive }),
}}

// Doors lists the ways in and out.
var Doors = Table[model.Door]{Sheet: "Doors", Also: "door gates tore tueren", Bindings: slices.Concat([]Binding[model.Door]{
	Bind(Field{Key: "name", Title: "Door", Label: text.Later("Door"), Also: nameHeaders + " gate tor tuer", Required: true, Width: 104,
		Help: text.Later("A way in or out. Flows may name it.")},
		defines(model.PartDoor), func(d *model.Door) *string { return &d.Name }),
}, CellRect(func(d *model.Door) *model.CellRect { return &d.Rect }))}

// Closures lists the cells that are banned for a time.
var Closures = Table[model.Closure]{Sheet: "Closures", Also: "closure sperrungen", Bindings: slices.Concat([]Binding[model.Closure]{
	Bind(Field{Key: "name", Title: "Closure", Label: text.Later("Reason"), Hint: text.Later("closed"), Also: nameHeaders + " sperrung reason grund", Width: 92,
		Help: text.Later("Why this part of the floor cannot be used for a time.")},
		Text, func(c *model.Closure) *string { return &c.Name }),
	Bind(from, FirstPeriod, func(c *model.Closure) *int { return &c.From }).Then(func(in Input, c *model.Closure) { keepUp(in, c.From, &c.To) }),
	Bind(until, LastPeriod, func(c *model.Closure) *int { return &c.To }),
}, CellRect(func(c *model.Closure) *model.CellRect { return &c.Rect }))}

// FreeCells counts the painted cells on which things may stand.
func FreeCells(f *model.Floor) int {
	return lists.SumOf(f.Rows, func(row string) int { return strings.Count(row, string(model.Free)) })
}

// FreeArea returns the square metres of [FreeCells].
func FreeArea(f *model.Floor) float64 { return float64(FreeCells(f)) * f.Scale() * f.Scale() }

// ZoneArea returns the square metres of a zone.
func ZoneArea(f *model.Floor, z *model.Zone) float64 {
	return float64(lists.SumOf(z.Rects, func(r model.CellRect) int { return r.W * r.H })) * f.Scale() * f.Scale()
}
