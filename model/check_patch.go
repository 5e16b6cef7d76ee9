package model

// cellSet is a set of cells that can be listed and looked up.
type cellSet struct {
	cells []Cell
	box   CellRect
	holds []bool // over the box, row by row
}

func newCellSet(cells []Cell) cellSet {
	if len(cells) == 0 {
		return cellSet{}
	}
	low, high := cells[0], cells[0]
	for _, c := range cells {
		low, high = Cell{min(low.X, c.X), min(low.Y, c.Y)}, Cell{max(high.X, c.X), max(high.Y, c.Y)}
	}
	set := cellSet{cells: cells, box: CellRect{low.X, low.Y, high.X - low.X + 1, high.Y - low.Y + 1}}
	set.holds = make([]bool, set.box.W*set.box.H)
	for _, c := range cells {
		set.holds[(c.Y-low.Y)*set.box.W+c.X-low.X] = true
	}
	return set
}

func (s *cellSet) contains(c Cell) bool {
	return s.box.Contains(c) && s.holds[s.box.index(c)]
}

// index numbers the cells of a rectangle row by row.
func (r CellRect) index(c Cell) int { return (c.Y-r.Y)*r.W + c.X - r.X }

// margin returns the cells around the set, up to a width, diagonals included.
func (s *cellSet) margin(width int) cellSet {
	if width <= 0 {
		return cellSet{}
	}
	var cells []Cell
	around := CellRect{s.box.X - width, s.box.Y - width, s.box.W + 2*width, s.box.H + 2*width}
	seen := make([]bool, around.W*around.H)
	for _, c := range s.cells {
		seen[around.index(c)] = true
	}
	for ring := s.cells; width > 0; width-- {
		first := len(cells)
		for _, c := range ring {
			for _, step := range [...]Cell{{-1, -1}, {0, -1}, {1, -1}, {-1, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}} {
				if next := c.plus(step); !seen[around.index(next)] {
					seen[around.index(next)] = true
					cells = append(cells, next)
				}
			}
		}
		ring = cells[first:]
	}
	return newCellSet(cells)
}

var sideSteps = [...]Cell{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}

func (c Cell) plus(other Cell) Cell  { return Cell{c.X + other.X, c.Y + other.Y} }
func (c Cell) minus(other Cell) Cell { return Cell{c.X - other.X, c.Y - other.Y} }

// gap returns the larger of the clear distances along x and y; it is negative where the rectangles overlap.
func (r CellRect) gap(other CellRect) int {
	return max(r.X-other.X-other.W, other.X-r.X-r.W, r.Y-other.Y-other.H, other.Y-r.Y-r.H)
}

// shape is one step of an area, turned, with its frame at the origin.
type shape struct{ filled, margin cellSet }

type shapeKey struct {
	area *Area
	step int
	turn Placement
}

func (c *assemblyCheck) shape(area *Area, step int, at Placement) *shape {
	key := shapeKey{area, step, Placement{Rotation: at.Rotation, Mirror: at.Mirror, Variant: at.Variant}}
	known := c.shapes[key]
	if known == nil {
		known = &shape{filled: newCellSet(area.Cells(step, key.turn))}
		known.margin = known.filled.margin(min(area.Clearance, MaxClearance))
		c.shapes[key] = known
	}
	return known
}

// patch is a shape that stands unchanged on the floor from one period to another.
type patch struct {
	*shape
	stay     int
	area     *Area
	step     int
	asFound  bool // see [Order.Place]
	place    Placement
	from, to int
	reach    CellRect // around the filled cells and the margin, on the floor
}

func (p patch) origin() Cell { return Cell{p.place.X, p.place.Y} }

// where returns the floor cells of a part of the patch that meet a condition.
func (p patch) where(part *cellSet, condition func(Cell) bool) []Cell {
	var found []Cell
	for _, c := range part.cells {
		if c = c.plus(p.origin()); condition(c) {
			found = append(found, c)
		}
	}
	return found
}

// under returns the floor cells of a part of the patch that another patch fills.
func (p patch) under(part *cellSet, other patch) []Cell {
	shift, box := other.origin().minus(p.origin()), other.filled.box
	if part.box.gap(CellRect{box.X + shift.X, box.Y + shift.Y, box.W, box.H}) >= 0 {
		return nil
	}
	return p.where(part, other.fills)
}

func (p patch) fills(c Cell) bool { return p.filled.contains(c.minus(p.origin())) }

func (c *assemblyCheck) addPatches(index int) {
	stay := c.stays[index]
	for a := range stay.Product.Areas {
		area, starts := &stay.Product.Areas[a], stay.changes(a)
		for i, from := range starts {
			one := patch{stay: index, area: area, place: stay.Placement(a, from), from: from, to: stay.Planned.End}
			if i+1 < len(starts) {
				one.to = starts[i+1] - 1
			} else if a == 0 {
				one.to = stay.Leaves()
			}
			one.step, one.asFound = stay.Planned.StepAt(from), (a == 0 || area.Attach.Set) && c.asFound(stay, from)
			if one.shape = c.shape(area, one.step, one.place); len(one.filled.cells) == 0 {
				continue
			}
			box, margin := one.filled.box, area.Clearance
			one.reach = CellRect{box.X + one.place.X - margin, box.Y + one.place.Y - margin, box.W + 2*margin, box.H + 2*margin}
			c.patches = append(c.patches, one)
		}
	}
}
