package entry

import (
	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
)

// Question is a dialog of typed values, each read by a codec.
type Question struct {
	ctx     *ui.Context
	rows    []ui.FormRow
	readers []func() error
	first   *ui.Entry
}

// NewQuestion returns a dialog without inputs.
func NewQuestion(ctx *ui.Context) *Question { return &Question{ctx: ctx} }

// Ask adds an entry that starts with a value and, when the dialog is confirmed, stores the answer there.
func Ask[V any](q *Question, label string, codec fields.Codec[V], value *V) *ui.Entry {
	env := EnvOf(q.ctx.Doc.Project())
	field := ui.NewEntry(codec.Show(env, *value).String())
	if q.first == nil {
		q.first = field
	}
	q.Add(label, field)
	q.readers = append(q.readers, func() (err error) {
		if *value, err = codec.Read(Typed(env, field.Text)); err != nil {
			return text.Errorf("%s: %w", label, err)
		}
		return nil
	})
	return field
}

// Add adds any other input.
func (q *Question) Add(label string, object fyne.CanvasObject) {
	q.rows = append(q.rows, ui.Row(label, object))
}

// Show opens the dialog, with a note below the inputs. Once every answer can be read, it calls submit.
func (q *Question) Show(title, verb, note string, submit func() error) {
	q.ctx.AskForm(title, verb, ui.Column(4, ui.Form(q.rows...), ui.Note(note)), func() error {
		for _, read := range q.readers {
			if err := read(); err != nil {
				return err
			}
		}
		return submit()
	})
	if q.first != nil {
		q.ctx.FocusAll(q.first)
	}
}

// Length is metres, of at least a centimetre.
var Length = fields.Codec[float64]{Show: fields.Amount.Show, Read: func(in fields.Input) (float64, error) {
	metres, err := fields.Amount.Read(in)
	if err == nil && metres < 0.01 {
		err = text.Errorf("it must be at least 0.01 m")
	}
	return metres, err
}}
