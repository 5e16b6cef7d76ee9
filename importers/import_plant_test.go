package importers

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/model"
)

var (
	bayFills = map[rune]string{'a': "C6E0B4", 'b': "BDD7EE", 't': "F4B084", '=': "FFFF00", '#': "808080", 'd': "FF0000", 'k': "1F4E78"}
	bays     = []string{"aaaaaaaattt#", "aaaaaaaatttt", "aaaaaaaatttt", "aaaaaaaatttt", "===========d", "bbbbbbbbbbbb", "bbbbbbbbbbbb", "##bbbbbbbbbb"}
	bayRows  = []string{"...........#", "............", "............", "............", "============", "............", "............", "##.........."}
	bayKey   = []string{"Bay 1 (50 t)", "Bay 2 (h 8 m)", "Test cell", "Forklift lane", "Keep clear", "Roller shutter"}
)

// keyed writes the labels of the key one below the other, or with a step, side by side.
func (x excel) keyed(col, top, step int) excel {
	for i, label := range bayKey {
		if step == 0 {
			x.put(must(excelize.CoordinatesToCellName(col, top+i)), row{label})
		} else {
			x.put(must(excelize.CoordinatesToCellName(col+i*step, top)), row{label})
		}
	}
	return x
}

func bayHall() excel {
	return newExcel("Layout").put("A1", row{"Erection shop, each square = 2 m"}).draw("C4", bayFills, bays...).
		draw("C15", bayFills, "a", "b", "t", "=", "#", "d").keyed(5, 15, 0)
}

func TestEveryKeyGivesTheSameHall(t *testing.T) {
	hall := func(title string) excel { return newExcel("Plan").put("A1", row{title}).draw("C4", bayFills, bays...) }
	marks := func(values ...any) (spaced row) {
		for _, value := range values {
			spaced = append(spaced, value, nil, nil, nil)
		}
		return spaced
	}
	for name, x := range map[string]excel{
		"below, with a gap":   bayHall(),
		"beside, with a head": hall("Raster 2 m x 2 m").draw("R3", bayFills, "kkkkk", "aa", "bb", "tt", "==", "##", "dd").put("R3", row{"Legend"}).keyed(20, 4, 0),
		"in one line":         hall("200 cm per cell").draw("C14", bayFills, "a     b     t     =     #     d").keyed(4, 14, 6),
		"labels on the key":   hall("Hall").put("C3", marks(0, 8, 16, 24)).draw("C14", bayFills, "aaaaaa", "bbbbbb", "tttttt", "======", "######", "dddddd").keyed(3, 14, 0),
		"labels to the left":  hall("Hall").put("C12", marks("0 m", "8 m", "16 m", "24 m")).draw("H15", bayFills, "a", "b", "t", "=", "#", "d").keyed(3, 15, 0),
		"no key":              hall("1 Kästchen = 2,0 m").put("C4", row{bayKey[0]}).put("K5", row{bayKey[2]}).put("C9", row{bayKey[1]}).put("N8", row{"Gate"}),
	} {
		t.Run(name, func(t *testing.T) {
			assertSame(t, cleanly(t, model.NewProject(""), x.bytes()).Project.Floor, model.Floor{Rows: bayRows, CellSize: 2,
				Doors: []model.Door{{Name: "Door 1", Rect: model.CellRect{X: 11, Y: 4, W: 1, H: 1}}},
				Zones: []model.Zone{{Name: bayKey[0], Rects: []model.CellRect{{W: 8, H: 4}}, MaxMass: model.Some(50.0)},
					{Name: bayKey[2], Rects: []model.CellRect{{X: 8, W: 3, H: 1}, {X: 8, Y: 1, W: 4, H: 3}}},
					{Name: bayKey[1], Rects: []model.CellRect{{Y: 5, W: 12, H: 2}, {X: 2, Y: 7, W: 10, H: 1}}, MaxHeight: model.Some(8.0)}}})
		})
	}
}

