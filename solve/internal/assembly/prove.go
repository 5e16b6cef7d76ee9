package assembly

import (
	"context"
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/exact"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func (r *run) triesExact() bool {
	return r.job.Method == job.Exact || r.job.Method != job.Search && exact.HasChance(r.Study)
}

// newExact returns nil where the exact method cannot take the study.
func (r *run) newExact(ctx context.Context, mostPoses int) *exact.Method {
	if r.easier {
		return nil
	}
	return exact.New(ctx, r.Relaxation, mostPoses)
}

// prove tries the exact method twice: briefly against a quick plan, then at length against a good one. It reports
// whether that has decided the study.
func (r *run) prove(ctx context.Context) (done bool, err error) {
	if err := r.searchBriefly(ctx, openingIterations); err != nil || len(r.impossible) > 0 {
		return true, err
	}
	if !r.decided() {
		r.relax(ctx, r.boundWork())
	}
	poses, share := exact.FewPoses, secondShare
	if r.job.Method == job.Exact {
		poses, share = exact.MostPoses, 1
	}
	var x *exact.Method
	if !r.decided() || r.best != nil && r.movesOf(r.best) > 0 {
		x = r.newExact(ctx, poses)
	}
	if r.tryExact(ctx, x, quickShare, quickWork); x != nil && !r.decided() {
		if err := r.searchFor(ctx, warmShare); err != nil {
			return true, err
		}
		work := math.MaxInt
		if r.job.Iterations > 0 {
			work = int(min(math.MaxInt/2, share*float64(r.job.Iterations)*workPerIteration))
		}
		r.tryExact(ctx, x, share, work)
	}
	if !r.decided() {
		return false, nil
	}
	return true, r.calm(ctx, x)
}

func (r *run) searchFor(ctx context.Context, share float64) error {
	ctx, cancel, work := r.job.Part(ctx, share)
	defer cancel()
	return r.search(ctx, work, nil)
}

// tryExact runs the exact method, if there is one, for a share of the time and at most so much work.
func (r *run) tryExact(ctx context.Context, x *exact.Method, share float64, work int) {
	if x == nil || r.decided() {
		return
	}
	part, cancel, _ := r.job.Part(ctx, share)
	defer cancel()
	result := x.Cheapest(part, r.limit(), work)
	if result.Plan != nil {
		r.keep(*result.Plan)
	}
	if r.raise(result.Bound); result.Complete && r.best == nil {
		r.impossible = r.conflictFaults(ctx)
	}
}

// calm replaces an optimal plan by an equally good one with the fewest moves, or with as few as it finds.
func (r *run) calm(ctx context.Context, x *exact.Method) error {
	if r.best == nil || r.movesOf(r.best) == 0 {
		return nil
	}
	if x != nil {
		part, cancel, _ := r.job.Part(ctx, quickShare)
		defer cancel()
		result := x.Calmest(part, r.limit(), r.movesOf(r.best), quickWork)
		if result.Plan != nil {
			r.keep(*result.Plan)
		}
		if result.Complete {
			return nil
		}
	}
	return r.searchFor(ctx, calmShare)
}

// movesOf counts a plan's relocations; an attached area does not move by itself.
func (r *run) movesOf(plan *model.Plan) (moves int) {
	for _, stay := range r.Project.Stays(plan) {
		for a := range stay.Product.Areas {
			if area := &stay.Product.Areas[a]; !area.Attach.Set && stay.Order.Pin == nil {
				moves += max(0, len(poses.PlacementsOf(stay.Planned, area))-1)
			}
		}
	}
	return moves
}
