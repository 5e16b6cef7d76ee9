package dxf

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// underlayPoints keeps a project file small, and its pictures quick.
const underlayPoints = 200_000

// underlay returns the layers as they are shown under the floor. Those that the user ignores are switched off, and those of
// machines, which the layout shows. Where there are too many points, the largest layers without a meaning go first.
func (r *reading) underlay() []model.Layer {
	const precision = 0.001 // metres
	steps := math.Pow(10, max(0, math.Ceil(math.Log10(r.scale/precision)-1e-9)))
	convert := func(p point) model.Point {
		return model.Point{X: math.Round(p.x*steps) / steps, Y: math.Round(p.y*steps) / steps}
	}
	layers, points, order := make([]model.Layer, len(r.layers)), make([]int, len(r.layers)), make([]int, len(r.layers))
	for i, l := range r.drawing.layers {
		layers[i], order[i] = model.Layer{Name: l.name, Hidden: r.layers[i].switchedOff()}, i
		for _, f := range filter(l.figures, r.crop.meets) {
			for _, line := range f {
				var converted []model.Point
				for _, p := range simplified(line, 5*precision/r.scale) {
					converted = append(converted, convert(p))
				}
				layers[i].Lines, points[i] = append(layers[i].Lines, converted), points[i]+len(converted)
			}
		}
		for _, written := range l.labels {
			if r.crop.contains(written.at) {
				layers[i].Labels = append(layers[i].Labels, model.Label{Text: oneLine(written.text), At: convert(written.at), Height: written.height})
				points[i]++
			}
		}
	}
	cost := func(i int) int {
		if r.layers[i].meaning == Ignore {
			return points[i] + underlayPoints
		}
		return points[i]
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(cost(a), cost(b)) })
	var omitted []string
	room := underlayPoints
	for _, i := range order {
		if points[i] <= room {
			room -= points[i]
		} else {
			omitted, layers[i] = append(omitted, text.Quote(layers[i].Name)), model.Layer{}
		}
	}
	r.log.NoteList(text.T("Layers that are too detailed to be shown under the floor"), omitted)
	return slices.DeleteFunc(layers, func(l model.Layer) bool { return len(l.Lines)+len(l.Labels) == 0 })
}

func (l *usedLayer) switchedOff() bool {
	return l.hidden && !l.chosen || l.meaning == Machines || l.chosen && l.meaning == Ignore
}

// simplified returns a path's points without those that hardly bend it. A closed one ends on its first point.
func simplified(line path, tolerance float64) []point {
	points := line.points
	if line.closed {
		points = append(slices.Clip(points), points[0])
	}
	kept := []point{points[0]}
	for i := 1; i < len(points)-1; i++ {
		last, p, next := kept[len(kept)-1], points[i], points[i+1]
		across := last.towards(next).left()
		if math.Abs((p.x-last.x)*across.x+(p.y-last.y)*across.y) > tolerance/4 || last.distance(p) > last.distance(next) {
			kept = append(kept, p)
		}
	}
	return append(kept, points[len(points)-1])
}
