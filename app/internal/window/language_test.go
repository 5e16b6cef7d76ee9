package window

import (
	"testing"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/text"
)

func TestTheLanguageIsTheChosenOneOrTheSystems(t *testing.T) {
	for _, c := range [][3]string{{"", "de-AT", "de"}, {"en", "de-DE", "en"}, {"de", "en-US", "de"}, {"", "fr-FR", "en"}} {
		if got := languageFor(c[0], fyne.Locale(c[1])); got != c[2] {
			t.Errorf("%v: got %s", c, got)
		}
	}
}

func TestAChangeOfLanguageKeepsTheWork(t *testing.T) {
	b := newBench(t)
	t.Cleanup(func() { useLanguage("en") })
	b.rename("Mine")
	b.setLanguage("de")
	b.wantText("Aufträge")
	if doc := b.ctx.Doc; doc.Project().Name != "Mine" || !doc.Modified() || b.window.MainMenu().Items[0].Label != "Datei" {
		t.Errorf("the project is %q, in %s", doc.Project().Name, text.Language())
	}
}

func TestTheKeyboardPressesATile(t *testing.T) {
	b := newBench(t)
	b.window.Canvas().Focus(b.navigation.items[ui.PageOrders].tile)
	b.window.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeySpace})
	if b.current != ui.PageOrders {
		t.Errorf("the page is %s", b.current)
	}
}
