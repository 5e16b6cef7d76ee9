// Package stage is what one run of one search is handed, so that the searches know nothing of clocks and workers.
package stage

import (
	"math"
	"math/rand/v2"

	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// Stage is one run of one search.
type Stage struct {
	Random *rand.Rand
	// Advance books work, in iterations of the job, and returns the share of the stage that has passed. At 1 or more
	// the search must return. Searches call it about once a millisecond or more often.
	Advance func(work float64) (progress float64)
	// Offer shows the best layout so far to whoever watches. It does not keep the memory.
	Offer func(problem.Layout)
}

// Cooling is a temperature that falls geometrically over a stage.
type Cooling struct{ Start, End float64 }

// At returns the temperature after a share of the stage.
func (c Cooling) At(progress float64) float64 { return c.Start * math.Pow(c.End/c.Start, progress) }
