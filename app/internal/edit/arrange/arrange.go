// Package arrange holds the hand edits of one period of a layout: move, resize, turn, swap, and place a port.
// An edit may break rules; the checker says which.
package arrange

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
)

// slack is the distance in metres below which two edges count as one.
const slack = 1e-6

// Kind is a kind of rectangle in a layout.
type Kind int

// The kinds.
const (
	None Kind = iota
	Department
	Group
	Aisle
)

// Item is one rectangle of a period, by its position in the list of its kind.
type Item struct {
	Kind  Kind
	Index int
}

// Editor changes a period in place.
type Editor struct {
	Study  *model.Layout
	Period *model.LayoutPeriod
	Floor  *model.Floor // may be nil
	// AsBuilt lets departments take any size, as they may have today.
	AsBuilt bool
}

// Find returns the department of a name, or no item.
func (e Editor) Find(name string) Item {
	if i := slices.IndexFunc(e.Period.Departments, func(d model.PlacedDepartment) bool { return d.Name == name }); i >= 0 {
		return Item{Department, i}
	}
	return Item{}
}

// Rects returns the rectangles of one kind.
func (e Editor) Rects(kind Kind) []model.Rect {
	switch kind {
	case Department:
		return lists.Map(e.Period.Departments, func(d model.PlacedDepartment) model.Rect { return d.Rect })
	case Group:
		return lists.Map(e.Period.Groups, func(g model.Group) model.Rect { return g.Rect })
	case Aisle:
		return e.Period.Aisles
	}
	return nil
}

// Rect returns where an item lies.
func (e Editor) Rect(item Item) model.Rect { return e.Rects(item.Kind)[item.Index] }

// Rules returns what the study says of a department; it is empty for another item or an unknown name.
func (e Editor) Rules(item Item) *model.Department {
	if item.Kind == Department {
		if d := e.Study.Department(e.Period.Departments[item.Index].Name); d != nil {
			return d
		}
	}
	return &model.Department{}
}

// Pinned reports whether an item must stay where it is.
func (e Editor) Pinned(item Item) bool { return !e.AsBuilt && e.Rules(item).Fixed.Set }

// Resizable reports whether an item's sides can be dragged.
func (e Editor) Resizable(item Item) bool {
	if item.Kind == None || item.Kind != Aisle && e.stacksBays() {
		return false
	}
	return e.AsBuilt || !e.Pinned(item) && e.Rules(item).Width == 0
}

// Place puts an item at a rectangle. A department takes its ports along, and a group its members.
func (e Editor) Place(item Item, to model.Rect) {
	from := e.Rect(item)
	switch item.Kind {
	case Department:
		d := &e.Period.Departments[item.Index]
		d.Rect, d.Input.Value, d.Output.Value = to, carried(d.Input.Value, from, to), carried(d.Output.Value, from, to)
		e.mendPorts(item)
	case Group:
		e.Period.Groups[item.Index].Rect = to
		for _, name := range e.Period.Groups[item.Index].Members {
			if member := e.Find(name); member.Kind != None && sameSize(from, to) {
				e.Place(member, Shifted(e.Rect(member), to.X-from.X, to.Y-from.Y))
			}
		}
	case Aisle:
		e.Period.Aisles[item.Index] = to
	case None:
	}
}

// Shifted returns a rectangle moved by a distance.
func Shifted(r model.Rect, dx, dy float64) model.Rect {
	r.X, r.Y = r.X+dx, r.Y+dy
	return r
}

func sameSize(a, b model.Rect) bool { return math.Abs(a.W-b.W) < slack && math.Abs(a.H-b.H) < slack }

// carried returns the point that lies in one rectangle as p does in another.
func carried(p model.Point, from, to model.Rect) model.Point {
	return model.Point{X: to.X + (p.X-from.X)/max(from.W, slack)*to.W, Y: to.Y + (p.Y-from.Y)/max(from.H, slack)*to.H}
}

// mendPorts keeps fixed ports on their machine, and absent ones empty.
func (e Editor) mendPorts(item Item) {
	d, rules := &e.Period.Departments[item.Index], e.Rules(item)
	mend := func(port *model.Optional[model.Point], fixed model.Optional[model.Point]) {
		if fixed.Set {
			*port = model.Some(rules.TurnPort(fixed.Value, d.Rect, d.Rotation%360))
		} else if !port.Set {
			*port = model.Optional[model.Point]{}
		}
	}
	mend(&d.Input, rules.Input)
	mend(&d.Output, rules.Output)
}

// Turn rotates a department clockwise about its centre, and keeps it against its aisle.
func (e Editor) Turn(item Item) {
	place := e.Rect(item)
	e.rotate(item)
	e.keepContact(item, place)
}

func (e Editor) rotate(item Item) {
	d, rules := &e.Period.Departments[item.Index], e.Rules(item)
	centre := d.Rect.Centre()
	turn := func(p model.Point) model.Point {
		return model.Point{X: centre.X - (p.Y - centre.Y), Y: centre.Y + (p.X - centre.X)}
	}
	d.Rect, d.Input.Value, d.Output.Value = centred(centre, d.Rect.H, d.Rect.W), turn(d.Input.Value), turn(d.Output.Value)
	if rules.Input.Set || rules.Output.Set || !rules.Clearance.Even() || d.Rotation != 0 {
		d.Rotation = (d.Rotation + 90) % 360
	}
	e.mendPorts(item)
}

