package solving

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Plans chooses among the saved plans of a study, and a second one to compare with. It moves on to each new plan.
type Plans struct {
	// OnChange is called when the user chooses.
	OnChange func()

	ctx             *ui.Context
	study           model.Study
	scenario        string
	indices         []int    // into the project's plans
	titles          []string // all different
	shown, compared int      // into indices, or -1

	choice, other *ui.Choice
	tools         []*ui.ToolButton
	object        fyne.CanvasObject
}

// NewPlans returns the section for a side panel.
func NewPlans(ctx *ui.Context, study model.Study) *Plans {
	l := &Plans{ctx: ctx, study: study, shown: -1, compared: -1}
	l.choice = ui.NewChoice(nil, func(at int) { l.choose(at, l.compared) })
	l.choice.PlaceHolder = text.T("No plan yet")
	l.other = ui.NewChoice(nil, func(at int) { l.choose(l.shown, at-1) })
	l.tools = []*ui.ToolButton{
		ui.NewToolButton(theme.DocumentCreateIcon(), text.T("Rename this plan"), l.rename),
		ui.NewToolButton(theme.ContentCopyIcon(), text.T("Keep a copy of this plan"), l.duplicate),
		ui.NewToolButton(theme.DeleteIcon(), text.T("Delete this plan"), l.remove),
	}
	tools := container.NewGridWithColumns(3, l.tools[0], l.tools[1], l.tools[2])
	l.object = ui.Section(text.T("Saved plans"), container.NewBorder(nil, nil, nil, tools, l.choice), ui.Form(ui.Row(text.T("Compare with"), l.other)))
	return l
}

// Object returns the section's widgets.
func (l *Plans) Object() fyne.CanvasObject { return l.object }

// Index returns the chosen plan's index in the project, or -1.
func (l *Plans) Index() int { return l.index(l.shown) }

// Compared returns the index of the plan to compare with, or -1.
func (l *Plans) Compared() int { return l.index(l.compared) }

func (l *Plans) index(at int) int {
	if at < 0 {
		return -1
	}
	return l.indices[at]
}

// Title returns the name under which the plan at an index in the project is listed.
func (l *Plans) Title(index int) string {
	if at := slices.Index(l.indices, index); at >= 0 {
		return l.titles[at]
	}
	return ""
}

// Select chooses by index in the project, with -1 for no comparison, and calls OnChange.
func (l *Plans) Select(index, compared int) {
	l.Refresh()
	l.choose(slices.Index(l.indices, index), slices.Index(l.indices, compared))
}

func (l *Plans) choose(shown, compared int) {
	l.shown, l.compared = shown, compared
	l.show()
	if l.OnChange != nil {
		l.OnChange()
	}
}

// Refresh follows the document. Call it before Index or Compared after a change.
func (l *Plans) Refresh() {
	before := l.titles
	l.indices, l.titles = edit.PlanTitles(l.ctx.Doc.Project(), l.study)
	if scenario := l.ctx.Doc.Project().Scenario; scenario != l.scenario {
		l.scenario, l.shown, l.compared = scenario, len(l.titles)-1, -1
	} else if len(l.titles) != len(before) {
		find := func(at int) int {
			if at < 0 {
				return -1
			}
			return slices.Index(l.titles, before[at])
		}
		if l.shown, l.compared = find(l.shown), find(l.compared); l.shown < 0 {
			l.shown = len(l.titles) - 1
		}
		for at, title := range l.titles {
			if !slices.Contains(before, title) {
				l.shown = at
			}
		}
	}
	l.show()
}

func (l *Plans) show() {
	if l.compared == l.shown {
		l.compared = -1
	}
	l.choice.SetChoices(l.titles, l.shown)
	l.other.SetChoices(append([]string{text.T("(none)")}, l.titles...), l.compared+1)
	ui.SetEnabled(l.choice, l.shown >= 0)
	ui.SetEnabled(l.other, len(l.titles) > 1)
	for _, tool := range l.tools {
		ui.SetEnabled(tool, l.shown >= 0)
	}
}

func (l *Plans) rename() {
	index := l.Index()
	l.ctx.Ask(text.T("Rename the plan"), text.T("Name"), l.titles[l.shown], func(name string) {
		l.ctx.Doc.Edit(text.T("Rename plan"), func(p *model.Project) { edit.RenamePlan(p, index, name) })
	})
}

func (l *Plans) duplicate() {
	l.ctx.Doc.Edit(text.T("Copy plan"), func(p *model.Project) { edit.CopyPlan(p, l.Index(), l.titles[l.shown]) })
}

func (l *Plans) remove() {
	index := l.Index()
	l.ctx.Doc.Edit(text.T("Delete plan"), func(p *model.Project) { edit.DeletePlan(p, index) })
	l.ctx.Status(text.T("The plan is deleted. Undo brings it back."))
}
