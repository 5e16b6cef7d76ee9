package figures

import (
	"time"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Unit says what a value measures, and so how each medium writes it.
type Unit int

// The units.
const (
	Words      Unit = iota
	Count           // a whole number
	Amount          // a cost, a score or a quantity
	Metres          // or square metres, as the column's title says
	Share           // from 0 to 1
	Difference      // a share with its sign
	Period          // a period's number, with a date where there is a calendar
	Day             // a date alone
)

// Numeric reports whether values of the unit line up on the right.
func (u Unit) Numeric() bool { return u != Words && u != Period && u != Day }

// Tone says whether a value is good or bad news. Each medium has one colour for each.
type Tone int

// The tones.
const (
	Plain Tone = iota
	Good
	Bad
)

// Pick returns a medium's own colour for a tone.
func Pick[Colour any](tone Tone, plain, good, bad Colour) Colour {
	return [...]Colour{plain, good, bad}[tone]
}

// Value is one figure, or one cell of a table. The zero value is blank.
type Value struct {
	Unit   Unit
	Text   string    // of Words
	Number float64   // of every other unit
	Date   time.Time // of a Day, and of a Period with a calendar
	Tone   Tone
	Heat   float64 // from 0 to 1: how much it calls for attention, where a medium can tint a cell
}

func words(s string) Value        { return Value{Text: s} }
func count(n int) Value           { return Value{Unit: Count, Number: float64(n)} }
func amount(number float64) Value { return Value{Unit: Amount, Number: number} }
func metres(length float64) Value { return Value{Unit: Metres, Number: length} }
func share(part float64) Value    { return Value{Unit: Share, Number: part} }

func yesOrNo(yes bool) Value {
	if yes {
		return words(text.T("yes"))
	}
	return words(text.T("no"))
}

// Size gives the sides of a rectangle in metres.
func Size(r model.Rect) Value { return words(text.T("%s × %s m", text.Number(r.W), text.Number(r.H))) }

// start is a period in which something begins, with its first working day. Period 0 is blank.
func (r *Result) start(period int) Value {
	first, _, _ := r.Timeline.Dates(period)
	return Value{Unit: Period, Number: float64(period), Date: first}.only(period != 0)
}

// end is [Result.start] with the last working day.
func (r *Result) end(period int) Value {
	_, last, _ := r.Timeline.Dates(period)
	return Value{Unit: Period, Number: float64(period), Date: last}.only(period != 0)
}

// day is a period's date alone, or its number where there is no calendar.
func (v Value) day() Value {
	if !v.Date.IsZero() {
		v.Unit = Day
	}
	return v
}

func (v Value) only(when bool) Value {
	if !when {
		return Value{}
	}
	return v
}

func (v Value) toned(tone Tone, when bool) Value {
	if when {
		v.Tone = tone
	}
	return v
}

func (v Value) heated(heat float64) Value {
	v.Heat = heat
	return v
}

// Short writes the value without a period's date.
func (v Value) Short() string {
	// Shares keep a decimal, so that a small risk does not read as none.
	percent := text.Rounded(100*v.Number, 1)
	switch {
	case v.Unit == Words:
		return v.Text
	case v.Unit == Day:
		return text.Date(v.Date)
	case v.Unit == Difference && v.Number > 0:
		return text.T("+%s %%", percent)
	case v.Unit == Share, v.Unit == Difference:
		return text.T("%s %%", percent)
	}
	return text.Number(v.Number)
}

// Note writes what [Value.Short] leaves out.
func (v Value) Note() string {
	if v.Unit != Period || v.Date.IsZero() {
		return ""
	}
	return text.Date(v.Date)
}

// String writes the value in full.
func (v Value) String() string {
	if note := v.Note(); note != "" {
		return v.Short() + " · " + note
	}
	return v.Short()
}
