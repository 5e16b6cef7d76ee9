package text

import (
	"errors"
	"io/fs"
	"testing"
	"testing/fstest"
	"time"
)

func usePolish(t *testing.T) {
	t.Helper()
	t.Cleanup(func() { _ = Use("en") })
	err := use(fstest.MapFS{"catalogues/pl.json": {Data: []byte(`{"decimal": "comma",
		"phrases": {"%s is %g m wide": "%.1[2]f m ma %[1]s", "March": "marzec", "cannot open: %w": "nie można otworzyć: %w"},
		"plurals": {"%d weeks": {"few": "%d tygodnie"}, "%d orders": {"one": "jedno zlecenie", "few": "%d zlecenia", "many": "%d zleceń"}}}`)}}, "pl")
	if err != nil {
		t.Fatal(err)
	}
}

func expect(t *testing.T, pairs ...string) {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i] != pairs[i+1] {
			t.Errorf("got %q, want %q", pairs[i], pairs[i+1])
		}
	}
}

var march = time.Date(2027, 3, 22, 14, 5, 0, 0, time.UTC)

func orders(count int) string { return N(count, "one order", "%d orders", count) }

func TestEnglish(t *testing.T) {
	expect(t, orders(1), "one order", orders(0), "0 orders", T("100 %%"), "100 %", Sentence(" élan"), "Élan", Sentence(""), "",
		Number(1234.56), "1,234.6", Number(-0.0001), "0", Number(-12345.6), "–12,346", Percent(0.126), "13 %",
		Plain(0.1+0.2), "0.3", Portable(1.125), "1.1250", Portable(0.125), "0.125",
		Moment(march), "22 Mar 2027, 14:05", ShortDate(march), "22 Mar 27", LongDate(march), "Monday 22 March 2027")
	if err := Use("xx"); err == nil {
		t.Error("an unknown language is taken")
	}
}

func TestACatalogueChangesWordsPluralsAndNumbers(t *testing.T) {
	wide := Later("%s is %g m wide")
	usePolish(t)
	err := Errorf("cannot open: %w", fs.ErrNotExist)
	expect(t, orders(1), "jedno zlecenie", orders(22), "22 zlecenia", orders(5), "5 zleceń",
		wide.Fill("A.1", 2.5), "2,5 m ma A.1", wide.English("A.1", 2.5), "A.1 is 2.5 m wide", T("untranslated %g", 0.5), "untranslated 0,5",
		Number(1234.56), "1.234,6", Plain(1.125), "1,125", Date(march), "22 mar 2027", err.Error(), "nie można otworzyć: file does not exist")
	if !errors.Is(err, fs.ErrNotExist) {
		t.Error("the cause is lost")
	}
	if value, err := TypedNumber("1,125"); value != 1.125 || err != nil {
		t.Errorf("got %g, %v", value, err)
	}
	if value, err := TypedNumber("1.125"); err == nil {
		t.Errorf("got %g", value)
	}
}

func TestATypedNumberIsRightOrRefused(t *testing.T) {
	for typed, want := range map[string]float64{"1.125": 1.125, "2,5": 2.5, "1,000.5": 1000.5, "1,000,000": 1e6, "0,125": 0.125, "–3": -3, "12 m": 12} {
		if got, err := TypedNumber(typed); got != want || err != nil {
			t.Errorf("%q gives %g, %v", typed, got, err)
		}
	}
	_, thousand := TypedBetween("1,000", 0, 5000)
	_, german := TypedWhole("1.500", 0, 5000)
	_, half := TypedWhole("2.5", 0, 9)
	_, empty := TypedBetween("", 0, 9)
	expect(t, thousand.Error(), `"1,000" could be 1 or 1000; type one of these`, german.Error(), `"1.500" could be 1.5 or 1500; type one of these`,
		half.Error(), "type a whole number from 0 to 9", empty.Error(), "type a number from 0 to 9")
}

func TestDates(t *testing.T) {
	for _, typed := range []string{"2027-03-22", "20270322", "22.3.27", "3/22/2027", "KW 12/2027", "2027-W12", "Mar 22nd, 2027", Date(march), LongDate(march)} {
		if days, err := ReadDate(typed, DateOrderOf([]string{"", typed})); err != nil || Date(days.First) != Date(march) {
			t.Errorf("%q gives %v, %v", typed, days, err)
		}
	}
	for _, typed := range []string{"03/04/2027", "2027-02-30", "2027-W53", "1 Foo 2027", "soon"} {
		if _, err := ReadDate(typed, ""); err == nil || errors.Is(err, ErrNoDate) != (typed == "soon") || err.Error() == "" {
			t.Errorf("%q gives %v", typed, err)
		}
	}
}

var shifted = NewCode("test_shifted", `"%s" moves %.4g m and starts %s later`)

func TestASavedMessageComesBackInAnotherLanguage(t *testing.T) {
	english, code := Join("; ", shifted.With(`A"]`, 2.5, Unit("week").Count(2)), Unit("").Range(1, 3), Join("", Unit("day").Range(4, 4))).Saved()
	expect(t, english, `"A"]" moves 2.5 m and starts 2 weeks later; periods 1–3; day 4`)
	usePolish(t)
	expect(t, Recall(english, code), `"A"]" moves 2,5 m and starts 2 tygodnie later; periods 1–3; day 4`, Recall("renamed", code), "renamed",
		Recall(Join("").Saved()), "")
	for _, damaged := range []string{"", "[]", "[1]", `["join"]`, `["weeks"]`, `["weeks",1e999]`, `["unknown",{}]`} {
		expect(t, Recall("2 weeks", damaged), "2 weeks")
	}
}

func TestGermanDaysTakeTheirOwnPreposition(t *testing.T) {
	t.Cleanup(func() { _ = Use("en") })
	if err := Use("de"); err != nil {
		t.Fatal(err)
	}
	err := Errorf("%s: %w", "in Tag 3", fs.ErrNotExist)
	expect(t, T("it started in %s", T("day %d", 3)), "hat an Tag 3 begonnen", T("it started in %s", T("week %d", 3)), "hat in Woche 3 begonnen",
		err.Error(), "an Tag 3: file does not exist")
	if !errors.Is(err, fs.ErrNotExist) {
		t.Error("the cause is lost")
	}
}
