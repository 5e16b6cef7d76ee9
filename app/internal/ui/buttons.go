package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Tile makes any content clickable, with a wash under the pointer. Tab gives it the focus, and a click does not.
type Tile struct {
	widget.DisableableWidget
	OnTapped func()
	Tip      string
	// Hover and Current are the colours under the pointer and while active.
	Hover, Current fyne.ThemeColorName

	content         fyne.CanvasObject
	wash            *Surface
	hovered, active bool
}

// NewTile returns a clickable area.
func NewTile(content fyne.CanvasObject, tapped func()) *Tile {
	t := &Tile{}
	t.init(content, tapped)
	t.ExtendBaseWidget(t)
	return t
}

func (t *Tile) init(content fyne.CanvasObject, tapped func()) {
	t.content, t.OnTapped, t.wash = content, tapped, NewSurface("", "", 6)
	t.Hover, t.Current = theme.ColorNameHover, theme.ColorNameSelection
}

// Active reports whether the tile is marked as the current one.
func (t *Tile) Active() bool { return t.active }

// SetActive marks the tile as the current one of its kind.
func (t *Tile) SetActive(active bool) {
	t.active = active
	t.paint()
}

func (t *Tile) paint() {
	switch {
	case t.active:
		t.wash.SetFill(t.Current)
	case t.hovered && !t.Disabled():
		t.wash.SetFill(t.Hover)
	default:
		t.wash.SetFill("")
	}
}

// CreateRenderer is part of [fyne.Widget].
func (t *Tile) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(t.wash, t.content))
}

// Tapped is part of [fyne.Tappable].
func (t *Tile) Tapped(*fyne.PointEvent) {
	HideTip(t.wash)
	if !t.Disabled() && t.OnTapped != nil {
		t.OnTapped()
	}
}

// FocusGained is part of [fyne.Focusable].
func (t *Tile) FocusGained() { ShowTip(t.wash, t.Tip) }

// FocusLost is part of [fyne.Focusable].
func (t *Tile) FocusLost() { HideTip(t.wash) }

// TypedRune is part of [fyne.Focusable].
func (t *Tile) TypedRune(rune) {}

// TypedKey presses the tile on Space or Enter. Other keys go to the page or the dialog.
func (t *Tile) TypedKey(event *fyne.KeyEvent) {
	if event.Name == fyne.KeySpace || isEnter(event) {
		t.Tapped(nil)
	} else {
		PassKey(t, event)
	}
}

// MouseIn is part of [desktop.Hoverable].
func (t *Tile) MouseIn(*desktop.MouseEvent) {
	t.hovered = true
	t.paint()
	ShowTip(t.wash, t.Tip)
}

// MouseMoved is part of [desktop.Hoverable].
func (t *Tile) MouseMoved(*desktop.MouseEvent) {}

// MouseOut is part of [desktop.Hoverable].
func (t *Tile) MouseOut() {
	t.hovered = false
	t.paint()
	HideTip(t.wash)
}

// ToolButton is a flat icon button with a tip, which can stay pressed.
type ToolButton struct {
	Tile
	icon    fyne.Resource
	picture *widget.Icon
	label   *Text
}

// NewToolButton returns a button that shows only an icon.
func NewToolButton(icon fyne.Resource, tip string, tapped func()) *ToolButton {
	return NewLabelledTool(icon, "", tip, tapped)
}

// NewLabelledTool returns a flat button with a word beside its icon.
func NewLabelledTool(icon fyne.Resource, label, tip string, tapped func()) *ToolButton {
	b := &ToolButton{icon: icon, picture: widget.NewIcon(icon), label: NewText(label, theme.ColorNameForeground)}
	row := container.NewHBox(b.picture)
	if label != "" {
		row.Add(b.label)
	}
	b.init(Inset(6, 6, row), tapped)
	b.Tip = tip
	b.ExtendBaseWidget(b)
	return b
}

// SetActive shows the button as pressed.
func (b *ToolButton) SetActive(active bool) {
	if active != b.active {
		b.Tile.SetActive(active)
		b.Refresh()
	}
}

// Refresh is part of [fyne.CanvasObject].
func (b *ToolButton) Refresh() {
	colour := theme.ColorNameForeground
	if b.Disabled() {
		colour = theme.ColorNameInputBorder
	} else if b.active {
		colour = theme.ColorNamePrimary
	}
	b.picture.Resource, b.label.Colour = Tinted(b.icon, colour), colour
	b.paint()
	b.Tile.Refresh()
}
