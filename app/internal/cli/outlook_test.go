package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

var benchProject = flag.String("project", "", "benchmark this file instead of transformer-hall")

// solvedHall returns transformer-hall, or the file, with a plan.
func solvedHall(t testing.TB, path string, iterations int) (*model.Project, *model.Plan) {
	t.Helper()
	project, err := assets.Example("transformer-hall")
	if path != "" {
		project, err = importers.Load(path)
	}
	if err != nil {
		t.Fatal(err)
	}
	if project.LastPlan(model.StudyAssembly) < 0 {
		plan, err := solve.Run(t.Context(), project, solve.Options{Study: model.StudyAssembly, Iterations: iterations, Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		project.Plans = append(project.Plans, plan)
	}
	return project, &project.Plans[project.LastPlan(model.StudyAssembly)]
}

// outlookFile runs commands on one solved project file.
type outlookFile struct {
	*testing.T
	path string
	plan *model.Plan
}

func newOutlookFile(t *testing.T) outlookFile {
	project, plan := solvedHall(t, "", 50)
	path := filepath.Join(t.TempDir(), "hall.hallplan")
	if err := importers.Save(path, project); err != nil {
		t.Fatal(err)
	}
	return outlookFile{t, path, plan}
}

func (f outlookFile) run(wantStatus int, command string, args ...string) (stdout, stderr string) {
	f.Helper()
	var out, errs bytes.Buffer
	if status := Main(append([]string{command, f.path}, args...), &out, &errs, nil); status != wantStatus {
		f.Fatalf("%s %q ends with %d, want %d:\n%s", command, args, status, wantStatus, &errs)
	}
	return out.String(), errs.String()
}

// saved returns the file's newest plan, which must be valid.
func (f outlookFile) saved() (*model.Project, *model.Plan) {
	f.Helper()
	project, plan := solvedHall(f, f.path, 1)
	if report := model.Check(project, plan); len(report.Violations) > 0 || project.OutOfDate(plan) {
		f.Fatalf("the saved plan does not fit its file: %v", report.Violations)
	}
	return project, plan
}

func TestReplanCommand(t *testing.T) {
	f := newOutlookFile(t)
	first := slices.MinFunc(f.plan.Orders, func(a, b model.PlannedOrder) int { return a.Start() - b.Start() })
	last := slices.MaxFunc(f.plan.Orders, func(a, b model.PlannedOrder) int { return a.Start() - b.Start() })
	project, _ := f.saved()
	out, _ := f.run(exitDone, "replan", "--today", "2", "--ran-long", first.ID+"=1+2", "--cancel", last.ID,
		"--rush", project.Assembly.Products[0].Name+"=30", "--iterations", "50", "-o", f.path)
	for _, want := range []string{"step 1 takes", "it is cancelled", "Rush-1"} {
		if !strings.Contains(out, want) {
			t.Errorf("%q is missing from:\n%s", want, out)
		}
	}
	if project, plan := f.saved(); project.Assembly.Today != 2 || len(plan.Changes) < 3 {
		t.Errorf("today is %d, with the changes %v", project.Assembly.Today, plan.Changes)
	}
	out, _ = f.run(exitDone, "replan", "--reluctance", "least", "--iterations", "20", "--json")
	if !strings.Contains(out, `"changes": []`) {
		t.Errorf("a second replan changes something:\n%s", out)
	}
}

func TestReplanFromAnOrderList(t *testing.T) {
	f := newOutlookFile(t)
	project, _ := f.saved()
	list := "Order;Product\nFresh;" + project.Assembly.Products[0].Name + "\n"
	for _, order := range project.Assembly.Orders[1:] {
		list += order.ID + ";" + order.Product + "\n"
	}
	path := filepath.Join(t.TempDir(), "orders.csv")
	if err := os.WriteFile(path, []byte(list), 0o600); err != nil {
		t.Fatal(err)
	}
	out, _ := f.run(exitDone, "replan", "--orders", path, "--iterations", "20")
	if out = strings.Join(strings.Fields(out), " "); strings.Count(out, "[x]") != 2 || !strings.Contains(out, "Fresh New order") ||
		!strings.Contains(out, project.Assembly.Orders[0].ID+" Not in the list Not begun → Cancelled") {
		t.Errorf("got:\n%s", out)
	}
}

func TestRiskCommand(t *testing.T) {
	f := newOutlookFile(t)
	out, _ := f.run(exitDone, "risk", "--runs", "50", "--json", "-o", f.path)
	var risk model.Risk
	if err := json.Unmarshal([]byte(out), &risk); err != nil || risk.Runs != 50 || len(risk.Orders) != len(f.plan.Orders) {
		t.Errorf("%v:\n%s", err, out)
	}
	if _, plan := f.saved(); plan.Risk == nil {
		t.Error("the result is not saved")
	}
	out, _ = f.run(exitDone, "risk", "--buffers", "--runs", "20", "--iterations", "20", "-o", f.path)
	if _, plan := f.saved(); !strings.Contains(out, "0.5 × spread") || plan.Name != "Buffers of 2 σ" {
		t.Errorf("the newest plan is %q, after:\n%s", plan.Name, out)
	}
}

func TestPromiseCommand(t *testing.T) {
	f := newOutlookFile(t)
	before, _ := f.saved()
	out, _ := f.run(exitDone, "promise", before.Assembly.Products[0].Name, "--accept", "rearranged", "-o", f.path)
	after, plan := f.saved()
	if len(after.Assembly.Orders) != len(before.Assembly.Orders)+1 || plan.Promise == nil || !strings.Contains(out, "Disturbing nothing") {
		t.Errorf("got %+v, after:\n%s", plan.Promise, out)
	}
}

func TestSolveCanKeepThePlan(t *testing.T) {
	f := newOutlookFile(t)
	out, _ := f.run(exitDone, "solve", "--keep", "--freeze", "1000", "--reluctance", "freely", "--iterations", "20", "-o", f.path)
	if project, plan := f.saved(); len(project.Plans) != 2 || len(plan.Changes) > 0 || !strings.Contains(out, "0 of") {
		t.Errorf("got %v, after:\n%s", plan.Changes, out)
	}
}

func TestWhyCommand(t *testing.T) {
	f := newOutlookFile(t)
	last := slices.MaxFunc(f.plan.Orders, func(a, b model.PlannedOrder) int { return a.Start() - b.Start() })
	if out, _ := f.run(exitDone, "why", last.ID); !strings.Contains(out, `"`+last.ID+`" ends in`) || !strings.Contains(out, "What holds it up") {
		t.Errorf("got:\n%s", out)
	}
	if out, _ := f.run(exitDone, "why", "--iterations", "20"); !strings.Contains(out, "The hall as it is") {
		t.Errorf("got:\n%s", out)
	}
	if out, _ := f.run(exitDone, "promise", last.ID, "--size", "4,3", "--json"); !strings.Contains(out, `"like": "`+last.ID) {
		t.Errorf("got:\n%s", out)
	}
}

func TestOutlookCommandsNameBadInput(t *testing.T) {
	f := newOutlookFile(t)
	for want, args := range map[string][]string{
		"no such order":  {"replan", "--cancel", "nobody"},
		"like 2+3":       {"replan", "--ran-long", "x=2"},
		"after = is":     {"replan", "--late", "x"},
		"--today":        {"replan", "--today", "soon"},
		"reluctance":     {"replan", "--reluctance", "-1"},
		"need --keep":    {"solve", "--freeze", "2"},
		"frozen periods": {"solve", "--keep", "--freeze", "-2"},
		"has no order":   {"why", "nobody"},
		"runs":           {"risk", "--runs", "-5"},
		"no product":     {"promise", "Teapot"},
		"needs -o":       {"promise", "Teapot", "--accept", "undisturbed"},
	} {
		if _, stderr := f.run(exitBadInput, args[0], args[1:]...); !strings.Contains(stderr, want) {
			t.Errorf("%q says %q", args, stderr)
		}
	}
}

// BenchmarkOutlook measures a promised date, 1,000 simulated runs, a reason, and a replan after one step has run long.
func BenchmarkOutlook(b *testing.B) {
	project, plan := solvedHall(b, *benchProject, 20000)
	if err := solve.SetToday(project, plan, max(4, project.Assembly.Today)); err != nil {
		b.Fatal(err)
	}
	check := func(b *testing.B, err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	b.Run("promise", func(b *testing.B) {
		for i, orders := 0, project.Assembly.Orders; b.Loop(); i++ {
			_, err := solve.PromiseLike(b.Context(), project, solve.Options{From: plan}, orders[i%len(orders)], 0)
			check(b, err)
		}
	})
	b.Run("risk", func(b *testing.B) {
		for b.Loop() {
			_, err := solve.Simulate(b.Context(), project, plan, solve.RiskOptions{Spread: solve.DefaultSpread})
			check(b, err)
		}
	})
	b.Run("why", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			_, err := solve.Why(b.Context(), project, plan, plan.Orders[len(plan.Orders)-1-i%len(plan.Orders)].ID)
			check(b, err)
		}
	})
	b.Run("replan", func(b *testing.B) {
		standing := slices.DeleteFunc(project.Stays(plan), func(s model.Stay) bool { return !s.Order.Started || s.Planned.End < 4 })
		var worst, sum, replans float64
		for i := 0; b.Loop(); i++ {
			delayed, stay := project.Clone(), standing[i%len(standing)]
			check(b, solve.Record(delayed, plan, solve.Event{Kind: solve.RanLong, Order: stay.Order.ID, Step: stay.Planned.StepAt(4), Periods: 2}))
			result, err := solve.Replan(b.Context(), delayed, solve.Options{From: plan}, solve.ChangeLittle)
			if none, is := errors.AsType[*solve.NoPlanError](err); is && none.Verdict != "" { // it overstays into a closure
				continue
			}
			check(b, err)
			replans++
			unstarted, changed := countUnstarted(result.Project, &result.Plan)
			share := 100 * float64(changed) / float64(unstarted)
			worst, sum = max(worst, share), sum+share
		}
		b.ReportMetric(sum/replans, "%changed-on-average")
		b.ReportMetric(replans, "replans")
		b.ReportMetric(worst, "%changed-at-most")
	})
}
