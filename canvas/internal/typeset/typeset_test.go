package typeset

import (
	"slices"
	"testing"
)

func TestTheEmbeddedFontCoversEuropeanScripts(t *testing.T) {
	for _, text := range []string{"Größe Łódź İş", "Сборка", "Συναρμολόγηση", "Lắp ráp", "12 × 3 m² · –4 … –"} {
		line := Shape(text, true)
		if !line.Embedded || slices.ContainsFunc(line.glyphs, func(g glyph) bool { return g.id == 0 }) {
			t.Errorf("%q needs another font", text)
		}
		if !slices.Contains(line.Mask(14, false).Pix, 255) {
			t.Errorf("%q leaves no ink", text)
		}
	}
}

func TestCleanMakesOneLine(t *testing.T) {
	if got := Clean("a\r\nb\x00c\xff"); got != "a  b c\uFFFD" {
		t.Errorf("got %q", got)
	}
}
