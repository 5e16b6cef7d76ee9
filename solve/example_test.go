package solve_test

import (
	"context"
	"fmt"
	"log"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// Three frames of two periods each share a floor that holds two at a time.
func ExampleRun() {
	p := model.NewProject("Hall 3")
	p.Floor.Rows = []string{"....", "...."}
	p.Assembly = &model.Assembly{
		Objective: model.Makespan,
		Products:  []model.Product{{Name: "Frame", Durations: []int{2}, Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"##", "##"}}}}}},
		Orders:    []model.Order{{ID: "A", Product: "Frame"}, {ID: "B", Product: "Frame"}, {ID: "C", Product: "Frame"}},
	}
	plan, err := solve.Run(context.Background(), p, solve.Options{Method: solve.Exact})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Status, "and finished in period", plan.Objective)
	// Output: optimal and finished in period 4
}

// Three departments fill a long hall; the one that serves both others belongs in the middle.
func ExampleRun_layout() {
	p := model.NewProject("Workshop")
	p.Floor = model.Floor{Width: 30, Height: 10}
	p.Layout = &model.Layout{
		Departments: []model.Department{{Name: "Store", Width: 10, Height: 10}, {Name: "Saw", Width: 10, Height: 10}, {Name: "Paint", Width: 10, Height: 10}},
		Flows:       []model.Flow{{From: "Store", To: "Saw", Amount: model.PerPeriod{5}}, {From: "Store", To: "Paint", Amount: model.PerPeriod{2}}},
	}
	plan, err := solve.Run(context.Background(), p, solve.Options{Iterations: 1000, Workers: 1})
	if err != nil {
		log.Fatal(err)
	}
	store := plan.Periods[0].Departments[0]
	fmt.Printf("%s stands at x = %.0f m; transport costs %.0f\n", store.Name, store.Rect.X, plan.Objective)
	// Output: Store stands at x = 10 m; transport costs 70
}
