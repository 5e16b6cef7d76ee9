package groups

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/solve/internal/anneal"
)

// regroup moves members between groups. It passes over a few moves that have no hope of costing less than slack.
func (w *walker) regroup(rng *rand.Rand, slack float64) {
	member := rng.IntN(len(w.Groups))
	from, to := w.groupOf[member], w.targetGroup(rng, member)
	switch kind := rng.IntN(20); {
	case kind == 0 || from == to && len(w.Order) == 1:
		w.splitGroup(rng, member)
	case from == to:
		w.rearrange(rng)
	case kind == 1:
		for len(w.Groups[from].Members) > 0 {
			w.transfer(w.Groups[from].Members[0], to)
		}
	default:
		partners := w.partners(rng, to)
		for try := 0; try < len(w.Groups)/membersPerTry && (w.groupOf[member] == to || w.leastChange(member, to, partners) > slack); try++ {
			member = rng.IntN(len(w.Groups))
			to = w.targetGroup(rng, member)
			partners = w.partners(rng, to)
		}
		from = w.groupOf[member]
		for _, partner := range partners {
			w.transfer(partner, from)
		}
		w.transfer(member, to)
	}
}

// partners draws the members of a group to take in exchange for one: none, one, or two, which is how sizes match on a
// full floor.
func (w *walker) partners(rng *rand.Rand, id int) []int {
	members := w.Groups[id].Members
	w.drawn = [2]int{anneal.Pick(rng, members), anneal.Pick(rng, members)}
	switch kind := rng.IntN(9); {
	case kind < 3:
		return nil
	case kind < 7 || w.drawn[0] == w.drawn[1]:
		return w.drawn[:1]
	}
	return w.drawn[:]
}

// leastChange guesses the best that an exchange can do: its change if no group moved, less what the area that
// changes sides may gain.
func (w *walker) leastChange(member, to int, partners []int) float64 {
	from, area := w.groupOf[member], w.study.members[member].Area
	shift := func(member, from, to int) (change float64) {
		for _, l := range w.links[member] {
			there := w.settled[w.groupOf[l.To]]
			change += l.Weight * (w.study.Distance(w.settled[to], there) - w.study.Distance(w.settled[from], there))
		}
		w.groupOf[member] = to
		return change
	}
	change := shift(member, from, to)
	for _, partner := range partners {
		change, area = change+shift(partner, to, from), area-w.study.members[partner].Area
	}
	for _, partner := range partners {
		w.groupOf[partner] = to
	}
	w.groupOf[member] = from
	return change - areaGain*math.Abs(area)*w.cost/w.area - w.price*min(w.excess, math.Abs(area))
}

func (w *walker) targetGroup(rng *rand.Rand, member int) int {
	if links := w.links[member]; len(links) > 0 && rng.Float64() < linkedShare {
		if id := w.groupOf[anneal.Pick(rng, links).To]; id < len(w.Groups) && id != w.groupOf[member] {
			return id
		}
	}
	return anneal.Pick(rng, w.Order)
}

// splitGroup founds a group with the member and, by chance, some of its fellows.
func (w *walker) splitGroup(rng *rand.Rand, member int) {
	from := w.groupOf[member]
	if len(w.Groups[from].Members) == 1 {
		return
	}
	fresh := slices.IndexFunc(w.Groups, func(g Group) bool { return len(g.Members) == 0 })
	w.transfer(member, fresh)
	for range rng.IntN(len(w.Groups[from].Members)) {
		w.transfer(anneal.Pick(rng, w.Groups[from].Members), fresh)
	}
	w.insert(rng, fresh, slices.Index(w.Order, from))
}

// transfer assigns a member and notes how to undo it.
func (w *walker) transfer(member, to int) {
	w.transfers = append(w.transfers, transfer{member, w.groupOf[member]})
	w.assign(member, to)
}

