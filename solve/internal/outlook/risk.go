package outlook

import (
	"github.com/hallplan/hallplan/model"
)

// RiskOptions steers a simulation of delays.
type RiskOptions struct {
	Runs int // 0 means 1,000
	Seed uint64
	// Spread is the standard deviation of each step of an order without a product, or whose product has no spreads,
	// as a share of the step's duration.
	Spread float64
}

// Buffered is one row of the trade between a full hall and a reliable plan.
type Buffered struct {
	Buffer      float64    // how late each order may run without meeting another, in standard deviations
	Plan        model.Plan // with its Risk
	Utilisation float64
	LastPeriod  int
	OnTime      float64 // the mean chance of an order to be on time
	AsPlanned   float64 // the mean chance of an order to end when the plan says
	Unhindered  float64 // the mean chance of an order never to wait for another
	Deadlock    float64 // the chance of a deadlock
}
