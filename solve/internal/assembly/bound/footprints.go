package bound

import (
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// A table of sums holds, for each corner of a cell, the total of all cells above and to the left of it. It is one
// wider and higher than the floor. The total of a shape's cells follows from the entries at the shape's corners.
type sums []float64

// corner is an entry of a table of sums, counted from a shape's spot, and how often it is added.
type corner struct {
	offset int
	times  float64
}

// stance is one step of an area in one turn, and the spots at which the bare floor allows it.
type stance struct {
	corners []corner
	spots   []int
}

// footprint is one step of one area of a shape, with every way in which it can stand.
type footprint struct {
	place
	cells   float64
	periods float64 // for which all orders together hold it
	stances []stance
}

// sum fills in the table for the values of the cells, each of which is kept at the cell's bottom right corner.
func (s sums) sum(values []float64, stride int) {
	for first := 0; first < len(s); first += stride {
		row := 0.0
		for i := first; i < first+stride; i++ {
			row += values[i]
			if s[i] = row; first > 0 {
				s[i] += s[i-stride]
			}
		}
	}
}

func (s sums) total(corners []corner, spot int) (total float64) {
	for _, c := range corners {
		total += c.times * s[spot+c.offset]
	}
	return total
}

// surveyor finds where areas can stand. It heeds the bare floor, zones and clearances, and so misses no place.
type surveyor struct {
	*Relaxation
	walls   sums // counts the cells on which no clearance may lie
	regions map[*problem.Region]*ground
}

// ground is where the filled cells of a region may lie.
type ground struct {
	cells  []model.Cell
	barred sums
}

func (x *Relaxation) newSurveyor() *surveyor {
	return &surveyor{x, x.ground(x.open).barred, map[*problem.Region]*ground{}}
}

func (x *Relaxation) ground(allows func(model.Cell) bool) *ground {
	g := &ground{barred: make(sums, (x.Width+1)*(x.Height+1))}
	for i := range x.Width * x.Height {
		if c := (model.Cell{X: i % x.Width, Y: i / x.Width}); allows(c) {
			g.cells = append(g.cells, c)
		} else {
			g.barred[x.cornerOf(i)] = 1
		}
	}
	g.barred.sum(g.barred, x.Width+1)
	return g
}

// cornerOf returns the entry of a table of sums at the bottom right of a cell.
func (x *Relaxation) cornerOf(cell int) int { return cell + cell/x.Width + x.Width + 2 }

func (s *surveyor) groundOf(region *problem.Region) *ground {
	if s.regions[region] == nil {
		s.regions[region] = s.ground(func(c model.Cell) bool { return s.Floor.At(c.X, c.Y) == model.Free && region.Contains(c) })
	}
	return s.regions[region]
}

// stances lists the ways in which an area can stand in a step with cells. Their corners are those of its cells, spread by reach.
func (s *surveyor) stances(p place, reach int) (list []stance) {
	shape := s.Shapes[p.shape]
	area, ground := &shape.Product.Areas[p.area], s.groundOf(shape.Regions[p.area][p.step])
	var seen [][]corner
	for _, turn := range poses.TurnsOf(shape.Product, area) {
		stay := cellsOfStay(area, p.step, turn)
		box, margin := boxOf(stay), area.Clearance
		fill, grown := s.outline(stay, box, 0), s.outline(stay, box, 2*margin)
		st := stance{corners: s.outline(area.Cells(p.step, turn), box, reach)}
		key := slices.Concat(fill, st.corners)
		if slices.ContainsFunc(seen, func(other []corner) bool { return slices.Equal(other, key) }) {
			continue
		}
		seen = append(seen, key)
		for _, c := range ground.cells {
			x, y := c.X-stay[0].X+box.X, c.Y-stay[0].Y+box.Y
			if spot := y*(s.Width+1) + x; min(x, y) >= margin && x+box.W+margin <= s.Width && y+box.H+margin <= s.Height &&
				ground.barred.total(fill, spot) == 0 && s.walls.total(grown, spot-margin*(s.Width+2)) == 0 {
				st.spots = append(st.spots, spot)
			}
		}
		if len(st.spots) > 0 {
			list = append(list, st)
		}
	}
	return list
}

// cellsOfStay returns the cells of a step, and of all steps that the area must pass in the same place.
func cellsOfStay(area *model.Area, step int, turn model.Placement) (cells []model.Cell) {
	first, last, fixed := step, step, !area.Movable && !area.Attach.Set
	for fixed && first > 0 && !area.ChangesZone(first) {
		first--
	}
	for fixed && last+1 < len(area.Steps) && !area.ChangesZone(last+1) {
		last++
	}
	for step := first; step <= last; step++ {
		cells = append(cells, area.Cells(step, turn)...)
	}
	return cells
}

func boxOf(cells []model.Cell) model.CellRect {
	low, high := cells[0], cells[0]
	for _, c := range cells {
		low, high = model.Cell{X: min(low.X, c.X), Y: min(low.Y, c.Y)}, model.Cell{X: max(high.X, c.X), Y: max(high.Y, c.Y)}
	}
	return model.CellRect{X: low.X, Y: low.Y, W: high.X - low.X + 1, H: high.Y - low.Y + 1}
}

// outline returns the corners of cells, spread right and down by reach, counted from the top left of their box.
func (s *surveyor) outline(cells []model.Cell, box model.CellRect, reach int) (corners []corner) {
	width := box.W + reach + 2 // with an empty rim
	filled := make([]bool, width*(box.H+reach+2))
	for _, c := range cells {
		filled[(c.Y-box.Y+1)*width+c.X-box.X+1] = true
	}
	poses.Smear(filled, width, reach)
	for i := 0; i+width+1 < len(filled); i++ {
		if times := one(filled[i]) - one(filled[i+1]) - one(filled[i+width]) + one(filled[i+width+1]); times != 0 {
			corners = append(corners, corner{i/width*(s.Width+1) + i%width, times})
		}
	}
	return corners
}

func one(is bool) float64 {
	if is {
		return 1
	}
	return 0
}
