// Package polish moves and reshapes all departments and aisles at once, as far as their relative positions allow.
//
// With it settled which of two neighbours is left of or above the other, and which aisle and wall each one touches,
// the rest is convex: a linear program in the sides' coordinates, with tangent cuts for the areas. Each round solves
// it within a trust region and then reads the relative positions afresh, so departments slide past each other and
// the layout need not stay a slicing one. A layout that breaks rules by a little is repaired on the way.
package polish

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/polish/simplex"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
	"github.com/hallplan/hallplan/solve/internal/layout/stage"
)

const (
	startReach   = 0.6  // of a typical department's side: how far a side may move in one round
	leastReach   = 1e-3 // where the objective is only approximated, the reach shrinks down to this
	patience     = 2    // rounds without gain before an exact objective counts as settled
	mostRounds   = 40
	repairRounds = 4
	repairFine   = 4  // times all flows, per metre: more than any move can gain
	hopeRounds   = 10 // it goes on while so many rounds like the last would reach the rival
	leastGain    = 1e-6
	mostFree     = 70 // departments that move in one round; the solver's time grows with their cube
	mostCuts     = 60 // rounds of tangents
	// A batch of pivots counts as this many iterations for each department that moves.
	pivotWork = 0.15
)

// Polisher holds the memory of the linear programs.
type Polisher struct {
	study   *problem.Problem
	movable []int
	side    float64
	program simplex.Program
	terms   []simplex.Term
}

// New returns a polisher for one goroutine.
func New(s *problem.Problem) *Polisher {
	return &Polisher{study: s, movable: s.Movable(), side: s.TypicalSide()}
}

// Polish returns the best valid layout that it reaches from a complete one, and its cost, which is infinite if it
// reaches none; the layout is then the nearest miss. It gives up once its gains are too small to reach the rival cost.
func (p *Polisher) Polish(run stage.Stage, layout problem.Layout, rival float64) (problem.Layout, float64) {
	s := p.study
	layout, cost := p.repair(run, layout)
	if math.IsInf(cost, 1) {
		return layout, cost
	}
	run.Offer(layout)
	reach := startReach * p.side
	exact := !s.Envelope && s.Metric != model.Euclidean
	windows := p.windows()
	for round, idle := 0, 0; round < mostRounds*windows && idle < patience*windows && run.Advance(1) < 1; round++ {
		next, solved := p.newRound(run, layout, reach, math.Inf(1)).solve()
		nextCost := math.Inf(1)
		if solved {
			nextCost = p.validCost(next)
		}
		switch {
		case nextCost < cost*(1-leastGain):
			idle = 0
		case (!exact || nextCost > cost*(1+leastGain)) && reach > leastReach*p.side:
			reach /= 3
		default:
			idle++
		}
		if gain := cost - nextCost; gain >= 0 {
			layout, cost = next, nextCost
			run.Offer(layout)
			if round >= windows && gain*hopeRounds*float64(windows) < cost-rival {
				break
			}
		}
	}
	return layout, cost
}

// repair runs rounds in which breaking a rule is fined instead of forbidden, until none is broken.
func (p *Polisher) repair(run stage.Stage, layout problem.Layout) (problem.Layout, float64) {
	fine := 1.0
	for _, f := range p.study.Flows {
		fine += f.Weight * repairFine
	}
	if p.study.Envelope {
		fine = repairFine * (p.study.Bounds.W + p.study.Bounds.H)
	}
	cost := p.validCost(layout)
	for round := 0; round < repairRounds*p.windows() && math.IsInf(cost, 1) && run.Advance(1) < 1; round++ {
		next, solved := p.newRound(run, layout, startReach*p.side, fine).solve()
		if !solved || !aisles.Sound(p.study, next.Aisles) && len(next.Aisles) > 0 {
			break
		}
		layout, cost = next, p.validCost(next)
	}
	return layout, cost
}

// windows returns how many rounds it takes to move every department once.
func (p *Polisher) windows() int { return (len(p.movable) + mostFree - 1) / mostFree }

func (p *Polisher) validCost(layout problem.Layout) float64 {
	if !p.study.Valid(layout.Rects) || !aisles.Valid(p.study, layout) {
		return math.Inf(1)
	}
	return aisles.Cost(p.study, layout)
}

// chooseFree returns the departments that move in a round: those near a random one, but none that is at home.
func (p *Polisher) chooseFree(run stage.Stage, rects []model.Rect) []int {
	free := slices.DeleteFunc(slices.Clone(p.movable), func(i int) bool {
		return slices.ContainsFunc(p.study.Departments[i].Homes, func(h problem.Home) bool { return geom.Same(h.Rect, rects[i]) })
	})
	if len(free) > mostFree {
		middle := rects[free[run.Random.IntN(len(free))]]
		slices.SortStableFunc(free, func(a, b int) int { return cmp.Compare(geom.Gap(middle, rects[a]), geom.Gap(middle, rects[b])) })
		free = free[:mostFree]
	}
	return free
}
