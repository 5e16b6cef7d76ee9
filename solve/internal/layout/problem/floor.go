package problem

import (
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

// Floor is the compiled building. Its regions are lists of maximal rectangles, which overlap: a rectangle lies in
// a region exactly if it lies in one of them.
type Floor struct {
	Bounds     model.Rect // made up, with room to spare, for an unbounded floor
	Bounded    bool
	Least      geom.Least   // the smallest space that holds any department
	FreeArea   float64      // at least the area open to departments
	Spaces     []model.Rect // where departments may stand
	Walls      []model.Rect // stretches of outer wall, each without width or without height
	Doors      []model.Rect
	DoorNames  []string
	AisleWidth float64
	Walkable   []model.Rect // where aisles may lie
	Paths      []model.Rect // painted paths that are wide enough to be aisles
	Solids     []model.Rect // where no clearance may lie
	Grid       geom.Grid
	LaneWidth  float64      // of the aisles that are laid: AisleWidth rounded up to the grid
	Pinned     []model.Rect // aisles that every layout has
	OwnAisles  []model.Rect // those that need not be on the grid
}

// An unbounded floor is searched within a square of this many times the side that the departments need.
const unboundedRoom = 2.5

// slenderest limits the aspect of a department on an unbounded floor that sets no limit itself. Without one there
// is no optimum: ever thinner strips bring the centres ever closer.
const slenderest = 100

// longestSide returns the longest side that a flexible department is given.
func longestSide(project *model.Project) float64 {
	if extent, bounded := project.Floor.Extent(); bounded {
		return max(extent.W, extent.H)
	}
	largest := 0.0
	for i := range project.Layout.Departments {
		largest = max(largest, project.Layout.Departments[i].Size())
	}
	return math.Sqrt(largest * slenderest)
}

func newFloor(project *model.Project, departments []Department) *Floor {
	painted := &project.Floor
	f := &Floor{AisleWidth: project.Layout.AisleWidth, Least: geom.Least{Side: math.Inf(1), Area: math.Inf(1)}}
	f.Grid, f.Pinned, f.OwnAisles = geom.Grid(project.Layout.Grid), project.Layout.FixedAisles, project.Layout.FixedAisles
	f.LaneWidth = f.Grid.Up(f.AisleWidth)
	for i := range departments {
		least := departments[i].Least()
		f.Least = geom.Least{Side: min(f.Least.Side, least.Side), Area: min(f.Least.Area, least.Area)}
	}
	for _, door := range painted.Doors {
		f.Doors, f.DoorNames = append(f.Doors, door.Rect.Metres(painted.Scale())), append(f.DoorNames, door.Name)
	}
	if f.Bounds, f.Bounded = painted.Extent(); !f.Bounded {
		f.Bounds = f.Grid.Outer(roomyBounds(project, departments, f.Doors))
	}
	if len(painted.Rows) > 0 {
		f.readCells(painted)
		if Clearances.UsedBy(project) {
			f.Solids = maximalRects(painted, geom.Least{}, func(x, y int) bool { return painted.Rows[y][x] != model.Free && painted.Rows[y][x] != model.Path })
		}
	} else {
		b := f.Bounds
		f.Spaces, f.Walkable, f.FreeArea = []model.Rect{b}, []model.Rect{b}, geom.Area(b)
		f.Walls = []model.Rect{{W: b.W}, {Y: b.H, W: b.W}, {H: b.H}, {X: b.W, H: b.H}}
	}
	return f
}

func (f *Floor) readCells(painted *model.Floor) {
	f.Spaces = maximalRects(painted, f.Least, func(x, y int) bool { return painted.Rows[y][x] == model.Free })
	f.Walls = paintedWalls(painted)
	for _, row := range painted.Rows {
		f.FreeArea += float64(strings.Count(row, string(model.Free))) * painted.Scale() * painted.Scale()
	}
	if f.AisleWidth <= 0 {
		return
	}
	w, h := painted.Size()
	isDoor := make([]bool, w*h)
	for _, door := range painted.Doors {
		for y := max(0, door.Rect.Y); y < min(h, door.Rect.Y+door.Rect.H); y++ {
			for x := max(0, door.Rect.X); x < min(w, door.Rect.X+door.Rect.W); x++ {
				isDoor[y*w+x] = true
			}
		}
	}
	wide := geom.Least{Side: f.AisleWidth}
	f.Paths = f.Grid.Shrink(maximalRects(painted, wide, func(x, y int) bool { return painted.Rows[y][x] == model.Path }), wide)
	f.Walkable = maximalRects(painted, wide, func(x, y int) bool {
		return painted.Rows[y][x] == model.Free || painted.Rows[y][x] == model.Path || isDoor[y*w+x]
	})
}

// roomyBounds returns a floor that holds the departments with ease, around all that has a given place.
func roomyBounds(project *model.Project, departments []Department, doors []model.Rect) model.Rect {
	study := project.Layout
	given := slices.Concat(doors, study.FixedAisles)
	apart, area, longest := 0.0, 0.0, 0.0
	for _, rule := range study.Separations {
		apart = max(apart, rule.Distance)
		area += rule.Distance * rule.Distance
	}
	for i := range departments {
		d := &departments[i]
		given = append(append(given, d.Fixed.Value), zoneRects(&project.Floor, d.Zone)...)
		side := math.Sqrt(d.Area) + study.AisleWidth + 2*d.Clearance.Most() + study.Grid
		area += side * side
		longest = max(longest, d.Shapes[0].MaxW, d.Area/d.Shapes[0].MinW)
	}
	if study.Existing != nil {
		for _, d := range study.Existing.Departments {
			given = append(given, d.Rect)
		}
	}
	side := max(unboundedRoom*math.Sqrt(area), 2*(longest+study.AisleWidth)+apart)
	if hull := geom.Hull(given); hull.W > 0 {
		return geom.Grow(hull, side/2)
	}
	return model.Rect{W: side, H: side}
}

// zoneRects returns a zone's rectangles in metres.
func zoneRects(floor *model.Floor, name string) []model.Rect {
	var rects []model.Rect
	if zone := floor.Zone(name); zone != nil && name != "" {
		for _, r := range zone.Rects {
			rects = append(rects, r.Metres(floor.Scale()))
		}
	}
	return rects
}
