package scenarios

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/report"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// half is one of the two scenarios: its name, its verbs and its floor.
type half struct {
	name    string
	subject *report.Subject

	choice  *ui.Choice
	notMain []fyne.Disableable // what the main one does not allow
	warning *ui.Banner
	floor   *viewport.Viewport
	object  fyne.CanvasObject
}

func newHalf(p *page) *half {
	h := &half{floor: viewport.New(), warning: ui.NewBanner()}
	h.choice = ui.NewChoice(nil, func(index int) { p.choose(h, p.ctx.Doc.Project().ScenarioNames()[index]) })
	open := widget.NewButton(text.T("Open"), func() {
		Open(p.ctx, h.name)
		p.ctx.GoTo(resultPage(p.ctx.Doc.Project()))
	})
	makeMain := widget.NewButton(text.T("Make main"), func() { makeMain(p.ctx, h.name) })
	rename := ui.NewToolButton(theme.DocumentCreateIcon(), text.T("Rename this scenario"), func() { askRename(p.ctx, h.name, func(to string) { p.choose(h, to) }) })
	remove := ui.NewToolButton(theme.DeleteIcon(), text.T("Delete this scenario"), func() { remove(p.ctx, h.name) })
	h.notMain = []fyne.Disableable{makeMain, rename, remove}
	h.floor.Rulers, h.floor.OnKey = true, p.TypedKey
	h.floor.OnPress = func(viewport.Pointer) { h.floor.Pan() }
	h.floor.OnDraw = func(scene *canvas.Scene, view canvas.View) {
		if h.subject != nil {
			h.subject.Draw(scene, view, p.player.Period())
		}
	}
	head := ui.Panel(ui.Inset(4, 8, container.NewBorder(nil, nil, nil, container.NewHBox(open, makeMain, rename, remove), h.choice)))
	h.object = ui.Docked(head, nil, nil, nil, container.NewStack(h.floor, container.NewVBox(h.warning)))
	return h
}

// resultPage is where a project's newest plan is shown, or its first one made.
func resultPage(project *model.Project) ui.PageID {
	if last := project.LastPlan(""); last >= 0 && project.Plans[last].Study == model.StudyLayout || project.Assembly == nil && project.Layout != nil {
		return ui.PageLayout
	}
	return ui.PagePlan
}

func (h *half) showChoice(project *model.Project) {
	h.choice.SetChoices(Titles(project), slices.Index(project.ScenarioNames(), h.name))
	for _, verb := range h.notMain {
		ui.SetEnabled(verb, h.name != "")
	}
}

func (h *half) show(side figures.Side, subject *report.Subject) {
	h.warning.SetText(side.Warning())
	if h.subject = subject; subject != nil {
		h.floor.SetExtent(subject.Extent())
	}
}
