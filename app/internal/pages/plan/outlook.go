package plan

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

var reluctances = []solve.Reluctance{solve.ChangeLeast, solve.ChangeLittle, solve.ChangeFreely}

// The preferences that keep how to replan. Frozen periods are kept for each unit of time, as 5 days are not 5 weeks.
const (
	reluctanceKey = "advanced.reluctance"
	frozenKey     = "advanced.frozen."
)

// outlook is the side panel that keeps a plan alive: today and what happened, delay risk, and delivery dates.
type outlook struct {
	page   *page
	spread float64 // share of a step's duration, for products without spreads of their own

	today, freeze, spreadField *ui.Field
	reluctance                 *ui.Choice
	freezeLabel                *widget.Label
	standing, risk             *ui.Figures
	promise                    *ui.Figures
	needPlan                   []fyne.Disableable
	object                     *container.Scroll
}

func newOutlook(p *page) *outlook {
	o := &outlook{page: p, spread: solve.DefaultSpread, standing: ui.NewFigures(), risk: ui.NewFigures(), promise: ui.NewFigures()}
	kept := fyne.CurrentApp().Preferences()
	o.reluctance = ui.NewChoice([]string{text.T("Only what must"), text.T("Little"), text.T("Freely")}, func(index int) { kept.SetInt(reluctanceKey, index) })
	o.reluctance.SetIndex(min(max(0, kept.IntWithFallback(reluctanceKey, slices.Index(reluctances, solve.ChangeLittle))), len(reluctances)-1))
	o.today = ui.NewField(o.typeToday)
	o.today.PlaceHolder = text.T("Period or date")
	o.spreadField = ui.NewField(func(typed string) error {
		percent, err := text.TypedBetween(typed, 0, 500)
		if err == nil {
			o.spread = percent / 100
		}
		return err
	})
	o.freeze = ui.NewField(o.typeFrozen)
	o.freezeLabel = widget.NewLabel("")
	o.freeze.PlaceHolder = text.T("none")
	o.freeze.LeaveOnEnter()
	o.today.LeaveOnEnter()
	o.spreadField.LeaveOnEnter()
	o.spreadField.SetValue(text.Plain(100 * o.spread))
	now := ui.NewToolButton(ui.Icon("calendar"), text.T("Make the period shown today"), func() {
		if err := p.setToday(p.look.Period); err != nil {
			p.ctx.Error(text.T("Today cannot be set"), err)
		}
	})
	o.needPlan = []fyne.Disableable{o.today, now}
	button := func(label string, tapped func()) *widget.Button {
		b := widget.NewButton(label, tapped)
		o.needPlan = append(o.needPlan, b)
		return b
	}
	pair := func(left, right fyne.CanvasObject) fyne.CanvasObject {
		return container.NewGridWithColumns(2, left, right)
	}
	keeping := ui.Form(ui.Row(text.T("Replan changes"), o.reluctance))
	keeping.Objects = append(keeping.Objects, o.freezeLabel, o.freeze)
	o.object = ui.Scrolling(
		ui.Section(text.T("Replan from today"), ui.Note(text.T("Set today and record what happened. What stands on the floor stays.")),
			ui.Form(ui.Row(text.T("Today"), container.NewBorder(nil, nil, nil, now, o.today))), o.standing,
			pair(button(text.T("What happened…"), p.askEvent), button(text.T("New order list…"), p.askOrderList)),
			keeping),
		ui.Section(text.T("Delay risk"), ui.Note(text.T("Play the plan many times with steps that run long. A product's own spreads come first.")),
			ui.Form(ui.Row(text.T("Spread of a step, in %%"), o.spreadField)),
			pair(button(text.T("Simulate"), p.simulate), button(text.T("Plan with buffers"), p.planWithBuffers)), o.risk),
		ui.Section(text.T("A new order"), button(text.T("When could we deliver?"), p.askPromise), o.promise))
	return o
}

func (o *outlook) typeToday(typed string) error {
	today, err := fields.Blank(fields.FirstPeriod).Read(entry.Typed(entry.EnvOf(o.page.ctx.Doc.Project()), typed))
	if err != nil {
		return err
	}
	return o.page.setToday(today)
}

func (o *outlook) typeFrozen(typed string) error {
	frozen, err := fields.Blank(fields.Whole(0, model.MaxPeriods)).Read(entry.Typed(entry.EnvOf(o.page.ctx.Doc.Project()), typed))
	if err == nil {
		fyne.CurrentApp().Preferences().SetInt(frozenKey+o.page.shown.timeline.Unit(), frozen)
		o.freeze.SetValue(strings.TrimSpace(typed))
	}
	return err
}

// frozen returns how many periods are frozen, from today on.
func (o *outlook) frozen() int {
	return min(max(0, fyne.CurrentApp().Preferences().Int(frozenKey+o.page.shown.timeline.Unit())), model.MaxPeriods)
}

func (o *outlook) refresh() {
	r := o.page.shown
	o.freeze.SetValue(fields.Blank(fields.Whole(0, model.MaxPeriods)).Show(entry.EnvOf(r.project), o.frozen()).String())
	ui.SetLabel(o.freezeLabel, text.T("Frozen %s", text.Unit(r.timeline.Unit()).Many))
	for _, control := range o.needPlan {
		ui.SetEnabled(control, r.plan != nil && !r.live)
	}
	if today := r.today(); today == 0 {
		o.today.SetValue("")
		o.standing.Set()
	} else {
		o.today.SetValue(fields.FirstPeriod.Show(entry.EnvOf(r.project), today).String())
		o.standing.Set(standingFigures(r)...)
	}
	o.risk.Set(ui.FiguresOf(r.result().RiskFigures())...)
	o.promise.Set(promiseFigures(r)...)
	o.object.Content.Refresh()
}

func (r *review) today() int { return edit.AssemblyOf(r.project).Today }

func standingFigures(r *review) []ui.Figure {
	standing := lists.Count(r.byStart, func(s model.Stay) bool { return s.Order.Started && s.Order.NeedsFloor() && s.Leaves() >= r.today() })
	return []ui.Figure{{Name: text.T("That is"), Value: r.timeline.Label(r.today())}, {Name: text.T("Orders on the floor"), Value: strconv.Itoa(standing)}}
}
