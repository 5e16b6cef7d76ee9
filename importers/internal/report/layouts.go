package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
)

const aisleColour sheet.Colour = "#F3E3B0"

// writeLayouts draws each period's layout in cells.
func (r *report) writeLayouts() {
	extent, bounded := r.project.Floor.Extent()
	if !bounded {
		extent = r.check.Layout.Envelope
	}
	if !(extent.W > 0 && extent.H > 0) {
		return
	}
	metres := cellSize(max(extent.W, extent.H))
	about := fmt.Sprintf("Drawn to the nearest %s m; the sheet %s has the exact figures.", canvas.Number(metres), placesSheet)
	a := r.newAlbum(layoutSheet, about, extent, metres)
	periods := make([]int, len(r.plan.Periods))
	for i := range periods {
		periods[i] = i
	}
	if len(periods) > a.room() {
		a.Put(1, 0, fmt.Sprintf("%s %d of %d periods are shown.", about, a.room(), len(periods)), writer.Hint)
	}
	for _, i := range spread(periods, a.room()) {
		r.drawLayout(a, i)
	}
}

// cellSize returns a round length that divides a side into about a hundred cells.
func cellSize(side float64) float64 {
	const mostCells = 130
	size := math.Pow(10, math.Floor(math.Log10(side/mostCells)))
	for _, factor := range []float64{1, 2, 2.5, 5} {
		if side/(size*factor) <= mostCells {
			return size * factor
		}
	}
	return size * 10
}

func (r *report) drawLayout(a *album, index int) {
	period, picture, labels := &r.plan.Periods[index], slices.Clone(a.ground), []string{""}
	var key []keyEntry
	for _, aisle := range period.Aisles {
		a.fill(picture, a.cover(aisle), patch{colour: aisleColour})
		key = []keyEntry{{aisleColour, "Aisle"}}
	}
	a.drawDoors(picture, &r.project.Floor)
	groupColours := map[string]sheet.Colour{}
	for n, group := range period.Groups {
		colour := drawing.ColourOf("", n)
		a.fill(picture, a.cover(group.Rect), patch{paler(colour), len(labels)})
		labels, key = append(labels, ""), append(key, keyEntry{colour, fmt.Sprint(r.groupWord(), " ", n+1)})
		for _, member := range group.Members {
			groupColours[member] = colour
		}
	}
	for _, placed := range period.Departments {
		a.fill(picture, a.cover(placed.Rect), patch{cmp.Or(groupColours[placed.Name], r.colours[placed.Name], closedColour), len(labels)})
		labels = append(labels, placed.Name)
	}
	title := fmt.Sprint("Period ", index+1)
	if costs := r.check.Layout.Periods; index < len(costs) {
		title += " · handling cost " + canvas.Number(costs[index].Handling)
		if moved := len(costs[index].Moved); moved > 0 {
			title += fmt.Sprintf(" · departments moved: %d", moved)
		}
	}
	a.draw(title, picture, labels, key)
}
