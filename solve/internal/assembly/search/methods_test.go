package search

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
	"github.com/hallplan/hallplan/solve/internal/job"
)

func compiled(t *testing.T, project *model.Project) *search {
	t.Helper()
	p, err := layOut(t.Context(), problem.Compile(project), false)
	if err != nil {
		t.Fatal(err)
	}
	s := newSearch(p, budget(1000), Options{})
	s.begin(t.Context())
	return s
}

// The scan's shortcuts, and the overlapping windows, must not change what fits.
func TestAScanFindsExactlyThePositionsThatFit(t *testing.T) {
	eachRandomCase(t, manyCases/5, func(t *testing.T, project *model.Project, _ job.Job, _ model.Plan) {
		s := compiled(t, project)
		if len(s.loose) == 0 || len(s.loose[0].kind.units) == 0 || s.loose[0].Started {
			return
		}
		w, o := s.workers[0], s.loose[0]
		w.setTiming(o, 3, 0)
		w.scan(o.kind.units[0], false)
		found := map[corner]bool{}
		for _, spot := range w.spots {
			for bit := range w.stride {
				found[corner{spot.pose, spot.window*w.stride + bit, spot.y}] = spot.bits>>bit&1 != 0
			}
		}
		for _, p := range o.kind.units[0].poses {
			for y := range w.height - p.height + 1 {
				for x := range w.width - p.width + 1 {
					if fits := w.admitsLeg(&leg{pose: p, x: x, y: y, from: 3, to: 3 + o.Length}, w.starts); fits != found[corner{p, x, y}] {
						t.Fatalf("at (%d, %d) it fits: %v, but the scan says otherwise", x, y, fits)
					}
				}
			}
		}
	})
}

func TestAPaneSumsTheSameDepthsAsSinglePairs(t *testing.T) {
	s := compiled(t, busyHall(40, 20, 60, model.Makespan))
	q := newSqueezer(s.energy, s.loose, 1, fixedRandom())
	q.load(s.best.stays, int(s.best.objective)*2/3)
	for range 200 {
		q.step()
		i := q.random.IntN(len(q.pieces))
		p, best := &q.pieces[i], offer{cost: barred}
		q.look(i, p.x-paneSide/2, p.y-paneSide/2, p.start, p.start, &best)
		want := 0
		for j := range q.pieces {
			if j != i && q.pieces[j].first != i {
				want += q.weight(i, j) * q.depth(&best.placing, &q.pieces[j].placing)
			}
		}
		if best.cost != want {
			t.Fatalf("the pane says %d, the pairs %d", best.cost, want)
		}
	}
}

func TestSqueezingShortensAFirstPlan(t *testing.T) {
	project := busyHall(40, 20, 60, model.Makespan)
	s := compiled(t, project)
	q := newSqueezer(s.energy, s.loose, 1, fixedRandom())
	limit := int(s.best.objective) - 2
	q.load(s.best.stays, limit)
	for steps := 0; !q.step(); steps++ {
		if steps > 20000 {
			t.Fatal("the overlap was not driven out")
		}
	}
	q.store(s.best.stays)
	plan := s.plan(s.best.stays)
	if report := mustBeValid(t, project, &plan); report.Assembly.LastPeriod > limit {
		t.Errorf("it ends in %d, past %d", report.Assembly.LastPeriod, limit)
	}
}

func TestAStripThatWasCutUpIsPackedWithoutWaste(t *testing.T) {
	const width, height = 30, 20
	random, parts := fixedRandom(), [][2]int{{width, height}}
	for len(parts) < 16 {
		if part, axis := &parts[random.IntN(len(parts))], random.IntN(2); part[axis] > 5 {
			rest := *part
			rest[axis] = 2 + random.IntN(part[axis]-3)
			part[axis] -= rest[axis]
			parts = append(parts, rest)
		}
	}
	project := study("#"+strings.Repeat(".", width), model.Makespan, "")
	for i, part := range parts {
		p := product(fmt.Sprint(i), strings.Repeat("#", part[0]))
		p.Durations = []int{part[1]}
		project.Assembly.Products = append(project.Assembly.Products, p)
		project.Assembly.Orders = append(project.Assembly.Orders, model.Order{ID: p.Name, Product: p.Name})
	}
	s := compiled(t, project)
	line := newSkyline(s.hall, s.loose, random)
	line.load(nil, height)
	for steps := 0; !line.step(); steps++ {
		if steps > 100000 {
			t.Fatal("no packing was found")
		}
	}
	line.store(s.best.stays)
	plan := s.plan(s.best.stays)
	if mustBeValid(t, project, &plan); plan.Objective != height || !s.isStrip(s.loose) {
		t.Errorf("got %g, want %d", plan.Objective, height)
	}
}

