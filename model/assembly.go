package model

import (
	"slices"
	"strconv"
)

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
	// Today is the current period: an order that has not started cannot start before it.
	Today    int       `json:"today,omitempty"`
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

// Product is something built at a fixed spot, in steps.
type Product struct {
	Name      string `json:"name"`
	Colour    string `json:"colour,omitempty"` // #rrggbb
	Durations []int  `json:"durations,omitempty"`
	Rotations []int  `json:"rotations,omitempty"`
	Mirror    bool   `json:"mirror,omitempty"`
	// Fill lets the objective [Output] build as many more of this product as fit, each of weight 1.
	Fill      bool     `json:"fill,omitempty"`
	StepNames []string `json:"step_names,omitempty"`
	// Spreads gives each step's likely overrun: the standard deviation of its duration, in periods.
	Spreads []float64 `json:"spreads,omitempty"`
	Areas   []Area    `json:"areas"`
}

// Area is one piece of floor that a product needs. The first area is the product itself.
type Area struct {
	Name     string     `json:"name"`
	Steps    []Raster   `json:"steps"`
	Variants [][]Raster `json:"variants,omitempty"`
	Movable  bool       `json:"movable,omitempty"`
	Zone     string     `json:"zone,omitempty"`
	// Clearance is a margin in cells, diagonals included, around the filled cells. It lies on free or path cells
	// that are not closed, and holds no filled cell of another order. Margins may overlap each other.
	Clearance int `json:"clearance,omitempty"`
	// Attach fixes this area's frame at an offset in the first area's unturned frame; see [Product.Attached].
	// The area then moves whenever the first area does.
	Attach Optional[Cell] `json:"attach,omitzero"`
	// Within is the largest gap in cells, along x and along y, between this area's turned frame and the first
	// area's, in every period in which this area has filled cells.
	Within Optional[int] `json:"within,omitzero"`
	// TouchPath asks that in every filled step some cell shares an edge with a path cell.
	TouchPath bool `json:"touch_path,omitempty"`
}

// Order is one product to build.
type Order struct {
	ID      string            `json:"id"`
	Product string            `json:"product"`
	Release int               `json:"release,omitempty"` // 0 means 1
	Due     Optional[int]     `json:"due,omitzero"`
	Weight  Optional[float64] `json:"weight,omitzero"` // absent means 1
	Note    string            `json:"note,omitempty"`
	// Durations replaces the product's durations for this order, as when a step ran long.
	Durations []int `json:"durations,omitempty"`
	// ReleaseSpread is the likely lateness of the material: a standard deviation in periods.
	ReleaseSpread float64 `json:"release_spread,omitempty"`
	Cancelled     bool    `json:"cancelled,omitempty"` // left out of every plan and every objective
	// Pin is a place and time that every plan keeps exactly. It is never changed in place.
	Pin *PlannedOrder `json:"pin,omitempty"`
	// Started marks a pinned order that already stands on the floor. It may start before Today, its release or
	// the order listed before it, miss a hard due date, and wait in a step even without Interruptions.
	Started bool `json:"started,omitempty"`
}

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

// StepCount returns the number of assembly steps.
func (p *Product) StepCount() int {
	if len(p.Areas) == 0 {
		return 0
	}
	return len(p.Areas[0].Steps)
}

// StepDurations returns the periods of each step. The result must not be changed.
func (p *Product) StepDurations() []int {
	if len(p.Durations) > 0 {
		return p.Durations
	}
	return slices.Repeat([]int{1}, p.StepCount())
}

// StepName returns the name of a step, counted from 0, or "Step n" where it has none.
func (p *Product) StepName(step int) string {
	if step >= 0 && step < len(p.StepNames) && p.StepNames[step] != "" {
		return p.StepNames[step]
	}
	return "Step " + strconv.Itoa(step+1)
}

// AllowedRotations returns the rotations in degrees clockwise. The result must not be changed.
func (p *Product) AllowedRotations() []int {
	if len(p.Rotations) > 0 {
		return p.Rotations
	}
	return []int{0, 90, 180, 270}
}

// StepDurations returns the periods of each step for this order of the product. The result must not be changed.
func (o *Order) StepDurations(p *Product) []int {
	if len(o.Durations) > 0 {
		return o.Durations
	}
	return p.StepDurations()
}
