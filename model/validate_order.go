package model

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

// orderScope is what an order may refer to.
type orderScope struct {
	floor     *Floor
	products  *tailor
	resources map[string]bool
}

func (s orderScope) validate(at place, o *Order) {
	at.between("release", "the release period", o.Release, 0, MaxPeriods)
	at.between("due", "the due period", o.Due.Value, -MaxPeriods, MaxPeriods)
	at.notNegative("weight", "the weight", o.Weight.Value)
	at.notNegative("early_weight", "the weight of earliness", o.EarlyWeight.Value)
	at.notNegative("release_spread", "the spread of the release", o.ReleaseSpread)
	at.notNegative("height", "the height", o.Height.Value)
	at.notNegative("mass", "the mass", o.Mass.Value)
	at.atMost("columns", "own columns", len(o.Columns), MaxColumns)
	o.validateBeginning(at)
	if !s.validateShape(at, o) {
		return
	}
	product := s.products.fit(o)
	steps := product.StepCount()
	validateDurations(at, o.Durations, steps)
	o.Needs.validate(at, s.resources, steps)
	o.StepZones.validate(at, s.floor, steps)
	for _, link := range o.After {
		at.between("after", "the gap of a link", link.Gap, -MaxPeriods, MaxPeriods)
		at.between("after", "the step that waits", link.Step+1, 1, max(1, steps))
	}
	if turn := o.Place.Value.Rotation; o.Place.Set && o.NeedsFloor() && !slices.Contains(product.AllowedRotations(), turn) {
		at.add("place", text.T("it stands turned by %d°, which is not allowed for it", turn))
	}
	if o.Pin != nil && o.Open() {
		if fault := o.Pin.misfit(product); fault != "" {
			at.add("pin", "its pin no longer fits the product: "+fault)
		}
	}
}

// validateShape reports whether the order's own product can be made.
func (s orderScope) validateShape(at place, o *Order) bool {
	faults, product, size := len(*at.list), s.products.named[o.Product], o.Size.Value
	at.notNegative("size", "the length", size.Length)
	at.notNegative("size", "the width", size.Width)
	switch frame := size.Frame(s.floor.Scale()); {
	case product == nil && o.Product != "":
		at.add("product", text.T(`there is no product "%s"`, o.Product))
	case product == nil && !o.Size.Set:
		at.add("product", text.T("it needs a product, or a length and a width"))
	case product == nil && len(o.Durations) == 0:
		at.add("durations", text.T("it has no product, so it needs a duration"))
	case product == nil && len(o.Durations) > MaxSteps:
		at.atMost("durations", "steps", len(o.Durations), MaxSteps)
	case o.Size.Set && o.NeedsFloor() && min(frame.W, frame.H) == 0:
		at.add("size", text.T("give both a length and a width, or 0 for both if it needs no floor"))
	case max(frame.W, frame.H) > MaxSide:
		at.add("size", text.T("it is %d × %d cells; the limit is %d a side", frame.W, frame.H, MaxSide))
	}
	return len(*at.list) == faults
}

func (o *Order) validateBeginning(at place) {
	at.between("actual_start", "the actual start", o.ActualStart, 0, MaxPeriods)
	at.between("place", "the x of its place", o.Place.Value.X, -MaxSide, MaxSide)
	at.between("place", "the y of its place", o.Place.Value.Y, -MaxSide, MaxSide)
	if !o.Started || o.Pin != nil || !o.Open() {
		return
	}
	if !o.Place.Set && o.NeedsFloor() {
		at.add("place", text.T("it has started, but has no place: give its X and Y, or drag it onto the floor"))
	}
	if o.ActualStart == 0 {
		at.add("actual_start", text.T("it has started, but has no actual start"))
	}
}

func (a *Assembly) validateLinks(study place) {
	listed, links := make(map[string]int, len(a.Orders)), 0
	for i := range a.Orders {
		listed[a.Orders[i].ID] = i
		links += len(a.Orders[i].After)
	}
	if !study.atMost("links", "links", links, MaxLinks) {
		return
	}
	// A walk back along the links finds a circle when it meets an order that is still on its path.
	onPath, done := map[int]int{}, make([]bool, len(a.Orders))
	var path []string
	var walk func(i int)
	walk = func(i int) {
		order := &a.Orders[i]
		at := place{study.list, PartOrder, i, order.ID}
		onPath[i], path = len(path), append(path, order.ID)
		for _, link := range order.After {
			before, known := listed[link.Order]
			if from, circle := onPath[before]; !known {
				at.report(Problem{Key: "after", Other: link.Order, Message: text.T(`it waits for "%s", but there is no such order`, link.Order)})
			} else if circle {
				at.report(Problem{Key: "after", Other: link.Order,
					Message: text.T("these orders wait for each other in a circle: %s", circleOf(order.ID, path[from:]))})
			} else if !done[before] {
				walk(before)
			}
		}
		delete(onPath, i)
		done[i], path = true, path[:len(path)-1]
	}
	for i := range a.Orders {
		if !done[i] && len(a.Orders[i].After) > 0 {
			walk(i)
		}
	}
}

func circleOf(first string, ids []string) string {
	const mostNamed = 20
	if len(ids) > mostNamed {
		ids = append(slices.Clone(ids[:mostNamed]), "…", first)
	}
	return first + " → " + strings.Join(ids, " → ")
}
