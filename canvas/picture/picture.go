// Package picture writes scenes to files: SVG, PDF, DXF and animated GIF. For a PNG, encode [canvas.Scene.Render].
//
// Whatever a scene's texts hold, they stay text in every format.
package picture

import (
	"math"
	"slices"
	"strconv"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/internal/contour"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
)

// outliner rewrites cells and segments as paths, which is all that the vector formats need to know.
// It remembers outlines, since every page of a report shows the same floor.
type outliner map[cellsKey][][]model.Cell

type cellsKey struct {
	rows *string
	kind byte
}

func (o outliner) shapes(scene *canvas.Scene) []canvas.Shape {
	var shapes []canvas.Shape
	var layer canvas.Layer
	for _, shape := range scene.Shapes {
		switch shape := shape.(type) {
		case canvas.Cells:
			for _, kind := range shape.Kinds {
				if kind.Layer != "" {
					shapes = append(shapes, canvas.Layer{Name: kind.Layer})
				}
				shapes = append(shapes, o.path(shape, kind), layer)
			}
		case canvas.Segments:
			path := canvas.Path{Open: true, Paint: shape.Paint}
			for i := 1; i < len(shape.Ends); i += 2 {
				path.Rings = append(path.Rings, shape.Ends[i-1:i+1])
			}
			shapes = append(shapes, path)
		case canvas.Layer:
			layer, shapes = shape, append(shapes, shape)
		default:
			shapes = append(shapes, shape)
		}
	}
	return shapes
}

func (o outliner) path(cells canvas.Cells, kind canvas.CellKind) canvas.Path {
	path := canvas.Path{Paint: kind.Paint}
	if len(cells.Rows) == 0 {
		return path
	}
	key := cellsKey{&cells.Rows[0], kind.Kind}
	rings, known := o[key]
	if !known {
		rings = contour.New(model.CellRect{W: len(cells.Rows[0]), H: len(cells.Rows)}, func(x, y int) bool {
			return x < len(cells.Rows[y]) && cells.Rows[y][x] == kind.Kind
		}).Rings()
		o[key] = rings
	}
	place := func(c model.Cell) canvas.Point {
		return canvas.Point{X: cells.Corner.X + float64(c.X)*cells.Size, Y: cells.Corner.Y + float64(c.Y)*cells.Size}
	}
	path.Rings = lists.Map(rings, func(ring []model.Cell) []canvas.Point { return lists.Map(ring, place) })
	return path
}

// hatching returns the diagonal lines within a path, as far as they cross a scene. Plain lines show in every
// viewer, which patterns and clipping paths do not.
func hatching(path canvas.Path, scene *canvas.Scene) canvas.Path {
	lines := canvas.Path{Open: true, Paint: canvas.Paint{Stroke: path.Paint.Hatch}}
	if path.Paint.Hatch.A == 0 {
		return lines
	}
	crossings := make([][]float64, int(scene.W+scene.H)/canvas.HatchPitch+1) // the x at which line n, where x + y = n pitches, meets an edge
	for _, ring := range path.Rings {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			from, to := (a.X+a.Y)/canvas.HatchPitch, (b.X+b.Y)/canvas.HatchPitch
			for n := max(0, math.Ceil(min(from, to))); n < min(max(from, to), float64(len(crossings))); n++ {
				crossings[int(n)] = append(crossings[int(n)], a.X+(b.X-a.X)*(n-from)/(to-from))
			}
		}
	}
	for n, xs := range crossings {
		slices.Sort(xs)
		for i, sum := 1, float64(n*canvas.HatchPitch); i < len(xs); i += 2 {
			lines.Rings = append(lines.Rings, []canvas.Point{{X: xs[i-1], Y: sum - xs[i-1]}, {X: xs[i], Y: sum - xs[i]}})
		}
	}
	return lines
}

// short writes a coordinate to a hundredth of a scene unit.
func short(value float64) string { return decimal(value, 100) }

func decimal(value, parts float64) string {
	return strconv.FormatFloat(math.Round(value*parts)/parts+0, 'f', -1, 64)
}
