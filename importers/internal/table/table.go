package table

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
)

// Ignore is the meaning of a column that is not read.
const Ignore = "ignore"

// NoHeader is the header row of a table that has none.
const NoHeader = -1

// Choices are the user's corrections to what would be guessed.
type Choices struct {
	HeaderRow int               // from 1, or [NoHeader]; 0 guesses
	Columns   map[string]string // a column's header or letters, to a field's key or [Ignore]
	// More lists the fields that the caller reads itself, beyond those of a [Schema].
	More []Field
	// Guess may give columns other meanings than their headers suggest, before the records are found.
	Guess func(*Table)
}

// Table is a table on a sheet.
type Table struct {
	Sheet   *sheet.Sheet
	Fields  []Field
	Header  int // row, or [NoHeader]
	Columns []Column
	Rows    []int // the rows that hold records

	unitRow int // the row of units below the header, or [NoHeader]
	byField [][]*Column
	byKey   map[string][]*Column // of a field, or else of what it is a part of
	habits  parse.Habits         // of the whole table
	cells   []Input              // of the field that is being read
}

// Find locates the header, the columns and the records. Without a required column, the table has no records.
func Find(s *sheet.Sheet, fields []Field, choices Choices, log *sheet.Log) *Table {
	t := &Table{Sheet: s, Fields: fields, Header: max(choices.HeaderRow-1, NoHeader)}
	if choices.HeaderRow == 0 {
		t.Header = FindHeader(s, fields).Row
	}
	t.Columns = newMatcher(fields).columns(s.Values(t.Header))
	t.addUnheadedColumns()
	t.learnUnits()
	for _, name := range slices.Sorted(maps.Keys(choices.Columns)) {
		t.choose(name, choices.Columns[name], log)
	}
	if choices.Guess != nil {
		choices.Guess(t)
	}
	if t.index(log) {
		t.noteUnknownUnits(log)
		t.findRecords(log)
		t.learnHabits()
	}
	return t
}

func (t *Table) addUnheadedColumns() {
	seen := make([]bool, sheet.MaxColumns)
	for _, c := range t.Columns {
		seen[c.Col] = true
	}
	for row := t.Header + 1; row < len(t.Sheet.Rows); row++ {
		for _, cell := range t.Sheet.Values(row) {
			if !seen[cell.Col] {
				seen[cell.Col], t.Columns = true, append(t.Columns, Column{Col: cell.Col, Field: -1})
			}
		}
	}
	slices.SortFunc(t.Columns, func(a, b Column) int { return a.Col - b.Col })
}

const chosenRank = -1

// choose gives a column the meaning that the user chose, and takes that meaning from a column that was only guessed.
func (t *Table) choose(name, meaning string, log *sheet.Log) {
	i := slices.IndexFunc(t.Columns, func(c Column) bool { return sheet.ColumnName(c.Col) == name })
	if i < 0 {
		i = slices.IndexFunc(t.Columns, func(c Column) bool { return text.Fold(c.Header) == text.Fold(name) })
	}
	field := slices.IndexFunc(t.Fields, func(f Field) bool { return f.Key == meaning })
	if field < 0 {
		field = Finder(t.Fields)(meaning)
	}
	switch {
	case i < 0:
		log.In(t.Sheet.Name, text.T("there is no column %s in row %d", text.Quote(name), t.Header+1))
		return
	case field < 0 && meaning != Ignore:
		var keys []string
		for _, f := range t.Fields {
			keys = append(keys, f.Key)
		}
		log.In(t.Sheet.Name, text.T("a column cannot mean %s; use one of %s, or %s", text.Quote(meaning), strings.Join(keys, ", "), Ignore))
		return
	}
	for j, other := range t.Columns {
		if field >= 0 && !t.Fields[field].Many && other.Field == field && other.rank != chosenRank && other.number == 0 {
			t.Columns[j].Field = -1
		}
	}
	t.Columns[i].Field, t.Columns[i].rank = field, chosenRank
}

// index lists the columns of each field, and reports whether the required ones are there.
func (t *Table) index(log *sheet.Log) bool {
	var ignored []string
	t.byField = make([][]*Column, len(t.Fields))
	for i := range t.Columns {
		if c := &t.Columns[i]; c.Field >= 0 {
			t.byField[c.Field] = append(t.byField[c.Field], c)
		} else {
			ignored = append(ignored, strings.TrimSuffix(sheet.ColumnName(c.Col)+" "+text.Quote(c.Header), ` ""`))
		}
	}
	log.NoteList(text.T(`Columns ignored on "%s"`, t.Sheet.Name), ignored)
	before := len(log.Problems)
	t.byKey = map[string][]*Column{}
	for i, f := range t.Fields {
		columns := t.byField[i]
		if _, taken := t.byKey[f.In]; !taken && f.In != "" {
			t.byKey[f.In] = columns
		}
		t.byKey[f.Key] = columns
		slices.SortStableFunc(columns, func(a, b *Column) int { return cmp.Compare(a.number, b.number) })
		if len(columns) == 0 && f.Required && len(t.Columns) > 0 {
			log.At(t.Sheet, max(t.Header, 0), t.Columns[0].Col,
				text.T(`no column is headed "%s"; rename the one that holds it, or choose it when importing`, f.Header(text.Terms())))
		} else if len(columns) > 1 && f.Series == "" && !f.Many {
			log.At(t.Sheet, max(t.Header, 0), columns[1].Col, text.T(`this column and column %s both mean "%s"; ignore one of them`,
				sheet.ColumnName(columns[0].Col), f.Header(text.Terms())))
		}
	}
	return len(log.Problems) == before
}

func (t *Table) learnHabits() {
	var all []string
	for i := range t.Columns {
		c := &t.Columns[i]
		if c.Field < 0 || t.Fields[c.Field].Source != "" || c.Field == 0 || t.Fields[c.Field].Aside { // a name may look like a number or a date
			continue
		}
		var texts []string
		for _, row := range t.Rows {
			if cell := t.Sheet.At(row, c.Col); cell.Kind == sheet.Text {
				texts = append(texts, cell.Text)
			}
		}
		c.habits, all = parse.HabitsOf(texts), append(all, texts...)
	}
	t.habits = parse.HabitsOf(all)
}

// ColumnsOf returns the columns of a field.
func (t *Table) ColumnsOf(key string) []*Column {
	return t.byKey[key]
}

// Has reports whether a field has a column.
func (t *Table) Has(key string) bool { return len(t.ColumnsOf(key)) > 0 }

// Cell returns a row's first filled cell for a field. Where the field has no column, it is a blank cell in the
// column of the first field.
func (t *Table) Cell(row int, key string) sheet.Cell {
	columns := t.ColumnsOf(key)
	for _, c := range columns {
		if cell := t.Sheet.At(row, c.Col); cell.Kind != sheet.Blank && !cell.Spill {
			return cell
		}
	}
	if len(columns) == 0 {
		columns = t.byField[0]
	}
	if len(columns) > 0 {
		return sheet.Cell{Col: columns[0].Col}
	}
	return sheet.Cell{}
}
