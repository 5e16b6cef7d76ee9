// Package anneal drives a local search by simulated annealing, in rounds of growing length.
//
// Short rounds come first, so a good answer arrives early; the last round is fitted to what is left of the budget,
// so it always cools down. Workers share nothing but the reports, which keeps an iteration budget repeatable.
package anneal

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/job"
)

const (
	// growth is how much longer each round is than the one before.
	growth = 1.6
	// lastRoundSlack lets a round take the whole remaining budget once this many of its length no longer fit.
	lastRoundSlack = 2.2
	// leastCooling is the factor by which even a mild round cools.
	leastCooling = 6
	// probes is how many moves are tried, at the start of a round, to learn the size of an uphill step.
	probes = 300
	// Where few moves are valid, it goes on until it has seen leastRises.
	leastRises, mostProbes = 40, 1500
	// gain is the least relative improvement that counts, so that rounding noise is never a new best.
	gain = 1e-10
)

// Walker is one worker's current solution. S is a snapshot of it, which is never changed.
type Walker[S any] interface {
	// Restart jumps to a fresh solution.
	Restart(rng *rand.Rand)
	// Resume jumps to a snapshot.
	Resume(from S)
	// Step tries one move and keeps it if the cost rises by at most slack. It returns the change that the move
	// makes or would have made, or 0 if it found none to try.
	Step(rng *rand.Rand, slack float64) float64
	// Value returns the cost, which is never negative, and whether the solution keeps every rule.
	Value() (cost float64, valid bool)
	Snapshot() S
}

// Schedule tunes a search. Temperatures are shares of the median uphill step.
type Schedule struct {
	Batch          int     // moves in one iteration of the job's budget
	First, Longest int     // iterations of the first round, and of the longest
	Rounds         int     // stop after so many; 0 runs until the budget is spent
	Hot, Cold      float64 // at the start of a fresh round, and at the end of every round
	ResumeEvery    int     // every so many rounds, one resumes from the best solution
	LastShare      float64 // and so do all rounds in this last share of the budget
	// Warm holds the temperatures, in rising order, that such rounds start from in turn. The last round takes the
	// highest that brought a gain when it was last tried.
	Warm []float64
}

// Result is a valid solution with its cost.
type Result[S any] struct {
	State S
	Cost  float64
	Found bool
}

func (r *Result[S]) beatenBy(cost float64) bool { return !r.Found || cost < r.Cost*(1-gain) }

// Search is one problem to anneal.
type Search[S any] struct {
	Schedule
	NewWalker func() Walker[S]
	Start     *S // where the first round resumes; may be nil, or invalid
	// Cross, if set, returns a valid child of two solutions. A budget that is long enough is then spent on breeding.
	Cross    func(rng *rand.Rand, mother, father S) S
	OnBetter func(Result[S]) // called by one goroutine at a time, at most every job.ReportInterval; may be nil
}

// Run searches with all the job's workers and returns the best solution.
func (s Search[S]) Run(ctx context.Context, j job.Job) Result[S] {
	board := &Board[S]{Show: s.OnBetter}
	results := make([]Result[S], max(1, j.Workers))
	job.Parallel(len(results), func(index int) {
		w := worker[S]{Search: s, job: j, board: board, walker: s.NewWalker(), rng: j.Random(index)}
		w.run(ctx)
		results[index] = w.best
	})
	best := results[0]
	for _, result := range results[1:] {
		if result.Found && best.beatenBy(result.Cost) {
			best = result
		}
	}
	return best
}

type worker[S any] struct {
	Search[S]
	job        job.Job
	board      *Board[S]
	walker     Walker[S]
	rng        *rand.Rand
	best       Result[S]
	unreported bool
	iterations int
	resumed    int    // rounds so far
	gained     []bool // by warm temperature
}

func (w *worker[S]) run(ctx context.Context) {
	length := float64(max(1, w.First))
	w.gained = make([]bool, len(w.Warm))
	for round := 0; round == 0 || round != w.Rounds && !w.done(ctx); round++ {
		spent := w.job.Spent(w.iterations)
		if round == 1 && w.Cross != nil && w.breed(ctx) {
			return
		}
		if w.iterations > 0 && spent+lastRoundSlack*length*spent/float64(w.iterations) > 1 {
			length = math.Inf(1)
		}
		if w.begin(round) {
			w.warmRound(ctx, length)
		} else {
			w.round(ctx, w.Hot, length)
		}
		length = min(length*growth, float64(max(1, w.First, w.Longest)))
	}
}

func (w *worker[S]) done(ctx context.Context) bool {
	return ctx.Err() != nil || w.job.Spent(w.iterations) >= 1 || w.best.Found && w.best.Cost == 0
}

// begin places the walker for a round, and reports whether it resumes.
func (w *worker[S]) begin(round int) (resumes bool) {
	switch resumes = true; {
	case round == 0 && w.Start != nil:
		w.walker.Resume(*w.Start)
	case w.best.Found && ((round+1)%w.ResumeEvery == 0 || w.job.Spent(w.iterations) > 1-w.LastShare):
		w.walker.Resume(w.best.State)
	default:
		w.walker.Restart(w.rng)
		resumes = false
	}
	w.note()
	w.report()
	return resumes
}

func (w *worker[S]) warmRound(ctx context.Context, length float64) {
	level, before := w.resumed%len(w.Warm), w.best
	for i, gained := range w.gained {
		if gained && math.IsInf(length, 1) {
			level = i
		}
	}
	w.round(ctx, w.Warm[level], length)
	w.gained[level], w.resumed = before.beatenBy(w.best.Cost), w.resumed+1
}

func (w *worker[S]) round(ctx context.Context, heat, length float64) {
	if step := w.uphillStep(ctx); !w.done(ctx) {
		w.cool(ctx, heat*step, min(w.Cold, heat/leastCooling)*step, length)
	}
}

// uphillStep descends a little and returns the median rise among the moves it turned down.
func (w *worker[S]) uphillStep(ctx context.Context) float64 {
	var rises []float64
	for probe := 0; (probe < probes || len(rises) < leastRises && probe < mostProbes) && ctx.Err() == nil; probe++ {
		cost, _ := w.walker.Value()
		if change := w.walker.Step(w.rng, 0); change > gain*cost && !math.IsInf(change, 1) {
			rises = append(rises, change)
		}
		w.note()
	}
	if len(rises) == 0 {
		cost, _ := w.walker.Value()
		return max(cost/probes, gain)
	}
	slices.Sort(rises)
	return rises[len(rises)/2]
}

// cool runs one round, from one temperature down to another.
func (w *worker[S]) cool(ctx context.Context, from, to, length float64) {
	spent := w.job.Spent(w.iterations)
	for done := 0.0; done < length && !w.done(ctx); done++ {
		progress := max(done/length, (w.job.Spent(w.iterations)-spent)/(1-spent))
		temperature := from * math.Pow(to/from, progress)
		for range w.Batch {
			w.walker.Step(w.rng, temperature*w.rng.ExpFloat64())
			w.note()
		}
		w.iterations++
		w.report()
	}
}

func (w *worker[S]) note() {
	if cost, valid := w.walker.Value(); valid && w.best.beatenBy(cost) {
		w.best = Result[S]{State: w.walker.Snapshot(), Cost: max(0, cost), Found: true}
		w.unreported = true
	}
}

func (w *worker[S]) report() {
	if w.unreported {
		w.unreported = !w.board.Post(w.best)
	}
}

// Pick returns a random item.
func Pick[T any](rng *rand.Rand, list []T) T { return list[rng.IntN(len(list))] }
