package why

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/striphall"
)

func expectChain(s *striphall.Strip, id string, gain int, want ...string) {
	s.Helper()
	s.Valid(s.Project, *s.Plan)
	chain, err := Late(s.Context(), s.Project, s.Plan, id)
	s.Must(err)
	var got []string
	for _, holdup := range chain {
		got = append(got, holdup.Order+": "+holdup.Words)
	}
	if !slices.Equal(got, want) || chain[0].Gain != gain {
		s.Errorf("got the gain %d and\n%s", chain[0].Gain, strings.Join(got, "\n"))
	}
}

func inZone(s *striphall.Strip, id string) {
	s.Project.Floor.Zones = []model.Zone{{Name: "bay", Rects: []model.CellRect{{W: 1, H: 1}}}}
	s.Order(id).StepZones = model.StepZones{"bay"}
}

func TestTheChainRunsThroughAZoneAHoldAndACrewToItsRoot(t *testing.T) {
	s := striphall.Works(t)
	expectChain(s, "next", 6, "next: nothing holds it up: it could end earlier, and replanning freely may bring it forward")
	inZone(s, "next")
	expectChain(s, "next", 6, `next: its place in the zone "bay" is taken in period 6 by "part"`,
		`part: it is finished, and held until "final" needs it in period 7`, `final: "fitters" is taken up in period 6 by "other"`,
		`other: "fitters" is taken up in period 4 by "part"`, "part: it starts at once, in period 1, and takes 4 periods")
}

func TestEachKindOfCause(t *testing.T) {
	const root = "A: its material arrives in period 2"
	for want, change := range map[string]func(s *striphall.Strip, b *model.Order){
		`it waits for "A" to end`: func(_ *striphall.Strip, b *model.Order) { b.After = []model.Link{{Order: "A"}} },
		`its floor is taken in period 4 by "A"`: func(s *striphall.Strip, b *model.Order) {
			b.Size.Value.Length, s.Plan.Orders[1].Areas[0].Placements[0].X = 2, 0
		},
		"its floor is closed in period 4": func(s *striphall.Strip, _ *model.Order) {
			s.Project.Floor.Closures = []model.Closure{{Rect: model.CellRect{X: 1, W: 1, H: 1}, From: 1, To: 4}}
		},
		`it would block the way out of "A" in period 4`: func(s *striphall.Strip, b *model.Order) { s.Project.Assembly.WayOut, b.Release = true, 3 },
		`the capacity of "crane" is too low for it in period 4`: func(s *striphall.Strip, b *model.Order) {
			b.Needs, s.Project.Assembly.Resources = model.Needs{"crane": {1}}, []model.Resource{{Name: "crane", Changes: []model.CapacityChange{{From: 1, To: 4}}}}
		},
		"it is pinned": func(s *striphall.Strip, b *model.Order) { b.Pin = &s.Plan.Orders[1] },
		"it began in period 5, and takes 3 periods":              func(s *striphall.Strip, b *model.Order) { b.Pin, b.Started = &s.Plan.Orders[1], true },
		"nothing holds it up: it is planned to end just in time": func(s *striphall.Strip, _ *model.Order) { s.Project.Assembly.Objective = model.JustInTime },
	} {
		s := striphall.New(t, 2)
		s.Project.Floor.Rows[0] += "="
		s.Add(model.Order{ID: "A", Durations: []int{3}, Release: 2}, 0, 2)
		s.Add(model.Order{ID: "B", Durations: []int{3}}, 1, 5)
		change(s, s.Order("B"))
		chain, err := Late(t.Context(), s.Project, s.Plan, "B")
		s.Must(err)
		if last := chain[len(chain)-1]; chain[0].Words != want || strings.Contains(want, `"A"`) != (last.Order+": "+last.Words == root) {
			t.Errorf("got %+v, want %s", chain, want)
		}
	}
}

func TestEveryOrderOfARandomPlanGetsAVerifiedReason(t *testing.T) {
	striphall.EachRandom(t, 150, func(s *striphall.Strip, _ *rand.Rand) {
		for _, planned := range s.Plan.Orders {
			chain, err := Late(s.Context(), s.Project, s.Plan, planned.ID)
			s.Must(err)
			if first := chain[0]; first.Gain == 0 && first.Cause != model.CauseBegun && first.Cause != model.CauseToday ||
				slices.ContainsFunc(chain, func(h model.Holdup) bool { return h.Words == "" }) {
				s.Errorf("got %+v", chain)
			}
		}
	})
}

func TestRemediesAreRankedByWhatTheyGain(t *testing.T) {
	s := striphall.Works(t)
	s.Project.Assembly.Resources[0].Capacity.Value = 3
	s.Project.Floor.Rows[0] += "."
	corner := model.CellRect{X: 3, W: 1, H: 1}
	s.Project.Floor.Zones = []model.Zone{{Name: "store", Rects: []model.CellRect{corner}, Exclusive: true}}
	s.Project.Floor.Closures = []model.Closure{{Rect: corner, From: 1, To: 2}}
	s.Order("final").Due = model.Some(8)
	rows, err := Remedies(t.Context(), s.Project, s.Job())
	s.Must(err)
	var got []string
	for _, row := range rows {
		got = append(got, fmt.Sprint(row.Cause, " ", row.Objective, " ", row.Gain))
	}
	if !slices.Equal(got, []string{"none 2 0", "resource 0 2", "zone 2 0", "closure 2 0"}) {
		t.Errorf("got %q", got)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Remedies(ctx, s.Project, s.Job()); err == nil {
		t.Error("a cancelled ranking gives a result")
	}
}
