package bound

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
)

// Weigh adds measures in which the cells have weights, and a step counts the least weight that it covers anywhere. Cells
// that no shape can reach then weigh nothing, and those that all must cross weigh most. It reports whether it adds any.
func (x *Relaxation) Weigh(ctx context.Context, work int) (adds bool) {
	x.Measures()
	slices.SortStableFunc(x.unweighed, func(a, b *Measure) int { return cmp.Compare(x.Load(b), x.Load(a)) })
	floors := x.unweighed[:min(len(x.unweighed), mostWeighed)]
	if len(floors) == 0 || x.Width*x.Height*cellWork*fewestWeighings > work {
		return false
	}
	x.unweighed = nil
	surveyor, limit := x.newSurveyor(), x.Spent+work
	for i, plain := range floors {
		s := &scale{surveyor: surveyor, Measure: &Measure{Region: plain.Region, Clearance: plain.Clearance, Rounded: true}}
		share := (limit - x.Spent) / (len(floors) - i)
		fits := s.survey(ctx, share/fewestWeighings)
		if x.Spent += surveyRounds * s.work; !fits {
			continue
		}
		s.fill(s.balance(ctx, min(mostWeighings, share/s.work-surveyRounds)))
		for _, m := range append(x.roundings(s.Measure), s.Measure) {
			if x.Load(m) > leastGain*x.Load(plain) {
				x.measures, adds = append(x.measures, m), true
			}
		}
	}
	return adds
}

// scale finds the weights for the cells of one measure. The best ones are the prices of the linear programme that packs
// fractions of all steps, each for as long as it lasts, as low as possible.
type scale struct {
	*surveyor
	*Measure
	footprints []*footprint
	sums       sums
	covers     []float64 // room to work in: the weight at each spot of one footprint
	work       int       // of one round
}

// survey lists the footprints. It reports whether there are any, and a round takes no more than so much work.
func (s *scale) survey(ctx context.Context, most int) bool {
	s.sums, s.work = make(sums, len(s.walls)), cellWork*len(s.walls)
	known := map[place]*footprint{}
	for _, c := range s.Classes {
		for _, p := range placesOf(c.Kind) {
			if !s.counts(c.Kind, p) {
				continue
			}
			if known[p] == nil {
				known[p] = s.addFootprint(p)
			}
			if known[p].periods += float64(c.Count * c.Kind.Durations[p.step]); s.work > most || ctx.Err() != nil {
				return false
			}
		}
	}
	return len(s.footprints) > 0
}

// addFootprint does not list one that fits nowhere, or can do without cells.
func (s *scale) addFootprint(p place) *footprint {
	area := &s.Shapes[p.shape].Product.Areas[p.area]
	f := &footprint{place: p, cells: float64(poses.LeastCells(area, p.step, reachOf(area, s.Clearance)))}
	if f.cells > 0 {
		f.stances = s.stances(p, reachOf(area, s.Clearance))
	}
	if len(f.stances) > 0 {
		s.footprints = append(s.footprints, f)
	}
	for _, st := range f.stances {
		s.work += len(st.spots) * (spotWork + 3*len(st.corners)/2)
	}
	s.work += int(f.cells)
	return f
}

// fill completes the measure. Its weights are whole numbers, so that their sums are exact and safe to round.
func (s *scale) fill(weights []float64) {
	heaviest := slices.Max(weights)
	for i := range weights {
		weights[i] = math.Round(weights[i] / heaviest * weightSteps)
	}
	s.sums.sum(weights, s.Width+1)
	sizes := map[place]float64{}
	for _, f := range s.footprints {
		sizes[f.place] = s.lightest(f)
	}
	s.fillFloor(s.Measure, func(cell int) float64 { return weights[s.cornerOf(cell)] }, func(p place) float64 { return sizes[p] })
}

// lightest returns the least weight that a footprint covers, and leaves that of each spot in covers.
func (s *scale) lightest(f *footprint) float64 {
	least := math.Inf(1)
	s.covers = s.covers[:0]
	for _, st := range f.stances {
		for _, spot := range st.spots {
			weight := s.sums.total(st.corners, spot)
			if s.covers = append(s.covers, weight); weight < least {
				least = weight
			}
		}
	}
	return least
}

// scatter shares a footprint's periods out among its spots, the more to one the lighter it is, and notes them at its
// corners. It returns the least weight for those periods.
func (s *scale) scatter(f *footprint, softness float64, use []float64) float64 {
	least, all := s.lightest(f), 0.0
	sharpness := 1 / (softness * f.cells)
	for i, weight := range s.covers {
		share := max(0, 1-(weight-least)*sharpness/8) // to the 8th power, it is a cheap exponential
		share *= share
		share *= share
		s.covers[i] = share * share
		all += s.covers[i]
	}
	shares := s.covers
	for _, st := range f.stances {
		for i, spot := range st.spots {
			if share := shares[i] * (f.periods / all); share > 0 {
				for _, c := range st.corners {
					use[spot+c.offset] += c.times * share
				}
			}
		}
		shares = shares[len(st.spots):]
	}
	return least * f.periods
}

// balance raises the weights of crowded cells and lowers the others, with momentum, while the footprints take ever less
// notice of spots other than their lightest. It returns the weights with the greatest load.
func (s *scale) balance(ctx context.Context, rounds int) (best []float64) {
	weights, use, stride := make([]float64, len(s.sums)), make([]float64, len(s.sums)), s.Width+1
	for cell, inside := range s.room(s.Measure) {
		weights[s.cornerOf(cell)] = one(inside)
	}
	room, before := slices.Clone(weights), slices.Clone(weights)
	best, most := slices.Clone(weights), 0.0
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		softness := firstSoftness * math.Pow(lastSoftness/firstSoftness, float64(round)/float64(rounds))
		s.sums.sum(weights, stride)
		clear(use)
		load := 0.0
		for _, f := range s.footprints {
			load += s.scatter(f, softness, use) / s.sums[len(s.sums)-1]
		}
		if s.Spent += s.work; load > most {
			most = load
			copy(best, weights)
		}
		s.sums.sum(use, stride)
		for i := range weights {
			if room[i] > 0 {
				used := max(0, s.sums[i-stride-1]) // summed, the notes at the corners give the use of the cell beyond
				next := max(0, weights[i]+softness*(used-load)/(used+load))
				weights[i], before[i] = max(0, next+momentum*(next-before[i])), next
			}
		}
	}
	return best
}
