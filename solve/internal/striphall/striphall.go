// Package striphall builds small assembly studies with plans, for tests.
package striphall

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/assembly/search"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/randomhall"
)

// Strip is a hall one cell deep with a plan made by hand, small enough to work out on paper.
type Strip struct {
	*testing.T
	Project *model.Project
	Plan    *model.Plan
}

// New returns an empty hall with the objective tardiness.
func New(t *testing.T, cells int) *Strip {
	project := model.NewProject("strip")
	project.Floor.Rows = []string{strings.Repeat(".", cells)}
	project.Assembly = &model.Assembly{Objective: model.Tardiness}
	return &Strip{t, project, &model.Plan{Study: model.StudyAssembly}}
}

// Product adds a product with one row for each step, each of which lasts the same.
func (s *Strip) Product(name string, duration int, steps ...string) *model.Product {
	product := model.Product{Name: name, Rotations: []int{0}, Areas: []model.Area{{Name: "body"}}}
	for _, row := range steps {
		product.Durations = append(product.Durations, duration)
		product.Areas[0].Steps = append(product.Areas[0].Steps, model.Raster{row})
	}
	s.Project.Assembly.Products = append(s.Project.Assembly.Products, product)
	return s.Project.Assembly.Product(name)
}

// Place adds an order of a product; see [Strip.Add].
func (s *Strip) Place(id, product string, x, start int) {
	s.Add(model.Order{ID: id, Product: product}, x, start)
}

// Add plans an order, which is due when it is planned to end. Without a product or a size it takes one cell.
func (s *Strip) Add(order model.Order, x, start int) {
	s.Helper()
	if order.Product == "" && !order.Size.Set {
		order.Size = model.Some(model.Size{Length: 1, Width: 1})
	}
	planned := model.PlannedOrder{ID: order.ID, End: start - 1,
		Areas: []model.PlannedArea{{Name: "body", Placements: []model.Placement{{From: start, X: x}}}}}
	for _, duration := range order.StepDurations(s.Project.OwnProduct(&order)) {
		planned.StepStarts, planned.End = append(planned.StepStarts, planned.End+1), planned.End+duration
	}
	order.Due = model.Some(planned.End)
	s.Plan.Orders, s.Project.Assembly.Orders = append(s.Plan.Orders, planned), append(s.Project.Assembly.Orders, order)
	s.Valid(s.Project, *s.Plan)
}

// Works returns a hall of three cells with two fitters. "part" is built in periods 1 to 4 and held until "final"
// follows it beside it in 7 to 10. In between, "other" has the fitters; then "next" gets the part's cell.
func Works(t *testing.T) *Strip {
	s, both := New(t, 3), model.Needs{"fitters": {2}}
	s.Project.Assembly.Resources = []model.Resource{{Name: "fitters", Capacity: model.Some(2.0)}}
	s.Add(model.Order{ID: "part", Durations: []int{4}, Needs: both, Hold: true}, 0, 1)
	s.Add(model.Order{ID: "other", Durations: []int{2}, Needs: both}, 2, 5)
	s.Add(model.Order{ID: "final", Durations: []int{4}, Needs: both, After: []model.Link{{Order: "part"}}}, 1, 7)
	s.Add(model.Order{ID: "next", Durations: []int{2}}, 0, 7)
	return s
}

// Order returns a listed order.
func (s *Strip) Order(id string) *model.Order {
	for i := range s.Project.Assembly.Orders {
		if s.Project.Assembly.Orders[i].ID == id {
			return &s.Project.Assembly.Orders[i]
		}
	}
	s.Fatalf("there is no order %s", id)
	return nil
}

// Valid fails the test if a plan breaks a rule.
func (s *Strip) Valid(project *model.Project, plan model.Plan) {
	s.Helper()
	plan.Study = model.StudyAssembly
	if _, report := project.Seal(plan); len(report.Violations) > 0 {
		s.Fatalf("the plan breaks a rule: %v", report.Violations)
	}
}

// Must fails the test on an error.
func (s *Strip) Must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

// Job returns a short, repeatable job that starts from the plan.
func (s *Strip) Job() job.Job {
	return job.Job{Method: job.Auto, Seed: 1, Workers: 1, Iterations: 300, Started: time.Now(), From: s.Plan}
}

// EachRandom hands a test random studies over all rules, each with a plan. Every other one has a plant's own rules.
func EachRandom(t *testing.T, count int, test func(s *Strip, random *rand.Rand)) {
	for seed := range uint64(count) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			s := &Strip{T: t}
			if s.Project, _ = randomhall.Draw(seed, randomhall.Small); seed%2 == 1 {
				s.Project, _ = randomhall.DrawPlant(seed, randomhall.Small)
			}
			work := s.Job()
			work.Iterations = 60
			plan, err := search.Search(t.Context(), problem.Compile(s.Project), work, search.Options{})
			if plan.Study, s.Plan = model.StudyAssembly, &plan; err == nil && len(plan.Orders) > 0 {
				test(s, rand.New(rand.NewPCG(seed, 1)))
			}
		})
	}
}
