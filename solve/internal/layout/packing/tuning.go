package packing

// Lengths are multiples of a typical department's side, and temperatures of [problem.Problem.TypicalChange].
const (
	startTemperature  = 0.85
	endTemperature    = 0.1
	quenchTemperature = 0.02 // a run goes on to this in its last quenchShare, as little changes below the end
	quenchShare       = 0.12
	portChill         = 0.35 // flows between ports are much shorter than between centres
	stepsPerTick      = 8    // between looks at the clock

	mostLifted    = 5   // neighbours lifted at one spot; more are seldom all put back better
	mostEvicted   = 8   // departments that a change of aisles may displace
	reach         = 2   // only departments this near to a spot are its neighbours
	gapNoise      = 1   // blurs which neighbours are the nearest
	mostObstacles = 150 // with more, a department is slid only within the windows of its step
	windowMargin  = 1.2 // free floor searched around the lifted departments

	// The shares of the kinds of step; the rest repack one spot.
	digShare      = 0.35 // where there are aisles; the others are shares of the steps that remain
	exchangeShare = 0.48
	roamShare     = 0.15
	recallShare   = 0.3 // when no more departments may move
	nudgeShare    = 0.3 // of the repacking steps, those that push one department somewhere first

	// The shares of the styles of insertion.
	cornerShare      = 0.4
	randomShapeShare = 0.25
	sameShapeShare   = 0.15
	bySizeShare      = 0.4

	cheapAisles = 12  // with more, new distances take so long that the aisles are changed less often
	sideShare   = 0.7 // of new aisles, those along the side of a department
	depthTrials = 8
	spurLength  = 2
	shiftLength = 0.3
	aisleCharge = 0.1  // each aisle laid counts as this share of one department's cost
	followGain  = 0.25 // what the ports of its partners may save by following a department
	tieBreak    = 1e-7 // cost per metre from the target, where nothing else decides

	// While departments wait for a place:
	urgencyGrowth     = 0.02 // per failed try, as a share of the area
	digShareWhenShort = 0.3
	gentleShare       = 0.5 // of the time, first, in which a step that places no more departments
	gentleRise        = 0.5 // may raise the cost by only this much
	tightShare        = 0.7
	smallSpaceFirst   = 0.02 // waste counted per square metre of the space broken into
	frontageWorth     = 0.3  // waste counted per metre of aisle taken
)
