package plan

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/model"
)

// table is a [grid.Source] whose first column names an order, and whose selection is the page's.
type table struct {
	page    *page
	columns []grid.Column
	rows    func() int
	row     func(index int) []grid.Cell
	// edit, if set, takes the changes to the cells that are not read-only.
	edit func(changes []grid.Change)

	grid      *grid.Grid
	note      fyne.CanvasObject
	object    fyne.CanvasObject
	following bool // the page, and not the user, is moving the selection
}

func (t *table) Columns() []grid.Column { return t.columns }

func (t *table) Rows() int { return t.rows() }

func (t *table) Cell(at grid.Position) grid.Cell {
	if at.Row >= t.rows() {
		return grid.Cell{ReadOnly: true}
	}
	cell := t.row(at.Row)[at.Column]
	cell.ReadOnly = cell.ReadOnly || t.columns[at.Column].Kind != grid.Check
	return cell
}

func (t *table) Edit(_ string, changes []grid.Change) []grid.Refusal {
	t.edit(changes)
	return nil
}

// built adds the widgets, with a note to show while there are no rows.
func (t *table) built(p *page, whileEmpty string) *table {
	t.page, t.grid = p, grid.New(t)
	t.grid.OnSelect = func(at grid.Position) {
		if !t.following && at.Row < t.rows() {
			t.following = true
			p.reveal(t.row(at.Row)[0].Text)
			t.following = false
		}
	}
	note := ui.Note(whileEmpty)
	note.Alignment = fyne.TextAlignCenter
	t.note = ui.Inset(30, 30, note)
	t.object = ui.FixedHeight(60, container.NewStack(t.grid, t.note))
	return t
}

func (t *table) reload() {
	t.following = true
	t.grid.Reload()
	t.following = false
	ui.SetVisible(t.grid, t.rows() > 0)
	ui.SetVisible(t.note, t.rows() == 0)
}

func (t *table) showSelected() {
	for row := 0; row < t.rows() && !t.following; row++ {
		if t.row(row)[0].Text == t.page.look.Selected {
			t.following = true
			t.grid.Select(grid.Position{Row: row, Column: t.grid.Active().Column})
			t.following = false
			return
		}
	}
}

func (r *review) endCell(period int) grid.Cell {
	return grid.Cell{Text: strconv.Itoa(period), Note: r.endDate(period)}
}

func scheduleTable(p *page) *table {
	t := &table{
		columns: []grid.Column{{Title: "Order", Width: 80}, {Title: "Product", Width: 136}, {Title: "Start", Width: 118},
			{Title: "End", Width: 118}, {Title: "Due", Width: 118}, {Title: "Late", Kind: grid.Number, Width: 50},
			{Title: "Pinned", Kind: grid.Check, Width: 62, Help: "Solve keeps a pinned order's place and time."},
			{Title: "Step now", Width: 90, Help: "The step in the period shown."}},
		rows: func() int { return len(p.shown.byStart) },
		row:  func(index int) []grid.Cell { return p.scheduleRow(p.shown.byStart[index]) },
		edit: func(changes []grid.Change) {
			p.ctx.Doc.Edit("Change pins", func(project *model.Project) {
				for _, change := range changes {
					edit.SetPin(project, p.shown.byStart[change.Row].Planned, change.Text == grid.Yes)
				}
			})
		},
	}
	return t.built(p, "Solve to see when each order starts and ends.")
}

func (p *page) scheduleRow(stay model.Stay) []grid.Cell {
	r, planned := p.shown, stay.Planned
	var due, late, step grid.Cell
	if stay.Order.Due.Set {
		due = r.endCell(stay.Order.Due.Value)
	}
	if stay.Delay() > 0 {
		late = grid.Cell{Text: strconv.Itoa(stay.Delay()), Swatch: viewport.Palette().Late}
	}
	if now := planned.StepAt(p.look.Period); now >= 0 {
		step = grid.Cell{Text: stay.Product.StepName(now), Heat: 0.3}
	}
	pinned := grid.Cell{Text: grid.No, ReadOnly: r.live || stay.Order.Started || planned.Product != ""}
	if stay.Order.Pin != nil {
		pinned.Text = grid.Yes
	}
	return []grid.Cell{{Text: stay.Order.ID}, {Text: stay.Product.Name}, {Text: strconv.Itoa(planned.Start()), Note: r.startDate(planned.Start())},
		r.endCell(planned.End), due, late, pinned, step}
}

func (r *review) changes() []model.Change {
	if r.plan == nil {
		return nil
	}
	return r.plan.Changes
}

func (r *review) risk() model.Risk {
	if r.plan == nil || r.plan.Risk == nil {
		return model.Risk{}
	}
	return *r.plan.Risk
}

func changesTable(p *page) *table {
	t := &table{
		columns: []grid.Column{{Title: "Order", Width: 96}, {Title: "What changed", Width: 320}, {Title: "Why", Width: 360}},
		rows:    func() int { return len(p.shown.changes()) },
		row: func(index int) []grid.Cell {
			change := p.shown.changes()[index]
			return []grid.Cell{{Text: change.Order}, {Text: ui.Sentence(change.What)}, {Text: ui.Sentence(change.Reason)}}
		},
	}
	return t.built(p, "After a replan, this lists what moved and why. Replan is under Outlook, on the right.")
}

func riskTable(p *page) *table {
	t := &table{
		columns: []grid.Column{{Title: "Order", Width: 72},
			{Title: "On time", Width: 64, Help: "The share of runs that end by the due date, or as planned without one."},
			{Title: "Median end", Width: 120, Help: "Half the runs end by then."}, {Title: "90 % end", Width: 120, Help: "Nine runs in ten end by then."}},
		rows: func() int { return len(p.shown.byRisk) },
		row: func(index int) []grid.Cell {
			order := p.shown.byRisk[index]
			return []grid.Cell{{Text: order.ID}, {Text: canvas.Percent(order.OnTime), Heat: 1 - order.OnTime},
				p.shown.endCell(order.MedianFinish), p.shown.endCell(order.Finish90)}
		},
	}
	return t.built(p, "Press Simulate under Outlook, on the right, to see each order's chance of being on time.")
}

func blocksTable(p *page) *table {
	t := &table{
		columns: []grid.Column{{Title: "Order", Width: 80}, {Title: "Waits for", Width: 80},
			{Title: "How often", Width: 86, Help: "The share of runs in which it waits for the other's floor."},
			{Title: "Deadlock", Width: 80, Help: "The share of runs in which this wait never ends."}},
		rows: func() int { return len(p.shown.risk().Blocks) },
		row: func(index int) []grid.Cell {
			block := p.shown.risk().Blocks[index]
			return []grid.Cell{{Text: block.Waiter}, {Text: block.Blocker},
				{Text: canvas.Percent(block.Share), Heat: block.Share}, {Text: canvas.Percent(block.Deadlock), Heat: block.Deadlock}}
		},
	}
	return t.built(p, "Orders that wait for each other's floor in the simulation are listed here.")
}
