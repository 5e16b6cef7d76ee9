package poses

import (
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/model"
)

// Form is an area in one variant, mirrored and rotated, with its frame's top left at the origin.
type Form struct {
	Fill, Margin [][]model.Cell // per step
	Frame        model.Frame
}

// NewForm returns an area as a placement turns it.
func NewForm(area *model.Area, at model.Placement) *Form {
	at.X, at.Y = 0, 0
	f := &Form{Frame: area.Frame(at.Variant).Turned(at.Rotation)}
	for step := range area.Steps {
		cells := area.Cells(step, at)
		f.Fill, f.Margin = append(f.Fill, cells), append(f.Margin, marginOf(cells, f.Frame, area.Clearance))
	}
	return f
}

// Finished returns the last shape that has cells, which is the one that must leave the hall.
func (f *Form) Finished() []model.Cell {
	for _, cells := range slices.Backward(f.Fill) {
		if len(cells) > 0 {
			return cells
		}
	}
	return nil
}

// marginOf returns the other cells within a clearance of the cells, which lie in the frame.
func marginOf(cells []model.Cell, frame model.Frame, clearance int) []model.Cell {
	if clearance == 0 {
		return nil
	}
	width := frame.W + 2*clearance
	grown := spread(cells, frame, 2*clearance)
	for _, c := range cells {
		grown[(c.Y+clearance)*width+c.X+clearance] = false
	}
	var margin []model.Cell
	for i, inside := range grown {
		if inside {
			margin = append(margin, model.Cell{X: i%width - clearance, Y: i/width - clearance})
		}
	}
	return margin
}

// spread smears cells to the right and down, and returns them as a grid that is larger than the frame by reach.
func spread(cells []model.Cell, frame model.Frame, reach int) []bool {
	width, height := frame.W+reach, frame.H+reach
	grid := make([]bool, width*height)
	for _, c := range cells {
		grid[c.Y*width+c.X] = true
	}
	Smear(grid, width, reach)
	return grid
}

// Smear also sets the cells up to reach to the right of and below those that are set, in a grid of rows of a width.
func Smear(grid []bool, width, reach int) {
	height := len(grid) / max(1, width)
	smear := func(first, stride, count int) {
		left := 0
		for i := first; count > 0; i, count = i+stride, count-1 {
			if grid[i] {
				left = reach + 1
			}
			grid[i] = left > 0
			left--
		}
	}
	for y := range height {
		smear(y*width, 1, width)
	}
	for x := range width {
		smear(x, width, height)
	}
}

// LeastCells returns the fewest cells that any variant of an area holds in a step, after spreading them by reach.
func LeastCells(area *model.Area, step, reach int) int {
	least := math.MaxInt
	for variant := range len(area.Variants) + 1 {
		least = min(least, countCells(area.VariantSteps(variant)[step], reach))
	}
	return least
}

func countCells(raster model.Raster, reach int) (count int) {
	if reach == 0 {
		for _, row := range raster {
			count += strings.Count(row, string(model.Filled))
		}
		return count
	}
	area := model.Area{Steps: []model.Raster{raster}}
	for _, inside := range spread(area.Cells(0, model.Placement{}), area.Frame(0), reach) {
		if inside {
			count++
		}
	}
	return count
}

// Shifted returns the cells moved to a placement.
func Shifted(cells []model.Cell, at model.Placement) []model.Cell {
	moved := make([]model.Cell, len(cells))
	for i, c := range cells {
		moved[i] = model.Cell{X: c.X + at.X, Y: c.Y + at.Y}
	}
	return moved
}
