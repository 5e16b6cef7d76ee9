package report

import (
	"fmt"
	"io"
	"math"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

const (
	mostFloors   = 1000 // in one report; a longer plan shows every second period, every third and so on
	floorCaption = 22
	floorRoom    = 16 // around a floor, for the names of doors
)

// WritePDF writes the report: key figures, charts and tables, then the floor of each period to scale.
func (s *Subject) WritePDF(w io.Writer) error {
	p := newPages(s.title(), s.palette)
	p.write(canvas.Text{Text: s.title(), Size: 28, Bold: true, Colour: s.palette.Text})
	if s.plan != nil {
		s.introduce(p)
	}
	switch {
	case s.schedule != nil:
		s.assemblyReport(p)
	case s.arrangement != nil:
		s.layoutReport(p)
	default:
		s.floors(p)
	}
	p.turn()
	return p.pdf.Write(w)
}

// introduce says what the plan is, and warns where it no longer holds.
func (s *Subject) introduce(p *pages) {
	about := capitalised(string(s.plan.Study)+" plan") + " · " + s.project.PlanGoal(s.plan).Title()
	if s.plan.Name != "" {
		about = s.plan.Name + " · " + about
	}
	if s.plan.Reserved {
		about += " · with reserved areas"
	}
	stale, broken := s.project.OutOfDate(s.plan), len(s.verdict.Violations)
	switch gap, useful := s.plan.UsefulGap(); {
	case stale || broken > 0:
	case s.plan.Status == model.Optimal:
		about += " · proven optimal"
	case useful:
		about += " · at most " + canvas.Number(math.Ceil(gap*1000)/10) + " % from the best possible"
	}
	p.write(canvas.Text{Text: about, Size: 14, Colour: s.palette.Muted})
	warning := canvas.Text{Size: 14, Bold: true, Colour: s.palette.Danger}
	if stale {
		warning.Text = "Out of date: the input has changed since this plan was made. "
	}
	if broken > 0 {
		warning.Text += "This plan has " + canvas.Count(broken, "conflict") + "."
	}
	p.write(warning)
}

func (s *Subject) conflictTable(p *pages) {
	var rows [][]string
	for _, violation := range s.verdict.Violations {
		rows = append(rows, []string{violation.String()})
	}
	p.table("Conflicts", []column{{"What is wrong", 1, canvas.Left}}, rows)
}

// scale returns the n of the largest usual drawing scale 1 : n at which the floor fits a height of the page.
func (s *Subject) scale(height float64) float64 {
	least := unitsPerMetre * max(s.extent.W/(textWidth-2*floorRoom), s.extent.H/(height-2*floorRoom))
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5} {
		if factor*power >= least {
			return factor * power
		}
	}
	return 10 * power
}

// floors adds the floor of each period, to scale, as many to a page as fit, with a legend on each page.
func (s *Subject) floors(p *pages) {
	periods, stride := s.sample(mostFloors)
	if s.last > 1 {
		p.heading = "The floor, period by period"
	}
	if stride > 1 {
		p.heading = fmt.Sprintf("The floor, every %d periods", stride)
	}
	legendRoom := s.legendHeight(textWidth) + blockGap
	if s.last > 1 {
		p.need(pageHeight)
	}
	scale := s.scale(p.room() - floorCaption - legendRoom)
	height := s.extent.H*unitsPerMetre/scale + 2*floorRoom + floorCaption
	for i, period := range periods {
		p.need(height + legendRoom - blockGap)
		s.floor(p, p.block(height), period, scale)
		if i == len(periods)-1 || p.room() < height+legendRoom {
			p.legend(s.legend(period))
		}
	}
}

func (s *Subject) floor(p *pages, box model.Rect, period int, scale float64) {
	zoom, middle := unitsPerMetre/scale, box.Y+floorCaption/2
	p.Add(canvas.Text{Text: s.caption(period), At: model.Point{X: box.X, Y: middle}, Size: 13, Bold: true, Colour: s.palette.Text})
	metres := math.Pow(10, math.Floor(math.Log10(150/zoom)))
	left, right := box.Right()-metres*zoom, box.Right()
	p.Line(canvas.Paint{Stroke: s.palette.Text}, model.Point{X: left, Y: middle - 3}, model.Point{X: left, Y: middle + 2},
		model.Point{X: right, Y: middle + 2}, model.Point{X: right, Y: middle - 3})
	p.Add(canvas.Text{Text: fmt.Sprintf("Scale 1 : %s on A4 · %s m", canvas.Number(scale), canvas.Number(metres)),
		At: model.Point{X: left - 6, Y: middle}, Size: 11, Align: canvas.Right, Colour: s.palette.Muted})
	box.Y, box.H = box.Y+floorCaption, box.H-floorCaption
	p.Add(canvas.Clip{Rect: box})
	s.draw(p.Scene, canvas.View{Frame: box, Zoom: zoom}.CentredOn(s.extent.Centre()), s.look(period))
	p.Add(canvas.Clip{})
}
