package entry

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/pages/importing"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/editor"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
)

// toolLooks gives the icon and the tip of each standard tool, by its key.
var toolLooks = map[rune][2]string{
	'B': {"brush", "Brush"}, 'E': {"eraser", "Eraser"}, 'L': {"line", "Line"}, 'R': {"rectangle", "Rectangle"},
	'F': {"fill", "Fill"}, 'I': {"picker", "Pick from the drawing"}, 'S': {"select", "Select and move"},
}

// Drawing is embedded by the pages that are built around an editor.
type Drawing struct {
	ctx    *ui.Context
	editor *editor.Editor
}

// NewDrawing returns the part of a page that looks after an editor.
func NewDrawing(ctx *ui.Context, e *editor.Editor) Drawing { return Drawing{ctx, e} }

// Leave implements [ui.Leaver]: it keeps what is being typed, and drops a stroke in progress.
func (d Drawing) Leave() {
	Commit(d.ctx)
	if d.editor.Busy() {
		d.editor.Cancel()
	}
}

// TypedKey implements [ui.KeyHandler].
func (d Drawing) TypedKey(event *fyne.KeyEvent) {
	d.editor.View.Focus() // so that the character of this key, which follows, chooses a tool
	d.editor.TypedKey(event)
}

// DrawingBar returns the buttons of an editor's tools, and keeps them in step with it.
func DrawingBar(ctx *ui.Context, e *editor.Editor) []fyne.CanvasObject {
	var objects []fyne.CanvasObject
	button := func(icon, tip string, do func()) *ui.ToolButton {
		b := ui.NewToolButton(ui.Icon(icon), tip, func() {
			e.View.Focus()
			e.Do(do)
		})
		objects = append(objects, b)
		return b
	}
	var tools []*ui.ToolButton
	for _, t := range editor.Tools() {
		look := toolLooks[t.Key]
		tools = append(tools, button(look[0], fmt.Sprintf("%s (%c)", look[1], t.Key), func() { e.SetTool(t.Tool) }))
	}
	sizes := editor.BrushSizes()
	size := ui.NewChoice(nil, func(i int) { e.Do(func() { e.BrushSize = sizes[i] }) })
	objects = append(objects, ui.FixedWidth(128, size), widget.NewSeparator())
	turns := []*ui.ToolButton{
		button("rotate", "Rotate the selection (Z)", e.Rotate),
		button("flip", "Flip the selection (X; Y flips it upside down)", func() { e.Flip(false) }),
	}
	objects = append(objects, widget.NewSeparator())
	lines := button("grid", "Show the grid (G)", func() { e.Grid = !e.Grid })
	button("fit", "Fit to view (0)", e.View.Fit)

	e.OnStatus = ctx.Status
	e.OnState = func() {
		for i, t := range editor.Tools() {
			tools[i].SetActive(e.Tool() == t.Tool)
			ui.SetEnabled(tools[i], !e.Locked)
		}
		for _, b := range turns {
			ui.SetEnabled(b, e.Selection().W > 0)
		}
		lines.SetActive(e.Grid)
		titles := NamesOf(sizes, func(cells int) string { return text.T("Brush %s m", text.Plain(float64(cells)*e.CellSize)) })
		size.SetChoices(titles, slices.Index(sizes, e.BrushSize))
	}
	return objects
}

// TableBar returns the buttons that work on whichever table is in view.
func TableBar(add string, current func() *grid.Grid) []fyne.CanvasObject {
	on := func(do func(*grid.Grid)) func() {
		return func() {
			do(current())
			current().Focus()
		}
	}
	return []fyne.CanvasObject{
		ui.NewLabelledTool(theme.ContentAddIcon(), add, "Add a row at the end", on(func(g *grid.Grid) { g.AddRows(1) })),
		ui.NewToolButton(theme.DeleteIcon(), "Delete the selected rows (Ctrl+−)", on((*grid.Grid).DeleteRows)),
		widget.NewSeparator(),
		ui.NewToolButton(theme.ContentCopyIcon(), "Copy, for Excel too (Ctrl+C)", on((*grid.Grid).Copy)),
		ui.NewToolButton(theme.ContentPasteIcon(), "Paste, from Excel too (Ctrl+V)", on((*grid.Grid).Paste)),
		ui.NewToolButton(theme.MoveDownIcon(), "Fill down (Ctrl+D)", on((*grid.Grid).FillDown)),
	}
}

// ImportButton returns the button that opens the import dialog.
func ImportButton(ctx *ui.Context, kind importers.Kind, tip string) *ui.ToolButton {
	return ui.NewLabelledTool(theme.DownloadIcon(), "Import…", tip, func() { importing.Choose(ctx, kind) })
}

// ImportInstead returns the same for an empty page.
func ImportInstead(ctx *ui.Context, kind importers.Kind) *widget.Button {
	return widget.NewButton("Import…", func() { importing.Choose(ctx, kind) })
}

// DrawingKeys lists the keys of the raster editor.
func DrawingKeys() []ui.Shortcut {
	return shortcuts(
		"B, E, L, R, F", "Brush, eraser, line, rectangle, fill",
		"I, S", "Picker; select and move",
		"[ and ]", "Smaller or larger brush",
		"Right button", "Erase with the tool in hand",
		"Shift+drag", "Straight line, or square",
		"Z, X, Y", "Rotate the selection; flip it sideways; flip it upside down",
		"Arrows, Delete", "Move or clear the selection",
		"Ctrl+A, C, X, V", "Select all, copy, cut, paste",
		"Esc", "Cancel the stroke, or drop the selection",
		"Wheel, +, −, 0", "Zoom; fit to view",
		"Space+drag", "Pan; so does the middle button",
		"G", "Show or hide the grid",
	)
}

// TableKeys lists the keys of a table.
func TableKeys() []ui.Shortcut {
	return shortcuts(
		"Tab, Enter, arrows", "Keep the entry and move on",
		"F2, Esc", "Edit the cell; drop the entry",
		"Shift+arrows", "Select a range",
		"Ctrl+arrows", "Go to the table's edge",
		"Ctrl+C, X, V", "Copy, cut and paste, with Excel too",
		"Ctrl+D", "Fill down",
		"Ctrl+Enter", "Put the entry in every selected cell",
		"Alt+Down, Space", "Open a list; tick a box",
		"Ctrl++, Ctrl+−", "Insert or delete rows",
	)
}

func shortcuts(pairs ...string) (list []ui.Shortcut) {
	for pair := range slices.Chunk(pairs, 2) {
		list = append(list, ui.Shortcut{Keys: pair[0], Does: pair[1]})
	}
	return list
}
