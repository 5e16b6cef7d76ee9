package plan

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

var (
	reluctances      = []solve.Reluctance{solve.ChangeLeast, solve.ChangeLittle, solve.ChangeFreely}
	reluctanceTitles = []string{"Only what must", "Little", "Freely"}
)

// outlook is the side panel that keeps a plan alive: today and what happened, delay risk, and delivery dates.
type outlook struct {
	page   *page
	spread float64 // share of a step's duration, for products without spreads of their own

	today, spreadField *ui.Field
	reluctance         *ui.Choice
	standing, risk     *ui.Figures
	promise            *ui.Figures
	needPlan           []fyne.Disableable
	object             *container.Scroll
}

func newOutlook(p *page) *outlook {
	o := &outlook{page: p, spread: solve.DefaultSpread, reluctance: ui.NewChoice(reluctanceTitles, nil),
		standing: ui.NewFigures(), risk: ui.NewFigures(), promise: ui.NewFigures()}
	o.reluctance.SetIndex(slices.Index(reluctances, solve.ChangeLittle))
	o.today = ui.NewField(o.typeToday)
	o.today.PlaceHolder = "Period or date"
	o.spreadField = ui.NewField(func(text string) error {
		percent, err := ui.ParseNumber(text, "the spread", 0, 500)
		if err == nil {
			o.spread = percent / 100
		}
		return err
	})
	o.today.LeaveOnEnter()
	o.spreadField.LeaveOnEnter()
	o.spreadField.SetValue(entry.Format(100 * o.spread))
	now := ui.NewToolButton(ui.Icon("calendar"), "Make the period shown today", func() {
		if err := p.setToday(p.look.Period); err != nil {
			p.ctx.Error("Today cannot be set", err)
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
	o.object = ui.Scrolling(
		ui.Section("Replan from today", ui.Note("Set today and record what happened. What stands on the floor stays."),
			ui.Form(ui.Row("Today", container.NewBorder(nil, nil, nil, now, o.today))), o.standing,
			pair(button("What happened…", p.askEvent), button("New order list…", p.askOrderList)),
			ui.Form(ui.Row("Change the rest", o.reluctance)), button("Replan", p.replan)),
		ui.Section("Delay risk", ui.Note("Play the plan many times with steps that run long. A product's own spreads come first."),
			ui.Form(ui.Row("Spread of a step, in %", o.spreadField)),
			pair(button("Simulate", p.simulate), button("Plan with buffers", p.planWithBuffers)), o.risk),
		ui.Section("A new order", button("When could we deliver?", p.askPromise), o.promise))
	return o
}

func (o *outlook) typeToday(text string) error {
	today, err := entry.Blank(entry.FirstPeriod).Read(entry.Typed(entry.EnvOf(o.page.ctx.Doc.Project()), text))
	if err != nil {
		return err
	}
	return o.page.setToday(today)
}

func (o *outlook) refresh() {
	r := o.page.shown
	for _, control := range o.needPlan {
		ui.SetEnabled(control, r.plan != nil && !r.live)
	}
	if today := r.today(); today == 0 {
		o.today.SetValue("")
		o.standing.Set()
	} else {
		o.today.SetValue(strconv.Itoa(today))
		o.standing.Set(standingFigures(r)...)
	}
	o.risk.Set(riskFigures(r)...)
	o.promise.Set(promiseFigures(r)...)
	o.object.Content.Refresh()
}

func (r *review) today() int {
	if r.project.Assembly == nil {
		return 0
	}
	return r.project.Assembly.Today
}

func standingFigures(r *review) []ui.Figure {
	standing := 0
	for _, stay := range r.byStart {
		if stay.Order.Started && stay.Planned.End >= r.today() {
			standing++
		}
	}
	return []ui.Figure{{Name: "That is", Value: r.timeline.Label(r.today())}, {Name: "Orders on the floor", Value: strconv.Itoa(standing)}}
}
