package window

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
)

// bench is a shell without a display, with the example paper open as a file.
type bench struct {
	*shell
	testing.TB
	queue uitest.Queue
	path  string
}

func newBench(tb testing.TB) bench {
	tb.Helper()
	b := bench{TB: tb, queue: uitest.NewQueue(), path: savedExample(tb, "paper", tb.TempDir())}
	b.shell = newShell(test.NewTempApp(tb), tb.TempDir(), b.queue.Post)
	b.window.Resize(fyne.NewSize(1280, 720))
	tb.Cleanup(func() { b.ctx.Close() })
	b.drop(b.path)
	b.settle()
	return b
}

// settle waits for all work that shows as busy, and for the picker.
func (b bench) settle() {
	b.queue.Wait(b.TB, func() bool {
		return len(b.footer.jobs) == 0 && !strings.Contains(uitest.Texts(b.window), "Waiting for")
	})
}

func (b bench) rename(name string) {
	b.ctx.Doc.Edit("Rename", func(p *model.Project) { p.Name = name })
}

func (b bench) answer(label string) {
	b.Helper()
	uitest.Press(b.TB, b.window, label)
	b.settle()
}

func (b bench) enter(text string) {
	b.window.Canvas().Focused().(*ui.Entry).SetText(text)
	b.typedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	b.settle()
}

func (b bench) wantText(text string) {
	b.Helper()
	if all := uitest.Texts(b.window); !strings.Contains(all, text) {
		b.Errorf("%q is not shown in:\n%s", text, all)
	}
}

func TestClosingAsksBeforeLosingWork(t *testing.T) {
	b := newBench(t)
	b.rename("Changed")
	if b.window.Title() != "* plant – Hallplan" || b.menus.undo.Label != "Undo “Rename”" {
		t.Errorf("title %q, menu %q", b.window.Title(), b.menus.undo.Label)
	}
	b.closeProject()
	if b.answer("Cancel"); !b.isOpen() {
		t.Fatal("Cancel closed the project")
	}
	b.closeProject()
	b.answer("Save")
	saved, err := importers.Load(b.path)
	if err != nil || saved.Name != "Changed" || b.isOpen() || b.recentFiles()[0] != b.path {
		t.Errorf("error %v, still open: %v, recent %v", err, b.isOpen(), b.recentFiles())
	}
}

func TestAFailedSaveKeepsTheWork(t *testing.T) {
	b := newBench(t)
	b.rename("Changed")
	must(t, os.RemoveAll(filepath.Dir(b.path)))
	b.closeProject()
	b.answer("Save")
	if b.wantText("was not written"); !b.ctx.Doc.Modified() || !b.isOpen() {
		t.Error("the work is gone")
	}
}

func TestSavingAsksBeforeReplacingAnotherProgramsWork(t *testing.T) {
	b := newBench(t)
	b.path = strings.TrimSuffix(b.path, importers.ProjectExtension) + importers.WorkbookExtension
	must(t, importers.Save(b.path, b.ctx.Doc.Project()))
	b.openFile(b.path)
	b.settle()
	for _, name := range []string{"Mine", "Mine again"} {
		b.rename(name)
		b.save(nil)
		if b.settle(); b.inDialog() || b.ctx.Doc.Modified() {
			t.Fatalf("not saved:\n%s", uitest.Texts(b.window))
		}
	}
	must(t, importers.Save(b.path, model.NewProject("Theirs")))
	for _, step := range [][2]string{{"Cancel", "Theirs"}, {"Replace", "Mine again"}} {
		b.save(nil)
		b.settle()
		b.answer(step[0])
		if saved, err := importers.Load(b.path); err != nil || saved.Name != step[1] {
			t.Errorf("after %s the file is not %q: %v", step[0], step[1], err)
		}
	}
}

func TestTheApplicationHasOneID(t *testing.T) {
	metadata, err := os.ReadFile("../../../FyneApp.toml")
	must(t, err)
	entry, err := os.ReadFile("../../../packaging/" + appID + ".desktop")
	if err != nil || !bytes.Contains(metadata, []byte(`ID = "`+appID+`"`)) || !bytes.Contains(entry, []byte("Icon="+appID+"\n")) {
		t.Errorf("FyneApp.toml or the desktop entry does not name %s: %v", appID, err)
	}
}

func TestChoosingAFileDoesNotTouchIt(t *testing.T) {
	b := newBench(t)
	other := filepath.Join(filepath.Dir(b.path), "other.hallplan")
	must(t, os.WriteFile(other, []byte("precious"), 0o600))
	b.saveAs(nil)
	b.enter("other")
	b.wantText("exists already")
	b.answer("Cancel")
	if data, _ := os.ReadFile(other); !bytes.Equal(data, []byte("precious")) {
		t.Fatalf("the file now holds %q", data)
	}
	b.answer("Save")
	if b.answer("Replace"); b.ctx.Doc.Path() != other || b.inDialog() {
		t.Errorf("saved as %q", b.ctx.Doc.Path())
	}
}

func TestADamagedFileLeavesTheProjectOpen(t *testing.T) {
	b := newBench(t)
	before, damaged := b.ctx.Doc, filepath.Join(t.TempDir(), "damaged.hallplan")
	must(t, os.WriteFile(damaged, []byte("{"), 0o600))
	b.drop(damaged)
	b.settle()
	if b.wantText("cannot be opened"); b.ctx.Doc != before {
		t.Error("the open project was replaced")
	}
}

func TestAProblemLeadsToItsPage(t *testing.T) {
	b := newBench(t)
	b.ctx.Doc.Edit("Break", func(p *model.Project) { p.Assembly.Orders[1].Product = "Zeppelin" })
	b.footer.toggle()
	b.wantText("Zeppelin")
	if b.Locate(b.ctx.Problems()[0]); b.current != ui.PageOrders {
		t.Errorf("went to %s", b.current)
	}
}

func TestEveryPageOfANewProjectFitsASmallScreen(t *testing.T) {
	b := newBench(t)
	b.askNew()
	if b.enter("Yard"); b.window.Title() != "Yard – Hallplan" || len(b.ctx.Doc.Project().Floor.Rows) != 30 {
		t.Fatalf("the new project is %q", b.window.Title())
	}
	for _, info := range pageList {
		b.GoTo(info.id)
		b.wantAllToFit(string(info.id))
	}
}
