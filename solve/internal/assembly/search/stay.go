package search

import "slices"

// stay is where and when an order is built. It never changes, so plans and workers share it.
type stay struct {
	kind   *kind
	starts []int // of each step, then the period after it leaves; holding draws the last step out
	finish int   // the period after the end
	legs   []leg // unit by unit, each in order of time
	way    mask  // the cells that its way out sweeps when it leaves; nil until that is known
	// provisional marks a stay that only keeps a begun order's place free while a first plan is made.
	provisional bool
}

// leg is a unit that stands still.
type leg struct {
	pose     *pose
	x, y     int
	from, to int
	found    bool // see [model.Order.Place]
}

func (o *order) newStay(start int, legs ...leg) *stay {
	return &stay{kind: o.kind, starts: o.timing(nil, start), finish: start + o.Length, legs: legs}
}

func (s *stay) start() int { return s.starts[0] }

func (s *stay) end() int { return s.finish - 1 }

// leaves returns the last period on the floor.
func (s *stay) leaves() int { return s.starts[len(s.starts)-1] - 1 }

// span returns the periods of a timing in which the unit stands. Only the product itself is held.
func (u *unit) span(starts []int, finish int) (from, to int) {
	if u.body() {
		return starts[u.first], starts[u.last+1]
	}
	return starts[u.first], min(finish, starts[u.last+1])
}

// lastBody returns the index of the product's last leg, or -1 if it needs no floor.
func (s *stay) lastBody() int {
	last := -1
	for last+1 < len(s.legs) && s.legs[last+1].pose.unit.body() {
		last++
	}
	return last
}

func (s *stay) lacksWay() bool {
	return s.way == nil && len(s.legs) > 0 && len(s.legs[s.lastBody()].pose.exits) > 0
}

// moves counts the moves that no exclusive zone asks for.
func (s *stay) moves() int {
	count := len(s.legs) - len(s.kind.units)
	if s.isBare() {
		count = len(s.legs) - s.kind.bodies
	}
	for i := 1; i < len(s.legs); i++ {
		if u := s.legs[i].pose.unit; u.mayStay && s.legs[i-1].pose.unit != u && !s.legs[i].standsAs(&s.legs[i-1]) {
			count++
		}
	}
	return count
}

// sameAs reports whether two stays differ at most in how long they are held.
func (s *stay) sameAs(other *stay) bool {
	return s == other || s != nil && other != nil && s.finish == other.finish && s.samePlaces(other) &&
		slices.Equal(s.starts[:len(s.starts)-1], other.starts[:len(s.starts)-1]) &&
		slices.EqualFunc(s.legs, other.legs, func(a, b leg) bool { return a.from == b.from })
}

func (s *stay) samePlaces(other *stay) bool {
	return slices.EqualFunc(s.legs, other.legs, func(a, b leg) bool { return a.pose == b.pose && a.x == b.x && a.y == b.y })
}

// heldTo returns the stay with another period in which it leaves, though not before its end.
func (s *stay) heldTo(period int) *stay {
	if period = max(period, s.end()); period == s.leaves() {
		return s
	}
	held := &stay{kind: s.kind, starts: slices.Clone(s.starts), finish: s.finish, legs: slices.Clone(s.legs)}
	held.starts[len(s.starts)-1], held.legs[s.lastBody()].to = period+1, period+1
	return held
}

// delayed returns the stay on the same spots, some periods later.
func (s *stay) delayed(periods int) *stay {
	if periods == 0 {
		return s
	}
	later := &stay{kind: s.kind, starts: slices.Clone(s.starts), finish: s.finish + periods, legs: slices.Clone(s.legs)}
	for step := range later.starts {
		later.starts[step] += periods
	}
	for i := range later.legs {
		later.legs[i].from, later.legs[i].to = later.legs[i].from+periods, later.legs[i].to+periods
	}
	return later
}

// eachChange calls visit for the periods in which a stay needs a slab to begin.
func (s *stay) eachChange(visit func(period int)) {
	if len(s.legs) == 0 {
		return
	}
	for _, period := range s.starts {
		visit(period)
	}
	for i := range s.legs {
		if s.legs[i].from > s.start() {
			visit(s.legs[i].from)
		}
	}
	if s.finish <= s.leaves() && len(s.kind.units) > s.kind.bodies {
		visit(s.finish)
	}
	if s.way != nil {
		visit(s.leaves())
	}
}

func (l *leg) bounds() rect { return rect{l.x, l.y, l.x + l.pose.width, l.y + l.pose.height} }

// standsAs reports whether two legs show the same areas in the same places.
func (l *leg) standsAs(other *leg) bool {
	for i, at := range l.pose.places {
		if l.pose.unit.areas[0] != other.pose.unit.areas[0] {
			return false
		}
		if at.X, at.Y = at.X+l.x-other.x, at.Y+l.y-other.y; at != other.pose.places[i] {
			return false
		}
	}
	return true
}

// during returns the periods of a step in which the leg stands.
func (l *leg) during(step int, starts []int) (from, to int) {
	return max(l.from, starts[step]), min(l.to, starts[step+1])
}

// fills reports whether the leg fills any cell in a timing.
func (l *leg) fills(starts []int) bool {
	for step := range l.pose.steps {
		if from, to := l.during(step, starts); l.pose.steps[step].cells > 0 && from < to {
			return true
		}
	}
	return false
}
