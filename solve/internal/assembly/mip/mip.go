// Package mip writes an assembly study as the time-indexed model of Zenker, Prinzhorn, Böning and Strating, for an
// outside solver.
package mip

import (
	"context"
	"math"
	"sort"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/bound"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

// mostPoses: with more, even a horizon of a few periods is past the limits of a model.
const mostPoses = 300_000

// Rules lists those that the model supports.
var Rules = problem.Common(problem.Sequence, problem.Interruptions, problem.Earliness, problem.WayOut, problem.AsFound,
	problem.Links, problem.Resources)

// shortHorizonRules lists the rules under which [costOfEnding] holds.
var shortHorizonRules = problem.Common(problem.Sequence, problem.Interruptions, problem.WayOut, problem.AsFound, problem.Resources)

// ListPoses returns the poses that the model chooses from, or refuses a study that has too many, with a rough size.
func ListPoses(ctx context.Context, x *bound.Relaxation) ([][]*poses.Layer, error) {
	layers, count := poses.List(ctx, x.Problem, x.ShapesToPlace(), mostPoses)
	if ctx.Err() != nil {
		return nil, &job.NoPlanError{}
	}
	if layers != nil {
		return layers, nil
	}
	floor, largest := x.Measures()[0], 1.0
	for _, c := range x.Classes {
		largest = max(largest, floor.Need(c.Kind, c.Kind.Length()))
	}
	variables := min(max(mip.MaxVariables+1, float64(count)*math.Ceil(x.Load(floor))), math.MaxInt/2)
	return nil, mip.TooLarge(int(variables), int(min(variables*largest, math.MaxInt/2)))
}

// lastUseful returns a period by which some optimal plan ends, given that one costs no more than limit.
func lastUseful(study *classes.Study, limit float64) int {
	last := study.SerialEnd()
	switch {
	case math.IsInf(limit, 1):
		return last
	case study.Goal == model.Makespan:
		return min(last, int(limit))
	case study.Goal == model.Output || !shortHorizonRules.Supports(study.Rules):
		return last
	}
	low := min(last, study.Settled)
	return low + sort.Search(last-low, func(more int) bool { return !classes.Reaches(limit, costOfEnding(study, low+more+1)) })
}

// costOfEnding bounds the cost of a plan that ends in a period and in which, once all periods are alike, some order
// always makes progress. Its latest order ends then, the one before at most one order's length earlier, and so on.
func costOfEnding(study *classes.Study, end int) float64 {
	total, longest, orders := study.PinnedCost, 0, 0
	for _, c := range study.Classes {
		total += float64(c.Count) * study.StraightCost(c, c.EarliestEnd(1))
		longest, orders = max(longest, c.Kind.Length()), orders+c.Count
	}
	for ; end > study.Settled && orders > 0; end, orders = end-longest, orders-1 {
		least := math.Inf(1)
		for _, c := range study.Classes {
			least = min(least, study.StraightCost(c, max(end, c.EarliestEnd(1)))-study.StraightCost(c, c.EarliestEnd(1)))
		}
		total += least
	}
	return total
}
