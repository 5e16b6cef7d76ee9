package dxf

import (
	"math"
	"slices"
)

// The flags of a polyline.
const closedFlag, meshFlags = 1, 16 | 64

// piecesPerTurn keeps a circle of 100 m radius within 6 cm of its true line.
const piecesPerTurn = 96

func radians(degrees float64) float64 { return degrees * math.Pi / 180 }

// ellipse returns the points from one angle to another, anticlockwise. major is the first half-axis.
func ellipse(centre, major point, ratio, from, to float64) []point {
	sweep := math.Mod(math.Mod(to-from, 2*math.Pi)+2*math.Pi, 2*math.Pi)
	if !(sweep > 1e-9) {
		sweep = 2 * math.Pi
	}
	points := make([]point, 1+int(math.Ceil(sweep/(2*math.Pi)*piecesPerTurn-1e-9)))
	for i := range points {
		sin, cos := math.Sincos(from + sweep*float64(i)/float64(max(1, len(points)-1)))
		points[i] = point{centre.x + major.x*cos - major.y*ratio*sin, centre.y + major.y*cos + major.x*ratio*sin}
	}
	return points
}

// corner is a vertex of a polyline. Its bulge is the tangent of a quarter of the arc to the next one.
type corner struct {
	point
	bulge  float64
	widths [2]float64 // where the piece to the next one starts and ends
}

func cornersOf(pairs []pair) []corner {
	const codeStartWidth, codeEndWidth, codeBulge = 40, 41, 42
	var corners []corner
	for _, p := range pairs {
		switch {
		case p.code == codeX:
			corners = append(corners, corner{point: point{x: p.number()}})
		case len(corners) == 0:
		case p.code == codeY:
			corners[len(corners)-1].y = p.number()
		case p.code == codeBulge:
			corners[len(corners)-1].bulge = p.number()
		case p.code == codeStartWidth || p.code == codeEndWidth:
			corners[len(corners)-1].widths[p.code-codeStartWidth] = p.number()
		}
	}
	return corners
}

func polyline(corners []corner, closed bool) path {
	line := path{closed: closed}
	for i, c := range corners {
		line.points = append(line.points, c.point)
		if math.Abs(c.bulge) > 1e-6 && (closed || i+1 < len(corners)) {
			line.points = append(line.points, bulge(c.point, corners[(i+1)%len(corners)].point, c.bulge)...)
		}
	}
	return line
}

// bulge returns the arc from a to b. A positive bulge runs anticlockwise.
func bulge(a, b point, bulge float64) []point {
	if bulge < 0 {
		a, b = b, a
	}
	size := math.Abs(bulge)
	aside := (1 - size*size) / (4 * size)
	centre := point{(a.x+b.x)/2 - (b.y-a.y)*aside, (a.y+b.y)/2 + (b.x-a.x)*aside}
	points := ellipse(centre, point{a.x - centre.x, a.y - centre.y}, 1, 0, 4*math.Atan(size))
	if bulge < 0 {
		slices.Reverse(points)
	}
	return points
}

func pointsOf(e entity, code int) []point {
	xs, ys := e.numbers(code), e.numbers(code+codeY-codeX)
	points := make([]point, min(len(xs), len(ys)))
	for i := range points {
		points[i] = point{xs[i], ys[i]}
	}
	return points
}

// spline evaluates a rational B-spline by de Boor's algorithm. Without usable knots it joins the given points.
func spline(e entity, degree int, weights []float64) []point {
	const codeFit, codeKnot, piecesPerSpan, highestDegree = 11, 40, 8, 11
	controls, knots := pointsOf(e, codeX), e.numbers(codeKnot)
	if len(controls) == 0 {
		return pointsOf(e, codeFit)
	}
	if degree < 1 || degree > highestDegree || len(knots) != len(controls)+degree+1 || !slices.IsSorted(knots) {
		return controls
	}
	if len(weights) != len(controls) {
		weights = slices.Repeat([]float64{1}, len(controls))
	}
	var points []point
	for span := degree; span < len(controls); span++ {
		for i := 0; i <= piecesPerSpan && knots[span] < knots[span+1]; i++ {
			t := knots[span] + (knots[span+1]-knots[span])*float64(i)/piecesPerSpan
			points = append(points, deBoor(controls[span-degree:span+1], weights[span-degree:], knots[span-degree:], t))
		}
	}
	return points
}

