package window

import (
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
)

var generalShortcuts = []ui.Shortcut{
	{Keys: "Ctrl+N, Ctrl+O, Ctrl+W", Does: "New project, open, close"},
	{Keys: "Ctrl+S, Ctrl+Shift+S", Does: "Save, save as"},
	{Keys: "Ctrl+I, Ctrl+E", Does: "Import, export"},
	{Keys: "Ctrl+Z, Ctrl+Y", Does: "Undo, redo"},
	{Keys: "Ctrl+X, Ctrl+C, Ctrl+V", Does: "Cut, copy, paste, also to and from Excel"},
	{Keys: "Ctrl+1 to Ctrl+" + strconv.Itoa(len(pageList)), Does: "Go to a page"},
	{Keys: "Ctrl+R, Ctrl+.", Does: "Solve, stop"},
	{Keys: "Ctrl+Shift+M", Does: "Show or hide the problems"},
	{Keys: "Wheel, + and -", Does: "Zoom the floor; 0 fits it to the window"},
	{Keys: "Space+drag, middle button", Does: "Pan the floor"},
	{Keys: "Enter, Esc", Does: "Confirm or cancel a dialog"},
	{Keys: "Ctrl+/", Does: "This list"},
	{Keys: "Ctrl+Q", Does: "Quit"},
}

func (s *shell) showShortcuts() {
	tabs := container.NewAppTabs(container.NewTabItem("Everywhere", shortcutTable(generalShortcuts)))
	for _, info := range pageList {
		if page, has := s.page(info.id).Page.(ui.ShortcutLister); has {
			tabs.Append(container.NewTabItem(string(info.id), shortcutTable(page.Shortcuts())))
			if info.id == s.current {
				tabs.SelectIndex(len(tabs.Items) - 1)
			}
		}
	}
	s.ctx.Dialog("Keyboard and mouse", tabs, fyne.NewSize(760, 600), ui.Primary("Close", nil, nil))
}

func shortcutTable(shortcuts []ui.Shortcut) fyne.CanvasObject {
	table := container.New(layout.NewFormLayout())
	for _, shortcut := range shortcuts {
		if runtime.GOOS == "darwin" {
			shortcut.Keys = strings.ReplaceAll(shortcut.Keys, "Ctrl", "Cmd")
		}
		table.Objects = append(table.Objects, ui.Heading(shortcut.Keys), ui.Paragraph(shortcut.Does))
	}
	return container.NewVScroll(ui.Inset(6, 4, table))
}

const guide = `**To plan a hall in which products grow at a fixed spot**

1. **Floor:** paint columns, transport paths and doors, or trace a scanned plan.
2. **Products:** draw the floor that each product needs in each step.
3. **Orders:** list what to build, with due dates. You can paste from Excel.
4. **Plan:** choose an objective and press Solve. Play the plan, drag orders, and export it.

**To arrange departments by material flow**

1. **Departments:** list them with their areas.
2. **Flows:** say how much moves between them.
3. **Layout:** press Solve.

File > Open example shows finished projects. Every edit can be undone.`

func (s *shell) showGuide() {
	text := widget.NewRichTextFromMarkdown(guide)
	text.Wrapping = fyne.TextWrapWord
	s.ctx.Dialog("Getting started", ui.Limited(fyne.NewSize(620, 480), text), fyne.Size{}, ui.Primary("Close", nil, nil))
}

func (s *shell) showAbout() {
	where := ui.Note("If something goes wrong, the details are in " + filepath.Join(s.folder, logName))
	where.Selectable = true
	banner := container.NewStack(ui.NewSurface(ui.ColourNavigation, "", 8), ui.Inset(18, 18, brand(44, theme.SizeNameHeadingText)))
	s.ctx.Dialog("About", ui.Limited(fyne.NewSize(460, 400), ui.Column(6, banner, ui.Paragraph(tagline), where)), fyne.Size{}, ui.Primary("Close", nil, nil))
}
