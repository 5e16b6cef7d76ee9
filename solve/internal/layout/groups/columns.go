package groups

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// columns is the geometry of formation. A column is as narrow as its groups allow, times its stretch.
type columns struct {
	formation
	shaped  bool // some machine has a shape limit
	shelver shelver
	known   [][2]shelving // for each group, the last two packings: the one kept and the one on trial
	used    []float64     // width taken in each room
}

type shelving struct {
	members       []int
	width, height float64
	across        bool
}

func (f formation) newGeometry() geometry {
	return &columns{
		formation: f, known: make([][2]shelving, len(f.members)), used: make([]float64, len(f.rooms)),
		shaped: slices.ContainsFunc(f.members, func(m Member) bool { return len(m.Widths) > 0 }),
	}
}

// Outline deals the machines into a grid of groups that are somewhat smaller than the largest allowed.
func (c *columns) Outline(rng *rand.Rand) Structure {
	structure, parts := Structure{Across: rng.IntN(2) == 0}, c.kept
	if c.kept == nil {
		parts = c.singles()
	}
	side := c.most - (c.most-c.least)*rng.Float64()/3
	var rooms, sizes []int
	var capacities []float64
	wanted := 1.3 * c.merge(parts).Area // a roomy floor is not filled to its far end
	for index, room := range c.rooms {
		room = geom.FlipIf(structure.Across, room)
		height := min(room.H, max(side, wanted/room.W, math.Sqrt(wanted)))
		across, down := c.pieces(min(room.W, wanted/height), side), c.pieces(height, side)
		area := min(room.W*height, wanted) / float64(across*down)
		for range across {
			rooms, sizes = append(rooms, index), append(sizes, down)
			capacities = append(capacities, slices.Repeat([]float64{area}, down)...)
		}
		if wanted -= room.W * height; wanted <= 0 {
			break
		}
	}
	bins := deal(parts, capacities, rng)
	for column, size := range sizes {
		var groups []Group
		for _, bin := range bins[:size] {
			if c.kept != nil {
				groups = append(groups, bin...)
			} else {
				groups = append(groups, c.merge(bin))
			}
		}
		structure.AddColumn(rooms[column], groups...)
		bins = bins[size:]
	}
	return structure
}

// pieces returns into how many sides of about the wanted one a length is cut.
func (c *columns) pieces(length, side float64) int {
	count := math.Ceil(length/side - rounding)
	if length/count < c.least {
		count--
	}
	return int(max(1, min(count, float64(len(c.members)))))
}

// Place implements [geometry].
func (c *columns) Place(s *Structure) (excess float64) {
	clear(c.used)
	rest := s.Order
	for _, column := range s.Columns {
		excess += c.placeColumn(s, column, rest[:column.Size])
		rest = rest[column.Size:]
	}
	for index, room := range c.rooms {
		room = geom.FlipIf(s.Across, room)
		excess += over(c.used[index], room.W) * min(room.H, c.most)
	}
	rest = s.Order
	for _, column := range s.Columns {
		room := geom.FlipIf(s.Across, c.rooms[column.Room])
		left := room.X + offset(room.W-c.used[column.Room], s.Slide)
		for _, id := range rest[:column.Size] {
			s.Rects[id].X += left
			s.Rects[id] = geom.FlipIf(s.Across, s.Rects[id])
		}
		rest = rest[column.Size:]
	}
	return excess
}

// placeColumn stacks groups to the right of their room's earlier columns.
func (c *columns) placeColumn(s *Structure, column Column, ids []int) (excess float64) {
	room := geom.FlipIf(s.Across, c.rooms[column.Room])
	least := c.leastWidth(s, ids, room.H)
	width, total := max(least, min(least*(1+column.Stretch), c.most)), 0.0
	for _, id := range ids {
		height := max(c.least, c.height(s, id, width))
		s.Rects[id] = model.Rect{X: c.used[column.Room], Y: total, W: width, H: height}
		excess += over(height, c.most)*width + over(width, c.most)*height
		total += height
	}
	top := room.Y + offset(room.H-total, column.Shift)
	for _, id := range ids {
		s.Rects[id].Y += top
	}
	c.used[column.Room] += width
	return excess + over(total, room.H)*width
}

// leastWidth returns the width at which the groups' areas fill the length, none of them too long or too short.
func (c *columns) leastWidth(s *Structure, ids []int, length float64) float64 {
	width, area, members := c.least, 0.0, c.facing(s.Across)
	for _, id := range ids {
		area += s.Groups[id].Area
		width = max(width, s.Groups[id].Area/c.most)
		for i := 0; c.shaped && i < len(s.Groups[id].Members); i++ {
			m := &members[s.Groups[id].Members[i]]
			width = max(width, min(m.WidthUnder(c.most), c.most), m.Narrowest())
		}
	}
	width = max(width, area/length)
	for range ids {
		area, left := 0.0, length
		for _, id := range ids {
			if s.Groups[id].Area < c.least*width {
				left -= c.least
			} else {
				area += s.Groups[id].Area
			}
		}
		if left <= 0 || area <= left*width {
			break
		}
		width = min(area/left, max(width, c.most))
	}
	return width
}

// height returns how long a group must be at a width.
func (c *columns) height(s *Structure, id int, width float64) float64 {
	group := &s.Groups[id]
	if !c.shaped {
		return group.Area / width
	}
	known := &c.known[id]
	matches := func(k *shelving) bool {
		return k.width == width && k.across == s.Across && slices.Equal(k.members, group.Members)
	}
	if !matches(&known[0]) {
		known[0], known[1] = known[1], known[0]
	}
	if k := &known[0]; !matches(k) {
		k.members, k.width, k.across = append(k.members[:0], group.Members...), width, s.Across
		k.height = c.shelver.Height(c.facing(s.Across), group.Members, width)
	}
	return known[0].height
}
