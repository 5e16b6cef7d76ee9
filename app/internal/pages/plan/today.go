package plan

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Today's hall takes the place of the plan while there is none, or when it is asked for.

func hasBegun(project *model.Project) bool {
	return slices.ContainsFunc(edit.AssemblyOf(project).Orders, func(o model.Order) bool { return o.Started && o.Open() && o.NeedsFloor() })
}

func (p *page) showsHall(project *model.Project) bool {
	return p.live == nil && (p.askedForHall || p.plans.Index() < 0) && hasBegun(project)
}

func (p *page) toggleHall() {
	p.askedForHall = p.shown.hall == nil && p.plans.Index() >= 0 && hasBegun(p.shown.project)
	p.player.Pause()
	p.Refresh()
}

func (p *page) hallReview(project *model.Project) *review {
	if p.shown.hall != nil && p.shown.project == project {
		return p.shown
	}
	hall := edit.TodaysHall(project, p.turns)
	r := &review{project: project, index: -1, hall: hall}
	r.report.Violations = hall.Conflicts()
	return r.prepared(canvas.NewSchedule(hall.Project, hall.Plan))
}

// withoutStepZones lets a grip hold an order for its whole stay: a begun order has one place.
func withoutStepZones(product *model.Product) *model.Product {
	plain := *product
	plain.Areas = []model.Area{product.Areas[0]}
	plain.Areas[0].StepZones = nil
	return &plain
}

// place records where an order was dropped, and asks when it began if that is not known.
func (p *page) place(order model.PlannedOrder) {
	spot, listed := p.shown.hall.Spot(order), edit.Listed(p.shown.project, order.ID)
	p.turns[order.ID] = spot.Value.Rotation
	if !spot.Set && !listed.Place.Set {
		p.shown = p.reviewOf(-1) // only the tray has changed, and is laid out anew
		p.Refresh()
		return
	}
	p.ctx.Doc.Edit(text.T("Place order"), func(project *model.Project) { edit.Place(project, order.ID, spot) })
	if spot.Set && listed.ActualStart == 0 {
		p.ctx.Post(p.askBegun) // or the release would take the focus from the dialog
	}
}

// askBegun asks which order has begun and when, and then shows it in today's hall to be placed.
func (p *page) askBegun() {
	project := p.shown.project
	var ids []string
	for _, order := range project.Assembly.Orders {
		if order.Open() && !order.Started && len(ids) < mostOffered {
			ids = append(ids, order.ID)
		}
	}
	order, start := ui.NewListEntry(ids), max(1, p.shown.today())
	order.PlaceHolder = text.T("Choose it, or type its id")
	if stay, found := p.selected(); found && stay.Order.ActualStart == 0 {
		order.SetText(stay.Order.ID)
	}
	question := entry.NewQuestion(p.ctx)
	question.Add(text.T("Order"), order)
	entry.Ask(question, p.shown.whenLabel(text.T("It began")), fields.FirstPeriod, &start)
	question.Show(text.T("An order has begun"), text.T("Record"), text.T("Every plan keeps it at the place that you drag it to."), func() error {
		id := strings.TrimSpace(order.Text)
		switch listed := edit.Listed(project, id); {
		case listed == nil || !listed.Open():
			return text.Errorf("there is no open order %s", text.Quote(id))
		case p.shown.today() > 0 && start > p.shown.today():
			return text.Errorf("that is after today, which is %s", p.shown.timeline.Label(p.shown.today()))
		}
		p.askedForHall = p.plans.Index() >= 0
		p.ctx.Doc.Edit(text.T("Record a start"), func(project *model.Project) { edit.Begin(project, id, start) })
		p.choose(id, 0)
		return nil
	})
	if order.Text == "" {
		p.ctx.Window.Canvas().Focus(order)
	}
}

func (p *page) notBegun() {
	if stay, found := p.selected(); found {
		p.ctx.Doc.Edit(text.T("Take back a start"), func(project *model.Project) { edit.Begin(project, stay.Order.ID, 0) })
	}
}

// unplaced returns what today's hall still asks for, with each order as the Other of a question.
func unplaced(project *model.Project) (asked model.Problems) {
	for _, order := range edit.AssemblyOf(project).Orders {
		if edit.LacksPlace(order) {
			asked = append(asked, model.Problem{Other: order.ID, Message: text.T("Where does %s stand?", order.ID)})
		}
	}
	return asked
}

// drawTray adds the ground on which the orders without a place wait to be dragged.
func drawTray(scene *canvas.Scene, view canvas.View, hall *edit.Hall) {
	if len(hall.Unplaced) == 0 {
		return
	}
	box, colour := view.Rect(hall.Tray.Metres(hall.Project.Floor.Scale())), scene.Palette.Warning
	scene.Rect(box, canvas.Paint{Fill: canvas.Alpha(colour, 0.08), Stroke: colour, Dash: 5})
	scene.Add(canvas.Text{Text: text.T("Begun, but not yet placed"), At: canvas.Point{X: box.Right(), Y: box.Y - 9}, Size: 11, Bold: true,
		Align: canvas.Right, Colour: colour})
}

// describe leaves the dates out for today's hall, as they are not planned yet.
func (r *review) describe(id string, period int) []string {
	if r.hall == nil {
		return r.schedule.Describe(id, period)
	}
	order := r.stays[id].Order
	return []string{canvas.Title(order), r.schedule.Measures(order)}
}
