package search

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// kind is a shape with its poses.
type kind struct {
	shape    *problem.Shape
	underway *problem.Order // the begun order whose kind this is alone; may be nil
	product  *model.Product
	index    int
	reserved bool
	units    []*unit   // none if it needs no floor
	bodies   int       // so many units, the first ones, are the product itself
	cells    []int     // the fewest cells that each step can fill
	bulk     []float64 // the floor that each step takes in effect, with the gaps around it
	spaced   bool      // it holds cells that it does not fill: margins or a way out
	tethered bool      // some unit must keep near the product
	alone    *stay     // a way to build it on the empty floor, from period 1
}

// unit is what is placed in one piece: an area that is not attached, with all that is attached to it, for the steps
// up to its next change of zone.
type unit struct {
	kind        *kind
	areas       []int // in the product
	first, last int   // steps
	movable     bool
	found       bool // it stands where its begun order was found
	mayStay     bool // the area could stay where it stood in the step before
	toPath      bool // it needs a way out
	toDoor      bool
	within      model.Optional[int]
	poses       []*pose // those that differ and can stand somewhere
	built       []*pose // all that were compiled
	abreast     int     // about how many of it the empty floor holds at once, if it is a rectangle that stands still
	coreStep    int     // the step in which it is stoutest, and so most likely to find no room
}

func (u *unit) body() bool { return u.areas[0] == 0 }

func (u *unit) leaves() bool { return u.toPath || u.toDoor }

// addUnits cuts an area into a unit for each run of steps in which it cannot move, unless it is movable at any time.
func (k *kind) addUnits(index int, floor *model.Floor) {
	area, areas := &k.product.Areas[index], []int{index}
	for i := 1; i < len(k.product.Areas) && index == 0; i++ {
		if k.product.Areas[i].Attach.Set {
			areas = append(areas, i)
		}
	}
	exclusive := func(step int) bool { zone := floor.Zone(area.ZoneIn(step)); return zone != nil && zone.Exclusive }
	var u *unit
	for step := range k.cells {
		if step == 0 || u.found && step >= k.underway.Begun && (area.Movable || area.ChangesZone(step)) ||
			!u.found && !area.Movable && area.ChangesZone(step) {
			u = &unit{kind: k, areas: areas, first: step, found: step == 0 && index == 0 && k.underway != nil}
			u.movable = area.Movable && !u.found
			u.mayStay = step > 0 && (!area.ChangesZone(step) || !exclusive(step) && !exclusive(step-1))
			if index > 0 && area.Within.Set {
				u.within, k.tethered = area.Within, true
			}
			k.units = append(k.units, u)
		}
		u.last = step
	}
}

func (k *kind) compile(p *hall) {
	site := p.ground
	k.reserved, k.cells, k.bulk = p.reserved, make([]int, k.product.StepCount()), make([]float64, k.product.StepCount())
	if k.shape.Floorless {
		return
	}
	k.spaced = p.WayOut || k.shape.ToDoor || widestClearance(k.product) > 0
	k.addUnits(0, p.Floor)
	k.bodies = len(k.units)
	k.units[k.bodies-1].toPath, k.units[k.bodies-1].toDoor = p.WayOut, k.shape.ToDoor
	for i := 1; i < len(k.product.Areas); i++ {
		if !k.product.Areas[i].Attach.Set {
			k.addUnits(i, p.Floor)
		}
	}
	for _, u := range k.units {
		u.compilePoses(site)
		if len(u.poses) == 0 {
			continue
		}
		u.chooseCore()
		u.countAbreast(site)
		for step := range k.cells {
			k.bulk[step] += u.poses[0].bulk(step)
			k.cells[step] += u.least(func(p *pose) int { return p.steps[step].cells })
		}
	}
}

// bulk estimates the floor that a step takes in a tight plan: its cells or its margin, and a part of what the pose's
// other steps need, since that is of little use to others.
func (p *pose) bulk(step int) float64 {
	cells := p.taken(step)
	if cells == 0 {
		return cells
	}
	return math.Pow(cells+hullShare*(float64((p.width-2)*(p.height-2))-cells), bulkPower)
}

// taken returns the cells that a step fills, with half of its margin, which it shares with its neighbours.
func (p *pose) taken(step int) float64 {
	return float64(max(p.steps[step].cells, (p.steps[step].cells+p.steps[step].margin.count())/2))
}

