package orders

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/model"
)

type order = model.Order

var durations = entry.List(entry.Whole(1, model.MaxPeriods))

func (p *page) rows() entry.Rows[order] {
	return entry.Rows[order]{
		Part: model.PartOrder, Study: model.StudyAssembly, Most: model.MaxOrders, Fields: p.fields,
		Items: func(project *model.Project) *[]order { return &entry.AssemblyOf(project).Orders },
		Name:  func(o *order) *string { return &o.ID }, FirstName: "Order 1",
		Fresh: func(project *model.Project, o, above *order) {
			if above != nil {
				o.Product = above.Product
			} else if products := project.Assembly.Products; len(products) > 0 {
				o.Product = products[0].Name
			}
		},
	}
}

func (p *page) fields(project *model.Project) []entry.Field[order] {
	timeline := project.Timeline()
	unit, when, width := timeline.Unit(), "a period's number; set up the calendar to use dates", float32(80)
	if timeline.HasDates() {
		when, width = "a date, which stands for its whole "+unit+", or the "+unit+"'s number", 156
	}
	return []entry.Field[order]{
		entry.Bind(entry.Label{Key: "id", Title: "Order", Width: 110, Help: "The order's number or name; each must differ."},
			entry.Text, func(o *order) *string { return &o.ID }),
		p.productField(),
		entry.Bind(entry.Label{Key: "release", Title: "Earliest start", Hint: "at once", Width: width, Help: "When the material is there: " + when + "."},
			entry.Blank(entry.FirstPeriod), func(o *order) *int { return &o.Release }),
		entry.Bind(entry.Label{Key: "due", Title: "Due", Hint: "none", Width: width, Help: "The last finish that is on time: " + when + "."},
			entry.Maybe(entry.LastPeriod), func(o *order) *model.Optional[int] { return &o.Due }),
		entry.Bind(entry.Label{Key: "weight", Title: "Priority", Hint: "1", Help: "Its weight: an order of priority 2 counts twice as much as one of 1."},
			entry.Maybe(entry.Amount), func(o *order) *model.Optional[float64] { return &o.Weight }),
		entry.Bind(entry.Label{Key: "note", Title: "Note", Width: 150, Help: "Your own remark, such as the customer."},
			entry.Text, func(o *order) *string { return &o.Note }),
		durationsField(unit),
		entry.Bind(entry.Label{Key: "release_spread", Title: "Material delay", Hint: "0", Help: "For the delay risk: how many " + unit + "s the material is typically late."},
			entry.Blank(entry.Amount), func(o *order) *float64 { return &o.ReleaseSpread }),
		entry.New(entry.Label{Key: "pin", Title: "Pinned", Help: "A pinned order keeps its place and time from the newest plan when you solve again."},
			grid.Check, func(_ entry.Env, o *order) grid.Cell { return entry.Tick(o.Pin != nil) }, setPinned),
		entry.New(entry.Label{Key: "started", Title: "Started", Help: "It already stands on the floor, where the newest plan put it."},
			grid.Check, func(_ entry.Env, o *order) grid.Cell { return entry.Tick(o.Started) }, setStarted),
		entry.Bind(entry.Label{Key: "cancelled", Title: "Cancelled", Help: "A cancelled order stays in the list, but is left out of plans."},
			entry.Flag, func(o *order) *bool { return &o.Cancelled }),
	}
}

func (p *page) productField() entry.Field[order] {
	f := entry.Reference(entry.Label{Key: "product", Title: "Product", Width: 190, Help: "What is built. Type its first letters, or choose from the list."},
		p.productNames, func(o *order) *string { return &o.Product })
	f.Get = func(env entry.Env, o *order) grid.Cell {
		cell, products := grid.Cell{Text: o.Product}, env.Project.Assembly.Products
		if i := slices.IndexFunc(products, func(product model.Product) bool { return product.Name == o.Product }); i >= 0 {
			cell.Swatch = viewport.Palette().Chosen(products[i].Colour, i)
		}
		return cell
	}
	return f
}

func durationsField(unit string) entry.Field[order] {
	label := entry.Label{Key: "durations", Title: "Step durations", Width: 130,
		Help: fmt.Sprintf("Only where this order differs from its product: the %ss of each step, as in 2; 4; 1.", unit)}
	return entry.New(label, grid.Text,
		func(env entry.Env, o *order) grid.Cell {
			cell := durations.Show(env, o.Durations)
			if product := env.Project.Assembly.Product(o.Product); product != nil {
				cell.Hint = durations.Show(env, product.StepDurations()).Text
			}
			return cell
		},
		func(in entry.Input, o *order) error {
			list, err := durations.Read(in)
			if err == nil {
				o.Durations = list
			}
			return err
		})
}

func setPinned(in entry.Input, o *order) error {
	on, err := in.Flag()
	if err != nil {
		return err
	}
	if on {
		return pin(in.Project, o)
	}
	o.Pin, o.Started = nil, false
	return nil
}

func setStarted(in entry.Input, o *order) error {
	on, err := in.Flag()
	if err == nil && on {
		err = pin(in.Project, o)
	}
	if err == nil {
		o.Started = on
	}
	return err
}

// pin gives an order without a pin its place in the newest plan.
func pin(p *model.Project, o *order) error {
	if o.Pin != nil {
		return nil
	}
	if newest := p.LastPlan(model.StudyAssembly); newest >= 0 {
		for _, planned := range p.Plans[newest].Orders {
			if planned.ID == o.ID {
				o.Pin = new(planned.Clone())
				return nil
			}
		}
	}
	return errors.New("this order has no place to keep yet; solve on the Plan page first")
}
