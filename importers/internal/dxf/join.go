package dxf

import (
	"cmp"
	"math"
	"slices"
)

// joinLines joins open paths whose ends meet, so that four lines around a column enclose it.
func joinLines(figures []figure) []figure {
	var open []path
	var joined []figure
	for _, f := range figures {
		if f[0].closed {
			joined = append(joined, f)
		} else {
			open = append(open, f[0])
		}
	}
	size := boundsOf(nearby(figures))
	snap := max(size.width(), size.height(), 1e-6) * 1e-5
	type joint struct {
		x, y  int64
		owner *insertion
	}
	var owner *insertion // lines of different blocks stay apart
	key := func(p point) joint { return joint{int64(math.Round(p.x / snap)), int64(math.Round(p.y / snap)), owner} }
	ends, used := map[joint][]int{}, make([]bool, len(open))
	for i, line := range open {
		owner = line.owner
		for _, end := range []point{line.points[0], line.points[len(line.points)-1]} {
			ends[key(end)] = append(ends[key(end)], i)
		}
	}
	for i, line := range open {
		if used[i] {
			continue
		}
		used[i], owner = true, line.owner
		for range 2 { // from each of its ends
			for end := key(line.points[len(line.points)-1]); end != key(line.points[0]) && len(ends[end]) > 0; {
				next := ends[end][0]
				if ends[end] = ends[end][1:]; used[next] {
					continue
				}
				if used[next] = true; key(open[next].points[0]) != end {
					slices.Reverse(open[next].points)
				}
				line.points = append(line.points, open[next].points[1:]...)
				end = key(line.points[len(line.points)-1])
			}
			slices.Reverse(line.points)
		}
		line.closed = len(line.points) > 3 && key(line.points[0]) == key(line.points[len(line.points)-1])
		joined = append(joined, figure{line})
	}
	return joined
}

// clusters groups the figures that belong to one block, or whose bounds come within reach of one another.
func clusters(figures []figure, reach float64) [][]figure {
	boxes, order, sets := make([]bounds, len(figures)), make([]int, len(figures)), newSets(len(figures))
	first := map[*insertion]int32{}
	for i, f := range figures {
		boxes[i], order[i] = f.bounds().grown(reach/2), i
		if other, seen := first[f[0].owner]; seen {
			sets.unite(other, int32(i))
		} else if f[0].owner != nil {
			first[f[0].owner] = int32(i)
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(boxes[a].low.x, boxes[b].low.x) })
	const mostTried = 2000 // keeps a dense drawing from taking quadratic time
	for k, i := range order {
		for _, other := range order[k+1 : min(len(order), k+mostTried)] {
			if boxes[other].low.x > boxes[i].high.x {
				break
			} else if boxes[i].meets(boxes[other]) {
				sets.unite(int32(i), int32(other))
			}
		}
	}
	var groups [][]figure
	index := map[int32]int{}
	for i, f := range figures {
		root := sets.find(int32(i))
		if _, seen := index[root]; !seen {
			index[root], groups = len(groups), append(groups, nil)
		}
		groups[index[root]] = append(groups[index[root]], f)
	}
	return groups
}

// sets is a union-find structure: each member's parent.
type sets []int32

func newSets(count int) sets {
	s := make(sets, count)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

func (s sets) find(i int32) int32 {
	for ; s[i] != i; i = s[i] {
		s[i] = s[s[i]]
	}
	return i
}

// unite keeps the root of the first.
func (s sets) unite(a, b int32) { s[s.find(b)] = s.find(a) }
