package window

import (
	"cmp"
	"log"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/hallplan/hallplan/app/internal/document"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const appearancePreference = "appearance"

// shell is the window around the pages, and their [ui.Host].
type shell struct {
	app    fyne.App
	window fyne.Window
	folder string // for the log and drafts
	post   func(func())

	ctx      *ui.Context
	pages    map[ui.PageID]*builtPage
	current  ui.PageID // "" on the welcome page
	autosave *document.Autosave
	writes   writeQueue
	loads    int // counts requests to open, so that only the newest is heeded

	root, workspace, stage *fyne.Container
	leftDark               map[fyne.CanvasObject]bool // the theme in which something hidden was last seen
	welcome                *welcome
	navigation             *navigation
	footer                 *footer
	menus                  *menus
	sources                *sourceWatch
}

type builtPage struct {
	ui.Page
	content fyne.CanvasObject
}

func newShell(app fyne.App, folder string, post func(func())) *shell {
	app.Settings().SetTheme(ui.Theme{Appearance: ui.Appearance(app.Preferences().String(appearancePreference))})
	s := &shell{app: app, window: app.NewWindow(appName), folder: folder, post: post, stage: container.NewStack(),
		leftDark: map[fyne.CanvasObject]bool{}}
	s.root = container.NewStack()
	s.window.SetPadded(false)
	s.window.SetMaster()
	s.build()
	s.window.SetContent(ui.WithTips(s.root))
	s.window.SetCloseIntercept(s.quit)
	s.window.SetOnDropped(func(_ fyne.Position, files []fyne.URI) {
		var paths []string
		for _, file := range files {
			paths = append(paths, file.Path())
		}
		if len(paths) > 0 && !s.inDialog() {
			s.drop(paths...)
		}
	})
	s.window.Canvas().SetOnTypedKey(s.typedKey)
	app.Settings().AddListener(func(fyne.Settings) { s.themeChanged() })
	s.adopt(document.New(model.NewProject("")), "")
	return s
}

// build makes all that stands around the pages, in the language in use.
func (s *shell) build() {
	s.navigation, s.footer, s.welcome, s.menus = newNavigation(s), newFooter(s), newWelcome(s), newMenus(s)
	s.sources = newSourceWatch(s)
	s.workspace = ui.Docked(nil, nil, s.navigation.object, nil, ui.Docked(s.sources.banner, s.footer.object, nil, nil, s.stage))
	s.window.SetMainMenu(s.menus.main)
}

// adopt replaces the document, and shows a page of it; the page "" is the welcome page.
func (s *shell) adopt(doc *document.Document, page ui.PageID) {
	if s.ctx != nil {
		s.Commit()
		s.ctx.Close()
	}
	for _, page := range s.pages {
		delete(s.leftDark, page.content)
	}
	s.ctx, s.pages, s.current = ui.NewContext(s, s.window, doc), map[ui.PageID]*builtPage{}, ""
	s.stage.Objects = nil
	doc.Listen(func() {
		if doc == s.ctx.Doc {
			s.documentChanged()
		}
	})
	if page == "" {
		s.show(s.root, s.welcome.object)
		s.welcome.refresh()
	} else {
		s.GoTo(page)
		s.show(s.root, s.workspace)
	}
	s.showDocument()
}

// show puts an object in a stack in place of the one before.
func (s *shell) show(stack *fyne.Container, object fyne.CanvasObject) {
	if len(stack.Objects) > 0 {
		s.leftDark[stack.Objects[0]] = ui.Dark()
	}
	stack.Objects = []fyne.CanvasObject{object}
	stack.Refresh()
	if wasDark, left := s.leftDark[object]; left && wasDark != ui.Dark() {
		// A change of theme recolours only the icons that are in the window at the time.
		s.app.Settings().SetTheme(s.app.Settings().Theme())
	}
	delete(s.leftDark, object)
}

func (s *shell) documentChanged() {
	if page := s.pages[s.current]; page != nil {
		page.Refresh()
	}
	s.showDocument()
}

// showDocument brings everything but the page up to date.
func (s *shell) showDocument() {
	if s.autosave != nil {
		s.autosave.Follow(s.ctx.Doc)
	}
	if title := s.title(); title != s.window.Title() {
		s.window.SetTitle(title)
	}
	s.navigation.refresh()
	s.footer.setProblems(s.ctx.Problems())
	s.menus.refresh()
	s.sources.follow()
}

func (s *shell) title() string {
	name := s.documentName()
	if scenario := s.ctx.Doc.Project().Scenario; scenario != "" {
		name = text.T("%s, scenario %s", name, text.Quote(scenario))
	}
	switch {
	case !s.isOpen():
		return appName
	case s.ctx.Doc.Modified():
		return "* " + name + " – " + appName
	}
	return name + " – " + appName
}

// documentName is the file's name without its extension or, where there is no file, the project's.
func (s *shell) documentName() string {
	if path := s.ctx.Doc.Path(); path != "" {
		return stem(path)
	}
	return cmp.Or(s.ctx.Doc.Project().Name, text.T("Untitled"))
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

func (s *shell) isOpen() bool { return s.current != "" }

func (s *shell) inDialog() bool { return s.window.Canvas().Overlays().Top() != nil }

func (s *shell) themeChanged() {
	if page := s.pages[s.current]; page != nil {
		page.Refresh()
	}
}

// page returns a page, building it on first use.
func (s *shell) page(id ui.PageID) *builtPage {
	if s.pages[id] == nil {
		info := pageList[slices.IndexFunc(pageList, func(info pageInfo) bool { return info.id == id })]
		page := info.build(s.ctx)
		s.pages[id] = &builtPage{page, page.Content()}
	}
	return s.pages[id]
}

// visible returns the visible page, if it can do what T asks.
func visible[T any](s *shell) (page T, can bool) {
	if built := s.pages[s.current]; built != nil {
		page, can = built.Page.(T)
	}
	return page, can
}

// GoTo is part of [ui.Host].
func (s *shell) GoTo(id ui.PageID) {
	if id == s.current {
		return
	}
	s.Commit()
	s.window.Canvas().Unfocus()
	ui.HideTip(s.window.Content())
	s.Status("")
	page := s.page(id)
	s.current = id
	page.Refresh()
	s.show(s.stage, page.content)
	s.navigation.refresh()
}

// Locate is part of [ui.Host].
func (s *shell) Locate(problem model.Problem) {
	s.GoTo(ui.PageOf(problem))
	if page, can := visible[ui.Locator](s); can {
		page.Locate(problem)
	}
	s.Status(ui.Sentence(problem.String()))
}

// Commit is part of [ui.Host].
func (s *shell) Commit() {
	if field, typing := s.window.Canvas().Focused().(*ui.Field); typing {
		field.Commit()
	}
	if page, can := visible[ui.Leaver](s); can {
		page.Leave()
	}
}

// Status is part of [ui.Host].
func (s *shell) Status(text string) { s.footer.setStatus(text) }

// Busy is part of [ui.Host].
func (s *shell) Busy(text string) (done func()) { return s.footer.busy(text) }

// Post is part of [ui.Host].
func (s *shell) Post(run func()) { s.post(run) }

func (s *shell) quit() {
	s.guard(func() {
		s.adopt(document.New(model.NewProject("")), "") // clears the draft
		s.keepSize()
		s.window.Close()
	})
}

// close ends the session. Work that is unsaved, because the program was told to end or crashed, stays as a draft.
func (s *shell) close() {
	if s.autosave == nil {
		return
	}
	if err := s.autosave.Close(); err != nil {
		log.Printf("autosave: %v", err)
	}
}
