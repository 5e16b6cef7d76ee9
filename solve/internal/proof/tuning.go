package proof

import "time"

// The bounds. Work is counted in steps, never by the clock, so that an iteration budget fixes the result.
const (
	// mostRoundedParts: rounding to shares finer than a quarter of the floor gains next to nothing.
	mostRoundedParts = 4
	// overloadWork and makespanWork keep one search for overloaded periods to a few milliseconds.
	overloadWork = 1_000_000
	makespanWork = 200_000
	// priceCells bounds each table over steps and periods to 16 MB.
	priceCells = 2_000_000
	// priceWork is about a quarter of a second; the bound on 3,000 orders gains little after that.
	priceWork       = 120_000_000
	mostPriceRounds = 1500
	// openingPriceRounds are all that a small study gets before the exact method has had its first try.
	openingPriceRounds = 60
	// averaging is the share of a new subgradient in the direction; patience is how many rounds without a gain
	// shorten the step.
	averaging = 0.1
	patience  = 12
	// firstPlanGrace is how long the bound leaves all cores to the search's first plan.
	firstPlanGrace = 400 * time.Millisecond
)

// The exact method. One unit of its work takes about 50 ns.
const (
	mostAreas = 8
	// mostPoses keeps a pose's number within 16 bits; autoPoses and autoCells keep auto's set-up within milliseconds.
	mostPoses = 60_000
	autoPoses = 6_000
	autoCells = 2_500
	// autoStates is the natural logarithm of the estimated number of states up to which auto tries a proof. The
	// estimate ignores collisions, so it is far above the true number.
	autoStates = 32
	// mostSeniors keeps the comparison of classes linear where there are thousands.
	mostSeniors = 64
	// mostPackings bounds the remembered answers on movable areas to about 30 MB.
	mostPackings = 400_000
	// clashWords bounds each of the clash table's three parts to 32 MB.
	clashWords = 4_000_000
	// exactMemory bounds the states; bytesPerNode covers a node, its place in the map and its entry in the queue.
	exactMemory  = 300 << 20
	bytesPerNode = 140
	// quickWork is the first try, which proves most small studies before the search has started in earnest.
	quickWork = 4_000_000
	// workPerIteration turns an iteration budget into about the same time for the exact method.
	workPerIteration = 1000
	workBetweenLooks = 4096
	// openingIterations give the first try a plan to beat.
	openingIterations = 20
	// The shares of the budget: for the first try, for the search before the second try, for the second try under
	// the method auto, and for removing needless moves from an optimal plan.
	quickShare  = 0.25
	warmShare   = 0.15
	secondShare = 0.3
	calmShare   = 0.1
	// softDueShare of the time goes to a plan with soft due dates, if none with hard ones has turned up.
	softDueShare = 0.2
)

// The mixed-integer model.
const (
	// mipPoses: with more, even a horizon of a few periods is past the limits of package mip.
	mipPoses = 300_000
	// horizonIterations find the plan whose cost limits the model's horizon.
	horizonIterations = 200
)
