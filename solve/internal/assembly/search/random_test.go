package search

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/hallplan/hallplan/model"
)

// maker builds random studies that mix all options.
type maker struct{ *rand.Rand }

func (m maker) oneIn(n int) bool { return m.IntN(n) == 0 }

func randomProject(seed uint64) *model.Project {
	m := maker{rand.New(rand.NewPCG(seed, 7))}
	project := model.NewProject("random")
	width, height, side, orders := 6+m.IntN(6), 5+m.IntN(5), 3, 2+m.IntN(8)
	switch m.IntN(10) {
	case 0: // several windows, and enough orders for tiles
		width, height, side, orders = 70+m.IntN(60), 8+m.IntN(6), 6, 90
	case 1: // shapes in several chunks
		width, side = 110, 45
	}
	project.Floor = m.floor(width, height)
	study := &model.Assembly{
		Objective: model.Objectives(model.StudyAssembly)[m.IntN(5)], Interruptions: m.oneIn(3), WayOut: m.oneIn(5),
		HardDue: m.oneIn(6), Today: m.IntN(3),
		Sequence: []model.Sequence{"", "", "", model.SequenceStart, model.SequenceFinish}[m.IntN(5)],
	}
	if m.oneIn(5) || study.Objective == model.Output {
		study.Horizon = 8 + m.IntN(20)
	}
	for i := range 1 + m.IntN(3) {
		study.Products = append(study.Products, m.product(fmt.Sprint("P", i), side, orders < 20))
	}
	for i := range orders {
		study.Orders = append(study.Orders, m.order(fmt.Sprint("O", i), &study.Products[m.IntN(len(study.Products))]))
	}
	project.Assembly = study
	return project
}

func (m maker) floor(width, height int) model.Floor {
	floor := model.Floor{
		Zones: []model.Zone{{Name: "crane", Rects: []model.CellRect{{X: m.IntN(2), W: width * 2 / 3, H: height}}}},
		Doors: []model.Door{{Name: "gate", Rect: model.CellRect{X: width - 1, W: 1, H: 2}}},
	}
	for range height - 1 {
		row := []byte(strings.Repeat(".", width))
		if m.oneIn(3) {
			row[m.IntN(width)] = model.Banned
		}
		floor.Rows = append(floor.Rows, string(row))
	}
	floor.Rows = append(floor.Rows, strings.Repeat("=", width))
	for range m.IntN(3) {
		from := 1 + m.IntN(8)
		closed := model.CellRect{X: m.IntN(width / 2), Y: m.IntN(height - 2), W: 1 + m.IntN(width/2), H: 2}
		floor.Closures = append(floor.Closures, model.Closure{Rect: closed, From: from, To: from + m.IntN(4)})
	}
	return floor
}

func (m maker) product(name string, side int, mayFill bool) model.Product {
	steps := 1 + m.IntN(3)
	product := model.Product{Name: name, Mirror: m.oneIn(3), Fill: mayFill && m.oneIn(3), Durations: m.durations(steps)}
	if m.oneIn(3) {
		product.Rotations = []int{0, 90 * (1 + m.IntN(3))}
	}
	for i := range 1 + m.IntN(3) {
		area := model.Area{Name: fmt.Sprint("A", i), Steps: m.rasters(steps, side), Movable: m.oneIn(4), TouchPath: m.oneIn(12)}
		if m.oneIn(4) {
			area.Variants = [][]model.Raster{m.rasters(steps, side)}
		}
		if m.oneIn(6) {
			area.Zone = "crane"
		}
		if m.oneIn(8) {
			area.Clearance = 1
		}
		if i > 0 && m.oneIn(3) {
			area.Attach = model.Some(model.Cell{X: m.IntN(3) - 1, Y: 3 - 6*m.IntN(2)})
		}
		if i > 0 && m.oneIn(3) {
			area.Within = model.Some(m.IntN(3))
		}
		product.Areas = append(product.Areas, area)
	}
	return product
}

func (m maker) durations(steps int) []int {
	durations := make([]int, steps)
	for i := range durations {
		durations[i] = 1 + m.IntN(3)
	}
	return durations
}

func (m maker) rasters(steps, side int) []model.Raster {
	rasters := make([]model.Raster, steps)
	for step := range rasters {
		width := 1 + m.IntN(side)
		for range m.IntN(4) {
			row := make([]byte, width)
			for x := range row {
				row[x] = "###."[m.IntN(4)]
			}
			rasters[step] = append(rasters[step], string(row))
		}
	}
	return rasters
}

func (m maker) order(id string, product *model.Product) model.Order {
	order := model.Order{ID: id, Product: product.Name, Release: m.IntN(5), Cancelled: m.oneIn(15)}
	if !m.oneIn(5) {
		order.Due = model.Some(order.Release + 5 + m.IntN(12))
	}
	if m.oneIn(2) {
		order.Weight = model.Some(float64(m.IntN(7)) / 2)
	}
	if m.oneIn(6) {
		order.Durations = m.durations(product.StepCount())
	}
	return order
}
