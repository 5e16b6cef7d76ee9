package search

import (
	"math/bits"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// ground is the floor without orders and closures.
type ground struct {
	grid
	free     bitmap
	passable bitmap   // free or path: where a margin may lie
	walkable bitmap   // passable or door: where a finished product may slide
	exits    bitmap   // path or door
	nearPath bitmap   // cells that share an edge with a path
	regions  []bitmap // as in the problem
	doors    []rect
}

func newGround(study *problem.Problem, g grid) *ground {
	floor := study.Floor
	isPath := func(x, y int) bool { return floor.At(x, y) == model.Path }
	isFree := func(c model.Cell) bool { return floor.At(c.X, c.Y) == model.Free }
	isExit := func(c model.Cell) bool {
		return isPath(c.X, c.Y) || slices.ContainsFunc(floor.Doors, func(d model.Door) bool { return d.Rect.Contains(c) })
	}
	site := &ground{
		grid:     g,
		free:     g.cellsWhere(isFree),
		passable: g.cellsWhere(func(c model.Cell) bool { return isFree(c) || isPath(c.X, c.Y) }),
		walkable: g.cellsWhere(func(c model.Cell) bool { return isFree(c) || isExit(c) }),
		exits:    g.cellsWhere(isExit),
		nearPath: g.cellsWhere(func(c model.Cell) bool {
			return isPath(c.X-1, c.Y) || isPath(c.X+1, c.Y) || isPath(c.X, c.Y-1) || isPath(c.X, c.Y+1)
		}),
	}
	for _, region := range study.Regions {
		site.regions = append(site.regions, g.cellsWhere(region.Contains))
	}
	for _, door := range floor.Doors {
		site.doors = append(site.doors, frameRect(door.Rect).moved(g.border, g.border))
	}
	return site
}

// freeIn counts the free cells of a rectangle.
func (g *ground) freeIn(r rect) int {
	count := 0
	for window := r.x0 / g.stride; window*g.stride < r.x1; window++ {
		columns := g.columns(window, r.x0, r.x1)
		for _, row := range g.free[window*g.height:][r.y0:r.y1] {
			count += bits.OnesCount64(row & columns)
		}
	}
	return count
}

// positionsFor returns the positions at which a patch of this size lies inside the grid.
func (g *grid) positionsFor(width, height int) bitmap {
	return g.positionsIn(rect{0, 0, g.width - width + 1, g.height - height + 1})
}

// keepTouching keeps the positions at which some cell of the mask lies on a set cell.
func (positions bitmap) keepTouching(shape mask, cells bitmap) {
	for word, v := range positions {
		var touching uint64
		for i := 0; i < len(shape) && v&^touching != 0; i++ {
			under := cells[word+shape[i].word]
			for rest := shape[i].bits; rest != 0 && under != 0; rest &= rest - 1 {
				touching |= under >> bits.TrailingZeros64(rest)
			}
		}
		positions[word] = v & touching
	}
}

// closure is a [model.Closure] on the grid, to be painted at (0, 0).
type closure struct {
	cells    mask
	from, to int
}

func (g *grid) closures(floor *model.Floor) []closure {
	var list []closure
	for _, c := range floor.Closures {
		x, y := c.Rect.X+g.border, c.Rect.Y+g.border
		r := rect{x, y, x + c.Rect.W, y + c.Rect.H}.meet(g.whole())
		if !r.empty() && c.To >= max(1, c.From) {
			list = append(list, closure{g.maskOf(g.positionsIn(r)), max(1, c.From), c.To + 1})
		}
	}
	return list
}

// maskOf returns the set cells as a mask to be painted at (0, 0).
func (g *grid) maskOf(m bitmap) mask {
	var cells mask
	own := g.columns(0, 0, g.stride)
	for word, v := range m {
		if v&own != 0 {
			cells = append(cells, maskRow{word, v & own})
		}
	}
	return cells
}
