package plan

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The tabs below the floor.
const (
	tabGantt = iota
	tabUse
	tabSchedule
	tabChanges
	tabRisk
)

// charts is the pane below the floor: the Gantt chart, the utilisation curve and the tables.
type charts struct {
	page       *page
	gantt, use *viewport.Viewport
	window     canvas.Chart // the time in view, and the scrolling
	grip       *viewport.Pointer
	scrubbing  bool
	tables     map[int][]*table // by tab
	tabs       *container.AppTabs
}

func newCharts(p *page) *charts {
	c := &charts{page: p, gantt: viewport.New(), use: viewport.New()}
	for _, v := range []*viewport.Viewport{c.gantt, c.use} {
		v.OnKey, v.OnLeave = p.TypedKey, func() { p.hover("") }
		v.OnPan = func(dx, dy float64) { c.setWindow(c.chart(v).Panned(dx).Scrolled(-dy)) }
		v.OnScroll = func(at viewport.Pointer, dx, dy float64) { c.scroll(v, at, dx, dy) }
	}
	c.gantt.OnDraw, c.gantt.OnPress, c.gantt.OnDrag = c.drawGantt, c.pressGantt, c.dragGantt
	c.gantt.OnRelease = func(viewport.Pointer) { p.acceptDraft() }
	c.gantt.OnHover = func(pointer viewport.Pointer) { p.hover(c.barAt(pointer)) }
	c.use.OnDraw = c.drawUse
	c.use.OnPress = func(pointer viewport.Pointer) { p.setPeriod(c.chart(c.use).PeriodAt(pointer.Scene)) }
	c.use.OnDrag, c.use.OnHover = c.use.OnPress, func(viewport.Pointer) { c.use.Refresh() }
	schedule := scheduleTable(p)
	changes := newTable(p, (*figures.Result).Changes, text.T("After a replan, this lists what moved and why."))
	risks := newTable(p, func(r *figures.Result) figures.Table { return r.Risk().Dated() },
		text.T("Press Simulate under Outlook, on the right, to see each order's chance of being on time."))
	blocks := newTable(p, (*figures.Result).Blocks, text.T("Orders that wait for each other in the simulation are listed here."))
	c.tables = map[int][]*table{tabSchedule: {schedule}, tabChanges: {changes}, tabRisk: {risks, blocks}}
	c.tabs = container.NewAppTabs(
		container.NewTabItem(text.T("Gantt chart"), c.gantt),
		container.NewTabItem(text.T("Utilisation"), c.use),
		container.NewTabItem(text.T("Schedule"), schedule.Object),
		container.NewTabItem(text.T("Changes"), changes.Object),
		container.NewTabItem(text.T("Delay risk"), container.NewGridWithColumns(2, risks.Object, blocks.Object)))
	c.tabs.OnSelected = func(*container.TabItem) {
		c.refresh()
		c.showSelected()
	}
	return c
}

func (c *charts) chart(v *viewport.Viewport) canvas.Chart {
	chart := c.window
	chart.Frame, chart.Schedule = v.View().Frame, c.page.shown.schedule
	_, height := c.loads(v)
	chart.Frame.H -= height
	return chart
}

// loads returns the resources whose loads fit under a chart, the scarcest first, and the height that they take.
func (c *charts) loads(v *viewport.Viewport) (resources []string, height float64) {
	const least, most = 32, 90 // scene units to a resource
	if v == c.use && c.page.other != nil {
		return nil, 0
	}
	resources, room := c.page.shown.resources, v.View().Frame.H*0.2
	if v == c.use {
		room = (v.View().Frame.H - canvas.ChartHeader) * float64(len(resources)) / float64(len(resources)+1)
	}
	resources = resources[:min(len(resources), max(1, int(room/least)))]
	return resources, math.Floor(min(max(room, least), most*float64(len(resources))))
}

// drawLoads follows a drag, so that an overload shows before the order is dropped.
func (c *charts) drawLoads(scene *canvas.Scene, v *viewport.Viewport) {
	if resources, height := c.loads(v); len(resources) > 0 {
		under := c.chart(v).Under(height)
		under.Schedule, _ = c.page.drawn()
		scene.Load(under, c.page.look, resources...)
	}
}

// useIn lists, for a tooltip, how much of the floor and of each resource a period takes.
func (c *charts) useIn(period int) []string {
	r, other := c.page.shown, c.page.other
	lines := []string{r.timeline.Label(period), text.T("%s of the free floor in use", text.Percent(r.schedule.Use(period)))}
	if other != nil {
		lines = append(lines, text.T("%s: %s", other.title, text.Percent(other.schedule.Use(period))))
	}
	for _, resource := range r.resources {
		lines = append(lines, text.T("%s: %s", resource, r.schedule.LoadIn(resource, period)))
	}
	return lines
}

func (c *charts) setWindow(chart canvas.Chart) {
	c.window = canvas.Chart{From: chart.From, To: chart.To, Scroll: chart.Scroll}
	c.redraw()
}

func (c *charts) scroll(v *viewport.Viewport, at viewport.Pointer, dx, dy float64) {
	const notch = 3 * canvas.GanttRow
	switch chart := c.chart(v); {
	case at.Modifier&fyne.KeyModifierShortcutDefault != 0 || v == c.use && dx == 0:
		c.setWindow(chart.Zoomed(at.Scene, math.Pow(viewport.ZoomStep, dy)))
	case dx != 0: // Fyne turns Shift and the wheel into this
		c.setWindow(chart.Panned(dx * notch))
	default:
		c.setWindow(chart.Scrolled(-dy * notch))
	}
}

func (c *charts) refresh() {
	if c.window.From > float64(c.page.lastPeriod()) {
		c.window = canvas.Chart{}
	}
	for _, t := range c.tables[c.tabs.SelectedIndex()] {
		t.reload()
	}
	c.redraw()
}

