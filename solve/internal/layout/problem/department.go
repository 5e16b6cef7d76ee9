package problem

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// WallContact is the share of a typical side over which searches keep a department at its wall: a corner is of no use.
const WallContact = 0.25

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
	Homes  []Home // only in a problem made by [Problem.During]

	MoveCosts model.PerPeriod
	Today     *Stand // where it stands before the first period, if leaving that costs
	Group     string // the user's own grouping
	Ports     [2]Port

	Clearance model.Sides
	Rim       model.Sides  // the part of it that is spurs of aisle, and does not count as touching a wall
	Sided     bool         // its rotation matters to its clearance or its rim
	FixedTurn int          // its rotation if it is fixed
	Keepouts  []model.Rect // around the doors that it does not serve
	Start     *Stand       // today's place, where leaving it costs or counts
	Shuns     []Link

	given   model.Department // for its size and its shape limits
	longest float64          // no side of a flexible department is longer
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
	Turn       int
	Cost       float64
}

func newDepartment(given model.Department, placesPorts bool, longest float64) Department {
	d := Department{
		Name: given.Name, Fixed: given.Fixed, Wall: given.Wall, Zone: given.Zone, MoveCosts: given.MoveCost, Group: given.Group, given: given,
		Clearance: given.Clearance, Sided: !given.Clearance.Even(),
		Ports: [2]Port{{given.Input, placesPorts && !given.Input.Set}, {given.Output, placesPorts && !given.Output.Set}},
	}
	d.setShapes(longest)
	return d
}

// setShapes compiles the size and the shape limits.
func (d *Department) setShapes(longest float64) {
	given := &d.given
	switch d.Area, d.longest = given.Size(), longest; {
	case given.Fixed.Set:
		d.Shapes = []Shape{{given.Fixed.Value.W, given.Fixed.Value.W}}
	case given.Width > 0:
		d.Shapes = []Shape{{given.Width, given.Width}}
		if given.Rotate.Or(true) && given.Width != given.Height {
			d.Shapes = append(d.Shapes, Shape{given.Height, given.Height})
		}
	default:
		side := max(given.MinSide, d.Area/longest)
		if given.MaxAspect > 0 {
			side = max(side, math.Sqrt(d.Area/given.MaxAspect))
		}
		side = min(side, math.Sqrt(d.Area))
		d.Shapes = []Shape{{side, max(side, d.Area/side)}}
	}
}

// Unturned returns a machine's size, as a rectangle at the origin.
func (d *Department) Unturned() model.Rect { return model.Rect{W: d.given.Width, H: d.given.Height} }

// Resize gives a machine another unturned size.
func (d *Department) Resize(w, h float64) {
	d.given.Width, d.given.Height = w, h
	d.setShapes(d.longest)
}

// ScaleArea multiplies the area of a flexible department.
func (d *Department) ScaleArea(factor float64) {
	d.given.Area *= factor
	d.setShapes(d.longest)
}

// Limited reports whether anything but the floor limits its shape.
func (d *Department) Limited() bool {
	return d.given.Width > 0 || d.given.MaxAspect > 0 || d.given.MinSide > 0
}

// NearestWidth returns the allowed width that is nearest to w.
func (d *Department) NearestWidth(w float64) float64 {
	best := geom.Clamp(w, d.Shapes[0].MinW, d.Shapes[0].MaxW)
	if len(d.Shapes) > 1 && math.Abs(d.Shapes[1].MinW-w) < math.Abs(best-w) {
		return d.Shapes[1].MinW
	}
	return best
}

// Rigid reports whether the department has a fixed size.
func (d *Department) Rigid() bool { return d.Shapes[0].MinW == d.Shapes[0].MaxW }

// Least returns the size of the smallest space that could hold it.
func (d *Department) Least() geom.Least {
	return geom.Least{Side: min(d.Shapes[0].MinW, d.Area/d.Shapes[0].MaxW), Area: d.Area}
}

// Fit returns the part of a shape's range that fits a space of w by h.
func (d *Department) Fit(shape Shape, w, h float64) (Shape, bool) {
	if geom.Larger(shape.MinW, d.Area/(h+geom.Tolerance)) > geom.Smaller(shape.MaxW, w+geom.Tolerance) {
		return Shape{}, false
	}
	lo, hi := geom.Clamp(d.Area/h, shape.MinW, shape.MaxW), geom.Clamp(w, shape.MinW, shape.MaxW)
	if lo > hi { // a fit only within the tolerance: the longer side overhangs most, so it is the one to match
		if w > h {
			return Shape{hi, hi}, d.Area/hi <= h+geom.Tolerance
		}
		return Shape{lo, lo}, lo <= w+geom.Tolerance
	}
	return Shape{lo, hi}, true
}

// Takes reports whether the rectangle is of an allowed size.
func (d *Department) Takes(r model.Rect) bool {
	for _, shape := range d.Shapes {
		if d.Rigid() {
			if math.Abs(r.W-shape.MinW) <= geom.Tolerance && math.Abs(r.H-d.Area/shape.MinW) <= geom.Tolerance {
				return true
			}
		} else if min(r.W, r.H) >= shape.MinW*(1-1e-9) && max(r.W, r.H) <= shape.MaxW*(1+1e-9) {
			return math.Abs(r.W*r.H/d.Area-1) <= 2*geom.Tolerance
		}
	}
	return false
}

// MoveCost returns what it costs to stand on r instead of at home.
func (d *Department) MoveCost(r model.Rect) float64 {
	cost := 0.0
	for _, home := range d.Homes {
		if !geom.Same(r, home.Rect) {
			cost += home.Cost
		}
	}
	return cost
}
