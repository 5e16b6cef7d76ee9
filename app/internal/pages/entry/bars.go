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
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
)

// toolLooks gives the icon and the tip of each standard tool, by its key.
func toolLooks() map[rune][2]string {
	return map[rune][2]string{
		'B': {"brush", text.T("Brush")}, 'E': {"eraser", text.T("Eraser")}, 'L': {"line", text.T("Line")}, 'R': {"rectangle", text.T("Rectangle")},
		'F': {"fill", text.T("Fill")}, 'I': {"picker", text.T("Pick from the drawing")}, 'S': {"select", text.T("Select and move")},
	}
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
		look := toolLooks()[t.Key]
		tools = append(tools, button(look[0], fmt.Sprintf("%s (%c)", look[1], t.Key), func() { e.SetTool(t.Tool) }))
	}
	sizes := editor.BrushSizes()
	size := ui.NewChoice(nil, func(i int) { e.Do(func() { e.BrushSize = sizes[i] }) })
	objects = append(objects, ui.FixedWidth(128, size), widget.NewSeparator())
	turns := []*ui.ToolButton{
		button("rotate", text.T("Rotate the selection (Z)"), e.Rotate),
		button("flip", text.T("Flip the selection (X; Y flips it upside down)"), func() { e.Flip(false) }),
	}
	objects = append(objects, widget.NewSeparator())
	lines := button("grid", text.T("Show the grid (G)"), func() { e.Grid = !e.Grid })
	button("fit", text.T("Fit to view (0)"), e.View.Fit)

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
		titles := lists.Map(sizes, func(cells int) string { return text.T("Brush %s m", text.Plain(float64(cells)*e.CellSize)) })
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
		ui.NewLabelledTool(theme.ContentAddIcon(), add, text.T("Add a row at the end"), on(func(g *grid.Grid) { g.AddRows(1) })),
		ui.NewToolButton(theme.DeleteIcon(), text.T("Delete the selected rows (Ctrl+−)"), on((*grid.Grid).DeleteRows)),
		widget.NewSeparator(),
		ui.NewToolButton(theme.ContentCopyIcon(), text.T("Copy, for Excel too (Ctrl+C)"), on((*grid.Grid).Copy)),
		ui.NewToolButton(theme.ContentPasteIcon(), text.T("Paste, from Excel too (Ctrl+V)"), on((*grid.Grid).Paste)),
		ui.NewToolButton(theme.MoveDownIcon(), text.T("Fill down (Ctrl+D)"), on((*grid.Grid).FillDown)),
	}
}

// ImportButton returns the button that opens the import dialog.
func ImportButton(ctx *ui.Context, kind importers.Kind, tip string) *ui.ToolButton {
	return ui.NewLabelledTool(theme.DownloadIcon(), text.T("Import…"), tip, func() { importing.Choose(ctx, kind) })
}

// ImportInstead returns the same for an empty page.
func ImportInstead(ctx *ui.Context, kind importers.Kind) *widget.Button {
	return widget.NewButton(text.T("Import…"), func() { importing.Choose(ctx, kind) })
}

// DrawingKeys lists the keys of the raster editor.
func DrawingKeys() []ui.Shortcut {
	return shortcuts(
		"B, E, L, R, F", text.T("Brush, eraser, line, rectangle, fill"),
		"I, S", text.T("Picker; select and move"),
		text.T("[ and ]"), text.T("Smaller or larger brush"),
		text.T("Right button"), text.T("Erase with the tool in hand"),
		text.T("Shift+drag"), text.T("Straight line, or square"),
		"Z, X, Y", text.T("Rotate the selection; flip it sideways; flip it upside down"),
		text.T("Arrows, Delete"), text.T("Move or clear the selection"),
		text.T("Ctrl+A, C, X, V"), text.T("Select all, copy, cut, paste"),
		text.T("Esc"), text.T("Cancel the stroke, or drop the selection"),
		text.T("Wheel, +, −, 0"), text.T("Zoom; fit to view"),
		text.T("Space+drag"), text.T("Pan; so does the middle button"),
		"G", text.T("Show or hide the grid"),
	)
}

// TableKeys lists the keys of a table.
func TableKeys() []ui.Shortcut {
	return shortcuts(
		text.T("Tab, Enter, arrows"), text.T("Keep the entry and move on"),
		text.T("F2, Esc"), text.T("Edit the cell; drop the entry"),
		text.T("Shift+arrows"), text.T("Select a range"),
		text.T("Ctrl+arrows"), text.T("Go to the table's edge"),
		text.T("Ctrl+C, X, V"), text.T("Copy, cut and paste, with Excel too"),
		text.T("Ctrl+D"), text.T("Fill down"),
		text.T("Ctrl+Enter"), text.T("Put the entry in every selected cell"),
		text.T("Alt+Down, Space"), text.T("Open a list; tick a box"),
		text.T("Ctrl++, Ctrl+−"), text.T("Insert or delete rows"),
	)
}

func shortcuts(pairs ...string) (list []ui.Shortcut) {
	for pair := range slices.Chunk(pairs, 2) {
		list = append(list, ui.Shortcut{Keys: pair[0], Does: pair[1]})
	}
	return list
}
