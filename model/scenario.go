package model

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

// Scenario is a named copy of a project's input, with its own plans. What it holds is never changed in place:
// change the project that [Project.InScenario] returns.
type Scenario struct {
	Name     string    `json:"name"` // empty for the main one, which is listed while another is open
	Floor    Floor     `json:"floor"`
	Calendar *Calendar `json:"calendar,omitempty"`
	Assembly *Assembly `json:"assembly,omitempty"`
	Layout   *Layout   `json:"layout,omitempty"`
	Plans    []Plan    `json:"plans,omitempty"`
	Sources  []Source  `json:"sources,omitempty"`
}

// mainScenario is what files and commands call the main scenario, in every language.
const mainScenario = "main" //text:data

// ScenarioTitle returns a scenario's name, or a word for the main one.
func ScenarioTitle(name string) string {
	if name == "" {
		return text.T("Main")
	}
	return name
}

// ScenarioNames lists all scenarios: first the main one, whose name is empty.
func (p *Project) ScenarioNames() []string {
	names := []string{p.Scenario}
	for _, s := range p.Scenarios {
		names = append(names, s.Name)
	}
	slices.SortStableFunc(names, compareScenarioNames)
	return names
}

func compareScenarioNames(a, b string) int {
	return strings.Compare(strings.ToLower(a), strings.ToLower(b))
}

// FindScenario returns the name of the scenario that a person means, in whatever case. "main" is the main one.
func (p *Project) FindScenario(typed string) (string, error) {
	var titles []string
	for _, name := range p.ScenarioNames() {
		if meansScenario(typed, name) {
			return name, nil
		}
		titles = append(titles, text.Quote(ScenarioTitle(name)))
	}
	return "", text.Errorf("there is no scenario %s; the project has %s", text.Quote(typed), text.List(titles))
}

func meansScenario(typed, name string) bool {
	typed = strings.TrimSpace(typed)
	return strings.EqualFold(typed, strings.TrimSpace(name)) ||
		name == "" && (strings.EqualFold(typed, mainScenario) || strings.EqualFold(typed, ScenarioTitle("")))
}

// OwnScenario returns the input and the plans that are open. It shares them with the project.
func (p *Project) OwnScenario() Scenario {
	return Scenario{p.Scenario, p.Floor, p.Calendar, p.Assembly, p.Layout, p.Plans, p.Sources}
}

// InScenario returns the same project with another scenario open; the empty name is the main one. The result shares
// all with p, so change only a [Project.Clone] of it. For a name that is open or unknown, it is p itself.
func (p *Project) InScenario(name string) *Project {
	at := slices.IndexFunc(p.Scenarios, func(s Scenario) bool { return s.Name == name })
	if at < 0 || name == p.Scenario {
		return p
	}
	c, s := *p, p.Scenarios[at]
	c.Scenario, c.Floor, c.Calendar, c.Assembly, c.Layout, c.Plans = s.Name, s.Floor, s.Calendar, s.Assembly, s.Layout, s.Plans
	c.Sources, c.Scenarios = s.Sources, slices.Clone(p.Scenarios)
	c.Scenarios[at] = p.OwnScenario()
	slices.SortStableFunc(c.Scenarios, func(a, b Scenario) int { return compareScenarioNames(a.Name, b.Name) })
	return &c
}

// ScenarioProblems returns what is wrong with the list of scenarios. Their input is validated once they are open.
func (p *Project) ScenarioProblems() (list Problems) {
	at, names := place{list: &list, part: PartProject, index: -1}, p.ScenarioNames()
	if !at.atMost("scenarios", len(p.Scenarios), MaxScenarios, text.Later("there are %d scenarios beside the main one; the limit is %d")) {
		return list
	}
	for i, name := range names {
		switch {
		case i > 0 && strings.TrimSpace(name) == "":
			at.add(FaultMissing, "scenarios", text.T("a scenario has no name"))
		case slices.ContainsFunc(names[:i], func(other string) bool { return meansScenario(name, other) }):
			at.add(FaultDuplicate, "scenarios", text.T("there is already a scenario called %s", text.Quote(name)))
		}
	}
	return list
}
