package plan

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// why is the side panel that says what holds the selected order up, and what would help the whole plan most.
type why struct {
	page     *page
	of       *review // what the chain is about
	order    string
	cancel   func()
	walking  bool    // the user is selecting the orders of the chain, which then stays
	listed   *review // whose late orders are listed
	remedied *review // what the remedies were solved for

	answer, advice, unlisted               *widget.Label
	chain, remedies, late                  *fyne.Container
	help                                   *widget.Button
	helpSection, chainSection, lateSection *fyne.Container
	scroll                                 *container.Scroll
	object                                 fyne.CanvasObject
}

func newWhy(p *page) *why {
	w := &why{page: p, cancel: func() {}, answer: ui.Paragraph(""), advice: ui.Note(""), chain: ui.Column(0), remedies: ui.Column(0)}
	w.help = widget.NewButton(text.T("What would help most?"), w.findRemedies)
	w.helpSection = ui.Section(text.T("What would help most"), w.advice, w.remedies)
	w.helpSection.Hide()
	w.chainSection = ui.Section(text.T("Why is it late?"), w.answer, w.chain)
	w.late, w.unlisted = ui.Column(0), ui.Note("")
	w.lateSection = ui.Section(text.T("Late orders"), w.late, w.unlisted)
	w.scroll = ui.Scrolling(w.helpSection, w.chainSection, w.lateSection)
	w.object = ui.Docked(nil, ui.Inset(8, 10, w.help), nil, nil, w.scroll)
	return w
}

// askWhy shows what holds up the selected order or, if there is none, the latest.
func (p *page) askWhy() {
	if _, found := p.selected(); !found {
		if late := p.shown.result().LateStays(); len(late) > 0 {
			p.reveal(late[0].Order.ID)
		}
	}
	p.side.tabs.SelectIndex(sideWhy)
	p.side.why.refresh()
}

func (w *why) refresh() {
	p := w.page
	if p.side.tabs.SelectedIndex() != sideWhy {
		return
	}
	r := p.shown
	usable := r.plan != nil && r.hall == nil && !r.live && r.judged && len(r.report.Violations) == 0
	ui.SetEnabled(w.help, usable)
	ui.SetVisible(w.helpSection, w.remedied == r)
	w.listLate(r)
	if w.walking || usable && w.of == r && w.order == p.look.Selected {
		return
	}
	w.cancel()
	w.of, w.order = nil, p.look.Selected
	_, found := p.selected()
	switch {
	case len(r.report.Violations) > 0 && r.hall == nil:
		w.fill(w.answer, text.T("This plan has conflicts. Replan first."), w.chain)
	case !usable:
		w.fill(w.answer, text.T("This needs a finished plan."), w.chain)
	case !found:
		w.fill(w.answer, text.T("Select an order to see what holds it up. W selects the latest."), w.chain)
	default:
		w.findChain(r, w.order)
	}
}

// listLate offers the late orders, the latest first.
func (w *why) listLate(r *review) {
	const most = 30
	saved := r.plan != nil && !r.live
	if ui.SetVisible(w.lateSection, saved); !saved || w.listed == r {
		return
	}
	w.listed = r
	late, note := r.result().LateStays(), ""
	if left := len(late) - most; left > 0 {
		late, note = late[:most], text.N(left, "%d more order is not shown.", "%d more orders are not shown.", left)
	} else if len(late) == 0 {
		note = text.T("None")
	}
	w.fill(w.unlisted, note, w.late, lists.Map(late, func(stay model.Stay) fyne.CanvasObject {
		line := ui.NewFigures()
		line.Set(ui.Figure{Name: ui.Shortened(stay.Order.ID, 170), Value: text.Unit(r.timeline.Unit()).Count(stay.Delay()).String(), Colour: theme.ColorNameError})
		return ui.NewTile(ui.Inset(3, 0, line), func() { w.page.reveal(stay.Order.ID) })
	})...)
}

func (w *why) findChain(r *review, id string) {
	w.of = r
	w.cancel = ui.Background(w.page.ctx, "", func(ctx context.Context) ([]model.Holdup, error) {
		chain, err := solve.Why(ctx, r.project, r.plan, id)
		if ctx.Err() != nil {
			return nil, nil
		}
		return chain, err
	}, func(chain []model.Holdup, err error) {
		switch {
		case w.of != r || w.order != id:
		case err != nil:
			w.fill(w.answer, text.Sentence(err.Error()), w.chain)
		case len(chain) > 0:
			w.showChain(r.result().Holdups(chain).About, chain)
		}
	})
}

func (w *why) showChain(about string, chain []model.Holdup) {
	var links []fyne.CanvasObject
	for _, holdup := range chain {
		links = append(links, ui.NewTile(entryOfList(holdup.Order, holdup.Words), func() {
			w.walking = true
			w.page.reveal(holdup.Order)
			w.walking, w.order = false, holdup.Order
		}))
	}
	w.fill(w.answer, about, w.chain, links...)
	w.scroll.ScrollToOffset(fyne.NewPos(0, w.chainSection.Position().Y))
}

// entryOfList is a short heading over a sentence.
func entryOfList(heading, sentence string) fyne.CanvasObject {
	title := ui.NewText(ui.Shortened(heading, 230), theme.ColorNameForeground).Styled(theme.SizeNameText, true)
	return ui.Column(-theme.InnerPadding(), ui.Inset(2, theme.InnerPadding(), title), ui.Paragraph(text.Sentence(sentence)))
}

func (w *why) fill(label *widget.Label, words string, list *fyne.Container, entries ...fyne.CanvasObject) {
	ui.SetLabel(label, words)
	list.Objects = entries
	for range 2 { // wrapped text knows its height only once it has its width
		w.scroll.Content.Refresh()
		w.scroll.Refresh()
	}
}

func (w *why) findRemedies() {
	r := w.page.shown
	w.page.bar.Run(text.T("Trying changes"), 1, func(ctx context.Context, project *model.Project, options solve.Options) (func(), error) {
		options.From = r.plan
		remedies, err := solve.Remedies(ctx, project, options)
		stopped := ctx.Err() != nil
		return func() { w.showRemedies(r, remedies, stopped) }, err
	})
}

func (w *why) showRemedies(r *review, remedies []model.Remedy, stopped bool) {
	if w.page.shown != r {
		w.page.ctx.Status(text.T("The plan has changed since the changes were tried. Try them again."))
		return
	}
	table := r.result().Remedies(remedies)
	if stopped {
		table.About = text.T("Stopped before every change was tried.")
	}
	var entries []fyne.CanvasObject
	for row := range table.Rows {
		cells, outcome := table.Row(row), ui.NewFigures()
		var list []figures.Figure
		for i, column := range table.Columns {
			if i > 0 && (row > 0 || i > 1) { // the first row is the hall as it is, and gains nothing
				list = append(list, figures.Figure{Name: column.Title, Value: cells[i]})
			}
		}
		outcome.Set(ui.FiguresOf(list)...)
		change := ui.Paragraph(cells[0].String())
		change.TextStyle.Bold = true
		entries = append(entries, ui.Column(-theme.InnerPadding(), change, outcome))
	}
	w.remedied = r
	w.helpSection.Show()
	w.fill(w.advice, table.About, w.remedies, entries...)
	w.scroll.ScrollToTop()
	w.page.side.tabs.SelectIndex(sideWhy)
}
