package edit

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Hall is the hall as it stands today, in the form of a plan that holds only the orders that have begun. It serves
// to draw them and to find their conflicts, and is never saved.
type Hall struct {
	Project *model.Project // with only the first area of each product, as no other has a known place
	Plan    *model.Plan
	Period  int
	// Unplaced lists the orders without a place. They lie in the Tray, which is off the floor.
	Unplaced []string
	Tray     model.CellRect
	shelf    model.Cell // where the next one goes
}

// LacksPlace reports whether an order has begun, and nobody has said where.
func LacksPlace(o model.Order) bool {
	return o.Started && o.Open() && o.NeedsFloor() && o.Pin == nil && !o.Place.Set
}

// TodaysHall returns the hall of an assembly study. Turns gives the rotations of the orders in the tray.
func TodaysHall(p *model.Project, turns map[string]int) *Hall {
	h := &Hall{Project: p.Clone(), Plan: &model.Plan{Study: model.StudyAssembly}, Period: max(1, p.Assembly.Today)}
	study := h.Project.Assembly
	for i := range study.Products {
		study.Products[i].Areas = study.Products[i].Areas[:min(1, len(study.Products[i].Areas))]
	}
	awaited := map[string]bool{}
	for _, order := range study.Orders {
		if order.Started && order.Open() {
			h.Period = max(h.Period, order.ActualStart)
		}
		for _, link := range order.After {
			awaited[link.Order] = awaited[link.Order] || order.Open() && !order.Started
		}
	}
	// The period shown is taken as found, and nothing leaves in it.
	study.Today, study.WayOut, study.WayToDoor = h.Period+1, false, false
	for i, product := range h.Project.OwnProducts() {
		order := &study.Orders[i]
		switch {
		case !order.Started || !order.Open() || !order.NeedsFloor() || product == nil || len(product.Areas) == 0:
		case order.Pin == nil:
			h.stand(order, product, turns[order.ID])
		case order.Pin.End >= h.Period:
			h.Plan.Orders = append(h.Plan.Orders, *order.Pin)
		case order.Hold && (awaited[order.ID] || order.Due.Value >= h.Period):
			held := *order.Pin
			held.End, order.Finished = h.Period+1, true
			h.Plan.Orders = append(h.Plan.Orders, held)
		}
	}
	return h
}

// stand adds an order that runs as listed, and at least past today.
func (h *Hall) stand(order *model.Order, product *model.Product, turn int) {
	start := cmp.Or(order.ActualStart, h.Period)
	planned := model.PlannedOrder{ID: order.ID, End: start - 1}
	for _, duration := range order.StepDurations(product) {
		planned.StepStarts, planned.End = append(planned.StepStarts, planned.End+1), planned.End+duration
	}
	planned.End = max(planned.End, h.Period+1)
	order.Hold = order.Finished // which keeps a finished one open
	body, spot := &product.Areas[0], order.Place.Value
	if !order.Place.Set {
		if turns := product.AllowedRotations(); !slices.Contains(turns, turn) {
			turn = turns[0]
		}
		spot = h.shelve(order.ID, body.Frame(0).Turned(turn))
		spot.Rotation = turn
	}
	planned.Areas = []model.PlannedArea{{Name: body.Name, Placements: []model.Placement{spot.Placement(start)}}}
	h.Plan.Orders = append(h.Plan.Orders, planned)
}

// shelve finds room in the tray, which fills in rows below the floor.
func (h *Hall) shelve(id string, frame model.Frame) model.Spot {
	width, height := h.Project.Floor.Size()
	gap := max(1, width/50)
	if h.Unplaced = append(h.Unplaced, id); len(h.Unplaced) == 1 {
		h.Tray = model.CellRect{Y: height + 3*gap, W: width, H: gap}
		h.shelf = model.Cell{X: gap, Y: h.Tray.Y + gap}
	} else if h.shelf.X+frame.W > width {
		h.shelf = model.Cell{X: gap, Y: h.Tray.Y + h.Tray.H}
	}
	spot := model.Spot{X: h.shelf.X, Y: h.shelf.Y}
	h.shelf.X += frame.W + gap
	h.Tray.W, h.Tray.H = max(h.Tray.W, h.shelf.X), max(h.Tray.H, spot.Y+frame.H+gap-h.Tray.Y)
	return spot
}

// Spot returns where an order of the hall's plan would stand. It is absent if that is beside the floor.
func (h *Hall) Spot(order model.PlannedOrder) model.Optional[model.Spot] {
	at := order.Areas[0].At(h.Period)
	frame := h.Project.OwnProduct(Listed(h.Project, order.ID)).Areas[0].FrameAt(at)
	width, height := h.Project.Floor.Size()
	onFloor := model.CellRect{W: width, H: height}.Contains(model.Cell{X: frame.X + frame.W/2, Y: frame.Y + frame.H/2})
	return model.Optional[model.Spot]{Value: model.Spot{X: at.X, Y: at.Y, Rotation: at.Rotation}, Set: onFloor}
}

// TryOrder is [TryOrder] for the hall: only what is in the way up to today counts.
func (h *Hall) TryOrder(order model.PlannedOrder) (*model.Plan, model.Problems) {
	plan := withOrder(*h.Plan, order)
	spot := h.Spot(order)
	if !spot.Set {
		return &plan, nil
	}
	moved := *h.Project
	moved.Assembly = new(*h.Project.Assembly)
	moved.Assembly.Orders = slices.Clone(moved.Assembly.Orders)
	Listed(&moved, order.ID).Place = spot
	return &plan, h.inTheWay(model.OrderConflicts(&moved, &plan, order.ID))
}

// Conflicts returns what is in each other's way today.
func (h *Hall) Conflicts() model.Problems {
	return slices.DeleteFunc(h.inTheWay(model.Check(h.Project, h.Plan).Violations),
		func(problem model.Problem) bool { return slices.Contains(h.Unplaced, problem.Name) })
}

func (h *Hall) inTheWay(problems model.Problems) (kept model.Problems) {
	for _, problem := range problems {
		if len(problem.Cells) > 0 && problem.Period <= h.Period {
			problem.Period = h.Period
			kept = append(kept, problem)
		}
	}
	return kept
}

// Begin records that an order began in a period or, for 0, that it has not begun.
func Begin(p *model.Project, id string, period int) {
	order := Listed(p, id)
	if order.Started, order.ActualStart, order.Pin = period > 0, period, nil; period == 0 {
		order.Place, order.Finished = model.Optional[model.Spot]{}, false
	}
}

// Place records where an order that has begun stands, or that this is not known.
func Place(p *model.Project, id string, spot model.Optional[model.Spot]) {
	if !spot.Set {
		spot.Value = model.Spot{}
	}
	Listed(p, id).Place = spot
}
