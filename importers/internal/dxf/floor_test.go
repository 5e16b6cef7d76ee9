package dxf

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/model"
)

// file writes a drawing from groups that are separated by spaces.
func file(units int, blocks, entities string) string {
	text := fmt.Sprintf("0 SECTION 2 HEADER 9 $INSUNITS 70 %d 0 ENDSEC 0 SECTION 2 BLOCKS %s 0 ENDSEC 0 SECTION 2 ENTITIES %s 0 ENDSEC 0 EOF", units, blocks, entities)
	return strings.Join(strings.Fields(text), "\n") + "\n"
}

func box(layer string, x, y, w, h float64) string {
	return fmt.Sprintf(" 0 LWPOLYLINE 8 %s 70 1 10 %g 20 %g 10 %g 20 %[3]g 10 %[4]g 20 %[5]g 10 %[2]g 20 %[5]g ", layer, x, y, x+w, y+h)
}

func line(layer string, x1, y1, x2, y2 float64) string {
	return fmt.Sprintf(" 0 LINE 8 %s 10 %g 20 %g 11 %g 21 %g ", layer, x1, y1, x2, y2)
}

func floorOf(t *testing.T, text string, choices Choices) (Floor, *sheet.Log) {
	t.Helper()
	drawing, err := Read(text)
	if err != nil || !Is(text) {
		t.Fatal(err)
	}
	log := &sheet.Log{}
	choices.CellSize = max(choices.CellSize, 1)
	return drawing.Floor("plan", choices, log), log
}

const metres = 6

func TestGeometryIsNeitherMirroredNorDropped(t *testing.T) {
	hall := box("Outline", 0, 0, 6, 4)
	angle := "0 BLOCK 2 L 10 1 20 1" + box("0", 1, 1, 1, 0.5) + box("0", 1, 1.5, 0.5, 0.5) + "0 ENDBLK"
	for name, test := range map[string]struct{ blocks, entities, want string }{
		"y runs upward":       {"", box("Columns", 0, 3, 1, 1) + box("Aisle", 0, 0, 6, 1), "#..... ...... ...... ======"},
		"small column":        {"", box("Columns", 2.1, 1.1, 0.3, 0.3) + "0 CIRCLE 8 Columns 10 5 20 3 40 0.2", "....## ....## ..#... ......"},
		"lines enclose":       {"", line("Columns", 0, 0, 3, 0) + line("Columns", 3, 3, 0, 3) + line("Columns", 3, 3, 3, 0) + line("Columns", 0, 3, 0, 0), "...... ###... ###... ###..."},
		"scaled, rotated":     {angle, "0 INSERT 8 Machines 2 L 10 4 20 1 41 2 42 2 50 90", "...... ...#.. ..##.. ......"},
		"insert from below":   {angle, "0 INSERT 8 Machines 2 L 10 -4 20 1 41 2 42 2 230 -1", "...... ...#.. ..##.. ......"},
		"nested array":        {angle + " 0 BLOCK 2 Row 0 INSERT 8 0 2 L 70 3 44 2 0 ENDBLK", "0 INSERT 8 Columns 2 Row 10 1 20 2", "...... .#.#.# ...... ......"},
		"polyline from below": {"", box("Columns", -2, 0, 1, 1) + "230 -1", "...... ...... ...... .#...."},
		"bulge":               {"", "0 LWPOLYLINE 8 Road 70 1 10 1 20 0 10 5 20 0 42 1", "...... ...... ..==.. .====."},
		"clockwise bulge":     {"", "0 POLYLINE 8 Road 70 1 0 VERTEX 10 1 20 0 42 -1 0 VERTEX 10 5 20 0 0 SEQEND", "...... ...... ..==.. .====."},
		"arc and line":        {"", "0 ARC 8 Road 10 3 20 0 40 2 50 0 51 180" + line("Road", 1, 0, 5, 0), "...... ...... ..==.. .====."},
		"hatch with a hole": {"", "0 HATCH 8 Road 10 0 20 0 92 2 10 0 20 0 10 3 20 0 10 3 20 3 10 0 20 3 92 0 72 2 10 1.5 20 1.5 40 0.6 50 0 51 360 73 1 75 0 10 9 20 9",
			"...... ===... =.=... ===..."},
		"spline":                   {"", "0 SPLINE 8 Walls 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 1.5 20 1.5 10 2.5 20 2 10 3.5 20 1.5", "...... ...... .###.. ......"},
		"inner wall":               {"", line("Walls", 2, 0, 2, 2), "...... ...... ..#... ..#..."},
		"double wall, paper space": {"", box("Outline", -0.2, -0.2, 6.4, 4.4) + box("Columns", 0, 0, 9, 9) + "67 1", "...... ...... ...... ......"},
	} {
		floor, log := floorOf(t, file(metres, test.blocks, hall+test.entities), Choices{})
		if got := strings.Join(floor.Rows, " "); got != test.want || log.Err() != nil {
			t.Errorf("%s: got %s, want %s (%v)", name, got, test.want, log.Err())
		}
	}
}

