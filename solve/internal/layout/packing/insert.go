package packing

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// style varies how a department is put back, so that the same hole is not always filled the same way.
type style struct {
	corner bool                        // only in the corners of spaces, which leaves no slivers
	width  float64                     // if above 0, as near to this width as fits; else the best of the extremes
	aim    model.Optional[model.Point] // as near as can be to this point, whatever the flows say
	aloof  bool                        // at the full gap from those that are rated X
}

// scratch is memory that is reused from one insertion to the next.
type scratch struct {
	spaces, own, near, walls []model.Rect
	pulls                    []geom.Pull
	trial                    []aisles.Access
	nearby                   []neighbour
}

// insertion is the search for one department's best place.
type insertion struct {
	*Packer
	style
	index      int
	department *problem.Department
	target     model.Point // the best centre on an empty floor
	hull       model.Rect  // of the others, if the envelope is the objective
	best       model.Rect
	bestTurn   int
	bestCost   float64
}

// place returns the best rectangle for department i in the free spaces that costs less than limit.
func (p *Packer) place(i int, how style, limit float64) (r model.Rect, turn int, ok bool) {
	in := insertion{Packer: p, style: how, index: i, department: &p.study.Departments[i], bestCost: limit}
	in.gatherPulls()
	start := in.department.Start
	mayMove := start == nil || p.mayMove()
	switch least := in.department.Least(); {
	case !mayMove:
	case p.study.PackingOnly:
		in.slide()
	default:
		for _, space := range in.ownSpaces() {
			if least.Holds(space) && in.bound(space, least.Side, least.Side) < in.bestCost {
				in.trySpace(space)
			}
		}
	}
	for _, home := range in.department.Homes {
		if !how.aim.Set && mayMove {
			in.tryHome(home.Rect, home.Turn)
		}
	}
	if start != nil && p.study.MaxMoves.Set && (!how.aim.Set || !mayMove) {
		if p.settling {
			in.bestCost = math.Inf(1)
		}
		in.tryHome(start.Rect, start.Rotation)
	}
	return in.best, in.bestTurn, in.best.W > 0
}

func (in *insertion) tryHome(r model.Rect, turn int) {
	if in.turn = turn; !in.department.Sided {
		in.turn = 0
	}
	if s := in.study; s.Fits(in.index, r, in.turn) && aisles.Suit(s, r, in.aisles) && !clashes(s, in.rects, in.turns, in.index, r, in.turn) {
		in.consider(r, r)
	}
	in.turn = 0
}

func (in *insertion) gatherPulls() {
	in.pulls = in.pulls[:0]
	if in.study.Envelope {
		in.hull = geom.Hull(in.rects)
	}
	if in.aim.Set {
		in.target, in.bestCost = in.aim.Value, math.Inf(1)
		return
	}
	if in.ports != nil {
		in.pulls = in.ports.Pulls(in.ports.Pulls(in.pulls, in.index, problem.Input), in.index, problem.Output)
	} else {
		for _, link := range in.department.Links {
			if in.placed[link.To] && !in.study.Envelope {
				in.pulls = append(in.pulls, geom.Pull{At: in.centres[link.To], Weight: link.Weight, End: link.To})
			}
		}
	}
	if in.target = geom.Median(in.pulls, in.step.focus); in.hull.W > 0 {
		in.target = in.hull.Centre()
	} else if in.study.Spine && in.random.IntN(2) == 0 {
		in.target.Y = 0
	}
}

// ownSpaces returns the free spaces cut down to the department's zone and cleared of its separations.
func (in *insertion) ownSpaces() []model.Rect {
	d := in.department
	if d.Zone == "" && len(d.Apart)+len(d.Shuns) == 0 {
		return in.spaces
	}
	least := d.Least()
	in.own = in.own[:0]
	for _, space := range in.spaces {
		if d.Zone == "" {
			in.own = append(in.own, space)
			continue
		}
		for _, zone := range d.Spaces {
			if m := geom.Meet(space, zone); least.Holds(m) && !geom.WithinAny(m, in.own) {
				in.own = append(in.own, m)
			}
		}
	}
	for _, rule := range d.Apart {
		if in.placed[rule.To] {
			in.keepClear(in.rects[rule.To], rule.Weight, least)
		}
	}
	for _, link := range d.Shuns {
		if in.aloof && in.placed[link.To] {
			in.keepClear(in.study.RectOf(link.To, in.rects), in.study.ShunGap, least)
		}
	}
	return in.own
}

// keepClear carves out a staircase that covers all within a distance of r. Its one step lies at random on the true
// rim, so that over many insertions every allowed place is offered.
func (in *insertion) keepClear(r model.Rect, distance float64, least geom.Least) {
	dx := distance * in.random.Float64()
	dy := distance - dx
	if in.study.Metric == model.Euclidean {
		dy = math.Sqrt(distance*distance - dx*dx)
	}
	for _, reach := range [2]model.Point{{X: distance, Y: dy}, {X: dx, Y: distance}} {
		in.own = geom.Carve(in.own, model.Rect{X: r.X - reach.X, Y: r.Y - reach.Y, W: r.W + 2*reach.X, H: r.H + 2*reach.Y}, least)
	}
}

// bound returns a cost that nothing in a space beats that is at least w wide and h high.
func (in *insertion) bound(space model.Rect, w, h float64) float64 {
	if in.ports != nil && !in.tight && !in.aim.Set {
		return in.reachCost(space)
	}
	if in.tight || (in.study.Metric == model.Euclidean || in.study.Spine) && !in.aim.Set {
		return 0
	}
	return in.pullCost(geom.Nearest(model.Rect{X: space.X + w/2, Y: space.Y + h/2, W: space.W - w, H: space.H - h}, in.target))
}

