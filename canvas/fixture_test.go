package canvas

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/model"
)

func freeFloor(w, h int) model.Floor {
	return model.Floor{Rows: slices.Repeat([]string{strings.Repeat(".", w)}, h)}
}

func planned(id string, start, x, y int) model.PlannedOrder {
	return model.PlannedOrder{ID: id, StepStarts: []int{start, start + 1}, End: start + 2,
		Areas: []model.PlannedArea{{Name: "body", Placements: []model.Placement{{From: start, X: x, Y: y}}}}}
}

// smallHall has two orders of a product that grows from a bar of 4 cells into an L of 6. B ends a period late.
func smallHall() (*model.Project, *model.Plan) {
	p := model.NewProject("Hall")
	p.Floor = freeFloor(10, 4)
	p.Assembly = &model.Assembly{
		Products: []model.Product{{Name: "Frame", Durations: []int{1, 2}, StepNames: []string{"Weld", "Fit"},
			Areas: []model.Area{{Name: "body", Movable: true, Steps: []model.Raster{{"####"}, {"####", "#...", "#..."}}}}}},
		Orders: []model.Order{{ID: "A", Product: "Frame", Due: model.Some(4)}, {ID: "B", Product: "Frame", Due: model.Some(3)}},
	}
	return p, &model.Plan{Study: model.StudyAssembly, Orders: []model.PlannedOrder{planned("B", 2, 5, 0), planned("A", 1, 0, 0)}}
}

// busyHall has 200 orders on the floor in period 2, of which a third arrive and a third leave.
func busyHall() (*model.Project, *model.Plan) {
	p, plan := smallHall()
	p.Floor, p.Assembly.Orders, plan.Orders = freeFloor(200, 100), nil, nil
	bar, leg := "#########", "#####...."
	p.Assembly.Products[0].Areas[0].Steps = []model.Raster{{bar, bar, bar, bar, bar}, {bar, bar, bar, bar, bar, leg, leg, leg, leg}}
	for i := range 200 {
		id := fmt.Sprintf("TR-%03d", i)
		p.Assembly.Orders = append(p.Assembly.Orders, model.Order{ID: id, Product: "Frame"})
		order := planned(id, 1+i%3/2, i%20*10, i/20*10)
		order.End -= (i + 1) % 3 / 2
		plan.Orders = append(plan.Orders, order)
	}
	return p, plan
}

// smallShop has two departments that change places in period 2.
func smallShop() *Arrangement {
	p := model.NewProject("Shop")
	p.Floor = model.Floor{Width: 30, Height: 10}
	p.Layout = &model.Layout{Periods: 2,
		Departments: []model.Department{{Name: "Saw", Area: 100}, {Name: "Mill", Area: 100}},
		Flows: []model.Flow{{From: "Saw", To: "Mill", Amount: model.PerPeriod{1}}, {From: "Mill", To: "Saw", Amount: model.PerPeriod{3, 0}},
			{From: "Saw", To: "Mill", Amount: model.PerPeriod{4}}}}
	period := func(saw, mill float64) model.LayoutPeriod {
		return model.LayoutPeriod{Departments: []model.PlacedDepartment{{Name: "Saw", Rect: rect(saw, 0, 10, 10)}, {Name: "Mill", Rect: rect(mill, 0, 10, 10)}}}
	}
	plan := &model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{period(0, 20), period(10, 0)}}
	return NewArrangement(p, plan, model.Check(p, plan).Layout)
}

func texts(s *Scene) map[string]Text {
	found := map[string]Text{}
	for _, shape := range s.Shapes {
		if t, ok := shape.(Text); ok {
			found[t.Text] = t
		}
	}
	return found
}

func pixels(s *Scene) *image.RGBA { return s.Render(nil, int(s.W), int(s.H)) }

func colourAt(img *image.RGBA, at Point) color.NRGBA {
	return color.NRGBA(img.RGBAAt(int(at.X), int(at.Y)))
}
