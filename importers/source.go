package importers

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/dxf"
	"github.com/hallplan/hallplan/importers/internal/intake"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/importers/internal/workbook"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Kind is what a sheet holds.
type Kind string

// The kinds of content. A sheet of the empty kind is skipped.
const (
	Floor       Kind = "floor"
	Products    Kind = "products"
	Shapes      Kind = "shapes"
	Orders      Kind = "orders"
	Departments Kind = "departments"
	Flows       Kind = "flows"
	Routings    Kind = "routings"
	Resources   Kind = "resources"
)

// Kinds lists the kinds in the order in which they are imported: names are defined before they are used.
func Kinds() []Kind {
	return []Kind{Floor, Products, Shapes, Resources, Orders, Departments, Flows, Routings}
}

var kindTitles = map[Kind]text.Phrase{Floor: text.Later("Floor"), Products: text.Later("Products"), Shapes: text.Later("Shapes"),
	Resources: text.Later("Resources"), Orders: text.Later("Orders"), Departments: text.Later("Departments"), Flows: text.Later("Flows"),
	Routings: text.Later("Routings"), "": text.Later("Nothing: skip it")}

// Title names the kind for people.
func (k Kind) Title() string { return kindTitles[k].String() }

// Source is a workbook, a CSV file or a DXF drawing to import from. Several goroutines may use it.
type Source struct {
	lock    sync.Mutex
	name    string
	book    *sheet.Book
	drawing *dxf.Drawing
}

