package model

import (
	"reflect"
	"slices"
	"testing"
)

func TestAScenarioHoldsAllOfTheInput(t *testing.T) {
	shared := []string{"Format", "Version", "Notes", "Scenario", "Scenarios"}
	for field := range reflect.TypeFor[Project]().Fields() {
		if _, own := reflect.TypeFor[Scenario]().FieldByName(field.Name); own == slices.Contains(shared, field.Name) {
			t.Errorf("%s must be either each scenario's own or shared by all", field.Name)
		}
	}
}

func TestOpeningAScenarioAndTheMainOneAgainChangesNothing(t *testing.T) {
	p := NewProject("Plant")
	p.Floor.Rows = []string{".."}
	p.Scenarios = []Scenario{{Name: "Large", Floor: Floor{Rows: []string{"..."}}}, {Name: "small", Floor: Floor{Rows: []string{"."}}}}
	name, err := p.FindScenario(" SMALL")
	opened := p.InScenario(name)
	if err != nil || opened.Floor.Rows[0] != "." || !slices.Equal(opened.ScenarioNames(), []string{"", "Large", "small"}) || len(opened.Validate()) > 0 {
		t.Fatalf("opened %+v: %v", opened, err)
	}
	if back := opened.InScenario(""); !reflect.DeepEqual(back, p) || p.LowestVersion() != 2 || p.InScenario("none") != p {
		t.Errorf("got %+v, want %+v", back, p)
	}
	if _, err := p.FindScenario("none"); err == nil {
		t.Error("an unknown scenario was found")
	}
	p.Scenarios = append(p.Scenarios, Scenario{Name: "large"}, Scenario{Name: " "})
	if problems := p.Validate(); len(problems) != 2 {
		t.Errorf("the problems are %v", problems)
	}
}
