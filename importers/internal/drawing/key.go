package drawing

import (
	"slices"

	"github.com/hallplan/hallplan/importers/internal/sheet"
)

// patch is a group of painted cells that touch each other.
type patch struct {
	box  sheet.Range
	runs []rowRun
}

type rowRun struct {
	row int
	sheet.Run
}

func area(r sheet.Range) int { return r.Width() * r.Height() }

func overlap(a, b sheet.Range) bool {
	return a.Left <= b.Right && b.Left <= a.Right && a.Top <= b.Bottom && b.Top <= a.Bottom
}

// patches groups the fills and borders of a sheet.
func patches(s *sheet.Sheet) []patch {
	var runs []rowRun
	var leader []int
	find := func(i int) int {
		for ; leader[i] != i; i = leader[i] {
			leader[i] = leader[leader[i]]
		}
		return i
	}
	above := 0 // the first run that those still to come may touch
	for row := range s.Rows {
		for _, run := range s.Rows[row].Fills {
			if run.Colour == sheet.NoFill {
				continue
			}
			i := len(runs)
			runs, leader = append(runs, rowRun{row, run}), append(leader, i)
			for runs[above].row < row-1 || runs[above].row < row && runs[above].To < run.From {
				above++
			}
			for j := above; runs[j].row < row && runs[j].From <= run.To; j++ {
				leader[find(j)] = find(i)
			}
			if i > 0 && runs[i-1].row == row && runs[i-1].To+1 == run.From {
				leader[find(i-1)] = find(i)
			}
		}
	}
	var found []patch
	index := map[int]int{}
	for i, run := range runs {
		at, known := index[find(i)]
		if !known {
			at, index[find(i)], found = len(found), len(found), append(found, patch{box: sheet.Nowhere})
		}
		found[at].box, found[at].runs = found[at].box.With(run.row, run.From).With(run.row, run.To), append(found[at].runs, run)
	}
	return found
}

// colourKey returns the cells of a floor's key, each with its label if it has one. Beyond what [swatches] finds, these
// are small labelled patches beside the largest one that repeat its colours, and those in line with them.
func colourKey(s *sheet.Sheet) map[position]string {
	const mostPatches = 2000
	key, all := swatches(s), patches(s)
	if len(all) < 2 || len(all) > mostPatches {
		return key
	}
	hall := slices.MaxFunc(all, func(a, b patch) int { return area(a.box) - area(b.box) }).box
	used := map[sheet.Colour]bool{}
	var beside []patch
	for _, p := range all {
		if overlap(p.box, hall) {
			for _, run := range p.runs {
				used[run.Colour] = run.Colour != sheet.Bordered
			}
		} else if area(p.box) < area(hall) && p.isSample(s) {
			beside = append(beside, p)
		}
	}
	repeats := slices.DeleteFunc(slices.Clone(beside), func(p patch) bool {
		return !slices.ContainsFunc(p.runs, func(run rowRun) bool { return used[run.Colour] })
	})
	direction := 1
	if slices.ContainsFunc(repeats, func(p patch) bool { return !p.labelled(s, 1) }) {
		direction = -1
	}
	for _, p := range beside {
		if slices.ContainsFunc(repeats, func(q patch) bool { return q.box.Left == p.box.Left || q.box.Top == p.box.Top }) {
			p.enter(s, key, direction)
		}
	}
	return key
}

// isSample reports whether a patch has a label, and too little of any colour to be a part of the building.
func (p patch) isSample(s *sheet.Sheet) bool {
	const mostRows = 3
	rows, last := map[sheet.Colour]int{}, map[sheet.Colour]int{}
	for _, run := range p.runs {
		if run.Colour.Lightness() < 1 && last[run.Colour] != run.row+1 {
			if rows[run.Colour], last[run.Colour] = rows[run.Colour]+1, run.row+1; rows[run.Colour] > mostRows {
				return false
			}
		}
	}
	return p.labelled(s, 1) || p.labelled(s, -1)
}

func (p patch) labelled(s *sheet.Sheet, direction int) bool {
	return slices.ContainsFunc(p.runs, func(run rowRun) bool { return run.label(s, direction) != "" })
}

func (p patch) enter(s *sheet.Sheet, key map[position]string, direction int) {
	for _, run := range p.runs {
		label := run.label(s, direction)
		if run.Colour == sheet.Bordered && len(p.runs) > 1 { // the frame of a label
			label = ""
		}
		for col := run.From; col <= run.To; col++ {
			key[position{run.row, col}] = label
		}
	}
}

// label returns the text on a run, or else the nearest one to its right (direction 1) or left (-1).
func (r rowRun) label(s *sheet.Sheet, direction int) string {
	for _, cell := range s.Values(r.row) {
		if isLabel(cell) && r.From <= cell.Col && cell.Col <= r.To {
			return cell.Text
		}
	}
	col, reach := r.To+1, 4
	if direction < 0 {
		col, reach = r.From-1, 12 // a text runs on over the narrow cells to its right
	}
	for ; reach > 0 && col >= 0 && s.Fill(r.row, col).Lightness() == 1; col, reach = col+direction, reach-1 {
		if cell := s.At(r.row, col); isLabel(cell) && !isNumeral(cell.Text) {
			return cell.Text
		}
	}
	return ""
}
