package model

import "encoding/json"

// Filled and Empty are the cells of a [Raster].
const (
	Filled byte = '#'
	Empty  byte = '.'
)

// Raster is the shape of an area in one step, a string to a row. No rows is an empty step.
type Raster []string

// MarshalJSON writes an empty step as [], never as null.
func (r Raster) MarshalJSON() ([]byte, error) { return json.Marshal(append([]string{}, r...)) }

// Frame is the box that all steps of one variant share.
type Frame struct{ W, H int }

// VariantSteps returns the rasters of a variant; 0 is Steps.
func (a *Area) VariantSteps(variant int) []Raster {
	if variant == 0 {
		return a.Steps
	}
	return a.Variants[variant-1]
}

// Frame returns the unturned frame of a variant.
func (a *Area) Frame(variant int) Frame {
	var frame Frame
	for _, step := range a.VariantSteps(variant) {
		frame.H = max(frame.H, len(step))
		for _, row := range step {
			frame.W = max(frame.W, len(row))
		}
	}
	return frame
}

// Turned returns the frame after a rotation.
func (f Frame) Turned(rotation int) Frame {
	if rotation%180 != 0 {
		return Frame{f.H, f.W}
	}
	return f
}

// Turn returns where a cell lands when the frame is mirrored left to right, then rotated clockwise.
func (f Frame) Turn(c Cell, rotation int, mirror bool) Cell {
	if mirror {
		c.X = f.W - 1 - c.X
	}
	for range rotation / 90 {
		c, f = Cell{f.H - 1 - c.Y, c.X}, Frame{f.H, f.W}
	}
	return c
}

// Cells returns the floor cells that the area fills in a step, counted from 0, at a placement.
func (a *Area) Cells(step int, at Placement) []Cell {
	frame := a.Frame(at.Variant)
	var cells []Cell
	for y, row := range a.VariantSteps(at.Variant)[step] {
		for x := range len(row) {
			if row[x] == Filled {
				c := frame.Turn(Cell{x, y}, at.Rotation, at.Mirror)
				cells = append(cells, Cell{c.X + at.X, c.Y + at.Y})
			}
		}
	}
	return cells
}

// FrameAt returns the area's turned frame on the floor.
func (a *Area) FrameAt(at Placement) CellRect {
	frame := a.Frame(at.Variant).Turned(at.Rotation)
	return CellRect{at.X, at.Y, frame.W, frame.H}
}

// Attached returns the placement of an attached area, in a variant of its own, while the first area is at body.
// Both frames are mirrored and rotated as one piece.
func (p *Product) Attached(area *Area, variant int, body Placement) Placement {
	outer, own, offset := p.Areas[0].Frame(body.Variant), area.Frame(variant), area.Attach.Value
	a := outer.Turn(offset, body.Rotation, body.Mirror)
	b := outer.Turn(Cell{offset.X + own.W - 1, offset.Y + own.H - 1}, body.Rotation, body.Mirror)
	body.X, body.Y, body.Variant = body.X+min(a.X, b.X), body.Y+min(a.Y, b.Y), variant
	return body
}

// Reserved returns today's practice for a variant: the union of all its steps, as large as the frame.
func (a *Area) Reserved(variant int) Raster {
	frame := a.Frame(variant)
	union := make(Raster, frame.H)
	for y := range union {
		row := make([]byte, frame.W)
		for x := range row {
			row[x] = Empty
			for _, step := range a.VariantSteps(variant) {
				if y < len(step) && x < len(step[y]) && step[y][x] == Filled {
					row[x] = Filled
				}
			}
		}
		union[y] = string(row)
	}
	return union
}
