// Package typeset shapes one line of text in any script, and gives its outline and its pixels.
//
// Latin, Greek and Cyrillic come from the embedded Noto Sans. The system's fonts are scanned only when a
// character is missing from it. All functions are safe for use by several goroutines.
package typeset

import (
	"bytes"
	_ "embed" // the fonts
	"io"
	"log"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

var (
	//go:embed fonts/NotoSans-Regular.ttf
	regularFile []byte
	//go:embed fonts/NotoSans-Bold.ttf
	boldFile []byte
)

const (
	// CapHeight is the height of a capital letter, as a share of the font size.
	CapHeight = 0.714
	// shapingSize is large, so that rounding in the shaper does not show at any size.
	shapingSize = 1000
	// cacheLimit bounds each cache; a full one starts again.
	cacheLimit = 8192
	// longestLine, in characters, is more than fits across any page or screen.
	longestLine = 400
)

// Line is shaped text. Lengths are shares of the font size.
type Line struct {
	Width    float64
	Embedded bool // the embedded font shows it character by character, with no shaping
	glyphs   []glyph
}

type glyph struct {
	face *font.Face
	id   font.GID
	x, y float64
}

type lineKey struct {
	text string
	bold bool
}

// shared holds the faces and caches; faces are not safe for concurrent use.
var shared struct {
	sync.Mutex
	regular, bold *font.Face
	system        *fontscan.FontMap
	segmenter     shaping.Segmenter
	shaper        shaping.HarfbuzzShaper
	lines         map[lineKey]*Line
	masks         map[maskKey]*Mask
}

// File returns the embedded TrueType font, which must not be changed.
func File(bold bool) []byte {
	if bold {
		return boldFile
	}
	return regularFile
}

// Clean makes text one printable line: control characters become spaces, and an overlong line is cut.
func Clean(text string) string {
	count := 0
	return strings.Map(func(r rune) rune {
		count++
		switch {
		case count > longestLine:
			return -1
		case unicode.IsControl(r), r == 0xFFFE, r == 0xFFFF:
			return ' '
		}
		return r
	}, text)
}

// Shape lays out one line.
func Shape(text string, bold bool) *Line {
	shared.Lock()
	defer shared.Unlock()
	key := lineKey{text, bold}
	line := shared.lines[key]
	if line == nil {
		if shared.lines == nil || len(shared.lines) >= cacheLimit {
			shared.lines = map[lineKey]*Line{}
		}
		line = shape([]rune(Clean(text)), embeddedFace(bold))
		shared.lines[key] = line
	}
	return line
}

func shape(text []rune, face *font.Face) *Line {
	line := &Line{Embedded: !slices.ContainsFunc(text, func(r rune) bool { return unicode.IsMark(r) || r > 0xFFFF })}
	if len(text) == 0 {
		return line
	}
	const unit = shapingSize << 6
	input := shaping.Input{Text: text, RunEnd: len(text), Direction: di.DirectionLTR, Size: fixed.Int26_6(unit)}
	for _, run := range visualOrder(shared.segmenter.Split(input, fallback{face})) {
		line.Embedded = line.Embedded && run.Face == face
		for _, g := range shared.shaper.Shape(run).Glyphs {
			line.glyphs = append(line.glyphs, glyph{run.Face, g.GlyphID, line.Width + float64(g.XOffset)/unit, -float64(g.YOffset) / unit})
			line.Width += float64(g.XAdvance) / unit
		}
	}
	return line
}

// visualOrder puts runs in order from the left. The first run gives the line its direction, and each stretch of runs
// against that direction is reversed.
func visualOrder(runs []shaping.Input) []shaping.Input {
	base := runs[0].Direction
	if base == di.DirectionRTL {
		slices.Reverse(runs)
	}
	for start := 0; start < len(runs); start++ {
		end := start
		for end < len(runs) && runs[end].Direction != base {
			end++
		}
		slices.Reverse(runs[start:end])
		start = end
	}
	return runs
}

func embeddedFace(bold bool) *font.Face {
	face := &shared.regular
	if bold {
		face = &shared.bold
	}
	if *face == nil {
		parsed, err := font.ParseTTF(bytes.NewReader(File(bold)))
		if err != nil {
			panic("the embedded font is damaged: " + err.Error())
		}
		*face = parsed
	}
	return *face
}

// fallback prefers the embedded face, then any system font that has the character.
type fallback struct{ embedded *font.Face }

func (f fallback) ResolveFace(r rune) *font.Face {
	if _, has := f.embedded.NominalGlyph(r); has {
		return f.embedded
	}
	if shared.system == nil {
		shared.system = fontscan.NewFontMap(log.New(io.Discard, "", 0))
		_ = shared.system.UseSystemFonts("") // without system fonts the character shows as a box
		shared.system.SetQuery(fontscan.Query{Families: []string{fontscan.SansSerif}})
	}
	if face := shared.system.ResolveFace(r); face != nil {
		return face
	}
	return f.embedded
}
