package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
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

func TestWriteFollowsLinkAndKeepsPermissions(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink(target, link), Write(link, writing("new", nil))); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(target)
	if info, _ := os.Stat(target); string(data) != "new" || info.Mode().Perm() != 0o600 {
		t.Fatalf("the file holds %q with mode %v", data, info.Mode())
	}
}

func TestMessages(t *testing.T) {
	if err := Write(filepath.Join(t.TempDir(), "no", "file"), writing("", nil)); err == nil || !strings.Contains(err.Error(), "folder does not exist") {
		t.Errorf("got %v", err)
	}
	if err := explain("plan.xlsx", &os.LinkError{Op: "rename", Err: syscall.EBUSY}); !strings.Contains(err.Error(), "such as Excel") {
		t.Errorf("got %v", err)
	}
}
