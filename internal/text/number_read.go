package text

import (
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
	numberSigns = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "'", " ", "’", " ", "−", "-", "–", "-")
	numberUnit  = regexp.MustCompile(`(?i)^[€$£]\s*|\s*([€$£]|eur|usd|m²|m2|qm|m|pcs|stk\.?)$`)
	withPoint   = regexp.MustCompile(`^[+-]?(\d*|[1-9]\d{0,2}(,\d{3})+|[1-9]\d{0,2}( \d{3})+)(\.\d*)?([eE][+-]?\d+)?$`)
	withComma   = regexp.MustCompile(`^[+-]?(\d*|[1-9]\d{0,2}(\.\d{3})+|[1-9]\d{0,2}( \d{3})+)(,\d*)?([eE][+-]?\d+)?$`)
	pointDigits = strings.NewReplacer(",", "", " ", "")
	commaDigits = strings.NewReplacer(".", "", " ", "", ",", ".")
)

func bareNumber(typed string) string {
	return numberUnit.ReplaceAllString(Clean(numberSigns.Replace(width.Narrow.String(typed))), "")
}

// readings returns the value of a text with a decimal point and with a decimal comma; NaN where it has none.
func readings(typed string) (point, comma float64) {
	if whole, err := strconv.Atoi(typed); err == nil {
		return float64(whole), float64(whole)
	}
	typed = bareNumber(typed)
	read := func(form *regexp.Regexp, digits *strings.Replacer) float64 {
		if form.MatchString(typed) {
			if value, err := strconv.ParseFloat(digits.Replace(typed), 64); err == nil {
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
	for _, typed := range texts {
		if strings.ContainsAny(typed, ".,") {
			point, comma := readings(typed)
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

// ReadNumber reads a number from a file or the clipboard. The decimal sign matters only for a text such as 1.234,
// which has two readings.
func ReadNumber(typed string, decimal Decimal) (float64, error) {
	point, comma := readings(typed)
	switch {
	case math.IsNaN(point) && math.IsNaN(comma):
		return 0, Errorf("%s is not a number", Quote(typed))
	case math.IsNaN(point):
		return comma, nil
	case math.IsNaN(comma) || point == comma || decimal == Point:
		return point, nil
	case decimal == Comma:
		return comma, nil
	}
	return 0, Errorf("%s could be %g or %g; retype it, or choose the decimal sign when importing",
		Quote(typed), min(point, comma), max(point, comma))
}

// TypedNumber reads a number that a person has typed, with either decimal sign. A text with two readings is refused,
// unless it is just what [Plain] writes: in English, 1.125 is a fraction, but 1,125 and 1.500 are asked about.
func TypedNumber(typed string) (float64, error) {
	point, comma := readings(typed)
	if math.IsNaN(point) || math.IsNaN(comma) || point == comma {
		return ReadNumber(typed, "")
	}
	for _, value := range []float64{point, comma} {
		if Plain(value) == bareNumber(typed) {
			return value, nil
		}
	}
	return 0, Errorf("%s could be %s or %s; type one of these", Quote(typed), Plain(min(point, comma)), Plain(max(point, comma)))
}

// TypedBetween is [TypedNumber] within limits.
func TypedBetween(typed string, least, most float64) (float64, error) {
	value, err := TypedNumber(typed)
	if err == nil && (value < least || value > most) || Clean(typed) == "" {
		return 0, Errorf("type a number from %s to %s", Number(least), Number(most))
	}
	return value, err
}

// TypedWhole is [TypedBetween] for a whole number.
func TypedWhole(typed string, least, most int) (int, error) {
	value, err := TypedNumber(typed)
	if err == nil && (value != math.Trunc(value) || value < float64(least) || value > float64(most)) || Clean(typed) == "" {
		return 0, Errorf("type a whole number from %d to %d", least, most)
	}
	return int(value), err
}

// Whole converts a number that must have no fraction.
func Whole(value float64) (int, error) {
	const tolerance, largest = 1e-9, 1e15 // formulas leave a trace of rounding
	if math.Abs(value) > largest {
		return 0, Errorf("%g is too large", value)
	}
	if math.Abs(value-math.Round(value)) > tolerance {
		return 0, Errorf("%g is not a whole number", value)
	}
	return int(math.Round(value)), nil
}
