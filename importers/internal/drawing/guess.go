package drawing

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
)

// labelWords are tried in order, so that "not usable" is banned before "usable" is free. Those in a key count for a floor
// drawn in cells only: a CAD layer of that name means something else.
//
//text:data
var labelWords = []struct{ meaning, words, inKey string }{
	{Outside, "outside outdoor exterior aussen ausserhalb", ""},
	{Door, "door doors gate gates tor tore tuer tueren entrance eingang einfahrt", "exit shutter ausfahrt rolltor hallentor schiebetor sektionaltor"},
	{Path, "path paths aisle road roads lane route transport corridor weg wege fahrweg verkehr gang gasse",
		"roadway lanes walkway gangway driveway forklift traffic gehweg fluchtweg hauptweg laufweg hauptgang mittelgang fahrstrasse fahrspur stapler"},
	{Banned, "", "banned blocked forbidden restricted keep nogo column pillar post posts wall walls office sperr saeule stuetze pfeiler wand buero"},
	{Zone, "zone zones crane kran kranbereich", "bay bays nave kranbahn schiff prueffeld pruefstand test testing testfeld"},
	{Banned, "not no non nicht banned blocked forbidden restricted column pillar wall walls obstacle unusable unavailable office " +
		"machine equipment sperr saeule stuetze wand waende mauer buero hindernis maschine",
		"kein keine store storage rack racks racking warehouse stair canteen toilet wc lager regal treppe sozial kantine"},
	{Free, "free usable available floor assembly frei nutzbar nutzflaeche montage", "freie"},
}

// generalWords name no particular part of a hall.
//
//text:data
const generalWords = "free usable available floor assembly area space shop work working for frei freie nutzbar nutzbare nutzflaeche " +
	"montage montageflaeche montagebereich flaeche bereich fuer"

var remark = regexp.MustCompile(`\(.*\)|\[.*\]`)

// MeaningOf returns what a label such as "Transport path" says about a floor, or "".
func MeaningOf(label string) string {
	for _, entry := range labelWords {
		if parse.Mentions(label, entry.words) {
			return entry.meaning
		}
	}
	return ""
}

// meaningInKey goes by what stands outside brackets first.
func meaningInKey(label string) string {
	for _, words := range []string{remark.ReplaceAllString(label, ""), label} {
		for _, entry := range labelWords {
			if parse.Mentions(words, entry.words+" "+entry.inKey) {
				return entry.meaning
			}
		}
	}
	return ""
}

// meaningOnFloor is [MeaningOf] for a floor drawn in cells, where free floor with a name or a limit of its own is a zone.
func meaningOnFloor(label string) string {
	meaning := meaningInKey(label)
	mass, height := parse.Limits(label)
	particular := slices.ContainsFunc(parse.Words(label), func(word string) bool { return !parse.IsOneOf(word, generalWords) })
	if meaning == Free && particular || meaning == "" && mass+height > 0 {
		return Zone
	}
	return meaning
}

// guessLabelled goes by a mark's entry in the key, or else by what is written on it. Share is its part of the drawing.
func guessLabelled(m *Mark, share float64) {
	const leastOfZone, mostOfDoor, mostOfOther = 0.03, 0.03, 0.4
	keyed := m.Label != ""
	if !keyed && len(m.captions) > 0 {
		m.Label = m.captions[0].text
	}
	m.Meaning = meaningOnFloor(m.Label)
	// A text on the drawing may name its neighbour, as "Gate" on the path before it.
	if !keyed && (m.Meaning == Door && share > mostOfDoor || m.Meaning != Zone && share > mostOfOther) {
		m.Label, m.Meaning = "", ""
	}
	m.Sure = m.Meaning != ""
	if !m.Sure && m.Label != "" && share >= leastOfZone && (keyed && isTinted(m.Colour) || guessMark(*m, false) == Free) {
		m.Meaning = Zone
	}
}

// isTinted reports whether a colour is neither grey nor red, which stand for what is in the way.
func isTinted(colour sheet.Colour) bool {
	const tinge, dim = 15, 110
	r, g, b := colour.RGB()
	return max(r, g, b)-min(r, g, b) > tinge && (r <= max(g, b) || max(g, b) > dim)
}

var (
	ownSigns    = map[string]string{".": Free, "#": Banned, "=": Path, KeyBlank: Free, string(sheet.White): Free}
	otherSigns  = map[string]string{"f": Free, "_": Free, "o": Outside, "a": Outside, "p": Path, "t": Path, "g": Path, "-": Path, "d": Door}
	germanSigns = map[string]string{"w": Path, "t": Door}
)

// guessFloor gives every mark a meaning.
func (p *palette) guessFloor() {
	commonest := slices.MaxFunc(p.marks, func(a, b Mark) int { return cmp.Compare(a.Count, b.Count) })
	cells, white, conditional := 0, 0, false
	for _, m := range p.marks {
		if cells += m.Count; m.Key == KeyBlank || m.Colour == sheet.White {
			white += m.Count
		}
		conditional = conditional || m.Colour != sheet.NoFill && m.Key != string(m.Colour)
	}
	if commonest.Colour != sheet.NoFill && !isTinted(commonest.Colour) && 3*white >= commonest.Count { // grey walls around small white rooms
		commonest = Mark{}
	}
	for i := range p.marks {
		m := &p.marks[i]
		if guessLabelled(m, float64(m.Count)/float64(cells)); m.Meaning != "" {
			continue
		}
		if m.Meaning = cmp.Or(ownSigns[m.Key], ownMeaning(m.Colour)); m.Meaning != "" {
			m.Sure = true
		} else if m.Key == "x" && slices.ContainsFunc(p.marks, usesOwnSigns) {
			m.Meaning, m.Sure = Outside, true
		} else if german := germanSigns[m.Key]; german != "" && p.hasGermanSigns(cells) {
			m.Meaning = german
		} else if conditional && m.Colour == sheet.NoFill && m.Key == "0" {
			m.Meaning = Free
		} else {
			m.Meaning = guessMark(*m, m.Key == commonest.Key)
		}
	}
	if edge, found := p.index[KeyEdge]; found {
		p.marks[edge].Meaning = p.guessEdge(p.marks[edge].Count)
	}
}

// hasGermanSigns reports whether W and T stand for Weg and Tor, and not for wall and transport: T is rare, and another
// sign is there for what is banned.
func (p *palette) hasGermanSigns(cells int) bool {
	const mostOfDoors = 0.03
	count := map[string]int{}
	for _, m := range p.marks {
		count[m.Key] = m.Count
	}
	return count["w"] > 0 && count["t"] > 0 && float64(count["t"]) <= mostOfDoors*float64(cells) && count["s"]+count["x"]+count["#"] > 0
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
		if (m.Meaning == Free || m.Meaning == Zone) && (m.Colour != sheet.NoFill || m.Key == KeyBlank) {
			inside += m.Count
		}
	}
	if inside > count {
		return Outside
	}
	return Free
}
