package search

import (
	"math"
	"math/rand/v2"

	"github.com/hallplan/hallplan/model"
)

// justifier turns wished starts into a timetable that keeps the links and the resources. A pass takes the tasks in
// the order of their wishes, and moves each as far towards its best start as the others before it leave room:
// forwards to the left, backwards to the right.
type justifier struct {
	*network
	random   *rand.Rand
	ledger   ledger
	starts   []int
	firm     []bool // by task: the first pass keeps it at its wish, though it would cost less elsewhere
	done     []bool
	shuffled []int // breaks ties
	list     []int
	counts   []int
	end      int // of the last task
	broken   bool
}

func newJustifier(n *network, random *rand.Rand) *justifier {
	count := len(n.tasks)
	return &justifier{network: n, random: random, starts: make([]int, count), firm: make([]bool, count), done: make([]bool, count),
		shuffled: random.Perm(count), list: make([]int, count), counts: make([]int, 4*count+1)}
}

// begin empties the ledger, and lists the tasks by their starts or their ends.
func (j *justifier) begin(byEnd int) {
	j.ledger = ledger{j.base.guards, j.base.steady, append(j.ledger.left[:0], j.base.left...), j.base.periods}
	clear(j.done)
	low, high := never, -never
	j.end, j.broken = 0, false
	for i, start := range j.starts {
		key := start + byEnd*j.tasks[i].length
		low, high, j.end = min(low, key), max(high, key), max(j.end, start+j.tasks[i].length-1)
	}
	shift := 0
	for (high-low)>>shift >= len(j.counts)-1 {
		shift++
	}
	counts := j.counts[:(high-low)>>shift+2]
	clear(counts)
	for i, start := range j.starts {
		counts[(start+byEnd*j.tasks[i].length-low)>>shift+1]++
	}
	for key := 1; key < len(counts); key++ {
		counts[key] += counts[key-1]
	}
	for _, i := range j.shuffled {
		key := (j.starts[i] + byEnd*j.tasks[i].length - low) >> shift
		j.list[counts[key]] = i
		counts[key]++
	}
	j.ledger.reach(j.end + 1)
}

func (j *justifier) forwards() float64 {
	j.begin(0)
	for _, i := range j.list {
		if !j.done[i] {
			j.placeEarly(i)
		}
	}
	return j.value()
}

func (j *justifier) placeEarly(i int) {
	t, start := &j.tasks[i], j.starts[i]
	if !j.firm[i] {
		start = min(start, t.low)
	}
	start = max(start, t.first)
	for _, a := range t.before {
		if !j.done[a.other] {
			j.placeEarly(a.other)
		}
		start = max(start, j.starts[a.other]+a.lag)
	}
	if fit := j.ledger.firstFit(t.demands, start); fit < never {
		j.book(i, fit)
	} else {
		j.starts[i], j.done[i], j.broken = start, true, true
	}
}

func (j *justifier) book(i, start int) {
	j.starts[i], j.done[i] = start, true
	for _, d := range j.tasks[i].demands {
		j.ledger.take(d.amounts, start+d.from, start+d.to)
	}
}

func (j *justifier) backwards() float64 {
	j.begin(1)
	for at := len(j.list) - 1; at >= 0; at-- {
		if i := j.list[at]; !j.done[i] {
			j.placeLate(i)
		}
	}
	return j.value()
}

func (j *justifier) placeLate(i int) {
	t, start := &j.tasks[i], j.starts[i]
	if !j.firm[i] {
		start = max(start, min(t.high, t.last, max(t.low, j.end-t.length+1)))
	}
	for _, a := range t.after {
		if !j.done[a.other] {
			j.placeLate(a.other)
		}
		start = min(start, j.starts[a.other]-a.lag)
	}
	if fit := j.ledger.lastFit(t.demands, t.first, start); fit >= t.first {
		j.book(i, fit)
	} else {
		j.starts[i], j.done[i], j.broken = min(start, t.first), true, true
	}
}

// value ends a pass. It returns the timetable's cost, which is infinite if a task found no time.
func (j *justifier) value() float64 {
	if clear(j.firm); j.broken {
		return math.Inf(1)
	}
	sum, last := 0.0, 0
	for i, start := range j.starts {
		t := &j.tasks[i]
		if last = max(last, start+t.length-1); t.EarlyRate > 0 || start > t.high {
			sum += j.Cost(t.Order, start, start+t.length-1)
		}
		if start > t.last {
			sum += j.overrun * j.meanLength * float64(start-t.last)
		}
	}
	if j.Goal == model.Makespan {
		return sum + float64(last)
	}
	return sum
}

// push wishes a task to a start, and takes along those that would then be too early.
func (j *justifier) push(i, start int) {
	j.starts[i] = start
	for _, a := range j.tasks[i].after {
		if j.starts[a.other] < start+a.lag {
			j.push(a.other, start+a.lag)
		}
	}
}

// pull is push for those that would be too late.
func (j *justifier) pull(i, start int) {
	j.starts[i] = start
	for _, a := range j.tasks[i].before {
		if j.starts[a.other] > start-a.lag {
			j.pull(a.other, start-a.lag)
		}
	}
}
