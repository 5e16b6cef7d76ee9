package blocks

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/aisles"
	"github.com/hallplan/hallplan/solve/internal/layout/problem"
)

// crowded is the share of the free floor above which it is worth telling the user how full it is.
const crowded = 0.6

// explain says why no layout was found: which departments were left over in the best attempt, and under which rules.
func explain(s *problem.Problem, waiting []int) model.Problems {
	if problems := aisles.Unreachable(s); len(problems) > 0 {
		return problems
	}
	var problems model.Problems
	for _, i := range slices.Sorted(slices.Values(waiting)) {
		problems = append(problems, s.Fault(i, "", strings.Join(leftOver(s, i), "; ")))
	}
	if s.MaxMoves.Set {
		problems = append(problems, problem.LayoutFault("max_moves", text.N(s.MaxMoves.Value,
			"only %d machine may move, and more may have to for today's layout to keep the rules",
			"only %d machines may move, and more may have to for today's layout to keep the rules", s.MaxMoves.Value)))
	}
	if fill := s.TotalArea() / s.FreeArea; s.Bounded && fill > crowded {
		message := text.T("the departments take %.0f %% of the free floor", 100*fill)
		if s.AisleWidth > 0 {
			message = text.T("the departments take %.0f %% of the free floor, and the aisles need room too", 100*fill)
		}
		problems = append(problems, problem.LayoutFault("", message))
	}
	return problems
}

// leftOver says that a department found no place, and what restricts it.
func leftOver(s *problem.Problem, i int) []string {
	d := &s.Departments[i]
	list := []string{text.T("the others left no place for its %.6g m² in an allowed shape", d.Area)}
	if d.Zone != "" {
		list = append(list, text.T(`it must stay in the zone "%s"`, d.Zone))
	}
	if most := d.Clearance.Most(); most > 0 {
		list = append(list, text.T("it needs a clearance of %.6g m", most))
	}
	if s.Grid > 0 {
		list = append(list, text.T("it must lie on the grid of %.6g m", float64(s.Grid)))
	}
	if d.Wall {
		list = append(list, text.T("it must touch an outer wall"))
	}
	for _, rule := range d.Apart {
		list = append(list, text.T(`it must be %.6g m from "%s"`, rule.Weight, s.Departments[rule.To].Name))
	}
	if s.AisleWidth > 0 {
		list = append(list, text.T("it must stand beside an aisle %.6g m wide", s.AisleWidth))
	}
	return list
}
