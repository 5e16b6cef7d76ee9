package ui

import (
	"context"
	"log"
	"runtime/debug"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/document"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Host is what the window does for its pages.
type Host interface {
	// Status shows a line of text at the foot of the window.
	Status(text string)
	// Busy shows that background work is running, until done is called.
	Busy(text string) (done func())
	// GoTo shows a page.
	GoTo(PageID)
	// Locate shows the place of a problem.
	Locate(model.Problem)
	// Commit makes the visible page finish what is half typed.
	Commit()
	// Export asks for a format and a file, and exports the plan shown.
	Export()
	// Import asks for a file and imports from it.
	Import()
	// Replan shows the Plan page, and brings its plan up to date.
	Replan()
	// Post runs a function on the UI thread. Any goroutine may call it.
	Post(func())
}

// Context is what a page works with. It lives as long as its document is open.
type Context struct {
	Host
	Doc    *document.Document
	Window fyne.Window

	life      context.Context
	end       context.CancelFunc
	dialogs   []*modal
	validated *model.Project
	problems  model.Problems
}

// NewContext returns the context for a newly opened document.
func NewContext(host Host, window fyne.Window, doc *document.Document) *Context {
	c := &Context{Host: host, Doc: doc, Window: window}
	c.life, c.end = context.WithCancel(context.Background())
	return c
}

// Close cancels the document's background work, drops its results, and closes its dialogs.
func (c *Context) Close() {
	c.end()
	for len(c.dialogs) > 0 {
		c.dismiss(c.dialogs[len(c.dialogs)-1])
	}
}

// Problems returns what is wrong with the current snapshot's input.
func (c *Context) Problems() model.Problems {
	if p := c.Doc.Project(); p != c.validated {
		c.validated, c.problems = p, p.Validate()
	}
	return c.problems
}

// Background runs work off the UI thread, and then done on it. A panic becomes an error. After cancel, done still
// gets what the work returns; once the document is closed it is not called. An empty text shows no busy mark.
func Background[T any](c *Context, text string, work func(context.Context) (T, error), done func(T, error)) (cancel func()) {
	ctx, cancel := context.WithCancel(c.life)
	idle := func() {}
	if text != "" {
		idle = c.Busy(text)
	}
	go func() {
		defer cancel()
		result, err := Guarded(ctx, work)
		c.Post(func() {
			idle()
			if c.life.Err() == nil {
				done(result, err)
			}
		})
	}()
	return cancel
}

// Guarded runs work on the calling goroutine, and turns a panic into an error.
func Guarded[T any](ctx context.Context, work func(context.Context) (T, error)) (result T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Printf("panic in background work: %v\n%s", cause, debug.Stack())
			err = text.Errorf("an internal error stopped the work (%v); your project is unchanged", cause)
		}
	}()
	return work(ctx)
}
