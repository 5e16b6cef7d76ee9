package window

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
)

// writeQueue lets one file be written at a time, and makes closing wait for it.
type writeQueue struct {
	busy    bool
	waiting []func()
}

// whenIdle runs a function now, or after the writes before it.
func (q *writeQueue) whenIdle(run func()) {
	if q.busy {
		q.waiting = append(q.waiting, run)
		return
	}
	run()
}

func (q *writeQueue) resume() {
	for !q.busy && len(q.waiting) > 0 {
		next := q.waiting[0]
		q.waiting = q.waiting[1:]
		next()
	}
}

// write runs a writer off the UI thread. A failure is shown, and leaves any old file as it was.
func (s *shell) write(path string, writer func() error, written func()) {
	name := filepath.Base(path)
	s.writes.whenIdle(func() {
		s.writes.busy = true
		idle := s.Busy(text.T("Writing %s…", name))
		go func() {
			_, err := ui.Guarded(context.Background(), func(context.Context) (struct{}, error) { return struct{}{}, writer() })
			s.Post(func() {
				idle()
				if s.writes.busy = false; err != nil {
					s.ctx.Error(text.T("“%s” was not written", name), err)
				} else {
					written()
				}
				s.writes.resume()
			})
		}()
	})
}

// guard does something that ends the document, after asking about unsaved work.
func (s *shell) guard(proceed func()) {
	s.Commit()
	s.writes.whenIdle(func() {
		if !s.ctx.Doc.Modified() {
			proceed()
			return
		}
		s.ctx.Choose(text.T("Save your changes?"), text.T("“%s” has changes that are not saved.", s.documentName()),
			ui.Action{Label: text.T("Cancel")}, ui.Action{Label: text.T("Don’t save"), Do: proceed},
			ui.Action{Label: text.T("Save"), Do: func() { s.save(func() { s.guard(proceed) }) }})
	})
}

// save writes the document to its file, asking for one if need be, and then calls saved, which may be nil.
func (s *shell) save(saved func()) {
	if path := s.ctx.Doc.Path(); path != "" {
		s.saveTo(path, saved)
		return
	}
	s.saveAs(saved)
}

func (s *shell) saveAs(saved func()) {
	s.Commit()
	s.ctx.PickSave(text.T("Save the project"), fileName(s.documentName())+importers.ProjectExtension, projectExtensions,
		func(path string) { s.saveTo(path, saved) })
}

func (s *shell) saveTo(path string, saved func()) {
	s.Commit()
	doc, snapshot := s.ctx.Doc, s.ctx.Doc.Project()
	s.write(path, func() error { return importers.Save(path, snapshot) }, func() {
		s.remember(path)
		doc.MarkSaved(snapshot, path)
		s.Status(text.T("Saved %s", path))
		if saved != nil {
			saved()
		}
	})
}

// fileName replaces what some systems forbid in a file's name.
func fileName(title string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, title)
}
