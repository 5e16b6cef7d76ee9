// Package report composes what is handed on from the scenes that the screen draws: a picture of one period, an
// animation, a CAD drawing, and the PDF report.
package report

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Subject is a plan of either study, or a bare floor, ready to be drawn.
type Subject struct {
	project     *model.Project
	result      *figures.Result // nil for a bare floor
	timeline    *model.Timeline
	schedule    *canvas.Schedule    // of an assembly plan
	arrangement *canvas.Arrangement // of a layout plan
	palette     *canvas.Palette
	usual       canvas.Look
	extent      model.Rect
	last        int
}

// New prepares a plan of a project. Without a plan, the subject is the floor alone.
func New(project *model.Project, plan *model.Plan) (*Subject, error) {
	s := &Subject{project: project, timeline: project.Timeline(), palette: canvas.Light(), last: 1}
	s.palette.Background = s.palette.Panel // paper
	if plan != nil {
		s.result = figures.Of(project, plan)
	}
	var bounded bool
	s.extent, bounded = project.Floor.Extent()
	switch {
	case plan != nil && plan.Study == model.StudyLayout:
		s.arrangement = canvas.NewArrangement(project, plan, s.result.Report.Layout)
		s.extent, s.last = s.arrangement.Extent(), max(1, s.arrangement.Last())
	case !bounded && plan == nil:
		return nil, text.Errorf("there is nothing to draw yet: the project has no floor and no layout")
	case plan != nil:
		if !bounded { // no order needs floor
			s.extent = model.Rect{W: 1, H: 1}
		}
		s.schedule = canvas.NewSchedule(project, plan)
		s.usual, s.last = s.schedule.DefaultLook(), max(1, s.schedule.Last())
	}
	return s, nil
}

// Traits says what the orders of an assembly plan are coloured, labelled and grouped by.
type Traits struct{ Colouring, Label, Grouping canvas.Trait }

// Use replaces the usual look of an assembly plan.
func (s *Subject) Use(traits Traits) {
	if s.schedule != nil {
		s.usual.Colouring, s.usual.Label, s.schedule = traits.Colouring, traits.Label, s.schedule.Grouped(traits.Grouping)
	}
}

// period checks a period that was asked for. For 0 it chooses the busiest of an assembly plan, or else the first.
func (s *Subject) period(asked int) (int, error) {
	if asked < 0 || asked > s.last && s.result != nil {
		return 0, text.Errorf("there is no period %d: the plan runs from period 1 to %d", asked, s.last)
	}
	if asked > 0 || s.schedule == nil {
		return max(1, asked), nil
	}
	return s.schedule.Busiest(), nil
}

func (s *Subject) look(period int) canvas.Look {
	look := s.usual
	if look.Period = period; s.result != nil {
		look.Conflicts = slices.DeleteFunc(slices.Clone(s.result.Report.Violations), func(v model.Problem) bool { return v.Period != period })
	}
	return look
}

func (s *Subject) draw(scene *canvas.Scene, view canvas.View, look canvas.Look) {
	switch {
	case s.schedule != nil:
		scene.Assembly(view, s.schedule, look)
	case s.arrangement != nil:
		scene.Layout(view, s.arrangement, look)
	default:
		scene.Floor(view, &s.project.Floor, canvas.FloorOptions{Grid: true, Underlay: true, Timeline: s.project.Timeline()})
	}
}

func (s *Subject) legendIn(period int) []canvas.LegendEntry {
	switch {
	case s.schedule != nil:
		return s.schedule.Legend(s.palette, s.look(period))
	case s.arrangement != nil:
		return s.arrangement.Legend(s.palette, s.look(period))
	}
	return canvas.FloorLegend(&s.project.Floor, s.palette)
}

func (s *Subject) title() string { return cmp.Or(s.project.Name, text.T("Untitled project")) }

// caption names a period and gives its main figure.
func (s *Subject) caption(period int) string {
	if s.result == nil {
		return figures.Size(s.extent).String()
	}
	return s.result.Caption(period)
}

// caution is short enough for every page and picture to bear it. It is empty where no size is a stand-in.
func (s *Subject) caution() string {
	if s.result == nil || len(figures.StandIns(s.project, s.result.Plan.Study)) == 0 {
		return ""
	}
	return text.T("Some sizes are stand-ins.")
}

// sample returns the periods from one to another, or evenly spaced ones where there are more than most, and their spacing.
func sample(from, to, most int) (periods []int, stride int) {
	stride = (to - from + most) / most
	for period := from; period <= to; period += stride {
		periods = append(periods, period)
	}
	return periods, stride
}
