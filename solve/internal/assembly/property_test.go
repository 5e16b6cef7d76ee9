package assembly

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/exact"
	"github.com/hallplan/hallplan/solve/internal/assembly/mip"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
	outside "github.com/hallplan/hallplan/solve/internal/mip"
	"github.com/hallplan/hallplan/solve/internal/randomhall"
)

var (
	soak      = flag.Int("soak", 1, "run this many times more random studies")
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first random study")
)

// trial is one random study, with the cost of its optimum: infinite where it has no plan.
type trial struct {
	*testing.T
	seed     uint64
	project  *model.Project
	reserved bool
	optimum  score
}

// draw gives even seeds a plant's own rules.
func draw(t *testing.T, seed uint64, size randomhall.Size) trial {
	c := trial{T: t, seed: seed, optimum: score{cost: math.Inf(1)}}
	if c.project, c.reserved = randomhall.Draw(seed/2, size); seed%2 == 0 {
		c.project, c.reserved = randomhall.DrawPlant(seed/2, size)
	}
	if faults := c.project.Validate(); len(faults) > 0 {
		c.fail("the generator made bad input: %v", faults)
	}
	return c
}

// eachCase hands a test the random studies whose optimum a solver finds.
func eachCase(t *testing.T, size randomhall.Size, count int, solve func(*trial) bool, test func(trial)) {
	solvable, total := 0, count**soak
	for seed := *firstSeed; seed < *firstSeed+uint64(total); seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			if c := draw(t, seed, size); solve(&c) {
				if test(c); c.possible() {
					solvable++
				}
			}
		})
	}
	if solvable < total/5 {
		t.Errorf("only %d of %d studies were solved and have a plan", solvable, total)
	}
}

func (c *trial) possible() bool { return !math.IsInf(c.optimum.cost, 1) }

func (c *trial) solveByBruteForce() (finished bool) {
	r := newRun(c.project, job.Job{Reserved: c.reserved})
	if r.easier {
		return false
	}
	c.optimum, finished = solveByBruteForce(r.Project, 2500)
	return finished
}

func (c *trial) fail(format string, values ...any) {
	c.Helper()
	input, _ := json.Marshal(c.project)
	c.Logf("reserved %v: %s", c.reserved, input)
	c.Fatalf(format, values...)
}

// solveExactly uses the exact method alone, with no plan to beat.
func (c *trial) solveExactly() (finished bool) {
	const work = 300_000
	r := newRun(c.project, job.Job{Method: job.Exact, Reserved: c.reserved})
	c.optimum = score{cost: math.Inf(1)}
	if c.seed%4 < 2 { // every other study also tests the pruning by prices
		r.relax(c.Context(), r.boundWork())
	}
	x := r.newExact(c.Context(), exact.MostPoses)
	if x == nil {
		c.checkWithoutOptimum()
		return false
	}
	if r.Uses(problem.Pins) && len(r.plainFaults()) > 0 {
		return true
	}
	result := x.Cheapest(c.Context(), math.Inf(1), work)
	if result.Plan == nil || !result.Complete {
		return result.Complete
	}
	c.optimum = c.scoreOf(*result.Plan)
	if c.optimum.moves > 0 {
		if result = x.Calmest(c.Context(), c.optimum.cost, c.optimum.moves, work); result.Plan != nil {
			c.optimum = c.scoreOf(*result.Plan)
		}
	}
	return result.Complete
}

// checkWithoutOptimum tests a study that the exact method cannot take: the search's plan is valid, and within its bound.
func (c *trial) checkWithoutOptimum() {
	plan, err := Solve(c.Context(), c.project, c.job(job.Auto))
	if _, none := errors.AsType[*job.NoPlanError](err); none {
		return
	} else if err != nil {
		c.fail("%v", err)
	}
	if cost, bound := c.scoreOf(plan).cost, c.costOf(Bound(c.Context(), c.project, c.reserved)); bound > cost+1e-6 {
		c.fail("the bound %v lies above a plan of %v", bound, cost)
	}
}

// scoreOf has the checker judge a plan.
func (c *trial) scoreOf(plan model.Plan) score {
	c.Helper()
	plan.Study, plan.Reserved = model.StudyAssembly, c.reserved
	report := model.Check(c.project, &plan)
	if len(report.Violations) > 0 {
		c.fail("the plan breaks a rule: %v\n%+v", report.Violations, plan)
	}
	return score{c.costOf(report.Objective), report.Assembly.Moves}
}

func (c *trial) costOf(objective float64) float64 {
	if c.project.Goal(model.StudyAssembly) == model.Output {
		return -objective
	}
	return objective
}

func same(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-6 }

