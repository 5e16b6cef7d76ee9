package model

import (
	"cmp"
	"slices"
)

// Transport is what is carried in a year, on average over the periods. It is measured from department to
// department, whatever groups they stand in.
type Transport struct {
	Cost       float64 // amount × cost × distance
	Trips      float64
	Kilometres float64
	Hours      Optional[float64] // known with a speed
	// Money is the hours at the hourly rate. Without those it is Cost, if every flow states its cost.
	Money Optional[float64]
}

// Move is a department that changes its place.
type Move struct {
	Period   int // from 1; a move into the first period starts from today's layout
	From, To PlacedDepartment
	Cost     float64
}

// Savings sets a plan against today's layout. Both are measured in the same way: by what today's layout can tell.
type Savings struct {
	Today, Planned Transport
	Moves          []Move
	MoveCost       float64 // of all moves, paid once
	// Lacking lists the departments that today's layout does not have. Their flows are left out on both sides.
	Lacking []string
	// ByCentres and ByAxes say that today's layout has no ports, or no aisles that join everything, so that both
	// sides are measured from centre to centre, or along x and y.
	ByCentres, ByAxes bool
	// AisleKilometres is, with ByAxes, the planned transport of a year along the plan's own aisles.
	AisleKilometres float64
}

// Share returns the part of today's transport cost that is saved; it is negative where the plan is dearer.
func (s Savings) Share() float64 {
	if s.Today.Cost == 0 || nearlyEqual(s.Today.Cost, s.Planned.Cost) {
		return 0
	}
	return 1 - s.Planned.Cost/s.Today.Cost
}

// Money returns what is saved in a year, where that is known.
func (s Savings) Money() (saved float64, known bool) {
	return s.Today.Money.Value - s.Planned.Money.Value, s.Today.Money.Set
}

// Payback returns the years after which the moves have paid for themselves, if they ever do.
func (s Savings) Payback() (years float64, pays bool) {
	saved, known := s.Money()
	if !known || saved <= tolerance*s.Today.Money.Value {
		return 0, false
	}
	return s.MoveCost / saved, true
}

// CurvePoint is the most that was saved with a number of departments moved.
type CurvePoint struct {
	Moved    int               `json:"moved"`
	Share    float64           `json:"share"`          // see [Savings.Share]
	Money    Optional[float64] `json:"money,omitzero"` // saved in a year
	MoveCost float64           `json:"move_cost"`
}

// Transport returns what a layout plan carries in a year.
func (p *Project) Transport(plan *Plan) Transport {
	if p.Layout == nil {
		return Transport{}
	}
	return p.ungrouped().transport(plan.Periods, p.Layout.flowsToRead())
}

// Savings compares a layout plan with today's layout, if that is known. Neither has to keep the rules.
func (p *Project) Savings(plan *Plan) (s Savings, known bool) {
	if p.Layout == nil || p.Layout.Existing == nil || len(plan.Periods) == 0 {
		return s, false
	}
	p = p.ungrouped()
	study, today := p.Layout, newPeriodCheck(p, p.Layout.Existing, 0, new(Problems))
	for i := range study.Departments {
		d := &study.Departments[i]
		if at := today.sites[d.Name]; at == nil {
			s.Lacking = append(s.Lacking, d.Name)
		} else if study.PlacesPorts() && (!at.input.own || !at.output.own) {
			s.ByCentres = true
		}
	}
	flows := slices.DeleteFunc(study.AllFlows(), func(f Flow) bool { return today.sites[f.From] == nil || today.sites[f.To] == nil })
	if s.ByCentres {
		study.Ports = PortsCentre
		today = newPeriodCheck(p, study.Existing, 0, new(Problems))
	}
	if ways := today.alongAisles(); ways != nil && slices.ContainsFunc(flows, func(f Flow) bool { return f.From != f.To && ways.way(f.From, f.To) == nil }) {
		s.AisleKilometres = p.transport(plan.Periods, flows).Kilometres
		study.Metric, s.ByAxes = Rectilinear, true
	}
	s.Today = p.transport(slices.Repeat([]LayoutPeriod{*study.Existing}, len(plan.Periods)), flows)
	s.Planned, s.Moves = p.transport(plan.Periods, flows), study.Moves(plan.Periods)
	for _, move := range s.Moves {
		s.MoveCost += move.Cost
	}
	return s, true
}

