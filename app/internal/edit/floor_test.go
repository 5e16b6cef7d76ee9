package edit

import (
	"reflect"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
)

// plant has a valid, current plan of each study.
func plant(t *testing.T) *model.Project {
	p := model.NewProject("")
	p.Floor = model.Floor{
		Rows:     []string{"......", "......", "......", ".....#"},
		Zones:    []model.Zone{{Name: "crane", Rects: []model.CellRect{{W: 5, H: 4}}}},
		Doors:    []model.Door{{Name: "gate", Rect: model.CellRect{X: 5, W: 1, H: 1}}},
		Closures: []model.Closure{{Rect: model.CellRect{X: 5, Y: 1, W: 1, H: 1}, From: 2, To: 3}},
	}
	planned := model.PlannedOrder{ID: "A", StepStarts: []int{1, 2}, End: 3, Areas: []model.PlannedArea{
		{Name: "body", Placements: []model.Placement{{From: 1, X: 1, Y: 1, Rotation: 90}}},
	}}
	p.Assembly = &model.Assembly{
		Products: []model.Product{{Name: "tank", Durations: []int{1, 2}, Areas: []model.Area{
			{Name: "body", Zone: "crane", Steps: []model.Raster{{"#"}, {"##", "#."}}},
		}}},
		Orders: []model.Order{{ID: "A", Product: "tank", Due: model.Some(4), Pin: new(planned.Clone())}},
	}
	fixed := model.Rect{X: 1, Y: 1, W: 2, H: 2}
	p.Layout = &model.Layout{
		Departments: []model.Department{{Name: "saw", Fixed: model.Some(fixed), Zone: "crane"}},
		Flows:       []model.Flow{{From: "gate", To: "saw", Amount: model.PerPeriod{3}}},
		Routings:    []model.Routing{{Product: "x", Quantity: model.PerPeriod{1}, Route: []string{"saw", "gate"}}},
	}
	for _, plan := range []model.Plan{
		{Study: model.StudyAssembly, Orders: []model.PlannedOrder{planned}},
		{Study: model.StudyLayout, Periods: []model.LayoutPeriod{{Departments: []model.PlacedDepartment{{Name: "saw", Rect: fixed}}}}},
	} {
		sealed, _ := p.Seal(plan)
		p.Plans = append(p.Plans, sealed)
	}
	wantSound(t, p)
	return p
}

func wantSound(t *testing.T, p *model.Project) {
	t.Helper()
	problems := p.Validate()
	for i := range p.Plans {
		problems = append(problems, model.Check(p, &p.Plans[i]).Violations...)
	}
	if len(problems) > 0 {
		t.Fatal(problems)
	}
}

// revised changes a clone, and checks that the snapshot it came from is untouched.
func revised(t *testing.T, change func(*model.Project)) *model.Project {
	t.Helper()
	original := plant(t)
	p := original.Clone()
	change(p)
	if !reflect.DeepEqual(original, plant(t)) {
		t.Error("the earlier snapshot changed")
	}
	return p
}

func TestRenamingKeepsPlansValidAndCurrent(t *testing.T) {
	p := revised(t, func(p *model.Project) {
		for part, old := range map[model.Part]string{
			model.PartZone: "crane", model.PartDoor: "gate", model.PartProduct: "tank", model.PartOrder: "A", model.PartDepartment: "saw",
		} {
			Rename(p, part, Names{old: "new " + old})
		}
		if err := RenameArea(p, &p.Assembly.Products[0], 0, "shell"); err != nil {
			t.Fatal(err)
		}
	})
	wantSound(t, p)
	if p.OutOfDate(&p.Plans[0]) || p.OutOfDate(&p.Plans[1]) || p.Plans[0].Orders[0].ID != "new A" || p.Layout.Flows[0].From != "new gate" {
		t.Errorf("got %+v", p.Plans)
	}
}

func TestForgetLeavesNoDanglingReference(t *testing.T) {
	p := revised(t, func(p *model.Project) {
		p.Floor.Zones, p.Floor.Doors, p.Plans = nil, nil, nil
		Forget(p, model.PartZone, []string{"crane"})
		Forget(p, model.PartDoor, []string{"gate"})
	})
	wantSound(t, p)
}

func TestResizeMovesEverythingAlong(t *testing.T) {
	p := revised(t, func(p *model.Project) { _ = Resize(p, Margins{Left: 7, Top: 5, Right: 1}) })
	wantSound(t, p)
	if p.Floor.At(12, 8) != model.Banned || p.Floor.Closures[0].Rect.X != 12 || p.Assembly.Orders[0].Pin.Areas[0].Placements[0].Y != 6 {
		t.Errorf("got %+v", p.Floor)
	}
	p = revised(t, func(p *model.Project) { _ = Resize(p, Margins{Left: -1, Right: -1}) })
	if f := p.Floor; len(f.Closures) != 0 || f.Doors[0].Rect.X != 3 || f.Zones[0].Rects[0].W != 4 {
		t.Errorf("got %+v", f)
	}
	if Resize(p, Margins{Top: -4}) == nil {
		t.Error("a floor without rows was accepted")
	}
}

func TestRegridKeepsMetres(t *testing.T) {
	p := revised(t, func(p *model.Project) { _ = Regrid(p, 0.5) })
	wantSound(t, p)
	if got := p.Assembly.Products[0].Areas[0].Steps[1]; !slices.Equal(got, model.Raster{"####", "####", "##..", "##.."}) {
		t.Errorf("got %q", got)
	}
	if _ = Regrid(p, 2); !slices.Equal(p.Floor.Rows, []string{"...", "..#"}) {
		t.Errorf("got %q", p.Floor.Rows)
	}
}

func TestRedrawKeepsPlacedCellsInPlace(t *testing.T) {
	cells := func(p *model.Project) []model.Cell {
		return p.Assembly.Products[0].Areas[0].Cells(1, p.Plans[0].Orders[0].Areas[0].Placements[0])
	}
	var moved model.Cell
	p := revised(t, func(p *model.Project) {
		moved = Redraw(p, &p.Assembly.Products[0], Shape{}, []string{"....", ".#..", "....", "....", "..#."}, model.Cell{X: -2, Y: -2})
	})
	if want := cells(plant(t)); !slices.Equal(cells(p), want) || moved != (model.Cell{X: -1, Y: -1}) {
		t.Errorf("the frame moved by %v; the other step is at %v, want %v", moved, cells(p), want)
	}
}

func TestArrangeSteps(t *testing.T) {
	p := revised(t, func(p *model.Project) {
		p.Assembly.Orders[0].Durations = []int{5, 6}
		ArrangeSteps(p, &p.Assembly.Products[0], []int{1, 1, NewStep})
	})
	product := p.Assembly.Products[0]
	if !slices.Equal(product.Durations, []int{2, 2, 1}) || !slices.Equal(p.Assembly.Orders[0].Durations, []int{6, 6, 1}) ||
		len(product.Areas[0].Steps[0]) != 2 || len(product.Areas[0].Steps[2]) != 0 {
		t.Errorf("got %+v", product)
	}
}

func TestRedateKeepsDates(t *testing.T) {
	p := plant(t)
	p.Calendar = &model.Calendar{Start: "2027-03-01", Unit: model.Week}
	Redate(p, &model.Calendar{Start: "2027-03-01", Unit: model.Day})
	if due, closure := p.Assembly.Orders[0].Due.Value, p.Floor.Closures[0]; due != 20 || closure.From != 6 || closure.To != 15 {
		t.Errorf("due %d, closure %+v", due, closure)
	}
}
