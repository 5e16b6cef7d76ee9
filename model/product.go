package model

import (
	"encoding/json"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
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
	Needs   Needs     `json:"needs,omitempty" since:"2"`
	Height  float64   `json:"height,omitempty" since:"2"` // metres; 0 is not known
	Mass    float64   `json:"mass,omitempty" since:"2"`   // tonnes; 0 is not known
	// StandIn says that the shape is a placeholder, as the true one was not given.
	StandIn bool   `json:"stand_in,omitempty" since:"2"`
	Areas   []Area `json:"areas"`
}

// Area is one piece of floor that a product needs. The first area is the product itself.
type Area struct {
	Name     string     `json:"name"`
	Steps    []Raster   `json:"steps"`
	Variants [][]Raster `json:"variants,omitempty"`
	Movable  bool       `json:"movable,omitempty"`
	Zone     string     `json:"zone,omitempty"`
	// StepZones holds in place of Zone; see [Area.ZoneIn].
	StepZones StepZones `json:"step_zones,omitempty" since:"2"`
	// Clearance is a margin in cells, diagonals included, around the filled cells. It lies on free or path cells
	// that are not closed, and holds no filled cell of another order. Margins may overlap each other.
	Clearance int `json:"clearance,omitempty"`
	// NoClearance makes a Clearance of 0 the area's own, so that [Assembly.Clearance] does not hold for it.
	NoClearance bool `json:"-"`
	// Attach fixes this area's frame at an offset in the first area's unturned frame; see [Product.Attached].
	// The area then moves whenever the first area does.
	Attach Optional[Cell] `json:"attach,omitzero"`
	// Within is the largest gap in cells, along x and along y, between this area's turned frame and the first
	// area's, in every period in which this area has filled cells.
	Within Optional[int] `json:"within,omitzero"`
	// TouchPath asks that in every filled step some cell shares an edge with a path cell.
	TouchPath bool `json:"touch_path,omitempty"`
}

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
	return text.T("Step %d", step+1)
}

// AllowedRotations returns the rotations in degrees clockwise. The result must not be changed.
func (p *Product) AllowedRotations() []int {
	if len(p.Rotations) > 0 {
		return p.Rotations
	}
	return []int{0, 90, 180, 270}
}

// StepZones names a zone for each step; the empty name asks for none.
type StepZones []string

// MarshalJSON writes null for a step without a zone.
func (z StepZones) MarshalJSON() ([]byte, error) {
	names := make([]*string, len(z))
	for step := range z {
		if z[step] != "" {
			names[step] = &z[step]
		}
	}
	return json.Marshal(names)
}

// MarshalJSON writes [Area.NoClearance] as a clearance of 0.
func (a Area) MarshalJSON() ([]byte, error) {
	type plain Area
	if !a.NoClearance || a.Clearance != 0 {
		return json.Marshal(plain(a))
	}
	return json.Marshal(struct {
		plain
		Clearance int `json:"clearance"`
	}{plain: plain(a)})
}

// ZoneIn returns the zone that the area must stay in during a step, counted from 0, or "".
func (a *Area) ZoneIn(step int) string {
	if step < len(a.StepZones) {
		return a.StepZones[step]
	}
	return a.Zone
}

// ChangesZone reports whether a step's zone differs from the one before. Any area may move when such a step begins.
func (a *Area) ChangesZone(step int) bool { return step > 0 && a.ZoneIn(step) != a.ZoneIn(step-1) }
