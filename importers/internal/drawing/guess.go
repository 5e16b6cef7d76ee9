package drawing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
)

// labelWords are tried in order, so that "not usable" is banned before "usable" is free.
var labelWords = []struct{ meaning, words string }{
	{Outside, "outside outdoor exterior aussen ausserhalb"},
	{Door, "door doors gate gates tor tore tuer tueren entrance eingang einfahrt"},
	{Path, "path paths aisle road roads lane route transport corridor weg wege fahrweg verkehr gang gasse"},
	{Zone, "zone zones crane kran kranbereich"},
	{Banned, "not no non nicht banned blocked forbidden restricted column pillar wall walls obstacle unusable unavailable office " +
		"machine equipment sperr saeule stuetze wand waende mauer buero hindernis maschine"},
	{Free, "free usable available floor assembly frei nutzbar nutzflaeche montage"},
}

// MeaningOf returns what a label such as "Transport path" says about a floor, or "".
func MeaningOf(label string) string {
	for _, entry := range labelWords {
		if parse.Mentions(label, entry.words) {
			return entry.meaning
		}
	}
	return ""
}

var (
	ownSigns   = map[string]string{".": Free, "#": Banned, "=": Path, KeyBlank: Free, string(sheet.White): Free}
	otherSigns = map[string]string{"f": Free, "_": Free, "o": Outside, "a": Outside, "p": Path, "t": Path, "g": Path, "-": Path, "d": Door}
)

// guessFloor gives every mark a meaning.
func (p *palette) guessFloor() {
	commonest := slices.MaxFunc(p.marks, func(a, b Mark) int { return cmp.Compare(a.Count, b.Count) })
	for i := range p.marks {
		m := &p.marks[i]
		if m.Meaning = cmp.Or(MeaningOf(m.Label), ownSigns[m.Key], ownMeaning(m.Colour)); m.Meaning != "" {
			m.Sure = true
		} else if m.Key == "x" && slices.ContainsFunc(p.marks, usesOwnSigns) {
			m.Meaning, m.Sure = Outside, true
		} else {
			m.Meaning = guessMark(*m, m.Key == commonest.Key)
		}
	}
	if edge, found := p.index[KeyEdge]; found {
		p.marks[edge].Meaning = p.guessEdge(p.marks[edge].Count)
	}
}

func usesOwnSigns(m Mark) bool {
	return m.Key == "." || m.Key == "#" || m.Key == "=" || ownMeaning(m.Colour) != ""
}

func ownMeaning(colour sheet.Colour) string {
	for _, entry := range FloorKey {
		if entry.Colour == colour {
			return entry.Meaning
		}
	}
	return ""
}

func guessMark(m Mark, commonest bool) string {
	if m.Colour == sheet.NoFill {
		if commonest && !strings.Contains("xb", m.Key) {
			return Free
		}
		return cmp.Or(otherSigns[m.Key], Banned)
	}
	const dark, tinge = 0.45, 20
	r, g, b := m.Colour.RGB()
	switch {
	case commonest && m.Colour.Lightness() > dark, g > r+tinge/2 && g > b+tinge/2:
		return Free // most of the floor, or green
	case min(r, g) > b+tinge && 2*g > r+b, b > r+tinge && m.Colour.Lightness() > dark:
		return Path // yellow or light blue
	}
	return Banned
}

// guessEdge takes blank cells at the edge for the outside where most free cells are painted or walled in.
func (p *palette) guessEdge(count int) string {
	inside := 0
	for _, m := range p.marks {
		if m.Meaning == Free && (m.Colour != sheet.NoFill || m.Key == KeyBlank) {
			inside += m.Count
		}
	}
	if inside > count {
		return Outside
	}
	return Free
}
