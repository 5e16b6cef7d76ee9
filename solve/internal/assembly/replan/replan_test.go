package replan

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/striphall"
)

type strip struct{ *striphall.Strip }

func newStrip(t *testing.T, cells int) *strip { return &strip{striphall.New(t, cells)} }

func (s *strip) happens(today int, events ...Event) {
	s.Helper()
	s.Must(SetToday(s.Project, s.Plan, today))
	s.Must(Record(s.Project, s.Plan, events))
}

// replan returns the new plan, and its changes as lines.
func (s *strip) replan(reluctance float64) (plan model.Plan, lines []string) {
	s.Helper()
	project, waits, err := ResolveStanding(s.Project, s.Plan)
	s.Must(err)
	plan, err = Replan(s.Context(), project, s.Job(), reluctance, 0)
	s.Must(err)
	s.Valid(project, plan)
	for _, change := range Changes(project, s.Plan, &plan, waits) {
		lines = append(lines, change.Order+": "+change.What+": "+change.Reason)
	}
	slices.Sort(lines)
	return plan, lines
}

func (s *strip) expectChanges(want ...string) {
	s.Helper()
	if _, got := s.replan(KeepAll); !slices.Equal(got, want) {
		s.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func twoBays(t *testing.T) *strip {
	s := newStrip(t, 3)
	s.Project.Floor.Rows[0] = ".#."
	s.Product("P", 2, "#", "#")
	s.Place("A", "P", 0, 1)
	s.Place("B", "P", 0, 5)
	s.Place("C", "P", 2, 2)
	s.Place("D", "P", 2, 6)
	return s
}

func TestSetTodayPinsWhatHasStartedAndCanGoBack(t *testing.T) {
	s := twoBays(t)
	started := func() (ids string) {
		for _, o := range s.Project.Assembly.Orders {
			if o.Started && o.Pin != nil {
				ids += o.ID
			}
		}
		return ids
	}
	for _, step := range []struct {
		today int
		want  string
	}{{2, "A"}, {6, "ABC"}, {3, "AC"}, {0, ""}} {
		if s.happens(step.today); started() != step.want {
			t.Errorf("in period %d, %q have started; want %q", step.today, started(), step.want)
		}
	}
}

func TestNothingHappenedNothingChanges(t *testing.T) {
	s := twoBays(t)
	s.happens(3)
	s.expectChanges()
}

func TestAPlanThatStillFitsIsKeptWhenNoTimeIsLeft(t *testing.T) {
	s := twoBays(t)
	over, cancel := context.WithCancel(t.Context())
	cancel()
	plan, err := Replan(over, s.Project, s.Job(), KeepAll, 0)
	s.Must(err)
	if s.Valid(s.Project, plan); len(Changes(s.Project, s.Plan, &plan, nil)) > 0 {
		t.Errorf("the plan became %+v", plan.Orders)
	}
}

func TestAnOverrunPushesOnlyItsSuccessor(t *testing.T) {
	s := twoBays(t)
	s.happens(3, Event{Kind: RanLong, Order: "A", Step: 1, Periods: 2})
	s.expectChanges(`A: ends 2 periods later (period 6): step 2 takes 4 periods`,
		`B: starts 2 periods later (period 7): it makes room for "A"`)
}

func TestLateCancelledAndRushOrders(t *testing.T) {
	s := twoBays(t)
	s.Project.Floor.Closures = []model.Closure{{Rect: model.CellRect{X: 2, W: 1, H: 1}, From: 10, To: 30}}
	s.happens(3, Event{Kind: MaterialLate, Order: "B", Period: 9}, Event{Kind: Cancelled, Order: "D"},
		Event{Kind: Rush, Details: model.Order{Product: "P", Due: model.Some(8)}})
	s.expectChanges("B: starts 4 periods later (period 9): its material arrives in period 9",
		"D: taken out of the plan: it is cancelled", "Rush-1: planned for periods 5–8: it was not in the plan before")
}

func TestALateStartShiftsThePin(t *testing.T) {
	s := twoBays(t)
	s.happens(3, Event{Kind: Started, Order: "C", Period: 3})
	s.expectChanges("C: starts 1 period later (period 3): it started in period 3", `D: starts 1 period later (period 7): it makes room for "C"`)
}

func TestReluctanceWeighsAGainAgainstAChange(t *testing.T) {
	s := newStrip(t, 1)
	s.Product("P", 3, "#")
	s.Place("A", "P", 0, 1)
	s.Place("B", "P", 0, 4)
	s.Order("B").Due = model.Some(3)
	s.happens(0, Event{Kind: Cancelled, Order: "A"})
	for reluctance, want := range map[float64]float64{2: 0, 4: 3} { // moving B up gains 3
		if plan, _ := s.replan(reluctance); plan.Objective != want {
			t.Errorf("with the reluctance %g the tardiness is %g, want %g", reluctance, plan.Objective, want)
		}
	}
}

func growingNeighbour(t *testing.T) *strip {
	s := newStrip(t, 2)
	s.Product("short", 4, "#")
	s.Product("grows", 4, ".#", "##")
	s.Place("A", "short", 0, 1)
	s.Place("B", "grows", 0, 1)
	return s
}

func TestAStandingProductWaitsInsteadOfColliding(t *testing.T) {
	s := growingNeighbour(t)
	s.happens(4, Event{Kind: RanLong, Order: "A", Periods: 3})
	s.expectChanges("A: ends 3 periods later (period 7): step 1 takes 7 periods", `B: ends 3 periods later (period 11): it waits for "A"`)
	if s.Order("B").Pin.End != 8 {
		t.Error("the caller's project was changed")
	}
}

func TestWaitingKeepsTheTurnWhereFirstComeWouldDeadlock(t *testing.T) {
	s := newStrip(t, 3)
	s.Product("first", 2, "#..", "##.")
	s.Product("second", 1, "..#", ".##", "###").Durations = []int{4, 1, 1}
	s.Place("A", "first", 0, 1)
	s.Place("B", "second", 0, 1)
	s.happens(2, Event{Kind: RanLong, Order: "A", Periods: 4})
	s.expectChanges("A: ends 4 periods later (period 8): step 1 takes 6 periods", `B: ends 4 periods later (period 10): it waits for "A"`)
}

func TestAFinishedProductWaitsForItsWayOut(t *testing.T) {
	s := newStrip(t, 0)
	s.Project.Floor.Rows, s.Project.Assembly.WayOut = []string{"..="}, true
	s.Product("back", 4, "#")
	s.Product("front", 3, "#")
	s.Place("A", "back", 0, 1)
	s.Place("B", "front", 1, 1)
	s.happens(2, Event{Kind: RanLong, Order: "B", Periods: 2})
	s.expectChanges("A: ends 2 periods later (period 6): it waits for a way out", "B: ends 2 periods later (period 5): step 1 takes 5 periods")
}

func TestACollisionThatWaitingCannotResolveIsFlagged(t *testing.T) {
	s := growingNeighbour(t)
	s.happens(7, Event{Kind: RanLong, Order: "A", Periods: 3}) // B grew in period 5
	_, _, err := ResolveStanding(s.Project, s.Plan)
	none, is := errors.AsType[*job.NoPlanError](err)
	if !is || len(none.Reasons) != 1 {
		t.Fatalf("got %v", err)
	}
	if r := none.Reasons[0]; r.Name != "B" || r.Other != "A" || r.Period != 5 || len(r.Cells) != 1 {
		t.Errorf("got %+v", r)
	}
}

func TestBadEventsAreNamedAndChangeNothing(t *testing.T) {
	s := twoBays(t)
	s.happens(3)
	before := s.Project.Clone()
	for want, event := range map[string]Event{
		"no such order":     {Kind: Cancelled, Order: "X"},
		"no step 3":         {Kind: RanLong, Order: "A", Step: 2, Periods: 1},
		"not by 0":          {Kind: RanLong, Order: "A"},
		"today is period 3": {Kind: Started, Order: "B", Period: 4},
		"already an order":  {Kind: Rush, Details: model.Order{ID: "A", Product: "P"}},
		`no product "Q"`:    {Kind: Rush, Details: model.Order{Product: "Q"}},
		"already stands":    {Kind: Edited, Details: model.Order{ID: "A", Product: "Q"}},
		"material arrives":  {Kind: MaterialLate, Order: "B"},
		"is unknown":        {Kind: "exploded", Order: "B"},
	} {
		err := Record(s.Project, s.Plan, []Event{{Kind: Cancelled, Order: "D"}, event})
		if err == nil || !strings.Contains(err.Error(), want) || !reflect.DeepEqual(before, s.Project) {
			t.Errorf("%+v: got %v, want %q and no change", event, err, want)
		}
	}
}

func TestAReimportedListBecomesEvents(t *testing.T) {
	s := twoBays(t)
	s.happens(3)
	fresh := []model.Order{ // A stands and is missing; D is missing
		{ID: "B", Product: "P", Release: 7, Due: model.Some(8)},
		{ID: "C", Product: "P", Due: model.Some(9)},
		{ID: "E", Product: "P", Weight: model.Some(2.0)},
	}
	events := OrderEvents(s.Project.Assembly, fresh)
	var got []string
	for _, event := range events {
		got = append(got, event.String())
	}
	want := []string{"B cannot start before period 7", "C is now: P, due in period 9", "E is new: P, weight 2", "D is cancelled"}
	if !slices.Equal(got, want) {
		t.Fatalf("got %q", got)
	}
	s.Must(Record(s.Project, s.Plan, events))
	if again := OrderEvents(s.Project.Assembly, fresh); len(again) > 0 || !s.Order("C").Started {
		t.Errorf("after recording, %v remain, and C is %+v", again, s.Order("C"))
	}
}

func TestPromise(t *testing.T) {
	s := twoBays(t)
	s.happens(3)
	offer, err := Promise(t.Context(), s.Project, s.Job(), model.Order{Product: "P"}, 0)
	s.Must(err)
	want := model.Promise{Product: "P", Release: 3, Undisturbed: model.Some(12), Rearranged: model.Some(8), Moved: []string{"B"}}
	if !reflect.DeepEqual(offer.Promise, want) {
		t.Fatalf("got %+v", offer.Promise)
	}
	for rearranged, due := range map[bool]int{false: 12, true: 8} {
		project := s.Project.Clone()
		plan, err := offer.Accept(project, rearranged)
		s.Must(err)
		if report := model.Check(project, &plan); len(report.Violations) > 0 || project.Assembly.Orders[4].Due.Value != due {
			t.Errorf("accepted %+v: %v", project.Assembly.Orders[4], report.Violations)
		}
	}
}

func TestPromiseKeepsHardDueDatesAndTheHorizon(t *testing.T) {
	s := twoBays(t)
	s.Project.Assembly.HardDue = true
	s.Order("D").Due = model.Some(20)
	s.happens(3)
	offer, err := Promise(t.Context(), s.Project, s.Job(), model.Order{Product: "P"}, 0)
	// B must keep its time, so the earliest is behind C, in place of D.
	if s.Must(err); offer.Promise.Rearranged.Value > 9 || offer.Rearranged == nil {
		t.Errorf("got %+v", offer.Promise)
	}
	s.Project.Assembly.Horizon = 9
	if _, err := Promise(t.Context(), s.Project, s.Job(), model.Order{Product: "P"}, 0); !errors.As(err, new(*job.NoPlanError)) {
		t.Errorf("with a full horizon: %v", err)
	}
}
