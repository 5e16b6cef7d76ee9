package arrange

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Change is a hand edit of one period.
type Change func(Editor)

// MoveTo puts an item at a rectangle, and lets its group or bay settle.
func MoveTo(item Item, to model.Rect) Change {
	return func(e Editor) {
		e.Place(item, to)
		e.Settle(item)
	}
}

// Reach says which periods an edit changes.
type Reach int

// The reaches. Today's layout is the same in all periods, and its departments take any size.
const (
	OnePeriod Reach = iota
	AllPeriods
	Today
)

// Apply returns a plan after an edit of one of its periods, counted from 1.
func (change Change) Apply(p *model.Project, plan model.Plan, period int, reach Reach) *model.Plan {
	plan.Periods = slices.Clone(plan.Periods)
	before, after := plan.Periods[period-1], plan.Periods[period-1].Clone()
	change(Editor{Study: p.Layout, Floor: &p.ForLayout().Floor, Period: &after, AsBuilt: reach == Today})
	for i := range plan.Periods {
		if i+1 == period || reach == Today {
			plan.Periods[i] = after
		} else if reach == AllPeriods {
			plan.Periods[i] = carryOver(plan.Periods[i], before, after)
		} else {
			plan.Periods[i] = shareAisles(plan.Periods[i], before, after)
		}
	}
	return &plan
}

// carryOver gives another period the departments and aisles that an edit changed.
func carryOver(other, before, after model.LayoutPeriod) model.LayoutPeriod {
	other = other.Clone()
	for i, d := range after.Departments {
		if at := (Editor{Period: &other}).Find(d.Name); at.Kind != None && d != before.Departments[i] {
			other.Departments[at.Index] = d
		}
	}
	if !slices.Equal(before.Aisles, after.Aisles) {
		other.Aisles = after.Aisles
	}
	return other
}

// Same reports whether two plans lay everything out alike.
func Same(a, b *model.Plan) bool {
	return slices.EqualFunc(a.Periods, b.Periods, func(a, b model.LayoutPeriod) bool {
		return slices.Equal(a.Departments, b.Departments) && slices.Equal(a.Aisles, b.Aisles) &&
			slices.EqualFunc(a.Groups, b.Groups, func(a, b model.Group) bool { return a.Rect == b.Rect && slices.Equal(a.Members, b.Members) })
	})
}

// Keep replaces a saved layout by its edited form.
func Keep(p *model.Project, index int, edited *model.Plan) {
	p.Layout.FixedAisles = PinsAfter(p.Layout, &p.Plans[index], edited)
	sealed, _ := p.Seal(*edited)
	if !p.OutOfDate(&p.Plans[index]) { // the alternatives still cost the same
		sealed.Comparisons, sealed.Curve = edited.Comparisons, edited.Curve
	}
	p.Plans[index] = sealed
}

// changeRules runs a change to the study and to a saved layout, which stays as up to date as it was.
func changeRules(p *model.Project, index int, change func(*model.Plan)) {
	plan, stale := p.Plans[index].Clone(), p.OutOfDate(&p.Plans[index])
	change(&plan)
	if p.Plans[index], _ = p.Seal(plan); stale {
		p.Plans[index].Input = plan.Input
	}
}

// TogglePin fixes a department where it stands, in all periods of a saved layout, or frees it.
func TogglePin(p *model.Project, index int, placed model.PlacedDepartment) {
	changeRules(p, index, func(plan *model.Plan) {
		d := p.Layout.Department(placed.Name)
		if !d.Fixed.Set {
			d.Fixed = model.Some(placed.Rect)
		} else if d.Fixed = (model.Optional[model.Rect]{}); d.Size() == 0 { // its size was given only by its place
			d.Width, d.Height = placed.Rect.W, placed.Rect.H
		}
		for i := range plan.Periods {
			e := Editor{Period: &plan.Periods[i]}
			if at := e.Find(placed.Name); at.Kind != None && e.Rect(at) != placed.Rect {
				e.Period.Departments[at.Index] = placed
			}
		}
	})
}

// SetPins pins or frees departments of a saved layout as they stand in the editor's period, and toggles an aisle.
func (e Editor) SetPins(p *model.Project, index int, items []Item, pinned bool) {
	for _, item := range items {
		if item.Kind == Aisle {
			TogglePinnedAisle(p, index, e.Rect(item))
		} else if placed := e.Period.Departments[item.Index]; e.Pinned(item) != pinned && e.Study.Department(placed.Name) != nil {
			TogglePin(p, index, placed)
		}
	}
}

// KeepComparisons stores what the alternatives cost with every saved copy of a layout.
func KeepComparisons(p *model.Project, layout *model.Plan, comparisons []model.Comparison) {
	for i := range p.Plans {
		if plan := &p.Plans[i]; plan.Input == layout.Input && Same(plan, layout) {
			plan.Comparisons = comparisons
		}
	}
}

// EnterToday makes today's layout hold every department. Where there is none yet, it begins as the given one.
func EnterToday(l *model.Layout, start model.LayoutPeriod, within model.Rect) {
	l.Existing, within.Y = cmp.Or(l.Existing, &start), max(within.Y, 0)
	Editor{Study: l, Period: l.Existing}.Complete(within)
}

// KeepToday replaces today's layout by its edited form.
func KeepToday(l *model.Layout, edited *model.Plan) { l.Existing = new(edited.Periods[0].Clone()) }

// RemoveToday forgets today's layout.
func RemoveToday(l *model.Layout) {
	l.Existing, l.FromExisting, l.MaxMoves, l.PaybackYears = nil, false, model.Optional[int]{}, 0
}
