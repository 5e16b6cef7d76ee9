package fields

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// plainReader reads English, and knows the names of a project in any case.
type plainReader struct{ Env }

func (plainReader) Number(typed string) (float64, error)     { return text.TypedNumber(typed) }
func (plainReader) Date(typed string) (time.Time, error)     { return time.Parse(time.DateOnly, typed) }
func (plainReader) Period(typed string, _ bool) (int, error) { return strconv.Atoi(typed) }
func (plainReader) Flag(typed string) (bool, error)          { return typed == "yes", nil }

func (r plainReader) Name(part model.Part, typed string) (string, bool) {
	for _, name := range NameOf(part).Options(r.Env) {
		if strings.EqualFold(name, typed) {
			return name, true
		}
	}
	return typed, false
}

// named has things of every kind that refer to each other.
func named() *model.Project {
	return &model.Project{
		Floor: model.Floor{CellSize: 2, Zones: []model.Zone{{Name: "Bay"}}, Doors: []model.Door{{Name: "Gate"}}},
		Assembly: &model.Assembly{Today: 3, Columns: []string{"Customer"}, Resources: []model.Resource{{Name: "Fitters"}},
			Products: []model.Product{{Name: "Tank", Durations: []int{4, 6}, Areas: []model.Area{{Zone: "Bay"}}}},
			Orders: []model.Order{{ID: "A+1"}, {ID: "B", Product: "Tank", After: []model.Link{{Order: "A+1", Gap: 2}}, StepZones: model.StepZones{"", "Bay"},
				Needs: model.Needs{"Fitters": {2}}, Columns: map[string]string{"Customer": "Acme", "Colour": "red"}}}},
		Layout: &model.Layout{Departments: []model.Department{{Name: "Saw, old", Door: "Gate"}},
			Routings: []model.Routing{{Route: []string{"Gate", "Saw, old"}}}},
	}
}

func input(window bool, typed string) Input {
	p := named()
	env := Env{Project: p, Timeline: p.Timeline(), Window: window}
	return Input{Env: env, Text: typed, Reader: plainReader{env}}
}

// cell is a text for a field, and how it is then shown or, after an exclamation mark, a part of the refusal.
type cell struct{ key, typed, want string }

func enter[T any](t *testing.T, window bool, table Table[T], cells ...cell) {
	t.Helper()
	for _, c := range cells {
		var record T
		in, b := input(window, c.typed), table.Of(c.key)
		err := b.Set(in, &record)
		if refusal, refused := strings.CutPrefix(c.want, "!"); refused {
			if err == nil || !strings.Contains(err.Error(), refusal) || !reflect.ValueOf(record).IsZero() {
				t.Errorf("%s %q: got %v, leaving %+v", c.key, c.typed, err, record)
			}
		} else if got := b.Get(in.Env, &record).String(); err != nil || got != c.want {
			t.Errorf("%s %q: got %q (%v), want %q", c.key, c.typed, got, err, c.want)
		}
	}
}

func TestTheWindowTakesOrRefusesWhatIsTyped(t *testing.T) {
	enter(t, true, Orders, []cell{
		{"product", "tank", "Tank"}, {"product", "Boat", "Boat"}, {"product", "", ""}, {"due", "7", "7"}, {"due", "–", ""},
		{"weight", "-1", "!negative"}, {"weight", "1e13", "!too large"}, {"length", "2.5", "2.5"}, {"length", "", ""},
		{"durations", "2, 3", "2; 3"}, {"durations", "2; 0", "!from 1 to"}, {"durations", "x", "!not a number"},
		{"step_names", `"Weld; grind"; Test`, `"Weld; grind"; Test`}, {"step_zones", "-; bay", "-; Bay"},
		{"needs", "fitters: 0/2; Crane: 1", "Crane: 1; Fitters: 0/2"}, {"needs", "Fitters", "!of the form"}, {"needs", "Fitters: x", "!not a number"},
		{"after", "b+2; b -1 @3", "B +2; B -1 @3"}, {"after", "a+1", "A+1 +0"},
		{"x", "5", "6"}, {"x", "1e9", "!type a length"}, {"rotation", "90", "!X and Y first"}, {"rotation", "", ""}, {"hold", "yes", "yes"},
	}...)
	enter(t, true, Departments, []cell{
		{"rotate", "yes", "yes"}, {"rotate", "no", "no"}, {"clearance", "1", "1"}, {"clearance", "1; 2; 3; 4", "1; 2; 3; 4"}, {"clearance", "1; 2", "!top; right"},
		{"colour", "blue", "Blue"}, {"colour", "#123456", "#123456"}, {"colour", "mauve", "!choose a colour"}, {"move_cost", "5; 8", "5; 8"},
	}...)
	enter(t, true, Layout, []cell{{"metric", "euclidean", "In a straight line"}, {"metric", "", "At right angles"}, {"metric", "bent", "!choose one of"}}...)
	enter(t, true, Routings, []cell{{"route", "saw, old", `"Saw, old"`}, {"route", "gate > Mill", "Gate; Mill"}}...)
	enter(t, true, Relations, []cell{{"rating", "a", "A"}, {"rating", "x", "X"}}...)
	enter(t, true, Areas, []cell{{"clearance", "3", "4"}, {"clearance", "0", "0"}, {"attach", "1; -2", "1; -2"}}...)
	enter(t, true, Changes, []cell{{"capacity", "", "!needs a value"}, {"from", "", "!needs a value"}}...)
}

