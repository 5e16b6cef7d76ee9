package canvas

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/canvas/internal/contour"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// FloorOptions chooses what [Scene.Floor] shows.
type FloorOptions struct {
	Period   int  // shows the closures of this period; 0 shows all, with their periods, and -1 none
	Grid     bool // lines between cells, as far as they can be told apart
	Backdrop bool // the scanned plan, under translucent cells
	Underlay bool // the CAD drawing, over the cells
	// Timeline names the periods of closures, such as "weeks 6–8". Without one they are called periods.
	Timeline   *model.Timeline
	covered    bool // by departments and flows, which would hide the names of zones and doors
	namedLater bool // the names of zones follow, over the orders
}

const (
	finestGrid = 7   // scene units between grid lines; closer ones are noise
	finestWall = 0.7 // scene units to a cell below which walls are not traced: too many cells are in view
)

// Floor adds the building: its cells, walls, zones, closures and doors.
func (s *Scene) Floor(v View, floor *model.Floor, options FloorOptions) {
	s.floorGround(v, floor, options)
	s.floorMarks(v, floor, options)
}

func (s *Scene) floorGround(v View, floor *model.Floor, options FloorOptions) {
	extent, bounded := floor.Extent()
	if !bounded {
		extent = v.Visible()
	}
	s.Add(Layer{})
	traced := options.Backdrop && s.backdrop(v, floor.Backdrop)
	if len(floor.Rows) > 0 {
		s.Add(Cells{floor.Rows, v.Point(Point{}), floor.Scale() * v.Zoom, s.Palette.cellKinds(traced)})
	} else if !traced {
		s.Rect(v.Rect(extent), Paint{Fill: s.Palette.Floor})
	}
	if options.Grid {
		s.Grid(v, extent, floor.Scale())
	}
	if options.Grid && options.Period != 0 && hasKind(floor, model.Outside) { // under a plan, the grid ends at the walls
		s.Add(Cells{floor.Rows, v.Point(Point{}), floor.Scale() * v.Zoom, []CellKind{{Kind: model.Outside, Paint: s.Palette.CellPaint(model.Outside)}}})
		s.Rect(v.Rect(extent), Paint{Stroke: s.Palette.Background, Width: 2})
	}
	if options.Underlay {
		s.underlay(v, floor.Drawing)
	}
	if bounded {
		s.Add(Layer{"WALLS"})
		s.walls(v, floor, extent)
	}
}

func (s *Scene) floorMarks(v View, floor *model.Floor, options FloorOptions) {
	s.Add(Layer{"ZONES"})
	s.zones(v, floor, options)
	s.Add(Layer{"CLOSURES"})
	timeline := cmp.Or(options.Timeline, new(model.Project).Timeline())
	for _, c := range floor.Closures {
		if options.Period == 0 || c.From <= options.Period && options.Period <= c.To {
			box := v.Rect(c.Rect.Metres(floor.Scale()))
			s.Rect(box, s.Palette.closure())
			s.Label(box, s.Palette.Text, cmp.Or(c.Name, text.T("Closed")), timeline.Range(c.From, c.To))
		}
	}
	if !options.covered {
		s.doors(v, floor, false)
	}
}

func (s *Scene) doors(v View, floor *model.Floor, covered bool) {
	s.Add(Layer{"DOORS"})
	for _, door := range floor.Doors {
		s.door(v, floor, door, covered)
	}
	s.Add(Layer{})
}

// CellPaint returns the look of a kind of floor cell, such as [model.Banned].
func (p *Palette) CellPaint(kind byte) Paint {
	switch kind {
	case model.Free:
		return Paint{Fill: p.Floor}
	case model.Banned:
		return Paint{Fill: p.Banned, Hatch: p.BannedHatch}
	case model.Path:
		return Paint{Fill: p.Path}
	}
	return Paint{Fill: p.Background}
}

func (p *Palette) closure() Paint {
	return Paint{Fill: Alpha(p.Warning, 0.12), Hatch: Alpha(p.Warning, 0.35), Stroke: p.Warning, Dash: 4}
}

func (p *Palette) cellKinds(overBackdrop bool) []CellKind {
	kinds := []CellKind{{model.Banned, "BANNED", p.CellPaint(model.Banned)}, {model.Path, "PATHS", p.CellPaint(model.Path)}}
	if !overBackdrop {
		return append(kinds, CellKind{Kind: model.Free, Paint: p.CellPaint(model.Free)})
	}
	kinds = append(kinds, CellKind{Kind: model.Outside, Paint: p.CellPaint(model.Outside)})
	for i := range kinds {
		kinds[i].Paint.Fill = Alpha(kinds[i].Paint.Fill, 0.7)
	}
	return kinds
}

// Grid adds lines between the cells of a rectangle in metres. Zoomed out, it keeps every fifth, tenth and so on.
func (s *Scene) Grid(v View, metres Rect, cellSize float64) {
	area, meet := intersection(metres, v.Visible())
	if !meet || !(cellSize > 0) {
		return
	}
	step := cellSize
	for factor := 5.0; step*v.Zoom < finestGrid; factor = 7 - factor {
		step *= factor
	}
	box := v.Rect(area)
	var ends []Point
	for _, x := range multiples(step, area.X, area.Right()) {
		at := v.Point(pt(x, 0)).X
		ends = append(ends, pt(at, box.Y+1), pt(at, box.Bottom()))
	}
	for _, y := range multiples(step, area.Y, area.Bottom()) {
		at := v.Point(pt(0, y)).Y
		ends = append(ends, pt(box.X+1, at), pt(box.Right(), at))
	}
	s.Add(Segments{ends, Paint{Stroke: s.Palette.Grid}})
}

