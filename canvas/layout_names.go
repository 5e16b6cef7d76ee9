package canvas

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

// namesAndMarks names the departments, and adds their ports and badges. Names keep off ports and the groups' tags,
// and badges keep off names.
func (s *Scene) namesAndMarks(v View, a *Arrangement, blocks []block, tags []Rect, period int) {
	taken := slices.Clone(tags)
	s.Add(Layer{"PORTS"})
	for _, b := range blocks {
		if b.Input.Set {
			s.badge(v.Point(b.Input.Value), markInput)
			taken = append(taken, around(v.Point(b.Input.Value), portRadius+1))
		}
		if b.Output.Set {
			s.badge(v.Point(b.Output.Value), markOutput)
			taken = append(taken, around(v.Point(b.Output.Value), portRadius+1))
		}
	}
	var names []Rect
	for _, b := range blocks {
		names = append(names, s.blockLabel(b, a.department(b.Name).Description, taken)...)
	}
	s.Add(Layer{})
	taken = append(taken, names...)
	for _, b := range blocks {
		if a.department(b.Name).Fixed.Set {
			s.cornerBadge(b.box, markPinned, taken)
		} else if a.moved(b.Name, period) {
			s.cornerBadge(b.box, markArrives, taken)
		}
	}
}

func around(centre Point, radius float64) Rect { return Inset(rect(centre.X, centre.Y, 0, 0), -radius) }

// blockLabel names a department, on plates of its own colour that keep passing flows from crossing the letters.
// It returns the plates.
func (s *Scene) blockLabel(b block, description string, taken []Rect) []Rect {
	lay := func(box Rect) (label Scene, plates []Rect) {
		label.Label(box, textOn(b.colour), b.Name, cmp.Or(description, text.T("%s m²", Number(b.Rect.W*b.Rect.H))))
		if lines := (Text{Text: description, Size: smallSize}).Wrapped(box.W - 2*labelMargin(box)); len(lines) > 1 {
			var wrapped Scene
			if wrapped.Label(box, textOn(b.colour), b.Name, lines...); len(wrapped.Shapes) == len(label.Shapes)+len(lines) { // whole, where one line was too long
				label = wrapped
			}
		}
		for _, shape := range label.Shapes {
			if line, isText := shape.(Text); isText {
				w, h := line.Width()+2, line.Size*1.2
				if line.Upright {
					w, h = h, w
				}
				plate, _ := intersection(rect(line.At.X-w/2, line.At.Y-h/2, w, h), Inset(b.box, 2))
				plates = append(plates, plate)
			}
		}
		return label, plates
	}
	box := b.box
	label, plates := lay(box)
	for range 3 { // a tag, an input and an output
		if i := slices.IndexFunc(taken, func(mark Rect) bool { return meetsAny(mark, plates) }); i >= 0 {
			box = slices.MaxFunc(beside(box, taken[i]), func(one, other Rect) int { return cmp.Compare(legibility(one, b.Name), legibility(other, b.Name)) })
			if moved, at := lay(box); len(at) > 0 {
				label, plates = moved, at
			}
		}
	}
	s.Add(Layer{})
	for _, plate := range plates {
		s.Add(Box{plate, 2, Paint{Fill: Alpha(b.colour, 0.8)}})
	}
	s.Add(Layer{"LABELS"})
	s.Add(label.Shapes...)
	return plates
}

// beside returns the parts of a box that lie to each side of a mark.
func beside(box, mark Rect) []Rect {
	return []Rect{rect(box.X, mark.Bottom(), box.W, box.Bottom()-mark.Bottom()), rect(box.X, box.Y, box.W, mark.Y-box.Y),
		rect(mark.Right(), box.Y, box.Right()-mark.Right(), box.H), rect(box.X, box.Y, mark.X-box.X, box.H)}
}

// legibility rates a box for a name: whole before shortened, level before upright, and then by the size of its letters.
func legibility(box Rect, name string) float64 {
	style, lines := fitTitle(Inset(box, labelMargin(box)), name)
	switch {
	case len(lines) == 0:
		return 0
	case style.Text != name:
		return 1
	case style.Upright:
		return style.Size / 2
	}
	return style.Size
}

// cornerBadge puts a badge in a corner of a box or, where each would cover something, astride one.
func (s *Scene) cornerBadge(box Rect, symbol mark, taken []Rect) {
	for _, inset := range []float64{badgeRadius + 3, 0, -badgeRadius / 2} {
		r := Inset(box, inset)
		if min(r.W, r.H) < 2*badgeRadius-6 {
			continue
		}
		for _, at := range []Point{pt(r.Right(), r.Y), pt(r.X, r.Y), pt(r.Right(), r.Bottom()), pt(r.X, r.Bottom())} {
			if !meetsAny(around(at, badgeRadius-1), taken) {
				s.badge(at, symbol)
				return
			}
		}
	}
}
