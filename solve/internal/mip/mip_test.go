package mip

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/solve/internal/job"
)

func solved(t *testing.T, m *Model) (Solution, error) {
	t.Helper()
	if !Available() {
		t.Skip("neither cbc nor highs is installed")
	}
	return m.Solve(t.Context(), job.Job{})
}

func TestKnapsackWithOffset(t *testing.T) {
	m := New("knapsack")
	m.Offset = 100
	a, b, c := m.Binary(-10), m.Binary(-7), m.Integer(0, math.Inf(1), -2)
	m.Add([]Term{{a, 2}, {b, 4}, {c, 2}, {a, 3}}, AtMost, 13)
	got, err := solved(t, m)
	if err != nil || !got.Optimal || got.Objective != 79 || !slices.Equal(got.Values, []float64{1, 1, 2}) {
		t.Fatalf("got %+v, %v", got, err)
	}
}

func TestLinearModelKeepsFullPrecision(t *testing.T) {
	m := New("thirds")
	x := m.Continuous(math.Inf(-1), math.Inf(1), 1)
	m.Add([]Term{{x, 3}}, AtLeast, -1000)
	got, err := solved(t, m)
	if err != nil || math.Abs(got.Values[x]+1000.0/3) > 1e-10 {
		t.Fatalf("got %+v, %v", got, err)
	}
}

func TestInfeasibleIsProven(t *testing.T) {
	m := New("odd")
	m.Add([]Term{{m.Binary(1), 2}, {m.Binary(1), 2}}, Equal, 3)
	_, err := solved(t, m)
	if none, is := errors.AsType[*job.NoPlanError](err); !is || !none.Proven {
		t.Fatalf("got %v", err)
	}
}

func TestTooLargeStatesTheSize(t *testing.T) {
	if err := TooLarge(MaxVariables+1, 5); err == nil || !strings.Contains(err.Error(), "1000001 variables") {
		t.Fatalf("got %v", err)
	}
}

func TestReadHighs(t *testing.T) {
	dir := t.TempDir()
	text := "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 3\n# Columns 3\nx0 1\nx1 2.5\nx2 1\n" +
		"# Rows 1\nr0 4\n\n# Dual solution values\nNone\n"
	if err := os.WriteFile(filepath.Join(dir, solutionFile), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	got, err := readHighs(dir, "  Dual bound        2.9998\n  Gap               0.0067% (tolerance: 0.01%)\n", 2)
	if err != nil || got.Optimal || got.Bound > 2.9998 || got.Bound < 2.99 || !slices.Equal(got.Values, []float64{1, 2.5}) {
		t.Fatalf("got %+v, %v", got, err)
	}
}
