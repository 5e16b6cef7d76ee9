package parse

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"
)

// Decimal is the sign before a number's fraction.
type Decimal string

// The decimal signs; the empty one is undecided.
const (
	Point Decimal = "point"
	Comma Decimal = "comma"
)

var (
	numberSigns = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "'", " ", "’", " ", "−", "-")
	numberUnit  = regexp.MustCompile(`(?i)^[€$£]\s*|\s*([€$£]|eur|usd|m²|m2|qm|m|pcs|stk\.?)$`)
	withPoint   = regexp.MustCompile(`^[+-]?(\d*|[1-9]\d{0,2}(,\d{3})+|[1-9]\d{0,2}( \d{3})+)(\.\d*)?([eE][+-]?\d+)?$`)
	withComma   = regexp.MustCompile(`^[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+|[1-9]\d{0,2}( \d{3})+)(,\d*)?([eE][+-]?\d+)?$`)
	pointDigits = strings.NewReplacer(",", "", " ", "")
	commaDigits = strings.NewReplacer(".", "", " ", "", ",", ".")
)

// readings returns the value of a text with a decimal point and with a decimal comma; NaN where it has none.
func readings(text string) (point, comma float64) {
	if whole, err := strconv.Atoi(text); err == nil {
		return float64(whole), float64(whole)
	}
	text = numberUnit.ReplaceAllString(Clean(numberSigns.Replace(width.Narrow.String(text))), "")
	read := func(form *regexp.Regexp, digits *strings.Replacer) float64 {
		if form.MatchString(text) {
			if value, err := strconv.ParseFloat(digits.Replace(text), 64); err == nil {
				return value
			}
		}
		return math.NaN()
	}
	return read(withPoint, pointDigits), read(withComma, commaDigits)
}

// DecimalOf returns the decimal sign that the texts agree on, if any.
func DecimalOf(texts []string) Decimal {
	var points, commas bool
	for _, text := range texts {
		if strings.ContainsAny(text, ".,") {
			point, comma := readings(text)
			points = points || !math.IsNaN(point) && math.IsNaN(comma)
			commas = commas || math.IsNaN(point) && !math.IsNaN(comma)
		}
	}
	return either(points, Point, commas, Comma)
}

// either returns the one choice for which there is evidence, or the undecided one.
func either[T ~string](forA bool, a T, forB bool, b T) T {
	switch {
	case forA == forB:
		return ""
	case forA:
		return a
	}
	return b
}

// Number reads a number. The decimal sign matters only for a text such as 1.234, which has two readings.
func Number(text string, decimal Decimal) (float64, error) {
	point, comma := readings(text)
	switch {
	case math.IsNaN(point) && math.IsNaN(comma):
		return 0, fmt.Errorf("%s is not a number", Quote(text))
	case math.IsNaN(point):
		return comma, nil
	case math.IsNaN(comma) || point == comma || decimal == Point:
		return point, nil
	case decimal == Comma:
		return comma, nil
	}
	return 0, fmt.Errorf("%s could be %g or %g; retype it, or choose the decimal sign when importing",
		Quote(text), min(point, comma), max(point, comma))
}

// Whole converts a number that must have no fraction.
func Whole(value float64) (int, error) {
	const tolerance, largest = 1e-9, 1e15 // formulas leave a trace of rounding
	if math.Abs(value) > largest {
		return 0, fmt.Errorf("%g is too large", value)
	}
	if math.Abs(value-math.Round(value)) > tolerance {
		return 0, fmt.Errorf("%g is not a whole number", value)
	}
	return int(math.Round(value)), nil
}