// ungrouped returns the project with a layout study of its own, which has no groups or bays.
func (p *Project) ungrouped() *Project {
	view := *p.ForLayout()
	view.Layout = copyOf(view.Layout)
	view.Layout.Formation, view.Layout.Bays = nil, nil
	return &view
}

func (p *Project) transport(periods []LayoutPeriod, flows []Flow) (t Transport) {
	study := p.Layout
	share := cmp.Or(study.PeriodsPerYear, 1) / float64(len(periods))
	var before *periodCheck
	for i := range periods {
		c := newPeriodCheck(p, &periods[i], i+1, new(Problems))
		c.inherit(before)
		for _, flow := range c.handling(flows).Flows {
			t.Cost += share * flow.Cost
			t.Trips += share * flow.Amount
			t.Kilometres += share * flow.Amount * flow.Distance / 1000
		}
		before = c
	}
	if study.Speed > 0 {
		t.Hours = Some(t.Kilometres / study.Speed)
	}
	if t.Hours.Set && study.HourlyRate > 0 {
		t.Money = Some(t.Hours.Value * study.HourlyRate)
	} else if allCosted(flows) {
		t.Money = Some(t.Cost)
	}
	return t
}

func allCosted(flows []Flow) bool {
	return len(flows) > 0 && !slices.ContainsFunc(flows, func(f Flow) bool { return !f.Cost.Set })
}

func (l *Layout) rated() bool { return l.Speed > 0 && l.HourlyRate > 0 }

func (l *Layout) chargesFromToday() bool {
	return l.Existing != nil && (l.FromExisting || l.PaybackYears > 0)
}

// MoveWeight returns what one unit of a move cost adds to the objective. That is 1 without PaybackYears, and otherwise
// as much transport as costs one unit of money in those years. Flows of unlike cost count at their mean.
func (l *Layout) MoveWeight() float64 {
	if !(l.PaybackYears > 0) {
		return 1
	}
	weight := float64(l.PeriodCount()) / (l.PaybackYears * cmp.Or(l.PeriodsPerYear, 1))
	if !l.rated() {
		return weight
	}
	var trips, weighted float64
	for _, flow := range l.AllFlows() {
		for period := 1; period <= l.PeriodCount(); period++ {
			trips, weighted = trips+flow.Amount.In(period), weighted+flow.Amount.In(period)*flow.Cost.Or(1)
		}
	}
	if weighted > 0 {
		weight *= weighted / trips
	}
	return weight * 1000 * l.Speed / l.HourlyRate
}

// Moves lists who changes place from today's layout, if that is known, and from each period to the next. A machine
// that is turned on the spot has moved only if its clearance or its ports turn with it.
func (l *Layout) Moves(periods []LayoutPeriod) (moves []Move) {
	places := func(period *LayoutPeriod) map[string]PlacedDepartment {
		byName := map[string]PlacedDepartment{}
		for _, placed := range cmp.Or(period, &LayoutPeriod{}).Departments {
			byName[placed.Name] = placed
		}
		return byName
	}
	before := places(l.Existing)
	for t := range periods {
		now := places(&periods[t])
		for i := range l.Departments {
			d := &l.Departments[i]
			was, is := before[d.Name], now[d.Name]
			sided := !d.Clearance.Even() || d.Input.Set || d.Output.Set
			turned := sided && was.Rotation != is.Rotation && d.mayStand(was.Rect, was.Rotation)
			if was.Rect.proper() && is.Rect.proper() && (turned || !was.Rect.same(is.Rect)) {
				moves = append(moves, Move{t + 1, was, is, d.MoveCost.In(t + 1)})
			}
		}
		before = now
	}
	return moves
}

// MovedCount returns how many departments take part in the moves.
func MovedCount(moves []Move) int {
	moved := map[string]bool{}
	for _, move := range moves {
		moved[move.To.Name] = true
	}
	return len(moved)
}