func (c *trial) job(method job.Method) job.Job {
	return job.Job{Method: method, Seed: c.seed, Workers: 1, Iterations: 60, Started: time.Now(), Reserved: c.reserved}
}

func TestProofsAgreeWithBruteForce(t *testing.T) {
	const count = 300
	missed := 0
	eachCase(t, randomhall.Tiny, count, (*trial).solveByBruteForce, func(c trial) {
		c.checkBound()
		if own := c; own.solveExactly() && (!same(own.optimum.cost, c.optimum.cost) || own.optimum.moves != c.optimum.moves) {
			c.fail("brute force finds %v, exact %v", c.optimum, own.optimum)
		}
		if !c.checkMethod(job.Auto) {
			missed++
			c.Logf("the search misses the optimum %v", c.optimum)
		}
	})
	if missed > count**soak/50 {
		t.Errorf("the search misses the optimum of %d studies", missed)
	}
}

// checkBound tests the bound and the quick proofs that there is no plan, without a plan that would stop them early.
func (c *trial) checkBound() {
	r := newRun(c.project, job.Job{Reserved: c.reserved})
	r.relax(c.Context(), loneBoundWork)
	if faults := append(r.plainFaults(), r.impossible...); c.possible() && (len(faults) > 0 || r.bound > c.optimum.cost+1e-6) {
		c.fail("the optimum is %v, but the bound is %v and the faults are %v", c.optimum, r.bound, faults)
	}
}

// The model is solved over its longest horizon, without the quick plan that would hide one that is too tight.
func TestExactEqualsMIP(t *testing.T) {
	if !outside.Available() {
		t.Skip("neither cbc nor highs is installed")
	}
	test := func(c trial) {
		r := newRun(c.project, c.job(job.MIP))
		if len(r.plainFaults()) > 0 {
			return
		}
		layers, _ := mip.ListPoses(c.Context(), r.Relaxation)
		f, err := mip.Formulate(r.Study, layers, c.optimum.cost)
		if err != nil {
			c.fail("%v", err)
		}
		if variables, _, _ := f.Model.Size(); variables == 0 || variables > 300 {
			return
		}
		solution, err := f.Model.Solve(c.Context(), job.Job{Workers: 1})
		if none, is := errors.AsType[*job.NoPlanError](err); is && none.Proven && math.IsInf(c.optimum.cost, 1) {
			return
		} else if err != nil {
			c.fail("exact finds %v, the MIP: %v", c.optimum, err)
		}
		if cost := c.scoreOf(f.Decode(solution.Values)).cost; !same(cost, c.optimum.cost) || !same(cost, solution.Objective) {
			c.fail("exact finds %v, the MIP %v with a plan of %v", c.optimum, solution.Objective, cost)
		}
	}
	eachCase(t, randomhall.Tiny, 80, (*trial).solveExactly, test)
	eachCase(t, randomhall.Small, 40, (*trial).solveExactly, test)
}

func TestBoundsEncloseTheOptimumForEveryBuiltInMethod(t *testing.T) {
	eachCase(t, randomhall.Small, 160, (*trial).solveExactly, func(c trial) {
		c.checkBound()
		for _, method := range []job.Method{job.Search, job.Auto, job.Exact} {
			c.checkMethod(method)
		}
	})
}

// checkMethod reports whether a method finds the optimum, which it must wherever it can prove it.
func (c *trial) checkMethod(method job.Method) (reached bool) {
	proves := method == job.Exact || method == job.Auto && newRun(c.project, job.Job{Reserved: c.reserved}).triesExact()
	plan, err := Solve(c.Context(), c.project, c.job(method))
	if none, is := errors.AsType[*job.NoPlanError](err); is {
		if c.possible() && none.Proven || method == job.Exact && (!none.Proven || len(none.Reasons) == 0) || proves && c.possible() {
			c.fail("%s says %v, but the optimum is %v", method, err, c.optimum)
		}
		return !c.possible()
	} else if err != nil {
		c.fail("%s: %v", method, err)
	}
	cost, bound := c.scoreOf(plan).cost, c.costOf(plan.Bound.Value)
	if !plan.Bound.Set || bound > c.optimum.cost+1e-6 || cost < c.optimum.cost-1e-6 {
		c.fail("%s has the bound %v and the cost %v, but the optimum is %v", method, plan.Bound, cost, c.optimum)
	}
	optimal := plan.Status == model.Optimal
	if (optimal || proves) && !same(cost, c.optimum.cost) || method == job.Exact && !optimal {
		c.fail("%s calls %v %s, and the optimum is %v", method, cost, plan.Status, c.optimum)
	}
	return same(cost, c.optimum.cost)
}
