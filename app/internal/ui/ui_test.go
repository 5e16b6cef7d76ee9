package ui_test

import (
	"context"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/model"
)

func key(name fyne.KeyName) *fyne.KeyEvent { return &fyne.KeyEvent{Name: name} }

func TestAFieldKeepsRefusedTextUntilEsc(t *testing.T) {
	ctx, value := uitest.NewContext(t, model.NewProject("")), 0.0
	field := ui.NewField(func(text string) (err error) {
		value, err = ui.ParseNumber(text, "the width", 1, 10)
		return err
	})
	ctx.Window.SetContent(ui.WithTips(field))
	field.SetValue("1")
	ctx.Window.Canvas().Focus(field)
	test.Type(field, "2,5")
	if field.TypedKey(key(fyne.KeyReturn)); value != 2.5 {
		t.Fatalf("typing over the value gives %v from %q", value, field.Text)
	}
	field.TypedRune('x')
	if field.Commit(); field.Text != "2,5x" || !strings.Contains(uitest.Texts(ctx.Window), "The width: \"2,5x\" is not a number") {
		t.Errorf("the field holds %q beside %q", field.Text, uitest.Texts(ctx.Window))
	}
	if field.TypedKey(key(fyne.KeyEscape)); field.Text != "2,5" {
		t.Errorf("Esc leaves %q", field.Text)
	}
}

func TestAMessageOutlivesTheDialogBelowIt(t *testing.T) {
	ctx, confirmed := uitest.NewContext(t, model.NewProject("")), false
	dismiss := ctx.Dialog("Below", widget.NewLabel(""), fyne.Size{}, &widget.Button{Text: "Cancel"})
	ctx.Confirm("Above", "", "Go", func() { confirmed = true })
	if dismiss(); !strings.Contains(uitest.Texts(ctx.Window), "Above") {
		t.Fatal("the message is gone")
	}
	if ctx.DialogKey(key(fyne.KeyReturn)); !confirmed || ctx.Window.Canvas().Overlays().Top() != nil {
		t.Errorf("after Enter: confirmed %v, shown %q", confirmed, uitest.Texts(ctx.Window))
	}
}

func TestClosingCancelsWorkAndDropsItsResult(t *testing.T) {
	ctx := uitest.NewContext(t, model.NewProject(""))
	ui.Background(ctx, "Working…", func(work context.Context) (int, error) {
		<-work.Done()
		return 1, nil
	}, func(int, error) { t.Error("a result reached a closed document") })
	ctx.Close()
	uitest.Wait(t, ctx, func() bool { return ctx.Host.(*uitest.Host).Working == 0 })
}
