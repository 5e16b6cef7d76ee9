package intake

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

//text:data
const (
	durationWords = "duration dur dauer montagezeit bauzeit pruefzeit testzeit standzeit belegung"
	effortWords   = "effort work labour labor man manhours aufwand arbeit mannstunden manntage personentage"
	// These are times, but none in which the order is built.
	otherTimeWords = "slack float buffer delay late overdue age warranty payment transit shipping delivery baseline actual real elapsed variance " +
		"puffer verzug verspaetung garantie gewaehrleistung zahlung lieferzeit transport ist istdauer tatsaechlich abweichung"
	// These are the sum of the steps, and serve as the only step where there is no other.
	wholeTimeWords = "total overall lead throughput cycle gesamt summe durchlauf dlz"
)

// timeUnit returns the key of the unit of a column of durations: from its header, or else from its first cell.
func timeUnit(c column) string {
	key := parse.Key(c.Header)
	for _, unit := range []string{c.Unit, "arbeitstage", "kalendertage", "tage", "wochen", "stunden", "days", "weeks", "hours", "minutes", "minuten", "shifts", "schichten"} {
		if parse.Times[unit] != 0 && (unit == c.Unit || strings.HasSuffix(key, unit) && !strings.HasSuffix(key, "montage") || strings.HasPrefix(key, unit)) {
			return unit
		}
	}
	if len(c.cells) == 0 || !isAmount(c.cells[0]) { // a link such as 12FS+2 days is no duration
		return ""
	}
	_, unit := parse.Times.Cut(c.cells[0].Text)
	return unit
}

// guessSteps takes each column of durations for a step, unless the orders' products have another number of steps.
//
//text:data
func (j *Job) guessSteps(t *table.Table, columns []column) {
	var steps, hours, wholes, efforts []column
	for _, c := range columns {
		unit := timeUnit(c)
		inHours := isClockTime(unit)
		switch {
		case t.Key(c.Column) == "step":
			steps = append(steps, c)
		case c.Field >= 0 || len(c.cells) == 0 || !c.mostly(isAmount) || c.says(otherTimeWords):
		case !c.says(durationWords+" step schritt time") && (unit == "" || parse.Times[unit] == parse.Month) && !c.says(wholeTimeWords, "time zeit dlz durchlauf"):
		case unit == "" && c.says("expected erwartete") && isOdoos(t):
			j.Log.Note(text.T("The column %s holds minutes of work, as Odoo counts them, and has no effect on a plan.", text.Quote(c.Header)))
		case c.says(wholeTimeWords):
			wholes = append(wholes, c)
		case inHours && c.says(effortWords+" "+crewWords+" machine maschine") && !c.says(durationWords):
			efforts = append(efforts, c)
		case inHours && !c.says(durationWords+" time"): // beside other durations, these may be hours of work
			hours = append(hours, c)
		default:
			steps = append(steps, c)
		}
	}
	if len(steps) == 0 && (isSized(t) || t.Holder("product") == nil) {
		steps = hours
	} else if isSized(t) {
		steps = append(steps, slices.DeleteFunc(hours, func(c column) bool {
			return c.says("hours stunden") || slices.ContainsFunc(steps, func(step column) bool { return alike(c.Name(), step.Name()) })
		})...)
	}
	if spare := slices.Concat(wholes, efforts); len(steps) == 0 && len(spare) > 0 && isSized(t) {
		steps = spare[:1]
	}
	if t.Holder("durations") == nil && j.productsHave(len(steps), t) {
		for _, c := range steps {
			t.Mean(c.Column, "step")
		}
	} else if t.Holder("durations") == nil && len(steps) > 0 {
		j.Log.Note(text.T("The column %s holds times, but the products have more steps than the list, and keep their own durations.", text.Quote(steps[0].Header)))
	}
	for _, c := range columns {
		if key := t.Key(c.Column); key == "step" || key == "remaining" || key == "lag" {
			j.noteUnknownUnit(c)
			c.Unit = timeUnit(c)
		}
	}
}

func isClockTime(unit string) bool {
	return parse.Times[unit] == parse.Hour || parse.Times[unit] == parse.Minute
}

