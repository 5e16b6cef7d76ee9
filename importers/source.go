package importers

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"strings"
	"sync"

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
	Closeness   Kind = "closeness"
)

// Kinds lists the kinds in the order in which they are imported: names are defined before they are used.
func Kinds() []Kind {
	return []Kind{Floor, Products, Shapes, Resources, Orders, Departments, Flows, Routings, Closeness}
}

var kindTitles = map[Kind]text.Phrase{Floor: text.Later("Floor"), Products: text.Later("Products"), Shapes: text.Later("Shapes"),
	Resources: text.Later("Resources"), Orders: text.Later("Orders"), Departments: text.Later("Departments"), Flows: text.Later("Flows"),
	Routings: text.Later("Routings"), Closeness: text.Later("Closeness"), "": text.Later("Nothing: skip it")}

// Title names the kind for people.
func (k Kind) Title() string { return kindTitles[k].String() }

// Source is a workbook, a CSV file or a DXF drawing to import from. Several goroutines may use it.
type Source struct {
	lock   sync.Mutex
	name   string
	digest string
	book   *sheet.Book
	// Of a text file: its bytes, the code page that was asked for, and the one that is used unless it is Unicode.
	data            string // not a slice, so that a Source stays comparable
	asked, codePage string
	drawing         *dxf.Drawing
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
	if err := sheet.Unreadable(data); err != nil && (len(data) > sheet.MaxFileSize || !sheet.IsWebPage(data)) {
		return nil, err
	}
	var content string
	var err error
	s := &Source{name: name, digest: fmt.Sprintf("%.12x", sha256.Sum256(data))}
	if sheet.IsZip(data) {
		s.book, err = sheet.OpenSpreadsheet(data)
	} else if content, err = sheet.DecodeText(dxf.Recode(data)); err == nil && dxf.Is(content) {
		s.drawing, err = dxf.Read(content)
	} else if err == nil {
		s.data = string(data)
		err = s.decode("")
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// Digest identifies the content, to tell later whether the file has changed.
func (s *Source) Digest() string { return s.digest }

// decode reads a text file in a code page, or in the one that it seems to have.
func (s *Source) decode(page string) error {
	data := []byte(s.data)
	content, used, err := sheet.DecodeTable(data, cmp.Or(page, sheet.DeclaredCodePage(data)))
	if err != nil {
		return err
	}
	open := sheet.OpenCSV
	if sheet.IsWebPage([]byte(content)) {
		open = sheet.OpenWebPage
	}
	book, err := open(s.name, content)
	if err == nil {
		s.book, s.asked, s.codePage = book, page, used
	}
	return err
}

// CodePages lists the usual values of [Choice.CodePage].
func CodePages() []string { return sheet.CodePages() }

// IsDrawing reports whether the source is a DXF drawing, which can only hold a floor.
func (s *Source) IsDrawing() bool { return s.drawing != nil }

// IsProject reports whether the source is a workbook that Hallplan wrote, which [Load] reads whole.
func (s *Source) IsProject() bool { return !s.IsDrawing() && workbook.IsOwn(s.book) }

// tableKind is a kind of content that is a table.
type tableKind struct {
	part   model.Part
	names  string // of its sheet
	fields []table.Field
	find   func(*sheet.Sheet, table.Choices, *sheet.Log) *table.Table
	// The meanings that its columns have only in other people's files, and how they are guessed.
	more  []table.Field
	guess func(*intake.Job, *table.Table)
}

func newTableKind[T any](part model.Part, s table.Schema[T], more []table.Field, guess func(*intake.Job, *table.Table)) tableKind {
	return tableKind{part, parse.Key(s.Sheet) + " " + s.Also, s.Fields(), s.Find, more, guess}
}

var tableKinds = map[Kind]tableKind{
	Products:    newTableKind(model.PartProduct, schema.Products, nil, (*intake.Job).GuessProducts),
	Orders:      newTableKind(model.PartOrder, schema.Orders, intake.ListFields, (*intake.Job).GuessOrders),
	Resources:   newTableKind(model.PartResource, schema.Resources, intake.SpanFields, nil),
	Departments: newTableKind(model.PartDepartment, schema.Departments, intake.MachineFields, (*intake.Job).GuessMachines),
	Flows:       newTableKind(model.PartFlow, schema.Flows, nil, (*intake.Job).GuessFlows),
	Routings:    newTableKind(model.PartRouting, schema.Routings, nil, (*intake.Job).GuessRoutings),
	Closeness:   newTableKind(model.PartRelation, schema.Relations, nil, (*intake.Job).GuessCloseness),
}

// locate finds a sheet's table.
func locate(job *intake.Job, on *sheet.Sheet, choice Choice, log *sheet.Log) *table.Table {
	kind := tableKinds[choice.Kind]
	choices := table.Choices{HeaderRow: choice.HeaderRow, Columns: choice.Meanings, More: kind.more}
	if kind.guess != nil {
		choices.Guess = func(t *table.Table) { kind.guess(job, t) }
	}
	return kind.find(on, choices, log)
}

// cropped returns the part of a sheet that the user chose, or else all of it.
func cropped(on *sheet.Sheet, cells string, log *sheet.Log) *sheet.Sheet {
	if cells == "" {
		return on
	}
	r, err := sheet.ParseRange(cells)
	if err != nil {
		log.In(on.Name, err.Error())
		return on
	}
	return on.Within(r)
}
