package dxf

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/model"
)

func loop(layer string, points ...point) string {
	written := " 0 LWPOLYLINE 8 " + layer + " 70 1"
	for _, p := range points {
		written += fmt.Sprintf(" 10 %g 20 %g", p.x, p.y)
	}
	return written + " "
}

func words(layer, content string, x, y float64) string {
	return fmt.Sprintf(" 0 TEXT 8 %s 10 %g 20 %g 40 0.4 1 %s ", layer, x, y, content)
}

// pieces draws the wall around an anticlockwise outline with gaps of up to 5 m, in one of three ways.
func pieces(random *rand.Rand, layer string, outline []point, style int) (entities string) {
	for i, a := range outline {
		b := outline[(i+1)%len(outline)]
		length, along := a.distance(b), a.towards(b)
		for start := 0.0; start < length; {
			end := start + 2 + 5*random.Float64()
			next := end + 1 + 4*random.Float64()
			if next > length-2 {
				end, next = length, length
			}
			from, to := a.plus(along, start), a.plus(along, end)
			outFrom, outTo := from.plus(along.left(), -0.3), to.plus(along.left(), -0.3)
			entities += []string{line(layer, from.x, from.y, to.x, to.y), loop(layer, from, to, outTo, outFrom),
				line(layer, from.x, from.y, to.x, to.y) + line(layer, outFrom.x, outFrom.y, outTo.x, outTo.y)}[style]
			start = next
		}
	}
	return entities
}

var lShape = []point{{0, 0}, {40, 0}, {40, 14}, {20, 14}, {20, 30}, {0, 30}}

func count(floor Floor, kind byte) int {
	return strings.Count(strings.Join(floor.Rows, ""), string(kind))
}

func noted(log *sheet.Log, part string) bool {
	return strings.Contains(strings.Join(log.Notes, "\n"), part)
}

func TestWallsInPiecesEncloseTheBuilding(t *testing.T) {
	outlines := [][]point{lShape, {{0, 0}, {44, 0}, {30, 26}, {0, 20}}, {{0, 0}, {46, 0}, {46, 28}, {32, 28}, {32, 12}, {14, 12}, {14, 28}, {0, 28}}}
	for seed := range uint64(9) {
		random, outline := rand.New(rand.NewPCG(seed, 1)), slices.Clone(outlines[seed%3])
		if sin, cos := math.Sincos(random.Float64()); seed%2 == 1 {
			for i, p := range outline {
				outline[i] = transform{cos, sin, -sin, cos, 500, -300}.apply(p)
			}
		}
		floor, log := floorOf(t, file(metres, "", pieces(random, "Walls", outline, int(seed/3))+line("Walls", 9000, 9000, 9002, 9000)), Choices{})
		w, h := floor.Size()
		g, truth := grid{w, h, point{floor.Drawing.Origin.X, floor.Drawing.Origin.Y}, 1}, figure{{points: outline, closed: true}}
		inside, atWall := map[int]bool{}, map[int]bool{}
		g.inside(truth, func(cell int) { inside[cell] = true })
		g.crossed(truth, point{}, func(cell int) { atWall[cell] = true })
		wrong := 0
		for cell, kind := range strings.Join(floor.Rows, "") {
			if !atWall[cell] && kind != map[bool]rune{true: '.', false: 'x'}[inside[cell]] {
				wrong++
			}
		}
		if wrong > 0 || math.Abs(float64(count(floor, model.Free))/truth.area()-1) > 0.03 || !noted(log, "Walls (1)") {
			t.Errorf("seed %d: %d wrong cells, notes %q:\n%s", seed, wrong, log.Notes, strings.Join(floor.Rows, "\n"))
		}
	}
}

