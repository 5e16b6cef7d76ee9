package entry

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const (
	labelWidth = 122
	boxWidth   = 20 // of a tick box, so that a remark lines up with its text
	remarkLift = 5  // takes back a label's own padding
)

// Form shows the fields of one thing in the document as labelled inputs.
type Form[T any] struct {
	LabelWidth float32

	ctx    *ui.Context
	study  model.Study
	find   func(*model.Project) *T
	inputs []*input[T]
}

type input[T any] struct {
	fields.Binding[T]
	row, below *fyne.Container
	control    fyne.CanvasObject
	show       func(grid.Cell)
	remark     *widget.Label // the problem, or else the cell's note
}

// NewForm returns a form for the thing that find points at; it may find nil. Editing begins the study, if given.
func NewForm[T any](ctx *ui.Context, study model.Study, find func(*model.Project) *T) *Form[T] {
	return &Form[T]{LabelWidth: labelWidth, ctx: ctx, study: study, find: find}
}

// Add makes inputs for fields, and returns them as a column. A field whose cell is read-only is hidden.
func (f *Form[T]) Add(list ...fields.Binding[T]) *fyne.Container {
	column := ui.Column(4)
	for _, field := range list {
		in := f.newInput(field)
		line := in.control
		indent := float32(boxWidth)
		if field.Kind != fields.AsFlag {
			line, indent = container.NewBorder(nil, nil, ui.FixedWidth(f.LabelWidth, in.label()), nil, ui.FixedWidth(1, in.control)), f.LabelWidth+4
		}
		in.below = container.New(layout.NewCustomPaddedLayout(-remarkLift, 0, indent, 0), in.remark)
		in.row = ui.Column(0, line, in.below)
		column.Add(in.row)
	}
	return column
}

// Inline is like [Form.Add], but returns one line for a bar, in which each input has its field's width.
func (f *Form[T]) Inline(list ...fields.Binding[T]) *fyne.Container {
	line := container.NewHBox()
	for _, field := range list {
		in := f.newInput(field)
		in.row = container.NewHBox(in.label(), ui.FixedWidth(field.Width, in.control))
		line.Add(in.row)
	}
	return line
}

// Stacked is like [Form.Add] for one field, with its label above it.
func (f *Form[T]) Stacked(field fields.Binding[T]) *fyne.Container {
	in := f.newInput(field)
	in.row = ui.Column(0, in.label(), in.control)
	return in.row
}

func (f *Form[T]) newInput(field fields.Binding[T]) *input[T] {
	in := &input[T]{Binding: field, remark: Small(""), below: &fyne.Container{}}
	f.makeControl(in)
	f.inputs = append(f.inputs, in)
	return in
}

func (in *input[T]) label() fyne.CanvasObject {
	label := ui.NewTile(widget.NewLabel(in.Caption()), nil)
	label.Tip, label.Hover = in.Help.String(), ""
	return label
}

// Small is a quiet remark in small type.
func Small(text string) *widget.Label {
	note := ui.Note(text)
	note.SizeName = theme.SizeNameCaptionText
	return note
}

func (f *Form[T]) makeControl(in *input[T]) {
	set := func(text string) {
		if err := f.set(in, text); err != nil {
			f.Refresh(nil)
			f.ctx.Error(in.Caption(), err)
		}
	}
	switch gridKinds[in.Kind] {
	case grid.Check:
		check := ui.NewCheck(in.Caption(), func(on bool) { set(fields.YesNo.Show(fields.Env{}, on).Text) })
		in.control, in.show = check, func(cell grid.Cell) { check.SetValue(cell.Text == grid.Yes) }
	case grid.Choice:
		var values []string
		choice := ui.NewChoice(nil, func(i int) { set(values[i]) })
		in.control, in.show = choice, func(cell grid.Cell) {
			if values = choicesOf(in.Binding, EnvOf(f.ctx.Doc.Project())); !slices.Contains(values, cell.Text) {
				values = append(slices.Clone(values), cell.Text)
			}
			titles := lists.Map(values, func(v string) string { return cmp.Or(v, text.Sentence(cell.Hint)) })
			choice.SetChoices(titles, slices.Index(values, cell.Text))
		}
	default:
		field := ui.NewField(func(text string) error { return f.set(in, text) })
		field.Scroll, field.Wrapping = fyne.ScrollHorizontalOnly, fyne.TextWrap(fyne.TextTruncateClip)
		in.control, in.show = field, func(cell grid.Cell) {
			if field.PlaceHolder != cell.Hint {
				field.SetPlaceHolder(cell.Hint)
			}
			field.SetValue(cell.Text)
		}
	}
}