// Open reads a file. Its content decides what it is taken for, and not its extension.
func Open(path string) (*Source, error) {
	data, err := readWhole(path)
	if err != nil {
		return nil, err
	}
	source, err := NewSource(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return source, nil
}

// NewSource is [Open] for a file's content. A CSV file or a drawing has one sheet, of the given name.
func NewSource(name string, data []byte) (*Source, error) {
	if err := sheet.Unreadable(data); err != nil {
		return nil, err
	}
	var content string
	var err error
	s := &Source{name: name}
	if sheet.IsZip(data) {
		s.book, err = sheet.OpenWorkbook(data)
	} else if content, err = sheet.DecodeText(data); err == nil && dxf.Is(content) {
		s.drawing, err = dxf.Read(content)
	} else if err == nil {
		s.book, err = sheet.OpenCSV(name, content)
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// IsDrawing reports whether the source is a DXF drawing, which can only hold a floor.
func (s *Source) IsDrawing() bool { return s.drawing != nil }

// IsProject reports whether the source is a workbook that Hallplan wrote, which [Load] reads whole.
func (s *Source) IsProject() bool { return !s.IsDrawing() && workbook.IsOwn(s.book) }

// Guess returns a choice for each sheet, with what it seems to hold.
func (s *Source) Guess(project *model.Project) []Choice {
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.IsDrawing() {
		return []Choice{{Sheet: s.name, Kind: Floor}}
	}
	var choices []Choice
	floor := -1 // there can be only one
	for _, tab := range s.book.Tabs {
		if workbook.IsOwn(s.book) && workbook.IsOutput(tab.Name) {
			continue
		}
		choice := Choice{Sheet: tab.Name}
		if on, err := s.book.Sheet(tab.Name); err != nil || workbook.IsOwn(s.book) {
			choice.Kind = namedKind(tab.Name, parse.IsOneOf)
		} else if !tab.Hidden {
			choice.Kind = guessKind(on, project)
		}
		switch {
		case choice.Kind != Floor:
		case floor < 0:
			floor = len(choices)
		case namedKind(tab.Name, parse.Mentions) == Floor && namedKind(choices[floor].Sheet, parse.Mentions) != Floor:
			choices[floor].Kind, floor = "", len(choices)
		default:
			choice.Kind = ""
		}
		choices = append(choices, choice)
	}
	return choices
}

// tableKind is a kind of content that is a table.
type tableKind struct {
	names  string // of its sheet
	fields []table.Field
	find   func(*sheet.Sheet, table.Choices, *sheet.Log) *table.Table
	read   func(*intake.Job, *table.Table)
}

func newTableKind[T any](s table.Schema[T], read func(*intake.Job, *table.Table)) tableKind {
	return tableKind{parse.Key(s.Sheet) + " " + s.Also, s.Fields(), s.Find, read}
}

var tableKinds = map[Kind]tableKind{
	Products:    newTableKind(schema.Products, (*intake.Job).Products),
	Orders:      newTableKind(schema.Orders, nil),
	Resources:   newTableKind(schema.Resources, (*intake.Job).ResourceList),
	Departments: newTableKind(schema.Departments, (*intake.Job).Departments),
	Flows:       newTableKind(schema.Flows, (*intake.Job).Flows),
	Routings:    newTableKind(schema.Routings, (*intake.Job).Routings),
}

// locate finds a sheet's table, with the meanings that its kind has only in other people's files.
func locate(job *intake.Job, on *sheet.Sheet, choice Choice, log *sheet.Log) *table.Table {
	choices := table.Choices{HeaderRow: choice.HeaderRow, Columns: choice.Meanings}
	switch choice.Kind {
	case Orders:
		choices.More, choices.Guess = intake.ListFields, job.GuessOrders
	case Resources:
		choices.More = intake.SpanFields
	}
	return tableKinds[choice.Kind].find(on, choices, log)
}

// fitOrders asks more of an order list than a name for each row, which any table has: products, or sizes and times.
func fitOrders(on *sheet.Sheet, byHeaders table.Fit, project *model.Project) table.Fit {
	if byHeaders.Matched == 0 {
		return byHeaders
	}
	const rowsTried = 200
	top := *on
	top.Rows = on.Rows[:min(len(on.Rows), byHeaders.Row+rowsTried)]
	t, fit := locate(intake.New(project), &top, Choice{Kind: Orders}, &sheet.Log{}), table.Fit{Row: byHeaders.Row}
	for i := range t.Columns {
		if key := t.Key(&t.Columns[i]); key != "" && key != "own" {
			fit.Matched++
		}
	}
	fit.Matched = max(fit.Matched, byHeaders.Matched)
	sized, timed, dated := t.Has("dimensions") || t.Has("length") && t.Has("width"), t.Has("step") || t.Has("durations"), t.Has("due") || t.Has("release")
	fit.Complete = t.Has("id") && (t.Has("product") || sized && dated || byHeaders.Complete && timed && (sized || dated))
	return fit
}

func namedKind(name string, matches func(name, keys string) bool) Kind {
	for _, kind := range slices.Backward(Kinds()) {
		drawn := map[Kind]string{Floor: workbook.FloorAlso, Shapes: workbook.ShapesAlso}
		if matches(name, tableKinds[kind].names+drawn[kind]) {
			return kind
		}
	}
	return ""
}

// guessKind goes by the headers first, and by the sheet's name where they do not decide.
func guessKind(on *sheet.Sheet, project *model.Project) Kind {
	named := namedKind(on.Name, parse.Mentions)
	drawn, shapes := drawing.Classify(on)
	if shapes && !table.FindHeader(on, tableKinds[Products].fields).Complete || drawn && named == Shapes {
		return Shapes
	}
	best, bestScore := Kind(""), 1
	for _, kind := range Kinds() {
		fields := tableKinds[kind].fields
		fit := table.FindHeader(on, fields)
		if kind == Orders && !drawn {
			fit = fitOrders(on, fit, project)
		}
		if fields != nil && fit.Complete {
			score := fit.Matched
			if kind == named {
				score += len(fields)
			}
			if score > bestScore {
				best, bestScore = kind, score
			}
		}
	}
	if _, chart := intake.New(project).FindChart(on); chart && (named == Flows || best == "" && named == "" && !drawn || best == Departments && named != best) {
		return Flows
	}
	switch {
	case best != "":
		return best
	case drawn && named == Products:
		return Shapes
	case drawn && named != Flows:
		return Floor
	case len(on.Rows) == 0:
		return ""
	}
	return named
}
