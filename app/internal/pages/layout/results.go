package layout

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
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
	r.beside = ui.NewCheck("Show today's layout beside it", func(on bool) { p.besideToday = on; p.Refresh() })
	r.improve = widget.NewButton("Improve this layout", p.improve)
	r.figureSection, r.problemSection = ui.Section("Key figures", r.figures), ui.Section("Broken rules", r.problems)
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
	ui.SetVisible(r.beside, p.saved.plan != nil && shown.study.Existing != nil && !p.editingToday)
	ui.SetVisible(r.improve, p.saved.plan != nil && !p.editingToday)
}

func (r *results) list(shown *subject) []ui.Figure {
	var figures []ui.Figure
	add := func(name, value string) { figures = append(figures, ui.Figure{Name: name, Value: value}) }
	if shown.plan == nil {
		add("Departments", canvas.Number(float64(len(shown.study.Departments))))
		add("Flows", canvas.Number(float64(len(shown.study.AllFlows()))))
		return append(figures, r.saving(shown)...)
	}
	f := shown.verdict.Layout
	add("Transport cost", canvas.Number(f.Handling))
	if len(f.Periods) > 1 || f.MoveCost > 0 {
		moves := 0
		for _, period := range f.Periods {
			moves += len(period.Moved)
		}
		add("Cost of "+canvas.Count(moves, "move"), canvas.Number(f.MoveCost))
		add("Total cost", canvas.Number(f.Handling+f.MoveCost))
	}
	if groups := len(shown.period(1).Groups); groups > 0 && shown.study.Bays != nil {
		add("Within "+canvas.Count(groups, "bay"), canvas.Number(f.InnerCost))
	} else if groups > 0 {
		add("Within "+canvas.Count(groups, "group"), canvas.Number(f.InnerCost))
	}
	add("Enclosing rectangle", fmt.Sprintf("%s × %s m", canvas.Number(f.Envelope.W), canvas.Number(f.Envelope.H)))
	if shown.project.PlanGoal(shown.plan) == model.Envelope {
		add("Its area", canvas.Number(f.Envelope.W*f.Envelope.H)+" m²")
	}
	return append(append(figures, r.saving(shown)...), r.standing(shown))
}

func (r *results) saving(shown *subject) []ui.Figure {
	today := r.page.today.Value.Objective
	if !r.page.today.Set || r.page.editingToday {
		return nil
	}
	figures := []ui.Figure{{Name: todayTitle.String(), Value: canvas.Number(today)}}
	if shown.plan == nil || today <= 0 {
		return figures
	}
	saved := today - shown.verdict.Objective
	saving := ui.Figure{Name: "Saving", Colour: theme.ColorNameSuccess}
	if saved < 0 {
		saving.Name, saving.Colour, saved = "Dearer by", theme.ColorNameError, -saved
	} else if len(shown.verdict.Violations) > 0 { // nothing to be pleased with yet
		saving.Colour = ui.ColourMuted
	}
	saving.Value = canvas.Number(saved) + " · " + canvas.Percent(saved/today)
	return append(figures, saving)
}

// standing says whether the layout keeps the rules, and how good it is known to be.
func (r *results) standing(shown *subject) ui.Figure {
	if broken := len(shown.verdict.Violations); broken > 0 {
		return ui.Figure{Name: "Rules", Value: fmt.Sprintf("%d broken", broken), Colour: theme.ColorNameError}
	}
	if shown.plan.Status == model.Optimal && !shown.outOfDate && r.page.draft == nil {
		return ui.Figure{Name: "Rules", Value: "all kept · proven best", Colour: theme.ColorNameSuccess}
	}
	return ui.Figure{Name: "Rules", Value: "all kept"}
}