func TestBaysOfOneColourKeepTheirOwnNames(t *testing.T) {
	x := newExcel("Halle").draw("A1", bayFills, "aaaaaa", "aaaaaa", "======", "aaaaaa").put("A1", row{"Schiff 1 (2 x 40 t)"}).put("A4", row{"Schiff 2 (5 t/m²)"})
	assertSame(t, cleanly(t, model.NewProject(""), x.bytes()).Project.Floor.Zones, []model.Zone{
		{Name: "Schiff 1 (2 x 40 t)", Rects: []model.CellRect{{W: 6, H: 2}}, MaxMass: model.Some(80.0)}, {Name: "Schiff 2 (5 t/m²)", Rects: []model.CellRect{{Y: 3, W: 6, H: 1}}}})
}

const germanList = `Aufträge, Stand 08.03.2027

Auftrag;Kunde;Übergeordneter Auftrag;Länge [m];Breite [m];Höhe [m];Gewicht [t];Frühester Start;Liefertermin;Montage [AT];Test [AT];Fitters;Priorität;Status;Ist-Start;Stellplatz X;Stellplatz Y
K-1;Nord;K-3;6,1;3;2;12,5;01.03.2027;19.03.2027;10;0;2;A;in Arbeit;02.03.2027;2;2
K-2;Nord;K-3;0;0;;;01.03.2027;19.03.2027;5;0;0;B;freigegeben;;;
K-3;Nord;;7,5;4;3;30;15.03.2027;30.04.2027;15;2;4;B;freigegeben;;;
`

// facts returns what a list says about its orders, without the words in which it says so.
func facts(p *model.Project) []model.Order {
	orders := p.Clone().Assembly.Orders
	for i := range orders {
		orders[i].Columns, orders[i].StepNames = nil, nil
	}
	slices.SortFunc(orders, func(a, b model.Order) int { return strings.Compare(a.ID, b.ID) })
	return orders
}

func bayProject(t *testing.T) *model.Project {
	t.Helper()
	return cleanly(t, model.NewProject(""), bayHall().bytes()).Project
}

