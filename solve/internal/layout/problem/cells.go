package problem

import (
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// maximalRects returns the maximal rectangles of the cells that are open, in metres. Each row is the foot of a
// histogram of open cells; a bar's rectangle is maximal if the next row cannot extend it.
func maximalRects(floor *model.Floor, least geom.Least, open func(x, y int) bool) []model.Rect {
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
