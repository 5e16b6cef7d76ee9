package fields

import (
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func TestAnOrderHasTheRemainingTimeThatItIsGiven(t *testing.T) {
	for _, durations := range [][]int{{5}, {13, 2}, {2, 4, 3}} {
		for elapsed := range 20 {
			for left := 1; left < 20; left++ {
				a, o := &model.Assembly{Today: 3 + elapsed}, &model.Order{Started: true, ActualStart: 3, Durations: durations}
				err := SetRemaining(a, o, left)
				if tooShort := elapsed+left < len(durations); tooShort != (err != nil) {
					t.Fatalf("%v after %d with %d left: %v", durations, elapsed, left, err)
				}
				if got, _ := Remaining(a, o); err == nil && (got != left || slices.Min(o.Durations) < 1 || len(o.Durations) != len(durations)) {
					t.Fatalf("%v after %d with %d left became %v", durations, elapsed, left, o.Durations)
				}
			}
		}
	}
}

func TestTheStepUnderWayTakesTheDifference(t *testing.T) {
	for left, want := range map[int][]int{6: {19, 2}, 2: {13, 4}, 1: {13, 3}} {
		o := &model.Order{Started: true, ActualStart: 1, Durations: []int{13, 2}}
		if err := SetRemaining(&model.Assembly{Today: 16}, o, left); err != nil || !slices.Equal(o.Durations, want) {
			t.Errorf("with %d left: %v, %v; want %v", left, o.Durations, err, want)
		}
	}
}

func TestARemainingTimeNeedsWhatItCountsFrom(t *testing.T) {
	begun := model.Order{Started: true, ActualStart: 1, Durations: []int{4}}
	for name, c := range map[string]struct {
		today int
		order model.Order
		share float64
	}{
		"no today": {0, begun, 0.5}, "too much": {2, begun, 1.5}, "not begun": {2, model.Order{Durations: []int{4}}, 0.5},
		"no durations": {2, model.Order{Started: true, ActualStart: 1}, 0.5},
		"pinned":       {2, model.Order{Started: true, Durations: []int{4}, Pin: &model.PlannedOrder{StepStarts: []int{1}, End: 4}}, 0.25},
	} {
		if SetShareRemaining(&model.Assembly{Today: c.today}, &c.order, c.share) == nil || c.order.Finished {
			t.Errorf("%s: it was taken", name)
		}
	}
}
