package document

import (
	"crypto/rand"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/hallplan/hallplan/internal/safefile"
	"github.com/hallplan/hallplan/model"
)

const (
	draftSuffix = ".draft"
	lockSuffix  = ".lock"
)

// Draft is unsaved work, as it was at one time. Its project need not be valid.
type Draft struct {
	Path    string         `json:"path"` // the document's own file, if it has one
	Stamp   safefile.Stamp `json:"stamp,omitempty"`
	Time    time.Time      `json:"time"`
	Project *model.Project `json:"project"`

	slot slot
}

// slot is one window's draft file. Its lock, which the system lifts when a process dies, tells a draft that was
// left behind from one of a window that is still open.
type slot struct {
	base string
	lock *os.File
}

func claim(base string) (slot, error) {
	file, err := os.OpenFile(base+lockSuffix, os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return slot{}, err
	}
	if err := tryLock(file); err != nil {
		return slot{}, errors.Join(err, file.Close())
	}
	return slot{base, file}, nil
}

// release gives up the slot and keeps its draft, if any.
func (s slot) release() {
	_ = s.lock.Close() // nothing was written to it
	_ = os.Remove(s.base + lockSuffix)
}

func (s slot) clear() error {
	if err := os.Remove(s.base + draftSuffix); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Autosave keeps one window's unsaved work in a folder. Its methods are safe for several goroutines.
type Autosave struct {
	delay  time.Duration
	failed func(error)

	writing sync.Mutex // held while the slot is in use
	slot    slot
	closed  bool

	mutex   sync.Mutex
	pending *Draft // waits to be written; one without a project clears the slot
}

// NewAutosave starts keeping drafts, each at most delay after its edit. Failed is called on another goroutine.
func NewAutosave(folder string, delay time.Duration, failed func(error)) (*Autosave, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, err
	}
	own, err := claim(filepath.Join(folder, rand.Text()))
	if err != nil {
		return nil, err
	}
	return &Autosave{delay: delay, failed: failed, slot: own}, nil
}

// Follow notes a document's state without blocking: a modified one will be kept, and any other clears the draft.
func (a *Autosave) Follow(d *Document) {
	draft := &Draft{Path: d.Path(), Stamp: d.Stamp(), Time: time.Now()}
	var delay time.Duration // saved work must not be offered for recovery, however soon the kill comes
	if d.Modified() {
		draft.Project, delay = d.Project(), a.delay
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.pending == nil || draft.Project == nil {
		time.AfterFunc(delay, func() {
			if err := a.Flush(); err != nil {
				a.failed(err)
			}
		})
	}
	a.pending = draft
}

// Flush writes what is pending now.
func (a *Autosave) Flush() error {
	a.writing.Lock()
	defer a.writing.Unlock()
	a.mutex.Lock()
	draft := a.pending
	a.pending = nil
	a.mutex.Unlock()
	switch {
	case draft == nil || a.closed:
		return nil
	case draft.Project == nil:
		return a.slot.clear()
	}
	draft.Project = draft.Project.InScenario("")
	return safefile.Write(a.slot.base+draftSuffix, func(w io.Writer) error { return json.NewEncoder(w).Encode(draft) })
}

// Close writes what is pending and stops. Work that is still unsaved stays for the next start.
func (a *Autosave) Close() error {
	err := a.Flush()
	a.writing.Lock()
	defer a.writing.Unlock()
	a.closed = true
	a.slot.release()
	return err
}

// Abandoned returns the newest draft in a folder whose window is gone, or nil. No other window is offered that
// draft until it is kept or discarded.
func Abandoned(folder string) *Draft {
	entries, _ := os.ReadDir(folder) // without a folder there is no draft
	var newest *Draft
	for _, entry := range entries {
		name, isDraft := strings.CutSuffix(entry.Name(), draftSuffix)
		if !isDraft {
			continue
		}
		draft := readDraft(filepath.Join(folder, name))
		if draft != nil && (newest == nil || draft.Time.After(newest.Time)) {
			draft, newest = newest, draft
		}
		if draft != nil {
			draft.Keep()
		}
	}
	return newest
}

func readDraft(base string) *Draft {
	held, err := claim(base)
	if err != nil {
		return nil
	}
	draft := &Draft{slot: held}
	if data, err := os.ReadFile(base + draftSuffix); err != nil || json.Unmarshal(data, draft) != nil || draft.Project == nil {
		held.release()
		return nil
	}
	return draft
}

// Keep leaves an abandoned draft to be offered again.
func (d *Draft) Keep() { d.slot.release() }

// Discard deletes an abandoned draft.
func (d *Draft) Discard() error {
	defer d.slot.release()
	return d.slot.clear()
}
