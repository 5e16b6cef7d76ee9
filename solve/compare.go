package solve

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/layout"
)

// The names and notes of the alternatives, which are saved with a plan.
var (
	todayName       = text.NewCode("compare_today", "Today's layout")
	ownGroupsName   = text.NewCode("compare_own_groups", "Your own grouping")
	neverMovingName = text.NewCode("compare_never_moving", "Never moving")
	movingOnceName  = text.NewCode("compare_moving_once", "Moving once, at the start")
	eachAloneName   = text.NewCode("compare_each_alone", "Best layout for each period alone")
	flexibilityName = text.NewCode("compare_flexibility", "%g %% width flexibility")

	neverMovingNote = text.NewCode("note_one_layout", "one layout for all periods")
	eachAloneNote   = text.NewCode("note_free_moves", "planned without regard to move costs")
	bayRangeNote    = text.NewCode("note_bay_range", "bays from %.4g to %.4g m wide")
	bayWidthNote    = text.NewCode("note_bay_width", "all bays %.4g m wide")
	lackingNote     = text.NewCode("note_lacking", "without the flows of the departments that it lacks (%d)")
	noGroupsNote    = text.NewCode("note_no_groups", "measured between departments, as it has no groups or bays")
	noAislesNote    = text.NewCode("note_no_aisles", "measured along x and y, as it has no aisles")
	noPortsNote     = text.NewCode("note_no_ports", "measured from centre to centre, as it has no input and output points")
	brokenRuleNote  = text.NewCode("note_broken_rule", "it breaks a rule: %s")
)

// alternative is another way to lay out a study.
type alternative struct {
	name    text.Message
	project *model.Project // the study that it answers
	solver  job.Solver
	note    text.Message
}

// Compare returns a layout plan with what its alternatives cost, whichever apply: today's layout, never moving, the
// best layout for each period alone, the user's own grouping, and bays with 0, 10, 20 and 30 % of width flexibility.
// They share the budget of the options. An alternative that has no layout is listed with the objective 0 and the
// reason in its note.
//
// Where an alternative keeps the study's rules and beats the plan, the search goes on from it, and that cheaper
// plan is returned instead. If the context ends, the plan comes with the comparisons made so far, and the error.
func Compare(ctx context.Context, p *model.Project, plan model.Plan, options Options) (model.Plan, error) {
	if plan.Study != model.StudyLayout {
		return plan, text.Errorf("only a layout plan has alternatives to compare with")
	}
	options.Study, options.Method, options.From, options.OnProgress = model.StudyLayout, Auto, &plan, nil
	p = p.ForLayout()
	options, err := options.complete(p)
	if err != nil {
		return plan, err
	}
	deadline := time.Now().Add(options.Time)
	share := func(parts int) Options {
		if options.Time > 0 {
			options.Time = max(time.Millisecond, time.Until(deadline)/time.Duration(parts))
		}
		return options
	}
	var comparisons []model.Comparison
	withToday := func(best *model.Plan) []model.Comparison {
		if p.Layout.Existing == nil {
			return comparisons
		}
		return slices.Insert(comparisons, 0, today(p, best))
	}
	best, list := plan, alternatives(p, &plan)
	for i, other := range list {
		found, row, err := other.measure(ctx, share(len(list)-i+1)) // one part is kept for going on from a better plan
		if err = cmp.Or(ctx.Err(), err); err != nil {
			best.Comparisons = withToday(&best)
			return best, err
		}
		if comparisons = append(comparisons, row); beats(p, &found, &best) {
			best, _ = p.Seal(model.Plan{Study: model.StudyLayout, Periods: found.Periods, Seconds: plan.Seconds})
		}
	}
	if best.Score() < plan.Score() {
		options.From = new(best)
		if further, err := run(ctx, p, share(1), layout.Solve); err == nil && further.Score() < best.Score() {
			best = further
		}
	}
	best.Name, best.NameCode, best.Comparisons = plan.Name, plan.NameCode, withToday(&best)
	return best, ctx.Err()
}

