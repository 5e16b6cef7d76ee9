package canvas

import (
	"math"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
)

// View shows a part of the floor in a part of a scene. Its methods return a changed copy.
type View struct {
	Frame  Rect    // the part of the scene that it fills
	Origin Point   // the place on the floor, in metres, at the frame's top left
	Zoom   float64 // scene units to a metre
}

// The zoom limits: a site of some kilometres fits the window, and a centimetre can be hit.
const (
	minZoom = 0.01
	maxZoom = 2000
)

// Fit returns the view that centres a part of the floor in a frame, with a margin in scene units around it.
func Fit(frame, metres Rect, margin float64) View {
	room := Inset(frame, min(margin, frame.W/4, frame.H/4))
	zoom := min(room.W/metres.W, room.H/metres.H)
	if !(zoom > 0) || math.IsInf(zoom, 0) {
		zoom = 1
	}
	return View{Frame: frame, Zoom: min(zoom, maxZoom)}.CentredOn(metres.Centre())
}

// CentredOn returns the view with a place on the floor in its middle.
func (v View) CentredOn(metres Point) View {
	v.Origin = pt(metres.X-v.Frame.W/2/v.Zoom, metres.Y-v.Frame.H/2/v.Zoom)
	return v
}

// Panned returns the view after the picture has been dragged by so many scene units.
func (v View) Panned(dx, dy float64) View {
	v.Origin = pt(v.Origin.X-dx/v.Zoom, v.Origin.Y-dy/v.Zoom)
	return v
}

// Zoomed returns the view enlarged by a factor, with what lies under a point of the scene staying there.
func (v View) Zoomed(at Point, factor float64) View {
	held := v.Metres(at)
	v.Zoom = min(max(v.Zoom*factor, min(minZoom, v.Zoom)), maxZoom)
	now := v.Point(held)
	return v.Panned(at.X-now.X, at.Y-now.Y)
}

// Point returns where a place on the floor lies in the scene.
func (v View) Point(metres Point) Point {
	return pt(v.Frame.X+(metres.X-v.Origin.X)*v.Zoom, v.Frame.Y+(metres.Y-v.Origin.Y)*v.Zoom)
}

// Rect returns where a rectangle on the floor lies in the scene.
func (v View) Rect(metres Rect) Rect {
	corner := v.Point(pt(metres.X, metres.Y))
	return rect(corner.X, corner.Y, metres.W*v.Zoom, metres.H*v.Zoom)
}

// Metres returns the place on the floor under a point of the scene.
func (v View) Metres(at Point) Point {
	return pt(v.Origin.X+(at.X-v.Frame.X)/v.Zoom, v.Origin.Y+(at.Y-v.Frame.Y)/v.Zoom)
}

// Cell returns the cell under a point of the scene; it may lie beyond the floor.
func (v View) Cell(at Point, cellSize float64) model.Cell {
	m := v.Metres(at)
	return model.Cell{X: int(math.Floor(m.X / cellSize)), Y: int(math.Floor(m.Y / cellSize))}
}

// Visible returns the part of the floor in view, in metres.
func (v View) Visible() Rect {
	return rect(v.Origin.X, v.Origin.Y, v.Frame.W/v.Zoom, v.Frame.H/v.Zoom)
}

func (v View) shows(metres Rect) bool {
	_, meet := intersection(v.Visible(), metres)
	return meet
}

func (v View) points(metres []Point) []Point {
	return lists.Map(metres, v.Point)
}

// cellRings places outlines, given in cells from an offset in cells, in the scene.
func (v View) cellRings(rings [][]model.Cell, offset Point, cellSize float64) [][]Point {
	place := func(c model.Cell) Point {
		return v.Point(pt((float64(c.X)+offset.X)*cellSize, (float64(c.Y)+offset.Y)*cellSize))
	}
	return lists.Map(rings, func(ring []model.Cell) []Point { return lists.Map(ring, place) })
}
