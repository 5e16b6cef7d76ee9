package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const problemsHeight = 132

// footer is the status line, and the list of problems that opens above it.
type footer struct {
	status, working, count *ui.Text
	mark                   *widget.Icon
	jobs                   []*string
	list                   *ui.ProblemList
	drawer, object         fyne.CanvasObject
	problems               int
	wanted                 bool // the user has opened the list
}

func newFooter(s *shell) *footer {
	f := &footer{status: ui.NewText("", ui.ColourMuted), working: ui.NewText("", theme.ColorNamePrimary), count: ui.NewText("", ui.ColourMuted),
		mark: widget.NewIcon(nil), list: ui.NewProblemList(s.Locate), problems: -1}
	f.drawer = ui.FixedHeight(problemsHeight, ui.Docked(widget.NewSeparator(), nil, nil, nil, container.NewVScroll(ui.Inset(4, 8, f.list))))
	f.drawer.Hide()
	toggle := ui.NewTile(ui.Inset(3, 8, container.NewHBox(f.mark, f.count)), f.toggle)
	right := ui.Panel(container.NewHBox(ui.Inset(0, 8, f.working), toggle))
	line := ui.Docked(widget.NewSeparator(), nil, nil, right, ui.Panel(ui.FixedWidth(1, ui.Inset(3, 12, f.status))))
	f.object = ui.Column(0, f.drawer, line)
	return f
}

func (f *footer) setStatus(text string) { f.status.Set(text, ui.ColourMuted) }

func (f *footer) busy(text string) (done func()) {
	f.jobs = append(f.jobs, &text)
	f.working.Set(text, theme.ColorNamePrimary)
	return func() {
		f.jobs = slices.DeleteFunc(f.jobs, func(job *string) bool { return job == &text })
		newest := ""
		if len(f.jobs) > 0 {
			newest = *f.jobs[len(f.jobs)-1]
		}
		f.working.Set(newest, theme.ColorNamePrimary)
	}
}

func (f *footer) toggle() {
	if f.problems == 0 {
		f.setStatus(text.T("The input has no problems."))
		return
	}
	f.wanted = !f.wanted
	ui.SetVisible(f.drawer, f.wanted)
}

func (f *footer) setProblems(problems model.Problems) {
	f.list.Set(problems)
	if len(problems) == f.problems {
		return
	}
	if f.problems = len(problems); f.problems == 0 {
		f.wanted = false
		f.mark.SetResource(theme.NewSuccessThemedResource(theme.ConfirmIcon()))
		f.count.Set(text.T("Input OK"), ui.ColourMuted)
	} else {
		f.mark.SetResource(theme.NewErrorThemedResource(theme.ErrorIcon()))
		f.count.Set(text.N(f.problems, "%d problem", "%d problems", f.problems), theme.ColorNameError)
	}
	ui.SetVisible(f.drawer, f.wanted)
}
