package search

import (
	"math/bits"

	"github.com/hallplan/hallplan/model"
)

const wordBits = 64

// grid lays the floor, with a blocked border, out in words. A window is 64 columns, a word to a row. Windows begin
// stride columns apart and so overlap: whatever starts in a window's first stride columns, and is narrow enough,
// lies wholly inside it and is tested without carrying bits between words. Wider shapes are cut into chunks of
// stride columns.
type grid struct {
	width, height   int
	border          int
	stride, windows int
}

// bitmap holds a bit for each cell or position of a grid: window by window, and in each row by row.
type bitmap []uint64

// rect is a rectangle of cells or positions on a grid.
type rect struct{ x0, y0, x1, y1 int }

func (r rect) meet(o rect) rect {
	return rect{max(r.x0, o.x0), max(r.y0, o.y0), min(r.x1, o.x1), min(r.y1, o.y1)}
}

func (r rect) join(o rect) rect {
	return rect{min(r.x0, o.x0), min(r.y0, o.y0), max(r.x1, o.x1), max(r.y1, o.y1)}
}

func (r rect) grown(by int) rect { return rect{r.x0 - by, r.y0 - by, r.x1 + by, r.y1 + by} }

func (r rect) holds(o rect) bool { return r.meet(o) == o }

func (r rect) empty() bool { return r.x0 >= r.x1 || r.y0 >= r.y1 }

func (r rect) cells() int { return (r.x1 - r.x0) * (r.y1 - r.y0) }

func newGrid(floor *model.Floor, border, widestShape int) grid {
	w, h := floor.Size()
	g := grid{width: w + 2*border, height: h + 2*border, border: border, stride: wordBits}
	if g.width > wordBits {
		g.stride = max(wordBits/2, wordBits+1-widestShape)
	}
	g.windows = (g.width + g.stride - 1) / g.stride
	return g
}

func (g *grid) words() int { return g.windows * g.height }

func (g *grid) whole() rect { return rect{0, 0, g.width, g.height} }

// locate returns the word and the bit of a position.
func (g *grid) locate(x, y int) (word int, bit uint) {
	if x < g.stride {
		return y, uint(x)
	}
	return x/g.stride*g.height + y, uint(x % g.stride)
}

// windowOf returns the window of a position's column. Most floors need no division for that.
func (g *grid) windowOf(x int) int {
	if x < g.stride {
		return 0
	}
	return x / g.stride
}

func (g *grid) has(m bitmap, x, y int) bool {
	if x < 0 || y < 0 || x >= g.width || y >= g.height {
		return false
	}
	word, bit := g.locate(x, y)
	return m[word]>>bit&1 != 0
}

// columns returns the bits of a window that stand for the positions from x0 to x1.
func (g *grid) columns(window, x0, x1 int) uint64 {
	low, high := max(0, x0-window*g.stride), min(g.stride, x1-window*g.stride)
	if low >= high {
		return 0
	}
	return (1<<(high-low) - 1) << low
}

// cellsWhere returns the floor cells that meet a condition.
func (g *grid) cellsWhere(condition func(model.Cell) bool) bitmap {
	m := make(bitmap, g.words())
	for y := g.border; y < g.height-g.border; y++ {
		for x := g.border; x < g.width-g.border; {
			word, bit := g.locate(x, y)
			var row uint64
			for ; int(bit) < g.stride && x < g.width-g.border; x, bit = x+1, bit+1 {
				if condition(model.Cell{X: x - g.border, Y: y - g.border}) {
					row |= 1 << bit
				}
			}
			g.set(m, mask{{0, row}}, word, 0)
		}
	}
	return m
}

// positionsIn returns the positions of a rectangle.
func (g *grid) positionsIn(r rect) bitmap {
	m := make(bitmap, g.words())
	for window := range g.windows {
		for y := r.y0; y < r.y1; y++ {
			m[window*g.height+y] = g.columns(window, r.x0, r.x1)
		}
	}
	return m
}

// boundsOf returns the rectangle around the set positions.
func (g *grid) boundsOf(m bitmap) rect {
	r := rect{g.width, g.height, 0, 0}
	for word, v := range m {
		if v != 0 {
			x, y := word/g.height*g.stride, word%g.height
			r = r.join(rect{x + bits.TrailingZeros64(v), y, x + bits.Len64(v), y + 1})
		}
	}
	return r
}

