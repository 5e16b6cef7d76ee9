package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const aisleColour sheet.Colour = "#F3E3B0"

// writeLayouts draws each period's layout in cells.
func (r *report) writeLayouts() {
	extent, bounded := r.Project.Floor.Extent()
	if !bounded {
		extent = r.Report.Layout.Envelope
	}
	if !(extent.W > 0 && extent.H > 0) {
		return
	}
	metres := cellSize(max(extent.W, extent.H))
	about := text.T("Drawn to the nearest %s m; the sheet %s has the exact figures.", text.Number(metres), r.book.Terms.Of(placesSheet))
	a := r.newAlbum(layoutSheet, text.T("Layout"), about, extent, metres)
	periods := make([]int, len(r.Plan.Periods))
	for i := range periods {
		periods[i] = i
	}
	if len(periods) > a.room() {
		a.Put(1, 0, about+" "+text.T("%d of %d periods are shown.", a.room(), len(periods)), writer.Hint)
	}
	for _, i := range spread(periods, a.room()) {
		r.drawLayout(a, i)
	}
}

// cellSize returns a round length that divides a side into at most 160 cells.
func cellSize(side float64) float64 {
	const mostCells = 160
	size := math.Pow(10, math.Floor(math.Log10(side/mostCells)))
	for _, factor := range []float64{1, 2, 2.5, 5} {
		if side/(size*factor) <= mostCells {
			return size * factor
		}
	}
	return size * 10
}

func (r *report) drawLayout(a *album, index int) {
	period, picture, labels := &r.Plan.Periods[index], slices.Clone(a.ground), []string{""}
	var key []keyEntry
	for _, aisle := range period.Aisles {
		a.fill(picture, a.cover(aisle), patch{colour: aisleColour})
		key = []keyEntry{{aisleColour, text.T("Aisle")}}
	}
	colours := map[string]sheet.Colour{}
	for i, department := range r.Project.Layout.Departments {
		colours[department.Name] = colourOf(palette.Department(department.Colour, i))
	}
	for n, group := range period.Groups {
		colour := colourOf(palette.Department("", n))
		a.fill(picture, a.cover(group.Rect), patch{paler(colour), len(labels)})
		labels, key = append(labels, ""), append(key, keyEntry{colour, r.GroupName(n)})
		for _, member := range group.Members {
			colours[member] = colourOf(palette.Department(cmp.Or(r.Project.Layout.Department(member), &model.Department{}).Colour, n))
		}
	}
	for _, placed := range period.Departments {
		a.fill(picture, a.cover(placed.Rect), patch{cmp.Or(colours[placed.Name], closedColour), len(labels)})
		labels = append(labels, placed.Name)
	}
	a.drawColumns(picture, &r.Project.Floor)
	a.drawDoors(picture, &r.Project.Floor)
	a.draw(r.Caption(index+1), picture, labels, key)
}
