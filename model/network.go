package model

import (
	"cmp"
	"container/heap"
	"math"
	"slices"
)

// network measures along the aisles. Travel runs on each aisle's centre line, along its longer side, and changes
// aisle through the centre of their intersection. Outputs can only be left and inputs only be entered, so no way
// cuts through a department, except that to a door through its dock.
type network struct {
	aisles          []Rect
	links           [][]node // the nodes that each one leads to
	points          []Point
	stops           [][]node // on each aisle's centre line
	inputs, outputs map[string]node
	trees           map[string][]arrival
}

// node indexes the points of a network.
type node int

func (c *periodCheck) network() *network {
	aisles, width := c.period.Aisles, c.study.AisleWidth
	n := &network{
		aisles: aisles, stops: make([][]node, len(aisles)),
		inputs: map[string]node{}, outputs: map[string]node{}, trees: map[string][]arrival{},
	}
	for i, aisle := range aisles {
		for j, other := range aisles[:i] {
			if aisle.joins(other, width) {
				junction := n.add(aisle.intersection(other).Centre())
				n.linkBothWays(junction, n.foot(i, junction))
				n.linkBothWays(junction, n.foot(j, junction))
			}
		}
	}
	for _, door := range c.floor.Doors {
		n.connect(door.Name, c.sites[door.Name], Rect.touches)
	}
	for _, index := range c.placed {
		name := c.study.Departments[index].Name
		n.connect(name, c.sites[name], c.study.adjoins)
	}
	for _, door := range c.floor.Doors {
		if dock := c.dock(door.Name); dock != "" && !slices.ContainsFunc(aisles, c.sites[door.Name].rect.touches) {
			for _, port := range []node{n.inputs[dock], n.outputs[dock]} {
				n.link(n.outputs[door.Name], port)
				n.link(port, n.inputs[door.Name])
			}
		}
	}
	for _, stops := range n.stops {
		slices.SortFunc(stops, func(a, b node) int {
			return cmp.Compare(n.points[a].X+n.points[a].Y, n.points[b].X+n.points[b].Y)
		})
		for i := 1; i < len(stops); i++ {
			n.linkBothWays(stops[i-1], stops[i])
		}
	}
	return n
}

// connect links a centre to the aisles that serve its site, and a port of its own to those that it lies on.
func (n *network) connect(name string, at *site, serves func(r, aisle Rect) bool) {
	reaches := func(p port, aisle Rect) bool {
		return p.own && serves(p.rect(), aisle) || !p.own && serves(at.rect, aisle)
	}
	input, output := n.add(at.input.Point), n.add(at.output.Point)
	n.inputs[name], n.outputs[name] = input, output
	for i, aisle := range n.aisles {
		if reaches(at.input, aisle) {
			n.link(n.foot(i, input), input)
		}
		if reaches(at.output, aisle) {
			n.link(output, n.foot(i, output))
		}
	}
}

func (n *network) add(at Point) node {
	n.points, n.links = append(n.points, at), append(n.links, nil)
	return node(len(n.points) - 1)
}

// foot returns the stop on an aisle's centre line that is nearest to a node.
func (n *network) foot(aisle int, from node) node {
	r := n.aisles[aisle]
	at := r.Centre()
	if r.W >= r.H {
		at.X = min(max(n.points[from].X, r.X), r.Right())
	} else {
		at.Y = min(max(n.points[from].Y, r.Y), r.Bottom())
	}
	for _, stop := range n.stops[aisle] {
		if n.points[stop] == at {
			return stop
		}
	}
	stop := n.add(at)
	n.stops[aisle] = append(n.stops[aisle], stop)
	return stop
}

func (n *network) link(from, to node) { n.links[from] = append(n.links[from], to) }

func (n *network) linkBothWays(a, b node) {
	n.link(a, b)
	n.link(b, a)
}

// arrival is the shortest known way to a node.
type arrival struct {
	at, via  node
	distance float64
}

// frontier is a heap of arrivals, the nearest first.
type frontier []arrival

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return f[i].distance < f[j].distance }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(next any)     { *f = append(*f, next.(arrival)) }

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}

// tree is Dijkstra's search from an output. It works on slices, because a graph library's maps made the check of
// a large layout too slow to stop a solver promptly.
func (n *network) tree(from string) []arrival {
	if known := n.trees[from]; known != nil {
		return known
	}
	best, source := slices.Repeat([]arrival{{distance: math.Inf(1)}}, len(n.points)), n.outputs[from]
	best[source] = arrival{at: source, via: source}
	for open := (&frontier{best[source]}); open.Len() > 0; {
		nearest := heap.Pop(open).(arrival)
		for _, next := range n.links[nearest.at] {
			if distance := nearest.distance + Rectilinear.between(n.points[nearest.at], n.points[next]); distance < best[next].distance {
				best[next] = arrival{next, nearest.at, distance}
				heap.Push(open, best[next])
			}
		}
	}
	n.trees[from] = best
	return best
}

// distance is infinite where the aisles do not lead from one to the other.
func (n *network) distance(from, to string) float64 { return n.tree(from)[n.inputs[to]].distance }

func (n *network) way(from, to string) []Point {
	if math.IsInf(n.distance(from, to), 1) {
		return nil
	}
	way := []Point{n.points[n.inputs[to]]}
	for step := n.tree(from)[n.inputs[to]]; step.via != step.at; step = n.tree(from)[step.via] {
		way = append(way, n.points[step.via])
	}
	slices.Reverse(way)
	return slices.Compact(way)
}
