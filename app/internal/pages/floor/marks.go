package floor

import (
	"fyne.io/fyne/v2/container"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

func markTab(title, about string, g *grid.Grid) *container.TabItem {
	g.Compact = true
	bar := container.NewHBox(entry.TableBar(text.T("Add"), func() *grid.Grid { return g })[:2]...)
	return container.NewTabItem(title, ui.Inset(8, 4, ui.Docked(ui.Column(2, ui.Note(about), ui.Inset(2, 0, bar)), nil, nil, nil, g)))
}

func (p *page) makeMarks() {
	p.zones = entry.NewTable(p.ctx, edit.Zones, zoneColumns())
	p.doors = entry.NewTable(p.ctx, edit.Doors, entry.Listed(fields.Doors))
	p.closures = entry.NewTable(p.ctx, edit.Closures, entry.Listed(fields.Closures))
	p.zones.Grid.Prompt = text.T("New zone")
	for _, g := range []*grid.Grid{p.zones.Grid, p.doors.Grid, p.closures.Grid} {
		g.OnSelect = func(grid.Position) { p.load() }
	}
	p.boxes = map[layer]*paint.Boxes{
		doorLayer:    boxTool(p.ctx, p.doors, edit.Doors, func(d *model.Door) *model.CellRect { return &d.Rect }),
		closureLayer: boxTool(p.ctx, p.closures, edit.Closures, func(c *model.Closure) *model.CellRect { return &c.Rect }),
	}
}

// boxTool returns the tool that adds, moves and removes the rows of a table on the floor.
func boxTool[T any](ctx *ui.Context, table *entry.Table[T], list edit.List[T], rect func(*T) *model.CellRect) *paint.Boxes {
	return &paint.Boxes{
		Rects: func() []model.CellRect {
			return lists.Map(*list.Items(ctx.Doc.Project()), func(item T) model.CellRect { return *rect(&item) })
		},
		OnAdd: func(r model.CellRect) {
			table.Add(table.Rows(), 1, func(_ int, item *T) { *rect(item) = r })
			table.Grid.Select(grid.Position{Row: table.Rows() - 1})
			table.Grid.Focus()
		},
		OnMove: func(i int, r model.CellRect) {
			ctx.Doc.Edit(text.T("Move on the floor"), func(p *model.Project) { edit.MoveMark(p, list.Part, i, r) })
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

func zoneColumns() []fields.Binding[model.Zone] {
	columns := entry.Listed(fields.Zones)
	columns[0] = entry.Amended(columns[0], func(env fields.Env, _ *model.Zone, cell *fields.Cell) {
		cell.Swatch = model.Some(fields.Swatch{Zone: true, Index: env.Row})
	})
	area := fields.Derive(fields.Field{Key: "rects", Label: text.Later("Area m²")}, fields.Amount,
		func(env fields.Env, z *model.Zone) float64 { return fields.ZoneArea(&env.Project.Floor, z) }, nil)
	return append(columns, area)
}
