package importers

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

var machinesToday = []model.PlacedDepartment{
	{Name: "M1", Rect: model.Rect{X: 1, Y: 1, W: 6, H: 3}}, {Name: "M2", Rect: model.Rect{X: 2, Y: 15, W: 4, H: 2}},
	{Name: "M3", Rect: model.Rect{X: 22, Y: 12, W: 5, H: 4}}, {Name: "M4", Rect: model.Rect{X: 14, Y: 16, W: 3, H: 2.5}},
}

// emptyShop is 30 × 20 m without its top right quarter.
func emptyShop() *model.Project {
	p := fresh()
	p.Floor.Rows = slices.Concat(slices.Repeat([]string{strings.Repeat(".", 15) + strings.Repeat("x", 15)}, 10), slices.Repeat([]string{strings.Repeat(".", 30)}, 10))
	return p
}

func drawnShop() *model.Project {
	p := emptyShop()
	p.Layout = &model.Layout{Flows: []model.Flow{}, Existing: &model.LayoutPeriod{Departments: slices.Clone(machinesToday)}}
	for _, m := range machinesToday {
		p.Layout.Departments = append(p.Layout.Departments, model.Department{Name: m.Name, Width: m.Rect.W, Height: m.Rect.H})
	}
	return p
}

func machineList(header string, line func(name string, r model.Rect, first bool) string) []byte {
	lines := []string{header}
	for i, m := range machinesToday {
		lines = append(lines, line(m.Name, m.Rect, i == 0))
	}
	return []byte(strings.Join(lines, "\n"))
}

func TestEveryListOfMachinesGivesTodaysLayout(t *testing.T) {
	for name, data := range map[string][]byte{
		"German, y up": machineList("Arbeitsplatz;Bezeichnung;Länge (m);Breite (m);Wartungsabstand (m);X heute (m);Y heute (m);Fest;Umzugskosten (EUR)",
			func(name string, r model.Rect, first bool) string {
				return fmt.Sprintf("%s;Saw %[1]s;%g;%g;0,5;%g;%g;%s;2000", name, r.W, r.H, r.X, 20-r.Bottom(), map[bool]string{true: "ja"}[first])
			}),
		"centres in mm, with a title": machineList("Plant 2\n\nMachine,Asset no.,Length [mm],Width [mm],Service gap,Centre X,Centre Y,Movable?,Relocation cost (k€)",
			func(name string, r model.Rect, first bool) string {
				return fmt.Sprintf("Saw %s,%[1]s,%g,%g,500,%g,%g,%t,2", name, 1000*r.W, 1000*r.H, 1000*r.Centre().X, 1000*r.Centre().Y, !first)
			}),
		"y down, sizes in one cell": machineList("Equipment ID,Name,Footprint,Clearance front,Clearance rear,Side clearance,Pos X,Pos Y,Fixed,Move cost",
			func(name string, r model.Rect, first bool) string {
				return fmt.Sprintf("%s,Saw %[1]s,%g x %g m,0.5,0.5,50 cm,%g,%g,%s,2000", name, r.W, r.H, r.X, r.Y, map[bool]string{true: "yes", false: "no"}[first])
			}),
	} {
		for floor, p := range map[string]*model.Project{"empty": emptyShop(), "drawn": drawnShop()} {
			t.Run(name+", "+floor, func(t *testing.T) {
				result := cleanly(t, p, data)
				layout := result.Project.Layout
				assertSame(t, layout.Existing.Departments, machinesToday)
				assertSame(t, layout.Departments[0], model.Department{Name: "M1", Description: "Saw M1", Width: 6, Height: 3, Clearance: model.AllRound(0.5),
					Fixed: model.Some(machinesToday[0].Rect), MoveCost: model.PerPeriod{2000}})
				assertMentions(t, result.Readings[0].Summary, "4 have a place today. One is fixed.")
			})
		}
	}
}

func TestDrawnMachinesSettleAnyOrigin(t *testing.T) {
	far := machineList("Machine,Width,Length,X,Y", func(name string, r model.Rect, first bool) string {
		if first {
			r.X += 3
		}
		return fmt.Sprintf("%s,%g,%g,%g,%g", name, r.H, r.W, 7000+r.X, 900-r.Y)
	})
	result := cleanly(t, drawnShop(), far)
	want := slices.Clone(machinesToday)
	want[0].Rect.X += 3
	assertSame(t, result.Project.Layout.Existing.Departments, want)
	assertMentions(t, notesOf(result), "3 machines then agree", "take the list's place: M1")
}