func (in *insertion) pullCost(centre model.Point) float64 {
	if len(in.pulls) == 0 {
		return tieBreak * geom.Manhattan(centre, in.target)
	}
	if in.study.Metric != model.Euclidean {
		return geom.PullCost(in.pulls, centre)
	}
	cost := 0.0
	for _, p := range in.pulls {
		cost += p.Weight * in.study.Distance(p.At, centre)
	}
	return cost
}

func touching(into, rects []model.Rect, space model.Rect) []model.Rect {
	for _, r := range rects {
		if geom.Near(r, space, 0) {
			into = append(into, r)
		}
	}
	return into
}

func (in *insertion) trySpace(space model.Rect) {
	d := in.department
	if in.near = touching(in.near[:0], in.aisles, space); len(in.near) == 0 && in.router != nil {
		return
	}
	if d.Wall {
		in.walls = touching(in.walls[:0], in.study.Walls, space)
	}
	for _, shape := range d.Shapes {
		fit, ok := d.Fit(shape, space.W, space.H)
		if !ok {
			continue
		}
		widths := [3]float64{fit.MinW, fit.MaxW, geom.Clamp(math.Sqrt(d.Area), fit.MinW, fit.MaxW)}
		if in.width > 0 && !d.Wall { // a wall and an aisle at once may need an extreme shape
			in.tryShape(space, geom.Clamp(in.width, fit.MinW, fit.MaxW))
			continue
		}
		for k, w := range widths {
			if !slices.Contains(widths[:k], w) {
				in.tryShape(space, w)
			}
		}
	}
}

func (in *insertion) tryShape(space model.Rect, w float64) {
	h := in.department.Area / w
	corners := geom.Corners(space, w, h)
	if !in.department.Wall {
		in.tryAlongAisles(space, corners, w, h)
		return
	}
	for _, wall := range in.walls {
		for _, side := range geom.Beside(wall, w, h, min(problem.WallContact*in.side, wall.W+wall.H)) {
			if m := geom.Meet(side, corners); geom.Exists(m) {
				in.tryAlongAisles(space, m, w, h)
			}
		}
	}
}

func (in *insertion) tryAlongAisles(space, corners model.Rect, w, h float64) {
	if in.router == nil {
		in.tryCorners(space, corners, w, h)
	}
	for _, aisle := range in.near {
		for _, side := range geom.Beside(aisle, w, h, in.study.AisleWidth) {
			if m := geom.Meet(side, corners); geom.Exists(m) {
				in.tryCorners(space, m, w, h)
			}
		}
	}
}

// tryCorners considers the best rectangle whose top left corner lies in corners.
func (in *insertion) tryCorners(space, corners model.Rect, w, h float64) {
	p := geom.Nearest(corners, model.Point{X: in.target.X - w/2, Y: in.target.Y - h/2})
	if in.corner {
		p = model.Point{X: nearerEnd(p.X, corners.X, corners.W), Y: nearerEnd(p.Y, corners.Y, corners.H)}
	}
	in.consider(space, model.Rect{X: p.X, Y: p.Y, W: w, H: h})
}

func nearerEnd(v, start, length float64) float64 {
	if length > 0 && v-start > length/2 {
		return start + length
	}
	return start
}

func (in *insertion) consider(space, r model.Rect) {
	var cost float64
	switch {
	case in.aim.Set:
		cost = in.pullCost(r.Centre())
	case in.tight:
		cost = in.waste(space, r) + tieBreak*geom.Manhattan(r.Centre(), in.target)
	case in.study.Envelope:
		cost = in.pullCost(r.Centre()) + geom.Area(geom.Extend(in.hull, r)) - geom.Area(in.hull)
	case in.ports != nil && len(in.pulls) > 0:
		cost = in.costOfPorts(r) + in.study.ShunCost(in.index, r, in.rects)
	default:
		cost = in.pullCost(r.Centre()) + in.department.MoveCost(r)
		if in.ways != nil && cost < in.bestCost && len(in.pulls) > 0 {
			cost = in.costAlongAisles(r)
		} else if in.study.Plots != nil && len(in.pulls) > 0 {
			cost = in.costAcrossPlots(r)
		}
		cost += in.study.ShunCost(in.index, r, in.rects)
	}
	if cost < in.bestCost {
		in.best, in.bestTurn, in.bestCost = r, in.turn, cost
	}
}

func (in *insertion) costAcrossPlots(r model.Rect) float64 {
	cost, centre := in.department.MoveCost(r), r.Centre()
	plot := in.study.PlotAt(centre)
	for _, p := range in.pulls {
		cost += p.Weight * in.study.Across(centre, plot, p.At, in.plots[p.End])
	}
	return cost
}

func (in *insertion) costAlongAisles(r model.Rect) float64 {
	cost := in.department.MoveCost(r)
	in.trial = in.ways.Department(in.trial[:0], r)
	for _, p := range in.pulls {
		cost += p.Weight * in.ways.Distance(in.trial, in.accesses[p.End])
	}
	return cost
}

// waste rates a place where room is short: best is one that fills a small space from side to side, and takes
// little of an aisle's frontage.
func (in *insertion) waste(space, r model.Rect) float64 {
	waste := geom.Smaller((space.W-r.W)*r.H, (space.H-r.H)*r.W) + smallSpaceFirst*geom.Area(space)
	for _, aisle := range in.near {
		if m := geom.Meet(r, aisle); geom.Exists(m) {
			waste += frontageWorth * (m.W + m.H) * in.side
		}
	}
	return waste
}
