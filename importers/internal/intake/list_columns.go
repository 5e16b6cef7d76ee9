package intake

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// ListFields are the meanings that a column has only in other people's order lists. No header gives them; see
// [Job.GuessOrders].
var ListFields = []table.Field{
	{Key: "dimensions", Label: text.Later("Length × width"), Measure: table.Length},
	{Key: "step", Label: text.Later("Duration of a step"), Many: true},
	{Key: "need", Label: text.Later("Need of a resource"), Many: true},
	{Key: "rank", Label: text.Later("Priority as a rank")},
	{Key: "parent", Label: text.Later("Parent order")},
	{Key: "successors", Label: text.Later("Successors")},
	{Key: "predecessors", Label: text.Later("Predecessors"), Many: true},
	{Key: "lag", Label: text.Later("Gap of its links")},
	{Key: "remaining", Label: text.Later("Remaining time")},
	{Key: "progress", Label: text.Later("Per cent done")},
	{Key: "actual_end", Label: text.Later("Actual end")},
	{Key: "active", Label: text.Later("Is active")},
	{Key: "level", Label: text.Later("Outline level")},
	{Key: "own", Label: text.Later("Own column"), Many: true, Aside: true},
}

func amountOf(cell sheet.Cell) (float64, bool) {
	if cell.Kind != sheet.Text {
		return cell.Number, cell.Kind == sheet.Number
	}
	digits := strings.TrimSuffix(cell.Text, "%")
	for _, units := range []parse.Units{parse.Lengths, parse.Masses, parse.Times} {
		digits, _ = units.Cut(digits)
	}
	value, err := parse.Number(digits, parse.Point)
	return value, err == nil
}

func isAmount(cell sheet.Cell) bool {
	_, is := amountOf(cell)
	return is
}

func isDate(cell sheet.Cell) bool {
	_, err := parse.Date(cell.Text, parse.DayFirst)
	return err == nil || placeholder.MatchString(cell.Text) || cell.Kind == sheet.Date || cell.Kind == sheet.Number && fields.IsSerial(cell.Number)
}

func isWeek(cell sheet.Cell) bool {
	return weekAlone.MatchString(cell.Text) || weekAndYear.MatchString(cell.Text)
}

func isDimensions(cell sheet.Cell) bool { return len(dimensionSign.Split(cell.Text, -1)) > 1 }

func isAnything(sheet.Cell) bool { return true }

//text:data
const (
	startWords  = "start starting started begin begun beginn begonnen gestartet anfang"
	endWords    = "end ending ended ende fin finish completion completed fertig abschluss eckende endtermin enddatum planende sollende montageende"
	actualWords = "actual act real ist tatsaechlich"
	placeWords  = "pos position location place spot coord koord stellplatz standort platz ort lage x y"
)

//text:data
var orderRules = []headerRule{
	{"actual_start", isDate, []string{actualWords, startWords}},
	{"actual_start", isDate, []string{"started begun begonnen gestartet iststart istbeginn since seit"}},
	{"actual_end", isDate, []string{actualWords, endWords}},
	{"actual_end", isDate, []string{"finished completed ended istend abgeschlossen fertiggemeldet"}},
	{"release", isDate, []string{"earliest frueh ready available verfuegbar bereit material materials kit ab from before"}},
	{"due", isDate, []string{"deliver liefer ship shipping dispatch despatch versand promise required need needed latest spaetest handover exw ex launch kundentermin"}},
	{"release", isDate, []string{startWords}},
	{"due", isDate, []string{endWords + " termin target"}},
	{"release", isDate, []string{"scheduled planned geplant"}},
	{"due", isWeek, []string{"deliver liefer ship versand due " + endWords + " termin", "kw cw week woche"}},
	{"release", isWeek, []string{startWords, "kw cw week woche"}},
	{"product", isAnything, []string{"source", "no"}},
	{"remaining", isAmount, []string{"remaining rem left rest restdauer restzeit restlaufzeit resttage verbleibend"}},
	{"progress", isAmount, []string{"progress complete done percent pct poc fortschritt fertigstellung erledigt prozent fertig abgeschlossen"}},
	{"lag", isAmount, []string{"lag gap zeitabstand"}},
	{"dimensions", isDimensions, []string{"size dimension dims footprint envelope abmessung abmasse masse groesse grundflaeche stellflaeche l lxb lxw lxbxh lxwxh"}},
	{"x", isAmount, []string{"x posx xpos", placeWords + " posx xpos"}},
	{"y", isAmount, []string{"y posy ypos", placeWords + " posy ypos"}},
	{"x", isAmount, []string{"east easting west left links laengs"}},
	{"y", isAmount, []string{"south top oben quer"}},
	{"length", isAmount, []string{"length len lng loa laenge l"}},
	{"width", isAmount, []string{"width wid breadth beam breite b w"}},
	{"height", isAmount, []string{"height hgt ht hoehe h"}},
	{"width", isAmount, []string{"depth tiefe diameter dia durchmesser ø"}},
	{"mass", isAmount, []string{"mass masse weight wt gewicht tonnage"}},
	{"rank", isAnything, []string{"priority prio prioritaet urgency dringlichkeit abc"}},
	{"level", isAmount, []string{"outline gliederung", "level ebene"}},
	{"status", isStatus, []string{"status state zustand stand stage phase progress fortschritt"}},
}

