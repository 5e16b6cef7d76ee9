package arrange

import (
	"testing"

	"github.com/hallplan/hallplan/model"
)

// twoSeasons has departments A and B side by side in a saved layout of two periods.
func twoSeasons() *model.Project {
	e := editor(model.Layout{Periods: 2, Departments: []model.Department{{Name: "A", Area: 4}, {Name: "B", Area: 4}},
		Flows: []model.Flow{{From: "A", To: "B", Amount: model.PerPeriod{1}}}}, rect(0, 0, 2, 2), rect(2, 0, 2, 2))
	p := &model.Project{Floor: model.Floor{Width: 40, Height: 10}, Layout: e.Study}
	plan, _ := p.Seal(model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{*e.Period, e.Period.Clone()}})
	p.Plans = []model.Plan{plan}
	return p
}

var moveB = MoveTo(Item{Department, 1}, rect(5, 0, 2, 2))

func TestAnEditReachesOnePeriodOrAll(t *testing.T) {
	for reach, want := range map[Reach]float64{OnePeriod: 2 + 5, AllPeriods: 5 + 5} {
		p := twoSeasons()
		before := p.Plans[0]
		KeepComparisons(p, &before, []model.Comparison{{Objective: 9}})
		Keep(p, 0, moveB.Apply(p, p.Plans[0], 2, reach))
		if after := &p.Plans[0]; after.Objective != want || len(after.Comparisons) != 1 || Same(after, &before) {
			t.Errorf("reach %d gives %+v", reach, after)
		}
	}
}

func TestAislesComeAndGo(t *testing.T) {
	p := twoSeasons()
	with := AddAisle(rect(0, 2, 4, 1)).Apply(p, p.Plans[0], 1, AllPeriods)
	without := DeleteAisle(Item{Aisle, 0}).Apply(p, *with, 2, AllPeriods)
	if len(with.Periods[1].Aisles) != 1 || !Same(without, &p.Plans[0]) {
		t.Errorf("got %+v, then %+v", with.Periods, without.Periods)
	}
}

func TestAPinHoldsInAllPeriodsAndLeavesThePlanCurrent(t *testing.T) {
	p := twoSeasons()
	Keep(p, 0, moveB.Apply(p, p.Plans[0], 2, OnePeriod))
	placed := p.Plans[0].Periods[1].Departments[1]
	if TogglePin(p, 0, placed); p.OutOfDate(&p.Plans[0]) || len(model.Check(p, &p.Plans[0]).Violations) > 0 || p.Plans[0].Objective != 10 {
		t.Errorf("got %+v", p.Plans[0])
	}
	p.Layout.Departments[1].Area = 0
	if TogglePin(p, 0, placed); p.Layout.Departments[1].Size() != 4 || !p.OutOfDate(&p.Plans[0]) {
		t.Errorf("unpinning leaves %+v", p.Layout.Departments[1])
	}
}

func TestTodaysLayoutIsEnteredChangedAndRemoved(t *testing.T) {
	p := twoSeasons()
	l := p.Layout
	EnterToday(l, model.LayoutPeriod{}, rect(0, 0, 40, 10))
	KeepToday(l, moveB.Apply(&model.Project{Layout: l}, model.Plan{Periods: []model.LayoutPeriod{*l.Existing}}, 1, Today))
	if EnterToday(l, model.LayoutPeriod{}, rect(0, 0, 40, 10)); l.Existing.Departments[1].Rect.X != 5 {
		t.Errorf("got %+v", l.Existing)
	}
	l.FromExisting = true
	if RemoveToday(l); len(p.Validate()) > 0 || l.Existing != nil {
		t.Errorf("got %v", p.Validate())
	}
}

func TestEverySchemeStartsValid(t *testing.T) {
	p := twoSeasons()
	for _, scheme := range []Scheme{InGroups, InBays, Freely} {
		if SetScheme(p.Layout, scheme); SchemeOf(p.Layout) != scheme || (Limits(p.Layout) == nil) != (scheme == Freely) || len(p.Validate()) > 0 {
			t.Errorf("scheme %d gives %+v: %v", scheme, p.Layout, p.Validate())
		}
	}
	p.Layout.Departments[0].MinSide = 1
	if LimitShapes(p.Layout); p.Layout.Departments[0].MaxAspect != 0 || Shapeless(p.Layout.Departments[1]) {
		t.Errorf("got %+v", p.Layout.Departments)
	}
}
