package search

import (
	"context"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// worthRolling reports whether the study is long and the budget large enough to roll plans out afresh.
func (s *search) worthRolling() bool {
	if !rollingSupports.Supports(s.Rules) || s.sequenced && s.Goal == model.Output || s.options.Replan || len(s.loose) < leastRolled || s.isStrip(s.loose) {
		return false
	}
	return slices.ContainsFunc(s.best.stays, func(s *stay) bool { return s != nil }) &&
		(s.job.Iterations == 0 || s.job.Iterations >= len(s.loose))
}

// rollUpwards rolls plans out with growing effort, within a share of the budget, so that a run which is stopped has a
// plan to match the time spent. It reports whether rolling suits the study.
func (s *search) rollUpwards(ctx context.Context, share float64) bool {
	built := s.construction(ctx)
	if len(s.loose) <= mostSoloOrders {
		s.anneal(ctx, s.best.stays, hotTemperature, s.opening(share))
		if s.best.faults == 0 && s.best.objective-s.bound < withinReach*s.unit*float64(len(s.loose)) {
			return false
		}
	}
	given := s.best.score
	quick := s.roll(ctx, 0, false)
	if !quick.beats(built) && !s.roll(ctx, s.spent()+secondTry*share, false).beats(built) {
		return false
	}
	// A given plan that beats a quick roll is worth stopping at, and only a long roll can better it.
	// Nor is there time for sketches where even the quick roll takes longer than one should.
	sketching := (!given.beats(quick) || !given.beats(built)) && s.spent() < longestSketch*share
	var lengths []float64
	for length := longestSketch * share; sketching && length > max(s.spent()*sketchGrowth, shortestSketch); length /= sketchGrowth {
		lengths = append(lengths, length)
	}
	for _, length := range slices.Backward(lengths) {
		s.roll(ctx, s.spent()+length, false)
	}
	s.roll(ctx, share, sketching)
	return true
}

// opening returns the share of the budget for which a small study is annealed first. If its bound is then within reach,
// annealing gets there sooner than rolling.
func (s *search) opening(share float64) float64 {
	if s.job.Iterations > 0 {
		return min(openingShare*share, openingSteps/float64(s.job.Iterations))
	}
	return min(openingShare*share, float64(openingTime)/float64(s.job.Time))
}

// construction returns the score of a plan that is only constructed.
func (s *search) construction(ctx context.Context) score {
	if s.job.From == nil {
		return s.best.score
	}
	return s.complete(ctx, s.pinsOnly())
}

func (s *search) pinsOnly() []*stay {
	stays := slices.Clone(s.best.stays)
	for _, o := range s.loose {
		stays[o.index] = nil
	}
	return stays
}

// complete constructs what a plan lacks, offers it and returns its score.
func (s *search) complete(ctx context.Context, stays []*stay) score {
	w := s.workers[0]
	if ctx.Err() == nil {
		if w.load(stays); w.construct(ctx, s.queue(s.loose), s.lateBeyond(1-tidyShare)) {
			s.offer(w.stays)
			return s.score(w.stays, s.options.Reluctance)
		}
	}
	return score{faults: never}
}
