package search

import (
	"math"
	"math/bits"
)

// track is a pose with the step durations of a class of orders: a solid in space and time.
type track struct {
	*pose
	id      int
	order   *order // any of the class
	length  int
	clashes [][]clash      // by the other track's id, then by its start; nil until needed
	room    map[int]bitmap // by start
}

// clash tells how deep two tracks overlap: a byte for each position of their clashArea, row by row.
// It is padded at both ends, so that a pane can read whole words.
type clash []byte

const clashPadding = paneSide

// clashBook works out clashes when they are first needed.
type clashBook struct {
	tracks           []*track
	shared           map[[2]*footprint][]uint16
	volumes          []int32
	bytes, mostBytes int
	meanVolume       float64
}

func newClashBook(meanVolume float64, workers int) *clashBook {
	share := min(mostClashBytes, max(leastClashBytes, allClashBytes/workers))
	return &clashBook{mostBytes: share, shared: map[[2]*footprint][]uint16{}, meanVolume: meanVolume}
}

func (c *clashBook) addTracks(u *unit, o *order) []*track {
	first := len(c.tracks)
	for _, p := range u.poses {
		if p.rigid() {
			c.tracks = append(c.tracks, &track{pose: p, id: len(c.tracks), order: o, length: o.Length, room: map[int]bitmap{}})
		}
	}
	return c.tracks[first:len(c.tracks):len(c.tracks)]
}

func (c *clashBook) forgetIfLarge() {
	if c.bytes > c.mostBytes {
		c.bytes = 0
		clear(c.shared)
		for _, t := range c.tracks {
			t.clashes = nil
			clear(t.room)
		}
	}
}

// clashArea returns the positions of a, from b's, at which they could overlap. Their outermost cells are empty.
func clashArea(a, b *pose) rect { return rect{3 - a.width, 3 - a.height, b.width - 2, b.height - 2} }

func (c *clashBook) depth(a, b *placing) int {
	lag, area := b.start-a.start, clashArea(a.track.pose, b.track.pose).moved(b.x-a.x, b.y-a.y)
	if lag >= a.track.length || -lag >= b.track.length || area.x0 > 0 || area.y0 > 0 || area.x1 <= 0 || area.y1 <= 0 {
		return 0
	}
	if table := c.clashOf(a.track, b.track, lag); len(table) > 0 {
		return int(table[clashPadding-area.y0*(area.x1-area.x0)-area.x0])
	}
	return 0
}

// clashOf returns the table for b starting lag periods after a. It is empty if they never both fill cells.
func (c *clashBook) clashOf(a, b *track, lag int) clash {
	const sliceBytes = 24
	if a.clashes == nil {
		a.clashes = make([][]clash, len(c.tracks))
	}
	if a.clashes[b.id] == nil {
		a.clashes[b.id] = make([]clash, a.length+b.length-1)
		c.bytes += sliceBytes * (a.length + b.length)
	}
	table := &a.clashes[b.id][lag+b.length-1]
	if *table == nil {
		*table = c.newClash(a, b, lag)
		c.bytes += len(*table)
	}
	return *table
}

// newClash measures depth by the root of the shared volume, so that one deep overlap beats several shallow ones.
func (c *clashBook) newClash(a, b *track, lag int) clash {
	c.volumes = c.volumes[:0]
	for i := range a.steps {
		for j := range b.steps {
			periods := min(a.order.Offsets[i+1], b.order.Offsets[j+1]+lag) - max(a.order.Offsets[i], b.order.Offsets[j]+lag)
			if periods <= 0 || a.steps[i].cells == 0 || b.steps[j].cells == 0 {
				continue
			}
			shared := c.sharedCells(a.pose, b.pose, i, j)
			c.volumes = append(c.volumes, make([]int32, len(shared)-len(c.volumes))...)
			for k, cells := range shared {
				c.volumes[k] += int32(periods) * int32(cells)
			}
		}
	}
	if len(c.volumes) == 0 {
		return clash{}
	}
	table := make(clash, len(c.volumes)+2*clashPadding)
	for k, volume := range c.volumes {
		if volume > 0 {
			table[clashPadding+k] = byte(min(deepestClash, shallowestClash+clashSlope*math.Sqrt(float64(volume)/c.meanVolume)))
		}
	}
	return table
}

// sharedCells counts, over the clashArea, the filled cells of two steps that lie in the other's cells or margin.
func (c *clashBook) sharedCells(a, b *pose, i, j int) []uint16 {
	own, other := &a.steps[i], &b.steps[j]
	counts, known := c.shared[[2]*footprint{own, other}]
	if known {
		return counts
	}
	area := clashArea(a, b)
	counts, width := make([]uint16, area.cells()), area.x1-area.x0
	for _, masks := range [...][2]mask{{own.filled, other.filled}, {own.filled, other.margin}, {own.margin, other.filled}} {
		for _, upper := range masks[0] {
			for _, lower := range masks[1] {
				row := counts[(lower.word-upper.word-area.y0)*width:][:width]
				for x := range row {
					row[x] += uint16(bits.OnesCount64(upper.bits << x & (lower.bits << -area.x0)))
				}
			}
		}
	}
	c.shared[[2]*footprint{own, other}] = counts
	c.bytes += 2 * len(counts)
	return counts
}
