package intake

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

func isStatus(cell sheet.Cell) bool {
	_, known := fields.StatusOf(cell.Text)
	return known
}

// share returns the part of an order that is done. A column in which nothing is above 1 holds fractions.
func (l *list) share(row int) float64 {
	in := l.table.Value(&l.Context, row, "progress")
	if in.Unset() {
		return 0
	}
	digits, signed := strings.CutSuffix(in.Text, "%")
	in.Text = text.Clean(digits)
	share := in.Float()
	if signed || l.perCent {
		share /= 100
	}
	if share < 0 || share > 1 {
		in.Fail(text.Errorf("%s is not from 0 to 100 per cent", text.Quote(in.Text)))
	}
	return share
}

// readStatus goes by the status, or else by the actual dates and the progress.
func (l *list) readStatus(row int, o *model.Order, written string) {
	now, known := fields.StatusOf(written)
	share := l.share(row)
	if share > 0 {
		l.shares[row] = share
	}
	filled := func(key string) bool { return !l.table.Value(l.silent(), row, key).Unset() }
	if !known && parse.Key(written) != "" && !slices.Contains(l.statuses, text.Quote(written)) {
		l.statuses = append(l.statuses, text.Quote(written))
	}
	switch {
	case filled("active") && !l.table.Value(&l.Context, row, "active").Bool():
		now, known = fields.Cancelled, true
	case now == fields.Finished || now == fields.Cancelled || !l.foreign:
	case filled("actual_end") || now != fields.Started && share == 1:
		now, known = fields.Finished, true
	case filled("actual_start") || share > 0:
		now, known = fields.Started, true
	}
	if !known {
		return
	}
	l.toldStatus = true
	o.Cancelled = now == fields.Cancelled || o.Cancelled && filled("cancelled")
	o.Finished = now == fields.Finished || o.Finished && filled("finished")
	switch {
	case now == fields.Open && o.Started && !filled("started"):
		o.Started, o.Pin, o.ActualStart = false, nil, 0
	case now == fields.Started:
		o.Started = true
	case now == fields.Finished && parse.Mentions(written, fields.ShippedWords):
		o.Place, o.Pin = model.Optional[model.Spot]{}, nil
	case now == fields.Finished:
		o.Started = o.Started || o.ActualStart > 0 || o.Place.Set && l.foreign
	}
}

// readProgress fits the durations of an order that has begun to what the list says of it today.
func (l *list) readProgress(e entry) {
	o, today := l.order(e), max(1, l.Assembly().Today)
	product := l.Assembly().Product(o.Product)
	if !o.Started || !o.Open() || o.Pin != nil || product == nil && len(o.Durations) == 0 {
		return
	}
	durations := o.StepDurations(product)
	total := lists.Sum(durations)
	left, stated := l.remaining(e.row, total)
	if o.Finished {
		left = 0
	}
	if start := l.table.Holder("release"); o.ActualStart == 0 && !stated && !o.Finished && o.Release > 0 && o.Release < today &&
		start != nil && parse.Mentions(start.Header, startWords) && !parse.Mentions(start.Header, "earliest frueh") { //text:data
		o.ActualStart, l.asPlanned = o.Release, append(l.asPlanned, o.ID)
	} else if o.ActualStart == 0 {
		o.ActualStart = max(1, today-max(0, total-left))
		l.undated = append(l.undated, o.ID)
	}
	o.Release = min(o.Release, o.ActualStart)
	elapsed := max(0, today-o.ActualStart)
	if !stated {
		left = total - elapsed - l.periodsBeforeCalendar(e.row)
	}
	if o.Finished {
		if elapsed < total {
			o.Durations = cutShort(durations, elapsed)
		}
		return
	}
	if total == 0 && left < 1 { // its product is a stand-in, whose steps are still to come
		return
	} else if total == 0 {
		o.Durations = []int{1}
	}
	if left < 1 {
		left, l.overdue = 1, append(l.overdue, o.ID)
	}
	if elapsed+left != total {
		l.Assembly().Today = today
		l.table.Value(&l.Context, e.row, "remaining").Fail(fields.SetRemaining(l.Assembly(), o, left))
	}
}

// remaining returns the periods that an order still takes, and whether the list says so.
func (l *list) remaining(row, total int) (periods int, stated bool) {
	if in := l.table.Value(&l.Context, row, "remaining"); !in.Unset() {
		return l.periods(in), true
	}
	const trace = 1e-9
	share := l.shares[row]
	return int(math.Ceil(float64(total)*(1-share) - trace)), share > 0
}

