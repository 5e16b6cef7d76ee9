package risk

import (
	"fmt"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/playback"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/striphall"
)

// play returns each order's start, end and blockers when the first order takes longer.
func play(s *striphall.Strip, overrun int) (lines []string, deadlocked bool) {
	p := playback.Bind(problem.Compile(s.Project), s.Plan).NewPlayer()
	p.Runs[0].Durations[0] += overrun
	p.Play()
	for order, track := range p.Tracks {
		line := fmt.Sprintf("%s %d-%d", track.ID, p.Played(order).Start(), p.End(order))
		for _, wait := range p.Runs[order].Waits {
			line += " " + p.Tracks[wait.Blocker].ID
		}
		lines = append(lines, line)
	}
	return lines, p.Deadlocked
}

func expectPlay(s *striphall.Strip, overrun int, deadlock bool, want ...string) {
	s.Helper()
	if got, deadlocked := play(s, overrun); !slices.Equal(got, want) || deadlocked != deadlock {
		s.Errorf("got %q, deadlock %v; want %q", got, deadlocked, want)
	}
}

func TestADelayRunsThroughCrewsLinksAndHolding(t *testing.T) {
	expectPlay(striphall.Works(t), 1, false, "part 1-5", "other 6-7 part", "final 8-11 other", "next 8-9 part")
}

func TestALinkKeepsItsGapOrOverlap(t *testing.T) {
	for gap, want := range map[int]string{2: "B 10-12 A", -2: "B 6-8 A"} {
		s := striphall.New(t, 2)
		s.Add(model.Order{ID: "A", Durations: []int{4}}, 0, 1)
		s.Add(model.Order{ID: "B", Durations: []int{3}, After: []model.Link{{Order: "A", Gap: gap}}}, 1, 5+gap)
		expectPlay(s, 3, false, "A 1-7", want)
	}
}

func TestTheSequenceAndTheWayOutHoldOrdersUp(t *testing.T) {
	s := striphall.New(t, 2)
	s.Project.Floor.Rows[0] += "="
	s.Add(model.Order{ID: "front", Durations: []int{2}}, 1, 1)
	s.Add(model.Order{ID: "back", Durations: []int{3}}, 0, 1)
	expectPlay(s, 3, false, "front 1-5", "back 1-3")
	s.Project.Assembly.Sequence = model.SequenceFinish
	expectPlay(s, 3, false, "front 1-5", "back 1-5 front")
	s.Project.Assembly.Sequence, s.Project.Assembly.WayOut = "", true
	expectPlay(s, 3, false, "front 1-5", "back 1-6 front")
}

func TestOverstayingIntoAClosureOrMissingTheCrewIsADeadlock(t *testing.T) {
	s := striphall.Works(t)
	s.Plan.Orders = s.Plan.Orders[:3]
	s.Project.Floor.Closures = []model.Closure{{Rect: model.CellRect{W: 1, H: 1}, From: 7, To: 7}}
	expectPlay(s, 1, true, "part 1-5", "other 6-7 part", "final 8-11 other")

	s = striphall.Works(t)
	s.Project.Assembly.Resources[0] = model.Resource{Name: "fitters", Capacity: model.Some(0.0), Changes: []model.CapacityChange{{From: 1, To: 10, Capacity: 2}}}
	if _, deadlocked := play(s, 1); !deadlocked {
		t.Error("the final assembly has found a crew")
	}
}

func TestOrdersWithoutAProductVaryByTheSpreadAndGetBuffers(t *testing.T) {
	s := striphall.Works(t)
	risk, err := Simulate(t.Context(), s.Project, s.Plan, Options{Runs: 4000, Spread: 0.25})
	s.Must(err)
	(&strip{s}).near("the part's chance", risk.Orders[0].OnTime, inTime)
	rows, err := PlanWithBuffers(t.Context(), s.Project, s.Job(), Options{Spread: 0.25})
	if s.Must(err); len(rows) < 3 || rows[len(rows)-1].Unhindered < 0.95 || rows[0].Unhindered > 0.9 {
		t.Errorf("got %+v", rows)
	}
}
