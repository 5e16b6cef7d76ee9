package layout

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// saving is the tab that sets the layout against today's, with the numbers that turn kilometres into money.
type saving struct {
	form   *entry.Form[model.Layout]
	table  *table
	basis  *widget.Label
	object fyne.CanvasObject
}

func newSaving(p *page) *saving {
	s := &saving{form: entry.NewForm(p.ctx, model.StudyLayout, edit.LayoutOf), basis: entry.Small(""),
		table: newTable(text.T("Press Solve; the saving against today's layout will show here."), nil, nil)}
	of := fields.Layout.Of
	inputs := ui.FixedWidth(220, container.NewVScroll(ui.Inset(4, 4, s.form.Add(of("speed"), of("hourly_rate"), of("periods_per_year"), of("payback_years")))))
	s.object = ui.Docked(nil, nil, inputs, ui.FixedWidth(260, container.NewVScroll(s.basis)), s.table.Viewport)
	return s
}

func (s *saving) refresh(p *page) {
	result := p.shown().result
	s.form.Refresh(entry.ProblemsOf(p.ctx, model.PartLayout, -1))
	s.table.set(result.BeforeAndAfter())
	ui.SetLabel(s.basis, strings.Join(result.Basis(), " "))
}
