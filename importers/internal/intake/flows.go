package intake

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

//text:data
const (
	amountWords = "quantity qty volume demand trips moves loads pallets units pieces pcs usage menge bedarf stueck fahrten transporte paletten"
	lotWords    = "lot lots batch container bin pallet load trip tote box los losgroesse transportlos behaelter gebinde palette"
)

//text:data
var (
	flowRules = []headerRule{
		{"from", isAnything, []string{"from source origin von quelle"}},
		{"to", isAnything, []string{"to target destination nach ziel senke"}},
		{"amount", isAmount, []string{amountWords}},
	}
	routingRules = []headerRule{
		{"lot", isAmount, []string{"lot batch los losgroesse transportlos gebinde behaelter"}},
		{"lot", isAmount, []string{lotWords, "per pro je size qty quantity unit menge"}},
		{"quantity", isAmount, []string{amountWords + " annual yearly eau"}},
		{"operation", isAmount, []string{"op oper opn operation seq sequence step activity vorgang vornr arbeitsgang ag folge"}},
		{"product", isAnything, []string{"part item product material article sku matnr teil teile artikel sachnummer produkt"}},
		{"route", isWords, []string{"route routing sequence arbeitsfolge arbeitsplatz " + machineWords}},
	}
)

var (
	yearIn    = regexp.MustCompile(`(?i)(?:^|\D)(20[1-9]\d)(?:\D|$)|\bFY ?(\d\d)\b`)
	quarterIn = regexp.MustCompile(`(?i)(^|[^\pL])Q[1-4]`)
	halfIn    = regexp.MustCompile(`(?i)(^|[^\pL])HJ?[12]`)
	monthIn   = regexp.MustCompile(`(?i)\b(jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])|\d{4}-\d\d\b|^\d\d?[./]\d{4}$`)
)

// IsPeriodName reports whether a header or a sheet's name stands for a year or a part of one.
func IsPeriodName(name string) bool { return yearIn.MatchString(name) }

// GuessFlows gives meanings to the columns of a list of flows.
func (j *Job) GuessFlows(t *table.Table) {
	columns := j.columnsOf(t)
	guessPeriods(t, columns, "amount")
	applyRules(t, columns, flowRules)
}

// GuessRoutings gives meanings to the columns of a list of routings.
func (j *Job) GuessRoutings(t *table.Table) {
	columns := j.columnsOf(t)
	guessPeriods(t, columns, "quantity")
	if len(slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return t.Key(c.Column) != "route" })) < 2 {
		j.claimByNames(t, columns, "route")
	}
	applyRules(t, columns, routingRules)
	for _, c := range columns {
		if t.Key(c.Column) == "route" && t.Holder("operation") == nil && !slices.ContainsFunc(c.cells, j.isStop) {
			j.splitRoutes(c)
		}
	}
}

// RoutingList reads other people's routings, of which some must lead somewhere.
func (j *Job) RoutingList(t *table.Table) {
	j.Routings(t)
	if !slices.ContainsFunc(j.Count.Records, func(i int) bool { return len(j.Layout().Routings[i].Route) > 1 }) {
		j.Log.At(t.Sheet, t.Rows[0], t.Cell(t.Rows[0], "route").Col, text.T("no route has a second stop; write them as Saw > Mill > Paint, or give a row to each operation"))
	}
}

var routeSign = regexp.MustCompile(`[;\n→>|,]| [-–] `)

// splitRoutes parts routes such as Saw-Mill-Paint, where no route has a usual separator. A hyphen before a digit, as in
// M-01, belongs to a name, unless the parts are known.
func (j *Job) splitRoutes(c column) {
	if slices.ContainsFunc(c.cells, func(cell sheet.Cell) bool { return routeSign.MatchString(cell.Text) }) {
		return
	}
	named := c.says("route routing sequence path arbeitsfolge ablauf weg") //text:data
	for _, sign := range []string{"-", "–", "/", " "} {
		known := c.mostly(func(cell sheet.Cell) bool { return j.isStop(sheet.TextCell(j.stopsIn(cell.Text, sign)[0])) })
		if known || named && sign != " " && c.mostly(func(cell sheet.Cell) bool { return len(j.stopsIn(cell.Text, sign)) > 1 }) {
			c.Rewrite = func(_ int, cell sheet.Cell) sheet.Cell {
				cell.Text = strings.Join(j.stopsIn(cell.Text, sign), ";")
				return cell
			}
			return
		}
	}
}

func (j *Job) stopsIn(route, sign string) (stops []string) {
	const mostParts = 4
	for parts := strings.Split(route, sign); len(parts) > 0; {
		n := min(len(parts), mostParts)
		for n > 0 && !j.isStop(sheet.TextCell(strings.Join(parts[:n], sign))) {
			n--
		}
		if n == 0 && len(parts) > 1 && isAmount(sheet.TextCell(parts[1])) && !isAmount(sheet.TextCell(parts[0])) {
			n = 2
		}
		n = max(n, 1)
		stops, parts = append(stops, strings.Join(parts[:n], sign)), parts[n:]
	}
	return stops
}

