// Package randomhall draws small assembly studies for property tests.
package randomhall

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/model"
)

// Size bounds a random study.
type Size struct{ width, height, orders, steps, horizon int }

// Tiny studies always have a horizon and suit brute force; Small ones suit the exact method.
var (
	Tiny  = Size{width: 4, height: 2, orders: 3, steps: 2, horizon: 5}
	Small = Size{width: 5, height: 3, orders: 5, steps: 3, horizon: 9}
)

// generator draws studies in which every option turns up often.
type generator struct {
	*rand.Rand
	Size
	project *model.Project
}

func (g generator) chance(share float64) bool { return g.Float64() < share }
func (g generator) between(low, high int) int { return low + g.IntN(high-low+1) }

func pick[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

// Draw returns a valid study, and whether to solve it with reserved areas.
func Draw(seed uint64, size Size) (project *model.Project, reserved bool) {
	g := generator{rand.New(rand.NewPCG(seed, 3)), size, model.NewProject("random")}
	g.width, g.height = g.between(size.width-1, size.width), g.between(size.height-1, size.height)
	study := &model.Assembly{
		Objective: pick(g, model.Compact, model.Makespan, model.Tardiness, model.Deviation, model.Output),
		Sequence:  pick(g, "", "", "", model.SequenceStart, model.SequenceFinish),
		HardDue:   g.chance(0.15), Interruptions: g.chance(0.3), WayOut: g.chance(0.2), Today: pick(g, 0, 0, 0, 2),
	}
	if size == Tiny || study.Objective == model.Output || g.chance(0.3) {
		study.Horizon = g.between(size.horizon-1, size.horizon)
	}
	g.project.Assembly = study
	g.floor()
	for i := range g.between(1, 2) {
		study.Products = append(study.Products, g.product(fmt.Sprint("P", i)))
	}
	for i := range g.between(2, size.orders) {
		order := g.order()
		if i > 0 && g.chance(0.4) {
			order = study.Orders[i-1]
		}
		order.ID = fmt.Sprint("O", i)
		study.Orders = append(study.Orders, order)
	}
	if g.chance(0.25) {
		g.pin(&study.Orders[g.IntN(len(study.Orders))])
	}
	return g.project, g.chance(0.1)
}

func (g generator) floor() {
	floor := &g.project.Floor
	plain := g.chance(0.5)
	for range g.height {
		row := []byte(strings.Repeat(".", g.width))
		if !plain && g.chance(0.3) {
			row[g.IntN(g.width)] = pick(g, model.Banned, model.Outside, model.Path)
		}
		floor.Rows = append(floor.Rows, string(row))
	}
	if g.project.Assembly.WayOut && g.chance(0.5) {
		floor.Doors = []model.Door{{Name: "gate", Rect: model.CellRect{W: 1, H: g.between(1, g.height)}}}
	} else if g.project.Assembly.WayOut || g.chance(0.2) {
		for y := range floor.Rows {
			floor.Rows[y] += "="
		}
	} else if g.chance(0.3) {
		path := strings.Repeat("=", g.width+2)
		for y := range floor.Rows {
			floor.Rows[y] = "=" + floor.Rows[y] + "="
		}
		floor.Rows = slices.Concat([]string{path}, floor.Rows, []string{path})
	}
	floor.Zones = []model.Zone{{Name: "crane", Rects: []model.CellRect{{W: g.between(2, g.width), H: len(floor.Rows)}}}}
	if from := g.between(1, 3); g.chance(0.2) {
		rect := model.CellRect{X: g.IntN(g.width), Y: g.IntN(g.height), W: 1, H: 1}
		floor.Closures = []model.Closure{{Rect: rect, From: from, To: from + g.IntN(2)}}
	}
}

func (g generator) product(name string) model.Product {
	p := model.Product{Name: name, Mirror: g.chance(0.2), Rotations: pick(g, nil, []int{0}, []int{0, 180}, []int{0, 90})}
	p.Fill = g.project.Assembly.Objective == model.Output && g.chance(0.3)
	steps := g.between(1, g.steps)
	for range steps {
		p.Durations = append(p.Durations, pick(g, 1, 1, 1, 2))
	}
	p.Areas = []model.Area{g.area("body", steps, g.width-1)}
	if g.chance(0.35) {
		second := g.area("buffer", steps, 1)
		if g.chance(0.3) {
			second.Attach = model.Some(pick(g, model.Cell{X: -1}, model.Cell{X: 2}))
		} else if g.chance(0.5) {
			second.Within = model.Some(g.IntN(2))
		}
		p.Areas = append(p.Areas, second)
	}
	return p
}

func (g generator) area(name string, steps, width int) model.Area {
	area := model.Area{Name: name, Steps: g.rasters(steps, width), Movable: g.chance(0.25)}
	rows := g.project.Floor.Rows
	if g.chance(0.2) {
		area.Variants = [][]model.Raster{g.rasters(steps, width)}
	}
	if g.chance(0.15) {
		area.Zone = "crane"
	}
	if rows[0][0] == model.Path && g.chance(0.6) {
		area.Clearance = 1
	}
	area.TouchPath = strings.HasSuffix(rows[0], "=") && g.chance(0.2)
	return area
}

func (g generator) rasters(steps, width int) []model.Raster {
	rasters := make([]model.Raster, steps)
	w, h := g.between(1, width), g.between(1, min(2, g.height))
	for step := range rasters {
		if steps > 1 && step == g.IntN(6*steps) {
			rasters[step] = model.Raster{}
			continue
		}
		for y := range h {
			row := []byte(strings.Repeat(".", w))
			for x := range row {
				if g.chance(0.6) {
					row[x] = model.Filled
				}
			}
			if y == 0 && step == 0 {
				row[g.IntN(w)] = model.Filled
			}
			rasters[step] = append(rasters[step], string(row))
		}
	}
	return rasters
}

func (g generator) order() model.Order {
	product := pick(g, g.project.Assembly.Products...)
	order := model.Order{Product: product.Name, Release: pick(g, 0, 0, 0, 2, 3), Cancelled: g.chance(0.04)}
	if g.chance(0.8) {
		order.Due = model.Some(g.between(0, 3))
		if g.project.Assembly.HardDue {
			order.Due.Value += g.horizon - 3
		}
	}
	if g.chance(0.5) {
		order.Weight = model.Some(pick(g, 0, 0.5, 2, 3, 1.0/3))
	}
	if g.chance(0.1) {
		order.Durations = slices.Clone(product.Durations)
		order.Durations[0]++
	}
	return order
}

// pin fixes an order at a random place and time at which it breaks no rule alone, if it finds one.
func (g generator) pin(order *model.Order) {
	order.Started = g.chance(0.5)
	for range 30 {
		pin := g.stay(order, 1+g.IntN(3), 1)
		if _, valid := JudgePart(g.project, []model.PlannedOrder{pin}); valid {
			order.Pin = &pin
			return
		}
	}
	order.Started = false
}

// stay draws a place for an order, and lets it wait so long in some steps.
func (g generator) stay(order *model.Order, start, wait int) model.PlannedOrder {
	product := g.project.OwnProduct(order)
	stay := model.PlannedOrder{ID: order.ID, End: start - 1}
	for _, duration := range order.StepDurations(product) {
		stay.StepStarts, stay.End = append(stay.StepStarts, stay.End+1), stay.End+duration+pick(g, 0, 0, 0, wait)
	}
	for a := range product.Areas {
		at := model.Placement{From: start, X: g.IntN(g.width), Y: g.IntN(g.height), Rotation: pick(g, product.AllowedRotations()...)}
		if area := &product.Areas[a]; area.Attach.Set {
			at = product.Attached(area, 0, stay.Areas[0].Placements[0])
		}
		stay.Areas = append(stay.Areas, model.PlannedArea{Name: product.Areas[a].Name, Placements: []model.Placement{at}})
	}
	return stay
}

// JudgePart asks the checker about a plan that may lack orders.
func JudgePart(project *model.Project, orders []model.PlannedOrder) (report model.Report, valid bool) {
	report = model.Check(project, &model.Plan{Study: model.StudyAssembly, Orders: orders})
	awaitsAbsent := func(p model.Problem) bool {
		return p.Key == "after" && !slices.ContainsFunc(orders, func(o model.PlannedOrder) bool { return o.ID == p.Other })
	}
	return report, !slices.ContainsFunc(report.Violations, func(p model.Problem) bool {
		return p.Part != model.PartPlan && p.Kind != model.FaultMissing && !awaitsAbsent(p)
	})
}