func deBoor(controls []point, weights, knots []float64, t float64) point {
	degree := len(controls) - 1
	d := make([][3]float64, len(controls))
	for i, c := range controls {
		d[i] = [3]float64{c.x * weights[i], c.y * weights[i], weights[i]}
	}
	for level := 1; level <= degree; level++ {
		for i := degree; i >= level; i-- {
			share := (t - knots[i]) / (knots[i+1+degree-level] - knots[i])
			for axis := range d[i] {
				d[i][axis] = (1-share)*d[i-1][axis] + share*d[i][axis]
			}
		}
	}
	return point{d[degree][0] / d[degree][2], d[degree][1] / d[degree][2]}
}

// figureOf returns an entity's paths, and whether they are in its own plane's coordinates, which a negative extrusion
// mirrors. It returns nil for a kind that has no outline.
func figureOf(e entity) (paths figure, ownPlane bool) {
	flags, centre := int(e.number(codeFlags)), e.point(codeX)
	switch e.kind {
	case "LINE":
		return figure{{points: []point{centre, e.point(11)}}}, false
	case "LWPOLYLINE":
		return figure{polyline(cornersOf(e.pairs), flags&closedFlag != 0)}, true
	case "POLYLINE":
		if flags&meshFlags == 0 {
			return figure{polyline(vertices(e), flags&closedFlag != 0)}, true
		}
	case "CIRCLE":
		return figure{{points: ellipse(centre, point{x: e.number(40)}, 1, 0, 0), closed: true}}, true
	case "ARC":
		return figure{{points: ellipse(centre, point{x: e.number(40)}, 1, radians(e.number(50)), radians(e.number(51)))}}, true
	case "ELLIPSE":
		ratio := math.Copysign(e.number(40), e.numberOr(codeExtrusion, 1))
		return figure{{points: ellipse(centre, e.point(11), ratio, e.number(41), e.number(42))}}, false
	case "SPLINE":
		return figure{{points: spline(e, int(e.number(71)), e.numbers(41)), closed: flags&closedFlag != 0}}, false
	case "SOLID", "TRACE", "3DFACE":
		return figure{{points: quadrilateral(e), closed: true}}, e.kind != "3DFACE"
	case "HATCH":
		return hatch(e), true
	}
	return nil, false
}

func vertices(e entity) []corner {
	const splineFrame = 16
	var corners []corner
	for _, vertex := range e.parts {
		if int(vertex.number(codeFlags))&splineFrame == 0 {
			corners = append(corners, cornersOf(vertex.pairs)...)
		}
	}
	return corners
}

func quadrilateral(e entity) []point {
	points := []point{e.point(10), e.point(11), e.point(12)}
	switch {
	case e.text(13) == "":
		return points
	case e.kind == "3DFACE":
		return append(points, e.point(13))
	}
	return slices.Insert(points, 2, e.point(13)) // a solid lists its corners crosswise
}

// splitAt cuts pairs into runs that each start with the code.
func splitAt(pairs []pair, code int) []entity {
	var runs []entity
	for _, p := range pairs {
		if p.code == code {
			runs = append(runs, entity{})
		}
		if len(runs) > 0 {
			runs[len(runs)-1].pairs = append(runs[len(runs)-1].pairs, p)
		}
	}
	return runs
}

func hatch(e entity) figure {
	const codeLoop, codeEdge, codeStyle, polylineLoop = 92, 72, 75, 2
	pairs := e.pairs
	if end := slices.IndexFunc(pairs, func(p pair) bool { return p.code == codeStyle }); end >= 0 {
		pairs = pairs[:end]
	}
	var loops figure
	for _, loop := range splitAt(pairs, codeLoop) {
		if int(loop.number(codeLoop))&polylineLoop != 0 {
			loops = append(loops, polyline(cornersOf(loop.pairs), true))
			continue
		}
		outline := path{closed: true}
		for _, edge := range splitAt(loop.pairs, codeEdge) {
			outline.points = append(outline.points, hatchEdge(edge, int(edge.number(codeEdge)))...)
		}
		loops = append(loops, outline)
	}
	return loops
}

func hatchEdge(e entity, kind int) []point {
	const line, arc, ellipticArc, codeAnticlockwise = 1, 2, 3, 73
	major, ratio := e.point(11), e.number(40)
	switch kind {
	case line:
		return []point{e.point(codeX), e.point(11)}
	case arc:
		major, ratio = point{x: e.number(40)}, 1
	case ellipticArc:
	default:
		return spline(e, int(e.number(94)), e.numbers(42))
	}
	if e.numberOr(codeAnticlockwise, 1) == 0 { // then the angles count clockwise too
		ratio = -ratio
	}
	return ellipse(e.point(codeX), major, ratio, radians(e.number(50)), radians(e.number(51)))
}
