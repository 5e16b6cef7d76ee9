package figures

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Changes lists what a replan changed.
func (r *Result) Changes() Table {
	changes := slices.Clone(r.Plan.Changes)
	for i, change := range changes {
		changes[i].What, changes[i].Reason = change.Words()
	}
	l := list(text.T("Changes"), text.T("What the replan changed, against the plan before."), changes)
	l.words(text.T("Order"), func(c model.Change) string { return c.Order })
	if l.any(func(c model.Change) bool { return c.Time || c.Place }) {
		l.words(text.T("Time or place"), timeOrPlace)
	}
	l.words(text.T("What changed"), func(c model.Change) string { return c.What })
	l.words(text.T("Why"), func(c model.Change) string { return c.Reason })
	if stays := r.staysByID(); r.Timeline.HasDates() {
		l.add(text.T("Starts"), Day, func(c model.Change) Value {
			return ifPlanned(func(s model.Stay) Value { return r.start(s.Planned.Start()).day() })(stays[c.Order])
		})
	}
	return l.Table
}

func timeOrPlace(c model.Change) string {
	switch {
	case c.Time && c.Place:
		return text.T("both")
	case c.Time:
		return text.T("time")
	case c.Place:
		return text.T("place")
	}
	return ""
}

func (r *Result) risk() *model.Risk { return cmp.Or(r.Plan.Risk, &model.Risk{}) }

// RiskFigures sums up the simulation of delays, if there was one.
func (r *Result) RiskFigures() []Figure {
	const safeChance = 0.8 // of being on time; below it an order counts as at risk
	risk := r.risk()
	if len(risk.Orders) == 0 {
		return nil
	}
	sum, atRisk := 0.0, 0
	for _, order := range risk.Orders {
		if sum += order.OnTime; order.OnTime < safeChance {
			atRisk++
		}
	}
	return []Figure{
		always(text.T("Simulated runs"), count(risk.Runs)),
		always(text.T("On time, on average"), share(sum/float64(len(risk.Orders)))),
		always(text.T("Orders under %s", share(safeChance)), count(atRisk)),
		always(text.T("Runs with a deadlock"), count(risk.Deadlocks).toned(Bad, risk.Deadlocks > 0)),
	}
}

// Risk lists each order's outlook in the simulation, the least likely to be on time first.
func (r *Result) Risk() Table {
	risk, stays := r.risk(), r.staysByID()
	orders := slices.SortedStableFunc(slices.Values(risk.Orders), func(a, b model.OrderRisk) int { return cmp.Compare(a.OnTime, b.OnTime) })
	l := list(text.T("Risk"), text.N(risk.Runs, "%d simulated run with delays (seed %d); runs with a deadlock: %d.",
		"%d simulated runs with delays (seed %d); runs with a deadlock: %d.", risk.Runs, risk.Seed, risk.Deadlocks), orders)
	planned := func(title string, period func(model.Stay) int) {
		l.add(title, Period, func(o model.OrderRisk) Value {
			return ifPlanned(func(s model.Stay) Value { return r.end(period(s)) })(stays[o.ID])
		}).Detail = true
	}
	l.words(text.T("Order"), func(o model.OrderRisk) string { return o.ID })
	l.add(text.T("On time"), Share, func(o model.OrderRisk) Value { return share(o.OnTime).heated(1 - o.OnTime) }).
		Help = text.T("The share of runs that end by the due date, or as planned without one.")
	planned(text.T("Due"), func(s model.Stay) int { return s.Order.Due.Value })
	planned(text.T("Planned end"), func(s model.Stay) int { return s.Planned.End })
	l.add(text.T("Median end"), Period, func(o model.OrderRisk) Value { return r.end(o.MedianFinish) }).Help = text.T("Half the runs end by then.")
	l.add(text.T("90 %% end"), Period, func(o model.OrderRisk) Value { return r.end(o.Finish90) }).Help = text.T("Nine runs in ten end by then.")
	return l.Table
}