// cutShort shortens the steps, from the last, until they fit into some periods or have one each.
func cutShort(durations []int, periods int) []int {
	cut := slices.Clone(durations)
	for step := range slices.Backward(cut) {
		cut[step] = max(1, cut[step]-max(0, lists.Sum(cut)-periods))
	}
	return cut
}

// releaseParts takes a finished order off the floor once an order that waited for it has begun.
func (l *list) releaseParts() {
	orders := l.Assembly().Orders
	for i := range orders {
		for _, link := range orders[i].After {
			if at, known := l.index[link.Order]; known && orders[at].Finished && (orders[i].Finished || orders[i].Started && link.Step == 0) {
				orders[at].Hold = false
			}
		}
	}
}

// PinStarted pins each order that has begun at no known place where the newest plan puts it.
func (j *Job) PinStarted() {
	last := j.Project.LastPlan(model.StudyAssembly)
	if last < 0 {
		return
	}
	planned := map[string]*model.PlannedOrder{}
	for _, stay := range j.Project.Stays(&j.Project.Plans[last]) {
		planned[stay.Order.ID] = stay.Planned
	}
	var pinned []string
	for i := range j.Assembly().Orders {
		if order := &j.Assembly().Orders[i]; isUnplaced(order) && planned[order.ID] != nil {
			order.Pin, pinned = planned[order.ID], append(pinned, order.ID)
		}
	}
	j.Log.NoteList(text.T("Orders that have begun, and are taken to stand where the newest plan puts them"), pinned)
}

func isUnplaced(o *model.Order) bool {
	return o.Started && o.Open() && o.Pin == nil && !o.Place.Set && o.NeedsFloor()
}

// askForPlaces leaves the orders that have begun at no known place for the user to place, or plans them as new.
func (l *list) askForPlaces() {
	var ids []string
	for _, e := range l.entries {
		if isUnplaced(l.order(e)) {
			ids, l.asked[e.index] = append(ids, l.order(e).ID), true
		}
	}
	if len(ids) == 0 {
		return
	}
	knowsHall := isSized(l.table) || l.table.Has("x") || l.table.Has("actual_start")
	if !l.offer("restart", !knowsHall, text.N(len(ids), "Plan the order that has begun at no known place as new", "Plan the %d orders that have begun at no known place as new", len(ids))) {
		l.Log.NoteList(text.T("Where do these stand? Give their X and Y, or drag them onto the floor, before you solve"), ids)
		return
	}
	for _, id := range ids {
		o := &l.Assembly().Orders[l.index[id]]
		o.Started, o.ActualStart = false, 0
	}
	l.Log.NoteList(text.T("Orders that run by their status, but are planned as new because no plan places them"), ids)
}

// rankWords give weights, of which an order without a priority has 1.
//
//text:data
var rankWords = []struct {
	weight float64
	words  string
}{
	{8, "aa p0"},
	{4, "a p1 veryhigh highest urgent critical rush top expedite sehrhoch dringend kritisch eilig eil eilauftrag sofort"},
	{2, "b p2 h high important hoch wichtig"},
	{1, "c p3 m medium med mid normal standard regular mittel"},
	{0.5, "d p4 l low niedrig gering tief"},
	{0.25, "e p5 verylow lowest sehrniedrig sehrgering"},
}

// rankOf returns the weight of a priority such as B, High, "2 - high" or 2, of which 1 is the most urgent; or else 0.
func rankOf(written string) float64 {
	key := strings.TrimPrefix(strings.TrimPrefix(parse.Key(written), "priority"), "prio")
	key = cmp.Or(strings.TrimLeft(key, "0123456789"), "p"+key)
	for _, rank := range rankWords {
		if parse.IsOneOf(key, rank.words) {
			return rank.weight
		}
	}
	return 0
}

func isRank(cell sheet.Cell) bool { return rankOf(cell.Text) > 0 }

func (l *list) readRank(row int, o *model.Order) {
	in := l.table.Value(&l.Context, row, "rank")
	if o.Weight = (model.Optional[float64]{}); in.Unset() {
		return
	}
	weight := rankOf(in.Text)
	if weight == 0 {
		in.Fail(text.Errorf("%s is not a priority such as A to E, 1 to 5, or high, normal and low", text.Quote(in.Text)))
		return
	}
	o.Weight, l.ranks[in.Text] = model.Some(weight), weight
}
