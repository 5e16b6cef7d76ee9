package problem

import (
	"reflect"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func TestEveryFieldIsARuleOrDeclared(t *testing.T) {
	knownToEveryStage := []string{
		"Floor.Rows", "Floor.CellSize", "Assembly.Today", "Assembly.Products", "Assembly.Orders",
		"Product.Durations", "Product.Rotations", "Product.Mirror", "Area.Steps",
		"Order.Product", "Order.Release", "Order.Due", "Order.Weight", "Order.Durations", "Order.Cancelled", "Order.Finished",
	}
	irrelevant := []string{
		"Floor.Width", "Floor.Height", "Floor.Backdrop", "Floor.Drawing", "Zone.Name", "Closure.Name", "Resource.Name", "Assembly.Columns",
		"Product.Name", "Product.Colour", "Product.StepNames", "Product.Spreads", "Product.StandIn", "Area.Name",
		"Order.ID", "Order.Note", "Order.ReleaseSpread", "Order.StandIn", "Order.StepNames", "Order.Columns",
	}
	unnamed, unknown := All.Audit(append(knownToEveryStage, irrelevant...),
		reflect.TypeFor[model.Floor](), reflect.TypeFor[model.Zone](), reflect.TypeFor[model.Closure](),
		reflect.TypeFor[model.Assembly](), reflect.TypeFor[model.Product](), reflect.TypeFor[model.Area](),
		reflect.TypeFor[model.Order](), reflect.TypeFor[model.Link](), reflect.TypeFor[model.Resource](), reflect.TypeFor[model.CapacityChange]())
	if len(unnamed)+len(unknown) > 0 {
		t.Errorf("give each of %v a rule or declare it here; %v name no field", unnamed, unknown)
	}
}

func TestCompile(t *testing.T) {
	size, crew := model.Some(model.Size{Length: 2, Width: 1}), model.Needs{"Crew": {3}}
	project := &model.Project{
		Floor: model.Floor{Rows: []string{"......"}, Zones: []model.Zone{{Name: "Light", Rects: []model.CellRect{{W: 2, H: 1}}, MaxMass: model.Some(5.0)}}},
		Assembly: &model.Assembly{Objective: model.JustInTime, Today: 2, Horizon: 20,
			Resources: []model.Resource{{Name: "Crew", Capacity: model.Some(4.0), Changes: []model.CapacityChange{{From: 3, To: 4, Capacity: 2}}}},
			Orders: []model.Order{
				{ID: "unit", Size: size, Durations: []int{2, 3}, Due: model.Some(12), Mass: model.Some(9.0), Needs: crew,
					After: []model.Link{{Order: "part", Step: 1, Gap: 1}, {Order: "gone"}}},
				{ID: "gone", Size: size, Durations: []int{9}, Finished: true},
				{ID: "part", Size: size, Durations: []int{4}, After: []model.Link{{Order: "begun"}}},
				{ID: "begun", Size: size, Durations: []int{3}, Needs: crew, Hold: true, Started: true, ActualStart: 1, Place: model.Some(model.Spot{X: 3})},
			}},
	}
	p := Compile(project)
	unit, part, begun := p.Orders[0], p.Orders[1], p.Orders[2]
	if !slices.Equal(p.Sorted, []*Order{begun, part, unit}) || unit.Earliest != 7 || part.LastEnd != 16 || p.LoneCost(unit) != 0 {
		t.Errorf("unit %+v, part %+v", unit, part)
	}
	if begun.Pin == nil || begun.Pin.End != 3 || len(begun.Needs) > 0 || begun.Leaves(3, 6) != 5 {
		t.Errorf("begun %+v", begun)
	}
	if r := p.Resources[0]; !slices.Equal([]float64{r.Left(2), r.Left(3), r.Left(4), r.Left(99)}, []float64{1, 0, 2, 4}) {
		t.Errorf("left %v", r.left)
	}
	if part.Shape != begun.Shape || !part.Shape.Regions[0][0].Whole() || unit.Shape.Regions[0][1].Contains(model.Cell{X: 1}) {
		t.Error("only the heavy order is barred from the light bay")
	}
	if want := (Rules{Horizon, Earliness, Pins, AsFound, Links, Holding, Resources, Zones}); !want.Supports(p.Rules) || !p.Rules.Supports(want) {
		t.Errorf("it uses %d rules", len(p.Rules))
	}
}
