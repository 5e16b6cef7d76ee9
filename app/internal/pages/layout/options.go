package layout

import (
	"cmp"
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
	page                *page
	kind, metric, ports *ui.Choice
	note                *widget.Label
	least, most         *ui.Field
	aisles, periods     *ui.Field
	fromToday           *ui.Check
	forget              *widget.Button
	refusals            model.Problems
	refused             *ui.ProblemList
	limits, refusal     *fyne.Container
	object              fyne.CanvasObject
}

func newOptions(p *page) *options {
	o := &options{page: p, note: ui.Note(""), refused: ui.NewProblemList(p.ctx.Locate)}
	o.kind = ui.NewChoice([]string{text.T("Place each department freely"), text.T("Group machines into departments"), text.T("Parallel bays")}, o.chooseKind)
	o.metric = ui.NewChoice(entry.Titles(fields.Metrics), func(i int) {
		o.edit(text.T("Change distance"), func(l *model.Layout) { l.Metric = fields.Metrics[i].Value })
	})
	o.ports = ui.NewChoice(entry.Titles(fields.Ports), func(i int) {
		o.edit(text.T("Change inputs and outputs"), func(l *model.Layout) { l.Ports = fields.Ports[i].Value })
	})
	o.least, o.most = o.limitField(0), o.limitField(1)
	o.aisles = o.lengthField(text.T("Change aisle width"), func(l *model.Layout, value float64) { l.AisleWidth = value })
	o.aisles.PlaceHolder = text.T("no aisles")
	o.periods = ui.NewField(func(typed string) error {
		count, err := text.TypedWhole(typed, 1, model.MaxLayoutPeriods)
		if err == nil {
			o.edit(text.T("Change periods"), func(l *model.Layout) { edit.SetPeriods(l, count) })
		}
		return err
	})
	o.fromToday = ui.NewCheck(text.T("Moves away from it cost too"), func(on bool) {
		o.edit(text.T("Start from today's layout"), func(l *model.Layout) { l.FromExisting = on })
	})
	o.forget = widget.NewButton(text.T("Remove today's layout"), func() {
		o.edit(text.T("Remove today's layout"), arrange.RemoveToday)
	})
	o.limits = ui.Form(ui.Row(text.T("Narrowest (m)"), o.least), ui.Row(text.T("Widest (m)"), o.most))
	o.refusal = ui.Section(text.T("These do not combine"), o.refused)
	o.object = ui.Scrolling(
		ui.Section(text.T("Arrangement"), o.kind, o.note, o.limits),
		ui.Section(text.T("Transport"), ui.Form(ui.Row(text.T("Distance"), o.metric), ui.Row(text.T("In and out"), o.ports), ui.Row(text.T("Aisles (m)"), o.aisles), ui.Row(text.T("Periods"), o.periods))),
		o.refusal,
		ui.Section(todayTitle.String(), widget.NewButton(text.T("Enter or change it"), func() { p.editingToday = false; p.toggleToday() }), o.fromToday, o.forget))
	return o
}

func (o *options) edit(name string, change func(*model.Layout)) {
	o.page.ctx.Doc.Edit(name, func(p *model.Project) {
		entry.Begin(p, model.StudyLayout)
		change(p.Layout)
	})
}

func (o *options) lengthField(name string, set func(*model.Layout, float64)) *ui.Field {
	return ui.NewField(func(typed string) error {
		value, err := text.TypedBetween(cmp.Or(typed, "0"), 0, farthest)
		if err == nil {
			o.edit(name, func(l *model.Layout) { set(l, value) })
		}
		return err
	})
}

func (o *options) limitField(which int) *ui.Field {
	return o.lengthField(text.T("Change width limit"), func(l *model.Layout, value float64) {
		if limits := arrange.Limits(l); limits != nil {
			*limits[which] = value
		}
	})
}

func (o *options) chooseKind(kind int) {
	extent, _ := o.page.saved.project.Floor.Extent()
	o.edit(text.T("Change arrangement"), func(l *model.Layout) { arrange.SetScheme(l, arrange.Scheme(kind), extent.H) })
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
	o.metric.SetIndex(entry.IndexOf(fields.Metrics, study.Metric))
	o.ports.SetIndex(entry.IndexOf(fields.Ports, study.Ports))
	aisles := ""
	if study.AisleWidth > 0 {
		aisles = plain(study.AisleWidth)
	}
	o.aisles.SetValue(aisles)
	o.periods.SetValue(plain(float64(study.PeriodCount())))
	o.fromToday.SetValue(study.FromExisting)
	ui.SetEnabled(o.fromToday, study.Existing != nil)
	ui.SetEnabled(o.forget, study.Existing != nil)
	o.refusals = slices.DeleteFunc(slices.Clone(o.page.ctx.Problems()), func(p model.Problem) bool { return p.Part != model.PartLayout })
	if len(o.refusals) == 0 && len(study.Departments) > 0 {
		o.refusals = solve.Refusals(project, model.StudyLayout)
	}
	o.refused.Set(o.refusals)
	ui.SetVisible(o.refusal, len(o.refusals) > 0)
}
