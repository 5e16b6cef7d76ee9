package intake

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// column is a column with a sample of its cells.
type column struct {
	*table.Column
	cells []sheet.Cell
}

// columnsOf samples a table's columns, and learns the names that they may hold.
func (j *Job) columnsOf(t *table.Table) []column {
	j.learnNames()
	columns := make([]column, len(t.Columns))
	for i := range t.Columns {
		columns[i] = column{&t.Columns[i], t.Sample(&t.Columns[i])}
	}
	return columns
}

// says reports whether the header holds a word of each group.
func (c column) says(groups ...string) bool {
	return !slices.ContainsFunc(groups, func(words string) bool { return !parse.Mentions(c.Name(), words) })
}

func (c column) count(is func(sheet.Cell) bool) (count int) {
	for _, cell := range c.cells {
		if is(cell) {
			count++
		}
	}
	return count
}

// mostly allows for a row of totals and for a faulty cell, which is then reported.
func (c column) mostly(is func(sheet.Cell) bool) bool { return 3*c.count(is) >= 2*len(c.cells) }

func (c column) isUnique() bool {
	seen := map[string]bool{}
	for _, cell := range c.cells {
		seen[cell.Text] = true
	}
	return len(seen) == len(c.cells)
}

// isPlain reports whether the cells carry no unit of their own.
func (c column) isPlain() bool {
	return len(c.cells) > 0 && c.mostly(func(cell sheet.Cell) bool { return !strings.ContainsFunc(cell.Text, isUnitSign) })
}

func isUnitSign(r rune) bool { return r >= 'a' && r <= 'z' && r != 'x' || r == '\'' }

func (j *Job) assumeUnit(c column, unit string) {
	c.Unit = unit
	j.Log.Note(text.T("The column %s has no unit, and is read in %s. Put the unit into its header if that is wrong.", text.Quote(c.Header), unit))
}

// headerRule gives a column that no header has claimed its meaning, by a word of each group and by what it holds.
type headerRule struct {
	key    string
	holds  func(sheet.Cell) bool
	groups []string
}

// applyRules lets the first rule count that fits a column and whose meaning is still free.
func applyRules(t *table.Table, columns []column, rules []headerRule) {
	for _, rule := range rules {
		for _, c := range columns {
			if c.Field < 0 && len(c.cells) > 0 && c.says(rule.groups...) && c.mostly(rule.holds) && unitFits(rule.key, c) {
				t.Mean(c.Column, rule.key)
			}
		}
	}
}

func (j *Job) isStop(cell sheet.Cell) bool {
	_, known := j.Names(model.PartDepartment).Match(cell.Text)
	return known
}

// claimByNames gives a meaning to the column that names the project's departments, unless its holder names some.
func (j *Job) claimByNames(t *table.Table, columns []column, key string) {
	held := t.Holder(key)
	if held != nil && (held.Chosen() || slices.ContainsFunc(t.Sample(held), j.isStop)) {
		return
	}
	for _, c := range columns {
		// Small numbers equal the names of numbered departments by chance.
		if c.Field < 0 && 2*c.count(j.isStop) > len(c.cells) && (c.mostly(isWords) || c.says(machineWords+" "+numberWords)) {
			if held != nil {
				t.Mean(held, "")
			}
			t.Mean(c.Column, key)
			return
		}
	}
}
