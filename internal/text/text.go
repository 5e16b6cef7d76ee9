// Package text is the one way by which a phrase, a number or a date reaches a person, and by which what a person
// types is read. Each phrase is a whole sentence in English, written as a literal at the call, with the verbs of
// package fmt for what varies. The catalogue of the language in use translates it.
package text

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// T returns a phrase with its values filled in.
func T(phrase string, values ...any) string {
	if false {
		_ = fmt.Sprintf(phrase, values...) // lets go vet check the calls
	}
	return Phrase{phrase}.Fill(values...)
}

// N is [T] for a phrase that depends on a count. The count is not filled in unless it is among the values, and a
// form may leave values out: "one order", "%d orders".
func N(count int, one, other string, values ...any) string {
	c := current()
	return c.fill(c.plural(count, one, other), values)
}

// Errorf is [T] for an error; %w wraps a cause.
func Errorf(phrase string, values ...any) error {
	if false {
		_ = fmt.Errorf(phrase, values...) // lets go vet check the calls
	}
	c := current()
	err := fmt.Errorf(c.phrase(phrase), c.local(values)...)
	if mended := c.mend(err.Error()); mended != err.Error() {
		return reworded{mended, err}
	}
	return err
}

type reworded struct {
	words string
	cause error
}

func (r reworded) Error() string { return r.words }

func (r reworded) Unwrap() error { return r.cause }

// fill formats with an explicit index at the end, which makes fmt accept values that the phrase leaves out.
func (c *Catalogue) fill(phrase string, values []any) string {
	if len(values) == 0 && !strings.Contains(phrase, "%") {
		return phrase
	}
	return c.mend(fmt.Sprintf(fmt.Sprintf("%s%%[%d]s", phrase, len(values)+1), append(slices.Clip(c.local(values)), "")...))
}

// Phrase is a phrase that is translated when it is shown. It serves in tables that are built before the language is
// known, and as a sentinel error. The zero value is empty.
type Phrase struct{ english string }

// Later returns a phrase without translating it yet.
func Later(phrase string) Phrase { return Phrase{phrase} }

// String returns the phrase in the language in use.
func (p Phrase) String() string { return p.Fill() }

// Error is [Phrase.String].
func (p Phrase) Error() string { return p.Fill() }

// Fill returns the phrase in the language in use, with its values filled in.
func (p Phrase) Fill(values ...any) string {
	c := current()
	return c.fill(c.phrase(p.english), values)
}

// English is [Phrase.Fill] for a file, whose words stay the same in every language.
func (p Phrase) English(values ...any) string { return english.fill(withoutSense(p.english), values) }

// List sets names or numbers in a row.
func List(items []string) string { return strings.Join(items, ", ") }

// Quote puts a user's text into a message, shortened where it is long.
func Quote(typed string) string { return T(`"%.60s"`, strings.Join(strings.Fields(typed), " ")) }

// Sentence gives a message, such as an error's, a capital letter.
func Sentence(message string) string {
	message = strings.TrimSpace(message)
	first, size := utf8.DecodeRuneInString(message)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + message[size:]
}

// Clean removes stray and invisible spaces around a text.
func Clean(typed string) string {
	return strings.TrimFunc(typed, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}

// Fold returns the form in which two spellings of one name are equal.
func Fold(name string) string {
	return strings.ReplaceAll(strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(Clean(name))), " ")), "ß", "ss")
}
