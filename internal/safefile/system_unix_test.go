//go:build !windows

package safefile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestWriteFollowsALinkAndKeepsOwnerAndPermissions(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	owner := os.Getuid()
	if owner == 0 {
		owner = 4711
	}
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Chown(target, owner, -1), os.Symlink(target, link), Write(link, writing("new", nil))); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(target)
	if info, _ := os.Stat(target); string(data) != "new" || info.Mode().Perm() != 0o600 || int(info.Sys().(*syscall.Stat_t).Uid) != owner {
		t.Fatalf("the file holds %q, with %+v", data, info.Sys())
	}
}

func TestAFailingDiskNamesTheUsersFile(t *testing.T) {
	var usual syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual); err != nil {
		t.Fatal(err)
	}
	const room = 8 << 20 // the limit holds for the test's own log too
	_ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: usual.Max})
	err := Write(filepath.Join(t.TempDir(), "plan.xlsx"), func(w io.Writer) error {
		_, err := w.Write(make([]byte, 2*room))
		return fmt.Errorf("zip: %s", fmt.Sprint(err))
	})
	_ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual)
	if !errors.Is(err, syscall.EFBIG) || !strings.Contains(err.Error(), "plan.xlsx") || strings.Contains(err.Error(), temporarySuffix) {
		t.Errorf("got %v", err)
	}
}

func TestABusyFileIsSaidToBeOpenElsewhere(t *testing.T) {
	if err := explain("plan.xlsx", &os.LinkError{Op: "rename", Err: syscall.EBUSY}); !strings.Contains(err.Error(), "such as Excel") {
		t.Errorf("got %v", err)
	}
}
