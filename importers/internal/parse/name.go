// Package parse reads numbers, dates and names as people type them. Where a text has two readings, the rest of its
// column decides; where that does not help, the result is an error and never a guess.
package parse

import (
	"slices"
	"strings"
	"unicode"

	"github.com/hallplan/hallplan/internal/text"
)

var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue")

// Key reduces a header or keyword to its letters and digits.
func Key(written string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, umlauts.Replace(text.Fold(written)))
}

// Words returns the keys of a text's words.
func Words(written string) []string {
	return strings.FieldsFunc(umlauts.Replace(text.Fold(written)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
}

// IsOneOf reports whether the text is one of the keys, which are separated by spaces.
func IsOneOf(text, keys string) bool { return slices.Contains(strings.Fields(keys), Key(text)) }

// Mentions reports whether a word of the text is one of the keys. A key of five letters or more also counts within
// a word, for plurals and German compounds.
func Mentions(text, keys string) bool {
	const longKey = 5
	for _, word := range Words(text) {
		for key := range strings.FieldsSeq(keys) {
			if word == key || len(key) >= longKey && strings.Contains(word, key) {
				return true
			}
		}
	}
	return false
}

// Names finds defined names by any spelling. The zero value is empty.
type Names struct {
	added  []string // not yet in the maps, as most lists of names are never searched
	exact  map[string]bool
	folded map[string][]string
}

// Add defines a name.
func (n *Names) Add(name string) { n.added = append(n.added, name) }

// Match returns the defined name that the text means, or else the text itself and false.
func (n *Names) Match(written string) (string, bool) {
	if n.index(); n.exact[written] || len(n.exact) == 0 {
		return written, n.exact[written]
	}
	if found := n.folded[text.Fold(written)]; len(found) == 1 {
		return found[0], true
	}
	return written, false
}

func (n *Names) index() {
	if n.exact == nil {
		n.exact, n.folded = make(map[string]bool, len(n.added)), make(map[string][]string, len(n.added))
	}
	for _, name := range n.added {
		if !n.exact[name] {
			key := text.Fold(name)
			n.exact[name], n.folded[key] = true, append(n.folded[key], name)
		}
	}
	n.added = nil
}

// YesNo reads a yes or no; an empty text is no.
func YesNo(typed string) (bool, error) {
	switch text.Fold(typed) {
	case "yes", "y", "true", "1", "x", "ja", "j", "wahr", "on", "✓", "✔":
		return true, nil
	case "no", "n", "false", "0", "", "-", "nein", "falsch", "off":
		return false, nil
	}
	return false, text.Errorf("%s is neither yes nor no", text.Quote(typed))
}
