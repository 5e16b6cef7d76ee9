package grid

import (
	"cmp"
	"image/color"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

type palette struct{ paper, band, line, ink, faint, accent, wrong color.Color }

type renderer struct {
	painter
	palette
	grid  *Grid
	sheet *fyne.Container
	clip  *container.Clip
	ticks pool[*widget.Icon]
}

// CreateRenderer implements [fyne.Widget].
func (g *Grid) CreateRenderer() fyne.WidgetRenderer {
	sheet := container.NewWithoutLayout()
	return &renderer{grid: g, sheet: sheet, clip: container.NewClip(sheet)}
}

func (r *renderer) Destroy()                     {}
func (r *renderer) Objects() []fyne.CanvasObject { return []fyne.CanvasObject{r.clip, r.grid.editor} }

func (r *renderer) MinSize() fyne.Size {
	return fyne.NewSize(160, headerHeight+2*rowHeight+r.grid.footerHeight())
}

func (r *renderer) Layout(size fyne.Size) {
	r.clip.Resize(size)
	r.Refresh()
}

func (r *renderer) Refresh() {
	g := r.grid
	r.begin(g.textSize())
	r.ticks.used = 0
	r.readTheme()
	whole := box{0, 0, g.Size().Width, g.Size().Height}
	columns := g.shownColumns()
	r.fill(whole, r.paper)
	if len(columns) > 0 {
		r.drawRows(columns)
		r.drawHeader(columns)
		r.drawSelection()
	}
	r.drawFooter()
	r.drawBars()
	r.outline(whole, r.line, 1)
	r.placeEditor()
	r.sheet.Objects = r.objects
	canvas.Refresh(g)
}

func (r *renderer) readTheme() {
	t, variant := r.grid.Theme(), fyne.CurrentApp().Settings().ThemeVariant()
	ink := t.Color(theme.ColorNameForeground, variant)
	r.palette = palette{
		paper: t.Color(theme.ColorNameInputBackground, variant), band: t.Color(theme.ColorNameHeaderBackground, variant),
		ink: ink, faint: t.Color(theme.ColorNamePlaceHolder, variant), line: faded(ink, 0.12),
		accent: t.Color(theme.ColorNamePrimary, variant),
		wrong:  t.Color(theme.ColorNameError, variant),
	}
}

func (r *renderer) drawRows(columns []shownColumn) {
	g := r.grid
	last := columns[len(columns)-1]
	end, selection := min(g.shownRows(), g.first.Row+g.pageRows()+1), g.Selection()
	r.fill(box{0, 0, g.gutter(), g.rowTop(end)}, r.band)
	for row := g.first.Row; row < end; row++ {
		y := g.rowTop(row)
		if row >= selection.Top && row <= selection.Bottom {
			r.fill(box{0, y, g.gutter(), rowHeight}, faded(r.accent, 0.14))
		}
		number := strconv.Itoa(row + 1)
		if row == g.rows {
			number = "+"
			r.drawPrompt(columns, y)
		}
		r.text(box{0, y, g.gutter() - cellPadding, rowHeight}, number, textStyle{colour: r.faint, align: fyne.TextAlignTrailing})
		for _, c := range columns {
			r.drawCell(Position{row, c.index}, box{c.x, y, c.w, rowHeight})
		}
		r.fill(box{0, y + rowHeight - 1, last.x + last.w, 1}, r.line)
	}
	for _, c := range columns {
		r.fill(box{c.x + c.w - 1, 0, 1, g.rowTop(min(end, g.rows))}, r.line)
	}
}

// drawPrompt writes in the blank row, clear of the selection's frame.
func (r *renderer) drawPrompt(columns []shownColumn, y float32) {
	g := r.grid
	x := columns[0].x
	if b, shown := g.boxOf(g.Selection()); shown && g.Selection().Bottom == g.rows {
		x = b.x + b.w
	}
	if len(g.refused) == 0 && !g.editor.editing {
		r.text(box{x + cellPadding, y, g.Size().Width - x - 2*cellPadding, rowHeight}, g.Prompt, textStyle{colour: r.faint})
	}
}

func (r *renderer) drawCell(at Position, b box) {
	g := r.grid
	cell, kind := g.cell(at), g.columns[at.Column].Kind
	style := textStyle{colour: r.ink}
	switch {
	case cell.Problem != "":
		r.fill(b, faded(r.wrong, 0.16))
		r.fill(box{b.x, b.y, 3, b.h}, r.wrong)
	case cell.ReadOnly:
		r.fill(b, faded(r.ink, 0.04))
	case cell.Heat > 0:
		r.fill(b, faded(r.accent, 0.06+0.34*min(1, cell.Heat)))
	}
	if kind == Check && (cell.Text == Yes || cell.Text == No) {
		r.drawCheck(b, cell.Text == Yes)
		return
	}
	inner := box{b.x + cellPadding, b.y, b.w - 2*cellPadding, b.h}
	if kind == Choice && !cell.ReadOnly && (at == g.active || g.hover == hit{onCell, at}) {
		r.arrow(b.x+b.w-buttonWidth/2, b.y+b.h/2, true, r.faint)
		inner.w -= buttonWidth - cellPadding
	}
	if cell.Swatch != nil {
		r.fill(box{inner.x, b.y + b.h/2 - 6, 12, 12}, cell.Swatch).CornerRadius = 3
		inner.x, inner.w = inner.x+18, inner.w-18
	}
	noteStyle := textStyle{colour: r.faint, align: fyne.TextAlignTrailing}
	if kind == Number {
		style.align, noteStyle.align = fyne.TextAlignTrailing, fyne.TextAlignLeading
	}
	if cell.Text == "" || cell.Done {
		cell.Text, style.colour = cmp.Or(cell.Text, cell.Hint), r.faint
	}
	used := r.text(inner, cell.Text, style)
	if cell.Done && at.Column == 0 {
		r.fill(box{inner.x, b.y + b.h/2, used, 1}, r.faint)
	}
	if cell.Note != "" && used+cellPadding+measure(cell.Note, r.size, false) <= inner.w {
		r.text(inner, cell.Note, noteStyle)
	}
}

func (r *renderer) drawCheck(b box, ticked bool) {
	square := box{b.x + b.w/2 - 8, b.y + b.h/2 - 8, 16, 16}
	if !ticked {
		r.outline(square, faded(r.ink, 0.35), 1).CornerRadius = 3
		return
	}
	r.fill(square, r.accent).CornerRadius = 3
	r.place(r.ticks.take(func() *widget.Icon {
		return widget.NewIcon(theme.NewColoredResource(theme.ConfirmIcon(), theme.ColorNameForegroundOnPrimary))
	}), square)
}

func (r *renderer) drawHeader(columns []shownColumn) {
	g := r.grid
	r.fill(box{0, 0, g.Size().Width, headerHeight}, r.band)
	selection := g.Selection()
	for _, c := range columns {
		if c.index >= selection.Left && c.index <= selection.Right {
			r.fill(box{c.x, 0, c.w, headerHeight}, faded(r.accent, 0.14))
		}
		inner, style := box{c.x + cellPadding, 0, c.w - 2*cellPadding, headerHeight}, textStyle{colour: r.ink, bold: true}
		switch g.columns[c.index].Kind {
		case Number:
			style.align = fyne.TextAlignTrailing
		case Check:
			style.align = fyne.TextAlignCenter
		}
		if g.list != nil && g.hover.at.Column == c.index && (g.hover.part == onHeading || g.hover.part == onSortButton) {
			r.arrow(c.x+c.w-buttonWidth/2, headerHeight/2-4, false, r.accent)
			r.arrow(c.x+c.w-buttonWidth/2, headerHeight/2+4, true, r.accent)
			inner.w -= buttonWidth - cellPadding
		}
		r.text(inner, g.columns[c.index].Title, style)
		r.fill(box{c.x + c.w - 1, 0, 1, headerHeight}, r.line)
	}
	r.fill(box{0, headerHeight - 1, g.Size().Width, 1}, faded(r.ink, 0.25))
}

func (r *renderer) drawSelection() {
	g := r.grid
	b, shown := g.boxOf(g.Selection())
	if !shown || g.shownRows() == 0 {
		return
	}
	if g.active != g.corner {
		r.fill(b, faded(r.accent, 0.12))
	}
	if !g.focused {
		r.outline(b, faded(r.accent, 0.5), 1)
		return
	}
	r.outline(b, r.accent, 2)
	if handle := g.fillHandle(); handle.w > 0 {
		r.fill(box{handle.x, handle.y, 6, 6}, r.accent)
	}
}

func (r *renderer) drawFooter() {
	g := r.grid
	size, body := g.Size(), g.body()
	top := size.Height - g.footerHeight()
	r.fill(box{0, body.y + body.h, size.Width, size.Height - body.y - body.h}, r.band)
	r.fill(box{0, body.y + body.h, size.Width, 1}, r.line)
	r.size--
	inner := box{cellPadding, top + 4, size.Width - 2*cellPadding, g.footerHeight() - 8}
	if !g.Compact {
		inner.w -= r.text(inner, g.summary(), textStyle{colour: r.faint, align: fyne.TextAlignTrailing}) + 2*cellPadding
	}
	message, wrong := g.message()
	style := textStyle{colour: r.faint}
	if wrong {
		style.colour = r.wrong
	}
	r.paragraph(inner, g.footerLines(), message, style)
}

func (r *renderer) drawBars() {
	g := r.grid
	if bar := g.rowBar(); bar.last > 0 {
		y, h := bar.thumb()
		r.fill(box{g.Size().Width - barWidth + 2, y, barWidth - 4, h}, faded(r.ink, 0.3)).CornerRadius = 3
	}
	if bar := g.columnBar(); bar.last > 0 {
		x, w := bar.thumb()
		r.fill(box{x, headerHeight + g.body().h + 3, w, barWidth - 4}, faded(r.ink, 0.3)).CornerRadius = 3
	}
}

func (r *renderer) placeEditor() {
	e := r.grid.editor
	if !e.editing {
		return
	}
	if b, shown := r.grid.boxOf(between(e.at, e.at)); shown {
		height := max(rowHeight, e.MinSize().Height)
		e.Move(fyne.NewPos(b.x, b.y+(rowHeight-height)/2))
		e.Resize(fyne.NewSize(min(max(b.w, 110), r.grid.Size().Width-b.x), height))
	}
}
