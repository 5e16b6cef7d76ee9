package periods

import "github.com/hallplan/hallplan/solve/internal/anneal"

const (
	// The block solver gets at most this share for the layout of all periods.
	mostBlockShare = 0.2
	// Scouting all windows, and arranging the chosen ones, get these multiples of that share. With centres as ports
	// the block solver sees the true cost and does better than annealing, so it gets more.
	scoutFactor, deepenFactor, centreFactor = 0.6, 0.5, 5
	// packedShare is for the layout of all periods where no annealing follows.
	packedShare = 0.45
	// envelopeShare is nearly all, as only the block solver makes a building smaller.
	envelopeShare = 0.9
	// spurTrialShare is the part of its share in which a kind of spurs must lead to a valid layout.
	spurTrialShare = 0.15
	// Where the block solver goes on to place the ports, its layouts by centres get only this part of their shares.
	portedFactor = 0.2
	// Each of its layouts with ports is annealed for this part of the share that it took.
	portAnnealFactor = 0.4
	// tidyShare is kept back for dropping idle aisles.
	tidyShare = 0.01
	// mostWindows bounds the runs of periods with a layout of their own, so that each gets time enough.
	mostWindows = 23

	// mostCompanions is how many neighbours may give way to a change. The time per change grows with its square.
	mostCompanions = 6
	// mostCarried bounds the departments that follow one into another period's layout.
	mostCarried = 12
	// rerouteShare of the moves change the aisles, where there are at most mostRerouted: each measures all ways anew.
	rerouteShare, mostRerouted = 0.15, 12
	// aisleToll is the share of the cost that a further aisle must save, which keeps the network plain.
	aisleToll = 0.01
	// smallLayout is the most departments for which annealing from a high temperature beats the block solver's start.
	smallLayout = 12
)

// portShares are for arranging with ports: briefly, for an early plan, and then at length.
var portShares = [...]float64{0.12, 0.4}

// schedule tries several temperatures, as a full floor never recovers from one that suits a roomy floor.
func (p *study) schedule() anneal.Schedule {
	departments, periods := p.count, p.all.last
	s := anneal.Schedule{
		Batch: 2, First: 30 * departments * periods, Longest: 100 * departments * departments * periods,
		Hot: 0.3, Warm: []float64{0.01, 0.15}, Cold: 0.01, ResumeEvery: 2,
	}
	if departments > smallLayout {
		s.First, s.Longest, s.Cold, s.ResumeEvery = 2*departments*periods, 30*departments*periods, 0.003, 1
		s.Warm = []float64{0.0005, 0.03, 0.15}
	} else if p.packsPorts() { // a fresh round never finds as good aisles as packing
		s.Longest, s.Warm, s.ResumeEvery = 4*s.First, []float64{0.02, 0.08}, 1
	}
	return s
}
