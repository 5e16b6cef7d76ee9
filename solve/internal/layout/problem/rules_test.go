package problem

import (
	"reflect"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
)

// noRule holds the fields that no stage has to opt in to.
var noRule = []string{
	// Every stage places departments of some area, and prices their flows.
	"Layout.Departments", "Department.Name", "Department.Area", "Layout.Flows", "Flow.From", "Flow.To", "Flow.Amount", "Flow.Cost",
	"Layout.Routings", "Routing.Quantity", "Routing.Cost", "Routing.Route", "Routing.Lot",
	// The floor is replaced by the building before any stage sees it.
	"Layout.Building",
	// These serve as a start or for comparison.
	"Layout.Existing", "Department.Group",
	// These are only shown.
	"Department.Colour", "Routing.Product", "Floor.Backdrop", "Floor.Drawing", "Department.Description",
	"Layout.PeriodNames", "Layout.PeriodsPerYear", "Layout.Speed", "Layout.HourlyRate", "Layout.PaybackYears",
	// These concern assembly alone.
	"Floor.Closures", "Zone.MaxHeight", "Zone.MaxMass", "Zone.Exclusive",
}

func TestEveryFieldOfTheModelBelongsToARuleOrToNone(t *testing.T) {
	unnamed, unknown := All.Audit(noRule,
		reflect.TypeFor[model.Layout](), reflect.TypeFor[model.Department](), reflect.TypeFor[model.Flow](),
		reflect.TypeFor[model.Routing](), reflect.TypeFor[model.Separation](), reflect.TypeFor[model.Formation](),
		reflect.TypeFor[model.Bays](), reflect.TypeFor[model.Floor](), reflect.TypeFor[model.Zone](), reflect.TypeFor[model.Door]())
	if len(unnamed) > 0 {
		t.Errorf("give each of %v a rule in rules.go, or list it in this file", unnamed)
	}
	if len(unknown) > 0 {
		t.Errorf("the model has no fields %v", unknown)
	}
}

func TestADerivedProblemListsItsOwnRules(t *testing.T) {
	p := New(&model.Project{Layout: &model.Layout{Periods: 2, Departments: []model.Department{{Name: "a", Area: 1}}}})
	one := p.During(1, 2, []Home{{Rect: model.Rect{W: 1, H: 1}, Cost: 1}}).WithDoors("gate", []model.Rect{{W: 1, H: 1}})
	if want := (Rules{UnboundedFloor, MoveCosts, Doors}); !slices.Equal(one.Rules, want) {
		t.Errorf("the derived problem has the rules %v, want %v", one.Rules, want)
	}
	if !slices.Equal(p.Rules, Rules{Periods, UnboundedFloor}) || len(p.Doors)+len(p.Departments[0].Homes) > 0 {
		t.Error("the problem that it came from has changed")
	}
}
