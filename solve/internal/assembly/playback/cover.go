package playback

import (
	"iter"
	"math/bits"

	"github.com/hallplan/hallplan/model"
)

// mask is a set of cells, as rows of bits over its box.
type mask struct {
	box   model.CellRect
	words int // per row
	bits  []uint64
}

// newMask returns the cells and all within a margin of them, diagonals included.
func newMask(cells []model.Cell, margin int) mask {
	var box model.CellRect
	for _, c := range cells {
		box = around(box, model.CellRect{X: c.X - margin, Y: c.Y - margin, W: 2*margin + 1, H: 2*margin + 1})
	}
	m := mask{box: box, words: box.W/64 + 2}
	m.bits = make([]uint64, m.words*box.H)
	for _, c := range cells {
		for x := c.X - margin - box.X; x <= c.X+margin-box.X; x++ {
			m.bits[(c.Y-margin-box.Y)*m.words+x/64] |= 1 << (x % 64)
		}
	}
	for range 2 * margin {
		for i := len(m.bits) - 1; i >= m.words; i-- {
			m.bits[i] |= m.bits[i-m.words]
		}
	}
	return m
}

func around(a, b model.CellRect) model.CellRect {
	if a.W == 0 {
		return b
	}
	x, y := min(a.X, b.X), min(a.Y, b.Y)
	return model.CellRect{X: x, Y: y, W: max(a.X+a.W, b.X+b.W) - x, H: max(a.Y+a.H, b.Y+b.H) - y}
}

// common returns the overlap of two rectangles; without one, W or H is not above 0.
func common(a, b model.CellRect) model.CellRect {
	x, y := max(a.X, b.X), max(a.Y, b.Y)
	return model.CellRect{X: x, Y: y, W: min(a.X+a.W, b.X+b.W) - x, H: min(a.Y+a.H, b.Y+b.H) - y}
}

func (m mask) movedTo(at model.Placement) mask {
	m.box.X, m.box.Y = m.box.X+at.X, m.box.Y+at.Y
	return m
}

// run returns the 64 cells from one in the box rightwards, but none from the column end on.
func (m *mask) run(x, y, end int) uint64 {
	i, shift := (y-m.box.Y)*m.words+(x-m.box.X)/64, (x-m.box.X)%64
	return (m.bits[i]>>shift | m.bits[i+1]<<(64-shift)) & (1<<min(64, end-x) - 1)
}

func (m *mask) meets(other *mask) bool {
	both := common(m.box, other.box)
	for y, end := both.Y, both.X+both.W; y < both.Y+both.H && both.W > 0; y++ {
		for x := both.X; x < end; x += 64 {
			if m.run(x, y, end)&other.run(x, y, end) != 0 {
				return true
			}
		}
	}
	return false
}

// within lists the cells that lie in a rectangle, by their number in it.
func (m *mask) within(rect model.CellRect) iter.Seq[int] {
	return func(yield func(int) bool) {
		both := common(m.box, rect)
		for y, end := both.Y, both.X+both.W; y < both.Y+both.H; y++ {
			for x := both.X; x < end; x += 64 {
				for run := m.run(x, y, end); run != 0; run &= run - 1 {
					if !yield((y-rect.Y)*rect.W + x - rect.X + bits.TrailingZeros64(run)) {
						return
					}
				}
			}
		}
	}
}

// closedBy appends the closures that cover any of the cells.
func (m *mask) closedBy(floor *model.Floor, closures []model.Closure) []model.Closure {
	for _, closure := range floor.Closures {
		for range m.within(closure.Rect) {
			closures = append(closures, closure)
			break
		}
	}
	return closures
}

// cover is the floor that one area takes in a phase.
type cover struct {
	fill, reach mask // reach is the fill with its clearance
	asFound     bool // two such covers need not keep their clearance from each other
}

func (c *cover) clashes(other *cover) bool {
	if c.asFound && other.asFound {
		return c.fill.meets(&other.fill)
	}
	return c.fill.meets(&other.reach) || c.reach.meets(&other.fill)
}

// covers remembers the cover of each area's step, turned, with its frame at the origin.
type covers map[coverKey]cover

type coverKey struct {
	area *model.Area
	step int
	turn model.Placement
}

func (known covers) of(area *model.Area, step int, at model.Placement) cover {
	key := coverKey{area, step, model.Placement{Rotation: at.Rotation, Mirror: at.Mirror, Variant: at.Variant}}
	c, found := known[key]
	if !found {
		cells := area.Cells(step, key.turn)
		c = cover{fill: newMask(cells, 0), reach: newMask(cells, area.Clearance)}
		known[key] = c
	}
	return cover{fill: c.fill.movedTo(at), reach: c.reach.movedTo(at)}
}
