package phrases

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/hallplan/hallplan/internal/text"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func readCatalogue(t *testing.T, file string) (c *text.Catalogue) {
	t.Helper()
	data, err := os.ReadFile(file)
	must(t, err)
	must(t, json.Unmarshal(data, &c))
	return c
}

func TestWhatEscapesTranslationIsFound(t *testing.T) {
	for code, want := range map[string]string{
		`func f() { show("Save") }`:                                   "does not go through",
		`func f() { fmt.Errorf("%d orders", n) }`:                     "does not go through",
		`func f() { show(name + " copy") }`:                           "does not go through",
		`func f() { show(text.T("Move") + " " + name) }`:              "joined",
		`func f() { show(text.T("Move ")) }`:                          "joined",
		`func f() { show(text.T("Move " + name)) }`:                   "no literal",
		`func f() { show(text.N(n, "%d order", "%d orders")) }`:       "do not fit",
		`var title = text.T("Save")`:                                  "before the language",
		`func f() { if name == text.T("Plan") {} }`:                   "as a key",
		`func f() { m[text.T("Plan")]++ }`:                            "as a key",
		`func f() { _ = map[string]int{text.T("Plan"): 1} }`:          "as a key",
		`var title = text.Later("Save " + "it all")`:                  "",
		`func f() { show(text.T("It ends.") + " " + advice, "key") }`: "",
		`func f() { show(name + " · " + text.T("best %d", n)) }`:      "",
		"func f() { if is(\"Model status\") { //text:data\n} }":       "",
		`func f() { panic("out of step") }`:                           "",
		"//text:data\nvar keywords = []string{\"wall wand\"}":         "",
		"type t struct{ A int `json:\"abc\" since:\"2\"` }":           "",
	} {
		source, err := Scan(fstest.MapFS{"a.go": {Data: []byte("package a\n\n" + code)}})
		must(t, err)
		if got := strings.Join(source.Faults, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", code, got, want)
		}
	}
}

func TestExtractionKeepsTranslationsAndShowsGaps(t *testing.T) {
	module := t.TempDir()
	must(t, os.CopyFS(module, fstest.MapFS{
		"a.go": {Data: []byte(`package a; func f() { text.T("%s is %g m"); text.T("step %d"); text.T("New"); text.N(n, "an hour", "%d hours", n) }`)},
		Folder + "/de.json": {Data: []byte(`{"decimal": "comma", "phrases": {"%s is %g m": "%.1[2]g m: %[1]s", "step %d": "Schritt %s", "Gone": "Weg"},
			"plurals": {"%d hours": {"one": "eine Stunde", "other": "%d Stunden"}}}`)},
		Folder + "/fr.json": {Data: []byte(`{`)},
	}))
	must(t, Extract(module, "de"))
	must(t, Extract(module, "pl"))
	source, _ := Scan(os.DirFS(module))
	german := readCatalogue(t, filepath.Join(module, Folder, "de.json"))
	gaps := strings.Join(source.Gaps(german), "; ")
	if gaps != `"New" is not translated; "Schritt %s" does not take the values of "step %d"` || len(german.Phrases) != 3 || german.Decimal != text.Comma {
		t.Errorf("got %s in %+v", gaps, german)
	}
	if begun := readCatalogue(t, filepath.Join(module, Folder, "pl.json")); len(source.Gaps(begun)) != 4 {
		t.Errorf("got %+v", begun)
	}
	if Extract(module, "fr") == nil {
		t.Error("a damaged catalogue is overwritten")
	}
}
