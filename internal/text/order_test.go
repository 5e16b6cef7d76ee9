package text

import (
	"fmt"
	"testing"
)

func TestNamesAreSortedAndCountedOnAsPeopleDo(t *testing.T) {
	texts := []string{"a-10", "", "A-2", "10", "9.5"}
	expect(t, fmt.Sprint(Order(texts, false)), "[4 3 2 0 1]", fmt.Sprint(Order(texts, true)), "[0 2 3 4 1]",
		CountOn("T-009", 1), "T-010", CountOn("Buffer", 2), "Buffer 3")
}

func TestTheDecimalSignFollowsTheColumnOrTheRegion(t *testing.T) {
	expect(t, string(DecimalOf([]string{"1.234", "2,5"})), "comma", string(DecimalOf([]string{"0.5"})), "point", string(DecimalOf([]string{"0.5", "0,5"})), "")
	t.Cleanup(func() { UseRegion("en") })
	for locale, want := range map[string]Decimal{"de-DE.UTF-8": Comma, "en-GB": Point} {
		UseRegion(locale)
		expect(t, string(RegionDecimal()), string(want))
	}
}
