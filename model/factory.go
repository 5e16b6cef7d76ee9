package model

import (
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

// ForLayout returns the project as its layout study sees it: on [Layout.Building], where there is one.
// The result shares its parts with the project, so it is for reading only.
func (p *Project) ForLayout() *Project {
	if p.Layout == nil || p.Layout.Building == nil {
		return p
	}
	view := *p
	view.Floor, view.Layout = *p.Layout.Building, copyOf(p.Layout)
	view.Layout.Building = nil
	return &view
}

// RestoreBuilding makes the whole building the project's floor again, after [Project.UseAsAssemblyFloor].
func (p *Project) RestoreBuilding() { *p = *p.ForLayout() }

// UseAsAssemblyFloor repaints the floor from one period of a layout: the cells inside a department become the only
// free ones, the aisles become transport paths, and the rest of the building is banned. A cell size of 0 keeps the
// present one. The layout study keeps the whole building, in [Layout.Building].
// On an error the project is unchanged.
func (p *Project) UseAsAssemblyFloor(period *LayoutPeriod, department string, cellSize float64) error {
	chosen := slices.IndexFunc(period.Departments, func(d PlacedDepartment) bool { return d.Name == department })
	if chosen < 0 {
		return text.Errorf(`the layout has no department "%s"`, department)
	}
	if !(cellSize > 0) {
		cellSize = p.Floor.Scale()
	}
	building := p.ForLayout().Floor
	extent, bounded := building.Extent()
	if !bounded {
		extent = period.extent()
	}
	w, h := math.Ceil(extent.W/cellSize-tolerance), math.Ceil(extent.H/cellSize-tolerance)
	if !(max(w, h) <= MaxSide) {
		return text.Errorf("cells of %g m make a floor of %g × %g cells; the limit is %d a side", cellSize, w, h, MaxSide)
	}
	rows := make([]string, int(h))
	for y := range rows {
		row := make([]byte, int(w))
		for x := range row {
			cell := Rect{extent.X + float64(x)*cellSize, extent.Y + float64(y)*cellSize, cellSize, cellSize}
			row[x] = building.repaint(cell, period.Departments[chosen].Rect, period.Aisles)
		}
		rows[y] = string(row)
	}
	if !slices.ContainsFunc(rows, func(row string) bool { return strings.IndexByte(row, Free) >= 0 }) {
		return text.Errorf(`"%s" holds no whole cell of %g m; choose smaller cells`, department, cellSize)
	}
	p.Floor = building.regridded(extent, cellSize)
	p.Floor.Rows = rows
	if p.Layout != nil {
		p.Layout.Building = &building
	}
	if p.Assembly == nil {
		p.Assembly = &Assembly{}
	}
	return nil
}

func (p *LayoutPeriod) extent() Rect {
	extent := p.Departments[0].Rect
	for _, placed := range p.Departments {
		extent = extent.Union(placed.Rect)
	}
	for _, aisle := range p.Aisles {
		extent = extent.Union(aisle)
	}
	return extent
}

func (f *Floor) repaint(cell, area Rect, aisles []Rect) byte {
	centre := cell.Centre()
	was := f.At(int(centre.X/f.Scale()), int(centre.Y/f.Scale()))
	switch {
	case cell.within(area):
		return Free
	case len(f.Rows) > 0 && was != Free:
		return was
	case slices.ContainsFunc(aisles, cell.overlaps):
		return Path
	}
	return Banned
}

// regridded returns the floor's zones, closures and doors on a grid of other cells that starts at extent's corner.
func (f *Floor) regridded(extent Rect, cellSize float64) Floor {
	convert := func(cells *CellRect) {
		r := cells.Metres(f.Scale())
		line := func(metres, origin float64) int { return int(math.Round((metres - origin) / cellSize)) }
		x, y := line(r.X, extent.X), line(r.Y, extent.Y)
		*cells = CellRect{x, y, max(1, line(r.Right(), extent.X)-x), max(1, line(r.Bottom(), extent.Y)-y)}
	}
	grid := f.clone()
	grid.CellSize, grid.Width, grid.Height = cellSize, 0, 0
	for _, zone := range grid.Zones {
		for i := range zone.Rects {
			convert(&zone.Rects[i])
		}
	}
	for i := range grid.Closures {
		convert(&grid.Closures[i].Rect)
	}
	for i := range grid.Doors {
		convert(&grid.Doors[i].Rect)
	}
	return grid
}