func TestEveryListGivesTheSameOrders(t *testing.T) {
	want := []model.Order{
		{ID: "K-1", Release: 1, Due: model.Some(15), Weight: model.Some(4.0), Size: model.Some(model.Size{Length: 6.1, Width: 3}), Height: model.Some(2.0), Mass: model.Some(12.5),
			Needs: model.Needs{"Fitters": {2}}, Hold: true, Durations: []int{10}, Started: true, ActualStart: 2, Place: model.Some(model.Spot{X: 1, Y: 1})},
		{ID: "K-2", Release: 1, Due: model.Some(15), Weight: model.Some(2.0), Size: model.Some(model.Size{}), Hold: true, Durations: []int{5}},
		{ID: "K-3", Release: 11, Due: model.Some(45), Weight: model.Some(2.0), Size: model.Some(model.Size{Length: 7.5, Width: 4}), Height: model.Some(3.0), Mass: model.Some(30.0),
			Needs: model.Needs{"Fitters": {4}}, StepZones: model.StepZones{"", "Test cell"}, After: []model.Link{{Order: "K-1"}, {Order: "K-2"}}, Durations: []int{15, 2}},
	}
	twoRows := newExcel("Export").put("A1", row{"Order book"}, row{"Printed:", day(3, 8)}, row{nil, nil, "Envelope (mm)"},
		row{"Unit", "Next assembly", "L", "W", "H", "Weight", "Kit ready", "Ex works", "Build weeks", "FAT days", "No. of Fitters", "Prio", "Stage", "Started", "Pos X (mm)", "Pos Y (mm)"},
		row{"K-1", "K-3", 6100, 3000, 2000, 12500, day(3, 1), day(3, 19), 2, nil, 2, 1, "WIP", day(3, 2), 2000, 2000},
		row{"K-2", "K-3", 0, 0, nil, nil, day(3, 1), day(3, 19), 1, nil, nil, 2, "Not started"},
		row{"K-3", nil, 7500, 4000, 3000, 30000, day(3, 15), day(4, 30), 3, 2, 4, 2, "Not started"})
	do(twoRows.MergeCell("Export", "C3", "E3"))
	for name, data := range map[string][]byte{
		"german":              []byte(germanList),
		"two rows of headers": twoRows.bytes(),
		"english, in another order": []byte(`Open jobs as of 8 March 2027
Status,Urgency,Project,Job no.,Goes into,Promised,Material available,Assembly (working days),Testing (working days),Weight (kg),Width (cm),Length (cm),Height (cm),Fitters,Date started,X,Y
In progress,Urgent,P1,K-1,K-3,03/19/2027,03/01/2027,10,,12500,300,610,200,2,03/02/2027,2,2
Planned,High,P1,K-2,K-3,03/19/2027,03/01/2027,5,,,0,0,,,,,
Planned,High,P1,K-3,K-3,04/30/2027,03/15/2027,15,2,30000,400,750,300,4,,,
`),
		"hours, a row of units": []byte(`Projekt;Baugruppe;gehört zu;Länge;Breite;Höhe;Masse;Material verfügbar;Versand;Dauer Montage;Dauer Prüfung;Fitters;Prio;Systemstatus;Begonnen am;X-Pos.;Y-Pos.
;;;mm;mm;mm;kg;;;h;h;;;;;m;m
P1;K-1;K-3;6100;3000;2000;12500;01.03.2027;19.03.2027;80;0;2;dringend;FREI TRÜC;02.03.2027;2;2
P1;K-2;K-3;0;0;-;-;01.03.2027;19.03.2027;36;0;0;hoch;EROF;;;
P1;K-3;;7500;4000;3000;30000;15.03.2027;30.04.2027;120;12;4;hoch;FREI;;;

Erstellt am 08.03.2027
`),
		"units in the cells": []byte(`Status date 2027-03-08
ID,Parent,Size,Mass,Earliest start,Due,Duration,Test,Fitters,Priority,Actual start,X,Y
K-1,K-3,6.1 x 3 x 2 m,12.5 t,2027-03-01,2027-03-19,2 wks,0 days,2,P1,2027-03-02,2 m,200 cm
K-2,K-3,0,,2027-03-01,2027-03-19,5 days,0 days,,P2,,,
K-3,,7500 × 4000 × 3000 mm,30000 kg,2027-03-15,2027-04-30,15 days,2 days,4,P2,,,
`),
	} {
		t.Run(name, func(t *testing.T) {
			p := cleanly(t, bayProject(t), data).Project
			assertSame(t, facts(p), want)
			assertSame(t, p.Calendar, model.Calendar{Start: "2027-03-01", Unit: model.Day})
			assertSame(t, row{p.Assembly.Today, p.Assembly.Objective, p.Assembly.Resources, p.Floor.Zone("Test cell").Exclusive, len(p.Validate())},
				row{6, model.JustInTime, []model.Resource{{Name: "Fitters"}}, true, 0})
			assertSame(t, must(Decode(must(Encode(p)))).Assembly, p.Assembly)
			assertSame(t, cleanly(t, p, data).Project, p)
		})
	}
}

func TestTheListMayComeBeforeTheHall(t *testing.T) {
	listFirst := cleanly(t, cleanly(t, model.NewProject(""), []byte(germanList)).Project, bayHall().bytes()).Project
	assertSame(t, listFirst, cleanly(t, bayProject(t), []byte(germanList)).Project)
	last := listFirst.Assembly.Orders[2]
	assertSame(t, row{listFirst.Assembly.Columns, last.Columns, last.StepNames}, row{[]string{"Kunde"}, map[string]string{"Kunde": "Nord"}, []string{"Montage", "Test"}})
}

