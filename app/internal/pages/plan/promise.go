package plan

import (
	"context"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

var promisedName = text.NewCode("plan_with_order", "With %s")

func (p *page) askPromise() {
	products := entry.ProductNames(p.shown.project)
	product, release := products[0], max(1, p.shown.today())
	question := entry.NewQuestion(p.ctx)
	question.Add("Product", ui.NewChoice(products, func(index int) { product = products[index] }))
	entry.Ask(question, p.shown.whenLabel("It can start"), entry.FirstPeriod, &release)
	question.Show("When could we deliver?", "Find the date", "This looks for room for one more order in the plan shown.", func() error {
		p.promise(product, release)
		return nil
	})
}

func (p *page) promise(product string, release int) {
	plan := p.shown.plan
	p.bar.Run("Looking for room", 1, func(ctx context.Context, project *model.Project, options solve.Options) (func(), error) {
		options.From, options.Time = plan, 0 // without a time limit it answers at once
		offer, err := solve.Promise(ctx, project, options, product, release)
		return func() {
			p.ctx.Doc.Edit("Find a delivery date", func(project *model.Project) {
				edit.Annotate(project, plan, func(saved *model.Plan) { saved.Promise = &offer.Promise })
			})
			p.showOffer(offer)
		}, err
	})
}

func (r *review) promised(end model.Optional[int]) string {
	if !end.Set {
		return "No room"
	}
	return ui.Sentence(r.endLabel(end.Value))
}

func promiseFigures(r *review) []ui.Figure {
	if r.plan == nil || r.plan.Promise == nil {
		return nil
	}
	promise := r.plan.Promise
	return []ui.Figure{{Name: "Product", Value: promise.Product},
		{Name: "As planned", Value: r.promised(promise.Undisturbed)}, {Name: "With moves", Value: r.promised(promise.Rearranged)}}
}

func (p *page) showOffer(offer solve.Offer) {
	var dismiss func()
	card := func(title string, end model.Optional[int], note string, rearranged bool) fyne.CanvasObject {
		accept := widget.NewButton("Add the order", func() {
			dismiss()
			p.acceptOffer(offer, rearranged)
		})
		ui.SetEnabled(accept, end.Set)
		date := ui.Heading(p.shown.promised(end))
		date.SizeName = theme.SizeNameSubHeadingText
		return ui.Card(ui.Inset(8, 8, container.NewBorder(nil, accept, nil, nil, ui.Column(0, ui.Caption(title), date, ui.Note(note)))))
	}
	promise := offer.Promise
	cards := container.NewGridWithColumns(2,
		card("Disturbing nothing", promise.Undisturbed, "Every other order keeps its place and time.", false),
		card("If unstarted orders may move", promise.Rearranged, movedNote(promise.Moved), true))
	dismiss = p.ctx.Dialog("One more "+promise.Product+" could be finished", cards, fyne.NewSize(620, 0), ui.Primary("Close", nil, nil))
}

func movedNote(moved []string) string {
	const mostNamed = 6
	if len(moved) == 0 {
		return "Moving other orders gains nothing."
	}
	names := strings.Join(moved[:min(mostNamed, len(moved))], ", ")
	if len(moved) > mostNamed {
		names += " and more"
	}
	return canvas.Count(len(moved), "order") + " would move: " + names + "."
}

func (p *page) acceptOffer(offer solve.Offer, rearranged bool) {
	err := p.ctx.Doc.TryEdit("Add promised order", func(project *model.Project) error {
		plan, err := offer.Accept(project, rearranged)
		edit.AddNamedPlan(project, plan, promisedName.With(offer.Order.ID))
		return err
	})
	if err != nil {
		p.ctx.Error("The order cannot be added", err)
		return
	}
	p.reveal(offer.Order.ID)
}
