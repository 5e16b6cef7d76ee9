package exact

import (
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
)

// clashTable answers which poses a given one rules out. A row has one bit for every pose of every layer in every
// step, so that removing a few rows from a layer's poses leaves all that are still free.
type clashTable struct {
	poses.Grid
	slots          [][]int // per layer and step: where its poses start in a row, in words
	words          int
	fills, borders []poses.Bitset // per cell: the poses that fill it, and those whose margin holds it
	rows           []clashes
	kept           int // words in rows
}

// clashes are the poses that one pose rules out for other orders, and for its own order, which ignores margins.
type clashes struct{ foreign, own poses.Bitset }

// allLayers returns the layers in the order of their index.
func allLayers(layers [][]*poses.Layer) []*poses.Layer {
	return slices.SortedFunc(slices.Values(slices.Concat(layers...)), func(a, b *poses.Layer) int { return a.Index - b.Index })
}

// newClashTable returns nil if the table would be too large.
func newClashTable(study *classes.Study, layers []*poses.Layer) *clashTable {
	t := &clashTable{Grid: study.Grid, slots: make([][]int, len(layers))}
	for _, l := range layers {
		for range l.Valid {
			t.slots[l.Index], t.words = append(t.slots[l.Index], t.words), t.words+poses.WordsFor(len(l.Poses))
		}
	}
	if t.words*study.Width*study.Height > clashWords {
		return nil
	}
	t.fills, t.borders = make([]poses.Bitset, study.Width*study.Height), make([]poses.Bitset, study.Width*study.Height)
	t.rows = make([]clashes, t.words*64)
	for _, l := range layers {
		for step, valid := range l.Valid {
			for i := valid.Next(0); i >= 0; i = valid.Next(i + 1) {
				p := l.Poses[i]
				t.enter(t.fills, p.Form.Fill[step], p.At, t.slots[l.Index][step]*64+i)
				t.enter(t.borders, p.Form.Margin[step], p.At, t.slots[l.Index][step]*64+i)
			}
		}
	}
	return t
}

func (t *clashTable) enter(byCell []poses.Bitset, cells []model.Cell, at model.Placement, bit int) {
	for _, c := range cells {
		cell := t.CellAt(c.X+at.X, c.Y+at.Y)
		if byCell[cell] == nil {
			byCell[cell] = make(poses.Bitset, t.words)
		}
		byCell[cell].Add(bit)
	}
}

// of returns the clashes of a pose in a step.
func (t *clashTable) of(l *poses.Layer, index, step int) clashes {
	row := &t.rows[t.slots[l.Index][step]*64+index]
	if row.own == nil {
		if t.kept += 2 * t.words; t.kept > clashWords {
			clear(t.rows)
			t.kept = 0
		}
		p := l.Poses[index]
		*row = t.ofCells(p.Form.Fill[step], p.Form.Margin[step], p.At)
	}
	return *row
}

func (t *clashTable) ofCells(fill, margin []model.Cell, at model.Placement) clashes {
	gather := func(row poses.Bitset, byCell []poses.Bitset, cells []model.Cell) {
		for _, c := range cells {
			if cell := t.CellAt(c.X+at.X, c.Y+at.Y); cell >= 0 {
				row.Unite(byCell[cell])
			}
		}
	}
	own := make(poses.Bitset, t.words)
	gather(own, t.fills, fill)
	foreign := slices.Clone(own)
	gather(foreign, t.borders, fill)
	gather(foreign, t.fills, margin)
	return clashes{foreign, own}
}
