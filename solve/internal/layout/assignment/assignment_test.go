package assignment

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// drawFloor returns six departments of 2 × 1 m that fill a painted floor, with a door, a zone, a pin and a start.
func drawFloor(rng *rand.Rand) *model.Project {
	study := &model.Layout{Periods: 3, FromExisting: true, Existing: &model.LayoutPeriod{
		Departments: []model.PlacedDepartment{{Name: "2", Rect: model.Rect{W: 2, H: 1}}, {Name: "3", Rect: model.Rect{X: 1, W: 2, H: 1}}},
	}}
	amounts := func() model.PerPeriod {
		return model.PerPeriod{9 * rng.Float64(), 9 * rng.Float64(), 9 * rng.Float64()}
	}
	for d := range 6 {
		name := fmt.Sprint(d)
		study.Departments = append(study.Departments, model.Department{Name: name, Width: 2, Height: 1, Rotate: model.Some(false), MoveCost: amounts()})
		study.Flows = append(study.Flows, model.Flow{From: name, To: fmt.Sprint(rng.IntN(6)), Amount: amounts()}, model.Flow{From: "gate", To: name, Amount: amounts()})
	}
	study.Departments[0].Zone, study.Departments[1].Fixed = "left", model.Some(model.Rect{X: 2, Y: 1, W: 2, H: 1})
	return &model.Project{Layout: study, Floor: model.Floor{
		Rows:  []string{"....xx", "......", "..##xx"},
		Zones: []model.Zone{{Name: "left", Rects: []model.CellRect{{W: 2, H: 3}}}},
		Doors: []model.Door{{Name: "gate", Rect: model.CellRect{X: 5, Y: 1, W: 1, H: 1}}},
	}}
}

func TestExchangeChangesTheCostAsPredicted(t *testing.T) {
	for _, metric := range []model.Metric{model.Rectilinear, model.Euclidean} {
		rng := rand.New(rand.NewPCG(1, 1))
		project := drawFloor(rng)
		project.Layout.Metric = metric
		w := walker{Problem: Recognise(problem.New(project))}
		w.Restart(rng)
		for step := range 2000 {
			if w.Step(rng, math.Inf(1)); math.Abs(w.total-w.cost(w.cells)) > 1e-7 {
				t.Fatalf("%s, step %d: %v, but the cost is %v", metric, step, w.total, w.cost(w.cells))
			}
		}
	}
}

// Flows between the neighbours of a hidden grid cost 1 each at best.
func TestBreedingFindsAHiddenGrid(t *testing.T) {
	const side = 5
	study, names := &model.Layout{}, rand.New(rand.NewPCG(1, 3)).Perm(side*side)
	for k, name := range names {
		study.Departments = append(study.Departments, model.Department{Name: fmt.Sprint(k), Width: 1, Height: 1})
		for _, next := range []int{k + 1, k + side} {
			if next < len(names) && (next == k+side || next%side > 0) {
				study.Flows = append(study.Flows, model.Flow{From: fmt.Sprint(name), To: fmt.Sprint(names[next]), Amount: model.PerPeriod{1}})
			}
		}
	}
	study.Departments[names[0]].Fixed = model.Some(model.Rect{W: 1, H: 1})
	project := &model.Project{Layout: study, Floor: model.Floor{Width: side, Height: side}}
	plan := Recognise(problem.New(project)).Solve(t.Context(), job.Job{Workers: 1, Iterations: 8000})
	plan.Study = model.StudyLayout
	if report := model.Check(project, &plan); len(report.Violations) > 0 || report.Objective != float64(len(study.Flows)) {
		t.Errorf("the cost is %v, not %d: %v", report.Objective, len(study.Flows), report.Violations)
	}
}

func TestSearchAndEnumerationAgreeWithTheChecker(t *testing.T) {
	for seed := range uint64(5) {
		project := drawFloor(rand.New(rand.NewPCG(seed, 2)))
		proven := Recognise(problem.New(project)).Solve(t.Context(), job.Job{Workers: 1, Iterations: 1})
		found := Recognise(problem.New(project)).Solve(t.Context(), job.Job{Method: job.Search, Workers: 1, Iterations: 200})
		if proven.Status != model.Optimal || found.Status == model.Optimal || math.Abs(proven.Objective-found.Objective) > 1e-7 {
			t.Errorf("seed %d: %v is %s, the search finds %v", seed, proven.Objective, proven.Status, found.Objective)
		}
		proven.Study = model.StudyLayout
		if violations := model.Check(project, &proven).Violations; len(violations) > 0 {
			t.Errorf("seed %d: %v", seed, violations)
		}
	}
}

func TestOtherStructuresAreNotRecognised(t *testing.T) {
	for name, change := range map[string]func(*model.Project){
		"spare floor":    func(p *model.Project) { p.Floor.Rows[2] = "....xx" },
		"a turn":         func(p *model.Project) { p.Layout.Departments[4].Rotate = model.Some(true) },
		"a free shape":   func(p *model.Project) { p.Layout.Departments[4] = model.Department{Name: "4", Area: 2} },
		"ports":          func(p *model.Project) { p.Layout.Ports = model.PortsEdge },
		"a separation":   func(p *model.Project) { p.Layout.Separations = []model.Separation{{A: "0", B: "2", Distance: 1}} },
		"a pin off grid": func(p *model.Project) { p.Layout.Departments[1].Fixed.Value.X = 1 },
	} {
		project := drawFloor(rand.New(rand.NewPCG(1, 1)))
		if change(project); Recognise(problem.New(project)) != nil {
			t.Errorf("a study with %s is taken for an assignment problem", name)
		}
	}
}
