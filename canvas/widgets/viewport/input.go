package viewport

import (
	"math"
	"runtime"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"github.com/hallplan/hallplan/canvas"
)

const (
	doubleClickTime  = 400 * time.Millisecond
	doubleClickReach = 4 // scene units
)

// Pointer is the state of the mouse.
type Pointer struct {
	At       canvas.Point // on the floor, in metres
	Scene    canvas.Point // in the widget
	Button   desktop.MouseButton
	Modifier fyne.KeyModifier
	Double   bool // the press is the second of a double click
}

type inputState struct {
	at           canvas.Point
	inside       bool
	button       desktop.MouseButton // the one being followed, or 0
	panning      bool
	space, spent bool // Space is held; it has panned since
	pressedAt    canvas.Point
	pressed      time.Time
}

// Pointer returns where the mouse is, and whether that is over the widget.
func (v *Viewport) Pointer() (pointer Pointer, inside bool) {
	pointer = Pointer{At: v.View().Metres(v.input.at), Scene: v.input.at, Button: v.input.button}
	if driver, ok := fyne.CurrentApp().Driver().(desktop.Driver); ok {
		pointer.Modifier = driver.CurrentKeyModifiers() // drags carry no modifiers of their own
	}
	return pointer, v.input.inside
}

func (v *Viewport) pointerAt(position fyne.Position) Pointer {
	v.input.at = canvas.Point{X: float64(position.X), Y: float64(position.Y)}
	pointer, _ := v.Pointer()
	return pointer
}

func (v *Viewport) window() fyne.Canvas { return fyne.CurrentApp().Driver().CanvasForObject(v) }

// Focus makes the viewport take the keys.
func (v *Viewport) Focus() {
	if c := v.window(); c != nil && c.Focused() != v {
		c.Focus(v)
	}
}

// MouseDown is part of [desktop.Mouseable]. Strokes start here, as Fyne reports a drag only after some way.
func (v *Viewport) MouseDown(event *desktop.MouseEvent) {
	v.release() // a release can get lost, as when a dialog opens
	v.Focus()
	in := &v.input
	in.button, in.inside = event.Button, true
	pointer := v.pointerAt(event.Position)
	if in.panning = in.space || event.Button == desktop.MouseButtonTertiary; in.panning {
		in.spent = true
		return
	}
	pointer.Modifier = event.Modifier
	pointer.Double = time.Since(in.pressed) < doubleClickTime &&
		math.Hypot(in.at.X-in.pressedAt.X, in.at.Y-in.pressedAt.Y) <= doubleClickReach
	in.pressed, in.pressedAt = time.Now(), in.at
	tell(v.OnPress, pointer)
}

// Pan makes the press now being handled drag the view, as when it hit nothing.
func (v *Viewport) Pan() { v.input.panning = v.input.button != 0 }

// MouseUp is part of [desktop.Mouseable].
func (v *Viewport) MouseUp(event *desktop.MouseEvent) {
	if event.Button == v.input.button {
		v.pointerAt(event.Position)
		v.release()
	}
}

func (v *Viewport) release() {
	pointer, _ := v.Pointer()
	followed := v.input.button != 0 && !v.input.panning
	v.input.button, v.input.panning = 0, false
	if followed {
		tell(v.OnRelease, pointer)
	}
}

// Dragged is part of [fyne.Draggable].
func (v *Viewport) Dragged(event *fyne.DragEvent) { v.moveTo(event.Position) }

// DragEnd is part of [fyne.Draggable].
func (v *Viewport) DragEnd() { v.release() }

// MouseIn is part of [desktop.Hoverable]. It takes the keys if nothing else has them, so that Space pans at once.
func (v *Viewport) MouseIn(event *desktop.MouseEvent) {
	if c := v.window(); c != nil && c.Focused() == nil {
		c.Focus(v)
	}
	v.MouseMoved(event)
}

// MouseMoved is part of [desktop.Hoverable].
func (v *Viewport) MouseMoved(event *desktop.MouseEvent) {
	v.input.inside = true
	v.moveTo(event.Position)
}

// MouseOut is part of [desktop.Hoverable].
func (v *Viewport) MouseOut() {
	if v.input.button == desktop.MouseButtonSecondary { // Fyne follows it no further
		v.release()
	}
	v.input.inside = false
	call(v.OnLeave)
	v.Refresh()
}

func (v *Viewport) moveTo(position fyne.Position) {
	from := v.input.at
	pointer := v.pointerAt(position)
	dx, dy := pointer.Scene.X-from.X, pointer.Scene.Y-from.Y
	switch {
	case v.input.panning && v.OnPan != nil:
		v.OnPan(dx, dy)
	case v.input.panning:
		v.navigate(v.View().Panned(dx, dy))
	case v.input.button != 0:
		tell(v.OnDrag, pointer)
	default:
		tell(v.OnHover, pointer)
	}
	if v.Rulers {
		v.Refresh()
	}
}

// Scrolled is part of [fyne.Scrollable].
func (v *Viewport) Scrolled(event *fyne.ScrollEvent) {
	const mostNotches = 3 // Fyne multiplies a fast wheel many times over
	notch := 25.0
	if runtime.GOOS == "darwin" {
		notch = 10
	}
	notches := func(by float32) float64 { return min(max(float64(by)/notch, -mostNotches), mostNotches) }
	pointer := v.pointerAt(event.Position)
	if v.OnScroll != nil {
		v.OnScroll(pointer, notches(event.Scrolled.DX), notches(event.Scrolled.DY))
		return
	}
	v.navigate(v.View().Zoomed(pointer.Scene, math.Pow(ZoomStep, notches(event.Scrolled.DY))))
}

// Cursor is part of [desktop.Cursorable].
func (v *Viewport) Cursor() desktop.Cursor {
	switch {
	case v.input.space || v.input.panning:
		return desktop.PointerCursor
	case v.Pointing != nil:
		return v.Pointing
	}
	return desktop.DefaultCursor
}

// FocusGained is part of [fyne.Focusable].
func (v *Viewport) FocusGained() {}

// FocusLost is part of [fyne.Focusable].
func (v *Viewport) FocusLost() { v.input.space = false }

// KeyDown is part of [desktop.Keyable].
func (v *Viewport) KeyDown(event *fyne.KeyEvent) {
	if event.Name == fyne.KeySpace {
		v.input.space, v.input.spent = true, false
	}
}

// KeyUp is part of [desktop.Keyable].
func (v *Viewport) KeyUp(event *fyne.KeyEvent) {
	if event.Name == fyne.KeySpace && v.input.space {
		if v.input.space = false; !v.input.spent {
			v.key(event)
		}
	}
}

// TypedKey is part of [fyne.Focusable].
func (v *Viewport) TypedKey(event *fyne.KeyEvent) {
	if event.Name != fyne.KeySpace || !v.input.space {
		v.key(event)
	}
}

func (v *Viewport) key(event *fyne.KeyEvent) {
	if v.OnKey != nil {
		v.OnKey(event)
	} else if c := v.window(); c != nil {
		tell(c.OnTypedKey(), event)
	}
}

// TypedRune is part of [fyne.Focusable].
func (v *Viewport) TypedRune(r rune) {
	switch r {
	case '+', '=':
		v.Zoom(ZoomStep)
	case '-':
		v.Zoom(1 / ZoomStep)
	case '0':
		v.Fit()
	default:
		tell(v.OnRune, r)
	}
}

// TypedShortcut is part of [fyne.Shortcutable].
func (v *Viewport) TypedShortcut(shortcut fyne.Shortcut) { tell(v.OnShortcut, shortcut) }
