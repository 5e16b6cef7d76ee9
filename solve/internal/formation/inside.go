package formation

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/blocks/site"
	"github.com/hallplan/hallplan/solve/internal/flexbay"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// insideRounds is enough for the handful of machines in one group.
const insideRounds = 8

// shelves is the geometry of the second stage: each column of the structure is a shelf of single machines, and
// flows that leave the group end at its centre.
type shelves struct {
	*flexbay.Problem
	turned []flexbay.Member
	rect   model.Rect
	chosen []int
}

func (s *study) inside(group flexbay.Group, rect model.Rect) *shelves {
	g := &shelves{Problem: s.Inside(group), rect: rect}
	g.turned, g.Anchors[0] = flexbay.Turned(g.Members), rect.Centre()
	g.NewGeometry = func() flexbay.Geometry { return g }
	return g
}

func (g *shelves) members(across bool) []flexbay.Member {
	if across {
		return g.turned
	}
	return g.Members
}

// packed shelves the machines in the given order as low as possible.
func (g *shelves) packed(order []int, across bool) flexbay.Structure {
	structure := flexbay.Structure{Across: across}
	for _, shelf := range new(flexbay.Shelver).Shelves(g.members(across), order, site.FlipIf(across, g.rect).W) {
		var singles []flexbay.Group
		for _, member := range shelf {
			singles = append(singles, g.NewGroup(member))
		}
		structure.AddColumn(0, singles...)
	}
	return structure
}

// first returns the packing that the first stage made room for.
func (g *shelves) first() flexbay.Result {
	order := g.Merge(g.Singles()).Members
	if result := g.Evaluate(g.packed(order, false)); result.Found {
		return result
	}
	return g.Evaluate(g.packed(order, true))
}

// Outline implements [flexbay.Geometry].
func (g *shelves) Outline(rng *rand.Rand) flexbay.Structure {
	return g.packed(rng.Perm(len(g.Members)), rng.IntN(2) == 0)
}

// Place implements [flexbay.Geometry].
func (g *shelves) Place(s *flexbay.Structure) (excess float64) {
	rect, rest, total := site.FlipIf(s.Across, g.rect), s.Order, 0.0
	for _, shelf := range s.Columns {
		height, width := g.placeShelf(s, shelf, rest[:shelf.Size], total)
		excess += flexbay.Over(width, rect.W) * height
		total, rest = total+height, rest[shelf.Size:]
	}
	top := rect.Y + flexbay.Offset(rect.H-total, s.Slide)
	for _, id := range s.Order {
		s.Rects[id].Y += top
		s.Rects[id] = site.FlipIf(s.Across, s.Rects[id])
	}
	return excess + flexbay.Over(total, rect.H)*rect.W
}

func (g *shelves) placeShelf(s *flexbay.Structure, shelf flexbay.Column, ids []int, top float64) (height, width float64) {
	rect, members := site.FlipIf(s.Across, g.rect), g.members(s.Across)
	g.chosen = g.chosen[:0]
	for _, id := range ids {
		g.chosen = append(g.chosen, s.Groups[id].Members[0])
	}
	// A shelf that cannot be narrow enough is made as narrow as it can be, and counts as excess.
	narrowest := 0.0
	for _, member := range g.chosen {
		narrowest += max(members[member].Narrowest(), rect.W/float64(100*len(ids)))
	}
	height = flexbay.ShelfHeight(members, g.chosen, max(rect.W, narrowest)) * (1 + shelf.Stretch)
	for i, member := range g.chosen {
		w := members[member].WidthUnder(height)
		h := members[member].Area / w
		s.Rects[ids[i]] = model.Rect{X: width, Y: top + (height-h)/2, W: w, H: h}
		width += w
	}
	left := rect.X + flexbay.Offset(rect.W-width, shelf.Shift)
	for _, id := range ids {
		s.Rects[id].X += left
	}
	return height, width
}

func interior(result flexbay.Result) flexbay.Interior {
	rects := slices.Clone(result.State.Rects)
	for id, group := range result.State.Groups {
		rects[group.Members[0]] = result.State.Rects[id]
	}
	return flexbay.Interior{Rects: rects, Cost: result.Cost}
}

func (s *study) holds(group flexbay.Group, rect model.Rect) bool {
	return s.inside(group, rect).first().Found
}

// shelveAll returns a valid inside for each group at once, with no regard to flows.
func (s *study) shelveAll(groups flexbay.Structure) []flexbay.Interior {
	interiors := make([]flexbay.Interior, len(groups.Groups))
	for id, group := range groups.Groups {
		interiors[id] = interior(s.inside(group, groups.Rects[id]).first())
	}
	return interiors
}

// arrangeAll searches the inside of each group, the workers taking turns.
func (s *study) arrangeAll(ctx context.Context, j job.Job, groups flexbay.Structure) []flexbay.Interior {
	ctx, cancel := flexbay.SecondStage(ctx)
	defer cancel()
	interiors, lanes := s.shelveAll(groups), j.Workers
	turns := (len(interiors) + lanes - 1) / lanes
	j.Workers = 1
	job.Parallel(lanes, func(lane int) {
		for id := lane; id < len(interiors) && ctx.Err() == nil; id += lanes {
			g := s.inside(groups.Groups[id], groups.Rects[id])
			search := g.Search()
			search.Start, search.Rounds = new(g.first().State), insideRounds
			turn, cancel, part := j.Part(ctx, (1-groupingShare)/float64(turns))
			if best := search.Run(turn, part); best.Found {
				interiors[id] = interior(best)
			}
			cancel()
		}
	})
	return interiors
}
