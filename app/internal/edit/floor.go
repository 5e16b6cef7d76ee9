package edit

import (
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// slack keeps a length that is a whole number of cells, but for rounding, from taking one more.
const slack = 1e-6

// Cells returns how many cells it takes to cover a length.
func Cells(metres, cellSize float64) int {
	return int(min(math.Ceil(metres/cellSize-slack), math.MaxInt32))
}

func checkSize(w, h int) error {
	if min(w, h) < 1 || max(w, h) > model.MaxSide {
		return text.Errorf("that makes %d × %d cells; each side must have from 1 to %d", w, h, model.MaxSide)
	}
	return nil
}

// NewFloor replaces the floor by free cells. Zones, doors and closures stay, as far as they fit; they and the
// products keep their sizes in metres.
func NewFloor(p *model.Project, width, height, cellSize float64) error {
	w, h := Cells(width, cellSize), Cells(height, cellSize)
	if err := checkSize(w, h); err != nil {
		return err
	}
	if err := regridShapes(p, cellSize); err != nil {
		return err
	}
	regrid(p, paint.NewBitmap(nil, w, h, model.Free).Rows(), cellSize)
	return nil
}

// PlainFloor makes the floor an empty rectangle, in metres.
func PlainFloor(p *model.Project, width, height float64) {
	p.Floor.Rows, p.Floor.Width, p.Floor.Height = nil, width, height
}

// UnlimitedFloor leaves of the floor only its doors and zones.
func UnlimitedFloor(p *model.Project) {
	p.Floor = model.Floor{CellSize: p.Floor.CellSize, Doors: p.Floor.Doors, Zones: p.Floor.Zones}
}

// PaintFloor replaces the floor's cells.
func PaintFloor(p *model.Project, rows []string) {
	p.Floor.Rows, p.Floor.Width, p.Floor.Height = rows, 0, 0
}

// PaintZone replaces the cells of a zone. The index after the last adds a zone.
func PaintZone(p *model.Project, index int, rects []model.CellRect) {
	if index == len(p.Floor.Zones) {
		p.Floor.Zones = append(p.Floor.Zones, model.Zone{Name: FreeName(Zones.FirstName.String(), Zones.Names(p.Floor.Zones))})
	}
	p.Floor.Zones[index].Rects = append([]model.CellRect{}, rects...)
}

// MoveMark gives a door or a closure other cells.
func MoveMark(p *model.Project, part model.Part, index int, to model.CellRect) {
	if part == model.PartDoor {
		p.Floor.Doors[index].Rect = to
	} else {
		p.Floor.Closures[index].Rect = to
	}
}

// SetCellSize says that the cells have another size, so that all that is drawn in them grows or shrinks.
func SetCellSize(p *model.Project, cellSize float64) {
	if scan := p.Floor.Backdrop; scan != nil {
		scan.Rect = scaled(scan.Rect, cellSize/p.Floor.Scale())
	}
	p.Floor.CellSize = cellSize
}

// Margins are cells to add on each side of the floor; negative ones are cut off.
type Margins struct{ Left, Top, Right, Bottom int }

// Resize adds free cells to the floor, or cuts cells off. All that lies on the floor keeps its place on it.
func Resize(p *model.Project, m Margins) error {
	f := &p.Floor
	w, h := f.Size()
	w, h = w+m.Left+m.Right, h+m.Top+m.Bottom
	if err := checkSize(w, h); err != nil {
		return err
	}
	f.Rows = paint.NewBitmap(shifted(f.Rows, m.Left, m.Top, model.Free), w, h, model.Free).Rows()
	moveMarks(f, func(r model.CellRect) model.CellRect {
		r.X, r.Y = r.X+m.Left, r.Y+m.Top
		return r
	})
	movePlaces(p, func(x, y int) (int, int) { return x + m.Left, y + m.Top })
	shiftMetres(p, model.Point{X: float64(m.Left) * f.Scale(), Y: float64(m.Top) * f.Scale()})
	return nil
}

// shifted moves rows right and down, with a blank behind them, or left and up, cutting them.
func shifted(rows []string, dx, dy int, blank byte) []string {
	moved := make([]string, max(0, dy))
	for _, row := range rows[min(len(rows), max(0, -dy)):] {
		moved = append(moved, strings.Repeat(string(blank), max(0, dx))+row[min(len(row), max(0, -dx)):])
	}
	return moved
}

// moveMarks moves zones, closures and doors. What leaves the floor is cut off, but a door is pushed back, because
// flows name it.
func moveMarks(f *model.Floor, move func(model.CellRect) model.CellRect) {
	w, h := f.Size()
	clip := func(r model.CellRect) model.CellRect { return paint.Intersect(move(r), model.CellRect{W: w, H: h}) }
	for i := range f.Zones {
		rects := changed(f.Zones[i].Rects, func(r *model.CellRect) { *r = clip(*r) })
		f.Zones[i].Rects = slices.DeleteFunc(rects, func(r model.CellRect) bool { return r.W == 0 })
	}
	closures := changed(f.Closures, func(c *model.Closure) { c.Rect = clip(c.Rect) })
	f.Closures = slices.DeleteFunc(closures, func(c model.Closure) bool { return c.Rect.W == 0 })
	for i, door := range f.Doors {
		r := move(door.Rect)
		if clip(door.Rect).W == 0 {
			r.X, r.Y = max(0, min(r.X, w-r.W)), max(0, min(r.Y, h-r.H))
		}
		f.Doors[i].Rect = r
	}
}

// shiftMetres moves everything whose place is given in metres.
func shiftMetres(p *model.Project, by model.Point) {
	rect := func(r *model.Rect) { r.X, r.Y = r.X+by.X, r.Y+by.Y }
	port := func(at *model.Optional[model.Point]) {
		if at.Set {
			at.Value.X, at.Value.Y = at.Value.X+by.X, at.Value.Y+by.Y
		}
	}
	if p.Floor.Backdrop != nil {
		rect(&p.Floor.Backdrop.Rect)
	}
	if drawing := p.Floor.Drawing; drawing != nil {
		drawing.Origin = drawing.FromFloor(model.Point{X: -by.X, Y: -by.Y})
	}
	l := layoutOnFloor(p)
	if l == nil {
		return
	}
	l.FixedAisles = changed(l.FixedAisles, rect)
	for i := range l.Departments {
		if fixed := &l.Departments[i].Fixed; fixed.Set {
			rect(&fixed.Value)
		}
	}
	eachLayout(p, func(period *model.LayoutPeriod) {
		period.Aisles = changed(period.Aisles, rect)
		period.Groups = changed(period.Groups, func(g *model.Group) { rect(&g.Rect) })
		for i := range period.Departments {
			d := &period.Departments[i]
			rect(&d.Rect)
			port(&d.Input)
			port(&d.Output)
		}
	})
}

// Regrid redraws the floor and all shapes on cells of another size, so that they keep their sizes in metres. Where
// a new cell covers several old ones it errs on the safe side: obstacles and shapes grow.
func Regrid(p *model.Project, cellSize float64) error {
	scale := scaling(p.Floor.Scale() / cellSize)
	w, h := p.Floor.Size()
	if err := checkSize(scale.cover(w), scale.cover(h)); err != nil {
		return err
	}
	if err := regridShapes(p, cellSize); err != nil {
		return err
	}
	regrid(p, scale.resampled(p.Floor.Rows, model.Free, model.Path, model.Outside, model.Banned), cellSize)
	return nil
}

// scaling is the number of new cells to an old one.
type scaling float64

func (s scaling) within(cells int) int  { return int(float64(cells)*float64(s) + slack) }
func (s scaling) cover(cells int) int   { return Cells(float64(cells)*float64(s), 1) }
func (s scaling) nearest(cells int) int { return int(math.Round(float64(cells) * float64(s))) }

func regridShapes(p *model.Project, cellSize float64) (err error) {
	scale := scaling(p.Floor.Scale() / cellSize)
	if p.Assembly != nil {
		p.Assembly.Clearance = scale.cover(p.Assembly.Clearance)
	}
	eachArea(p, func(a *model.Area) {
		for _, frame := range framesOf(a) {
			if err == nil && frame.W > 0 {
				err = checkSize(scale.cover(frame.W), scale.cover(frame.H))
			}
		}
		if err == nil {
			eachRaster(a, func(r *model.Raster) { *r = scale.resampled(*r, model.Empty, model.Filled) })
			a.Clearance, a.Within.Value = scale.cover(a.Clearance), scale.nearest(a.Within.Value)
			a.Attach.Value = model.Cell{X: scale.nearest(a.Attach.Value.X), Y: scale.nearest(a.Attach.Value.Y)}
		}
	})
	return err
}

// regrid gives the floor new rows and cells, and converts the places on it.
func regrid(p *model.Project, rows []string, cellSize float64) {
	f := &p.Floor
	nearest := scaling(f.Scale() / cellSize).nearest
	f.Rows, f.CellSize, f.Width, f.Height = rows, cellSize, 0, 0
	moveMarks(f, func(r model.CellRect) model.CellRect {
		x, y := nearest(r.X), nearest(r.Y)
		return model.CellRect{X: x, Y: y, W: max(1, nearest(r.X+r.W)-x), H: max(1, nearest(r.Y+r.H)-y)}
	})
	movePlaces(p, func(x, y int) (int, int) { return nearest(x), nearest(y) })
}

// movePlaces moves the orders in every plan, pin and known place.
func movePlaces(p *model.Project, move func(x, y int) (int, int)) {
	eachPlanned(p, func(o *model.PlannedOrder) {
		eachPlacement(o, "", func(at *model.Placement) { at.X, at.Y = move(at.X, at.Y) })
	})
	for i := range AssemblyOf(p).Orders {
		if place := &p.Assembly.Orders[i].Place; place.Set {
			place.Value.X, place.Value.Y = move(place.Value.X, place.Value.Y)
		}
	}
}

// resampled redraws rows on the new cells. Of the kinds that meet in a new cell, the one listed last wins.
func (s scaling) resampled(rows []string, kinds ...byte) []string {
	old := paint.BitmapOf(rows, kinds[0])
	low, high := s.within, s.cover
	out := paint.NewBitmap(nil, high(old.W), high(old.H), kinds[0])
	for _, kind := range kinds[1:] {
		for _, r := range old.Rects(kind) {
			out.Fill(model.CellRect{X: low(r.X), Y: low(r.Y), W: high(r.X+r.W) - low(r.X), H: high(r.Y+r.H) - low(r.Y)}, kind)
		}
	}
	return out.Rows()
}
