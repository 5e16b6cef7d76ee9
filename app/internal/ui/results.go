package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/figures"
)

// ResultColumn is a column of [Results].
type ResultColumn struct {
	grid.Column
	Cell func(row int) grid.Cell
}

// Results shows a table of results in a grid, from which it can be copied. It is that grid's [grid.Source].
type Results struct {
	Grid   *grid.Grid
	Object fyne.CanvasObject
	// OnEdit takes the changes to the cells that are not read-only.
	OnEdit func(changes []grid.Change)

	columns []ResultColumn
	rows    int
	note    fyne.CanvasObject
}

// NewResults returns an empty table, with a note to show while it has no rows.
func NewResults(whileEmpty string) *Results {
	note := Note(whileEmpty)
	note.Alignment = fyne.TextAlignCenter
	r := &Results{note: Inset(30, 30, note)}
	r.Grid = grid.New(r)
	r.Object = FixedHeight(60, container.NewStack(r.Grid, r.note))
	return r
}

// Set shows a table without its details, and with any further columns that only the window has.
func (r *Results) Set(table figures.Table, further ...ResultColumn) {
	const padding, widest = 18, 360
	table = table.Brief()
	needs := table.Needs(func(s string) float64 { return canvas.Text{Text: s, Size: float64(theme.TextSize())}.Width() })
	var leading, trailing []ResultColumn
	for i, c := range table.Columns {
		laid := ResultColumn{grid.Column{Title: c.Title, Help: c.Help, Width: float32(min(widest, needs[i]+padding))},
			func(row int) grid.Cell { return cellOf(c.Cell(row)) }}
		if c.Unit == figures.Count || c.Unit == figures.Amount {
			laid.Kind = grid.Number
		}
		if c.Trailing {
			trailing = append(trailing, laid)
		} else {
			leading = append(leading, laid)
		}
	}
	r.columns, r.rows = slices.Concat(leading, further, trailing), table.Rows
	r.Grid.Reload()
	SetVisible(r.Grid, r.rows > 0)
	SetVisible(r.note, r.rows == 0)
}

func cellOf(value figures.Value) grid.Cell {
	cell := grid.Cell{Text: value.Short(), Note: value.Note(), Heat: value.Heat, ReadOnly: true}
	if value.Tone == figures.Bad {
		cell.Swatch = viewport.Palette().Danger
	}
	return cell
}

// Columns is part of [grid.Source].
func (r *Results) Columns() (columns []grid.Column) {
	for _, c := range r.columns {
		columns = append(columns, c.Column)
	}
	return columns
}

// Rows is part of [grid.Source].
func (r *Results) Rows() int { return r.rows }

// Cell is part of [grid.Source].
func (r *Results) Cell(at grid.Position) grid.Cell {
	if at.Row >= r.rows || at.Column >= len(r.columns) {
		return grid.Cell{ReadOnly: true}
	}
	return r.columns[at.Column].Cell(at.Row)
}

// Edit is part of [grid.Source].
func (r *Results) Edit(_ string, changes []grid.Change) []grid.Refusal {
	if r.OnEdit != nil {
		r.OnEdit(changes)
	}
	return nil
}
