package report

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

// crowded has too much of everything for ten pages: each working day, eight orders begin that take two days.
func crowded() (*model.Project, *model.Plan) {
	p, plan := model.NewProject("Crowded"), model.Plan{Study: model.StudyAssembly}
	p.Floor, p.Calendar = model.Floor{CellSize: 2.5, Rows: slices.Repeat([]string{"........"}, 2)}, &model.Calendar{Start: "2027-01-04", Unit: model.Day}
	p.Assembly = &model.Assembly{}
	for i := range 16 {
		p.Assembly.Resources = append(p.Assembly.Resources, model.Resource{Name: fmt.Sprint("Crew ", i), Capacity: model.Some(2.0)})
	}
	for i := range 8 * 30 {
		id, day := fmt.Sprint("K-", i), 1+i/8
		p.Assembly.Orders = append(p.Assembly.Orders, model.Order{ID: id, Size: model.Some(model.Size{Length: 2, Width: 2}), StandIn: i == 0,
			Durations: []int{2}, Due: model.Some(day), Needs: model.Needs{fmt.Sprint("Crew ", i%16): {1}}})
		plan.Orders = append(plan.Orders, model.PlannedOrder{ID: id, StepStarts: []int{day}, End: day + 1,
			Areas: []model.PlannedArea{{Name: "body", Placements: []model.Placement{{From: day, X: i % 8, Y: day % 2}}}}})
	}
	plan, _ = p.Seal(plan)
	return p, &plan
}

func TestThePrintoutKeepsToTenPagesAndSaysWhatItLeavesOut(t *testing.T) {
	project, plan := crowded()
	project.Assembly.Today = 6
	said := reportText(t, project, plan, &Printout{})
	mustHold(t, said, "11 Jan 2027 to 15 Feb 2027", "more orders are not shown.", "There is no room for the charts of", "choose an end date to list all.",
		"Calendar week 2 · 11 Jan 2027 to 15 Jan 2027", "Calendar week 5 ·", "\nK-41\n2 × 2 m\n2.5\n0\n11 Jan 2027\n12 Jan 2027\n11 Jan 2027\n", "on A4", "Printed on")
	if strings.Index(said, "Calendar week 5 ·") > strings.Index(said, "Summary") {
		t.Error("the weeks do not come first")
	}
	pages := strings.Count(said, "Hallplan · page")
	if pages > 10 || strings.Count(said, "Some sizes are stand-ins.") != pages || strings.Contains(said, "Calendar week 6 ·") {
		t.Errorf("there are %d pages:\n%s", pages, said)
	}
}

func TestAPrintoutWithAnEndListsEverythingChosen(t *testing.T) {
	project, plan := crowded()
	said := reportText(t, project, plan, &Printout{From: 4, To: 10, Sections: []string{"weeks", "schedule"}, Paper: "a3"})
	mustHold(t, said, "Calendar week 1 · 7 Jan 2027 to 8 Jan 2027", "\nK-79\n2 × 2 m\n17.5\n0\n15 Jan 2027\n", "\nK-16\n3 · 6 Jan 2027\n", "on A3")
	for _, unwanted := range []string{"Gantt chart", "list all", "\nK-15\n", "\nK-80\n", "Calendar week 3"} {
		if strings.Contains(said, unwanted) {
			t.Errorf("%q is printed", unwanted)
		}
	}
}

func TestAPrintoutThatCannotBeIsRefused(t *testing.T) {
	subject, err := New(crowded())
	if err != nil {
		t.Fatal(err)
	}
	for want, printout := range map[string]Printout{"use A4 or A3": {Paper: "letter"}, "choose from weeks,": {Sections: []string{"gant"}},
		"the plan ends in day 31": {From: 32}, "before it begins in day 5": {From: 5, To: 4}} {
		if err := subject.WritePDF(io.Discard, &printout); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gives %v", printout, err)
		}
	}
}

func TestAStudyWithoutAFloorPrintsNone(t *testing.T) {
	project := model.NewProject("Network")
	project.Assembly = &model.Assembly{Orders: []model.Order{{ID: "Design", Size: model.Some(model.Size{}), Durations: []int{3}}}}
	plan, _ := project.Seal(model.Plan{Study: model.StudyAssembly, Orders: []model.PlannedOrder{{ID: "Design", StepStarts: []int{1}, End: 3}}})
	for _, printout := range []*Printout{nil, {}} {
		if said := reportText(t, project, &plan, printout); !strings.Contains(said, "Design") || strings.Contains(said, "Scale") || strings.Contains(said, "Floor") {
			t.Errorf("got:\n%s", said)
		}
	}
}