// mask is a set of cells, as the words that it covers when it stands at position (0, 0).
type mask []maskRow

type maskRow struct {
	word int
	bits uint64
}

// set turns a mask's cells on, in every window that shows them.
func (g *grid) set(m bitmap, cells mask, word int, bit uint) {
	for _, row := range cells {
		i, v := word+row.word, row.bits<<(bit%wordBits)
		m[i] |= v
		if g.windows > 1 {
			g.setOverlaps(m, i, v)
		}
	}
}

func (g *grid) setOverlaps(m bitmap, i int, v uint64) {
	if i >= g.height {
		m[i-g.height] |= v << (uint(g.stride) % wordBits)
	}
	if i+g.height < len(m) {
		m[i+g.height] |= v >> (uint(g.stride) % wordBits)
	}
}

// clear turns a mask's cells off, in every window that shows them.
func (g *grid) clear(m bitmap, cells mask, word int, bit uint) {
	for _, row := range cells {
		i, v := word+row.word, row.bits<<(bit%wordBits)
		m[i] &^= v
		if g.windows > 1 {
			g.clearOverlaps(m, i, v)
		}
	}
}

func (g *grid) clearOverlaps(m bitmap, i int, v uint64) {
	if i >= g.height {
		m[i-g.height] &^= v << (uint(g.stride) % wordBits)
	}
	if i+g.height < len(m) {
		m[i+g.height] &^= v >> (uint(g.stride) % wordBits)
	}
}

func (cells mask) count() int {
	count := 0
	for _, row := range cells {
		count += bits.OnesCount64(row.bits)
	}
	return count
}

// countOff returns how many of a mask's cells are off.
func (cells mask) countOff(m bitmap, word int, bit uint) int {
	count := 0
	for _, row := range cells {
		count += bits.OnesCount64(row.bits << (bit % wordBits) &^ m[word+row.word])
	}
	return count
}

// liesOn reports whether all of a mask's cells are on.
func (cells mask) liesOn(m bitmap, word int, bit uint) bool {
	var off uint64
	for _, row := range cells {
		off |= row.bits << (bit % wordBits) &^ m[word+row.word]
	}
	return off == 0
}

// run is a length of up to 64 as the shifts that, each ANDed in turn, erode a word by it.
type run [6]uint8

func newRun(length int) run {
	var shifts run
	for i, have := 0, 1; have < length; i++ {
		shifts[i] = uint8(min(have, length-have))
		have += int(shifts[i])
	}
	return shifts
}

// erode keeps the bits at which a run of set bits begins.
func (r *run) erode(v uint64) uint64 {
	v &= v >> (r[0] % wordBits)
	v &= v >> (r[1] % wordBits)
	v &= v >> (r[2] % wordBits)
	for i := 3; i < len(r) && r[i] != 0; i++ {
		v &= v >> (r[i] % wordBits)
	}
	return v
}

// box is a rectangle of a shape's cells. A shape fits where all the boxes that cover it do.
type box struct {
	word, shift   int // its top left corner, from the shape's position
	width, height int
	step          int
	run           run // of its width
}

// fits returns the positions of one word at which the box lies on set cells.
func (b *box) fits(m bitmap, word int) uint64 {
	v := ^uint64(0)
	for _, row := range m[word+b.word:][:b.height] {
		v &= row
	}
	return b.run.erode(v) >> (uint(b.shift) % wordBits)
}

// narrow keeps the positions at which all boxes lie on set cells.
func (positions bitmap) narrow(boxes []box, cells bitmap) {
	for word, v := range positions {
		positions[word] = fitAll(v, boxes, cells, word)
	}
}

func fitAll(positions uint64, boxes []box, cells bitmap, word int) uint64 {
	for i := 0; i < len(boxes) && positions != 0; i++ {
		positions &= boxes[i].fits(cells, word)
	}
	return positions
}

func (m bitmap) and(other bitmap) {
	for i := range m {
		m[i] &= other[i]
	}
}

func (m bitmap) empty() bool {
	for _, v := range m {
		if v != 0 {
			return false
		}
	}
	return true
}
