//go:build !windows

package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// inherit gives a file the owner, group and permissions of another, as far as the user and the file system may.
func inherit(file *os.File, _ string, old fs.FileInfo) {
	if was, known := old.Sys().(*syscall.Stat_t); known && file.Chown(int(was.Uid), int(was.Gid)) != nil {
		_ = file.Chown(-1, int(was.Gid))
	}
	_ = file.Chmod(old.Mode())
}

// inUse finds nothing, since an open file can be replaced.
func inUse(string) error { return nil }

func locked(path string, err error) bool {
	// On a shared drive, Excel's owner file is the only sign.
	_, renaming := errors.AsType[*os.LinkError](err)
	_, ownerErr := os.Stat(filepath.Join(filepath.Dir(path), "~$"+filepath.Base(path)))
	return errors.Is(err, syscall.EBUSY) || renaming && ownerErr == nil
}
