package search

import (
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// Construction and annealing keep every rule. Each other stage lists the rules that it supports, and stands aside for
// any other.
var (
	limitRules = problem.Rules{problem.Horizon, problem.HardDue, problem.Interruptions}
	areaRules  = problem.Rules{problem.Closures, problem.Zones, problem.SeveralAreas, problem.Variants, problem.Movable, problem.Clearance}
	cellRules  = problem.Rules{problem.Pins, problem.AsFound, problem.Attached, problem.TouchPath}
	timeRules  = problem.Rules{problem.Earliness, problem.Links, problem.Holding, problem.Resources, problem.Floorless}

	skylineSupports = slices.Concat(limitRules, problem.Rules{problem.Variants, problem.Movable})
	squeezeSupports = slices.Concat(limitRules, areaRules, cellRules, problem.Rules{problem.Fill})
	tilesSupport    = slices.Concat(squeezeSupports, problem.Rules{problem.Within, problem.Earliness, problem.Holding})
	rollingSupports = slices.Concat(squeezeSupports,
		problem.Rules{problem.Within, problem.Sequence, problem.StepZones, problem.WayOut, problem.WayToDoor})
	stackingSupports  = slices.Concat(rollingSupports, problem.Rules{problem.Earliness, problem.Floorless})
	coarseSupports    = slices.Concat(limitRules, areaRules, timeRules, problem.Rules{problem.Fill, problem.Sequence, problem.StepZones})
	timetableSupports = slices.Concat(limitRules, areaRules, cellRules, timeRules,
		problem.Rules{problem.Within, problem.StepZones, problem.WayOut, problem.WayToDoor, problem.Underway})
)
