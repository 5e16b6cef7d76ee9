package canvas

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

func (s *Scene) zones(v View, floor *model.Floor, options FloorOptions) {
	var taken []Rect
	for i := range floor.Zones {
		rects, largest := zoneRects(floor, i)
		colour := s.Palette.Zone(i)
		paint := Paint{Stroke: colour, Dash: 5}
		if options.Period == 0 { // under a plan, colour is kept for what stands on the floor
			paint.Fill = Alpha(colour, 0.045)
		}
		s.Area(v, rects, paint)
		box := v.Rect(largest)
		name := s.zoneName(floor, i).Shortened(box.W - 10)
		if options.covered || options.namedLater {
			continue
		}
		if room, found := zoneNameRoom(v, floor, box, name.Width(), taken); found {
			name.At, taken = pt(room.X, room.Centre().Y), append(taken, room)
			s.Add(name)
		}
	}
}

// zoneNameRoom finds a place near the top left of a zone that no other name has, if possible clear of banned cells.
func zoneNameRoom(v View, floor *model.Floor, zone Rect, width float64, taken []Rect) (room Rect, found bool) {
	const line, stride, tries = tagLine, 8, 12
	for i := range tries * tries {
		at := rect(zone.X+5+float64(i%tries)*stride, zone.Y+3+float64(i/tries)*line, width, line)
		if at.Right() > zone.Right() || at.Bottom() > zone.Bottom() || meetsAny(at, taken) {
			continue
		}
		if !coversBanned(v, floor, at) {
			return at, true
		}
		if !found {
			room, found = at, true
		}
	}
	return room, found
}

// coversBanned samples a box of the scene, so that it takes no longer on a fine floor.
func coversBanned(v View, floor *model.Floor, box Rect) bool {
	const pitch = 3
	for y := box.Y; y <= box.Bottom(); y += pitch {
		for x := box.X - pitch; x <= box.Right()+pitch; x += pitch {
			if cell := v.Cell(pt(x, y), floor.Scale()); floor.At(cell.X, cell.Y) == model.Banned {
				return true
			}
		}
	}
	return false
}

func zoneRects(floor *model.Floor, zone int) (rects []Rect, largest Rect) {
	for _, cells := range floor.Zones[zone].Rects {
		r := cells.Metres(floor.Scale())
		if rects = append(rects, r); r.W*r.H > largest.W*largest.H {
			largest = r
		}
	}
	return rects, largest
}

func (s *Scene) zoneName(floor *model.Floor, zone int) Text {
	return Text{Text: ZoneTitle(&floor.Zones[zone]), Size: 10, Bold: true, Colour: s.Palette.Zone(zone)}
}

// ZoneTitle returns a zone's name with the limits that the name does not give.
func ZoneTitle(zone *model.Zone) string {
	parts := []string{zone.Name}
	if mass := Number(zone.MaxMass.Value); zone.MaxMass.Set && !strings.Contains(zone.Name, mass+" t") {
		parts = append(parts, text.T("up to %s t", mass))
	}
	if height := Number(zone.MaxHeight.Value); zone.MaxHeight.Set && !strings.Contains(zone.Name, height+" m") {
		parts = append(parts, text.T("up to %s m high", height))
	}
	if zone.Exclusive {
		parts = append(parts, text.T("exclusive"))
	}
	return joined(parts...)
}

// tagLine is the height of a zone's name.
const tagLine = 13

// zoneTags names the zones where no order hides them. The names keep their places while a plan is played.
func (s *Scene) zoneTags(v View, floor *model.Floor) {
	taken := lists.Map(floor.Doors, func(door model.Door) Rect { return Inset(v.Rect(door.Rect.Metres(floor.Scale())), -tagLine) })
	for i, zone := range floor.Zones {
		for _, strip := range tagStrips(v, floor, i) {
			name := s.zoneName(floor, i)
			if name.Width() > strip.W {
				name.Text = zone.Name
			}
			name = name.Shortened(max(strip.W, 60))
			tag := rect(strip.X, strip.Y, name.Width()+6, tagLine)
			for meetsAny(tag, taken) && tag.Right() < strip.Right() {
				tag.X += 8
			}
			if !meetsAny(tag, taken) {
				name.At, taken = pt(tag.X+3, tag.Centre().Y), append(taken, tag)
				s.Add(Box{tag, 3, Paint{Fill: Alpha(s.Background, 0.9)}}, Layer{"ZONES"}, name, Layer{})
				break
			}
		}
	}
}

// tagStrips lists where in view a zone's name may go, the best first: outside a wall that the zone lies along, or else
// astride the upper or lower edge of its largest part.
func tagStrips(v View, floor *model.Floor, zone int) (strips []Rect) {
	const wallCells, narrowest = 2.5, 40
	extent, _ := floor.Extent()
	building, wall := v.Rect(extent), wallCells*floor.Scale()
	add := func(part Rect, top, least float64) {
		box := v.Rect(part)
		if strip, seen := intersection(rect(box.X, top, box.W, tagLine), v.Frame); seen && box.W >= least {
			strips = append(strips, rect(strip.X, top, strip.W, tagLine))
		}
	}
	parts, largest := zoneRects(floor, zone)
	for _, part := range parts {
		if part.Y <= wall {
			add(part, building.Y-tagLine-2, narrowest)
		}
		if extent.Bottom()-part.Bottom() <= wall {
			add(part, building.Bottom()+2, narrowest)
		}
	}
	slices.SortStableFunc(strips, func(a, b Rect) int { return cmp.Compare(b.W, a.W) })
	add(largest, v.Rect(largest).Y-tagLine/2, 0)
	add(largest, v.Rect(largest).Bottom()-tagLine/2, 0)
	return strips
}
