package canvas

import (
	"math"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// heatLevels is the number of colours in a heat map. Level 0 is a cell that is never used.
const heatLevels = 20

type heat struct {
	periods []int32 // in use, for each cell
	levels  []string
}

func (s *Schedule) heatMap() *heat {
	if s.heat != nil {
		return s.heat
	}
	w, h := s.project.Floor.Size()
	s.heat = &heat{periods: make([]int32, w*h)}
	s.stretches(func(area *model.Area, step int, at model.Placement, from, to int) {
		cells := s.figure(area, step, at).cells
		box := cells.Box
		for y := max(0, box.Y+at.Y); y < min(h, box.Y+at.Y+box.H); y++ {
			for x := max(0, box.X+at.X); x < min(w, box.X+at.X+box.W); x++ {
				if cells.Has(x-at.X, y-at.Y) {
					s.heat.periods[y*w+x] += int32(to - from + 1)
				}
			}
		}
	})
	row := make([]byte, w)
	for y := range h {
		for x := range row {
			row[x] = byte(min(heatLevels, math.Ceil(heatLevels*float64(s.heat.periods[y*w+x])/float64(max(1, s.last)))))
		}
		s.heat.levels = append(s.heat.levels, string(row))
	}
	return s.heat
}

// HeatMap adds the floor, each cell coloured by the share of the plan's periods in which it is in use.
func (s *Scene) HeatMap(v View, schedule *Schedule) {
	floor, options := &schedule.project.Floor, FloorOptions{Period: -1}
	s.floorGround(v, floor, options)
	cells := Cells{Rows: schedule.heatMap().levels, Corner: v.Point(Point{}), Size: floor.Scale() * v.Zoom}
	for level := 1; level <= heatLevels; level++ {
		cells.Kinds = append(cells.Kinds, CellKind{Kind: byte(level), Paint: Paint{Fill: s.Palette.Heat(float64(level) / heatLevels)}})
	}
	s.Add(Layer{}, cells)
	s.floorMarks(v, floor, options)
}

// HeatAt returns the share of the plan's periods in which a place is in use; ok is false off the free floor.
func (s *Schedule) HeatAt(metres Point) (share float64, ok bool) {
	floor := &s.project.Floor
	x, y := int(math.Floor(metres.X/floor.Scale())), int(math.Floor(metres.Y/floor.Scale()))
	w, _ := floor.Size()
	if floor.At(x, y) != model.Free || x >= w {
		return 0, false
	}
	return float64(s.heatMap().periods[y*w+x]) / float64(max(1, s.last)), true
}

// HeatLegend explains the colours of a heat map.
func HeatLegend(p *Palette) []LegendEntry {
	entries := []LegendEntry{{Name: text.T("Never in use"), Paint: Paint{Fill: p.Floor}}}
	for _, share := range []float64{0.25, 0.5, 0.75} {
		entries = append(entries, LegendEntry{Name: Percent(share), Paint: Paint{Fill: p.Heat(share)}})
	}
	return append(entries, LegendEntry{Name: text.T("Always in use"), Paint: Paint{Fill: p.Heat(1)}})
}