// GuessOrders gives the columns of an order list the meanings that need more than a known header. A column that
// means nothing to Hallplan becomes the user's own.
func (j *Job) GuessOrders(t *table.Table) {
	columns := j.columnsOf(t)
	for _, c := range columns {
		doubt(t, c)
	}
	unclaimed := func(visit func(c column)) {
		for _, c := range columns {
			if c.Field < 0 && len(c.cells) > 0 {
				visit(c)
			}
		}
	}
	applyRules(t, columns, orderRules)
	unclaimed(func(c column) {
		if parse.Masses[c.Unit] != 0 && c.mostly(isAmount) && isSized(t) {
			t.Mean(c.Column, "mass")
		}
	})
	unclaimed(func(c column) {
		if parse.IsOneOf(c.Header, "active aktiv") && c.mostly(isYesNo) { //text:data
			t.Mean(c.Column, "active")
		}
	})
	guessID(t, columns)
	guessLinks(t, columns)
	unclaimed(func(c column) {
		if _, known := j.Names(model.PartResource).Match(resourceName(c.Column)); (known || isCrew(c) && !j.OrdersOnly) && c.mostly(isAmount) {
			t.Mean(c.Column, "need")
		}
	})
	j.guessSteps(t, columns)
	for _, c := range columns {
		j.reconsider(t, c)
	}
	unclaimed(func(c column) {
		if t.Mean(c.Column, "own"); !c.Chosen() && c.mostly(isDate) && !c.mostly(isAmount) {
			j.Log.Note(text.T("The column %s holds dates, but has no effect on a plan. Let it mean the earliest start or the due date if it is one.", text.Quote(c.Header)))
		} else if !c.Chosen() && c.says("status state zustand") { //text:data
			j.Log.Note(text.T("The column %s seems to hold statuses, but has no effect on a plan.", text.Quote(c.Header)))
		}
	})
	j.guessUnits(t, columns)
}

// doubt takes a meaning from a column whose header suggests it, but whose cells hold something else.
//
//text:data
func doubt(t *table.Table, c column) {
	switch key := t.Key(c.Column); {
	case len(c.cells) == 0:
	case (key == "started" || key == "finished") && (c.mostly(isDate) || strings.Contains(c.Header, "%")),
		slices.Contains([]string{"length", "width", "height", "mass", "x", "y"}, key) && (!slices.ContainsFunc(c.cells, isAmount) || !unitFits(key, c)),
		key == "durations" && c.Header != t.Fields[c.Field].Title && c.mostly(isAmount),
		key == "after" && c.Header != t.Fields[c.Field].Title,
		key == "needs" && !strings.Contains(c.cells[0].Text, ":"),
		key == "product" && c.mostly(isDate) && !c.mostly(isAmount),
		key == "rotation" && !c.mostly(isAmount):
		t.Mean(c.Column, "")
	case key == "weight" && !c.mostly(isAmount) && (c.says("prio prior") || c.mostly(isRank)):
		t.Mean(c.Column, "rank")
	}
}

func unitFits(key string, c column) bool {
	switch key {
	case "length", "width", "height", "x", "y":
		return c.Unit == "" || parse.Lengths[c.Unit] != 0 || parse.Times[c.Unit]+parse.Masses[c.Unit]+parse.Surfaces[c.Unit] == 0 && len(c.Unit) > 3
	case "progress":
		return timeUnit(c) == ""
	case "remaining":
		return !c.says(effortWords+" quantity qty menge") && parse.Lengths[c.Unit] == 0 //text:data
	}
	return true
}

