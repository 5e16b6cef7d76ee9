// Package plan is the page on which an assembly plan is solved, watched, adjusted by hand, compared and kept alive.
package plan

import (
	"cmp"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/solving"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/player"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// page decides; its panes present and call back.
type page struct {
	ctx *ui.Context

	blank        *canvas.Schedule // of the project without a plan; it knows what all plans share
	blankFor     *model.Project
	shown, other *review // other is the plan compared with, or nil
	live         *review // the solver's best so far
	draft        *draft  // an order that is being dragged
	look         canvas.Look
	area         int // of the selected order, as counted in its product
	heat         bool
	askedForHall bool           // although there is a plan
	turns        map[string]int // of the orders that wait to be placed
	started      bool           // a plan has been shown; the first opens at today or at its busiest period
	openedAt     int            // today as it was then; a plan opens at today again once that has moved
	glide        *fyne.Animation

	bar                 *solving.Bar
	plans               *solving.Plans
	player              *player.Player
	floors              *floors
	charts              *charts
	side                *side
	banner              *ui.Banner
	mend                *widget.Button
	heatMap, hall, gain *ui.ToolButton

	colouring, label, grouping *traitChoice
	overTime                   []fyne.CanvasObject // what today's hall has no use for
	split                      *fyne.Container

	work, empty *fyne.Container
	lacking     ui.PageID // the page that empty points to
}

// New returns the Plan page.
func New(ctx *ui.Context) ui.Page {
	p := &page{ctx: ctx, look: canvas.Look{Period: 1}, turns: map[string]int{}, player: player.New(),
		bar: solving.NewBar(ctx, model.StudyAssembly), plans: solving.NewPlans(ctx, model.StudyAssembly)}
	p.shown = newReview(p.blankOf(ctx.Doc.Project()), ctx.Doc.Project(), -1, "")
	p.colouring = newTraitChoice(text.Later("Colour: %s"), text.Later("Colour: Order"), p.Refresh)
	p.label = newTraitChoice(text.Later("Label: %s"), text.Later("Label: Order"), p.Refresh)
	p.grouping = newTraitChoice(text.Later("Group: %s"), text.Later("No groups"), p.Refresh)
	p.floors, p.charts, p.side = newFloors(p), newCharts(p), newSide(p)
	p.player.OnPeriod = func(period int) {
		p.periodChanged(period)
		p.charts.followPeriod()
	}
	p.plans.OnChange = func() {
		p.askedForHall = false
		p.Refresh()
	}
	p.bar.OnProgress = func(progress solve.Progress) {
		p.live, p.askedForHall = liveReview(p.blankOf(ctx.Doc.Project()), ctx.Doc.Project(), progress), false
		p.Refresh()
	}
	p.bar.OnDone = func() {
		p.live, p.askedForHall = nil, false
		p.Refresh()
	}
	p.bar.From, p.bar.Replan, p.bar.Current = p.kept, p.replan, p.keptIsCurrent
	return p
}

// Content is part of [ui.Page].
func (p *page) Content() fyne.CanvasObject {
	p.heatMap = ui.NewToolButton(ui.Icon("heat"), text.T("Heat map: how much each place is used (H)"), p.toggleHeat)
	p.hall = ui.NewToolButton(ui.Icon("floor"), text.T("Today's hall: where the orders that have begun stand (T)"), p.toggleHall)
	p.gain = ui.NewLabelledTool(ui.Icon("compare"), text.T("Gain over reserved areas"),
		text.T("Compare with today's practice, in which each order reserves all that it ever covers (G)"), p.showGain)
	toolbar := ui.Toolbar([]fyne.CanvasObject{
		ui.FixedWidth(170, p.colouring.Choice), p.heatMap, p.hall,
		ui.NewToolButton(ui.Icon("fit"), text.T("Fit the floor to the window (0)"), p.floors.main.Fit),
		p.gain,
	}, p.bar.Object())
	p.mend = widget.NewButton("", nil)
	p.banner = ui.NewBanner(p.mend)
	controls := ui.Docked(widget.NewSeparator(), nil, nil, nil, ui.Panel(ui.Inset(4, 8, p.player)))
	floor := container.NewStack(p.floors.object, container.NewVBox(p.banner)) // over the ruler, so that the floor stays put
	choices := container.NewHBox(layout.NewSpacer(), ui.FixedWidth(174, p.label.Choice), ui.FixedWidth(174, p.grouping.Choice))
	charts := container.NewStack(p.charts.tabs, container.NewVBox(ui.Inset(1, 6, choices)))
	share := float32(0.68)
	if len(edit.AssemblyOf(p.ctx.Doc.Project()).Resources) > 0 {
		share = 0.53 // their loads lie under the Gantt chart
	}
	p.split, p.overTime = ui.Split("plan", ui.Docked(nil, controls, nil, nil, floor), charts, share), []fyne.CanvasObject{controls, charts}
	p.work, p.empty = ui.Frame(toolbar, p.split, p.side.object, nil), container.NewStack()
	return container.NewStack(p.work, p.empty)
}

// Refresh is part of [ui.Page].
func (p *page) Refresh() {
	project := p.ctx.Doc.Project()
	p.showWhatIsLacking(project)
	p.plans.Refresh()
	ui.SetVisible(p.gain, figures.NothingToGain(project) == "")
	if p.live != nil && p.live.project.Scenario != project.Scenario {
		p.live = nil
	}
	before := p.shown
	if p.showsHall(project) {
		p.shown, p.other = p.hallReview(project), p.reviewOf(-1)
	} else {
		p.shown, p.other = p.reviewOf(p.plans.Index()), p.reviewOf(p.plans.Compared())
	}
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
	p.bar.Refresh()
	p.showTraits(p.blankOf(project))
	p.showPeriod()
	p.showBanner()
	p.floors.refresh()
	p.charts.refresh()
	p.side.refresh()
}

func (p *page) blankOf(project *model.Project) *canvas.Schedule {
	if p.blankFor != project {
		p.blank, p.blankFor = canvas.NewSchedule(project, nil), project
	}
	return p.blank
}

// reviewOf returns the review of a saved plan, or of none for -1, and keeps those that are still true.
func (p *page) reviewOf(index int) *review {
	project := p.ctx.Doc.Project()
	for _, known := range []*review{p.shown, p.other} {
		if known != nil && !known.live && known.hall == nil && known.project == project && known.index == index {
			return known
		}
	}
	r := newReview(p.blankOf(project), project, index, p.plans.Title(index))
	r.judge(p.ctx, p.Refresh)
	return r
}

// showPeriod keeps the period from one plan to the next, also over a moment without any.
func (p *page) showPeriod() {
	hall := p.shown.hall
	p.hall.SetActive(hall != nil)
	ui.SetVisible(p.hall, p.plans.Index() >= 0 && hasBegun(p.shown.project))
	if p.overTime[0].Visible() != (hall == nil) {
		for _, object := range p.overTime {
			ui.SetVisible(object, hall == nil)
		}
		p.split.Refresh()
	}
	if hall != nil {
		p.look.Period = hall.Period
		return
	}
	p.player.SetRange(p.lastPeriod(), p.shown.timeline.Label)
	if p.shown.plan == nil {
		return
	}
	if today := p.shown.today(); !p.started || today > 0 && today != p.openedAt {
		p.started, p.openedAt, p.look.Period = true, today, cmp.Or(today, p.shown.schedule.Busiest())
		p.charts.followPeriod()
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
	var title, advice, button string
	switch {
	case len(project.Floor.Rows) == 0:
		lacking, button = ui.PageFloor, text.T("Go to Floor")
		title, advice = text.T("First paint the floor"), text.T("A plan needs a hall: its free floor, columns and transport paths.")
	case !solving.HasWork(project):
		lacking, button = ui.PageOrders, text.T("Go to Orders")
		title, advice = text.T("Now list the orders"), text.T("Give each its size or its product, and say by when it is due. Then come back and press Solve.")
	}
	if lacking != p.lacking {
		p.lacking = lacking
		p.empty.Objects = []fyne.CanvasObject{ui.Empty(ui.Icon("plan"), title, advice,
			ui.Primary(button, theme.NavigateNextIcon(), func() { p.ctx.GoTo(lacking) }))}
		p.empty.Refresh()
	}
	ui.SetVisible(p.work, lacking == "")
	ui.SetVisible(p.empty, lacking != "")
}

func (p *page) showBanner() {
	warning, label, action := p.shown.warning(), text.T("Solve again"), p.Solve
	switch count := len(unplaced(p.shown.project)); {
	case p.shown.hall != nil:
		warning = "" // the side panel asks, and the floor stays clear for dragging
	case count > 0:
		warning = text.N(count, "%d order has begun, but has no place yet.", "%d orders have begun, but have no place yet.", count)
		label, action = text.T("Show today's hall"), p.toggleHall
	case p.kept() != nil:
		label = text.T("Replan")
	}
	p.banner.SetText(warning)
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

// SolveAfresh is part of [ui.Replanner].
func (p *page) SolveAfresh() { p.bar.SolveAfresh() }

// Stop is part of [ui.Solver].
func (p *page) Stop() { p.bar.Stop() }

// Shown is part of [ui.PlanShower].
func (p *page) Shown() (plan, period int) { return p.plans.Index(), p.player.Period() }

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
	x, y := text.Rounded(metres.X, 1), text.Rounded(metres.Y, 1)
	switch stay, found := p.shown.stays[p.look.Hovered]; {
	case found && p.shown.hall != nil:
		p.ctx.Status(text.T("x %s m, y %s m · drag it to where it stands; R rotates the selected order", x, y))
	case found && !stay.Order.Started:
		p.ctx.Status(text.T("x %s m, y %s m · drag to move it; R rotates and P pins the selected order", x, y))
	default:
		p.ctx.Status(text.T("x %s m, y %s m", x, y))
	}
}
