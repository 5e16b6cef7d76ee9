package layout

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// curve is the tab that shows which few moves bring most of the saving.
type curve struct {
	page   *page
	chart  *viewport.Viewport
	table  *table
	start  *widget.Button
	advice *widget.Label
	best   int // the number moved in the row that is marked, or -1
	object fyne.CanvasObject

	// The layouts behind the points that were worked out last, and the input that they are for. They are not saved.
	points []model.CurvePoint
	plans  []model.Plan
	input  string
}

func newCurve(p *page) *curve {
	c := &curve{page: p, chart: viewport.New(), advice: entry.Small(""), best: -1}
	marked := func(row []figures.Value) bool { return int(row[0].Number) == c.best }
	c.table, c.start = newTable("", c.open, marked), widget.NewButton(text.T("Work it out"), c.solve)
	c.chart.OnDraw = c.draw
	c.chart.OnPress = func(at viewport.Pointer) { c.open(c.plot().PointAt(at.Scene)) }
	side := ui.Scrolling(c.start, c.advice)
	c.object = ui.Docked(nil, nil, ui.FixedWidth(250, c.chart), ui.FixedWidth(130, side), c.table.Viewport)
	return c
}

func (c *curve) plot() canvas.Curve {
	return canvas.Curve{Frame: c.chart.View().Frame, Points: c.page.saved.result.Plan.Curve, Own: c.page.saved.result.OwnPoint()}
}

func (c *curve) draw(scene *canvas.Scene, _ canvas.View) {
	if scene.Background = scene.Palette.Panel; len(c.plot().Points) == 0 {
		scene.Message(scene.Bounds(), text.T("A few moves often bring most of the saving. Press Work it out to see which."))
		return
	}
	scene.Curve(c.plot())
}

func (c *curve) refresh() {
	result, before := c.page.saved.result, c.best
	c.best = -1
	if row := result.BestPoint(); row >= 0 {
		if c.best = result.Plan.Curve[row].Moved; c.best != before {
			c.table.reveal(row)
		}
	}
	c.table.set(result.Curve())
	ui.SetLabel(c.advice, strings.Join(append(result.CurveAdvice(), text.T("Click a point or a row to open that layout.")), " "))
	ui.SetEnabled(c.start, !c.page.editingToday)
	c.chart.Refresh()
}

func (c *curve) solve() {
	const budgets = 2
	c.page.bar.Run(text.T("Trying fewer moves"), budgets, func(ctx context.Context, project *model.Project, options solve.Options) (func(), error) {
		options.Time *= budgets
		points, plans, err := solve.MoveCurve(ctx, project, options)
		if ctx.Err() != nil && len(points) > 0 { // stopped: what is known so far is kept
			err = nil
		}
		return func() { c.keep(project.Fingerprint(model.StudyLayout), points, plans) }, err
	})
}

// keep stores the curve with the plan on the floor or, where that is out of date or there is none, with its last.
func (c *curve) keep(input string, points []model.CurvePoint, plans []model.Plan) {
	p := c.page
	if input != p.ctx.Doc.Project().Fingerprint(model.StudyLayout) {
		p.ctx.Status(text.T("The input has changed meanwhile. Work the curve out again."))
		return
	}
	c.input, c.points, c.plans = input, points, plans
	if p.plans.Index() < 0 || p.ctx.Doc.Project().OutOfDate(&p.ctx.Doc.Project().Plans[p.plans.Index()]) {
		c.add(len(plans) - 1)
		return
	}
	p.ctx.Doc.Edit(text.T("Work out the curve"), func(project *model.Project) { edit.SetCurve(project, p.plans.Index(), points) })
}

// open shows the layout behind a point.
func (c *curve) open(point int) {
	p := c.page
	switch {
	case point < 0 || p.bar.Running():
	case !slices.Equal(c.points, c.plot().Points) || c.input != p.ctx.Doc.Project().Fingerprint(model.StudyLayout):
		p.ctx.Status(text.T("Only the figures of this curve are saved. Work it out again to open its layouts."))
	default:
		c.add(point)
	}
}

func (c *curve) add(point int) {
	p, index := c.page, 0
	p.ctx.Doc.Edit(text.T("Open a layout of the curve"), func(project *model.Project) { index = edit.AddCurvePlan(project, c.plans[point], c.points, point) })
	c.input = p.ctx.Doc.Project().Fingerprint(model.StudyLayout)
	p.plans.Select(index, -1)
	p.ctx.Status(text.T("To keep Solve and Improve to so few moves, set Move at most on the Options tab."))
}
