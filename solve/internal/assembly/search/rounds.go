package search

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/hallplan/hallplan/solve/internal/job"
)

// stint is the work of one worker on one tile in one round. Under an iteration budget the clock has no say in it.
type stint struct {
	ctx   context.Context
	steps int
	until time.Time
}

// newStint returns a share of a round in which so many orders are in play.
func (s *search) newStint(ctx context.Context, w *worker, orders int, share float64) stint {
	if s.job.Iterations > 0 {
		steps := min(max(leastRoundSteps, roundStepsPerOrder*orders/len(s.workers)), s.job.Iterations/leastRounds)
		return stint{ctx: ctx, steps: min(int(float64(steps)*share)+1, s.job.Iterations-w.iterations)}
	}
	length := min(max(shortestRound, roundPerOrder*time.Duration(orders)), longestRound, s.job.Time/leastRounds)
	return stint{ctx: ctx, steps: never, until: time.Now().Add(time.Duration(float64(length) * share))}
}

func (t *stint) goesOn() bool {
	t.steps--
	return t.steps >= 0 && t.ctx.Err() == nil && (t.until.IsZero() || t.steps%4 != 0 || time.Now().Before(t.until))
}

// soloRound lets each worker anneal a plan of its own, and looks at every plan that they pass through.
func (s *search) soloRound(ctx context.Context, temperature float64) {
	bests := make([]candidate, len(s.workers))
	job.Parallel(len(s.workers), func(i int) {
		w, best := s.workers[i], &bests[i]
		best.score, w.temperature = s.best.score, temperature
		w.assign(s.whole(), s.loose)
		for turn := s.newStint(ctx, w, len(s.loose), 1); turn.goesOn(); {
			if w.step() {
				best.keep(s.score(w.stays, s.options.Reluctance), w.stays)
			}
		}
	})
	for _, best := range bests {
		if best.stays != nil {
			s.offer(best.stays)
		}
	}
}

// teamRound lets the workers anneal some orders of one plan together, each in tiles of its own. Where there are
// more workers than tiles, several take the same tile and the best result counts.
func (s *search) teamRound(ctx context.Context, current []*stay, orders []*order, temperature float64) {
	tiles, team := s.deal(orders, current, s.tiles, s.workers[0].random), len(s.workers)
	job.Parallel(team, func(i int) {
		var own []tile
		for at := i % len(tiles); at < len(tiles); at += team {
			own = append(own, tiles[at])
		}
		w := s.workers[i]
		w.load(current)
		w.temperature = temperature
		s.workOn(ctx, w, own, len(orders))
	})
	for at, t := range tiles {
		winner := s.workers[at%team]
		for i := at + len(tiles); i < team; i += len(tiles) {
			if s.total(t.members, s.workers[i].stays) < s.total(t.members, winner.stays) {
				winner = s.workers[i]
			}
		}
		if s.linked { // one tile; how long its pins are held may have changed too
			copy(current, winner.stays)
		}
		for _, o := range t.members {
			current[o.index] = winner.stays[o.index]
		}
	}
}

func (s *search) workOn(ctx context.Context, w *worker, tiles []tile, orders int) {
	tiles = slices.DeleteFunc(tiles, func(t tile) bool { return len(t.members) == 0 })
	members, before := 0, w.iterations
	for _, t := range tiles {
		members += len(t.members)
	}
	for _, t := range tiles {
		w.assign(t.region, t.members)
		for turn := s.newStint(ctx, w, orders, float64(len(t.members))/float64(members)); turn.goesOn(); {
			w.step()
		}
	}
	w.iterations = max(w.iterations, before+1) // an idle round must use up budget too
}

// cooling lowers the temperature over a part of the budget. A small study, which would freeze long before that is
// spent, goes through several cycles.
type cooling struct {
	*search
	hottest               float64
	firstStep             int
	firstSpent, lastSpent float64
}

func (c *cooling) temperature() float64 {
	steps, spent, count := c.workers[0].iterations, c.spent(), float64(len(c.loose))
	progress := max(float64(steps-c.firstStep)/(cycleSteps*count*count), (spent-c.firstSpent)/(c.lastSpent-c.firstSpent))
	if progress >= 1 {
		c.firstStep, c.firstSpent, progress = steps, spent, 0
	}
	return c.unit * c.hottest * math.Pow(coldTemperature/c.hottest, progress)
}
