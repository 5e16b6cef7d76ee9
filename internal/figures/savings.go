package figures

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Savings sets a layout against today's, where that is known. It is worked out once.
func (r *Result) Savings() (model.Savings, bool) {
	if r.savings == nil {
		s, known := r.Project.Savings(r.Plan)
		r.savings, r.compared = &s, known
	}
	return *r.savings, r.compared
}

// yearly rounds what is large to a whole number, as nobody signs for the decimals.
func yearly(number float64) Value {
	switch size := math.Abs(number); {
	case size >= 100:
		number = math.Round(number)
	case size >= 10:
		number = math.Round(10*number) / 10
	}
	return amount(number)
}

// shownPair rounds two numbers alike, so that their difference is that of what is shown.
func shownPair(today, planned float64) (float64, float64) {
	if max(today, planned) < 100 {
		return today, planned
	}
	return math.Round(today), math.Round(planned)
}

func shownSaving(s model.Savings) float64 {
	today, planned := shownPair(s.Today.Money.Value, s.Planned.Money.Value)
	return today - planned
}

// transportFigures tells a year's transport, in a study whose amounts can be taken for trips.
func (r *Result) transportFigures() []Figure {
	study := r.study()
	lots := slices.ContainsFunc(study.Routings, func(routing model.Routing) bool { return routing.Lot > 0 })
	if !lots && study.Speed == 0 && study.PeriodsPerYear == 0 {
		return nil
	}
	s, compared := r.Savings()
	if compared { // one plan has one figure a year
		r.transport = &s.Planned
	} else if r.transport == nil {
		r.transport = new(r.Project.Transport(r.Plan))
	}
	t := r.transport
	return []Figure{always(kilometresName(s), yearly(t.Kilometres)), when(t.Hours.Set, text.T("Hours a year"), yearly(t.Hours.Value)),
		when(t.Hours.Set && study.HourlyRate > 0, text.T("Money a year"), yearly(t.Money.Value))}
}

// savingFigures says what a layout gains against today's, and what it takes to get there. The moves are paid once
// and the transport every year, so the two are never added up.
func (r *Result) savingFigures() []Figure {
	s, known := r.Savings()
	if !known {
		return nil
	}
	money, priced := s.Money()
	gains := s.Share() > 0 && len(r.Report.Violations) == 0
	part, saved := always(text.T("Transport saved"), share(s.Share()).toned(Good, gains)), when(priced, text.T("Saved a year"), yearly(shownSaving(s)).toned(Good, gains))
	if s.Share() < 0 {
		part = always(text.T("More transport"), share(-s.Share()).toned(Bad, true))
	}
	if saved.Value.Number < 0 {
		saved.Name, saved.Value = text.T("Extra cost a year"), yearly(-shownSaving(s)).toned(Bad, true)
	}
	years, back := r.study().PaybackYears, words(text.T("needs speed and rate"))
	if priced {
		back = payback(s.MoveCost, money)
	}
	return telling(part, saved, always(text.T("Moved"), words(text.T("%d of %d", model.MovedCount(s.Moves), len(r.study().Departments)))),
		when(s.MoveCost > 0, text.T("Cost of moves, once"), yearly(s.MoveCost)), when(s.MoveCost > 0, text.T("Payback"), back),
		when(priced && years > 0, text.T("Net gain by year %s", amount(years)), yearly(years*shownSaving(s)-s.MoveCost)))
}

// Verdict returns the few key figures of a layout that a decision rests on.
func (r *Result) Verdict() []Figure {
	return telling(append(r.savingFigures(), r.closenessFigure(), r.rulesFigure())...)
}

func payback(cost, saved float64) Value {
	years, pays := model.Savings{Today: model.Transport{Money: model.Some(saved)}, MoveCost: cost}.Payback()
	months := int(math.Ceil(12 * years))
	switch {
	case !pays:
		return words(text.T("never")).toned(Bad, true)
	case months <= 12:
		return words(text.N(months, "%d month", "%d months", months))
	}
	return words(text.T("%s years", text.Rounded(years, 1)))
}

