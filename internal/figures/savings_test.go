package figures

import (
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

// relaid brings a mill from 50 m to 10 m off the saw, for 10,000 trips a year: 400 km, 100 hours and 5,000 saved.
func relaid() (*model.Project, *model.Plan) {
	p := model.NewProject("Shop")
	p.Floor = model.Floor{CellSize: 10, Rows: []string{"......", "#...=x"}}
	at := func(x float64) model.LayoutPeriod {
		return model.LayoutPeriod{Departments: []model.PlacedDepartment{{Name: "Saw", Rect: model.Rect{X: 1, Y: 1, W: 4, H: 2}}, {Name: "Mill", Rect: model.Rect{X: x, Y: 1, W: 4, H: 2}}}}
	}
	p.Layout = &model.Layout{Existing: new(at(51)), FromExisting: true, Speed: 4, HourlyRate: 50,
		Departments: []model.Department{{Name: "Saw", Width: 4, Height: 2, Clearance: model.AllRound(1)},
			{Name: "Mill", Description: "Five axes", Width: 4, Height: 2, MoveCost: model.PerPeriod{12000}}},
		Routings: []model.Routing{{Product: "Shaft", Quantity: model.PerPeriod{50000}, Lot: 5, Route: []string{"Saw", "Mill"}}}}
	plan, _ := p.Seal(model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{at(11)}})
	return p, &plan
}

func told(r *Result) string {
	return named(r.KeyFigures()) + lines(r.BeforeAndAfter(), r.Moves(), r.Curve()) + strings.Join(append(r.Conclusion(), r.Basis()...), " ")
}

func TestAMoveIsToldByItsPayback(t *testing.T) {
	p, plan := relaid()
	plan.Curve = []model.CurvePoint{{}, {Moved: 1, Share: 0.8, MoveCost: 1000}}
	holds(t, told(Of(p, plan)), "Kilometres a year=100\nHours a year=25\nMoney a year=1,250\nTransport saved=80 %\nSaved a year=5,000\nMoved=1 of 2\n"+
		"Cost of moves, once=12,000\nPayback=2.4 years\n", "Trips|10,000|10,000|\nKilometres|500|100|400\nHours|125|25|100\n",
		"Mill|Five axes|moves 40 m|51|1|11|1|12,000", "1|80 %|5,000|1,000|3 months", "falls by 80 %, from 500 to 100 km a year", "pay back in 2.4 years", "4 km/h")
	p.Layout.Speed, p.Layout.Routings[0].Cost, p.Layout.Flows = 0, model.Some(2.0), []model.Flow{{From: "Saw", To: "Mill"}}
	holds(t, told(Of(p, plan)), "Payback=needs speed and rate", "Weighted trip-metres|1,000,000|200,000", "The moves cost 12,000 once.")
	p.Layout.Flows, p.Layout.Departments[1].MoveCost = nil, nil
	holds(t, told(Of(p, plan)), "That saves 800,000 a year.", "own cost per metre", "no move cost given: Mill")
}

func TestALayoutThatGainsNothingSaysSo(t *testing.T) {
	p, plan := relaid()
	p.Layout.Existing.Departments[1].Rect.X = 6
	holds(t, told(Of(p, plan)), "More transport=100 %\nExtra cost a year=625", "Payback=never", "rises by 100 %")
	p.Layout.Existing, p.Layout.Metric, p.Layout.AisleWidth = new(plan.Periods[0].Clone()), model.AlongAisles, 2
	plan.Periods[0].Aisles = []model.Rect{{Y: 3, W: 20, H: 2}}
	holds(t, told(Of(p, plan)), "Transport saved=0 %", "Moved=0 of 2", "stays at 100 km", "along the planned aisles it is", "Trip-metres, by aisle=", "Km a year, at right angles=100\n", "Kilometres|100|100|")
}

func TestTheBestPointFollowsThePaybackTime(t *testing.T) {
	p, plan := relaid()
	curve := []model.CurvePoint{{}, {Moved: 1, Share: 0.4, MoveCost: 1000}, {Moved: 2, Share: 0.8, MoveCost: 6000}}
	plan.Curve = curve
	holds(t, strings.Join(Of(p, plan).CurveAdvice(), ""), "Quickest payback: 5 months, with 1 moved.")
	p.Layout.PaybackYears = 3
	r := Of(p, plan)
	holds(t, told(r)+strings.Join(r.CurveAdvice(), ""), "Most net gain: 9,000, with 2 moved.", "Net gain by year 3=3,000")
	if p.Layout.PaybackYears = 0.1; Of(p, plan).CurveAdvice() != nil {
		t.Error("a point is advised although none pays")
	}
}

func TestAReportStatesItsPremises(t *testing.T) {
	p, plan := relaid()
	premises := func() string { return strings.Join(Of(p, plan).Premises(), " ") }
	holds(t, premises()+Of(p, plan).Caption(1), "up to 1 m are kept around 1 of 2", "currency", "Planned · 100 km a year")
	p.Layout.AisleWidth, p.Layout.DoorClearance, p.Layout.Departments[1].Clearance = 2.5, 3, model.AllRound(1)
	holds(t, premises(), "at least 2.5 m wide", "Each machine keeps 1 m clear", "free for 3 m")
}

func TestAreasAddUpToTheFloor(t *testing.T) {
	p, plan := relaid()
	plan.Periods[0].Aisles = []model.Rect{{Y: 3, W: 20, H: 2}, {X: 18, Y: 3, W: 2, H: 4}}
	holds(t, lines(Of(p, plan).Areas()), "departments|16|16|", "aisles|16|10|", "paths|100|144|", "banned floor|100|100|", "Free|868|830|", "Whole floor|1,100|1,100|100 %")
	p.Floor, p.Layout.Existing = model.Floor{}, nil
	holds(t, lines(Of(p, plan).Areas()), "Whole floor|60|")
}

func TestClosenessIsJudgedInTheWorstPeriod(t *testing.T) {
	p, plan := relaid()
	p.Layout.Periods, plan.Periods = 2, append(plan.Periods, *p.Layout.Existing)
	p.Layout.Relations = []model.Relation{{A: "Saw", B: "Mill", Rating: model.RatingX}, {A: "Mill", B: "Saw", Rating: model.RatingO}}
	r := Of(p, plan)
	if own := r.OwnPoint(); r.Unmet().Rows != 1 || len(r.PeriodsOfChange()) != 2 || r.MoveAt(1).Period != 2 || own.Moved != 1 || own.MoveCost != 24000 {
		t.Errorf("it moves in %v, and stands at %+v", r.PeriodsOfChange(), own)
	}
	today, planned := r.BeforeAndAfterCaptions()
	holds(t, today+", "+planned, "500 km a year, 300 km a year")
	holds(t, named(r.Verdict())+lines(r.Closeness()), "Closeness met=1 of 2", "Mill|Saw|O (Ordinary)|at most 11.3 m|no|46\nSaw|Mill|X (Undesirable)|at least 5.7 m|yes|6")
}
