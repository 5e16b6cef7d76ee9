package report

import (
	"fmt"
	"maps"
	"slices"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// stretch is a run of periods in which nothing on the floor changes.
type stretch struct{ from, to int }

func (r *report) stretches() []stretch {
	last := len(r.Report.Assembly.UseByPeriod)
	changes := []int{1, last + 1}
	for _, stay := range r.Stays {
		changes = append(append(changes, stay.Planned.StepStarts...), stay.Planned.End+1, stay.Leaves()+1)
		for _, area := range stay.Planned.Areas {
			for _, at := range area.Placements {
				changes = append(changes, at.From)
			}
		}
	}
	for _, closure := range r.Project.Floor.Closures {
		changes = append(changes, closure.From, closure.To+1)
	}
	slices.Sort(changes)
	changes = slices.Compact(slices.DeleteFunc(changes, func(period int) bool { return period < 1 || period > last+1 }))
	var list []stretch
	for i := 1; i < len(changes); i++ {
		list = append(list, stretch{changes[i-1], changes[i] - 1})
	}
	return list
}

func (r *report) writeFloors() {
	floor := &r.Project.Floor
	w, h := floor.Size()
	if w == 0 || !r.UsesFloor() {
		return
	}
	extent, _ := floor.Extent()
	coarse := ceilDiv(max(w, h), mostPictureSide)
	metres := float64(coarse) * floor.Scale()
	about := text.T("One cell is %s m. Paler cells are an order's further areas, or a finished order that waits.", text.Number(metres))
	a, all := r.newAlbum(floorsSheet, text.T("Floor by period"), about, extent, metres), r.stretches()
	shown := spread(all, a.room())
	if len(shown) < len(all) {
		a.Put(1, 0, about+" "+text.T("%d of %d floors are shown; the schedule has every place.", len(shown), len(all)), writer.Hint)
	}
	for _, s := range shown {
		r.drawFloor(a, s, coarse)
	}
}

func (r *report) drawFloor(a *album, s stretch, coarse int) {
	picture, labels, colours := slices.Clone(a.ground), []string{""}, map[string]sheet.Colour{}
	for _, closure := range r.Project.Floor.Closures {
		if closure.From <= s.from && s.from <= closure.To {
			a.fill(picture, a.cover(closure.Rect.Metres(r.Project.Floor.Scale())), patch{colour: closedColour})
		}
	}
	standing := 0
	for _, stay := range r.Stays {
		if s.from < stay.Planned.Start() || s.from > stay.Leaves() || !stay.Order.NeedsFloor() {
			continue
		}
		if standing++; r.colouring != canvas.ByOrder {
			colours[r.drawn.Says(r.colouring, stay)] = r.fill(stay)
		}
		for area := range stay.Product.Areas {
			own := patch{r.fill(stay), len(labels)}
			if labels = append(labels, stay.Order.ID); area > 0 || stay.HeldIn(s.from) {
				own.colour = paler(own.colour)
			}
			for _, c := range stay.Cells(area, s.from) {
				if c.X >= 0 && c.Y >= 0 {
					a.fill(picture, model.CellRect{X: c.X / coarse, Y: c.Y / coarse, W: 1, H: 1}, own)
				}
			}
		}
	}
	var key []keyEntry
	for _, name := range slices.Sorted(maps.Keys(colours)) {
		key = append(key, keyEntry{colours[name], name})
	}
	a.draw(r.floorTitle(s, standing), picture, labels, key)
}

func (r *report) floorTitle(s stretch, standing int) string {
	return text.N(standing, "%s · %d order on the floor · %s in use", "%s · %d orders on the floor · %s in use",
		text.Sentence(r.Dated(s.from, s.to)), standing, text.Percent(r.Report.Assembly.UseByPeriod[s.from-1]))
}

func paler(colour sheet.Colour) sheet.Colour {
	r, g, b := colour.RGB()
	return sheet.Colour(fmt.Sprintf("#%02X%02X%02X", (r+255)/2, (g+255)/2, (b+255)/2))
}
