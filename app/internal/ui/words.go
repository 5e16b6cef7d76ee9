package ui

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hallplan/hallplan/canvas"
)

// Sentence gives a message, such as an error's, a capital letter.
func Sentence(text string) string {
	text = strings.TrimSpace(text)
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// ParseNumber reads a number within limits, with a decimal point or comma. The error names what it is for.
func ParseNumber(text, what string, least, most float64) (float64, error) {
	value, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), ",", ".", 1), 64)
	if err != nil || math.IsNaN(value) || value < least || value > most {
		return 0, fmt.Errorf("%s must be a number from %s to %s", what, canvas.Number(least), canvas.Number(most))
	}
	return value, nil
}

// ParseWhole reads a whole number within limits.
func ParseWhole(text, what string, least, most int) (int, error) {
	value, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || value < least || value > most {
		return 0, fmt.Errorf("%s must be a whole number from %d to %d", what, least, most)
	}
	return value, nil
}
