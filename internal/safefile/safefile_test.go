package safefile

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

func writing(text string, failure error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, failure)
	}
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "plan.xlsx")
	if err := Write(path, writing("old", nil)); err != nil {
		t.Fatal(err)
	}
	if err := Write(path, writing(strings.Repeat("new", 9000), io.ErrShortWrite)); !errors.Is(err, io.ErrShortWrite) {
		t.Fatalf("got %v", err)
	}
	data, _ := os.ReadFile(path)
	if files, _ := os.ReadDir(dir); string(data) != "old" || len(files) != 1 {
		t.Fatalf("the file holds %q, and the folder %d files", data, len(files))
	}
}

func TestWriteSweepsOnlyWhatKilledWritesLeftLongAgo(t *testing.T) {
	dir, longAgo := t.TempDir(), time.Now().Add(-2*abandonedAfter)
	abandoned, running, foreign := filepath.Join(dir, ".hallplan-A.tmp"), filepath.Join(dir, ".hallplan-B.tmp"), filepath.Join(dir, "notes.tmp")
	if err := errors.Join(os.WriteFile(abandoned, nil, 0o600), os.WriteFile(running, nil, 0o600), os.WriteFile(foreign, nil, 0o600),
		os.Chtimes(abandoned, longAgo, longAgo), os.Chtimes(foreign, longAgo, longAgo), Write(filepath.Join(dir, "plan"), writing("new", nil))); err != nil {
		t.Fatal(err)
	}
	for path, kept := range map[string]bool{abandoned: false, running: true, foreign: true} {
		if _, err := os.Stat(path); (err == nil) != kept {
			t.Errorf("%s: kept should be %v", path, kept)
		}
	}
}

func TestMessages(t *testing.T) {
	if err := Write(filepath.Join(t.TempDir(), "no", "file"), writing("", nil)); err == nil || !strings.Contains(err.Error(), "folder does not exist") {
		t.Errorf("got %v", err)
	}
}

func TestWriteFollowsADanglingLink(t *testing.T) {
	dir := t.TempDir()
	link(t, "second", filepath.Join(dir, "first"))
	link(t, "target", filepath.Join(dir, "second"))
	err := Write(filepath.Join(dir, "first"), writing("new", nil))
	if data, _ := os.ReadFile(filepath.Join(dir, "target")); err != nil || string(data) != "new" {
		t.Fatalf("the target holds %q: %v", data, err)
	}
}

func link(t *testing.T, target, name string) {
	t.Helper()
	if err := os.Symlink(target, name); err != nil {
		t.Skipf("no links here: %v", err)
	} else if _, err := os.Readlink(name); err != nil {
		t.Skipf("no links here: %v", err)
	}
}

func TestOfManyWritersThatReadOneFileOneReplacesIt(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan")
	if err := Write(path, writing("old", nil)); err != nil || Look(path) != StampOf([]byte("old")) {
		t.Fatal(err, Look(path))
	}
	seen, results := Look(path), make(chan error)
	for i := range 8 {
		go func() { results <- Replace(t.Context(), path, seen, writing(strconv.Itoa(i), nil)) }()
	}
	refused := 0
	for range 8 {
		if err := <-results; errors.Is(err, ErrChanged) {
			refused++
		} else if err != nil {
			t.Error(err)
		}
	}
	if files, _ := os.ReadDir(filepath.Dir(path)); refused != 7 || len(files) != 1 {
		t.Errorf("%d were refused, and %d files are left", refused, len(files))
	}
}

func TestAStoppedWriteLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	ctx, stop := context.WithCancel(t.Context())
	stop()
	err := errors.Join(Try(filepath.Join(dir, "plan")), Replace(ctx, filepath.Join(dir, "plan"), "", writing("new", nil)))
	if files, _ := os.ReadDir(dir); !errors.Is(err, context.Canceled) || len(files) > 0 {
		t.Errorf("%d files are left: %v", len(files), err)
	}
}

type modeOnly struct {
	fs.FileInfo
	mode fs.FileMode
}

func (m modeOnly) Mode() fs.FileMode { return m.mode }

func TestAPlaceholderIsAnOrdinaryFile(t *testing.T) {
	for mode, want := range map[fs.FileMode]bool{0o644: true, fs.ModeIrregular | 0o666: true, fs.ModeDir | fs.ModeIrregular: false, fs.ModeNamedPipe: false} {
		if Ordinary(modeOnly{mode: mode}) != want {
			t.Errorf("%v: ordinary should be %v", mode, want)
		}
	}
}

func TestACopyGoesBesideItsFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plant.xlsx")
	err := errors.Join(os.WriteFile(path, nil, 0o600), Copy(path, Beside(path, "backup"), []byte("old")))
	if next := Beside(path, "backup"); err != nil || filepath.Base(next) != "plant (backup 2).xlsx" || filepath.Base(Beside(path, "")) != "plant (2).xlsx" {
		t.Errorf("got %s: %v", next, err)
	}
}