func centred(centre model.Point, w, h float64) model.Rect {
	return model.Rect{X: centre.X - w/2, Y: centre.Y - h/2, W: w, H: h}
}

// Handle is a side or corner of a rectangle: each of X and Y is -1 at the low side, 1 at the high one, or 0.
type Handle struct{ X, Y float64 }

// Handles lists the corners, then the sides.
var Handles = []Handle{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {0, -1}, {1, 0}, {0, 1}, {-1, 0}}

// On returns where the handle lies on a rectangle.
func (h Handle) On(r model.Rect) model.Point {
	return model.Point{X: r.X + (h.X+1)/2*r.W, Y: r.Y + (h.Y+1)/2*r.H}
}

// Resize drags a handle to a point, while the opposite side stays. A department keeps its area, its shape limits
// and its side on an aisle.
func (e Editor) Resize(item Item, handle Handle, to model.Point) {
	const narrowest = 0.1 // metres
	r, rules := e.Rect(item), e.Rules(item)
	held := Handle{-handle.X, -handle.Y}.On(r)
	w, h := r.W, r.H
	if handle.X != 0 {
		w = max(narrowest, (to.X-held.X)*handle.X)
	}
	if handle.Y != 0 {
		h = max(narrowest, (to.Y-held.Y)*handle.Y)
	}
	if rules.Area > 0 && !e.AsBuilt {
		switch {
		case handle.X == 0:
			w = rules.Area / h
		case handle.Y != 0:
			w = math.Sqrt(rules.Area * w / h)
		}
		w = allowedWidth(rules, w)
		h = rules.Area / w
	}
	if handle.X < 0 {
		r.X = held.X - w
	}
	if handle.Y < 0 {
		r.Y = held.Y - h
	}
	r.W, r.H = w, h
	if item.Kind != Department {
		e.Place(item, r)
		return
	}
	for _, c := range e.contacts(e.Rect(item)) {
		if dragged := [...]float64{handle.X, handle.Y}[c.axis] != 0; !dragged && !e.AsBuilt {
			r = c.against(r)
		}
	}
	e.Place(item, r)
	e.portsToAisle(item)
}

// allowedWidth returns the width nearest to w that a department's shape limits allow.
func allowedWidth(rules *model.Department, w float64) float64 {
	least := rules.MinSide
	if rules.MaxAspect > 0 {
		least = max(least, math.Sqrt(rules.Area/rules.MaxAspect))
	}
	if least > 0 {
		w = max(least, min(w, rules.Area/least))
	}
	return w
}

// Port returns where a department's input or output lies, and whether it is the user's to place.
func (e Editor) Port(item Item, output bool) (at model.Point, movable bool) {
	d, rules := e.Period.Departments[item.Index], e.Rules(item)
	chosen, fixed := d.Input, rules.Input
	if output {
		chosen, fixed = d.Output, rules.Output
	}
	return chosen.Or(d.Rect.Centre()), e.Study.PlacesPorts() && !fixed.Set
}

// PlacePort puts a department's input or output at the allowed point nearest to at.
func (e Editor) PlacePort(item Item, output bool, at model.Point) {
	d := &e.Period.Departments[item.Index]
	r := d.Rect
	at = nearestIn(r, at)
	if e.Study.Ports == model.PortsEdge {
		switch min(at.X-r.X, r.Right()-at.X, at.Y-r.Y, r.Bottom()-at.Y) {
		case at.X - r.X:
			at.X = r.X
		case r.Right() - at.X:
			at.X = r.Right()
		case at.Y - r.Y:
			at.Y = r.Y
		default:
			at.Y = r.Bottom()
		}
	}
	if output {
		d.Output = model.Some(at)
	} else {
		d.Input = model.Some(at)
	}
}

// At returns the topmost item of a kind whose middle part, a share of each side, holds a point; it passes over one item.
func (e Editor) At(kind Kind, at model.Point, share float64, except Item) Item {
	for i, r := range slices.Backward(e.Rects(kind)) {
		if item := (Item{kind, i}); item != except && canvas.Contains(centred(r.Centre(), r.W*share, r.H*share), at) {
			return item
		}
	}
	return Item{}
}

// Complete makes the period hold exactly the study's departments. Missing ones are laid in rows below the others,
// within a part of the floor.
func (e Editor) Complete(within model.Rect) {
	e.Period.Departments = slices.DeleteFunc(e.Period.Departments, func(d model.PlacedDepartment) bool { return e.Study.Department(d.Name) == nil })
	x, y := within.X, within.Y
	for _, d := range e.Period.Departments {
		y = max(y, d.Rect.Bottom())
	}
	bottom := y
	for _, d := range e.Study.Departments {
		if e.Find(d.Name).Kind != None {
			continue
		}
		w, h := d.Width, d.Height
		if w == 0 {
			w = math.Sqrt(max(d.Area, 1))
			h = w
		}
		if x > within.X && x+w > within.Right() {
			x, y = within.X, bottom
		}
		e.Period.Departments = append(e.Period.Departments, model.PlacedDepartment{Name: d.Name, Rect: d.Fixed.Or(model.Rect{X: x, Y: y, W: w, H: h})})
		if !d.Fixed.Set {
			x, bottom = x+w, max(bottom, y+h)
		}
	}
}
