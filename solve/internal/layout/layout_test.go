package layout

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// A rule that is added to the model is refused by every solver until one lists it; the shortcuts and the claims of
// proof then still stand aside.
func TestShortcutsStandAsideForARuleThatTheyDoNotList(t *testing.T) {
	square := func(name string) model.Department { return model.Department{Name: name, Width: 1, Height: 1} }
	pinned := func(name string, x float64) model.Department {
		return model.Department{Name: name, Fixed: model.Some(model.Rect{X: x, W: 1, H: 1})}
	}
	pair, flows := []model.Department{square("a"), square("b")}, []model.Flow{{From: "a", To: "b", Amount: model.PerPeriod{1}}}
	for name, c := range map[string]struct {
		width float64
		study model.Layout
	}{
		"assignment":     {2, model.Layout{Departments: pair, Flows: flows}},
		"bays":           {3, model.Layout{Departments: pair, Flows: flows, Bays: &model.Bays{MinWidth: 1, MaxWidth: 1}}},
		"a full outline": {3, model.Layout{Departments: pair, Objective: model.Envelope}},
		"all pinned":     {3, model.Layout{Departments: []model.Department{pinned("a", 0), pinned("b", 2)}, Flows: flows}},
		"no cost":        {3, model.Layout{Departments: pair, Periods: 2}},
	} {
		p := problem.New(&model.Project{Floor: model.Floor{Width: c.width, Height: 1}, Layout: &c.study})
		solve, _ := builtIn(p)
		j := job.Job{Workers: 1, Iterations: 200}
		if plan, err := run(t.Context(), p, j, solve); err != nil || plan.Status != model.Optimal {
			t.Errorf("%s is not proven: %v", name, err)
		}
		p.Rules = append(p.Rules, new(problem.Rule))
		other, provable := builtIn(p)
		if name != "assignment" {
			other = solve
		}
		if plan, err := run(t.Context(), p, j, other); err != nil || provable || plan.Status == model.Optimal || plan.Bound.Set {
			t.Errorf("%s claims %q with the bound %v under an unknown rule: %v", name, plan.Status, plan.Bound, err)
		}
	}
}

func TestARuleThatNoSolverListsIsRefused(t *testing.T) {
	known := problem.All
	defer func() { problem.All = known }()
	problem.All.Add(problem.Rule{Phrase: func() string { return "trapdoors" }, UsedBy: func(*model.Project) bool { return true }})
	for _, study := range []model.Layout{{}, {Formation: &model.Formation{MaxSide: 2}}, {Bays: &model.Bays{MaxWidth: 2}}} {
		study.Departments = []model.Department{{Name: "a", Area: 1}}
		project := &model.Project{Floor: model.Floor{Width: 2, Height: 2}, Layout: &study}
		for _, err := range []error{Refusals(project).Err(), WriteMPS(io.Discard, project)} {
			if err == nil || !strings.Contains(err.Error(), "trapdoors") {
				t.Errorf("%+v: %v", study, err)
			}
		}
	}
}

func TestEveryRuleHasASolverAndAName(t *testing.T) {
	names := map[string]bool{"": true}
	for _, rule := range problem.All {
		if name := rule.Phrase(); names[name] || !slices.Contains(supported, rule) {
			t.Errorf("the rule %q of %v has no solver, or no name of its own", name, rule.Fields)
		}
		names[rule.Phrase()] = true
	}
}

