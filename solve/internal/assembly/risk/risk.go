// Package risk plays an assembly plan with random delays, and plans with buffers against them.
package risk

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/playback"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/outlook"
)

// Options is [outlook.RiskOptions].
type Options = outlook.RiskOptions

const (
	// defaultRuns pins a chance down to about three percentage points.
	defaultRuns = 1000
	// MaxRuns bounds the work that one call can ask for.
	MaxRuns = 1_000_000
	// mostBlocks keeps the list of who blocks whom to a size that a person can look through.
	mostBlocks = 300
)

func checkOptions(o Options) error {
	const mostSpread = 10
	switch {
	case o.Runs < 0 || o.Runs > MaxRuns:
		return text.Errorf("the number of runs is %d; it must be from 1 to %d", o.Runs, MaxRuns)
	case !(o.Spread >= 0 && o.Spread <= mostSpread):
		return text.Errorf("the spread is %g; it must be a share of a step's duration from 0 to %d, such as 0.2", o.Spread, mostSpread)
	}
	return nil
}

// spreadOf returns the standard deviation of a step's duration, in periods.
func spreadOf(o Options, product *model.Product, step, duration int) float64 {
	switch {
	case len(product.Spreads) == 0:
		return o.Spread * float64(duration)
	case step < len(product.Spreads):
		return product.Spreads[step]
	}
	return 0
}

// tally sums up runs.
type tally struct {
	ends      []map[int]int        // per order: last period → runs
	onTime    []int                // per order
	waits     map[[2]int]waitTally // by blocker and waiter
	deadlocks int
	// Over all runs, the orders that ended as planned, and those that never waited for another.
	asPlanned, unhindered int
}

type waitTally struct{ runs, deadlocks int }

func newTally(orders int) *tally {
	t := &tally{onTime: make([]int, orders), waits: map[[2]int]waitTally{}}
	for range orders {
		t.ends = append(t.ends, map[int]int{})
	}
	return t
}

// Simulate plays a valid plan many times with random delays. Each run has its own random stream, so the result does
// not depend on the number of cores.
func Simulate(ctx context.Context, p *model.Project, plan *model.Plan, options Options) (model.Risk, error) {
	risk, _, err := simulate(ctx, p, plan, options)
	return risk, err
}

// simulate also returns the counts behind the result.
func simulate(ctx context.Context, p *model.Project, plan *model.Plan, options Options) (risk model.Risk, total *tally, err error) {
	if err := checkOptions(options); err != nil {
		return risk, nil, err
	}
	options.Runs = cmp.Or(options.Runs, defaultRuns)
	table := playback.Bind(problem.Compile(p), plan)
	tallies := make([]*tally, runtime.GOMAXPROCS(0))
	job.Parallel(len(tallies), func(worker int) {
		play := table.NewPlayer()
		delays := delaysOf(play, options, p.Assembly.Today)
		tallies[worker] = newTally(len(table.Tracks))
		for run := worker; run < options.Runs && ctx.Err() == nil; run += len(tallies) {
			delays.draw(rand.NewPCG(options.Seed, uint64(run)))
			play.Play()
			tallies[worker].add(play)
		}
	})
	if ctx.Err() != nil {
		return risk, nil, ctx.Err()
	}
	total = tallies[0]
	for _, other := range tallies[1:] {
		total.merge(other)
	}
	risk, listed := total.risk(table.Tracks, options), map[string]int{}
	for i, order := range plan.Orders {
		listed[order.ID] = i
	}
	slices.SortFunc(risk.Orders, func(a, b model.OrderRisk) int { return listed[a.ID] - listed[b.ID] })
	return risk, total, nil
}

// delay is a normally distributed number of periods in a play.
type delay struct {
	periods      *int
	mean, spread float64
}

type delays []delay