// beats reports whether a plan, which may have been made for other rules, keeps those of a study and costs less.
func beats(p *model.Project, found, best *model.Plan) bool {
	sealed, report := p.Seal(model.Plan{Study: model.StudyLayout, Periods: found.Periods})
	return len(found.Periods) > 0 && len(report.Violations) == 0 && p.PlanGoal(best) == p.PlanGoal(&sealed) &&
		sealed.Score() < best.Score()*(1-1e-6)
}

func alternatives(p *model.Project, plan *model.Plan) []alternative {
	switch study := p.Layout; {
	case study.Bays != nil:
		return flexibilities(p, plan)
	case study.Formation != nil && slices.ContainsFunc(study.Departments, func(d model.Department) bool { return d.Group != "" }):
		return []alternative{{name: ownGroupsName.With(), project: p, solver: layout.SolveOwnGroups}}
	case study.PeriodCount() > 1 && p.Goal(model.StudyLayout) == model.FlowCost:
		once := alternative{name: neverMovingName.With(), project: p, solver: neverMoving, note: neverMovingNote.With()}
		if study.FromExisting || study.PaybackYears > 0 { // never moving is then today's layout
			once.name = movingOnceName.With()
		}
		free := *p
		free.Layout = new(*study)
		free.Layout.MaxMoves = model.Optional[int]{}
		return []alternative{once, {name: eachAloneName.With(), project: &free, solver: eachPeriodAlone, note: eachAloneNote.With()}}
	}
	return nil
}

func (a alternative) measure(ctx context.Context, options Options) (model.Plan, model.Comparison, error) {
	plan, err := run(ctx, a.project, options, a.solver)
	if none, is := errors.AsType[*NoPlanError](err); is {
		row := comparison(a.name, text.Message{}, model.Report{})
		row.Note = strings.ReplaceAll(none.Error(), "\n", " ")
		return plan, row, nil
	} else if err != nil {
		return plan, model.Comparison{}, err
	}
	return plan, comparison(a.name, a.note, model.Check(a.project, &plan)), nil
}

func comparison(name, note text.Message, report model.Report) model.Comparison {
	row := model.Comparison{Objective: report.Objective, Handling: report.Layout.Handling, MoveCost: report.Layout.MoveCost}
	row.Name, row.NameCode = name.Saved()
	row.Note, row.NoteCode = note.Saved()
	return row
}

// today measures the existing layout, kept through all periods. It need not keep the rules. Where it lacks what the
// objective is measured by, the plan is measured without that too.
func today(p *model.Project, plan *model.Plan) model.Comparison {
	existing, study := p.Layout.Existing.Clone(), *p.Layout
	existing.Departments = slices.DeleteFunc(existing.Departments, func(d model.PlacedDepartment) bool { return study.Department(d.Name) == nil })
	savings, _ := p.Savings(plan)
	var notes []text.Message
	if len(savings.Lacking) > 0 {
		notes = append(notes, lackingNote.With(len(savings.Lacking)))
		study.Routings, study.Flows = nil, slices.DeleteFunc(study.AllFlows(), func(f model.Flow) bool {
			return slices.Contains(savings.Lacking, f.From) || slices.Contains(savings.Lacking, f.To)
		})
	}
	if (study.Formation != nil || study.Bays != nil) && len(existing.Groups) == 0 {
		study.Formation, study.Bays = nil, nil
		notes = append(notes, noGroupsNote.With())
	}
	if savings.ByCentres {
		study.Ports = model.PortsCentre
		notes = append(notes, noPortsNote.With())
	}
	if savings.ByAxes {
		study.Metric = model.Rectilinear
		notes = append(notes, noAislesNote.With())
	}
	if len(existing.Aisles) == 0 {
		study.AisleWidth, study.FixedAisles = 0, nil
	}
	measured := *p
	measured.Layout = &study
	_, report := measured.Seal(model.Plan{Study: model.StudyLayout, Periods: slices.Repeat([]model.LayoutPeriod{existing}, study.PeriodCount())})
	var against model.Optional[float64]
	if len(notes) > 0 {
		likewise, _ := measured.Seal(*plan)
		against = model.Some(likewise.Objective)
	}
	if len(report.Violations) > 0 && len(savings.Lacking) == 0 {
		notes = append(notes, brokenRuleNote.With(report.Violations[0].String()))
	}
	row := comparison(todayName.With(), text.Join("; ", notes...), report)
	row.Against = against
	return row
}

