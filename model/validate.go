package model

import (
	"fmt"
	"math"
)

// Validate returns everything that is wrong with the input. An empty study is valid; plans are judged by [Check].
func (p *Project) Validate() Problems {
	var list Problems
	if p.Calendar != nil {
		list = p.Calendar.problems()
	}
	p.Floor.validate(&list)
	if p.Assembly != nil {
		p.Assembly.validate(&list, p)
	}
	if p.Layout != nil {
		if p.Layout.Building != nil {
			p.Layout.Building.validate(&list)
		}
		p.Layout.validate(&list, &p.ForLayout().Floor)
	}
	return list
}

// ValidateStudy is [Project.Validate] without the other study, whose faults need not stop a solve.
func (p *Project) ValidateStudy(study Study) Problems {
	alone := *p
	if study == StudyLayout {
		alone.Assembly = nil
	} else {
		alone.Layout = nil
	}
	return alone.Validate()
}

func (f *Floor) validate(list *Problems) {
	at := place{list: list, part: PartFloor, index: -1}
	at.notNegative("cell_size", "the cell size", f.CellSize)
	at.notNegative("width", "the width", f.Width)
	at.notNegative("height", "the height", f.Height)
	if len(f.Rows) == 0 && (f.Width > 0) != (f.Height > 0) {
		at.add("width", "give both a width and a height, or neither")
	}
	f.validateRows(at)

	names := map[string]bool{}
	for i, zone := range f.Zones {
		at := place{list, PartZone, i, zone.Name}
		at.uniqueName("name", names)
		at.notNegative("max_height", "the greatest height", zone.MaxHeight.Value)
		at.notNegative("max_mass", "the greatest mass", zone.MaxMass.Value)
		for _, rect := range zone.Rects {
			f.validateRect(at, "rects", rect)
		}
	}
	for i, closure := range f.Closures {
		at := place{list, PartClosure, i, closure.Name}
		f.validateRect(at, "rect", closure.Rect)
		at.between("from", "the first period", closure.From, 1, MaxPeriods)
		at.between("to", "the last period", closure.To, max(1, closure.From), MaxPeriods)
	}
	names = map[string]bool{}
	for i, door := range f.Doors {
		at := place{list, PartDoor, i, door.Name}
		at.uniqueName("name", names)
		f.validateRect(at, "rect", door.Rect)
	}
}

func (f *Floor) validateRows(at place) {
	w, h := f.Size()
	if !at.atMost("rows", "rows of cells", h, MaxSide) || !at.atMost("rows", "columns of cells", w, MaxSide) {
		return
	}
	if h > 0 && w == 0 {
		at.add("rows", "row 1 is empty")
		return
	}
	for y, row := range f.Rows {
		for x, kind := range row {
			if kind != rune(Free) && kind != rune(Banned) && kind != rune(Path) && kind != rune(Outside) {
				at.report(Problem{Key: "rows", Cells: []Cell{{x, y}}, Message: fmt.Sprintf(
					"row %d, column %d holds %q; use . (free), # (banned), = (path) or x (outside)", y+1, x+1, kind)})
				return
			}
		}
		if len(row) != w {
			at.add("rows", fmt.Sprintf("row %d has %d cells, but row 1 has %d", y+1, len(row), w))
			return
		}
	}
}

// validateRect lets a rectangle hang over the floor's edge, as a door in the outer wall does, but not miss the floor.
func (f *Floor) validateRect(at place, key string, r CellRect) {
	text := fmt.Sprintf("the rectangle [%d, %d, %d, %d]", r.X, r.Y, r.W, r.H)
	w, h := f.Size()
	switch {
	case r.W < 1 || r.H < 1:
		at.report(Problem{Key: key, Rect: r, Message: text + " needs a width and a height of at least 1"})
	case max(r.X, r.Y, r.W, r.H) > 2*MaxSide || min(r.X, r.Y) < -MaxSide:
		at.report(Problem{Key: key, Rect: r, Message: fmt.Sprintf("%s is past the limit of %d cells a side", text, MaxSide)})
	case h > 0 && (r.X > w || r.Y > h || r.X+r.W < 0 || r.Y+r.H < 0):
		at.report(Problem{Key: key, Rect: r, Message: fmt.Sprintf("%s lies off the floor of %d × %d cells", text, w, h)})
	}
}

func (f *Floor) validateZoneName(at place, prefix, name string) {
	if name != "" && f.Zone(name) == nil {
		at.add("zone", fmt.Sprintf(`%sthe floor has no zone "%s"`, prefix, name))
	}
}

func finite(values ...float64) bool {
	for _, value := range values {
		if !(math.Abs(value) <= largestNumber) {
			return false
		}
	}
	return true
}
