package model

import "slices"

// The kinds of floor cell, as they are written in [Floor.Rows].
const (
	Free    byte = '.'
	Banned  byte = '#'
	Path    byte = '='
	Outside byte = 'x'
)

// Floor is the building that both studies share.
type Floor struct {
	Rows     []string `json:"rows,omitempty"`
	CellSize float64  `json:"cell_size,omitempty"` // metres; 0 means 1
	// Width and Height give an empty rectangular floor in metres, instead of Rows (layout only).
	Width    float64   `json:"width,omitempty"`
	Height   float64   `json:"height,omitempty"`
	Zones    []Zone    `json:"zones,omitempty"`
	Closures []Closure `json:"closures,omitempty"`
	Doors    []Door    `json:"doors,omitempty"`
	Backdrop *Backdrop `json:"backdrop,omitempty"`
	Drawing  *Drawing  `json:"drawing,omitempty" since:"2"`
}

// Zone is a named part of the floor, such as the reach of a crane. Zones may overlap.
type Zone struct {
	Name  string     `json:"name"`
	Rects []CellRect `json:"rects"`
	// The first area of a higher or heavier order has no cell in the zone.
	MaxHeight Optional[float64] `json:"max_height,omitzero" since:"2"` // metres
	MaxMass   Optional[float64] `json:"max_mass,omitzero" since:"2"`   // tonnes
	// Exclusive keeps out every area that is not asked to be in this zone.
	Exclusive bool `json:"exclusive,omitempty" since:"2"`
}

// Closure bans cells in some periods only.
type Closure struct {
	Name string   `json:"name,omitempty"`
	Rect CellRect `json:"rect"`
	From int      `json:"from"`
	To   int      `json:"to"`
}

// Door is a way in or out. Flows may name it.
type Door struct {
	Name string   `json:"name"`
	Rect CellRect `json:"rect"`
}

// Backdrop is a scanned plan to trace over.
type Backdrop struct {
	Image []byte `json:"image"` // a PNG or JPEG file, never changed in place
	Rect  Rect   `json:"rect"`  // where it lies on the floor
}

// Scale returns the metres per cell.
func (f *Floor) Scale() float64 {
	if f.CellSize > 0 {
		return f.CellSize
	}
	return 1
}

// Size returns the painted floor's width and height in cells.
func (f *Floor) Size() (w, h int) {
	if len(f.Rows) == 0 {
		return 0, 0
	}
	return len(f.Rows[0]), len(f.Rows)
}

// Extent returns the floor's rectangle in metres; bounded is false for a floor with neither rows nor a size.
func (f *Floor) Extent() (extent Rect, bounded bool) {
	if w, h := f.Size(); h > 0 {
		return CellRect{W: w, H: h}.Metres(f.Scale()), true
	}
	return Rect{W: f.Width, H: f.Height}, f.Width > 0 && f.Height > 0
}

// At returns the kind of a cell; beyond the rows it is [Outside].
func (f *Floor) At(x, y int) byte {
	if y < 0 || y >= len(f.Rows) || x < 0 || x >= len(f.Rows[y]) {
		return Outside
	}
	return f.Rows[y][x]
}

// Zone returns the zone of that name, or nil.
func (f *Floor) Zone(name string) *Zone {
	for i := range f.Zones {
		if f.Zones[i].Name == name {
			return &f.Zones[i]
		}
	}
	return nil
}

// Contains reports whether the cell lies in the zone.
func (z *Zone) Contains(c Cell) bool {
	return slices.ContainsFunc(z.Rects, func(r CellRect) bool { return r.Contains(c) })
}
