package fields

import (
	"reflect"
	"testing"

	"github.com/hallplan/hallplan/internal/modeltest"
	"github.com/hallplan/hallplan/model"
)

func TestEveryFieldOfTheInputShowsAsADifference(t *testing.T) {
	const noInput = `Format Version Name Notes Scenario Plans Sources Floor.Backdrop Floor.Drawing Layout.Building.Backdrop Layout.Building.Drawing`
	const overriddenByRows = `Floor.Width Floor.Height Layout.Building.Width Layout.Building.Height`
	fresh := func() *model.Project {
		p := modeltest.Full()
		p.Calendar.Start, p.Calendar.Holidays = "2027-01-04", []string{"2027-05-01"}
		p.Assembly.Products[0].Areas[0].Clearance = 0 // or else NoClearance means nothing
		p.Assembly.Objective, p.Layout.Objective = model.Makespan, model.Envelope
		p.Calendar.Unit, p.Assembly.Sequence, p.Layout.Metric, p.Layout.Ports = "day", model.SequenceStart, model.Euclidean, model.PortsEdge
		p.Layout.Relations[0].Rating, p.Layout.Departments[0].Rotate = model.RatingX, model.Some(false)
		return p
	}
	before := fresh()
	if found := Differences(before, fresh()); len(found) > 0 {
		t.Fatalf("equal projects differ in %v", found)
	}
	for path := range modeltest.Leaves(before) {
		if modeltest.Under(path, noInput+" "+overriddenByRows) {
			continue
		}
		after := fresh()
		if modeltest.Alter(modeltest.Leaves(after)[path]); len(Differences(before, after)) == 0 {
			t.Errorf("%s is passed over", path)
		}
	}
}

func TestDifferencesAreInThePlannersWords(t *testing.T) {
	left := model.NewProject("")
	left.Floor = model.Floor{Rows: []string{"..#"}, CellSize: 2}
	left.Calendar = &model.Calendar{Start: "2027-01-04", Unit: "day"}
	left.Assembly = &model.Assembly{Orders: []model.Order{{ID: "A", Due: model.Some(2)}, {ID: "B"}}}
	right := left.Clone()
	right.Floor.Rows = []string{"..."}
	right.Assembly.Orders = []model.Order{{ID: "C"}, {ID: "A", Due: model.Some(6), Hold: true}}
	want := []Difference{
		{model.PartFloor, "", "Free floor", "8 m²", "12 m²"},
		{model.PartOrder, "A", "Due", "2027-01-05", "2027-01-11"},
		{model.PartOrder, "A", "Holds", "no", "yes"},
		{model.PartOrder, "B", "", "listed", "–"},
		{model.PartOrder, "C", "", "–", "listed"},
	}
	if got := Differences(left, right); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}