//text:data
const crewWords = "crew crews staff workers worker fitter mechanic welder electrician painter tester technician operator assembler " +
	"rigger people persons men manning manpower headcount heads team fte labour labor crane cranes " +
	"mitarbeiter ma personal personen mann leute monteur werker schlosser schweisser elektriker mechaniker lackierer pruefer besetzung kolonne kran kraene"

func isCrew(c column) bool {
	const largest = 500                                                                                                             // beyond it, these are the numbers of people and not how many they are
	return c.says(crewWords) && timeUnit(c) == "" && parse.Masses[c.Unit] == 0 && !c.says("id nr cost costs kosten rate nummer") && //text:data
		!c.says(durationWords) && c.mostly(func(cell sheet.Cell) bool { return cell.Number < largest })
}

func isSized(t *table.Table) bool {
	return t.Holder("dimensions") != nil || t.Holder("length") != nil && t.Holder("width") != nil
}

// reconsider corrects a meaning in the light of the other columns.
//
//text:data
func (j *Job) reconsider(t *table.Table, c column) {
	isProduct := func(cell sheet.Cell) bool {
		_, known := j.Names(model.PartProduct).Match(cell.Text)
		return known
	}
	switch key, sized := t.Key(c.Column), isSized(t); {
	case key == "product" && sized && !slices.ContainsFunc(c.cells, isProduct),
		(key == "length" || key == "width") && !sized && t.Holder("product") != nil,
		key == "rotation" && t.Holder("x") == nil, key == "x" && t.Holder("y") == nil, key == "y" && t.Holder("x") == nil,
		key == "rank" && (t.Holder("weight") != nil && !sized || !c.mostly(isRank)):
		t.Mean(c.Column, "")
	case key == "weight" && sized && c.says("weight gewicht") && !c.says("gewichtung weighting") && t.Holder("mass") == nil:
		t.Mean(c.Column, "mass")
	}
}

// guessID takes the first column without repeats for the id, where the header gives none, one that repeats as a
// project does, or a database's own key. Unless the orders are sized, its header must be that of an id.
//
//text:data
func guessID(t *table.Table, columns []column) {
	held, rows := t.Holder("id"), 0
	for _, c := range columns {
		internal := len(c.cells) > 0 && strings.HasPrefix(c.cells[0].Text, "__export__.") // Odoo's
		if c.Column == held && !internal && (c.isUnique() || !c.says("project projekt name sales kundenauftrag")) {
			return
		}
		if key := t.Key(c.Column); key == "length" || key == "dimensions" {
			rows = len(c.cells)
		}
	}
	for _, c := range columns {
		key := t.Key(c.Column)
		headed := key == "" && len(c.cells) > 0 && parse.IsOneOf(c.Name(), fields.OrderHeaders)
		if (headed || isSized(t) && (key == "" || key == "product")) && len(c.cells) >= max(1, rows-1) && c.isUnique() && !c.mostly(isDate) && c.Unit == "" {
			if held != nil {
				t.Mean(held, "")
			}
			t.Mean(c.Column, "id")
			return
		}
	}
}

// guessUnits gives a unit to lengths and masses that have none and cannot be metres or tonnes.
func (j *Job) guessUnits(t *table.Table, columns []column) {
	const tooLong, tooHeavy = 500, 2000
	length := t.Holder("length")
	imperial := length != nil && parse.Lengths[length.Unit] == parse.Lengths["ft"]
	for _, c := range columns {
		beyond := func(limit float64) bool {
			return slices.ContainsFunc(c.cells, func(cell sheet.Cell) bool { value, _ := amountOf(cell); return value > limit })
		}
		switch {
		case c.Field < 0 || c.Unit != "" || !c.isPlain():
		case t.Fields[c.Field].Measure == table.Length && imperial:
			j.assumeUnit(c, "ft")
		case t.Fields[c.Field].Measure == table.Length && beyond(tooLong):
			j.assumeUnit(c, "mm")
		case t.Fields[c.Field].Measure == table.Mass && beyond(tooHeavy) && imperial:
			j.assumeUnit(c, "lb")
		case t.Fields[c.Field].Measure == table.Mass && beyond(tooHeavy):
			j.assumeUnit(c, "kg")
		}
	}
}
