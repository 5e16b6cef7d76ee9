package plan

import (
	"context"
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

var bufferedName = text.NewCode("plan_buffered", "Buffer: %s")

// safeChance is the chance of being on time below which an order counts as at risk.
const safeChance = 0.8

func (p *page) riskOptions() solve.RiskOptions {
	p.ctx.Commit()
	return solve.RiskOptions{Seed: p.bar.Options().Seed, Spread: p.side.outlook.spread}
}

func (p *page) simulate() {
	settings, plan := p.riskOptions(), p.shown.plan
	p.bar.Run("Simulating", 1, func(ctx context.Context, project *model.Project, _ solve.Options) (func(), error) {
		risk, err := solve.Simulate(ctx, project, plan, settings)
		return func() {
			p.ctx.Doc.Edit("Simulate delays", func(project *model.Project) {
				edit.Annotate(project, plan, func(saved *model.Plan) { saved.Risk = &risk })
			})
			p.charts.tabs.SelectIndex(tabRisk)
			p.ctx.Status("Simulated " + canvas.Count(risk.Runs, "run") + " with delays.")
		}, err
	})
}

func riskFigures(r *review) []ui.Figure {
	risk := r.risk()
	if risk.Runs == 0 || len(risk.Orders) == 0 {
		return nil
	}
	sum, atRisk := 0.0, 0
	for _, order := range risk.Orders {
		if sum += order.OnTime; order.OnTime < safeChance {
			atRisk++
		}
	}
	deadlocks := ui.Figure{Name: "Runs with a deadlock", Value: canvas.Number(float64(risk.Deadlocks)) + " of " + canvas.Number(float64(risk.Runs))}
	if risk.Deadlocks > 0 {
		deadlocks.Colour = theme.ColorNameError
	}
	return []ui.Figure{
		{Name: "On time, on average", Value: canvas.Percent(sum / float64(len(risk.Orders)))},
		{Name: "Orders under " + canvas.Percent(safeChance), Value: canvas.Number(float64(atRisk))},
		deadlocks,
	}
}

func (p *page) planWithBuffers() {
	settings := p.riskOptions()
	p.bar.Run("Adding buffers", 1, func(ctx context.Context, project *model.Project, options solve.Options) (func(), error) {
		rows, err := solve.PlanWithBuffers(ctx, project, options, settings)
		return func() { p.offerBuffers(rows) }, err
	})
}

// offerBuffers shows the trade between a full floor and a reliable plan, and keeps the plan that is clicked.
func (p *page) offerBuffers(rows []solve.Buffered) {
	line := func(colour fyne.ThemeColorName, cells ...string) fyne.CanvasObject {
		row := container.NewGridWithColumns(len(cells))
		for i, cell := range cells {
			text := ui.NewText(cell, colour)
			if text.Bold = i == 0; i > 0 {
				text.Align = fyne.TextAlignTrailing
			}
			row.Add(text)
		}
		return ui.Inset(8, 8, row)
	}
	var dismiss func()
	table := ui.Column(0,
		ui.Note("A buffer keeps floor free for longer than a step should need, so that one delay causes fewer others. Click the plan to keep."),
		line(ui.ColourMuted, "Buffer", "Utilisation", "Last "+p.shown.timeline.Unit(), "Never waits", "On time", "Deadlocks"), widget.NewSeparator())
	for _, row := range rows {
		size := "None"
		if row.Buffer > 0 {
			size = canvas.Number(row.Buffer) + " × spread"
		}
		table.Add(ui.NewTile(line(theme.ColorNameForeground, size, fmt.Sprintf("%.1f %%", 100*row.Utilisation), canvas.Number(float64(row.LastPeriod)),
			canvas.Percent(row.Unhindered), canvas.Percent(row.OnTime), canvas.Percent(row.Deadlock)), func() {
			dismiss()
			p.ctx.Doc.Edit("Plan with buffers", func(project *model.Project) { edit.AddNamedPlan(project, row.Plan, bufferedName.With(size)) })
			p.charts.tabs.SelectIndex(tabRisk)
		}))
	}
	dismiss = p.ctx.Dialog("Plan with buffers", table, fyne.NewSize(640, 0), &widget.Button{Text: "Cancel"})
}
