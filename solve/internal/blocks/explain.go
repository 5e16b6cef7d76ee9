package blocks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/blocks/aisles"
	"github.com/hallplan/hallplan/solve/internal/blocks/site"
)

// crowded is the share of the free floor above which it is worth telling the user how full it is.
const crowded = 0.6

// explain says why no layout was found: which departments were left over in the best attempt, and under which rules.
func explain(s *site.Site, waiting []int) model.Problems {
	if problems := aisles.Unreachable(s); len(problems) > 0 {
		return problems
	}
	var problems model.Problems
	for _, i := range slices.Sorted(slices.Values(waiting)) {
		problems = append(problems, s.Problem(i, "", "the others left no place for its %.6g m²%s", s.Departments[i].Area, rules(s, i)))
	}
	area := 0.0
	for i := range s.Departments {
		area += s.Departments[i].Area
	}
	if s.Bounded && area > crowded*s.FreeArea {
		message := fmt.Sprintf("the departments take %.0f %% of the free floor", 100*area/s.FreeArea)
		if s.AisleWidth > 0 {
			message += ", and the aisles need room too"
		}
		problems = append(problems, model.Problem{Part: model.PartLayout, Index: -1, Message: message})
	}
	return problems
}

// rules lists what restricts a department.
func rules(s *site.Site, i int) string {
	d := &s.Departments[i]
	list := []string{" in an allowed shape"}
	if d.Zone != "" {
		list = append(list, fmt.Sprintf(`in zone "%s"`, d.Zone))
	}
	if d.Wall {
		list = append(list, "at an outer wall")
	}
	for _, rule := range d.Apart {
		list = append(list, fmt.Sprintf(`%.6g m from "%s"`, rule.Weight, s.Departments[rule.To].Name))
	}
	if s.AisleWidth > 0 {
		list = append(list, fmt.Sprintf("beside an aisle %.6g m wide", s.AisleWidth))
	}
	return strings.Join(list, ", ")
}