// isOdoos reports whether the orders are numbered as Odoo's are, as in WH/MO/00001.
func isOdoos(t *table.Table) bool {
	id := t.Holder("id")
	return id != nil && slices.ContainsFunc(t.Sample(id), func(cell sheet.Cell) bool { return strings.Contains(cell.Text, "MO/") })
}

// noteUnknownUnit points out what stands in the brackets of a header of durations and is no unit of time.
func (j *Job) noteUnknownUnit(c column) {
	if c.Unit != "" && timeUnit(c) == "" && !parse.Mentions(c.Unit, "period") {
		j.Log.Note(text.T("The unit of the column %s is not known, so it is read in periods.", text.Quote(c.Header)))
	}
}

// productsHave reports whether no product that the list names has more steps than this.
func (j *Job) productsHave(steps int, t *table.Table) bool {
	named := t.Holder("product")
	if named == nil || j.Project.Assembly == nil {
		return true
	}
	return !slices.ContainsFunc(t.Sample(named), func(cell sheet.Cell) bool {
		name, known := j.Names(model.PartProduct).Match(cell.Text)
		return known && j.Project.Assembly.Product(name).StepCount() > steps
	})
}

// stepName drops the word "duration" from a header. One that names no work, such as "Lead time", stands for the assembly.
//
//text:data
func stepName(c *table.Column) string {
	words := slices.DeleteFunc(strings.Fields(c.Name()), func(word string) bool { return parse.IsOneOf(word, "duration dur dauer time zeit") })
	name := strings.Trim(strings.Join(words, " "), " :-")
	if name == "" || parse.Times[parse.Key(c.Header)] != 0 || parse.Mentions(name, wholeTimeWords) {
		return text.T("Assembly")
	}
	return name
}

// periodsIn converts a time to periods. One without a unit has that of the steps, or else is in periods.
func (l *list) periodsIn(value float64, unit string) float64 {
	calendar := cmp.Or(l.Project.Calendar, &model.Calendar{Unit: l.unit})
	week, shift := float64(cmp.Or(len(calendar.WorkDays), parse.Week)), 1/float64(cmp.Or(calendar.ShiftsPerDay, 2))
	inDays := func(size float64) float64 {
		return cmp.Or(map[float64]float64{parse.Shift: shift, parse.Week: week, parse.CalendarDay: week / 7}[size], size)
	}
	if unit = cmp.Or(unit, l.stepUnit); unit == "" {
		return value
	}
	return value * inDays(parse.Times[unit]) / inDays(parse.Times[string(calendar.Unit)])
}

// periods reads a time, rounded up to whole periods.
func (l *list) periods(in table.Input) int {
	const trace = 1e-9
	exact := l.periodsIn(in.Quantity(parse.Times))
	whole := math.Ceil(exact - trace)
	if whole-exact > trace {
		l.rounded++
	}
	return int(max(-2*model.MaxPeriods, min(whole, 2*model.MaxPeriods)))
}

// orderSteps returns the columns of steps from left to right, except that nothing is tested before it is built.
func (l *list) orderSteps() []*table.Column {
	steps, names := slices.Clone(l.table.ColumnsOf("step")), []string{}
	isTest := func(c *table.Column) bool { return alike(stepName(c), "test") }
	if built := slices.IndexFunc(steps, func(c *table.Column) bool { return !isTest(c) }); built > 0 {
		steps = slices.Concat(steps[built:], steps[:built])
	}
	l.keepTurns(steps)
	for _, c := range steps {
		l.names[c] = stepName(c)
		names = append(names, text.Quote(l.names[c]))
	}
	if len(names) > 1 {
		l.Log.NoteList(text.T("The steps follow each other in this order"), names)
	}
	return steps
}

// spansDates reports whether the list has no durations, but a start and an end for each sized order.
func (l *list) spansDates() bool {
	start, end := l.table.Holder("release"), l.table.Holder("due")
	return isSized(l.table) && !l.table.Has("step") && !l.table.Has("durations") && start != nil && end != nil &&
		parse.Mentions(start.Header, startWords) && parse.Mentions(end.Header, endWords)
}

