package softbody

const (
	// Temperatures are multiples of [problem.Problem.TypicalChange], and prices are that much per typical side of overlap.
	startTemperature = 0.33
	endTemperature   = 0.007
	startPrice       = 0.33
	endPrice         = 3.3
	strideFactor     = 1.2 // a slide is about this many typical sides times the root of the temperature

	// The overlap wanted per department, in typical sides. It falls with the coolness to the power of a bend.
	startDepth = 0.5
	endDepth   = 0.005
	leastBend  = 1.3
	mostBend   = 2.5

	// An overlap costs its depth times depthShare, plus areaShare of its two sides.
	depthShare = 0.3
	areaShare  = 0.5
	ruleWeight = 2.0 // per metre from the floor, zone, wall or aisle

	accessSlack = 0.05 // typical sides within which a second aisle counts as adjoining

	// Rates are per whole stage.
	hardening     = 30.0
	hardShare     = 0.9 // how far a department's hardness follows its own overlap instead of the mean
	mostExcess    = 3.0
	leastHardness = 0.1
	mostHardness  = 30.0
	grudgeDepth   = 2.0 // a pair earns a grudge above this many times the wanted depth
	grudgeGrowth  = 60.0
	grudgeDecay   = 30.0
	longestTick   = 0.003 // as a share of the stage; longer ones would overshoot

	looseningCoolness = 0.75
	looseningMargin   = 0.012
	firstMargin       = 0.005
	looseningGrudge   = 0.5
	looseningDepth    = 0.015

	// One visit to a department.
	smallMoves   = 5
	swapShare    = 0.7  // of visits
	turnShare    = 0.25 // of leaps
	stretchShare = 0.35 // of small moves
	settleShare  = 0.8  // of swaps and jumps, those that are fitted to the floor

	// A visit counts as visitWork iterations, and as much again for every visitWorkAisles aisles and every
	// visitWorkSize departments.
	sweepsPerTick     = 5
	mostVisitsPerTick = 1000
	visitWork         = 0.08
	visitWorkAisles   = 3.0
	visitWorkSize     = 100.0
)
