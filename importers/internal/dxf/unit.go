package dxf

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/internal/text"
)

// Units lists the units that a drawing can have.
var Units = []string{"mm", "cm", "m", "in", "ft", "dm", "yd"}

var (
	metresPer   = map[string]float64{"mm": 0.001, "cm": 0.01, "dm": 0.1, "m": 1, "in": 0.0254, "ft": 0.3048, "yd": 0.9144}
	headerUnits = map[int]string{1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 10: "yd", 14: "dm", 21: "ft"}
)

// The long side of a hall, in metres.
const (
	shortestSide, longestSide = 4, 2000 // beyond these, the drawing's unit is not believed
	shortSide, longSide       = 15, 600 // beyond these, its size is questioned
	typicalSide               = 50
)

// findScale sets the metres to a unit of the drawing, whose walls have these bounds. It returns the unit's name, if it has one.
func (r *reading) findScale(box bounds) (unit string) {
	earlier := r.Earlier
	switch {
	case r.Scale != 0:
		if r.scale = r.Scale; !(r.Scale > 1e-9 && r.Scale < 1e9) {
			r.fail(text.T("a unit of the drawing cannot be %g m", r.Scale))
		}
		if unit = unitOf(r.Scale); unit == "" {
			return ""
		}
	case r.Unit != "":
		if unit = r.Unit; metresPer[unit] == 0 {
			r.fail(text.T("the unit %s is unknown; use one of %s", text.Quote(unit), strings.Join(Units, ", ")))
		}
	case r.drawing.units == 0 && earlier != nil && unitOf(earlier.Unit) == "" &&
		point{box.low.x, box.high.y}.distance(point{earlier.Origin.X, earlier.Origin.Y}) < box.side()/20:
		r.scale = earlier.Unit
		r.log.Note(text.T("The drawing states no unit; it is read at the scale of the project's drawing, which lies in the same place."))
		return ""
	default:
		if r.scale = r.scaleByDoors(box); r.scale != 0 {
			r.log.Note(text.T("The drawing states no unit; by the size of its doors, it is read at %g m to a unit. Check its size.", r.scale))
			return unitOf(r.scale)
		}
		unit = r.guessUnit(box.side())
	}
	r.scale = metresPer[unit]
	return unit
}

// unitOf returns the name of a scale, or "".
func unitOf(scale float64) string {
	if i := slices.IndexFunc(Units, func(unit string) bool { return math.Abs(metresPer[unit]/scale-1) < 1e-4 }); i >= 0 {
		return Units[i]
	}
	return ""
}

// scaleByDoors returns the power of ten that gives a drawing without a unit doors of a usual size, or 0.
func (r *reading) scaleByDoors(box bounds) float64 {
	const fewest, narrowest = 3, 0.65 // metres; usual ones are up to ten times as wide
	var sides []float64
	for _, d := range doorsOf(r.figures(drawing.Door), box.side()/typicalSide) {
		sides = append(sides, boundsOf(d.figures).side())
	}
	if slices.Sort(sides); r.drawing.units != 0 || len(sides) < fewest || sides[len(sides)/2] == 0 {
		return 0
	}
	scale := math.Pow10(int(math.Ceil(math.Log10(narrowest / sides[len(sides)/2]))))
	if side := box.side() * scale; side < shortSide || side > longSide {
		return 0
	}
	return scale
}

// guessUnit trusts the header if it makes the drawing as large as a hall can be.
func (r *reading) guessUnit(side float64) string {
	stated, longest := headerUnits[r.drawing.units], float64(longestSide)
	if stated == "in" { // CAD programs start with inches, and the header often stays so
		longest = longSide
	}
	if metres := side * metresPer[stated]; metres >= shortestSide && metres <= longest {
		return stated
	}
	oddness := func(unit string) float64 { return math.Abs(math.Log(side * metresPer[unit] / typicalSide)) }
	guess := slices.MinFunc([]string{"mm", "cm", "m"}, func(a, b string) int { return cmp.Compare(oddness(a), oddness(b)) })
	switch {
	case r.drawing.units == 0:
		r.log.Note(text.T("The drawing states no unit; it is read in %s. Check its size.", guess))
	case stated == "":
		r.log.Note(text.T("The drawing states the unit with code %d, which is not one for buildings; it is read in %s. Check its size.", r.drawing.units, guess))
	case stated != guess:
		r.log.Note(text.T("The drawing states %s, which would make it %.4g m long; it is read in %s. Check its size.", stated, side*metresPer[stated], guess))
	}
	return guess
}

// question notes a size that is unlikely for a hall or for its doors.
func (r *reading) question(floor *Floor, doors []door) {
	const narrowestDoor, widestDoor = 0.5, 15 // metres
	var widths []float64
	for _, d := range doors {
		widths = append(widths, d.from.distance(d.to)*r.scale)
	}
	slices.Sort(widths)
	side := max(floor.Width, floor.Depth)
	switch {
	case len(widths) > 2 && (widths[len(widths)/2] < narrowestDoor || widths[len(widths)/2] > widestDoor):
		r.log.Note(text.T("The doors are about %.2g m wide, which is unlikely. Check its size, and set the scale from a known length.", widths[len(widths)/2]))
	case r.Unit == "" && r.Scale == 0 && (side < shortSide && floor.Unit != headerUnits[r.drawing.units] || side > longSide):
		r.log.Note(text.T("A length of %.4g m is unusual for a hall. Check its size, and choose the unit or set the scale from a known length.", side))
	case r.Unit == "" && floor.Unit == "in" && side > 3*typicalSide:
		r.log.Note(text.T("The drawing states inches, as many metric drawings wrongly do. Check its size."))
	}
}
