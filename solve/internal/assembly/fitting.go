package assembly

import (
	"context"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// fitter is a method for one question: can all orders end by their deadlines, and by a limit?
type fitter interface {
	// load sets the limit, and gives the best plan so far to start from.
	load(stays []*stay, limit int)
	// step reports whether it has found such a plan.
	step() bool
	// store writes that plan to stays.
	store(stays []*stay)
}

// fitting runs a fitter on each worker.
type fitting struct {
	*search
	fitters []fitter
	limit   int // that the fitters were given; 0 before the first
}

func (s *search) newFitting() *fitting {
	f := &fitting{search: s}
	for _, w := range s.workers {
		if s.isStrip(s.loose) {
			f.fitters = append(f.fitters, newSkyline(s.problem, s.loose, w.random))
		} else if s.canSqueeze(s.loose) {
			f.fitters = append(f.fitters, newSqueezer(s.energy, s.loose, w.random))
		}
	}
	return f
}

// needsFitting reports whether the next better plan is one in which everything ends sooner.
func (s *search) needsFitting() bool {
	return s.goal == model.Makespan && !s.atBound(s.best.score) || s.best.faults > 0 && s.best.faults < missingFault
}

func (f *fitting) round(ctx context.Context) {
	limit := int(f.best.objective) - 1
	if f.best.faults > 0 {
		limit = f.lastDeadline()
	}
	found := make([][]*stay, len(f.workers))
	job.Parallel(len(f.workers), func(i int) {
		w, method := f.workers[i], f.fitters[i]
		if limit != f.limit {
			method.load(f.best.stays, limit)
		}
		for turn := f.newStint(ctx, w, len(f.loose), 1); found[i] == nil && turn.goesOn(); w.iterations++ {
			if method.step() {
				found[i] = slices.Clone(f.best.stays)
				method.store(found[i])
			}
		}
	})
	f.limit = limit
	for _, stays := range found {
		if stays != nil {
			f.offer(stays)
		}
	}
}

// lastDeadline returns a period by which all orders may as well end: the last deadline, or the present last end if
// some order has none.
func (f *fitting) lastDeadline() int {
	last := 0
	for _, o := range f.loose {
		if o.deadline == never {
			last = max(last, f.best.stays[o.index].end()+o.length)
		} else {
			last = max(last, o.deadline)
		}
	}
	return last
}
