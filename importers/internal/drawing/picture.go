// Package drawing reads and writes floors and shapes that are drawn in cells, with fill colours or letters.
package drawing

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The keys of the marks that stand for cells with neither a fill nor a letter.
const (
	KeyBlank = "blank"
	KeyEdge  = "edge" // blank, and joined to the drawing's edge by blank cells
)

// Mark is one way in which cells are drawn: a letter or, without one, a colour.
type Mark struct {
	Key      string // the letter in lower case, #RRGGBB, KeyBlank or KeyEdge
	Colour   sheet.Colour
	Label    string // from a key beside the drawing, or written on the cells
	Count    int
	Row, Col int // of the first such cell
	Meaning  string
	// Sure is set where the meaning comes from the user, a key or Hallplan's own signs, and is no guess.
	Sure bool

	captions []caption
}

// Name describes the mark.
func (m Mark) Name() string {
	switch {
	case m.Key == KeyBlank:
		return text.T("no fill")
	case m.Key == KeyEdge:
		return text.T("no fill, at the edge")
	case m.Key != string(m.Colour):
	case m.Colour == sheet.White:
		return text.T("white")
	case m.Colour != sheet.NoFill:
		return text.T("colour %s", m.Key)
	}
	return text.Quote(m.Key)
}

// isLetter reports whether a cell's value is a sign of a drawing, and not a label.
func isLetter(cell sheet.Cell) bool {
	return cell.Kind == sheet.Number || cell.Kind == sheet.Broken || cell.Kind == sheet.Text && utf8.RuneCountInString(cell.Text) <= 2
}

func isLabel(cell sheet.Cell) bool { return cell.Kind != sheet.Blank && !isLetter(cell) }

// markAt returns the key of a cell's mark.
func markAt(s *sheet.Sheet, row, col int) string {
	if cell := s.At(row, col); isLetter(cell) {
		return strings.ToLower(cell.Text)
	}
	if fill := s.Fill(row, col); fill != sheet.NoFill && fill != sheet.Bordered {
		return string(fill)
	}
	return KeyBlank
}

// palette collects the marks of a sheet.
type palette struct {
	sheet *sheet.Sheet
	marks []Mark
	index map[string]int32
}

const mostMarks = 200

func (p *palette) add(key string, row, col int) int32 {
	i, known := p.index[key]
	if !known {
		mark := Mark{Key: key, Row: row, Col: col}
		if len(key) == len(sheet.White) && key[0] == '#' {
			mark.Colour = sheet.Colour(key)
		} else if p.sheet != nil {
			mark.Colour = p.sheet.ConditionalFill(row, col)
		}
		if p.index == nil {
			p.index = map[string]int32{}
		}
		i = int32(len(p.marks))
		p.index[key], p.marks = i, append(p.marks, mark)
	}
	p.marks[i].Count++
	return i
}

// scan returns the index of the mark of each cell in a range, row by row. It is nil where that has been reported.
func (p *palette) scan(r sheet.Range, log *sheet.Log) []int32 {
	if r.Width() > model.MaxSide || r.Height() > model.MaxSide {
		log.At(p.sheet, r.Bottom, r.Right, text.T("the drawing is %d × %d cells; the limit is %d a side", r.Width(), r.Height(), model.MaxSide))
		return nil
	}
	cells := make([]int32, 0, r.Width()*r.Height())
	for row := r.Top; row <= r.Bottom; row++ {
		for col := r.Left; col <= r.Right; col++ {
			cells = append(cells, p.add(markAt(p.sheet, row, col), row, col))
		}
		for _, cell := range p.sheet.Row(row).Cells {
			if cell.Kind == sheet.Broken && r.Contains(row, cell.Col) {
				log.At(p.sheet, row, cell.Col, cell.Text)
			}
		}
		if len(p.marks) > mostMarks {
			log.At(p.sheet, row, r.Left, text.T("there are more than %d different colours and signs, so this is no drawing", mostMarks))
			return nil
		}
	}
	return cells
}

// choose applies the user's meanings, given by a mark's key or label.
func (p *palette) choose(chosen map[string]string, meanings []string, log *sheet.Log) {
	for _, name := range slices.Sorted(maps.Keys(chosen)) {
		found := false
		for i, m := range p.marks {
			if strings.EqualFold(name, m.Key) || strings.EqualFold("#"+name, string(m.Colour)) || strings.EqualFold(name, m.Name()) {
				p.marks[i].Meaning, p.marks[i].Sure, found = chosen[name], true, true
			}
		}
		if !slices.Contains(meanings, chosen[name]) {
			log.In(p.sheet.Name, text.T("%s cannot mean %s; use one of %s", name, text.Quote(chosen[name]), strings.Join(meanings, ", ")))
		} else if !found {
			log.In(p.sheet.Name, text.T("the drawing has no colour or sign %s; it has %s", text.Quote(name), p.keys()))
		}
	}
}

func (p *palette) keys() string {
	var keys []string
	for _, m := range p.marks {
		keys = append(keys, fmt.Sprintf("%q", m.Key))
	}
	return strings.Join(keys, ", ")
}
