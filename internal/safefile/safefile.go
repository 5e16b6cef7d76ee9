// Package safefile replaces a file in one step, so that a failed or interrupted write leaves the old one whole.
package safefile

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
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

// Write fills a temporary file beside path, syncs it, and renames it over path. It keeps the old file's owner and
// permissions, and follows a symbolic link. An error of fill's own is returned as it is.
func Write(path string, fill func(io.Writer) error) error {
	return Replace(context.Background(), path, "", fill)
}

// Replace is [Write] that gives up when the context ends, and with [ErrChanged] if the file is not as it was seen.
func Replace(ctx context.Context, path string, seen Stamp, fill func(io.Writer) error) error {
	target, file, err := begin(path)
	if err != nil {
		return err
	}
	defer discard(file)
	out := &watched{ctx: ctx, file: file}
	buffer := bufio.NewWriter(out)
	if err = fill(buffer); err == nil {
		err = buffer.Flush()
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case out.failure != nil: // whatever fill has made of it
		return explain(path, out.failure)
	case err != nil:
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return explain(path, err)
	}
	sweep(filepath.Dir(target))
	if seen != "" {
		defer takeTurn(target)()
		if now := Look(target); now != "" && now != seen {
			return fmt.Errorf("%s: %w", path, ErrChanged)
		}
	}
	return explain(path, os.Rename(file.Name(), target))
}

// Try returns the error that a write would meet, as far as it can be known without one.
func Try(path string) error {
	target, file, err := begin(path)
	if err != nil {
		return err
	}
	defer discard(file)
	if _, err := file.Write([]byte{0}); err != nil {
		return explain(path, err)
	}
	return explain(path, inUse(target))
}

// Ordinary reports whether a file holds plain data. Windows calls one irregular that OneDrive or another filter serves.
func Ordinary(info fs.FileInfo) bool { return info.Mode().Type()&^fs.ModeIrregular == 0 }

// begin returns the file that path leads to, and an empty temporary file to take its place.
func begin(path string) (target string, file *os.File, err error) {
	target = follow(path)
	old, err := os.Stat(target)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return "", nil, explain(path, err)
	case !Ordinary(old):
		return "", nil, text.Errorf("cannot write %s: it is not an ordinary file", path)
	case old.Mode().Perm()&0o200 == 0:
		return "", nil, text.Errorf("cannot write %s: it is read-only; choose another name", path)
	}
	folder, _ := filepath.Split(target)
	if file, err = os.OpenFile(folder+temporaryPrefix+rand.Text()[:10]+temporarySuffix, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return "", nil, explain(path, err)
	}
	if old != nil {
		inherit(file, target, old)
	}
	return target, file, nil
}

func discard(file *os.File) { _, _ = file.Close(), os.Remove(file.Name()) }

// follow returns where a chain of links ends, whether or not a file is there.
func follow(path string) string {
	const mostLinks = 64
	for range mostLinks {
		folder, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(folder); err == nil {
			folder, path = resolved, filepath.Join(resolved, name)
		}
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if path = next; !filepath.IsAbs(next) {
			path = folder + string(filepath.Separator) + next
		}
	}
	return path
}

// watched is a file that remembers its failure, and takes nothing once the context has ended.
type watched struct {
	ctx     context.Context
	file    io.Writer
	failure error
}

func (w *watched) Write(data []byte) (n int, err error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	if n, err = w.file.Write(data); err != nil {
		w.failure = err
	}
	return n, err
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
