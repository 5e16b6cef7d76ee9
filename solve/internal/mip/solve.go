package mip

import (
	"context"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// Solution is the best point that the external solver found.
type Solution struct {
	Values    []float64 // by [Var]; integer variables are rounded
	Objective float64
	Bound     float64 // proven; -Inf where the solver gave none
	Optimal   bool
}

// program is an external solver.
type program struct {
	name string
	// arguments returns the command line for a model file in the working directory; seconds is 0 for no limit.
	arguments func(work job.Job, seconds float64) []string
	// found matches what the program prints once it has a solution that it would write when interrupted.
	found *regexp.Regexp
	// read returns the result from the working directory and the program's output.
	read func(dir, log string, variables int) (Solution, error)
}

const (
	modelFile    = "model.mps"
	solutionFile = "solution.txt"
	// timeShare of the remaining budget goes to the program, which checks its clock only now and then.
	timeShare = 0.9
)

func installed() (program, bool) {
	for _, p := range []program{cbc, highs} {
		if _, err := exec.LookPath(p.name); err == nil {
			return p, true
		}
	}
	return program{}, false
}

// Available reports whether cbc or highs is installed.
func Available() bool {
	_, found := installed()
	return found
}

// Solve hands the model to cbc or, without it, to highs. With no solution the error is a [*job.NoPlanError],
// which is Proven where the model is infeasible.
func (m *Model) Solve(ctx context.Context, work job.Job) (Solution, error) {
	solver, found := installed()
	if !found {
		return Solution{}, refusal(text.T("the method mip needs the program cbc or highs on the PATH (on Debian: apt install coinor-cbc)"))
	}
	dir, err := os.MkdirTemp("", "hallplan-mip-")
	if err != nil {
		return Solution{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := m.save(filepath.Join(dir, modelFile)); err != nil {
		return Solution{}, err
	}
	seconds := 0.0
	if work.Time > 0 {
		seconds = max(0.1, timeShare*(work.Time-time.Since(work.Started)).Seconds())
	}
	began := time.Now()
	log, runErr := solver.run(ctx, dir, work, seconds)
	solution, err := solver.read(dir, log, len(m.columns))
	// CBC calls a model infeasible when its time runs out during preprocessing, so only an unhurried answer is a proof.
	hurried := ctx.Err() != nil || seconds > 0 && time.Since(began).Seconds() >= seconds
	_, none := errors.AsType[*job.NoPlanError](err)
	switch {
	case err == nil:
		solution.Optimal = solution.Optimal && !hurried
		return m.tidy(solution), nil
	case ctx.Err() != nil || hurried && none:
		return Solution{}, &job.NoPlanError{}
	case !errors.Is(err, os.ErrNotExist):
		return Solution{}, err
	}
	return Solution{}, text.Errorf("%s wrote no solution: %w\n%s", solver.name, errors.Join(runErr, err), log[max(0, len(log)-600):])
}

func (m *Model) save(path string) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(m.WriteMPS(file), file.Close())
}

func (m *Model) tidy(s Solution) Solution {
	s.Objective = m.Offset
	for i, c := range m.columns {
		if c.integer {
			s.Values[i] = math.Round(s.Values[i])
		}
		s.Objective += c.cost * s.Values[i]
	}
	if s.Optimal {
		s.Bound = s.Objective
	}
	s.Bound = min(s.Bound, s.Objective)
	return s
}

// loggedBound reads a bound that the program printed rounded, and lowers it by that rounding.
func loggedBound(pattern *regexp.Regexp, log string) float64 {
	if match := pattern.FindStringSubmatch(log); match != nil {
		if bound, err := strconv.ParseFloat(match[1], 64); err == nil {
			return bound - 1e-3 - 1e-6*math.Abs(bound)
		}
	}
	return math.Inf(-1)
}
