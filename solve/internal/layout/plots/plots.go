// Package plots forms groups or bays in a real building. It cuts the free floor into plots of an allowed size, and has
// the departments placed within them under all other rules. Each plot in use is then a group. Several ways to cut
// the floor are tried briefly, and then it is cut anew around the groups of the best plan, round after round.
package plots

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

const (
	trials, trialShare = 10, 0.03
	mostTrials         = 20  // while none has led to a layout
	mostCuts           = 200 // drawn for a trial, until one has a plot for every department
	rounds             = 14
)

// Search is one run.
type Search struct {
	*problem.Problem
	Own bool // the groups are the user's own
	// Place plans a problem that has plots, and Seal gives a plan its true costs.
	Place func(context.Context, *problem.Problem, job.Job) (model.Plan, error)
	Seal  func(model.Plan) (model.Plan, model.Report)

	mutex sync.Mutex
	shown model.Optional[float64]
}

// entry is a cut of the floor with its best plan.
type entry struct {
	plots []model.Rect
	plan  model.Plan
}

// merit ranks cuts of the floor. The part inside the groups counts half: in full, groups of one machine would be best.
func merit(plan *model.Plan) float64 { return (plan.Score() + Rank(plan)) / 2 }

// Rank returns the cost with the part inside the groups.
func Rank(plan *model.Plan) float64 { return plan.Headline() + plan.ClosenessCost }

// Solve returns the best plan found.
func (s *Search) Solve(ctx context.Context, j job.Job) (model.Plan, error) {
	var entries []entry
	random, spent := j.Random(-1), 0.0
	failure := error(&job.NoPlanError{Reasons: model.Problems{problem.LayoutFault("",
		text.T("no groups or bays of the allowed sizes were found that lie on free floor and hold every department"))}})
	for trial := 0; (trial < trials || len(entries) == 0 && trial < mostTrials) && (trial == 0 || ctx.Err() == nil); trial++ {
		plots := s.given(j.From)
		for cut := 0; (plots == nil || trial > 0 && cut == 0) && cut < mostCuts && (cut == 0 || ctx.Err() == nil); cut++ {
			plots = s.cut(random, nil)
		}
		if plots == nil {
			break
		}
		spent += trialShare
		plan, err := s.search(ctx, j, trialShare, plots, j.From)
		if _, none := errors.AsType[*job.NoPlanError](err); none {
			failure = err
		} else if err != nil {
			return plan, err
		} else {
			entries = append(entries, entry{plots, plan})
		}
	}
	if len(entries) == 0 {
		return model.Plan{}, failure
	}
	best := slices.MinFunc(entries, func(a, b entry) int { return cmp.Compare(merit(&a.plan), merit(&b.plan)) })
	for round := 0; round < rounds && ctx.Err() == nil; round++ {
		plots := best.plots
		if round > 0 && s.Periods == 1 {
			if recut := s.cut(random, s.loosened(random, best.plan.Periods[0].Groups)); recut != nil {
				plots = recut
			}
		}
		if plan, err := s.search(ctx, j, (1-spent)/rounds, plots, &best.plan); err == nil && merit(&plan) < merit(&best.plan) {
			best = entry{plots, plan}
		}
	}
	return best.plan, nil
}

func (s *Search) search(ctx context.Context, j job.Job, share float64, plots []model.Rect, from *model.Plan) (model.Plan, error) {
	p := s.WithPlots(plots, s.Own)
	ctx, cancel, part := j.Part(ctx, share)
	defer cancel()
	if part.From = from; j.OnPlan != nil {
		part.OnPlan = func(plan model.Plan) { s.show(j, s.grouped(p, plan)) }
	}
	plan, err := s.Place(ctx, p, part)
	if err != nil {
		return plan, err
	}
	plan = s.grouped(p, plan)
	s.show(j, plan)
	return plan, nil
}

func (s *Search) show(j job.Job, plan model.Plan) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if rank := merit(&plan); !s.shown.Set || rank < s.shown.Value {
		s.shown = model.Some(rank)
		j.Report(plan)
	}
}

// given returns the groups of an earlier plan as plots, if they may serve.
func (s *Search) given(from *model.Plan) []model.Rect {
	if from == nil || len(from.Periods) == 0 {
		return nil
	}
	if _, report := s.Seal(*from); len(report.Violations) > 0 {
		return nil
	}
	return lists.Map(from.Periods[0].Groups, func(group model.Group) model.Rect { return group.Rect })
}

// grouped returns a plan with a group for each plot in use. A formed group is drawn in around its members.
func (s *Search) grouped(p *problem.Problem, plan model.Plan) model.Plan {
	plan = model.Plan{Study: model.StudyLayout, Periods: slices.Clone(plan.Periods)}
	for t := range plan.Periods {
		groups := make([]model.Group, len(p.Plots))
		for _, placed := range plan.Periods[t].Departments {
			group := &groups[p.PlotAt(placed.Rect.Centre())]
			group.Members, group.Rect = append(group.Members, placed.Name), geom.Extend(group.Rect, placed.Rect)
		}
		for k, plot := range p.Plots {
			hull := s.Grid.Outer(groups[k].Rect)
			if groups[k].Rect = plot; !p.Spine {
				groups[k].Rect = geom.Flip(s.narrowed(geom.Flip(s.narrowed(plot, hull)), geom.Flip(hull)))
			}
		}
		plan.Periods[t].Groups = slices.DeleteFunc(groups, func(g model.Group) bool { return len(g.Members) == 0 })
	}
	plan, _ = s.Seal(plan)
	return plan
}

// narrowed returns a plot cut down along x to a hull, or to the least side around it.
func (s *Search) narrowed(plot, hull model.Rect) model.Rect {
	w := min(plot.W, max(hull.W, s.GroupSides.MinW))
	plot.X, plot.W = geom.Clamp(hull.X+(hull.W-w)/2, plot.X, plot.Right()-w), w
	return plot
}