func TestDeclinedRulesStayDeclined(t *testing.T) {
	result := cleanly(t, bayProject(t), []byte(germanList), func(c *Choice) {
		c.Offers, c.Capacities = map[string]bool{"zone:Test": false, OfferJustInTime: false}, map[string]float64{"fitters": 6}
	})
	assertSame(t, result.Offers, []Offer{{OfferJustInTime, "Deliver just in time", false}, {"zone:Test", `The step "Test" is done in "Test cell"`, false}})
	p := cleanly(t, result.Project, []byte(germanList)).Project
	assertSame(t, row{p.Assembly.Orders[2].StepZones == nil, p.Floor.Zone("Test cell").Exclusive, p.Assembly.Objective, p.Assembly.Resources[0].Capacity}, row{true, false, "", 6})
	assertMentions(t, imported(t, p, []byte(germanList), func(c *Choice) { c.Capacities = map[string]float64{"Cooks": 1, "Fitters": -1} }).Problems.Error(), `no resource "Cooks"`, "negative")
}

func TestNextWeeksList(t *testing.T) {
	p := cleanly(t, bayProject(t), []byte(germanList)).Project
	later := strings.NewReplacer("08.03.", "15.03.", "in Arbeit", "TABG", "K-2;Nord;K-3", "K-2;Nord;K-4").Replace(germanList) + "K-4;Süd;;5;4;3;9;15.03.2027;30.04.2027;4;1;4;C;offen;;;\n"
	p = cleanly(t, p, []byte(later)).Project
	orders := p.Assembly.Orders
	assertSame(t, row{p.Assembly.Today, orders[0].Finished, orders[0].Open(), orders[0].Durations, orders[2].After, orders[3].After, orders[3].StepZones},
		row{11, true, true, []int{9}, []model.Link{{Order: "K-1"}}, []model.Link{{Order: "K-2"}}, model.StepZones{"", "Test cell"}})
	p = cleanly(t, p, []byte(strings.Replace(later, "B;freigegeben;;;\nK-4", "B;läuft;15.03.2027;2;2\nK-4", 1))).Project
	assertSame(t, row{p.Assembly.Orders[0].Open(), p.Assembly.Orders[2].Started}, row{false, true})
}

func TestPredecessorsAsProjectPlannersWriteThem(t *testing.T) {
	const list = "ID;Task;Length (ft);Width;Weight (lb);Duration;Predecessors;Finish\n1;Frame;20;10' 6\";2000;4 days;;2027-03-26\n2;Shell;20;10;;1 wk;1;\n3;Final;30;10;;3 days;%s;\n"
	with := func(links string) []byte { return []byte(strings.Replace(list, "%s", links, 1)) }
	orders := cleanly(t, bayProject(t), with("1FS+2 days,2FS-1 day")).Project.Assembly.Orders
	assertSame(t, row{orders[0].Size, orders[0].Mass, orders[0].Hold, orders[0].Due, orders[1].Durations, orders[2].After},
		row{model.Size{Length: 6.096, Width: 3.2004}, 0.90718474, false, 5, []int{5}, []model.Link{{Order: "1", Gap: 2}, {Order: "2", Gap: -1}}})
	assertMentions(t, imported(t, bayProject(t), with("9,1SS")).Problems.Error(), `cell G4: order "3" is linked to "9"`)
	assertMentions(t, imported(t, bayProject(t), with("3")).Problems.Error(), "in a circle")
}

func TestLinksAreFoundByTheirContent(t *testing.T) {
	for header, cells := range map[string][3]string{"Ref": {"C-30", "C-30", ""}, "Bezug": {"", "", "A-10, B-20"}, "Nachfolger": {"C-30", "C-30", ""}, "Needs": {"", "", "A-10 B-20"}} {
		list := "Order;Length;Width;Days;" + header + "\nA-10;2;2;1;" + cells[0] + "\nB-20;2;2;1;" + cells[1] + "\nC-30;2;2;1;" + cells[2]
		assertSame(t, cleanly(t, bayProject(t), []byte(list)).Project.Assembly.Orders[2].After, []model.Link{{Order: "A-10"}, {Order: "B-20"}})
	}
}

