package solve

import (
	"runtime"
	"slices"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// Method chooses among the ways to solve.
type Method = job.Method

// The methods.
const (
	Auto   = job.Auto   // search and prove, and stop as soon as the plan is proven best
	Exact  = job.Exact  // the built-in proof alone
	Search = job.Search // the anytime search alone
	MIP    = job.MIP    // the papers' models, solved by an installed cbc or highs
)

// Methods lists the methods, the default first.
func Methods() []Method { return []Method{Auto, Exact, Search, MIP} }

// NoPlanError says why there is no plan, and whether that is proven.
type NoPlanError = job.NoPlanError

// DefaultTime is the budget where [Options] gives none.
const DefaultTime = 10 * time.Second

// MaxWorkers bounds [Options.Workers]; each worker holds a plan of its own.
const MaxWorkers = 256

// Options steers one run. The zero value solves the project's only study for [DefaultTime] on all cores.
type Options struct {
	Study  model.Study // needed only where the project holds both
	Method Method
	Time   time.Duration
	// Iterations is each worker's budget of search steps. Without a Time, equal input, Seed, Workers and
	// Iterations give the same plan on every run.
	Iterations int
	Seed       uint64
	Workers    int
	Reserved   bool        // assembly: every step reserves the union of all steps
	From       *model.Plan // a plan to start from; it may be out of date
	// Frozen is the number of periods, from today on, in which [Replan] changes only what it must: the orders that
	// start in them stay as they are, and no other is brought forward into them.
	Frozen int
	// OnProgress receives the newest better plan, at most 20 times a second, on a goroutine of its own.
	// It is not called after the run has returned.
	OnProgress func(Progress)
}

// Progress is a checked snapshot of the best plan so far. It is never changed afterwards.
type Progress struct {
	Plan    model.Plan
	Report  model.Report
	Elapsed time.Duration
}

// ChooseStudy returns the study that is wanted or, where none is named, the only one that has something to plan.
func ChooseStudy(p *model.Project, wanted model.Study) (model.Study, error) {
	var ready []model.Study
	if a := p.Assembly; a != nil && (len(a.Orders) > 0 || slices.ContainsFunc(a.Products, func(p model.Product) bool { return p.Fill })) {
		ready = append(ready, model.StudyAssembly)
	}
	if p.Layout != nil && len(p.Layout.Departments) > 0 {
		ready = append(ready, model.StudyLayout)
	}
	switch {
	case slices.Contains(ready, wanted):
		return wanted, nil
	case wanted == model.StudyAssembly:
		return "", text.Errorf("there are no orders to plan")
	case wanted == model.StudyLayout:
		return "", text.Errorf("there are no departments to place")
	case wanted != "":
		return "", text.Errorf("the study %q is unknown; use assembly or layout", wanted)
	case len(ready) == 0:
		return "", text.Errorf("there is nothing to solve: the project has neither orders nor departments")
	case len(ready) > 1:
		return "", text.Errorf("the project holds both studies; choose one with --study assembly or --study layout")
	}
	return ready[0], nil
}

// complete fills in the defaults, and refuses options or input that cannot be solved.
func (o Options) complete(p *model.Project) (Options, error) {
	var err error
	if o.Study, err = ChooseStudy(p, o.Study); err != nil {
		return o, err
	}
	switch {
	case o.Method != "" && !slices.Contains(Methods(), o.Method):
		return o, text.Errorf("the method %q is unknown; use auto, exact, search or mip", o.Method)
	case o.Time < 0 || o.Iterations < 0:
		return o, text.Errorf("the time and the iterations must not be negative")
	case o.Workers < 0 || o.Workers > MaxWorkers:
		return o, text.Errorf("the number of workers is %d; it must be from 1 to %d", o.Workers, MaxWorkers)
	case o.Reserved && o.Study != model.StudyAssembly:
		return o, text.Errorf("reserved areas apply only to an assembly study")
	}
	if o.Method == "" {
		o.Method = Auto
	}
	if o.Time == 0 && o.Iterations == 0 {
		o.Time = DefaultTime
	}
	if o.Workers == 0 {
		o.Workers = min(runtime.GOMAXPROCS(0), MaxWorkers)
	}
	return o, admit(p, o.Study)
}

func admit(p *model.Project, study model.Study) error {
	if problems := p.ValidateStudy(study); len(problems) > 0 {
		return problems
	}
	return Refusals(p, study).Err()
}
