package proof

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

// formulation is the time-indexed model. The paper has one binary variable for each product, area, step,
// orientation, period and position. Here a fixed area has variables only for when it begins a step in a pose, of
// which the paper's are sums, and identical orders are counted instead of named.
type formulation struct {
	*instance
	model  *mip.Model
	last   int
	groups []*group
}

// group is a number of orders of one class that share their variables.
type group struct {
	class  *class
	count  int
	layers []*layer
	span   int      // how many periods it can start in
	timing flow     // of the orders as a whole
	fixed  [][]flow // per fixed area and pose
	// moving has, per movable area, step and period from the step's first, a variable for each pose that suits.
	moving [][][]map[int]mip.Var
}

// flow counts the orders that begin each step, and last those that have left, by their delay: the periods since the
// first in which that is possible. Without interruptions all steps have the same variables.
type flow struct {
	begins  [][]mip.Var
	waiting [][]mip.Var // per step: those that could have gone on with this delay but have not; nil without interruptions
}

func (in *instance) newFormulation(layers [][]*layer, last int) (*formulation, error) {
	f := &formulation{instance: in, model: mip.New("assembly"), last: last}
	var variables, entries float64
	for _, c := range in.classes {
		g := group{class: c, count: 1, layers: layers[c.kind.index]}
		g.span = max(0, min(last, c.deadline)-c.release-c.kind.length()+2)
		if in.canShare(g.layers) {
			g.count = max(1, c.count)
		}
		v, e := f.sizeOf(&g)
		variables, entries = variables+v*float64(c.count/g.count), entries+e*float64(c.count/g.count)
		for i := 0; i < c.count/g.count && variables <= mip.MaxVariables; i++ {
			f.groups = append(f.groups, new(g))
		}
	}
	if err := mip.TooLarge(int(min(variables, math.MaxInt/2)), int(min(entries, math.MaxInt/2))); err != nil {
		return nil, err
	}
	for _, g := range f.groups {
		f.addTiming(g)
		f.addAreas(g)
		f.addTies(g)
	}
	f.addObjective()
	f.addSequence()
	f.addFloor()
	return f, nil
}

// canShare reports whether any solution that counts such orders can be split into single orders again. It cannot
// where a rule asks whose area is whose.
func (in *instance) canShare(layers []*layer) bool {
	fixed := 0
	for _, l := range layers {
		if l.linked || len(layers) > 1 && l.area.Clearance > 0 {
			return false
		}
		if !l.movable {
			fixed++
		}
	}
	return fixed <= 1 || !in.study.Interruptions
}

// sizeOf estimates a group's variables and coefficients before any is made.
func (f *formulation) sizeOf(g *group) (variables, entries float64) {
	k, span := g.class.kind, float64(g.span)
	perFlow := span
	if f.study.Interruptions {
		perFlow *= float64(2*k.steps() + 1)
	}
	variables = 1 + perFlow
	for _, l := range g.layers {
		if len(l.poses) == 0 {
			continue
		}
		poses, shape := float64(len(l.poses)), l.poses[0].form
		if !l.movable {
			variables += poses * perFlow
		}
		for step, duration := range k.durations {
			uses := poses * span * float64(duration)
			if l.movable {
				uses = poses * (span + float64(duration) - 1)
				variables += uses
			}
			cells := 1 + len(shape.fill[step]) + len(shape.margin[step])
			if l.area.Within.Set {
				cells += len(g.layers[0].poses) / 2
			}
			entries += uses * float64(cells)
		}
	}
	if body := g.layers[0]; f.study.WayOut && len(body.poses) > 0 {
		slides := span * float64(len(turnsOf(k.product, body.area))*f.width*f.height*len(neighbours))
		variables, entries = variables+slides, entries+slides*float64(2+len(body.poses[0].form.finished()))
	}
	return variables, entries
}

func (f *formulation) newFlow(g *group) flow {
	counts := func() []mip.Var {
		list := make([]mip.Var, g.span)
		for delay := range list {
			list[delay] = f.model.Integer(0, float64(g.count), 0)
		}
		return list
	}
	w := flow{begins: [][]mip.Var{counts()}}
	for step := range g.class.kind.steps() {
		if !f.study.Interruptions {
			w.begins = append(w.begins, w.begins[0])
			continue
		}
		w.begins, w.waiting = append(w.begins, counts()), append(w.waiting, nil)
		for delay := range g.span {
			row := []mip.Term{plus(w.begins[step][delay]), minus(w.begins[step+1][delay])}
			if delay > 0 {
				row = append(row, plus(w.waiting[step][delay-1]))
			}
			if delay < g.span-1 {
				w.waiting[step] = append(w.waiting[step], f.model.Continuous(0, float64(g.count), 0))
				row = append(row, minus(w.waiting[step][delay]))
			}
			f.model.Add(row, mip.Equal, 0)
		}
	}
	return w
}

