package solving

import (
	"context"
	"errors"
	"log"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// obstacles lists what keeps the solver from starting.
func (b *Bar) obstacles() model.Problems {
	p := b.ctx.Doc.Project()
	missing := func(part model.Part, message string) model.Problems {
		return model.Problems{{Kind: model.FaultMissing, Part: part, Index: -1, Message: message}}
	}
	switch {
	case b.study == model.StudyLayout && (p.Layout == nil || len(p.Layout.Departments) == 0):
		return missing(model.PartDepartment, text.T("there is none yet; add the departments to arrange"))
	case b.study == model.StudyAssembly && p.Assembly == nil:
		return missing(model.PartProduct, text.T("there is none yet; draw what you build"))
	case b.study == model.StudyAssembly && !HasWork(p):
		return missing(model.PartOrder, text.T("there is none yet; list what is to be built"))
	}
	if problems := p.ValidateStudy(b.study); len(problems) > 0 {
		return problems
	}
	return solve.Refusals(p, b.study)
}

// HasWork reports whether an assembly study has orders, or products to fill the hall with.
func HasWork(p *model.Project) bool {
	return p.Assembly != nil && (len(p.Assembly.Orders) > 0 ||
		slices.ContainsFunc(p.Assembly.Products, func(product model.Product) bool { return product.Fill }))
}

func (b *Bar) showFailure(err error) {
	var problems model.Problems
	switch noPlan, isNoPlan := errors.AsType[*solve.NoPlanError](err); {
	case isNoPlan:
		b.showNoPlan(noPlan)
	case errors.As(err, &problems):
		b.showProblems(text.T("This cannot be solved as it stands"), "", problems)
	case errors.Is(err, context.Canceled):
		b.ctx.Status(text.T("Stopped before there was a result."))
	case errors.Is(err, solve.ErrInternal):
		log.Print(err)
		cause, _, _ := strings.Cut(err.Error(), "\n") // the rest is a stack trace
		b.ctx.Inform(text.T("The solver stopped"), ui.Sentence(cause)+".\n\n"+text.T("Your project is unchanged. Another method or seed "+
			"under Advanced may work. Help > About names the log that holds the details."))
	default:
		b.ctx.Error(text.T("The solver stopped"), err)
	}
}

func (b *Bar) showNoPlan(failure *solve.NoPlanError) {
	title, advice := text.T("No plan was found in time"), text.T("One may still exist. Allow more time under Advanced, or ease a rule.")
	if failure.Proven {
		title, advice = text.T("No plan is possible"), text.T("This is proven, so more time will not help.")
	} else if failure.Verdict != "" {
		title, advice = text.T("There is no plan as things stand"), ui.Sentence(failure.Verdict)+"."
	}
	b.ctx.Status(title + ".")
	if failure.SoftDue == nil {
		b.showProblems(title, advice, failure.Reasons)
		return
	}
	b.showProblems(title, advice+" "+text.T("There is a plan if orders may be late."), failure.Reasons,
		ui.Action{Label: text.T("Allow late orders and show it"), Do: func() { b.acceptSoftDue(*failure.SoftDue) }})
}

func (b *Bar) acceptSoftDue(plan model.Plan) {
	b.ctx.Doc.Edit(text.T("Allow late orders"), func(p *model.Project) { edit.AllowLateOrders(p, plan) })
}

// showProblems lists problems in a dialog; a click on one goes to its place.
func (b *Bar) showProblems(title, advice string, problems model.Problems, offers ...ui.Action) {
	var dismiss func()
	list := ui.NewProblemList(func(problem model.Problem) {
		dismiss()
		b.ctx.Locate(problem)
	})
	list.Set(problems)
	if len(problems) > 0 {
		advice += " " + text.T("Click a line to go to its place.")
	}
	dismiss = b.ctx.Offer(title, ui.Limited(fyne.NewSize(560, 340), ui.Column(4, ui.Note(ui.Sentence(advice)), list)),
		append([]ui.Action{{Label: text.T("Close")}}, offers...)...)
}
