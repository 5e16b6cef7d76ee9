package model

import (
	"fmt"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

// Validate returns everything that is wrong with the input. An empty study is valid; plans are judged by [Check].
func (p *Project) Validate() Problems {
	list := p.ScenarioProblems()
	if p.Calendar != nil {
		list = append(list, p.Calendar.problems()...)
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
	at.notNegative("cell_size", text.Later("the cell size is %g; it must be 0 or more"), f.CellSize)
	at.notNegative("width", text.Later("the width is %g; it must be 0 or more"), f.Width)
	at.notNegative("height", text.Later("the height is %g; it must be 0 or more"), f.Height)
	if len(f.Rows) == 0 && (f.Width > 0) != (f.Height > 0) {
		at.add(FaultMissing, "width", text.T("give both a width and a height, or neither"))
	}
	f.validateRows(at)
	if f.Drawing != nil {
		f.Drawing.validate(at)
	}

	names := map[string]bool{}
	for i, zone := range f.Zones {
		at := place{list, PartZone, i, zone.Name}
		at.uniqueName(names)
		at.notNegative("max_height", text.Later("the greatest height is %g; it must be 0 or more"), zone.MaxHeight.Value)
		at.notNegative("max_mass", text.Later("the greatest mass is %g; it must be 0 or more"), zone.MaxMass.Value)
		for _, rect := range zone.Rects {
			f.validateRect(at, "rects", rect)
		}
	}
	for i, closure := range f.Closures {
		at := place{list, PartClosure, i, closure.Name}
		f.validateRect(at, "rect", closure.Rect)
		at.between("from", closure.From, 1, MaxPeriods, text.Later("the first period is %d; it must be from %d to %d"))
		at.between("to", closure.To, max(1, closure.From), MaxPeriods, text.Later("the last period is %d; it must be from %d to %d"))
	}
	names = map[string]bool{}
	for i, door := range f.Doors {
		at := place{list, PartDoor, i, door.Name}
		at.uniqueName(names)
		f.validateRect(at, "rect", door.Rect)
	}
}

func (f *Floor) validateRows(at place) {
	w, h := f.Size()
	if !at.atMost("rows", h, MaxSide, text.Later("there are %d rows of cells; the limit is %d")) ||
		!at.atMost("rows", w, MaxSide, text.Later("there are %d columns of cells; the limit is %d")) {
		return
	}
	if h > 0 && w == 0 {
		at.add(FaultMissing, "rows", text.T("row 1 is empty"))
		return
	}
	for y, row := range f.Rows {
		for x, kind := range row {
			if kind != rune(Free) && kind != rune(Banned) && kind != rune(Path) && kind != rune(Outside) {
				at.report(Problem{Kind: FaultMalformed, Key: "rows", Cells: []Cell{{x, y}}, Message: text.T(
					"row %d, column %d holds %q; use . (free), # (banned), = (path) or x (outside)", y+1, x+1, kind)})
				return
			}
		}
		if len(row) != w {
			at.add(FaultMismatch, "rows", text.T("row %d has %d cells, but row 1 has %d", y+1, len(row), w))
			return
		}
	}
}

// validateRect lets a rectangle hang over the floor's edge, as a door in the outer wall does, but not miss the floor.
func (f *Floor) validateRect(at place, key string, r CellRect) {
	w, h := f.Size()
	fault := func(complaint text.Phrase, limits ...any) {
		corners := fmt.Sprintf("[%d, %d, %d, %d]", r.X, r.Y, r.W, r.H)
		at.report(Problem{Kind: FaultRange, Key: key, Rect: r, Message: complaint.Fill(append([]any{corners}, limits...)...)})
	}
	switch {
	case r.W < 1 || r.H < 1:
		fault(text.Later("the rectangle %s needs a width and a height of at least 1"))
	case max(r.X, r.Y, r.W, r.H) > 2*MaxSide || min(r.X, r.Y) < -MaxSide:
		fault(text.Later("the rectangle %s is past the limit of %d cells a side"), MaxSide)
	case h > 0 && (r.X > w || r.Y > h || r.X+r.W < 0 || r.Y+r.H < 0):
		fault(text.Later("the rectangle %s lies off the floor of %d × %d cells"), w, h)
	}
}

func (f *Floor) lacksZone(name string) bool { return name != "" && f.Zone(name) == nil }

func finite(values ...float64) bool {
	return !slices.ContainsFunc(values, func(value float64) bool { return !(math.Abs(value) <= largestNumber) })
}