func TestOutlines(t *testing.T) {
	for want, entities := range map[string]string{
		"..xx ....":            "0 LWPOLYLINE 8 A-WALL 70 1 10 0 20 0 10 4 20 0 10 4 20 1 10 2 20 1 10 2 20 2 10 0 20 2",
		"...... ....#. ......": line("0", 0, 0, 6, 0) + line("0", 6, 0, 6, 3) + line("0", 6, 3, 0, 3) + line("0", 0, 3, 0, 2) + box("0", 4, 1, 1, 1),
	} {
		if floor, _ := floorOf(t, file(metres, "", entities), Choices{}); strings.Join(floor.Rows, " ") != want {
			t.Errorf("got %v, want %s", floor.Rows, want)
		}
	}
}

func TestUnits(t *testing.T) {
	for _, test := range []struct {
		header       int
		length       float64
		chosen, note string
	}{{4, 60000, "", ""}, {5, 6000, "", ""}, {0, 60000, "", "states no unit"}, {metres, 60000, "", "states m,"}, {4, 60, "", "states mm"}, {4, 6000, "cm", ""}} {
		floor, log := floorOf(t, file(test.header, "", box("Hall", 0, 0, test.length, test.length/2)), Choices{Unit: test.chosen, CellSize: 2})
		notes := strings.Join(log.Notes, "")
		if w, h := floor.Size(); floor.Width != 60 || w != 30 || h != 15 || !strings.Contains(notes, test.note) || test.note == "" && notes != "" {
			t.Errorf("%+v: %g m, %d × %d cells, notes %q", test, floor.Width, w, h, notes)
		}
	}
	if _, log := floorOf(t, file(4, "", box("Hall", 0, 0, 60000, 30000)), Choices{Unit: "m"}); !strings.Contains(fmt.Sprint(log.Err()), "the limit is") {
		t.Errorf("a floor of 60 km gave %v", log.Err())
	}
}

func TestLayersCanBeChosenAndSkippedKindsAreListed(t *testing.T) {
	text := file(metres, "", box("Hall", 0, 0, 6, 4)+box("K1", 0, 2, 2, 2)+line("Tor", 6, 1, 6, 3)+"0 TEXT 8 0 1 Hi 0 DIMENSION 0 TEXT")
	floor, log := floorOf(t, text, Choices{Meanings: map[string]string{"k1": "zone"}})
	if len(floor.Zones) != 1 || !slices.Equal(floor.Zones[0].Rects, []model.CellRect{{W: 2, H: 2}}) ||
		!slices.Equal(floor.Doors, []model.Door{{Name: "Door 1", Rect: model.CellRect{X: 5, Y: 1, W: 1, H: 2}}}) {
		t.Errorf("zones %v, doors %v", floor.Zones, floor.Doors)
	}
	if want := "Entities skipped: DIMENSION (1)."; !slices.Contains(log.Notes, want) {
		t.Errorf("notes %q", log.Notes)
	}
}

