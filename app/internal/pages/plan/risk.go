package plan

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

func (p *page) riskOptions() solve.RiskOptions {
	p.ctx.Commit()
	return solve.RiskOptions{Seed: p.bar.Options().Seed, Spread: p.side.outlook.spread}
}

func (p *page) simulate() {
	settings, plan := p.riskOptions(), p.shown.plan
	p.bar.Run(text.T("Simulating"), 1, func(ctx context.Context, project *model.Project, _ solve.Options) (func(), error) {
		risk, err := solve.Simulate(ctx, project, plan, settings)
		return func() {
			p.ctx.Doc.Edit(text.T("Simulate delays"), func(project *model.Project) { edit.KeepRisk(project, plan, risk) })
			p.charts.tabs.SelectIndex(tabRisk)
			p.ctx.Status(text.N(risk.Runs, "Simulated %d run with delays.", "Simulated %d runs with delays.", risk.Runs))
		}, err
	})
}

func (p *page) planWithBuffers() {
	settings := p.riskOptions()
	p.bar.Run(text.T("Adding buffers"), 1, func(ctx context.Context, project *model.Project, options solve.Options) (func(), error) {
		rows, err := solve.PlanWithBuffers(ctx, project, options, settings)
		return func() { p.offerBuffers(rows) }, err
	})
}

// offerBuffers shows the trade between a full floor and a reliable plan, and keeps the plan that is clicked.
func (p *page) offerBuffers(rows []solve.Buffered) {
	line := func(colour fyne.ThemeColorName, cells []figures.Value) fyne.CanvasObject {
		row := container.NewGridWithColumns(len(cells))
		for i, cell := range cells {
			label := ui.NewText(cell.String(), colour)
			if label.Bold = i == 0; i > 0 {
				label.Align = fyne.TextAlignTrailing
			}
			row.Add(label)
		}
		return ui.Inset(8, 8, row)
	}
	var dismiss func()
	var fared []figures.Buffered
	for _, b := range rows {
		fared = append(fared, figures.Buffered{Buffer: b.Buffer, LastPeriod: b.LastPeriod, Utilisation: b.Utilisation, OnTime: b.OnTime,
			Unhindered: b.Unhindered, Deadlock: b.Deadlock})
	}
	trade := figures.Buffers(p.shown.project, fared).Brief()
	table := ui.Column(0, ui.Note(trade.About+" "+text.T("Click the plan to keep.")), line(ui.ColourMuted, trade.Titles()), widget.NewSeparator())
	for i, row := range rows {
		size := trade.Row(i)[0].Text
		table.Add(ui.NewTile(line(theme.ColorNameForeground, trade.Row(i)), func() {
			dismiss()
			p.ctx.Doc.Edit(text.T("Plan with buffers"), func(project *model.Project) { edit.AddBuffered(project, row.Plan, size) })
			p.charts.tabs.SelectIndex(tabRisk)
		}))
	}
	dismiss = p.ctx.Dialog(text.T("Plan with buffers"), table, fyne.NewSize(640, 0), &widget.Button{Text: text.T("Cancel")})
}
