package ui_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/model"
)

func TestAFolderThatDoesNotAnswerHoldsNothingUp(t *testing.T) {
	ctx, dead, local, answers := uitest.NewContext(t, model.NewProject("")), t.TempDir(), t.TempDir(), make(chan struct{})
	ui.Stall(t, dead, answers)
	fyne.CurrentApp().Preferences().SetString("folder", dead)
	var picked []string
	ctx.PickSave("Save", "plant", []string{".xlsx"}, func(path string) { picked = append(picked, path) })
	says := func(phrase string) bool { return strings.Contains(uitest.Texts(ctx.Window), phrase) }
	save := func(name string) {
		ctx.Window.Canvas().Focused().(*ui.Entry).SetText(name)
		uitest.Press(t, ctx.Window, "Save")
	}
	if save("plant"); !says("Waiting for " + dead) {
		t.Errorf("it shows:\n%s", uitest.Texts(ctx.Window))
	}
	save(filepath.Join(local, "absent", "plant"))
	uitest.Wait(t, ctx, func() bool { return says("There is no folder") })
	save(filepath.Join(local, "plant"))
	uitest.Wait(t, ctx, func() bool { return len(picked) > 0 })
	close(answers)
	for range 2 { // the listing and the first name come in late
		(<-ctx.Host.(*uitest.Host).Queue)()
	}
	if !slices.Equal(picked, []string{filepath.Join(local, "plant.xlsx")}) {
		t.Errorf("picked %v", picked)
	}
}