func TestConflictingRulesAreNamed(t *testing.T) {
	hall := model.Floor{
		Rows:  []string{"......#...", "......#...", "......#...", "......#...", "......#...", "......#..."},
		Zones: []model.Zone{{Name: "middle", Rects: []model.CellRect{{X: 1, Y: 1, W: 3, H: 3}}}},
	}
	doors := hall
	doors.Doors = []model.Door{{Name: "west", Rect: model.CellRect{W: 1, H: 2}}, {Name: "east", Rect: model.CellRect{X: 9, W: 1, H: 2}}}
	box := func(name string, w, h float64) model.Department {
		return model.Department{Name: name, Width: w, Height: h}
	}
	pinned := func(name string, x float64) model.Department {
		return model.Department{Name: name, Area: 4, Fixed: model.Some(model.Rect{X: x, W: 2, H: 2})}
	}
	for _, c := range []struct {
		floor  model.Floor
		study  model.Layout
		proven bool
		want   string
	}{
		{hall, model.Layout{Departments: []model.Department{box("a", 7, 2)}}, true, "no free rectangle on the floor"},
		{hall, model.Layout{Departments: []model.Department{{Name: "a", Area: 10, Zone: "middle"}}}, true, `in its zone "middle"`},
		{hall, model.Layout{Departments: []model.Department{{Name: "a", Area: 4, Zone: "middle", Wall: true}}}, true, "outer wall"},
		{hall, model.Layout{Departments: []model.Department{{Name: "a", Area: 5, Zone: "middle"}, {Name: "b", Area: 5, Zone: "middle"}}}, true, "need 10 m², but it has only 9"},
		{hall, model.Layout{Departments: []model.Department{box("a", 5, 6), box("b", 5, 6)}}, true, "need 60 m², but the floor has only 54"},
		{hall, model.Layout{Departments: []model.Department{pinned("a", 0), pinned("b", 1)}}, true, `overlaps that of "a"`},
		{hall, model.Layout{Departments: []model.Department{pinned("a", 5)}}, true, "not all on free floor"},
		{hall, model.Layout{Departments: []model.Department{pinned("a", 2), box("b", 5, 5)}}, true, "fixed positions leave no room"},
		{hall, model.Layout{Departments: []model.Department{box("a", 2, 2), box("b", 2, 2)}, Separations: []model.Separation{{A: "a", B: "b", Distance: 11}}}, true, "at most 8 m"},
		{hall, model.Layout{Departments: []model.Department{{Name: "a", Area: 4, Zone: "middle"}, {Name: "b", Fixed: model.Some(model.Rect{X: 1, Y: 1, W: 3, H: 2})}}}, true, `no room for it in its zone "middle"`},
		{hall, model.Layout{Departments: []model.Department{box("a", 5, 6), box("b", 5, 6)}, Formation: &model.Formation{MaxSide: 6}}, true, "need 60 m²"},
		{hall, model.Layout{Departments: []model.Department{box("a", 2, 2)}, Formation: &model.Formation{MinSide: 7, MaxSide: 8}}, true, "sides of at least 7 m"},
		{hall, model.Layout{Departments: []model.Department{box("a", 4, 4), box("b", 4, 4)}, Formation: &model.Formation{MaxSide: 6}}, false, "its shape limit makes"},
		{hall, model.Layout{Departments: []model.Department{{Name: "a", Width: 4, Height: 4, Wall: true}, {Name: "b", Width: 4, Height: 4, Wall: true}}, AisleWidth: 1}, false, "it must touch an outer wall; it must stand beside an aisle 1 m wide"},
		{doors, model.Layout{Departments: []model.Department{box("a", 2, 2)}, AisleWidth: 2}, false, `door "east": no aisle 2 m wide`},
		{hall, model.Layout{Departments: []model.Department{box("a", 4, 4), box("b", 4, 4)}}, false, "no place for its 16 m²"},
	} {
		p := model.NewProject("test")
		p.Floor, p.Layout = c.floor, &c.study
		_, err := Solve(t.Context(), p, job.Job{Seed: 1, Workers: 1, Iterations: 100})
		var none *job.NoPlanError
		if !errors.As(err, &none) || none.Proven != c.proven || !strings.Contains(err.Error(), c.want) ||
			c.proven != (none.Reasons[0].Kind == model.FaultImpossible) {
			t.Errorf("got %v, want %q with proven %v", err, c.want, c.proven)
		}
	}
}
