package arrange

import (
	"math"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func rect(x, y, w, h float64) model.Rect { return model.Rect{X: x, Y: y, W: w, H: h} }

func editor(study model.Layout, rects ...model.Rect) Editor {
	e := Editor{Study: &study, Period: &model.LayoutPeriod{}}
	for i, r := range rects {
		e.Period.Departments = append(e.Period.Departments, model.PlacedDepartment{Name: study.Departments[i].Name, Rect: r})
	}
	return e
}

func mustKeepTheRules(t *testing.T, e Editor) {
	t.Helper()
	p := &model.Project{Floor: model.Floor{Width: 40, Height: 10}, Layout: e.Study}
	if _, verdict := p.Seal(model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{*e.Period}}); len(verdict.Violations) > 0 {
		t.Errorf("%+v breaks rules:\n%v", *e.Period, verdict.Violations)
	}
}

func TestResizingKeepsAreaLimitsAndTheOppositeSide(t *testing.T) {
	for _, handle := range Handles {
		for _, to := range []model.Point{{X: 19, Y: 4}, {X: 100, Y: 5}, {X: -9, Y: 90}} {
			e := editor(model.Layout{Departments: []model.Department{{Name: "A", Area: 4, MaxAspect: 4}}}, rect(18, 4, 2, 2))
			opposite := Handle{-handle.X, -handle.Y}
			before := opposite.On(e.Rect(e.Find("A")))
			e.Resize(e.Find("A"), handle, to)
			mustKeepTheRules(t, e)
			if after := opposite.On(e.Rect(e.Find("A"))); math.Abs((after.X-before.X)*handle.X)+math.Abs((after.Y-before.Y)*handle.Y) > 1e-9 {
				t.Errorf("handle %v moved the opposite side from %v to %v", handle, before, after)
			}
		}
	}
}

func TestNeighboursOfUnequalSizeSwapWithinTheirSpace(t *testing.T) {
	e := editor(model.Layout{Departments: []model.Department{{Name: "A", Area: 20}, {Name: "B", Area: 60}}}, rect(0, 0, 2, 10), rect(2, 0, 6, 10))
	e.Swap(e.Find("A"), e.Find("B"))
	if a, b := e.Rect(e.Find("A")), e.Rect(e.Find("B")); a != rect(6, 0, 2, 10) || b != rect(0, 0, 6, 10) {
		t.Errorf("they stand at %v and %v", a, b)
	}
}

func TestPortsFollowTheirDepartment(t *testing.T) {
	machine := model.Department{Name: "Press", Width: 4, Height: 2, Input: model.Some(model.Point{Y: 1})}
	e := editor(model.Layout{Ports: model.PortsEdge, Departments: []model.Department{machine}}, rect(10, 4, 4, 2))
	press := e.Find("Press")
	e.PlacePort(press, true, model.Point{X: 13.8, Y: 5})
	e.Turn(press)
	e.Place(press, Shifted(e.Rect(press), 5, 0))
	mustKeepTheRules(t, e)
	if d := e.Period.Departments[0]; d.Input.Value != (model.Point{X: 17, Y: 3}) || d.Output.Value != (model.Point{X: 17, Y: 7}) {
		t.Errorf("the ports are at %v and %v", d.Input, d.Output)
	}
}

func TestBaysAreRestackedWhenADepartmentChangesBay(t *testing.T) {
	e := editor(model.Layout{Bays: &model.Bays{MinWidth: 2, MaxWidth: 9},
		Departments: []model.Department{{Name: "A", Area: 30}, {Name: "B", Area: 20}, {Name: "C", Area: 50}}},
		rect(0, 0, 5, 6), rect(0, 6, 5, 4), rect(5, 0, 5, 10))
	e.Period.Groups = []model.Group{{Members: []string{"A", "B"}, Rect: rect(0, 0, 5, 10)}, {Members: []string{"C"}, Rect: rect(5, 0, 5, 10)}}
	e.Place(e.Find("B"), rect(5, 0, 5, 4))
	e.Settle(e.Find("B"))
	mustKeepTheRules(t, e)
	if b := e.Rect(e.Find("B")); b.X != 3 || b.Y != 0 || b.W != 7 {
		t.Errorf("B stands at %v", b)
	}
}

func TestEdgesSnapToNeighboursBeforeTheGrid(t *testing.T) {
	e := editor(model.Layout{Departments: []model.Department{{Name: "A"}, {Name: "B"}}}, rect(0, 0, 2, 2), rect(10.37, 0, 2, 2))
	if got := e.Magnet(&model.Floor{}, e.Find("A"), 0.3, 1).Rect(rect(8.2, 5.4, 2, 2)); math.Abs(got.Right()-10.37) > 1e-9 || got.Y != 5 {
		t.Errorf("it snaps to %v", got)
	}
}

func TestCompleteAddsMissingDepartmentsAndDropsOldOnes(t *testing.T) {
	e := editor(model.Layout{Departments: []model.Department{{Name: "Old"}}}, rect(0, 0, 2, 2))
	e.Study.Departments = []model.Department{{Name: "A", Area: 16}, {Name: "B", Width: 38, Height: 3}}
	e.Complete(rect(0, 0, 40, 10))
	mustKeepTheRules(t, e)
}
