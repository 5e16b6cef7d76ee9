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
	at.between("release", o.Release, 0, MaxPeriods, text.Later("the release period is %d; it must be from %d to %d"))
	at.between("due", o.Due.Value, -MaxPeriods, MaxPeriods, text.Later("the due period is %d; it must be from %d to %d"))
	at.notNegative("weight", text.Later("the weight is %g; it must be 0 or more"), o.Weight.Value)
	at.notNegative("early_weight", text.Later("the weight of earliness is %g; it must be 0 or more"), o.EarlyWeight.Value)
	at.notNegative("release_spread", text.Later("the spread of the release is %g; it must be 0 or more"), o.ReleaseSpread)
	at.notNegative("height", text.Later("the height is %g; it must be 0 or more"), o.Height.Value)
	at.notNegative("mass", text.Later("the mass is %g; it must be 0 or more"), o.Mass.Value)
	at.atMost("columns", len(o.Columns), MaxColumns, text.Later("there are %d own columns; the limit is %d"))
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
		at.between("after", link.Gap, -MaxPeriods, MaxPeriods, text.Later("the gap of a link is %d; it must be from %d to %d"))
		at.between("after", link.Step+1, 1, max(1, steps), text.Later("the step that waits is %d; it must be from %d to %d"))
	}
	if turn := o.Place.Value.Rotation; o.Place.Set && o.NeedsFloor() && !slices.Contains(product.AllowedRotations(), turn) {
		at.add(FaultPlace, "place", text.T("it stands turned by %d°, which is not allowed for it", turn))
	}
	if o.Pin != nil && o.Open() {
		if fault := o.Pin.misfit(product); fault != "" {
			at.add(FaultMismatch, "pin", text.T("its pin no longer fits the product: %s", fault))
		}
	}
}

// validateShape reports whether the order's own product can be made.
func (s orderScope) validateShape(at place, o *Order) bool {
	faults, product, size := len(*at.list), s.products.named[o.Product], o.Size.Value
	at.notNegative("size", text.Later("the length is %g; it must be 0 or more"), size.Length)
	at.notNegative("size", text.Later("the width is %g; it must be 0 or more"), size.Width)
	switch frame := size.Frame(s.floor.Scale()); {
	case product == nil && o.Product != "":
		at.add(FaultUnknown, "product", text.T(`there is no product "%s"`, o.Product))
	case product == nil && !o.Size.Set:
		at.add(FaultMissing, "product", text.T("it needs a product, or a length and a width"))
	case product == nil && len(o.Durations) == 0:
		at.add(FaultMissing, "durations", text.T("it has no product, so it needs a duration"))
	case product == nil && len(o.Durations) > MaxSteps:
		at.atMost("durations", len(o.Durations), MaxSteps, text.Later("there are %d steps; the limit is %d"))
	case o.Size.Set && o.NeedsFloor() && min(frame.W, frame.H) == 0:
		at.add(FaultMissing, "size", text.T("give both a length and a width, or 0 for both if it needs no floor"))
	case max(frame.W, frame.H) > MaxSide:
		at.add(FaultRange, "size", text.T("it is %d × %d cells; the limit is %d a side", frame.W, frame.H, MaxSide))
	}
	return len(*at.list) == faults
}

func (o *Order) validateBeginning(at place) {
	at.between("actual_start", o.ActualStart, 0, MaxPeriods, text.Later("the actual start is %d; it must be from %d to %d"))
	at.between("place", o.Place.Value.X, -MaxSide, MaxSide, text.Later("the x of its place is %d; it must be from %d to %d"))
	at.between("place", o.Place.Value.Y, -MaxSide, MaxSide, text.Later("the y of its place is %d; it must be from %d to %d"))
	if !o.Started || o.Pin != nil || !o.Open() {
		return
	}
	if !o.Place.Set && o.NeedsFloor() {
		at.add(FaultMissing, "place", text.T("it has started, but has no place: give its X and Y, or drag it onto the floor"))
	}
	if o.ActualStart == 0 {
		at.add(FaultMissing, "actual_start", text.T("it has started, but has no actual start"))
	}
}

func (a *Assembly) validateLinks(study place) {
	listed, links := make(map[string]int, len(a.Orders)), 0
	for i := range a.Orders {
		listed[a.Orders[i].ID] = i
		links += len(a.Orders[i].After)
	}
	if !study.atMost("links", links, MaxLinks, text.Later("there are %d links; the limit is %d")) {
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
				at.report(Problem{Kind: FaultUnknown, Key: "after", Other: link.Order, Message: text.T(`it waits for "%s", but there is no such order`, link.Order)})
			} else if circle {
				at.report(Problem{Kind: FaultCircle, Key: "after", Other: link.Order,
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
