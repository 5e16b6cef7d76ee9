package model

import "github.com/hallplan/hallplan/internal/text"

// FormatName identifies a project file. Its versions run from FormatVersion to NewestFormatVersion, and a project is
// saved with [Project.LowestVersion].
const (
	FormatName          = "hallplan"
	FormatVersion       = 1
	NewestFormatVersion = 2
)

// Project is one floor with its studies and saved plans.
type Project struct {
	Format   string    `json:"format"`
	Version  int       `json:"version"`
	Name     string    `json:"name,omitempty"`
	Notes    string    `json:"notes,omitempty"`
	Floor    Floor     `json:"floor"`
	Calendar *Calendar `json:"calendar,omitempty"`
	Assembly *Assembly `json:"assembly,omitempty"`
	Layout   *Layout   `json:"layout,omitempty"`
	Plans    []Plan    `json:"plans,omitempty"`
	Sources  []Source  `json:"sources,omitempty" since:"2"`
	// Scenario names the scenario that the floor, calendar, studies and plans above belong to, and Scenarios holds the
	// others. A project is loaded with the main one open, whose name is empty.
	Scenario  string     `json:"-"`
	Scenarios []Scenario `json:"scenarios,omitempty" since:"2"`
}

// NewProject returns an empty project.
func NewProject(name string) *Project {
	return &Project{Format: FormatName, Version: FormatVersion, Name: name}
}

// Study names one of the two planning problems.
type Study string

// The studies.
const (
	StudyAssembly Study = "assembly"
	StudyLayout   Study = "layout"
)

// LastPlan returns the index of the newest plan of a study, or -1. The empty study matches every plan.
func (p *Project) LastPlan(study Study) int {
	for i := len(p.Plans) - 1; i >= 0; i-- {
		if study == "" || p.Plans[i].Study == study {
			return i
		}
	}
	return -1
}

// Objective names what a plan is measured by.
type Objective string

// The objectives of an assembly study, then those of a layout study.
const (
	Compact    Objective = "compact"
	Makespan   Objective = "makespan"
	Tardiness  Objective = "tardiness"
	Deviation  Objective = "deviation"
	Output     Objective = "output"
	JustInTime Objective = "just_in_time"

	FlowCost Objective = "flow"
	Envelope Objective = "envelope"
)

// Objectives lists the objectives of a study, its default first.
func Objectives(study Study) []Objective {
	if study == StudyLayout {
		return []Objective{FlowCost, Envelope}
	}
	return []Objective{Compact, Makespan, Tardiness, Deviation, Output, JustInTime}
}

// Better reports whether value a beats value b. Only [Output] is maximised.
func (o Objective) Better(a, b float64) bool {
	if o == Output {
		return a > b
	}
	return a < b
}

// Title is the objective in the user's words.
func (o Objective) Title() string {
	switch o {
	case Compact:
		return text.T("Build everything early")
	case Makespan:
		return text.T("Finish as early as possible")
	case Tardiness:
		return text.T("Meet due dates")
	case Deviation:
		return text.T("Avoid long delays")
	case Output:
		return text.T("Build as many as fit")
	case JustInTime:
		return text.T("Deliver just in time")
	case FlowCost:
		return text.T("Lowest transport cost")
	case Envelope:
		return text.T("Smallest building")
	}
	return string(o)
}

// Goal returns the objective in force for a study.
func (p *Project) Goal(study Study) Objective {
	switch {
	case study == StudyAssembly && p.Assembly != nil && p.Assembly.Objective != "":
		return p.Assembly.Objective
	case study == StudyLayout && p.Layout != nil && p.Layout.Objective != "":
		return p.Layout.Objective
	}
	return Objectives(study)[0]
}
