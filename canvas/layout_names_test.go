package canvas

import (
	"testing"

	"github.com/hallplan/hallplan/model"
)

func TestNoBadgeOrPortCoversAName(t *testing.T) {
	p := model.NewProject("")
	p.Floor = model.Floor{Width: 30, Height: 20, Doors: []model.Door{{Name: "Gate", Rect: model.CellRect{W: 2, H: 1}}}}
	p.Layout = &model.Layout{Ports: model.PortsInside, DoorClearance: 2, FixedAisles: []Rect{rect(0, 16, 30, 3)}, Departments: []model.Department{
		{Name: "Grinder", Fixed: model.Some(rect(2, 4, 8, 5)), Clearance: model.Sides{Top: 1}}, {Name: "Deburring", Width: 7, Height: 4, Clearance: model.AllRound(1)}}}
	at := func(x float64) model.LayoutPeriod {
		return model.LayoutPeriod{Departments: []model.PlacedDepartment{{Name: "Grinder", Rect: rect(2, 4, 8, 5)}, {Name: "Deburring", Rect: rect(x, 4, 7, 4)}}}
	}
	p.Layout.Existing = new(at(22))
	plan := &model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{at(12)}}
	a := NewArrangement(p, plan, model.Check(p, plan).Layout)
	for zoom := 8.0; zoom < 20; zoom++ {
		s := NewScene(600, 400, Light())
		s.Layout(View{Frame: s.Bounds(), Zoom: zoom}, a, Look{Period: 1, Selected: "Deburring"})
		var names, marks []Rect
		for _, shape := range s.Shapes {
			if name, is := shape.(Text); is && p.Layout.Department(name.Text) != nil && !name.Upright {
				names = append(names, rect(name.At.X-name.Width()/2, name.At.Y-name.Size/2, name.Width(), name.Size))
			} else if circle, is := shape.(Box); is && circle.Radius > 2 {
				marks = append(marks, Inset(circle.Rect, 1))
			}
		}
		if len(names) != 2 || len(marks) != 5 || meetsAny(names[0], marks) || meetsAny(names[1], marks) {
			t.Errorf("at %g: names %v, marks %v", zoom, names, marks)
		}
	}
	if lines := a.Describe("Deburring", 1); lines[len(lines)-1] != "From today's place it moves 10 m" {
		t.Errorf("it is described as %q", lines)
	}
}
