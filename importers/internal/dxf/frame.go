package dxf

import (
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

// paperRatios are those of the ISO and ANSI sheets.
var paperRatios = []float64{math.Sqrt2, 17.0 / 11, 22.0 / 17}

// dropFrame leaves out the sheet's frame and title block, where they could be taken for walls. A frame is a rectangle
// around a building that holds all doors and columns. It has the shape of paper or a title block, or it is cropped away.
func (r *reading) dropFrame() {
	const leastOfSheet = 0.12
	layers := r.meaning(Outline, Walls)
	if len(layers) == 0 {
		layers = r.unknownLayers()
	}
	all := figuresOf(layers)
	outer, inner := frameOf(all)
	if !inner.usable() {
		return
	}
	cropped, field := inner.holds(r.crop), inner.grown(-inner.side()/200)
	title := r.titleBlock(all, inner, field)
	chosen := slices.ContainsFunc(layers, func(l *usedLayer) bool { return l.chosen && boundsOf(l.figures).holds(inner) })
	if !cropped && (chosen || !isPaper(outer) && !isPaper(inner) && title == nowhere) {
		return
	}
	keep := func(box bounds) bool { return field.holds(box) && !title.holds(box) }
	rest, contents := r.near(filter(all, keep)), r.contents()
	around := boundsOf(rest).grown(inner.side() / 100)
	if 10*len(filter(contents, around.meets)) < 9*len(contents) || enclosed(rest) < leastOfSheet*inner.within(r.crop).area() {
		return
	}
	for _, l := range layers {
		l.figures = filter(l.figures, keep)
	}
	r.log.Note(text.T("The rectangle around the drawing is taken for the sheet's frame, and left out with its title block."))
}

// frameOf returns the largest rectangle, and the innermost of those that run along it.
func frameOf(figures []figure) (outer, inner bounds) {
	var boxes []bounds
	outer = nowhere
	for _, f := range figures {
		if f.isBox() {
			if boxes = append(boxes, f.bounds()); f.bounds().area() > outer.area() {
				outer = f.bounds()
			}
		}
	}
	inner = outer
	for _, box := range boxes {
		if inner.holds(box) && box.area() > 0.8*outer.area() {
			inner = box
		}
	}
	return outer, inner
}

func isPaper(box bounds) bool {
	ratio := box.side() / min(box.width(), box.height())
	return slices.ContainsFunc(paperRatios, func(paper float64) bool { return math.Abs(ratio/paper-1) < 0.01 })
}

// titleBlock returns the largest small figure with a text in the frame's lower right corner, or nowhere.
func (r *reading) titleBlock(figures []figure, frame, field bounds) bounds {
	title, labels := nowhere, r.labels(Meanings...)
	for _, f := range figures {
		box := f.bounds().grown(frame.side() / 200)
		if box.contains(point{field.high.x, field.low.y}) && box.area() < frame.area()/4 && box.area() > title.area() &&
			slices.ContainsFunc(labels, func(l label) bool { return box.contains(l.at) }) {
			title = box
		}
	}
	return title
}
