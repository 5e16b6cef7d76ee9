package model

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
)

// network measures along the aisles. Travel runs on each aisle's centre line, along its longer side, and changes
// aisle through the centre of their intersection. Outputs can only be left and inputs only be entered, so no way
// cuts through a department.
type network struct {
	aisles          []Rect
	graph           *simple.WeightedDirectedGraph
	points          []Point
	stops           [][]simple.Node // on each aisle's centre line
	inputs, outputs map[string]simple.Node
	trees           map[string]path.Shortest
}

func (c *periodCheck) network() *network {
	aisles, width := c.period.Aisles, c.study.AisleWidth
	n := &network{
		aisles: aisles, graph: simple.NewWeightedDirectedGraph(0, math.Inf(1)), stops: make([][]simple.Node, len(aisles)),
		inputs: map[string]simple.Node{}, outputs: map[string]simple.Node{}, trees: map[string]path.Shortest{},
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
		n.connect(door.Name, c.sites[door.Name], c.sites[door.Name].rect.touches)
	}
	for _, index := range c.placed {
		name := c.study.Departments[index].Name
		n.connect(name, c.sites[name], func(aisle Rect) bool { return c.sites[name].rect.adjoins(aisle, width) })
	}
	for _, stops := range n.stops {
		slices.SortFunc(stops, func(a, b simple.Node) int {
			return cmp.Compare(n.points[a].X+n.points[a].Y, n.points[b].X+n.points[b].Y)
		})
		for i := 1; i < len(stops); i++ {
			n.linkBothWays(stops[i-1], stops[i])
		}
	}
	return n
}

// connect links a centre to the aisles that serve its site, and a port of its own to those that it lies on.
func (n *network) connect(name string, at *site, serves func(aisle Rect) bool) {
	reaches := func(p port, aisle Rect) bool { return p.own && p.rect().touches(aisle) || !p.own && serves(aisle) }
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

func (n *network) add(at Point) simple.Node {
	node := simple.Node(len(n.points))
	n.points = append(n.points, at)
	n.graph.AddNode(node)
	return node
}

// foot returns the stop on an aisle's centre line that is nearest to a node.
func (n *network) foot(aisle int, from simple.Node) simple.Node {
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

func (n *network) link(from, to simple.Node) {
	n.graph.SetWeightedEdge(simple.WeightedEdge{F: from, T: to, W: Rectilinear.between(n.points[from], n.points[to])})
}

func (n *network) linkBothWays(a, b simple.Node) {
	n.link(a, b)
	n.link(b, a)
}

func (n *network) tree(from string) path.Shortest {
	if _, known := n.trees[from]; !known {
		n.trees[from] = path.DijkstraFrom(n.outputs[from], n.graph)
	}
	return n.trees[from]
}

// distance is infinite where the aisles do not lead from one to the other.
func (n *network) distance(from, to string) float64 { return n.tree(from).WeightTo(n.inputs[to].ID()) }

func (n *network) way(from, to string) []Point {
	nodes, _ := n.tree(from).To(n.inputs[to].ID())
	var way []Point
	for _, node := range nodes {
		way = append(way, n.points[node.ID()])
	}
	return slices.Compact(way)
}
