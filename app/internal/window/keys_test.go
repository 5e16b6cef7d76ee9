package window

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/internal/text"
)

func TestADialogWorksByKeyboardAlone(t *testing.T) {
	b := newBench(t)
	c := b.window.Canvas()
	b.editProject()
	for _, lines := c.Focused().(*widget.Entry); !lines; _, lines = c.Focused().(*widget.Entry) {
		b.takesKey(fyne.KeyTab, false)
	}
	b.takesKey(fyne.KeyTab, false)
	if button, is := c.Focused().(*widget.Button); !is || button.Text != "Cancel" {
		t.Fatalf("Tab leads from the notes to %T", c.Focused())
	}
	if b.takesKey(fyne.KeyReturn, false); b.inDialog() || b.ctx.Doc.Modified() {
		t.Error("Enter did not press the button that has the focus")
	}
	b.takesKey(fyne.KeyF1, false)
	b.wantText("Keyboard and mouse")
	b.takesKey(fyne.KeyTab, false)
	if b.takesKey(fyne.KeyEscape, false); b.inDialog() {
		t.Error("Esc on a button leaves the dialog open")
	}
}

func TestF6LeavesATableAndTabScrollsToTheFocus(t *testing.T) {
	b := newBench(t)
	c := b.window.Canvas()
	b.window.Resize(fyne.NewSize(1280, 400))
	b.GoTo(ui.PageOrders)
	table := ui.Within[*grid.Grid](b.stage)[0]
	table.Focus()
	if b.takesKey(fyne.KeyTab, false) || !b.takesKey(fyne.KeyF6, false) || c.Focused() == table {
		t.Fatal("Tab must stay in the table, and F6 leave it")
	}
	boxes := ui.Within[*ui.Check](b.stage)
	last := boxes[len(boxes)-1]
	for c.Focused() != last {
		b.takesKey(fyne.KeyF6, false)
	}
	if y := b.app.Driver().AbsolutePositionForObject(last).Y; y+last.Size().Height > c.Size().Height {
		t.Errorf("the focus is at y %g, below the window", y)
	}
	if b.takesKey(fyne.KeyEscape, false); c.Focused() != nil {
		t.Error("Esc does not give the keys back to the page")
	}
}

func TestEveryTabFitsASmallScreenInEveryLanguage(t *testing.T) {
	t.Cleanup(func() { useLanguage("en") })
	for _, language := range text.Languages() {
		useLanguage(language)
		b := newBench(t)
		for _, example := range []string{assets.Showcase, "machine-shop"} {
			b.openExample(example)
			b.settle()
			for _, page := range pageList {
				b.GoTo(page.id)
				b.wantAllToFit(language + ", " + string(page.id))
				for _, tabs := range ui.Within[*container.AppTabs](b.stage) {
					for i, tab := range tabs.Items {
						tabs.SelectIndex(i)
						b.wantAllToFit(language + ", " + tab.Text)
					}
				}
			}
		}
	}
}

func (b bench) wantAllToFit(where string) {
	b.Helper()
	if least := b.root.MinSize(); least.Width > 1280 || least.Height > 660 {
		b.Errorf("%s needs %v", where, least)
	}
	for _, scroll := range ui.Within[*container.Scroll](b.stage) {
		if needed := scroll.Content.MinSize().Width; scroll.Direction == container.ScrollVerticalOnly && needed > scroll.Size().Width {
			b.Errorf("%s: a panel needs a width of %g", where, needed)
		}
	}
}
