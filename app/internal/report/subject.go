// Package report composes what is handed on from the scenes that the screen draws: a picture of one period, an
// animation, a CAD drawing, and the PDF report.
package report

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

// Subject is a plan of either study, or a bare floor, ready to be drawn.
type Subject struct {
	project     *model.Project
	plan        *model.Plan // nil for a bare floor
	verdict     model.Report
	timeline    *model.Timeline
	schedule    *canvas.Schedule    // of an assembly plan
	arrangement *canvas.Arrangement // of a layout plan
	palette     *canvas.Palette
	extent      model.Rect
	last        int
}

// New prepares a plan of a project. Without a plan, the subject is the floor alone.
func New(project *model.Project, plan *model.Plan) (*Subject, error) {
	s := &Subject{project: project, plan: plan, timeline: project.Timeline(), palette: canvas.Light(), last: 1}
	s.palette.Background = s.palette.Panel // paper
	if plan != nil {
		s.verdict = model.Check(project, plan)
	}
	var bounded bool
	s.extent, bounded = project.Floor.Extent()
	switch {
	case plan != nil && plan.Study == model.StudyLayout:
		s.arrangement = canvas.NewArrangement(project, plan, s.verdict.Layout)
		s.extent, s.last = s.arrangement.Extent(), max(1, s.arrangement.Last())
	case !bounded:
		return nil, errors.New("there is nothing to draw yet: the project has no floor and no layout")
	case plan != nil:
		s.schedule = canvas.NewSchedule(project, plan)
		s.last = max(1, s.schedule.Last())
	}
	return s, nil
}

// period checks a period that was asked for. For 0 it chooses the busiest of an assembly plan, or else the first.
func (s *Subject) period(asked int) (int, error) {
	if asked < 0 || asked > s.last && s.plan != nil {
		return 0, fmt.Errorf("there is no period %d: the plan runs from period 1 to %d", asked, s.last)
	}
	if asked > 0 || s.schedule == nil {
		return max(1, asked), nil
	}
	busiest := 1
	for period := range s.last + 1 {
		if s.schedule.Use(period) > s.schedule.Use(busiest) {
			busiest = period
		}
	}
	return busiest, nil
}

func (s *Subject) look(period int) canvas.Look {
	return canvas.Look{Period: period, Colouring: canvas.ByProduct, Conflicts: s.conflicts(period)}
}

func (s *Subject) conflicts(period int) model.Problems {
	var conflicts model.Problems
	for _, violation := range s.verdict.Violations {
		if violation.Period == period {
			conflicts = append(conflicts, violation)
		}
	}
	return conflicts
}

func (s *Subject) draw(scene *canvas.Scene, view canvas.View, look canvas.Look) {
	switch {
	case s.schedule != nil:
		scene.Assembly(view, s.schedule, look)
	case s.arrangement != nil:
		scene.Layout(view, s.arrangement, look)
	default:
		scene.Floor(view, &s.project.Floor, canvas.FloorOptions{Grid: true, Timeline: s.project.Timeline()})
	}
}

func (s *Subject) legend(period int) []canvas.LegendEntry {
	switch {
	case s.schedule != nil:
		return s.schedule.Legend(s.palette, s.look(period))
	case s.arrangement != nil:
		return s.arrangement.Legend(s.palette, s.look(period))
	}
	return canvas.FloorLegend(&s.project.Floor, s.palette)
}

func (s *Subject) title() string { return cmp.Or(s.project.Name, "Untitled project") }

// caption names a period and gives its main figure.
func (s *Subject) caption(period int) string {
	switch costs := s.verdict.Layout.Periods; {
	case s.schedule != nil:
		return capitalised(s.timeline.Label(period)) + " · " + canvas.Percent(s.schedule.Use(period)) + " of the floor in use"
	case len(costs) == 1:
		return "Transport cost " + canvas.Number(costs[0].Handling)
	case period <= len(costs):
		cost := costs[period-1]
		return fmt.Sprintf("Period %d · transport cost %s · %s", period, canvas.Number(cost.Handling), canvas.Count(len(cost.Moved), "move"))
	}
	return fmt.Sprintf("%s × %s m", canvas.Number(s.extent.W), canvas.Number(s.extent.H))
}

// sample returns every period, or evenly spaced ones where there are more than most, and their spacing.
func (s *Subject) sample(most int) (periods []int, stride int) {
	stride = (s.last + most - 1) / most
	for period := 1; period <= s.last; period += stride {
		periods = append(periods, period)
	}
	return periods, stride
}

func capitalised(ascii string) string { return strings.ToUpper(ascii[:1]) + ascii[1:] }
