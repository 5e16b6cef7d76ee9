// Package safefile replaces a file in one step, so that a failed or interrupted write leaves the old one whole.
package safefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"time"

	"github.com/hallplan/hallplan/internal/text"
)

const (
	temporaryPrefix, temporarySuffix = ".hallplan-", ".tmp"
	// abandonedAfter is far longer than any write, also by a computer whose clock is off by some hours.
	abandonedAfter = 24 * time.Hour
)

// Write fills a temporary file beside path, syncs it, and renames it over path. It keeps the old file's permissions
// and follows a symbolic link. An error from fill is returned as it is.
func Write(path string, fill func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return text.Errorf("cannot write %s: it is not an ordinary file", path)
	}
	if err == nil && old.Mode().Perm()&0o200 == 0 {
		return text.Errorf("cannot write %s: it is read-only; choose another name", path)
	}
	name := filepath.Join(filepath.Dir(path), temporaryPrefix+rand.Text()[:10]+temporarySuffix)
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return explain(path, err)
	}
	defer func() { _, _ = file.Close(), os.Remove(name) }()
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	buffer := bufio.NewWriter(file)
	if err := fill(buffer); err != nil {
		return err
	}
	if err := errors.Join(buffer.Flush(), file.Sync(), file.Close()); err != nil {
		return explain(path, err)
	}
	sweep(filepath.Dir(path))
	return explain(path, os.Rename(name, path))
}

// sweep removes the temporary files that killed writes left in a folder. Failing to do so harms nothing.
func sweep(folder string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), temporaryPrefix) || !strings.HasSuffix(entry.Name(), temporarySuffix) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > abandonedAfter {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

func explain(path string, err error) error {
	switch {
	case err == nil:
		return nil
	case locked(path, err):
		return text.Errorf("cannot write %s: it is open in another program, such as Excel; close it there and try again", path)
	case errors.Is(err, fs.ErrNotExist):
		return text.Errorf("cannot write %s: the folder does not exist", path)
	}
	if errno, is := errors.AsType[syscall.Errno](err); is {
		err = errno // without the temporary file's name
	}
	return text.Errorf("cannot write %s: %w", path, err)
}

func locked(path string, err error) bool {
	const sharingViolation, lockViolation = syscall.Errno(32), syscall.Errno(33)
	_, renaming := errors.AsType[*os.LinkError](err)
	if runtime.GOOS == "windows" {
		return errors.Is(err, sharingViolation) || errors.Is(err, lockViolation) || renaming && errors.Is(err, fs.ErrPermission)
	}
	// On a shared drive, Excel's owner file is the only sign.
	_, ownerErr := os.Stat(filepath.Join(filepath.Dir(path), "~$"+filepath.Base(path)))
	return errors.Is(err, syscall.EBUSY) || renaming && ownerErr == nil
}
