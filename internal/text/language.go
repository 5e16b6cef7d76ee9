package text

import (
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
)

//go:embed catalogues/*.json
var catalogues embed.FS

// Catalogue is one language: its habits, and its wording of the English phrases.
type Catalogue struct {
	// Name is what the language calls itself.
	Name    string  `json:"name,omitempty"`
	Decimal Decimal `json:"decimal"`
	// Date is how a day is written in digits, as a layout of package time. Without it, months are named.
	Date string `json:"date,omitempty"`
	// Grammar replaces what only reads wrong once a phrase has its values, as "in Tag 3" does.
	Grammar []Replacement `json:"grammar,omitempty"`
	// Terms words a workbook's sheets, headers and choices.
	Terms Vocabulary `json:"terms,omitempty"`
	// Phrases leads from an English phrase to its translation; an empty one stays English.
	Phrases map[string]string `json:"phrases,omitempty"`
	// Plurals leads from an English plural to the language's forms: zero, one, two, few, many and other.
	Plurals map[string]map[string]string `json:"plurals,omitempty"`

	tag language.Tag
}

// Replacement is a regular expression, and what takes the place of its matches.
type Replacement struct {
	Find *regexp.Regexp `json:"find"`
	Put  string         `json:"put"`
}

func (c *Catalogue) mend(filled string) string {
	for _, r := range c.Grammar {
		if r.Find.MatchString(filled) {
			filled = r.Find.ReplaceAllString(filled, r.Put)
		}
	}
	return filled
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

// LanguageName returns what one of the [Languages] calls itself.
func LanguageName(code string) string { return builtIn()[code].Name }

// Language returns the code of the language in use.
func Language() string { return current().tag.String() }

var builtIn = sync.OnceValue(func() map[string]*Catalogue {
	all := map[string]*Catalogue{}
	for _, code := range Languages() {
		all[code], _ = load(catalogues, code) // a test reads each
	}
	return all
})

// Use switches the whole program to a language, such as "en".
func Use(code string) error { return use(catalogues, code) }

func use(files fs.FS, code string) error {
	c, err := load(files, code)
	if err == nil {
		chosen.Store(c)
	}
	return err
}

func load(files fs.FS, code string) (*Catalogue, error) {
	data, err := fs.ReadFile(files, "catalogues/"+code+".json")
	if err != nil {
		return nil, Errorf("there is no language %s; use one of %s", Quote(code), List(Languages()))
	}
	c := &Catalogue{tag: language.Make(code)}
	if err := json.Unmarshal(data, c); err != nil {
		return nil, Errorf("the language %s is damaged: %w", Quote(code), err)
	}
	return c, nil
}

func (c *Catalogue) phrase(phrase string) string {
	if translated := c.Phrases[phrase]; translated != "" {
		return translated
	}
	return withoutSense(phrase)
}

// withoutSense drops the hint that tells two meanings of one English word apart, as in "To#time".
func withoutSense(phrase string) string {
	if at := strings.LastIndexByte(phrase, '#'); at > 0 && sense.MatchString(phrase[at-1:]) {
		return phrase[:at]
	}
	return phrase
}

var sense = regexp.MustCompile(`^\S#[a-z]+$`)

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