func TestProgressSetsTheTimeLeft(t *testing.T) {
	result := cleanly(t, bayProject(t), []byte(`Order;Length;Width;Build (days);Test (days);Release;Actual start;Remaining (days);% complete;X;Y
A;2;2;8;2;2027-03-03;2027-03-01;9;;0;0
B;2;2;8;2;;2027-03-01;;70%;2;0
C;2;2;3;0;;2027-03-01;;;4;0
D;2;2;8;2;;;;20;6;0
E;2;2;8;2;;2027-03-01;;100;;
F;4;2;8;2;;2027-03-01;;;4;0
`), func(c *Choice) { c.Today = "2027-03-08" })
	var got []row
	for _, o := range result.Project.Assembly.Orders[:5] {
		got = append(got, row{o.ActualStart, o.Durations, o.Open()})
	}
	assertSame(t, got, []row{{1, []int{12, 2}, true}, {1, []int{6, 2}, true}, {1, []int{6}, true}, {4, []int{8, 2}, true}, {1, []int{8, 2}, false}})
	assertSame(t, result.Project.Assembly.Orders[0].Release, 1)
	assertMentions(t, notesOf(result), "taken to end today: C.", "counted back from today: D.", "check their X, Y and turn: F.")
}

func TestAStartBeforeTheCalendarCounts(t *testing.T) {
	result := cleanly(t, plant(), []byte("Order;Length;Width;Duration (days);Actual start;X;Y\nA;1;1;24;2026-12-21;0;0\n"))
	assertSame(t, result.Project.Assembly.Orders[0].Durations, []int{3})
	assertMentions(t, notesOf(result), "rounded up")
}

func TestWhatAListLacksIsNeverInventedSilently(t *testing.T) {
	data := []byte("Order;Length;Width;Duration;Release;Due;Status\nA;4;2;10;2027-03-01;2027-03-19;started\nB;tbd;;10;2027-03-01;2027-03-19;on ice\nC;;3;0;;;\n")
	result := cleanly(t, bayProject(t), data)
	orders := result.Project.Assembly.Orders
	assertSame(t, row{orders[0].Started, orders[0].Place.Set, orders[0].StandIn, orders[1].StandIn, orders[1].Size, orders[2].StandIn, orders[2].Size, result.Project.Calendar.Unit},
		row{true, false, false, true, []int{4, 2}, true, []int{4, 3}, model.Day})
	assertMentions(t, notesOf(result), "Where do these stand?", "stand-in of 4 × 2 m until you give theirs: B, C.", `no effect: "on ice"`, "one period: C.", "have no unit")
	assertMentions(t, result.Project.Validate().Error(), "has no place")
	assertSame(t, len(cleanly(t, bayProject(t), data, func(c *Choice) { c.Offers = map[string]bool{"restart": true} }).Project.Validate()), 0)
	assertSame(t, cleanly(t, model.NewProject(""), []byte("Order,Product\nA,Tank")).Project.Assembly.Products[0].StandIn, true)
	assertMentions(t, imported(t, bayProject(t), []byte("Order;Size;Days;X;Y;Done %;Prio\nA;1x2x3x4;1;2;;150;A\nB;1x2;1;1;1;;B\nC;1x2;1;;;;whenever\n")).Problems.Error(),
		"cell B2", "cell D2: a place needs both", "cell F2", `cell G4: "whenever" is not a priority`)
}

func TestAWorkbookWithItsCrews(t *testing.T) {
	x := newExcel("Aufträge").put("A1", row{"Auftrag", "Typ", "Länge", "Breite", "Schweißen (Tage)", "Lackieren (Tage)", "Aufwand [h]", "Schweißer", "Lackierer", "Hebezeug", "Termin", "Freigabe"},
		row{"A", "Tank", 4, 2, 5, 2, 300, 3, 1, 1, day(4, 2), day(3, 1)})
	x.on("Kapazitäten").put("A1", row{"Ressource", "Anzahl", "Von", "Bis"}, row{"Schweißer", 8}, row{"Hebezeug", 1}, row{"schweißer", 4, day(3, 8), day(3, 12)})
	result := cleanly(t, bayProject(t), x.bytes())
	study := result.Project.Assembly
	assertSame(t, study.Resources, []model.Resource{{Name: "Schweißer", Capacity: model.Some(8.0), Changes: []model.CapacityChange{{From: 6, To: 10, Capacity: 4}}},
		{Name: "Hebezeug", Capacity: model.Some(1.0)}, {Name: "Lackierer"}})
	assertSame(t, row{study.Orders[0].Needs, study.Columns, len(study.Products)},
		row{model.Needs{"Schweißer": {3, 0}, "Lackierer": {0, 1}, "Hebezeug": {1}}, []string{"Typ", "Aufwand [h]"}, 0})
	assertMentions(t, notesOf(result), `How many of "Lackierer"`)
}

