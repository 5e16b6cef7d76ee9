// Package update brings a project's orders up to date from a fresh edition of their list. It remembers how files were
// read and what a list said, shows what differs row by row, and applies the rows that are taken.
package update

import (
	"cmp"
	"slices"
	"time"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Update is how a list differs from a project. Only [Row.Taken] is for the caller to change.
type Update struct {
	Rows  []Row
	Notes []string

	project     *model.Project // with the calendar that the list needs
	fresh       *model.Project // with the list imported
	edition     model.Source
	before      int // where the edition before stands among the project's sources, or -1
	mine        map[string]*model.Order
	listed      map[string]*model.Order
	said        map[string]*model.Order // by the edition before; nil if there was none
	hasProgress bool
	env         fields.Env
}

// Lists returns the choices for the file's order lists, and the remembered file that they are read like.
func (f File) Lists(p *model.Project) (choices []importers.Choice, like string) {
	choices, like = f.Recall(p)
	return importers.Only(importers.Orders, choices), like
}

// Continues reports whether the choices read nothing but orders, and these are the project's: some of them if the
// columns are recalled, and else most.
func (f File) Continues(p *model.Project, choices []importers.Choice, recalled bool) bool {
	if p.Assembly == nil || f.IsProject() || slices.ContainsFunc(choices, func(c importers.Choice) bool { return c.Kind != "" && c.Kind != importers.Orders }) {
		return false
	}
	shared := 0
	for _, reading := range f.Import(p, choices).Readings {
		for _, index := range reading.Records {
			if index < len(p.Assembly.Orders) {
				shared++
			}
		}
	}
	return recalled && shared > 0 || 2*shared > len(p.Assembly.Orders)
}

// Compare reads the file's order lists as of a date or a period. Without one, the list says which day it is. What is wrong with the
// list is returned as [importers.Problems].
func (f File) Compare(p *model.Project, choices []importers.Choice, today string) (*Update, error) {
	u, earliest, err := f.compare(p, choices, today)
	if err != nil || !u.reachesBack(earliest) {
		return u, err
	}
	p = p.Clone()
	calendar, begins := *p.Calendar, text.Monday(earliest)
	calendar.Start, p.Assembly.Today = begins.Format(time.DateOnly), max(1, p.Assembly.Today) // the time that is added is past
	edit.Redate(p, &calendar)
	if period, err := text.TypedWhole(today, 1, model.MaxPeriods); err == nil {
		day, _, _ := u.env.Timeline.Dates(period)
		today = day.Format(time.DateOnly)
	}
	if u, _, err = f.compare(p, choices, today); err == nil {
		u.Notes = slices.Insert(u.Notes, 0, text.T("The list reaches back before the calendar, which therefore starts on %s. Every date stays on its day.", text.LongDate(begins)))
	}
	return u, err
}

// reachesBack reports whether the list gives an open order another actual start or due date, before the calendar.
func (u *Update) reachesBack(earliest time.Time) bool {
	start, _, dated := u.project.Timeline().Dates(1)
	if !dated || earliest.IsZero() || !earliest.Before(start) {
		return false
	}
	return slices.ContainsFunc(u.edition.Orders, func(o model.Order) bool {
		was := cmp.Or(u.mine[o.ID], &model.Order{})
		return o.Open() && (o.ActualStart == 1 && startOf(was) != 1 || o.Due.Set && o.Due.Value < 1 && o.Due != was.Due)
	})
}

func (f File) compare(p *model.Project, choices []importers.Choice, today string) (u *Update, earliest time.Time, err error) {
	if p.Assembly == nil {
		return nil, earliest, text.Errorf("the project has no orders to update; import the list first")
	}
	choices, dated := slices.Clone(choices), today
	period, notNumber := text.TypedWhole(today, 0, model.MaxPeriods)
	if day, _, known := p.Timeline().Dates(period); notNumber == nil && known {
		dated = day.Format(time.DateOnly)
	} else if notNumber == nil {
		dated = ""
	}
	asked := p.Clone()
	if notNumber == nil {
		asked.Assembly.Today = period
	}
	for i := range choices {
		c := &choices[i]
		c.Update, c.Replace, c.OrdersOnly, c.Today = true, false, true, cmp.Or(dated, c.Today)
	}
	result := f.Import(asked, choices)
	if len(result.Problems) > 0 {
		return nil, earliest, result.Problems
	} else if !result.Found() {
		return nil, earliest, text.Errorf("there are no orders in it")
	}
	if notNumber == nil { // a date does not say which shift it is
		result.Project.Assembly.Today = period
	}
	u = &Update{project: p, fresh: result.Project, edition: f.described(result, choices), mine: byID(p.Assembly.Orders), Notes: result.Notes,
		env: fields.Env{Project: result.Project, Timeline: result.Project.Timeline(), Window: true}}
	u.listed = map[string]*model.Order{}
	for _, reading := range result.Readings {
		for _, index := range reading.Records {
			u.listed[u.fresh.Assembly.Orders[index].ID] = &u.fresh.Assembly.Orders[index]
		}
		if u.hasProgress = u.hasProgress || reading.HasProgress; earliest.IsZero() || !reading.Earliest.IsZero() && reading.Earliest.Before(earliest) {
			earliest = reading.Earliest
		}
	}
	if u.before = forerunner(p, u.edition); u.before >= 0 {
		said := (&model.Project{Calendar: p.Sources[u.before].Calendar, Assembly: &model.Assembly{Orders: p.Sources[u.before].Orders}}).Clone()
		edit.Redate(said, p.Calendar)
		u.said = byID(said.Assembly.Orders)
	}
	u.findRows()
	return u, earliest, nil
}

// Today returns the day as of which the list holds, as it is typed, or "" if that is not known.
func (u *Update) Today() string {
	return fields.Blank(fields.FirstPeriod).Show(u.env, u.today()).String()
}

func (u *Update) today() int { return u.fresh.Assembly.Today }

// plan returns the newest plan, or an empty one.
func (u *Update) plan() *model.Plan {
	if last := u.project.LastPlan(model.StudyAssembly); last >= 0 {
		return &u.project.Plans[last]
	}
	return &model.Plan{Study: model.StudyAssembly}
}

// Summary counts the orders that differ.
func (u *Update) Summary() string {
	orders, clashes := map[Kind]map[string]bool{Added: {}, Finished: {}, Missing: {}, Changed: {}}, 0
	for _, row := range u.Rows {
		if orders[row.Kind][row.Order] = true; row.Clash {
			clashes++
		}
	}
	if len(u.Rows) == 0 {
		return text.T("The list says the same as the project.")
	}
	counts := text.T("Orders: %d new, %d finished, %d missing, %d changed.", len(orders[Added]), len(orders[Finished]), len(orders[Missing]), len(orders[Changed]))
	if clashes == 0 {
		return counts
	}
	return counts + " " + text.N(clashes, "One row clashes with what was typed by hand.", "%d rows clash with what was typed by hand.", clashes)
}

func startOf(o *model.Order) int {
	if o.Started && o.Pin != nil {
		return o.Pin.Start()
	}
	return o.ActualStart
}

// noteOn returns a note on some orders, if there are any.
func noteOn(what string, ids []string) []string {
	const most = 20
	if len(ids) == 0 {
		return nil
	} else if len(ids) > most {
		ids = append(ids[:most:most], text.T("and %d more", len(ids)-most))
	}
	return []string{text.T("%s: %s.", what, text.List(ids))}
}
