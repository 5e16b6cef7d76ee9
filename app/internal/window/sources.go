package window

import (
	"context"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/pages/importing"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/update"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// sourceWatch is the strip that says when a file from which the project was imported has changed. It looks when the
// project's sources change, and when the user comes back to the window.
type sourceWatch struct {
	shell   *shell
	banner  *ui.Banner
	sources []model.Source
	news    []update.News
	putOff  map[string]bool // by digest
	looks   int             // counts them, so that only the newest is heeded
}

func newSourceWatch(s *shell) *sourceWatch {
	w := &sourceWatch{shell: s, putOff: map[string]bool{}}
	w.banner = ui.NewBanner(widget.NewButton(text.T("Not now"), func() {
		w.putOff[w.news[0].Digest] = true
		w.show(w.news)
	}), widget.NewButton(text.T("See what differs…"), func() { s.takeFile(w.news[0].Path) }))
	return w
}

// follow looks again if the project has other sources than before.
func (w *sourceWatch) follow() {
	same := func(a, b model.Source) bool { return a.Path == b.Path && a.Digest == b.Digest }
	if sources := w.shell.ctx.Doc.Project().Sources; !slices.EqualFunc(sources, w.sources, same) {
		w.sources = sources
		w.show(nil)
		w.look()
	}
}

func (w *sourceWatch) look() {
	w.looks++
	if look, sources := w.looks, w.sources; len(sources) > 0 {
		ui.Background(w.shell.ctx, "", func(context.Context) ([]update.News, error) { return update.Look(sources), nil }, func(news []update.News, _ error) {
			if look == w.looks {
				w.show(news)
			}
		})
	}
}

func (w *sourceWatch) show(news []update.News) {
	switch w.news = slices.DeleteFunc(news, func(n update.News) bool { return w.putOff[n.Digest] }); {
	case len(w.news) == 0:
		w.banner.SetText("")
	case w.news[0].Since == "":
		w.banner.SetText(text.T("“%s” has changed since it was read.", filepath.Base(w.news[0].Path)))
	default:
		w.banner.SetText(text.T("“%s” is newer than “%s”, which was read last.", filepath.Base(w.news[0].Path), w.news[0].Since))
	}
	w.shell.workspace.Refresh()
}

// takeFile updates the orders from the next edition of their list, and imports any other file.
func (s *shell) takeFile(path string) {
	s.readyToImport()
	importing.Take(s.ctx, path)
}

func (s *shell) updateOrders() { importing.Update(s.ctx, "") }

// Replan is part of [ui.Host].
func (s *shell) Replan() {
	s.GoTo(ui.PagePlan)
	s.solve()
}
