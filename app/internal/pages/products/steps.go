package products

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// stepPanel lies below the drawing: the current step's name and duration, and the film strip.
type stepPanel struct {
	page                   *page
	content                fyne.CanvasObject
	strip                  *strip
	form                   *entry.Form[model.Product]
	earlier, later, remove *ui.ToolButton
}

func newStepPanel(p *page) *stepPanel {
	s := &stepPanel{page: p, strip: newStrip(p), form: entry.NewForm(p.ctx, "", p.productIn)}
	s.earlier = ui.NewToolButton(theme.NavigateBackIcon(), text.T("Move this step earlier"), func() { s.move(p.shape.Step, p.shape.Step-1) })
	s.later = ui.NewToolButton(theme.NavigateNextIcon(), text.T("Move this step later"), func() { s.move(p.shape.Step, p.shape.Step+1) })
	s.remove = ui.NewToolButton(theme.DeleteIcon(), text.T("Delete this step"), func() {
		step := p.shape.Step
		s.arrange(text.T("Delete step"), slices.Delete(s.order(), step, step+1), step)
	})
	buttons := container.NewHBox(
		ui.NewToolButton(theme.ContentAddIcon(), text.T("Add an empty step after this one"), func() { s.insert(text.T("Add step"), edit.NewStep) }),
		ui.NewToolButton(theme.ContentCopyIcon(), text.T("Duplicate this step (Insert)"), s.duplicate), s.earlier, s.later, s.remove)
	bar := container.NewBorder(nil, nil, s.form.Inline(s.fields()...), buttons)
	s.content = ui.Docked(widget.NewSeparator(), nil, nil, nil,
		container.NewStack(ui.NewSurface(ui.ColourCard, "", 0), ui.Column(0, ui.Inset(6, 4, bar), ui.FixedHeight(stripHeight, s.strip))))
	return s
}

func (s *stepPanel) refresh() {
	step, count := s.page.shape.Step, s.page.product().StepCount()
	ui.SetEnabled(s.earlier, step > 0)
	ui.SetEnabled(s.later, step < count-1)
	ui.SetEnabled(s.remove, count > 1)
	s.strip.refresh()
	s.form.Refresh(nil) // the bar has no room for problems; the banner shows them
}

func (s *stepPanel) order() []int { return lists.Counting(0, max(1, s.page.product().StepCount())) }

func (s *stepPanel) arrange(action string, order []int, show int) {
	s.page.edit(action, func(project *model.Project, product *model.Product) { edit.ArrangeSteps(project, product, order) })
	s.page.showStep(show)
}

func (s *stepPanel) insert(action string, copyOf int) {
	if at, order := s.page.shape.Step+1, s.order(); len(order) < model.MaxSteps {
		s.arrange(action, slices.Insert(order, at, copyOf), at)
	}
}

func (s *stepPanel) duplicate() { s.insert(text.T("Duplicate step"), s.page.shape.Step) }

func (s *stepPanel) next() {
	if count := len(s.order()); count < model.MaxSteps {
		s.page.edit(text.T("Add step"), edit.AppendStep)
		s.page.showStep(count)
	}
}

func (s *stepPanel) move(from, to int) {
	if order := s.order(); from != to && max(from, to) < len(order) {
		s.arrange(text.T("Move step"), moved(order, from, to), to)
	}
}

func moved(order []int, from, to int) []int {
	step := order[from]
	return slices.Insert(slices.Delete(order, from, from+1), to, step)
}

func duration(product *model.Product, step int) int { return valueAt(product.Durations, step, 1) }

func valueAt[V any](list []V, step int, blank V) V {
	if step < len(list) {
		return list[step]
	}
	return blank
}

// perStep returns the field for the current step's entry in one of a product's lists, which may be absent.
func perStep[V any](p *page, field fields.Field, codec fields.Codec[V], blank V, list func(*model.Product) *[]V) fields.Binding[model.Product] {
	return fields.Derive(field, codec, func(_ fields.Env, product *model.Product) V { return valueAt(*list(product), p.shape.Step, blank) },
		func(_ fields.Input, product *model.Product, value V) error {
			edit.SetInStep(product, list(product), p.shape.Step, value, blank)
			return nil
		})
}

func (s *stepPanel) fields() []fields.Binding[model.Product] {
	type product = model.Product
	return []fields.Binding[product]{
		perStep(s.page, fields.Field{Key: "step_names", Label: text.Later("Step"), Hint: text.Later("name it"), Width: 150, Help: text.Later("What is done in this step")},
			fields.Text, "", func(p *product) *[]string { return &p.StepNames }),
		perStep(s.page, fields.Field{Key: "durations", Label: text.Later("Duration"), Width: 56, Help: text.Later("In the calendar's unit, which is set on the Orders page")},
			fields.Whole(1, model.MaxPeriods), 1, func(p *product) *[]int { return &p.Durations }),
		perStep(s.page, fields.Field{Key: "spreads", Label: text.Later("Likely overrun"), Default: "0", Width: 56,
			Help: text.Later("For the delay risk: by how much this step typically runs over")},
			fields.Quantity, 0, func(p *product) *[]float64 { return &p.Spreads }),
	}
}
