package proof

import (
	"encoding/binary"
	"slices"

	"github.com/hallplan/hallplan/model"
)

// symmetry is a turn or flip of the hall that maps poses to poses: per kind, area and pose.
type symmetry [][][]uint16

// symmetries returns the turns and flips, other than doing nothing, that turn every plan into an equally good one.
func (in *instance) symmetries(layers [][]*layer) (found []symmetry) {
	all := distinct(layers)
	if len(in.obstacles) > 0 || slices.ContainsFunc(all, func(l *layer) bool { return l.linked }) {
		return nil
	}
	box := in.freeBox()
	frame := model.Frame{W: box.W, H: box.H}
	known := map[*layer]map[string]uint16{}
	for _, l := range all {
		known[l] = map[string]uint16{}
		for i := range l.poses {
			known[l][l.imprint(i, box, model.Placement{})] = uint16(i)
		}
		if len(known[l]) < len(l.poses) {
			return nil // poses that cannot be told apart have no one image
		}
	}
	for turn := 1; turn < 8; turn++ {
		by := model.Placement{Rotation: turn % 4 * 90, Mirror: turn >= 4}
		if frame.Turned(by.Rotation) != frame {
			continue
		}
		if s := imagesOf(layers, known, box, by); s != nil {
			found = append(found, s)
		}
	}
	return found
}

// imagesOf returns the image of every pose, or nil if one has none.
func imagesOf(layers [][]*layer, known map[*layer]map[string]uint16, box model.CellRect, by model.Placement) symmetry {
	s := make(symmetry, len(layers))
	for k, areas := range layers {
		for _, l := range areas {
			images := make([]uint16, len(l.poses))
			for i := range images {
				image, exists := known[l][l.imprint(i, box, by)]
				if !exists {
					return nil
				}
				images[i] = image
			}
			s[k] = append(s[k], images)
		}
	}
	return s
}

// imprint identifies the cells that a pose fills in each step it suits, after the box is turned.
func (l *layer) imprint(index int, box model.CellRect, by model.Placement) string {
	p := l.poses[index]
	var text []byte
	for step, cells := range p.form.fill {
		if !l.valid[step].has(index) {
			text = binary.AppendVarint(text, -1)
			continue
		}
		cells = shifted(cells, model.Placement{X: p.at.X - box.X, Y: p.at.Y - box.Y})
		for i, c := range cells {
			cells[i] = model.Frame{W: box.W, H: box.H}.Turn(c, by.Rotation, by.Mirror)
		}
		text = binary.AppendVarint(text, int64(len(cells)))
		for _, c := range sortedCells(cells) {
			text = binary.AppendVarint(text, int64(c.Y*box.W+c.X))
		}
	}
	return string(text)
}

// freeBox returns the smallest rectangle around the free cells.
func (in *instance) freeBox() model.CellRect {
	left, top, right, bottom := in.width, in.height, 0, 0
	for y, row := range in.project.Floor.Rows {
		for x := range len(row) {
			if row[x] == model.Free {
				left, top, right, bottom = min(left, x), min(top, y), max(right, x+1), max(bottom, y+1)
			}
		}
	}
	return model.CellRect{X: left, Y: top, W: right - left, H: bottom - top}
}
