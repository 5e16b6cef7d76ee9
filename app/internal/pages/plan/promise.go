package plan

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

func (p *page) askPromise() {
	release, question := max(1, p.shown.today()), entry.NewQuestion(p.ctx)
	pattern := p.askPattern(question)
	entry.Ask(question, p.shown.whenLabel(text.T("It can start")), fields.FirstPeriod, &release)
	question.Show(text.T("When could we deliver?"), text.T("Find the date"), text.T("This looks for room for one more order in the plan shown."), func() error {
		like, err := pattern()
		if err == nil {
			p.promise(like, release)
		}
		return err
	})
}

func (p *page) promise(like model.Order, release int) {
	plan := p.shown.plan
	p.bar.Run(text.T("Looking for room"), 1, func(ctx context.Context, project *model.Project, options solve.Options) (func(), error) {
		options.From, options.Time = plan, 0 // without a time limit it answers at once
		offer, err := solve.PromiseLike(ctx, project, options, like, release)
		return func() {
			p.ctx.Doc.Edit(text.T("Find a delivery date"), func(project *model.Project) { edit.KeepPromise(project, plan, offer.Promise) })
			p.showOffer(offer)
		}, err
	})
}

func promiseFigures(r *review) (list []ui.Figure) {
	if r.plan == nil || r.plan.Promise == nil {
		return nil
	}
	list = []ui.Figure{{Name: text.T("Product"), Value: r.plan.Promise.Product}}
	if like := r.plan.Promise.Like; like != "" {
		list[0] = ui.Figure{Name: text.T("Built like"), Value: like}
	}
	answers := figures.Promise(r.project, r.plan.Promise)
	for row := range answers.Rows {
		list = append(list, ui.Figure{Name: answers.Row(row)[0].Text, Value: answers.Row(row)[1].String()})
	}
	return list
}

func (p *page) showOffer(offer solve.Offer) {
	var dismiss func()
	answers := figures.Promise(p.shown.project, &offer.Promise)
	card := func(answer []figures.Value, note string, rearranged bool) fyne.CanvasObject {
		accept := widget.NewButton(text.T("Add the order"), func() {
			dismiss()
			p.acceptOffer(offer, rearranged)
		})
		ui.SetEnabled(accept, answer[1].Unit == figures.Period)
		date := ui.Heading(text.Sentence(answer[1].String()))
		if answer[1].Unit == figures.Period {
			date.Text = text.Sentence(p.shown.schedule.EndLabel(int(answer[1].Number)))
		}
		date.SizeName = theme.SizeNameSubHeadingText
		return ui.Card(ui.Inset(8, 8, container.NewBorder(nil, accept, nil, nil, ui.Column(0, ui.Caption(answer[0].Text), date, ui.Note(note)))))
	}
	promise := offer.Promise
	cards := container.NewGridWithColumns(2,
		card(answers.Row(0), text.T("Every other order keeps its place and time."), false),
		card(answers.Row(1), movedNote(promise.Moved), true))
	dismiss = p.ctx.Dialog(text.T("When could we deliver?"), ui.Column(4, ui.Note(answers.About), cards), fyne.NewSize(620, 0), ui.Primary(text.T("Close"), nil, nil))
}

func movedNote(moved []string) string {
	if len(moved) == 0 {
		return text.T("Moving other orders gains nothing.")
	}
	return text.N(len(moved), "%d order would move: %s.", "%d orders would move: %s.", len(moved), figures.Some(moved))
}

func (p *page) acceptOffer(offer solve.Offer, rearranged bool) {
	err := p.ctx.Doc.TryEdit(text.T("Add promised order"), func(project *model.Project) error { return edit.AcceptOffer(project, offer, rearranged) })
	if err != nil {
		p.ctx.Error(text.T("The order cannot be added"), err)
		return
	}
	p.reveal(offer.Order.ID)
}
