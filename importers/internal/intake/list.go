package intake

import (
	"cmp"
	"maps"
	"regexp"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// list is the reading of one table of orders.
type list struct {
	*Job
	table   *table.Table
	foreign bool // it is not a sheet of a project workbook
	entries []entry
	index   map[string]int // of each order in the project's list

	unit     model.Unit      // the period that suits its steps
	stepUnit string          // that of its durations
	perCent  bool            // its progress runs to 100
	shares   map[int]float64 // what is done, by row
	steps    []*table.Column
	spanned  bool                     // see [list.spansDates]
	names    map[*table.Column]string // of its steps and resources
	served   map[*table.Column]*table.Column

	toldStatus bool // some row says how far its order has come

	// What the notes tell.
	rounded                                                int
	ranks                                                  map[string]float64
	statuses, instant, undated, asPlanned, overdue, turned []string
}

// entry is a row, and where its order stands in the project's list.
type entry struct{ row, index int }

func (l *list) order(e entry) *model.Order { return &l.Assembly().Orders[e.index] }

// OrderList reads an order list that has been found with [ListFields] and [Job.GuessOrders].
func (j *Job) OrderList(t *table.Table, given Dating) {
	l, study := &list{Job: j, table: t, foreign: true, ranks: map[string]float64{}, shares: map[int]float64{}, names: map[*table.Column]string{}}, j.Assembly()
	first := len(study.Orders) == 0 && study.Objective == ""
	l.date(given)
	l.offerRanks()
	t.Inputs(j.silent(), "progress", func(in table.Input) {
		value, _ := amountOf(in.Cell)
		l.perCent = l.perCent || value > 1
	})
	l.steps = l.orderSteps()
	l.spanned, l.served = l.spansDates(), l.servedSteps()
	l.readRows()
	l.readOwnColumns()
	l.readLinks()
	routine := len(j.Log.Notes)
	l.freeSummaries()
	l.standInSizes()
	l.releaseParts()
	l.readBegun()
	dated := slices.ContainsFunc(study.Orders, func(o model.Order) bool { return o.Due.Set })
	if first && dated && j.offer(OfferJustInTime, isSized(t), text.T("Deliver just in time")) {
		study.Objective = model.JustInTime
	}
	l.tell()
	j.Log.Notes = slices.Concat(j.Log.Notes[routine:], j.Log.Notes[:routine]) // those on single orders are the most pressing
}

// readExtras reads what a row holds beyond the fields of an order.
func (l *list) readExtras(row int, o *model.Order) {
	if in := l.table.Value(&l.Context, row, "dimensions"); !in.Unset() {
		readDimensions(in, o)
	}
	if o.Size.Set && l.Assembly().Product(o.Product) == nil { // a type that has no shape of its own
		o.Product = ""
	}
	l.readNeeds(row, o, l.readSteps(row, o))
	if l.table.Has("rank") {
		l.readRank(row, o)
	}
	if pin, place := o.Pin, o.Place; pin != nil && l.table.Has("x") && place.Set && o.ActualStart > 0 && len(pin.Areas) > 0 &&
		!slices.Contains(pin.Areas[0].Placements, place.Value.Placement(o.ActualStart)) {
		o.Pin = nil
	}
	if x, y := l.table.Value(l.silent(), row, "x"), l.table.Value(l.silent(), row, "y"); x.Unset() != y.Unset() {
		l.Log.At(l.table.Sheet, row, x.Col, text.T("a place needs both its X and its Y"))
	}
}

var dimensionSign = regexp.MustCompile(`\s*[xX×*]\s*`)

// readDimensions reads a size such as "7.3 x 4.4 x 4 m", whose last unit holds for the parts that have none.
func readDimensions(in table.Input, o *model.Order) {
	parts, sides := dimensionSign.Split(in.Text, -1), []float64{}
	if in.Text == "0" {
		parts = []string{"0", "0"}
	}
	if len(parts) < 2 || len(parts) > 3 {
		in.Fail(text.Errorf("%s is not a size such as 7.3 x 4.4 or 7.3 x 4.4 x 4", text.Quote(in.Text)))
		return
	}
	_, last := parse.Lengths.Cut(parts[len(parts)-1])
	for _, part := range parts {
		if _, unit := parse.Lengths.Cut(part); unit == "" {
			part = text.Clean(part + " " + last)
		}
		in.Text, in.Kind = part, sheet.Text
		sides = append(sides, in.Float())
	}
	if o.Size, o.StandIn = model.Some(model.Size{Length: sides[0], Width: sides[1]}), false; len(sides) == 3 {
		o.Height = model.Some(sides[2])
	}
}

// offerRanks offers to read priorities from 1 to 5 as ranks, of which 1 is the most urgent.
func (l *list) offerRanks() {
	c := l.table.Holder("weight")
	if c == nil || c.Chosen() || !parse.Mentions(c.Header, "prio prior") {
		return
	}
	cells := l.table.Sample(c)
	if len(cells) > 0 && !slices.ContainsFunc(cells, func(cell sheet.Cell) bool { return !isRank(cell) }) &&
		l.offer(offerRanks, isSized(l.table), text.T("In %s, 1 is the most urgent", text.Quote(c.Header))) {
		l.table.Remean(c, "rank")
		return
	}
	l.Log.Note(text.T("The column %s is read as the weight, so a higher number counts more. Ignore it if 1 is the most urgent.", text.Quote(c.Header)))
}

func (l *list) readOwnColumns() {
	study, taken := l.Assembly(), map[string]bool{}
	for _, c := range l.table.ColumnsOf("own") {
		title := cmp.Or(text.Clean(c.Header), sheet.ColumnName(c.Col))
		if taken[title] {
			title = text.T("%s (%s)", title, sheet.ColumnName(c.Col))
		}
		if taken[title] = true; !slices.Contains(study.Columns, title) {
			if len(study.Columns) >= model.MaxColumns {
				l.Log.Note(text.T("The column %s is left out, as a project keeps at most %d own columns.", text.Quote(title), model.MaxColumns))
				continue
			}
			study.Columns = append(study.Columns, title)
		}
		own := fields.OwnColumn(title)
		for _, e := range l.entries {
			_ = own.Set(fields.Input{Text: l.table.Input(l.silent(), e.row, c).Text}, l.order(e)) // any text will do
		}
	}
}

// freeSummaries gives no floor to a task that only sums up the deeper ones below it, as those of MS Project do.
func (l *list) freeSummaries() {
	var ids []string
	level := func(e entry) float64 { return l.table.Value(l.silent(), e.row, "level").Float() }
	for i := 1; i < len(l.entries) && l.table.Has("level"); i++ {
		if o := l.order(l.entries[i-1]); level(l.entries[i]) > level(l.entries[i-1]) && o.Product == "" && !o.Size.Set {
			o.Size, ids = model.Some(model.Size{}), append(ids, o.ID)
		}
	}
	l.Log.NoteList(text.T("Orders that sum up those below them, and take no floor"), ids)
}

// standInSizes gives an order that lacks a length or a width the middle one of the others, and marks it.
func (l *list) standInSizes() {
	if !isSized(l.table) && (l.table.Has("product") || !l.table.Has("step")) {
		return
	}
	var lengths, widths []float64
	for _, e := range l.entries {
		if size := l.order(e).Size.Value; min(size.Length, size.Width) > 0 && !l.order(e).StandIn {
			lengths, widths = append(lengths, size.Length), append(widths, size.Width)
		}
	}
	usual := model.Size{Length: l.Project.Floor.Scale(), Width: l.Project.Floor.Scale()}
	if slices.Sort(lengths); len(lengths) > 0 {
		slices.Sort(widths)
		usual = model.Size{Length: lengths[len(lengths)/2], Width: widths[len(widths)/2]}
	}
	var ids []string
	for _, e := range l.entries {
		o := l.order(e)
		size, blank := o.Size.Value, l.table.Value(l.silent(), e.row, "length").Unset() || l.table.Value(l.silent(), e.row, "width").Unset()
		if !o.Size.Set && o.Product == "" || blank && (size.Length == 0) != (size.Width == 0) {
			o.Size = model.Some(model.Size{Length: cmp.Or(size.Length, usual.Length), Width: cmp.Or(size.Width, usual.Width)})
			o.StandIn, ids = true, append(ids, o.ID)
		}
	}
	l.Log.NoteList(text.T("Orders without a full size, which get a stand-in of %s × %s m until you give theirs", text.Number(usual.Length), text.Number(usual.Width)), ids)
}

// tell notes what was assumed.
func (l *list) tell() {
	var ranks, loose, gone []string
	for _, rank := range slices.SortedFunc(maps.Keys(l.ranks), func(a, b string) int { return cmp.Or(cmp.Compare(l.ranks[b], l.ranks[a]), cmp.Compare(a, b)) }) {
		ranks = append(ranks, text.T("%s counts %s", text.Quote(rank), text.Number(l.ranks[rank])))
	}
	for _, e := range l.entries {
		if o := l.order(e); o.Place.Set && !o.Started && o.Open() {
			loose = append(loose, o.ID)
		} else if o.Finished && o.Hold && !o.Open() && o.NeedsFloor() && l.Update == nil {
			gone = append(gone, o.ID)
		}
	}
	if slices.ContainsFunc(l.table.ColumnsOf("step"), func(c *table.Column) bool { return isClockTime(c.Unit) }) {
		l.Log.Note(text.T("A working day is taken to have %d hours.", int(1/parse.Hour)))
	}
	if l.spanned {
		l.Log.Note(text.T("The list has no durations, so each order takes from its start to its end."))
	}
	if l.rounded > 0 {
		l.Log.Note(text.N(l.rounded, "One time is rounded up to whole periods.", "%d times are rounded up to whole periods.", l.rounded))
	}
	l.Log.NoteList(text.T("Orders without a duration, which are given one period"), l.instant)
	l.Log.NoteList(text.T("Orders that have begun on no known day, which is counted back from today"), l.undated)
	l.Log.NoteList(text.T("Orders that have begun on no known day, and are taken to have begun on their planned start"), l.asPlanned)
	l.Log.NoteList(text.T("Orders that should have ended by now, and are taken to end today"), l.overdue)
	l.Log.NoteList(text.T("Orders that have a place but have not begun, and may be planned elsewhere"), loose)
	l.Log.NoteList(text.T("Finished orders that wait at no known place, and so take no floor"), gone)
	l.Log.NoteList(text.T("Orders that stand on another one or off the free floor; check their X, Y and turn"), l.misplaced())
	l.Log.NoteList(text.T("Links from a start or to a finish, which become gaps by the present durations"), l.turned)
	l.Log.NoteList(text.T("Priorities are ranked"), ranks)
}

// misplaced lists the rectangular orders whose place cannot be true.
func (l *list) misplaced() (ids []string) {
	floor, taken := &l.Project.Floor, map[model.Cell]bool{}
	w, h := floor.Size()
	for _, e := range l.entries {
		o := l.order(e)
		if !o.Started || !o.Open() || !o.Place.Set || o.Product != "" || h == 0 {
			continue
		}
		at, frame, wrong := o.Place.Value, o.Size.Value.Frame(floor.Scale()), false
		if at.Rotation%180 != 0 {
			frame.W, frame.H = frame.H, frame.W
		}
		for y := at.Y; y < at.Y+min(frame.H, h+1) && !wrong; y++ {
			for x := at.X; x < at.X+min(frame.W, w+1) && !wrong; x++ {
				cell := model.Cell{X: x, Y: y}
				wrong, taken[cell] = taken[cell] || floor.At(x, y) != model.Free, true
			}
		}
		if wrong {
			ids = append(ids, o.ID)
		}
	}
	return ids
}
