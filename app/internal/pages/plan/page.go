// Package plan is the page on which an assembly plan is solved, watched, adjusted by hand, compared and kept alive.
package plan

import (
	"cmp"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/solving"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/player"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

var (
	colourings      = []canvas.Colouring{canvas.ByProduct, canvas.ByOrder, canvas.ByLateness}
	colouringTitles = []string{"Colour by product", "Colour by order", "Colour by lateness"}
)

// page decides; its panes present and call back.
type page struct {
	ctx *ui.Context

	shown, other *review // other is the plan compared with, or nil
	live         *review // the solver's best so far
	draft        *draft  // an order that is being dragged
	look         canvas.Look
	area         int // of the selected order, as counted in its product
	heat         bool
	started      bool // a plan has been shown; the first opens at today or at its busiest period
	glide        *fyne.Animation

	bar     *solving.Bar
	plans   *solving.Plans
	player  *player.Player
	floors  *floors
	charts  *charts
	side    *side
	banner  *ui.Banner
	mend    *widget.Button
	heatMap *ui.ToolButton

	work, empty *fyne.Container
	lacking     ui.PageID // the page that empty points to
}

// New returns the Plan page.
func New(ctx *ui.Context) ui.Page {
	p := &page{ctx: ctx, look: canvas.Look{Period: 1, Colouring: colourings[0]}, player: player.New(),
		bar: solving.NewBar(ctx, model.StudyAssembly), plans: solving.NewPlans(ctx, model.StudyAssembly)}
	p.shown = newReview(ctx.Doc.Project(), -1, "")
	p.floors, p.charts, p.side = newFloors(p), newCharts(p), newSide(p)
	p.player.OnPeriod = func(period int) {
		p.periodChanged(period)
		p.charts.followPeriod()
	}
	p.plans.OnChange = p.Refresh
	p.bar.OnProgress = func(progress solve.Progress) {
		p.live = liveReview(ctx.Doc.Project(), progress)
		p.Refresh()
	}
	p.bar.OnDone = func() {
		p.live = nil
		p.Refresh()
	}
	p.bar.From = func() *model.Plan {
		if p.shown.plan == nil || p.shown.plan.Reserved {
			return nil
		}
		return p.shown.plan
	}
	return p
}

// Content is part of [ui.Page].
func (p *page) Content() fyne.CanvasObject {
	p.heatMap = ui.NewToolButton(ui.Icon("heat"), "Heat map: how much each place is used (H)", p.toggleHeat)
	toolbar := ui.Toolbar([]fyne.CanvasObject{
		ui.FixedWidth(158, ui.NewChoice(colouringTitles, func(index int) {
			p.look.Colouring = colourings[index]
			p.redraw()
		})),
		p.heatMap,
		ui.NewToolButton(ui.Icon("fit"), "Fit the floor to the window (0)", p.floors.main.Fit),
		widget.NewSeparator(),
		ui.NewLabelledTool(ui.Icon("compare"), "Gain over reserved areas",
			"Compare with today's practice, in which each order reserves all that it ever covers (G)", p.showGain),
	}, p.bar.Object())
	p.mend = widget.NewButton("Solve again", p.Solve)
	p.banner = ui.NewBanner(p.mend)
	controls := ui.Docked(widget.NewSeparator(), nil, nil, nil, ui.Panel(ui.Inset(4, 8, p.player)))
	floor := container.NewStack(p.floors.object, container.NewVBox(p.banner)) // over the ruler, so that the floor stays put
	split := ui.Split(ui.Docked(nil, controls, nil, nil, floor), p.charts.tabs, 0.68)
	p.work, p.empty = ui.Frame(toolbar, split, p.side.object, nil), container.NewStack()
	return container.NewStack(p.work, p.empty)
}

// Refresh is part of [ui.Page].
func (p *page) Refresh() {
	project := p.ctx.Doc.Project()
	p.showWhatIsLacking(project)
	p.bar.Refresh()
	p.plans.Refresh()
	before := p.shown
	p.shown, p.other = p.reviewOf(p.plans.Index()), p.reviewOf(p.plans.Compared())
	switch {
	case p.live != nil && p.live.plan.Reserved && p.shown.plan != nil:
		p.other = p.live
	case p.live != nil:
		p.shown = p.live
	}
	if p.other.plan == nil {
		p.other = nil
	}
	if p.shown != before {
		p.draft = nil
	}
	p.showPeriod()
	p.showBanner()
	p.floors.refresh()
	p.charts.refresh()
	p.side.refresh()
}

// reviewOf returns the review of a saved plan, or of none for -1, and keeps those that are still true.
func (p *page) reviewOf(index int) *review {
	project := p.ctx.Doc.Project()
	for _, known := range []*review{p.shown, p.other} {
		if known != nil && !known.live && known.project == project && known.index == index {
			return known
		}
	}
	r := newReview(project, index, p.plans.Title(index))
	r.judge(p.ctx, p.Refresh)
	return r
}

// showPeriod keeps the period from one plan to the next, also over a moment without any.
func (p *page) showPeriod() {
	p.player.SetRange(p.lastPeriod(), p.shown.timeline.Label)
	if p.shown.plan == nil {
		return
	}
	if !p.started {
		p.started, p.look.Period = true, cmp.Or(p.shown.today(), p.shown.busiestPeriod())
	}
	p.player.SetPeriod(p.look.Period)
	p.look.Period = p.player.Period()
}

func (p *page) lastPeriod() int {
	if p.other != nil {
		return max(p.shown.schedule.Last(), p.other.schedule.Last())
	}
	return p.shown.schedule.Last()
}

// showWhatIsLacking replaces the page by a pointer to the next thing to do, while there is nothing to solve.
func (p *page) showWhatIsLacking(project *model.Project) {
	var lacking ui.PageID
	var title, text string
	switch {
	case len(project.Floor.Rows) == 0:
		lacking, title, text = ui.PageFloor, "First paint the floor", "A plan needs a hall: its free floor, columns and transport paths."
	case project.Assembly == nil:
		lacking, title, text = ui.PageProducts, "First draw a product", "Draw the floor that it needs in each step of its assembly."
	case !solving.HasWork(project):
		lacking, title, text = ui.PageOrders, "Now list the orders", "Say how many of each product to build, and by when. Then come back and press Solve."
	}
	if lacking != p.lacking {
		p.lacking = lacking
		p.empty.Objects = []fyne.CanvasObject{ui.Empty(ui.Icon("plan"), title, text,
			ui.Primary("Go to "+string(lacking), theme.NavigateNextIcon(), func() { p.ctx.GoTo(lacking) }))}
		p.empty.Refresh()
	}
	ui.SetVisible(p.work, lacking == "")
	ui.SetVisible(p.empty, lacking != "")
}

func (p *page) showBanner() {
	p.banner.SetText(p.shown.warning())
	label, action := "Solve again", p.Solve
	if p.shown.today() > 0 {
		label, action = "Replan", p.replan
	}
	if p.mend.OnTapped = action; p.mend.Text != label {
		p.mend.SetText(label)
	}
}

// redraw shows a change of look, period or draft.
func (p *page) redraw() {
	p.floors.redraw()
	p.charts.redraw()
}

// drawn returns the schedule to draw and how: with the order being dragged where it is now.
func (p *page) drawn() (*canvas.Schedule, canvas.Look) {
	look := p.look
	if p.draft != nil {
		look.Conflicts = p.draft.conflicts
		return p.draft.schedule, look
	}
	look.Conflicts = p.shown.report.Violations
	return p.shown.schedule, look
}

func (p *page) toggleHeat() {
	p.heat = !p.heat
	p.heatMap.SetActive(p.heat)
	p.redraw()
}

// Solve is part of [ui.Solver].
func (p *page) Solve() { p.bar.Solve() }

// Stop is part of [ui.Solver].
func (p *page) Stop() { p.bar.Stop() }

// Shown is part of [ui.PlanShower].
func (p *page) Shown() (plan, period int) { return p.plans.Index(), p.look.Period }

// Leave is part of [ui.Leaver].
func (p *page) Leave() {
	p.player.Pause()
	p.cancelDraft()
}

// Locate is part of [ui.Locator].
func (p *page) Locate(problem model.Problem) {
	if _, planned := p.shown.stays[problem.Name]; !planned && problem.Part != model.PartPlan {
		p.ctx.Locate(problem)
		return
	}
	if problem.Period > 0 {
		p.setPeriod(problem.Period)
	}
	p.reveal(problem.Name)
}

func (p *page) pointerStatus(metres canvas.Point) {
	text := fmt.Sprintf("x %.1f m, y %.1f m", metres.X, metres.Y)
	if stay, found := p.shown.stays[p.look.Hovered]; found && !stay.Order.Started {
		text += " · drag to move it; R rotates and P pins the selected order"
	}
	p.ctx.Status(text)
}
