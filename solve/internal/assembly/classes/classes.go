// Package classes merges the orders of a study that can stand in for each other, and sets pinned orders apart. The
// bounds, the exact method and the MIP model count such orders instead of naming them. All three minimise a cost; see
// [problem.Problem.Turned].
package classes

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// merging lists the rules under which orders with equal [Terms] are interchangeable.
var merging = problem.Common(problem.Sequence, problem.Interruptions, problem.Earliness, problem.WayOut, problem.WayToDoor,
	problem.StepZones, problem.AsFound, problem.Underway, problem.Links, problem.Holding, problem.Resources)

// Study is a problem with its orders in classes.
type Study struct {
	*problem.Problem
	poses.Grid
	Kinds      []*Kind
	Classes    []*Class
	PinnedCost float64
	Obstacles  func() []poses.Obstacle
	// Settled is the last period with a release, a closure, a pin, a change of capacity or a due date that rewards
	// waiting. All periods after it are alike.
	Settled int
	classOf []*Class // by the order's index
}

// Kind is a shape with one list of durations and needs.
type Kind struct {
	*problem.Shape
	Number    int
	Durations []int
	Offsets   []int // periods from the start to each step, and last to the period after the end
	Needs     []problem.Need
	Waits     bool // it may stay in a step beyond its duration
	Underway  bool
}

// Steps returns the number of steps.
func (k *Kind) Steps() int { return len(k.Durations) }

// Length returns the periods of all steps together.
func (k *Kind) Length() int { return k.Offsets[k.Steps()] }

// Class is a set of orders that can stand in for each other.
type Class struct {
	Terms
	Number int
	Orders []*problem.Order // none for the extra orders of a product that fills the hall
	Sample *problem.Order   // one of them
	Count  int
	// Endless marks a count that no plan can exceed, so that it need not be counted down.
	Endless bool
}

// Terms is everything that tells orders apart, as far as the objective cares.
type Terms struct {
	Kind               *Kind
	Weight, EarlyRate  float64
	Due, HeldTo        int
	Release, LastStart int
	FirstEnd, Deadline int
	Optional           bool
	// Chain numbers the runs of orders that keep their sequence among themselves; 0 is outside any sequence.
	Chain int
	alone *problem.Order // an order that is like no other
}

// New sorts the orders of a study into classes.
func New(p *problem.Problem) *Study {
	s := &Study{Problem: p, Grid: poses.NewGrid(p.Floor), classOf: make([]*Class, len(p.Orders))}
	s.Obstacles = sync.OnceValue(func() []poses.Obstacle { return poses.Obstacles(p) })
	kinds, list := map[string]*Kind{}, make([]Terms, len(p.Orders))
	for i, o := range p.Orders {
		list[i] = s.termsOf(o, kinds)
	}
	s.applySequence(list)
	s.merge(list)
	if p.Sequence == "" {
		slices.SortStableFunc(s.Classes, byUrgency)
	}
	for _, o := range p.Fills {
		s.addFill(o, s.termsOf(o, kinds))
	}
	for i, c := range s.Classes {
		c.Number = i
	}
	for _, closure := range p.Floor.Closures {
		s.Settled = max(s.Settled, closure.To)
	}
	for _, r := range p.Resources {
		s.Settled = max(s.Settled, r.SteadyFrom())
	}
	return s
}

func byUrgency(a, b *Class) int {
	return cmp.Or(a.Release-b.Release, a.Deadline-b.Deadline, a.Due-b.Due, cmp.Compare(b.Weight, a.Weight))
}

// ClassOf returns the class of a listed order, or nil if it is pinned.
func (s *Study) ClassOf(o *problem.Order) *Class { return s.classOf[o.Index] }

// ShapesToPlace returns the shape of each class.
func (s *Study) ShapesToPlace() (shapes []*problem.Shape) {
	for _, c := range s.Classes {
		shapes = append(shapes, c.Kind.Shape)
	}
	return shapes
}

func (s *Study) kindOf(o *problem.Order, known map[string]*Kind) *Kind {
	underway := o.Started && o.Pin == nil
	key := fmt.Sprint(o.Shape.Index, o.Offsets, underway)
	for _, need := range o.Needs {
		key += fmt.Sprint(" ", need.Resource.Index, need.Step, need.Amount)
	}
	if known[key] == nil {
		k := &Kind{Shape: o.Shape, Number: len(s.Kinds), Offsets: o.Offsets, Needs: o.Needs, Waits: s.Interruptions || underway, Underway: underway}
		for step := range o.Steps() {
			k.Durations = append(k.Durations, o.Duration(step))
		}
		known[key], s.Kinds = k, append(s.Kinds, k)
	}
	return known[key]
}