func TestRollingBeatsTheFirstPlanByFar(t *testing.T) {
	project := busyHall(70, 24, 150, model.Tardiness)
	s := compiled(t, project)
	first := s.best.objective
	s.tiles = 2
	s.roll(t.Context(), 1, false)
	plan := s.plan(s.best.stays)
	if mustBeValid(t, project, &plan); plan.Objective > 0.7*first {
		t.Errorf("rolling gave %g after a first plan of %g", plan.Objective, first)
	}
}

func TestLongPeriodsTakeNoMoreSlabs(t *testing.T) {
	project := paperCase()
	project.Assembly.Products[0].Durations = []int{1000, 2000, 3000}
	if s := compiled(t, project); len(s.workers[0].slabs) > 1+4*len(s.orders) {
		t.Errorf("%d slabs for %d orders", len(s.workers[0].slabs), len(s.orders))
	}
}

// busyHall returns an overloaded hall with a path, for products that grow and have a buffer.
func busyHall(width, height, orders int, goal model.Objective) *model.Project {
	random := rand.New(rand.NewPCG(5, 5))
	project := study("", goal, "")
	project.Floor.Rows = nil
	for y := range height {
		project.Floor.Rows = append(project.Floor.Rows, strings.Repeat(map[bool]string{true: "=", false: "."}[y == height/2], width))
	}
	for i := range 8 {
		w, h := 5+random.IntN(7), 4+random.IntN(4)
		block := func(w int) string { return strings.Repeat(strings.Repeat("#", w)+"/", h-1) + "##" }
		p := withBuffer(product(fmt.Sprint(i), block(w/2), block(w-1), block(w)), "###/###", "###/###", "")
		p.Durations = []int{1 + random.IntN(4), 1 + random.IntN(4), 1 + random.IntN(4)}
		project.Assembly.Products = append(project.Assembly.Products, p)
	}
	for i := range orders {
		o := model.Order{ID: fmt.Sprint(i), Product: fmt.Sprint(random.IntN(8)), Weight: model.Some(float64(1 + random.IntN(3)))}
		if goal == model.Tardiness {
			o.Release = 1 + random.IntN(orders*150/(width*height))
			o.Due = model.Some(o.Release + 8 + random.IntN(6))
		}
		project.Assembly.Orders = append(project.Assembly.Orders, o)
	}
	return project
}

func benchmarkSearch(b *testing.B, project *model.Project, iterations int) {
	b.Helper()
	b.ReportAllocs()
	for b.Loop() {
		plan, err := searchProject(b.Context(), project, budget(iterations))
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(plan.Objective, "objective")
	}
}

func BenchmarkFirstPlanOf300(b *testing.B) {
	benchmarkSearch(b, busyHall(100, 40, 300, model.Tardiness), 1)
}

func BenchmarkFirstPlanOf3000(b *testing.B) {
	benchmarkSearch(b, busyHall(250, 60, 3000, model.Tardiness), 1)
}

func BenchmarkTenThousandSteps(b *testing.B) {
	benchmarkSearch(b, busyHall(100, 40, 300, model.Tardiness), 10000)
}

func BenchmarkEarliestAmong300(b *testing.B) {
	project := busyHall(100, 40, 300, model.Tardiness)
	plan, err := searchProject(b.Context(), project, budget(1))
	for err == nil && b.Loop() {
		_, err = Earliest(b.Context(), project, &plan, model.Order{ID: "new", Product: "0"})
	}
	if err != nil {
		b.Fatal(err)
	}
}

func TestACoarsePlanHoldsOnTheTrueFloor(t *testing.T) {
	found := 0
	for seed := range uint64(manyCases) {
		project := randomProject(seed)
		project.Assembly.WayOut = false
		for _, p := range project.Assembly.Products {
			for i := range p.Areas {
				p.Areas[i].Attach.Set, p.Areas[i].Within.Set, p.Areas[i].TouchPath = false, false, false
			}
		}
		if plan, ok := (coarsening{2 + int(seed%2), problem.Compile(project)}).search(t.Context(), budget(5), Options{}); ok {
			mustBeValid(t, project, &plan)
			found++
		}
	}
	if found < manyCases/5 {
		t.Errorf("only %d cases have a coarse plan", found)
	}
}

func TestAFirstPlanUsesAllSectionsOfALargeFloor(t *testing.T) {
	project := busyHall(300, 200, 700, model.Makespan)
	plan, _ := solved(t, project, budget(1))
	if s := compiled(t, project); len(s.sections) < 2 || plan.Objective > float64(s.Longest) {
		t.Errorf("%d sections; all orders could start at once, but the plan ends in %g", len(s.sections), plan.Objective)
	}
}

func TestAHurriedFirstPlanStillFillsTheFloor(t *testing.T) {
	project := busyHall(70, 24, 200, model.Makespan)
	s := compiled(t, project)
	w := newWorker(s.energy, fixedRandom())
	w.construct(t.Context(), s.queue(s.loose), func() bool { return true })
	plan := s.plan(w.stays)
	if mustBeValid(t, project, &plan); plan.Objective > 2*s.best.objective {
		t.Errorf("it ends in %g, against %g without hurry", plan.Objective, s.best.objective)
	}
}
