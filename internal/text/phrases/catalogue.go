package phrases

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

// Folder is where the catalogues lie in the module.
const Folder = "internal/text/catalogues"

// Extract gives a language's catalogue exactly the phrases of a module's source. It keeps their translations, and
// leaves the missing ones empty.
func Extract(module, language string) error {
	source, err := Scan(os.DirFS(module))
	if err != nil {
		return err
	}
	file, old := filepath.Join(module, Folder, language+".json"), text.Catalogue{Decimal: text.Point}
	if data, err := os.ReadFile(file); !errors.Is(err, fs.ErrNotExist) {
		if err = cmp.Or(err, json.Unmarshal(data, &old)); err != nil {
			return err
		}
	}
	data, _ := json.MarshalIndent(source.renew(&old), "", "  ") // maps of strings always encode
	return os.WriteFile(file, append(data, '\n'), 0o644)
}

func (s *Source) renew(old *text.Catalogue) text.Catalogue {
	next := text.Catalogue{Name: old.Name, Decimal: old.Decimal, Date: old.Date, Grammar: old.Grammar, Terms: old.Terms,
		Phrases: map[string]string{}, Plurals: map[string]map[string]string{}}
	for phrase := range s.Phrases {
		if phrase.One == "" {
			next.Phrases[phrase.Other] = old.Phrases[phrase.Other]
		} else {
			next.Plurals[phrase.Other] = map[string]string{"one": "", "other": ""}
			maps.Copy(next.Plurals[phrase.Other], old.Plurals[phrase.Other])
		}
	}
	return next
}

// Gaps lists the phrases that a catalogue lacks, or fills in differently from the English.
func (s *Source) Gaps(c *text.Catalogue) (gaps []string) {
	for phrase := range s.Phrases {
		forms := map[string]string{"other": c.Phrases[phrase.Other]}
		if phrase.One != "" {
			forms["other"] = ""
			maps.Copy(forms, c.Plurals[phrase.Other])
		}
		for form, translated := range forms {
			if translated == "" {
				gaps = append(gaps, fmt.Sprintf("%q is not translated", phrase.Other))
			} else if !fits(translated, phrase.Other, form == "other") {
				gaps = append(gaps, fmt.Sprintf("%q does not take the values of %q", translated, phrase.Other))
			}
		}
	}
	slices.Sort(gaps)
	return slices.Compact(gaps)
}

// fits reports whether a phrase gives each value the same verb as the English does; it may have to use all.
func fits(phrase, english string, all bool) bool {
	own, wanted := verbs(phrase), verbs(english)
	for position, letter := range own {
		if wanted[position] != letter {
			return false
		}
	}
	return !all || len(own) == len(wanted)
}

// verbs returns the letter of each value's verb, by the value's position from 1.
func verbs(phrase string) map[int]byte {
	found, position := map[int]byte{}, 1
	for _, v := range verb.FindAllString(phrase, -1) {
		if _, index, explicit := strings.Cut(v, "["); explicit {
			_, _ = fmt.Sscanf(index, "%d", &position) // a malformed index fits nothing anyway
		}
		if v != "%%" {
			found[position] = v[len(v)-1]
			position++
		}
	}
	return found
}
