package outlook

import (
	"strings"
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// strip is a hall one cell deep with a plan made by hand, small enough to work out on paper.
type strip struct {
	*testing.T
	project *model.Project
	plan    *model.Plan
}

func newStrip(t *testing.T, cells int) *strip {
	project := model.NewProject("strip")
	project.Floor.Rows = []string{strings.Repeat(".", cells)}
	project.Assembly = &model.Assembly{Objective: model.Tardiness}
	return &strip{t, project, &model.Plan{Study: model.StudyAssembly}}
}

// product adds a product with one row for each step, each of which lasts the same.
func (s *strip) product(name string, duration int, steps ...string) *model.Product {
	product := model.Product{Name: name, Rotations: []int{0}, Areas: []model.Area{{Name: "body"}}}
	for _, row := range steps {
		product.Durations = append(product.Durations, duration)
		product.Areas[0].Steps = append(product.Areas[0].Steps, model.Raster{row})
	}
	s.project.Assembly.Products = append(s.project.Assembly.Products, product)
	return s.project.Assembly.Product(name)
}

// place adds an order that is due when it is planned to end.
func (s *strip) place(id, product string, x, start int) {
	planned := model.PlannedOrder{ID: id, End: start - 1,
		Areas: []model.PlannedArea{{Name: "body", Placements: []model.Placement{{From: start, X: x}}}}}
	for _, duration := range s.project.Assembly.Product(product).Durations {
		planned.StepStarts, planned.End = append(planned.StepStarts, planned.End+1), planned.End+duration
	}
	s.plan.Orders = append(s.plan.Orders, planned)
	s.project.Assembly.Orders = append(s.project.Assembly.Orders, model.Order{ID: id, Product: product, Due: model.Some(planned.End)})
	s.valid(s.project, *s.plan)
}

func (s *strip) order(id string) *model.Order {
	for i := range s.project.Assembly.Orders {
		if s.project.Assembly.Orders[i].ID == id {
			return &s.project.Assembly.Orders[i]
		}
	}
	s.Fatalf("there is no order %s", id)
	return nil
}

func (s *strip) valid(project *model.Project, plan model.Plan) {
	s.Helper()
	plan.Study = model.StudyAssembly
	if _, report := project.Seal(plan); len(report.Violations) > 0 {
		s.Fatalf("the plan breaks a rule: %v", report.Violations)
	}
}

func (s *strip) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *strip) happens(today int, events ...Event) {
	s.Helper()
	s.must(SetToday(s.project, s.plan, today))
	s.must(Record(s.project, s.plan, events))
}

func (s *strip) job() job.Job {
	return job.Job{Method: job.Auto, Seed: 1, Workers: 1, Iterations: 300, Started: time.Now(), From: s.plan}
}
