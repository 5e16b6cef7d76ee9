// Package layout is the window's Layout page: solve, watch, adjust and compare where departments stand.
package layout

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/edit/arrange"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/solving"
	"github.com/hallplan/hallplan/canvas/widgets/player"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// glideTime is how long departments take to reach their new places; it fits between two periods of playback.
const glideTime = 280 * time.Millisecond

type page struct {
	ctx *ui.Context

	saved, other *subject // the layout chosen, and the one beside it or nil
	live, draft  *subject // the solver's best so far; the layout under the user's hand
	editingToday bool
	besideToday  bool
	hideFlows    bool
	drawingAisle bool
	allPeriods   bool // a hand edit also changes the other periods
	selected     arrange.Item
	also         []string // departments that are selected with it
	measuring    bool
	tape         *[2]model.Point // the ends of what is measured, or the corners of a frame that selects
	hovered      string
	drag         *drag
	entering     float64
	lastPeriod   int
	glide        *fyne.Animation

	bar                    *solving.Bar
	plans                  *solving.Plans
	player                 *player.Player
	floor, beside          *viewport.Viewport
	todayTool, flowsTool   *ui.ToolButton
	aisleTool, tapeTool    *ui.ToolButton
	layers                 *entry.Layers
	banner                 *ui.Banner
	done, limit, addAisles *widget.Button
	addRoom                *widget.Button
	tabs                   *container.AppTabs
	results                *results
	inspector              *inspector
	several                *several
	options                *options
	analysis               *analysis
	playerBar, floors      *fyne.Container
	stage                  *fyne.Container // the floors between the banner and the player
	work, empty, content   *fyne.Container
}

// New returns the Layout page.
func New(ctx *ui.Context) ui.Page {
	p := &page{ctx: ctx, saved: newSubject(ctx.Doc.Project(), nil), lastPeriod: 1}
	p.bar, p.plans, p.player = solving.NewBar(ctx, model.StudyLayout), solving.NewPlans(ctx, model.StudyLayout), player.New()
	p.bar.OnProgress, p.bar.OnDone = p.showProgress, func() { p.live = nil; p.show() }
	p.plans.OnChange = func() { p.editingToday, p.besideToday = false, false; p.Refresh() }
	p.player.OnPeriod = p.showPeriod
	p.floor, p.beside = p.newFloor(), p.newBeside()
	p.results, p.inspector, p.options, p.analysis = newResults(p), newInspector(p), newOptions(p), newAnalysis(p)
	p.several = newSeveral(p)
	p.done = widget.NewButton(text.T("Done"), p.toggleToday)
	p.limit = widget.NewButton(text.T("Limit them to 1 : %d", arrange.UsualAspect), p.limitShapes)
	p.addAisles = widget.NewButton(text.T("Plan aisles of %d m", arrange.UsualAisle), p.planAisles)
	p.addRoom = widget.NewButton(text.T("Keep %s m clear, plan aisles of %d m", text.Number(arrange.UsualClearance), arrange.UsualAisle), p.makeRoom)
	p.banner = ui.NewBanner(p.done, p.limit, p.addAisles, p.addRoom)
	p.tabs = container.NewAppTabs(
		container.NewTabItem(text.T("Result"), ui.Scrolling(p.results.figureSection, p.inspector.section, p.several.section, p.results.problemSection, p.plans.Object(), p.results.actions)),
		container.NewTabItem(text.T("Options"), p.options.object))
	p.playerBar = ui.Docked(widget.NewSeparator(), nil, nil, nil, ui.Panel(ui.Inset(2, 8, p.player)))
	p.floors = container.NewGridWithRows(1, p.floor, p.beside)
	p.stage = ui.Docked(p.banner, p.playerBar, nil, nil, p.floors)
	split := ui.Split("layout", p.stage, p.analysis.object, 0.7)
	p.work = ui.Frame(p.toolbar(), split, ui.Side(p.tabs), nil)
	p.empty = ui.Empty(ui.Icon("layout"), text.T("No departments yet"),
		text.T("List the departments or machines with their sizes, and the flows between them. Hallplan then arranges them so that material travels least."),
		ui.Primary(text.T("Go to Departments"), nil, func() { ctx.GoTo(ui.PageDepartments) }))
	p.content = container.NewStack(p.work, p.empty)
	return p
}

