package canvas

import (
	"math"

	"github.com/hallplan/hallplan/internal/text"
)

// RulerSize is the depth of the rulers along the top and the left of a view, in scene units.
const RulerSize = 22

// roundStep returns the smallest of 1, 2, 5, 10, 20 and so on, or of their tenths, that is at least least.
func roundStep(least float64) float64 {
	if !(least > 0) {
		return 1
	}
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= least {
			return factor * power
		}
	}
	return 10 * power
}

// Rulers adds rulers in metres over the top and left edges of a view, with a mark for each pointer given.
func (s *Scene) Rulers(v View, pointers ...Point) {
	f, p, seen := v.Frame, s.Palette, v.Visible()
	inner := pt(f.X+RulerSize, f.Y+RulerSize)
	s.Rect(rect(f.X, f.Y, f.W, RulerSize), Paint{Fill: p.Panel})
	s.Rect(rect(f.X, f.Y, RulerSize, f.H), Paint{Fill: p.Panel})
	step := roundStep(56 / v.Zoom)
	var ticks []Point
	tick := func(metres float64, at Point, upright bool) {
		length := 3.0
		if math.Abs(math.Remainder(metres, step)) < step/100 {
			length = 6
			label := Text{Text: Number(metres), At: pt(at.X, f.Y+9), Size: 10, Align: Centre, Upright: upright, Colour: p.Muted}
			if upright {
				label.At = pt(f.X+9, at.Y)
			}
			s.Add(label)
		}
		if upright {
			ticks = append(ticks, pt(inner.X-length, at.Y), pt(inner.X, at.Y))
		} else {
			ticks = append(ticks, pt(at.X, inner.Y-length), pt(at.X, inner.Y))
		}
	}
	for _, x := range multiples(step/5, v.Metres(inner).X, seen.Right()) {
		tick(x, v.Point(pt(x, 0)), false)
	}
	for _, y := range multiples(step/5, v.Metres(inner).Y, seen.Bottom()) {
		tick(y, v.Point(pt(0, y)), true)
	}
	s.Add(Segments{ticks, Paint{Stroke: Mix(p.Muted, p.Panel, 0.4)}})
	s.Line(Paint{Stroke: p.Border}, pt(inner.X, f.Bottom()), inner, pt(f.Right(), inner.Y))
	for _, at := range pointers {
		s.Add(Segments{[]Point{pt(at.X, f.Y), pt(at.X, inner.Y), pt(f.X, at.Y), pt(inner.X, at.Y)}, Paint{Stroke: p.Accent}})
	}
	s.Rect(rect(f.X, f.Y, RulerSize-1, RulerSize-1), Paint{Fill: p.Panel})
	s.Add(Text{Text: "m", At: pt(f.X+RulerSize/2, f.Y+RulerSize/2-1), Size: 10, Align: Centre, Colour: p.Muted})
}

// LegendEntry explains one colour or pattern. With a name alone it is a title.
type LegendEntry struct {
	Name  string
	Paint Paint
	mark  mark // in place of a swatch
}

// The measures of a legend.
const (
	legendRow     = 18
	legendRows    = 3
	legendPadding = 8
	legendSwatch  = 12
	legendName    = 220 // longer names are shortened where the entries would not fit otherwise
)

// Legend adds a card of entries at the bottom left of a frame, and returns where it lies. Entries that do not fit
// three rows are counted instead.
func (s *Scene) Legend(frame Rect, entries []LegendEntry) Rect {
	if len(entries) == 0 {
		return Rect{X: frame.X, Y: frame.Bottom()}
	}
	room := frame.W - 2*legendPadding
	names, listed := s.legendNames(entries, room, room-legendSwatch-5)
	if listed < len(entries) {
		names, listed = s.legendNames(entries, room, legendName)
	}
	width := 0.0
	for _, name := range names {
		width = max(width, name.At.X+name.Width())
	}
	height := names[len(names)-1].At.Y + legendRow + legendPadding
	card := rect(frame.X, frame.Bottom()-height, width+2*legendPadding, height)
	s.Add(Box{card, 5, Paint{Fill: s.Palette.Panel, Stroke: s.Palette.Border}})
	for i, name := range names {
		name.At = pt(card.X+legendPadding+name.At.X, card.Y+(legendPadding+legendRow)/2+name.At.Y)
		s.Add(name)
		if i < listed && !name.Bold {
			s.swatch(pt(name.At.X-5-legendSwatch/2, name.At.Y), entries[i])
		}
	}
	return card
}

