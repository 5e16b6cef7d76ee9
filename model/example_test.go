package model_test

import (
	"fmt"

	"github.com/hallplan/hallplan/model"
)

// hall has room for two frames side by side, in cells of 2 m.
func hall() *model.Project {
	p := model.NewProject("Hall 3")
	p.Floor = model.Floor{CellSize: 2, Rows: []string{"....", "...."}}
	p.Assembly = &model.Assembly{
		Objective: model.Makespan,
		Products:  []model.Product{{Name: "Frame", Durations: []int{3}, Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"##", "##"}}}}}},
		Orders:    []model.Order{{ID: "A", Product: "Frame"}, {ID: "B", Product: "Frame"}},
	}
	return p
}

func ExampleProject_Validate() {
	p := hall()
	p.Assembly.Orders[1].Product = "Boiler"
	for _, problem := range p.Validate() {
		fmt.Println(problem)
		fmt.Println(problem.Kind, problem.Part, problem.Index, problem.Key)
	}
	// Output:
	// order "B": there is no product "Boiler"
	// unknown order 1 product
}

func ExampleCheck() {
	at := func(id string, x int) model.PlannedOrder {
		return model.PlannedOrder{ID: id, StepStarts: []int{1}, End: 3,
			Areas: []model.PlannedArea{{Name: "body", Placements: []model.Placement{{From: 1, X: x}}}}}
	}
	for _, x := range []int{1, 2} {
		plan := model.Plan{Study: model.StudyAssembly, Objective: 3, Orders: []model.PlannedOrder{at("A", 0), at("B", x)}}
		if report := model.Check(hall(), &plan); len(report.Violations) > 0 {
			fmt.Println(report.Violations)
		} else {
			fmt.Println("valid up to period", report.Assembly.LastPeriod)
		}
	}
	// Output:
	// order "B": it collides with "A" in period 1, at x 2 m, y 0 m
	// valid up to period 3
}

func ExampleTimeline_Label() {
	p := model.Project{Calendar: &model.Calendar{Start: "2027-01-04", Unit: model.Week}}
	fmt.Println(p.Timeline().Label(12))
	// Output: week 12 · 22 Mar 2027
}
