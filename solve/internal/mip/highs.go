package mip

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/solve/internal/job"
)

var highs = program{name: "highs", arguments: highsArguments, read: readHighs}

func highsArguments(_ job.Job, seconds float64) []string {
	arguments := []string{"--solution_file", solutionFile}
	if seconds > 0 {
		arguments = append(arguments, "--time_limit", number(seconds))
	}
	return append(arguments, modelFile)
}

var (
	highsBound = regexp.MustCompile(`Dual bound\s+(\S+)`)
	highsGap   = regexp.MustCompile(`(?m)^\s*Gap\s+(\S+)%`)
)

func readHighs(dir, log string, variables int) (Solution, error) {
	data, err := os.ReadFile(filepath.Join(dir, solutionFile))
	if err != nil {
		return Solution{}, err
	}
	answer := strings.ReplaceAll(string(data), "\r", "")
	if strings.Contains(answer, "Model status\nInfeasible") { //text:data
		return Solution{}, &job.NoPlanError{Proven: true}
	}
	_, primal, found := strings.Cut(answer, "# Primal solution values\nFeasible") //text:data
	if !found {
		return Solution{}, &job.NoPlanError{}
	}
	primal, _, _ = strings.Cut(primal, "# Rows") //text:data
	solution := Solution{Values: make([]float64, variables), Bound: loggedBound(highsBound, log)}
	for line := range strings.Lines(primal) {
		name, value, _ := strings.Cut(strings.TrimSpace(line), " ")
		if index, err := strconv.Atoi(strings.TrimPrefix(name, "x")); err == nil && index >= 0 && index < variables {
			if solution.Values[index], err = strconv.ParseFloat(value, 64); err != nil {
				return Solution{}, text.Errorf("highs's solution is unreadable: %w", err)
			}
		}
	}
	// HiGHS calls a solution optimal within a small gap; only a closed gap is a proof.
	gap := highsGap.FindStringSubmatch(log)
	solution.Optimal = strings.Contains(answer, "Model status\nOptimal") && (gap == nil || gap[1] == "0") //text:data
	return solution, nil
}