func TestPlacesWithTwoReadingsAreAskedAbout(t *testing.T) {
	data := []byte("Machine,Length,Width,X,Y,Rotation\nM1,4,2,5,5,90°")
	assertMentions(t, imported(t, emptyShop(), data).Problems.Error(), "cell D1", "--origin")
	chosen := cleanly(t, emptyShop(), data, func(c *Choice) { c.Origin, c.Corner = "bottom-left", "centre" })
	assertSame(t, chosen.Project.Layout.Existing.Departments, []model.PlacedDepartment{{Name: "M1", Rect: model.Rect{X: 4, Y: 13, W: 2, H: 4}, Rotation: 270}})
	assertMentions(t, imported(t, fresh(), []byte("Machine,Length,Width,X,Y,Angle\nM1,4,2,5,,45\nM2,4,2,9,9,0")).Problems.Error(), "both its X and its Y", "0, 90, 180")
	assertMentions(t, notesOf(cleanly(t, fresh(), []byte("Machine,Length,Width,Fixed\nM1,4,2,yes"))), "is not fixed")
}

func TestLotSizesGiveTrips(t *testing.T) {
	for _, data := range []string{
		"Material;Vorgang;Arbeitsplatz;Jahresmenge;Losgröße\n7;0020;M3;1200;20\n7;0010;M1;1200;20\n7;0030;M2;1200;20",
		"Part #,Op Seq,Where,Annual volume (pcs),Pieces per pallet\n7,10,M1,1200,20\n,20,M3,,\n,30,M2,,",
	} {
		result := cleanly(t, drawnShop(), []byte(data))
		assertSame(t, result.Project.Layout.Routings, []model.Routing{{Product: "7", Quantity: model.PerPeriod{1200}, Lot: 20, Route: []string{"M1", "M3", "M2"}}})
		assertMentions(t, result.Readings[0].Summary, "120 trips")
	}
	assertMentions(t, imported(t, drawnShop(), []byte("Part,Op,Machine,Qty,Lot size\n7,1,M1,9,3\n7,2,M2,9,1")).Problems.Error(), "cell E3: the lot size differs")
}

func TestEveryClosenessChartGivesTheRatings(t *testing.T) {
	for name, data := range map[string]string{
		"upper":    ",M1,M2,M3\nM1,,A,U\nM2,,,X\nM3,,,",
		"lower":    "Closeness\n\n;;m1;m2;m3\n;M1;-;;\n;M2;a/1;-;\n;M3;u;X (2, 3);-\n\nA = absolutely necessary",
		"both":     ",M1,M2,M3\nM1,,A,U\nM2,A,,X\nM3,U,X,",
		"list":     "From,To,Rating\nM1,M2,A\nM1,M3,U\nM2,M3,x",
		"own list": "Machine 1,Machine 2,Closeness rating\nM1,M2,A\nM2,M3,X",
	} {
		t.Run(name, func(t *testing.T) {
			var got []string
			for _, r := range cleanly(t, drawnShop(), []byte(data)).Project.Layout.Relations {
				got = append(got, min(r.A, r.B)+max(r.A, r.B)+string(r.Rating))
			}
			assertSame(t, got, []string{"M1M2A", "M2M3X"})
		})
	}
	assertMentions(t, imported(t, drawnShop(), []byte(",M1,M2,M3\nM1,,A,Q\nM2,E,,X\nM3,,X,")).Problems.Error(), "cell D2", "rated both A and E")
}

func TestForecastsHaveNamedPeriods(t *testing.T) {
	sheets := newExcel("2027").put("A1", row{"From", "To", "Trips"}, row{"M1", "M2", 5}, row{"M2", "M3", 5})
	sheets.on("2028").put("A1", row{"From", "To", "Trips"}, row{"M1", "M2", 8})
	for name, data := range map[string][]byte{
		"columns": []byte("Von;Nach;2028;2027\nM1;M2;8;5\nM2;M3;;5"),
		"worded":  []byte("From machine,To machine,Trips 2027,Trips 2028\nM1,M2,5,8\nM2,M3,5,0"),
		"charts":  []byte("2027,M1,M2,M3\nM1,,5,\nM2,,,5\n\n2028,M1,M2,M3\nM1,,8,\nM2,,,"),
		"sheets":  sheets.bytes(),
	} {
		t.Run(name, func(t *testing.T) {
			p := drawnShop()
			p.Layout.Routings = []model.Routing{{Product: "A", Quantity: model.PerPeriod{50}, Lot: 10, Route: []string{"M1", "M2", "M3"}}}
			layout := cleanly(t, p, data).Project.Layout
			assertSame(t, layout.AllFlows(), []model.Flow{flow("M1", "M2", 5, 8), flow("M2", "M3", 5, 0)})
			assertSame(t, []any{layout.Periods, layout.PeriodNames}, []any{2, []string{"2027", "2028"}})
		})
	}
	quarters := cleanly(t, drawnShop(), []byte("From,To,Q4 2027,Q1 2028\nM1,M2,5,8")).Project.Layout
	assertSame(t, []any{quarters.PeriodsPerYear, quarters.Flows[0].Amount}, []any{4, []int{5, 8}})
}