func plus(v mip.Var) mip.Term  { return mip.Term{Var: v, Coef: 1} }
func minus(v mip.Var) mip.Term { return mip.Term{Var: v, Coef: -1} }

// firstPeriod returns the first period in which a step can begin.
func (g *group) firstPeriod(step int) int { return g.class.release + g.class.kind.offsets[step] }

// periods returns in how many periods, from its first, a step can run.
func (g *group) periods(step int) int {
	if g.span == 0 {
		return 0
	}
	return g.span + g.class.kind.durations[step] - 1
}

// inStep appends the number of a flow's orders that are in a step in a period, times a factor.
func (g *group) inStep(row []mip.Term, w flow, step, period int, factor float64) []mip.Term {
	delay, duration := period-g.firstPeriod(step), g.class.kind.durations[step]
	for d := max(0, delay-duration+1); d <= min(delay, g.span-1); d++ {
		row = append(row, mip.Term{Var: w.begins[step][d], Coef: factor})
	}
	if d := delay - duration; w.waiting != nil && d >= 0 && d < len(w.waiting[step]) {
		row = append(row, mip.Term{Var: w.waiting[step][d], Coef: factor})
	}
	return row
}

// inPose appends the paper's variable: whether an area stands in a pose in a step and period, times a factor.
func (g *group) inPose(row []mip.Term, area, pose, step, period int, factor float64) []mip.Term {
	if !g.layers[area].movable {
		return g.inStep(row, g.fixed[area][pose], step, period, factor)
	}
	if delay := period - g.firstPeriod(step); delay >= 0 && delay < g.periods(step) {
		if v, suits := g.moving[area][step][delay][pose]; suits {
			row = append(row, mip.Term{Var: v, Coef: factor})
		}
	}
	return row
}

// addTiming has every order built once, inside its window: the paper's constraints (2), (7), (8) and (11).
func (f *formulation) addTiming(g *group) {
	g.timing = f.newFlow(g)
	c := g.class
	var starts, barred []mip.Term
	for delay := range g.span {
		starts = append(starts, plus(g.timing.begins[0][delay]))
		if c.release+delay > c.lastStart {
			barred = append(barred, plus(g.timing.begins[0][delay]))
		}
		if end, leaves := g.leaving(delay); end < c.firstEnd {
			barred = append(barred, plus(leaves))
		}
	}
	if f.optional() {
		starts = append(starts, plus(f.model.Continuous(0, float64(g.count), 0)))
	}
	f.model.Add(starts, mip.Equal, float64(g.count))
	if len(barred) > 0 {
		f.model.Add(barred, mip.AtMost, 0)
	}
}

// leaving returns the end of the orders that leave with a delay, and their number.
func (g *group) leaving(delay int) (end int, count mip.Var) {
	steps := g.class.kind.steps()
	return g.firstPeriod(steps) + delay - 1, g.timing.begins[steps][delay]
}

// addAreas gives each area one pose while its order is in the hall: the paper's (4), (5), (6) and (9).
func (f *formulation) addAreas(g *group) {
	g.fixed, g.moving = make([][]flow, len(g.layers)), make([][][]map[int]mip.Var, len(g.layers))
	for a, l := range g.layers {
		if l.movable {
			f.addMovable(g, a)
			continue
		}
		for range l.poses {
			g.fixed[a] = append(g.fixed[a], f.newFlow(g))
		}
		for step := 0; step == 0 || f.study.Interruptions && step <= g.class.kind.steps(); step++ {
			for delay := range g.span {
				row := []mip.Term{minus(g.timing.begins[step][delay])}
				for _, w := range g.fixed[a] {
					row = append(row, plus(w.begins[step][delay]))
				}
				f.model.Add(row, mip.Equal, 0)
			}
		}
	}
}

