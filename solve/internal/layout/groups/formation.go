package groups

import (
	"context"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/blocks"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// formation is the form of groups with both sides in a range, whose members stand on shelves.
type formation struct {
	*study
	turned []Member
}

func newFormation(s *study) formation {
	least, spaces := geom.Least{Side: s.least}, slices.Clone(s.Spaces)
	if !s.Bounded {
		room, side := s.Bounds, s.least*math.Ceil(1+math.Sqrt(float64(len(s.members))))
		spaces = []model.Rect{{X: room.X, Y: room.Y, W: max(room.W, side), H: max(room.H, side)}}
	}
	spaces = slices.DeleteFunc(spaces, func(r model.Rect) bool { return !least.Holds(r) })
	s.rooms, s.stacks = geom.Rooms(spaces, least, mostRooms, geom.Area), true
	return formation{s, turnedMembers(s.members)}
}

// facing returns the members as columns that run one way see them.
func (f formation) facing(across bool) []Member {
	if across {
		return f.turned
	}
	return f.members
}

func (f formation) misfits() model.Problems {
	reasons := f.tooLarge(f.most, f.most, text.T("with its size and shape it fits no group of at most %g × %g m", f.most, f.most))
	if len(f.rooms) == 0 {
		reasons = append(reasons, problem.LayoutFault("formation", text.T("the floor has no free rectangle with sides of at least %g m", f.least)))
	}
	return reasons
}

func (f formation) tooTight() model.Problems {
	all, usable := f.merge(f.singles()), 0.0
	for _, room := range f.rooms {
		usable += geom.Area(room)
	}
	reasons := model.Problems{problem.LayoutFault("formation", text.T(
		"the machines need %.6g of the %.6g m² that groups can use, and no groups with sides from %g to %g m were found to fit",
		all.Area, usable, f.least, f.most))}
	return append(reasons, f.limited(all.Members, text.T("its shape limit makes its group larger than its area alone would"))...)
}

// sketch stands the members on the shelves that the first stage made room for, with no regard to flows.
func (f formation) sketch(group Group, rect model.Rect) (interior, bool) {
	for _, across := range [2]bool{false, true} {
		if rects := new(shelver).Stand(f.facing(across), group.Members, geom.FlipIf(across, rect)); rects != nil {
			for k, r := range rects {
				rects[k] = geom.FlipIf(across, r)
			}
			inside := f.inside(group, rect)
			return interior{rects, inside.Handling(inside.Centres(rects))}, true
		}
	}
	return interior{}, false
}

// improve hands the group to the block solver, as a floor of its own.
func (f formation) improve(ctx context.Context, j job.Job, group Group, rect model.Rect, sketch interior) interior {
	j.Iterations = min(j.Iterations, math.MaxInt/blockIterations) * blockIterations
	ctx, cancel, part := j.Part(ctx, blocks.Share(j, len(group.Members), 1))
	defer cancel()
	if best, err := blocks.Arrange(ctx, f.inside(group, rect), part, nil, problem.Layout{Rects: sketch.rects}); err == nil && best.Cost < sketch.cost {
		return interior{best.State.Rects, best.Cost}
	}
	return sketch
}