// BeforeAndAfter lists a year's transport in today's layout and in this one.
func (r *Result) BeforeAndAfter() Table {
	s, known := r.Savings()
	if !known {
		return Table{}
	}
	type measure struct {
		name           string
		today, planned float64
	}
	rows := []measure{{text.T("Trips"), s.Today.Trips, s.Planned.Trips}, {text.T("Kilometres"), s.Today.Kilometres, s.Planned.Kilometres}}
	if s.Today.Hours.Set {
		rows = append(rows, measure{text.T("Hours"), s.Today.Hours.Value, s.Planned.Hours.Value})
	}
	if s.Today.Money.Set {
		rows = append(rows, measure{text.T("Money"), s.Today.Money.Value, s.Planned.Money.Value})
	} else if math.Abs(s.Today.Cost-1000*s.Today.Kilometres) > 1e-6*s.Today.Cost { // some flows weigh more than others
		rows = append(rows, measure{r.transportName(), s.Today.Cost, s.Planned.Cost})
	}
	for i, m := range rows {
		rows[i].today, rows[i].planned = shownPair(m.today, m.planned)
	}
	l := list(text.T("Before and after"), "", rows)
	unit := Count
	if l.any(func(m measure) bool { return m.today != math.Round(m.today) || m.planned != math.Round(m.planned) }) {
		unit = Amount
	}
	l.words(text.T("A year"), func(m measure) string { return m.name })
	l.add(text.T("Today"), unit, func(m measure) Value { return yearly(m.today) })
	l.add(text.T("Planned"), unit, func(m measure) Value { return yearly(m.planned) })
	l.add(text.T("Saved"), unit, func(m measure) Value {
		return yearly(m.today - m.planned).only(math.Abs(m.today-m.planned) > 1e-9*m.today)
	})
	return l.Table
}

// Conclusion says in a few sentences what the layout brings.
func (r *Result) Conclusion() (sentences []string) {
	s, known := r.Savings()
	if !known {
		return nil
	}
	moved, all := model.MovedCount(s.Moves), len(r.study().Departments)
	from, to := yearly(s.Today.Kilometres), yearly(s.Planned.Kilometres)
	switch {
	case s.Share() > 0:
		sentences = append(sentences, text.T("With %d of %d moved, transport falls by %s, from %s to %s km a year.", moved, all, share(s.Share()), from, to))
	case s.Share() < 0:
		sentences = append(sentences, text.T("With %d of %d moved, transport rises by %s, from %s to %s km a year.", moved, all, share(-s.Share()), from, to))
	default:
		sentences = append(sentences, text.T("With %d of %d moved, transport stays at %s km a year.", moved, all, from))
	}
	if s.ByAxes {
		sentences = append(sentences, text.T("That is at right angles; along the planned aisles it is %s km.", yearly(s.AisleKilometres)))
	}
	money, _ := s.Money()
	switch _, pays := s.Payback(); {
	case pays && s.MoveCost > 0:
		return append(sentences, text.T("That saves %s a year. The moves cost %s once, and pay back in %s.", yearly(shownSaving(s)), yearly(s.MoveCost), payback(s.MoveCost, money)))
	case pays:
		return append(sentences, text.T("That saves %s a year.", yearly(shownSaving(s))))
	case s.MoveCost > 0:
		return append(sentences, text.T("The moves cost %s once.", yearly(s.MoveCost)))
	}
	return sentences
}

// Basis says how the saving is measured, and what it leaves out.
func (r *Result) Basis() (sentences []string) {
	s, known := r.Savings()
	if !known {
		return nil
	}
	study := r.study()
	note := func(applies bool, sentence string) {
		if applies {
			sentences = append(sentences, sentence)
		}
	}
	rated := study.Speed > 0 && study.HourlyRate > 0
	note(rated, text.T("Transport runs at %s km/h and costs %s an hour; empty runs and loading are not counted.", amount(study.Speed), amount(study.HourlyRate)))
	note(!rated && s.Today.Money.Set, text.T("Money is the flows' own cost per metre."))
	note(!s.Today.Money.Set, text.T("Money and payback need a speed and an hourly rate."))
	note(study.PeriodCount() > 1, text.T("A year is the average over all periods."))
	note(study.AisleWidth == 0, text.T("No aisles are planned, so a machine may be walled in, and the saving is on the high side."))
	note(s.ByAxes, text.T("Both layouts are measured at right angles, as today's has no aisles that join everything."))
	note(s.ByCentres, text.T("Both layouts are measured from centre to centre, as today's has no inputs and outputs."))
	note(len(r.groups()) > 0, text.T("Both layouts are measured from machine to machine, whatever their groups or bays."))
	note(len(s.Lacking) > 0, text.T("Not in today's layout, so left out on both sides: %s.", Some(s.Lacking)))
	var free []string
	for _, move := range s.Moves {
		if move.Cost == 0 && !slices.Contains(free, move.To.Name) {
			free = append(free, move.To.Name)
		}
	}
	note(len(free) > 0, text.T("Moved with no move cost given: %s.", Some(free)))
	return sentences
}