func (c *charts) redraw() {
	switch c.tabs.SelectedIndex() {
	case tabGantt:
		c.gantt.Refresh()
	case tabUse:
		c.use.Refresh()
	case tabSchedule:
		c.tables[tabSchedule][0].Grid.Refresh()
	}
}

func (c *charts) showSelected() {
	c.window.Scroll = c.chart(c.gantt).Showing(c.page.look.Selected).Scroll
	for _, t := range c.tables[c.tabs.SelectedIndex()] {
		t.showSelected()
	}
}

// followPeriod scrolls the Gantt chart to the orders on the floor, unless the user is following one.
func (c *charts) followPeriod() {
	p := c.page
	first := slices.IndexFunc(p.shown.byStart, func(stay model.Stay) bool { return stay.Leaves() >= p.look.Period })
	if _, following := p.selected(); !following && first >= 0 {
		c.window.Scroll = float64(first) * canvas.GanttRow
	}
}

// barAt returns the order whose bar is under the pointer, or "".
func (c *charts) barAt(pointer viewport.Pointer) string {
	chart := c.chart(c.gantt)
	id, _ := chart.OrderAt(pointer.Scene)
	if bar, ok := chart.Bar(id, 0); ok && chart.OverTime(pointer.Scene) && canvas.Contains(bar, pointer.Scene) {
		return id
	}
	return ""
}

// pressGantt takes hold of a bar, selects by name, or scrubs through time.
func (c *charts) pressGantt(pointer viewport.Pointer) {
	p, chart := c.page, c.chart(c.gantt)
	c.scrubbing = false
	if !chart.OverTime(pointer.Scene) {
		id, _ := chart.OrderAt(pointer.Scene)
		p.reveal(id)
		return
	}
	p.setPeriod(chart.PeriodAt(pointer.Scene))
	id := c.barAt(pointer)
	if c.scrubbing = id == ""; c.scrubbing {
		return
	}
	if p.reveal(id); pointer.Button == desktop.MouseButtonPrimary {
		c.grip = &pointer
	}
}

func (c *charts) dragGantt(pointer viewport.Pointer) {
	p, chart := c.page, c.chart(c.gantt)
	if c.scrubbing {
		p.setPeriod(chart.PeriodAt(pointer.Scene))
	}
	if c.grip == nil || p.draft == nil && math.Abs(pointer.Scene.X-c.grip.Scene.X) < dragStart {
		return
	}
	if grip, ok := p.adjustable(); ok {
		order := grip.Shifted(int(math.Round(chart.Periods(pointer.Scene.X - c.grip.Scene.X))))
		p.propose(text.T("Shift order"), order)
		p.setPeriod(chart.PeriodAt(c.grip.Scene) + order.Start() - grip.Planned.Start())
	}
}

func (c *charts) explainWhileEmpty(scene *canvas.Scene, promise string) (empty bool) {
	if empty = c.page.shown.plan == nil; empty {
		scene.Background = scene.Palette.Panel
		scene.Message(scene.Bounds(), promise)
	}
	return empty
}

// drawGantt leaves the rows as they are during a drag, and shows the dragged bar as a ghost.
func (c *charts) drawGantt(scene *canvas.Scene, _ canvas.View) {
	p, chart := c.page, c.chart(c.gantt)
	if c.explainWhileEmpty(scene, text.T("Each order will have a bar here, with its steps and its due date.")) {
		return
	}
	_, look := p.drawn()
	scene.Gantt(chart, look)
	c.drawLoads(scene, c.gantt)
	pointer, inside := c.gantt.Pointer()
	if c.grip != nil && p.draft != nil {
		colour := scene.Palette.Accent
		if len(p.draft.conflicts) > 0 {
			colour = scene.Palette.Danger
		}
		ghost, _ := chart.Bar(look.Selected, p.draft.order.Start()-p.shown.stays[look.Selected].Planned.Start())
		scene.Rect(ghost, canvas.Paint{Fill: canvas.Alpha(colour, 0.35), Stroke: colour, Width: 2})
		scene.Tooltip(pointer.Scene, p.draft.summary(), text.T("Starts %s", p.shown.timeline.Label(p.draft.order.Start())))
	} else if id := c.barAt(pointer); inside && id != "" && pointer.Button == 0 {
		scene.Tooltip(pointer.Scene, p.shown.schedule.Describe(id, chart.PeriodAt(pointer.Scene))...)
	} else if inside && pointer.Scene.Y > chart.Frame.Bottom() && chart.OverTime(pointer.Scene) {
		scene.Tooltip(pointer.Scene, c.useIn(chart.PeriodAt(pointer.Scene))...)
	}
}

func (c *charts) drawUse(scene *canvas.Scene, _ canvas.View) {
	p, chart := c.page, c.chart(c.use)
	if c.explainWhileEmpty(scene, text.T("This will show how much of the free floor is in use over time.")) {
		return
	}
	if p.other == nil {
		scene.Utilisation(chart, p.look)
		c.drawLoads(scene, c.use)
	} else {
		scene.Utilisation(chart, p.look, p.other.schedule)
		scene.Legend(canvas.Rect{X: 110, W: scene.W - 120, H: canvas.ChartHeader + 34}, []canvas.LegendEntry{
			{Name: p.shown.title, Paint: canvas.Paint{Fill: scene.Palette.Accent}},
			{Name: p.other.title, Paint: canvas.Paint{Stroke: scene.Palette.Warning, Dash: 3}}})
	}
	if pointer, inside := c.use.Pointer(); inside && chart.OverTime(pointer.Scene) {
		scene.Tooltip(pointer.Scene, c.useIn(chart.PeriodAt(pointer.Scene))...)
	}
}
