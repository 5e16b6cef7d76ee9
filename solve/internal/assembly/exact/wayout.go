package exact

import (
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// waysOut reports whether every order that ends in this period can leave.
func (p *period) waysOut() bool {
	for i := range p.now.stands {
		if o := &p.now.stands[i]; p.leaves(i) && !p.canLeave(p.layersOf(o)[0].Poses[o.poses[0]], i, nil) {
			return false
		}
	}
	for _, pin := range p.exits.Pins {
		if pin.Order.Pin.End == p.now.period && !p.canLeave(pin.Pose, -1, pin.Order) {
			return false
		}
	}
	return true
}

// canLeave tests the way out of a stand or, if owner is -1, of a pin.
func (p *period) canLeave(body poses.Pose, owner int, pin *problem.Order) bool {
	p.exits.Reset(p.now.period, pin)
	for i := range p.now.stands {
		o := &p.now.stands[i]
		for a, l := range p.layersOf(o) {
			if other := l.Poses[o.poses[a]]; i != owner {
				p.exits.Shut(other.Form.Fill[o.step], other.At)
			}
		}
	}
	out, tried := p.exits.SlidesOut(body)
	p.budget.spent += tried / 4
	return out
}
