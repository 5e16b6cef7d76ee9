package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// timetable is a start for each task, with its cost.
type timetable struct {
	starts []int
	value  float64
}

func (t *timetable) keep(starts []int, value float64) bool {
	if value >= t.value {
		return false
	}
	t.starts, t.value = append(t.starts[:0], starts...), value
	return true
}

// breeder improves timetables with a genetic algorithm. When its population has stopped gaining, it starts again
// with a larger one, so that it is quick at first and thorough later.
type breeder struct {
	*justifier
	members     []timetable
	size        int
	stale       int // steps since the population's best was bettered
	record      float64
	child, best timetable
	early       bool // being early costs, so a shift to an earlier start must begin with a backward pass
}

func newBreeder(n *network, random *rand.Rand) *breeder {
	return &breeder{justifier: newJustifier(n, random), size: firstPopulation, record: math.Inf(1),
		best: timetable{value: math.Inf(1)}, early: n.Uses(problem.Earliness)}
}

// adopt takes wished starts into the population.
func (b *breeder) adopt(starts []int) {
	copy(b.starts, starts)
	b.justify(true)
	b.admit()
}

// rejudge works the timetables out anew, after the network has changed.
func (b *breeder) rejudge() {
	members := append(b.members, b.best)
	b.members, b.best, b.record = nil, timetable{value: math.Inf(1)}, math.Inf(1)
	for _, member := range slices.Backward(members) {
		if member.starts != nil {
			b.adopt(member.starts)
		}
	}
}

func (b *breeder) step() {
	count := len(b.tasks)
	if b.stale++; b.stale > b.size*count {
		b.members, b.size, b.stale, b.record = nil, b.size*populationGrowth, 0, math.Inf(1)
	}
	x, y := b.random.IntN(count), b.random.IntN(count)
	b.shuffled[x], b.shuffled[y] = b.shuffled[y], b.shuffled[x]
	if len(b.members) < b.size && b.stale < 4*b.size || len(b.members) == 0 {
		b.invent()
		b.justify(true)
		b.admit()
		return
	}
	parent := &b.members[b.random.IntN(len(b.members))]
	copy(b.starts, parent.starts)
	crossed, forwards := b.random.Float64() < crossShare, true
	if crossed {
		b.cross(&b.members[b.random.IntN(len(b.members))])
	}
	for again := !crossed || b.random.Float64() < mutateShare; again; again = b.random.Float64() < moreShifts {
		forwards = b.mutate() || !b.early
	}
	b.justify(forwards)
	b.admit()
}

// invent wishes each task to a random start between its first one and the last that the best timetable leaves it.
func (b *breeder) invent() {
	end := 0
	for i, start := range b.best.starts {
		end = max(end, start+b.tasks[i].length)
	}
	for i := range b.tasks {
		t := &b.tasks[i]
		b.starts[i] = max(t.first, t.low, min(t.high, t.last, end-t.length))
	}
	for i := range b.tasks {
		b.pull(i, b.starts[i])
	}
	spread := b.random.Float64()
	for i := range b.tasks {
		b.starts[i] -= int(spread * b.random.Float64() * float64(max(0, b.starts[i]-b.tasks[i].first)+b.tasks[i].length))
	}
}

// cross takes over from another timetable the starts that it has in a random stretch of time.
func (b *breeder) cross(other *timetable) {
	from, to := other.starts[b.random.IntN(len(b.starts))], other.starts[b.random.IntN(len(b.starts))]
	from, to = min(from, to), max(from, to)
	for i, start := range other.starts {
		if from <= start && start <= to {
			b.starts[i] = start
		}
	}
}

// mutate shifts one task, and reports whether that was to a later start.
func (b *breeder) mutate() bool {
	i, reach := b.random.IntN(len(b.tasks)), b.random.Float64()
	by := 1 + int(reach*reach*shiftLengths*b.meanLength*b.random.ExpFloat64())
	b.firm[i] = b.early && b.random.IntN(2) == 0
	if b.random.IntN(2) == 0 {
		b.push(i, b.starts[i]+by)
		return true
	}
	b.pull(i, max(b.starts[i]-by, b.tasks[i].first-b.tasks[i].length))
	return false
}

// justify makes three passes, to and fro, and keeps the best as the child.
func (b *breeder) justify(forwards bool) {
	b.child.value = math.Inf(1)
	for pass := range 3 {
		var value float64
		if forwards == (pass%2 == 0) {
			value = b.forwards()
		} else {
			value = b.backwards()
		}
		if value <= b.child.value {
			b.child.starts, b.child.value = append(b.child.starts[:0], b.starts...), value
		}
	}
}

// admit lets the child replace the member that is most like it, if there is one very like it, or else the worst.
func (b *breeder) admit() {
	child := &b.child
	if child.value > math.MaxFloat64/2 {
		return
	}
	if b.best.keep(child.starts, child.value); child.value < b.record-tolerance {
		b.record, b.stale = child.value, 0
	}
	worst := 0
	for i := range b.members {
		if b.members[i].value > b.members[worst].value {
			worst = i
		}
	}
	full := len(b.members) >= b.size
	if full && child.value > b.members[worst].value {
		return
	}
	rival, nearest := -1, int(likeness*b.meanLength*float64(len(b.tasks)))+1
	for i := range b.members {
		if distance := child.distance(&b.members[i], nearest); distance < nearest {
			rival, nearest = i, distance
		}
	}
	switch {
	case rival < 0 && !full:
		b.members = append(b.members, timetable{slices.Clone(child.starts), child.value})
	case rival < 0:
		b.members[worst], *child = *child, b.members[worst]
	case child.value <= b.members[rival].value:
		b.members[rival], *child = *child, b.members[rival]
	}
}

// distance sums by how much the starts differ, up to a limit.
func (t *timetable) distance(other *timetable, limit int) (sum int) {
	for i, start := range t.starts {
		if sum += max(start-other.starts[i], other.starts[i]-start); sum >= limit {
			break
		}
	}
	return sum
}
