package outlook

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/assembly/search"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/randomhall"
)

var studies = flag.Int("studies", 150, "the number of random studies")

// eachPlan hands a test random studies over all options, each with a plan.
func eachPlan(t *testing.T, count int, test func(s *strip, random *rand.Rand)) {
	for seed := range uint64(count) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			project, _ := randomhall.Draw(seed, randomhall.Small)
			s := &strip{T: t, project: project}
			plan, err := search.Search(t.Context(), problem.Compile(project), s.job(), search.Options{})
			if plan.Study = model.StudyAssembly; err == nil && len(plan.Orders) > 0 {
				s.plan = &plan
				test(s, rand.New(rand.NewPCG(seed, 1)))
			}
		})
	}
}

func isNoPlan(err error) bool { return errors.As(err, new(*job.NoPlanError)) }

func TestAPlaybackWithoutDelaysRepeatsAnyPlan(t *testing.T) {
	eachPlan(t, *studies, func(s *strip, _ *rand.Rand) {
		play := newPlayback(newTimetable(&s.project.Floor, s.project.Stays(s.plan), 0))
		play.play()
		for order, stay := range play.stays {
			if played := play.played(order); !reflect.DeepEqual(played, stay.Planned) || len(play.waits[order]) > 0 {
				s.Errorf("%+v became %+v", stay.Planned, played)
			}
		}
	})
}

func TestAPlaybackWithDelaysHasNoCollisionUnlessItReportsADeadlock(t *testing.T) {
	eachPlan(t, *studies, func(s *strip, random *rand.Rand) {
		play := newPlayback(newTimetable(&s.project.Floor, s.project.Stays(s.plan), 0))
		for range 10 {
			play.drawDelays(RiskOptions{Spread: 1}, 0, random)
			play.play()
			played := model.Plan{Study: model.StudyAssembly}
			for order := range play.stays {
				played.Orders = append(played.Orders, *play.played(order))
			}
			for _, fault := range model.Check(s.project, &played).Violations {
				if fault.Other != "" && fault.Key != "sequence" && play.deadlocks == 0 {
					s.Fatal(fault)
				}
			}
		}
	})
}

func TestAReplanKeepsWhatStandsAndPassesTheChecker(t *testing.T) {
	replanned := 0
	eachPlan(t, *studies, func(s *strip, random *rand.Rand) {
		delayed := s.plan.Orders[random.IntN(len(s.plan.Orders))]
		today := max(s.project.Assembly.Today, min(delayed.End, delayed.Start()+1))
		if delayed.Product != "" && delayed.Start() >= today {
			return // an extra order that has not started is in no list
		}
		s.happens(today, Event{Kind: RanLong, Order: delayed.ID, Step: max(0, delayed.StepAt(today)), Periods: 2})
		project, waits, err := ResolveStanding(s.project, s.plan)
		var plan model.Plan
		if err == nil {
			plan, err = Replan(s.Context(), project, s.job(), 5)
		}
		if isNoPlan(err) {
			return
		}
		s.must(err)
		s.valid(project, plan)
		replanned++
		before := plannedByID(s.plan)
		for _, stay := range project.Stays(&plan) {
			if then := before[stay.Order.ID]; stay.Order.Started && (!samePlaces(then, stay.Planned) || then.Start() < today && then.Start() != stay.Planned.Start()) {
				s.Errorf("%+v became %+v", then, stay.Planned)
			}
		}
		for _, change := range Changes(project, s.plan, &plan, waits) {
			if change.What == "" || change.Reason == "" {
				s.Errorf("%+v is not explained", change)
			}
		}
	})
	if replanned < *studies/4 {
		t.Errorf("only %d studies were replanned", replanned)
	}
}

func TestPromisesAndBuffersGiveValidPlans(t *testing.T) {
	eachPlan(t, *studies/3, func(s *strip, _ *rand.Rand) {
		work := s.job()
		work.Method, work.Iterations = job.Search, 40
		offer, err := Promise(s.Context(), s.project, work, s.project.Assembly.Products[0].Name, 0)
		if !isNoPlan(err) {
			s.must(err)
			project := s.project.Clone()
			plan, err := offer.Accept(project, true)
			s.must(err)
			if s.valid(project, plan); offer.Promise.Rearranged.Value > offer.Promise.Undisturbed.Or(offer.Promise.Rearranged.Value) {
				s.Errorf("got %+v", offer.Promise)
			}
		}
		rows, err := PlanWithBuffers(s.Context(), s.project, work, RiskOptions{Runs: 5, Spread: 0.5})
		s.must(err)
		for _, row := range rows {
			if faults := model.Check(s.project, &row.Plan).Violations; len(faults) > 0 {
				s.Error(faults)
			}
		}
	})
}
