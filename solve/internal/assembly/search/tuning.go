package search

import "time"

// Most of these were set by regression over runs with all of them varied at random, on halls of 100 to 300 orders.
// Costs and temperatures are in units of a typical small delay (energy.unit).

// How the budget is shared out.
const (
	polishShare        = 0.12 // of each roll; a front leaves needless delays behind
	openingShare       = 0.25
	openingSteps       = 80_000
	openingTime        = 1500 * time.Millisecond
	withinReach        = 0.25 // of a typical small delay for each order
	lastRollStart      = 0.3  // a slow first plan may delay the quick roll up to here
	hurryShare         = 0.4  // a first plan that is not done by then gets a quicker and looser end
	shareBeforeFitting = 0.2  // where a fitter applies, it finds what annealing does not
	tidyShare          = 0.03
	tidySteps          = 100 // for each order, up to tidyOrders: a proven optimum should be returned at once
	longestTidy        = 200 * time.Millisecond
	untidySeedTries    = 20
	tidyOrders         = 100
)

// Sketches are hasty rolls that give a run a plan to stop at. With these, it is about as good as one with half the time.
const (
	longestSketch  = 0.085 // of the budget
	shortestSketch = 1e-4
	sketchGrowth   = 2.5
	sketchGap      = 0.13 // of the budget, between the sketches that finish a copy of the main roll
	lastSketch     = 0.8
	sketchShare    = 0.1  // of what is left for the main roll
	secondTry      = 0.04 // of the budget, for a roll that shows whether rolling suits the study
)

// Rounds are long enough to pay for dealing out tiles, and short enough for fresh reports and fresh cuts.
const (
	leastRounds        = 20
	leastRoundSteps    = 200
	roundStepsPerOrder = 4
	roundPerOrder      = 50 * time.Microsecond
	shortestRound      = 5 * time.Millisecond
	longestRound       = 40 * time.Millisecond
	mostSoloOrders     = 60 // up to here, separate searches beat a shared one
)

// Very large floors, and very many shapes.
const (
	kindsPerPart    = 50
	mostCursors     = 300 // classes; with more, each would search the whole past for itself
	frontWords      = 3000
	frontInertia    = 0.1
	frontLengths    = 2 // typical order lengths behind the front that a first plan then searches
	wordsPerSection = 500
	mostScanWork    = 5e8 // floor cells times the cells of the largest shape
)

// Tiles. Room is counted in orders that the free cells could hold at once.
const (
	tileRoom        = 45 // smaller tiles scan faster, but more orders lie across the cuts
	leastTileRoom   = 20
	leastTileOrders = 35
	cutTries        = 6   // enough to find a path to cut along most of the time
	cutSpread       = 0.2 // cuts wander, so that no order rests in every round
	levelCutBias    = 2   // a row is one word, so long, low tiles scan fastest
)

// Energy and temperature.
const (
	periodsPerOrder  = 10 // a grain is this part of a typical order, so that a finer calendar changes nothing
	rentShare        = 0.01
	outputRentShare  = 0.3 // output has no other slope
	overrunCost      = 20
	targetCost       = 1
	leastReluctance  = 0.05
	moveCost         = 0.1
	otherPlaceCost   = 0.5
	waitCost         = 0.05
	hotTemperature   = 0.7  // for a plan that is only constructed
	warmTemperature  = 0.12 // for a rolled or a replanned one, which must not melt
	frontTemperature = 0.3
	coldTemperature  = 0.04
	tidyTemperature  = 0.005
	firstCycleSteps  = 50 // for each order
	cycleGrowth      = 3
	cycleSteps       = 200 // times the square of the number of orders
)

// Removing orders. Many small steps beat a few large ones.
const (
	mostLifted          = 4
	boldShare           = 0.4 // of the steps in a small study
	mostLiftedBoldly    = 6
	mostLiftedElsewhere = 4  // in a bold step
	longestRun          = 10 // of a sequence, in which an order cannot move without its neighbours
	costlySeedShare     = 0.4
	costlySeedTries     = 20
	seedTries           = 4
	cellsPerGrain       = 6 // how far a grain of time counts, at most, in finding neighbours
	distanceNoise       = 4 // cells
	mostClaimants       = 3
	claimantTries       = 10
	leastClaim          = 0.5
	focusShare          = 0.25
	focusMargin         = 4   // cells
	lookBack            = 0.7 // of an order's length: earlier starts hardly touch the room that was freed
	swapsPerStep        = 2
)