func (u *unit) least(measure func(*pose) int) int {
	least := math.MaxInt
	for _, p := range u.poses {
		least = min(least, measure(p))
	}
	return least
}

func (u *unit) compilePoses(site *ground) {
	if u.found {
		u.compileFound(site)
		return
	}
	product := u.kind.product
	mirrors := []bool{false}
	if product.Mirror {
		mirrors = append(mirrors, true)
	}
	for _, variants := range u.variantChoices() {
		for _, mirror := range mirrors {
			for _, rotation := range product.AllowedRotations() {
				p := u.pose(site, model.Placement{Rotation: rotation, Mirror: mirror}, variants)
				if u.usable(p) && !slices.ContainsFunc(u.poses, func(q *pose) bool { return p.sameAs(q, u.kind.tethered) }) {
					u.poses = append(u.poses, p)
				}
			}
		}
	}
}

// usable reports whether a pose can stand somewhere; for a movable unit one step is enough.
func (u *unit) usable(p *pose) bool {
	if u.movable {
		return slices.ContainsFunc(p.steps, func(f footprint) bool { return !f.allowed.empty() })
	}
	return p.obstacle == noObstacle
}

// variantChoices lists the ways to choose a variant for each of the unit's areas. Attached areas multiply them;
// once there are very many, a further area's variants are tried with the first choice only.
func (u *unit) variantChoices() [][]int {
	choices := [][]int{make([]int, len(u.areas))}
	for i, index := range u.areas {
		bases := choices
		if len(choices) > mostVariantChoices {
			bases = choices[:1]
		}
		for variant := range u.kind.product.Areas[index].Variants {
			for _, base := range bases {
				choice := slices.Clone(base)
				choice[i] = variant + 1
				choices = append(choices, choice)
			}
		}
	}
	return choices
}

// pose returns the pose of a turn and variants, and compiles it if it is new.
func (u *unit) pose(site *ground, turn model.Placement, variants []int) *pose {
	for _, p := range u.built {
		if p.places[0].Rotation == turn.Rotation && p.places[0].Mirror == turn.Mirror &&
			slices.EqualFunc(p.places, variants, func(at model.Placement, variant int) bool { return at.Variant == variant }) {
			return p
		}
	}
	u.built = append(u.built, u.newPose(site, model.Placement{Rotation: turn.Rotation, Mirror: turn.Mirror}, variants))
	return u.built[len(u.built)-1]
}

func (u *unit) chooseCore() {
	best := -1
	for step := range u.poses[0].steps {
		side := u.least(func(p *pose) int { return p.steps[step].squarest().side() })
		if rank := side<<24 + u.poses[0].steps[step].cells; rank > best && u.first <= step && step <= u.last {
			best, u.coreStep = rank, step
		}
	}
}

func (b box) side() int { return min(b.width, b.height) }

// squarest returns the box that holds the largest square.
func (f *footprint) squarest() box {
	var best box
	for _, b := range f.boxes {
		if b.side() > best.side() {
			best = b
		}
	}
	return best
}

func (u *unit) countAbreast(site *ground) {
	for _, p := range u.poses {
		core := &p.steps[u.coreStep]
		if u.movable || len(core.boxes) == 0 || core.cells != core.boxes[0].width*core.boxes[0].height {
			u.abreast = 0
			return
		}
		room, gap := site.boundsOf(p.allowed), u.kind.product.Areas[u.areas[0]].Clearance
		across, down := (room.x1-room.x0-1)/(core.boxes[0].width+gap)+1, (room.y1-room.y0-1)/(core.boxes[0].height+gap)+1
		u.abreast = max(u.abreast, across*down)
	}
}

// extent returns a length that no side of any pose of the product exceeds.
func extent(product *model.Product) int {
	var body rect
	longest := 0
	for i := range product.Areas {
		area := &product.Areas[i]
		for variant := range len(area.Variants) + 1 {
			frame, at := area.Frame(variant), area.Attach.Value
			longest = max(longest, frame.W, frame.H)
			if i == 0 || area.Attach.Set {
				body = around(body, []model.Cell{at, {X: at.X + frame.W - 1, Y: at.Y + frame.H - 1}}, 0)
			}
		}
	}
	return max(longest, body.x1-body.x0, body.y1-body.y0) + 2*(widestClearance(product)+1)
}

func widestClearance(product *model.Product) (cells int) {
	for i := range product.Areas {
		cells = max(cells, product.Areas[i].Clearance)
	}
	return cells
}
