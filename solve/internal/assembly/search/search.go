package search

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// Options are what other solvers may add to a search.
type Options struct {
	// Bound returns a proven bound on the objective, if there is one yet. The search stops when it reaches it.
	// It is called between rounds and may improve, but must be constant under an iteration budget.
	Bound func() (bound float64, known bool)
	// Replan keeps to the job's From: each order that leaves its start or place in that plan costs Reluctance, in
	// the objective's units. With no Reluctance, changes only break ties. The plan's objective is without this cost.
	Replan     bool
	Reluctance float64
}

// Search builds a first plan, or repairs the job's From, and improves it until the budget is spent.
func Search(ctx context.Context, study *problem.Problem, j job.Job, options Options) (model.Plan, error) {
	if coarse := coarsenFor(study); coarse.factor > 1 && !options.Replan {
		if plan, found := coarse.search(ctx, j, options); found {
			return plan, nil
		}
	}
	return searchExactly(ctx, study, j, options)
}

// searchExactly searches on the problem's own cells.
func searchExactly(ctx context.Context, study *problem.Problem, j job.Job, options Options) (model.Plan, error) {
	p, err := layOut(ctx, study, j.Reserved)
	if err != nil {
		return model.Plan{}, &job.NoPlanError{}
	}
	if err := p.obviousFaults(); err != nil {
		return model.Plan{}, err
	}
	s := newSearch(p, j, options)
	if s.begin(ctx) {
		s.improve(ctx)
	}
	if plan, better := s.untouched(); better {
		return plan, nil
	}
	if s.best.faults > 0 {
		return model.Plan{}, p.leftOver(s.best.stays)
	}
	return s.bestPlan(), nil
}

// search is one run.
type search struct {
	*energy
	job       job.Job
	options   Options
	loose     []*order // the orders that the search may place
	workers   []*worker
	tiles     int
	bound     float64
	best      candidate
	lostStays bool // not all stays of the starting plan were adopted
	unsent    bool // the best plan has not been reported
	reported  time.Time
}

// candidate is a plan, or an attempt at one, with its score.
type candidate struct {
	score
	stays []*stay
}

func newSearch(p *hall, j job.Job, options Options) *search {
	s := &search{energy: newEnergy(p, options.Reluctance), job: j, options: options, best: candidate{score: score{faults: never}}}
	for _, o := range p.orders {
		if o.Pin == nil && o.possible() {
			s.loose = append(s.loose, o)
		}
	}
	for stream := range max(1, j.Workers) {
		s.workers = append(s.workers, newWorker(s.energy, j.Random(stream)))
	}
	return s
}

// begin makes the first plan. It returns false if there is nothing more to do.
func (s *search) begin(ctx context.Context) bool {
	w := s.workers[0]
	from := make([]*stay, len(s.orders))
	if s.job.From != nil {
		from = s.readPlan(s.job.From)
	}
	w.placePins(from)
	pins := slices.Clone(w.stays)
	w.adopt(s.loose, from, false)
	s.bound, s.lostStays = s.simpleBound(), slices.ContainsFunc(s.loose, func(o *order) bool { return from[o.index] != nil && w.placed(o.index) == nil })
	for i := 0; s.options.Replan && i < len(s.loose); i++ {
		s.loose[i].home = from[s.loose[i].index]
	}
	queue := s.queue(s.loose)
	if !w.construct(ctx, queue, s.lateBeyond(hurryShare)) {
		s.offer(w.stackRest(queue))
		return false
	}
	s.offer(w.stays)
	if s.options.Replan && s.lostStays { // an order that slips a little is better followed by its spot's queue than sent to the back
		w.load(pins)
		if w.adopt(s.loose, from, true); w.construct(ctx, queue, s.lateBeyond(hurryShare)) {
			s.offer(w.stays)
		}
	}
	s.report()
	return len(s.loose) > 0
}

// untouched returns the job's starting plan if that is valid and no worse than the best. The board keeps ways out free
// more strictly than the rules ask, so it may have lost some of that plan's stays.
func (s *search) untouched() (plan model.Plan, better bool) {
	from := s.job.From
	if from == nil || !s.lostStays || from.Reserved != s.reserved {
		return plan, false
	}
	plan, report := s.Project.Seal(model.Plan{Study: model.StudyAssembly, Reserved: s.reserved, Orders: from.Orders})
	return plan, len(report.Violations) == 0 && (s.best.faults > 0 || s.Turned(plan.Objective) <= s.best.cost)
}

// offer keeps a copy of the stays if they beat the best so far.
func (s *search) offer(stays []*stay) {
	if s.best.keep(s.score(stays, s.options.Reluctance), stays) {
		s.unsent = true
	}
}

func (c *candidate) keep(value score, stays []*stay) bool {
	if !value.beats(c.score) {
		return false
	}
	c.score, c.stays = value, append(c.stays[:0], stays...)
	return true
}