func TestAWorkbookKeepsWhatValidationWillReport(t *testing.T) {
	enter(t, false, Orders, []cell{{"weight", "-1", "-1"}, {"durations", "2; 0", "2; 0"}, {"due", "45000", "period 45000"}}...)
	enter(t, false, Layout, []cell{{"metric", "bent", "bent"}, {"objective", "Smallest building", "Smallest building"}}...)
	enter(t, false, Products, []cell{{"spreads", "1.1250; 0.5", "1.1250; 0.5"}}...)
	enter(t, false, Areas, []cell{{"clearance", "3", "3"}}...)
	enter(t, false, Calendar, []cell{{"start", "2027-01-04", "2027-01-04"}, {"start", "1900-01-04", "1900-01-04"}}...)
}

func TestATypedValueBringsAlongWhatFollowsFromIt(t *testing.T) {
	o := model.Order{Started: true, Product: "Tank", Pin: &model.PlannedOrder{StepStarts: []int{2}}}
	var closure model.Closure
	for _, err := range []error{Orders.Of("x").Set(input(true, "4"), &o), Orders.Of("rotation").Set(input(true, "90"), &o),
		Closures.Of("from").Set(input(true, "5"), &closure)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if o.Pin != nil || o.ActualStart != 2 || o.Place != model.Some(model.Spot{X: 2, Rotation: 90}) || closure.To != 5 {
		t.Errorf("got %+v and %+v", o, closure)
	}
	for typed, want := range map[string]int{"": 9, "4": 4, "40 %": 4, "70 % done": 3, "x": -1, "x %": -1, "5 % more": -1, "-2": -1} {
		o, in := o, input(true, typed)
		err := ReadRemaining(in, &o)
		if left, _ := Remaining(in.Project.Assembly, &o); (err != nil) != (want < 0) || err == nil && left != want {
			t.Errorf("%q leaves %d (%v), want %d", typed, left, err, want)
		}
	}
}

func TestStatusesAreReadInAnyWords(t *testing.T) {
	for written, want := range map[string]Status{"REL PCNF": Started, "not started": Open, "to close": Finished, "teilweise fertig": Started,
		"in Montage": Started, "storniert": Cancelled, "": "", "not done": "?", "purple": "?"} {
		if got, err := Statuses.Read(input(true, written)); (err != nil) != (want == "?") || err == nil && got != want {
			t.Errorf("%q is %q (%v), want %q", written, got, err, want)
		}
	}
}

func TestNumberedColumnsHoldOneValueEach(t *testing.T) {
	type row struct{ flow model.Flow }
	var r row
	in, amount := input(false, "3"), Within(func(r *row) *model.Flow { return &r.flow }, Flows.Of("amount"))[0]
	if amount.Set(in, &r) != nil || amount.Get(in.Env, &r).String() != "3" || amount.GetSeries(&r) != nil {
		t.Errorf("one amount gives %v", r)
	}
	if amount.SetSeries([]Input{in, in.with(""), in.with("5")}, &r) != nil || !slices.Equal(r.flow.Amount, model.PerPeriod{3, 0, 5}) || len(amount.GetSeries(&r)) != 3 {
		t.Errorf("three amounts give %v", r)
	}
	var o model.Order
	if Orders.Of("durations").SetSeries([]Input{in, in.with("-"), in}, &o) != nil || !slices.Equal(o.Durations, []int{3, 3}) {
		t.Errorf("the durations are %v", o.Durations)
	}
}

func TestAnEmptyCellRemovesAnEntry(t *testing.T) {
	o, need := named().Assembly.Orders[1], Need("Fitters", func(o *model.Order) *model.Needs { return &o.Needs })
	if need.Set(input(true, ""), &o) != nil || OwnColumn("Colour").Set(input(true, "blue"), &o) != nil || o.Needs != nil || o.Columns["Colour"] != "blue" {
		t.Errorf("got %+v", o)
	}
}

func TestAHeaderNamesAFieldOnlyInItsOwnUnit(t *testing.T) {
	for header, want := range map[string]bool{"Mass (t)": true, "Masse [t]": true, "Weight kg": false, "Height": false} {
		if Orders.Of("mass").Heads(header) != want {
			t.Errorf("%q: want %v", header, want)
		}
	}
}

func TestReferencesFollowANameOrGoWithIt(t *testing.T) {
	for _, to := range []string{"New", ""} {
		p := named()
		for part, name := range map[model.Part]string{model.PartZone: "Bay", model.PartDoor: "Gate", model.PartOrder: "A+1", model.PartResource: "Fitters", PartColumn: "Customer"} {
			Rename(p, part, map[string]string{name: to})
		}
		env := Env{Project: p}
		shown := func(key string) string { return Orders.Of(key).Get(env, &p.Assembly.Orders[1]).String() }
		got := []string{shown("after"), shown("needs"), shown("step_zones"), strings.Join(OwnColumns(p.Assembly), " "),
			strings.Join(p.Layout.Routings[0].Route, " > "), p.Layout.Departments[0].Door, p.Assembly.Products[0].Areas[0].Zone}
		want := map[string][]string{"New": {"New +2", "New: 2", "-; New", "New Colour", "New > Saw, old", "New", "New"}, "": {"", "", "-; -", "Colour", "Saw, old", "", ""}}[to]
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
