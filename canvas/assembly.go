package canvas

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// piece is one area of one order as it is drawn now.
type piece struct {
	scheduled
	area    *model.Area
	body    bool // the product itself, as against the space beside it
	held    bool // finished, but still on the floor
	step    int
	at      model.Placement
	was     model.Placement // in the period before
	figure  *figure
	offset  Point // in cells, part of the way from was while gliding
	opacity float64
	paint   Paint
}

func (p piece) moved() bool {
	p.was.From = p.at.From
	return p.was != p.at
}

// Assembly adds the floor with the orders that stand on it in a period.
func (s *Scene) Assembly(v View, schedule *Schedule, look Look) {
	floor := &schedule.project.Floor
	s.Floor(v, floor, FloorOptions{Period: max(1, look.Period), Grid: look.Grid, Timeline: schedule.timeline, namedLater: true})
	d := assemblyDrawing{s, v, schedule, look, floor.Scale()}
	pieces, troubled := d.pieces(), look.troubled()
	d.allowedFloor()
	s.Add(Layer{"RESERVED"})
	for _, p := range pieces {
		d.surroundings(p)
	}
	s.Add(Layer{"ORDERS"})
	for _, p := range pieces {
		d.outline(p.figure.rings, p.offset, faded(p.paint, p.opacity))
	}
	s.Add(Layer{})
	d.conflictCells(pieces)
	for _, p := range pieces {
		d.move(p)
		if paint, marked := look.emphasis(p.Order.ID, troubled[p.Order.ID], s.Palette); marked {
			if p.Order.ID == look.Selected { // or the outline would be lost on an order of its own colour
				d.outline(p.figure.rings, p.offset, faded(Paint{Stroke: s.Palette.Floor, Width: paint.Width + 3}, p.opacity))
			}
			d.outline(p.figure.rings, p.offset, faded(paint, p.opacity))
		}
	}
	d.prospects(pieces)
	s.zoneTags(v, floor)
	s.Add(Layer{"LABELS"})
	for _, p := range pieces {
		d.label(p)
	}
	s.Add(Layer{})
	for _, p := range pieces {
		d.badges(p)
	}
}

type assemblyDrawing struct {
	*Scene
	view     View
	schedule *Schedule
	look     Look
	cellSize float64
}

// pieces lists what is in view, the selected order last so that it lies on top.
func (d assemblyDrawing) pieces() []piece {
	var pieces, selected []piece
	now, togo := d.look.Period, d.look.eased()
	for _, order := range d.schedule.during(now-1, now) {
		period, opacity := now, 1.0
		switch { // orders leave in the first half of a glide, so that none seems to collide with what comes in the second
		case order.Leaves() < now:
			period, opacity = now-1, 2*togo-1
		case order.Planned.Start() == now:
			opacity = 1 - 2*togo
		case togo > 0.5:
			period = now - 1
		}
		for i := 0; i < order.areasIn(period) && opacity > 0; i++ {
			p := d.piece(order, i, period)
			frame := p.area.FrameAt(p.at).Metres(d.cellSize)
			switch p.opacity = opacity; {
			case !p.moved() && !d.view.shows(Inset(frame, -float64(p.area.Clearance)*d.cellSize)):
			case order.Order.ID == d.look.Selected:
				selected = append(selected, p)
			default:
				pieces = append(pieces, p)
			}
		}
	}
	return append(pieces, selected...)
}

func (d assemblyDrawing) piece(order scheduled, area, period int) piece {
	p := piece{scheduled: order, area: &order.Product.Areas[area], body: area == 0, step: order.shapeIn(period)}
	p.held = order.HeldIn(period) || order.Order.Finished
	p.at, p.was = order.Placement(area, d.look.Period), order.Placement(area, d.look.Period-1)
	p.figure = d.schedule.figure(p.area, p.step, p.at)
	togo := d.look.eased()
	p.offset = pt(float64(p.at.X)+float64(p.was.X-p.at.X)*togo, float64(p.at.Y)+float64(p.was.Y-p.at.Y)*togo)
	if p.paint = d.schedule.paint(d.Palette, order, d.look.Colouring); p.held {
		p.paint = d.Palette.waiting(p.paint)
	} else if !p.body {
		p.paint.Fill = Mix(p.paint.Fill, d.Palette.Floor, 0.55)
	}
	return p
}

func (d assemblyDrawing) outline(rings [][]model.Cell, offset Point, paint Paint) {
	if len(rings) > 0 {
		d.Add(Path{Rings: d.view.cellRings(rings, offset, d.cellSize), Paint: paint})
	}
}

func (d assemblyDrawing) box(cells model.CellRect, offset Point) Rect {
	r := cells.Metres(d.cellSize)
	r.X, r.Y = r.X+offset.X*d.cellSize, r.Y+offset.Y*d.cellSize
	return d.view.Rect(r)
}

// surroundings draws the clearance, and all that the order ever covers where that is reserved or it is selected.
func (d assemblyDrawing) surroundings(p piece) {
	d.outline(p.figure.margin, p.offset, Paint{Fill: Alpha(p.paint.Fill, 0.2*p.opacity)})
	switch {
	case d.schedule.reserved:
		d.outline(d.schedule.figure(p.area, allSteps, p.at).rings, p.offset, faded(d.Palette.reserve(p.paint.Fill), p.opacity))
	case p.Order.ID == d.look.Selected:
		d.outline(d.schedule.figure(p.area, allSteps, p.at).rings, p.offset, Paint{Stroke: d.Palette.Accent, Dash: 3})
	}
}

