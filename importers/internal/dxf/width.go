package dxf

import (
	"cmp"
	"math"
)

// bands returns what a polyline covers by its width: a quadrilateral for each straight piece.
func bands(e entity) []figure {
	const codeStartWidth, codeEndWidth, codeWidth = 40, 41, 43
	var corners []corner
	var usual [2]float64
	flags := int(e.number(codeFlags))
	if e.kind == "LWPOLYLINE" {
		corners, usual = cornersOf(e.pairs), [2]float64{e.number(codeWidth), e.number(codeWidth)}
	} else if e.kind == "POLYLINE" && flags&meshFlags == 0 {
		corners, usual = vertices(e), [2]float64{e.number(codeStartWidth), e.number(codeEndWidth)}
	}
	closed := flags&closedFlag != 0
	var pieces []piece
	for i, c := range corners {
		if widths := cmp.Or(c.widths, usual); max(widths[0], widths[1]) > 0 && (closed || i+1 < len(corners)) {
			points := polyline([]corner{c, corners[(i+1)%len(corners)]}, false).points
			half := func(k int) float64 { return (widths[0] + (widths[1]-widths[0])*float64(k)/float64(len(points)-1)) / 2 }
			for k := 1; k < len(points); k++ {
				if points[k-1].distance(points[k]) > 1e-6*max(widths[0], widths[1]) {
					pieces = append(pieces, piece{points[k-1], points[k], half(k - 1), half(k)})
				}
			}
		}
	}
	figures := make([]figure, len(pieces))
	for i, p := range pieces {
		along := p.from.towards(p.to)
		from := p.from.plus(along, -p.start*pieces[(i+len(pieces)-1)%len(pieces)].mitre(p))
		to := p.to.plus(along, p.end*p.mitre(pieces[(i+1)%len(pieces)]))
		across := along.left()
		figures[i] = figure{{points: []point{from.plus(across, p.start), to.plus(across, p.end), to.plus(across, -p.end), from.plus(across, -p.start)}, closed: true}}
	}
	return figures
}

// piece is a straight part of a wide polyline.
type piece struct {
	from, to   point
	start, end float64 // half its width
}

// mitre returns how many half widths two pieces must overlap to fill the corner between them.
func (p piece) mitre(next piece) float64 {
	if p.to.distance(next.from) > 1e-3*p.end {
		return 0
	}
	a, b := p.from.towards(p.to), next.from.towards(next.to)
	return min(1, math.Tan(math.Abs(math.Atan2(a.x*b.y-a.y*b.x, a.x*b.x+a.y*b.y))/2))
}
