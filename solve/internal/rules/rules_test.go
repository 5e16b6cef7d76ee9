package rules

import (
	"reflect"
	"slices"
	"testing"
)

type study struct {
	Name        string
	Zones, Pins bool
	Added       int
}

var (
	all   Set[study]
	zones = all.Add(Rule[study]{Fields: []string{"study.Zones"}, UsedBy: func(s study) bool { return s.Zones }})
	pins  = all.Add(Rule[study]{Fields: []string{"study.Pins"}, UsedBy: func(s study) bool { return s.Pins }})
)

func TestAStageStandsAsideForARuleThatItDoesNotList(t *testing.T) {
	stage := Set[study]{zones}
	if !stage.Supports(all.Used(study{Zones: true})) {
		t.Error("a listed rule is refused")
	}
	if stage.Unsupported(all.Used(study{Zones: true, Pins: true})) != pins {
		t.Error("a rule that is not listed is admitted")
	}
}

func TestAuditNamesForgottenFieldsAndStaleNames(t *testing.T) {
	unnamed, unknown := all.Audit([]string{"study.Name", "study.Gone"}, reflect.TypeFor[study]())
	if !slices.Equal(unnamed, []string{"study.Added"}) || !slices.Equal(unknown, []string{"study.Gone"}) {
		t.Errorf("unnamed %v, unknown %v", unnamed, unknown)
	}
}