// Curve lists the saving against the number of departments moved, where that has been worked out.
func (r *Result) Curve() Table {
	l := list(text.T("Saving by number of moves"), text.T("The best layout that was found with so many moved."), r.Plan.Curve)
	l.count(text.T("Moved"), func(p model.CurvePoint) int { return p.Moved })
	l.add(text.T("Transport saved"), Share, func(p model.CurvePoint) Value { return share(p.Share) })
	priced, costly := l.any(func(p model.CurvePoint) bool { return r.savedAt(p).Set }), l.any(func(p model.CurvePoint) bool { return p.MoveCost > 0 })
	if priced {
		l.add(text.T("Saved a year"), Amount, func(p model.CurvePoint) Value { return yearly(r.savedAt(p).Value) })
	}
	if costly {
		l.add(text.T("Cost of moves"), Amount, func(p model.CurvePoint) Value { return yearly(p.MoveCost) })
	}
	if priced && costly {
		l.add(text.T("Payback"), Amount, func(p model.CurvePoint) Value { return payback(p.MoveCost, r.savedAt(p).Value).only(p.MoveCost > 0) })
	}
	return l.Table
}

// BestPoint returns the row of [Result.Curve] that gains most within the payback time or, without one, pays back
// soonest. It is -1 where none pays.
func (r *Result) BestPoint() int {
	best, most := -1, 0.0
	for i, p := range r.Plan.Curve {
		saved := r.savedAt(p).Value
		merit := r.study().PaybackYears*saved - p.MoveCost
		if r.study().PaybackYears == 0 && p.MoveCost > 0 {
			merit = saved / p.MoveCost
		}
		if merit > most {
			best, most = i, merit
		}
	}
	return best
}

// CurveAdvice says what [Result.BestPoint] is best at, or is empty.
func (r *Result) CurveAdvice() []string {
	best := r.BestPoint()
	if best < 0 {
		return nil
	}
	p := r.Plan.Curve[best]
	if years := r.study().PaybackYears; years > 0 {
		return []string{text.T("Most net gain: %s, with %d moved.", yearly(years*r.savedAt(p).Value-p.MoveCost), p.Moved)}
	}
	return []string{text.T("Quickest payback: %s, with %d moved.", payback(p.MoveCost, r.savedAt(p).Value), p.Moved)}
}

// OwnPoint returns where this layout stands among those of the curve.
func (r *Result) OwnPoint() model.CurvePoint {
	s, _ := r.Savings()
	return model.CurvePoint{Moved: model.MovedCount(s.Moves), Share: s.Share(), MoveCost: s.MoveCost}
}

// savedAt follows the speed and the rate, which may have been entered after the curve was worked out.
func (r *Result) savedAt(p model.CurvePoint) model.Optional[float64] {
	s, known := r.Savings()
	if !known {
		return p.Money
	}
	return model.Optional[float64]{Value: p.Share * s.Today.Money.Value, Set: s.Today.Money.Set}
}

// BeforeAndAfterCaptions returns the kilometres of today's layout and of this one, or nothing.
func (r *Result) BeforeAndAfterCaptions() (today, planned string) {
	s, known := r.Savings()
	if !known {
		return "", ""
	}
	return text.T("%s km a year", yearly(s.Today.Kilometres)), text.T("%s km a year", yearly(s.Planned.Kilometres))
}
