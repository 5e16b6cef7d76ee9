package arrange

import (
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
)

// street has a lathe and a press above an aisle, and a saw and a store below it.
func street(t *testing.T) *model.Project {
	t.Helper()
	p := model.NewProject("Street")
	p.Floor = model.Floor{Rows: slices.Repeat([]string{"........................"}, 14)}
	p.Floor.Rows[11] = "#......................."
	p.Layout = &model.Layout{AisleWidth: 2, Ports: model.PortsEdge, Grid: 0.5, Departments: []model.Department{
		{Name: "Lathe", Width: 4, Height: 2, Clearance: model.Sides{Left: 1}}, {Name: "Press", Width: 6, Height: 5, Clearance: model.AllRound(1)},
		{Name: "Saw", Width: 3, Height: 2}, {Name: "Store", Area: 12}}}
	period := model.LayoutPeriod{Aisles: []model.Rect{rect(0, 6, 24, 2)}}
	for i, r := range []model.Rect{rect(2, 4, 4, 2), rect(10, 1, 6, 5), rect(1, 8, 3, 2), rect(10, 8, 4, 3)} {
		port := model.Some(nearestIn(period.Aisles[0], r.Centre()))
		period.Departments = append(period.Departments, model.PlacedDepartment{Name: p.Layout.Departments[i].Name, Rect: r, Input: port, Output: port})
	}
	plan, report := p.Seal(model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{period}})
	if len(report.Violations) > 0 {
		t.Fatal(report.Violations)
	}
	p.Plans = []model.Plan{plan}
	return p
}

func edited(p *model.Project, change Change) (rects []model.Rect, faults model.Problems) {
	Keep(p, 0, change.Apply(p, p.Plans[0], 1, OnePeriod))
	return Editor{Period: &p.Plans[0].Periods[0]}.Rects(Department), model.Check(p, &p.Plans[0]).Violations
}

func TestASwapKeepsContactWithTheAisle(t *testing.T) {
	for a := range 4 {
		for b := range a {
			if rects, faults := edited(street(t), func(e Editor) { e.Swap(Item{Department, a}, Item{Department, b}) }); len(faults) > 0 {
				t.Errorf("%d and %d: %v breaks %v", a, b, rects, faults)
			}
		}
	}
}

func TestAResizeKeepsContactWithTheAisle(t *testing.T) {
	p, store := street(t), Item{Department, 3}
	if _, faults := edited(p, func(e Editor) { e.Swap(store, Item{Department, 1}) }); len(faults) > 0 {
		t.Fatal(faults)
	}
	rects, faults := edited(p, func(e Editor) { e.Resize(store, Handle{X: 1}, model.Point{X: e.Rect(store).X + 6}) })
	if r := rects[3]; r.W != 6 || r.Bottom() != 6 || len(faults) > 0 {
		t.Errorf("the store is at %v: %v", r, faults)
	}
}

func TestAClearanceTurnsWithItsMachine(t *testing.T) {
	p := street(t)
	if _, faults := edited(p, func(e Editor) { e.Turn(Item{Department, 0}) }); len(faults) > 0 {
		t.Fatal(faults)
	}
	if room := p.Layout.Departments[0].Room(p.Plans[0].Periods[0].Departments[0]); room.H != 5 || room.W != 2 || room.Bottom() != 6 {
		t.Errorf("it takes %v", room)
	}
}

func TestAnAisleDrawnByHandIsPinnedInEveryPeriod(t *testing.T) {
	p, drawn := street(t), Item{Aisle, 1}
	p.Layout.Periods, p.Plans[0].Periods = 2, append(p.Plans[0].Periods, p.Plans[0].Periods[0].Clone())
	for _, step := range []struct {
		change Change
		pinned []model.Rect
	}{{AddAisle(rect(18, 0, 2, 6)), []model.Rect{rect(18, 0, 2, 6)}}, {MoveTo(drawn, rect(20, 0, 2, 6)), []model.Rect{rect(20, 0, 2, 6)}}, {DeleteAisle(drawn), nil}} {
		if _, faults := edited(p, step.change); !slices.Equal(p.Layout.FixedAisles, step.pinned) || len(faults) > 0 || p.OutOfDate(&p.Plans[0]) {
			t.Fatalf("pinned are %v, want %v: %v", p.Layout.FixedAisles, step.pinned, faults)
		}
	}
	for _, want := range []bool{true, false} {
		TogglePinnedAisle(p, 0, rect(20, 0, 2, 6))
		if AislePinned(p.Layout, rect(20, 0, 2, 6)) != want || len(model.Check(p, &p.Plans[0]).Violations) > 0 || p.OutOfDate(&p.Plans[0]) {
			t.Errorf("pinned are %v", p.Layout.FixedAisles)
		}
	}
}

func TestSeveralAreAlignedDistributedAndMoved(t *testing.T) {
	p := street(t)
	p.Layout.Grid, p.Layout.Departments[3].Fixed = 0, model.Some(rect(10, 8, 4, 3))
	all := Editor{Period: &p.Plans[0].Periods[0]}.Within(rect(0, 0, 24, 14))
	if got, _ := edited(p, Align(all[:2], Down, 0)); got[0].Y != 1 || got[1].Y != 1 {
		t.Errorf("top edges: %v", got)
	}
	if got, _ := edited(p, Align(all[2:], Down, 1)); got[2].Bottom() != 11 || got[3].Y != 8 {
		t.Errorf("bottom edges, by the pinned one: %v", got)
	}
	if got, _ := edited(p, Distribute(all[:3], Across)); Across.Gap(got[2], got[0]) != 1 || Across.Gap(got[0], got[1]) != 1 {
		t.Errorf("gaps: %v", got)
	}
	if got, _ := edited(p, Shift(all, 2, 0)); got[1].X != 12 || got[3].X != 10 {
		t.Errorf("moved: %v", got)
	}
}