func (p *page) toolbar() fyne.CanvasObject {
	p.flowsTool = ui.NewToolButton(ui.Icon("flows"), text.T("Show the flows (F)"), p.toggleFlows)
	p.aisleTool = ui.NewToolButton(ui.Icon("rectangle"), text.T("Draw an aisle (A)"), p.toggleAisleTool)
	p.tapeTool = ui.NewToolButton(ui.Icon("ruler"), text.T("Measure (M)"), p.toggleTape)
	p.todayTool = ui.NewLabelledTool(theme.HistoryIcon(), text.T("Today's layout"), text.T("Enter how things stand today, to see the saving (T)"), p.toggleToday)
	p.layers = entry.NewLayers(p.ctx)
	return ui.Toolbar([]fyne.CanvasObject{
		ui.NewToolButton(ui.Icon("fit"), text.T("Fit to view (0)"), p.floor.Fit), p.layers.Button, p.flowsTool, p.aisleTool, p.tapeTool, widget.NewSeparator(), p.todayTool,
		ui.NewLabelledTool(ui.Icon("export"), text.T("Export"), text.T("Report, pictures, CAD drawing or workbook"), p.ctx.Export),
	}, p.bar.Object())
}

func (p *page) Content() fyne.CanvasObject { return p.content }

// Refresh shows the document's snapshot.
func (p *page) Refresh() {
	project, name := p.ctx.Doc.Project(), p.selectedName()
	p.drag, p.draft = nil, nil
	p.bar.Refresh()
	p.plans.Refresh()
	p.layers.Show(project.ForLayout().Floor.Drawing, p.work)
	p.editingToday = p.editingToday && project.Layout != nil && project.Layout.Existing != nil
	p.saved, p.other = savedSubject(project, p.plans.Index(), p.plans.Title(p.plans.Index())), nil
	switch compared := p.plans.Compared(); {
	case p.editingToday || p.plans.Index() < 0 && edit.LayoutOf(project).Existing != nil:
		p.saved = todaySubject(project)
	case p.besideToday && edit.LayoutOf(project).Existing != nil:
		p.other = todaySubject(project)
	case compared >= 0:
		p.other = savedSubject(project, compared, p.plans.Title(compared))
	}
	if name != "" {
		p.selected = p.editor(p.shown()).Find(name)
	}
	p.options.refresh()
	p.show()
}

// hasPlan reports whether a saved plan is on the floor, as against today's layout or nothing.
func (p *page) hasPlan() bool { return p.plans.Index() >= 0 && !p.editingToday }

// shown returns the layout on the floor.
func (p *page) shown() *subject {
	switch {
	case p.draft != nil:
		return p.draft
	case p.live != nil:
		return p.live
	}
	return p.saved
}

// show brings every part of the page up to date with the layout shown.
func (p *page) show() {
	shown := p.shown()
	p.player.SetRange(shown.arrangement.Last(), func(period int) string {
		if len(shown.study.PeriodNames) > 0 {
			return shown.study.PeriodName(period)
		}
		return text.T("Period %d of %d", period, shown.arrangement.Last())
	})
	if p.selected.Index >= len(p.editor(shown).Rects(p.selected.Kind)) {
		p.selected = arrange.Item{}
	}
	hasDepartments := len(shown.study.Departments) > 0
	ui.SetVisible(p.work, hasDepartments)
	ui.SetVisible(p.empty, !hasDepartments)
	ui.SetVisible(p.aisleTool, p.aisleWidth() > 0)
	if p.beside.Visible() != (p.other != nil) {
		ui.SetVisible(p.beside, p.other != nil)
		p.floors.Refresh()
	}
	p.todayTool.SetActive(p.editingToday)
	p.flowsTool.SetActive(!p.hideFlows)
	p.aisleTool.SetActive(p.drawingAisle)
	p.tapeTool.SetActive(p.measuring)
	p.showBars()
	p.floor.SetExtent(shown.arrangement.Extent())
	if p.other != nil {
		p.beside.SetExtent(p.other.arrangement.Extent())
	}
	p.showFigures()
	p.analysis.refresh()
}

// showFigures updates what changes while something is dragged.
func (p *page) showFigures() {
	p.results.refresh()
	p.inspector.refresh()
	p.several.refresh()
	p.redraw()
}

func (p *page) redraw() {
	p.floor.Refresh()
	p.beside.Refresh()
}

