package importers

import (
	"time"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Column reads the texts of one column, as they are typed or pasted from a spreadsheet. The column as a whole decides
// what 1.234 and 03/04/2027 mean; where it cannot, the result is an error.
type Column struct{ habits parse.Habits }

// NewColumn returns a reader for the texts of a column. In the window, a locale with decimal commas decides 1.234.
func NewColumn(texts []string) Column {
	habits := parse.HabitsOf(texts)
	if habits.Decimal == "" && text.RegionDecimal() == text.Comma {
		habits.Decimal = parse.Comma
	}
	return Column{habits}
}

// Number reads a number such as 12,5 or 1,234.5.
func (c Column) Number(text string) (float64, error) { return parse.Number(text, c.habits.Decimal) }

// Date reads a date. A calendar week gives its Monday.
func (c Column) Date(text string) (time.Time, error) {
	days, err := parse.Date(text, c.habits.DateOrder)
	return days.First, err
}

// FirstPeriod reads a period's number, or the first period of a date or a week such as 2027-W12, as for a release.
func (c Column) FirstPeriod(text string, timeline *model.Timeline) (int, error) {
	return c.habits.Period(text, timeline, false)
}

// LastPeriod is [Column.FirstPeriod] for the last period, as for a due date.
func (c Column) LastPeriod(text string, timeline *model.Timeline) (int, error) {
	return c.habits.Period(text, timeline, true)
}

// ParseYesNo reads yes, no, true, false, 1, 0, x and their German forms. An empty text is no.
func ParseYesNo(text string) (bool, error) { return parse.YesNo(text) }

// MatchName returns the one of the names that a text means, whatever its case and stray spaces.
func MatchName(text string, names []string) (name string, ok bool) {
	var known parse.Names
	for _, name := range names {
		known.Add(name)
	}
	return known.Match(text)
}
