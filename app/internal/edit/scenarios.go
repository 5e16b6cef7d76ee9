package edit

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// OpenScenario makes a scenario the one that is shown, edited and solved.
func OpenScenario(p *model.Project, name string) { *p = *p.InScenario(name).Clone() }

// AddScenario copies the open input under a name, and opens the copy. It starts with the newest plan of each study,
// so that its plans differ by what its input changes, and not by chance.
func AddScenario(p *model.Project, name string) error {
	copied := p.OwnScenario()
	copied.Name, copied.Plans = strings.TrimSpace(name), nil
	for i, plan := range p.Plans {
		if i == p.LastPlan(plan.Study) {
			copied.Plans = append(copied.Plans, plan)
		}
	}
	next := p.Clone()
	next.Scenarios = append(next.Scenarios, copied)
	if err := scenarioFault(next); err != nil {
		return err
	}
	*p = *next.InScenario(copied.Name).Clone()
	return nil
}

func scenarioFault(p *model.Project) error {
	if problems := p.ScenarioProblems(); len(problems) > 0 {
		return text.Errorf("%s", problems[0].Message)
	}
	return nil
}

// RenameScenario gives a scenario other than the main one another name.
func RenameScenario(p *model.Project, name, to string) error {
	if name == "" {
		return text.Errorf("the main scenario cannot be renamed")
	}
	next := p.Clone()
	renameScenario(next, name, strings.TrimSpace(to))
	if err := scenarioFault(next); err != nil {
		return err
	}
	*p = *next
	return nil
}

func renameScenario(p *model.Project, name, to string) {
	if p.Scenario == name {
		p.Scenario = to
	}
	for i := range p.Scenarios {
		if p.Scenarios[i].Name == name {
			p.Scenarios[i].Name = to
		}
	}
}

// DeleteScenario removes a scenario with its plans. If it was open, the main one is opened.
func DeleteScenario(p *model.Project, name string) error {
	if name == "" {
		return text.Errorf("the main scenario cannot be deleted; make another one the main one first")
	}
	if p.Scenario == name {
		OpenScenario(p, "")
	}
	p.Scenarios = slices.DeleteFunc(p.Scenarios, func(s model.Scenario) bool { return s.Name == name })
	return nil
}

// MakeMainScenario makes a scenario the main one, and opens it. The one before is kept, under the name returned.
func MakeMainScenario(p *model.Project, name string) (former string, err error) {
	if name == "" {
		return "", text.Errorf("this is the main scenario already")
	}
	for n := 1; ; n++ {
		if former = text.T("Former main"); n > 1 {
			former = text.T("Former main %d", n)
		}
		if _, err := p.FindScenario(former); err != nil {
			break
		}
	}
	OpenScenario(p, name)
	renameScenario(p, "", former)
	p.Scenario = ""
	return former, nil
}
