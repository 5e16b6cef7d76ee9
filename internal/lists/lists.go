// Package lists holds the few loops over a slice that package slices lacks. An empty result is nil.
package lists

// Map returns what a function makes of each item.
func Map[T, U any](list []T, convert func(T) U) []U {
	if len(list) == 0 {
		return nil
	}
	converted := make([]U, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

// Where returns the items that meet a condition, and leaves the list as it is.
func Where[T any](list []T, meets func(T) bool) (found []T) {
	for _, item := range list {
		if meets(item) {
			found = append(found, item)
		}
	}
	return found
}

// Count returns how many items meet a condition.
func Count[T any](list []T, meets func(T) bool) (count int) {
	for _, item := range list {
		if meets(item) {
			count++
		}
	}
	return count
}

// Sum adds up numbers.
func Sum[N ~int | ~int64 | ~float64](numbers []N) N { return SumOf(numbers, func(n N) N { return n }) }

// SumOf adds up a number for each item.
func SumOf[T any, N ~int | ~int64 | ~float64](list []T, number func(T) N) (sum N) {
	for _, item := range list {
		sum += number(item)
	}
	return sum
}

// Set returns the items as the keys of a map, which may be added to.
func Set[T comparable](list []T) map[T]bool {
	set := make(map[T]bool, len(list))
	for _, item := range list {
		set[item] = true
	}
	return set
}

// Counting returns so many numbers, from a first one upwards.
func Counting(first, count int) (numbers []int) {
	for i := range count {
		numbers = append(numbers, first+i)
	}
	return numbers
}
