package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
)

var (
	totalLabel = regexp.MustCompile(`(?i)^[*\s]*((grand |sub-? ?)?totals?|sum|(gesamt|zwischen|end)?(summe|ergebnis)|gesamt|insgesamt|Σ|∑)\s*($|[:(\d]|(in|out|from|to|von|nach)$)`)
	noteStart  = regexp.MustCompile(`(?i)^(\*|# |(note|notes|source|hinweis|quelle|page|seite|printed|exported|generated|end of)\b)|[:.]$|: `)
	groupCount = regexp.MustCompile(`\S \(\d+( \pL+)?\)$|:$|: `)
	unitOnly   = regexp.MustCompile(`^[\[(].*[\])]$|^[-=_]+$`)
)

// IsTotal reports whether a text labels a row or column of totals.
func IsTotal(text string) bool { return totalLabel.MatchString(text) }

// Misleading reports whether a record's name could pass for the label of a totals row or for a note.
func Misleading(text string) bool {
	return IsTotal(text) || isSentence(text) || unitOnly.MatchString(text)
}

func isSentence(text string) bool {
	const words = 4
	return strings.Count(text, " ") >= words || noteStart.MatchString(text)
}

// findRecords lists the rows below the header, without totals, repeated headers and the notes at the end.
func (t *Table) findRecords(log *sheet.Log) {
	var skipped []string
	skip := func(row int) {
		skipped = append(skipped, fmt.Sprintf("%d %s", row+1, text.Quote(t.Sheet.Values(row)[0].Text)))
	}
	for row := t.Header + 1; row < len(t.Sheet.Rows); row++ {
		switch cells := t.usedCells(row); {
		case len(cells) == 0 || row == t.unitRow:
		case !slices.ContainsFunc(cells, func(c sheet.Cell) bool { return c.Verbatim }) && (t.isTotals(row) || t.isHeading(cells) || t.headsGroup(row)):
			skip(row)
		default:
			t.Rows = append(t.Rows, row)
		}
	}
	end := t.endOfRecords()
	for _, row := range t.Rows[end:] {
		skip(row)
	}
	t.Rows = t.Rows[:end]
	log.NoteList(text.T(`Rows skipped on "%s" as totals, headings or notes`, t.Sheet.Name), skipped)
}

// usedCells returns the filled cells of a row in the columns that are read.
func (t *Table) usedCells(row int) []sheet.Cell {
	cells, columns := t.Sheet.Values(row), t.Columns
	used := make([]sheet.Cell, 0, len(cells))
	for _, cell := range cells {
		for len(columns) > 0 && columns[0].Col < cell.Col {
			columns = columns[1:]
		}
		if len(columns) > 0 && columns[0].Col == cell.Col && columns[0].Field >= 0 && !t.Fields[columns[0].Field].Aside {
			used = append(used, cell)
		}
	}
	return used
}

// required counts the required fields, and those of them that a row fills.
func (t *Table) required(row int) (all, filled int) {
	for i := range t.Fields {
		if !t.Fields[i].Required {
			continue
		}
		if all++; t.Cell(row, t.Fields[i].Key).Kind != sheet.Blank {
			filled++
		}
	}
	return all, filled
}

// isTotals takes a row for totals by its label, unless it is a whole record, such as an order called Total.
func (t *Table) isTotals(row int) bool {
	all, filled := t.required(row)
	if filled < all {
		return slices.ContainsFunc(t.Sheet.Values(row), func(c sheet.Cell) bool { return c.Kind == sheet.Text && IsTotal(c.Text) })
	}
	return (all == 1 || t.Cell(row, t.Fields[1].Key).Kind == sheet.Number) && IsTotal(t.Cell(row, t.Fields[0].Key).Text)
}

// isHeading reports whether the cells repeat the header, or only give units or a rule under it.
func (t *Table) isHeading(cells []sheet.Cell) bool {
	repeats, units := len(cells) > 1, true
	for _, cell := range cells {
		repeats = repeats && cell.Text == t.Sheet.At(t.Header, cell.Col).Text
		units = units && unitOnly.MatchString(cell.Text)
	}
	return repeats || units && len(t.Rows) == 0
}

// headsGroup reports whether a row is a lone text over whole records, and is no record that lacks its values: it has a
// count or a colon, it spans the table, or the table begins with such a row.
func (t *Table) headsGroup(row int) bool {
	const whole = 2
	heads := func(row int) bool {
		return len(t.Sheet.Values(row)) == 1 && t.isLoneText(row) && len(t.usedCells(row+1)) >= whole && t.Cell(row+1, t.Fields[0].Key).Kind != sheet.Blank
	}
	if !heads(row) {
		return false
	}
	label := t.Sheet.Values(row)[0]
	unlike := strings.ContainsFunc(label.Text, unicode.IsDigit) != strings.ContainsFunc(t.Cell(row+1, t.Fields[0].Key).Text, unicode.IsDigit)
	return groupCount.MatchString(label.Text) || t.Sheet.At(row, label.Col+1).Spill || unlike && heads(t.Header+1)
}

// endOfRecords returns how many of the rows are records. Below the last of them may stand sums without a label, and
// lone texts that are set off by a gap or read like a sentence.
func (t *Table) endOfRecords() int {
	tail := len(t.Rows)
	for tail > 0 && (t.isLoneText(t.Rows[tail-1]) || t.isBareSums(t.Rows[tail-1])) {
		tail--
	}
	for i := tail; i < len(t.Rows); i++ {
		row := t.Rows[i]
		if i > 0 && row > t.Rows[i-1]+1 || t.isBareSums(row) || isSentence(t.Sheet.Values(row)[0].Text) {
			return i
		}
	}
	return len(t.Rows)
}

func (t *Table) isLoneText(row int) bool {
	cells := t.Sheet.Values(row)
	labelled := len(cells) == 2 && strings.HasSuffix(cells[0].Text, ":") // as in "Printed:" beside a date
	return (len(cells) == 1 || labelled) && cells[0].Kind == sheet.Text && !cells[0].Verbatim
}

func (t *Table) isBareSums(row int) bool {
	if t.Cell(row, t.Fields[0].Key).Kind != sheet.Blank || !t.Fields[0].Required {
		return false
	}
	return !slices.ContainsFunc(t.usedCells(row), func(c sheet.Cell) bool {
		_, err := parse.Number(c.Text, parse.Point)
		return err != nil
	})
}
