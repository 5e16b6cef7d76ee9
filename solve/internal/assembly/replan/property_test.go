package replan

import (
	"errors"
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/striphall"
)

var studies = flag.Int("studies", 200, "the number of random studies")

func isNoPlan(err error) bool { return errors.As(err, new(*job.NoPlanError)) }

func TestAReplanKeepsWhatStandsAndPassesTheChecker(t *testing.T) {
	replanned := 0
	striphall.EachRandom(t, *studies, func(hall *striphall.Strip, random *rand.Rand) {
		s := &strip{hall}
		delayed := s.Plan.Orders[random.IntN(len(s.Plan.Orders))]
		today := max(s.Project.Assembly.Today, min(delayed.End, delayed.Start()+1))
		if delayed.Product != "" && delayed.Start() >= today {
			return // an extra order that has not started is in no list
		}
		s.happens(today, Event{Kind: RanLong, Order: delayed.ID, Step: max(0, delayed.StepAt(today)), Periods: 2})
		project, waits, err := ResolveStanding(s.Project, s.Plan)
		var plan model.Plan
		if err == nil {
			plan, err = Replan(s.Context(), project, s.Job(), 5, random.IntN(3))
		}
		if isNoPlan(err) {
			return
		}
		s.Must(err)
		s.Valid(project, plan)
		replanned++
		before := plannedByID(s.Plan)
		for _, stay := range project.Stays(&plan) {
			if then := before[stay.Order.ID]; stay.Order.Started && (stay.Order.Pin != nil && !samePlaces(then, stay.Planned) || then.Start() < today && then.Start() != stay.Planned.Start()) {
				s.Errorf("%+v became %+v", then, stay.Planned)
			}
		}
		for _, change := range Changes(project, s.Plan, &plan, waits) {
			if change.What == "" || change.Reason == "" {
				s.Errorf("%+v is not explained", change)
			}
		}
	})
	if replanned < *studies/4 {
		t.Errorf("only %d studies were replanned", replanned)
	}
}

func TestPromisesGiveValidPlans(t *testing.T) {
	striphall.EachRandom(t, *studies/2, func(s *striphall.Strip, _ *rand.Rand) {
		work := s.Job()
		work.Method, work.Iterations = job.Search, 40
		offer, err := Promise(s.Context(), s.Project, work, s.Project.Assembly.Orders[0], 0)
		if !isNoPlan(err) {
			s.Must(err)
			project := s.Project.Clone()
			plan, err := offer.Accept(project, true)
			s.Must(err)
			if s.Valid(project, plan); offer.Promise.Rearranged.Value > offer.Promise.Undisturbed.Or(offer.Promise.Rearranged.Value) {
				s.Errorf("got %+v", offer.Promise)
			}
		}
	})
}