func TestDamagedDrawingsAreRefused(t *testing.T) {
	whole := file(metres, "", box("Hall", 0, 0, 6, 4))
	for want, text := range map[string]string{
		"ends too early":  whole[:strings.Index(whole, "70\n1")],
		"is not a number": strings.Replace(whole, "10\n6", "10\nsix", 1),
		"contains itself": file(metres, "0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK", "0 INSERT 2 A"),
		"the limit":       file(metres, "0 BLOCK 2 A 0 ENDBLK", "0 INSERT 2 A 70 30000 71 30000"),
		"shell.dwg":       file(metres, "0 BLOCK 2 A 70 4 1 shell.dwg 0 ENDBLK", "0 INSERT 2 A"),
		"no lines":        file(metres, "", "0 TEXT"),
	} {
		if _, err := Read(text); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzDrawing(f *testing.F) {
	f.Add(file(metres, "0 BLOCK 2 A 0 CIRCLE 40 1 0 ENDBLK", box("Hall", 0, 0, 6, 4)+"42 0.5 0 INSERT 8 Door 2 A 41 2 50 30 0 ELLIPSE 8 Road 11 2 40 0.5 42 3 0 SOLID 11 1 22 1 13 1"+
		" 0 SPLINE 71 1 40 0 40 0 40 1 40 1 10 0 20 0 10 1 20 1 0 HATCH 8 Zone 92 0 72 1 10 0 20 0 11 1 21 1 72 3 11 1 40 1 73 0"))
	f.Add(file(0, swing+" 0 BLOCK 2 M"+box("0", 0, 0, 2, 1)+"0 ENDBLK 0 BLOCK 2 X 70 4 1 x.dwg 0 ENDBLK", line("Wall", 0, 0, 4, 0)+line("Wall", 5, 0, 8, 0)+
		"0 LWPOLYLINE 8 Wall 43 0.2 10 8 20 0 10 8 20 6 42 0.3 10 0 20 6 10 0 20 0 0 INSERT 8 Door 2 swing 10 4 0 INSERT 2 X"+
		" 0 INSERT 8 Machines 2 M 10 2 20 2 50 90 0 ATTRIB 2 ID 1 M1 0 SEQEND 0 MTEXT 8 Door 10 4 20 1 40 1 1 {\\fA;Gate}"))
	f.Add(file(4, "0 LAYER 2 Old 70 1", box("0", 0, 0, 8410, 5940)+box("0", 6410, 0, 2000, 500)+words("0", "Plan", 6500, 100)+box("0", 1000, 1000, 5000, 4000)+line("Old", 0, 0, 1, 1)+"60 1"))
	f.Add(file(metres, "", box("0", 0, 0, 9, 6)+line("0", 0, -2, 9, -2)+line("0", 0, 0, 0, -2.2)+line("0", 9, 0, 9, -2.2)+words("0", "9.00", 4, -1.9)+line("0", 3, -1, 3, 8)+
		"0 CIRCLE 8 0 10 3 20 8.5 40 0.5"+words("0", "A", 3, 8.4)+line("0", 1, 1, 8, 1)+"6 DASHED 0 ARC 8 0 10 5 40 1 50 0 51 90"+line("0", 5, 0, 5, 1)))
	f.Fuzz(func(t *testing.T, text string) {
		drawing, err := Read(string(Recode([]byte(text))))
		if err != nil {
			return
		}
		floor := drawing.Floor("plan", Choices{CellSize: 1}, &sheet.Log{})
		if problems := (&model.Project{Floor: model.Floor{Rows: floor.Rows, Doors: floor.Doors, Drawing: floor.Drawing}}).Validate(); len(problems) > 0 {
			t.Error(problems)
		}
	})
}