// merged returns the one-period study of a run of periods, with their flows added up.
func merged(p *model.Project, first, last int) *model.Project {
	one := p.Clone()
	study := one.Layout
	study.PeriodNames, study.Periods, study.Flows, study.Routings = nil, 1, slices.Clone(p.Layout.AllFlows()), nil
	for i, flow := range study.Flows {
		sum := 0.0
		for period := first; period <= last; period++ {
			sum += flow.Amount.In(period)
		}
		study.Flows[i].Amount = model.PerPeriod{sum}
	}
	for i, d := range study.Departments {
		study.Departments[i].MoveCost = model.PerPeriod{d.MoveCost.In(first)}
	}
	return one
}

// periodOf returns one period of a plan as a plan to start from, or nil.
func periodOf(plan *model.Plan, period int) *model.Plan {
	if period > len(plan.Periods) {
		return nil
	}
	return &model.Plan{Study: model.StudyLayout, Periods: plan.Periods[period-1 : period]}
}

// neverMoving finds one layout for all periods.
func neverMoving(ctx context.Context, p *model.Project, j job.Job) (model.Plan, error) {
	j.From, j.OnPlan = periodOf(j.From, 1), nil
	plan, err := layout.Solve(ctx, merged(p, 1, p.Layout.PeriodCount()), j)
	if err == nil {
		plan, _ = p.Seal(model.Plan{Study: model.StudyLayout, Periods: slices.Repeat(plan.Periods, p.Layout.PeriodCount())})
	}
	return plan, err
}

// eachPeriodAlone starts each period from the plan's, so no period's handling comes out dearer than there.
func eachPeriodAlone(ctx context.Context, p *model.Project, j job.Job) (model.Plan, error) {
	plan := model.Plan{Study: model.StudyLayout}
	for period := 1; period <= p.Layout.PeriodCount(); period++ {
		one := merged(p, period, period)
		one.Layout.FromExisting = false
		stage, cancel, part := j.Part(ctx, 1/float64(p.Layout.PeriodCount()))
		part.From = periodOf(j.From, period)
		best, err := layout.Solve(stage, one, part)
		if cancel(); err != nil {
			return model.Plan{}, err
		}
		plan.Periods = append(plan.Periods, best.Periods...)
	}
	plan, _ = p.Seal(plan)
	return plan, nil
}

// flexibilities varies the bays' width around the hall's width divided by the number of bays that the limits suggest.
// Each starts from the one before, so more flexibility never comes out dearer.
func flexibilities(p *model.Project, plan *model.Plan) []alternative {
	limits, hall := p.Layout.Bays, layout.Hall(p)
	width := hall.W / max(1, math.Round(2*hall.W/(limits.MinWidth+min(limits.MaxWidth, hall.W))))
	var list []alternative
	solver := func(ctx context.Context, p *model.Project, j job.Job) (model.Plan, error) {
		j.From = plan
		result, err := layout.Solve(ctx, p, j)
		if err == nil {
			plan = &result
		}
		return result, err
	}
	for _, percent := range []float64{0, 10, 20, 30} {
		varied := p.Clone()
		least, most := width*(1-percent/100), width*(1+percent/100)
		varied.Layout.Bays = &model.Bays{MinWidth: least, MaxWidth: most}
		note := bayRangeNote.With(least, most)
		if percent == 0 {
			note = bayWidthNote.With(width)
		}
		list = append(list, alternative{name: flexibilityName.With(percent), project: varied, solver: solver, note: note})
	}
	return list
}
