package workbook

import (
	"slices"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/intake"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/report"
	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// ErrNoProject says that a workbook has none of a project's sheets.
var ErrNoProject error = text.Later("this workbook has none of a project's sheets, such as Floor, Orders or Departments; use import to read other files")

type reader struct {
	*intake.Job
	book    *sheet.Book
	unused  []string // the sheets that nothing has claimed yet
	kept    store
	terms   text.Vocabulary
	outputs []string               // the sheets that Hallplan wrote only to be read by people
	found   map[string]*foundSheet // by the name that Hallplan gives it
}

// IsOwn reports whether Hallplan wrote the workbook.
func IsOwn(book *sheet.Book) bool {
	return slices.ContainsFunc(book.Tabs, func(t sheet.Tab) bool { return parse.Key(t.Name) == parse.Key(storeSheet) })
}

// IsOutput reports whether a sheet of that name only explains or reports, and holds no input.
func IsOutput(book *sheet.Book, name string) bool { return isOutput(termsOf(tabNames(book)), name) }

func isOutput(terms text.Vocabulary, name string) bool {
	return slices.ContainsFunc(append([]string{instructionsSheet, storeSheet}, report.Sheets...), func(output string) bool {
		return parse.Key(terms.Of(output)) == parse.Key(name)
	})
}

// Read returns the project in a workbook, and notes on what was passed over.
func Read(book *sheet.Book) (*model.Project, []string, error) {
	return newReader(book).read()
}

func newReader(book *sheet.Book) *reader {
	return &reader{Job: intake.New(model.NewProject("")), book: book, unused: tabNames(book), found: map[string]*foundSheet{}}
}

func (r *reader) read() (*model.Project, []string, error) {
	if s := r.claim(storeSheet, ""); s != nil {
		var err error
		if r.kept, err = readStore(s); err != nil {
			return nil, nil, sheet.Problems{{Sheet: s.Name, Message: err.Error()}}
		}
	}
	if r.terms = termsOf(r.kept.Sheets); r.kept.Version == 0 {
		r.terms = termsOf(r.unused)
	}
	output := func(name string) bool { return isOutput(r.terms, name) }
	r.outputs = slices.DeleteFunc(slices.Clone(r.kept.Sheets), func(name string) bool { return !output(name) })
	r.unused = slices.DeleteFunc(r.unused, output)
	all := len(r.unused)
	r.readFloor()
	r.readAssembly()
	r.readLayout()
	if len(r.unused) == all {
		return nil, nil, ErrNoProject
	}
	r.Log.NoteList(text.T("Sheets ignored"), r.unused)
	r.Log.NoteList(text.T("Sheets that are missing, and count as empty"), slices.DeleteFunc(r.kept.Sheets, output))
	r.Project.Version = r.Project.LowestVersion()
	r.Validate(r.kept.knownFaults(r.Project))
	if err := r.Log.Err(); err != nil {
		return nil, nil, err
	}
	return r.Project, r.Log.Notes, nil
}

// claim returns the sheet of that name, or nil. If such a sheet is to be expected, it may also have been renamed: its
// name then is or holds one of the keys.
func (r *reader) claim(name, also string) *sheet.Sheet {
	name = r.terms.Of(name)
	expected := r.kept.Version == 0 && also != "" || slices.Contains(r.kept.Sheets, name)
	keys := parse.Key(name) + " " + also
	for _, matches := range []func(string) bool{
		func(tab string) bool { return parse.Key(tab) == parse.Key(name) },
		func(tab string) bool { return expected && parse.IsOneOf(tab, keys) },
		func(tab string) bool {
			return expected && slices.ContainsFunc(parse.Words(tab), func(word string) bool { return parse.IsOneOf(word, keys) })
		},
	} {
		if i := slices.IndexFunc(r.unused, matches); i >= 0 {
			return r.load(i, name)
		}
	}
	return nil
}

// load reads an unused sheet, and gives its cells back their full values.
func (r *reader) load(i int, writtenAs string) *sheet.Sheet {
	name := r.unused[i]
	r.unused = slices.Delete(r.unused, i, i+1)
	r.kept.Sheets = slices.DeleteFunc(r.kept.Sheets, func(written string) bool { return written == writtenAs })
	s, err := r.book.Sheet(name)
	if err != nil {
		r.Log.In(name, err.Error())
		return nil
	}
	r.found[writtenAs] = &foundSheet{Sheet: s}
	for _, exact := range r.kept.Exact {
		if exact.Sheet == writtenAs {
			exact.Restore(s)
		}
	}
	return s
}

// claimTable also finds a renamed sheet by its headers, if they are exactly the ones that Hallplan writes.
func claimTable[T any](r *reader, s table.Schema[T]) *sheet.Sheet {
	if found := r.claim(s.Sheet, s.Also); found != nil {
		toEnglish(found, s.Fields(), r.terms)
		return found
	} else if !slices.Contains(r.kept.Sheets, r.terms.Of(s.Sheet)) {
		return nil
	}
	fields := slices.DeleteFunc(s.Fields(), func(f table.Field) bool { return !written(f, r.kept.Version) })
	for i, name := range r.unused {
		candidate, err := r.book.Sheet(name)
		if err != nil {
			continue
		}
		if _, count := headerIn(candidate, englishTitles(fields, r.terms)); count == len(fields) {
			toEnglish(candidate, fields, r.terms)
		}
		fit := table.FindHeader(candidate, fields)
		if fit.Matched == len(fields) && slices.ContainsFunc(candidate.Values(fit.Row), func(c sheet.Cell) bool { return c.Text == fields[0].Title }) {
			return r.load(i, r.terms.Of(s.Sheet))
		}
	}
	return nil
}

// readTable passes a table that has records to read.
func readTable[T any](r *reader, s table.Schema[T], read func(*table.Table)) {
	if on := claimTable(r, s); on != nil {
		if t := findTable(r, s, on); len(t.Rows) > 0 {
			read(t)
		}
	}
}

func findTable[T any](r *reader, s table.Schema[T], on *sheet.Sheet) *table.Table {
	found := r.found[r.terms.Of(s.Sheet)]
	found.table = s.Find(on, table.Choices{}, r.Log)
	return found.table
}

func (r *reader) readFloor() {
	if s := r.claim(settingsSheet, settingsAlso); s != nil {
		readSettings(r.Job, s, r.terms)
	} else if r.kept.Version > 0 {
		r.Log.In(r.terms.Of(settingsSheet), text.T("this sheet is missing; it holds the cell size, the calendar and the options"))
	}
	r.Project.Plans, r.Project.Floor.Backdrop, r.Project.Floor.Drawing = r.kept.Plans, r.kept.Backdrop, r.kept.Drawing
	r.Project.Scenario, r.Project.Scenarios = r.kept.Scenario, r.kept.Scenarios
	if r.Project.Layout != nil {
		r.Project.Layout.Building = r.kept.Building
	}
	r.Project.Sources = r.kept.Sources
	readTable(r, schema.Zones, r.Zones)
	readTable(r, schema.Doors, r.Doors)
	readTable(r, schema.Closures, r.Closures)
	s := r.claim(floorSheet, FloorAlso)
	if s == nil {
		return
	}
	if r.undrawn(floorSheet, s) {
		r.SetFloor(model.Floor{Rows: r.kept.Rows, CellSize: r.Project.Floor.CellSize})
		return
	}
	drawn := drawing.ReadFloor(s, drawing.Choices{}, r.Log)
	for _, mark := range drawn.Marks {
		if !mark.Sure && (mark.Key != drawing.KeyEdge || mark.Meaning != drawing.Free) {
			r.Log.At(s, mark.Row, mark.Col, text.T("it is unclear what %s means, here and in %d more cells; use a colour of the key or "+
				"one of the signs . # = x, or import this sheet and choose its meaning", mark.Name(), mark.Count-1))
		}
	}
	if r.lostColours(s, drawn.Marks) {
		drawn.Rows = r.kept.Rows
	}
	r.SetFloor(drawn.Floor)
}

// undrawn reports whether a drawing was too large for its sheet, and nobody has drawn another there.
func (r *reader) undrawn(name string, s *sheet.Sheet) bool {
	return slices.Contains(r.kept.Undrawn, name) && len(s.Rows) <= 1
}

// lostColours reports, with a note, whether a drawing has neither signs nor any colour left, not even in its key.
func (r *reader) lostColours(s *sheet.Sheet, marks []drawing.Mark) bool {
	if r.kept.Version == 0 || slices.ContainsFunc(s.Rows, func(row sheet.Row) bool { return len(row.Fills) > 0 }) ||
		slices.ContainsFunc(marks, func(m drawing.Mark) bool { return m.Key != drawing.KeyBlank }) {
		return false
	}
	r.Log.Note(text.T(`The sheet "%s" has lost its colours, so its drawing is read as Hallplan wrote it.`, s.Name))
	return true
}

func (r *reader) readAssembly() {
	readTable(r, schema.Resources, r.Resources)
	readTable(r, schema.Changes, r.Changes)
	readTable(r, schema.Products, r.Products)
	readTable(r, schema.Areas, r.Areas)
	if s := r.claim(shapesSheet, ShapesAlso); s != nil && r.undrawn(shapesSheet, s) {
		r.Shapes(s, r.kept.Shapes)
	} else if s != nil {
		shapes, marks := drawing.ReadShapes(s, drawing.Choices{}, r.Log)
		if len(shapes) > 0 && r.lostColours(s, marks) {
			shapes = r.kept.Shapes
		}
		if len(shapes) > 0 {
			r.Shapes(s, shapes)
		}
	}
	if s := claimTable(r, schema.Orders); s != nil {
		r.readOrders(s)
	}
	r.claim(schema.Pins.Sheet, "") // without orders there is nothing to pin
}

func (r *reader) readOrders(s *sheet.Sheet) {
	own, places := takeOwnColumns(s, table.FindHeader(s, schema.Orders.Fields()).Row, valueOf(r.Project.Assembly).Columns)
	r.found[r.terms.Of(schema.Orders.Sheet)].own = places
	t := findTable(r, schema.Orders, s)
	if len(t.Rows) == 0 {
		return
	}
	r.Orders(t)
	for title, texts := range own {
		column := fields.OwnColumn(title)
		for i, row := range r.RowsOf(model.PartOrder, t) {
			_ = column.Set(fields.Input{Text: texts[row]}, &r.Project.Assembly.Orders[i]) // any text will do
		}
	}
	readTable(r, schema.Pins, r.Pins)
	r.PinStarted()
}

func (r *reader) readLayout() {
	readTable(r, schema.Departments, r.Departments)
	if s := claimTable(r, schema.Flows); s != nil {
		if chart, found := r.FindChart(s); found {
			r.FlowChart(chart, false)
		} else if t := findTable(r, schema.Flows, s); len(t.Rows) > 0 {
			r.Flows(t)
		}
	}
	readTable(r, schema.Routings, r.Routings)
	readTable(r, schema.Separations, r.Separations)
	readTable(r, schema.Relations, r.Relations)
	readTable(r, schema.FixedAisles, r.FixedAisles)
	readTable(r, schema.Existing, r.Existing)
}
