package window

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/hallplan/hallplan/app/internal/pages/scenarios"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// menus is the menu bar, with the items that change.
type menus struct {
	shell              *shell
	main               *fyne.MainMenu
	undo, redo, recent *fyne.MenuItem
	appearances        map[ui.Appearance]*fyne.MenuItem
	needProject        []*fyne.MenuItem
	shown              string // the state last built, since rebuilding is slow
}

func control(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

func controlShift(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

func newMenus(s *shell) *menus {
	m := &menus{shell: s, appearances: map[ui.Appearance]*fyne.MenuItem{}}
	m.main = fyne.NewMainMenu(m.fileMenu(), m.editMenu(), m.viewMenu(),
		fyne.NewMenu(text.T("Plan"),
			m.projectItem(text.T("Solve or replan"), control(fyne.KeyR), s.solve),
			m.projectItem(text.T("Plan afresh"), controlShift(fyne.KeyR), s.solveAfresh),
			m.projectItem(text.T("Stop"), control(fyne.KeyPeriod), s.stopSolving),
			fyne.NewMenuItemSeparator(),
			m.projectItem(text.T("New scenario…"), nil, func() { scenarios.AskNew(s.ctx) })),
		fyne.NewMenu(text.T("Help"),
			m.item(text.T("Getting started"), nil, s.showGuide),
			m.item(text.T("Keyboard and mouse"), control(fyne.KeyK), s.showShortcuts),
			m.item(text.T("About %s", appName), nil, s.showAbout)))
	return m
}

// item is a menu item that does nothing behind a dialog; Fyne fires shortcuts even there.
func (m *menus) item(label string, shortcut fyne.Shortcut, action func()) *fyne.MenuItem {
	item := &fyne.MenuItem{Label: label, Shortcut: shortcut}
	item.Action = func() {
		if !item.Disabled && !m.shell.inDialog() {
			action()
		}
	}
	return item
}

func (m *menus) projectItem(label string, shortcut fyne.Shortcut, action func()) *fyne.MenuItem {
	item := m.item(label, shortcut, action)
	m.needProject = append(m.needProject, item)
	return item
}

func (m *menus) fileMenu() *fyne.Menu {
	s := m.shell
	m.recent = &fyne.MenuItem{Label: text.T("Open recent"), ChildMenu: fyne.NewMenu("")}
	examples := &fyne.MenuItem{Label: text.T("Open example"), ChildMenu: fyne.NewMenu("")}
	for _, example := range assets.Examples() {
		examples.ChildMenu.Items = append(examples.ChildMenu.Items, m.item(example.Title, nil, func() {
			s.guard(func() { s.openExample(example.Name) })
		}))
	}
	quit := m.item(text.T("Quit"), control(fyne.KeyQ), s.quit)
	quit.IsQuit = true
	return fyne.NewMenu(text.T("File"),
		m.item(text.T("New…"), control(fyne.KeyN), s.askNew),
		m.item(text.T("Open…"), control(fyne.KeyO), s.askOpen),
		m.recent, examples, fyne.NewMenuItemSeparator(),
		m.projectItem(text.T("Save"), control(fyne.KeyS), func() { s.save(nil) }),
		m.projectItem(text.T("Save as…"), controlShift(fyne.KeyS), func() { s.saveAs(nil) }),
		fyne.NewMenuItemSeparator(),
		m.item(text.T("Import…"), control(fyne.KeyI), s.Import),
		m.projectItem(text.T("Update from an order list…"), control(fyne.KeyU), s.updateOrders),
		m.projectItem(text.T("Export…"), control(fyne.KeyE), s.Export),
		m.item(text.T("Save a blank Excel template…"), nil, s.saveTemplate),
		fyne.NewMenuItemSeparator(),
		m.projectItem(text.T("Close"), control(fyne.KeyW), s.closeProject), quit)
}

func (m *menus) editMenu() *fyne.Menu {
	s, clipboard := m.shell, m.shell.app.Clipboard()
	m.undo = &fyne.MenuItem{Shortcut: &fyne.ShortcutUndo{}, Action: s.undo}
	m.redo = &fyne.MenuItem{Shortcut: &fyne.ShortcutRedo{}, Action: s.redo}
	forward := func(label string, shortcut fyne.Shortcut) *fyne.MenuItem {
		return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: func() { s.toFocused(shortcut) }}
	}
	return fyne.NewMenu(text.T("Edit"), m.undo, m.redo, fyne.NewMenuItemSeparator(),
		forward(text.T("Cut"), &fyne.ShortcutCut{Clipboard: clipboard}),
		forward(text.T("Copy"), &fyne.ShortcutCopy{Clipboard: clipboard}),
		forward(text.T("Paste"), &fyne.ShortcutPaste{Clipboard: clipboard}),
		forward(text.T("Select all"), &fyne.ShortcutSelectAll{}),
		fyne.NewMenuItemSeparator(),
		m.projectItem(text.T("Project name and notes…"), nil, s.editProject))
}

func (m *menus) viewMenu() *fyne.Menu {
	s, menu := m.shell, fyne.NewMenu(text.T("View"))
	for i, info := range pageList {
		menu.Items = append(menu.Items, m.projectItem(info.title.String(), control(fyne.KeyName(strconv.Itoa(i+1))), func() { s.GoTo(info.id) }))
	}
	appearance := func(label string, choice ui.Appearance) *fyne.MenuItem {
		m.appearances[choice] = m.item(label, nil, func() { s.setAppearance(choice) })
		return m.appearances[choice]
	}
	menu.Items = append(menu.Items, fyne.NewMenuItemSeparator(),
		&fyne.MenuItem{Label: text.T("Next tab"), Shortcut: control(fyne.KeyPageDown), Action: func() { s.turnTab(false, 1) }},
		&fyne.MenuItem{Label: text.T("Previous tab"), Shortcut: control(fyne.KeyPageUp), Action: func() { s.turnTab(false, -1) }},
		m.projectItem(text.T("Next tab of the side panel"), controlShift(fyne.KeyPageDown), func() { s.turnTab(true, 1) }),
		fyne.NewMenuItemSeparator(),
		m.projectItem(text.T("Problems"), controlShift(fyne.KeyM), s.footer.toggle),
		fyne.NewMenuItemSeparator(),
		appearance(text.T("Light"), ui.AlwaysLight), appearance(text.T("Dark"), ui.AlwaysDark), appearance(text.T("Follow the system"), ui.FollowSystem),
		fyne.NewMenuItemSeparator(), m.languageMenu())
	return menu
}

func (m *menus) refresh() {
	s, doc := m.shell, m.shell.ctx.Doc
	appearance, recent := ui.Appearance(s.app.Preferences().String(appearancePreference)), s.recentFiles()
	state := fmt.Sprintf("%q %q %q %q %v", doc.UndoName(), doc.RedoName(), appearance, recent, s.isOpen())
	if state == m.shown {
		return
	}
	m.shown = state
	m.undo.Label, m.undo.Disabled = withEdit(text.T("Undo"), text.Later("Undo “%s”"), doc.UndoName()), doc.UndoName() == ""
	m.redo.Label, m.redo.Disabled = withEdit(text.T("Redo"), text.Later("Redo “%s”"), doc.RedoName()), doc.RedoName() == ""
	for _, item := range m.needProject {
		item.Disabled = !s.isOpen()
	}
	for choice, item := range m.appearances {
		item.Checked = choice == appearance
	}
	m.recent.Disabled, m.recent.ChildMenu.Items = len(recent) == 0, nil
	for _, path := range recent {
		m.recent.ChildMenu.Items = append(m.recent.ChildMenu.Items, m.item(filepath.Base(path), nil, func() {
			s.guard(func() { s.openFile(path) })
		}))
	}
	m.main.Refresh()
}

func withEdit(verb string, naming text.Phrase, edit string) string {
	if edit == "" {
		return verb
	}
	return naming.Fill(strings.TrimSuffix(edit, "…"))
}

func (s *shell) toFocused(shortcut fyne.Shortcut) {
	if focused, ok := s.window.Canvas().Focused().(fyne.Shortcutable); ok {
		focused.TypedShortcut(shortcut)
	}
}

func (s *shell) undo() {
	s.travel(&fyne.ShortcutUndo{}, text.Later("Undone: %s"), s.ctx.Doc.UndoName, s.ctx.Doc.Undo)
}

func (s *shell) redo() {
	s.travel(&fyne.ShortcutRedo{}, text.Later("Redone: %s"), s.ctx.Doc.RedoName, s.ctx.Doc.Redo)
}

// travel moves through the document's history or, in a dialog, through that of the text being typed.
func (s *shell) travel(shortcut fyne.Shortcut, report text.Phrase, name func() string, move func()) {
	if s.inDialog() {
		s.toFocused(shortcut)
		return
	}
	s.Commit()
	if edit := name(); edit != "" {
		move()
		s.Status(report.Fill(edit))
	}
}

func (s *shell) setAppearance(appearance ui.Appearance) {
	s.app.Preferences().SetString(appearancePreference, string(appearance))
	s.app.Settings().SetTheme(ui.Theme{Appearance: appearance})
	s.menus.refresh()
}

// study returns the study that the user is working on.
func (s *shell) study() model.Study {
	switch s.current {
	case ui.PageDepartments, ui.PageFlows, ui.PageLayout:
		return model.StudyLayout
	case ui.PageProducts, ui.PageOrders, ui.PagePlan:
		return model.StudyAssembly
	default:
		if firstPage(s.ctx.Doc.Project()) == ui.PageLayout {
			return model.StudyLayout
		}
		return model.StudyAssembly
	}
}

var resultPages = map[model.Study]ui.PageID{model.StudyAssembly: ui.PagePlan, model.StudyLayout: ui.PageLayout}

func (s *shell) solve() {
	s.GoTo(resultPages[s.study()])
	if page, can := visible[ui.Solver](s); can {
		page.Solve()
	}
}

func (s *shell) solveAfresh() {
	s.GoTo(resultPages[s.study()])
	if page, can := visible[ui.Replanner](s); can {
		page.SolveAfresh()
	} else {
		s.solve()
	}
}

func (s *shell) stopSolving() {
	for _, page := range s.pages {
		if solver, can := page.Page.(ui.Solver); can {
			solver.Stop()
		}
	}
}
