package window

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/hallplan/hallplan/app/internal/export"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/safefile"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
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

// write writes a file off the UI thread. A failure is shown, and leaves any old file as it was. The document's own
// file is not replaced unasked if another program has changed it.
func (s *shell) write(path string, project *model.Project, options export.Options, written func(safefile.Stamp)) {
	name, doc := filepath.Base(path), s.ctx.Doc
	s.writes.whenIdle(func() {
		s.writes.busy = true
		idle, own := s.Busy(text.T("Writing %s…", name)), path == doc.Path()
		if options.Seen = ""; own {
			options.Seen = doc.Stamp()
		}
		go func() {
			result, err := ui.Guarded(context.Background(), func(ctx context.Context) (export.Written, error) {
				return export.Write(ctx, path, project, options)
			})
			s.Post(func() {
				idle()
				switch s.writes.busy = false; {
				case errors.Is(err, safefile.ErrChanged):
					s.ctx.Choose(text.T("“%s” has changed", name),
						text.T("Another program or person has saved this file since you opened it. Replacing it loses their changes."),
						ui.Action{Label: text.T("Cancel")},
						ui.Action{Label: text.T("Replace"), Do: func() { doc.Stamped(""); s.write(path, project, options, written) }},
						ui.Action{Label: text.T("Save as…"), Do: func() { s.saveAs(nil) }})
				case err != nil:
					s.ctx.Error(text.T("“%s” was not written", name), err)
				default:
					if own {
						doc.Stamped(result.Stamp)
					}
					if written(result.Stamp); result.Note != "" {
						s.ctx.Inform(text.T("“%s” was written", name), ui.Sentence(result.Note))
					}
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
	s.write(path, snapshot.InScenario(""), export.Options{Plan: export.Newest}, func(stamp safefile.Stamp) {
		s.remember(path)
		doc.Stamped(stamp).MarkSaved(snapshot, path)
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
