package contour

import (
	"math/rand/v2"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func TestRingsEncloseExactlyTheCellsAndTheRoomLiesInside(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		cells := 0
		b := New(model.CellRect{X: -2, Y: 3, W: 7, H: 6}, func(int, int) bool {
			filled := random.IntN(3) > 0
			if filled {
				cells++
			}
			return filled
		})
		area := 0
		for _, ring := range b.Rings() {
			for i, c := range ring {
				area += c.X * (ring[(i+1)%len(ring)].Y - c.Y)
			}
		}
		if area != cells {
			t.Fatalf("the rings enclose %d cells, want %d", area, cells)
		}
		room := b.Room()
		for i := range max(1, room.W*room.H) {
			if !b.Has(room.X+i%room.W, room.Y+i/room.W) {
				t.Fatalf("the room %v leaves the set", room)
			}
		}
	}
}

func TestUnionJoinsRectanglesThatNearlyTouch(t *testing.T) {
	rings := Union([]model.Rect{{W: 10, H: 2}, {X: 4, Y: 2 + 1e-9, W: 2, H: 5}})
	if len(rings) != 1 || len(rings[0]) != 8 {
		t.Errorf("a T should be one ring of 8 corners, got %v", rings)
	}
}
