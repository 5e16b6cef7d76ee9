package ui

import (
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func TestManyProblemsWithOneCauseShareALine(t *testing.T) {
	var problems model.Problems
	for _, name := range []string{"A", "B", "C", "D"} {
		problems = append(problems, model.Problem{Part: model.PartOrder, Name: name, Message: "it fits nowhere"})
	}
	for _, name := range []string{"E", "F"} {
		problems = append(problems, model.Problem{Part: model.PartOrder, Name: name, Message: "it is late"})
	}
	var lines []string
	for _, problem := range foldRepeats(problems) {
		lines = append(lines, problem.String())
	}
	if want := []string{`order "A": it fits nowhere (likewise for 3 more)`, `order "E": it is late`, `order "F": it is late`}; !slices.Equal(lines, want) {
		t.Errorf("got %q", lines)
	}
}
