package document

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/hallplan/hallplan/model"
)

func keptDraft(t *testing.T, folder string) (*Autosave, *Document) {
	t.Helper()
	a, err := NewAutosave(folder, time.Hour, nil)
	if err != nil {
		t.Fatal(err)
	}
	d := Opened(model.NewProject("a"), "plant.hallplan")
	d.Edit("Add order", func(p *model.Project) { p.Assembly = &model.Assembly{Orders: []model.Order{{ID: "no product"}}} })
	a.Follow(d)
	if err := a.Flush(); err != nil {
		t.Fatal(err)
	}
	return a, d
}

func TestADraftIsOfferedOnlyOnceItsWindowIsGone(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "damaged"+draftSuffix), []byte("{"), 0o600); err != nil {
		t.Fatal(err)
	}
	a, _ := keptDraft(t, folder)
	if Abandoned(folder) != nil {
		t.Fatal("the draft of an open window is offered")
	}
	if err := a.slot.lock.Close(); err != nil { // as when the process is killed
		t.Fatal(err)
	}
	draft := Abandoned(folder)
	if draft == nil || draft.Path != "plant.hallplan" || draft.Project.Assembly.Orders[0].ID != "no product" {
		t.Fatalf("recovered %+v", draft)
	}
	if Abandoned(folder) != nil {
		t.Error("two windows are offered one draft")
	}
	draft.Keep()
	if err := Abandoned(folder).Discard(); err != nil || Abandoned(folder) != nil {
		t.Errorf("the draft outlives its discarding (%v)", err)
	}
}

func TestSavingLeavesNothingBehind(t *testing.T) {
	folder := t.TempDir()
	a, d := keptDraft(t, folder)
	d.MarkSaved(d.Project(), d.Path())
	a.Follow(d)
	if err := a.Close(); err != nil {
		t.Fatal(err)
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}
