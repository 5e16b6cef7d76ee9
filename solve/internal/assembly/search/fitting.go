package search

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
	create  func(*worker) fitter // nil if none suits the study
	fitters []fitter
	loaded  score // of the plan that the fitters were given
}

func (s *search) newFitting() *fitting {
	f := &fitting{search: s}
	if s.isStrip(s.loose) && s.Goal != model.Output {
		f.create = func(w *worker) fitter { return newSkyline(s.hall, s.loose, w.random) }
	} else if s.canSqueeze(s.loose) {
		f.create = func(w *worker) fitter { return newSqueezer(s.energy, s.loose, len(s.workers), w.random) }
	}
	return f
}

// needed reports whether a fitter suits the study, and the next better plan is one in which more is made to fit.
func (f *fitting) needed() bool {
	if f.best.faults > 0 {
		return f.create != nil && f.best.faults < missingFault
	}
	return f.create != nil && (f.Goal == model.Output || f.Goal == model.Makespan && f.couldEndBy(int(f.best.objective)-1))
}

func (f *fitting) couldEndBy(limit int) bool {
	return !slices.ContainsFunc(f.loose, func(o *order) bool { return o.Earliest+o.Length-1 > limit })
}

func (f *fitting) round(ctx context.Context) {
	limit, stale := int(f.best.objective)-1, len(f.fitters) == 0 || f.best.score != f.loaded
	if f.best.faults > 0 || f.Goal == model.Output {
		limit = f.lastDeadline()
	}
	for _, w := range f.workers[len(f.fitters):] {
		f.fitters = append(f.fitters, f.create(w))
	}
	found := make([][]*stay, len(f.workers))
	job.Parallel(len(f.workers), func(i int) {
		w, method := f.workers[i], f.fitters[i]
		if stale {
			method.load(slices.Clone(f.best.stays), limit)
		}
		for turn := f.newStint(ctx, w, len(f.loose), 1, 1); found[i] == nil && turn.goesOn(); w.iterations++ {
			if method.step() {
				found[i] = slices.Clone(f.best.stays)
				method.store(found[i])
			}
		}
	})
	f.loaded = f.best.score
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
		if o.Deadline < never {
			last = max(last, o.Deadline)
		} else if s := f.best.stays[o.index]; s != nil {
			last = max(last, s.end()+o.Length)
		} else {
			last = max(last, o.Earliest+o.Length)
		}
	}
	return last
}
