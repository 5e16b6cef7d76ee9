package model

import (
	"math"

	"github.com/hallplan/hallplan/internal/text"
)

// Status says whether a plan is proven best.
type Status string

// The statuses.
const (
	Optimal  Status = "optimal"
	Feasible Status = "feasible"
)

// Plan is the answer to one study. Plans are shared between goroutines and undo steps, so what a plan's slices
// hold is never changed in place: change a [Plan.Clone].
type Plan struct {
	Name      string            `json:"name,omitempty"`
	Study     Study             `json:"study"`
	Status    Status            `json:"status"`
	Goal      Objective         `json:"goal,omitempty"` // what Objective measures; absent means the study's
	Objective float64           `json:"objective"`
	Bound     Optional[float64] `json:"bound,omitzero"`
	InnerCost Optional[float64] `json:"inner_cost,omitzero"` // the second stage of formation and bays
	Seconds   float64           `json:"seconds"`
	Reserved  bool              `json:"reserved,omitempty"` // solved with reserved areas
	// Input is the [Project.Fingerprint] of the input that the plan was made for.
	Input   string         `json:"input,omitempty"`
	Orders  []PlannedOrder `json:"orders,omitzero"`
	Periods []LayoutPeriod `json:"periods,omitempty"`
	Changes []Change       `json:"changes,omitempty"` // what a replan changed
	Risk    *Risk          `json:"risk,omitempty"`
	Promise *Promise       `json:"promise,omitempty"`
	// Comparisons are other ways to lay out the same input, such as never moving.
	Comparisons []Comparison `json:"comparisons,omitempty"`
	// NameCode serves [Plan.Title].
	NameCode string `json:"name_code,omitempty"`
	// ClosenessCost is what the closeness chart adds to the objective; see [Plan.Score].
	ClosenessCost float64 `json:"closeness_cost,omitempty" since:"2"`
	// Curve is the saving against the number of departments moved, the fewest first.
	Curve []CurvePoint `json:"curve,omitempty" since:"2"`
}

// Score returns the value by which plans of one study are ranked.
func (p *Plan) Score() float64 { return p.Objective + p.ClosenessCost }

// Headline returns the cost to show: the objective, with the part inside groups or bays.
func (p *Plan) Headline() float64 {
	if p.Goal == Envelope {
		return p.Objective
	}
	return p.Objective + p.InnerCost.Value
}

// Comparison is what an alternative to a layout plan would cost.
type Comparison struct {
	Name      string  `json:"name"`
	Objective float64 `json:"objective"`
	Handling  float64 `json:"handling"`
	MoveCost  float64 `json:"move_cost"`
	Note      string  `json:"note,omitempty"`
	// The codes let [Comparison.Words] give Name and Note, which are English, in another language.
	NameCode string `json:"name_code,omitempty"`
	NoteCode string `json:"note_code,omitempty"`
	// Against is the plan's own cost, where the alternative had to be measured in another way than the objective.
	Against Optional[float64] `json:"against,omitzero" since:"2"`
}

// Words returns Name and Note in the user's language.
func (c Comparison) Words() (name, note string) {
	return text.Recall(c.Name, c.NameCode), text.Recall(c.Note, c.NoteCode)
}

// Title returns the plan's name: in the user's language where the program chose it, and else as it was typed.
func (p *Plan) Title() string { return text.Recall(p.Name, p.NameCode) }

// Gap returns how far the objective may be from the optimum, as a share of the larger of it and the bound.
func (p *Plan) Gap() (gap float64, known bool) {
	if !p.Bound.Set {
		return 0, false
	}
	if p.Objective == p.Bound.Value {
		return 0, true
	}
	return math.Abs(p.Objective-p.Bound.Value) / max(math.Abs(p.Objective), math.Abs(p.Bound.Value)), true
}

// UsefulGap is [Plan.Gap] where that is worth showing. A bound of zero gives 100 % for any plan, and tells nothing.
func (p *Plan) UsefulGap() (gap float64, useful bool) {
	gap, known := p.Gap()
	return gap, known && gap < 1
}

// PlannedOrder is where and when one order is built.
type PlannedOrder struct {
	ID string `json:"id"`
	// Product is set only for an extra order of a product with [Product.Fill]; the study does not list its ID.
	Product    string        `json:"product,omitempty"`
	StepStarts []int         `json:"step_starts"`
	End        int           `json:"end"`
	Areas      []PlannedArea `json:"areas"`
}

// PlannedArea is where one area stands.
type PlannedArea struct {
	Name       string      `json:"name"`
	Placements []Placement `json:"placements"`
}

// Placement holds from period From until the next one. X and Y are the top left of the turned frame.
type Placement struct {
	From     int  `json:"from"`
	X        int  `json:"x"`
	Y        int  `json:"y"`
	Rotation int  `json:"rotation"`
	Mirror   bool `json:"mirror,omitempty"`
	Variant  int  `json:"variant,omitempty"`
}

// Start returns the first period.
func (o *PlannedOrder) Start() int {
	if len(o.StepStarts) == 0 {
		return o.End
	}
	return o.StepStarts[0]
}

// StepAt returns the step, counted from 0, that runs in a period, or -1 outside the stay.
func (o *PlannedOrder) StepAt(period int) int {
	step := -1
	for period <= o.End && step+1 < len(o.StepStarts) && o.StepStarts[step+1] <= period {
		step++
	}
	return step
}

// StepEnd returns the last period of a step.
func (o *PlannedOrder) StepEnd(step int) int {
	if step+1 < len(o.StepStarts) {
		return o.StepStarts[step+1] - 1
	}
	return o.End
}

// At returns the placement that holds in a period.
func (a *PlannedArea) At(period int) Placement {
	var at Placement
	for i, p := range a.Placements {
		if i == 0 || p.From <= period {
			at = p
		}
	}
	return at
}

// LayoutPeriod is the layout of one period.
type LayoutPeriod struct {
	Departments []PlacedDepartment `json:"departments"`
	Groups      []Group            `json:"groups,omitempty"`
	Aisles      []Rect             `json:"aisles,omitempty"`
}

// PlacedDepartment is where a department stands. An absent port is the centre.
type PlacedDepartment struct {
	Name     string          `json:"name"`
	Rect     Rect            `json:"rect"`
	Rotation int             `json:"rotation,omitempty"` // clockwise; it turns fixed ports and the clearance
	Input    Optional[Point] `json:"input,omitzero"`
	Output   Optional[Point] `json:"output,omitzero"`
}

// Group is a formed department, or a bay.
type Group struct {
	Members []string `json:"members"`
	Rect    Rect     `json:"rect"`
}