// Blocks lists the orders that waited for each other in the simulation.
func (r *Result) Blocks() Table {
	l := list(text.T("Who blocks whom"), text.T("Orders that had to wait for another in the simulated runs."), r.risk().Blocks)
	l.words(text.T("Order"), func(b model.Block) string { return b.Waiter })
	l.words(text.T("Waits for"), func(b model.Block) string { return b.Blocker })
	l.add(text.T("How often"), Share, func(b model.Block) Value { return share(b.Share).heated(b.Share) }).
		Help = text.T("The share of runs in which it waits for the other.")
	l.add(text.T("Deadlock"), Share, func(b model.Block) Value { return share(b.Deadlock).heated(b.Deadlock) }).
		Help = text.T("The share of runs in which this wait never ends.")
	return l.Table
}

// Promise says when one more order could be finished: first without moving others, then with.
func Promise(project *model.Project, promise *model.Promise) Table {
	r := Result{Timeline: project.Timeline()}
	if promise == nil || project.Assembly == nil {
		return Table{}
	}
	type answer struct {
		name  string
		end   model.Optional[int]
		moved []string
	}
	l := list(text.T("Promise"), text.T("When one more %s could be finished, if it can start in %s.", promise.Product, r.Timeline.Label(max(1, promise.Release))),
		[]answer{{text.T("Disturbing nothing"), promise.Undisturbed, nil}, {text.T("If others may move"), promise.Rearranged, promise.Moved}})
	if product := project.Assembly.Product(promise.Product); product != nil && product.StandIn {
		l.About = text.T("When one more %s, whose size is a stand-in, could be finished, if it can start in %s.", promise.Product, r.Timeline.Label(max(1, promise.Release)))
	}
	if promise.Like != "" {
		l.About = text.T(`When one more order like "%s" could be finished, if it can start in %s.`, promise.Like, r.Timeline.Label(max(1, promise.Release)))
	}
	l.words(text.T("Case"), func(a answer) string { return a.name })
	l.add(text.T("Earliest end"), Period, func(a answer) Value { return cmp.Or(r.end(a.end.Value), words(text.T("no room"))) })
	l.words(text.T("Orders that move"), func(a answer) string { return text.List(a.moved) })
	return l.Table
}

// Buffered is how a plan with buffers fares. Chances are means over its orders.
type Buffered struct {
	Buffer      float64  `json:"buffer"`
	Objective   float64  `json:"objective"`
	LastPeriod  int      `json:"last_period"`
	Utilisation float64  `json:"utilisation"`
	OnTime      float64  `json:"on_time"`
	AsPlanned   float64  `json:"as_planned"`
	Unhindered  float64  `json:"unhindered"`
	Deadlock    float64  `json:"deadlock"`
	StandIn     []string `json:"stand_in,omitempty"`
}

// Buffers shows the trade between a full floor and a reliable plan.
func Buffers(project *model.Project, plans []Buffered) Table {
	r := Result{Timeline: project.Timeline()}
	l := list(text.T("Plans with buffers"), text.T("A buffer keeps floor free for longer than a step should need, so that one delay causes fewer others."), plans)
	l.words(text.T("Buffer"), func(b Buffered) string {
		if b.Buffer == 0 {
			return text.T("None")
		}
		return text.T("%s × spread", text.Number(b.Buffer))
	})
	l.number(scoreName(project.Goal(model.StudyAssembly)), Amount, func(b Buffered) float64 { return b.Objective }).Detail = true
	l.count(r.PeriodWords().Last, func(b Buffered) int { return b.LastPeriod })
	l.number(text.T("Utilisation"), Share, func(b Buffered) float64 { return b.Utilisation })
	l.number(text.T("On time"), Share, func(b Buffered) float64 { return b.OnTime })
	l.number(text.T("Ends as planned"), Share, func(b Buffered) float64 { return b.AsPlanned }).Detail = true
	l.number(text.T("Never waits"), Share, func(b Buffered) float64 { return b.Unhindered })
	l.number(text.T("Deadlock"), Share, func(b Buffered) float64 { return b.Deadlock })
	return l.Table
}
