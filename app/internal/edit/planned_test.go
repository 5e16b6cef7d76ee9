package edit

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func standing(id string, starts []int, end int, places ...model.Placement) model.PlannedOrder {
	return model.PlannedOrder{ID: id, StepStarts: starts, End: end, Areas: []model.PlannedArea{{Name: "body", Placements: places}}}
}

// works has a part that is held for a final assembly, which ends in a test bay; a later order on the part's spot;
// and one that is bought in.
func works() *model.Project {
	p := model.NewProject("")
	p.Floor = model.Floor{Rows: slices.Repeat([]string{strings.Repeat(".", 20)}, 12),
		Zones: []model.Zone{{Name: "test", Exclusive: true, Rects: []model.CellRect{{X: 14, W: 6, H: 12}}}}}
	size := model.Some(model.Size{Length: 4, Width: 2})
	p.Assembly = &model.Assembly{Orders: []model.Order{
		{ID: "part", Size: size, Durations: []int{2}, Hold: true},
		{ID: "final", Size: size, Durations: []int{2, 2}, StepZones: model.StepZones{"", "test"}, After: []model.Link{{Order: "part"}}},
		{ID: "next", Size: size, Durations: []int{2}},
		{ID: "bought", Size: model.Some(model.Size{}), Durations: []int{1}},
	}}
	plan, _ := p.Seal(model.Plan{Study: model.StudyAssembly, Orders: []model.PlannedOrder{
		standing("part", []int{1}, 2, model.Placement{From: 1}),
		standing("final", []int{4, 6}, 7, model.Placement{From: 4, X: 6}, model.Placement{From: 6, X: 15}),
		standing("next", []int{4}, 5, model.Placement{From: 4}),
		{ID: "bought", StepStarts: []int{1}, End: 1},
	}})
	p.Plans = []model.Plan{plan}
	return p
}

func gripOn(p *model.Project, order, period int) Grip {
	return Grip{Stay: p.Stays(&p.Plans[0])[order], Period: period}
}

