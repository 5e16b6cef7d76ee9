package intake

import (
	"cmp"
	"slices"
	"time"

	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Update is the reading of an order list that is to be compared with the project's orders. The caller finds places for
// the orders that have begun at none.
type Update struct {
	HasProgress bool      // it tells which orders have begun
	Earliest    time.Time // its first actual start or due date
}

// keepTurns puts the columns of steps back into their known order, unless there is a new one.
func (l *list) keepTurns(steps []*table.Column) {
	turn := func(c *table.Column) int {
		return slices.IndexFunc(l.Steps, func(header string) bool { return text.Fold(header) == text.Fold(c.Header) })
	}
	if !slices.ContainsFunc(steps, func(c *table.Column) bool { return turn(c) < 0 }) {
		slices.SortStableFunc(steps, func(a, b *table.Column) int { return turn(a) - turn(b) })
	}
	l.Steps = nil
	for _, c := range steps {
		l.Steps = append(l.Steps, c.Header)
	}
}

// readBegun settles when and where the orders stand that have begun.
func (l *list) readBegun() {
	if l.Update == nil {
		l.PinStarted()
		l.askForPlaces()
	} else if !l.dateBegun() {
		return
	}
	for _, e := range l.entries {
		l.readProgress(e)
	}
}

// dateBegun takes an order that has begun on no known day to have begun as planned. It reports whether the list says
// anything of progress.
func (l *list) dateBegun() bool {
	if dates := l.dates("actual_start", "due"); len(dates) > 0 {
		l.Update.Earliest = dates[0]
	}
	tells := l.toldStatus || slices.ContainsFunc([]string{"actual_start", "actual_end", "progress", "started", "finished"}, l.table.Has)
	l.Update.HasProgress = tells
	planned := map[string]int{}
	if last := l.Project.LastPlan(model.StudyAssembly); last >= 0 {
		for _, o := range l.Project.Plans[last].Orders {
			planned[o.ID] = min(o.Start(), cmp.Or(l.Assembly().Today, o.Start()))
		}
	}
	var assumed []string
	for _, e := range l.entries {
		o := l.order(e)
		l.asked[e.index] = true
		_, measured := l.remaining(e.row, 0)
		switch {
		case !tells || !o.Started || !o.Open():
		case o.Pin != nil && measured && !o.Finished: // or the time left would not count
			o.ActualStart, o.Pin = cmp.Or(o.ActualStart, o.Pin.Start()), nil
		case o.Pin == nil && o.ActualStart == 0 && planned[o.ID] > 0 && !measured:
			o.ActualStart, assumed = planned[o.ID], append(assumed, o.ID)
		}
	}
	l.Log.NoteList(text.T("Orders that have begun on no known day, and are taken to have begun as planned or, at the latest, today"), assumed)
	return tells
}
