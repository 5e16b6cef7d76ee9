// Package text is the one way by which a phrase reaches a person. Each phrase is a whole sentence in English, written
// as a literal at the call, with the verbs of package fmt for what varies.
package text

import "fmt"

// T returns a phrase with its values filled in.
func T(phrase string, values ...any) string { return fmt.Sprintf(phrase, values...) }

// N is [T] for a phrase that depends on a count. The count is not filled in unless it is among the values.
func N(count int, one, other string, values ...any) string {
	if count == 1 {
		return fmt.Sprintf(one, values...)
	}
	return fmt.Sprintf(other, values...)
}

// Errorf is [T] for an error; %w wraps a cause.
func Errorf(phrase string, values ...any) error { return fmt.Errorf(phrase, values...) }
