package site

import (
	"math"

	"github.com/hallplan/hallplan/model"
)

// Department is a rectangle to place, with every rule that concerns it.
type Department struct {
	Name  string
	Area  float64
	Fixed model.Optional[model.Rect]
	// Shapes are the widths it may take: one range if it is flexible, one or two single widths if it is rigid.
	Shapes []Shape
	Wall   bool
	Zone   string
	Spaces []model.Rect // the maximal rectangles of the free floor in its zone
	Links  []Link
	Apart  []Link // the weight is the least distance
	Homes  []Home
}

// Shape is a range of widths; the height is the area over the width.
type Shape struct{ MinW, MaxW float64 }

// Link ties a department to another end.
type Link struct {
	To     int
	Weight float64
}

// Home is a place that costs to leave.
type Home struct {
	Department int
	Rect       model.Rect
	Cost       float64
}

// newDepartment compiles the size and shape. No side of a flexible department is longer than longest.
func newDepartment(d *model.Department, longest float64) Department {
	out := Department{Name: d.Name, Area: d.Size(), Fixed: d.Fixed, Wall: d.Wall, Zone: d.Zone}
	switch {
	case d.Fixed.Set:
		out.Shapes = []Shape{{d.Fixed.Value.W, d.Fixed.Value.W}}
	case d.Width > 0:
		out.Shapes = []Shape{{d.Width, d.Width}}
		if d.Rotate.Or(true) && d.Width != d.Height {
			out.Shapes = append(out.Shapes, Shape{d.Height, d.Height})
		}
	default:
		side := max(d.MinSide, d.Area/longest)
		if d.MaxAspect > 0 {
			side = max(side, math.Sqrt(d.Area/d.MaxAspect))
		}
		side = min(side, math.Sqrt(d.Area))
		out.Shapes = []Shape{{side, max(side, d.Area/side)}}
	}
	return out
}

// Rigid reports whether the department has a fixed size.
func (d *Department) Rigid() bool { return d.Shapes[0].MinW == d.Shapes[0].MaxW }

// Least returns the size of the smallest space that could hold it.
func (d *Department) Least() Least {
	return Least{Side: min(d.Shapes[0].MinW, d.Area/d.Shapes[0].MaxW), Area: d.Area}
}

// Fit returns the part of a shape's range that fits a space of w by h.
func (d *Department) Fit(shape Shape, w, h float64) (Shape, bool) {
	if Larger(shape.MinW, d.Area/(h+Tolerance)) > Smaller(shape.MaxW, w+Tolerance) {
		return Shape{}, false
	}
	lo, hi := Clamp(d.Area/h, shape.MinW, shape.MaxW), Clamp(w, shape.MinW, shape.MaxW)
	if lo > hi { // a fit only within the tolerance: the longer side overhangs most, so it is the one to match
		if w > h {
			return Shape{hi, hi}, d.Area/hi <= h+Tolerance
		}
		return Shape{lo, lo}, lo <= w+Tolerance
	}
	return Shape{lo, hi}, true
}

// Takes reports whether the rectangle is of an allowed size.
func (d *Department) Takes(r model.Rect) bool {
	for _, shape := range d.Shapes {
		if d.Rigid() {
			if math.Abs(r.W-shape.MinW) <= Tolerance && math.Abs(r.H-d.Area/shape.MinW) <= Tolerance {
				return true
			}
		} else if min(r.W, r.H) >= shape.MinW*(1-1e-9) && max(r.W, r.H) <= shape.MaxW*(1+1e-9) {
			return math.Abs(r.W*r.H/d.Area-1) <= 2*Tolerance
		}
	}
	return false
}

// MoveCost returns what it costs to stand on r instead of at home.
func (d *Department) MoveCost(r model.Rect) float64 {
	cost := 0.0
	for _, home := range d.Homes {
		if !Same(r, home.Rect) {
			cost += home.Cost
		}
	}
	return cost
}
