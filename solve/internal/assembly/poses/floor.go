package poses

import (
	"strings"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/problem"
)

// Grid numbers the cells of a floor.
type Grid struct {
	Width, Height int
	floor         *model.Floor
}

// Neighbours are the steps to the cells that share an edge with a cell.
var Neighbours = [4]model.Cell{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}}

// NewGrid returns the grid of a floor.
func NewGrid(floor *model.Floor) Grid {
	width, height := floor.Size()
	return Grid{width, height, floor}
}

// CellAt numbers the cell at x, y; beyond the floor it is -1.
func (g Grid) CellAt(x, y int) int {
	if x < 0 || y < 0 || x >= g.Width || y >= g.Height {
		return -1
	}
	return y*g.Width + x
}

// CountCells returns how many of the floor's cells are of a kind.
func (g Grid) CountCells(kind byte) (count int) {
	for _, row := range g.floor.Rows {
		count += strings.Count(row, string(kind))
	}
	return count
}

// Obstacle is floor that a closure or a pinned order holds for a time, in every plan.
type Obstacle struct {
	Pin          *problem.Order // nil for a closure
	From, To     int
	Fill, Margin []model.Cell
}

// Obstacles returns those of a study.
func Obstacles(p *problem.Problem) (list []Obstacle) {
	for _, closure := range p.Floor.Closures {
		o, r := Obstacle{From: closure.From, To: closure.To}, closure.Rect
		for i := range r.W * r.H {
			o.Fill = append(o.Fill, model.Cell{X: r.X + i%r.W, Y: r.Y + i/r.W})
		}
		list = append(list, o)
	}
	for _, o := range p.Orders {
		for a := 0; o.Pin != nil && a < len(o.Own.Areas); a++ {
			list = append(list, pinnedArea(o, a)...)
		}
	}
	return list
}

func pinnedArea(order *problem.Order, index int) (list []Obstacle) {
	area, pin := &order.Own.Areas[index], order.Pin
	placements := PlacementsOf(pin, area)
	for i, at := range placements {
		until := pin.End
		if i+1 < len(placements) {
			until = placements[i+1].From - 1
		}
		f := NewForm(area, at)
		for step, begin := range pin.StepStarts {
			o := Obstacle{Pin: order, From: max(at.From, begin), To: min(until, pin.StepEnd(step))}
			if o.From > o.To {
				continue
			}
			if index == 0 && o.To == pin.End {
				o.To = max(o.To, order.HeldTo())
			}
			o.Fill, o.Margin = Shifted(f.Fill[step], at), Shifted(f.Margin[step], at)
			list = append(list, o)
		}
	}
	return list
}

// PlacementsOf returns where an area of a planned order stands over time.
func PlacementsOf(planned *model.PlannedOrder, area *model.Area) []model.Placement {
	for _, a := range planned.Areas {
		if a.Name == area.Name {
			return a.Placements
		}
	}
	return nil
}
