package plan

import (
	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// table shows one of the plan's tables. Its first column names an order, and its selection is the page's.
type table struct {
	*ui.Results
	page  *page
	build func(*figures.Result) figures.Table
	live  []ui.ResultColumn // further columns that only the window has

	following bool // the page, and not the user, is moving the selection
}

// newTable takes a note to show while there are no rows.
func newTable(p *page, build func(*figures.Result) figures.Table, whileEmpty string) *table {
	t := &table{Results: ui.NewResults(whileEmpty), page: p, build: build}
	t.Grid.OnSelect = func(at grid.Position) {
		if !t.following && at.Row < t.Rows() {
			t.following = true
			p.reveal(t.order(at.Row))
			t.following = false
		}
	}
	return t
}

func (t *table) order(row int) string { return t.Cell(grid.Position{Row: row}).Text }

func (t *table) reload() {
	t.following = true
	t.Set(t.build(t.page.shown.result()), t.live...)
	t.following = false
}

func (t *table) showSelected() {
	for row := 0; row < t.Rows() && !t.following; row++ {
		if t.order(row) == t.page.look.Selected {
			t.following = true
			t.Grid.Select(grid.Position{Row: row, Column: t.Grid.Active().Column})
			t.following = false
			return
		}
	}
}

func scheduleTable(p *page) *table {
	t := newTable(p, func(r *figures.Result) figures.Table { return r.Schedule().First(len(r.Stays)) }, text.T("Solve to see when each order starts and ends."))
	stay := func(row int) model.Stay { return p.shown.stays[t.order(row)] }
	t.live = []ui.ResultColumn{
		{Column: grid.Column{Title: text.T("Pinned"), Kind: grid.Check, Width: 62, Help: text.T("Solve keeps a pinned order's place and time.")},
			Cell: func(row int) grid.Cell { return p.pinnedCell(stay(row)) }},
		{Column: grid.Column{Title: text.T("Step now"), Width: 90, Help: text.T("The step in the period shown.")},
			Cell: func(row int) grid.Cell { return p.stepCell(stay(row)) }},
	}
	t.OnEdit = func(changes []grid.Change) {
		p.ctx.Doc.Edit(text.T("Change pins"), func(project *model.Project) {
			for _, change := range changes {
				edit.SetPin(project, stay(change.Row).Planned, change.Text == grid.Yes)
			}
		})
	}
	return t
}

func (p *page) pinnedCell(stay model.Stay) grid.Cell {
	cell := grid.Cell{Text: grid.No, ReadOnly: p.shown.live || stay.Order.Started || stay.Planned.Product != ""}
	if stay.Order.Pin != nil {
		cell.Text = grid.Yes
	}
	return cell
}

func (p *page) stepCell(stay model.Stay) grid.Cell {
	cell := grid.Cell{ReadOnly: true}
	if now := stay.Planned.StepAt(p.look.Period); now >= 0 {
		cell.Text, cell.Heat = stay.Product.StepName(now), 0.3
	} else if stay.HeldIn(p.look.Period) {
		cell.Text = text.T("Waiting")
	}
	return cell
}

func (r *review) risk() model.Risk {
	if r.plan == nil || r.plan.Risk == nil {
		return model.Risk{}
	}
	return *r.plan.Risk
}
