package search

import (
	"context"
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

// newStint returns a share of a round in which so many orders are in play. The round takes no more of the budget
// than is left for its stage.
func (s *search) newStint(ctx context.Context, w *worker, orders int, share, left float64) stint {
	if s.job.Iterations > 0 {
		steps := min(max(leastRoundSteps, roundStepsPerOrder*orders/len(s.workers)), s.job.Iterations/leastRounds)
		steps = min(steps, int(left*float64(s.job.Iterations)))
		return stint{ctx: ctx, steps: min(int(float64(steps)*share)+1, s.job.Iterations-w.iterations)}
	}
	length := min(max(shortestRound, roundPerOrder*time.Duration(orders)), longestRound, s.job.Time/leastRounds, time.Duration(left*float64(s.job.Time)))
	return stint{ctx: ctx, steps: never, until: time.Now().Add(time.Duration(float64(length) * share))}
}

func (t *stint) goesOn() bool {
	t.steps--
	return t.steps >= 0 && t.ctx.Err() == nil && (t.until.IsZero() || t.steps%4 != 0 || time.Now().Before(t.until))
}

// soloRound lets each worker anneal a plan of its own, and looks at every plan that they pass through.
func (s *search) soloRound(ctx context.Context, temperature, until float64) {
	bests, left := make([]candidate, len(s.workers)), until-s.spent()
	job.Parallel(len(s.workers), func(i int) {
		w, best := s.workers[i], &bests[i]
		best.score, w.temperature = s.best.score, temperature
		w.anneal(tile{s.whole(), s.loose}, s.newStint(ctx, w, len(s.loose), 1, left), func() { best.keep(s.score(w.stays, s.options.Reluctance), w.stays) })
	})
	for _, best := range bests {
		if best.stays != nil {
			s.offer(best.stays)
		}
	}
}

// teamRound lets the workers anneal some orders of one plan together, each in tiles of its own. Where there are
// more workers than tiles, several take the same tile and the best result counts.
func (s *search) teamRound(ctx context.Context, current []*stay, orders []*order, temperature, until float64) {
	left := until - s.spent()
	tiles, team := s.deal(orders, current, s.tiles, s.workers[0].random), len(s.workers)
	job.Parallel(team, func(i int) {
		var own []tile
		for at := i % len(tiles); at < len(tiles); at += team {
			own = append(own, tiles[at])
		}
		w := s.workers[i]
		w.load(current)
		w.temperature = temperature
		s.workOn(ctx, w, own, len(orders), left)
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

func (s *search) workOn(ctx context.Context, w *worker, tiles []tile, orders int, left float64) {
	tiles = slices.DeleteFunc(tiles, func(t tile) bool { return len(t.members) == 0 })
	members, before := 0, w.iterations
	for _, t := range tiles {
		members += len(t.members)
	}
	for _, t := range tiles {
		w.anneal(t, s.newStint(ctx, w, orders, float64(len(t.members))/float64(members), left), nil)
	}
	w.iterations = max(w.iterations, before+1) // an idle round must use up budget too
}
