package canvas

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Arrangement is a layout plan made ready for drawing. It is not safe for use by several goroutines at once.
type Arrangement struct {
	project *model.Project
	study   *model.Layout
	periods []model.LayoutPeriod
	figures model.LayoutFigures
	numbers map[string]int // each department's position in the study
	streams map[int][]stream
	left    map[string]model.PlacedDepartment // today's place of those that leave it for the first period
}

// NewArrangement prepares a plan, which may be nil, out of date or invalid, with the checker's figures for it.
// None of them may change afterwards.
func NewArrangement(project *model.Project, plan *model.Plan, figures model.LayoutFigures) *Arrangement {
	project = project.ForLayout()
	a := &Arrangement{project: project, study: cmp.Or(project.Layout, &model.Layout{}), figures: figures,
		numbers: map[string]int{}, streams: map[int][]stream{}}
	if plan != nil {
		a.periods = plan.Periods
	}
	for i, d := range a.study.Departments {
		a.numbers[d.Name] = i
	}
	a.left = map[string]model.PlacedDepartment{}
	for _, move := range a.study.Moves(a.periods[:min(1, len(a.periods))]) {
		a.left[move.To.Name] = move.From
	}
	return a
}

// Last returns the number of periods.
func (a *Arrangement) Last() int { return len(a.periods) }

func (a *Arrangement) period(number int) *model.LayoutPeriod {
	switch {
	case number >= 1 && number <= len(a.periods):
		return &a.periods[number-1]
	case number == 0 && a.study.Existing != nil:
		return a.study.Existing
	}
	return &model.LayoutPeriod{}
}

func (a *Arrangement) cost(period int) model.PeriodCost {
	if period < 1 || period > len(a.figures.Periods) {
		return model.PeriodCost{}
	}
	return a.figures.Periods[period-1]
}

// moved reports whether a department differs from the period before or, in the first, from today's layout.
func (a *Arrangement) moved(name string, period int) bool {
	_, left := a.left[name]
	return left && period == 1 || slices.Contains(a.cost(period).Moved, name)
}

func (a *Arrangement) department(name string) *model.Department {
	if i, found := a.numbers[name]; found {
		return &a.study.Departments[i]
	}
	return &model.Department{}
}

// Extent returns the rectangle, in metres, that holds the floor and the layouts of all periods.
func (a *Arrangement) Extent() Rect {
	extent, known := a.project.Floor.Extent()
	include := func(r Rect) {
		if known {
			r = r.Union(extent)
		}
		extent, known = r, true
	}
	for _, period := range a.periods {
		for _, d := range period.Departments {
			include(d.Rect)
		}
		for _, group := range period.Groups {
			include(group.Rect)
		}
		for _, aisle := range period.Aisles {
			include(aisle)
		}
	}
	if !known {
		return rect(0, 0, 60, 40)
	}
	if a.study.Bays != nil {
		depth := extent.W * spineDepth
		extent.Y, extent.H = extent.Y-depth, extent.H+depth
	}
	return extent
}

// DepartmentAt returns the department that covers a place in a period.
func (a *Arrangement) DepartmentAt(metres Point, period int) (name string, ok bool) {
	for _, d := range slices.Backward(a.period(period).Departments) {
		if Contains(d.Rect, metres) {
			return d.Name, true
		}
	}
	return "", false
}

// ports returns a department's input and output, each absent where it is simply the centre.
func (a *Arrangement) ports(placed model.PlacedDepartment) (input, output model.Optional[Point]) {
	d := a.department(placed.Name)
	port := func(fixed, chosen model.Optional[Point]) model.Optional[Point] {
		switch {
		case fixed.Set:
			return model.Some(d.TurnPort(fixed.Value, placed.Rect, placed.Rotation%360))
		case a.study.PlacesPorts():
			return model.Some(chosen.Or(placed.Rect.Centre()))
		}
		return model.Optional[Point]{}
	}
	return port(d.Input, placed.Input), port(d.Output, placed.Output)
}

