package canvas

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// allowedFloor is where the zones let one order stand in one step.
type allowedFloor struct {
	id   string
	step int
	rows []string // Free where it may stand; nil where no zone keeps it out
}

// allowedTo keeps its last answer, which takes longer than a frame on a large floor.
func (s *Schedule) allowedTo(look Look) []string {
	order, found := s.order(look.Selected)
	floor := &s.project.Floor
	if !found || !order.Order.NeedsFloor() || len(floor.Zones) == 0 {
		return nil
	}
	step := max(0, order.shapeIn(look.Period))
	if s.allowed.id == look.Selected && s.allowed.step == step {
		return s.allowed.rows
	}
	s.allowed = allowedFloor{id: look.Selected, step: step}
	rows := make([]string, len(floor.Rows))
	for y := range rows {
		row := []byte(floor.Rows[y])
		for x, kind := range row {
			if kind == model.Free && !floor.MayFill(order.Product, step, model.Cell{X: x, Y: y}) {
				row[x], s.allowed.rows = model.Banned, rows
			}
		}
		rows[y] = string(row)
	}
	return s.allowed.rows
}

func (p *Palette) allowed() Paint { return Paint{Fill: Alpha(p.Good, 0.2)} }

func (d assemblyDrawing) allowedFloor() {
	if rows := d.schedule.allowedTo(d.look); rows != nil {
		d.Add(Cells{rows, d.view.Point(Point{}), d.cellSize * d.view.Zoom,
			[]CellKind{{Kind: model.Free, Paint: d.Palette.allowed()}}})
	}
}

// route returns the corners of an order's way out, or nil.
func (s *Schedule) route(id string) []model.Cell {
	if s.Row(id) < 0 || !s.study.WayOut && !s.study.WayToDoor {
		return nil
	}
	corners, known := s.routes[id]
	if !known {
		way := model.WayOut(s.project, s.plan, id)
		for i, at := range way {
			if i == 0 || i == len(way)-1 || way[i-1].X != way[i+1].X && way[i-1].Y != way[i+1].Y {
				corners = append(corners, at)
			}
		}
		s.routes[id] = corners
	}
	return corners
}

// prospects shows, for the selected order, the orders that it is linked to, its other places, and its way out.
func (d assemblyDrawing) prospects(pieces []piece) {
	order, found := d.schedule.order(d.look.Selected)
	if !found {
		return
	}
	before, after := d.schedule.Linked(d.look.Selected)
	for _, p := range pieces {
		if p.body && (slices.Contains(before, p.Order.ID) || slices.Contains(after, p.Order.ID)) {
			d.outline(p.figure.rings, p.offset, faded(Paint{Stroke: d.Palette.Accent, Width: 2, Dash: 5}, p.opacity))
		}
	}
	if !order.Order.NeedsFloor() {
		return
	}
	body := &order.Product.Areas[0]
	for step, start := range order.Planned.StepStarts {
		if at := order.Placement(0, start); body.ChangesZone(step) && start > d.look.Period {
			d.outline(d.schedule.figure(body, step, at).rings, pt(float64(at.X), float64(at.Y)), Paint{Stroke: d.Palette.Accent, Width: 1.5, Dash: 3})
		}
	}
	d.wayOut(order)
}

// wayOut is solid in the period in which the order leaves. In others it is dashed, as other orders may stand on it.
func (d assemblyDrawing) wayOut(order scheduled) {
	shape := d.schedule.figure(&order.Product.Areas[0], allSteps, order.Placement(0, order.Planned.End))
	paint := Paint{Stroke: d.Palette.Door, Width: 2.5}
	if d.look.Period != order.Leaves() {
		paint.Dash = 5
	}
	var way []Point
	var corner Point
	for _, at := range d.schedule.route(order.Order.ID) {
		corner = pt(float64(at.X), float64(at.Y))
		way = append(way, d.box(shape.room, corner).Centre())
	}
	if len(way) > 1 {
		d.outline(shape.rings, corner, Paint{Fill: Alpha(paint.Stroke, 0.12), Stroke: paint.Stroke, Dash: 3})
		d.arrow(paint, way...)
	}
}

func (s *Schedule) guideLegend(p *Palette, look Look) (entries []LegendEntry) {
	if s.allowedTo(look) != nil {
		entries = append(entries, LegendEntry{Name: text.T("May stand here"), Paint: p.allowed()})
	}
	if len(s.route(look.Selected)) > 1 {
		entries = append(entries, LegendEntry{Name: text.T("Way out"), mark: markRoute})
	}
	return entries
}
