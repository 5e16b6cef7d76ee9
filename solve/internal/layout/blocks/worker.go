package blocks

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/anneal"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/packing"
	"github.com/hallplan/hallplan/solve/internal/layout/polish"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
	"github.com/hallplan/hallplan/solve/internal/layout/slicing"
	"github.com/hallplan/hallplan/solve/internal/layout/stage"
)

// worker is one goroutine's search.
type worker struct {
	study    *problem.Problem
	job      job.Job
	done     <-chan struct{}
	random   *rand.Rand
	board    *anneal.Board[problem.Layout]
	packer   *packing.Packer
	polisher *polish.Polisher

	work       float64 // iterations so far
	best       Result  // its cost is marked up for the flaws of its aisles
	glimpseDue float64 // the work at which the next one is taken
	posted     bool
	solved     bool  // nothing can beat best
	waiting    []int // with no layout yet: the fewest departments that were left without a place

	forest     *slicing.Forest // the one that led to the best layout of all forests
	forestCost float64
}

func newWorker(ctx context.Context, s *problem.Problem, j job.Job, index int, b *anneal.Board[problem.Layout]) *worker {
	random := j.Random(index)
	return &worker{
		study: s, job: j, done: ctx.Done(), random: random, board: b, packer: packing.New(s, random), polisher: polish.New(s),
		best: Result{Cost: math.Inf(1)}, posted: true, forestCost: math.Inf(1),
	}
}

func compareWorkers(a, b *worker) int {
	return cmp.Or(cmp.Compare(a.best.Cost, b.best.Cost), len(a.waiting)-len(b.waiting))
}

// spent returns the share of the budget that is used. A small iteration budget is stretched until there is a layout.
func (w *worker) spent() float64 {
	select {
	case <-w.done:
		return 1
	default:
	}
	switch {
	case w.solved:
		return 1
	case w.job.Iterations > 0 && !w.best.Found:
		return w.work / max(float64(w.job.Iterations), leastFirstWork)
	}
	return w.job.Spent(int(w.work))
}

// length is the most that a stage may take: so much work, and such a share of the budget.
type length struct{ work, share float64 }

func (l length) times(factor float64) length { return length{l.work * factor, l.share * factor} }

func (w *worker) stage(l length) stage.Stage {
	startWork, startSpent := w.work, w.spent()
	share := max(min(l.share, 1-startSpent), 1e-12)
	return stage.Stage{Random: w.random, Offer: w.glimpse, Advance: func(more float64) float64 {
		w.work += more
		if !w.posted {
			w.posted = w.board.Post(w.best)
		}
		spent := w.spent()
		if spent >= 1 {
			return 1
		}
		return max((w.work-startWork)/l.work, (spent-startSpent)/share)
	}}
}

// glimpse is [worker.offer] at a pace, for testing a large layout takes longer than many steps of a search.
// Nothing is lost, because every search's result is offered when it is polished.
func (w *worker) glimpse(layout problem.Layout) {
	if !w.best.Found || w.work >= w.glimpseDue {
		w.offer(layout)
		w.glimpseDue = w.work + glimpseWork*float64(len(layout.Rects))
	}
}

// offer keeps a layout if it is the best so far and passes the full test of the rules.
func (w *worker) offer(layout problem.Layout) {
	cost := aisles.Cost(w.study, layout)
	if marked := cost * aisles.Markup(w.study, layout.Aisles); marked < w.best.Cost && w.study.Lawful(layout) && aisles.Valid(w.study, layout) {
		w.best, w.solved = Result{State: layout.Clone(), Cost: marked, Found: true}, unbeatable(w.study, cost)
		w.posted = w.board.Post(w.best)
	}
}

func (w *worker) run(starts []problem.Layout) {
	size := float64(len(w.study.Departments))
	for _, start := range starts {
		if w.packer.Load(start) && w.complete(completionWork*size) {
			w.offer(w.packer.Layout())
		}
	}
	fromStart := w.best.Found
	for attempt := 0; !w.best.Found && (attempt == 0 || w.spent() < 1); attempt++ {
		if !w.firstLayout(attempt, size) && attempt >= skeletonAttempts && w.waiting == nil {
			return
		}
	}
	if w.best.Found {
		w.race(fromStart)
	}
}

// firstLayout makes one attempt at any valid layout, each longer than the one before. It fails if it finds no aisles.
func (w *worker) firstLayout(attempt int, size float64) bool {
	effort := size * math.Pow(effortGrowth, float64(min(attempt, 40)))
	w.work += size
	if !w.scatter(attempt%2 == 1) {
		return false
	}
	l := length{firstSlicingWork * effort, attemptShare}
	forest := w.newForest(w.packer.Layout().Aisles)
	if forest != nil && len(w.packer.Waiting()) > 0 && (w.study.AisleWidth <= 0 || attempt > 0) {
		w.offer(forest.Mend(w.stage(l))[0])
	}
	switch {
	case w.best.Found:
	case w.complete(completionWork * effort):
		w.offer(w.packer.Layout())
	case forest != nil && attempt%2 == 0:
		w.polishAll(l, forest.Anneal(w.stage(l), 1))
	case attempt%2 == 1 && w.study.AisleWidth <= 0 && !packsOnly(w.study):
		w.softenFrom(l, w.packer.Layout(), 1)
	}
	return true
}

// complete gives the packer so much work to place every department, and remembers the best failure.
func (w *worker) complete(work float64) bool {
	if w.packer.Complete(w.stage(length{work, attemptShare})) {
		return true
	}
	if waiting := w.packer.Waiting(); w.waiting == nil || len(waiting) < len(w.waiting) {
		w.waiting = slices.Clone(waiting)
	}
	return false
}
