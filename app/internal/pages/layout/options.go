package layout

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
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
	page     *page
	kind     *ui.Choice
	note     *widget.Label
	rules    *entry.Form[model.Layout]
	moves    *fyne.Container
	refusals model.Problems
	refused  *ui.ProblemList
	refusal  *fyne.Container
	object   fyne.CanvasObject
}

func newOptions(p *page) *options {
	o := &options{page: p, rules: entry.NewForm(p.ctx, model.StudyLayout, edit.LayoutOf), note: ui.Note(""), refused: ui.NewProblemList(p.ctx.Locate)}
	o.kind = ui.NewChoice([]string{text.T("Place each department freely"), text.T("Group machines into departments"), text.T("Parallel bays")}, o.chooseKind)
	of := fields.Layout.Of
	fromToday := of("from_existing")
	fromToday.Label, fromToday.Help = text.Later("Add move costs unconverted"), text.Phrase{}
	fromToday = entry.OnlyIf(fromToday, func(l *model.Layout) bool { return l.PaybackYears == 0 && (l.FromExisting || l.PeriodCount() > 1) })
	o.moves = ui.Column(4, o.rules.Add(of("max_moves"), of("payback_years"), fromToday),
		widget.NewButton(text.T("Remove today's layout"), func() { o.edit(text.T("Remove today's layout"), arrange.RemoveToday) }))
	o.refusal = ui.Section(text.T("These do not combine"), o.refused)
	o.object = ui.Scrolling(
		ui.Section(text.T("Arrangement"), o.kind, o.note, o.rules.Add(limitField(text.Later("Narrowest (m)"), 0), limitField(text.Later("Widest (m)"), 1))),
		ui.Section(text.T("Rules"), o.rules.Add(entry.RuleFields()...)),
		o.refusal,
		ui.Section(todayTitle.String(), widget.NewButton(text.T("Enter or change it"), func() { p.editingToday = false; p.toggleToday() }), o.moves))
	return o
}

func (o *options) edit(name string, change func(*model.Layout)) {
	o.page.ctx.Doc.Edit(name, func(p *model.Project) {
		edit.BeginStudy(p, model.StudyLayout)
		change(p.Layout)
	})
}

// limitField is the least or the largest width of groups or bays, where there are any.
func limitField(label text.Phrase, which int) fields.Binding[model.Layout] {
	field := fields.Bind(fields.Field{Label: label, Default: "0"}, fields.Quantity, func(l *model.Layout) *float64 {
		if limits := arrange.Limits(l); limits != nil {
			return limits[which]
		}
		return new(0.0)
	})
	return entry.OnlyIf(field, func(l *model.Layout) bool { return arrange.Limits(l) != nil })
}

func (o *options) chooseKind(kind int) {
	o.edit(text.T("Change arrangement"), func(l *model.Layout) { arrange.SetScheme(l, arrange.Scheme(kind)) })
}

func (o *options) refresh() {
	project := o.page.ctx.Doc.Project()
	study := edit.LayoutOf(project)
	o.kind.SetIndex(int(arrange.SchemeOf(study)))
	ui.SetLabel(o.note, kindNotes[arrange.SchemeOf(study)].String())
	o.rules.Refresh(nil)
	ui.SetVisible(o.moves, study.Existing != nil || study.MaxMoves.Set || study.PaybackYears != 0)
	o.refusals = slices.DeleteFunc(slices.Clone(o.page.ctx.Problems()), func(p model.Problem) bool { return p.Part != model.PartLayout })
	if len(o.refusals) == 0 && len(study.Departments) > 0 {
		o.refusals = solve.Refusals(project, model.StudyLayout)
	}
	o.refused.Set(o.refusals)
	ui.SetVisible(o.refusal, len(o.refusals) > 0)
}
