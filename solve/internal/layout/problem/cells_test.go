package problem

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/layout/geom"
)

func TestBothWaysToMaximalRectanglesAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		floor := model.Floor{CellSize: 0.5}
		var banned []model.Rect
		for y := range 7 {
			row := []byte(".........")
			for x := range row {
				if random.IntN(6) == 0 {
					row[x], banned = model.Banned, append(banned, model.CellRect{X: x, Y: y, W: 1, H: 1}.Metres(0.5))
				}
			}
			floor.Rows = append(floor.Rows, string(row))
		}
		extent, _ := floor.Extent()
		scanned := maximalRects(&floor, geom.Least{}, func(x, y int) bool { return floor.At(x, y) == model.Free })
		carved := geom.Without([]model.Rect{extent}, banned, geom.Least{})
		if len(scanned) != len(carved) || slices.ContainsFunc(scanned, func(r model.Rect) bool { return !slices.Contains(carved, r) }) {
			t.Fatalf("%q: scanned %v, carved %v", floor.Rows, scanned, carved)
		}
		area := 0.0
		for _, room := range geom.Rooms(carved, geom.Least{}, 100, geom.Area) {
			area += geom.Area(room)
		}
		if want := geom.Area(extent) - 0.25*float64(len(banned)); area != want {
			t.Fatalf("%q: the rooms cover %v of %v", floor.Rows, area, want)
		}
	}
}

func TestWallsAreWhereFreeCellsMeetTheOutside(t *testing.T) {
	got := paintedWalls(&model.Floor{Rows: []string{"..x", "#.."}})
	want := []model.Rect{{W: 2}, {H: 1}, {X: 2, H: 1}, {X: 2, Y: 1, W: 1}, {X: 3, Y: 1, H: 1}, {X: 1, Y: 2, W: 2}}
	if len(got) != len(want) || slices.ContainsFunc(want, func(r model.Rect) bool { return !slices.Contains(got, r) }) {
		t.Errorf("got %v, want %v", got, want)
	}
}