// delaysOf lets the duration of every step vary that is not over, and the arrival of the material of every order that
// has not started. Of a step under way, only what is left varies.
func delaysOf(play *playback.Player, options Options, today int) (list delays) {
	vary := func(periods *int, mean int, spread float64) {
		if *periods = mean; spread != 0 {
			list = append(list, delay{periods, float64(mean), spread})
		}
	}
	for order := range play.Tracks {
		track, run := &play.Tracks[order], &play.Runs[order]
		if !track.Started {
			vary(&run.Material, max(1, track.Source.Release), track.Source.ReleaseSpread)
		}
		for step := 0; step < track.Steps() && !track.Source.Finished; step++ {
			duration := track.Duration(step)
			if left := min(duration, track.Stay.Planned.StepStarts[step]+duration-today); left > 0 {
				vary(&run.Durations[step], duration, spreadOf(options, track.Own, step, duration)*math.Sqrt(float64(left)/float64(duration)))
			}
		}
	}
	return list
}

func (list delays) draw(source rand.Source) {
	random := rand.New(source)
	for _, d := range list {
		*d.periods = int(min(max(1, math.Round(d.mean+d.spread*random.NormFloat64())), 2*model.MaxPeriods))
	}
}

func (t *tally) add(play *playback.Player) {
	if play.Deadlocked {
		t.deadlocks++
	}
	for order := range play.Tracks {
		end, run, stay := play.End(order), &play.Runs[order], play.Tracks[order].Stay
		for _, w := range run.Waits {
			sum := t.waits[[2]int{w.Blocker, order}]
			if sum.runs++; w.Deadlock {
				sum.deadlocks++
			}
			t.waits[[2]int{w.Blocker, order}] = sum
		}
		if t.ends[order][end]++; run.Stuck {
			continue
		}
		if end <= stay.Order.Due.Or(stay.Planned.End) {
			t.onTime[order]++
		}
		if end <= stay.Planned.End {
			t.asPlanned++
		}
		if len(run.Waits) == 0 {
			t.unhindered++
		}
	}
}

func (t *tally) merge(other *tally) {
	t.deadlocks += other.deadlocks
	t.asPlanned += other.asPlanned
	t.unhindered += other.unhindered
	for order, ends := range other.ends {
		t.onTime[order] += other.onTime[order]
		for end, runs := range ends {
			t.ends[order][end] += runs
		}
	}
	for pair, sum := range other.waits {
		t.waits[pair] = waitTally{t.waits[pair].runs + sum.runs, t.waits[pair].deadlocks + sum.deadlocks}
	}
}

func (t *tally) risk(tracks []playback.Track, options Options) model.Risk {
	share := func(runs int) float64 { return float64(runs) / float64(options.Runs) }
	risk := model.Risk{Runs: options.Runs, Seed: options.Seed, Deadlocks: t.deadlocks, Orders: []model.OrderRisk{}}
	for order, track := range tracks {
		var ends, weights []float64
		for _, end := range slices.Sorted(maps.Keys(t.ends[order])) {
			ends, weights = append(ends, float64(end)), append(weights, float64(t.ends[order][end]))
		}
		risk.Orders = append(risk.Orders, model.OrderRisk{
			ID: track.Stay.Order.ID, OnTime: share(t.onTime[order]),
			MedianFinish: int(stat.Quantile(0.5, stat.Empirical, ends, weights)),
			Finish90:     int(stat.Quantile(0.9, stat.Empirical, ends, weights)),
		})
	}
	for pair, sum := range t.waits {
		risk.Blocks = append(risk.Blocks, model.Block{
			Blocker: tracks[pair[0]].Stay.Order.ID, Waiter: tracks[pair[1]].Stay.Order.ID, Share: share(sum.runs), Deadlock: share(sum.deadlocks),
		})
	}
	// Where the list is cut, deadlocks count tenfold: they matter more than a wait.
	ranked := func(deadlockWeight float64) {
		slices.SortFunc(risk.Blocks, func(a, b model.Block) int {
			return cmp.Or(cmp.Compare(b.Share+deadlockWeight*b.Deadlock, a.Share+deadlockWeight*a.Deadlock),
				cmp.Compare(a.Blocker, b.Blocker), cmp.Compare(a.Waiter, b.Waiter))
		})
	}
	ranked(10)
	risk.Blocks = risk.Blocks[:min(len(risk.Blocks), mostBlocks)]
	ranked(0)
	return risk
}
