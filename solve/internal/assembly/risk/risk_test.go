package risk

import (
	"context"
	"math"
	"reflect"
	"runtime"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/replan"
	"github.com/hallplan/hallplan/solve/internal/striphall"
)

type strip struct{ *striphall.Strip }

func newStrip(t *testing.T, cells int) *strip { return &strip{striphall.New(t, cells)} }

// A step with a spread of 1 keeps its duration, or is shorter, if its delay rounds to 0 or less.
var inTime = distuv.UnitNormal.CDF(0.5)

func (s *strip) simulate() model.Risk {
	s.Helper()
	risk, err := Simulate(s.Context(), s.Project, s.Plan, Options{Runs: 4000, Seed: 7})
	s.Must(err)
	return risk
}

func (s *strip) near(what string, got, want float64) {
	s.Helper()
	if math.Abs(got-want) > 0.025 { // three standard errors at 4,000 runs
		s.Errorf("%s is %.3f, want %.3f", what, got, want)
	}
}

func TestWithoutSpreadsThePlanHolds(t *testing.T) {
	s := newStrip(t, 3)
	s.Product("right", 2, "#..", "..#")
	s.Product("left", 2, "..#", "#..")
	s.Place("A", "right", 0, 1)
	s.Place("B", "left", 0, 1) // the two swap cells in one period, which is no deadlock
	s.Place("C", "right", 0, 5)
	risk := s.simulate()
	want := []model.OrderRisk{{ID: "A", OnTime: 1, MedianFinish: 4, Finish90: 4},
		{ID: "B", OnTime: 1, MedianFinish: 4, Finish90: 4}, {ID: "C", OnTime: 1, MedianFinish: 8, Finish90: 8}}
	if !reflect.DeepEqual(risk.Orders, want) || risk.Deadlocks > 0 || len(risk.Blocks) > 0 {
		t.Errorf("got %+v", risk)
	}
}

func TestOneOrderFollowsTheNormalDistribution(t *testing.T) {
	s := newStrip(t, 1)
	s.Product("P", 20, "#").Spreads = []float64{4}
	s.Place("A", "P", 0, 1)
	s.Order("A").Due = model.Some(23)
	got := s.simulate().Orders[0]
	s.near("the chance of ending by 23", got.OnTime, distuv.UnitNormal.CDF(3.5/4))
	if got.MedianFinish != 20 || got.Finish90 != 25 { // 20 + 1.28 × 4 = 25.1
		t.Errorf("got %+v", got)
	}
}

func TestLateMaterialCountsOnlyBeyondTheSlack(t *testing.T) {
	s := newStrip(t, 1)
	s.Product("P", 2, "#")
	s.Place("A", "P", 0, 6)
	s.Order("A").Release, s.Order("A").ReleaseSpread = 5, 2
	s.near("the chance of being on time", s.simulate().Orders[0].OnTime, distuv.UnitNormal.CDF(1.5/2))
}

func TestGrowthWaitsForFreeCells(t *testing.T) {
	s := newStrip(t, 3)
	s.Product("slow", 5, "#").Spreads = []float64{1}
	s.Product("grows", 5, ".#", "##")
	s.Place("A", "slow", 0, 1)
	s.Place("B", "grows", 0, 1)
	s.Place("C", "grows", 1, 20)
	risk := s.simulate()
	s.near("B's chance", risk.Orders[1].OnTime, inTime)
	if len(risk.Blocks) != 1 || risk.Blocks[0].Blocker != "A" || risk.Blocks[0].Waiter != "B" || risk.Orders[2].OnTime != 1 {
		t.Fatalf("got %+v", risk)
	}
	s.near("the share of runs in which B waits", risk.Blocks[0].Share, 1-inTime)
}

func TestClearanceAndClosuresMakeOrdersWait(t *testing.T) {
	s := newStrip(t, 0)
	s.Project.Floor.Rows = []string{"=====", "=...=", "====="}
	s.Project.Floor.Closures = []model.Closure{{Rect: model.CellRect{X: 2, Y: 1, W: 1, H: 1}, From: 7, To: 30}}
	s.Product("slow", 5, "#").Spreads = []float64{1}
	s.Product("wide", 1, "#").Areas[0].Clearance = 1
	for i := range s.Project.Assembly.Products {
		area := &s.Project.Assembly.Products[i].Areas[0]
		area.Steps[0] = model.Raster{".", "#"}
	}
	s.Place("A", "slow", 1, 1)
	s.Place("B", "wide", 2, 6)
	got := s.simulate().Orders[1]
	if s.near("B's chance", got.OnTime, inTime); got.MedianFinish != 6 || got.Finish90 != 31 {
		t.Errorf("got %+v", got)
	}
}

