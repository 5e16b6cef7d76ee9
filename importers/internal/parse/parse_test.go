package parse

import (
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
)

func TestNumbers(t *testing.T) {
	for text, want := range map[string]float64{"12,5": 12.5, "1.234,5": 1234.5, "1,234.5": 1234.5, "1 234": 1234, "1\u202f234,5": 1234.5,
		"1'234.5": 1234.5, "0,125": 0.125, "1.234.567": 1234567, "1234.567": 1234.567, "−3": -3, "1E5": 1e5, "12 m²": 12, "€ 4,50": 4.5, ".5": 0.5} {
		if got, err := Number(text, ""); got != want || err != nil {
			t.Errorf("%q gives %g, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "1.234", "1,234", "1 2", "1,2,3", "NaN", "Inf", "0x10", "1e999", "5 %", "-", "1_000"} {
		if got, err := Number(text, ""); err == nil {
			t.Errorf("%q gives %g", text, got)
		}
	}
	if DecimalOf([]string{"1.234", "2,5"}) != Comma || DecimalOf([]string{"2.5", "2,5"}) != "" {
		t.Error("a column decides only where it agrees with itself")
	}
}

func TestWeeksCrossTheYear(t *testing.T) {
	if days, err := Date("KW 53/2026", ""); err != nil || days.Last.Format(time.DateOnly) != "2027-01-03" {
		t.Errorf("got %v, %v", days, err)
	}
	if _, err := Date("2027-W53", ""); err == nil {
		t.Error("2027 has no week 53")
	}
}

func TestAWeekOfDaysHasTwoEnds(t *testing.T) {
	timeline := (&model.Project{Calendar: &model.Calendar{Start: "2027-01-04", Unit: model.Day}}).Timeline()
	first, _ := Habits{}.Period("2027-W02", timeline, false)
	last, _ := Habits{}.Period("2027-W02", timeline, true)
	if first != 6 || last != 10 {
		t.Errorf("week 2 runs from day %d to %d", first, last)
	}
}
