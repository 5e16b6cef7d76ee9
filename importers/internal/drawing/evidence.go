package drawing

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/sheet"
)

// Likeness says how much a sheet looks like a floor.
type Likeness int

// The grades of likeness.
const (
	Unlike   Likeness = iota
	Possible          // it could be one, if its name says so
	Likely            // it is a picture, of which nothing says that it shows a floor
	Certain
)

// LikeFloor grades a sheet that [Classify] takes for drawn. A floor has stretches of one mark, which a table of small
// numbers or crosses has not, and no name at the start of each row.
func LikeFloor(s *sheet.Sheet) Likeness {
	const fewestCells, cellsPerMark, large, significant, dominant = 12, 3, 100, 4, 0.8
	log := &sheet.Log{}
	drawn := ReadFloor(s, Choices{}, log)
	r := drawn.Range
	cells := r.Width() * r.Height()
	if len(drawn.Rows) == 0 && len(log.Problems) > 0 { // reading it tells what is wrong
		return Likely
	} else if len(drawn.Rows) == 0 {
		return Unlike
	}
	var own, signs, keyed, most, blank int
	var chance float64 // that two cells are alike
	for _, m := range drawn.Marks {
		count := m.Count
		if m.Key == KeyBlank || m.Key == KeyEdge { // these look alike
			blank += count
			count, chance = blank, chance-math.Pow(float64(blank-count)/float64(cells), 2)
		}
		chance, most = chance+math.Pow(float64(count)/float64(cells), 2), max(most, count)
		switch {
		case m.Sure && m.Label != "":
			keyed++
		case usesOwnSigns(m):
			own += m.Count
		case m.Key != KeyBlank && m.Key != KeyEdge && m.Colour == sheet.NoFill:
			signs += m.Count
		}
	}
	if !slices.ContainsFunc(drawn.Marks, func(m Mark) bool { return len(m.Key) == 1 && m.Key != "x" && m.Key != "p" }) &&
		slices.ContainsFunc(drawn.Marks, func(m Mark) bool { return m.Key == "p" }) { // crosses with paths are no ticks
		signs = 0
	}
	pairs, alike, named := 0.0, 0.0, 0
	striped := true
	for row := r.Top; row <= r.Bottom; row++ {
		if values := s.Values(row); len(values) > 0 && isLabel(values[0]) && values[0].Col <= r.Left && s.At(row-1, values[0].Col).Text != values[0].Text {
			named++
		}
		for col, left := r.Left, ""; col <= r.Right; col++ {
			mark := markAt(s, row, col)
			if col > r.Left {
				if pairs++; mark == left {
					alike++
				} else {
					striped = false
				}
			}
			if left = mark; row > r.Top {
				if pairs++; mark == markAt(s, row-1, col) {
					alike++
				}
			}
		}
	}
	coherent := alike > pairs*chance+significant*math.Sqrt(pairs*chance*(1-chance))
	switch {
	case keyed > 1 || 2*own > cells || keyed > 0 && coherent:
		return Certain
	case named > 2 && 3*named >= 2*r.Height():
		return Unlike
	case min(r.Width(), r.Height()) < 3 || cells < max(fewestCells, cellsPerMark*len(drawn.Marks)) || striped:
		return Possible
	case coherent && cells >= large && signs == 0:
		return Certain
	case signs == 0 || coherent || float64(most) >= dominant*float64(cells) || walledIn(s, r):
		return Likely
	}
	return Possible
}

// walledIn reports whether one mark runs all around a range, but for a gate, and little of it lies inside.
func walledIn(s *sheet.Sheet, r sheet.Range) bool {
	var rim, wall, inner, solid int
	corner := markAt(s, r.Top, r.Left)
	for row := r.Top; row <= r.Bottom; row++ {
		for col := r.Left; col <= r.Right; col++ {
			all, marked := &inner, &solid
			if row == r.Top || row == r.Bottom || col == r.Left || col == r.Right {
				all, marked = &rim, &wall
			}
			if *all++; markAt(s, row, col) == corner {
				*marked++
			}
		}
	}
	return 10*wall >= 9*rim && 3*solid <= inner
}

// Sparse reports whether a sheet has no words and only a few different marks, too few for [Classify].
func Sparse(s *sheet.Sheet) bool {
	const mostMarks = 3
	for row := range s.Rows {
		if slices.ContainsFunc(s.Values(row), isLabel) {
			return false
		}
	}
	log := &sheet.Log{}
	marks := len(ReadFloor(s, Choices{}, log).Marks)
	return marks > 1 && marks <= mostMarks || marks == 0 && len(log.Problems) > 0
}

// LikeShapes reports whether a drawn sheet without labels of steps could show shapes: in colours, or in solid signs.
func LikeShapes(s *sheet.Sheet) bool {
	return LikeFloor(s) >= Likely || !slices.ContainsFunc(s.Rows, func(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, isLetter) })
}
