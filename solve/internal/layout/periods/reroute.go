package periods

import (
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/anneal"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// reroute adds, shifts or removes a side aisle, for all the periods that share its network. The block solver lays
// aisles for travel between centres, and ports often want them elsewhere.
func (w *walker) reroute(rng *rand.Rand, d, period int) bool {
	net := w.trial.networks[period]
	list := w.otherAisles(rng, net.aisles, w.trial.stands[d][period].Rect)
	if list == nil || !aisles.Sound(w.Problem, list) || aisles.Spoils(w.Problem, net.aisles, list) {
		return false
	}
	changed, during := w.newNetwork(list), span{period, period}
	for t, other := range w.trial.networks {
		if other == net {
			w.trial.networks[t], during = changed, during.join(span{t, t})
		}
	}
	w.rerouted, w.toll = true, aisleToll*w.total*float64(len(list)-len(net.aisles))
	for other := range w.count {
		w.put(other, span{period, period}, w.trial.stands[other][period]) // so that its rules are checked
		for t := during.first; t <= during.last; {
			at, stay := w.trial.stands[other][t], w.trial.stay(other, t)
			if other == d || !w.suits(other, at, changed) {
				w.drop(rng, other, stay, at.Rect)
			}
			t = stay.last + 1
		}
	}
	w.during = w.during.join(during)
	return true
}

// otherAisles returns a network with one aisle more, less or elsewhere, or nil. Painted paths stay.
func (w *walker) otherAisles(rng *rand.Rand, list []model.Rect, target model.Rect) []model.Rect {
	k, kind := rng.IntN(len(list)), rng.IntN(4)
	if kind > 0 && !aisles.Painted(w.Problem, list[k]) {
		if list = slices.Delete(slices.Clone(list), k, k+1); len(list) == 0 {
			return nil
		}
		if k = rng.IntN(len(list)); kind == 1 {
			return list
		}
	}
	flip := aisles.Upright(list[k])
	branch := geom.FlipIf(flip, w.branch(rng, geom.FlipIf(flip, list[k]), geom.FlipIf(flip, target)))
	if slices.ContainsFunc(list, func(a model.Rect) bool {
		return aisles.Upright(a) == aisles.Upright(branch) && geom.Overlap(a, branch)
	}) {
		return nil
	}
	return aisles.Merge(w.Problem, append(slices.Clone(list), branch))
}

// branch returns an aisle along y from one that runs along x to a rectangle: up to its front, or along its side.
func (w *walker) branch(rng *rand.Rand, from, to model.Rect) model.Rect {
	width := w.AisleWidth
	x, past := to.X+(to.W-width)*geom.Clamp(2*rng.Float64()-0.5, 0, 1), 0.0 // often flush with a corner
	if rng.IntN(3) == 0 {
		x, past = anneal.Pick(rng, []float64{to.X - width, to.Right()}), width+max(0, to.H-width)*float64(rng.IntN(2))
	}
	end := to.Y + past
	if to.Y < from.Y {
		end = to.Bottom() - past
	}
	return model.Rect{X: x, Y: from.Y, W: width, H: from.H}.Union(model.Rect{X: x, Y: end})
}
