package blocks

import "time"

// Work is in iterations; shares are of the whole budget.
const (
	// An iteration takes about iterationTime. Small layouts are done after enoughWork times the departments squared.
	iterationTime = 30 * time.Microsecond
	enoughWork    = 100

	// The first layout.
	leastFirstWork   = 20000 // an iteration budget is stretched to this while there is no layout
	completionWork   = 5     // per department, to place those that a first packing leaves over
	firstSlicingWork = 10    // per department, for slicing trees when that fails
	effortGrowth     = 1.3   // from one attempt to the next
	attemptShare     = 0.2
	skeletonAttempts = 8 // with no network of aisles after so many, there is none to find

	// A full run takes runWork times the departments to the power runExponent, but no more than runShare. Small
	// problems gain more from many runs than from long ones.
	runWork     = 25.0
	runExponent = 2.3
	runShare    = 0.35
	// A run that also lays the aisles is this much longer.
	aisleRunFactor = 1.6

	// These are shares of a run.
	polishShare     = 0.15
	rescueShare     = 0.1
	completionShare = 0.25

	halfChanceGap = 0.015 // a search this far behind the best is drawn half as often
	trialGap      = 0.15  // and one this far behind gets no second trial
	leastChance   = 0.005

	refineEvery           = 4    // every so many runs start from the best layout,
	finalShare            = 0.12 // and so do all in this last share
	refineShare           = 0.03 // each takes at most this
	refineEveryWithAisles = 3    // a good network is rare, so it pays to build on one
	leastHeat, mostHeat   = 0.08, 0.4
	aisleHeat             = 0.8 // for packing, from mostHeat up to this: aisles freeze first
	// A budget that has allowed only fewRuns by the last finalShareOfFew gains more from refining than from further ones.
	fewRuns, finalShareOfFew = 16, 0.45

	softFill       = 0.995 // on a fuller floor soft bodies never come to fit
	loosenings     = 3
	looseningShare = 0.15

	aisleWork   = 3000.0 // per department, if all are fixed
	glimpseWork = 4.0    // per department, between looks at a running search's best layout

	scatterShare = 0.1 // of a run, for choosing among networks of aisles
	mostScatters = 30
)

// trialLengths are the lengths of the trial runs, as shares of a full one.
var trialLengths = [...]float64{0.02, 0.1}
