package document

import (
	"errors"
	"strconv"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func rename(name string) func(*model.Project) { return func(p *model.Project) { p.Name = name } }

func TestModifiedFollowsTheHistory(t *testing.T) {
	d := New(model.NewProject("a"))
	first := d.Project()
	d.Edit("Rename", rename("b"))
	if !d.Modified() || d.UndoName() != "Rename" || first.Name != "a" {
		t.Fatalf("after an edit: modified %v, undo %q, old snapshot %q", d.Modified(), d.UndoName(), first.Name)
	}
	if d.Undo(); d.Modified() || d.UndoName() != "" || d.RedoName() != "Rename" {
		t.Fatalf("after undo: modified %v, undo %q, redo %q", d.Modified(), d.UndoName(), d.RedoName())
	}
	d.Redo()
	d.MarkSaved(d.Project(), "b.hallplan")
	d.Undo()
	if d.Edit("Rename again", rename("c")); !d.Modified() || d.RedoName() != "" {
		t.Errorf("after branching off: modified %v, redo %q", d.Modified(), d.RedoName())
	}
}

func TestAnEditDuringASaveStaysModified(t *testing.T) {
	d := New(model.NewProject("a"))
	d.Edit("Rename", rename("b"))
	saving := d.Project()
	d.Edit("Rename", rename("c"))
	if d.MarkSaved(saving, "x"); !d.Modified() {
		t.Error("the later edit counts as saved")
	}
}

func TestEmptyAndFailedEditsLeaveNoStep(t *testing.T) {
	d, calls := New(model.NewProject("a")), 0
	d.Listen(func() { calls++ })
	d.Edit("Rename", rename("a"))
	err := d.TryEdit("Rename", func(p *model.Project) error {
		p.Name = "b"
		return errors.New("no")
	})
	if err == nil || calls != 0 || d.Modified() || d.Project().Name != "a" {
		t.Errorf("error %v, %d calls, name %q", err, calls, d.Project().Name)
	}
}

func TestTypingMergesButNotAcrossASave(t *testing.T) {
	d := New(model.NewProject(""))
	d.EditTyping("Rename", "name", rename("a"))
	d.EditTyping("Rename", "name", rename("ab"))
	d.MarkSaved(d.Project(), "x")
	d.EditTyping("Rename", "name", rename("abc"))
	if d.Undo(); d.Project().Name != "ab" || d.Modified() {
		t.Errorf("one undo gives %q", d.Project().Name)
	}
	if d.Undo(); d.Project().Name != "" {
		t.Errorf("two undos give %q", d.Project().Name)
	}
}

func TestHistoryIsBoundedAndSharesWhatIsUnchanged(t *testing.T) {
	p := model.NewProject("")
	p.Assembly = &model.Assembly{Orders: []model.Order{{ID: "1"}}}
	d := New(p)
	for i := range mostSteps + 50 {
		d.Edit("Rename", rename(strconv.Itoa(i)))
	}
	undone := 0
	for ; d.UndoName() != ""; undone++ {
		d.Undo()
	}
	if undone != mostSteps || d.Project().Assembly != p.Assembly || !d.Modified() {
		t.Errorf("%d steps kept, orders shared: %v", undone, d.Project().Assembly == p.Assembly)
	}
}
