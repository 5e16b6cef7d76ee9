package risk

import (
	"flag"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/playback"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/striphall"
)

var studies = flag.Int("studies", 200, "the number of random studies")

func TestAPlaybackWithoutDelaysRepeatsAnyPlan(t *testing.T) {
	striphall.EachRandom(t, *studies, func(s *striphall.Strip, _ *rand.Rand) {
		play := playback.Bind(problem.Compile(s.Project), s.Plan).NewPlayer()
		play.Play()
		for order, track := range play.Tracks {
			if played := play.Played(order); !reflect.DeepEqual(played, new(track.Stay.Planned.Clone())) || len(play.Runs[order].Waits) > 0 || play.Deadlocked {
				s.Errorf("%+v became %+v, with %+v", track.Stay.Planned, played, play.Runs[order])
			}
		}
	})
}

// asPlayed returns the last play as a plan, with the project that says how long each step took. Waiting is allowed in
// it, and dates may be missed.
func asPlayed(p *model.Project, play *playback.Player) (*model.Project, *model.Plan) {
	p, plan := p.Clone(), &model.Plan{Study: model.StudyAssembly}
	study := p.Assembly
	study.Interruptions, study.HardDue, study.Horizon = true, false, 0
	for order, track := range play.Tracks {
		played := play.Played(order)
		if plan.Orders = append(plan.Orders, *played); track.Listed >= 0 {
			o := &study.Orders[track.Listed]
			o.Due = model.Some(play.Left(order)) // one that is held until then also waits for its way out
			if o.Durations, o.Pin = play.Runs[order].Durations, nil; o.Started {
				o.Pin = played
			}
		}
	}
	return p, plan
}

func TestEveryRunWithoutADeadlockPassesTheChecker(t *testing.T) {
	runs, deadlocked := 0, 0
	striphall.EachRandom(t, *studies, func(s *striphall.Strip, random *rand.Rand) {
		p := problem.Compile(s.Project)
		play := playback.Bind(p, s.Plan).NewPlayer()
		for range 10 {
			delaysOf(play, Options{Spread: 1}, p.Today).draw(random)
			play.Play()
			if runs++; play.Deadlocked {
				deadlocked++
				continue
			}
			project, plan := asPlayed(s.Project, play)
			for _, fault := range model.Check(project, plan).Violations {
				// An overlap rests on a forecast, which a later wait can prove wrong; extra orders have no durations of their own.
				forecast := fault.Key == "after" && slices.ContainsFunc(project.Assembly.Orders[fault.Index].After, func(l model.Link) bool { return l.Gap < 0 })
				extra := len(p.Fills) > 0 && (fault.Key == "durations" || fault.Key == "needs")
				if fault.Part == model.PartOrder && !forecast && !extra {
					s.Fatalf("%v\n%+v\n%+v", fault, s.Plan.Orders, plan.Orders)
				}
			}
		}
	})
	if t.Log(deadlocked, "of", runs); deadlocked*10 > runs {
		t.Errorf("%d of %d runs had a deadlock", deadlocked, runs)
	}
}

func TestBuffersGiveValidPlans(t *testing.T) {
	striphall.EachRandom(t, *studies/3, func(s *striphall.Strip, _ *rand.Rand) {
		work := s.Job()
		work.Method, work.Iterations = job.Search, 40
		rows, err := PlanWithBuffers(s.Context(), s.Project, work, Options{Runs: 5, Spread: 0.5})
		s.Must(err)
		for _, row := range rows {
			if faults := model.Check(s.Project, &row.Plan).Violations; len(faults) > 0 {
				s.Error(faults)
			}
		}
	})
}
