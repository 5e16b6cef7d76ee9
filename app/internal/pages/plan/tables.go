package plan

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// table is a [grid.Source] that shows one of the plan's tables. Its first column names an order, and its selection is
// the page's.
type table struct {
	page  *page
	build func(*figures.Result) figures.Table
	// live are further columns that only the window has.
	live []column
	// edit, if set, takes the changes to the cells that are not read-only.
	edit func(changes []grid.Change)

	of      *review // what columns and rows were built for
	columns []column
	rows    int

	grid      *grid.Grid
	note      fyne.CanvasObject
	object    fyne.CanvasObject
	following bool // the page, and not the user, is moving the selection
}

type column struct {
	grid.Column
	cell func(row int) grid.Cell
}

func (t *table) current() *table {
	const padding, widest = 18, 360
	if t.of == t.page.shown {
		return t
	}
	t.of, t.columns = t.page.shown, nil
	shown := t.build(t.of.result()).Brief()
	needs := shown.Needs(func(s string) float64 { return canvas.Text{Text: s, Size: float64(theme.TextSize())}.Width() })
	var trailing []column
	for i, c := range shown.Columns {
		laid := column{grid.Column{Title: c.Title, Help: c.Help, Width: float32(min(widest, needs[i]+padding))},
			func(row int) grid.Cell { return cellOf(c.Cell(row)) }}
		if c.Unit == figures.Count {
			laid.Kind = grid.Number
		}
		if c.Trailing {
			trailing = append(trailing, laid)
		} else {
			t.columns = append(t.columns, laid)
		}
	}
	t.columns, t.rows = slices.Concat(t.columns, t.live, trailing), shown.Rows
	return t
}

func cellOf(value figures.Value) grid.Cell {
	cell := grid.Cell{Text: value.Short(), Note: value.Note(), Heat: value.Heat, ReadOnly: true}
	if value.Tone == figures.Bad {
		cell.Swatch = viewport.Palette().Danger
	}
	return cell
}

func (t *table) Columns() (columns []grid.Column) {
	for _, c := range t.current().columns {
		columns = append(columns, c.Column)
	}
	return columns
}

func (t *table) Rows() int { return t.current().rows }

func (t *table) Cell(at grid.Position) grid.Cell {
	if at.Row >= t.Rows() || at.Column >= len(t.columns) {
		return grid.Cell{ReadOnly: true}
	}
	return t.columns[at.Column].cell(at.Row)
}

func (t *table) order(row int) string { return t.Cell(grid.Position{Row: row}).Text }

func (t *table) Edit(_ string, changes []grid.Change) []grid.Refusal {
	t.edit(changes)
	return nil
}

// built adds the widgets, with a note to show while there are no rows.
func (t *table) built(p *page, whileEmpty string) *table {
	t.page = p
	t.grid = grid.New(t)
	t.grid.OnSelect = func(at grid.Position) {
		if !t.following && at.Row < t.Rows() {
			t.following = true
			p.reveal(t.order(at.Row))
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
	t.of, t.following = nil, true
	t.grid.Reload()
	t.following = false
	ui.SetVisible(t.grid, t.Rows() > 0)
	ui.SetVisible(t.note, t.Rows() == 0)
}

func (t *table) showSelected() {
	for row := 0; row < t.Rows() && !t.following; row++ {
		if t.order(row) == t.page.look.Selected {
			t.following = true
			t.grid.Select(grid.Position{Row: row, Column: t.grid.Active().Column})
			t.following = false
			return
		}
	}
}

func scheduleTable(p *page) *table {
	t := &table{build: func(r *figures.Result) figures.Table { return r.Schedule().First(len(r.Stays)) }}
	stay := func(row int) model.Stay { return p.shown.stays[t.order(row)] }
	t.live = []column{
		{grid.Column{Title: text.T("Pinned"), Kind: grid.Check, Width: 62, Help: text.T("Solve keeps a pinned order's place and time.")},
			func(row int) grid.Cell { return p.pinnedCell(stay(row)) }},
		{grid.Column{Title: text.T("Step now"), Width: 90, Help: text.T("The step in the period shown.")},
			func(row int) grid.Cell { return p.stepCell(stay(row)) }},
	}
	t.edit = func(changes []grid.Change) {
		p.ctx.Doc.Edit(text.T("Change pins"), func(project *model.Project) {
			for _, change := range changes {
				edit.SetPin(project, stay(change.Row).Planned, change.Text == grid.Yes)
			}
		})
	}
	return t.built(p, text.T("Solve to see when each order starts and ends."))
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
	t := &table{build: (*figures.Result).Changes}
	return t.built(p, text.T("After a replan, this lists what moved and why. Replan is under Outlook, on the right."))
}

func riskTable(p *page) *table {
	t := &table{build: (*figures.Result).Risk}
	return t.built(p, text.T("Press Simulate under Outlook, on the right, to see each order's chance of being on time."))
}

func blocksTable(p *page) *table {
	t := &table{build: (*figures.Result).Blocks}
	return t.built(p, text.T("Orders that wait for each other in the simulation are listed here."))
}
