package proof

import (
	"context"
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// pose is one way for an area to stand.
type pose struct {
	at   model.Placement
	form *form
}

// layer lists all poses of one area of a product.
type layer struct {
	area    *model.Area
	movable bool // it may take another pose in every period
	// linked means that the pose matters beyond the cells it fills: to another area, or for the way out.
	linked   bool
	poses    []pose
	valid    []bitset   // per step: the poses that suit the bare floor
	attached [][]int    // per pose of the first area: the poses attached to it
	partners [][]bitset // per step and pose of the first area, filled on demand
	slots    []int      // per step: where the poses start in a row of the clash table, in words
}

// tied reports whether the first area's pose limits this area's.
func (l *layer) tied() bool { return l.area.Attach.Set || l.area.Within.Set }

// listPoses returns the layers of each kind. If there are more than most poses, or the context ends, it returns
// nil and an estimate of their number.
func (in *instance) listPoses(ctx context.Context, most int) (layers [][]*layer, count int) {
	layers = make([][]*layer, len(in.kinds))
	known := map[*model.Product][]*layer{}
	for i, c := range in.classes {
		product := c.kind.product
		for a := len(known[product]); a < len(product.Areas); a++ {
			lister := poseLister{instance: in, product: product, room: most - count}
			l := lister.list(ctx, a, known[product])
			if count += len(l.poses); count > most || ctx.Err() != nil {
				return nil, count * len(in.classes) / (i + 1)
			}
			known[product] = append(known[product], l)
		}
		layers[c.kind.index] = known[product]
	}
	return layers, count
}

// poseLister builds one layer.
type poseLister struct {
	*instance
	*layer
	product *model.Product
	zone    *model.Zone
	room    int // how many poses there may be
}

func (b *poseLister) list(ctx context.Context, index int, earlier []*layer) *layer {
	area := &b.product.Areas[index]
	b.layer = &layer{area: area, movable: area.Movable, valid: make([]bitset, len(area.Steps))}
	if area.Zone != "" {
		b.zone = b.project.Floor.Zone(area.Zone)
	}
	reach, tied := tieReach(b.product)
	b.linked = b.tied() || index == 0 && (tied || b.study.WayOut)
	if area.Attach.Set {
		b.movable = b.movable || earlier[0].movable
		b.addAttached(earlier[0])
		return b.layer
	}
	seen := map[string]bool{}
	for _, turn := range turnsOf(b.product, area) {
		f := newForm(area, turn)
		if key := f.signature(); b.linked || !seen[key] {
			seen[key] = true
			b.addForm(ctx, pose{turn, f}, index == 0 && b.linked, reach)
		}
	}
	return b.layer
}

// tieReach returns how far from the floor the first area's frame can be while an area tied to it is on the floor.
func tieReach(product *model.Product) (reach int, tied bool) {
	for i := range product.Areas {
		area := &product.Areas[i]
		for variant := 0; variant <= len(area.Variants) && (area.Attach.Set || area.Within.Set); variant++ {
			frame, offset := area.Frame(variant), area.Attach.Value
			away := max(area.Within.Value, offset.X, -offset.X, offset.Y, -offset.Y)
			reach, tied = max(reach, away+max(frame.W, frame.H)), true
		}
	}
	return reach, tied
}

func turnsOf(product *model.Product, area *model.Area) (turns []model.Placement) {
	for variant := range len(area.Variants) + 1 {
		for _, rotation := range product.AllowedRotations() {
			turns = append(turns, model.Placement{Variant: variant, Rotation: rotation})
		}
	}
	for i := len(turns) - 1; i >= 0 && product.Mirror; i-- {
		turns = append(turns, model.Placement{Variant: turns[i].Variant, Rotation: turns[i].Rotation, Mirror: true})
	}
	return turns
}

// signature is equal for two forms that differ only by a shift.
func (f *form) signature() string {
	steps := make([][]model.Cell, len(f.fill))
	var anchor model.Optional[model.Cell]
	for step, cells := range f.fill {
		if cells = sortedCells(slices.Clone(cells)); len(cells) > 0 && !anchor.Set {
			anchor = model.Some(cells[0])
		}
		steps[step] = shifted(cells, model.Placement{X: -anchor.Value.X, Y: -anchor.Value.Y})
	}
	return fmt.Sprint(steps)
}

func sortedCells(cells []model.Cell) []model.Cell {
	slices.SortFunc(cells, func(a, b model.Cell) int {
		if a.Y != b.Y {
			return a.Y - b.Y
		}
		return a.X - b.X
	})
	return cells
}

// addForm adds a form at every position. An area can be anywhere while it has no cells; where that position leads
// other areas or the way out, all those near the floor count, and otherwise one stands for all.
func (b *poseLister) addForm(ctx context.Context, p pose, leads bool, reach int) {
	roams := p.form.finished() == nil ||
		b.movable && slices.ContainsFunc(p.form.fill, func(cells []model.Cell) bool { return len(cells) == 0 })
	if !roams || !leads {
		reach = 0
	}
	before := len(b.poses)
	for y := -p.form.frame.H - reach; y <= b.height+reach && len(b.poses) <= b.room && ctx.Err() == nil; y++ {
		for x := -p.form.frame.W - reach; x <= b.width+reach; x++ {
			p.at.X, p.at.Y = x, y
			b.add(p, roams && leads)
		}
	}
	if p.at.X, p.at.Y = 0, 0; roams && len(b.poses) == before {
		b.add(p, true)
	}
}

func (b *poseLister) addAttached(body *layer) {
	forms, known := map[model.Placement]*form{}, map[model.Placement]int{}
	b.attached = make([][]int, len(body.poses))
	for i, lead := range body.poses {
		for variant := range len(b.area.Variants) + 1 {
			at := b.product.Attached(b.area, variant, lead.at)
			turn := model.Placement{Rotation: at.Rotation, Mirror: at.Mirror, Variant: variant}
			if forms[turn] == nil {
				forms[turn] = newForm(b.area, turn)
			}
			if _, listed := known[at]; !listed && b.add(pose{at, forms[turn]}, true) {
				known[at] = len(b.poses) - 1
			}
			if index, listed := known[at]; listed {
				b.attached[i] = append(b.attached[i], index)
			}
		}
	}
}

// add enters a pose if it is of use: for a fixed area in all steps, for a movable one in any step with cells, or
// in any step at all if evenEmpty.
func (b *poseLister) add(p pose, evenEmpty bool) bool {
	var steps []int
	useful := false
	for step, cells := range p.form.fill {
		if b.suits(p, step) {
			steps, useful = append(steps, step), useful || evenEmpty || len(cells) > 0
		} else if !b.movable {
			return false
		}
	}
	if !useful {
		return false
	}
	for step := 0; step < len(b.valid) && len(b.poses)%64 == 0; step++ {
		b.valid[step] = append(b.valid[step], 0)
	}
	for _, step := range steps {
		b.valid[step].add(len(b.poses))
	}
	b.poses = append(b.poses, p)
	return true
}

// suits reports whether a pose keeps the rules of the bare floor in a step.
func (b *poseLister) suits(p pose, step int) bool {
	floor := &b.project.Floor
	touches := !b.area.TouchPath || len(p.form.fill[step]) == 0
	for _, c := range p.form.fill[step] {
		c.X, c.Y = c.X+p.at.X, c.Y+p.at.Y
		if floor.At(c.X, c.Y) != model.Free || b.zone != nil && !b.zone.Contains(c) {
			return false
		}
		for i := 0; i < len(neighbours) && !touches; i++ {
			touches = floor.At(c.X+neighbours[i].X, c.Y+neighbours[i].Y) == model.Path
		}
	}
	for _, c := range p.form.margin[step] {
		if kind := floor.At(c.X+p.at.X, c.Y+p.at.Y); kind != model.Free && kind != model.Path {
			return false
		}
	}
	return touches
}

// partnersOf returns the poses of a tied layer that go with a pose of the first area in a step.
func (l *layer) partnersOf(body *layer, lead, step int) bitset {
	if l.partners == nil {
		l.partners = make([][]bitset, len(l.valid))
	}
	if l.partners[step] == nil {
		l.partners[step] = make([]bitset, len(body.poses))
	}
	if l.partners[step][lead] == nil {
		set := make(bitset, wordsFor(len(l.poses)))
		for i, p := range l.poses {
			attached := !l.area.Attach.Set || slices.Contains(l.attached[lead], i)
			if attached && (!l.area.Within.Set || len(p.form.fill[step]) == 0 || gap(p, body.poses[lead]) <= l.area.Within.Value) {
				set.add(i)
			}
		}
		l.partners[step][lead] = set
	}
	return l.partners[step][lead]
}

// gap returns the larger of the clear distances between two frames along x and y.
func gap(a, b pose) int {
	return max(a.at.X-b.at.X-b.form.frame.W, b.at.X-a.at.X-a.form.frame.W,
		a.at.Y-b.at.Y-b.form.frame.H, b.at.Y-a.at.Y-a.form.frame.H)
}
