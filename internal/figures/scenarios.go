package figures

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Scenarios lists a project's scenarios, each with its newest plan.
func Scenarios(project *model.Project) Table {
	main := project.InScenario("")
	l := list(text.T("Scenarios"), "", project.ScenarioNames())
	l.words(text.T("Scenario"), model.ScenarioTitle)
	l.add(text.T("Differences from the main one"), Count, func(name string) Value {
		return count(len(fields.Differences(main, project.InScenario(name)))).only(name != "")
	})
	l.count(text.T("Plans"), func(name string) int { return len(project.InScenario(name).Plans) })
	l.words(text.T("Newest plan"), func(name string) string {
		switch r := Newest(project.InScenario(name), ""); {
		case r == nil:
			return ""
		case r.OutOfDate:
			return text.T("out of date")
		case !r.trusted():
			return text.T("has conflicts")
		default:
			return text.T("%s: %s", r.goal().Title(), amount(r.Report.Objective))
		}
	})
	return l.Table
}

// Newest returns the result of a study's newest plan, or nil. The empty study matches every plan.
func Newest(project *model.Project, study model.Study) *Result {
	if index := project.LastPlan(study); index >= 0 {
		return Of(project, &project.Plans[index])
	}
	return nil
}

// Side is one of two scenarios that are compared.
type Side struct {
	Project *model.Project // with the scenario open
	Result  *Result        // nil without a plan
}

// Title names the scenario.
func (s Side) Title() string { return model.ScenarioTitle(s.Project.Scenario) }

// Warning says why the scenario's result cannot be compared as it is, or is empty.
func (s Side) Warning() string {
	if s.Result == nil {
		return text.T("It has no plan yet.")
	}
	return cmp.Or(append(s.Result.Warnings(), "")...)
}

// Pair is two scenarios side by side, with the newest plans of one study.
type Pair struct {
	Left, Right Side
	Differences []fields.Difference
}

// PairOf compares two of a project's scenarios. The empty study stands for that of the right one's newest plan.
func PairOf(project *model.Project, left, right string, study model.Study) Pair {
	a, b := project.InScenario(left), project.InScenario(right)
	for _, side := range []*model.Project{b, a} {
		if index := side.LastPlan(""); study == "" && index >= 0 {
			study = side.Plans[index].Study
		}
	}
	return Pair{Side{a, Newest(a, study)}, Side{b, Newest(b, study)}, fields.Differences(a, b)}
}

// Input lists what differs in the input.
func (p Pair) Input() Table {
	l := list(text.T("What differs in the input"), "", p.Differences)
	l.words(text.T("What"), func(d fields.Difference) string {
		if d.Name == "" {
			return text.Sentence(d.Part.Title())
		}
		return text.T("%s %s", text.Sentence(d.Part.Title()), d.Name)
	})
	l.words(text.T("Field"), func(d fields.Difference) string { return d.Field })
	l.words(p.Left.Title(), func(d fields.Difference) string { return d.Left })
	l.words(p.Right.Title(), func(d fields.Difference) string { return d.Right })
	return l.Table
}

// Results sets the key figures of both plans side by side.
func (p Pair) Results() Table {
	var names []string
	values := [2]map[string]Value{{}, {}}
	put := func(side int, name string, value Value) {
		if values[side][name] = value; !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if p.bothAssemble() {
		own, others := p.Left.Result.Beside(p.Right.Result)
		for i, figure := range own {
			put(0, figure.Name, figure.Value)
			put(1, figure.Name, others[i])
		}
	} else {
		for side, r := range []*Result{p.Left.Result, p.Right.Result} {
			if r == nil {
				continue
			}
			for _, figure := range r.KeyFigures() {
				put(side, figure.Name, figure.Value)
			}
		}
	}
	if r := cmp.Or(p.Left.Result, p.Right.Result); r != nil {
		for _, figure := range r.proof() { // how well a plan is proven matters least here
			if at := slices.Index(names, figure.Name); at >= 0 {
				names = append(slices.Delete(names, at, at+1), figure.Name)
			}
		}
	}
	l := list(text.T("Key figures"), "", names)
	l.words(text.T("Figure"), func(name string) string { return name })
	l.add(p.Left.Title(), Amount, func(name string) Value { return cmp.Or(values[0][name], unknown) })
	l.add(p.Right.Title(), Amount, func(name string) Value { return cmp.Or(values[1][name], unknown) })
	return l.Table
}

func (p Pair) bothAssemble() bool {
	return p.Left.Result != nil && p.Right.Result != nil && p.Left.Result.Plan.Study == model.StudyAssembly
}

// Ends lists the orders that end at another time in one plan than in the other, or that only one of them builds.
func (p Pair) Ends() Table {
	type ends struct {
		order       string
		left, right Value
	}
	var rows []ends
	if p.bothAssemble() {
		left, right := p.Left.Result, p.Right.Result
		onLeft, onRight := left.staysByID(), right.staysByID()
		end := func(r *Result, stay model.Stay) Value {
			if stay.Planned == nil {
				return unknown
			}
			return r.end(stay.Planned.End).day().toned(Bad, stay.Delay() > 0)
		}
		for i, stay := range slices.Concat(right.Stays, left.Stays) {
			id := stay.Order.ID
			row := ends{id, end(left, onLeft[id]), end(right, onRight[id])}
			if _, listed := onRight[id]; row.left.String() != row.right.String() && (i < len(right.Stays) || !listed) {
				rows = append(rows, row)
			}
		}
	}
	l := list(text.T("Orders that end at another time"), "", rows)
	l.words(text.T("Order"), func(e ends) string { return e.order })
	l.add(text.T("End in %s", p.Left.Title()), Day, func(e ends) Value { return e.left })
	l.add(text.T("End in %s", p.Right.Title()), Day, func(e ends) Value { return e.right })
	return l.Table
}
