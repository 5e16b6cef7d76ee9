// Package viewport shows a scene in the window as one raster, with pan and zoom, and reports the pointer and keys.
package viewport

import (
	"image"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/canvas"
)

// ZoomStep is the factor of one notch of the wheel, or one press of + or −.
const ZoomStep = 1.2

const fitMargin = 16

// Viewport draws whatever OnDraw adds to a scene. The wheel zooms at the pointer; dragging with the middle button,
// or with Space held, pans; the keys +, − and 0 zoom and fit. All callbacks are optional.
type Viewport struct {
	widget.BaseWidget

	// OnDraw fills an empty scene, as large as the widget and in the theme's palette.
	OnDraw func(scene *canvas.Scene, view canvas.View)
	// OnPress, OnDrag and OnRelease follow one button, even beyond the widget. OnHover is a move without one.
	OnPress, OnDrag, OnRelease, OnHover func(Pointer)
	OnLeave                             func()
	// OnScroll, if set, takes the wheel in place of zooming. A notch is 1; up and left are positive.
	OnScroll func(at Pointer, dx, dy float64)
	// OnPan, if set, takes panning, in scene units, in place of the view.
	OnPan func(dx, dy float64)
	// OnKey gets plain keys; without it they go to the window. Space arrives on release, unless it panned.
	OnKey      func(*fyne.KeyEvent)
	OnRune     func(rune)
	OnShortcut func(fyne.Shortcut)
	// OnView is called when the user pans, zooms or fits.
	OnView func()

	// Rulers draws rulers in metres over the scene; OnOverlay draws over those, for a tooltip.
	Rulers    bool
	OnOverlay func(scene *canvas.Scene, view canvas.View)
	// Header and Footer are the heights that fitting keeps clear at the top and, for a legend, at the bottom.
	Header, Footer float64
	// OnLegend, if set, lists a legend for the bottom left; Footer then grows to its height, until the next Fit.
	OnLegend func() []canvas.LegendEntry
	// Pointing is the cursor's shape; nil is the arrow.
	Pointing desktop.Cursor

	raster *fynecanvas.Raster
	pixels *image.RGBA
	extent canvas.Rect
	view   canvas.View
	moved  bool // by the user, so the view no longer follows the extent and the size
	input  inputState

	legendWidth float64 // for which Footer was measured
}

// New returns an empty viewport.
func New() *Viewport {
	v := &Viewport{extent: canvas.Rect{W: 10, H: 10}}
	v.ExtendBaseWidget(v)
	v.raster = fynecanvas.NewRaster(v.render)
	v.raster.ScaleMode = fynecanvas.ImageScalePixels
	v.raster.SetMinSize(fyne.NewSize(80, 60))
	return v
}

// Palette returns the palette that suits the window's theme.
func Palette() *canvas.Palette {
	if _, green, _, _ := theme.Color(theme.ColorNameBackground).RGBA(); green < 0x8000 {
		return dark
	}
	return light
}

var light, dark = canvas.Light(), canvas.Dark()

// SetExtent names the part of the floor, in metres, that fitting shows. Until the user pans or zooms, the view
// follows it.
func (v *Viewport) SetExtent(metres canvas.Rect) {
	if metres != v.extent {
		v.extent = metres
		v.Refresh()
	}
}

// View returns what is shown.
func (v *Viewport) View() canvas.View {
	size := v.Size()
	frame := canvas.Rect{W: float64(size.Width), H: float64(size.Height)}
	if v.moved {
		v.view.Frame = frame
		return v.view
	}
	edge := 0.0
	if v.Rulers {
		edge = canvas.RulerSize
	}
	view := canvas.Fit(canvas.Rect{W: max(1, frame.W-edge), H: max(1, frame.H-edge-v.Header-v.Footer)}, v.extent, fitMargin).Panned(edge, edge+v.Header)
	view.Frame = frame
	return view
}

// SetView shows another part of the floor, without calling OnView.
func (v *Viewport) SetView(view canvas.View) {
	v.view, v.moved = view, true
	v.Refresh()
}

// Fitted reports whether the view follows the extent.
func (v *Viewport) Fitted() bool { return !v.moved }

// Fit shows the whole extent.
func (v *Viewport) Fit() {
	v.moved, v.legendWidth = false, 0
	v.Refresh()
	call(v.OnView)
}

// Zoom enlarges the view about its middle.
func (v *Viewport) Zoom(factor float64) {
	view := v.View()
	v.navigate(view.Zoomed(view.Frame.Centre(), factor))
}

// Reveal centres a place, in metres, if it is out of view.
func (v *Viewport) Reveal(metres canvas.Point) {
	if view := v.View(); v.moved && !canvas.Contains(view.Visible(), metres) {
		v.navigate(view.CentredOn(metres))
	}
}

func (v *Viewport) navigate(view canvas.View) {
	v.SetView(view)
	call(v.OnView)
}

// Scene builds the current picture.
func (v *Viewport) Scene() *canvas.Scene {
	frame := v.View().Frame
	scene := canvas.NewScene(max(1, frame.W), max(1, frame.H), Palette())
	legend := v.legend(*scene)
	view := v.View()
	if v.OnDraw != nil {
		v.OnDraw(scene, view)
	}
	scene.Add(canvas.Clip{})
	scene.Add(legend...)
	if pointer, inside := v.Pointer(); v.Rulers && inside {
		scene.Rulers(view, pointer.Scene)
	} else if v.Rulers {
		scene.Rulers(view)
	}
	if v.OnOverlay != nil {
		v.OnOverlay(scene, view)
	}
	return scene
}

// legend lays out the legend on a copy of the empty scene, before the view is fitted above it.
func (v *Viewport) legend(scratch canvas.Scene) []canvas.Shape {
	const margin = 6
	if v.OnLegend == nil {
		return nil
	}
	room := canvas.Inset(canvas.Rect{X: canvas.RulerSize, W: scratch.W - canvas.RulerSize, H: scratch.H}, margin)
	if scratch.W != v.legendWidth {
		v.Footer, v.legendWidth = 0, scratch.W
	}
	v.Footer = max(v.Footer, scratch.Legend(room, v.OnLegend()).H+margin) // the floor must not jump as a plan is played
	return scratch.Shapes
}

func (v *Viewport) render(width, height int) image.Image {
	v.pixels = v.Scene().Render(v.pixels, max(1, width), max(1, height))
	return v.pixels
}

// Refresh redraws with the next frame; calling it many times in one frame costs nothing more.
func (v *Viewport) Refresh() { v.raster.Refresh() }

// CreateRenderer is part of [fyne.Widget].
func (v *Viewport) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(v.raster) }

func call(callback func()) {
	if callback != nil {
		callback()
	}
}

func tell[T any](callback func(T), value T) {
	if callback != nil {
		callback(value)
	}
}
