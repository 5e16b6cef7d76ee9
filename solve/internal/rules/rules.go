// Package rules lets a stage of a solver say under which rules of a study it is sound. A stage lists the rules that it
// supports and stands aside for any other, so a new rule is safe until a stage opts in.
package rules

import (
	"reflect"
	"slices"
)

// Rule is one thing that a study of type S may ask for. Rules are told apart by their address.
type Rule[S any] struct {
	Fields []string      // the fields of the model that state it, such as "Department.Zone"
	Phrase func() string // what people call it; a function, as the language may change
	UsedBy func(S) bool
}

// Set is a list of rules: all that a kind of study knows, or those that a stage supports.
type Set[S any] []*Rule[S]

// Add declares a rule as one of the set.
func (s *Set[S]) Add(rule Rule[S]) *Rule[S] {
	*s = append(*s, &rule)
	return &rule
}

// Used returns the rules that a study asks for.
func (s Set[S]) Used(study S) Set[S] {
	return slices.DeleteFunc(slices.Clone(s), func(rule *Rule[S]) bool { return !rule.UsedBy(study) })
}

// Unsupported returns the first of the used rules that is not in the set, or nil.
func (s Set[S]) Unsupported(used Set[S]) *Rule[S] {
	for _, rule := range used {
		if !slices.Contains(s, rule) {
			return rule
		}
	}
	return nil
}

// Supports reports whether all the used rules are in the set.
func (s Set[S]) Supports(used Set[S]) bool { return s.Unsupported(used) == nil }

// Audit serves the test that keeps a set complete. It returns the fields of the given structs that neither a rule nor
// the list of others names, and the names that belong to no field.
func (s Set[S]) Audit(others []string, structs ...reflect.Type) (unnamed, unknown []string) {
	named := slices.Clone(others)
	for _, rule := range s {
		named = append(named, rule.Fields...)
	}
	unknown = slices.Clone(named)
	for _, owner := range structs {
		for field := range owner.Fields() {
			name := owner.Name() + "." + field.Name
			if !slices.Contains(named, name) {
				unnamed = append(unnamed, name)
			}
			unknown = slices.DeleteFunc(unknown, func(other string) bool { return other == name })
		}
	}
	return unnamed, unknown
}
