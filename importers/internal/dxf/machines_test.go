package dxf

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/model"
)

func TestMachinesAreFoundAndNeverBanned(t *testing.T) {
	hall := box("Wall", 0, 0, 30, 20)
	blocks := "0 BLOCK 2 Lathe" + box("0", 0, 0, 4, 2) + box("Clearance", -1, -1, 6, 4) + "0 CIRCLE 8 Columns 10 1 20 1 40 0.5 0 ENDBLK " +
		"0 BLOCK 2 Plan" + hall + "0 INSERT 8 Machines 2 Lathe 10 2 20 2 0 INSERT 8 Machines 2 Lathe 10 12 20 2 0 ENDBLK"
	insert := func(layer, id string, x, angle float64) string {
		return fmt.Sprintf(" 0 INSERT 8 %s 2 Lathe 10 %g 20 2 50 %g 0 ATTRIB 2 TYPE 1 Lathe2 0 ATTRIB 2 INV_NR 1 %s 70 1 0 SEQEND ", layer, x, angle, id)
	}
	for name, test := range map[string]struct{ entities, known, want, note string }{
		"attributes": {hall + insert("Machines", "Big", 2, 0) + insert("Machines", "Small", 12, 90) + insert("Machines", "Far", 92, 0), "",
			"Small Lathe2 {10 14 2 4} 270|Big Lathe2 {2 16 4 2} 0", `beyond the building: "Far"`},
		"slanted":      {hall + insert("Machines", "A", 5, 10), "", "A Lathe2 {4.652704 15.335792 4.286527 2.664208} 0", "slant"},
		"bound plan":   {"0 INSERT 2 Plan", "", "Lathe  {2 16 4 2} 0|Lathe 2  {12 16 4 2} 0", "numbered"},
		"single layer": {box("0", 0, 0, 30, 20) + insert("0", "M1", 2, 0) + insert("0", "M2", 12, 0) + insert("0", "M3", 22, 0), "", "M1 Lathe2 {2 16 4 2} 0|M2 Lathe2 {12 16 4 2} 0|M3 Lathe2 {22 16 4 2} 0", ""},
		"outlines": {hall + box("Equipment", 2, 2, 4, 2) + box("Equipment", 3, 2.5, 1, 1) + `0 MTEXT 8 Text 10 3.2 20 3 3 {\fArial|b1;M-1} 1 \PSaw` +
			line("Equipment", 10, 2, 13, 2) + line("Equipment", 13, 2, 13, 4) + line("Equipment", 13, 4, 10, 4) + "0 TEXT 8 Text 10 0 20 0 11 11 21 1.2 72 1 1 M-2" + box("Equipment", 20, 2, 2, 2), "",
			"M-1 Saw {2 16 4 2} 0|M-2  {10 16 3 2} 0|Machine 1  {20 16 2 2} 0", "numbered"},
		"known to the project": {hall + box("K7", 2, 2, 4, 2) + words("K7", "saw", 3, 3) + box("K7", 12, 2, 4, 2), "Saw", "Saw  {2 16 4 2} 0", ""},
		"outlines among walls": {box("0", 0, 0, 30, 20) + box("0", 2, 2, 4, 2) + words("0", "M1", 3, 3) + box("0", 12, 0, 0.4, 0.4) + words("0", "M2", 12.1, 0.1), "M1", "M1  {2 16 4 2} 0", "taken for rooms"},
		"numbered rooms":       {hall + box("Rooms", 2, 2, 4, 2) + words("0", "R1", 3, 3) + box("Rooms", 8, 2, 4, 2) + words("0", "R2", 9, 3) + box("Rooms", 14, 2, 4, 2) + words("0", "R3", 15, 3), "", "", ""},
	} {
		known := &parse.Names{}
		known.Add(test.known)
		floor, log := floorOf(t, file(metres, blocks, test.entities), Choices{Known: known})
		var got []string
		for _, m := range floor.Machines {
			got = append(got, fmt.Sprint(m.Name, " ", m.Description, " ", m.Rect, " ", m.Rotation))
		}
		if strings.Join(got, "|") != test.want || count(floor, model.Free) != 600 || !noted(log, test.note) {
			t.Errorf("%s: got %q, %d free cells, notes %q", name, got, count(floor, model.Free), log.Notes)
		}
	}
}

func TestTheUnderlayKeepsTheDrawingsCoordinates(t *testing.T) {
	drawn := box("Wall", 5000, 1000, 20000, 10000) + words("Wall", "%%c50", 6000, 2000) + line("Off", 0, 0, 1, 1) + "0 INSERT 8 Detail 2 dot 70 500 71 101"
	floor, log := floorOf(t, file(4, "0 LAYER 2 Off 62 -7 0 BLOCK 2 dot"+line("0", 0, 0, 9, 0)+line("0", 0, 5, 9, 5)+"0 ENDBLK", drawn), Choices{})
	want := &model.Drawing{Unit: 0.001, Origin: model.Point{X: 5000, Y: 11000}, Layers: []model.Layer{
		{Name: "Off", Hidden: true, Lines: [][]model.Point{{{}, {X: 1, Y: 1}}}},
		{Name: "Wall", Labels: []model.Label{{Text: "Ø50", At: model.Point{X: 6000, Y: 2000}, Height: 0.4}},
			Lines: [][]model.Point{{{X: 5000, Y: 1000}, {X: 25000, Y: 1000}, {X: 25000, Y: 11000}, {X: 5000, Y: 11000}, {X: 5000, Y: 1000}}}}}}
	if !reflect.DeepEqual(floor.Drawing, want) || !noted(log, `too detailed to be shown under the floor: "Detail"`) {
		t.Errorf("got %.300v, notes %q", fmt.Sprint(floor.Drawing), log.Notes)
	}
}
