package exact

import (
	"encoding/binary"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/assembly/classes"
	"github.com/hallplan/hallplan/solve/internal/assembly/poses"
)

// symmetry is a turn or flip of the hall that maps poses to poses: per shape, area and pose.
type symmetry [][][]uint16

// symmetries returns the turns and flips, other than doing nothing, that turn every plan into an equally good one.
func symmetries(study *classes.Study, layers [][]*poses.Layer) (found []symmetry) {
	all := allLayers(layers)
	if !symmetryRules.Supports(study.Rules) || len(study.Obstacles()) > 0 || slices.ContainsFunc(all, func(l *poses.Layer) bool { return l.Linked }) {
		return nil
	}
	box := freeBox(study)
	frame := model.Frame{W: box.W, H: box.H}
	known := map[*poses.Layer]map[string]uint16{}
	for _, l := range all {
		known[l] = map[string]uint16{}
		for i := range l.Poses {
			known[l][imprint(l, i, box, model.Placement{})] = uint16(i)
		}
		if len(known[l]) < len(l.Poses) {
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
func imagesOf(layers [][]*poses.Layer, known map[*poses.Layer]map[string]uint16, box model.CellRect, by model.Placement) symmetry {
	s := make(symmetry, len(layers))
	for k, areas := range layers {
		for _, l := range areas {
			images := make([]uint16, len(l.Poses))
			for i := range images {
				image, exists := known[l][imprint(l, i, box, by)]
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
func imprint(l *poses.Layer, index int, box model.CellRect, by model.Placement) string {
	p := l.Poses[index]
	var text []byte
	for step, cells := range p.Form.Fill {
		if !l.Valid[step].Has(index) {
			text = binary.AppendVarint(text, -1)
			continue
		}
		cells = poses.Shifted(cells, model.Placement{X: p.At.X - box.X, Y: p.At.Y - box.Y})
		for i, c := range cells {
			cells[i] = model.Frame{W: box.W, H: box.H}.Turn(c, by.Rotation, by.Mirror)
		}
		text = binary.AppendVarint(text, int64(len(cells)))
		for _, c := range poses.Sorted(cells) {
			text = binary.AppendVarint(text, int64(c.Y*box.W+c.X))
		}
	}
	return string(text)
}

// freeBox returns the smallest rectangle around the free cells.
func freeBox(study *classes.Study) model.CellRect {
	left, top, right, bottom := study.Width, study.Height, 0, 0
	for y, row := range study.Floor.Rows {
		for x := range len(row) {
			if row[x] == model.Free {
				left, top, right, bottom = min(left, x), min(top, y), max(right, x+1), max(bottom, y+1)
			}
		}
	}
	return model.CellRect{X: left, Y: top, W: right - left, H: bottom - top}
}
