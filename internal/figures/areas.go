package figures

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// use is what a piece of floor serves for. Where several meet, the later one counts.
type use uint8

const (
	unused use = iota
	forClearance
	forAisles
	forNothing
	forDepartments
	beyondWalls
)

var useNames = map[use]text.Phrase{forDepartments: text.Later("Machines and departments"), forClearance: text.Later("Clearances, off the aisles"),
	forAisles: text.Later("Aisles and paths"), forNothing: text.Later("Columns and banned floor"), unused: text.Later("Free")}

// Areas shares out the floor among its uses: in the first period and, where it is known, in today's layout.
func (r *Result) Areas() Table {
	if len(r.Plan.Periods) == 0 {
		return Table{}
	}
	type row struct {
		name           string
		today, planned float64
	}
	study := r.study()
	var today [beyondWalls + 1]float64
	if study.Existing != nil {
		today = r.areasOf(study.Existing)
	}
	planned, whole := r.areasOf(&r.Plan.Periods[0]), row{name: text.T("Whole floor")}
	var rows []row
	for _, u := range []use{forDepartments, forClearance, forAisles, forNothing, unused} {
		if today[u]+planned[u] > 1e-6 {
			rows = append(rows, row{useNames[u].String(), today[u], planned[u]})
			whole.today, whole.planned = whole.today+today[u], whole.planned+planned[u]
		}
	}
	l := list(text.T("Balance of areas"), "", append(rows, whole))
	l.words(text.T("Use"), func(a row) string { return a.name })
	if study.Existing != nil {
		l.add(text.T("Today (m²)"), Amount, func(a row) Value { return yearly(a.today) })
		if len(study.Existing.Aisles) == 0 && len(r.Plan.Periods[0].Aisles) > 0 {
			l.About = text.T("Today's aisles are not drawn, so they count as free floor.")
		}
	}
	l.add(text.T("Planned (m²)"), Amount, func(a row) Value { return yearly(a.planned) })
	l.add(text.T("Share"), Share, func(a row) Value { return share(a.planned / whole.planned).only(whole.planned > 0) })
	return l.Table
}

type usedRect struct {
	model.Rect
	use use
}

// areasOf cuts the floor along every edge, and adds up the pieces by their use.
func (r *Result) areasOf(period *model.LayoutPeriod) (areas [beyondWalls + 1]float64) {
	used := paintedUses(&r.Project.Floor)
	for _, aisle := range period.Aisles {
		used = append(used, usedRect{aisle, forAisles})
	}
	var around model.Rect
	for i, placed := range period.Departments {
		room := placed.Rect
		if d := r.study().Department(placed.Name); d != nil {
			room = d.Room(placed)
		}
		if used = append(used, usedRect{placed.Rect, forDepartments}, usedRect{room, forClearance}); i == 0 {
			around = room
		}
		around = around.Union(room)
	}
	extent, bounded := r.Project.Floor.Extent()
	if !bounded {
		extent = around
	}
	xs, ys := []float64{extent.X, extent.Right()}, []float64{extent.Y, extent.Bottom()}
	for _, u := range used {
		xs, ys = append(xs, u.X, u.Right()), append(ys, u.Y, u.Bottom())
	}
	xs, ys = cuts(xs), cuts(ys)
	index := func(cuts []float64, at float64) int {
		i, _ := slices.BinarySearch(cuts, at)
		return min(i, len(cuts)-1)
	}
	pieces := make([]use, len(xs)*len(ys))
	for _, u := range used {
		left, right := index(xs, u.X), index(xs, u.Right())
		for y, bottom := index(ys, u.Y), index(ys, u.Bottom()); y < bottom; y++ {
			for i := y*len(xs) + left; i < y*len(xs)+right; i++ {
				pieces[i] = max(pieces[i], u.use)
			}
		}
	}
	for y := range len(ys) - 1 {
		for x := range len(xs) - 1 {
			areas[pieces[y*len(xs)+x]] += (xs[x+1] - xs[x]) * (ys[y+1] - ys[y])
		}
	}
	return areas
}

// cuts sorts the places that lie between the first two.
func cuts(places []float64) []float64 {
	low, high := places[0], places[1]
	places = slices.DeleteFunc(places, func(at float64) bool { return at < low || at > high })
	slices.Sort(places)
	return slices.Compact(places)
}

// paintedUses returns each run of cells that are not free.
func paintedUses(floor *model.Floor) (used []usedRect) {
	uses := map[byte]use{model.Path: forAisles, model.Banned: forNothing, model.Outside: beyondWalls}
	for y, row := range floor.Rows {
		for x, end := 0, 0; x < len(row); x = end {
			for end < len(row) && row[end] == row[x] {
				end++
			}
			if row[x] != model.Free {
				used = append(used, usedRect{model.CellRect{X: x, Y: y, W: end - x, H: 1}.Metres(floor.Scale()), uses[row[x]]})
			}
		}
	}
	return used
}
