package orders

import (
	"slices"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

type (
	order  = model.Order
	column = fields.Binding[order]
)

// columns returns the fields of an order, and beside them the columns that depend on the project or on other orders.
func columns(p *model.Project) (list []column) {
	a, unit := edit.AssemblyOf(p), p.Timeline().Unit()
	for _, c := range entry.Listed(fields.Orders) {
		if c.Kind == fields.AsNumber && c.Width == fields.PeriodWidth && (unit == string(model.Day) || !p.Timeline().HasDates()) {
			c.Width = 96 // a day needs no period beside it
		}
		var before, after []column
		switch c.Key {
		case "product":
			c, after = withSwatch(c), lists.Map(fields.OwnColumns(a), fields.OwnColumn)
			c.Rare = len(a.Products) == 0
		case "length", "width":
			c.Rare = len(a.Products) > 0
		case "note":
			c.Rare = len(a.Columns) > 0
		case "durations":
			c = withProductHint(c, fields.Products.Of(c.Key), func(product *model.Product) { product.Durations = product.StepDurations() })
		case "height", "mass":
			c = withProductHint(c, fields.Products.Of(c.Key), nil)
		case "needs":
			for _, r := range a.Resources {
				before = append(before, withProductHint(fields.Need(r.Name, func(o *order) *model.Needs { return &o.Needs }),
					fields.Need(r.Name, func(product *model.Product) *model.Needs { return &product.Needs }), nil))
			}
			c.OnRequest = true
		case "after":
			after = []column{parents(a)}
		case "actual_start":
			before = []column{pinned(p), status}
		case "rotation":
			after = []column{remaining}
		}
		list = slices.Concat(list, before, []column{c}, after)
	}
	return list
}

func withSwatch(c column) column {
	return entry.Amended(c, func(env fields.Env, o *order, cell *fields.Cell) {
		products := env.Project.Assembly.Products
		if i := slices.IndexFunc(products, func(product model.Product) bool { return product.Name == o.Product }); i >= 0 {
			cell.Swatch = model.Some(fields.Swatch{Colour: products[i].Colour, Index: i})
		}
	})
}

// withProductHint shows in an empty cell what the order has from its product, once complete has spelt that out.
func withProductHint(c column, of fields.Binding[model.Product], complete func(*model.Product)) column {
	return entry.Amended(c, func(env fields.Env, o *order, cell *fields.Cell) {
		if found := env.Project.Assembly.Product(o.Product); found != nil {
			product := *found
			if complete != nil {
				complete(&product)
			}
			cell.Hint = of.Get(env, &product).String()
		}
	})
}

// parents shows the links from their other end.
func parents(a *model.Assembly) column {
	waiting := map[string][]string{}
	for i := range a.Orders {
		for _, link := range a.Orders[i].After {
			waiting[link.Order] = append(waiting[link.Order], a.Orders[i].ID)
		}
	}
	field := fields.Field{Key: "parent", Label: text.Later("Part of"), Width: 100, Rare: true,
		Also: "parent parentorder parentid uebergeordneterauftrag kopfauftrag", //text:data
		Help: text.Later("The order that it goes into, and that waits for it. It holds its place until then, unless you untick “Holds”.")}
	return fields.Derive(field, fields.OrderList, func(_ fields.Env, o *order) []string { return waiting[o.ID] },
		func(in fields.Input, o *order, ids []string) error {
			return edit.SetParents(in.Project.Assembly, o, ids)
		})
}

func pinned(p *model.Project) column {
	field := fields.Field{Key: "pin", Label: text.Later("Pinned"), Rare: p.LastPlan(model.StudyAssembly) < 0,
		Help: text.Later("A pinned order keeps its place and time from the newest plan when you solve again.")}
	return fields.Derive(field, fields.Flag, func(_ fields.Env, o *order) bool { return o.Pin != nil },
		func(in fields.Input, o *order, on bool) error { return edit.SetPinned(in.Project, o, on) })
}

var status = fields.Derive(fields.Field{Key: "status", Label: text.Later("Status"), Width: 100,
	Help: text.Later("A started order stands at its X and Y, or else where the newest plan put it. Finished and cancelled ones stay in the list.")},
	fields.Statuses, func(_ fields.Env, o *order) fields.Status { return edit.StatusOf(o) },
	func(in fields.Input, o *order, to fields.Status) error {
		edit.SetStatus(in.Project, o, to)
		return nil
	})

var remaining = column{
	Field: fields.Field{Key: "remaining", Label: text.Later("Remaining"), Kind: fields.AsNumber, Rare: true, Also: "restdauer restzeit", //text:data
		Help: text.Later("What a started order has left from today: periods, a share such as 40 %%, or 60 %% done. Its step durations follow.")},
	Get: func(env fields.Env, o *order) fields.Cell {
		switch left, known := fields.Remaining(env.Project.Assembly, o); {
		case !known || o.Finished || o.Cancelled:
			return fields.Cell{}
		case left < 1:
			return fields.Cell{Hint: text.T("overdue")}
		default:
			return fields.Integer.Show(env, left)
		}
	},
	Set: fields.ReadRemaining,
}

func (p *page) askForColumn(old string) {
	title := old
	q := entry.NewQuestion(p.ctx)
	entry.Ask(q, text.T("Title"), fields.Text, &title)
	q.Show(text.T("A column of your own"), text.T("Apply"), text.T("Such as the project or the customer. Plans can be coloured and labelled by it."), func() error {
		taken := lists.Map(columns(p.ctx.Doc.Project()), column.Caption)
		if err := edit.CheckName(title, taken); err != nil && (title != old || old == "") {
			return err
		}
		err := p.ctx.Doc.TryEdit(text.T("Name column"), func(project *model.Project) error { return edit.NameColumn(project, old, title) })
		if err == nil {
			p.table.Refresh()
			p.table.Grid.Select(grid.Position{Row: p.table.Grid.Active().Row, Column: p.table.ColumnOf(fields.OwnColumn(title).Key)})
		}
		return err
	})
}

func (p *page) ownColumnActions() []*fyne.MenuItem {
	field := p.table.ActiveField()
	if field.In != "columns" {
		return nil
	}
	return []*fyne.MenuItem{
		fyne.NewMenuItem(text.T("Rename this column…"), func() { p.askForColumn(field.Title) }),
		fyne.NewMenuItem(text.T("Delete this column"), func() {
			p.ctx.Doc.Edit(text.T("Delete column"), func(project *model.Project) { edit.Forget(project, fields.PartColumn, []string{field.Title}) })
		}),
	}
}
