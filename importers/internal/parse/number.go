package parse

import "github.com/hallplan/hallplan/internal/text"

// Decimal is the sign before a number's fraction. The importers export it, so it is a type of this package.
type Decimal text.Decimal

// The decimal signs; the empty one is undecided.
const (
	Point = Decimal(text.Point)
	Comma = Decimal(text.Comma)
)

// DecimalOf is [text.DecimalOf].
func DecimalOf(texts []string) Decimal { return Decimal(text.DecimalOf(texts)) }

// Number is [text.ReadNumber].
func Number(typed string, decimal Decimal) (float64, error) {
	return text.ReadNumber(typed, text.Decimal(decimal))
}
