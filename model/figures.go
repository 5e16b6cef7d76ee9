package model

// Report is the checker's verdict on a plan. The figures are given for an invalid plan too, as far as they can be.
type Report struct {
	Violations Problems
	Objective  float64 // recomputed
	Assembly   AssemblyFigures
	Layout     LayoutFigures
}

// AssemblyFigures are the key figures of an assembly plan.
type AssemblyFigures struct {
	LastPeriod    int
	Utilisation   float64 // used cell-periods over free cell-periods, up to LastPeriod
	PlannedOrders int
	LeftOut       int // orders that the objective output leaves out
	LateOrders    int
	TotalDelay    int // periods past due, over all orders, unweighted
	MostAtOnce    int
	Moves         int       // relocations of areas
	Waiting       int       // periods spent in a step beyond its duration
	Held          int       // periods that finished orders stand on the floor, over all orders
	Earliness     int       // periods before due, over all orders, unweighted
	UseByPeriod   []float64 // share of the free cells in use until the last order leaves; index 0 is period 1
	Loads         []Load    // in the order of [Assembly.Resources]
}

// Load is how much of a resource a plan uses; [Resource.CapacityIn] tells how much there is.
type Load struct {
	Resource string
	Use      []float64 // up to the last period in which it is needed; index 0 is period 1
}

// LayoutFigures are the key figures of a layout plan.
type LayoutFigures struct {
	Handling  float64
	MoveCost  float64
	InnerCost float64 // formation and bays only
	Envelope  Rect    // around the departments of all periods
	Periods   []PeriodCost
	// ClosenessCost is no part of the objective; see [Plan.Score].
	ClosenessCost float64
}

// PeriodCost is what one period of a layout costs.
type PeriodCost struct {
	Handling  float64
	MoveCost  float64
	Moved     []string         // departments whose rectangle or ports differ from the period before
	Flows     []FlowFigure     // in the order of [Layout.AllFlows]
	Relations []RelationFigure // those that ask for something
}

// FlowFigure is what one flow costs in one period.
type FlowFigure struct {
	From, To               string
	Start, End             Point
	Amount, Distance, Cost float64
}
