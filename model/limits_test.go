package model

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestAPlantIsTakenUpToItsLimitsAndRefusedPastThem(t *testing.T) {
	wantLimit(t, MaxLinks, func(a *Assembly, count int) { a.Orders[1].After = slices.Repeat(a.Orders[1].After, count) })
	wantLimit(t, MaxChanges, func(a *Assembly, count int) {
		a.Resources[0].Changes = slices.Repeat([]CapacityChange{{From: 1, To: 1}}, count)
	})
	wantLimit(t, MaxResources, func(a *Assembly, count int) {
		for len(a.Resources) < count {
			a.Resources = append(a.Resources, Resource{Name: fmt.Sprint("R", len(a.Resources))})
		}
	})
	wantLimit(t, MaxColumns, func(a *Assembly, count int) {
		for i := range count {
			a.Columns = append(a.Columns, fmt.Sprint("C", i))
		}
	})
}

func wantLimit(t *testing.T, limit int, grow func(a *Assembly, count int)) {
	t.Helper()
	for _, count := range []int{limit, limit + 1} {
		p, _ := smallPlant()
		grow(p.Assembly, count)
		if problems := p.Validate(); len(problems) != count-limit || count > limit && !strings.HasSuffix(problems.Error(), fmt.Sprint("the limit is ", limit)) {
			t.Errorf("with %d: %.200v", count, problems)
		}
	}
}
