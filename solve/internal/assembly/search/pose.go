package search

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// pose is a unit in one choice of variants, mirrored and rotated. Its position is the top left corner of a
// rectangle that holds the cells of all its steps with their margins, and one cell more all round.
type pose struct {
	unit          *unit
	width, height int
	places        []model.Placement // of the unit's areas, from the pose's position
	frame         rect              // of the unit's first area, from the pose's position
	steps         []footprint
	boxes         []box   // of all steps' filled cells, those most likely to fail first
	allowed       bitmap  // where the ground lets it stand through all steps
	exits         []*exit // one for each way out that it needs
	obstacle      obstacle
}

// footprint is a pose in one step.
type footprint struct {
	filled, margin     mask
	boxes, marginBoxes []box
	ring               mask // the cells beside the filled ones
	gained, vacated    mask // against the step before, and the step after
	cells              int
	allowed            bitmap // only for a movable unit
}

// obstacle is the rule that keeps a pose off the empty floor. A later one means that the earlier ones were met.
type obstacle int

const (
	ownAreas obstacle = iota
	tooLarge
	outsideZone
	noClearance
	noPathBeside
	noObstacle
)

// sketch is a pose as plain cells, by area and step, with the frame of the unit's first area at the origin.
type sketch struct {
	areas      []*model.Area
	places     []model.Placement
	real, held [][][]model.Cell // held is what the search keeps free: the real cells, or the reserved ones
	leaving    []model.Cell     // the last filled shape of the first area
	bounds     rect
}

func (u *unit) sketch(turn model.Placement, variants []int) sketch {
	var s sketch
	product := u.kind.product
	turn.X, turn.Y, turn.Variant = 0, 0, variants[0]
	for i, index := range u.areas {
		area, at := &product.Areas[index], turn
		if i > 0 {
			at = product.Attached(area, variants[i], turn)
		}
		steps, held := make([][]model.Cell, product.StepCount()), make([][]model.Cell, product.StepCount())
		var union []model.Cell
		for step := range steps {
			cells := area.Cells(step, at)
			if u.first <= step && step <= u.last {
				steps[step] = cells
			}
			if i == 0 && len(cells) > 0 && u.leaves() {
				s.leaving = cells
			}
			if u.kind.reserved {
				union = append(union, cells...)
			}
		}
		for step := u.first; step <= u.last; step++ {
			if held[step] = steps[step]; u.kind.reserved {
				held[step] = union
			}
			s.bounds = around(s.bounds, held[step], area.Clearance+1)
		}
		s.areas, s.places = append(s.areas, area), append(s.places, at)
		s.real, s.held = append(s.real, steps), append(s.held, held)
	}
	if s.bounds = around(s.bounds, s.leaving, 1); s.bounds.empty() {
		s.bounds = rect{0, 0, 1, 1}
	}
	return s
}

// consistent reports whether the attached areas keep off each other and within their distance.
func (s *sketch) consistent() bool {
	body := frameRect(s.areas[0].FrameAt(s.places[0]))
	for step := range s.real[0] {
		var cells []model.Cell
		for i, area := range s.areas {
			own := s.real[i][step]
			cells = append(cells, own...)
			if i > 0 && area.Within.Set && len(own) > 0 && body.gap(frameRect(area.FrameAt(s.places[i]))) > area.Within.Value {
				return false
			}
		}
		if len(s.areas) > 1 && newPatch(s.bounds, cells).count() < len(cells) {
			return false
		}
	}
	return true
}

func frameRect(r model.CellRect) rect { return rect{r.X, r.Y, r.X + r.W, r.Y + r.H} }

func (r rect) moved(x, y int) rect { return rect{r.x0 + x, r.y0 + y, r.x1 + x, r.y1 + y} }

// gap returns the larger of the clear distances along x and y.
func (r rect) gap(o rect) int { return max(r.x0-o.x1, o.x0-r.x1, r.y0-o.y1, o.y0-r.y1) }

