package arrange

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

// Swap lets two departments, or two groups, change places. Neighbours along a whole side keep their sizes and fill
// the same space; others take the centre, and as far as they may the shape, of each other, and move up to the aisle.
func (e Editor) Swap(a, b Item) {
	ra, rb := e.Rect(a), e.Rect(b)
	both := ra.Union(rb)
	if math.Abs(both.W*both.H-ra.W*ra.H-rb.W*rb.H) < slack*both.W*both.H {
		mirrored := func(r model.Rect) model.Rect {
			r.X, r.Y = both.X+both.Right()-r.Right(), both.Y+both.Bottom()-r.Bottom()
			return r
		}
		e.Place(a, mirrored(ra))
		e.Place(b, mirrored(rb))
	} else {
		e.takePlace(a, rb)
		e.takePlace(b, ra)
		e.keepContact(a, rb)
		e.keepContact(b, ra)
	}
	e.Settle(a, b)
}

func (e Editor) takePlace(item Item, place model.Rect) {
	r, rules := e.Rect(item), e.Rules(item)
	switch {
	case rules.Area > 0 && !e.AsBuilt:
		r.W = allowedWidth(rules, math.Sqrt(rules.Area*place.W/place.H))
		r.H = rules.Area / r.W
		if grid := e.Study.Grid; grid > 0 {
			r.W = grid * max(1, math.Round(r.W/grid))
			r.H = grid * math.Ceil(rules.Area/r.W/grid-slack)
		}
	case rules.Width > 0 && rules.Rotate.Or(true) && (r.W-r.H)*(place.W-place.H) < 0:
		e.rotate(item)
		r = e.Rect(item)
	}
	e.Place(item, centred(place.Centre(), r.W, r.H))
}

// Settle follows up items that were moved: each department joins the group that it now lies in, and bays are
// stacked anew so that they stay full and side by side.
func (e Editor) Settle(moved ...Item) {
	for _, item := range moved {
		if item.Kind == Department {
			e.join(e.Period.Departments[item.Index].Name, e.At(Group, e.Rect(item).Centre(), 1, Item{}))
		}
	}
	e.Period.Groups = slices.DeleteFunc(e.Period.Groups, func(g model.Group) bool { return len(g.Members) == 0 })
	if e.stacksBays() {
		e.stackBays()
	}
}

func (e Editor) join(name string, group Item) {
	if group.Kind == None || slices.Contains(e.Period.Groups[group.Index].Members, name) {
		return
	}
	for i := range e.Period.Groups {
		g := &e.Period.Groups[i]
		if g.Members = slices.DeleteFunc(g.Members, func(member string) bool { return member == name }); i == group.Index {
			g.Members = append(g.Members, name)
		}
	}
}

// stacksBays reports whether the shapes follow from the bays, as they do where every department is only an area.
func (e Editor) stacksBays() bool {
	return e.Study.Bays != nil && len(e.Period.Groups) > 0 && !e.AsBuilt &&
		!slices.ContainsFunc(e.Study.Departments, func(d model.Department) bool { return d.Fixed.Set || d.Width > 0 })
}

func (e Editor) stackBays() {
	bays := e.Period.Groups
	slices.SortStableFunc(bays, func(a, b model.Group) int { return cmp.Compare(a.Rect.Centre().X, b.Rect.Centre().X) })
	x := 0.0
	for i := range bays {
		var members []Item
		area := 0.0
		for _, name := range bays[i].Members {
			if item := e.Find(name); item.Kind != None {
				members, area = append(members, item), area+e.Rules(item).Area
			}
		}
		slices.SortStableFunc(members, func(a, b Item) int { return cmp.Compare(e.Rect(a).Centre().Y, e.Rect(b).Centre().Y) })
		width, y := max(area/bays[i].Rect.H, e.Study.Bays.MinWidth, slack), 0.0
		bays[i].Rect = model.Rect{X: x, W: width, H: bays[i].Rect.H}
		for _, item := range members {
			depth := e.Rules(item).Area / width
			e.Place(item, model.Rect{X: x, Y: y, W: width, H: depth})
			y += depth
		}
		x += width
	}
}

// Magnet draws edges to other edges nearby, or else to a grid.
type Magnet struct {
	xs, ys      []float64
	reach, step float64
}

// Magnet returns the edges of the floor, its walls and columns, and everything but one item. Reach is how near they
// attract, and step the grid; both are in metres. The zero Magnet moves nothing.
func (e Editor) Magnet(floor *model.Floor, except Item, reach, step float64) Magnet {
	m := Magnet{reach: reach, step: step}
	add := func(r model.Rect) { m.xs, m.ys = append(m.xs, r.X, r.Right()), append(m.ys, r.Y, r.Bottom()) }
	if extent, bounded := floor.Extent(); bounded {
		add(extent)
	}
	for y, row := range floor.Rows {
		for x := range len(row) {
			if x > 0 && row[x-1] != row[x] {
				m.xs = append(m.xs, float64(x)*floor.Scale())
			}
			if y > 0 && floor.At(x, y-1) != row[x] {
				m.ys = append(m.ys, float64(y)*floor.Scale())
			}
		}
	}
	slices.Sort(m.xs)
	slices.Sort(m.ys)
	m.xs, m.ys = slices.Compact(m.xs), slices.Compact(m.ys)
	for _, kind := range []Kind{Department, Group, Aisle} {
		for i, r := range e.Rects(kind) {
			member := except.Kind == Group && except.Index < len(e.Period.Groups) && kind == Department && canvas.Contains(e.Rect(except), r.Centre())
			if item := (Item{kind, i}); item != except && !member {
				add(e.keptFrom(except, item))
			}
		}
	}
	return m
}

// keptFrom returns the floor around another item that the clearances of both keep an item out of.
func (e Editor) keptFrom(item, other Item) model.Rect {
	if item.Kind != Department || other.Kind != Department || item.Index >= len(e.Period.Departments) {
		return e.Rect(other)
	}
	own := e.Rules(item).Clearance.Turned(e.Period.Departments[item.Index].Rotation + 180)
	return own.Around(e.Rect(other)).Union(e.room(other))
}

// Rect returns a rectangle, or with no size a point, moved to where it snaps.
func (m Magnet) Rect(r model.Rect) model.Rect {
	r.X, r.Y = m.along(m.xs, r.X, r.W), m.along(m.ys, r.Y, r.H)
	return r
}

// Point returns a point moved to where it snaps.
func (m Magnet) Point(p model.Point) model.Point {
	return m.Rect(model.Rect{X: p.X, Y: p.Y}).Centre()
}

func (m Magnet) along(edges []float64, low, length float64) float64 {
	best, nearest := low, m.reach
	if m.step > 0 {
		best = math.Round(low/m.step) * m.step
	}
	for _, edge := range edges {
		for _, candidate := range []float64{edge, edge - length} {
			if d := math.Abs(candidate - low); d < nearest {
				best, nearest = candidate, d
			}
		}
	}
	return best
}