func TestWhichColumnsAreSteps(t *testing.T) {
	for headers, want := range map[string]string{
		"Prüfung [AT];Dauer [AT];Puffer [AT]":                "Assembly 3, Prüfung 2",
		"Assembly time;Test time;Crane hours":                "Assembly 2, Test 3",
		"Lead time (days);Leistung [kW];Warranty (months)":   "Assembly 2",
		"Gesamtdauer;Vormontage [Wo];Endmontage [Wo]":        "Vormontage 3, Endmontage 4",
		"Assembly (days);Assembly hours;Painting [h]":        "Assembly 2, Painting 1",
		"Arbeitstage;Lieferzeit (Wochen);Montagestunden [h]": "Assembly 2",
	} {
		order := cleanly(t, bayProject(t), []byte("Order;Length;Width;"+headers+"\nA;2;2;2;3;4")).Project.Assembly.Orders[0]
		var steps []string
		for i, name := range order.StepNames {
			steps = append(steps, fmt.Sprint(name, " ", order.Durations[i]))
		}
		assertSame(t, strings.Join(steps, ", "), want)
	}
	spanned := cleanly(t, bayProject(t), []byte("Item,Len,Wid,Start,End,Booked\nA,3,3,2027-03-01,2027-03-12,2027-01-02"))
	assertSame(t, spanned.Project.Assembly.Orders[0].Durations, []int{10})
	assertMentions(t, notesOf(spanned), "from its start to its end")
}

func TestDurationsThatDoNotFitTheProductAreOwnColumns(t *testing.T) {
	order := cleanly(t, plant(), []byte("Order,Product,Duration (days)\nA,Trafo groß,15")).Project.Assembly.Orders[0]
	assertSame(t, order, model.Order{ID: "A", Product: "Trafo groß", Columns: map[string]string{"Duration (days)": "15"}})
}

func TestFinishedPartsWaitOnlyAtAKnownPlace(t *testing.T) {
	result := cleanly(t, bayProject(t), []byte(`Stand 15.03.2027
Auftrag;Kopfauftrag;Länge;Breite;Dauer [AT];Freigabe;Status;X;Y
A;D;2;2;3;01.03.2027;fertig;0;0
B;D;2;2;3;01.03.2027;fertig;;
C;D;2;2;3;01.03.2027;ausgeliefert;4;0
D;;2;2;3;01.03.2027;noch nicht begonnen;8;0
`))
	orders := result.Project.Assembly.Orders
	assertSame(t, row{orders[0].Open(), orders[0].ActualStart, orders[1].Open(), orders[2].Open(), orders[3].Started}, row{true, 8, false, false, false})
	assertMentions(t, notesOf(result), "take no floor: B", "may be planned elsewhere: D.")
}

func TestNumberedPrioritiesAreRanksUnlessDeclined(t *testing.T) {
	data := []byte("Order;Length;Width;Days;Priority;Remark;Remark\nA;2;2;3;1;a;b\nB;2;2;3;3;;\n")
	ranked := cleanly(t, bayProject(t), data).Project.Assembly
	plain := cleanly(t, bayProject(t), data, func(c *Choice) { c.Offers = map[string]bool{"ranks": false} }).Project.Assembly
	assertSame(t, row{ranked.Orders[0].Weight, ranked.Orders[1].Weight, plain.Orders[0].Weight, plain.Orders[1].Weight}, row{4, 1, 1, 3})
	assertSame(t, ranked.Columns, []string{"Remark", "Remark (G)"})
}
