package geom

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
