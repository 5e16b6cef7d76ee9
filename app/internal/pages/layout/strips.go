package layout

import (
	"slices"

	"github.com/hallplan/hallplan/app/internal/edit/arrange"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// stripAspect is how many times as long as wide a department may be before it counts as a strip.
const stripAspect = 6

// risksStrips reports whether a department without a shape limit is a strip or, before solving, may become one.
func (p *page) risksStrips() bool {
	saved := p.saved
	switch {
	case p.live != nil || saved.study.Bays != nil: // a bay's width is the limit
		return false
	case p.plans.Index() < 0:
		return slices.ContainsFunc(saved.study.Departments, arrange.Shapeless)
	}
	return slices.ContainsFunc(saved.period(1).Departments, func(placed model.PlacedDepartment) bool {
		if r := placed.Rect; max(r.W, r.H) <= stripAspect*min(r.W, r.H) {
			return false
		}
		d := saved.study.Department(placed.Name)
		return d != nil && arrange.Shapeless(*d)
	})
}

func (p *page) limitShapes() {
	p.amend(text.T("Limit shapes"), arrange.LimitShapes, text.T("The limits are in the column Max. ratio of the Departments page."))
}

func (p *page) planAisles() {
	p.amend(text.T("Plan aisles"), arrange.PlanAisles, text.T("The width of the aisles is on the Options tab."))
}

func (p *page) makeRoom() {
	p.amend(text.T("Add clearances and aisles"), arrange.MakeRoom,
		text.T("Clearances are on the Departments page; aisles and the room before doors are on the Options tab."))
}

// amend changes the study, and solves again where there was a layout.
func (p *page) amend(action string, change func(*model.Layout), status string) {
	p.options.edit(action, change)
	p.ctx.Status(status)
	if p.hasPlan() && !p.bar.Running() {
		p.Solve()
	}
}
