package assembly

import (
	"time"

	"github.com/hallplan/hallplan/model"
)

const (
	longestSqueezed    = 64
	mostSqueezed       = 400
	weightSteps        = 4
	heaviestWeight     = 60
	deepestClash       = 63
	mostClashBytes     = 48 << 20
	mostBuckets        = 200
	mostBidders        = 1000
	firstSettleRounds  = 200
	laterSettleRounds  = 10
	mostVariantChoices = 32
	aloneTries         = 2000
	arrangeTries       = 3
	waitTries          = 4
	earliestTries      = 20
	periodsPerOrder    = 10
	overrunCost        = 20
	leastReluctance    = 0.05
	optionalRent       = 1
	moveCost           = 0.1
	waitCost           = 0.05
	waitShare          = 0.3
	stayPutShare       = 0.5
	longestRun         = 10
	cutSpread          = 0.2
	polishSteps        = 100
	polishOrders       = 100
	tidyTemperature    = 0.005
	leastRoundSteps    = 200
	roundStepsPerOrder = 4
	leastRounds        = 20
	shortestRound      = 5 * time.Millisecond
	roundPerOrder      = 50 * time.Microsecond
	longestRound       = 40 * time.Millisecond
)

var tn = struct {
	R1, R2, R3, MinK, MaxK, K2, Back, BufGap, Claim, ClaimTries, Aspect, Corners, Swaps, CutTries, Stale, Strip, LeastRoll, SeedTries, Halo, PerClass, RollClaim, Far, Reach, Pull                                                                                                                                int
	Second, TimeW, DistNoise, ClaimGain, LeastRoom, LeastOrders, TileRoom, Cycle, Hot, Cold, Rent, Noise, InTime, Target, Wild, Delay, Edge, Restless, Smooth, Effort, Roll, RollT, Dense, Blur, Step, Tail, Window, Keen, Hull, Pow, Local, Base, Slope, Linear, Decay, Grow, Price, Up, Down, Split, A, B, C, D float64
}{Strip: 3, LeastRoll: 40, Smooth: 0.4, Effort: 0.2, SeedTries: 2, Halo: 3, PerClass: 2, RollClaim: 3, Roll: 0.7, RollT: 0.1, Dense: 1.05, Blur: 1, Step: 0.4, Tail: 1, Window: 1.3, Keen: 1, Hull: 0.3, Pow: 1.15, Local: 0.8,
	Far: 2, Reach: 1, Pull: 2, Base: 4, Slope: 52, Stale: 10, Edge: 0.3, Linear: 0.3, Decay: 0.95, Grow: 1.4, Price: 50, Up: 1.05, Down: 0.97, Split: 0.2,
	Corners: 16, Noise: 0.1, InTime: 0.2, Target: 1, Swaps: 2, Wild: 0.02, Delay: 0.1, CutTries: 3,
	R1: 4, R2: 6, R3: 8, MinK: 1, MaxK: 5, K2: 2, Back: 10, BufGap: 1, Claim: 2, ClaimTries: 10, Aspect: 2,
	Second: 0.2, TimeW: 2, DistNoise: 4, ClaimGain: 0.5, LeastRoom: 20, LeastOrders: 35, TileRoom: 30, Cycle: 200, Hot: 0.25, Cold: 0.05, Rent: 0.01}

func rentShare(goal model.Objective) float64 {
	if goal == model.Compact {
		return 0.01
	}
	return tn.Rent
}
