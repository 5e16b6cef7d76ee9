// Package grid is a spreadsheet-like table widget: cells are edited in place, ranges are copied to and pasted
// from Excel, and errors show at their cell. It draws only the visible cells, so its speed does not depend on the
// number of rows. The data stays with a [Source].
package grid

import "image/color"

// Kind says how a column's cells are shown and edited.
type Kind int

// The kinds of column.
const (
	Text   Kind = iota
	Number      // aligned right and summed in the footer
	Choice      // typed, completed from its first letters, or picked from a list
	Check       // a tick box whose text is [Yes] or [No]
)

// The texts of a [Check] cell.
const (
	Yes = "yes"
	No  = "no"
)

// Column describes one column.
type Column struct {
	Title   string
	Help    string  // shown in the footer while the column is active
	Width   float32 // 0 fits the title
	Kind    Kind
	Choices func() []string
	Series  bool // filling down counts on from the trailing number, as in
}

// Cell is what one cell shows.
type Cell struct {
	Text     string
	Hint     string      // shown faintly in an empty cell: what applies by default
	Note     string      // shown faintly beside the text, where there is room
	Problem  string      // what is wrong with the value
	Swatch   color.Color // a dot of colour before the text; may be nil
	Heat     float64     // from 0 to 1: how strongly the cell is tinted
	ReadOnly bool
	Done     bool // its row is settled: it is shown faintly, and struck out in the first column
}

// Position names a cell, counted from 0.
type Position struct{ Row, Column int }

// Change is new text for a cell.
type Change struct {
	Position
	Text string
}

// Refusal is a change that a source could not take.
type Refusal struct {
	Change
	Reason string
}

// Source holds a grid's data.
type Source interface {
	Columns() []Column
	Rows() int
	Cell(at Position) Cell
	// Edit applies the changes as one undoable action, and returns those it could not read. A [List] also gets
	// changes beyond its last row, and grows to hold them.
	Edit(action string, changes []Change) []Refusal
}

// List is a source whose rows can be added, removed and reordered.
type List interface {
	Source
	Insert(at, count int)
	Delete(at, count int)
	// Reorder puts the row that was at order[i] at i.
	Reorder(action string, order []int)
}

// Paster is a source that understands some pasted tables better than cell by cell.
type Paster interface {
	// Paste reports whether it took the table.
	Paste(table [][]string) bool
}

// Viewer is a list that can show its rows in another order than their own.
type Viewer interface {
	// SortView reports whether it sorted what is shown; if not, the list is reordered.
	SortView(column int, descending bool) bool
}
