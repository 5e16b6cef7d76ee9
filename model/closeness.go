package model

import (
	"math"

	"github.com/hallplan/hallplan/internal/text"
)

// Rating says how much two departments belong together.
type Rating string

// The ratings of a closeness chart.
const (
	RatingA Rating = "A"
	RatingE Rating = "E"
	RatingI Rating = "I"
	RatingO Rating = "O"
	RatingU Rating = "U"
	RatingX Rating = "X"
)

// Ratings lists the ratings, the closest first.
func Ratings() []Rating { return []Rating{RatingA, RatingE, RatingI, RatingO, RatingU, RatingX} }

// ratingScale gives each rating its weight, and the gap that meets it in steps of [Layout.ClosenessStep].
var ratingScale = map[Rating]struct {
	title         text.Phrase
	points, steps float64
}{
	RatingA: {text.Later("Absolutely necessary"), 8, 1},
	RatingE: {text.Later("Especially important"), 4, 2},
	RatingI: {text.Later("Important"), 2, 3},
	RatingO: {text.Later("Ordinary"), 1, 4},
	RatingU: {text.Later("Unimportant"), 0, 0},
	RatingX: {text.Later("Undesirable"), 16, 2},
}

// Title is the rating in words.
func (r Rating) Title() string { return ratingScale[r].title.String() }

// Relation is one entry of a closeness chart, between departments or doors.
type Relation struct {
	A      string `json:"a"`
	B      string `json:"b"`
	Rating Rating `json:"rating"`
}

// RelationFigure tells whether a layout meets a relation.
type RelationFigure struct {
	Relation
	Gap   float64 // between the two rectangles
	Limit float64 // the largest gap that meets the rating; for X, the least
	Met   bool
}

// DefaultClosenessWeight stands for an absent [Layout.ClosenessWeight].
const DefaultClosenessWeight = 0.25

// ClosenessStep returns the gap up to which two departments count as next to each other: the side of an average
// department, but no less than an aisle or two clearances.
func (l *Layout) ClosenessStep() float64 {
	area, step := 0.0, l.AisleWidth
	for i := range l.Departments {
		area, step = area+l.Departments[i].Size(), max(step, 2*l.Departments[i].Clearance.Most())
	}
	return max(step, math.Sqrt(area/float64(max(1, len(l.Departments)))))
}

// Closeness turns the chart into costs. A pair that belongs together pulls like a flow. A pair rated X pushes: its
// flow is charged for each metre by which the gap is less than apart. With a weight of 1, all of them add up to as
// much as the flows of an average period.
func (l *Layout) Closeness() (pulls, pushes []Flow, apart float64) {
	points, carried := 0.0, 0.0
	for _, r := range l.Relations {
		points += ratingScale[r.Rating].points
	}
	weight := l.ClosenessWeight.Or(DefaultClosenessWeight)
	if points == 0 || weight == 0 {
		return nil, nil, 0
	}
	for _, flow := range l.flowsToRead() {
		for _, amount := range flow.Amount {
			carried += amount * flow.Cost.Or(1) / float64(len(flow.Amount))
		}
	}
	if carried > 0 {
		weight *= carried / points
	}
	for _, r := range l.Relations {
		flow := Flow{From: r.A, To: r.B, Amount: PerPeriod{weight * ratingScale[r.Rating].points}}
		if r.Rating == RatingX {
			pushes = append(pushes, flow)
		} else if flow.Amount[0] > 0 {
			pulls = append(pulls, flow)
		}
	}
	return pulls, pushes, ratingScale[RatingX].steps * l.ClosenessStep()
}

func (c *periodCheck) gapBetween(a, b string) (gap float64, placed bool) {
	if c.sites[a] == nil || c.sites[b] == nil {
		return 0, false
	}
	x, y := c.sites[a].rect.gaps(c.sites[b].rect)
	return c.study.Metric.length(max(0, x), max(0, y)), true
}

func (c *periodCheck) closenessCost(pulls, pushes []Flow, apart float64) float64 {
	cost := c.handling(pulls).Handling
	for _, push := range pushes {
		if gap, placed := c.gapBetween(push.From, push.To); placed {
			cost += push.Amount[0] * max(0, apart-gap)
		}
	}
	return cost
}

// relations passes over the rating U, which asks for nothing.
func (c *periodCheck) relations() (figures []RelationFigure) {
	step := c.study.ClosenessStep()
	for _, r := range c.study.Relations {
		if gap, placed := c.gapBetween(r.A, r.B); placed && ratingScale[r.Rating].points > 0 {
			limit := ratingScale[r.Rating].steps * step
			figures = append(figures, RelationFigure{r, gap, limit, sameLength(gap, limit) || gap > limit == (r.Rating == RatingX)})
		}
	}
	return figures
}