// Putting orders back. The rare choices are there so that every plan can be reached.
const (
	largestFirstShare  = 0.6
	earliestFirstShare = 0.15
	keenestFirstShare  = 0.15
	inSequenceShare    = 0.75
	sizeNoise          = 0.7
	cornersScored      = 24 // 6 is clearly worse, 40 no better
	contactNoise       = 0.25
	contactInTime      = 0.6 // against contact at the sides
	wildShare          = 0.02
	delayShare         = 0.03
	waitShare          = 0.3 // of the steps; the others can bound an order's energy before they place it
	waitDelayShare     = 0.2
	waitTries          = 4
	stayPutShare       = 0.5 // how often a stay with moves is compared with a later one
	arrangeTries       = 3
	keepPlaceShare     = 0.8  // of the moves that a change of zone allows but does not ask for
	homeLengths        = 2    // by how much of its length an order is delayed on its old spot
	shortestLeap       = 4    // periods of a step
	aloneTries         = 2000 // before a product's areas are said not to fit together
	earliestTries      = 20
	mostVariantChoices = 32
)

// Annexes.
const (
	bareShare  = 0.9 // of the steps; the others find plans in which an annex is what is hard to place
	annexReach = 8   // cells
)

// Links, holding and resources.
const (
	crewShare         = 0.4 // of the steps, in which orders count as neighbours wherever they stand
	relativesShare    = 0.5 // of the steps, which lift linked orders too
	mostWithRelatives = 12
	backwardShare     = 0.4
	groupTries        = 24
	snugGroupTries    = 8
	longestReach      = 10 // doublings of the time that a part is held on spec
)

// Breeding timetables.
const (
	timetableShare   = 0.85
	firstPopulation  = 8
	populationGrowth = 2
	crossShare       = 0.7
	mutateShare      = 0.5 // of the crossed ones
	moreShifts       = 0.4
	shiftLengths     = 2   // typical order lengths
	likeness         = 0.1 // timetables whose starts differ by less of a typical length compete for one place
)

// Putting timetables on the floor.
const (
	firstDensity      = 0.9
	densityStep       = 0.95
	mostRefusals      = 8   // with more, the floor counts as too small and annealing gets too little time
	refusedShare      = 0.2 // of the budget, which timetables get all the same
	roundsPerPlacing  = 4
	evictionsPerOrder = 3
	leastEvictions    = 20
	mostEvictions     = 400
	floorParts        = 250
	mostFloorLanes    = 5
)

// Rolling and prices. Prices that are too high leave floor empty, which does far more harm than too low ones.
const (
	leastRolled       = 40  // orders
	openLengths       = 1.3 // typical order lengths behind the front that are still annealed; 0.5 is much worse
	sequenceBatch     = 2
	sequenceWindow    = 0.7 // of the orders that the floor could hold; half of this is much worse
	sequenceRent      = 1
	leastKeenness     = 0.5
	waitingPerClass   = 2 // for each tile
	densityGain       = 1.07
	leastOfPeak       = 0.95 // for halls that are crowded only briefly
	hullShare         = 0.3
	bulkPower         = 1.2 // small shapes fill gaps that large ones cannot use
	priceSmoothing    = 1   // typical order lengths
	priceStep         = 0.6
	effortPower       = 0.6
	mostBuckets       = 200
	mostBidders       = 400
	firstSettleRounds = 200
	laterSettleRounds = 4
)

// Squeezing. deepestClash × heaviestWeight × weightSteps must stay below barred.
const (
	mostSqueezed    = 600      // pieces; with more, all are hardly ever free of overlap at once
	longestSqueezed = 64       // periods; each lag between two orders needs a table
	mostClashBytes  = 48 << 20 // for each worker
	leastClashBytes = 16 << 20
	allClashBytes   = 192 << 20
	shallowestClash = 4
	clashSlope      = 52
	deepestClash    = 63
	weightSteps     = 4
	heaviestWeight  = 60
	weightGrowth    = 1.4 // slower growth stalls
	weightDecay     = 0.95
	farPanes        = 2
	edgeStartShare  = 0.3 // tight plans line up against their first and last period
	guestPatience   = 3000
)

// skylinePatience, times the square of the number of orders, is the steps without gain before a restart.
const skylinePatience = 10
