package window

import (
	"path/filepath"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/text"
)

func generalShortcuts() []ui.Shortcut {
	return []ui.Shortcut{
		{Keys: text.T("Ctrl+N, Ctrl+O, Ctrl+W"), Does: text.T("New project, open, close")},
		{Keys: text.T("Ctrl+S, Ctrl+Shift+S"), Does: text.T("Save, save as")},
		{Keys: text.T("Ctrl+I, Ctrl+U, Ctrl+E"), Does: text.T("Import, update the orders, export")},
		{Keys: text.T("Ctrl+Z, Ctrl+Y"), Does: text.T("Undo, redo")},
		{Keys: text.T("Ctrl+X, Ctrl+C, Ctrl+V"), Does: text.T("Cut, copy, paste, also to and from Excel")},
		{Keys: text.T("Ctrl+1 to Ctrl+%d", len(pageList)), Does: text.T("Go to a page")},
		{Keys: text.T("Ctrl+Page Down, Page Up"), Does: text.T("Next or previous tab; Ctrl+Shift+Page Down for the side panel")},
		{Keys: text.T("Ctrl+R, Ctrl+Shift+R, Ctrl+."), Does: text.T("Solve or replan, plan afresh, stop")},
		{Keys: text.T("Ctrl+Shift+M"), Does: text.T("Show or hide the problems")},
		{Keys: text.T("Wheel, + and -"), Does: text.T("Zoom the floor; 0 fits it to the window")},
		{Keys: text.T("Space+drag, middle button"), Does: text.T("Pan the floor")},
		{Keys: text.T("Alt, F10"), Does: text.T("Open the menus; then arrows and Enter")},
		{Keys: text.T("Tab, Shift+Tab"), Does: text.T("Next or previous control; Space presses it")},
		{Keys: text.T("F6, Shift+F6"), Does: text.T("The same, also out of a table")},
		{Keys: text.T("Shift+F10"), Does: text.T("The menu of a table's cell")},
		{Keys: text.T("Enter, Esc"), Does: text.T("Confirm or cancel a dialog")},
		{Keys: text.T("Ctrl+K, F1"), Does: text.T("This list")},
		{Keys: text.T("Ctrl+Q"), Does: text.T("Quit")},
	}
}

func (s *shell) showShortcuts() {
	tabs := container.NewAppTabs(container.NewTabItem(text.T("Everywhere"), shortcutTable(generalShortcuts())))
	for _, info := range pageList {
		if page, has := s.page(info.id).Page.(ui.ShortcutLister); has {
			tabs.Append(container.NewTabItem(info.title.String(), shortcutTable(page.Shortcuts())))
			if info.id == s.current {
				tabs.SelectIndex(len(tabs.Items) - 1)
			}
		}
	}
	s.ctx.Dialog(text.T("Keyboard and mouse"), tabs, fyne.NewSize(760, 600), ui.Primary(text.T("Close"), nil, nil))
}

func shortcutTable(shortcuts []ui.Shortcut) fyne.CanvasObject {
	table := container.New(layout.NewFormLayout())
	for _, shortcut := range shortcuts {
		if runtime.GOOS == "darwin" {
			shortcut.Keys = strings.ReplaceAll(shortcut.Keys, text.T("Ctrl"), text.T("Cmd"))
		}
		table.Objects = append(table.Objects, ui.Heading(shortcut.Keys), ui.Paragraph(shortcut.Does))
	}
	return container.NewVScroll(ui.Inset(6, 4, table))
}

var guide = text.Later(`**To plan a hall in which products grow at a fixed spot**

1. **Floor:** paint columns, transport paths and doors, or trace a scanned plan.
2. **Products:** draw the floor that each product needs in each step.
3. **Orders:** list what to build, with due dates. You can paste from Excel.
4. **Plan:** choose an objective and press Solve. Play the plan, drag orders, and export it.

**To arrange departments by material flow**

1. **Departments:** list them with their areas.
2. **Flows:** say how much moves between them.
3. **Layout:** press Solve.

File > Open example shows finished projects. Every edit can be undone.`)

func (s *shell) showGuide() {
	steps := widget.NewRichTextFromMarkdown(guide.String())
	steps.Wrapping = fyne.TextWrapWord
	s.ctx.Offer(text.T("Getting started"), ui.Limited(fyne.NewSize(620, 480), steps), ui.Action{Label: text.T("Close")})
}

func (s *shell) showAbout() {
	where := ui.Note(text.T("If something goes wrong, the details are in %s", filepath.Join(s.folder, logName)))
	where.Selectable = true
	banner := container.NewStack(ui.NewSurface(ui.ColourNavigation, "", 8), ui.Inset(18, 18, brand(44, theme.SizeNameHeadingText)))
	s.ctx.Offer(text.T("About"), ui.Limited(fyne.NewSize(460, 400), ui.Column(6, banner, ui.Paragraph(tagline.String()), where)), ui.Action{Label: text.T("Close")})
}
