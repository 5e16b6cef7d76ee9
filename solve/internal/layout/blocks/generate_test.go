package blocks

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// recipe describes a generated study.
type recipe struct {
	departments int
	fill        float64 // the departments' share of the floor; 0 leaves it unbounded
	rigid       float64 // the share of departments with a fixed size
	painted     bool    // an L-shaped hall with columns, doors, a zone and a path
	rules       bool    // walls, zones, separations and a fixed department
	aisleWidth  float64
	metric      model.Metric
	objective   model.Objective
}

func (r recipe) project(seed uint64) *model.Project {
	random := rand.New(rand.NewPCG(seed, 0))
	p := model.NewProject("generated")
	study := &model.Layout{Metric: r.metric, AisleWidth: r.aisleWidth, Objective: r.objective}
	p.Layout = study
	name := func(i int) string { return fmt.Sprint("d", i%r.departments) }
	area := 0.0
	for i := range r.departments {
		d := model.Department{Name: name(i), Area: float64(20 + random.IntN(80)), MaxAspect: float64(2 + random.IntN(3))}
		if random.Float64() < r.rigid {
			d = model.Department{Name: name(i), Width: float64(3 + random.IntN(8)), Height: float64(3 + random.IntN(6))}
			d.Rotate = model.Some(random.IntN(3) > 0)
		}
		study.Departments, area = append(study.Departments, d), area+d.Size()
		for _, step := range []int{1, 3, 1 + random.IntN(r.departments)} {
			if name(i) != name(i+step) {
				study.Flows = append(study.Flows, model.Flow{From: name(i), To: name(i + step), Amount: model.PerPeriod{float64(1 + random.IntN(50))}})
			}
		}
	}
	if r.painted {
		paintHall(p, area/r.fill)
	} else if r.fill > 0 {
		p.Floor.Width = math.Sqrt(area / r.fill * 1.5)
		p.Floor.Height = area / r.fill / p.Floor.Width
	}
	if r.rules {
		addRules(p, random)
	}
	return p
}

func paintHall(p *model.Project, area float64) {
	const cell = 1.5
	w := int(math.Sqrt(area*1.8)/cell) + 1
	h := w*2/3 + 3
	for y := range h {
		row := slices.Repeat([]byte{model.Free}, w)
		for x := range row {
			switch {
			case x >= w*6/10 && y >= h*2/3:
				row[x] = model.Outside
			case y/2 == 3 && x < w/2:
				row[x] = model.Path
			case x%12 == 11 && y%10 == 9:
				row[x] = model.Banned
			}
		}
		p.Floor.Rows = append(p.Floor.Rows, string(row))
	}
	p.Floor.CellSize = cell
	p.Floor.Doors = []model.Door{
		{Name: "in", Rect: model.CellRect{Y: 6, W: 1, H: 2}}, {Name: "out", Rect: model.CellRect{X: w - 1, Y: 2, W: 1, H: 2}},
	}
	p.Floor.Zones = []model.Zone{{Name: "crane", Rects: []model.CellRect{{W: w, H: h / 2}, {W: w / 2, H: h}}}}
	p.Layout.Routings = []model.Routing{{Product: "part", Quantity: model.PerPeriod{40}, Route: []string{"in", "d0", "d1", "out"}}}
}

func addRules(p *model.Project, random *rand.Rand) {
	study := p.Layout
	for i := range study.Departments {
		switch d := &study.Departments[i]; {
		case i == 0:
			*d = model.Department{Name: d.Name, Width: 5, Height: 4, Fixed: model.Some(model.Rect{X: 2, W: 5, H: 4})}
		case i%7 == 1:
			d.Wall = true
		case i%7 == 2 && len(p.Floor.Zones) > 0:
			d.Zone = "crane"
		case i%7 == 3:
			rule := model.Separation{A: d.Name, B: study.Departments[random.IntN(i)].Name, Distance: 2 + 6*random.Float64()}
			study.Separations = append(study.Separations, rule)
		}
	}
}
