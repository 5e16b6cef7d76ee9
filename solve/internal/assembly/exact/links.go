package exact

import (
	"math"

	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// unreached is the clock of a link whose order has not ended and whose step has not begun. After the one, a clock counts
// down the periods that the step must still wait; after the other, it counts up, from below 0, those in which the order
// may still end. At 0 the link is met.
const unreached = math.MinInt32

// link is a link whose step is not pinned. From is -1 for a pinned order.
type link struct {
	problem.Link
	from, to int // classes
}

// linksOf leaves out the links to pinned orders, which the deadlines cover.
func linksOf(study *classes.Study) (links []link) {
	for _, c := range study.Classes {
		for _, l := range c.Sample.Before {
			from := -1
			if l.From.Pin == nil {
				from = study.ClassOf(l.From).Number
			}
			links = append(links, link{l, from, c.Number})
		}
	}
	return links
}

func (l link) firstClock(period int) int {
	if l.from < 0 {
		return max(0, l.From.Pin.End+1+l.Gap-period)
	}
	return unreached
}

// overdue reports whether a step has begun that counts on an order which has not ended.
func overdue(clock int) bool { return clock < 0 && clock != unreached }

// mustWait reports whether a link surely keeps an order from starting in this period.
func (p *period) mustWait(class int) bool {
	for i, l := range p.links {
		if clock := p.now.clocks[i]; l.to == class && l.Step == 0 && (clock > 0 || clock == unreached && l.Gap >= 0) {
			return true
		}
	}
	return false
}

// keepLinks winds the clocks on to the next period, and reports whether every link can still be met.
func (p *period) keepLinks() bool {
	p.next.clocks = p.next.clocks[:0]
	for i, l := range p.links {
		clock, ends, begins := p.now.clocks[i], false, false
		for j, o := range p.now.stands {
			ends, begins = ends || o.class == l.from && p.leaves(j), begins || o.class == l.to && o.step == l.Step
		}
		if clock == unreached && ends {
			clock = max(0, l.Gap+1)
		} else if clock == unreached && begins {
			clock = min(-1, l.Gap)
		}
		switch {
		case clock > 0 && begins, clock == -1 && !ends:
			return false
		case clock > 0:
			clock--
		case ends:
			clock = 0
		case overdue(clock):
			clock++
		}
		p.next.clocks = append(p.next.clocks, clock)
	}
	return true
}

// resourcesSuffice reports whether there is enough for all orders that work in this period.
func (p *period) resourcesSuffice() bool {
	for _, r := range p.Resources {
		used := 0.0
		for _, o := range p.now.stands {
			for _, need := range p.Classes[o.class].Kind.Needs {
				if need.Resource == r && need.Step == o.step && !o.idle {
					used += need.Amount
				}
			}
		}
		if used > r.Left(p.now.period)+problem.Slack {
			return false
		}
	}
	return true
}