// legendNames sets the names in rows of a width. Where only some are listed, a last text counts the others.
func (s *Scene) legendNames(entries []LegendEntry, room, longest float64) (names []Text, listed int) {
	const countRoom = 70
	var at Point
	for i, entry := range entries {
		name := Text{Text: entry.Name, Size: smallSize, Bold: entry == LegendEntry{Name: entry.Name}, Colour: s.Palette.Text}.Shortened(longest)
		indent := legendSwatch + 5.0
		if name.Bold {
			indent = 0
		}
		need, spare := indent+name.Width(), 0.0
		if i < len(entries)-1 {
			spare = countRoom
		}
		if at.Y == (legendRows-1)*legendRow && at.X+need+spare > room {
			name.Text, name.At = text.T("and %d more", len(entries)-i), at
			return append(names, name), i
		}
		if at.X > 0 && at.X+need > room {
			at = pt(0, at.Y+legendRow)
		}
		name.At = pt(at.X+indent, at.Y)
		names = append(names, name)
		at.X += need + 14
	}
	return names, len(entries)
}

func (s *Scene) swatch(centre Point, entry LegendEntry) {
	if entry.mark != noMark {
		s.badge(centre, entry.mark)
		return
	}
	if entry.Paint.Stroke.A == 0 {
		entry.Paint.Stroke = Mix(s.Palette.Border, s.Palette.Muted, 0.4)
	}
	s.Rect(Inset(rect(centre.X, centre.Y, 0, 0), -legendSwatch/2), entry.Paint)
}

// Tooltip adds a card of lines beside a point, kept within the scene. The first line is its title.
func (s *Scene) Tooltip(at Point, lines ...string) {
	const padding, row, widest = 8, 17, 380
	var texts []Text
	width := 0.0
	for i, line := range lines {
		t := Text{Text: line, Bold: i == 0, Colour: s.Palette.Text}
		for _, t.Text = range t.Wrapped(widest) {
			texts = append(texts, t.Shortened(widest))
			width = max(width, min(t.Width(), widest))
		}
	}
	if len(texts) == 0 {
		return
	}
	card := rect(at.X+14, at.Y+18, width+2*padding, float64(len(texts))*row+padding)
	if card.Right() > s.W-4 {
		card.X = max(0, at.X-10-card.W)
	}
	if card.Bottom() > s.H-4 {
		card.Y = max(0, at.Y-10-card.H)
	}
	s.Add(Box{rect(card.X-1, card.Y, card.W+2, card.H+3), 7, Paint{Fill: Alpha(rgb(0), 0.12)}},
		Box{card, 5, Paint{Fill: s.Palette.Panel, Stroke: s.Palette.Border}})
	for i, t := range texts {
		t.At = pt(card.X+padding, card.Y+(padding+row)/2.0+float64(i)*row)
		s.Add(t)
	}
}

// Message adds a line of quiet text in the middle of a frame, such as what to do next.
func (s *Scene) Message(frame Rect, message string) {
	t := Text{Text: message, Size: 13, Align: Centre, Colour: s.Palette.Muted}
	lines := t.Wrapped(frame.W - 24)
	for i, line := range lines {
		t.Text, t.At = line, pt(frame.Centre().X, frame.Centre().Y+(float64(i)-float64(len(lines)-1)/2)*t.Size*1.5)
		s.Add(t)
	}
}

// Scrollbar marks, at the right edge of a frame, which part of a length is in view. If all is, it adds nothing.
func (s *Scene) Scrollbar(frame Rect, passed, inView, all float64) {
	if all > inView {
		length := max(16, frame.H*inView/all)
		thumb := rect(frame.Right()-7, frame.Y+(frame.H-length)*min(1, passed/(all-inView)), 4, length)
		s.Add(Box{thumb, 2, Paint{Fill: Alpha(s.Palette.Muted, 0.5)}})
	}
}
