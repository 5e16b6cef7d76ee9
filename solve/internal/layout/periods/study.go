package periods

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/layout/problem"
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

// study is the problem with its flows as each end sees them. Ends are the departments, then the doors.
type study struct {
	*problem.Problem
	all   span
	count int      // of departments
	links [][]link // by end; a flow from an end to itself is listed once
	homes []*stand // today's stand of each department, where leaving it costs
}

func newStudy(compiled *problem.Problem) *study {
	p := &study{Problem: compiled, all: span{1, compiled.Periods}, count: len(compiled.Departments)}
	for d := range p.Departments {
		p.homes = append(p.homes, p.Departments[d].Today)
	}
	p.links = make([][]link, p.count+len(p.Doors))
	sums := map[[2]int][]float64{}
	for _, f := range p.Transports {
		from, to := f.From, f.To
		upTo := sums[[2]int{from, to}]
		if upTo == nil {
			upTo = make([]float64, p.all.last+1)
			sums[[2]int{from, to}], p.links[from] = upTo, append(p.links[from], link{to, problem.Output, upTo})
			if from != to {
				p.links[to] = append(p.links[to], link{from, problem.Input, upTo})
			}
		}
		sum := 0.0
		for period := 1; period <= p.all.last; period++ {
			sum += f.Amount.In(period) * f.Cost
			upTo[period] += sum
		}
	}
	return p
}

// bestCut returns the first period of the second part, where the flows of a span differ most before and after, and
// a measure of that difference.
func (p *study) bestCut(during span) (cut int, contrast float64) {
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
func (p *study) windows() []span {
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
