package update

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// plant is a project that goes from one list to the next.
type plant struct {
	*testing.T
	*model.Project
	folder string
	notes  string
}

// firstList has room for two of its orders at a time. Its day 1 is Monday 1 March 2027.
const firstList = `Jobs as of 2027-03-01
Job,Length (m),Width (m),Build (days),Paint (days),Wunsch,Status,Customer
A,6,4,4,1,2027-03-05,open,Ada
B,6,4,6,1,2027-03-09,open,Bo
C,6,4,4,1,2027-03-12,open,Cy
D,6,4,3,1,2027-03-31,open,Di
`

func newPlant(t *testing.T, list string, meanings map[string]string) *plant {
	t.Helper()
	p := &plant{T: t, Project: model.NewProject("Plant"), folder: t.TempDir()}
	p.Floor.Rows = slices.Repeat([]string{strings.Repeat(".", 12)}, 4)
	p.bring("list-09.csv", list, meanings)
	plan, err := solve.Run(t.Context(), p.Project, solve.Options{Iterations: 200, Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	p.Plans = append(p.Plans, plan)
	return p
}

func usualPlant(t *testing.T) *plant {
	return newPlant(t, firstList, map[string]string{"Wunsch": "due"})
}

func (p *plant) write(name, list string) File {
	p.Helper()
	path := filepath.Join(p.folder, name)
	if err := os.WriteFile(path, []byte(list), 0o600); err != nil {
		p.Fatal(err)
	}
	file, err := Open(path)
	if err != nil {
		p.Fatal(err)
	}
	return file
}

func (p *plant) bring(name, list string, meanings map[string]string) {
	p.Helper()
	file := p.write(name, list)
	choices := importers.Only(importers.Orders, file.Guess(p.Project))
	choices[0].Meanings = meanings
	result := file.Import(p.Project, choices)
	if len(result.Problems) > 0 {
		p.Fatal(result.Problems)
	}
	file.Remember(result, choices)
	p.Project = result.Project
}

func (p *plant) compare(list, today string) *Update {
	p.Helper()
	file := p.write("list-10.csv", list)
	choices, _ := file.Lists(p.Project)
	u, err := file.Compare(p.Project, choices, today)
	if err != nil {
		p.Fatal(err)
	}
	return u
}

// apply also replans, and wants a valid plan.
func (p *plant) apply(u *Update) {
	p.Helper()
	project, notes, err := u.Apply(p.Context(), u.Rows, len(p.Sources) > 0)
	if err != nil {
		p.Fatal(err)
	}
	result, err := solve.Replan(p.Context(), project, solve.Options{From: &project.Plans[len(project.Plans)-1], Iterations: 200, Workers: 1}, solve.ChangeLittle)
	if err != nil {
		p.Fatal(err)
	}
	p.Project, p.notes = result.Project, strings.Join(slices.Concat(u.Notes, notes), "\n")
	p.Plans = append(p.Plans, result.Plan)
	if faults := model.Check(p.Project, &result.Plan).Violations; len(faults) > 0 {
		p.Fatal(faults)
	}
}

// update wants the rows, applies them, and wants that the same list then has nothing more to apply.
func (p *plant) update(list, today string, rows ...string) {
	p.Helper()
	u := p.compare(list, today)
	p.wantRows(u, rows...)
	p.apply(u)
	if again := p.compare(list, today); slices.ContainsFunc(again.Rows, func(row Row) bool { return row.Taken }) {
		p.Errorf("the same list changes the project again: %+v", again.Rows)
	}
}

func (p *plant) wantRows(u *Update, want ...string) {
	p.Helper()
	var got []string
	for _, row := range u.Rows {
		got = append(got, map[bool]string{false: "kept "}[row.Taken]+row.Order+" "+row.What+": "+row.Old+" → "+row.New)
	}
	if !slices.Equal(got, want) {
		p.Errorf("the rows are\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func (p *plant) wantNote(words string) {
	p.Helper()
	if !strings.Contains(p.notes, words) {
		p.Errorf("no note says %q:\n%s", words, p.notes)
	}
}

func (p *plant) order(id string) *model.Order { return edit.Listed(p.Project, id) }

func (p *plant) planned(id string) *model.PlannedOrder {
	return (&Update{project: p.Project}).plannedByID()[id]
}

func (p *plant) record(events ...solve.Event) {
	p.Helper()
	if err := solve.Record(p.Project, &p.Plans[len(p.Plans)-1], events...); err != nil {
		p.Fatal(err)
	}
}

func changed(list string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(list) }

func TestTheSameListChangesNothing(t *testing.T) {
	p := usualPlant(t)
	before := p.Fingerprint(model.StudyAssembly)
	if p.update(firstList, ""); p.Fingerprint(model.StudyAssembly) != before || len(p.Plans[1].Changes) > 0 || len(p.Sources) != 1 {
		t.Errorf("changes %v, sources %v", p.Plans[1].Changes, p.Sources)
	}
}

func TestReorderedColumnsKeepTheirMeaningsAndTheStepsTheirTurn(t *testing.T) {
	p := usualPlant(t)
	p.update(`Customer,STATUS,Paint (days),Wunsch,Build (days),Width (m),Length (m),Job,Remark
Ada,open,1,2027-03-05,4,4,6,A,x
Bo,open,1,2027-03-09,6,4,6,B,
Cyril,open,2,2027-03-19,4,4,5.5,C,
Ed,open,0,2027-03-31,3,2,2,E,y
`, "", "E New order: – → 2 × 2 m, due 31 Mar 2027", "D Not in the list: Not begun → Cancelled", "C Size: 6 × 4 m → 5.5 × 4 m",
		"C Due: 12 Mar 2027 → 19 Mar 2027", "C Step durations: 4; 1 → 4; 2", "C Customer: Cy → Cyril")
	if p.planned("D") != nil || p.planned("E") == nil || len(p.order("E").Columns) != 1 {
		t.Errorf("the orders are %+v", p.Assembly.Orders)
	}
	p.wantNote("Remark")
	p.update(firstList, "", "E Not in the list: Not begun → Cancelled", "C Size: 5.5 × 4 m → 6 × 4 m", "C Due: 19 Mar 2027 → 12 Mar 2027",
		"C Step durations: 4; 2 → 4; 1", "C Customer: Cyril → Cy", "D Status: Cancelled → Not begun")
}

func TestWhatWasTypedByHandIsKeptUnlessItsRowIsTaken(t *testing.T) {
	p := usualPlant(t)
	p.record(solve.Event{Kind: solve.RanLong, Order: "A", Periods: 2}, solve.Event{Kind: solve.Cancelled, Order: "B"},
		solve.Event{Kind: solve.Rush, Order: "R", Like: "D"})
	p.order("C").Due.Value++
	p.Assembly.Orders = slices.DeleteFunc(p.Assembly.Orders, func(o model.Order) bool { return o.ID == "D" })
	list := changed(firstList, "03-12", "03-19")
	rows := []string{"kept A Step durations: 6; 1 → 4; 1", "kept B Status: Cancelled → Not begun", "kept C Due: 15 Mar 2027 → 19 Mar 2027",
		"kept D New order: – → 6 × 4 m, due 31 Mar 2027", "kept R Not in the list: Not begun → Cancelled"}
	if u := p.compare(list, ""); !strings.Contains(u.Rows[2].Remark, "said 12 Mar 2027") || !strings.Contains(u.Summary(), "5 rows clash") {
		t.Errorf("%s: %+v", u.Summary(), u.Rows[2])
	}
	p.update(list, "", rows...)
	u := p.compare(list, "")
	p.wantRows(u, rows...)
	for i := range u.Rows {
		u.Rows[i].Taken = true
	}
	p.apply(u)
	p.wantRows(p.compare(list, ""))
}

func TestTheStatusOfTheListCountsAndNotThePlan(t *testing.T) {
	p := usualPlant(t)
	place := p.planned("B").Areas[0].At(1)
	p.update(changed(firstList, "of 2027-03-01", "of 2027-03-15", "open,Bo", "in progress,Bo"), "",
		"B Status: Not begun → Started", "B Step durations: 6; 1 → 6; 5")
	if a, b := p.planned("A"), p.planned("B"); a.Start() < 11 || p.order("A").Started || b.Start() != 1 || b.End != 11 || b.Areas[0].At(11) != place {
		t.Errorf("A is %+v and B is %+v", a, b)
	}
	p.wantNote("have not, as the list says: A, C.")
	p.wantNote("stand where the plan had them: B.")
	p.record(solve.Event{Kind: solve.Started, Order: "A"})
	p.update(changed(firstList, "open,Bo", "done,Bo"), "12", "A Status: Started → Not begun", "B Status: Started → Finished")
	if p.Assembly.Today != 12 || p.planned("B") != nil || p.planned("A").Start() < 12 {
		t.Errorf("today is %d, and the plan %+v", p.Assembly.Today, p.Plans[2].Orders)
	}
}

func TestAnOrderWhosePlannedPlaceIsTakenGetsAFreeOne(t *testing.T) {
	p := usualPlant(t)
	if p.planned("A").Areas[0].At(1).X != p.planned("C").Areas[0].At(1).X {
		t.Fatal("C is to follow A on its place")
	}
	list := changed(firstList, "open,Ada", "running,Ada", "open,Bo", "done,Bo", "open,Cy", "running,Cy")
	u := p.compare(list+"E,6,4,3,1,2027-03-31,running,Ed\n", "2027-03-10")
	if _, _, err := u.Apply(t.Context(), u.Rows, true); err == nil || !strings.Contains(err.Error(), "no place is free") {
		t.Errorf("three orders stand on two places: %v", err)
	}
	p.apply(p.compare(list, "2027-03-10"))
	p.wantNote("stand where the plan had them: A.")
	p.wantNote("correct their X and Y: C.")
}

func TestARecordedDelayThatIsOverStillStandsOnTheFloor(t *testing.T) {
	list := changed(firstList, "open,Ada", "running,Ada")
	p := usualPlant(t)
	p.update(list, "2027-03-02", "A Status: Not begun → Started")
	p.record(solve.Event{Kind: solve.RanLong, Order: "A", Periods: 1})
	if p.apply(p.compare(list, "2027-03-12")); p.planned("A").End != 10 || p.order("A").Durations[0] != 5 {
		t.Errorf("A is %+v", p.planned("A"))
	}
	p.update(changed(firstList, "A,6,4,4,1,2027-03-05,open,Ada\n", ""), "2027-03-15", "A Not in the list: Started → Finished")
}

const partsList = `Auftragsbestand, Stand 01.03.2027
Auftrag;Oberauftrag;Länge;Breite;Dauer [AT];Liefertermin;Status;Ist-Start;Stellplatz X;Stellplatz Y
T1;E1;3;4;4;05.03.2027;in Arbeit;01.03.2027;0;0
T2;E1;3;4;2;05.03.2027;frei;;;
E1;;6;4;5;26.03.2027;frei;;;
`

func TestFinishedPartsWaitOnTheFloorUntilTheirParentBegins(t *testing.T) {
	p := newPlant(t, partsList, map[string]string{"Oberauftrag": "parent"})
	list := changed(partsList, "Stand 01", "Stand 10", "in Arbeit", "fertig", "2;05.03.2027;frei", "2;05.03.2027;TABG")
	p.apply(p.compare(list, ""))
	if p.planned("T1") == nil || p.planned("T2") == nil || p.planned("T2").End >= p.Assembly.Today {
		t.Errorf("the plan is %+v", p.Plans[1].Orders)
	}
	p.wantRows(p.compare(list, ""))
	idle := p.Clone()
	edit.Redate(idle, &model.Calendar{Start: p.Calendar.Start, Unit: model.Day, Holidays: []string{"2027-03-04", "2027-03-05", "2027-03-08", "2027-03-09"}})
	if o := edit.Listed(idle, "T1"); o.ActualStart+sum(o.Durations) > idle.Assembly.Today {
		t.Errorf("holidays put a finished order in work again: %+v", o)
	}
	list = changed(list, "Stand 10", "Stand 11", "frei;;;", "in Arbeit;11.03.2027;0;0")
	p.update(list, "", "T1 Holds: yes → –", "T2 Holds: yes → –", "E1 Status: Not begun → Started")
	p.update(changed(list, "11.03.2027;0;0", "10.03.2027;6;0"), "", "E1 Actual start: 11 Mar 2027 → 10 Mar 2027", "E1 Place: x 0 m, y 0 m → x 6 m, y 0 m")
	if e := p.planned("E1"); len(p.Plans[3].Orders) != 1 || e.Start() != 8 || e.Areas[0].At(8).X != 6 {
		t.Errorf("the plan is %+v", p.Plans[3].Orders)
	}
}

func TestPartsThatLeaveTheListMakeRoomForTheirParent(t *testing.T) {
	p := newPlant(t, partsList, map[string]string{"Oberauftrag": "parent"})
	head, _, _ := strings.Cut(changed(partsList, "Stand 01", "Stand 29"), "T1")
	list := head + "E1;;6;4;5;26.03.2027;in Arbeit;03.03.2027;0;0\n"
	u := p.compare(list, "")
	for i, row := range u.Rows {
		u.Rows[i].Taken = row.Key != statusKey
	}
	if kept, _, err := u.Apply(t.Context(), u.Rows, true); err != nil || edit.Listed(kept, "E1").Durations[0] != 5 || !edit.Listed(kept, "T1").Hold {
		t.Errorf("a status that is left out has an effect: %+v, %v", kept, err)
	}
	if p.apply(p.compare(list, "")); len(p.Plans[1].Orders) != 1 || !p.order("T2").Finished || p.planned("E1").End != 21 {
		t.Errorf("the plan is %+v", p.Plans[1].Orders)
	}
}

func TestALinkToANewOrderThatIsLeftOutIsDropped(t *testing.T) {
	p := newPlant(t, partsList, map[string]string{"Oberauftrag": "parent"})
	u := p.compare(partsList+"T3;E1;1;1;2;05.03.2027;frei;;;\n", "")
	u.Rows[0].Taken = false
	if p.apply(u); p.order("T3") != nil || len(p.order("E1").After) != 2 {
		t.Errorf("the orders are %+v", p.Assembly.Orders)
	}
}

func TestTheCalendarReachesBackToANewOrdersActualStart(t *testing.T) {
	p := newPlant(t, partsList, map[string]string{"Oberauftrag": "parent"})
	was := *p.planned("E1")
	p.update(partsList+"X;;1;1;12;24.02.2027;in Arbeit;17.02.2027;11;0\n", "1", "X New order: – → 1 × 1 m, due 24 Feb 2027, Started")
	if x := p.order("X"); p.Calendar.Start != "2027-02-15" || p.Assembly.Today != 11 || x.ActualStart != 3 || x.Due.Value != 8 || p.planned("X").End != 14 {
		t.Errorf("the calendar is %+v, and X is %+v", p.Calendar, x)
	}
	if first := p.Plans[0].Orders; first[slices.IndexFunc(first, func(o model.PlannedOrder) bool { return o.ID == "E1" })].End != was.End+10 {
		t.Errorf("the old plan is %+v, and had %+v", first, was)
	}
}

func TestHolidaysAreNoChangeByHand(t *testing.T) {
	p := usualPlant(t)
	edit.Redate(p.Project, &model.Calendar{Start: p.Calendar.Start, Unit: model.Day, Holidays: []string{"2027-03-08", "2027-03-09"}})
	p.update(changed(firstList, "03-31", "04-01"), "", "D Due: 31 Mar 2027 → 1 Apr 2027")
}

func TestWithoutAStatusTimePassesAsPlanned(t *testing.T) {
	list := changed(firstList, ",Status", ",Release", "open", "")
	p := newPlant(t, list, map[string]string{"Wunsch": "due"})
	p.order("D").Pin = p.planned("D")
	p.update(changed(list, "A,6,4,4,1,2027-03-05,,Ada\n", "", ",,Bo", ",2027-03-04,Bo", "3,1,2027", "3,0,2027"), "2027-03-03",
		"B Earliest start: at once → 4 Mar 2027", "D Step durations: 3; 1 → 3")
	if !p.order("A").Started || p.order("B").Started || p.order("D").Pin != nil || len(p.order("D").StepNames) != 1 {
		t.Errorf("the orders are %+v", p.Assembly.Orders)
	}
}

func TestAProjectOfProductsStaysInVersionOne(t *testing.T) {
	const list = "Order,Product,Due,Status\nA,Tank,5,open\nB,Tank,6,open\nC,Tank,9,open\n"
	p := newPlant(t, "Order,Product,Due\nA,Tank,5\nB,Tank,6\nC,Tank,9\n", nil)
	p.Sources, p.Assembly.Products[0].StandIn = nil, false
	p.order("C").Pin = p.planned("C")
	p.apply(p.compare(changed(list, "5,open", "5,started", "6,open", "6,cancelled")+"D,Tank,9,started\n", "4"))
	if a := p.planned("A"); p.LowestVersion() != 1 || a.Start() != 1 || a.End != 4 || p.planned("B") != nil || p.planned("C").Start() != 4 || !p.order("D").Started {
		t.Errorf("version %d, with the orders %+v", p.LowestVersion(), p.Assembly.Orders)
	}
	p.wantNote("are unpinned: C.")
}

func TestEachListAnswersForItsOwnOrders(t *testing.T) {
	p := usualPlant(t)
	p.bring("masses.csv", "Job,Mass (t)\nA,5\nB,6\n", nil)
	p.bring("list-2.csv", "Job,Length (m),Width (m),Build (days)\nS,1,1,1\n", nil)
	if p.update(firstList, ""); len(p.Sources) != 3 || p.order("A").Mass.Value != 5 {
		t.Errorf("the sources are %+v", p.Sources)
	}
	for list, want := range map[string]bool{firstList: true, "Job,Length (m),Width (m),Build (days)\nN,1,1,1\n": false, "#,#\n.,.\n": false} {
		file := p.write("dropped.csv", list)
		if choices, like := file.Recall(p.Project); file.Continues(p.Project, choices, like != "") != want {
			t.Errorf("that it continues is not %v:\n%s", want, list)
		}
	}
}

func TestARenamedColumnIsCorrected(t *testing.T) {
	p := usualPlant(t)
	file := p.write("other.csv", changed(firstList, "Customer", "Neu", "Ada", "2027-04-01", "Bo\n", "\n", "Cy", "", "Di", ""))
	choices, like := file.Lists(p.Project)
	file.Correct(p.Project, choices, map[string]string{"neu": "due"})
	if u, err := file.Compare(p.Project, choices, ""); err != nil || like != "list-09.csv" || u.Rows[0].New != "1 Apr 2027" || u.Today() != "2027-03-01" {
		t.Errorf("like %q: %+v, %v", like, u, err)
	}
}

func TestAFaultyListIsRefusedWithItsCell(t *testing.T) {
	p := usualPlant(t)
	for list, want := range map[string]string{changed(firstList, "A,6", "A,six"): "cell B3", firstList + "A,1,1,1,1,,,\n": "A7", "Job,Length (m)\n": "no orders"} {
		file := p.write("bad.csv", list)
		choices, _ := file.Lists(p.Project)
		if _, err := file.Compare(p.Project, choices, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestAChangedFileAndALaterEditionAreNews(t *testing.T) {
	p := usualPlant(t)
	if news := Look(p.Sources); len(news) > 0 {
		t.Errorf("nothing has changed, but there is %v", news)
	}
	file := p.write("list-09.csv", firstList+"\n")
	if news := Look(p.Sources); !slices.Equal(news, []News{{file.Path, file.Digest(), ""}}) {
		t.Errorf("the news is %v", news)
	}
	next := p.write("list-10.csv", firstList+"\n\n")
	p.write("other.csv", "1")
	if err := os.Chtimes(file.Path, time.Time{}, time.Unix(1e9, 0)); err != nil {
		t.Fatal(err)
	}
	if news := Look(p.Sources); !slices.Equal(news, []News{{next.Path, next.Digest(), "list-09.csv"}}) {
		t.Errorf("the news is %v", news)
	}
	p.update(firstList+"\n\n", "")
	if err := os.Chtimes(p.write("list-09.csv", firstList).Path, time.Time{}, time.Now().Add(time.Hour)); err != nil || len(Look(p.Sources)) > 0 {
		t.Errorf("the edition before is offered again: %v", err)
	}
	if news := Look([]model.Source{{Path: filepath.Join(p.folder, "gone.csv")}}); len(news) > 0 {
		t.Errorf("a file that is gone gives %v", news)
	}
}
