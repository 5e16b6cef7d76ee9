// Package problem compiles an assembly study once, for every stage of solving: search, bounds, the exact method, the
// MIP model, replanning and simulation. Defaults are filled in, names are resolved, and what no plan can change is
// worked out. The checker shares nothing with it.
package problem

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/rules"
)

// Never is later than any period, and still safe to add to.
const Never = math.MaxInt / 4

// Problem is a compiled study. Nothing in it changes.
type Problem struct {
	Project *model.Project // for the checker and for naming periods
	Floor   *model.Floor
	Goal    model.Objective

	Horizon       int // Never where there is none
	Today         int
	HardDue       bool
	Sequence      model.Sequence // empty where there is none
	Interruptions bool
	WayOut        bool
	HookHeight    float64

	Orders    []*Order // the open ones, as listed
	Sorted    []*Order // the same, each after all that it waits for
	Fills     []*Order // one extra order of each product that fills the hall
	Shapes    []*Shape
	Regions   []*Region
	Resources []*Resource // those that have a limit
	Longest   int         // the duration that the objective compact gives every order
	Rules     Rules       // those that the study uses

	named map[string]*Order
}

// Rules is a set of assembly rules, such as those that a stage supports.
type Rules = rules.Set[*Problem]

// Rule is one of the [Rules].
type Rule = rules.Rule[*Problem]

// Compile compiles the assembly study of a valid project.
func Compile(project *model.Project) *Problem {
	study := project.Assembly
	p := &Problem{
		Project: project, Floor: &project.Floor, Goal: project.Goal(model.StudyAssembly), Horizon: Never, Today: study.Today,
		HardDue: study.HardDue, Interruptions: study.Interruptions, WayOut: study.WayOut, HookHeight: study.HookHeight,
	}
	if study.Horizon > 0 {
		p.Horizon = study.Horizon
	}
	if study.Sequence != model.SequenceNone {
		p.Sequence = study.Sequence
	}
	for i, product := range project.OwnProducts() {
		if source := &study.Orders[i]; source.Open() {
			o := p.newOrder(source, product)
			o.Index, o.Listed = len(p.Orders), i
			p.Orders, p.Longest = append(p.Orders, o), max(p.Longest, o.Length)
		}
	}
	for i := range study.Products {
		if product := &study.Products[i]; product.Fill && p.Goal == model.Output && study.Horizon > 0 {
			source := &model.Order{Product: product.Name}
			p.Fills = append(p.Fills, p.newOrder(source, project.OwnProduct(source)))
		}
	}
	p.link()
	p.compileResources()
	p.compileShapes()
	p.Rules = All.Used(p)
	return p
}

// OrderOf returns the open order, or the extra one, that a planned order stands for; or nil.
func (p *Problem) OrderOf(planned *model.PlannedOrder) *Order {
	fill := slices.IndexFunc(p.Fills, func(o *Order) bool { return o.Source.Product == planned.Product })
	if o := p.named[planned.ID]; o != nil || fill < 0 {
		return o
	}
	return p.Fills[fill]
}

// Uses reports whether the study asks for a rule.
func (p *Problem) Uses(rule *Rule) bool { return slices.Contains(p.Rules, rule) }

// Cost is what an order adds to the objective, turned so that less is better. Makespan is no sum, and gives 0.
func (p *Problem) Cost(o *Order, start, end int) float64 {
	switch p.Goal {
	case model.Compact:
		return o.Weight * sumOfRange(start, end+p.Longest-o.Length)
	case model.Tardiness:
		return o.Weight * float64(max(0, end-o.Due))
	case model.JustInTime:
		return o.Weight*float64(max(0, end-o.Due)) + o.EarlyRate*float64(max(0, o.Due-end))
	case model.Deviation:
		return o.Weight * sumOfRange(max(1, start-o.Due), end-o.Due)
	case model.Output:
		return -o.Weight
	}
	return 0
}

func sumOfRange(first, last int) float64 {
	if last < first {
		return 0
	}
	return float64(first+last) * float64(last-first+1) / 2
}

// Turned converts between an objective and a cost, of which less is better.
func (p *Problem) Turned(value float64) float64 {
	if p.Goal == model.Output {
		return 0 - value
	}
	return value
}

// LoneCost returns the least cost that an order can have, whatever the others do.
func (p *Problem) LoneCost(o *Order) float64 {
	if o.Pin != nil {
		return p.Cost(o, o.Pin.Start(), o.Pin.End)
	}
	if o.EarlyRate > 0 && o.Due > o.FirstEnd {
		return p.Cost(o, o.Earliest, max(o.FirstEnd, min(o.Due, o.Deadline)))
	}
	return p.Cost(o, o.Earliest, o.FirstEnd)
}

// Turn returns the period by which a sequence ranks an order.
func (p *Problem) Turn(start, end int) int {
	if p.Sequence == model.SequenceFinish {
		return end
	}
	return start
}
