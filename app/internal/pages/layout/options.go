package layout

import (
	"cmp"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// The kinds of arrangement, in the order of their list.
const (
	freely = iota
	inGroups
	inBays
)

var kindNotes = []string{
	"Each department goes wherever it serves the flows best.",
	"The rows of the Departments page are machines. Hallplan decides which belong together, and lays out each group.",
	"Departments go into bays of the hall's full depth, served from its top edge.",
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
	o.kind = ui.NewChoice([]string{"Place each department freely", "Group machines into departments", "Parallel bays"}, o.chooseKind)
	o.metric = ui.NewChoice(entry.Titles(entry.Metrics), func(i int) {
		o.edit("Change distance", func(l *model.Layout) { l.Metric = entry.Metrics[i].Value })
	})
	o.ports = ui.NewChoice(entry.Titles(entry.Ports), func(i int) {
		o.edit("Change inputs and outputs", func(l *model.Layout) { l.Ports = entry.Ports[i].Value })
	})
	o.least, o.most = o.limitField(0), o.limitField(1)
	o.aisles = o.numberField("aisle width", func(l *model.Layout, value float64) { l.AisleWidth = value })
	o.aisles.PlaceHolder = "no aisles"
	o.periods = ui.NewField(func(text string) error {
		count, err := ui.ParseWhole(text, "the number of periods", 1, model.MaxLayoutPeriods)
		if err == nil {
			o.edit("Change periods", func(l *model.Layout) { edit.SetPeriods(l, count) })
		}
		return err
	})
	o.fromToday = ui.NewCheck("Moves away from it cost too", func(on bool) {
		o.edit("Start from today's layout", func(l *model.Layout) { l.FromExisting = on })
	})
	o.forget = widget.NewButton("Remove today's layout", func() {
		o.edit("Remove today's layout", func(l *model.Layout) { l.Existing, l.FromExisting = nil, false })
	})
	o.limits = ui.Form(ui.Row("Narrowest (m)", o.least), ui.Row("Widest (m)", o.most))
	o.refusal = ui.Section("These do not combine", o.refused)
	o.object = ui.Scrolling(
		ui.Section("Arrangement", o.kind, o.note, o.limits),
		ui.Section("Transport", ui.Form(ui.Row("Distance", o.metric), ui.Row("In and out", o.ports), ui.Row("Aisles (m)", o.aisles), ui.Row("Periods", o.periods))),
		o.refusal,
		ui.Section(todayTitle, widget.NewButton("Enter or change it", func() { p.editingToday = false; p.toggleToday() }), o.fromToday, o.forget))
	return o
}

func (o *options) edit(name string, change func(*model.Layout)) {
	o.page.ctx.Doc.Edit(name, func(p *model.Project) {
		entry.Begin(p, model.StudyLayout)
		change(p.Layout)
	})
}

func (o *options) numberField(what string, set func(*model.Layout, float64)) *ui.Field {
	return ui.NewField(func(text string) error {
		value, err := ui.ParseNumber(cmp.Or(text, "0"), "the "+what, 0, farthest)
		if err == nil {
			o.edit("Change "+what, func(l *model.Layout) { set(l, value) })
		}
		return err
	})
}

func (o *options) limitField(which int) *ui.Field {
	return o.numberField("width limit", func(l *model.Layout, value float64) {
		if limits := limitsOf(l); limits != nil {
			*limits[which] = value
		}
	})
}

// limitsOf returns the least and the largest width of groups or bays, or nil where there are neither.
func limitsOf(l *model.Layout) []*float64 {
	switch {
	case l.Bays != nil:
		return []*float64{&l.Bays.MinWidth, &l.Bays.MaxWidth}
	case l.Formation != nil:
		return []*float64{&l.Formation.MinSide, &l.Formation.MaxSide}
	}
	return nil
}

// chooseKind starts groups and bays with limits that give a handful of them.
func (o *options) chooseKind(kind int) {
	extent, _ := o.page.saved.project.Floor.Extent()
	o.edit("Change arrangement", func(l *model.Layout) {
		if kind == kindOf(l) {
			return
		}
		total, largest := 0.0, 0.0
		for _, d := range l.Departments {
			total, largest = total+d.Size(), max(largest, d.Size())
		}
		count := math.Max(2, math.Round(math.Sqrt(float64(len(l.Departments)))))
		switch l.Formation, l.Bays = nil, nil; kind {
		case inGroups:
			side := math.Sqrt(max(total/count, largest))
			l.Formation = &model.Formation{MinSide: max(1, math.Floor(side*0.6)), MaxSide: math.Ceil(side * 1.3)}
		case inBays:
			width := max(total/count, largest) / cmp.Or(extent.H, math.Sqrt(total), 1)
			l.Bays = &model.Bays{MinWidth: max(0.5, math.Floor(width*0.7)), MaxWidth: math.Ceil(width * 1.3)}
		}
	})
}

func kindOf(l *model.Layout) int {
	switch {
	case l.Bays != nil:
		return inBays
	case l.Formation != nil:
		return inGroups
	}
	return freely
}

func (o *options) refresh() {
	project := o.page.ctx.Doc.Project()
	study := entry.LayoutOf(project)
	o.kind.SetIndex(kindOf(study))
	ui.SetLabel(o.note, kindNotes[kindOf(study)])
	limits := limitsOf(study)
	if ui.SetVisible(o.limits, limits != nil); limits != nil {
		o.least.SetValue(plain(*limits[0]))
		o.most.SetValue(plain(*limits[1]))
	}
	o.metric.SetIndex(entry.IndexOf(entry.Metrics, study.Metric))
	o.ports.SetIndex(entry.IndexOf(entry.Ports, study.Ports))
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
