package canvas

import (
	"math"

	"github.com/hallplan/hallplan/model"
)

// underlay adds the layers of the floor's drawing that are switched on.
func (s *Scene) underlay(v View, drawing *model.Drawing) {
	const ink, smallestText, largestText, finestStep = 0.5, 6, 40, 0.7
	if drawing == nil {
		return
	}
	colour := Alpha(s.Palette.Text, ink)
	var ends []Point
	for _, layer := range drawing.Layers {
		if layer.Hidden {
			continue
		}
		for _, line := range layer.Lines {
			var from Point
			for i, at := range line {
				to := v.Point(drawing.ToFloor(at))
				if i > 0 && i < len(line)-1 && math.Abs(to.X-from.X)+math.Abs(to.Y-from.Y) < finestStep {
					continue
				}
				if i > 0 {
					ends = appendWithin(ends, v.Frame, from, to)
				}
				from = to
			}
		}
		for _, label := range layer.Labels {
			at, height := v.Point(drawing.ToFloor(label.At)), label.Height*drawing.Unit*v.Zoom
			if height >= smallestText && Contains(v.Frame, at) {
				s.Add(Text{Text: label.Text, At: pt(at.X, at.Y-min(height, largestText)/2), Size: min(height, largestText), Colour: colour})
			}
		}
	}
	s.Add(Segments{ends, Paint{Stroke: colour}})
}

// appendWithin appends the ends of the part of a line that lies in a frame.
func appendWithin(ends []Point, frame Rect, from, to Point) []Point {
	first, last := 0.0, 1.0
	for _, axis := range [2][4]float64{{from.X, to.X - from.X, frame.X, frame.Right()}, {from.Y, to.Y - from.Y, frame.Y, frame.Bottom()}} {
		start, run, low, high := axis[0], axis[1], axis[2], axis[3]
		if run != 0 {
			enter, leave := (low-start)/run, (high-start)/run
			first, last = max(first, min(enter, leave)), min(last, max(enter, leave))
		} else if start < low || start > high {
			return ends
		}
	}
	if !(first < last) {
		return ends
	}
	return append(ends, between(from, to, first), between(from, to, last))
}
