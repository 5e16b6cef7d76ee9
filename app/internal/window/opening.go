package window

import (
	"cmp"
	"context"
	"log"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/document"
	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/importing"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/solving"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/safefile"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const (
	recentPreference = "recent"
	mostRecent       = 8
	// autosaveDelay is the most work that a kill can cost.
	autosaveDelay = 2 * time.Second
)

var projectExtensions = []string{importers.ProjectExtension, importers.WorkbookExtension}

// start offers any work that an earlier session left unsaved, and otherwise opens what was asked for.
func (s *shell) start(options Options) {
	folder := filepath.Join(s.folder, "drafts")
	failed := func(err error) {
		log.Printf("autosave: %v", err)
		s.Post(func() { s.Status(text.T("Autosave failed, so save often: %s", err.Error())) })
	}
	var err error
	if s.autosave, err = document.NewAutosave(folder, autosaveDelay, failed); err != nil {
		failed(err)
	}
	proceed := func() {
		if importing.Reads(options.Path) {
			s.drop(options.Path)
		} else if options.Path != "" {
			s.openFile(options.Path)
		} else if options.Example != "" {
			s.openExample(options.Example)
		}
	}
	fillPreviews(s.ctx, s.welcome.previews)
	ui.Background(s.ctx, "", func(context.Context) (*document.Draft, error) { return document.Abandoned(folder), nil },
		func(draft *document.Draft, _ error) {
			if draft == nil {
				proceed()
				return
			}
			s.offerDraft(draft, proceed)
		})
}

func (s *shell) offerDraft(draft *document.Draft, otherwise func()) {
	discard := func() {
		if err := draft.Discard(); err != nil {
			log.Printf("discarding a draft: %v", err)
		}
	}
	name := draft.Project.Name
	if draft.Path != "" {
		name = filepath.Base(draft.Path)
	}
	s.ctx.Choose(text.T("Recover unsaved work?"),
		text.T("%s ended before your changes to “%s” were saved. They were kept as of %s.",
			appName, name, text.Moment(draft.Time.Local())),
		ui.Action{Label: text.T("Later"), Do: func() { draft.Keep(); otherwise() }},
		ui.Action{Label: text.T("Discard"), Do: func() { discard(); otherwise() }},
		ui.Action{Label: text.T("Recover"), Do: func() {
			s.adopt(document.Recovered(draft.Project, draft.Path).Stamped(draft.Stamp), firstPage(draft.Project))
			s.Status(text.T("Your unsaved work is recovered. Save it to keep it."))
			go func() { // the old draft goes only once this session has its own
				if s.autosave != nil && s.autosave.Flush() == nil {
					discard()
				}
			}()
		}})
}

// firstPage is where a project opens: at its result if it can be solved, or else at the beginning.
func firstPage(p *model.Project) ui.PageID {
	hasLayout := p.Layout != nil && len(p.Layout.Departments) > 0
	switch {
	case hasLayout && (!solving.HasWork(p) || p.LastPlan(model.StudyLayout) > p.LastPlan(model.StudyAssembly)):
		return ui.PageLayout
	case solving.HasWork(p):
		return ui.PagePlan
	}
	return ui.PageFloor
}

func (s *shell) askOpen() {
	s.ctx.PickOpen(text.T("Open a project or workbook"), projectExtensions, func(path string) { s.guard(func() { s.openFile(path) }) })
}

// drop opens a project or a workbook that Hallplan wrote, and imports from any other files.
func (s *shell) drop(paths ...string) {
	path, ext := paths[0], strings.ToLower(filepath.Ext(paths[0]))
	open := func() { s.guard(func() { s.openFile(path) }) }
	switch {
	case ext == importers.ProjectExtension:
		open()
	case len(paths) > 1:
		s.readyToImport()
		importing.ShowAll(s.ctx, paths)
	case ext == importers.WorkbookExtension:
		ui.Background(s.ctx, text.T("Reading %s…", filepath.Base(path)), func(context.Context) (*importers.Source, error) { return importers.Open(path) },
			func(source *importers.Source, err error) {
				if err != nil || source.IsProject() {
					open()
				} else {
					s.takeFile(path)
				}
			})
	default:
		s.takeFile(path)
	}
}

// load reads a project in the background. Work done meanwhile is not lost without asking.
func (s *shell) load(name string, read func() (*model.Project, error), loaded func(*model.Project), failed func(error)) {
	s.loads++
	request, before := s.loads, s.ctx.Doc.Project()
	ui.Background(s.ctx, text.T("Opening %s…", name), func(context.Context) (*model.Project, error) { return read() },
		func(p *model.Project, err error) {
			switch {
			case request != s.loads:
			case err != nil:
				failed(err)
			case s.ctx.Doc.Project() != before:
				s.guard(func() { loaded(p) })
			default:
				loaded(p)
			}
		})
}

