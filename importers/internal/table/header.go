// Package table finds a table on a sheet as people lay one out, and reads and writes its rows by a [Schema].
package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/fields"
)

// Field is what a column can mean.
type Field = fields.Field

// Measure says which units a header may give.
type Measure = fields.Measure

// The measures.
const Length, Surface, Unitless, Mass = fields.Length, fields.Surface, fields.Unitless, fields.Mass

// Column is a column of a sheet and its meaning.
type Column struct {
	Col    int
	Header string
	Field  int    // index of the field, or -1
	Unit   string // as a key; it may be empty or unknown
	// Rewrite, if set, turns each filled cell into the form in which it is read.
	Rewrite func(row int, cell sheet.Cell) sheet.Cell

	number int // within a series, plus 1
	rank   int // the lower, the better the header fits
	habits parse.Habits
}

var (
	bracketed    = regexp.MustCompile(`\s*[\[(]([^\])]*)[\])]`)
	trailingUnit = regexp.MustCompile(`(?i)(?:\s+in\s+|[\s_,/]+)((?:sq\.? |square |working |work |calendar |kalender ?)?[\pL€]+[2²]?)\.?$`)
	numbered     = regexp.MustCompile(`^(.*?)(\d{1,6})$`)
)

var measureUnits = map[Measure]parse.Units{Length: parse.Lengths, Surface: parse.Surfaces, Mass: parse.Masses}

// isUnit reports whether a key is a unit and, at the end of a header, nothing else: "Due in" and "Ship to" have none.
func isUnit(key string) bool {
	known := parse.Lengths[key] + parse.Surfaces[key] + parse.Masses[key] + parse.Times[key]
	return (known != 0 || key == "eur") && !parse.IsOneOf(key, "to at wt mo d g min day week woche tag month monat shift schicht")
}

// cutUnit parts a header into its name and the key of its unit.
func cutUnit(header string) (name, unit string) {
	name = strings.Join(strings.Fields(width.Fold.String(header)), " ")
	if m := bracketed.FindStringSubmatch(name); m != nil {
		name, unit = bracketed.ReplaceAllString(name, ""), parse.Key(strings.TrimPrefix(m[1], "in "))
	}
	if m := trailingUnit.FindStringSubmatch(name); m != nil && (isUnit(parse.Key(m[1])) || m[1] == "AT" || m[1] == "€") {
		name, unit = strings.TrimSuffix(name, m[0]), parse.Key(m[1])
	}
	return name, unit
}

func bareHeader(header string) string {
	name, _ := cutUnit(header)
	return name
}

// header is a header's text as keys: all of it, the name without its unit, and the unit.
type header struct{ whole, bare, unit string }

func splitHeader(text string) header {
	const longest = 100
	text = text[:min(len(text), longest)]
	name, unit := cutUnit(text)
	return header{parse.Key(text), parse.Key(name), unit}
}

// matcher knows the headers of some fields.
type matcher struct {
	fields []Field
	names  [][]string
}

func newMatcher(fields []Field) matcher {
	m := matcher{fields: fields}
	for _, f := range fields {
		title := splitHeader(f.Title)
		key := parse.Key(f.Key)
		if f.Key == "a" && f.Since > 1 { // in a list of ratings, A is a value
			key = title.whole
		}
		m.names = append(m.names, append([]string{title.whole, title.bare, key}, strings.Fields(f.Also)...))
	}
	return m
}

const looseRank = 1000

// match returns the column for a header, with the field that fits it best.
func (m matcher) match(col int, text string) Column {
	h := splitHeader(text)
	best := Column{Col: col, Header: text, Field: -1, rank: looseRank + 1}
	for i, f := range m.fields {
		if h.bare == "" || f.Title == "" || f.Measure == Unitless && parse.Masses[h.unit] != 0 {
			continue
		}
		rank, number := slices.Index(m.names[i], h.whole), 0
		if rank < 0 && f.Series != "" {
			rank, number = m.matchSeries(i, h.whole)
		}
		if rank < 0 {
			rank, number = slices.Index(m.names[i], h.bare), 0
		}
		if rank < 0 && f.Series != "" {
			rank, number = m.matchSeries(i, h.bare)
		}
		if rank < 0 && f.Loose != "" && parse.Mentions(text, f.Loose) {
			rank = looseRank
		}
		if rank >= 0 && rank < best.rank {
			best.Field, best.rank, best.number = i, rank, number
		}
	}
	return best
}

func (m matcher) matchSeries(field int, key string) (rank, number int) {
	parts := numbered.FindStringSubmatch(key)
	if parts == nil {
		return -1, 0
	}
	number, _ = strconv.Atoi(parts[2]) // the pattern allows only a few digits
	for word := range strings.FieldsSeq(m.fields[field].Series) {
		if name, found := strings.CutSuffix(parts[1], word); found && name == "" {
			return looseRank - 1, number + 1
		} else if found && slices.Contains(m.names[field], name) {
			return 0, number + 1
		}
	}
	return slices.Index(m.names[field], parts[1]), number + 1
}

// columns matches the headers of a row. Of several columns for one field, the best keeps it.
func (m matcher) columns(cells []sheet.Cell) []Column {
	columns, holder := make([]Column, len(cells)), map[[2]int]int{}
	for i, cell := range cells {
		columns[i] = m.match(cell.Col, cell.Text)
		if columns[i].Field < 0 || m.fields[columns[i].Field].Many {
			continue
		}
		slot := [2]int{columns[i].Field, columns[i].number}
		if before, taken := holder[slot]; taken && columns[before].rank <= columns[i].rank {
			columns[i].Field = -1
			continue
		} else if taken {
			columns[before].Field = -1
		}
		holder[slot] = i
	}
	return columns
}

// Finder returns a function that gives the index of the field that a label names, or -1.
func Finder(fields []Field) func(label string) int {
	m := newMatcher(fields)
	return func(label string) int { return m.match(0, label).Field }
}

// Fit says how well a row serves as the header of some fields.
type Fit struct {
	Row      int
	Matched  int  // fields that have a column
	Complete bool // every required field has one
}

// FindHeader returns the row near the top that names most fields. Where none does, it is the first with two cells.
func FindHeader(s *sheet.Sheet, fields []Field) Fit {
	const rowsTried, cellsTried = 40, 200
	m, best, bestScore := newMatcher(fields), Fit{}, 0
	for row, tried := 0, 0; row < len(s.Rows) && tried < rowsTried; row++ {
		cells := s.Values(row)
		if len(cells) == 0 {
			continue
		}
		tried++
		fit, score := m.fit(row, cells[:min(len(cells), cellsTried)]), 1
		switch {
		case len(cells) > 1 && fit.Complete:
			score = 4 * (len(fields) + fit.Matched)
		case len(cells) > 1:
			score = 3 + 4*fit.Matched
		case fit.Complete: // a lone word such as "Department" may also be a title
			score = 4
		}
		if score > bestScore {
			best, bestScore = fit, score
		}
	}
	return best
}

func (m matcher) fit(row int, cells []sheet.Cell) Fit {
	fit, columns := Fit{Row: row, Complete: true}, m.columns(cells)
	for i, f := range m.fields {
		if slices.ContainsFunc(columns, func(c Column) bool { return c.Field == i }) {
			fit.Matched++
		} else if f.Required {
			fit.Complete = false
		}
	}
	return fit
}
