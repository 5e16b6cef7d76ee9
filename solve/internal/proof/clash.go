package proof

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// clashTable answers which poses a given one rules out. A row has one bit for every pose of every layer in every
// step, so that removing a few rows from a layer's poses leaves all that are still free.
type clashTable struct {
	*instance
	words          int
	fills, borders []bitset // per cell: the poses that fill it, and those whose margin holds it
	rows           []clashes
	kept           int // words in rows
}

// clashes are the poses that one pose rules out for other orders, and for its own order, which ignores margins.
type clashes struct{ foreign, own bitset }

// distinct returns each layer once.
func distinct(layers [][]*layer) (list []*layer) {
	for _, l := range slices.Concat(layers...) {
		if !slices.Contains(list, l) {
			list = append(list, l)
		}
	}
	return list
}

// newClashTable returns nil if the table would be too large.
func (in *instance) newClashTable(layers []*layer) *clashTable {
	t := &clashTable{instance: in}
	for _, l := range layers {
		l.slots = nil
		for range l.valid {
			l.slots, t.words = append(l.slots, t.words), t.words+wordsFor(len(l.poses))
		}
	}
	if t.words*in.width*in.height > clashWords {
		return nil
	}
	t.fills, t.borders = make([]bitset, in.width*in.height), make([]bitset, in.width*in.height)
	t.rows = make([]clashes, t.words*64)
	for _, l := range layers {
		for step, valid := range l.valid {
			for i := valid.next(0); i >= 0; i = valid.next(i + 1) {
				p := l.poses[i]
				t.enter(t.fills, p.form.fill[step], p.at, l.slots[step]*64+i)
				t.enter(t.borders, p.form.margin[step], p.at, l.slots[step]*64+i)
			}
		}
	}
	return t
}

func (t *clashTable) enter(byCell []bitset, cells []model.Cell, at model.Placement, bit int) {
	for _, c := range cells {
		cell := t.index(c.X+at.X, c.Y+at.Y)
		if byCell[cell] == nil {
			byCell[cell] = make(bitset, t.words)
		}
		byCell[cell].add(bit)
	}
}

// of returns the clashes of a pose in a step.
func (t *clashTable) of(l *layer, index, step int) clashes {
	row := &t.rows[l.slots[step]*64+index]
	if row.own == nil {
		if t.kept += 2 * t.words; t.kept > clashWords {
			clear(t.rows)
			t.kept = 0
		}
		p := l.poses[index]
		*row = t.ofCells(p.form.fill[step], p.form.margin[step], p.at)
	}
	return *row
}

func (t *clashTable) ofCells(fill, margin []model.Cell, at model.Placement) clashes {
	gather := func(row bitset, byCell []bitset, cells []model.Cell) {
		for _, c := range cells {
			if cell := t.index(c.X+at.X, c.Y+at.Y); cell >= 0 {
				row.unite(byCell[cell])
			}
		}
	}
	own := make(bitset, t.words)
	gather(own, t.fills, fill)
	foreign := slices.Clone(own)
	gather(foreign, t.borders, fill)
	gather(foreign, t.fills, margin)
	return clashes{foreign, own}
}
