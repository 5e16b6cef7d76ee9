package canvas

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/model"
)

const (
	mostStreams = 40   // arrows in one picture; more hide the layout
	widestFlow  = 7.0  // scene units
	spineDepth  = 0.12 // room above the bays for the flows between them, as a share of the hall's width
)

// stream is all that flows along one way, in metres.
type stream struct {
	way      []Point
	amount   float64
	from, to []string
	direct   bool // from one department to another, as against between bays
	joined   bool // a stretch of longer ways
	passing  bool // no flow ends here, so it has no head
}

// streamsOf returns the streams of a period, the largest first.
func (a *Arrangement) streamsOf(number int) []stream {
	if streams, known := a.streams[number]; known {
		return streams
	}
	period, flows := a.period(number), a.cost(number).Flows
	centres, groups := map[string]Point{}, figures.GroupNumbers(period)
	for _, d := range period.Departments {
		centres[d.Name] = d.Rect.Centre()
	}
	var streams []stream
	seen := map[[2]Point]int{}
	for i, way := range a.project.Routes(period) {
		if i >= len(flows) || len(way) < 2 || !(flows[i].Amount > 0) {
			continue
		}
		flow := flows[i]
		direct := groups[flow.From] == groups[flow.To] || a.study.Bays == nil
		switch {
		case direct && len(groups) > 0: // an arrow to a group's centre would seem to end at the machine that stands there
			way = []Point{way[0], way[len(way)-1]}
			for end, name := range []string{flow.From, flow.To} {
				if groups[name] > 0 {
					way[end] = centres[name]
				}
			}
		case a.study.Bays != nil && groups[flow.From] > 0 && groups[flow.To] > 0:
			way = overSpine(way[0].X, way[len(way)-1].X)
		}
		ends := [2]Point{way[0], way[len(way)-1]}
		if _, found := seen[ends]; !found {
			seen[ends], streams = len(streams), append(streams, stream{way: way, direct: direct})
		}
		one := &streams[seen[ends]]
		one.amount, one.from, one.to = one.amount+flow.Amount, append(one.from, flow.From), append(one.to, flow.To)
	}
	slices.SortStableFunc(streams, func(a, b stream) int { return cmp.Compare(b.amount, a.amount) })
	a.streams[number] = streams
	return streams
}

// overSpine returns an arch from the head of one bay to the head of another.
func overSpine(from, to float64) []Point {
	const pieces = 16
	way := make([]Point, pieces+1)
	for i := range way {
		t := float64(i) / pieces
		way[i] = pt(from+(to-from)*t, -4*t*(1-t)*math.Abs(to-from)*spineDepth)
	}
	return way
}

// flows draws the streams, and over them those of the selected department, which then stand out.
func (s *Scene) flows(v View, a *Arrangement, look Look, blocks []block) {
	all, rooms := a.streamsOf(look.Period), map[Point]Rect{}
	for _, b := range blocks {
		rooms[b.Rect.Centre()] = labelRoom(b)
	}
	chosen := slices.DeleteFunc(slices.Clone(all), func(one stream) bool {
		return !slices.Contains(one.from, look.Selected) && !slices.Contains(one.to, look.Selected)
	})
	all, chosen = a.shown(all), a.shown(chosen)
	for _, one := range all {
		colour := Alpha(s.Palette.Flow, 0.35+0.3*one.amount/all[0].amount)
		switch {
		case a.alongAisles() && len(chosen) > 0:
			colour = Mix(s.Palette.Flow, s.Palette.Path, 0.75)
		case a.alongAisles():
			colour = Mix(s.Palette.Flow, s.Palette.Path, 0.3)
		case len(chosen) > 0:
			colour = Alpha(s.Palette.Flow, 0.14)
		case len(one.way) > 2: // the joints of a translucent arch would show
			colour = Mix(s.Palette.Flow, s.Palette.Background, 0.35)
		}
		s.stream(v, one, all[0].amount, rooms, Paint{Stroke: colour})
	}
	for _, one := range chosen {
		s.stream(v, one, all[0].amount, rooms, Paint{Stroke: s.Palette.Accent})
	}
}

func (a *Arrangement) alongAisles() bool {
	return a.study.Metric == model.AlongAisles && a.study.Formation == nil && a.study.Bays == nil
}

// shown returns the largest streams. Along the aisles it returns the traffic on each stretch of their ways instead.
func (a *Arrangement) shown(streams []stream) []stream {
	if !a.alongAisles() {
		return streams[:min(len(streams), mostStreams)]
	}
	var stretches []stream
	seen := map[[2]Point]int{}
	for _, one := range streams {
		way := slices.CompactFunc(slices.Clone(one.way), func(a, b Point) bool { return distance(a, b) < 1e-6 })
		for i := 1; i < len(way); i++ {
			ends := [2]Point{way[i-1], way[i]}
			if _, found := seen[ends]; !found {
				seen[ends], stretches = len(stretches), append(stretches, stream{way: ends[:], direct: true, passing: true, joined: true})
			}
			stretch := &stretches[seen[ends]]
			stretch.amount, stretch.passing = stretch.amount+one.amount, stretch.passing && i < len(way)-1
		}
	}
	slices.SortStableFunc(stretches, func(a, b stream) int { return cmp.Compare(b.amount, a.amount) })
	return stretches
}

// labelRoom returns half the width and height around a department's centre that arrows keep out of.
func labelRoom(b block) Rect {
	name := Text{Text: b.Name, Bold: true, Size: bodySize}
	return Rect{W: min(b.box.W*0.44, max(20, name.Width()*0.62+8)), H: min(b.box.H*0.36, 22)}
}

// stream draws one arrow. It keeps to the right, so that the opposite flow has room.
func (s *Scene) stream(v View, one stream, largest float64, rooms map[Point]Rect, paint Paint) {
	paint.Width = 1 + (min(widestFlow, v.Frame.W/120)-1)*one.amount/largest
	way := slices.CompactFunc(v.points(one.way), func(a, b Point) bool { return distance(a, b) < 0.5 })
	last := len(way) - 1
	if last < 1 {
		return
	}
	gap := func(end Point, a, b Point) float64 {
		room, labelled := rooms[end]
		if !labelled && one.joined {
			return 0
		}
		if !labelled || !one.direct {
			return portRadius + 1
		}
		length := distance(a, b)
		return min(room.W*length/math.Abs(b.X-a.X), room.H*length/math.Abs(b.Y-a.Y))
	}
	way = trimmed(way, gap(one.way[0], way[0], way[1]), gap(one.way[len(one.way)-1], way[last], way[last-1]))
	if way = keptRight(way, paint.Width/2+0.75); one.passing {
		s.Line(paint, way...)
	} else {
		s.arrow(paint, way...)
	}
}

// keptRight returns a way moved to its right by a distance.
func keptRight(way []Point, by float64) []Point {
	normal := func(i int) Point {
		a, b := way[i], way[i+1]
		length := max(distance(a, b), 1e-9)
		return pt((a.Y-b.Y)/length, (b.X-a.X)/length)
	}
	moved := make([]Point, len(way))
	for i, p := range way {
		before, after := normal(max(0, i-1)), normal(min(i, len(way)-2))
		mitre := by / max(0.5, 1+before.X*after.X+before.Y*after.Y)
		moved[i] = pt(p.X+(before.X+after.X)*mitre, p.Y+(before.Y+after.Y)*mitre)
	}
	return moved
}
