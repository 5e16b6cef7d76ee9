package assembly

import (
	"time"
)

const (
	// The bound gets one of boundParts of the budget, within limits. Its steps of work take about a nanosecond.
	boundParts                    = 10
	leastBoundTime, mostBoundTime = 10 * time.Millisecond, 2 * time.Second
	// iterationTime is about what an iteration of the search takes.
	iterationTime = 50 * time.Microsecond
	// loneBoundWork is for a bound that has no job.
	loneBoundWork = 200_000_000
	// firstPlanGrace is how long the bound leaves all cores to the search's first plan.
	firstPlanGrace = 400 * time.Millisecond

	// quickWork is the exact method's first try, which proves most small studies before the search has started in earnest.
	quickWork = 4_000_000
	// workPerIteration turns an iteration budget into about the same time for the exact method.
	workPerIteration = 1000
	// openingIterations give the first try a plan to beat.
	openingIterations = 20
	// horizonIterations find the plan whose cost limits the MIP model's horizon.
	horizonIterations = 200

	// The shares of the budget: for the first try, for the search before the second try, for the second try under
	// the method auto, and for removing needless moves from an optimal plan.
	quickShare  = 0.25
	warmShare   = 0.15
	secondShare = 0.3
	calmShare   = 0.1
	// softDueShare of the time goes to a plan with soft due dates, if none with hard ones has turned up.
	softDueShare = 0.2
)
