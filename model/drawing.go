package model

import "github.com/hallplan/hallplan/internal/text"

// Drawing is the CAD drawing that a floor was made from. Its coordinates are the drawing's own, with y running up,
// so that a layout can be written back exactly over it.
type Drawing struct {
	Unit   float64 `json:"unit"`   // metres per unit of the drawing
	Origin Point   `json:"origin"` // where the floor's top left corner lies in the drawing
	Layers []Layer `json:"layers,omitempty"`
}

// Layer is one layer of a drawing, shown under the floor. Its lines and labels are never changed in place.
type Layer struct {
	Name   string    `json:"name"`
	Hidden bool      `json:"hidden,omitempty"`
	Lines  [][]Point `json:"lines,omitempty"` // polylines; a closed one ends on its first point
	Labels []Label   `json:"labels,omitempty"`
}

// Label is a text in a drawing.
type Label struct {
	Text   string  `json:"text"`
	At     Point   `json:"at"`
	Height float64 `json:"height,omitempty"`
}

// ToFloor returns a point of the drawing in metres on the floor.
func (d *Drawing) ToFloor(at Point) Point {
	return Point{(at.X - d.Origin.X) * d.Unit, (d.Origin.Y - at.Y) * d.Unit}
}

// FromFloor returns a point of the floor in the drawing's coordinates.
func (d *Drawing) FromFloor(at Point) Point {
	return Point{d.Origin.X + at.X/d.Unit, d.Origin.Y - at.Y/d.Unit}
}

func (d *Drawing) validate(at place) {
	if !(d.Unit > 0) || !finite(d.Unit, d.Origin.X, d.Origin.Y) {
		at.add(FaultRange, "drawing", text.T("the drawing needs an origin, and a unit above 0"))
	}
	points := 0
	for _, layer := range d.Layers {
		points += len(layer.Labels)
		for _, line := range layer.Lines {
			points += len(line)
		}
	}
	at.atMost("drawing", points, MaxDrawingPoints, text.Later("the drawing has %d points; the limit is %d"))
}
