package dynamic

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/blocks/site"
)

// The two ports of a department.
const (
	input  = 0
	output = 1
)

// link is a flow as one of its ends sees it.
type link struct {
	other int
	port  int       // this end's; the other end uses its opposite
	upTo  []float64 // the cost per metre, summed over the periods up to each
}

func (l *link) weight(during span) float64 { return l.upTo[during.last] - l.upTo[during.first-1] }

// span is a run of periods, counted from 1.
type span struct{ first, last int }

func (s span) meet(other span) span { return span{max(s.first, other.first), min(s.last, other.last)} }
func (s span) join(other span) span { return span{min(s.first, other.first), max(s.last, other.last)} }
func (s span) empty() bool          { return s.first > s.last }

// problem is a compiled study. Ends of flows are the departments, then the doors.
type problem struct {
	project *model.Project
	study   *model.Layout
	all     span
	floor   *site.Site
	count   int      // of departments
	links   [][]link // by end; a flow from an end to itself is listed once
	homes   []*stand // today's stand of each department, where leaving it costs
}

func newProblem(project *model.Project) *problem {
	study := project.Layout
	p := &problem{project: project, study: study, all: span{1, study.PeriodCount()}, count: len(study.Departments)}
	p.floor, p.homes = site.New(project, 1, 1), make([]*stand, p.count)
	p.compileFlows()
	if study.FromExisting {
		p.homes = p.readStands(study.Existing)
	}
	return p
}

func (p *problem) compileFlows() {
	ends := map[string]int{}
	for i, name := range p.floor.DoorNames {
		ends[name] = p.count + i
	}
	for i, d := range p.study.Departments {
		ends[d.Name] = i
	}
	p.links = make([][]link, p.count+len(p.floor.Doors))
	sums := map[[2]int][]float64{}
	for _, f := range p.study.AllFlows() {
		from, to := ends[f.From], ends[f.To]
		upTo := sums[[2]int{from, to}]
		if upTo == nil {
			upTo = make([]float64, p.all.last+1)
			sums[[2]int{from, to}], p.links[from] = upTo, append(p.links[from], link{to, output, upTo})
			if from != to {
				p.links[to] = append(p.links[to], link{from, input, upTo})
			}
		}
		sum := 0.0
		for period := 1; period <= p.all.last; period++ {
			sum += f.Amount.In(period) * f.Cost.Or(1)
			upTo[period] += sum
		}
	}
}

// fixedPort returns a port that is fixed to the machine, if it has one.
func (p *problem) fixedPort(d, port int) model.Optional[model.Point] {
	if port == input {
		return p.study.Departments[d].Input
	}
	return p.study.Departments[d].Output
}

// placesPort reports whether the port is the solver's to choose.
func (p *problem) placesPort(d, port int) bool {
	return p.study.PlacesPorts() && !p.fixedPort(d, port).Set
}

// ownsPort reports whether the port is anything but the centre.
func (p *problem) ownsPort(d, port int) bool {
	return d < p.count && (p.study.PlacesPorts() || p.fixedPort(d, port).Set)
}

func (p *problem) hasFixedPorts(d int) bool {
	return p.fixedPort(d, input).Set || p.fixedPort(d, output).Set
}

// Rotations returns the turns at which a machine with fixed ports covers a rectangle.
func Rotations(d *model.Department, rect model.Rect) []int {
	var turns []int
	for turn := 0; turn == 0 || turn < 360 && d.Rotate.Or(true); turn += 90 {
		if size := site.FlipIf(turn%180 != 0, rect); max(math.Abs(size.W-d.Width), math.Abs(size.H-d.Height)) <= site.Tolerance {
			turns = append(turns, turn)
		}
	}
	return turns
}

// bestCut returns the first period of the second part, where the flows of a span differ most before and after, and
// a measure of that difference.
func (p *problem) bestCut(during span) (cut int, contrast float64) {
	for at := during.first + 1; at <= during.last; at++ {
		before, after := float64(at-during.first), float64(during.last-at+1)
		difference := 0.0
		for _, links := range p.links {
			for _, l := range links {
				a, b := l.weight(span{during.first, at - 1})/before, l.weight(span{at, during.last})/after
				if math.Abs(a-b) > 1e-9*(a+b) {
					difference += math.Abs(a - b)
				}
			}
		}
		if difference *= before * after / (before + after); difference > contrast {
			cut, contrast = at, difference
		}
	}
	return cut, contrast
}

// windows returns the runs of periods that are worth a layout of their own: all of them first, then ever shorter ones.
func (p *problem) windows() []span {
	type candidate struct {
		span
		cut      int
		contrast float64
	}
	var windows []span
	var open []candidate
	add := func(window span) {
		windows = append(windows, window)
		if cut, contrast := p.bestCut(window); contrast > 0 {
			open = append(open, candidate{window, cut, contrast})
		}
	}
	for add(p.all); len(open) > 0 && len(windows) < mostWindows; {
		slices.SortStableFunc(open, func(a, b candidate) int { return cmp.Compare(b.contrast, a.contrast) })
		next := open[0]
		open = open[1:]
		add(span{next.first, next.cut - 1})
		add(span{next.cut, next.last})
	}
	return windows
}
