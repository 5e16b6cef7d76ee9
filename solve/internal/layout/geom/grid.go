package geom

import (
	"math"

	"github.com/hallplan/hallplan/model"
)

// Grid is the distance between grid lines. The zero grid holds every value.
type Grid float64

// Down returns the last line at or before v.
func (g Grid) Down(v float64) float64 {
	if g == 0 {
		return v
	}
	return math.Floor((v+Tolerance/4)/float64(g)) * float64(g)
}

// Up returns the first line at or after v.
func (g Grid) Up(v float64) float64 { return 0 - g.Down(-v) }

// Round returns the nearest line.
func (g Grid) Round(v float64) float64 { return g.Down(v + float64(g)/2) }

// Holds reports whether v is on a line.
func (g Grid) Holds(v float64) bool { return math.Abs(g.Round(v)-v) <= Tolerance*float64(g) }

// Outer returns the smallest rectangle on the grid around r.
func (g Grid) Outer(r model.Rect) model.Rect { return g.snap(r, g.Down, g.Up) }

// Inner returns the largest rectangle on the grid within r.
func (g Grid) Inner(r model.Rect) model.Rect { return g.snap(r, g.Up, g.Down) }

// Nearest returns r with each edge on the nearest line.
func (g Grid) Nearest(r model.Rect) model.Rect { return g.snap(r, g.Round, g.Round) }

func (g Grid) snap(r model.Rect, start, end func(float64) float64) model.Rect {
	if g == 0 {
		return r
	}
	x, y := start(r.X), start(r.Y)
	return model.Rect{X: x, Y: y, W: end(r.Right()) - x, H: end(r.Bottom()) - y}
}

// Shrink returns the spaces cut back to the grid, without those that are then too small.
func (g Grid) Shrink(spaces []model.Rect, least Least) (kept []model.Rect) {
	for _, space := range spaces {
		if inner := g.Inner(space); least.Holds(inner) {
			kept = append(kept, inner)
		}
	}
	return kept
}
