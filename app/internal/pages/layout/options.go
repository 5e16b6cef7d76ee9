package layout

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit/arrange"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

var kindNotes = []text.Phrase{
	text.Later("Each department goes wherever it serves the flows best."),
	text.Later("The rows of the Departments page are machines. Hallplan decides which belong together, and lays out each group."),
	text.Later("Departments go into bays of the hall's full depth, served from its top edge."),
}

// options is the side panel's tab of choices.
type options struct {
	page            *page
	kind            *ui.Choice
	note            *widget.Label
	least, most     *ui.Field
	rules           *entry.Form[model.Layout]
	moves           *fyne.Container
	fromToday       *ui.Check
	forget          *widget.Button
	refusals        model.Problems
	refused         *ui.ProblemList
	limits, refusal *fyne.Container
	object          fyne.CanvasObject
}

func newOptions(p *page) *options {
	o := &options{page: p, rules: entry.NewForm(p.ctx, model.StudyLayout, entry.LayoutOf), note: ui.Note(""), refused: ui.NewProblemList(p.ctx.Locate)}
	o.kind = ui.NewChoice([]string{text.T("Place each department freely"), text.T("Group machines into departments"), text.T("Parallel bays")}, o.chooseKind)
	o.least, o.most = o.limitField(0), o.limitField(1)
	o.fromToday = ui.NewCheck(text.T("Moves away from it cost too"), func(on bool) {
		o.edit(text.T("Start from today's layout"), func(l *model.Layout) { l.FromExisting = on })
	})
	o.forget = widget.NewButton(text.T("Remove today's layout"), func() {
		o.edit(text.T("Remove today's layout"), arrange.RemoveToday)
	})
	o.limits = ui.Form(ui.Row(text.T("Narrowest (m)"), o.least), ui.Row(text.T("Widest (m)"), o.most))
	o.moves = ui.Column(4, o.rules.Add(fields.Layout.Of("max_moves")), o.fromToday, o.forget)
	o.refusal = ui.Section(text.T("These do not combine"), o.refused)
	o.object = ui.Scrolling(
		ui.Section(text.T("Arrangement"), o.kind, o.note, o.limits),
		ui.Section(text.T("Rules"), o.rules.Add(entry.RuleFields()...)),
		o.refusal,
		ui.Section(todayTitle.String(), widget.NewButton(text.T("Enter or change it"), func() { p.editingToday = false; p.toggleToday() }), o.moves))
	return o
}

func (o *options) edit(name string, change func(*model.Layout)) {
	o.page.ctx.Doc.Edit(name, func(p *model.Project) {
		entry.Begin(p, model.StudyLayout)
		change(p.Layout)
	})
}

func (o *options) limitField(which int) *ui.Field {
	return ui.NewField(func(typed string) error {
		value, err := text.TypedBetween(cmp.Or(typed, "0"), 0, farthest)
		if err == nil {
			o.edit(text.T("Change width limit"), func(l *model.Layout) {
				if limits := arrange.Limits(l); limits != nil {
					*limits[which] = value
				}
			})
		}
		return err
	})
}

func (o *options) chooseKind(kind int) {
	o.edit(text.T("Change arrangement"), func(l *model.Layout) { arrange.SetScheme(l, arrange.Scheme(kind)) })
}

func (o *options) refresh() {
	project := o.page.ctx.Doc.Project()
	study := entry.LayoutOf(project)
	o.kind.SetIndex(int(arrange.SchemeOf(study)))
	ui.SetLabel(o.note, kindNotes[arrange.SchemeOf(study)].String())
	limits := arrange.Limits(study)
	if ui.SetVisible(o.limits, limits != nil); limits != nil {
		o.least.SetValue(plain(*limits[0]))
		o.most.SetValue(plain(*limits[1]))
	}
	o.rules.Refresh(nil)
	o.fromToday.SetValue(study.FromExisting)
	ui.SetVisible(o.moves, study.Existing != nil || study.MaxMoves.Set)
	o.refusals = slices.DeleteFunc(slices.Clone(o.page.ctx.Problems()), func(p model.Problem) bool { return p.Part != model.PartLayout })
	if len(o.refusals) == 0 && len(study.Departments) > 0 {
		o.refusals = solve.Refusals(project, model.StudyLayout)
	}
	o.refused.Set(o.refusals)
	ui.SetVisible(o.refusal, len(o.refusals) > 0)
}
