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
	"github.com/hallplan/hallplan/canvas/widgets/grid"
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
	s.earlier = ui.NewToolButton(theme.NavigateBackIcon(), "Move this step earlier", func() { s.move(p.shape.Step, p.shape.Step-1) })
	s.later = ui.NewToolButton(theme.NavigateNextIcon(), "Move this step later", func() { s.move(p.shape.Step, p.shape.Step+1) })
	s.remove = ui.NewToolButton(theme.DeleteIcon(), "Delete this step", func() {
		step := p.shape.Step
		s.arrange("Delete step", slices.Delete(s.order(), step, step+1), step)
	})
	buttons := container.NewHBox(
		ui.NewToolButton(theme.ContentAddIcon(), "Add an empty step after this one", func() { s.insert("Add step", edit.NewStep) }),
		ui.NewToolButton(theme.ContentCopyIcon(), "Duplicate this step (Insert)", s.duplicate), s.earlier, s.later, s.remove)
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

func (s *stepPanel) order() []int { return numbers(max(1, s.page.product().StepCount())) }

func (s *stepPanel) arrange(action string, order []int, show int) {
	s.page.edit(action, func(project *model.Project, product *model.Product) { edit.ArrangeSteps(project, product, order) })
	s.page.showStep(show)
}

func (s *stepPanel) insert(action string, copyOf int) {
	if at, order := s.page.shape.Step+1, s.order(); len(order) < model.MaxSteps {
		s.arrange(action, slices.Insert(order, at, copyOf), at)
	}
}

func (s *stepPanel) duplicate() { s.insert("Duplicate step", s.page.shape.Step) }

// next adds a last step that starts from the shape of the one before, since products mostly grow.
func (s *stepPanel) next() {
	order := s.order()
	if len(order) >= model.MaxSteps {
		return
	}
	s.page.edit("Add step", func(project *model.Project, product *model.Product) {
		edit.ArrangeSteps(project, product, append(order, len(order)-1))
		product.StepNames = product.StepNames[:min(len(product.StepNames), len(order))]
	})
	s.page.showStep(len(order))
}

func (s *stepPanel) move(from, to int) {
	if order := s.order(); from != to && max(from, to) < len(order) {
		s.arrange("Move step", moved(order, from, to), to)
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
func perStep[V any](p *page, label entry.Label, codec entry.Codec[V], blank V, list func(*model.Product) *[]V) entry.Field[model.Product] {
	return entry.New(label, codec.Kind,
		func(env entry.Env, product *model.Product) grid.Cell {
			return codec.Show(env, valueAt(*list(product), p.shape.Step, blank))
		},
		func(in entry.Input, product *model.Product) error {
			value, err := codec.Read(in)
			if err != nil {
				return err
			}
			values := slices.Repeat([]V{blank}, max(1, product.StepCount()))
			copy(values, *list(product))
			values[p.shape.Step], *list(product) = value, values
			return nil
		})
}

func (s *stepPanel) fields() []entry.Field[model.Product] {
	type product = model.Product
	return []entry.Field[product]{
		perStep(s.page, entry.Label{Key: "step_names", Title: "Step", Hint: "name it", Width: 150, Help: "What is done in this step"},
			entry.Text, "", func(p *product) *[]string { return &p.StepNames }),
		perStep(s.page, entry.Label{Key: "durations", Title: "Duration", Width: 56, Help: "In the calendar's unit, which is set on the Orders page"},
			entry.Whole(1, model.MaxPeriods), 1, func(p *product) *[]int { return &p.Durations }),
		perStep(s.page, entry.Label{Key: "spreads", Title: "Likely overrun", Hint: "0", Width: 56, Help: "For the delay risk: by how much this step typically runs over"},
			entry.Blank(entry.Amount), 0, func(p *product) *[]float64 { return &p.Spreads }),
	}
}
