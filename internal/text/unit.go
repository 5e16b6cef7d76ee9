package text

// Periods words the periods of one length. Its messages serve as values in a sentence.
type Periods struct {
	// One and Many stand alone, as in a column's title: "week", "weeks".
	One, Many         Phrase
	name, span, count Code
}

var units = map[string]Periods{
	"period": {Later("period"), Later("periods"), NewCode("period", "period %d"),
		NewCode("period_range", "periods %d–%d"), NewCodeN("periods", "%d period", "%d periods")},
	"shift": {Later("shift"), Later("shifts"), NewCode("shift", "shift %d"),
		NewCode("shift_range", "shifts %d–%d"), NewCodeN("shifts", "%d shift", "%d shifts")},
	"day": {Later("day"), Later("days"), NewCode("day", "day %d"),
		NewCode("day_range", "days %d–%d"), NewCodeN("days", "%d day", "%d days")},
	"week": {Later("week"), Later("weeks"), NewCode("week", "week %d"),
		NewCode("week_range", "weeks %d–%d"), NewCodeN("weeks", "%d week", "%d weeks")},
	"month": {Later("month"), Later("months"), NewCode("month", "month %d"),
		NewCode("month_range", "months %d–%d"), NewCodeN("months", "%d month", "%d months")},
}

// Unit returns the words for a timeline's unit: shift, day, week, month, or else period.
func Unit(unit string) Periods {
	if words, known := units[unit]; known {
		return words
	}
	return units["period"]
}

// Name names one period: "week 12".
func (p Periods) Name(period int) Message { return p.name.With(period) }

// Range names a run of periods: "weeks 12–15".
func (p Periods) Range(from, to int) Message {
	if from == to {
		return p.Name(from)
	}
	return p.span.With(from, to)
}

// Count gives a length of time: "3 weeks".
func (p Periods) Count(periods int) Message { return p.count.With(periods) }
