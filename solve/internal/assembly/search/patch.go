package search

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// patch is a plain set of cells, from which masks and boxes are compiled.
type patch struct {
	width, height int
	on            []bool
}

// newPatch holds the cells, seen from the top left corner of bounds.
func newPatch(bounds rect, cells []model.Cell) patch {
	p := patch{width: bounds.x1 - bounds.x0, height: bounds.y1 - bounds.y0, on: make([]bool, bounds.cells())}
	for _, c := range cells {
		p.on[(c.Y-bounds.y0)*p.width+c.X-bounds.x0] = true
	}
	return p
}

// around returns the smallest rectangle that holds r and the cells with a margin.
func around(r rect, cells []model.Cell, margin int) rect {
	for _, c := range cells {
		one := rect{c.X - margin, c.Y - margin, c.X + margin + 1, c.Y + margin + 1}
		if r.empty() {
			r = one
		}
		r = r.join(one)
	}
	return r
}

func (p patch) count() int {
	count := 0
	for _, on := range p.on {
		if on {
			count++
		}
	}
	return count
}

func (p patch) with(other patch) patch {
	p.on = slices.Clone(p.on)
	for i, on := range other.on {
		p.on[i] = p.on[i] || on
	}
	return p
}

func (p patch) without(other patch) patch {
	p.on = slices.Clone(p.on)
	for i, on := range other.on {
		p.on[i] = p.on[i] && !on
	}
	return p
}

// spread adds the cells up to dx to the sides and dy above and below. The patch must have room for them.
func (p patch) spread(dx, dy int) patch {
	for _, pass := range [][2]int{{dx, 1}, {dy, p.width}} {
		reach, pitch, from := pass[0], pass[1], p.on
		p.on = make([]bool, len(from))
		for i, on := range from {
			for d := -reach; on && d <= reach; d++ {
				p.on[i+d*pitch] = true
			}
		}
	}
	return p
}

// ring returns the cells that share an edge with the patch.
func (p patch) ring() patch { return p.spread(1, 0).with(p.spread(0, 1)).without(p) }

// chunk returns the rows of the patch's columns that belong to one window.
func (g *grid) chunk(p patch, window int) []uint64 {
	rows, first := make([]uint64, p.height), window*g.stride
	for y := range rows {
		for x, on := range p.on[y*p.width+first : y*p.width+min(p.width, first+g.stride)] {
			if on {
				rows[y] |= 1 << x
			}
		}
	}
	return rows
}

func (g *grid) mask(p patch) mask {
	var cells mask
	for window := 0; window*g.stride < p.width; window++ {
		for y, row := range g.chunk(p, window) {
			if row != 0 {
				cells = append(cells, maskRow{window*g.height + y, row})
			}
		}
	}
	return cells
}

// boxes covers the patch with rectangles that may overlap, the largest first.
func (g *grid) boxes(p patch, step int) []box {
	var list []box
	for window := 0; window*g.stride < p.width; window++ {
		for _, b := range coverRows(g.chunk(p, window)) {
			b.word, b.step = b.word+window*g.height, step
			list = append(list, b)
		}
	}
	slices.SortStableFunc(list, largerBox)
	return list
}

func largerBox(a, b box) int { return cmp.Compare(b.width*b.height, a.width*a.height) }

// coverRows stretches each run of cells up and down as far as it goes.
func coverRows(rows []uint64) []box {
	var list []box
	for y, rest := range rows {
		for rest != 0 {
			shift := bits.TrailingZeros64(rest)
			width := bits.TrailingZeros64(^(rest >> shift))
			run := uint64(1<<width-1) << shift
			rest &^= run
			top, bottom := y, y+1
			for top > 0 && rows[top-1]&run == run {
				top--
			}
			for bottom < len(rows) && rows[bottom]&run == run {
				bottom++
			}
			if b := (box{word: top, shift: shift, width: width, height: bottom - top, run: newRun(width)}); !slices.Contains(list, b) {
				list = append(list, b)
			}
		}
	}
	return list
}
