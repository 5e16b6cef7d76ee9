package grid

import (
	"strconv"
	"time"

	"github.com/hallplan/hallplan/internal/text"
)

// FillDown copies the selection's top row into its other rows; a single row takes the row above it.
func (g *Grid) FillDown() {
	g.editor.Commit()
	r := g.Selection()
	if r.rows() == 1 && r.Top > 0 {
		r.Top--
	}
	g.fillRange(r, 1)
}

// fillRange continues the first rows of a range through the rest.
func (g *Grid) fillRange(r Range, seedRows int) {
	var changes []Change
	for column := r.Left; column <= r.Right && column < len(g.columns); column++ {
		seed := make([]string, seedRows)
		for i := range seed {
			seed[i] = g.cell(Position{r.Top + i, column}).Text
		}
		for i := seedRows; i < r.rows(); i++ {
			changes = append(changes, Change{Position{r.Top + i, column}, continued(seed, i, g.columns[column].Series)})
		}
	}
	g.apply(text.T("Fill"), changes)
}

// continued returns entry i of the series that seed begins: two numbers or dates go on in equal steps, a numbered
// name counts on if counting is wanted, and all else repeats.
func continued(seed []string, i int, counting bool) string {
	last, beyond := seed[len(seed)-1], i-len(seed)+1
	if len(seed) > 1 {
		if next, ok := stepped(seed[len(seed)-2], last, beyond); ok {
			return next
		}
	}
	if counting {
		return CountOn(last, beyond)
	}
	return seed[i%len(seed)]
}

func stepped(a, b string, steps int) (string, bool) {
	x, errA := strconv.ParseFloat(a, 64)
	y, errB := strconv.ParseFloat(b, 64)
	if errA == nil && errB == nil {
		return strconv.FormatFloat(y+float64(steps)*(y-x), 'g', 12, 64), true
	}
	from, errA := time.Parse(text.DateLayout(), a)
	to, errB := time.Parse(text.DateLayout(), b)
	return to.AddDate(0, 0, steps*int(to.Sub(from).Hours()/24)).Format(text.DateLayout()), errA == nil && errB == nil
}

// CountOn raises the number at the end of a name: T-009 becomes T-010.
func CountOn(name string, by int) string { return text.CountOn(name, by) }
