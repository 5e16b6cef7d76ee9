package solve

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/mip"
)

// crossCheck solves a study both ways. The search may not beat the model's bound, and must come within a share of
// the model's plan, which is returned.
func crossCheck(t *testing.T, p *model.Project, iterations int, share float64) model.Plan {
	t.Helper()
	if !mip.Available() {
		t.Skip("neither cbc nor highs is installed")
	}
	proven := mustSolve(t, p, Options{Method: MIP, Time: 5 * time.Minute, Workers: 1})
	found := mustSolve(t, p, Options{Iterations: iterations, Workers: 1})
	if found.Objective < proven.Bound.Value*(1-1e-5) || found.Objective > proven.Objective*(1+share)+1e-5 {
		t.Errorf("the search gives %v; the model gives %v with the bound %v", found.Objective, proven.Objective, proven.Bound.Value)
	}
	return proven
}

func wantOptimal(t *testing.T, plan model.Plan) {
	t.Helper()
	if plan.Status != model.Optimal {
		t.Errorf("%v is not proven; the bound is %v", plan.Objective, plan.Bound.Value)
	}
}

func TestPeriodsAndPortsAgreeWithMIP(t *testing.T) {
	for seed, ports := range []model.Ports{model.PortsCentre, model.PortsInside, model.PortsEdge} {
		t.Run(string(ports), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(uint64(seed), 4))
			p := drawStudy(rng, 3, 2, 0.4)
			limitShapes(rng, p, 1, 4)
			p.Layout.Ports, p.Layout.Departments[0].Input = ports, model.Some(model.Point{X: 0.5})
			wantOptimal(t, crossCheck(t, p, 4000, 0))
		})
	}
}

func TestFloorRulesAgreeWithMIP(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 5))
	p := drawStudy(rng, 3, 1, 0.5)
	limitShapes(rng, p, 1, 6)
	paint(p)
	study := p.Layout
	study.Ports, study.Departments[1].Zone, study.Departments[2].Wall = model.PortsInside, "crane", true
	study.Separations = []model.Separation{{A: "D0", B: "D1", Distance: 1.5}}
	rough := mustSolve(t, p, Options{Iterations: 2, Workers: 1})
	study.Existing, study.FromExisting = &rough.Periods[0], true
	wantOptimal(t, crossCheck(t, p, 4000, 0))
}

func TestEpsilonModelIsRepairedToExactAreas(t *testing.T) {
	for _, fill := range []float64{1, 0.8} {
		t.Run(fmt.Sprint(fill), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(2, 6))
			p := drawStudy(rng, 4, 1, fill)
			limitShapes(rng, p, 0, 0)
			if plan := crossCheck(t, p, 3000, 0.02); plan.Bound.Value < plan.Objective*0.999 {
				t.Errorf("the bound %v is far from %v", plan.Bound.Value, plan.Objective)
			}
		})
	}
}

func TestAssignmentAgreesWithMIP(t *testing.T) {
	wantOptimal(t, crossCheck(t, equalStudy(rand.New(rand.NewPCG(1, 7)), 3, 1, 3), 10, 0))
}

func TestBaysAgreeWithFBAP(t *testing.T) {
	p := drawStudy(rand.New(rand.NewPCG(1, 8)), 6, 1, 0.9)
	p.Layout.Bays = &model.Bays{MinWidth: 1.5, MaxWidth: 3}
	wantOptimal(t, crossCheck(t, p, 100, 0))
}

func TestFormationAgreesWithFLPDF(t *testing.T) {
	p := drawStudy(rand.New(rand.NewPCG(1, 9)), 4, 1, 0.9)
	p.Layout.Formation = &model.Formation{MinSide: 1.5, MaxSide: 4}
	crossCheck(t, p, 500, 0.02)
}

func TestLayoutMPSNamesItsModel(t *testing.T) {
	kinds := everyKind(8)
	kinds["blocks"] = drawStudy(rand.New(rand.NewPCG(1, 1)), 5, 1, 0.9)
	for kind, name := range map[string]string{"blocks": "FLP-EPSILON", "periods": "DFLP", "formation": "FLP-DF", "bays": "FBAP"} {
		var written bytes.Buffer
		if err := WriteMPS(&written, kinds[kind], model.StudyLayout); err != nil || !strings.Contains(written.String(), name) {
			t.Errorf("%s: %v, %.80q", kind, err, written.String())
		}
	}
	kinds["blocks"].Layout.AisleWidth = 1
	if err := WriteMPS(new(bytes.Buffer), kinds["blocks"], model.StudyLayout); err == nil || !strings.Contains(err.Error(), "aisles") {
		t.Errorf("aisles are not refused: %v", err)
	}
}
