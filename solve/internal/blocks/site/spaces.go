package site

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Least is the size below which a space is of no use.
type Least struct{ Side, Area float64 }

// Holds reports whether a space is large enough.
func (l Least) Holds(r model.Rect) bool {
	return r.W > Tolerance && r.H > Tolerance && r.W >= l.Side-Tolerance && r.H >= l.Side-Tolerance &&
		(r.W+Tolerance)*(r.H+Tolerance) >= l.Area
}

// Carve takes an obstacle out of a region that is given by its maximal rectangles, and returns those of the rest.
// It reuses the memory of spaces.
func Carve(spaces []model.Rect, obstacle model.Rect, least Least) []model.Rect {
	var buffer [32]model.Rect
	pieces, kept := buffer[:0], spaces[:0]
	for _, s := range spaces {
		if !Overlap(s, obstacle) {
			kept = append(kept, s)
			continue
		}
		for _, piece := range [4]model.Rect{
			{X: s.X, Y: s.Y, W: obstacle.X - s.X, H: s.H},
			{X: obstacle.Right(), Y: s.Y, W: s.Right() - obstacle.Right(), H: s.H},
			{X: s.X, Y: s.Y, W: s.W, H: obstacle.Y - s.Y},
			{X: s.X, Y: obstacle.Bottom(), W: s.W, H: s.Bottom() - obstacle.Bottom()},
		} {
			if least.Holds(piece) {
				pieces = append(pieces, piece)
			}
		}
	}
	for i, piece := range pieces {
		if !WithinAny(piece, pieces[i+1:]) && !WithinAny(piece, kept) {
			kept = append(kept, piece)
		}
	}
	return kept
}

// Without returns the maximal rectangles of a region less the obstacles, in new memory.
func Without(spaces, obstacles []model.Rect, least Least) []model.Rect {
	spaces = slices.Clone(spaces)
	for _, obstacle := range obstacles {
		spaces = Carve(spaces, obstacle, least)
	}
	return spaces
}

// Rooms splits a region into rectangles that do not overlap, always taking the one of the highest worth next.
func Rooms(spaces []model.Rect, least Least, most int, worth func(model.Rect) float64) []model.Rect {
	var rooms []model.Rect
	spaces = slices.Clone(spaces)
	for len(spaces) > 0 && len(rooms) < most {
		best, bestWorth := spaces[0], worth(spaces[0])
		for _, space := range spaces[1:] {
			if w := worth(space); w > bestWorth {
				best, bestWorth = space, w
			}
		}
		rooms = append(rooms, best)
		spaces = Carve(spaces, best, least)
	}
	return rooms
}

// Area returns a rectangle's area.
func Area(r model.Rect) float64 { return r.W * r.H }

// maximalRects returns the maximal rectangles of the cells that are open, in metres. Each row is the foot of a
// histogram of open cells; a bar's rectangle is maximal if the next row cannot extend it.
func maximalRects(floor *model.Floor, least Least, open func(x, y int) bool) []model.Rect {
	type bar struct{ x, height int }
	w, h := floor.Size()
	heights, closedBelow := make([]int, w+1), make([]int, w+1)
	var rects []model.Rect
	var stack []bar
	for y := range h {
		for x := range w {
			if heights[x]++; !open(x, y) {
				heights[x] = 0
			}
			if closedBelow[x+1] = closedBelow[x]; y+1 == h || !open(x, y+1) {
				closedBelow[x+1]++
			}
		}
		for x, height := range heights {
			start := x
			for len(stack) > 0 && stack[len(stack)-1].height > height {
				top := stack[len(stack)-1]
				stack, start = stack[:len(stack)-1], top.x
				r := model.CellRect{X: top.x, Y: y + 1 - top.height, W: x - top.x, H: top.height}.Metres(floor.Scale())
				if closedBelow[x] > closedBelow[top.x] && least.Holds(r) {
					rects = append(rects, r)
				}
			}
			if height > 0 && (len(stack) == 0 || stack[len(stack)-1].height < height) {
				stack = append(stack, bar{start, height})
			}
		}
	}
	return rects
}

// paintedWalls returns the straight stretches of the border between free cells and the outside.
func paintedWalls(floor *model.Floor) []model.Rect {
	isWall := func(a, b byte) bool {
		return a == model.Free && b == model.Outside || a == model.Outside && b == model.Free
	}
	w, h := floor.Size()
	var walls []model.Rect
	above := make([]int, w+1) // the length of the upright wall that ends above each corner
	for y := 0; y <= h; y++ {
		left := 0
		for x := 0; x <= w; x++ {
			here := floor.At(x, y)
			if isWall(here, floor.At(x, y-1)) {
				left++
			} else if left > 0 {
				walls, left = append(walls, model.CellRect{X: x - left, Y: y, W: left}.Metres(floor.Scale())), 0
			}
			if isWall(here, floor.At(x-1, y)) {
				above[x]++
			} else if n := above[x]; n > 0 {
				walls, above[x] = append(walls, model.CellRect{X: x, Y: y - n, H: n}.Metres(floor.Scale())), 0
			}
		}
	}
	return walls
}