func TestAGripChangesOnlyThePlaceOfItsZone(t *testing.T) {
	p := works()
	wantSound(t, p)
	down := model.Cell{Y: 3}
	for name, c := range map[string]struct {
		got  model.PlannedOrder
		want []model.Placement
	}{
		"before the test": {gripOn(p, 1, 5).Moved(down, false), []model.Placement{{From: 4, X: 6, Y: 3}, {From: 6, X: 15}}},
		"in the test":     {gripOn(p, 1, 6).Moved(down, false), []model.Placement{{From: 4, X: 6}, {From: 6, X: 15, Y: 3}}},
		"all":             {gripOn(p, 1, 6).Moved(down, true), []model.Placement{{From: 4, X: 6, Y: 3}, {From: 6, X: 15, Y: 3}}},
		"onto the test":   {gripOn(p, 1, 4).Moved(model.Cell{X: 9}, false), []model.Placement{{From: 4, X: 15}}},
		"turned":          {gripOn(p, 1, 7).Rotated(), []model.Placement{{From: 4, X: 6}, {From: 6, X: 16, Y: -1, Rotation: 90}}},
		"shifted":         {gripOn(p, 1, 4).Shifted(2), []model.Placement{{From: 6, X: 6}, {From: 8, X: 15}}},
		"while held":      {gripOn(p, 0, 3).Moved(down, false), []model.Placement{{From: 1, Y: 3}}},
		"mirrored":        {gripOn(p, 0, 1).Mirrored(), []model.Placement{{From: 1, Mirror: true}}},
		"one variant":     {gripOn(p, 0, 1).Varied(), []model.Placement{{From: 1}}},
	} {
		if got := c.got.Areas[0].Placements; !slices.Equal(got, c.want) {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
	if bought := gripOn(p, 3, 1); !reflect.DeepEqual(bought.Moved(down, true), bought.Rotated()) {
		t.Error("an order that needs no floor was moved")
	}
}

func TestAShiftMeetsTheLinkAndTheHeldPart(t *testing.T) {
	p := works()
	for periods, want := range map[int]string{-1: "", -2: "part", 1: "next"} {
		_, conflicts := TryOrder(p, &p.Plans[0], gripOn(p, 1, 4).Shifted(periods))
		if want == "" && len(conflicts) > 0 || want != "" && (len(conflicts) != 1 || conflicts[0].Other != want) {
			t.Errorf("shifted by %d: %v, want a conflict with %q", periods, conflicts, want)
		}
	}
}

func TestAPinFollowsItsOrder(t *testing.T) {
	p := works()
	SetPin(p, &p.Plans[0].Orders[1], true)
	SetPin(p, &p.Plans[0].Orders[3], true)
	ReplaceOrder(p, 0, gripOn(p, 1, 6).Moved(model.Cell{Y: 3}, false))
	if wantSound(t, p); Listed(p, "final").Pin.Areas[0].At(6).Y != 3 || p.OutOfDate(&p.Plans[0]) {
		t.Errorf("the pin is %+v", Listed(p, "final").Pin)
	}
	if UnpinAll(p); Listed(p, "final").Pin != nil {
		t.Error("the pin stays")
	}
}

func TestANewOrderIsBuiltLikeAnother(t *testing.T) {
	p := works()
	order, err := OrderLike(p, "final")
	if err != nil || order.Size != Listed(p, "final").Size || len(order.StepZones) != 2 || order.ID != "final" {
		t.Errorf("got %+v, %v", order, err)
	}
	if _, err := OrderLike(p, "none"); err == nil {
		t.Error("an unknown name is taken")
	}
}

func TestABegunOrderWaitsInTheTrayUntilItIsPlaced(t *testing.T) {
	p := works()
	p.Plans, p.Assembly.Today = nil, 9
	for _, id := range []string{"part", "next", "bought"} {
		Begin(p, id, 2)
	}
	Place(p, "part", model.Some(model.Spot{X: 15})) // in the exclusive zone, where it was found
	hall := TodaysHall(p, map[string]int{"next": 90})
	next := Grip{Stay: hall.Project.Stays(hall.Plan)[1], Period: hall.Period}
	at := next.Placement(0, 9)
	if !slices.Equal(hall.Unplaced, []string{"next"}) || at.Rotation != 90 || hall.Spot(*next.Planned).Set || len(hall.Conflicts()) > 0 {
		t.Fatalf("unplaced %v at %+v, conflicts %v", hall.Unplaced, at, hall.Conflicts())
	}
	if _, conflicts := hall.TryOrder(next.Moved(model.Cell{X: 15 - at.X, Y: -at.Y}, false)); len(conflicts) != 1 || conflicts[0].Other != "part" {
		t.Errorf("dropped on the part: %v", conflicts)
	}
	Place(p, "next", hall.Spot(next.Moved(model.Cell{Y: -at.Y}, false)))
	if wantSound(t, p); Listed(p, "next").Place != model.Some(model.Spot{X: at.X, Rotation: 90}) {
		t.Errorf("it stands at %+v", Listed(p, "next").Place)
	}
	if Begin(p, "next", 0); Listed(p, "next").Started || Listed(p, "next").Place.Set {
		t.Error("the start is not taken back")
	}
}

func TestTodaysHallHoldsWhatAPlanHasLeftStanding(t *testing.T) {
	p := works()
	p.Assembly.Today = 3
	p.Assembly.Orders[0].Started, p.Assembly.Orders[0].Pin = true, &p.Plans[0].Orders[0]
	if hall := TodaysHall(p, nil); len(hall.Plan.Orders) != 1 || !Listed(hall.Project, "part").Finished {
		t.Errorf("the hall holds %+v", hall.Plan.Orders)
	}
}

func TestPlacesAndTheWalkwayFollowTheFloor(t *testing.T) {
	p := works()
	p.Plans, p.Assembly.Clearance = nil, 1
	Place(p, "part", model.Some(model.Spot{X: 2, Y: 1}))
	if Resize(p, Margins{Left: 3}) != nil || Regrid(p, 0.5) != nil || Listed(p, "part").Place.Value != (model.Spot{X: 10, Y: 2}) || p.Assembly.Clearance != 2 {
		t.Errorf("it stands at %+v with a walkway of %d", Listed(p, "part").Place, p.Assembly.Clearance)
	}
}

func TestRotationTakesAttachedAreasAlong(t *testing.T) {
	project := works()
	project.Floor.Zones = nil
	project.Assembly.Orders = []model.Order{{ID: "A", Product: "Tank"}}
	project.Assembly.Products = []model.Product{{Name: "Tank", Durations: []int{2, 2}, Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"#..", "#.."}, {"###", "###"}}}}}}
	product := &project.Assembly.Products[0]
	product.Areas = append(product.Areas, model.Area{Name: "parts", Attach: model.Some(model.Cell{X: 3}), Steps: []model.Raster{{"#"}, {"#"}}})
	order := standing("A", []int{1, 3}, 4, model.Placement{From: 1, X: 4, Y: 4})
	order.Areas = append(order.Areas, model.PlannedArea{Name: "parts", Placements: []model.Placement{{From: 1, X: 7, Y: 4}}})
	plan := model.Plan{Study: model.StudyAssembly, Orders: []model.PlannedOrder{order}}
	for turn := range 4 {
		plan = withOrder(plan, Grip{Stay: project.Stays(&plan)[0], Area: 1}.Rotated())
		if conflicts := model.OrderConflicts(project, &plan, "A"); len(conflicts) > 0 {
			t.Fatalf("after %d turns: %v", turn+1, conflicts)
		}
	}
	if !reflect.DeepEqual(plan.Orders[0], order) {
		t.Errorf("four turns give %+v, want %+v", plan.Orders[0], order)
	}
}
