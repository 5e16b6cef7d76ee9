package text

import (
	"strings"
	"sync"
)

// Vocabulary leads from the English terms of a file format, such as a workbook's headers, to those of one language.
// Files hold these words, so a released one never changes. Nil is English.
type Vocabulary map[string]string

// Of returns the word for an English term, which may end in a sense, as in "To#time". Any other text stays as it is.
func (v Vocabulary) Of(term string) string {
	if word := v[term]; word != "" {
		return word
	}
	return withoutSense(term)
}

// Terms returns the vocabulary of the language in use.
func Terms() Vocabulary { return current().Terms }

// Vocabularies lists that of every language, English first.
func Vocabularies() []Vocabulary { return vocabularies() }

var vocabularies = sync.OnceValue(func() []Vocabulary {
	all := []Vocabulary{nil}
	for _, code := range Languages() {
		if terms := builtIn()[code].Terms; terms != nil {
			all = append(all, terms)
		}
	}
	return all
})

// IsTerm reports whether a text is an English term, or any language's word for it.
func IsTerm(typed, term string) bool {
	typed = Clean(typed)
	for _, c := range builtIn() {
		if strings.EqualFold(typed, c.Terms.Of(term)) {
			return true
		}
	}
	return false
}
