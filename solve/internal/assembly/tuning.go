package assembly

import (
	"time"

	"github.com/hallplan/hallplan/model"
)

const (
	waitDelayShare = 0.2

	tidyShare          = 0.03
	mostSoloOrders     = 60
	longestSqueezed    = 64
	mostSqueezed       = 600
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
	moveCost           = 0.1
	waitCost           = 0.05
	waitShare          = 0.3
	stayPutShare       = 0.5
	longestRun         = 10
	cutSpread          = 0.2
	tidySteps          = 100
	tidyOrders         = 100
	tidyTemperature    = 0.005
	leastRoundSteps    = 200
	roundStepsPerOrder = 4
	leastRounds        = 20
	shortestRound      = 5 * time.Millisecond
	roundPerOrder      = 50 * time.Microsecond
	longestRound       = 40 * time.Millisecond
)

var tn = struct {
	R1, R2, R3, MinK, MaxK, K2, Back, BufGap, Claim, ClaimTries, Aspect, Corners, Swaps, CutTries, Patience, Stale, Strip, LeastRoll, SeedTries, Halo, PerClass, RollClaim, Far, Reach, Pull                                                                                                                                                                 int
	Second, TimeW, DistNoise, ClaimGain, LeastRoom, LeastOrders, TileRoom, Cycle, Hot, Cold, Rent, Noise, InTime, Target, Wild, Delay, OutRent, SizeNoise, Grav, HotFresh, Quick, Edge, Restless, Smooth, Effort, Roll, RollT, Dense, Blur, Step, Tail, Window, Keen, Hull, Pow, Local, Base, Slope, Linear, Decay, Grow, Price, Up, Down, Split, A, B, C, D float64
}{Strip: 4, BufGap: 3, Restless: 0.1, Delay: 0.03, Corners: 32, Wild: 0.02, Swaps: 2, MinK: 1, MaxK: 3, Second: 0.07, K2: 2, Local: 0.5, Halo: 4,
	RollClaim: 3, PerClass: 2, Keen: 0.5, TimeW: 1.5, DistNoise: 4, Back: 7, Noise: 0.2, InTime: 0.3, RollT: 0.25, Roll: 0.88, Quick: 0.05, Hot: 0.12, HotFresh: 0.7, Cold: 0.04,
	Window: 1.2, Hull: 0.4, Pow: 1.25, Tail: 1.1, Dense: 1, Blur: 1, Smooth: 0.8, Effort: 0.3, Rent: 0.02, SeedTries: 4, R1: 1, R2: 6, R3: 7, SizeNoise: 0.5,
	LeastRoll: 40, Step: 0.4, Far: 2, Base: 4, Slope: 52, Stale: 10, OutRent: 0.3, Patience: 3000, Edge: 0.3, Decay: 0.95, Grow: 1.4, Split: 0.2, Target: 1, CutTries: 3,
	Claim: 2, ClaimTries: 10, Aspect: 2, ClaimGain: 0.5, LeastRoom: 20, LeastOrders: 35, TileRoom: 30, Cycle: 200}

func rentShare(goal model.Objective) float64 {
	if goal == model.Compact {
		return 0.01
	}
	if goal == model.Output {
		return tn.OutRent
	}
	return tn.Rent
}