// Describe returns a title and a few lines about a department in a period, as for [Scene.Tooltip].
func (a *Arrangement) Describe(name string, period int) []string {
	placed, found := a.placed(name, period)
	if !found {
		return nil
	}
	r := placed.Rect
	var in, out, cost float64
	for _, flow := range a.cost(period).Flows {
		if flow.To == name {
			in += flow.Amount
		}
		if flow.From == name {
			out += flow.Amount
		}
		if flow.To == name || flow.From == name {
			cost += flow.Cost
		}
	}
	lines := []string{name, a.department(name).Description, text.T("%s × %s m, %s m²", Number(r.W), Number(r.H), Number(r.W*r.H)),
		text.T("Receives %s, sends %s", Number(in), Number(out))}
	if c := a.department(name).Clearance.Turned(placed.Rotation); !c.Even() {
		lines = append(lines, text.T("Clearance: %s m above, %s right, %s below, %s left", Number(c.Top), Number(c.Right), Number(c.Bottom), Number(c.Left)))
	} else if c.Top > 0 {
		lines = append(lines, text.T("Clearance: %s m all round", Number(c.Top)))
	}
	if cost > 0 {
		lines = append(lines, text.T("Its flows are %s of all transport", text.Percent(cost/a.cost(period).Handling)))
	}
	if a.department(name).Fixed.Set {
		lines = append(lines, text.T("Pinned"))
	}
	if a.moved(name, period) && period == 1 {
		lines = append(lines, text.T("From today's place it %s", a.Move(name, period)))
	} else if a.moved(name, period) {
		lines = append(lines, text.T("In this period it %s", a.Move(name, period)))
	}
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

// Move says how a department differs from the period before, such as "moves 12 m".
func (a *Arrangement) Move(name string, period int) string {
	was, _ := a.placed(name, period-1)
	is, _ := a.placed(name, period)
	return figures.DescribeMove(was, is)
}

func (a *Arrangement) placed(name string, period int) (model.PlacedDepartment, bool) {
	for _, d := range a.period(period).Departments {
		if d.Name == name {
			return d, true
		}
	}
	return model.PlacedDepartment{}, false
}

// AllPeriods asks [Arrangement.Flows] for the sums over the whole plan.
const AllPeriods = 0

// Flows returns a period's flows, the costliest first. Those between the same two ends are added up, at their
// mean distance.
func (a *Arrangement) Flows(period int) []model.FlowFigure {
	if period == AllPeriods {
		return figures.SumFlows(a.figures.Periods...)
	}
	return figures.SumFlows(a.cost(period))
}

// Legend lists what the marks of a layout mean.
func (a *Arrangement) Legend(p *Palette, look Look) []LegendEntry {
	var entries []LegendEntry
	period := a.period(look.Period)
	add := func(when bool, entry LegendEntry) {
		if when {
			entries = append(entries, entry)
		}
	}
	flows := text.T("Flow, wider for more")
	if len(a.streamsOf(look.Period)) > mostStreams && !a.alongAisles() {
		flows = text.T("The %d largest flows", mostStreams)
	}
	add(!look.HideFlows && len(a.streamsOf(look.Period)) > 0, LegendEntry{Name: flows, mark: markFlow})
	ported := a.study.PlacesPorts() || slices.ContainsFunc(a.study.Departments, func(d model.Department) bool { return d.Input.Set || d.Output.Set })
	add(ported, LegendEntry{Name: text.T("Input"), mark: markInput})
	add(ported, LegendEntry{Name: text.T("Output"), mark: markOutput})
	add(a.Last() > 0 && (len(a.study.FixedAisles) > 0 || slices.ContainsFunc(a.study.Departments, func(d model.Department) bool { return d.Fixed.Set })), LegendEntry{Name: text.T("Pinned"), mark: markPinned})
	add(len(a.cost(look.Period).Moved) > 0 || look.Period == 1 && len(a.left) > 0, LegendEntry{Name: text.T("Moved"), mark: markArrives})
	spaced := a.study.DoorClearance > 0 || slices.ContainsFunc(a.study.Departments, func(d model.Department) bool { return d.Clearance.Most() > 0 })
	add(spaced && a.Last() > 0, LegendEntry{Name: text.T("Kept clear"), Paint: p.keptClear(p.Muted)})
	add(len(period.Aisles) > 0, LegendEntry{Name: text.T("Aisle"), Paint: p.aisle()})
	for _, entry := range FloorLegend(&a.project.Floor, p) {
		plain := slices.Contains([]color.NRGBA{p.Floor, p.Background, p.closure().Fill}, entry.Paint.Fill)
		add(!plain && (entry.Paint.Fill != p.Path || len(period.Aisles) == 0), entry)
	}
	return entries
}
