// Package table finds a table on a sheet as people lay one out, and reads and writes its rows by a [Schema].
package table

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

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
	Field  int // index of the field, or -1

	number int // within a series, plus 1
	rank   int // the lower, the better the header fits
	scale  float64
	habits parse.Habits
}

var (
	bracketed    = regexp.MustCompile(`\s*[\[(]([^\])]*)[\])]`)
	trailingUnit = regexp.MustCompile(`(?:\s+in\s+|[\s_,/]+)(mm|cm|m|ft|mm2|cm2|m2|qm|sqm|ft2|sq ?ft|kg|t|eur|€|days|weeks|tage|wochen)$`)
	numbered     = regexp.MustCompile(`^(.*?)(\d{1,6})$`)
)

const foot = 0.3048

var unitScales = map[Measure]map[string]float64{
	Length:  {"mm": 1e-3, "cm": 1e-2, "ft": foot, "feet": foot},
	Mass:    {"kg": 1e-3, "lb": 0.45359237e-3, "lbs": 0.45359237e-3},
	Surface: {"mm2": 1e-6, "cm2": 1e-4, "ft2": foot * foot, "sqft": foot * foot},
}

// header is a header's text as keys: all of it, the name without its unit, and the unit.
type header struct{ whole, bare, unit string }

func splitHeader(text string) header {
	const longest = 100
	bare := parse.Fold(text[:min(len(text), longest)])
	h := header{whole: parse.Key(bare)}
	for _, form := range []*regexp.Regexp{bracketed, trailingUnit} {
		if m := form.FindStringSubmatch(bare); m != nil {
			bare, h.unit = form.ReplaceAllString(bare, ""), parse.Key(strings.TrimPrefix(m[1], "in "))
		}
	}
	h.bare = parse.Key(bare)
	return h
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
		m.names = append(m.names, append([]string{title.whole, title.bare, parse.Key(f.Key)}, strings.Fields(f.Also)...))
	}
	return m
}

const looseRank = 1000

// match returns the column for a header, with the field that fits it best.
func (m matcher) match(col int, text string) Column {
	h := splitHeader(text)
	best := Column{Col: col, Header: text, Field: -1, rank: looseRank + 1}
	for i, f := range m.fields {
		if h.bare == "" || f.Measure == Unitless && parse.IsOneOf(h.unit, "kg t to g lb lbs tons tonnes") {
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
		if columns[i].Field < 0 {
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

func (c *Column) setScale(measure Measure) {
	c.scale = cmp.Or(unitScales[measure][splitHeader(c.Header).unit], 1)
}
