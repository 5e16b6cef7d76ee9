package canvas

import (
	"cmp"
	"image/color"

	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// portRadius is the size of an input or output mark, in scene units.
const portRadius = 5

func (p *Palette) aisle() Paint { return Paint{Fill: p.Path, Stroke: p.PathEdge} }

// block is a department as it is drawn now.
type block struct {
	model.PlacedDepartment
	box    Rect // in the scene
	colour color.NRGBA
}

// Layout adds the floor with one period of a layout: aisles, groups, departments, flows and ports.
func (s *Scene) Layout(v View, a *Arrangement, look Look) {
	floor, options := &a.project.Floor, FloorOptions{Period: -1, Underlay: true, Grid: look.Grid}
	period, blocks := a.period(look.Period), a.blocks(v, look, s.Palette)
	options.covered = len(blocks) > 0
	s.floorGround(v, floor, options)
	s.Add(Layer{"AISLES"})
	s.Area(v, period.Aisles, faded(s.Palette.aisle(), 1-look.eased()))
	s.floorMarks(v, floor, options)
	s.clearances(v, a, blocks)
	s.Add(Layer{"DEPARTMENTS"})
	for _, b := range blocks {
		paint := s.Palette.Solid(b.colour)
		if s.Palette.Dark {
			paint.Stroke = Mix(b.colour, s.Palette.Text, 0.4)
		}
		if b.Name == look.Selected && len(look.Conflicts) > 0 { // what it lies on shows through
			paint.Fill = Alpha(paint.Fill, 0.8)
		}
		s.Rect(b.box, paint)
	}
	s.Add(Layer{"GROUPS"})
	tags := s.groups(v, a, period)
	if options.covered { // without aisles, a department may stand in a doorway
		s.doors(v, floor, true)
	}
	s.Add(Layer{})
	s.troubles(blocks, look)
	if !look.HideFlows && look.Entering == 0 {
		s.Add(Layer{"FLOWS"})
		s.flows(v, a, look, blocks)
	}
	s.Add(Layer{})
	s.formerPlace(v, a, look)
	s.namesAndMarks(v, a, blocks, tags, look.Period)
}

func (p *Palette) keptClear(c color.NRGBA) Paint {
	return Paint{Fill: Alpha(c, 0.16), Stroke: Alpha(Mix(c, p.Text, 0.35), 0.75), Dash: 3}
}

// clearances shows the floor that is kept free around machines and before doors, and which aisles are pinned.
func (s *Scene) clearances(v View, a *Arrangement, blocks []block) {
	if len(blocks) == 0 {
		return
	}
	s.Add(Layer{"CLEARANCES"})
	floor := &a.project.Floor
	extent, _ := floor.Extent()
	for _, door := range floor.Doors {
		if room, inside := intersection(Inset(door.Rect.Metres(floor.Scale()), -a.study.DoorClearance), extent); inside && a.study.DoorClearance > 0 {
			s.Rect(v.Rect(room), s.Palette.keptClear(s.Palette.Door))
		}
	}
	for _, b := range blocks {
		if d := a.department(b.Name); d.Clearance.Most() > 0 {
			s.Rect(v.Rect(d.Room(b.PlacedDepartment)), s.Palette.keptClear(b.colour))
		}
	}
	s.Add(Layer{})
	for _, aisle := range a.study.FixedAisles {
		box := v.Rect(aisle)
		s.Rect(box, Paint{Stroke: s.Palette.Wall})
		s.badge(box.Centre(), markPinned)
	}
}

// formerPlace outlines where the selected department stood before it moved.
func (s *Scene) formerPlace(v View, a *Arrangement, look Look) {
	was, found := a.placed(look.Selected, look.Period-1)
	if found && a.moved(look.Selected, look.Period) && look.Entering == 0 {
		s.Rect(v.Rect(was.Rect), Paint{Stroke: s.Palette.Accent, Width: 1.5, Dash: 4})
	}
}

// blocks places and colours the departments of a period, part of the way from the period before while gliding.
// The selected one comes last, so that it lies on top.
func (a *Arrangement) blocks(v View, look Look, p *Palette) []block {
	period, before := a.period(look.Period), map[string]model.PlacedDepartment{}
	groups := figures.GroupNumbers(period)
	if look.Entering > 0 {
		for _, d := range a.period(look.Period - 1).Departments {
			before[d.Name] = d
		}
	}
	var blocks, selected []block
	for _, d := range period.Departments {
		d.Input, d.Output = a.ports(d)
		if was, found := before[d.Name]; found {
			was.Input, was.Output = a.ports(was)
			d = glided(d, was, look.eased())
		}
		number := cmp.Or(groups[d.Name], a.numbers[d.Name]+1) - 1
		b := block{d, v.Rect(d.Rect), p.Department(a.department(d.Name).Colour, number)}
		if d.Name == look.Selected {
			selected = append(selected, b)
		} else {
			blocks = append(blocks, b)
		}
	}
	return append(blocks, selected...)
}

// Department returns a colour written as #rrggbb or, where none is given, one for the index. These are quiet, so
// that flows stand out, and never the yellow of aisles.
func (p *Palette) Department(colour string, index int) color.NRGBA {
	if colour != "" {
		return p.Chosen(colour, index)
	}
	hues, quiet := []int{0, 1, 2, 7, 4, 5, 6}, 0.3
	if p.Dark {
		quiet = 0.56
	}
	index = max(0, index)
	return Mix(p.series[hues[index%len(hues)]], p.Floor, quiet+0.14*float64(index/len(hues)%2))
}

func glided(d, was model.PlacedDepartment, togo float64) model.PlacedDepartment {
	corner := between(pt(d.Rect.X, d.Rect.Y), pt(was.Rect.X, was.Rect.Y), togo)
	size := between(pt(d.Rect.W, d.Rect.H), pt(was.Rect.W, was.Rect.H), togo)
	d.Rect = rect(corner.X, corner.Y, size.X, size.Y)
	d.Input.Value, d.Output.Value = between(d.Input.Value, was.Input.Value, togo), between(d.Output.Value, was.Output.Value, togo)
	return d
}

// groups outlines and tags the groups or bays, and returns where the tags lie.
func (s *Scene) groups(v View, a *Arrangement, period *model.LayoutPeriod) (tags []Rect) {
	for i, group := range period.Groups {
		box := v.Rect(group.Rect)
		s.Rect(box, Paint{Stroke: s.Palette.Wall, Width: 3})
		name := Text{Text: text.T("Group %d", i+1), At: pt(box.X+6, box.Y+7), Size: 9, Bold: true, Colour: s.Palette.Panel}
		if a.study.Bays != nil {
			name.Text = text.T("Bay %d", i+1)
		}
		if name.Width()+12 < box.W && box.H > 50 {
			tag := rect(box.X, box.Y, name.Width()+12, 14)
			s.Rect(tag, Paint{Fill: s.Palette.Wall})
			s.Add(name)
			tags = append(tags, tag)
		}
	}
	return tags
}

// troubles outlines the departments that are selected or break a rule, and hatches where two overlap.
func (s *Scene) troubles(blocks []block, look Look) {
	troubled, boxes := look.troubled(), map[string]Rect{}
	for _, b := range blocks {
		if paint, marked := look.emphasis(b.Name, troubled[b.Name], s.Palette); marked {
			s.Rect(b.box, paint)
			boxes[b.Name] = b.box
		}
	}
	for _, conflict := range look.Conflicts {
		if common, meet := intersection(boxes[conflict.Name], boxes[conflict.Other]); meet {
			s.Rect(common, Paint{Fill: Alpha(s.Palette.Danger, 0.3), Hatch: s.Palette.Danger})
		}
	}
}
