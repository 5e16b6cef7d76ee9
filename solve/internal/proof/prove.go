package proof

import (
	"context"
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// looksSmall estimates whether the exact method has a chance: from the sets of orders that can be left, and the ways
// in which as many orders as the floor holds can stand on it.
func (in *instance) looksSmall() bool {
	free := float64(in.countFloor(model.Free))
	var orders, left, ways, size float64
	for _, c := range in.classes {
		count, k := float64(c.count), c.kind
		if orders += count; !in.sequenced() && !c.endless {
			left += math.Log(count + 1)
		}
		if left > autoStates || in.width*in.height > autoCells {
			return false
		}
		ways += count * math.Log(float64(k.length()))
		for a := range k.product.Areas {
			area := &k.product.Areas[a]
			if frame := area.Frame(0); !area.Attach.Set {
				spots := max(1, in.width-frame.W+1) * max(1, in.height-frame.H+1)
				ways += count * math.Log(float64(spots*len(turnsOf(k.product, area))))
			}
			for step, duration := range k.durations {
				size += count * float64(duration*leastCells(area, step, area.Clearance)) / float64(k.length())
			}
		}
	}
	if orders == 0 {
		return true
	}
	const usualFill = 0.6
	atOnce := min(orders, max(1, usualFill*free*orders/max(1, size)))
	shuffles, _ := math.Lgamma(atOnce + 1)
	return left+atOnce*ways/orders-shuffles <= autoStates
}

// prove tries the exact method twice: briefly against a quick plan, then at length against a good one. It reports
// whether that has decided the study.
func (r *run) prove(ctx context.Context) (done bool, err error) {
	if err := r.searchBriefly(ctx, openingIterations); err != nil || len(r.impossible) > 0 {
		return true, err
	}
	if !r.decided() {
		r.relax(ctx, openingPriceRounds)
	}
	poses, share := autoPoses, secondShare
	if r.job.Method == job.Exact {
		poses, share = mostPoses, 1
	}
	var x *exact
	if !r.decided() || r.best != nil && r.movesOf(r.best) > 0 {
		x = r.newExact(ctx, poses)
	}
	if r.tryExact(ctx, x, quickShare, quickWork); !r.decided() {
		r.relax(ctx, mostPriceRounds)
	}
	if x != nil && !r.decided() {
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
func (r *run) tryExact(ctx context.Context, x *exact, share float64, work int) {
	if x == nil || r.decided() {
		return
	}
	part, cancel, _ := r.job.Part(ctx, share)
	defer cancel()
	x.resources, x.prices = r.measures(), r.prices
	result := x.cheapest(part, r.limit(), work)
	if result.plan != nil {
		r.keep(*result.plan)
	}
	if r.raise(result.bound); result.complete && r.best == nil {
		r.impossible = r.conflictFaults(ctx)
	}
}

// calm replaces an optimal plan by an equally good one with the fewest moves, or with as few as it finds.
func (r *run) calm(ctx context.Context, x *exact) error {
	if r.best == nil || r.movesOf(r.best) == 0 {
		return nil
	}
	if x != nil {
		part, cancel, _ := r.job.Part(ctx, quickShare)
		defer cancel()
		x.resources, x.prices = r.measures(), r.prices
		result := x.calmest(part, r.limit(), r.movesOf(r.best), quickWork)
		if result.plan != nil {
			r.keep(*result.plan)
		}
		if result.complete {
			return nil
		}
	}
	return r.searchFor(ctx, calmShare)
}
