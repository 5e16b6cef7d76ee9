// Package document holds the open project: its history of named edits, its file, and who listens to it.
//
// Every state is an immutable snapshot, so a solver or a writer can use one in the background while editing goes on.
// A Document itself belongs to one goroutine.
package document

import (
	"reflect"
	"slices"

	"github.com/hallplan/hallplan/internal/safefile"
	"github.com/hallplan/hallplan/model"
)

// mostSteps bounds the memory of a long day's work; older edits can no longer be undone.
const mostSteps = 300

// step is a state, and the edit that led to it.
type step struct {
	project *model.Project
	name    string
	typing  string // edits with the same non-empty key merge
}

// Document is the open project.
type Document struct {
	steps     []step
	at        int            // the current step
	saved     *model.Project // the snapshot that the file holds
	path      string
	stamp     safefile.Stamp // of the file, when it was last read or written
	listeners []func()
}

// New returns an unmodified document without a file. The project must not be changed afterwards.
func New(p *model.Project) *Document { return Opened(p, "") }

// Opened returns an unmodified document that was read from a file.
func Opened(p *model.Project, path string) *Document {
	return &Document{steps: []step{{project: p}}, saved: p, path: path}
}

// Recovered returns a document whose project differs from what its file, if any, holds.
func Recovered(p *model.Project, path string) *Document {
	return &Document{steps: []step{{project: p}}, path: path}
}

// Project returns the current snapshot, which must not be changed. Equal pointers mean equal contents, and that
// holds for its Assembly and Layout too.
func (d *Document) Project() *model.Project { return d.steps[d.at].project }

// Path returns the document's file, or "" where it has none yet.
func (d *Document) Path() string { return d.path }

// Stamp returns what the file held when the document last read or wrote it.
func (d *Document) Stamp() safefile.Stamp { return d.stamp }

// Stamped records that, and returns the document.
func (d *Document) Stamped(stamp safefile.Stamp) *Document {
	d.stamp = stamp
	return d
}

// Modified reports whether the current snapshot differs from the saved one.
func (d *Document) Modified() bool { return d.Project() != d.saved }

// MarkSaved records that a snapshot, which need no longer be the current one, now stands in a file.
func (d *Document) MarkSaved(snapshot *model.Project, path string) {
	d.saved, d.path = snapshot, path
	d.notify()
}

// Listen calls a function after every edit, undo, redo and save.
func (d *Document) Listen(changed func()) { d.listeners = append(d.listeners, changed) }

// Edit changes a copy of the project and makes it one undo step, named by a verb such as "Add order".
// An edit that changes nothing is dropped.
func (d *Document) Edit(name string, change func(*model.Project)) { d.EditTyping(name, "", change) }

// TryEdit is like [Document.Edit], but an error leaves the document as it was.
func (d *Document) TryEdit(name string, change func(*model.Project) error) error {
	next := d.Project().Clone()
	if err := change(next); err != nil {
		return err
	}
	d.commit(step{project: next, name: name})
	return nil
}

// EditTyping is like [Document.Edit], but a run of edits with the same key is one undo step.
func (d *Document) EditTyping(name, key string, change func(*model.Project)) {
	next := d.Project().Clone()
	change(next)
	d.commit(step{project: next, name: name, typing: key})
}

func (d *Document) commit(next step) {
	current := d.steps[d.at]
	shareUnchanged(next.project, current.project)
	if reflect.DeepEqual(next.project, current.project) {
		return
	}
	keep := d.at + 1
	if next.typing != "" && next.typing == current.typing && keep == len(d.steps) && d.at > 0 && d.Modified() {
		keep--
	}
	d.steps = append(slices.Delete(d.steps, keep, len(d.steps)), next)
	d.steps = slices.Delete(d.steps, 0, max(0, len(d.steps)-1-mostSteps))
	d.at = len(d.steps) - 1
	d.notify()
}

// shareUnchanged points the large parts that an edit left alone back at the old ones, so a step costs only its change.
func shareUnchanged(next, old *model.Project) {
	share(&next.Floor, old.Floor)
	share(&next.Layout, old.Layout)
	if next.Assembly != nil && old.Assembly != nil {
		share(&next.Assembly.Orders, old.Assembly.Orders)
		share(&next.Assembly.Products, old.Assembly.Products)
		share(&next.Assembly, old.Assembly)
	}
}

func share[T any](next *T, old T) {
	if reflect.DeepEqual(*next, old) {
		*next = old
	}
}

// UndoName names the edit that [Document.Undo] would take back; it is "" where there is none.
func (d *Document) UndoName() string {
	if d.at == 0 {
		return ""
	}
	return d.steps[d.at].name
}

// RedoName names the edit that [Document.Redo] would make again; it is "" where there is none.
func (d *Document) RedoName() string {
	if d.at+1 == len(d.steps) {
		return ""
	}
	return d.steps[d.at+1].name
}

// Undo takes back the last edit, if any.
func (d *Document) Undo() { d.moveTo(d.at - 1) }

// Redo makes the last undone edit again, if any.
func (d *Document) Redo() { d.moveTo(d.at + 1) }

func (d *Document) moveTo(index int) {
	if index >= 0 && index < len(d.steps) {
		d.at = index
		d.notify()
	}
}

func (d *Document) notify() {
	for _, changed := range d.listeners {
		changed()
	}
}
