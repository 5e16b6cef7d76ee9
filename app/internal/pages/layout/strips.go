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

// limitShapes gives the usual limit to each department that has none, and solves again where there was a layout.
func (p *page) limitShapes() {
	p.options.edit(text.T("Limit shapes"), arrange.LimitShapes)
	p.ctx.Status(text.T("The limits are in the column Max. ratio of the Departments page."))
	if p.hasPlan() && !p.bar.Running() {
		p.Solve()
	}
}

// planAisles gives the study aisles, and solves again where there was a layout.
func (p *page) planAisles() {
	p.options.edit(text.T("Plan aisles"), func(l *model.Layout) { l.AisleWidth = arrange.UsualAisle })
	p.ctx.Status(text.T("The width of the aisles is on the Options tab."))
	if p.hasPlan() && !p.bar.Running() {
		p.Solve()
	}
}
