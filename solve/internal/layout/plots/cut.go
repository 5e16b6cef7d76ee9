package plots

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

const (
	mostPlots = 400
	// A room is cut at random so many times, for cuts that pass through no department that stands already.
	cutTrials = 30
)

// cut returns some kept plots with random ones on the rest of the floor, or nil if some department would have none.
func (s *Search) cut(random *rand.Rand, kept []model.Rect) (plots []model.Rect) {
	bays, least := s.Uses(problem.Bays), geom.Least{Side: s.GroupSides.MinW}
	if bays {
		least = geom.Least{}
	}
	standing, spaces, plots := s.standing(), geom.Without(s.Spaces, kept, least), slices.Clone(kept)
	narrow := func(r model.Rect) bool { return r.W < s.GroupSides.MinW-geom.Tolerance || !least.Holds(r) }
	take := func(plot model.Rect) { plots, spaces = append(plots, plot), geom.Carve(spaces, plot, least) }
	upright := 1.0 // how much a room's height counts against its width
	if bays || random.IntN(2) == 0 {
		upright = 3
	}
	for spaces = slices.DeleteFunc(spaces, narrow); len(spaces) > 0 && len(plots) < mostPlots; spaces = slices.DeleteFunc(spaces, narrow) {
		room := geom.Rooms(spaces, least, 1, func(r model.Rect) float64 {
			return r.W * r.W * math.Pow(r.H, upright) * (1 + random.Float64())
		})[0]
		for _, column := range s.strips(random, room, standing) {
			if bays {
				take(column)
				continue
			}
			for _, plot := range s.strips(random, geom.Flip(column), flipped(standing)) {
				take(geom.Flip(plot))
			}
		}
		spaces = geom.Carve(spaces, room, least)
	}
	for i := range s.Departments {
		if d := &s.Departments[i]; len(d.Holding(plots)) == 0 || d.Fixed.Set && !geom.WithinAny(d.Fixed.Value, plots) {
			return nil
		}
	}
	return plots
}

// loosened returns the groups of a layout, all but a few, each grown at random into the floor around it.
func (s *Search) loosened(random *rand.Rand, groups []model.Group) (plots []model.Rect) {
	dropped := groups[random.IntN(len(groups))].Rect
	reach := s.GroupSides.MaxW * (random.Float64() - 0.5)
	for _, group := range groups {
		if geom.Gap(group.Rect, dropped) > reach {
			plots = append(plots, group.Rect)
		}
	}
	for _, k := range random.Perm(len(plots)) {
		plot := plots[k]
		free := geom.Without(s.Spaces, slices.Delete(slices.Clone(plots), k, k+1), geom.Least{Side: min(plot.W, plot.H)})
		if free = slices.DeleteFunc(free, func(space model.Rect) bool { return !geom.Within(plot, space) }); len(free) == 0 {
			continue
		}
		space := free[random.IntN(len(free))]
		if plots[k] = s.widened(random, plot, space); !s.Uses(problem.Bays) {
			plots[k] = geom.Flip(s.widened(random, geom.Flip(plots[k]), geom.Flip(space)))
		}
	}
	return plots
}

// widened returns a plot grown along x within a space, by up to about a department on either side.
func (s *Search) widened(random *rand.Rand, plot, space model.Rect) model.Rect {
	spare := max(0, s.GroupSides.MaxW-plot.W) / 2
	left := min(s.Grid.Down(2*random.Float64()*s.TypicalSide()), max(0, plot.X-space.X), spare)
	right := min(s.Grid.Down(2*random.Float64()*s.TypicalSide()), max(0, space.Right()-plot.Right()), 2*spare-left)
	plot.X, plot.W = plot.X-left, plot.W+left+right
	return plot
}

// standing returns the departments that are fixed, or that had better stay.
func (s *Search) standing() (rects []model.Rect) {
	for i := range s.Departments {
		if d := &s.Departments[i]; d.Fixed.Set {
			rects = append(rects, d.Fixed.Value)
		} else if d.Start != nil {
			rects = append(rects, d.Start.Rect)
		}
	}
	return rects
}

func flipped(rects []model.Rect) []model.Rect {
	rects = slices.Clone(rects)
	for k, r := range rects {
		rects[k] = geom.Flip(r)
	}
	return rects
}

// strips cuts a room along x into pieces of an allowed width. Where they cannot fill it, the rest is left over.
func (s *Search) strips(random *rand.Rand, room model.Rect, standing []model.Rect) (best []model.Rect) {
	fewest := math.MaxInt
	for trial := 0; trial < cutTrials && fewest > 0; trial++ {
		strips, split := s.randomStrips(random, room), 0
		for _, r := range standing {
			if m := geom.Meet(r, room); geom.Overlap(r, room) && !geom.WithinAny(m, strips) {
				split++
			}
		}
		if split < fewest {
			best, fewest = strips, split
		}
	}
	return best
}

func (s *Search) randomStrips(random *rand.Rand, room model.Rect) (strips []model.Rect) {
	least, most := max(s.GroupSides.MinW, s.GroupSides.MaxW/4), s.GroupSides.MaxW
	count := min(mostPlots, math.Ceil(room.W/most-1e-9)+float64(random.IntN(4)/3))
	count = max(1, min(count, math.Floor(room.W/least+1e-9)))
	spare := max(0, room.W-count*most)
	x, left := room.X+spare*float64(random.IntN(2)), room.W-spare
	for ; count > 0; count-- {
		lo, hi := max(least, left-(count-1)*most), min(most, left-(count-1)*least)
		w := left
		if count > 1 {
			w = geom.Clamp(s.Grid.Round(x+lo+random.Float64()*(hi-lo))-x, lo, hi)
		}
		strips = append(strips, model.Rect{X: x, Y: room.Y, W: w, H: room.H})
		x, left = x+w, left-w
	}
	return strips
}
