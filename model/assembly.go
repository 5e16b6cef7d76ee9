package model

import "math"

// Assembly asks where and when each order is built.
type Assembly struct {
	Objective     Objective `json:"objective,omitempty"`
	Horizon       int       `json:"horizon,omitempty"` // last usable period; 0 is unlimited
	HardDue       bool      `json:"hard_due,omitempty"`
	Sequence      Sequence  `json:"sequence,omitempty"`
	Interruptions bool      `json:"interruptions,omitempty"`
	// WayOut asks that in an order's last period its first area, in its last filled shape, can slide cell by cell
	// until it covers a path or door cell. It slides over free, path and door cells that no other order and no
	// closure holds in that period.
	WayOut bool `json:"way_out,omitempty"`
	// WayToDoor asks more: in the period in which the order leaves, that shape can slide, without turning, up to a door
	// whose opening spans it. An order that is held for another one does not leave through a door, and is exempt.
	WayToDoor bool `json:"way_to_door,omitempty" since:"2"`
	// HookHeight is how high the crane lifts, in metres. On its way to a door an order passes over another where both
	// have a height and the two add up to no more than this.
	HookHeight float64 `json:"hook_height,omitempty" since:"2"`
	// Clearance is the walkway: the [Area.Clearance] of every area without its own.
	Clearance int `json:"clearance,omitempty" since:"2"`
	// Today is the current period: an order that has not started cannot start before it.
	Today     int        `json:"today,omitempty"`
	Resources []Resource `json:"resources,omitempty" since:"2"`
	// Columns lists the titles of the user's own columns, in the order in which they are shown; see [Order.Columns].
	Columns  []string  `json:"columns,omitempty" since:"2"`
	Products []Product `json:"products"`
	Orders   []Order   `json:"orders"`
}

// Sequence says whether orders keep the order in which they are listed.
type Sequence string

// The sequences; the empty one is [SequenceNone].
const (
	SequenceNone   Sequence = "none"
	SequenceStart  Sequence = "start"
	SequenceFinish Sequence = "finish"
)

// Product returns the product of that name, or nil.
func (a *Assembly) Product(name string) *Product {
	for i := range a.Products {
		if a.Products[i].Name == name {
			return &a.Products[i]
		}
	}
	return nil
}

// EarliestStart returns the first period in which an order that has not started may start.
func (a *Assembly) EarliestStart(o *Order) int { return max(1, o.Release, a.Today) }

// StepBegun reports whether a step, counted from 0, of a planned order lies in the past in part. No plan can mend
// what such a step breaks, so it is excused from links and capacities.
func (a *Assembly) StepBegun(o *Order, planned *PlannedOrder, step int) bool {
	return o.Started && (step == 0 || planned.StepStarts[step] < a.Today)
}

// Resource is something scarce other than floor: a crew, a crane or a test rig.
type Resource struct {
	Name     string            `json:"name"`
	Capacity Optional[float64] `json:"capacity,omitzero"` // absent is unlimited
	Changes  []CapacityChange  `json:"changes,omitempty"` // where two overlap, the first holds
}

// CapacityChange gives a resource another capacity for some periods, as for holidays or a second shift.
type CapacityChange struct {
	From     int     `json:"from"`
	To       int     `json:"to"`
	Capacity float64 `json:"capacity"`
}

// CapacityIn returns the capacity in a period; it is +Inf where there is no limit.
func (r *Resource) CapacityIn(period int) float64 {
	for _, change := range r.Changes {
		if change.From <= period && period <= change.To {
			return change.Capacity
		}
	}
	return r.Capacity.Or(math.Inf(1))
}

// Needs gives, by the name of a resource, one amount for all steps or one for each.
// A step needs it for its duration, not while it waits or is held.
type Needs map[string]PerPeriod

// In returns the amount of a resource that a step, counted from 0, needs.
func (n Needs) In(resource string, step int) float64 { return n[resource].In(step + 1) }
