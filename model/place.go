package model

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

// place collects the problems of one thing in a project.
type place struct {
	list  *Problems
	part  Part
	index int
	name  string
}

func (p place) add(key, message string) { p.report(Problem{Key: key, Message: message}) }

func (p place) report(problem Problem) {
	problem.Part, problem.Index, problem.Name = p.part, p.index, p.name
	*p.list = append(*p.list, problem)
}

func (p place) between(key, what string, value, least, most int) {
	if value < least || value > most {
		p.add(key, fmt.Sprintf("%s is %d; it must be from %d to %d", what, value, least, most))
	}
}

func (p place) atMost(key, what string, count, most int) bool {
	if count > most {
		p.add(key, fmt.Sprintf("there are %d %s; the limit is %d", count, what, most))
	}
	return count <= most
}

// largestNumber keeps every sum and product of input numbers finite.
const largestNumber = 1e12

func (p place) notNegative(key, what string, values ...float64) {
	for _, value := range values {
		if value < 0 || math.IsNaN(value) {
			p.add(key, fmt.Sprintf("%s is %g; it must be 0 or more", what, value))
		} else if value > largestNumber {
			p.add(key, fmt.Sprintf("%s is %g; the limit is %g", what, value, largestNumber))
		}
	}
}

// uniqueName checks the place's name, and enters it in seen.
func (p place) uniqueName(key string, seen map[string]bool) {
	if strings.TrimSpace(p.name) == "" {
		p.add(key, "it has no "+key)
	} else if seen[p.name] {
		p.add(key, fmt.Sprintf("this %s is used twice", key))
	}
	seen[p.name] = true
}

var colourPattern = regexp.MustCompile(`^#[0-9a-fA-F]{6}$`)

func (p place) colour(value string) {
	if value != "" && !colourPattern.MatchString(value) {
		p.add("colour", fmt.Sprintf("the colour %q is not of the form #rrggbb", value))
	}
}

func oneOf[T ~string](p place, key string, value T, choices ...T) {
	if slices.Contains(choices, value) {
		return
	}
	var names []string
	for _, choice := range choices {
		if choice != "" {
			names = append(names, string(choice))
		}
	}
	p.add(key, fmt.Sprintf("the %s %q is unknown; use one of %s", key, value, strings.Join(names, ", ")))
}
