// Package periods plans layouts over several periods, with move costs and with input and output points (Xiao, Zheng
// and Li), on any floor that the block solver can plan.
//
// The block solver makes one layout for all periods, then layouts for ever shorter runs of them; a shortest path
// through that pool is the start. Annealing then changes a few departments for a run of periods at a time. After each
// change, their positions and ports are set to the exact optimum for their relative positions.
package periods

import (
	"cmp"
	"context"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/anneal"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// Supported holds the rules that plans keep.
var Supported = problem.Rules{
	problem.Periods, problem.PlacedPorts, problem.FixedPorts, problem.Aisles, problem.Separations, problem.MoveCosts,
	problem.Envelope, problem.Euclidean, problem.AlongAisles, problem.PaintedFloor, problem.UnboundedFloor, problem.Doors,
	problem.DoorFlows, problem.ShapeLimits, problem.FixedSizes, problem.Pins, problem.Zones, problem.Walls,
	problem.Clearances, problem.DoorClearance, problem.Docks, problem.Grid, problem.FixedAisles, problem.MaxMoves, problem.Closeness,
}

// run is one solve.
type run struct {
	pool
	job    job.Job
	spurs  spurs
	ported bool // the block solver places ports too
	best   *state
	least  float64
	spent  float64 // the share of an iteration budget that the block solver has had
}

// Solve plans a study with several periods or with ports.
func Solve(ctx context.Context, compiled *problem.Problem, j job.Job) (model.Plan, error) {
	r := &run{pool: pool{study: newStudy(compiled)}, job: j}
	r.offer(r.read(j.From))
	if r.best != nil && !r.anneals() {
		for period := 1; period <= min(r.all.last, mostWindows); period++ {
			r.add(r.best.entry(r.count, period))
		}
	}
	if err := r.fillPool(ctx); r.best == nil {
		return model.Plan{}, err
	}
	if len(r.entries) == 0 {
		r.add(r.best.entry(r.count, 1))
	}
	if !r.Envelope && r.anneals() {
		r.packPorts(ctx)
		r.improve(ctx, r.best, 1)
	} else if !r.Envelope {
		r.rearrange(ctx)
	}
	return r.plan(r.withoutIdleAisles(r.best, func() bool { return ctx.Err() != nil })), nil
}

// offer keeps and reports a state, which may be nil, if it is the best so far.
func (r *run) offer(s *state) {
	if s == nil || r.MaxMoves.Set && len(r.movers(s)) > r.MaxMoves.Value {
		return
	}
	if cost := r.cost(s); r.best == nil || cost < r.least {
		r.best, r.least = s, cost
		r.job.Report(r.plan(s))
	}
}

// anneals reports whether the annealing knows all rules. It settles bare rectangles at any position.
func (p *study) anneals() bool { return !p.PackingOnly && len(p.Shuns) == 0 }

// movers returns the departments that ever leave their origin.
func (p *study) movers(s *state) (movers []int) {
	for d := range p.count {
		for at := range s.stays(d, p.all) {
			if origin := p.origin(s, d); !geom.Same(at.Rect, origin.Rect) || at.Rotation != origin.Rotation {
				movers = append(movers, d)
				break
			}
		}
	}
	return movers
}

// origin returns today's place or, for a department that has none, its place in the first period.
func (p *study) origin(s *state, d int) *stand { return cmp.Or(p.Departments[d].Start, s.stands[d][1]) }

// packsPorts reports whether the block solver is to place the ports. Without aisles, annealing does that better.
func (p *study) packsPorts() bool {
	return (p.AisleWidth > 0 || !p.anneals()) && p.Uses(problem.PlacedPorts) && !p.Uses(problem.FixedPorts) && p.Plots == nil
}

// packPorts arranges one layout for all periods by the flows between ports, and anneals it.
func (r *run) packPorts(ctx context.Context) {
	r.ported = r.packsPorts()
	for _, share := range portShares {
		if r.ported && ctx.Err() == nil && r.arrange(ctx, r.all, r.homesAround(r.all), share, r.bestFor(r.all)) == nil {
			r.improve(ctx, r.path(), share*portAnnealFactor)
		}
	}
}

// improve anneals for a share of the budget, or for what is left of it.
func (r *run) improve(ctx context.Context, start *state, share float64) {
	left := 1 - r.spent
	if r.job.Iterations == 0 {
		left = 1 - tidyShare - r.job.Spent(0)
	}
	share = max(0, min(share, left))
	r.spent += share
	ctx, cancel, part := r.job.Part(ctx, share)
	defer cancel()
	search := anneal.Search[*state]{
		Schedule:  r.schedule(),
		NewWalker: func() anneal.Walker[*state] { return newWalker(&r.pool, func() bool { return ctx.Err() != nil }) },
		Start:     &start,
		OnBetter: func(result anneal.Result[*state]) {
			if result.Cost < r.least {
				r.job.Report(r.plan(result.State))
			}
		},
	}
	r.offer(search.Run(ctx, part).State)
}
