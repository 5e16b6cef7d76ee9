package bound

import "github.com/hallplan/hallplan/solve/internal/assembly/problem"

// Work is counted in steps of about a nanosecond, never by the clock, so that an iteration budget fixes the result.
const (
	priceWork = 6  // for one price in a round
	endWork   = 12 // for trying one end of an order
	cellWork  = 12 // for one cell's weight in a round
	spotWork  = 10 // for trying one spot of a shape, beside its corners
)

// The measures.
const (
	// mostRoundedParts: rounding to shares finer than a quarter gains next to nothing.
	mostRoundedParts = 4
	// mostUnits is how many of the steps' sizes are tried as the unit to which all are rounded down.
	mostUnits = 4
	// leastCapacity is more than the slack that a resource without capacity has.
	leastCapacity = 2 * problem.Slack
	// mostRegions keeps the rounds of pricing cheap where the limits of many zones combine.
	mostRegions = 12
	// overloadWork keeps one search for overloaded periods to a few milliseconds.
	overloadWork = 2_000_000
	// backlogStarts is from how many periods on a backlog is looked for.
	backlogStarts = 8
)

// The prices.
const (
	// priceCells bounds each table over steps and periods to 16 MB.
	priceCells = 2_000_000
	// The averaging is the share of a new subgradient in the direction. It falls, and so does the pace, after patience
	// rounds without a gain.
	firstAveraging, lastAveraging = 0.05, 0.01
	firstPace, lastPace           = 0.5, 1e-5
	patience                      = 12
	// firstLeap is the part of a bound on makespan by which prices first try to raise it.
	firstLeap = 16
)

// The weights.
const (
	// mostWeighed is how many parts of the floor get weights, the fullest first.
	mostWeighed = 4
	// With fewer rounds the weights gain little, and with more they gain little more.
	fewestWeighings, mostWeighings = 20, 120
	// surveyRounds take as long as finding the spots.
	surveyRounds = 3
	// The softness is by what share of its weight a spot may exceed the lightest and still count for a third as much.
	firstSoftness, lastSoftness = 0.1, 0.01
	momentum                    = 0.95
	// leastGain is the factor by which weights must raise the load to be worth a price.
	leastGain = 1.01
	// weightSteps is the weight of the heaviest cell.
	weightSteps = 1 << 16
)
