package outlook

// The simulation.
const (
	// DefaultRuns pins a chance down to about three percentage points.
	DefaultRuns = 1000
	// MaxRuns bounds the work that one call can ask for.
	MaxRuns = 1_000_000
	// mostBlocks keeps the list of who blocks whom to a size that a person can look through.
	mostBlocks = 300
)

// bufferSizes are the buffers that are compared, in standard deviations of an order's delay.
var bufferSizes = []float64{0, 0.5, 1, 2}

// Replanning and promises.
const (
	// firstTryShare of the budget goes to a replan that can fail; the rest is for finding out why.
	firstTryShare = 0.6
	// mostExitWaits bounds how long a finished product waits for its way out before that is flagged.
	mostExitWaits = 60
	// PromiseIterations mend the plan around a new order and undo needless changes, within a few hundredths of a second.
	PromiseIterations = 60
	// promiseTries halve the range of dates where the other orders cannot make way for the earliest.
	promiseTries = 8
	// keepAll is a reluctance, in periods of delay, that no gain outweighs.
	keepAll = 1e4
)
