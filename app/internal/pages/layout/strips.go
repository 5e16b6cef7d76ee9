package layout

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Distance runs between centres, so without shape limits the cheapest layout is a stack of thin strips.
const (
	usualAspect = 3 // the limit on offer
	stripAspect = 6 // a department that is longer than this many widths is a strip
)

func shapeless(d model.Department) bool {
	return d.Area > 0 && d.MaxAspect == 0 && d.MinSide == 0 && !d.Fixed.Set
}

// risksStrips reports whether a department without a shape limit is a strip or, before solving, may become one.
func (p *page) risksStrips() bool {
	saved := p.saved
	switch {
	case p.live != nil || saved.study.Bays != nil: // a bay's width is the limit
		return false
	case saved.plan == nil:
		return slices.ContainsFunc(saved.study.Departments, shapeless)
	}
	return slices.ContainsFunc(saved.period(1).Departments, func(placed model.PlacedDepartment) bool {
		if r := placed.Rect; max(r.W, r.H) <= stripAspect*min(r.W, r.H) {
			return false
		}
		d := saved.study.Department(placed.Name)
		return d != nil && shapeless(*d)
	})
}

// limitShapes gives the usual limit to each department that has none, and solves again where there was a layout.
func (p *page) limitShapes() {
	p.options.edit("Limit shapes", func(l *model.Layout) {
		for i, d := range l.Departments {
			if shapeless(d) {
				l.Departments[i].MaxAspect = usualAspect
			}
		}
	})
	p.ctx.Status("The limits are in the column Max. ratio of the Departments page.")
	if p.saved.plan != nil && !p.bar.Running() {
		p.Solve()
	}
}
