package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const (
	// mostListed keeps a list of problems quick; mending the first ones brings up the rest.
	mostListed = 30
	// mostRepeated problems with one cause get a line each. More would bury the other causes.
	mostRepeated = 3
)

// ProblemList is a column of problems to click on.
type ProblemList struct {
	widget.BaseWidget
	rows     *fyne.Container
	problems model.Problems
	lines    []string
	chosen   func(model.Problem)
}

// NewProblemList returns an empty list.
func NewProblemList(chosen func(model.Problem)) *ProblemList {
	l := &ProblemList{rows: Column(0), chosen: chosen}
	l.ExtendBaseWidget(l)
	return l
}

// Set replaces the problems.
func (l *ProblemList) Set(problems model.Problems) {
	problems = foldRepeats(problems)
	var lines []string
	for _, problem := range problems[:min(mostListed, len(problems))] {
		lines = append(lines, Sentence(problem.String()))
	}
	same := slices.Equal(lines, l.lines) && len(problems) == len(l.problems)
	if l.problems, l.lines = problems, lines; same {
		return
	}
	l.rows.Objects = nil
	for i, line := range lines {
		icon := container.NewVBox(Inset(6, 2, widget.NewIcon(theme.NewErrorThemedResource(theme.ErrorIcon()))))
		l.rows.Objects = append(l.rows.Objects, NewTile(Docked(nil, nil, icon, nil, Paragraph(line)), func() { l.chosen(l.problems[i]) }))
	}
	if more := len(problems) - len(lines); more > 0 {
		l.rows.Objects = append(l.rows.Objects, Note(text.T("and %d more", more)))
	}
	l.Refresh()
}

// foldRepeats lets the first of many problems with one cause stand for them all.
func foldRepeats(problems model.Problems) model.Problems {
	type cause struct {
		part    model.Part
		message string
	}
	counts := map[cause]int{}
	for _, problem := range problems {
		counts[cause{problem.Part, problem.Message}]++
	}
	var folded model.Problems
	for _, problem := range problems {
		key := cause{problem.Part, problem.Message}
		count := counts[key]
		if count > mostRepeated {
			problem.Message = text.T("%s (likewise for %d more)", problem.Message, count-1)
			counts[key] = 0
		}
		if count > 0 {
			folded = append(folded, problem)
		}
	}
	return folded
}

// CreateRenderer is part of [fyne.Widget].
func (l *ProblemList) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(l.rows) }