func (f *Form[T]) set(in *input[T], typed string) error {
	return f.ctx.Doc.TryEdit(text.T("Change “%s”", in.Caption()), func(p *model.Project) error {
		edit.BeginStudy(p, f.study)
		if thing := f.find(p); thing != nil {
			return in.Set(Typed(EnvOf(p), typed), thing)
		}
		return nil
	})
}

// Refresh shows the current snapshot. Of the thing's problems, it returns the first that no input shows, or "".
func (f *Form[T]) Refresh(problems model.Problems) (unshown string) {
	env := EnvOf(f.ctx.Doc.Project())
	thing := f.find(env.Project)
	if thing == nil {
		return First(problems)
	}
	others := slices.Clone(problems)
	for _, in := range f.inputs {
		cell := cellOf(in.Binding, env, thing)
		in.show(cell)
		ui.SetVisible(in.row, !cell.ReadOnly)
		remark, importance := cell.Note, widget.LowImportance
		if in.Kind == fields.AsFlag {
			remark = in.Help.String()
		}
		if i := slices.IndexFunc(others, func(p model.Problem) bool { return p.Key == cmp.Or(in.In, in.Key) }); i >= 0 && in.Key != "" && !cell.ReadOnly {
			remark, importance = First(others[i:]), widget.DangerImportance
			others = slices.Delete(others, i, i+1)
		}
		in.remark.Importance = importance
		ui.SetLabel(in.remark, remark)
		ui.SetVisible(in.below, remark != "")
	}
	return First(others)
}

// Focus sends the keyboard to the input for a key, and reports whether there is one.
func (f *Form[T]) Focus(key string) bool {
	for _, in := range f.inputs {
		if control, ok := in.control.(fyne.Focusable); ok && (in.Key == key || in.In == key && key != "") && in.row.Visible() {
			f.ctx.Window.Canvas().Focus(control)
			if field, ok := control.(*ui.Field); ok {
				field.TypedShortcut(&fyne.ShortcutSelectAll{})
			}
			return true
		}
	}
	return false
}

// ProblemsOf returns the current problems of one thing, or with index -1 those of the part as a whole.
func ProblemsOf(ctx *ui.Context, part model.Part, index int) model.Problems {
	return lists.Where(ctx.Problems(), func(p model.Problem) bool { return p.Part == part && p.Index == index })
}

// First returns the first of some problems as a sentence, or "".
func First(problems model.Problems) string {
	if len(problems) == 0 {
		return ""
	}
	return text.T("%s.", text.Sentence(problems[0].Message))
}

// Reason returns an error as a sentence.
func Reason(err error) string { return First(model.Problems{{Message: err.Error()}}) }

// OfferKeys gives a table the keyboard if nothing else has it, so that typing and pasting work at once.
func OfferKeys(ctx *ui.Context, g *grid.Grid) {
	free := func() bool {
		return ctx.Window.Canvas().Focused() == nil && ctx.Window.Canvas().Overlays().Top() == nil
	}
	if !free() {
		return
	}
	ctx.Post(func() { // on a first visit the page is not yet in the window
		if free() {
			g.Focus()
		}
	})
}

// Commit finishes what is being typed into a cell or a field.
func Commit(ctx *ui.Context) {
	if typing, ok := ctx.Window.Canvas().Focused().(interface{ Commit() }); ok {
		typing.Commit()
	}
}
