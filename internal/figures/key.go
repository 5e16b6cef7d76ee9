package figures

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Figure is a named value.
type Figure struct {
	Name  string
	Value Value
	idle  bool // it says nothing about this plan
}

func always(name string, value Value) Figure { return Figure{Name: name, Value: value} }

func when(applies bool, name string, value Value) Figure { return Figure{name, value, !applies} }

func telling(list ...Figure) []Figure {
	return slices.DeleteFunc(list, func(f Figure) bool { return f.idle })
}

var unknown = words("–")

// Headline says what the plan was made for.
func (r *Result) Headline() string {
	headline := r.goal().Title()
	if r.Plan.Reserved {
		headline = text.T("%s, with reserved areas", headline)
	}
	if r.Project.Scenario != "" {
		headline = text.T("%s, in the scenario %s", headline, text.Quote(r.Project.Scenario))
	}
	return headline
}

// KeyFigures lists those of the plan's figures that apply.
func (r *Result) KeyFigures() []Figure {
	if r.Plan.Study == model.StudyLayout {
		return r.layoutFigures()
	}
	return telling(r.assemblyFigures()...)
}

// Beside returns the key figures that apply to either of two assembly plans, and the other's values of them.
func (r *Result) Beside(other *Result) (own []Figure, others []Value) {
	theirs := other.assemblyFigures()
	for i, figure := range r.assemblyFigures() {
		if figure.Value.Unit == Day || figure.idle && theirs[i].idle { // the period above a date is enough, and narrower
			continue
		}
		if r.goal() != other.goal() && i < scoreFigures {
			theirs[i].Value = unknown
		}
		own, others = append(own, figure), append(others, theirs[i].Value)
	}
	return own, others
}

func scoreName(goal model.Objective) string {
	switch goal {
	case model.Makespan:
		return text.T("Length of the plan")
	case model.Tardiness:
		return text.T("Weighted delay")
	case model.Deviation:
		return text.T("Delay score")
	case model.Output:
		return text.T("Weighted output")
	case model.JustInTime:
		return text.T("Just-in-time score")
	}
	return text.T("Build-early score")
}

// proof says how good the plan is known to be.
func (r *Result) proof() []Figure {
	bound, gap, quality := unknown, unknown, unknown
	size, useful := r.Plan.UsefulGap()
	proven, bounded := r.Plan.Status == model.Optimal, useful && r.trusted()
	if bounded {
		bound, gap = amount(r.Plan.Bound.Value), share(math.Ceil(1000*size)/1000)
	}
	if r.trusted() {
		if quality = words(text.T("best found")); proven {
			quality = words(text.T("optimal")).toned(Good, true)
		}
	}
	return []Figure{when(bounded && !proven, text.T("Proven bound"), bound), when(bounded && !proven, text.T("Gap to the bound"), gap),
		when(r.trusted(), text.T("Quality"), quality)}
}

// scoreFigures is how many of the first figures of an assembly plan are in the terms of its objective.
const scoreFigures = 2

func (r *Result) assemblyFigures() []Figure {
	f, unit := r.Report.Assembly, r.PeriodWords()
	holds := slices.ContainsFunc(r.Stays, func(s model.Stay) bool { return s.Order.Hold })
	inTime := r.goal() == model.JustInTime
	return slices.Concat([]Figure{always(scoreName(r.goal()), amount(r.Report.Objective))}, r.proof(), []Figure{
		always(unit.Last, count(f.LastPeriod)),
		when(r.Timeline.HasDates(), text.T("Finished on"), r.end(f.LastPeriod).day()),
		when(r.UsesFloor(), text.T("Floor utilisation"), share(f.Utilisation)),
		always(text.T("Orders planned"), count(f.PlannedOrders)),
		when(f.LeftOut > 0, text.T("Orders left out"), count(f.LeftOut)),
		always(text.T("Late orders"), count(f.LateOrders).toned(Bad, f.LateOrders > 0)),
		when(f.TotalDelay > 0, unit.TotalDelay, count(f.TotalDelay)),
		when(inTime || holds && f.Earliness > 0, unit.Earliness, count(f.Earliness)),
		when(holds, unit.Held, count(f.Held)),
		when(r.UsesFloor(), text.T("Most orders at once"), count(f.MostAtOnce)),
		when(f.Moves > 0, text.T("Relocations"), count(f.Moves)),
		when(f.Waiting > 0, unit.Waiting, count(f.Waiting)),
	})
}

