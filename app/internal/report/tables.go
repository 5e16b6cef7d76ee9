package report

import (
	"image/color"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const (
	mostRows    = 600 // of a table, which nobody would read further
	cellPadding = 6
)

func (p *pages) ink(tone figures.Tone) color.NRGBA {
	return figures.Pick(tone, p.Palette.Text, p.Palette.Good, p.Palette.Danger)
}

// tiles adds key figures side by side, in rows of equal length.
func (p *pages) tiles(all []figures.Figure) {
	const gap, height, narrowest = 8, 52, 138
	fitting := int(p.width / narrowest)
	rows := (len(all) + fitting - 1) / fitting
	across := (len(all) + rows - 1) / rows
	box := p.block(float64(rows) * (height + gap))
	width := (box.W+gap)/float64(across) - gap
	for i, f := range all {
		tile := model.Rect{X: box.X + float64(i%across)*(width+gap), Y: box.Y + float64(i/across)*(height+gap), W: width, H: height}
		value := canvas.Text{Text: f.Value.String(), At: model.Point{X: tile.X + 10, Y: tile.Y + 35}, Size: 18, Bold: true, Colour: p.ink(f.Value.Tone)}
		value.Size = min(value.Size, value.Size*(width-20)/value.Width())
		name := canvas.Text{Text: f.Name, At: model.Point{X: tile.X + 10, Y: tile.Y + 14}, Size: 11, Colour: p.Palette.Muted}
		p.Add(canvas.Box{Rect: tile, Radius: 5, Paint: canvas.Paint{Fill: canvas.Mix(p.Palette.Panel, p.Palette.Border, 0.3)}}, name.Shortened(width-12), value)
	}
}

// fittedTable is a table with its place across the page.
type fittedTable struct {
	figures.Table
	left, width float64
	widths      []float64 // of the columns' texts
}

func fit(table figures.Table, left, width float64) fittedTable {
	measure := func(s string) float64 { return canvas.Text{Text: s, Size: textSize}.Width() }
	return fittedTable{table, left, width, table.Widths(width-float64(len(table.Columns))*2*cellPadding, measure)}
}

// table adds those of the tables that have rows, with the column titles on every page.
func (p *pages) table(tables ...figures.Table) {
	for _, table := range tables {
		if table.Rows == 0 {
			continue
		}
		if p.heading = table.Title; !p.need(float64(min(table.Rows, 3)+1)*tableRow + 2*noteHeight) {
			p.heading = ""
			return
		}
		p.note(table.About)
		p.rows(table)
	}
}

// rows adds as much of a table as there is room for, and says what is left.
func (p *pages) rows(table figures.Table) {
	t, row := fit(table, pageMargin, p.width), 0
	for ; row < min(t.Rows, mostRows); row++ {
		lines := t.wrap(t.Row(row))
		height := float64(len(lines)) * tableRow
		if !p.need(height + noteHeight) {
			break
		}
		if row == 0 || p.y == pageMargin {
			p.row(t, p.block(tableRow).Y, true, t.Titles())
		}
		p.row(t, p.block(height).Y, false, lines...)
	}
	if left := t.Rows - row; left > 0 && p.onLastPage() {
		p.note(text.T("And %d more; choose an end date to list all.", left))
	} else if left > 0 {
		p.note(text.N(left, "And %d more row.", "And %d more rows.", left))
	}
	p.y += blockGap
}

// wrap breaks a row into lines of words.
func (t fittedTable) wrap(cells []figures.Value) [][]figures.Value {
	const mostLines = 12
	lines := [][]figures.Value{make([]figures.Value, len(cells))}
	for i, cell := range cells {
		wrapped := canvas.Text{Text: cell.String(), Size: textSize}.Wrapped(t.widths[i])
		if len(wrapped) > mostLines {
			wrapped = append(wrapped[:mostLines-1], "…")
		}
		for k, line := range wrapped {
			if k == len(lines) {
				lines = append(lines, make([]figures.Value, len(cells)))
			}
			lines[k][i] = figures.Value{Text: line, Tone: cell.Tone}
		}
	}
	return lines
}

func (p *pages) row(t fittedTable, y float64, header bool, lines ...[]figures.Value) {
	for _, cells := range lines {
		x := t.left + cellPadding
		for i, cell := range cells {
			said := canvas.Text{Text: cell.String(), At: model.Point{X: x, Y: y + tableRow/2}, Size: textSize, Bold: header, Colour: p.ink(cell.Tone)}
			if t.Columns[i].Unit.Numeric() {
				said.At.X, said.Align = x+t.widths[i], canvas.Right
			}
			p.Add(said.Shortened(t.widths[i] + cellPadding))
			x += t.widths[i] + 2*cellPadding
		}
		y += tableRow
	}
	rule := canvas.Paint{Stroke: p.Palette.Border}
	if header {
		rule.Stroke = p.Palette.Wall
	}
	p.Line(rule, model.Point{X: t.left, Y: y}, model.Point{X: t.left + t.width, Y: y})
}
