package ui

import (
	"fmt"

	"github.com/hallplan/hallplan/internal/text"
)

// Sentence is [text.Sentence].
func Sentence(message string) string { return text.Sentence(message) }

// ParseNumber is [text.TypedBetween] with the field's title before the error.
func ParseNumber(typed, title string, least, most float64) (float64, error) {
	value, err := text.TypedBetween(typed, least, most)
	return value, inField(title, err)
}

// ParseWhole is [text.TypedWhole] with the field's title before the error.
func ParseWhole(typed, title string, least, most int) (int, error) {
	value, err := text.TypedWhole(typed, least, most)
	return value, inField(title, err)
}

func inField(title string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", title, err)
}
