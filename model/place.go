package model

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
)

// place collects the problems of one thing in a project.
type place struct {
	list  *Problems
	part  Part
	index int
	name  string
}

func (p place) add(kind Fault, key, message string) {
	p.report(Problem{Kind: kind, Key: key, Message: message})
}

func (p place) report(problem Problem) {
	problem.Part, problem.Index, problem.Name = p.part, p.index, p.name
	*p.list = append(*p.list, problem)
}

// between fills the complaint with the value, the limits, and then its subject, if any.
func (p place) between(key string, value, least, most int, complaint text.Phrase, subject ...any) {
	if value < least || value > most {
		p.add(FaultRange, key, complaint.Fill(append([]any{value, least, most}, subject...)...))
	}
}

// atMost fills the complaint with the count and the limit.
func (p place) atMost(key string, count, most int, complaint text.Phrase) bool {
	if count > most {
		p.add(FaultRange, key, complaint.Fill(count, most))
	}
	return count <= most
}

// largestNumber keeps every sum and product of input numbers finite.
const largestNumber = 1e12

// notNegative fills the complaint with the value.
func (p place) notNegative(key string, complaint text.Phrase, values ...float64) {
	for _, value := range values {
		if value < 0 || math.IsNaN(value) {
			p.add(FaultRange, key, complaint.Fill(value))
		} else if value > largestNumber {
			p.add(FaultRange, key, text.T(`"%s" is %g; the limit is %g`, key, value, largestNumber))
		}
	}
}

// uniqueName checks the place's name, and enters it in seen.
func (p place) uniqueName(seen map[string]bool) {
	key, none, twice := "name", text.Later("it has no name"), text.Later("this name is used twice")
	if p.part == PartOrder {
		key, none, twice = "id", text.Later("it has no id"), text.Later("this id is used twice")
	}
	if strings.TrimSpace(p.name) == "" {
		p.add(FaultMissing, key, none.String())
	} else if seen[p.name] {
		p.add(FaultDuplicate, key, twice.String())
	}
	seen[p.name] = true
}

var colourPattern = regexp.MustCompile(`^#[0-9a-fA-F]{6}$`)

func (p place) colour(value string) {
	if value != "" && !colourPattern.MatchString(value) {
		p.add(FaultMalformed, "colour", text.T("the colour %q is not of the form #rrggbb", value))
	}
}

// oneOf fills the complaint with the value and the choices.
func oneOf[T ~string](p place, key string, complaint text.Phrase, value T, choices ...T) {
	if slices.Contains(choices, value) {
		return
	}
	names := lists.Map(lists.Where(choices, func(choice T) bool { return choice != "" }), func(choice T) string { return string(choice) })
	p.add(FaultUnknown, key, complaint.Fill(value, text.List(names)))
}
