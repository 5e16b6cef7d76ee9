package drawing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// What a mark on a floor can mean. A door is a path cell, and a zone is made of free cells.
const (
	Free    = "free"
	Banned  = "banned"
	Path    = "path"
	Outside = "outside"
	Door    = "door"
	Zone    = "zone"
)

// FloorMeanings lists what a mark on a floor can mean.
var FloorMeanings = []string{Free, Banned, Path, Outside, Door, Zone}

var cellKinds = map[string]byte{Free: model.Free, Banned: model.Banned, Path: model.Path, Outside: model.Outside,
	Door: model.Path, Zone: model.Free}

// Choices are the user's corrections to what would be guessed.
type Choices struct {
	Range    string            // such as B2:K20; empty finds the drawing
	Meanings map[string]string // by a mark's key
}

func (c Choices) within(s *sheet.Sheet, log *sheet.Log) sheet.Range {
	if c.Range == "" {
		return wholeSheet
	}
	r, err := sheet.ParseRange(c.Range)
	if err != nil {
		log.In(s.Name, err.Error())
	}
	return r
}

// Floor is a floor as it is drawn on a sheet.
type Floor struct {
	model.Floor // its rows, and the doors and zones that marks stand for
	Range       sheet.Range
	Marks       []Mark
	ScaleFrom   string // the text or the cells that give its cell size, if it has one
}

// ReadFloor reads the drawing on a sheet. Where there is none, the floor has no rows.
func ReadFloor(s *sheet.Sheet, choices Choices, log *sheet.Log) Floor {
	key := colourKey(s)
	floor, own := Floor{Range: choices.within(s, log)}, false
	if choices.Range == "" {
		if floor.Range, own = ownRange(s); !own {
			floor.Range = peel(s, wholeSheet, key)
		}
	}
	if floor.Range.Empty() {
		return floor
	}
	p := palette{sheet: s}
	cells := p.scan(floor.Range, log)
	if cells == nil {
		return floor
	}
	if !own {
		p.separateEdge(cells, floor.Range)
		p.readCaptions(cells, floor.Range)
		if floor.CellSize, floor.ScaleFrom = statedScale(s, floor.Range); floor.CellSize == 0 {
			floor.CellSize, floor.ScaleFrom = markedScale(s, floor.Range)
		}
	}
	p.label(key, floor.Range)
	p.guessFloor()
	if s.HasUnseenColours {
		log.Note(text.T("Some colours on the sheet come from conditional formats that are not followed. The values in the cells count instead."))
	}
	p.choose(choices.Meanings, FloorMeanings, log)
	floor.Marks = slices.DeleteFunc(slices.Clone(p.marks), func(m Mark) bool { return m.Count == 0 })
	floor.build(&p, cells)
	return floor
}

// corner stands where the axes of Hallplan's own drawing meet.
const corner = `y\x`

// ownRange finds the drawing of a sheet that Hallplan wrote: it starts below and to the right of the corner.
func ownRange(s *sheet.Sheet) (sheet.Range, bool) {
	const rowsTried = 40
	for row := range min(rowsTried, len(s.Rows)) {
		for _, cell := range s.Rows[row].Cells {
			if cell.Text == corner {
				r := extent(s, sheet.Range{Top: row, Left: cell.Col, Bottom: wholeSheet.Bottom, Right: wholeSheet.Right}, nil)
				r.Top, r.Left = row+1, cell.Col+1
				return r, true
			}
		}
	}
	return sheet.Nowhere, false
}

// separateEdge gives the blank cells that are joined to the edge a mark of their own: they may be outside the building.
func (p *palette) separateEdge(cells []int32, r sheet.Range) {
	blank, found := p.index[KeyBlank]
	if !found {
		return
	}
	w, h := r.Width(), r.Height()
	var rim []int
	for x := range w {
		rim = append(rim, x, (h-1)*w+x)
	}
	for y := range h {
		rim = append(rim, y*w, y*w+w-1)
	}
	flood(w, h, rim, func(cell int) bool {
		if cells[cell] != blank {
			return false
		}
		p.marks[blank].Count--
		cells[cell] = p.add(KeyEdge, r.Top+cell/w, r.Left+cell%w)
		return true
	})
}

// readCaptions gives each colour the texts that are written on it.
func (p *palette) readCaptions(cells []int32, r sheet.Range) {
	for row := r.Top; row <= r.Bottom; row++ {
		for _, cell := range p.sheet.Values(row) {
			if !isLabel(cell) || !r.Contains(row, cell.Col) {
				continue
			}
			at := (row-r.Top)*r.Width() + cell.Col - r.Left
			if m := &p.marks[cells[at]]; m.Colour != sheet.NoFill {
				m.captions = append(m.captions, caption{strings.Join(strings.Fields(cell.Text), " "), at})
			}
		}
	}
}

// label gives each mark the label of its first entry in the key.
func (p *palette) label(key map[position]string, drawing sheet.Range) {
	first := map[int32]position{}
	for at, label := range key {
		i, used := p.index[markAt(p.sheet, at.row, at.col)]
		if !used || label == "" || drawing.Contains(at.row, at.col) {
			continue
		}
		if before, taken := first[i]; !taken || cmp.Or(at.row-before.row, at.col-before.col) < 0 {
			first[i], p.marks[i].Label = at, label
		}
	}
}

func (f *Floor) build(p *palette, cells []int32) {
	w, h := f.Range.Width(), f.Range.Height()
	kinds, row := make([]byte, len(p.marks)), make([]byte, w)
	for i, m := range p.marks {
		kinds[i] = cmp.Or(cellKinds[m.Meaning], model.Free)
		if m.Meaning == Zone && m.Count > 0 {
			f.addZones(m, func(cell int) bool { return cells[cell] == int32(i) })
		} else if m.Meaning == Door {
			f.Doors = AddDoors(f.Doors, Rectangles(w, h, func(x, y int) bool { return cells[y*w+x] == int32(i) }))
		}
	}
	for y := range h {
		for x := range row {
			row[x] = kinds[cells[y*w+x]]
		}
		f.Rows = append(f.Rows, string(row))
	}
}

// AddDoors appends a numbered door for each rectangle.
func AddDoors(doors []model.Door, rects []model.CellRect) []model.Door {
	for _, rect := range rects {
		doors = append(doors, model.Door{Name: text.T("Door %d", len(doors)+1), Rect: rect})
	}
	return doors
}

// Rectangles covers the cells that are in a set with rectangles that do not overlap.
func Rectangles(w, h int, in func(x, y int) bool) []model.CellRect {
	var rects []model.CellRect
	open := map[[2]int]int{} // the newest rectangle with this left edge and width
	for y := range h {
		for x := 0; x < w; x++ {
			from := x
			for x < w && in(x, y) {
				x++
			}
			if x == from {
				continue
			}
			if i, found := open[[2]int{from, x}]; found && rects[i].Y+rects[i].H == y {
				rects[i].H++
			} else {
				open[[2]int{from, x}], rects = len(rects), append(rects, model.CellRect{X: from, Y: y, W: x - from, H: 1})
			}
		}
	}
	return rects
}
