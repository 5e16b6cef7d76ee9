package drawing

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// caption is a text that is written on the drawing.
type caption struct {
	text string
	cell int // in the drawing, row by row
}

// addZones makes a zone of a mark's cells or, where its separate parts have names of their own, one of each part.
func (f *Floor) addZones(m Mark, in func(cell int) bool) {
	w, h := f.Range.Width(), f.Range.Height()
	var names []string
	part := make([]int, w*h) // 1 + the index of its name
	for _, c := range m.captions {
		if part[c.cell] != 0 || meaningOnFloor(c.text) != Zone {
			continue
		}
		if !slices.Contains(names, c.text) {
			names = append(names, c.text)
		}
		number := slices.Index(names, c.text) + 1
		flood(w, h, []int{c.cell}, func(cell int) bool {
			if part[cell] != 0 || !in(cell) {
				return false
			}
			part[cell] = number
			return true
		})
	}
	if len(names) < 2 {
		f.addZone(cmp.Or(m.Label, text.T("Zone %d", len(f.Zones)+1)), Rectangles(w, h, func(x, y int) bool { return in(y*w + x) }))
		return
	}
	for i, name := range names {
		f.addZone(name, Rectangles(w, h, func(x, y int) bool { return part[y*w+x] == i+1 }))
	}
}

func (f *Floor) addZone(name string, rects []model.CellRect) {
	if zone := f.Zone(name); zone != nil {
		zone.Rects = append(zone.Rects, rects...)
	} else {
		f.Zones = append(f.Zones, model.Zone{Name: name, Rects: rects})
	}
}

// flood spreads from some cells to their neighbours, for as long as claim takes them.
func flood(w, h int, from []int, claim func(cell int) bool) {
	var open []int
	reach := func(x, y int) {
		if x >= 0 && x < w && y >= 0 && y < h && claim(y*w+x) {
			open = append(open, y*w+x)
		}
	}
	for _, cell := range from {
		reach(cell%w, cell/w)
	}
	for ; len(open) > 0; open = open[1:] {
		x, y := open[0]%w, open[0]/w
		reach(x-1, y)
		reach(x+1, y)
		reach(x, y-1)
		reach(x, y+1)
	}
}