// showBars updates the banner above the floor and the player below it.
func (p *page) showBars() {
	warning, hadBanner, hadPlayer := p.warning(), p.banner.Visible(), p.playerBar.Visible()
	strips := warning == "" && p.risksStrips()
	if strips {
		warning = text.T("Departments without a shape limit may come out as thin strips.")
	}
	walledIn := warning == "" && p.live == nil && arrange.WantsAisles(edit.LayoutOf(p.ctx.Doc.Project()))
	if walledIn {
		warning = text.T("Without aisles, a machine may be walled in by others.")
	}
	cramped := warning == "" && p.live == nil && arrange.WantsRoom(p.ctx.Doc.Project())
	if cramped {
		warning = text.T("As it is set, machines may touch each other and block doors.")
	}
	ui.SetVisible(p.addRoom, cramped)
	ui.SetVisible(p.addAisles, walledIn)
	ui.SetVisible(p.done, p.editingToday)
	ui.SetVisible(p.limit, strips)
	ui.SetVisible(p.playerBar, p.shown().arrangement.Last() > 1 && !p.editingToday)
	if p.banner.SetText(warning); hadBanner != p.banner.Visible() || hadPlayer != p.playerBar.Visible() {
		p.stage.Refresh() // hiding a bar does not give its room back
	}
}

func (p *page) warning() string {
	switch {
	case p.editingToday:
		return text.T("Today's layout: drag and resize the departments to where they stand now.")
	case len(p.options.refusals) > 0:
		return text.T("Cannot be solved as it is set. %s", text.Sentence(p.options.refusals[0].Message))
	case p.saved.result.OutOfDate && p.live == nil:
		return text.T("Out of date: the input has changed since this layout was made. Solve again, or mend it by hand.")
	}
	return ""
}

func (p *page) showProgress(progress solve.Progress) {
	p.live = judgedSubject(p.ctx.Doc.Project(), &progress.Plan, progress.Report)
	p.drag, p.draft, p.selected = nil, nil, arrange.Item{}
	if p.editingToday {
		p.editingToday = false
		p.Refresh()
		return
	}
	p.show()
}

// showPeriod glides into a period that follows the one before, and jumps to any other.
func (p *page) showPeriod(period int) {
	if p.glide != nil {
		p.glide.Stop()
	}
	p.entering, p.drag, p.draft = 0, nil, nil
	if period == p.lastPeriod+1 {
		p.entering = 1
		p.glide = &fyne.Animation{Duration: glideTime, Curve: fyne.AnimationLinear, Tick: func(done float32) {
			p.entering = float64(1 - done)
			p.redraw()
		}}
		p.glide.Start()
	}
	p.lastPeriod = period
	p.show()
}

func (p *page) goToPeriod(period int) {
	p.player.Pause()
	p.player.SetPeriod(period)
	p.showPeriod(p.player.Period())
}

// editor reads the period shown of a layout. Only a copy may be changed through it.
func (p *page) editor(of *subject) arrange.Editor {
	return arrange.Editor{Study: of.study, Period: of.period(p.player.Period()), AsBuilt: p.editingToday}
}

func (p *page) selectedName() string {
	departments := p.editor(p.shown()).Period.Departments
	if p.selected.Kind != arrange.Department || p.selected.Index >= len(departments) {
		return ""
	}
	return departments[p.selected.Index].Name
}

func (p *page) chooseDepartment(name string) { p.choose(p.editor(p.shown()).Find(name)) }

func (p *page) toggleFlows() {
	p.hideFlows = !p.hideFlows
	p.show()
}

// aisleWidth is the study's, also where today's layout is judged without aisles.
func (p *page) aisleWidth() float64 { return edit.LayoutOf(p.ctx.Doc.Project()).AisleWidth }

func (p *page) toggleAisleTool() {
	p.measuring, p.tape = false, nil
	if p.drawingAisle = !p.drawingAisle && p.aisleWidth() > 0; p.drawingAisle {
		p.ctx.Status(text.T("Drag along the floor to draw an aisle. It is pinned, so the solver keeps it."))
	}
	p.show()
}

// Solve starts the solver.
func (p *page) Solve() { p.bar.Solve() }

// Stop ends the solver's run.
func (p *page) Stop() { p.bar.Stop() }

// Shown returns what an export should show.
func (p *page) Shown() (plan, period int) { return p.plans.Index(), p.player.Period() }

// Leave pauses playback, drops a drag, and takes over half-typed values.
func (p *page) Leave() {
	p.player.Pause()
	p.cancelDrag()
	entry.Commit(p.ctx)
}

// Locate shows the department or the option that a problem is about.
func (p *page) Locate(problem model.Problem) {
	if problem.Period > 0 {
		p.goToPeriod(problem.Period)
	} else if problem.Part == model.PartLayout {
		p.tabs.SelectIndex(1)
	}
	if p.chooseDepartment(problem.Name); p.selected.Kind != arrange.None {
		p.floor.Reveal(p.editor(p.shown()).Rect(p.selected).Centre())
	}
}
