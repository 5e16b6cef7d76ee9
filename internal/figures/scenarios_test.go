package figures

import (
	"testing"

	"github.com/hallplan/hallplan/model"
)

// withScenarios gives the works one scenario with a later plan, one with a stale plan, and one without any.
func withScenarios() *model.Project {
	p, plan := works()
	p.Plans = []model.Plan{*plan}
	later, stale, empty := p.Clone(), p.Clone(), p.Clone()
	later.Scenario, stale.Scenario, empty.Scenario = "Later", "Stale", "Empty"
	later.Assembly.Orders[2].Release, stale.Assembly.Orders[2].Weight, empty.Plans = 11, model.Some(2.0), nil
	moved := plan.Clone()
	moved.Orders[0] = stands("Final", []int{11, 13}, 14, model.Placement{From: 11, X: 7})
	later.Plans[0], _ = later.Seal(moved)
	p.Scenarios = []model.Scenario{later.OwnScenario(), stale.OwnScenario(), empty.OwnScenario()}
	return p
}

func TestScenariosAreListedWithTheirNewestPlans(t *testing.T) {
	holds(t, lines(Scenarios(withScenarios())), "Main||1|Deliver just in time: 1.2\n", "Empty|0|0|\n", "Later|1|1|Deliver just in time: 5\n", "Stale|1|1|out of date\n")
}

func TestTwoScenariosSideBySide(t *testing.T) {
	p := withScenarios()
	pair := PairOf(p, "", "Later", "")
	holds(t, lines(pair.Input(), pair.Results(), pair.Ends()), "Order Final|Earliest start|at once|2027-01-18\n", "Last day|8|14\n",
		"Quality|best found|best found\nOrder|End in Main|End in Later\nFinal|13 Jan 2027|21 Jan 2027\n")
	pair = PairOf(p, "Stale", "Empty", "")
	holds(t, pair.Left.Warning()+pair.Right.Warning()+lines(pair.Results()), "out of date", "no plan yet", "Last day|8|–\n")
	if pair.Ends().Rows > 0 {
		t.Error("ends are compared without a second plan")
	}
}

func TestReservedAreasGainOnlyWhereAShapeChanges(t *testing.T) {
	p := &model.Project{Assembly: &model.Assembly{Orders: []model.Order{{Product: "Tank"}},
		Products: []model.Product{{Name: "Tank", Areas: []model.Area{{Steps: []model.Raster{{"#"}, {"#.", ".."}}}}}}}}
	r := &Result{Project: p, Plan: &model.Plan{Reserved: true}}
	holds(t, r.ReservedInVain(), "No order changes its shape")
	if p.Assembly.Products[0].Areas[0].Steps[1][0] = "##"; r.ReservedInVain() != "" {
		t.Error("a growing product has nothing to gain")
	}
}

func TestTodaysLayoutIsJudgedOnlyByWhatItHas(t *testing.T) {
	p, _ := shop()
	p.Layout.Grid, p.Layout.AisleWidth, p.Layout.Metric, p.Layout.Bays = 3, 2, model.AlongAisles, &model.Bays{MaxWidth: 9}
	judged, kept := Kept(p, *p.Layout.Existing)
	if sealed, report := judged.Seal(*kept); len(report.Violations) > 0 || sealed.Objective != 88 || p.Layout.Grid != 3 {
		t.Errorf("it costs %g, with %v", sealed.Objective, report.Violations)
	}
}

func TestChangesSayWhetherTimeOrPlaceDiffers(t *testing.T) {
	p, plan := works()
	plan.Changes = []model.Change{{Order: "Final", Time: true, Place: true}, {Order: "Frame", Time: true}, {Order: "Bought", Place: true}, {Order: "Off"}}
	holds(t, lines(Of(p, plan).Changes().Dated()), "Final|both|||8 Jan 2027\n", "Frame|time|", "Bought|place|", "Off||||\n")
}