// newPose compiles a unit in a turn, with a variant for each of its areas.
func (u *unit) newPose(site *ground, turn model.Placement, variants []int) *pose {
	s := u.sketch(turn, variants)
	p := &pose{unit: u, width: s.bounds.x1 - s.bounds.x0, height: s.bounds.y1 - s.bounds.y0, obstacle: tooLarge}
	for _, at := range s.places {
		at.X, at.Y = at.X-s.bounds.x0, at.Y-s.bounds.y0
		p.places = append(p.places, at)
	}
	p.frame = frameRect(s.areas[0].FrameAt(p.places[0]))
	if !s.consistent() {
		p.obstacle = ownAreas
	} else if p.width <= site.width && p.height <= site.height {
		p.compileSteps(site, &s)
		p.compileAllowed(site, &s)
		p.exits = u.newExits(site, &s)
	} else if bare := around(rect{}, slices.Concat(slices.Concat(s.real...)...), site.border); site.whole().holds(bare.moved(-bare.x0, -bare.y0)) {
		p.obstacle = noClearance
	}
	return p
}

func (p *pose) compileSteps(site *ground, s *sketch) {
	nothing := newPatch(s.bounds, nil)
	filled := slices.Repeat([]patch{nothing}, len(s.held[0])+2) // with an empty step at both ends
	p.steps = make([]footprint, len(s.held[0]))
	for step := range p.steps {
		margin := nothing
		for i, area := range s.areas {
			own := newPatch(s.bounds, s.held[i][step])
			filled[step+1] = filled[step+1].with(own)
			if area.Clearance > 0 {
				margin = margin.with(own.spread(area.Clearance, area.Clearance))
			}
		}
		p.steps[step].margin, p.steps[step].marginBoxes = site.mask(margin), site.boxes(margin, step)
	}
	for step := range p.steps {
		f, own := &p.steps[step], filled[step+1]
		f.filled, f.boxes, f.cells = site.mask(own), site.boxes(own, step), own.count()
		f.ring = site.mask(own.ring())
		f.gained, f.vacated = site.mask(own.without(filled[step])), site.mask(own.without(filled[step+2]))
		p.boxes = append(p.boxes, f.boxes...)
	}
	slices.SortStableFunc(p.boxes, largerBox)
}

// compileAllowed works out where the ground lets the pose stand, rule by rule.
func (p *pose) compileAllowed(site *ground, s *sketch) {
	p.allowed = site.positionsFor(p.width, p.height)
	for step := range p.steps {
		p.steps[step].allowed = p.allowed
		if p.unit.movable {
			p.steps[step].allowed = slices.Clone(p.allowed)
		}
	}
	p.obstacle = noObstacle
	for rule := tooLarge; rule < noObstacle; rule++ {
		for step := range p.steps {
			p.applyRule(site, s, rule, step)
			if p.steps[step].allowed.empty() {
				p.obstacle = min(p.obstacle, rule)
			}
		}
	}
	for step := range p.steps {
		p.allowed.and(p.steps[step].allowed)
	}
}

func (p *pose) applyRule(site *ground, s *sketch, rule obstacle, step int) {
	f := &p.steps[step]
	switch rule {
	case tooLarge:
		f.allowed.narrow(f.boxes, site.free)
	case noClearance:
		f.allowed.narrow(f.marginBoxes, site.passable)
	default:
		for i, area := range s.areas {
			if region := p.unit.kind.shape.Regions[p.unit.areas[i]][step]; rule == outsideZone && !region.Whole() {
				f.allowed.narrow(site.boxes(newPatch(s.bounds, s.held[i][step]), step), site.regions[region.Index])
			}
			if rule == noPathBeside && area.TouchPath && len(s.real[i][step]) > 0 {
				f.allowed.keepTouching(site.mask(newPatch(s.bounds, s.held[i][step])), site.nearPath)
			}
		}
	}
}

// sameAs reports whether the search could not tell two poses apart. Frames matter where a distance is measured.
func (p *pose) sameAs(other *pose, frames bool) bool {
	return p.width == other.width && p.height == other.height && (!frames || p.frame == other.frame) &&
		slices.EqualFunc(p.exits, other.exits, (*exit).sameAs) &&
		slices.EqualFunc(p.steps, other.steps, func(a, b footprint) bool {
			return slices.Equal(a.filled, b.filled) && slices.Equal(a.margin, b.margin) && slices.Equal(a.allowed, b.allowed)
		})
}

// positionsWithin returns the positions at which the pose lies in a region.
func (p *pose) positionsWithin(region rect) rect {
	return rect{region.x0, region.y0, region.x1 - p.width + 1, region.y1 - p.height + 1}
}
