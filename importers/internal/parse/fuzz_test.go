package parse

import (
	"math"
	"strconv"
	"testing"
	"time"
)

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"12,5", "1.234,5", "1\u00a0234.5", "−3e2", "€ 1,000", "１２", "1e999", "7300 mm", `10' 6"`, "2 x 40 t, h 8 m", ""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		Limits(typed)
		digits, _ := Lengths.Cut(typed)
		for _, decimal := range []Decimal{"", Point, Comma} {
			value, err := Number(digits, decimal)
			if err != nil {
				continue
			}
			if again, err := Number(strconv.FormatFloat(value, 'f', -1, 64), Point); err != nil || again != value || math.IsInf(value, 0) {
				t.Errorf("%q gives %g, which reads back as %g, %v", typed, value, again, err)
			}
		}
	})
}

func FuzzDate(f *testing.F) {
	for _, seed := range []string{"2027-03-22T14:00:00Z", "22.03.27", "03/04/2027", "KW 12/2027", "2027-W53", "Mon, March 1st, 2027", "22. März 2027", "20270322", "00.00.0000"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		for _, order := range []DateOrder{HabitsOf([]string{typed}).DateOrder, DayFirst, MonthFirst} {
			days, err := Date(typed, order)
			if err != nil {
				continue
			}
			if again, err := Date(days.First.Format(time.DateOnly), ""); err != nil || !again.First.Equal(days.First) || days.Last.Before(days.First) {
				t.Errorf("%q gives %v, which reads back as %v, %v", typed, days, again, err)
			}
		}
	})
}
