package dxf

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestWhatIsNoWallLeavesASingleLayer(t *testing.T) {
	hall := pieces(rand.New(rand.NewPCG(3, 1)), "0", lShape, 1) + line("0", 0, 20, 8, 20) + words("0", "104", 3, 20.3)
	chain := line("0", -1, -4, 41, -4) + words("0", "12,00", 5, -3.8) + words("0", "28000", 25, -3.8)
	for _, x := range []float64{0, 12, 40} {
		chain += line("0", x, -0.6, x, -4.4) + line("0", x-0.2, -4.2, x+0.2, -3.8)
	}
	arrows := line("0", -4, 0, -4, 30) + words("0", "30m", -4.5, 14) + loop("0", point{-4, 0}, point{-4.1, 0.5}, point{-3.9, 0.5}) + loop("0", point{-4, 30}, point{-4.1, 29.5}, point{-3.9, 29.5})
	axes := ""
	for i, at := range []float64{8, 24, 32} {
		axes += line("0", at, -2, at, 34) + fmt.Sprintf("0 CIRCLE 8 0 10 %g 20 35 40 1", at) + words("0", fmt.Sprint(i), at-0.2, 34.8) +
			line("0", -2, at-4, 44, at-4) + fmt.Sprintf("0 CIRCLE 8 0 10 45 20 %g 40 1", at-4) + words("0", "A", 44.8, at-4.2)
	}
	want, _ := floorOf(t, file(metres, "", hall), Choices{})
	for layers, more := range map[string]string{
		"0/DIMENSIONS":        chain + arrows,
		"0/AXES":              axes,
		"0/DASHED":            line("0", 1, 7, 39, 7) + "6 CENTER2" + box("0", 2, 2, 9, 9) + "6 Hidden",
		"0/AXES 0/DIMENSIONS": chain + axes,
	} {
		floor, log := floorOf(t, file(metres, "", hall+more), Choices{})
		var names []string
		for _, l := range floor.Layers[1:] {
			names = append(names, l.Name)
		}
		if !slices.Equal(floor.Rows, want.Rows) || strings.Join(names, " ") != layers {
			t.Errorf("%s: layers %v, notes %q:\n%s", layers, floor.Layers, log.Notes, strings.Join(floor.Rows, "\n"))
		}
	}
}

func TestSwingsOnASingleLayerAreDoorsAndGiveTheScale(t *testing.T) {
	const leaf = "0 BLOCK 2 D 0 ARC 8 0 40 10 50 0 51 90 0 LINE 8 0 21 10 0 ENDBLK"
	doors := "0 INSERT 8 0 2 D 10 30 20 0 0 ARC 8 0 10 100 20 0 40 10 50 0 51 90" + box("0", 100, 0, 0.4, 10) +
		"0 LWPOLYLINE 8 0 10 200 20 0 10 200 20 10 42 -0.41421 10 210 20 0"
	roundCorner := " 0 ARC 8 0 10 150 20 100 40 20 50 0 51 90"
	floor, log := floorOf(t, file(0, leaf, box("0", 0, 0, 300, 200)+doors+roundCorner), Choices{})
	if len(floor.Doors) != 3 || floor.Width != 30 || !noted(log, "by the size of its doors") {
		t.Errorf("%g m wide, doors %v, notes %q", floor.Width, floor.Doors, log.Notes)
	}
}
