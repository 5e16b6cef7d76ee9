package mip

import (
	"math"

	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

// Formulation is the time-indexed model. The paper has one binary variable for each product, area, step,
// orientation, period and position. Here a fixed area has variables only for when it begins a step in a pose, of
// which the paper's are sums, and identical orders are counted instead of named.
type Formulation struct {
	*classes.Study
	Model  *mip.Model
	last   int
	groups []*group
}

// group is a number of orders of one class that share their variables.
type group struct {
	class  *classes.Class
	count  int
	layers []*poses.Layer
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

// Formulate builds the model over the periods in which a plan can lie that costs no more than limit.
func Formulate(study *classes.Study, layers [][]*poses.Layer, limit float64) (*Formulation, error) {
	last := lastUseful(study, limit)
	f := &Formulation{Study: study, Model: mip.New("assembly"), last: last}
	var variables, entries float64
	for _, c := range study.Classes {
		g := group{class: c, count: 1, layers: layers[c.Kind.Index]}
		g.span = max(0, min(last, c.Deadline)-c.Release-c.Kind.Length()+2)
		if canShare(study, g.layers) {
			g.count = max(1, c.Count)
		}
		v, e := f.sizeOf(&g)
		variables, entries = variables+v*float64(c.Count/g.count), entries+e*float64(c.Count/g.count)
		for i := 0; i < c.Count/g.count && variables <= mip.MaxVariables; i++ {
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
	f.addLinks()
	f.addResources()
	f.addFloor()
	return f, nil
}

// canShare reports whether any solution that counts such orders can be split into single orders again. It cannot
// where a rule asks whose area is whose.
func canShare(study *classes.Study, layers []*poses.Layer) bool {
	fixed := 0
	for _, l := range layers {
		if l.Linked || len(layers) > 1 && l.Area.Clearance > 0 {
			return false
		}
		if !l.Movable {
			fixed++
		}
	}
	return fixed <= 1 || !study.Interruptions
}

// sizeOf estimates a group's variables and coefficients before any is made.
func (f *Formulation) sizeOf(g *group) (variables, entries float64) {
	k, span := g.class.Kind, float64(g.span)
	perFlow := span
	if f.Interruptions {
		perFlow *= float64(2*k.Steps() + 1)
	}
	variables = 1 + perFlow
	for _, l := range g.layers {
		if len(l.Poses) == 0 {
			continue
		}
		poses, shape := float64(len(l.Poses)), l.Poses[0].Form
		if !l.Movable {
			variables += poses * perFlow
		}
		for step, duration := range k.Durations {
			uses := poses * span * float64(duration)
			if l.Movable {
				uses = poses * (span + float64(duration) - 1)
				variables += uses
			}
			cells := 1 + len(shape.Fill[step]) + len(shape.Margin[step])
			if l.Area.Within.Set {
				cells += len(g.layers[0].Poses) / 2
			}
			entries += uses * float64(cells)
		}
	}
	if body := g.layers[0]; f.WayOut && len(body.Poses) > 0 {
		slides := span * float64(len(poses.TurnsOf(k.Product, body.Area))*f.Width*f.Height*len(poses.Neighbours))
		variables, entries = variables+slides, entries+slides*float64(2+len(body.Poses[0].Form.Finished()))
	}
	return variables, entries
}

func (f *Formulation) newFlow(g *group) flow {
	counts := func() []mip.Var {
		list := make([]mip.Var, g.span)
		for delay := range list {
			list[delay] = f.Model.Integer(0, float64(g.count), 0)
		}
		return list
	}
	w := flow{begins: [][]mip.Var{counts()}}
	for step := range g.class.Kind.Steps() {
		if !f.Interruptions {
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
				w.waiting[step] = append(w.waiting[step], f.Model.Continuous(0, float64(g.count), 0))
				row = append(row, minus(w.waiting[step][delay]))
			}
			f.Model.Add(row, mip.Equal, 0)
		}
	}
	return w
}

func plus(v mip.Var) mip.Term  { return mip.Term{Var: v, Coef: 1} }
func minus(v mip.Var) mip.Term { return mip.Term{Var: v, Coef: -1} }

// firstPeriod returns the first period in which a step can begin.
func (g *group) firstPeriod(step int) int { return g.class.Release + g.class.Kind.Offsets[step] }

// periods returns in how many periods, from its first, a step can run.
func (g *group) periods(step int) int {
	if g.span == 0 {
		return 0
	}
	return g.span + g.class.Kind.Durations[step] - 1
}

// inStep appends the number of a flow's orders that are in a step in a period, times a factor.
func (g *group) inStep(row []mip.Term, w flow, step, period int, factor float64) []mip.Term {
	row = g.atWork(row, w, step, period, factor)
	if d := period - g.firstPeriod(step) - g.class.Kind.Durations[step]; w.waiting != nil && d >= 0 && d < len(w.waiting[step]) {
		row = append(row, mip.Term{Var: w.waiting[step][d], Coef: factor})
	}
	return row
}

// atWork is [group.inStep] without those that wait.
func (g *group) atWork(row []mip.Term, w flow, step, period int, factor float64) []mip.Term {
	return g.beginning(row, w, step, period-g.class.Kind.Durations[step]+1, period, factor)
}

// beginning appends the number of a flow's orders that begin a step in the periods from to to, times a factor.
func (g *group) beginning(row []mip.Term, w flow, step, from, to int, factor float64) []mip.Term {
	for delay := max(0, from-g.firstPeriod(step)); delay <= min(to-g.firstPeriod(step), g.span-1); delay++ {
		row = append(row, mip.Term{Var: w.begins[step][delay], Coef: factor})
	}
	return row
}

// inPose appends the paper's variable: whether an area stands in a pose in a step and period, times a factor.
func (g *group) inPose(row []mip.Term, area, pose, step, period int, factor float64) []mip.Term {
	if !g.layers[area].Movable {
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
func (f *Formulation) addTiming(g *group) {
	g.timing = f.newFlow(g)
	c := g.class
	var starts, barred []mip.Term
	for delay := range g.span {
		starts = append(starts, plus(g.timing.begins[0][delay]))
		if c.Release+delay > c.LastStart {
			barred = append(barred, plus(g.timing.begins[0][delay]))
		}
		if end, leaves := g.leaving(delay); end < c.FirstEnd {
			barred = append(barred, plus(leaves))
		}
	}
	if c.Optional {
		starts = append(starts, plus(f.Model.Continuous(0, float64(g.count), 0)))
	}
	f.Model.Add(starts, mip.Equal, float64(g.count))
	if len(barred) > 0 {
		f.Model.Add(barred, mip.AtMost, 0)
	}
}

// leaving returns the end of the orders that leave with a delay, and their number.
func (g *group) leaving(delay int) (end int, count mip.Var) {
	steps := g.class.Kind.Steps()
	return g.firstPeriod(steps) + delay - 1, g.timing.begins[steps][delay]
}

// addAreas gives each area one pose while its order is in the hall: the paper's (4), (5), (6) and (9).
func (f *Formulation) addAreas(g *group) {
	g.fixed, g.moving = make([][]flow, len(g.layers)), make([][][]map[int]mip.Var, len(g.layers))
	for a, l := range g.layers {
		if l.Movable {
			f.addMovable(g, a)
			continue
		}
		for range l.Poses {
			g.fixed[a] = append(g.fixed[a], f.newFlow(g))
		}
		for step := 0; step == 0 || f.Interruptions && step <= g.class.Kind.Steps(); step++ {
			for delay := range g.span {
				row := []mip.Term{minus(g.timing.begins[step][delay])}
				for _, w := range g.fixed[a] {
					row = append(row, plus(w.begins[step][delay]))
				}
				f.Model.Add(row, mip.Equal, 0)
			}
		}
	}
}

func (f *Formulation) addMovable(g *group, area int) {
	for step, valid := range g.layers[area].Valid {
		periods := make([]map[int]mip.Var, g.periods(step))
		for delay := range periods {
			periods[delay] = map[int]mip.Var{}
			row := g.inStep(nil, g.timing, step, g.firstPeriod(step)+delay, -1)
			for pose := valid.Next(0); pose >= 0; pose = valid.Next(pose + 1) {
				periods[delay][pose] = f.Model.Integer(0, float64(g.count), 0)
				row = append(row, plus(periods[delay][pose]))
			}
			f.Model.Add(row, mip.Equal, 0)
		}
		g.moving[area] = append(g.moving[area], periods)
	}
}

// addTies lets the first area take a pose only together with a fitting pose of each area attached or kept near.
func (f *Formulation) addTies(g *group) {
	body := g.layers[0]
	var row []mip.Term
	for a, l := range g.layers {
		for step := 0; step < len(l.Valid) && l.Tied(); step++ {
			for period := g.firstPeriod(step); period < g.firstPeriod(step)+g.periods(step); period++ {
				for lead := body.Valid[step].Next(0); lead >= 0; lead = body.Valid[step].Next(lead + 1) {
					row = g.inPose(row[:0], 0, lead, step, period, 1)
					partners := l.PartnersOf(body, lead, step)
					for pose := partners.Next(0); pose >= 0; pose = partners.Next(pose + 1) {
						row = g.inPose(row, a, pose, step, period, -1)
					}
					f.Model.Add(row, mip.AtMost, 0)
				}
			}
		}
	}
}
