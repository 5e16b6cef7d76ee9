// Package poses lists, cell by cell, the ways in which the areas of a study can stand, and what stands in their way.
// The exact method and the MIP model choose among these poses.
package poses

import (
	"context"
	"fmt"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// Pose is one way for an area to stand.
type Pose struct {
	At   model.Placement
	Form *Form
}

// Layer lists all poses of one area of a shape.
type Layer struct {
	Area    *model.Area
	Movable bool // it may take another pose in every period
	// Linked means that the pose matters beyond the cells it fills: to another area, or for the way out.
	Linked   bool
	Poses    []Pose
	Valid    []Bitset   // per step: the poses that suit the bare floor
	Index    int        // counts the layers of a study
	attached [][]int    // per pose of the first area: the poses attached to it
	partners [][]Bitset // per step and pose of the first area, filled on demand
}

// Tied reports whether the first area's pose limits this area's.
func (l *Layer) Tied() bool { return l.Area.Attach.Set || l.Area.Within.Set }

// List returns a layer for each area, by the index of the shape; shapes that are not asked for have none. If there
// are more than most poses, or the context ends, it returns nil and an estimate of their number.
func List(ctx context.Context, p *problem.Problem, shapes []*problem.Shape, most int) (layers [][]*Layer, count int) {
	layers = make([][]*Layer, len(p.Shapes))
	listed := 0
	for i, shape := range shapes {
		for a := len(layers[shape.Index]); a < len(shape.Regions); a++ {
			lister := poseLister{Grid: NewGrid(p.Floor), product: shape.Product, regions: shape.Regions[a], room: most - count}
			l := lister.list(ctx, a, layers[shape.Index], p.WayOut && !shape.Floorless)
			if count += len(l.Poses); count > most || ctx.Err() != nil {
				return nil, count * len(shapes) / (i + 1)
			}
			l.Index, listed = listed, listed+1
			layers[shape.Index] = append(layers[shape.Index], l)
		}
	}
	return layers, count
}

// poseLister builds one layer.
type poseLister struct {
	Grid
	*Layer
	product *model.Product
	regions []*problem.Region // per step
	room    int               // how many poses there may be
}

func (b *poseLister) list(ctx context.Context, index int, earlier []*Layer, leaves bool) *Layer {
	area := &b.product.Areas[index]
	b.Layer = &Layer{Area: area, Movable: area.Movable, Valid: make([]Bitset, len(area.Steps))}
	reach, tied := tieReach(b.product)
	b.Linked = b.Tied() || index == 0 && (tied || leaves)
	if area.Attach.Set {
		b.Movable = b.Movable || earlier[0].Movable
		b.addAttached(earlier[0])
		return b.Layer
	}
	seen := map[string]bool{}
	for _, turn := range TurnsOf(b.product, area) {
		f := NewForm(area, turn)
		if key := f.signature(); b.Linked || !seen[key] {
			seen[key] = true
			b.addForm(ctx, Pose{turn, f}, index == 0 && b.Linked, reach)
		}
	}
	return b.Layer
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

// TurnsOf returns the variants, rotations and mirrorings that an area may take.
func TurnsOf(product *model.Product, area *model.Area) (turns []model.Placement) {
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
func (f *Form) signature() string {
	steps := make([][]model.Cell, len(f.Fill))
	var anchor model.Optional[model.Cell]
	for step, cells := range f.Fill {
		if cells = Sorted(slices.Clone(cells)); len(cells) > 0 && !anchor.Set {
			anchor = model.Some(cells[0])
		}
		steps[step] = Shifted(cells, model.Placement{X: -anchor.Value.X, Y: -anchor.Value.Y})
	}
	return fmt.Sprint(steps)
}

// Sorted puts cells in reading order.
func Sorted(cells []model.Cell) []model.Cell {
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
func (b *poseLister) addForm(ctx context.Context, p Pose, leads bool, reach int) {
	roams := p.Form.Finished() == nil ||
		b.Movable && slices.ContainsFunc(p.Form.Fill, func(cells []model.Cell) bool { return len(cells) == 0 })
	if !roams || !leads {
		reach = 0
	}
	before := len(b.Poses)
	for y := -p.Form.Frame.H - reach; y <= b.Height+reach && len(b.Poses) <= b.room && ctx.Err() == nil; y++ {
		for x := -p.Form.Frame.W - reach; x <= b.Width+reach; x++ {
			p.At.X, p.At.Y = x, y
			b.add(p, roams && leads)
		}
	}
	if p.At.X, p.At.Y = 0, 0; roams && len(b.Poses) == before {
		b.add(p, true)
	}
}

func (b *poseLister) addAttached(body *Layer) {
	forms, known := map[model.Placement]*Form{}, map[model.Placement]int{}
	b.attached = make([][]int, len(body.Poses))
	for i, lead := range body.Poses {
		for variant := range len(b.Area.Variants) + 1 {
			at := b.product.Attached(b.Area, variant, lead.At)
			turn := model.Placement{Rotation: at.Rotation, Mirror: at.Mirror, Variant: variant}
			if forms[turn] == nil {
				forms[turn] = NewForm(b.Area, turn)
			}
			if _, listed := known[at]; !listed && b.add(Pose{at, forms[turn]}, true) {
				known[at] = len(b.Poses) - 1
			}
			if index, listed := known[at]; listed {
				b.attached[i] = append(b.attached[i], index)
			}
		}
	}
}

// add enters a pose if it is of use: for a fixed area in all steps, for a movable one in any step with cells, or
// in any step at all if evenEmpty.
func (b *poseLister) add(p Pose, evenEmpty bool) bool {
	var steps []int
	useful := false
	for step, cells := range p.Form.Fill {
		if b.suits(p, step) {
			steps, useful = append(steps, step), useful || evenEmpty || len(cells) > 0
		} else if !b.Movable {
			return false
		}
	}
	if !useful {
		return false
	}
	for step := 0; step < len(b.Valid) && len(b.Poses)%64 == 0; step++ {
		b.Valid[step] = append(b.Valid[step], 0)
	}
	for _, step := range steps {
		b.Valid[step].Add(len(b.Poses))
	}
	b.Poses = append(b.Poses, p)
	return true
}

// suits reports whether a pose keeps the rules of the bare floor in a step.
func (b *poseLister) suits(p Pose, step int) bool {
	floor := b.floor
	touches := !b.Area.TouchPath || len(p.Form.Fill[step]) == 0
	for _, c := range p.Form.Fill[step] {
		c.X, c.Y = c.X+p.At.X, c.Y+p.At.Y
		if floor.At(c.X, c.Y) != model.Free || !b.regions[step].Contains(c) {
			return false
		}
		for i := 0; i < len(Neighbours) && !touches; i++ {
			touches = floor.At(c.X+Neighbours[i].X, c.Y+Neighbours[i].Y) == model.Path
		}
	}
	for _, c := range p.Form.Margin[step] {
		if kind := floor.At(c.X+p.At.X, c.Y+p.At.Y); kind != model.Free && kind != model.Path {
			return false
		}
	}
	return touches
}

// PartnersOf returns the poses of a tied layer that go with a pose of the first area in a step.
func (l *Layer) PartnersOf(body *Layer, lead, step int) Bitset {
	if l.partners == nil {
		l.partners = make([][]Bitset, len(l.Valid))
	}
	if l.partners[step] == nil {
		l.partners[step] = make([]Bitset, len(body.Poses))
	}
	if l.partners[step][lead] == nil {
		set := make(Bitset, WordsFor(len(l.Poses)))
		for i, p := range l.Poses {
			attached := !l.Area.Attach.Set || slices.Contains(l.attached[lead], i)
			if attached && (!l.Area.Within.Set || len(p.Form.Fill[step]) == 0 || gap(p, body.Poses[lead]) <= l.Area.Within.Value) {
				set.Add(i)
			}
		}
		l.partners[step][lead] = set
	}
	return l.partners[step][lead]
}

// gap returns the larger of the clear distances between two frames along x and y.
func gap(a, b Pose) int {
	return max(a.At.X-b.At.X-b.Form.Frame.W, b.At.X-a.At.X-a.Form.Frame.W,
		a.At.Y-b.At.Y-b.Form.Frame.H, b.At.Y-a.At.Y-a.Form.Frame.H)
}
