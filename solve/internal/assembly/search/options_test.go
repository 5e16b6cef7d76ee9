package search

import (
	"errors"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func solved(t *testing.T, project *model.Project, j job.Job) (model.Plan, model.Report) {
	t.Helper()
	plan, err := searchProject(t.Context(), project, j)
	if err != nil {
		t.Fatal(err)
	}
	return plan, mustBeValid(t, project, &plan)
}

func closed(x, from, to int) model.Closure {
	return model.Closure{Rect: model.CellRect{X: x, W: 1, H: 1}, From: from, To: to}
}

func withBuffer(p model.Product, steps ...string) model.Product {
	p.Areas = append(p.Areas, model.Area{Name: "buffer", Steps: shapes(steps...)})
	return p
}

func firstArea(p *model.Project) *model.Area { return &p.Assembly.Products[0].Areas[0] }

func secondArea(p *model.Project) *model.Area { return &p.Assembly.Products[0].Areas[1] }

// optionCase is a study whose optimum, worked out by hand, changes with one option.
type optionCase struct {
	name            string
	project         *model.Project
	prepare, option func(*model.Project)
	without, with   float64
}

var optionCases = []optionCase{
	{
		// Both shapes fill the floor but for one cell, in opposite corners; the small order must change corners.
		name: "relocation", without: 3, with: 2,
		project: study("../..", model.Makespan, "AB", product("A", "#", "#"), product("B", "##/#.", ".#/##")),
		option:  func(p *model.Project) { firstArea(p).Movable = true },
	},
	{
		// B needs two cells in periods 2 and 3; A sits them out in its small step.
		name: "interruption", without: 5, with: 4,
		project: study("...", model.Makespan, "AB", product("A", "###", "#..", "###"), product("B", "##", "##")),
		option:  func(p *model.Project) { p.Assembly.Interruptions = true },
	},
	{
		name: "variant", without: 2, with: 1,
		project: study(".../...", model.Makespan, "AA", product("A", "##/##")),
		option:  func(p *model.Project) { firstArea(p).Variants = [][]model.Raster{shapes("##")} },
	},
	{
		name: "mirror", without: 2, with: 1,
		project: study("#..#..#/..###..", model.Makespan, "AA", product("A", ".##/##.")),
		option:  func(p *model.Project) { p.Assembly.Products[0].Mirror = true },
	},
	{
		name: "rotations", without: 1, with: 2,
		project: study(".../...", model.Makespan, "AAA", product("A", "##")),
		option:  func(p *model.Project) { p.Assembly.Products[0].Rotations = []int{0} },
	},
	{
		name: "zone", without: 1, with: 2,
		project: study("....", model.Makespan, "AA", product("A", "##")),
		option: func(p *model.Project) {
			p.Floor.Zones, firstArea(p).Zone = []model.Zone{{Name: "z", Rects: []model.CellRect{{W: 3, H: 1}}}}, "z"
		},
	},
	{
		name: "closure", without: 1, with: 4,
		project: study("...", model.Makespan, "A", product("A", "##")),
		option:  func(p *model.Project) { p.Floor.Closures = []model.Closure{closed(1, 1, 3)} },
	},
	{
		name: "clearance", without: 1, with: 2, // margins overlap, and lie on the path
		project: study("=====/=...=/=====", model.Makespan, "AAA", product("A", "#")),
		option:  func(p *model.Project) { firstArea(p).Clearance = 1 },
	},
	{
		name: "attach", without: 1, with: 2,
		project: study("..#.#...", model.Makespan, "AA", withBuffer(product("A", "##"), "#")),
		option:  func(p *model.Project) { secondArea(p).Attach = model.Some(model.Cell{X: 2}) },
	},
	{
		name: "within", without: 1, with: 2,
		project: study("..##.#...", model.Makespan, "AA", withBuffer(product("A", "##"), "#")),
		option:  func(p *model.Project) { secondArea(p).Within = model.Some(1) },
	},
	{
		name: "touch path", without: 1, with: 3,
		project: study("=...", model.Makespan, "AAA", product("A", "#")),
		option:  func(p *model.Project) { firstArea(p).TouchPath = true },
	},
	{
		name: "way out", without: 2, with: 3, // in a dead end, the inner order must end after the outer one
		project: study("=..", model.Makespan, "AA", product("A", "#", "#")),
		option:  func(p *model.Project) { p.Assembly.WayOut = true },
	},
	{
		name: "hard due date", without: 1*10 + 2, with: 1 + 2*10,
		project: study(".", model.Compact, "AA", product("A", "#")),
		prepare: func(p *model.Project) {
			p.Assembly.Orders[0].Weight, p.Assembly.Orders[1].Due = model.Some(10.0), model.Some(1)
		},
		option: func(p *model.Project) { p.Assembly.HardDue = true },
	},
	{
		name: "start sequence", without: 0, with: 1,
		project: study(".", model.Tardiness, "AA", product("A", "#")),
		prepare: func(p *model.Project) { p.Assembly.Orders[1].Due = model.Some(1) },
		option:  func(p *model.Project) { p.Assembly.Sequence = model.SequenceStart },
	},
	{
		name: "finish sequence", without: 0, with: 2,
		project: study("..", model.Deviation, "AB", product("A", "#", "#", "#"), product("B", "#")),
		prepare: func(p *model.Project) { p.Assembly.Orders[1].Due = model.Some(1) },
		option:  func(p *model.Project) { p.Assembly.Sequence = model.SequenceFinish },
	},
	{
		name: "horizon", without: 3, with: 2,
		project: study("..", model.Output, "AAA", product("A", "#", "#")),
		option:  func(p *model.Project) { p.Assembly.Horizon = 3 },
	},
	{
		name: "fill", without: 1, with: 4, // a new one starts beside each that grows
		project: study("...", model.Output, "A", product("A", "#.", "##")),
		prepare: func(p *model.Project) { p.Assembly.Horizon = 5 },
		option:  func(p *model.Project) { p.Assembly.Products[0].Fill = true },
	},
	{
		name: "today", without: 1, with: 5,
		project: study(".", model.Makespan, "A", product("A", "#")),
		option:  func(p *model.Project) { p.Assembly.Today = 5 },
	},
	{
		name: "own durations", without: 2, with: 8,
		project: study(".", model.Makespan, "AA", product("A", "#")),
		option:  func(p *model.Project) { p.Assembly.Orders[0].Durations = []int{7} },
	},
	{
		name: "cancelled", without: 2, with: 1,
		project: study(".", model.Makespan, "AA", product("A", "#")),
		option:  func(p *model.Project) { p.Assembly.Orders[0].Cancelled = true },
	},
	{
		name: "started", without: 4, with: 6, // it stands in the middle, and waits there
		project: study("...", model.Makespan, "AB", product("A", "#"), product("B", "##")),
		prepare: func(p *model.Project) { p.Assembly.Today = 4 },
		option: func(p *model.Project) {
			p.Assembly.Orders[0].Started, p.Assembly.Orders[0].Pin = true, pinAt(1, 2, 5)
		},
	},
}

func pinAt(x, start, end int) *model.PlannedOrder {
	return &model.PlannedOrder{StepStarts: []int{start}, End: end, Areas: []model.PlannedArea{
		{Name: "body", Placements: []model.Placement{{From: start, X: x}}},
	}}
}

func TestEachOptionChangesTheOptimum(t *testing.T) {
	for _, c := range optionCases {
		t.Run(c.name, func(t *testing.T) {
			project := c.project.Clone()
			if c.prepare != nil {
				c.prepare(project)
			}
			if plan, _ := solved(t, project, budget(500)); plan.Objective != c.without {
				t.Errorf("without it: got %g, want %g", plan.Objective, c.without)
			}
			c.option(project)
			if plan, _ := solved(t, project, budget(2000)); plan.Objective != c.with {
				t.Errorf("with it: got %g, want %g", plan.Objective, c.with)
			}
		})
	}
}

func TestThePaperCaseReachesThePublishedOptima(t *testing.T) {
	for reserved, want := range map[bool]float64{false: 456, true: 600} {
		j := budget(5000)
		j.Reserved = reserved
		if plan, _ := solved(t, paperCase(), j); plan.Objective != want {
			t.Errorf("reserved %v: got %g, want %g", reserved, plan.Objective, want)
		}
	}
}

func TestAmongEqualPlansNothingMovesOrWaits(t *testing.T) {
	project := study("..../....", model.Makespan, "AAAAAAAA", product("A", "#./..", "##/..", "##/##"))
	firstArea(project).Movable, project.Assembly.Interruptions = true, true
	project.Assembly.Orders[0].Release = 30
	if plan, report := solved(t, project, budget(3000)); plan.Objective != 32 || report.Assembly.Moves+report.Assembly.Waiting > 0 {
		t.Errorf("got %g with %d moves and %d periods of waiting", plan.Objective, report.Assembly.Moves, report.Assembly.Waiting)
	}
}

func TestAnOrderWithNoPlaceIsNamedWithTheReason(t *testing.T) {
	reasons := map[string]func(*model.Project){
		"(5 × 1 cells) does not fit on the free floor": func(p *model.Project) { firstArea(p).Steps = shapes("#####") },
		`does not fit in the zone "z"`: func(p *model.Project) {
			p.Floor.Zones, firstArea(p).Zone = []model.Zone{{Name: "z", Rects: []model.CellRect{{W: 1, H: 1}}}}, "z"
		},
		"no room for its clearance":   func(p *model.Project) { firstArea(p).Clearance = 1 },
		"cannot touch a transport":    func(p *model.Project) { firstArea(p).TouchPath = true },
		"no way out":                  func(p *model.Project) { p.Assembly.WayOut = true },
		"attached areas":              func(p *model.Project) { secondArea(p).Attach = model.Some(model.Cell{X: 1}) },
		"need 7 cells in step 1":      func(p *model.Project) { secondArea(p).Steps = shapes("###/##.") },
		"but the horizon is period 2": func(p *model.Project) { p.Assembly.Horizon, p.Assembly.Today = 2, 3 },
		"where it is pinned": func(p *model.Project) {
			pin := pinAt(2, 1, 1)
			pin.Areas = append(pin.Areas, model.PlannedArea{Name: "buffer", Placements: []model.Placement{{From: 1}}})
			p.Assembly.Orders[0].Pin = pin
		},
	}
	for want, spoil := range reasons {
		project := study(".../...", model.Compact, "A", withBuffer(product("A", "##"), "#"))
		spoil(project)
		_, err := searchProject(t.Context(), project, budget(10))
		var noPlan *job.NoPlanError
		if !errors.As(err, &noPlan) || !noPlan.Proven || noPlan.Reasons[0].Name != "A1" || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestOrdersLeftOverAreNamedButNotProven(t *testing.T) {
	project := study("..", model.Compact, "AAA", product("A", "##"))
	project.Assembly.Horizon = 2
	_, err := searchProject(t.Context(), project, budget(100))
	var noPlan *job.NoPlanError
	if !errors.As(err, &noPlan) || noPlan.Proven || len(noPlan.Reasons) != 1 || noPlan.Reasons[0].Key != "horizon" {
		t.Errorf("got %v", err)
	}
}

func TestAKnownBoundEndsTheSearch(t *testing.T) {
	j := budget(1 << 30)
	plan, err := Search(t.Context(), problem.Compile(paperCase()), j, Options{Bound: func() (float64, bool) { return 456, true }})
	if err != nil || plan.Objective != 456 || plan.Status != model.Optimal {
		t.Errorf("got %g, %s, %v", plan.Objective, plan.Status, err)
	}
}

func TestReluctanceWeighsChangesAgainstTheObjective(t *testing.T) {
	project := study(".", model.Tardiness, "AA", product("A", "#"))
	project.Assembly.Orders[0].Due = model.Some(1)
	before, _ := solved(t, project, budget(100))
	project.Assembly.Orders[0].Due, project.Assembly.Orders[1].Due = model.Some(2), model.Some(1)
	for reluctance, want := range map[float64]float64{0: 0, 0.4: 0, 0.6: 1} { // the swap changes two orders
		j := budget(500)
		j.From = &before
		plan, err := Search(t.Context(), problem.Compile(project), j, Options{Replan: true, Reluctance: reluctance})
		if err != nil || plan.Objective != want {
			t.Errorf("reluctance %g: got %g, %v; want %g", reluctance, plan.Objective, err, want)
		}
	}
}

func TestEarliestTakesTheFirstGapThatIsLongEnough(t *testing.T) {
	project := study(".", model.Makespan, "AA", product("A", "#"), product("B", "#", "#"))
	plan := model.Plan{Study: model.StudyAssembly, Orders: []model.PlannedOrder{*pinAt(0, 2, 2), *pinAt(0, 5, 5)}}
	plan.Orders[0].ID, plan.Orders[1].ID = "A1", "A2"
	if planned, err := Earliest(t.Context(), project, &plan, model.Order{ID: "new", Product: "B"}); err != nil || planned.End != 4 {
		t.Errorf("got end %d, %v; want 4", planned.End, err)
	}
}