// multiples lists the multiples of a step from low to high.
func multiples(step, low, high float64) []float64 {
	const most = 4096 // more than any picture has room for
	var values []float64
	for i := math.Ceil(low/step - 1e-9); i*step <= high+step*1e-9 && len(values) < most; i++ {
		values = append(values, i*step)
	}
	return values
}

func hasKind(floor *model.Floor, kind byte) bool {
	return slices.ContainsFunc(floor.Rows, func(row string) bool { return strings.IndexByte(row, kind) >= 0 })
}

// walls strokes the edge between the building and the outside.
func (s *Scene) walls(v View, floor *model.Floor, extent Rect) {
	paint := Paint{Stroke: s.Palette.Wall, Width: 2}
	if !hasKind(floor, model.Outside) {
		s.Rect(v.Rect(extent), paint)
		return
	}
	size := floor.Scale()
	if size*v.Zoom < finestWall {
		return
	}
	w, h := floor.Size()
	low, high := v.Cell(pt(v.Frame.X, v.Frame.Y), size), v.Cell(pt(v.Frame.Right(), v.Frame.Bottom()), size)
	low, high = model.Cell{X: max(0, low.X), Y: max(0, low.Y)}, model.Cell{X: min(w, high.X+1), Y: min(h, high.Y+1)}
	ends := lists.Map(wallEnds(floor, low, high), func(c model.Cell) Point { return v.Point(pt(float64(c.X)*size, float64(c.Y)*size)) })
	s.Add(Segments{ends, paint})
}

// wallEnds returns the two ends of each straight wall among the cell corners from low to high.
func wallEnds(floor *model.Floor, low, high model.Cell) []model.Cell {
	var ends []model.Cell
	inside := func(x, y int) bool { return x <= high.X && y <= high.Y && floor.At(x, y) != model.Outside }
	tops := slices.Repeat([]int{-1}, max(0, high.X-low.X+2)) // where the wall left of each column began
	for y := low.Y; y <= high.Y+1; y++ {
		if y > low.Y && y <= high.Y && y < len(floor.Rows) && floor.Rows[y] == floor.Rows[y-1] {
			continue
		}
		left := -1
		for i := range tops {
			x := low.X + i
			here := inside(x, y)
			if wall := here != inside(x, y-1); wall && left < 0 {
				left = x
			} else if !wall && left >= 0 {
				ends, left = append(ends, model.Cell{X: left, Y: y}, model.Cell{X: x, Y: y}), -1
			}
			if wall := here != inside(x-1, y); wall && tops[i] < 0 {
				tops[i] = y
			} else if !wall && tops[i] >= 0 {
				ends, tops[i] = append(ends, model.Cell{X: x, Y: tops[i]}, model.Cell{X: x, Y: y}), -1
			}
		}
	}
	return ends
}

// door draws a door, with its name inside where that fits and else beside it, away from the floor's middle.
func (s *Scene) door(v View, floor *model.Floor, door model.Door, covered bool) {
	box := v.Rect(door.Rect.Metres(floor.Scale()))
	s.Rect(box, Paint{Fill: s.Palette.Door, Stroke: s.Palette.Door})
	name := Text{Text: door.Name, At: box.Centre(), Size: 10, Bold: true, Align: Centre, Upright: box.H > box.W, Colour: s.Palette.Panel}
	extent, _ := floor.Extent()
	_, interior := intersection(Inset(extent, floor.Scale()*1.5), door.Rect.Metres(floor.Scale()))
	if covered && !interior || name.Width()+4 > max(box.W, box.H) || min(box.W, box.H) < name.Size+1 {
		middle := v.Point(extent.Centre())
		name = name.Shortened(120)
		if name.Colour = s.Palette.Door; name.Upright {
			name.At.X += math.Copysign(box.W/2+9, name.At.X-middle.X)
		} else {
			name.At.Y += math.Copysign(box.H/2+9, name.At.Y-middle.Y)
		}
	}
	s.Add(name)
}

// Area adds rectangles in metres as one shape with one outline.
func (s *Scene) Area(v View, metres []Rect, paint Paint) {
	s.Add(Path{Rings: lists.Map(contour.Union(metres), v.points), Paint: paint})
}

// Region adds cells as one shape with one outline.
func (s *Scene) Region(v View, cells []model.Cell, cellSize float64, paint Paint) {
	s.Add(Path{Rings: v.cellRings(contour.Of(cells).Rings(), Point{}, cellSize), Paint: paint})
}

// FloorLegend lists what a floor holds.
func FloorLegend(floor *model.Floor, palette *Palette) []LegendEntry {
	var entries []LegendEntry
	for _, kind := range []struct {
		cell byte
		name string
	}{{model.Free, text.T("Free")}, {model.Banned, text.T("Banned")}, {model.Path, text.T("Transport path")}, {model.Outside, text.T("Outside")}} {
		if hasKind(floor, kind.cell) {
			entries = append(entries, LegendEntry{Name: kind.name, Paint: palette.CellPaint(kind.cell)})
		}
	}
	if len(floor.Doors) > 0 {
		entries = append(entries, LegendEntry{Name: text.T("Door"), Paint: Paint{Fill: palette.Door}})
	}
	if len(floor.Closures) > 0 {
		entries = append(entries, LegendEntry{Name: text.T("Closed for a time"), Paint: palette.closure()})
	}
	for i, zone := range floor.Zones {
		entries = append(entries, LegendEntry{Name: zone.Name, Paint: Paint{Stroke: palette.Zone(i), Dash: 3}})
	}
	return entries
}
