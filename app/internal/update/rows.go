package update

import (
	"slices"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Kind says what has become of an order.
type Kind string

// The kinds of row.
const (
	Added    Kind = "new"
	Finished Kind = "finished"
	Missing  Kind = "missing"
	Changed  Kind = "changed"
)

// Row is one way in which the list differs from the project. What, Old, New and Remark are words for people.
type Row struct {
	Order  string `json:"order"`
	Kind   Kind   `json:"kind"`
	Key    string `json:"key,omitempty"` // of the field that differs
	What   string `json:"what"`
	Old    string `json:"old"`
	New    string `json:"new"`
	Remark string `json:"remark,omitempty"`
	// Clash says that Old was typed by hand. Such a row is not taken at first, unless it is about progress.
	Clash bool `json:"clash,omitempty"`
	Taken bool `json:"taken"`

	take    func(into, from *model.Order)
	over    bool // the missing order is finished, and not cancelled
	overdue bool // it follows from the list's status
}

func (u *Update) findRows() {
	aspects := u.aspects()
	for i := range u.edition.Orders {
		theirs := u.listed[u.edition.Orders[i].ID]
		if mine := u.mine[theirs.ID]; mine == nil {
			u.compareNew(theirs)
		} else {
			u.compareProgress(mine, theirs)
			u.compareFields(aspects, mine, theirs)
		}
	}
	u.findMissing()
	rank := func(row Row) int {
		if row.Clash {
			return -1
		}
		return slices.Index([]Kind{Added, Finished, Missing, Changed}, row.Kind)
	}
	slices.SortStableFunc(u.Rows, func(a, b Row) int { return rank(a) - rank(b) })
	lacking := slices.DeleteFunc(slices.Clone(u.fresh.Assembly.Columns), func(title string) bool { return slices.Contains(u.project.Assembly.Columns, title) })
	u.Notes = append(u.Notes, noteOn(text.T("Columns that the project does not have, and that only an import adds"), lacking)...)
}

func (u *Update) compareNew(theirs *model.Order) {
	row := Row{Order: theirs.ID, Kind: Added, What: text.T("New order"), Old: nothing, New: u.outline(theirs), Taken: true}
	if u.said[theirs.ID] != nil {
		row.Clash, row.Taken, row.Remark = true, false, text.T("It was deleted by hand.")
	}
	u.Rows = append(u.Rows, row)
}

// differ adds a row if an aspect differs. Where the project departs from what the list said before, a hand was at work.
func (u *Update) differ(a aspect, mine, theirs *model.Order) *Row {
	row := Row{Order: mine.ID, Kind: Changed, Key: a.key, What: a.title, Old: a.show(mine), New: a.show(theirs), Taken: true, take: a.take}
	if row.Old == row.New {
		return nil
	}
	if said := u.said[mine.ID]; said != nil && a.show(said) != row.Old {
		row.Clash, row.Taken, row.Remark = true, false, text.T("Typed by hand; the list has not changed.")
		if a.show(said) != row.New {
			row.Remark = text.T("Typed by hand; the list said %s.", a.show(said))
		}
	}
	u.Rows = append(u.Rows, row)
	return &u.Rows[len(u.Rows)-1]
}

func (u *Update) compareProgress(mine, theirs *model.Order) {
	if !u.hasProgress && mine.Cancelled && (u.said == nil || u.said[mine.ID] == nil) {
		theirs.Cancelled = false // it is back in the list
	}
	if row := u.differ(aspect{statusKey, text.T("Status"), u.statusOf, nil}, mine, theirs); row != nil {
		if theirs.Finished && !theirs.Cancelled {
			row.Kind = Finished
		}
		if row.Clash && !mine.Cancelled {
			row.Taken, row.Remark = true, text.T("The list's status counts, not what was recorded.")
		} else if !row.Clash && theirs.Started && theirs.Open() && !theirs.Finished {
			row.Remark = text.T("It counts as begun on %s.", u.dayOf(startOf(theirs)))
		}
		return
	}
	if !u.hasProgress || !theirs.Started || !mine.Open() {
		return
	}
	if theirs.ActualStart > 0 {
		u.differBegun(aspect{startKey, fields.Orders.Of(startKey).Caption(), func(o *model.Order) string { return u.dayOf(startOf(o)) }, nil}, mine, theirs)
	}
	if theirs.Pin == nil && theirs.Place.Set || !theirs.Open() && theirs.Hold && !u.waitsUnplaced(theirs) {
		u.differBegun(aspect{placeKey, text.T("Place"), u.placeOf, nil}, mine, theirs)
	}
}

// waitsUnplaced reports whether a finished part waits for an order that has not begun, at a place that the list has
// never given. It is then taken to stay where it was built.
func (u *Update) waitsUnplaced(part *model.Order) bool {
	if said := u.said[part.ID]; !part.Finished || !part.Hold || part.Open() || said != nil && said.Place.Set {
		return false
	}
	return slices.ContainsFunc(u.edition.Orders, func(o model.Order) bool {
		return !o.Started && o.Open() && slices.ContainsFunc(o.After, func(link model.Link) bool { return link.Order == part.ID })
	})
}

// differBegun lets the list correct a start or place that it had not given before, and that was thus assumed.
func (u *Update) differBegun(a aspect, mine, theirs *model.Order) {
	if a.key == startKey {
		theirs = &model.Order{ActualStart: theirs.ActualStart}
	}
	if row := u.differ(a, mine, theirs); row != nil && row.Clash && a.show(u.said[mine.ID]) == nothing {
		row.Clash, row.Taken, row.Remark = false, true, ""
	}
}

// stepKeys name what has a value for each step, and so follows where the number of steps changes.
var stepKeys = []string{"step_names", "step_zones", "needs"}

func (u *Update) compareFields(aspects []aspect, mine, theirs *model.Order) {
	status := edit.StatusOf(theirs)
	restepped := len(u.durations(mine)) != len(u.durations(theirs))
	for _, a := range aspects {
		switch {
		case status == fields.Cancelled && !mine.Cancelled, status == fields.Finished && (a.key != "hold" || !mine.Open()),
			status == fields.Started && u.hasProgress && a.key == "release", restepped && slices.Contains(stepKeys, a.key):
			continue
		case restepped && a.key == "durations":
			a.take = func(into, from *model.Order) {
				for _, key := range append([]string{"durations"}, stepKeys...) {
					copier(key)(into, from)
				}
			}
		}
		endsToday := status == fields.Started && theirs.ActualStart+sum(theirs.Durations)-1 == u.today()
		if row := u.differ(a, mine, theirs); row != nil && !row.Clash && a.key == "durations" && endsToday {
			row.overdue, row.Remark = true, text.T("It is still in work, and is taken to end today.")
		}
	}
}

func (u *Update) durations(o *model.Order) []int {
	if product := u.fresh.Assembly.Product(o.Product); product != nil {
		return o.StepDurations(product)
	}
	return o.Durations
}

// findMissing takes an order that has left the list for finished if it had begun, and else for cancelled. A list
// without progress may drop an order once it is in the works, so that tells nothing.
func (u *Update) findMissing() {
	elsewhere, planned := map[string]bool{}, u.plannedByID()
	for _, source := range u.project.Sources {
		for _, o := range source.Orders {
			elsewhere[o.ID] = u.said[o.ID] == nil
		}
	}
	for i := range u.project.Assembly.Orders {
		o := &u.project.Assembly.Orders[i]
		stay := planned[o.ID]
		begunAsPlanned, endedAsPlanned := stay != nil && stay.Start() < u.today(), stay != nil && stay.End < u.today()
		if u.listed[o.ID] != nil || elsewhere[o.ID] || o.Cancelled || o.Finished || !u.hasProgress && (o.Started || begunAsPlanned) {
			continue
		}
		row := Row{Order: o.ID, Kind: Missing, What: text.T("Not in the list"), Old: u.statusOf(o), Taken: true, over: o.Started || endedAsPlanned}
		if row.New = u.statusOf(&model.Order{Finished: row.over, Cancelled: !row.over}); u.said != nil && u.said[o.ID] == nil {
			row.Clash, row.Taken, row.Remark = true, false, text.T("It was added or kept by hand.")
		} else if row.over && !o.Started {
			row.Remark = text.T("It was planned to have ended by now.")
		}
		u.Rows = append(u.Rows, row)
	}
}

func (u *Update) plannedByID() map[string]*model.PlannedOrder {
	plan, planned := u.plan(), map[string]*model.PlannedOrder{}
	for i := range plan.Orders {
		planned[plan.Orders[i].ID] = &plan.Orders[i]
	}
	return planned
}
