package problem

import (
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// WithPlots returns a problem with groups or bays as one in which each department stands within one of some
// rectangles. With own, a plot holds the members of one of the user's groups and no other.
func (p *Problem) WithPlots(plots []model.Rect, own bool) *Problem {
	out := p.clone()
	out.Plots, out.Spine, out.OwnGroups, out.PackingOnly = plots, p.Uses(Bays), own, true
	if out.use(false, Formation, Bays, AlongAisles); out.Metric == model.AlongAisles {
		out.Metric = model.Rectilinear
	}
	return out
}

// PlotAt returns the plot that holds a department's centre, or -1.
func (p *Problem) PlotAt(centre model.Point) int {
	return slices.IndexFunc(p.Plots, func(plot model.Rect) bool { return geom.Within(model.Rect{X: centre.X, Y: centre.Y}, plot) })
}

// Mixes reports whether two departments go against the user's own groups.
func (p *Problem) Mixes(i int, a model.Rect, j int, b model.Rect) bool {
	return p.OwnGroups && p.Together(i, j) != (p.PlotAt(a.Centre()) == p.PlotAt(b.Centre()))
}

// Together reports whether two departments are in the same group of the user's.
func (p *Problem) Together(i, j int) bool {
	return p.Departments[i].Group != "" && p.Departments[i].Group == p.Departments[j].Group
}

// Across returns the length of the way between two points in two plots, of which -1 is none. It runs through the
// centres of both or, in bays, along the spine.
func (p *Problem) Across(a model.Point, plotA int, b model.Point, plotB int) float64 {
	if plotA == plotB {
		return p.Distance(a, b)
	}
	a, outA := p.exit(a, plotA)
	b, outB := p.exit(b, plotB)
	return outA + p.Distance(a, b) + outB
}

func (p *Problem) exit(from model.Point, plot int) (centre model.Point, way float64) {
	if plot < 0 {
		return from, 0
	}
	if centre = p.Plots[plot].Centre(); p.Spine {
		return centre, from.Y
	}
	return centre, p.Distance(from, centre)
}

// PlotHandling returns the cost of the flows with the part inside the plots.
func (p *Problem) PlotHandling(rects []model.Rect) (cost float64) {
	centres := p.Centres(rects)
	plots := slices.Repeat([]int{-1}, len(centres))
	for i := range rects {
		plots[i] = p.PlotAt(centres[i])
	}
	for _, f := range p.Flows {
		cost += f.Weight * p.Across(centres[f.From], plots[f.From], centres[f.To], plots[f.To])
	}
	return cost
}
