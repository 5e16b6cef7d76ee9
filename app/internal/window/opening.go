package window

import (
	"context"
	"fmt"
	"log"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/document"
	"github.com/hallplan/hallplan/app/internal/pages/importing"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/solving"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/importers"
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
		s.Post(func() { s.Status("Autosave failed, so save often: " + err.Error()) })
	}
	var err error
	if s.autosave, err = document.NewAutosave(folder, autosaveDelay, failed); err != nil {
		failed(err)
	}
	proceed := func() {
		if options.Path != "" {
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
	s.ctx.Choose("Recover unsaved work?",
		fmt.Sprintf("%s ended before your changes to “%s” were saved. They were kept as of %s.",
			appName, name, draft.Time.Local().Format("2 Jan 2006, 15:04")),
		ui.Action{Label: "Later", Do: func() { draft.Keep(); otherwise() }},
		ui.Action{Label: "Discard", Do: func() { discard(); otherwise() }},
		ui.Action{Label: "Recover", Do: func() {
			s.adopt(document.Recovered(draft.Project, draft.Path), firstPage(draft.Project))
			s.Status("Your unsaved work is recovered. Save it to keep it.")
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
	s.ctx.PickOpen("Open a project or workbook", projectExtensions, func(path string) { s.guard(func() { s.openFile(path) }) })
}

// drop opens a project, and imports from any other file.
func (s *shell) drop(path string) {
	if slices.Contains(projectExtensions, strings.ToLower(filepath.Ext(path))) {
		s.guard(func() { s.openFile(path) })
		return
	}
	s.importFrom(path)
}

// load reads a project in the background. Work done meanwhile is not lost without asking.
func (s *shell) load(name string, read func() (*model.Project, error), loaded func(*model.Project), failed func(error)) {
	s.loads++
	request, before := s.loads, s.ctx.Doc.Project()
	ui.Background(s.ctx, "Opening "+name+"…", func(context.Context) (*model.Project, error) { return read() },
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
	s.load(name, func() (p *model.Project, err error) {
		p, notes, err = importers.LoadNoting(path)
		return p, err
	}, func(p *model.Project) {
		s.remember(path)
		doc := document.Opened(p, path)
		if isWorkbook { // it may hold sheets and formulas of the user's own, so Save must not replace it unasked
			doc = document.New(p)
		}
		s.adopt(doc, firstPage(p))
		s.Status("Opened " + path)
		if len(notes) > 0 {
			s.ctx.Inform("Parts of “"+name+"” were passed over", strings.Join(notes, "\n"))
		}
	}, func(err error) {
		actions := []ui.Action{{Label: "OK"}}
		if isWorkbook {
			actions = []ui.Action{{Label: "Close"}, {Label: "Import its tables…", Do: func() { s.importFrom(path) }}}
		}
		s.ctx.Choose("“"+name+"” cannot be opened", ui.Sentence(err.Error()), actions...)
	})
}

func (s *shell) openExample(name string) {
	s.load("the example", func() (*model.Project, error) { return assets.Example(name) }, func(p *model.Project) {
		s.adopt(document.New(p), firstPage(p))
		s.Status("This is an example. Press Solve, and change whatever you like.")
	}, func(err error) { s.ctx.Error("The example cannot be opened", err) })
}

func (s *shell) closeProject() {
	s.guard(func() {
		s.adopt(document.New(model.NewProject("")), "")
		fillPreviews(s.ctx, s.welcome.previews)
	})
}

func (s *shell) askNew() {
	name, width, depth, cell := ui.NewEntry("New plant"), ui.NewEntry("60"), ui.NewEntry("30"), ui.NewEntry("1")
	form := ui.Column(6, ui.Form(ui.Row("Name", name), ui.Row("Hall length in metres", width),
		ui.Row("Hall width in metres", depth), ui.Row("Cell size in metres", cell)),
		ui.Note("The floor and the products are drawn in square cells. You can resize the floor later."))
	s.ctx.AskForm("New project", "Create", form, func() error {
		p := model.NewProject(strings.TrimSpace(name.Text))
		var err error
		if p.Floor, err = emptyFloor(width.Text, depth.Text, cell.Text); err == nil {
			s.guard(func() { s.adopt(document.New(p), ui.PageFloor) })
		}
		return err
	})
	s.ctx.FocusAll(name)
}

func emptyFloor(length, width, cell string) (model.Floor, error) {
	size, err := ui.ParseNumber(cell, "the cell size", 0.01, 100)
	if err != nil {
		return model.Floor{}, err
	}
	across, err := ui.ParseNumber(length, "the length", size, size*model.MaxSide)
	if err != nil {
		return model.Floor{}, err
	}
	down, err := ui.ParseNumber(width, "the width", size, size*model.MaxSide)
	if err != nil {
		return model.Floor{}, err
	}
	row := strings.Repeat(string(model.Free), int(math.Round(across/size)))
	return model.Floor{Rows: slices.Repeat([]string{row}, int(math.Round(down/size))), CellSize: size}, nil
}

func (s *shell) editProject() {
	p := s.ctx.Doc.Project()
	name, notes := ui.NewEntry(p.Name), widget.NewMultiLineEntry()
	notes.Wrapping = fyne.TextWrapWord
	notes.SetMinRowsVisible(6)
	notes.SetText(p.Notes)
	s.ctx.AskForm("Project", "OK", ui.Form(ui.Row("Name", name), ui.Row("Notes", notes)), func() error {
		s.ctx.Doc.Edit("Change name and notes", func(p *model.Project) { p.Name, p.Notes = strings.TrimSpace(name.Text), notes.Text })
		return nil
	})
	s.ctx.FocusAll(name)
}

// Import is part of [ui.Host].
func (s *shell) Import() { s.importFrom("") }

func (s *shell) importFrom(path string) {
	if !s.isOpen() {
		s.adopt(document.New(model.NewProject("Imported plant")), ui.PageFloor)
	}
	s.Commit()
	importing.Show(s.ctx, path)
}

func (s *shell) saveTemplate() { importing.SaveTemplate(s.ctx) }

func (s *shell) recentFiles() []string { return s.app.Preferences().StringList(recentPreference) }

func (s *shell) remember(path string) {
	others := slices.DeleteFunc(slices.Clone(s.recentFiles()), func(other string) bool { return other == path })
	s.app.Preferences().SetStringList(recentPreference, append([]string{path}, others[:min(len(others), mostRecent-1)]...))
}
