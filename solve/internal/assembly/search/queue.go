package search

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// queue returns the orders in the order in which a first plan admits them, each after those that it waits for.
// Orders that are held for each other form one group; any other is a group by itself.
func (e *energy) queue(orders []*order) (groups [][]*order) {
	return e.queueBy(orders, e.urgencies())
}

func (e *energy) queueBy(orders []*order, urgency []float64) (groups [][]*order) {
	queue := slices.Clone(orders)
	if !e.sequenced {
		slices.SortStableFunc(queue, func(a, b *order) int {
			if e.Goal != model.Output && a.LastEnd != b.LastEnd {
				return cmp.Compare(a.LastEnd, b.LastEnd)
			}
			return cmp.Compare(urgency[a.index], urgency[b.index])
		})
	}
	if e.linked {
		return e.grouped(queue)
	}
	// What has begun cannot give way, so it goes first.
	slices.SortStableFunc(queue, func(a, b *order) int { return min(1, b.Begun) - min(1, a.Begun) })
	return slices.Collect(slices.Chunk(queue, 1))
}

// urgencies ranks the orders, the most urgent lowest. An order is as urgent as those that wait for it need it to be.
func (e *energy) urgencies() []float64 {
	urgency := make([]float64, len(e.orders))
	for _, o := range e.orders {
		switch {
		case e.Goal == model.Makespan && (e.linked || len(e.Resources) > 0):
			urgency[o.index] = -float64(o.Length)
		case e.Goal == model.Makespan:
			urgency[o.index] = -float64(o.volume)
		case e.Goal == model.Compact || e.Goal == model.Output:
			urgency[o.index] = float64(max(o.volume, o.Length*(1-min(1, o.kind.bodies)))) / (o.Weight + tolerance)
		default:
			urgency[o.index] = float64(o.Due - o.Length)
		}
	}
	for _, o := range slices.Backward(e.Sorted) {
		for _, link := range o.After {
			urgency[o.Index] = min(urgency[o.Index], urgency[link.To.Index]-float64(link.Lag()))
		}
	}
	return urgency
}

func (e *energy) grouped(queue []*order) (groups [][]*order) {
	family, queued := e.families(), make([]bool, len(e.orders))
	members, standing := map[int][]*order{}, map[int]bool{}
	for _, o := range queue {
		queued[o.index] = true
	}
	var sorted []*order
	var add func(o *order)
	add = func(o *order) {
		if queued[o.index] {
			queued[o.index] = false
			for _, link := range o.Before {
				add(e.orders[link.From.Index])
			}
			sorted, members[family[o.index]] = append(sorted, o), append(members[family[o.index]], o)
		}
	}
	// What stands on the floor and waits cannot give way, so its family goes first.
	for _, o := range e.orders {
		standing[family[o.index]] = standing[family[o.index]] || o.Begun > 0 && o.Pin == nil || o.Pin != nil && o.Hold
	}
	for _, first := range [...]bool{true, false} {
		for _, o := range queue {
			if standing[family[o.index]] == first || e.sequenced {
				add(o)
			}
		}
	}
	if e.sequenced && len(members) < len(sorted) {
		return [][]*order{sorted}
	}
	for _, o := range sorted {
		if group := members[family[o.index]]; group[0] == o {
			groups = append(groups, group)
		}
	}
	return groups
}

// families numbers the orders. All that are linked, however remotely, to one that is held for another share a number.
func (e *energy) families() []int {
	family := slices.Repeat([]int{-1}, len(e.orders))
	var join func(index, number int)
	join = func(index, number int) {
		if family[index] >= 0 {
			return
		}
		family[index] = number
		for _, link := range slices.Concat(e.orders[index].Before, e.orders[index].After) {
			join(link.From.Index, number)
			join(link.To.Index, number)
		}
	}
	for _, o := range e.orders {
		if o.fetches {
			join(o.index, o.index)
		}
	}
	for i := range family {
		if family[i] < 0 {
			family[i] = i
		}
	}
	return family
}
