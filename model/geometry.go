package model

import (
	"encoding/json"
	"errors"

	"github.com/hallplan/hallplan/internal/text"
)

// Cell is a position on a raster.
type Cell struct{ X, Y int }

// CellRect is a rectangle of cells.
type CellRect struct{ X, Y, W, H int }

// Point is a position in metres.
type Point struct{ X, Y float64 }

// Rect is a rectangle in metres.
type Rect struct{ X, Y, W, H float64 }

// Contains reports whether the cell lies in the rectangle.
func (r CellRect) Contains(c Cell) bool {
	return c.X >= r.X && c.X < r.X+r.W && c.Y >= r.Y && c.Y < r.Y+r.H
}

// Metres converts the rectangle for a cell size.
func (r CellRect) Metres(cellSize float64) Rect {
	return Rect{float64(r.X) * cellSize, float64(r.Y) * cellSize, float64(r.W) * cellSize, float64(r.H) * cellSize}
}

// Centre returns the middle of the rectangle.
func (r Rect) Centre() Point { return Point{r.X + r.W/2, r.Y + r.H/2} }

// Right returns the largest x.
func (r Rect) Right() float64 { return r.X + r.W }

// Bottom returns the largest y.
func (r Rect) Bottom() float64 { return r.Y + r.H }

// Union returns the smallest rectangle around both.
func (r Rect) Union(other Rect) Rect {
	x, y := min(r.X, other.X), min(r.Y, other.Y)
	return Rect{x, y, max(r.Right(), other.Right()) - x, max(r.Bottom(), other.Bottom()) - y}
}

// MarshalJSON writes [x, y].
func (c Cell) MarshalJSON() ([]byte, error) { return json.Marshal([]int{c.X, c.Y}) }

// UnmarshalJSON reads [x, y].
func (c *Cell) UnmarshalJSON(data []byte) error {
	return readTuple(data, text.Later("expected [x, y] in whole cells, found %.60s"), &c.X, &c.Y)
}

// MarshalJSON writes [x, y, width, height].
func (r CellRect) MarshalJSON() ([]byte, error) { return json.Marshal([]int{r.X, r.Y, r.W, r.H}) }

// UnmarshalJSON reads [x, y, width, height].
func (r *CellRect) UnmarshalJSON(data []byte) error {
	return readTuple(data, text.Later("expected [x, y, width, height] in whole cells, found %.60s"), &r.X, &r.Y, &r.W, &r.H)
}

// MarshalJSON writes [x, y].
func (p Point) MarshalJSON() ([]byte, error) { return json.Marshal([]float64{p.X, p.Y}) }

// UnmarshalJSON reads [x, y].
func (p *Point) UnmarshalJSON(data []byte) error {
	return readTuple(data, text.Later("expected [x, y], found %.60s"), &p.X, &p.Y)
}

// MarshalJSON writes [x, y, width, height].
func (r Rect) MarshalJSON() ([]byte, error) { return json.Marshal([]float64{r.X, r.Y, r.W, r.H}) }

// UnmarshalJSON reads [x, y, width, height].
func (r *Rect) UnmarshalJSON(data []byte) error {
	return readTuple(data, text.Later("expected [x, y, width, height], found %.60s"), &r.X, &r.Y, &r.W, &r.H)
}

func readTuple[T int | float64](data []byte, complaint text.Phrase, fields ...*T) error {
	var values []T
	if err := json.Unmarshal(data, &values); err != nil || len(values) != len(fields) {
		return errors.New(complaint.Fill(data))
	}
	for i, field := range fields {
		*field = values[i]
	}
	return nil
}
