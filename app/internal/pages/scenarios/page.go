// Package scenarios is the page on which two scenarios stand side by side, and the verbs that the window offers for them.
package scenarios

import (
	"cmp"
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/report"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/player"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

type page struct {
	ctx    *ui.Context
	halves [2]*half
	player *player.Player
	asked  question // the newest; an answer to any other is dropped
	open   string   // the scenario that was open at the last refresh
	placed bool     // the player has been set to a period worth seeing

	input, results, ends *ui.Results
	tabs                 *container.AppTabs
	work, empty          fyne.CanvasObject
}

type question struct {
	project     *model.Project
	left, right string
}

type answer struct {
	pair     figures.Pair
	subjects [2]*report.Subject // nil where there is nothing to draw
}

// New returns the Scenarios page.
func New(ctx *ui.Context) ui.Page {
	p := &page{ctx: ctx, player: player.New(),
		input:   ui.NewResults(text.T("The input is the same. Open a scenario, and change its floor or its orders.")),
		results: ui.NewResults(text.T("Open each scenario and solve it, to compare the results.")),
		ends:    ui.NewResults(text.T("Orders that end at another time in one plan than in the other are listed here."))}
	p.halves = [2]*half{newHalf(p), newHalf(p)}
	p.player.OnPeriod = func(int) { p.redraw() }
	return p
}

// Content is part of [ui.Page].
func (p *page) Content() fyne.CanvasObject {
	add := func() { AskNew(p.ctx) }
	toolbar := ui.Toolbar([]fyne.CanvasObject{
		ui.NewLabelledTool(theme.ContentAddIcon(), text.T("New scenario…"), text.T("Copy the open scenario under a name"), add)})
	floors := container.NewGridWithColumns(2, p.halves[0].object, p.halves[1].object)
	controls := ui.Docked(widget.NewSeparator(), nil, nil, nil, ui.Panel(ui.Inset(4, 8, p.player)))
	p.tabs = container.NewAppTabs(container.NewTabItem(text.T("Key figures"), p.results.Object), container.NewTabItem(text.T("Ends that differ"), p.ends.Object))
	tables := container.NewGridWithColumns(2, container.NewAppTabs(container.NewTabItem(text.T("What differs in the input"), p.input.Object)), p.tabs)
	p.work = ui.Frame(toolbar, ui.Split("scenarios", ui.Docked(nil, controls, nil, nil, floors), tables, 0.52), nil, nil)
	p.empty = ui.Empty(ui.Icon("compare"), text.T("What if?"),
		text.T("A scenario is a named copy of the input with its own plans, such as “with the extension” or “if we win this order”."),
		ui.Primary(text.T("New scenario…"), theme.ContentAddIcon(), add))
	return container.NewStack(p.work, p.empty)
}

// Refresh is part of [ui.Page].
func (p *page) Refresh() {
	project := p.ctx.Doc.Project()
	names := project.ScenarioNames()
	ui.SetVisible(p.work, len(names) > 1)
	ui.SetVisible(p.empty, len(names) == 1)
	if len(names) == 1 {
		return
	}
	left, right := p.halves[0], p.halves[1]
	if !slices.Contains(names, left.name) {
		left.name = ""
	}
	if project.Scenario != p.open && project.Scenario != left.name {
		right.name = project.Scenario
	}
	if p.open = project.Scenario; !slices.Contains(names, right.name) || right.name == left.name {
		right.name = names[slices.IndexFunc(names, func(name string) bool { return name != left.name })]
	}
	left.showChoice(project)
	right.showChoice(project)
	p.compare(question{project, left.name, right.name})
}

// choose puts a scenario on one side. If the other side has it, the two swap.
func (p *page) choose(side *half, name string) {
	for _, h := range p.halves {
		if h.name == name {
			h.name = side.name
		}
	}
	side.name = name
	p.Refresh()
}

func (p *page) compare(asked question) {
	if asked == p.asked {
		p.redraw()
		return
	}
	p.asked = asked
	ui.Background(p.ctx, text.T("Comparing…"), func(context.Context) (found answer, _ error) {
		found.pair = figures.PairOf(asked.project, asked.left, asked.right, "")
		for i, side := range []figures.Side{found.pair.Left, found.pair.Right} {
			found.subjects[i], _ = report.New(side.Project, cmp.Or(side.Result, &figures.Result{}).Plan) // it fails only without a floor
		}
		return found, nil
	}, func(found answer, err error) {
		if err != nil {
			p.ctx.Error(text.T("The scenarios cannot be compared"), err)
		} else if asked == p.asked {
			p.show(found)
		}
	})
}

func (p *page) show(found answer) {
	p.input.Set(found.pair.Input())
	p.results.Set(found.pair.Results())
	p.ends.Set(found.pair.Ends())
	first, last := 1, 1
	for i, side := range []figures.Side{found.pair.Left, found.pair.Right} {
		if p.halves[i].show(side, found.subjects[i]); found.subjects[i] != nil {
			usual, own := found.subjects[i].Periods()
			first, last = max(first, usual), max(last, own)
		}
	}
	p.player.SetRange(last, found.pair.Left.Project.Timeline().Label)
	if !p.placed {
		p.placed = last > 1
		p.player.SetPeriod(first)
	}
	p.redraw()
}

func (p *page) redraw() {
	for _, h := range p.halves {
		h.floor.Refresh()
	}
}

// TypedKey is part of [ui.KeyHandler].
func (p *page) TypedKey(event *fyne.KeyEvent) { p.player.TypedKey(event) }

// Leave is part of [ui.Leaver].
func (p *page) Leave() { p.player.Pause() }
