package why

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/assembly/search"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// mostOfAKind bounds the resources, the zones and the closures that are tried, so that each gets a useful budget.
const mostOfAKind = 8

// change is a remedy that is still to be tried.
type change struct {
	model.Remedy
	apply func(*model.Project)
}

// Remedies shares the job's budget among the hall as it is and each change to it, and solves each from the job's From,
// which must be valid. The hall as it is comes first, and then the greatest gain. If stop ends, the rows so far are
// the result.
func Remedies(stop context.Context, project *model.Project, work job.Job) (rows []model.Remedy, err error) {
	p := problem.Compile(project)
	changes := slices.Concat([]change{{model.Remedy{Cause: model.CauseNone, Words: text.T("the hall as it is")}, func(*model.Project) {}}},
		largerCrews(p), openedZones(p), movedClosures(p))
	work.Time, work.Iterations = work.Time/time.Duration(len(changes)), (work.Iterations+len(changes)-1)/len(changes)
	for _, c := range changes {
		changed := project.Clone()
		c.apply(changed)
		work.Started = time.Now()
		ctx, cancel, part := work.Part(stop, 1)
		plan, err := search.Search(ctx, problem.Compile(changed), part, search.Options{})
		if cancel(); stop.Err() != nil {
			break
		} else if err != nil { // the plan that there is still holds
			plan = *work.From
		}
		plan.Goal = p.Goal
		_, report := changed.Seal(plan)
		c.Objective, c.LateOrders, c.TotalDelay = report.Objective, report.Assembly.LateOrders, report.Assembly.TotalDelay
		if len(rows) > 0 {
			c.Gain = max(0, p.Turned(rows[0].Objective)-p.Turned(c.Objective))
		}
		rows = append(rows, c.Remedy)
	}
	if len(rows) == 0 {
		return nil, stop.Err()
	}
	slices.SortStableFunc(rows[1:], func(a, b model.Remedy) int { return cmp.Compare(b.Gain, a.Gain) })
	return rows, nil
}

// largerCrews adds one to each resource that is needed, in all periods but its holidays.
func largerCrews(p *problem.Problem) (changes []change) {
	for _, resource := range p.Resources {
		name := resource.Source.Name
		needs := func(o *problem.Order) bool {
			return slices.ContainsFunc(o.Needs, func(n problem.Need) bool { return n.Resource == resource })
		}
		if !slices.ContainsFunc(p.Orders, needs) || len(changes) == mostOfAKind {
			continue
		}
		changes = append(changes, change{model.Remedy{Cause: model.CauseResource, Name: name, Words: text.T(`one more of "%s"`, name)}, func(p *model.Project) {
			r := &p.Assembly.Resources[slices.IndexFunc(p.Assembly.Resources, func(r model.Resource) bool { return r.Name == name })]
			r.Capacity.Value++
			for i := range r.Changes {
				if r.Changes[i].Capacity > 0 {
					r.Changes[i].Capacity++
				}
			}
		}})
	}
	return changes
}

// openedZones lets every order into each zone that keeps some out.
func openedZones(p *problem.Problem) (changes []change) {
	for i := range p.Floor.Zones {
		zone := &p.Floor.Zones[i]
		if !slices.ContainsFunc(p.Regions, func(r *problem.Region) bool { return slices.Contains(r.Barred, zone) }) || len(changes) == mostOfAKind {
			continue
		}
		changes = append(changes, change{model.Remedy{Cause: model.CauseZone, Name: zone.Name, Words: text.T(`the zone "%s" opened to all orders`, zone.Name)}, func(p *model.Project) {
			opened := &p.Floor.Zones[i]
			opened.Exclusive, opened.MaxHeight, opened.MaxMass = false, model.Optional[float64]{}, model.Optional[float64]{}
		}})
	}
	return changes
}

// movedClosures takes each closure that is still to come out of the planned time.
func movedClosures(p *problem.Problem) (changes []change) {
	for i, closure := range p.Floor.Closures {
		if closure.To < p.Today || len(changes) == mostOfAKind {
			continue
		}
		words := text.T("the closure in %s at x %s m, y %s m moved past the plan's end", p.Project.Timeline().Range(closure.From, closure.To),
			text.Number(float64(closure.Rect.X)*p.Floor.Scale()), text.Number(float64(closure.Rect.Y)*p.Floor.Scale()))
		changes = append(changes, change{model.Remedy{Cause: model.CauseClosure, Words: words}, func(p *model.Project) {
			p.Floor.Closures = slices.Delete(p.Floor.Closures, i, i+1)
		}})
	}
	return changes
}
