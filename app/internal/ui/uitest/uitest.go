// Package uitest runs a page without a display, for tests.
package uitest

import (
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/document"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/model"
)

// patience is how long a test waits on a slow, busy machine.
const patience = 2 * time.Minute

// Queue stands in for the UI thread: what is posted to it runs during [Queue.Wait].
type Queue chan func()

// NewQueue returns an empty queue.
func NewQueue() Queue { return make(Queue, 1024) }

// Post adds a function.
func (q Queue) Post(run func()) { q <- run }

// Wait runs what is posted until a condition holds.
func (q Queue) Wait(t testing.TB, done func() bool) {
	t.Helper()
	for deadline := time.After(patience); !done(); {
		select {
		case run := <-q:
			run()
		case <-deadline:
			t.Fatal("timed out waiting for background work")
		}
	}
}

// Host records what a page asks of the window.
type Host struct {
	Queue
	Text    string // the status line
	Page    ui.PageID
	Located model.Problem
	Working int // background jobs that show as busy
}

// Status records the text.
func (h *Host) Status(text string) { h.Text = text }

// Busy counts the work.
func (h *Host) Busy(string) func() {
	h.Working++
	return func() { h.Working-- }
}

// GoTo records the page.
func (h *Host) GoTo(page ui.PageID) { h.Page = page }

// Locate records the problem.
func (h *Host) Locate(problem model.Problem) { h.Located = problem }

// Commit does nothing.
func (h *Host) Commit() {}

// Export does nothing.
func (h *Host) Export() {}

// Import does nothing.
func (h *Host) Import() {}

// Replan does nothing.
func (h *Host) Replan() {}

// NewContext returns a context whose host is a [*Host], in a window of 1280 × 720.
func NewContext(t testing.TB, p *model.Project) *ui.Context {
	t.Helper()
	app := test.NewTempApp(t)
	app.Settings().SetTheme(ui.Theme{Appearance: ui.AlwaysLight})
	window := app.NewWindow("")
	window.Resize(fyne.NewSize(1280, 720))
	ctx := ui.NewContext(&Host{Queue: NewQueue()}, window, document.New(p))
	t.Cleanup(ctx.Close)
	return ctx
}

// Show puts a page in the window and keeps it up to date, as the real window does.
func Show(ctx *ui.Context, page ui.Page) {
	ctx.Window.SetContent(ui.WithTips(page.Content()))
	ctx.Window.Resize(fyne.NewSize(1280, 720))
	ctx.Doc.Listen(page.Refresh)
	page.Refresh()
}

// Wait runs the results of background work until a condition holds.
func Wait(t testing.TB, ctx *ui.Context, done func() bool) {
	t.Helper()
	ctx.Host.(*Host).Wait(t, done)
}

// Front returns the objects of the topmost dialog or, without one, of the window.
func Front(window fyne.Window) []fyne.CanvasObject {
	root := window.Content()
	if top := window.Canvas().Overlays().Top(); top != nil {
		root = top
	}
	return visibleObjects(root)
}

func visibleObjects(object fyne.CanvasObject) []fyne.CanvasObject {
	if object == nil || !object.Visible() {
		return nil
	}
	var children []fyne.CanvasObject
	switch object := object.(type) {
	case *fyne.Container:
		children = object.Objects
	case fyne.Widget:
		children = test.WidgetRenderer(object).Objects()
	}
	all := []fyne.CanvasObject{object}
	for _, child := range children {
		all = append(all, visibleObjects(child)...)
	}
	return all
}

// Texts returns the visible labels and texts in front, a line to each.
func Texts(window fyne.Window) string {
	var all string
	for _, object := range Front(window) {
		switch object := object.(type) {
		case *widget.Label:
			all += object.Text + "\n"
		case *ui.Text:
			all += object.Text + "\n"
		}
	}
	return all
}

// Press taps the visible button in front that has a label.
func Press(t testing.TB, window fyne.Window, label string) {
	t.Helper()
	for _, object := range Front(window) {
		if button, ok := object.(*widget.Button); ok && button.Text == label && !button.Disabled() {
			button.OnTapped()
			return
		}
	}
	t.Fatalf("there is no button %q beside:\n%s", label, Texts(window))
}
