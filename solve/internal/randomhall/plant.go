package randomhall

import (
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// DrawPlant is [Draw] with a plant's own rules on top: sizes, zone limits, zones per step, a walkway, links, holding,
// begun orders, resources, delivery just in time and a way to a door. Each study takes a few of them.
func DrawPlant(seed uint64, size Size) (project *model.Project, reserved bool) {
	project, reserved = Draw(seed, size)
	g := generator{rand.New(rand.NewPCG(seed, 4)), size, project}
	g.width, g.height = project.Floor.Size()
	study, often := project.Assembly, pick(g, 0.2, 0.35, 0.6)
	for i := range study.Orders {
		study.Orders[i].Pin, study.Orders[i].Started = nil, false
	}
	for _, add := range []func(){g.sizes, g.limits, g.stepZones, g.walkway, g.links, g.holds, g.resources, g.justInTime, g.wayToDoor, g.begin} {
		if g.chance(often) {
			add()
		}
	}
	if order := &study.Orders[g.IntN(len(study.Orders))]; g.chance(0.2) && !order.Started && !order.Finished {
		g.pin(order)
	}
	return project, reserved
}

// someOrders changes about a share of the orders.
func (g generator) someOrders(share float64, change func(o *model.Order, steps int)) {
	for i := range g.project.Assembly.Orders {
		if o := &g.project.Assembly.Orders[i]; g.chance(share) {
			change(o, g.project.OwnProduct(o).StepCount())
		}
	}
}

func (g generator) sizes() {
	g.someOrders(0.7, func(o *model.Order, _ int) {
		o.Size = model.Some(model.Size{Length: pick(g, 1, 1.5, 2, 3), Width: pick(g, 1.0, 1, 1, 2)})
		if g.chance(0.2) {
			o.Size.Value = model.Size{}
		}
		if g.chance(0.7) {
			o.Product, o.Durations = "", o.StepDurations(g.project.OwnProduct(o))
		}
	})
}

func (g generator) limits() {
	bay := model.Zone{Name: "bay", Rects: []model.CellRect{{X: g.IntN(g.width - 1), W: g.between(1, 2), H: g.between(1, g.height)}}}
	switch g.IntN(3) {
	case 0:
		bay.MaxHeight = model.Some(2.0)
	case 1:
		bay.MaxMass = model.Some(10.0)
	default:
		bay.Exclusive = true
	}
	g.project.Floor.Zones = append(g.project.Floor.Zones, bay)
	g.someOrders(0.6, func(o *model.Order, _ int) {
		o.Height, o.Mass = model.Some(pick(g, 2.0, 3)), model.Some(pick(g, 10.0, 20))
	})
}

func (g generator) stepZones() {
	g.someOrders(0.5, func(o *model.Order, steps int) {
		for range steps {
			o.StepZones = append(o.StepZones, pick(g, "", pick(g, g.project.Floor.Zones...).Name))
		}
	})
}

// walkway needs a path all around, as the halls are too narrow for a margin otherwise.
func (g generator) walkway() {
	if g.project.Floor.Rows[0][0] == model.Path && g.height > 2 {
		g.project.Assembly.Clearance = 1
	}
}

func (g generator) links() {
	orders := g.project.Assembly.Orders
	rank := g.Perm(len(orders))
	for i, to := range rank {
		for _, from := range rank[:i] {
			if g.chance(1.2 / float64(len(orders))) {
				step := pick(g, 0, g.IntN(g.project.OwnProduct(&orders[to]).StepCount()))
				orders[to].After = append(orders[to].After, model.Link{Order: orders[from].ID, Gap: pick(g, 0, 0, 0, 1, -1, -2), Step: step})
			}
		}
	}
}

func (g generator) holds() { g.someOrders(0.6, func(o *model.Order, _ int) { o.Hold = true }) }

func (g generator) resources() {
	study := g.project.Assembly
	crew := model.Resource{Name: "crew", Capacity: model.Some(pick(g, 2, 3, 3.5))}
	if from := g.between(1, 4); g.chance(0.4) {
		crew.Changes = []model.CapacityChange{{From: from, To: from + g.IntN(2), Capacity: pick(g, 0.0, 1, 5)}}
		if g.chance(0.2) {
			crew.Capacity = model.Optional[float64]{}
		}
	}
	study.Resources = []model.Resource{crew}
	study.Products[0].Needs = model.Needs{crew.Name: {pick(g, 1.0, 2)}}
	g.someOrders(0.6, func(o *model.Order, steps int) {
		amounts := make(model.PerPeriod, pick(g, 1, steps))
		for i := range amounts {
			amounts[i] = pick(g, 0, 1, 1.5, 2, 2, 3)
		}
		o.Needs = model.Needs{crew.Name: amounts}
	})
}

func (g generator) justInTime() {
	study := g.project.Assembly
	study.Objective = model.JustInTime
	for i := range study.Products {
		study.Products[i].Fill = false
	}
	g.someOrders(0.8, func(o *model.Order, _ int) { o.Due = model.Some(g.between(2, g.horizon)) })
	g.someOrders(0.4, func(o *model.Order, _ int) { o.EarlyWeight = model.Some(pick(g, 0, 0.25, 1, 4)) })
}

func (g generator) wayToDoor() {
	study, floor := g.project.Assembly, &g.project.Floor
	study.WayToDoor, study.HookHeight = true, pick(g, 0.0, 4, 5)
	floor.Doors = append(floor.Doors, model.Door{Name: "portal", Rect: model.CellRect{W: 1, H: pick(g, 1, g.height, g.height)}})
	g.someOrders(0.7, func(o *model.Order, _ int) { o.Height = model.Some(pick(g, 2.0, 3)) })
}

// begin lets orders have begun, each at a place where it breaks no rule beside the others, if it finds one.
func (g generator) begin() {
	study := g.project.Assembly
	study.Today = g.between(2, 3)
	var begun []model.PlannedOrder
	g.someOrders(0.4, func(o *model.Order, _ int) {
		if o.Finished = g.chance(0.1); o.Cancelled || o.Finished {
			return
		}
		before := *o
		for range 30 {
			stay := g.stay(o, g.between(1, study.Today), 0)
			at := stay.Areas[0].Placements[0]
			o.Started, o.ActualStart, o.Place = true, stay.Start(), model.Some(model.Spot{X: at.X, Y: at.Y, Rotation: at.Rotation})
			if _, valid := JudgePart(g.project, append(slices.Clone(begun), stay)); valid {
				begun, o.Finished = append(begun, stay), stay.End < study.Today && g.chance(0.5)
				return
			}
		}
		*o = before
	})
}
