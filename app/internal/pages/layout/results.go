package layout

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
)

// results is the side panel's key figures and broken rules.
type results struct {
	page                          *page
	figures                       *ui.Figures
	problems                      *ui.ProblemList
	beside                        *ui.Check
	improve                       *widget.Button
	figureSection, problemSection *fyne.Container
	actions                       *fyne.Container
}

func newResults(p *page) *results {
	r := &results{page: p, figures: ui.NewFigures(), problems: ui.NewProblemList(p.Locate)}
	r.beside = ui.NewCheck(text.T("Show today's layout beside it"), func(on bool) { p.besideToday = on; p.Refresh() })
	r.improve = widget.NewButton(text.T("Improve this layout"), p.improve)
	r.figureSection, r.problemSection = ui.Section(text.T("Key figures"), r.figures), ui.Section(text.T("Broken rules"), r.problems)
	r.actions = ui.Column(6, r.beside, r.improve)
	return r
}

func (r *results) refresh() {
	p, shown := r.page, r.page.shown()
	r.figures.Set(r.list(shown)...)
	if p.draft == nil { // the panel must not jump about under a drag; the pointer's card names the rules meanwhile
		r.problems.Set(shown.verdict.Violations)
		ui.SetVisible(r.problemSection, len(shown.verdict.Violations) > 0)
	}
	r.beside.SetValue(p.besideToday)
	ui.SetVisible(r.beside, p.hasPlan() && shown.study.Existing != nil)
	ui.SetVisible(r.improve, p.hasPlan())
}

func (r *results) list(shown *subject) []ui.Figure {
	if shown.plan == nil {
		return ui.FiguresOf(figures.StudyFigures(shown.study))
	}
	return ui.FiguresOf(shown.result.KeyFigures())
}