func TestOrdinaryDrawings(t *testing.T) {
	hall := box("WALL", 0, 0, 20, 10)
	sheetOf := func(layer string) string {
		return box(layer, -20, -15, 84.1, 59.4) + box(layer, -18, -14, 81.1, 57.4) + box(layer, 43.1, -14, 20, 6) + line(layer, 43.1, -11, 63.1, -11) +
			words(layer, "Plan", 45, -13) + pieces(rand.New(rand.NewPCG(1, 1)), layer, lShape, 1)
	}
	press := "0 BLOCK 2 press" + box("0", 0, 0, 2, 2) + box("0", -1, -1, 9, 6) + "60 1 0 ENDBLK"
	frozen := "0 LAYER 2 Old 70 1 0 BLOCK 2 pit" + box("Columns", 0, 0, 2, 2) + "0 ENDBLK"
	for name, test := range map[string]struct {
		blocks, entities, want, note string
		choices                      Choices
	}{
		"rooms are free":    {entities: box("WALL", -0.3, -0.3, 24.6, 10.6) + box("WALL", 0, 0, 13.7, 10) + box("WALL", 14, 0, 10, 10), want: "24×10 #10 x0 =0"},
		"unknown names":     {entities: box("K1", 0, 0, 20, 10) + line("K2", 0, -3, 20, -3) + line("K2", 24, 0, 24, 10), want: "20×10 #0 x0 =0"},
		"site around":       {entities: box("K1", -9, -9, 40, 25) + box("K2", 0, 0, 20, 10), want: "40×25 #0 x0 =0", note: `choose layer "K2"`},
		"stray column":      {entities: hall + box("COLUMN", 600, 300, 1, 1) + box("COLUMN", 5, 5, 1, 1), want: "20×10 #1 x0 =0", note: "COLUMN (1)"},
		"hidden state":      {press, hall + "0 INSERT 8 MACHINE 2 press 10 3 20 3", "20×10 #4 x0 =0", "is banned floor", Choices{}},
		"frozen insert":     {frozen, hall + "0 INSERT 8 Old 2 pit 10 3 20 3 0 INSERT 2 gone", "20×10 #0 x0 =0", "not defined: gone", Choices{}},
		"wide line":         {entities: hall + "0 LWPOLYLINE 8 AISLE 43 4 10 0 20 5 10 20 20 5", want: "20×10 #0 x0 =80"},
		"wide corner":       {entities: hall + "0 POLYLINE 8 AISLE 40 2 41 2 0 VERTEX 10 0 20 5 0 VERTEX 10 10 20 5 0 VERTEX 10 10 20 10 0 SEQEND", want: "20×10 #0 x0 =30"},
		"width by vertex":   {entities: hall + "0 LWPOLYLINE 8 AISLE 10 0 20 5 40 2 41 2 10 20 20 5", want: "20×10 #0 x0 =40"},
		"external wall":     {"0 BLOCK 2 shell 70 20 1 shell.dwg 0 ENDBLK", "0 INSERT 8 WALL 2 shell" + box("Columns", 0, 0, 1, 1) + box("Columns", 19, 9, 1, 1), "20×10 #2 x0 =0", "shell.dwg", Choices{}},
		"one side open":     {entities: line("WALL", 0, 0, 20, 0) + line("WALL", 0, 0, 0, 10) + line("WALL", 0, 10, 20, 10), want: "20×10 #0 x0 =0", note: "No closed outer wall"},
		"frame":             {entities: sheetOf("0"), want: "40×30 #0 x320 =0", note: "frame"},
		"hall like a sheet": {entities: box("WALL", 0, 0, 28.28, 20) + box("WALL", 4, 4, 10, 10) + box("Columns", 20, 10, 1, 1), want: "28×20 #40 x0 =0"},
		"shed":              {entities: hall + box("WALL", 30, 0, 4, 4), want: "20×10 #0 x0 =0", note: "small enclosure"},
		"narrow yard":       {entities: loop("Hall", point{0, 0}, point{30, 0}, point{30, 20}, point{16, 20}, point{16, 15}, point{20, 15}, point{20, 5}, point{10, 5}, point{10, 15}, point{14, 15}, point{14, 20}, point{0, 20}), want: "30×20 #0 x110 =0"},
		"rooms' use":        {entities: hall + box("Offices", 0, 0, 15, 10), want: "20×10 #0 x0 =0", note: "covers much"},
		"crop":              {entities: loop("WALL", lShape...), want: "20×10 #0 x40 =0", choices: Choices{Crop: model.Rect{X: 10, Y: 8, W: 20, H: 10}}},
		"crop to a corner":  {entities: hall + box("Columns", 19, 0, 1, 1), want: "9×5 #1 x0 =0", choices: Choices{Crop: model.Rect{X: 10.4, Y: -5, W: 20, H: 10.6}}},
		"yard made inside":  {entities: loop("WALL", lShape...), want: "40×30 #36 x0 =0", choices: Choices{Regions: []Region{{model.Point{X: 30, Y: 20}, model.Free}}}},
		"room made outside": {entities: hall + line("WALL", 14, 0, 14, 4) + line("WALL", 14, 5, 14, 10), want: "14×10 #0 x0 =0", choices: Choices{Regions: []Region{{model.Point{X: 17, Y: 5}, model.Outside}}}},
		"room banned":       {entities: hall + line("WALL", 14, 0, 14, 10), want: "20×10 #60 x0 =0", note: "no region", choices: Choices{Regions: []Region{{model.Point{X: 17, Y: 5}, model.Banned}, {model.Point{X: 99}, model.Free}}}},
		"known length":      {entities: hall, want: "30×15 #0 x0 =0", choices: Choices{Scale: 1.5}},
	} {
		floor, log := floorOf(t, file(metres, test.blocks, test.entities), test.choices)
		w, h := floor.Size()
		got := fmt.Sprintf("%d×%d #%d x%d =%d", w, h, count(floor, model.Banned), count(floor, model.Outside), count(floor, model.Path))
		if got != test.want || !noted(log, test.note) || test.note == "" && len(log.Notes) > 0 || log.Err() != nil {
			t.Errorf("%s: got %s, want %s; notes %q, %v\n%s", name, got, test.want, log.Notes, log.Err(), strings.Join(floor.Rows, "\n"))
		}
	}
}