// transportCost includes the part inside groups or bays.
func (r *Result) transportCost() float64 { return r.Report.Layout.Handling + r.Report.Layout.InnerCost }

func (r *Result) rulesFigure() Figure {
	if broken := len(r.Report.Violations); broken > 0 {
		return always(text.T("Rules"), words(text.T("%d broken", broken)).toned(Bad, true))
	}
	return always(text.T("Rules"), words(text.T("all kept")))
}

func (r *Result) layoutFigures() []Figure {
	f, moves, groups := r.Report.Layout, len(r.moves()), len(r.groups())
	_, compared := r.Savings()
	moving := !compared && len(f.Periods) > 1
	within := text.N(groups, "Of it within %d group", "Of it within %d groups", groups)
	if r.inBays() {
		within = text.N(groups, "Of it within %d bay", "Of it within %d bays", groups)
	}
	var proof []Figure
	if r.Plan.Status != "" { // today's layout claims nothing
		proof = r.proof()
	}
	smallest := r.goal() == model.Envelope
	return telling(slices.Concat([]Figure{
		always(r.measuredName(), amount(r.transportCost())),
		when(groups > 0, within, amount(f.InnerCost)),
		when(moving, text.N(moves, "Cost of %d move", "Cost of %d moves", moves), amount(f.MoveCost)),
		when(moving, r.totalName(), amount(r.transportCost()+f.MoveCost)),
	}, r.transportFigures(), r.savingFigures(), []Figure{
		when(smallest || !compared, text.T("Enclosing rectangle"), Size(f.Envelope)),
		when(smallest, text.T("Its area (m²)"), amount(f.Envelope.W*f.Envelope.H)),
		r.closenessFigure(),
		r.rulesFigure(),
	}, proof)...)
}

// StudyFigures stands in for the key figures of a layout study that has no plan.
func StudyFigures(study *model.Layout) []Figure {
	return []Figure{always(text.T("Departments"), count(len(study.Departments))), always(text.T("Flows"), count(len(study.AllFlows())))}
}

// Against says in a few sentences how an assembly plan differs from another.
func (r *Result) Against(other *Result) (sentences []string) {
	differ := func(by float64, more, less string) {
		if by > 0 {
			sentences = append(sentences, more)
		} else if by < 0 {
			sentences = append(sentences, less)
		}
	}
	own, theirs := r.Report.Assembly, other.Report.Assembly
	built, ends, late := own.PlannedOrders-theirs.PlannedOrders, own.LastPeriod-theirs.LastPeriod, own.TotalDelay-theirs.TotalDelay
	orders, span := max(built, -built), func(by int) text.Message { return text.Unit(r.Timeline.Unit()).Count(max(by, -by)) }
	differ(float64(built), text.N(orders, "It builds %d order more.", "It builds %d orders more.", orders),
		text.N(orders, "It builds %d order fewer.", "It builds %d orders fewer.", orders))
	differ(float64(ends), text.T("It finishes %s later.", span(ends)),
		text.T("It finishes %s (%s) earlier.", span(ends), text.Percent(float64(-ends)/float64(max(1, theirs.LastPeriod)))))
	differ(float64(late), text.T("It has %s more delay.", span(late)), text.T("It has %s less delay.", span(late)))
	if len(sentences) == 0 {
		later := math.Round(10*(r.meanEnd()-other.meanEnd())) / 10
		by, unit := text.Number(math.Abs(later)), text.Unit(r.Timeline.Unit()).Many
		differ(later, text.T("It finishes the average order %s %s later.", by, unit), text.T("It finishes the average order %s %s earlier.", by, unit))
	}
	return sentences
}

func (r *Result) meanEnd() float64 {
	sum := lists.SumOf(r.Stays, func(stay model.Stay) int { return stay.Planned.End })
	return float64(sum) / float64(max(1, len(r.Stays)))
}
