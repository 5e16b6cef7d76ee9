package edit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
)

// Shape names one raster of a product.
type Shape struct{ Area, Variant, Step int }

func eachRaster(a *model.Area, visit func(*model.Raster)) {
	for variant := range len(a.Variants) + 1 {
		steps := a.VariantSteps(variant)
		for i := range steps {
			visit(&steps[i])
		}
	}
}

func framesOf(a *model.Area) []model.Frame {
	return lists.Map(lists.Counting(0, len(a.Variants)+1), a.Frame)
}

// Redraw replaces one raster by a drawing whose top left lies at corner in the area's frame. The frame grows or
// shrinks to fit the area's shapes; Redraw returns how far its top left moved. Attached areas, pins and plans keep
// their filled cells where they were.
func Redraw(p *model.Project, product *model.Product, shape Shape, drawing []string, corner model.Cell) (moved model.Cell) {
	area := &product.Areas[shape.Area]
	frames := framesOf(area)
	target := &area.VariantSteps(shape.Variant)[shape.Step]
	*target = nil
	var corners []model.Cell
	note := func(r model.Raster, offset model.Cell) {
		if c, filled := firstFilled(r); filled {
			corners = append(corners, model.Cell{X: c.X + offset.X, Y: c.Y + offset.Y})
		}
	}
	note(drawing, corner)
	eachRaster(area, func(r *model.Raster) { note(*r, model.Cell{}) })
	for i, c := range corners {
		if i == 0 {
			moved = c
		}
		moved = model.Cell{X: min(moved.X, c.X), Y: min(moved.Y, c.Y)}
	}
	eachRaster(area, func(r *model.Raster) { *r = trimmed(shifted(*r, -moved.X, -moved.Y, model.Empty)) })
	*target = trimmed(shifted(drawing, corner.X-moved.X, corner.Y-moved.Y, model.Empty))
	product.StandIn = product.StandIn && shape.Area > 0
	keepAttached(product, shape.Area, moved)
	keepPlaced(p, product, area, frames, moved)
	return moved
}

// firstFilled returns the first column and the first row that hold a filled cell.
func firstFilled(r model.Raster) (first model.Cell, filled bool) {
	for y, row := range r {
		x := strings.IndexByte(row, model.Filled)
		if x >= 0 && !filled {
			first, filled = model.Cell{X: x, Y: y}, true
		} else if x >= 0 {
			first.X = min(first.X, x)
		}
	}
	return first, filled
}

// trimmed returns rows without their empty right and bottom margins, all equally long.
func trimmed(rows []string) model.Raster {
	w, h := 0, 0
	for y, row := range rows {
		if x := strings.LastIndexByte(row, model.Filled); x >= 0 {
			w, h = max(w, x+1), y+1
		}
	}
	out := make(model.Raster, h)
	for y := range out {
		out[y] = strings.Clone((rows[y] + strings.Repeat(string(model.Empty), w))[:w])
	}
	return out
}

func keepAttached(product *model.Product, redrawn int, moved model.Cell) {
	for i := range product.Areas {
		switch attach := &product.Areas[i].Attach; {
		case !attach.Set:
		case i == redrawn:
			attach.Value = model.Cell{X: attach.Value.X + moved.X, Y: attach.Value.Y + moved.Y}
		case redrawn == 0:
			attach.Value = model.Cell{X: attach.Value.X - moved.X, Y: attach.Value.Y - moved.Y}
		}
	}
}

func keepPlaced(p *model.Project, product *model.Product, area *model.Area, before []model.Frame, moved model.Cell) {
	after := framesOf(area)
	if moved == (model.Cell{}) && slices.Equal(before, after) {
		return
	}
	eachPlannedOf(p, product, func(o *model.PlannedOrder) {
		eachPlacement(o, area.Name, func(at *model.Placement) {
			if at.Variant >= 0 && at.Variant < len(before) && at.Rotation < 360 {
				was, is := before[at.Variant].Turn(moved, at.Rotation, at.Mirror), after[at.Variant].Turn(model.Cell{}, at.Rotation, at.Mirror)
				at.X, at.Y = at.X+was.X-is.X, at.Y+was.Y-is.Y
			}
		})
	})
}

// NewStep stands for an empty step of one period in the list given to [ArrangeSteps].
const NewStep = -1

// ArrangeSteps makes a product's steps those that order lists by their old numbers: a number left out deletes a
// step, and one listed twice duplicates it. Every area and variant, and what its orders give for each step, follow.
func ArrangeSteps(p *model.Project, product *model.Product, order []int) {
	for i := range product.Areas {
		area := &product.Areas[i]
		area.Steps = picked(area.Steps, order, model.Raster{})
		area.StepZones = pickedIfAny(area.StepZones, order, area.Zone)
		for v := range area.Variants {
			area.Variants[v] = picked(area.Variants[v], order, model.Raster{})
		}
	}
	product.Durations = pickedIfAny(product.Durations, order, 1)
	product.StepNames = pickedIfAny(product.StepNames, order, "")
	product.Spreads = pickedIfAny(product.Spreads, order, 0)
	for i := range p.Assembly.Orders {
		if o := &p.Assembly.Orders[i]; o.Product == product.Name {
			o.Durations, o.StepNames = pickedIfAny(o.Durations, order, 1), pickedIfAny(o.StepNames, order, "")
			o.StepZones = pickedIfAny(o.StepZones, order, "")
			pickNeeds(o.Needs, order)
			for k, link := range o.After {
				if link.Step > 0 { // a link of the first step holds for the whole order; one of a deleted step goes to the next
					o.After[k].Step = cmp.Or(slices.Index(order, link.Step)+1, min(link.Step+1, len(order))) - 1
				}
			}
		}
	}
	pickNeeds(product.Needs, order)
}

func pickNeeds(needs model.Needs, order []int) {
	for resource, amounts := range needs {
		if len(amounts) > 1 {
			needs[resource] = picked(amounts, order, 0)
		}
	}
}

func picked[T any](list []T, order []int, blank T) []T {
	out := slices.Repeat([]T{blank}, len(order))
	for i, from := range order {
		if from >= 0 && from < len(list) {
			out[i] = list[from]
		}
	}
	return out
}

func pickedIfAny[T any](list []T, order []int, blank T) []T {
	if len(list) == 0 {
		return nil
	}
	return picked(list, order, blank)
}

// DeleteArea removes an area other than the first, from pins too.
func DeleteArea(p *model.Project, product *model.Product, area int) {
	name := product.Areas[area].Name
	product.Areas = slices.Delete(product.Areas, area, area+1)
	eachPlannedOf(p, product, func(o *model.PlannedOrder) {
		o.Areas = slices.DeleteFunc(o.Areas, func(a model.PlannedArea) bool { return a.Name == name })
	})
}

// DeleteVariant removes one of an area's several variants. What was placed in it falls back to the first.
func DeleteVariant(p *model.Project, product *model.Product, area, variant int) {
	a := &product.Areas[area]
	all := slices.Delete(append([][]model.Raster{a.Steps}, a.Variants...), variant, variant+1)
	a.Steps, a.Variants = all[0], all[1:]
	eachPlannedOf(p, product, func(o *model.PlannedOrder) {
		eachPlacement(o, a.Name, func(at *model.Placement) {
			if at.Variant == variant {
				at.Variant = 0
			} else if at.Variant > variant {
				at.Variant--
			}
		})
	})
}