func TestImpossibleChoicesAreReported(t *testing.T) {
	for want, choices := range map[string]Choices{
		"nothing on a layer": {Meanings: map[string]string{"Roof": Walls}},
		"cannot mean":        {Meanings: map[string]string{"Hall": "roof"}},
		"enclose no floor":   {Crop: model.Rect{X: 50, W: 5, H: 5}},
		"is unknown":         {Unit: "furlong"},
		"cannot be -1 m":     {Scale: -1},
		"no floor is left":   {Regions: []Region{{model.Point{X: 1, Y: 1}, model.Outside}}},
	} {
		if _, log := floorOf(t, file(metres, "", box("Hall", 0, 0, 6, 4)), choices); !strings.Contains(fmt.Sprint(log.Err()), want) {
			t.Errorf("got %v, want %q", log.Err(), want)
		}
	}
}

const swing = "0 BLOCK 2 swing 0 LINE 10 0 20 0 11 0 21 1 0 ARC 10 0 20 0 40 1 50 0 51 90 0 ENDBLK"

func TestASwingDoorIsOneDoor(t *testing.T) {
	wall := "0 LWPOLYLINE 8 Wall 10 4 20 0 10 20 20 0 10 20 20 10 10 0 20 10 10 0 20 0 10 3 20 0"
	for name, test := range map[string]struct {
		entities string
		want     model.CellRect
	}{
		"inward, in a gap": {"0 INSERT 8 Doors 2 swing 10 3 20 0", model.CellRect{X: 3, Y: 9, W: 1, H: 1}},
		"outward":          {"0 INSERT 8 Doors 2 swing 10 8 20 10", model.CellRect{X: 8, W: 1, H: 1}},
		"two leaves":       {"0 INSERT 8 Doors 2 swing 10 20 20 4 50 90 0 INSERT 8 Doors 2 swing 10 20 20 6 50 90 41 -1", model.CellRect{X: 19, Y: 4, W: 1, H: 2}},
		"loose lines":      {line("Doors", 12, 0, 12, 2) + "0 ARC 8 Doors 10 12 20 0 40 2 50 0 51 90" + line("Doors", 90, 0, 91, 0), model.CellRect{X: 12, Y: 9, W: 2, H: 1}},
	} {
		floor, _ := floorOf(t, file(metres, swing, wall+" "+test.entities), Choices{})
		if len(floor.Doors) != 1 || floor.Doors[0].Rect != test.want || count(floor, model.Free) != 200 {
			t.Errorf("%s: doors %v on %v", name, floor.Doors, floor.Rows)
		}
	}
}

func TestDoubtfulScalesAreNoted(t *testing.T) {
	var doors string
	for x := range 3 {
		doors += fmt.Sprintf(" 0 INSERT 8 Doors 2 swing 10 %d 20 0 41 0.1 42 0.1", x+1)
	}
	for _, test := range []struct {
		header         int
		entities, note string
		earlier        *model.Drawing
		width          float64
	}{
		{0, box("Hall", 0, 0, 6, 3) + doors, "by the size of its doors", nil, 60},
		{metres, box("Hall", 0, 0, 6, 3) + doors, "doors are about 0.1", nil, 6},
		{1, box("Hall", 0, 0, 60000, 30000), "states in", nil, 60},
		{1, box("Hall", 0, 0, 10000, 500), "states inches", nil, 254},
		{7, box("Hall", 0, 0, 60, 30), "code 7", nil, 60},
		{metres, box("Hall", 0, 0, 900, 30), "unusual", nil, 900},
		{0, box("Hall", 0, 0, 20, 10), "project's drawing", &model.Drawing{Unit: 2.5, Origin: model.Point{Y: 10}}, 50},
	} {
		if floor, log := floorOf(t, file(test.header, swing, test.entities), Choices{Earlier: test.earlier}); floor.Width != test.width || !noted(log, test.note) {
			t.Errorf("%s: %g m, notes %q", test.note, floor.Width, log.Notes)
		}
	}
}

func TestCodePages(t *testing.T) {
	for page, test := range map[string][2]string{"ANSI_1251": {"\xd6\xe5\xf5", "Цех"}, "ansi_932": {"\x95\xc7", "壁"}, "DOS850": {"T\x81r", "Tür"}, "ANSI_1250": {"Łódź", "Łódź"}, "ANSI_7": {"\xff", "\xff"}} {
		header := "9\n$DWGCODEPAGE\n  3\n" + page + "\n"
		if got := string(Recode([]byte(header + test[0]))); got != header+test[1] {
			t.Errorf("%s: %q", page, got)
		}
	}
}
