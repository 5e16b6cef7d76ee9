package text

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"
)

// signs returns the decimal sign, and the sign between thousands.
func signs() (decimal, group string) {
	if current().Decimal == Comma {
		return ",", "."
	}
	return ".", ","
}

// Number writes a value to be read: thousands set apart, and no more decimals than matter.
func Number(value float64) string {
	switch size := math.Abs(value); {
	case size >= 10000:
		return Rounded(value, 0)
	case size >= 100:
		return Rounded(value, 1)
	case size < 0.1:
		return Rounded(value, 3)
	}
	return Rounded(value, 2)
}

// Rounded is [Number] with at most the given decimals.
func Rounded(value float64, decimals int) string {
	decimal, group := signs()
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Abs(value), 'f', decimals, 64), ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + group + whole[i:]
	}
	if fraction = strings.TrimRight(fraction, "0"); fraction != "" {
		whole += decimal + fraction
	}
	if value < 0 && whole != "0" {
		return "–" + whole // the embedded font has no minus sign
	}
	return whole
}

// Percent writes a share as a whole percentage.
func Percent(share float64) string { return Number(math.Round(share*100)) + " %" }

// Plain writes a value to be edited: all its digits but the noise of rounding. [TypedNumber] reads it back.
func Plain(value float64) string {
	decimal, _ := signs()
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 12, 64), 64) // FormatFloat's output always parses
	return strings.Replace(strconv.FormatFloat(rounded+0, 'f', -1, 64), ".", decimal, 1)
}

// Portable is [Plain] for a cell that may be pasted elsewhere: 1.125 becomes 1.1250, which has only one reading.
func Portable(value float64) string {
	plain := Plain(value)
	if _, err := ReadNumber(plain, ""); err != nil && !math.IsNaN(value) && !math.IsInf(value, 0) {
		return plain + "0"
	}
	return plain
}

var (
	months = [...]Phrase{Later("January"), Later("February"), Later("March"), Later("April"), Later("May"), Later("June"),
		Later("July"), Later("August"), Later("September"), Later("October"), Later("November"), Later("December")}
	weekdays = [...]Phrase{Later("Sunday"), Later("Monday"), Later("Tuesday"), Later("Wednesday"), Later("Thursday"),
		Later("Friday"), Later("Saturday")}
)

// MonthName names a month in full.
func MonthName(month time.Month) string { return months[(month+11)%12].String() }

// WeekdayName names a day of the week in full.
func WeekdayName(day time.Weekday) string { return weekdays[day%7].String() }

// DateLayout is how a day is written to be edited: 2027-03-22, unless the language has a way of its own.
func DateLayout() string { return cmp.Or(current().Date, time.DateOnly) }

// PlainDate writes a day to be edited. [ReadDate] reads it back.
func PlainDate(day time.Time) string { return day.Format(DateLayout()) }

// Date writes a day as 22 Mar 2027.
func Date(day time.Time) string {
	if current().Date != "" {
		return PlainDate(day)
	}
	return T("%d %.3s %d", day.Day(), MonthName(day.Month()), day.Year())
}

// ShortDate writes a day as 22 Mar 27.
func ShortDate(day time.Time) string {
	if layout := current().Date; layout != "" {
		return day.Format(strings.Replace(layout, "2006", "06", 1))
	}
	return T("%d %.3s %02d", day.Day(), MonthName(day.Month()), day.Year()%100)
}

// LongDate writes a day as Monday 22 March 2027.
func LongDate(day time.Time) string {
	return T("%s %d %s %d", WeekdayName(day.Weekday()), day.Day(), MonthName(day.Month()), day.Year())
}

// Moment writes a time as 22 Mar 2027, 14:05.
func Moment(at time.Time) string { return Date(at) + at.Format(", 15:04") }