// dropEmptyGroups takes groups that lost their last member out of their columns.
func (w *walker) dropEmptyGroups() {
	for _, t := range w.transfers {
		if len(w.Groups[t.from].Members) > 0 {
			continue
		}
		if position := slices.Index(w.Order, t.from); position >= 0 {
			w.remove(position)
		}
	}
}

// rearrange moves groups or columns, or changes how spare floor is used.
func (w *walker) rearrange(rng *rand.Rand) {
	a, b := rng.IntN(len(w.Order)), rng.IntN(len(w.Order))
	switch kind := rng.IntN(16); {
	case kind < 4:
		w.Order[a], w.Order[b] = w.Order[b], w.Order[a]
	case kind < 8 && len(w.Order) > 1:
		id := w.Order[a]
		w.remove(a)
		w.insert(rng, id, rng.IntN(len(w.Order)))
	case kind < 10:
		w.reverseColumns(min(a, b), max(a, b))
	case kind < 12 && w.study.stacks:
		w.recut(a)
	default:
		w.adjust(rng, a)
	}
}

// columnAt returns the column that holds a position of the order, and where that column starts.
func (w *walker) columnAt(position int) (column, start int) {
	for start+w.Columns[column].Size <= position {
		start += w.Columns[column].Size
		column++
	}
	return column, start
}

func (w *walker) remove(position int) {
	column, _ := w.columnAt(position)
	w.Order = slices.Delete(w.Order, position, position+1)
	if w.Columns[column].Size--; w.Columns[column].Size == 0 {
		w.Columns = slices.Delete(w.Columns, column, column+1)
	}
}

// insert puts a group beside the one at a position: into its column, or into a new column next to that.
func (w *walker) insert(rng *rand.Rand, id, position int) {
	column, start := w.columnAt(position)
	after := rng.IntN(2)
	if w.study.stacks && rng.IntN(4) > 0 {
		w.Order = slices.Insert(w.Order, position+after, id)
		w.Columns[column].Size++
		return
	}
	w.Order = slices.Insert(w.Order, start+after*w.Columns[column].Size, id)
	w.Columns = slices.Insert(w.Columns, column+after, Column{Size: 1, Room: w.Columns[column].Room})
}

// reverseColumns mirrors the run of columns that holds two positions; a single column is turned upside down.
func (w *walker) reverseColumns(from, to int) {
	first, start := w.columnAt(from)
	last, end := w.columnAt(to)
	slices.Reverse(w.Order[start : end+w.Columns[last].Size])
	if first == last {
		return
	}
	slices.Reverse(w.Columns[first : last+1])
	for _, column := range w.Columns[first : last+1] {
		slices.Reverse(w.Order[start : start+column.Size])
		start += column.Size
	}
}

// recut starts a new column at a position, or joins the column that starts there to the one before.
func (w *walker) recut(position int) {
	switch column, start := w.columnAt(position); {
	case position > start:
		w.Columns = slices.Insert(w.Columns, column, Column{Size: position - start, Room: w.Columns[column].Room})
		w.Columns[column+1].Size -= position - start
	case column > 0:
		w.Columns[column-1].Size += w.Columns[column].Size
		w.Columns = slices.Delete(w.Columns, column, column+1)
	default:
		w.Across = !w.Across
	}
}

// adjust changes one of the continuous choices, by a step of any scale, or the room of a column.
func (w *walker) adjust(rng *rand.Rand, position int) {
	index, _ := w.columnAt(position)
	column, step := &w.Columns[index], rng.NormFloat64()*math.Exp(-5*rng.Float64())
	switch kind := rng.IntN(8); {
	case kind == 0:
		column.Stretch = 0
	case kind < 3:
		column.Stretch = max(0, (1+column.Stretch)*math.Exp(step/2)-1)
	case kind < 5:
		column.Shift = max(-1, min(1, column.Shift+2*step))
	case kind < 7 && len(w.study.rooms) > 1:
		column.Room = rng.IntN(len(w.study.rooms))
	default:
		w.Slide = max(-1, min(1, w.Slide+2*step))
	}
}
