package aisles

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

func machineShop(t *testing.T) (*model.Project, *problem.Problem) {
	t.Helper()
	p, err := assets.Example("machine-shop")
	if err != nil {
		t.Fatal(err)
	}
	return p, problem.New(p)
}

func TestANetworkForAGivenLayoutSatisfiesTheChecker(t *testing.T) {
	p, s := machineShop(t)
	layout := s.Read(p.Layout.Existing)
	var ok bool
	if layout.Aisles, ok = Connect(s, layout.Rects); !ok {
		t.Fatal("no network was found")
	}
	layout = Tidy(s, layout)
	plan, report := p.Seal(model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{s.Period(layout)}})
	if len(report.Violations) > 0 || math.Abs(Cost(s, layout)/plan.Objective-1) > 1e-9 {
		t.Errorf("cost %v against the checker's %v; %v", Cost(s, layout), plan.Objective, report.Violations)
	}
	for _, path := range s.Paths {
		if !geom.WithinAny(path, layout.Aisles) {
			t.Errorf("the painted path %v is not used", path)
		}
	}
}

func TestSkeletonsAreSound(t *testing.T) {
	_, s := machineShop(t)
	router, random := NewRouter(s, s.FixedRects()), rand.New(rand.NewPCG(1, 2))
	for range 30 {
		if network, ok := router.Skeleton(random); !ok {
			t.Fatalf("%v is not sound", network)
		}
	}
}

func TestTheWayRoundARingIsTheShorterOne(t *testing.T) {
	s := &problem.Problem{Floor: &problem.Floor{AisleWidth: 2}}
	ways := NewWays(s, []model.Rect{{W: 20, H: 2}, {Y: 10, W: 20, H: 2}, {W: 2, H: 12}, {X: 18, W: 2, H: 12}})
	ends := ways.Ends([]model.Rect{{X: 14, Y: -2, W: 2, H: 2}, {X: 12, Y: 12, W: 2, H: 2}})
	if got, route := ways.Distance(ends[0], ends[1]), ways.Route(ends[0], ends[1]); got != 2+4+10+6+2 || !slices.Equal(route, []int{0, 3, 1}) {
		t.Errorf("got %v m by %v", got, route)
	}
}

func TestWhatNobodyWouldPaintSpoilsANetwork(t *testing.T) {
	s, trunk := &problem.Problem{Floor: &problem.Floor{AisleWidth: 2, LaneWidth: 2}}, model.Rect{W: 20, H: 2}
	for aisle, want := range map[model.Rect]bool{
		{X: 4, W: 2, H: 9}:          false,
		{X: 4, W: 2, H: 2.5}:        true, // a stub
		{X: 4, W: 2, H: 2}:          true, // within the trunk
		{X: 4, Y: 2, W: 9, H: 2}:    true, // side by side
		{X: 20, Y: 0.5, W: 9, H: 2}: true, // a jog
	} {
		if got := Spoils(s, []model.Rect{trunk}, []model.Rect{trunk, aisle}); got != want {
			t.Errorf("%v: got %v", aisle, got)
		}
	}
}