func (f *formulation) addMovable(g *group, area int) {
	for step, valid := range g.layers[area].valid {
		periods := make([]map[int]mip.Var, g.periods(step))
		for delay := range periods {
			periods[delay] = map[int]mip.Var{}
			row := g.inStep(nil, g.timing, step, g.firstPeriod(step)+delay, -1)
			for pose := valid.next(0); pose >= 0; pose = valid.next(pose + 1) {
				periods[delay][pose] = f.model.Integer(0, float64(g.count), 0)
				row = append(row, plus(periods[delay][pose]))
			}
			f.model.Add(row, mip.Equal, 0)
		}
		g.moving[area] = append(g.moving[area], periods)
	}
}

// addTies lets the first area take a pose only together with a fitting pose of each area attached or kept near.
func (f *formulation) addTies(g *group) {
	body := g.layers[0]
	var row []mip.Term
	for a, l := range g.layers {
		for step := 0; step < len(l.valid) && l.tied(); step++ {
			for period := g.firstPeriod(step); period < g.firstPeriod(step)+g.periods(step); period++ {
				for lead := body.valid[step].next(0); lead >= 0; lead = body.valid[step].next(lead + 1) {
					row = g.inPose(row[:0], 0, lead, step, period, 1)
					partners := l.partnersOf(body, lead, step)
					for pose := partners.next(0); pose >= 0; pose = partners.next(pose + 1) {
						row = g.inPose(row, a, pose, step, period, -1)
					}
					f.model.Add(row, mip.AtMost, 0)
				}
			}
		}
	}
}

// addObjective covers the paper's (13), (14) and (15), tardiness, and the last period in use.
func (f *formulation) addObjective() {
	f.model.Offset = f.pinnedCost
	if f.goal == model.Makespan {
		f.addMakespan()
		return
	}
	for _, g := range f.groups {
		t := &g.class.terms
		for delay := range g.span {
			// The parts for start and end are each far larger than their sum, so both are measured from the release.
			end, leaves := g.leaving(delay)
			f.model.AddCost(g.timing.begins[0][delay], f.startCost(t, t.release+delay)+f.endCost(t, t.release))
			f.model.AddCost(leaves, f.endCost(t, end)-f.endCost(t, t.release))
		}
	}
}

func (f *formulation) addMakespan() {
	least := int(f.loneCost())
	f.model.Offset = float64(least)
	var used []mip.Var // whether each period after least is in use
	for period := least + 1; period <= f.last; period++ {
		if used = append(used, f.model.Binary(1)); len(used) > 1 {
			f.model.Add([]mip.Term{plus(used[len(used)-1]), minus(used[len(used)-2])}, mip.AtMost, 0)
		}
	}
	for _, g := range f.groups {
		for delay := range g.span {
			if end, leaves := g.leaving(delay); end > least {
				f.model.Add([]mip.Term{plus(leaves), {Var: used[end-least-1], Coef: -float64(g.count)}}, mip.AtMost, 0)
			}
		}
	}
}

// addSequence is the paper's (10). A variable says that the turn has passed to a class or beyond by a period; no
// order of the class before can take its turn after that.
func (f *formulation) addSequence() {
	passed := map[*class][]mip.Var{}
	follower := map[*class]*class{}
	for i, c := range slices.Backward(f.classes) {
		if i == 0 || !f.precedes(i-1, i) {
			continue
		}
		for period := 0; period <= f.last; period++ {
			v := f.model.Binary(0)
			if period > 0 {
				f.model.Add([]mip.Term{plus(passed[c][period-1]), minus(v)}, mip.AtMost, 0)
			}
			if next := follower[c]; next != nil {
				f.model.Add([]mip.Term{plus(passed[next][period]), minus(v)}, mip.AtMost, 0)
			}
			passed[c] = append(passed[c], v)
		}
		follower[f.classes[i-1]] = c
	}
	for _, g := range f.groups {
		count := float64(g.count)
		for delay := range g.span {
			period, turns := g.class.release+delay, g.timing.begins[0][delay]
			if f.study.Sequence == model.SequenceFinish {
				period, turns = g.leaving(delay)
			}
			if own := passed[g.class]; own != nil {
				f.model.Add([]mip.Term{plus(turns), {Var: own[period], Coef: -count}}, mip.AtMost, 0)
			}
			if next := follower[g.class]; next != nil {
				f.model.Add([]mip.Term{plus(turns), {Var: passed[next][period-1], Coef: count}}, mip.AtMost, count)
			}
		}
	}
}
