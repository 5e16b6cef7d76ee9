package model

// The largest input that a project may hold. Larger input is refused before any work is done on it.
const (
	MaxSide          = 4000 // cells along a floor or a shape
	MaxOrders        = 50000
	MaxProducts      = 20000
	MaxSteps         = 1000
	MaxPeriods       = 100000
	MaxLinks         = 200000
	MaxResources     = 100
	MaxChanges       = 2000 // of one resource's capacity
	MaxColumns       = 100  // of the user's own
	MaxDepartments   = 1000
	MaxLayoutPeriods = 20000
	MaxFlows         = 1000000
	MaxRelations     = 50000
	MaxFixedAisles   = 1000
	MaxDrawingPoints = 2000000
	MaxScenarios     = 20  // beside the main one
	MaxClearance     = 100 // cells
)
