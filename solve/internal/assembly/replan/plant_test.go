package replan

import (
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/striphall"
)

func works(t *testing.T) *strip {
	s := &strip{striphall.Works(t)}
	s.Project.Floor.Zones = []model.Zone{{Name: "left", Rects: []model.CellRect{{W: 1, H: 1}}}}
	s.Order("next").StepZones = model.StepZones{"left"}
	return s
}

func TestAnOverrunRunsThroughCrewsLinksAndHolding(t *testing.T) {
	s := works(t)
	s.Order("other").Weight = model.Some(2.0) // else it could as well come last
	s.happens(3, Event{Kind: RanLong, Order: "part", Periods: 3})
	if part := s.Order("part"); part.Pin != nil || part.ActualStart != 1 || !part.Place.Set {
		t.Errorf("it is recorded as %+v", part)
	}
	s.expectChanges(`final: starts 3 periods later (period 10): it waits for "part"`, `next: starts 3 periods later (period 10): it makes room for "part"`,
		`other: starts 3 periods later (period 8): "fitters" is fully booked in period 5`, "part: ends 3 periods later (period 7): step 1 takes 7 periods")
}

func TestAFinishedOrderIsHeldOrGone(t *testing.T) {
	s := works(t)
	s.happens(3, Event{Kind: Finished, Order: "part"}, Event{Kind: Finished, Order: "other"})
	s.expectChanges("other: taken out of the plan: it is finished", "part: ends 2 periods earlier (period 2): it is finished")

	s = twoBays(t)
	s.Order("A").Hold = true
	s.Order("A").Pin = &s.Plan.Orders[0]
	s.happens(4, Event{Kind: Finished, Order: "A"})
	s.expectChanges("A: ends 1 period earlier (period 3): it is finished")
}

func TestAnOrderThatHasMovedIsPinned(t *testing.T) {
	s := works(t)
	s.Project.Floor.Zones = append(s.Project.Floor.Zones, model.Zone{Name: "test", Rects: []model.CellRect{{X: 2, W: 1, H: 1}}})
	s.Order("final").Durations, s.Order("final").StepZones = []int{2, 2}, model.StepZones{"", "test"}
	final := &s.Plan.Orders[2]
	final.StepStarts, final.Areas[0].Placements = []int{7, 9}, []model.Placement{{From: 7, X: 1}, {From: 9, X: 2}}
	for _, today := range []int{8, 9, 10} {
		if s.happens(today); (s.Order("final").Pin != nil) != (today == 10) {
			t.Errorf("in period %d it is %+v", today, s.Order("final"))
		}
		s.expectChanges()
	}
}

func TestTheListsStatusIsTheTruth(t *testing.T) {
	s := works(t)
	fresh := s.Project.Clone().Assembly.Orders[:3]
	s.happens(8)
	part, final := &fresh[0], &fresh[2]
	part.Started, part.ActualStart, part.Place, part.Columns = true, 2, model.Some(model.Spot{X: 2}), map[string]string{"customer": "X"}
	final.Size.Value.Length = 2
	fresh[1].Finished = true
	events := OrderEvents(s.Project.Assembly, fresh)
	var got []string
	for _, event := range events {
		got = append(got, event.String())
	}
	want := []string{"part is now: 1 × 1 m, 7 periods, due in period 4", "part started in period 2", "other is finished",
		"final has not started", "final is now: 2 × 1 m, 4 periods, due in period 10", "next is cancelled"}
	if !slices.Equal(got, want) {
		t.Fatalf("got %q", got)
	}
	s.Must(Record(s.Project, s.Plan, events))
	if again := OrderEvents(s.Project.Assembly, fresh); len(again) > 0 {
		t.Errorf("after recording, %v remain", again)
	}
	if plan, _ := s.replan(KeepAll); plannedByID(&plan)["final"].Start() != 9 || plannedByID(&plan)["part"].Areas[0].Placements[0].X != 2 {
		t.Errorf("got %+v", plan.Orders)
	}
}

func TestFrozenPeriodsKeepTheirOrdersAndTakeNoOthers(t *testing.T) {
	s := newStrip(t, 1)
	s.Product("P", 2, "#")
	s.Place("A", "P", 0, 3)
	s.Place("B", "P", 0, 9)
	s.Order("A").Due, s.Order("B").Due = model.Some(1), model.Some(1)
	for frozen, want := range map[int]float64{0: 4, 3: 8, 6: 10, 9: 12} {
		plan, err := Replan(t.Context(), s.Project, s.Job(), 0, frozen)
		if s.Must(err); plan.Objective != want || plan.Status == model.Optimal && frozen > 0 {
			t.Errorf("with %d frozen periods the tardiness is %g (%s), want %g", frozen, plan.Objective, plan.Status, want)
		}
	}
}

func TestAnOrderLikeAnotherIsPromisedAndRushed(t *testing.T) {
	s := works(t)
	s.happens(2)
	offer, err := Promise(t.Context(), s.Project, s.Job(), *s.Order("final"), 0)
	if s.Must(err); offer.Promise.Like != "final" || offer.Promise.Undisturbed.Value != 14 || offer.Promise.Rearranged.Value != 8 {
		t.Errorf("got %+v", offer.Promise)
	}
	s.happens(2, Event{Kind: Rush, Order: offer.Order.ID, Like: "final"})
	if rush := s.Order(offer.Order.ID); !reflect.DeepEqual(*rush, offer.Order) || len(rush.After) > 0 {
		t.Errorf("got %+v", rush)
	}
}

func TestASmallSlipMovesTheQueueOfItsSpotAlong(t *testing.T) {
	const count = 20
	s := &strip{striphall.New(t, 1)}
	for i := range count {
		s.Add(model.Order{ID: strconv.Itoa(i), Durations: []int{4}}, 0, 1+4*i)
	}
	s.Order("0").Release = 2
	work := s.Job()
	work.Iterations = 1
	plan, err := KeepClose(t.Context(), s.Project, work, 1)
	if s.Must(err); plan.Objective != count {
		t.Errorf("the orders are %g periods late in all, want one each", plan.Objective)
	}
}
