package safefile

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/hallplan/hallplan/internal/text"
)

// Stamp stands for a file's content; a time would not do, as programs that synchronise folders change it.
// The empty stamp is that of no file.
type Stamp string

// ErrChanged says that a file is not as it was seen.
var ErrChanged error = text.Later("another program has changed the file since it was read")

// StampOf returns the stamp of a file with this content.
func StampOf(content []byte) Stamp {
	sum := sha256.Sum256(content)
	return Stamp(hex.EncodeToString(sum[:]))
}

// Look returns a file's stamp. Take it before reading the file, so that a change in between counts as one.
func Look(path string) Stamp {
	const largest = 1 << 30 // more than any file that is read
	if info, err := os.Stat(path); err != nil || !Ordinary(info) || info.Size() > largest {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }() // only read from
	sum := sha256.New()
	if _, err := io.Copy(sum, file); err != nil {
		return ""
	}
	return Stamp(hex.EncodeToString(sum.Sum(nil)))
}

// takeTurn keeps other writers from coming between a look at a file and its replacement. A turn that is not given
// back soon was that of a program which has been killed.
func takeTurn(path string) (giveBack func()) {
	const patience, poll = 5 * time.Second, 10 * time.Millisecond
	folder, name := filepath.Split(path)
	marker := folder + temporaryPrefix + string(StampOf([]byte(name))[:10]) + temporarySuffix
	for started := time.Now(); time.Since(started) < patience; time.Sleep(poll) {
		// Any error means another's turn: on Windows a marker that is being made or removed gives several kinds.
		if file, err := os.OpenFile(marker, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err == nil {
			_ = file.Close() // it is empty
			break
		}
	}
	return func() { _ = os.Remove(marker) }
}

// Beside returns an unused name like path's, such as "plant (2).xlsx" or, with a label, "plant (backup 1).xlsx".
func Beside(path, label string) string {
	extension, first := filepath.Ext(path), 1
	if label == "" {
		first = 2
	}
	for n := first; ; n++ {
		name := fmt.Sprintf("%s (%s)%s", strings.TrimSuffix(path, extension), strings.TrimSpace(fmt.Sprintf("%s %d", label, n)), extension)
		if _, err := os.Lstat(name); err != nil {
			return name
		}
	}
}

// Copy writes what was read from one file to another, which no more people may read than the first.
func Copy(from, to string, content []byte) error {
	_, file, err := begin(from)
	if err != nil {
		return err
	}
	defer discard(file)
	_, err = file.Write(content)
	if err = errors.Join(err, file.Sync(), file.Close()); err == nil {
		err = os.Rename(file.Name(), to)
	}
	return explain(to, err)
}
