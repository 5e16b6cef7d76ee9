package proof

import (
	"encoding/json"
	"errors"
	"flag"
	"math"
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/job"
	"github.com/hallplan/hallplan/solve/internal/mip"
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

// eachCase solves random studies by the exact method alone, with no plan to beat, and hands them to a test.
func eachCase(t *testing.T, size randomhall.Size, count int, test func(trial)) {
	solvable, total := 0, count**soak
	for seed := *firstSeed; seed < *firstSeed+uint64(total); seed++ {
		c := trial{T: t, seed: seed}
		if c.project, c.reserved = randomhall.Draw(seed, size); len(c.project.Validate()) > 0 {
			c.fail("the generator made bad input: %v", c.project.Validate())
		}
		if c.solveExactly() {
			if test(c); !math.IsInf(c.optimum.cost, 1) {
				solvable++
			}
		}
	}
	if solvable < total/3 {
		t.Errorf("only %d of %d studies were solved and have a plan", solvable, total)
	}
}

func (c *trial) fail(format string, values ...any) {
	c.Helper()
	input, _ := json.Marshal(c.project)
	c.Logf("seed %d, reserved %v: %s", c.seed, c.reserved, input)
	c.Fatalf(format, values...)
}

func (c *trial) solveExactly() (finished bool) {
	const work = 300_000
	r := newRun(c.project, job.Job{Method: job.Exact, Reserved: c.reserved})
	c.optimum.cost = math.Inf(1)
	if r.relaxed {
		c.checkWithoutOptimum()
		return false
	}
	if len(r.pins) > 0 && len(r.plainFaults()) > 0 {
		return true
	}
	x := r.newExact(c.Context(), mostPoses)
	if x.resources = r.measures(); c.seed%2 == 0 { // every other study also tests the pruning by prices
		r.relax(c.Context(), openingPriceRounds)
		x.prices = r.prices
	}
	result := x.cheapest(c.Context(), math.Inf(1), work)
	if result.plan == nil || !result.complete {
		return result.complete
	}
	c.optimum = c.scoreOf(*result.plan)
	if c.optimum.moves > 0 {
		if result = x.calmest(c.Context(), c.optimum.cost, c.optimum.moves, work); result.plan != nil {
			c.optimum = c.scoreOf(*result.plan)
		}
	}
	return result.complete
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

func TestExactEqualsBruteForce(t *testing.T) {
	const count = 200
	compared := 0
	eachCase(t, randomhall.Tiny, count, func(c trial) {
		project := c.project
		if c.reserved {
			project = withReservedAreas(project)
		}
		if best, finished := solveByBruteForce(project, 2500); finished {
			if compared++; !same(best.cost, c.optimum.cost) || best.moves != c.optimum.moves {
				c.fail("brute force finds %v, exact %v", best, c.optimum)
			}
		}
	})
	if compared < count**soak/2 {
		t.Errorf("brute force finished only %d studies", compared)
	}
}

// The model is solved over its longest horizon, without the quick plan that would hide one that is too tight.
func TestExactEqualsMIP(t *testing.T) {
	if !mip.Available() {
		t.Skip("neither cbc nor highs is installed")
	}
	test := func(c trial) {
		r := newRun(c.project, c.job(job.MIP))
		if len(r.plainFaults()) > 0 {
			return
		}
		layers, _ := r.listPoses(c.Context(), mipPoses)
		f, err := r.newFormulation(layers, r.lastUseful(c.optimum.cost))
		if err != nil {
			c.fail("%v", err)
		}
		if variables, _, _ := f.model.Size(); variables == 0 || variables > 300 {
			return
		}
		solution, err := f.model.Solve(c.Context(), job.Job{Workers: 1})
		if none, is := errors.AsType[*job.NoPlanError](err); is && none.Proven && math.IsInf(c.optimum.cost, 1) {
			return
		} else if err != nil {
			c.fail("exact finds %v, the MIP: %v", c.optimum, err)
		}
		if cost := c.scoreOf(f.decode(solution.Values)).cost; !same(cost, c.optimum.cost) || !same(cost, solution.Objective) {
			c.fail("exact finds %v, the MIP %v with a plan of %v", c.optimum, solution.Objective, cost)
		}
	}
	eachCase(t, randomhall.Tiny, 50, test)
	eachCase(t, randomhall.Small, 20, test)
}

func TestBoundsEncloseTheOptimumForEveryBuiltInMethod(t *testing.T) {
	eachCase(t, randomhall.Small, 80, func(c trial) {
		for _, method := range []job.Method{job.Search, job.Auto, job.Exact} {
			plan, err := Solve(c.Context(), c.project, c.job(method))
			if none, is := errors.AsType[*job.NoPlanError](err); is {
				if possible := !math.IsInf(c.optimum.cost, 1); none.Proven && possible || method == job.Exact && (!none.Proven || len(none.Reasons) == 0) {
					c.fail("%s says %v, but the optimum is %v", method, err, c.optimum)
				}
				continue
			} else if err != nil {
				c.fail("%s: %v", method, err)
			}
			cost, bound := c.scoreOf(plan).cost, c.costOf(plan.Bound.Value)
			if !plan.Bound.Set || bound > c.optimum.cost+1e-6 || cost < c.optimum.cost-1e-6 {
				c.fail("%s has the bound %v and the cost %v, but the optimum is %v", method, plan.Bound, cost, c.optimum)
			}
			if optimal := plan.Status == model.Optimal; optimal && !same(cost, c.optimum.cost) || method == job.Exact && !optimal {
				c.fail("%s calls %v %s, and the optimum is %v", method, cost, plan.Status, c.optimum)
			}
		}
	})
}