// readSteps gives an order a step for each duration above 0, and returns the columns of these.
func (l *list) readSteps(row int, o *model.Order) (used []*table.Column) {
	columns := l.steps
	if len(columns) == 0 {
		if l.spanned && o.Product == "" && o.Release > 0 && o.Due.Set && len(o.Durations) < 2 {
			o.Durations = []int{max(1, o.Due.Value-o.Release+1)}
		}
		return nil
	}
	old, given := *o, false
	o.Durations = nil
	for _, c := range columns {
		in := l.table.Input(&l.Context, row, c)
		given = given || !in.Unset()
		if periods := l.periods(in); periods != 0 {
			o.Durations, used = append(o.Durations, periods), append(used, c)
		}
	}
	if len(used) == 0 && o.Product == "" && (given || !o.NeedsFloor() || o.Cancelled || o.Finished) {
		o.Durations, used = []int{1}, columns[:1]
		l.instant = append(l.instant, o.ID)
	}
	if o.Product != "" {
		return used
	}
	o.StepNames, o.StepZones = nil, nil
	for i, c := range used {
		o.StepNames = append(o.StepNames, l.names[c])
		if was := slices.Index(old.StepNames, l.names[c]); was >= 0 && was < len(old.StepZones) {
			setStepZone(o, i, old.StepZones[was])
		}
	}
	return used
}

func setStepZone(o *model.Order, step int, zone string) {
	if zone != "" {
		o.StepZones = append(slices.Clone(o.StepZones), make([]string, max(0, len(o.Durations)-len(o.StepZones)))...)
		o.StepZones[step] = zone
	}
}

// readNeeds lets all steps need a resource. Of several resources, one that is named like a step serves only that.
func (l *list) readNeeds(row int, o *model.Order, steps []*table.Column) {
	for _, c := range l.table.ColumnsOf("need") {
		name, amount := l.resource(c), l.table.Input(&l.Context, row, c).Float()
		need := model.PerPeriod{amount}
		if served := l.served[c]; served != nil && len(steps) > 0 {
			need = make(model.PerPeriod, len(steps))
			if at := slices.Index(steps, served); at >= 0 {
				need[at] = amount
			}
		}
		if delete(o.Needs, name); slices.ContainsFunc(need, func(amount float64) bool { return amount != 0 }) {
			if o.Needs == nil {
				o.Needs = model.Needs{}
			}
			o.Needs[name] = need
		}
	}
}

// resourceName drops words such as "number of" from a header that says more.
func resourceName(c *table.Column) string {
	words := slices.DeleteFunc(strings.Fields(c.Name()), func(word string) bool {
		return parse.Key(word) == "" || parse.IsOneOf(word, "number no of required needed req reqd anzahl anz bedarf")
	})
	return cmp.Or(strings.Join(words, " "), c.Name())
}

// servedSteps returns the step that each of several resources is named like.
func (l *list) servedSteps() map[*table.Column]*table.Column {
	served, needs, steps := map[*table.Column]*table.Column{}, l.table.ColumnsOf("need"), l.steps
	for _, need := range needs {
		like := slices.DeleteFunc(slices.Clone(steps), func(step *table.Column) bool { return !alike(need.Name(), stepName(step)) })
		if len(like) == 1 && len(needs) > 1 && len(steps) > 1 {
			served[need] = like[0]
			l.Log.Note(text.T("%s is needed in the step %s only.", text.Quote(need.Name()), text.Quote(stepName(like[0]))))
		}
	}
	return served
}

// kindred lists the beginnings of words that mean the same work.
//
//text:data
var kindred = []string{"test pruef fat abnahme inspect erprob commission inbetrieb", "paint lack coat beschicht anstrich spray farb",
	"weld schweiss", "dry trock oven ofen", "blast strahl", "pack verpack crat", "assembl fitt mont erect"}

// alike reports whether two names share the stem of a word, as Prüfung and Prüffeld do.
func alike(a, b string) bool {
	const stem, general = 4, "area zone hall halle field bereich duration dauer time final" //text:data
	for _, x := range parse.Words(a) {
		for _, y := range parse.Words(b) {
			both := func(beginnings string) bool { return beginsWith(x, beginnings) && beginsWith(y, beginnings) }
			if len(x) >= stem && !parse.IsOneOf(x, general) && both(x[:min(len(x), stem+1)]) || slices.ContainsFunc(kindred, both) {
				return true
			}
		}
	}
	return false
}

func beginsWith(word, beginnings string) bool {
	return slices.ContainsFunc(strings.Fields(beginnings), func(beginning string) bool { return strings.HasPrefix(word, beginning) })
}