func (s *shell) openFile(path string) {
	if whole, err := filepath.Abs(path); err == nil {
		path = whole
	}
	name, isWorkbook := filepath.Base(path), strings.EqualFold(filepath.Ext(path), importers.WorkbookExtension)
	var notes []string
	var stamp safefile.Stamp
	s.load(name, func() (p *model.Project, err error) {
		stamp = safefile.Look(path)
		p, notes, err = importers.LoadNoting(path)
		return p, err
	}, func(p *model.Project) {
		s.remember(path)
		s.adopt(document.Opened(p, path).Stamped(stamp), firstPage(p))
		s.Status(text.T("Opened %s", path))
		if len(notes) > 0 {
			s.ctx.Inform(text.T("Parts of “%s” were passed over", name), strings.Join(notes, "\n"))
		}
	}, func(err error) {
		actions := []ui.Action{{Label: text.T("OK")}}
		if isWorkbook {
			actions = []ui.Action{{Label: text.T("Close")}, {Label: text.T("Import its tables…"), Do: func() { s.importFrom(path) }}}
		}
		s.ctx.Choose(text.T("“%s” cannot be opened", name), ui.Sentence(err.Error()), actions...)
	})
}

func (s *shell) openExample(name string) {
	s.load(name, func() (*model.Project, error) { return assets.Example(name) }, func(p *model.Project) {
		s.adopt(document.New(p), firstPage(p))
		s.Status(text.T("This is an example. Press Solve, and change whatever you like."))
	}, func(err error) { s.ctx.Error(text.T("The example cannot be opened"), err) })
}

func (s *shell) closeProject() {
	s.guard(func() {
		s.adopt(document.New(model.NewProject("")), "")
		fillPreviews(s.ctx, s.welcome.previews)
	})
}

func (s *shell) askNew() {
	name, width, depth, cell := ui.NewEntry(text.T("New plant")), ui.NewEntry("60"), ui.NewEntry("30"), ui.NewEntry("1")
	form := ui.Column(6, ui.Form(ui.Row(text.T("Name"), name), ui.Row(text.T("Hall length in metres"), width),
		ui.Row(text.T("Hall width in metres"), depth), ui.Row(text.T("Cell size in metres"), cell)),
		ui.Note(text.T("The floor and the products are drawn in square cells. You can resize the floor later.")))
	s.ctx.AskForm(text.T("New project"), text.T("Create"), form, func() error {
		p, err := emptyHall(name.Text, width.Text, depth.Text, cell.Text)
		if err == nil {
			s.guard(func() { s.adopt(document.New(p), ui.PageFloor) })
		}
		return err
	})
	s.ctx.FocusAll(name)
}

func emptyHall(name, length, width, cell string) (*model.Project, error) {
	size, sizeErr := ui.ParseNumber(cell, text.T("Cell size in metres"), 0.01, 100)
	across, acrossErr := ui.ParseNumber(length, text.T("Hall length in metres"), size, size*model.MaxSide)
	down, downErr := ui.ParseNumber(width, text.T("Hall width in metres"), size, size*model.MaxSide)
	if err := cmp.Or(sizeErr, acrossErr, downErr); err != nil {
		return nil, err
	}
	p := model.NewProject(strings.TrimSpace(name))
	return p, edit.NewFloor(p, across, down, size)
}

func (s *shell) editProject() {
	p := s.ctx.Doc.Project()
	name, notes := ui.NewEntry(p.Name), widget.NewMultiLineEntry()
	notes.Wrapping = fyne.TextWrapWord
	notes.SetMinRowsVisible(6)
	notes.SetText(p.Notes)
	s.ctx.AskForm(text.T("Project"), text.T("OK"), ui.Form(ui.Row(text.T("Name"), name), ui.Row(text.T("Notes"), notes)), func() error {
		s.ctx.Doc.Edit(text.T("Change name and notes"), func(p *model.Project) { edit.Describe(p, name.Text, notes.Text) })
		return nil
	})
	s.ctx.FocusAll(name)
}

// Import is part of [ui.Host].
func (s *shell) Import() { s.importFrom("") }

func (s *shell) importFrom(path string) {
	s.readyToImport()
	importing.Show(s.ctx, path)
}

func (s *shell) readyToImport() {
	if !s.isOpen() {
		s.adopt(document.New(model.NewProject(text.T("Imported plant"))), ui.PageFloor)
	}
	s.Commit()
}

func (s *shell) saveTemplate() { importing.SaveTemplate(s.ctx) }

func (s *shell) recentFiles() []string { return s.app.Preferences().StringList(recentPreference) }

func (s *shell) remember(path string) {
	others := slices.DeleteFunc(slices.Clone(s.recentFiles()), func(other string) bool { return other == path })
	s.app.Preferences().SetStringList(recentPreference, append([]string{path}, others[:min(len(others), mostRecent-1)]...))
}
