package cli

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
)

func TestALayoutIsToldByItsPayback(t *testing.T) {
	t.Chdir(t.TempDir())
	p := model.NewProject("Shop")
	p.Floor, p.Layout = model.Floor{Width: 60, Height: 10}, &model.Layout{Existing: &model.LayoutPeriod{},
		Routings:  []model.Routing{{Product: "Shaft", Quantity: model.PerPeriod{50000}, Lot: 5, Route: []string{"Saw", "Mill", "Lathe"}}},
		Relations: []model.Relation{{A: "Saw", B: "Lathe", Rating: model.RatingA}}}
	for i, name := range []string{"Saw", "Lathe", "Mill"} {
		p.Layout.Departments = append(p.Layout.Departments, model.Department{Name: name, Width: 4, Height: 2, Clearance: model.AllRound(1), MoveCost: model.PerPeriod{9000}})
		p.Layout.Existing.Departments = append(p.Layout.Existing.Departments, model.PlacedDepartment{Name: name, Rect: model.Rect{X: 2 + 24*float64(i), Y: 4, W: 4, H: 2}})
	}
	if err := importers.Save("in.hallplan", p); err != nil {
		t.Fatal(err)
	}
	const line = "solve in.hallplan --iterations 100 --workers 1 --max-moves 1 --speed 4 --rate 50 --curve"
	if got := runDone(t, line+" -o out.hallplan"); !strings.Contains(got, "1 of 3") || !strings.Contains(got, "Cost of moves  Payback") {
		t.Errorf("it says:\n%s", got)
	}
	var got struct {
		Saving savingSummary
		Curve  []model.CurvePoint
	}
	if err := json.Unmarshal([]byte(runDone(t, line+" --json")), &got); err != nil {
		t.Fatal(err)
	}
	if s := got.Saving; s.Today.Kilometres != 720 || s.Moved != 1 || s.Payback.Value != 9000/(s.Today.Money.Value-s.Planned.Money.Value) || len(got.Curve) != 2 {
		t.Errorf("got %+v", got)
	}
	for _, to := range []string{"brief.pdf --meeting", "full.pdf", "book.xlsx"} {
		runDone(t, "convert out.hallplan "+to)
	}
	writeVariant(t, "in.hallplan", "new.hallplan", func(p *model.Project) { p.Layout.Existing = nil })
	for line, want := range map[string]string{"solve new.hallplan --curve": "need today's layout", "solve in.hallplan --rate -1": "--rate must be"} {
		if status, _, said := runLine(line); status != 2 || !strings.Contains(said, want) {
			t.Errorf("%s: status %d, %s", line, status, said)
		}
	}
}
