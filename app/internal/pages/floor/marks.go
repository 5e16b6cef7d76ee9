package floor

import (
	"math"

	"fyne.io/fyne/v2/container"

	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/model"
)

// mostMarks is far more zones, doors or closures than a hall has; it only stops a paste into the wrong table.
const mostMarks = 10000

func markTab(title, about string, g *grid.Grid) *container.TabItem {
	g.Compact = true
	bar := container.NewHBox(entry.TableBar("Add", func() *grid.Grid { return g })[:2]...)
	return container.NewTabItem(title, ui.Inset(8, 8, ui.Docked(ui.Column(2, ui.Note(about), ui.Inset(2, 0, bar)), nil, nil, nil, g)))
}

func (p *page) makeMarks() {
	p.zones, p.doors, p.closures = entry.NewTable(p.ctx, zoneRows()), entry.NewTable(p.ctx, doorRows()), entry.NewTable(p.ctx, closureRows())
	p.zones.Grid.Prompt = "New zone"
	for _, g := range []*grid.Grid{p.zones.Grid, p.doors.Grid, p.closures.Grid} {
		g.OnSelect = func(grid.Position) { p.load() }
	}
	p.boxes = map[layer]*paint.Boxes{
		doorLayer:    boxTool(p.ctx, p.doors, doorRows(), doorRect),
		closureLayer: boxTool(p.ctx, p.closures, closureRows(), closureRect),
	}
}

func doorRect(d *model.Door) *model.CellRect       { return &d.Rect }
func closureRect(c *model.Closure) *model.CellRect { return &c.Rect }

// boxTool returns the tool that adds, moves and removes the rows of a table on the floor.
func boxTool[T any](ctx *ui.Context, table *entry.Table[T], rows entry.Rows[T], rect func(*T) *model.CellRect) *paint.Boxes {
	return &paint.Boxes{
		Rects: func() (rects []model.CellRect) {
			for _, item := range *rows.Items(ctx.Doc.Project()) {
				rects = append(rects, *rect(&item))
			}
			return rects
		},
		OnAdd: func(r model.CellRect) {
			table.Add(table.Rows(), 1, func(_ int, item *T) { *rect(item) = r })
			table.Grid.Select(grid.Position{Row: table.Rows() - 1})
			table.Grid.Focus()
		},
		OnMove: func(i int, r model.CellRect) {
			ctx.Doc.Edit("Move "+string(rows.Part), func(p *model.Project) { *rect(&(*rows.Items(p))[i]) = r })
			table.Grid.Select(grid.Position{Row: i})
		},
		OnRemove: func(i int) { table.Delete(i, 1) },
	}
}

// chosenBox returns the door or closure that is selected in its table.
func (p *page) chosenBox() (r model.CellRect, ok bool) {
	f := p.floor()
	if i := p.doors.Grid.Active().Row; p.layer == doorLayer && i < len(f.Doors) {
		return f.Doors[i].Rect, true
	}
	if i := p.closures.Grid.Active().Row; p.layer == closureLayer && i < len(f.Closures) {
		return f.Closures[i].Rect, true
	}
	return r, false
}

func zoneRows() entry.Rows[model.Zone] {
	name := func(z *model.Zone) *string { return &z.Name }
	fields := []entry.Field[model.Zone]{
		entry.Bind(entry.Label{Key: "name", Title: "Zone", Width: 170, Help: "The selected zone is the one you paint. Type to rename it."}, entry.Text, name),
		entry.New(entry.Label{Key: "rects", Title: "Area m²", Width: 100}, grid.Number, func(env entry.Env, z *model.Zone) grid.Cell {
			area := 0.0
			for _, r := range z.Rects {
				m := r.Metres(env.Project.Floor.Scale())
				area += m.W * m.H
			}
			return grid.Cell{Text: entry.Format(area), Swatch: viewport.Palette().Zone(env.Row)}
		}, nil),
	}
	return entry.Rows[model.Zone]{
		Part: model.PartZone, Most: mostMarks, Name: name, FirstName: "Zone 1",
		Items:  func(p *model.Project) *[]model.Zone { return &p.Floor.Zones },
		Fields: func(*model.Project) []entry.Field[model.Zone] { return fields },
		Fresh:  func(_ *model.Project, z, _ *model.Zone) { z.Rects = []model.CellRect{} },
	}
}

func doorRows() entry.Rows[model.Door] {
	name := func(d *model.Door) *string { return &d.Name }
	fields := append([]entry.Field[model.Door]{
		entry.Bind(entry.Label{Key: "name", Title: "Door", Width: 104, Help: "Type to rename it. The right button removes a door from the floor."}, entry.Text, name),
	}, rectFields(doorRect)...)
	return entry.Rows[model.Door]{
		Part: model.PartDoor, Most: mostMarks, Name: name, FirstName: "Door 1",
		Items:  func(p *model.Project) *[]model.Door { return &p.Floor.Doors },
		Fields: func(*model.Project) []entry.Field[model.Door] { return fields },
		Fresh:  func(_ *model.Project, d, _ *model.Door) { d.Rect = model.CellRect{W: 3, H: 1} },
	}
}

func closureRows() entry.Rows[model.Closure] {
	type closure = model.Closure
	fields := append([]entry.Field[closure]{
		entry.Bind(entry.Label{Key: "name", Title: "Reason", Hint: "closed", Width: 92, Help: "Why it is closed. Hold Shift to draw one closure over another."},
			entry.Text, func(c *closure) *string { return &c.Name }),
		entry.New(entry.Label{Key: "from", Title: "From", Width: 90, Help: "The first period or date on which it is closed."}, grid.Number,
			func(env entry.Env, c *closure) grid.Cell { return entry.FirstPeriod.Show(env, c.From) },
			func(in entry.Input, c *closure) error {
				from, err := entry.FirstPeriod.Read(in)
				if err == nil {
					c.From, c.To = from, max(from, c.To)
				}
				return err
			}),
		entry.Bind(entry.Label{Key: "to", Title: "To", Width: 90, Help: "The last period or date on which it is closed."},
			entry.LastPeriod, func(c *closure) *int { return &c.To }),
	}, rectFields(closureRect)...)
	return entry.Rows[closure]{
		Part: model.PartClosure, Most: mostMarks,
		Items:  func(p *model.Project) *[]closure { return &p.Floor.Closures },
		Fields: func(*model.Project) []entry.Field[closure] { return fields },
		Fresh: func(p *model.Project, c, _ *closure) {
			today := max(1, entry.AssemblyOf(p).Today)
			*c = closure{Rect: model.CellRect{W: 2, H: 2}, From: today, To: today}
		},
	}
}

func rectFields[T any](rect func(*T) *model.CellRect) []entry.Field[T] {
	place, side := entry.Metres(-model.MaxSide, model.MaxSide, math.Round), entry.Metres(1, model.MaxSide, math.Round)
	label := func(title, help string) entry.Label {
		return entry.Label{Key: "rect", Title: title, Width: 42, Help: help}
	}
	return []entry.Field[T]{
		entry.Bind(label("X", "Its left edge, in metres."), place, func(t *T) *int { return &rect(t).X }),
		entry.Bind(label("Y", "Its top edge, in metres."), place, func(t *T) *int { return &rect(t).Y }),
		entry.Bind(label("W", "Its width, in metres."), side, func(t *T) *int { return &rect(t).W }),
		entry.Bind(label("H", "Its height, in metres."), side, func(t *T) *int { return &rect(t).H }),
	}
}
