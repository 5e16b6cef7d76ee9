package canvas

import (
	"image"
	"image/color"

	"github.com/hallplan/hallplan/model"
)

// Point and Rect serve for scene units as well as for metres.
type (
	Point = model.Point
	Rect  = model.Rect
)

// Scene is a picture: shapes drawn in order over a background.
type Scene struct {
	W, H       float64
	Palette    *Palette
	Background color.NRGBA
	Shapes     []Shape
}

// NewScene returns an empty scene of a size in scene units.
func NewScene(w, h float64, palette *Palette) *Scene {
	return &Scene{W: w, H: h, Palette: palette, Background: palette.Background}
}

// Paint says how a shape is filled and stroked. A colour left at zero is not drawn.
type Paint struct {
	Fill   color.NRGBA
	Hatch  color.NRGBA // diagonal lines over the fill of a shape with upright edges
	Stroke color.NRGBA
	Width  float64 // of the stroke; 0 means 1
	Dash   float64 // length of each dash and gap; 0 is a solid stroke
}

// HatchPitch is the distance along x between hatch lines, in scene units.
const HatchPitch = 6

// StrokeWidth returns the width of the stroke.
func (p Paint) StrokeWidth() float64 {
	if p.Width > 0 {
		return p.Width
	}
	return 1
}

// Shape is one of [Box], [Path], [Segments], [Cells], [Text], [Bitmap], [Clip] and [Layer].
type Shape interface{ render(r *renderer) }

// Box is a rectangle with round corners, or a circle. It is neither hatched nor dashed.
type Box struct {
	Rect   Rect
	Radius float64
	Paint  Paint
}

// Path is closed rings, of which inner ones are holes, or open lines.
type Path struct {
	Rings [][]Point
	Open  bool
	Paint Paint
}

// Segments is many separate lines, each from one of Ends to the next.
type Segments struct {
	Ends  []Point
	Paint Paint
}

// Cells is a raster of square cells, a byte to a cell, filled and hatched by kind. Other kinds are not drawn.
type Cells struct {
	Rows   []string
	Corner Point
	Size   float64
	Kinds  []CellKind
}

// CellKind is the look of one kind of cell.
type CellKind struct {
	Kind  byte
	Layer string // in a CAD file; empty keeps the current layer
	Paint Paint
}

// Bitmap is an opaque image, with bounds from 0, 0, stretched over a rectangle.
type Bitmap struct {
	Image *image.RGBA
	Rect  Rect
}

// Clip confines the shapes after it to a rectangle, in place of the clip before. The zero Clip lifts it.
type Clip struct{ Rect Rect }

// Layer names the CAD layer of the shapes after it. Shapes on no layer are decoration, and stay out of CAD files.
type Layer struct{ Name string }

// Add appends shapes.
func (s *Scene) Add(shapes ...Shape) { s.Shapes = append(s.Shapes, shapes...) }

// Bounds returns the whole scene.
func (s *Scene) Bounds() Rect { return Rect{W: s.W, H: s.H} }

// Rect adds a rectangle.
func (s *Scene) Rect(r Rect, paint Paint) {
	s.polygon(paint, Point{X: r.X, Y: r.Y}, Point{X: r.Right(), Y: r.Y}, Point{X: r.Right(), Y: r.Bottom()}, Point{X: r.X, Y: r.Bottom()})
}

// polygon adds a closed shape.
func (s *Scene) polygon(paint Paint, corners ...Point) {
	s.Add(Path{Rings: [][]Point{corners}, Paint: paint})
}

// Line adds a line through points.
func (s *Scene) Line(paint Paint, points ...Point) {
	s.Add(Path{Rings: [][]Point{points}, Open: true, Paint: paint})
}

// Circle adds a circle.
func (s *Scene) Circle(centre Point, radius float64, paint Paint) {
	s.Add(Box{Inset(Rect{X: centre.X, Y: centre.Y}, -radius), radius, paint})
}

// Inset returns a rectangle made smaller by a margin on every side; a negative margin makes it larger.
func Inset(r Rect, margin float64) Rect {
	return Rect{X: r.X + margin, Y: r.Y + margin, W: r.W - 2*margin, H: r.H - 2*margin}
}

// Contains reports whether a point lies in a rectangle or on its edge.
func Contains(r Rect, p Point) bool {
	return p.X >= r.X && p.X <= r.Right() && p.Y >= r.Y && p.Y <= r.Bottom()
}

func intersection(a, b Rect) (common Rect, meet bool) {
	x, y := max(a.X, b.X), max(a.Y, b.Y)
	common = Rect{X: x, Y: y, W: min(a.Right(), b.Right()) - x, H: min(a.Bottom(), b.Bottom()) - y}
	return common, common.W > 0 && common.H > 0
}

func pt(x, y float64) Point { return Point{X: x, Y: y} }

func rect(x, y, w, h float64) Rect { return Rect{X: x, Y: y, W: w, H: h} }
