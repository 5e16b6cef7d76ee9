package text

import (
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"sync/atomic"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
)

//go:embed catalogues/*.json
var catalogues embed.FS

// Catalogue is one language: its habits, and its wording of the English phrases.
type Catalogue struct {
	Decimal Decimal `json:"decimal"`
	// Phrases leads from an English phrase to its translation; an empty one stays English.
	Phrases map[string]string `json:"phrases,omitempty"`
	// Plurals leads from an English plural to the language's forms: zero, one, two, few, many and other.
	Plurals map[string]map[string]string `json:"plurals,omitempty"`

	tag language.Tag
}

var (
	english = &Catalogue{Decimal: Point, tag: language.English}
	chosen  atomic.Pointer[Catalogue]
)

func current() *Catalogue {
	if c := chosen.Load(); c != nil {
		return c
	}
	return english
}

// Languages lists the codes that [Use] takes.
func Languages() []string {
	files, _ := fs.Glob(catalogues, "catalogues/*.json") // the pattern is well formed
	for i, file := range files {
		files[i] = strings.TrimSuffix(path.Base(file), ".json")
	}
	return files
}

// Use switches the whole program to a language, such as "en".
func Use(code string) error { return use(catalogues, code) }

func use(files fs.FS, code string) error {
	data, err := fs.ReadFile(files, "catalogues/"+code+".json")
	if err != nil {
		return Errorf("there is no language %s; use one of %s", Quote(code), List(Languages()))
	}
	c := &Catalogue{tag: language.Make(code)}
	if err := json.Unmarshal(data, c); err != nil {
		return Errorf("the language %s is damaged: %w", Quote(code), err)
	}
	chosen.Store(c)
	return nil
}

func (c *Catalogue) phrase(phrase string) string {
	if translated := c.Phrases[phrase]; translated != "" {
		return translated
	}
	return phrase
}

var formNames = map[plural.Form]string{
	plural.Zero: "zero", plural.One: "one", plural.Two: "two", plural.Few: "few", plural.Many: "many", plural.Other: "other",
}

func (c *Catalogue) plural(count int, one, other string) string {
	count = max(count, -count)
	if translated := c.Plurals[other][formNames[plural.Cardinal.MatchPlural(c.tag, count, 0, 0, 0, 0)]]; translated != "" {
		return translated
	}
	if count == 1 {
		return one
	}
	return other
}

// local gives the fractions among the values the language's decimal sign.
func (c *Catalogue) local(values []any) []any {
	if c.Decimal != Comma {
		return values
	}
	local := make([]any, len(values))
	for i, value := range values {
		if local[i] = value; isFraction(value) {
			local[i] = commaFraction{value}
		}
	}
	return local
}

func isFraction(value any) bool {
	switch value.(type) {
	case float32, float64:
		return true
	}
	return false
}

type commaFraction struct{ value any }

func (f commaFraction) Format(state fmt.State, verb rune) {
	_, _ = state.Write([]byte(strings.Replace(fmt.Sprintf(fmt.FormatString(state, verb), f.value), ".", ",", 1)))
}