// move shows where an area stood in the period before.
func (d assemblyDrawing) move(p piece) {
	if !p.moved() || p.area.Attach.Set || len(p.figure.rings) == 0 {
		return
	}
	before, from := d.schedule.figure(p.area, p.shapeIn(d.look.Period-1), p.was), pt(float64(p.was.X), float64(p.was.Y))
	if len(before.rings) > 0 {
		d.outline(before.rings, from, Paint{Stroke: d.Palette.Muted, Dash: 3})
		start, box := d.box(before.room, from).Centre(), d.box(p.figure.room, p.offset)
		end := box.Centre() // the arrow stops at the order's edge, short of its label
		inside := distance(start, end) * min(0.5, box.W/2/max(1, math.Abs(end.X-start.X)), box.H/2/max(1, math.Abs(end.Y-start.Y)))
		d.arrow(Paint{Stroke: Alpha(d.Palette.Flow, 0.5), Width: 1.5}, trimmed([]Point{start, end}, 0, inside)...)
	}
}

// conflictCells marks the cells at fault: boldly in their own period, and faintly in the rest of the order's stay.
func (d assemblyDrawing) conflictCells(pieces []piece) {
	const most = 200 // more would only cover each other
	shown := 0
	for _, conflict := range d.look.Conflicts {
		paint := Paint{Fill: Alpha(d.Palette.Danger, 0.55), Hatch: Alpha(rgb(0xffffff), 0.6), Stroke: d.Palette.Danger}
		if conflict.Period != d.look.Period {
			if !slices.ContainsFunc(pieces, func(p piece) bool { return p.Order.ID == conflict.Name }) {
				continue
			}
			paint = Paint{Hatch: Alpha(d.Palette.Danger, 0.6), Stroke: d.Palette.Danger, Dash: 3}
		}
		if shown++; shown > most {
			return
		}
		d.Region(d.view, conflict.Cells, d.cellSize, paint)
	}
}

func (d assemblyDrawing) label(p piece) {
	if p.opacity < 0.5 {
		return
	}
	box, colour := d.box(p.figure.room, p.offset), textOn(p.paint.Fill)
	if !p.body {
		d.Label(box, Alpha(colour, 0.75), p.Order.ID, p.area.Name)
		return
	}
	doing := p.stepName(p.step)
	if p.Order.Finished {
		doing = text.T("Finished")
	} else if p.held {
		doing = text.T("Waiting")
	}
	if said := d.schedule.Says(d.look.Label, p.Stay); said != "" && d.look.Label != ByOrder {
		d.Label(box, colour, said, p.Order.ID, doing)
	} else {
		d.Label(box, colour, p.Order.ID, doing, p.Order.Product)
	}
}

// badgeRadius is the size of the marks on a corner of an order or department.
const badgeRadius = 6.5

// badges marks an order that arrives, leaves after this period, is pinned or waits, where it is large enough to carry that.
func (d assemblyDrawing) badges(p piece) {
	box := d.box(p.figure.room, p.offset)
	if !p.body || p.opacity < 0.5 || min(box.W, box.H) < 2.5*badgeRadius {
		return
	}
	inset := min(badgeRadius+2, max(0, (min(box.W, box.H)-36)/2))
	box = Inset(box, inset)
	if p.Planned.Start() >= cmp.Or(d.look.Since, d.look.Period) {
		d.badge(pt(box.X, box.Y), markArrives)
	}
	if p.Leaves() == d.look.Period {
		d.badge(pt(box.Right(), box.Y), markLeaves)
	}
	if p.Order.Pin != nil {
		d.badge(pt(box.X, box.Bottom()), markPinned)
	}
	if p.held && (p.Order.Hold || !p.Order.Finished) {
		d.badge(pt(box.Right(), box.Bottom()), markWaits)
	}
}

// Legend lists what the marks mean, and the colours of what stands on the floor in a period or, for 0, in any.
func (s *Schedule) Legend(p *Palette, look Look) []LegendEntry {
	entries := []LegendEntry{{Name: text.T("Arrives"), mark: markArrives}, {Name: text.T("Leaves"), mark: markLeaves}}
	if slices.ContainsFunc(s.orders, scheduled.waits) {
		entries = append(entries, LegendEntry{Name: text.T("Finished, waiting"), mark: markWaits})
	}
	if slices.ContainsFunc(s.orders, func(o scheduled) bool { return o.Order.Pin != nil }) {
		entries = append(entries, LegendEntry{Name: text.T("Pinned"), mark: markPinned})
	}
	if s.reserved {
		entries = append(entries, LegendEntry{Name: text.T("Reserved, not in use"), Paint: p.reserve(p.Series(0))})
	}
	for _, entry := range FloorLegend(&s.project.Floor, p) {
		if entry.Paint.Fill.A > 0 && entry.Paint.Fill != p.Floor && entry.Paint.Fill != p.Background {
			entries = append(entries, entry)
		}
	}
	standing := s.during(look.Period, cmp.Or(look.Period, s.last))
	return slices.Concat(entries, s.guideLegend(p, look), s.colourLegend(p, standing, look.Colouring))
}