func (s *search) report() {
	if s.job.OnPlan != nil && s.unsent && s.best.faults == 0 && time.Since(s.reported) >= job.ReportInterval {
		s.job.Report(s.bestPlan())
		s.unsent, s.reported = false, time.Now()
	}
}

func (s *search) bestPlan() model.Plan {
	plan := s.plan(s.best.stays)
	if s.atBound(s.best.score) {
		plan.Status, plan.Bound = model.Optimal, model.Some(plan.Objective)
	}
	return plan
}

func (s *search) atBound(value score) bool {
	return value.faults == 0 && (value.objective <= s.bound || nearly(value.objective, s.bound))
}

func (s *search) pollBound() {
	if s.options.Bound != nil {
		if bound, known := s.options.Bound(); known {
			s.bound = max(s.bound, s.Turned(bound))
		}
	}
}

// tileCount returns into how many tiles the floor is cut. With 1, each worker searches the whole floor by itself.
func (s *search) tileCount() int {
	if !tilesSupport.Supports(s.Rules) || s.options.Replan {
		return 1
	}
	atOnce := s.roomAtOnce()
	most := int(min(atOnce/leastTileRoom, float64(len(s.loose))/leastTileOrders))
	workers := len(s.workers)
	wanted := max(1, int(math.Round(atOnce/tileRoom/float64(workers)))) * workers
	return max(1, min(wanted, most))
}

// improve spends the budget in stages: rolling plans out or timetabling, annealing, a fitter where everything must
// fit, tidying.
func (s *search) improve(ctx context.Context) {
	s.tiles = s.tileCount()
	fitting, share, hottest := s.newFitting(), 1-tidyShare, hotTemperature
	if fitting.needed() {
		share = shareBeforeFitting
	}
	rolls := s.worthRolling() && s.rollUpwards(ctx, share)
	if timed := s.worthTimetabling() && s.timetable(ctx); rolls || timed || s.options.Replan {
		hottest = warmTemperature
	}
	s.anneal(ctx, s.best.stays, hottest, share)
	for fitting.needed() && s.goesOn(ctx, 1-tidyShare) {
		fitting.round(ctx)
	}
	if rolls && share < 1-tidyShare { // the deadlines are met now, and there may be time for the objective
		s.roll(ctx, (s.spent()+1-tidyShare)/2, false)
	}
	s.anneal(ctx, s.best.stays, hottest, 1-tidyShare)
	s.tidy(ctx)
	s.anneal(ctx, s.best.stays, coldTemperature, 1)
}

// goesOn reports a better plan, if one is due, and whether a stage that ends at a share of the budget has more to do.
func (s *search) goesOn(ctx context.Context, until float64) bool {
	s.report()
	s.pollBound()
	return ctx.Err() == nil && s.spent() < until && !s.atBound(s.best.score)
}

// anneal improves a plan until a share of the budget is spent.
func (s *search) anneal(ctx context.Context, stays []*stay, hottest, until float64) {
	if !s.goesOn(ctx, until) {
		return
	}
	current, solo := slices.Clone(stays), s.tiles == 1 && len(s.loose) <= mostSoloOrders
	for i := 0; solo && i < len(s.workers); i++ {
		s.workers[i].load(current)
	}
	cooling := s.newCooling(hottest, until)
	for s.goesOn(ctx, until) {
		if s.aim(); solo {
			s.soloRound(ctx, cooling.temperature(), until)
		} else {
			s.teamRound(ctx, current, s.loose, cooling.temperature(), until)
			s.offer(current)
		}
	}
}

func (s *search) spent() float64 { return s.job.Spent(s.workers[0].iterations) }

// aim sets the makespan to reach next.
func (s *search) aim() {
	if s.Goal == model.Makespan && s.best.faults == 0 {
		s.target = int(s.best.objective) - 1
	}
}

// tidy spends a few cold rounds on ridding the best plan of needless moves, changes and waiting.
func (s *search) tidy(ctx context.Context) {
	if s.Goal == model.Makespan {
		s.target = int(s.best.objective)
	}
	defer func(rent float64) { s.rent, s.tidying = rent, false }(s.rent)
	s.rent, s.tidying = 0, true
	last, began := s.workers[0].iterations+tidySteps*min(len(s.loose), tidyOrders), time.Now()
	for s.best.moves+s.best.changes+s.best.waiting > 0 && ctx.Err() == nil && s.spent() < 1 && s.workers[0].iterations < last {
		if s.job.Iterations == 0 && s.atBound(s.best.score) && time.Since(began) > longestTidy {
			return
		}
		for _, w := range s.workers {
			w.load(s.best.stays)
		}
		s.soloRound(ctx, s.unit*tidyTemperature, 1)
		s.report()
	}
}
