package importers

import (
	"slices"
	"time"

	"github.com/hallplan/hallplan/importers/internal/intake"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/model"
)

// Choice says how one sheet is imported. Whatever is left empty is guessed.
type Choice struct {
	Sheet string
	Kind  Kind
	// Doubt says why [Source.Guess] gave the sheet no kind, where it might have one.
	Doubt string
	// Replace drops what the sheet does not list. Otherwise rows are merged with the project's by id or name.
	// Either way, a record keeps the values that the sheet has no column for.
	Replace bool
	// AddMissing adds a stand-in for each product or department that is named and unknown. That is always done
	// for a project that has none.
	AddMissing bool

	HeaderRow int // from 1, or [NoHeader]
	// Meanings maps the Key or Name of an [Item] to the Key of an [Option].
	Meanings  map[string]string
	CodePage  string // of a CSV file that is not Unicode, such as windows-1250
	Decimal   Decimal
	DateOrder DateOrder
	// Start and Period make the calendar of a project that has none, so that orders may have dates.
	Start  string
	Period model.Unit
	// Today is the date as of which an order list holds. Without it, the list's title or its latest actual date says.
	Today string
	// OrdersOnly reads a list of which only the orders are kept, so that no column adds a resource.
	OrdersOnly bool
	// Update reads an order list to be compared with the project's orders: one that has begun at no known place gets
	// none.
	Update bool
	// Steps lists the headers of the columns of steps in the order in which they are done.
	Steps []string
	// Offers takes or declines an [Offer], by its key. It holds for all sheets, as Capacities does.
	Offers map[string]bool
	// Capacities says how many there are of a resource, by its name.
	Capacities map[string]float64
	// CountOnce takes equal amounts in both directions of a from-to chart for one flow.
	CountOnce bool
	// Origin is one of [Origins], and Corner one of [Corners]: a machine's X and Y run from the first to the second.
	Origin, Corner string

	Range    string  // of a table or a drawing in cells, such as B2:K20
	Product  string  // whose steps a sheet of shapes shows
	CellSize float64 // of a floor, in metres; 0 takes the drawing's scale, or else the project's
	Unit     string  // of a DXF drawing: one of [Units]

	// The rest is for a DXF drawing, and in its own coordinates.
	Scale   float64    // metres to one of its units, in place of Unit
	Crop    model.Rect // the part to keep; the zero one keeps all
	Regions []Region   // a later one overrides an earlier
}

// Origins lists what X and Y may be measured from: the building's top left with y down, its bottom left with y up, or
// the origin of the DXF drawing that the floor came from.
func Origins() []string { return []string{intake.TopLeft, intake.BottomLeft, intake.DrawingOrigin} }

// Corners lists the points of a machine that X and Y may give.
func Corners() []string { return []string{intake.TopLeft, intake.BottomLeft, intake.Centre} }

// Offer is a rule that the files suggest without stating it, such as the limit in a zone's name.
type Offer struct {
	Key, Title string
	Taken      bool
}

// OfferJustInTime is the key of the offer to make [model.JustInTime] the objective of a first list with due dates.
const OfferJustInTime = intake.OfferJustInTime

// NoHeader is the header row of a table that has none.
const NoHeader = table.NoHeader

// Decimal is the sign before a number's fraction. It decides what 1.234 means.
type Decimal = parse.Decimal

// DateOrder decides what 03/04/2027 means.
type DateOrder = parse.DateOrder

// The ways to write numbers and dates. With the empty one, the rest of the column decides.
const (
	DecimalPoint = parse.Point
	DecimalComma = parse.Comma
	DayFirst     = parse.DayFirst
	MonthFirst   = parse.MonthFirst
)

// Item is a column, a colour, a sign or a layer, with what it was taken for.
type Item struct {
	Key     string // a column's letters, #RRGGBB, a sign, "blank", "edge", or a layer's name
	Name    string // a column's header, or a description
	Detail  string // sample values, or how often it occurs
	Colour  string // #RRGGBB, for a colour
	Meaning string // the key of an [Option]
}

// Option is something that an [Item] can mean.
type Option struct {
	Key, Title string
	Single     bool // only one item can mean it
}

// Reading is how one sheet was understood.
type Reading struct {
	Sheet   string
	Kind    Kind
	Summary string // what it does to the project
	Empty   bool   // nothing of its kind was found
	Items   []Item
	Options []Option
	// What was used, whether chosen or guessed.
	HeaderRow int
	Range     string
	Unit      string
	CodePage  string // empty for a workbook and for Unicode
	IsChart   bool   // a from-to chart or a closeness chart
	// Origin and Corner are empty unless the sheet gives places of machines.
	Origin, Corner string
	// Records says where the sheet's rows stand in the project's list of their kind.
	Records []int
	// Names lists the products whose shapes were read.
	Names []string
	// Steps is [Choice.Steps] as it was used.
	Steps []string
	// With [Choice.Update]: whether the list tells which orders have begun, and its first actual start or due date.
	HasProgress bool
	Earliest    time.Time
}

// Result is the outcome of an import. With problems, its project is only fit for a preview.
type Result struct {
	Project  *model.Project
	Readings []Reading
	Notes    []string // what was assumed or left out
	Problems Problems
	Offers   []Offer
	Needed   []string // the resources that columns of needs name
}

// Found reports whether any sheet held what it was read for.
func (r Result) Found() bool {
	return slices.ContainsFunc(r.Readings, func(reading Reading) bool { return !reading.Empty })
}

// Only returns the choices with every sheet skipped that is of another kind. If none is of this kind, the first
// that is not recognised, or else the very first, is taken for it.
func Only(kind Kind, choices []Choice) []Choice {
	only := slices.Clone(choices)
	for i := range only {
		if only[i].Kind != kind {
			only[i].Kind = ""
		}
	}
	if len(only) > 0 && !slices.ContainsFunc(only, func(c Choice) bool { return c.Kind == kind }) {
		only[max(0, slices.IndexFunc(choices, func(c Choice) bool { return c.Kind == "" }))].Kind = kind
	}
	return only
}
