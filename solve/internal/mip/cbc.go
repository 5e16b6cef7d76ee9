package mip

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/solve/internal/job"
)

// valuesFile holds CBC's solution as raw doubles; its text form has only eight digits.
const valuesFile = "solution.bin"

var cbc = program{name: "cbc", arguments: cbcArguments, read: readCBC, found: regexp.MustCompile(`Solution found of|Integer solution of`)}

func cbcArguments(work job.Job, seconds float64) []string {
	arguments := []string{modelFile, "-timeMode", "elapsed"}
	if seconds > 0 {
		arguments = append(arguments, "-seconds", number(seconds))
	}
	if work.Iterations > 0 {
		arguments = append(arguments, "-maxNodes", strconv.Itoa(work.Iterations))
	}
	return append(arguments, "-solve", "-solution", solutionFile, "-saveSolution", valuesFile)
}

var cbcBound = regexp.MustCompile(`Lower bound:\s+(\S+)`)

func readCBC(dir, log string, variables int) (Solution, error) {
	answer, err := os.ReadFile(filepath.Join(dir, solutionFile))
	if err != nil {
		return Solution{}, err
	}
	status, _, _ := strings.Cut(strings.ToLower(string(answer)), "\n")
	optimal := strings.HasPrefix(status, "optimal")
	switch {
	case strings.Contains(status, "infeasible"):
		return Solution{}, &job.NoPlanError{Proven: true}
	case strings.Contains(status, "unbounded"):
		return Solution{}, text.Errorf("cbc finds the model unbounded")
	case !optimal && (strings.Contains(status, "no integer solution") || !strings.Contains(log, "Objective value:")): //text:data
		return Solution{}, &job.NoPlanError{}
	}
	data, err := os.ReadFile(filepath.Join(dir, valuesFile))
	if err != nil {
		return Solution{}, err
	}
	// The file holds the counts of rows and columns, the objective, two doubles a row, then the columns' values.
	var header struct {
		Rows, Columns int32
		Objective     float64
	}
	values := make([]float64, variables)
	used, err := binary.Decode(data, binary.NativeEndian, &header)
	if err == nil {
		_, err = binary.Decode(data[min(len(data), used+16*max(0, int(header.Rows))):], binary.NativeEndian, values)
	}
	if err != nil {
		return Solution{}, text.Errorf("cbc's solution is cut short: %w", err)
	}
	return Solution{Values: values, Optimal: optimal, Bound: loggedBound(cbcBound, log)}, nil
}
