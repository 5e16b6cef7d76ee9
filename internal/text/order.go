package text

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// Order returns the positions of texts as a person would sort them: numbers by value, and A-2 before A-10. Empty
// ones go last, and equal ones keep their order.
func Order(texts []string, descending bool) []int {
	natural, order := collate.New(language.Und, collate.Numeric, collate.IgnoreCase), make([]int, len(texts))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		a, b := texts[i], texts[j]
		if a == "" || b == "" {
			return cmp.Compare(len(b), len(a))
		}
		if descending {
			a, b = b, a
		}
		x, errA := strconv.ParseFloat(a, 64)
		y, errB := strconv.ParseFloat(b, 64)
		if errA == nil && errB == nil {
			return cmp.Compare(x, y)
		}
		return natural.CompareString(a, b)
	})
	return order
}

var trailingNumber = regexp.MustCompile(`^(.*?)(\d{1,9})$`)

// CountOn raises the number at the end of a name and keeps its leading zeros: T-009 becomes T-010. A name without
// a number counts as the first.
func CountOn(name string, by int) string {
	parts := trailingNumber.FindStringSubmatch(name)
	if parts == nil {
		return fmt.Sprintf("%s %d", name, 1+by)
	}
	number, _ := strconv.Atoi(parts[2])
	return fmt.Sprintf("%s%0*d", parts[1], len(parts[2]), number+by)
}