// A and B stand at the two ends, and each needs the middle for a time. If A is late, B takes the middle first and
// then needs A's end, while A waits for the middle.
func TestDeadlock(t *testing.T) {
	s := newStrip(t, 3)
	s.Product("first", 5, "#..", "##.").Spreads = []float64{1, 0}
	s.Product("second", 1, "..#", ".##", "###").Durations = []int{6, 1, 1}
	s.Project.Assembly.Product("first").Durations = []int{5, 1}
	s.Place("A", "first", 0, 1)
	s.Place("B", "second", 0, 1)
	risk := s.simulate()
	// One period late, A and B ask for the middle at once, and A, planned first, gets it. Two late, B has it.
	want := 1 - distuv.UnitNormal.CDF(1.5)
	s.near("the share of deadlocks", float64(risk.Deadlocks)/float64(risk.Runs), want)
	if len(risk.Blocks) != 2 {
		t.Fatalf("got %+v", risk.Blocks)
	}
	for _, block := range risk.Blocks {
		s.near(block.Waiter+"'s share of deadlocks", block.Deadlock, want)
	}
}

func TestStepsThatAreOverHaveNoSpread(t *testing.T) {
	s := newStrip(t, 1)
	s.Product("P", 3, "#", "#").Spreads = []float64{5, 0}
	s.Place("A", "P", 0, 1)
	s.Must(replan.SetToday(s.Project, s.Plan, 5))
	if got := s.simulate().Orders[0]; got.OnTime != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestSimulationDependsOnlyOnTheSeed(t *testing.T) {
	s := newStrip(t, 1)
	s.Product("P", 3, "#").Spreads = []float64{1}
	s.Place("A", "P", 0, 1)
	s.Place("B", "P", 0, 4)
	first := s.simulate()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	if second := s.simulate(); !reflect.DeepEqual(first, second) {
		t.Errorf("first %+v, then %+v", first, second)
	}
	other, err := Simulate(t.Context(), s.Project, s.Plan, Options{Runs: first.Runs, Seed: 8})
	if s.Must(err); reflect.DeepEqual(first.Orders, other.Orders) {
		t.Error("another seed gives the same runs")
	}
}

func TestSimulationRefusesBadOptionsAndHeedsACancel(t *testing.T) {
	s := newStrip(t, 1)
	for _, options := range []Options{{Runs: -1}, {Runs: MaxRuns + 1}, {Spread: -1}, {Spread: math.NaN()}} {
		if _, err := Simulate(t.Context(), s.Project, s.Plan, options); err == nil {
			t.Errorf("%+v is accepted", options)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Simulate(ctx, s.Project, s.Plan, Options{}); err == nil {
		t.Error("a cancelled simulation gives a result")
	}
}

func TestBuffersTradeUtilisationForReliability(t *testing.T) {
	s := newStrip(t, 2)
	s.Project.Assembly.Objective = model.Makespan
	s.Product("P", 4, "#.", "##").Spreads = []float64{0, 2}
	for i, id := range []string{"A", "B", "C"} {
		s.Place(id, "P", 0, 1+8*i)
	}
	rows, err := PlanWithBuffers(t.Context(), s.Project, s.Job(), Options{Runs: 4000})
	if s.Must(err); len(rows) != 4 {
		t.Fatalf("got %d rows", len(rows))
	}
	for i, gap := range []int{0, 1, 2, 4} {
		row := rows[i]
		if s.Valid(s.Project, row.Plan); row.LastPeriod != 24+2*gap || row.Plan.Bound.Value != 24 || row.Plan.Risk == nil {
			t.Errorf("a buffer of %g σ ends in %d with the bound %v", row.Buffer, row.LastPeriod, row.Plan.Bound)
		}
		if i > 0 && (row.Utilisation >= rows[i-1].Utilisation || row.Unhindered <= rows[i-1].Unhindered) {
			t.Errorf("from %+v to %+v nothing is traded", rows[i-1], row)
		}
	}
}