// guessPeriods makes a series of the columns that are headed by years, quarters or months.
func guessPeriods(t *table.Table, columns []column, key string) {
	dated := slices.DeleteFunc(slices.Clone(columns), func(c column) bool {
		return c.Chosen() && t.Key(c.Column) != key || c.Field >= 0 && t.Key(c.Column) != key || !IsPeriodName(c.Header) || !c.mostly(isAmount) ||
			c.says("cost costs price kosten preis total summe lot batch losgroesse") //text:data
	})
	held := t.Holder(key)
	if len(dated) == 0 || held != nil && !IsPeriodName(held.Header) && (len(dated) == 1 || held.Chosen()) {
		return
	}
	if held != nil {
		t.Mean(held, "")
	}
	year := func(c column) string { return strings.Join(yearIn.FindStringSubmatch(c.Header)[1:], "") }
	slices.SortStableFunc(dated, func(a, b column) int { return cmp.Compare(year(a), year(b)) })
	for i, c := range dated {
		t.MeanInSeries(c.Column, key, i)
	}
}

// namePeriodsBy takes the names of the periods from the headers of a field's columns.
func (j *Job) namePeriodsBy(t *table.Table, key string) {
	var names []string
	for _, c := range t.ColumnsOf(key) {
		names = append(names, c.Header)
	}
	j.namePeriods(names)
}

// namePeriods names the layout's periods, if there are several and each name has a year.
func (j *Job) namePeriods(labels []string) {
	if len(labels) < 2 || slices.ContainsFunc(labels, func(label string) bool { return !IsPeriodName(label) }) {
		return
	}
	layout := j.Layout()
	layout.PeriodNames, layout.PeriodsPerYear, layout.Periods = nil, 0, max(layout.Periods, len(labels))
	for _, label := range labels {
		own := slices.DeleteFunc(strings.Fields(label), func(word string) bool { // what all say is no name
			return !IsPeriodName(word) && !slices.ContainsFunc(labels, func(other string) bool { return !slices.Contains(strings.Fields(other), word) })
		})
		layout.PeriodNames = append(layout.PeriodNames, strings.Join(own, " "))
	}
	switch first := layout.PeriodNames[0]; {
	case quarterIn.MatchString(first):
		layout.PeriodsPerYear = 4
	case halfIn.MatchString(first):
		layout.PeriodsPerYear = 2
	case monthIn.MatchString(first) && yearIn.FindString(first) == yearIn.FindString(layout.PeriodNames[1]):
		layout.PeriodsPerYear = 12
	}
	j.Log.NoteList(text.T("The periods are"), layout.PeriodNames)
}

// JoinPeriods makes the flows of several sheets, each read by one call of read, those of as many periods.
func (j *Job) JoinPeriods(names []string, read func(period int)) {
	layout, amounts := j.Layout(), map[[2]string]model.PerPeriod{}
	for period := range names {
		read(period)
		for _, i := range j.Count.Records {
			f := &layout.Flows[i]
			pair := [2]string{f.From, f.To}
			if amounts[pair] == nil {
				amounts[pair] = make(model.PerPeriod, len(names))
			}
			if len(f.Amount) > 1 {
				j.Log.In(names[period], text.T("the sheet stands for one period, but has amounts for several"))
				return
			}
			amounts[pair][period] = f.Amount.In(1)
		}
	}
	for i, f := range layout.Flows {
		if joined := amounts[[2]string{f.From, f.To}]; joined != nil {
			layout.Flows[i].Amount = joined
		}
	}
	j.namePeriods(names)
}

// OfferFlowsAlone offers to drop the project's routings if the flows that were read repeat them, as a forecast does.
func (j *Job) OfferFlowsAlone(before *model.Project) {
	layout := j.Layout()
	if before.Layout == nil || len(before.Layout.Routings) == 0 || len(layout.Flows) == 0 {
		return
	}
	trips, repeated := map[[2]string]float64{}, 0
	for _, f := range (&model.Layout{Routings: layout.Routings}).AllFlows() {
		trips[[2]string{f.From, f.To}] += f.Amount.In(1)
	}
	for _, f := range layout.Flows {
		if routed := trips[[2]string{f.From, f.To}]; routed > 0 && math.Abs(routed-f.Amount.In(1)) < 1 {
			repeated++
		}
	}
	if j.offer("flows_alone", repeated >= len(trips) && repeated > 1, text.T("Drop the routings, so that their trips do not count on top of these flows")) {
		layout.Routings = nil
	}
}
