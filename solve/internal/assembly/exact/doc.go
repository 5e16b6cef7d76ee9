// Package exact proves plans optimal, or that there are none, by a best-first search over the states of the floor between
// periods.
package exact

import (
	"math"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// Rules lists those that the method supports.
var Rules = problem.Common(problem.Sequence, problem.Interruptions, problem.Earliness, problem.WayOut, problem.AsFound,
	problem.Links, problem.Resources)

// The rules under which each shortcut loses no optimum.
var (
	// Of two like orders, the more urgent starts first.
	urgencyRules = problem.Common(problem.WayOut, problem.AsFound, problem.Resources)
	// States that differ by a turn or flip of the hall are one.
	symmetryRules = problem.Common(problem.Sequence, problem.Interruptions, problem.Earliness, problem.Links, problem.Resources)
)

// One unit of work takes about 50 ns.
const (
	mostAreas = 8
	// MostPoses keeps a pose's number within 16 bits; FewPoses and fewCells keep the set-up within milliseconds.
	MostPoses = 60_000
	FewPoses  = 6_000
	fewCells  = 2_500
	// fewStates is the natural logarithm of the estimated number of states up to which a proof is worth a try. The
	// estimate ignores collisions, so it is far above the true number.
	fewStates = 32
	// mostSeniors keeps the comparison of classes linear where there are thousands.
	mostSeniors = 64
	// mostPackings bounds the remembered answers on movable areas to about 30 MB.
	mostPackings = 400_000
	// clashWords bounds each of the clash table's three parts to 32 MB.
	clashWords = 4_000_000
	// exactMemory bounds the states; bytesPerNode covers a node, its place in the map and its entry in the queue.
	exactMemory      = 300 << 20
	bytesPerNode     = 140
	workBetweenLooks = 4096
)

// HasChance estimates whether the method can finish: from the sets of orders that can be left, and the ways in which as
// many orders as the floor holds can stand on it.
func HasChance(study *classes.Study) bool {
	if !Rules.Supports(study.Rules) {
		return false
	}
	var orders, left, ways, size float64
	for _, c := range study.Classes {
		count, k := float64(c.Count), c.Kind
		if orders += count; study.Sequence == "" && !c.Endless {
			left += math.Log(count + 1)
		}
		if left > fewStates || study.Width*study.Height > fewCells {
			return false
		}
		ways += count * math.Log(float64(k.Length()))
		for a := 0; a < len(k.Product.Areas) && !k.Floorless; a++ {
			area := &k.Product.Areas[a]
			if frame := area.Frame(0); !area.Attach.Set {
				spots := max(1, study.Width-frame.W+1) * max(1, study.Height-frame.H+1)
				ways += count * math.Log(float64(spots*len(poses.TurnsOf(k.Product, area))))
			}
			for step, duration := range k.Durations {
				size += count * float64(duration*poses.LeastCells(area, step, area.Clearance)) / float64(k.Length())
			}
		}
	}
	const usualFill = 0.6
	atOnce := min(orders, max(1, usualFill*float64(study.CountCells(model.Free))*orders/max(1, size)))
	shuffles, _ := math.Lgamma(atOnce + 1)
	if study.Uses(problem.Floorless) || study.Uses(problem.Links) { // these orders are told apart by more than their places
		shuffles = 0
	}
	return left+atOnce*ways/max(1, orders)-shuffles <= fewStates
}