func (s *Study) termsOf(o *problem.Order, kinds map[string]*Kind) Terms {
	t := Terms{Kind: s.kindOf(o, kinds), Weight: o.Weight, EarlyRate: o.EarlyRate, Due: o.Due, HeldTo: o.HeldTo(),
		Release: o.Earliest, LastStart: problem.Never, Deadline: o.LastEnd, Optional: o.Optional}
	if o.FirstEnd >= o.Earliest+o.Length {
		t.FirstEnd = o.FirstEnd
	}
	if o.Started || len(o.Before)+len(o.After) > 0 || !merging.Supports(s.Rules) {
		t.alone = o
	}
	if s.Goal == model.Makespan {
		t.Weight = 1
	}
	if s.Goal == model.Makespan || s.Goal == model.Compact || s.Goal == model.Output {
		t.Due = problem.Never
	}
	return t
}

// applySequence cuts the list into chains at each order that is pinned or has begun, whose turn becomes a limit for
// its neighbours.
func (s *Study) applySequence(list []Terms) {
	if s.Sequence == "" {
		return
	}
	chain, after := 1, 0
	for i, o := range s.Orders {
		if o.Pin != nil || o.Started {
			chain, after = chain+1, s.Turn(o.Earliest, o.FirstEnd)
		} else if list[i].Chain = chain; s.Sequence == model.SequenceStart {
			list[i].Release = max(list[i].Release, after)
		} else {
			list[i].FirstEnd = max(list[i].FirstEnd, after)
		}
	}
	before := problem.Never
	for i, o := range slices.Backward(s.Orders) {
		switch {
		case o.Started:
			before = problem.Never
		case o.Pin != nil:
			before = s.Turn(o.Earliest, o.FirstEnd)
		case s.Sequence == model.SequenceStart:
			list[i].LastStart = before
		default:
			list[i].Deadline = min(list[i].Deadline, before)
		}
	}
}

// merge joins orders with equal terms; in a sequence only neighbours.
func (s *Study) merge(list []Terms) {
	known := map[Terms]*Class{}
	for i, o := range s.Orders {
		if o.Pin != nil {
			s.PinnedCost, s.Settled = s.Join(s.PinnedCost, s.cost(o, o.Pin.Start(), o.Pin.End)), max(s.Settled, o.Pin.End)
			continue
		}
		c := known[list[i]]
		if c == nil || s.Sequence != "" && c != s.Classes[len(s.Classes)-1] {
			c = s.addClass(o, list[i])
			known[list[i]] = c
		}
		c.Orders, c.Count, s.classOf[i] = append(c.Orders, o), c.Count+1, c
	}
}

func (s *Study) addClass(sample *problem.Order, t Terms) *Class {
	if !t.Kind.Waits {
		t.Release = max(t.Release, t.FirstEnd-t.Kind.Length()+1)
	}
	if t.Deadline < problem.Never {
		t.LastStart = min(t.LastStart, t.Deadline-t.Kind.Length()+1)
	}
	if s.Settled = max(s.Settled, t.Release, t.FirstEnd); t.EarlyRate > 0 {
		s.Settled = max(s.Settled, t.Due)
	}
	c := &Class{Terms: t, Sample: sample}
	s.Classes = append(s.Classes, c)
	return c
}

// addFill adds as many extra orders of a filling product as the floor's area could hold.
func (s *Study) addFill(sample *problem.Order, t Terms) {
	c, need := s.addClass(sample, t), 0
	for step, duration := range c.Kind.Durations {
		for a := range c.Kind.Product.Areas {
			need += duration * poses.LeastCells(&c.Kind.Product.Areas[a], step, 0)
		}
	}
	c.Count, c.Endless = s.CountCells(model.Free)*max(0, c.Deadline-c.Release+1)/max(1, need), need > 0
}

// Precedes reports whether the orders of class a take their turn no later than those of class b.
func (s *Study) Precedes(a, b int) bool {
	return a < b && s.Classes[a].Chain != 0 && s.Classes[a].Chain == s.Classes[b].Chain
}

// EarliestEnd returns the first period in which an order can end if it starts in period from or later.
func (t *Terms) EarliestEnd(from int) int {
	return max(max(from, t.Release)+t.Kind.Length()-1, t.FirstEnd)
}

// SerialEnd is a period by which some optimal plan ends, unless orders are held. Once all periods are alike, one in
// which no order makes progress and no link's gap runs can be cut out of a plan at no cost.
func (s *Study) SerialEnd() int {
	end := s.Settled
	for _, c := range s.Classes {
		gap := 0
		for _, link := range c.Sample.Before {
			gap += max(0, link.Gap)
		}
		end = min(problem.Never-1, end+c.Count*c.Kind.Length()+gap)
	}
	return min(end, s.Horizon)
}
