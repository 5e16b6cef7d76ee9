package slicing

// moveMix holds each kind of move as often as it is to be tried.
var moveMix = [16]moveKind{
	swap, swap, swap, swap, graft, graft, graft, graft, graft, turn, reverse, mirror, refill, refill, refill, reframe,
}

const (
	// Temperatures are multiples of [problem.Problem.TypicalChange].
	startTemperature = 0.4
	endTemperature   = 0.025
	leastWarmth      = 0.3 // each run multiplies the start by a factor in this range, as no one value suits every study
	mostWarmth       = 1.4
	envelopeChill    = 0.5

	// Prices of misfit are multiples of the cost per square metre of department.
	startPrice   = 3.0
	leastPrice   = 0.5
	mostPrice    = 100.0
	mostFirmness = 6.0  // each run multiplies them by up to this: tight shapes want high prices, loose ones low
	priceSpeed   = 60.0 // how often over a stage the price can change by a factor of e
	ruleWeight   = 0.5  // of a broken rule's swept area against an overhang's
	ruleStep     = 0.1  // typical sides added for missing a wall or an aisle at all
	detour       = 1.5  // way over rectilinear distance, for a department that has no aisle yet

	mostRooms       = 24
	mostCorners     = 10   // of a bounding curve
	flexibleCorners = 5    // samples of a flexible department's curve
	leastFiller     = 1e-3 // of a typical department's area

	// A move counts as this share of an iteration, doubled at moveWorkSize departments and multiplied by ruleWork
	// with curves or rules and again along aisles, so that an iteration takes about as long in every search.
	movesPerTick = 128
	moveWork     = 0.01
	moveWorkSize = 8.0
	ruleWork     = 2.5
)
