package importers

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/model"
)

var (
	cleanFloor = []string{"#....#", "======", "..##.."}
	hallFills  = map[rune]string{'#': "404040", '=': "FFFF00", '.': "C6EFCE"}
)

func TestEveryDrawingGivesTheCleanFloor(t *testing.T) {
	hall := func() excel { return newExcel("Sheet1") }
	blanks := []string{"#    #", "======", "  ##  "}
	merged := hall().draw("A1", hallFills, "#....#", "=     ", "..# ..")
	do(merged.MergeCell("Sheet1", "A2", "F2"), merged.MergeCell("Sheet1", "C3", "D3"))
	colours := hall().draw("A1", hallFills, cleanFloor...).bytes()
	for name, data := range map[string][]byte{
		"colours only":    colours,
		"theme with tint": replaceIn(replaceIn(colours, "styles.xml", `rgb="FF404040"`, `theme="1" tint="0.25"`), "styles.xml", `rgb="FFFFFF00"`, `theme="7" tint="0.6"`),
		"indexed":         replaceIn(colours, "styles.xml", `rgb="FFFFFF00"`, `indexed="13"`),
		"no theme part": rezip(colours, func(name, content string) string {
			return map[bool]string{false: content}[strings.Contains(name, "theme")]
		}),
		"white":             hall().draw("A1", map[rune]string{'#': "000000", '=': "FFFF00", '.': "FFFFFF"}, cleanFloor...).bytes(),
		"no fill":           hall().draw("A1", hallFills, blanks...).bytes(),
		"merged":            merged.bytes(),
		"signs":             hall().draw("A1", nil, cleanFloor...).bytes(),
		"letters, blanks":   hall().draw("D7", nil, "X    x", "PPPPPP", "  XX  ").bytes(),
		"labels in colours": hall().draw("A1", hallFills, cleanFloor...).put("B2", row{"Main road"}).bytes(),
		"numbers around": hall().put("B1", row{"Hall 3"}).fill("B1:H1", "0000FF").put("B3", row{"y/x", 1, 2, 3, 4, 5, 6}, row{3}, row{2}, row{1}).
			draw("C4", hallFills, blanks...).bytes(),
		"letters around": hall().draw("A1", nil, " ABCDEF", "1", "2", "3").draw("B2", nil, cleanFloor...).bytes(),
		"key": hall().draw("B2", map[rune]string{'#': "00B050", '=': "FF0000", '.': "7030A0"}, "#....#  #", "======  =", "..##..", "", ".").
			put("K2", row{"Säule"}, row{"Fahrweg"}).put("C6", row{"frei"}).bytes(),
		"csv": []byte("#;.;.;.;.;#\n=;=;=;=;=;=\n.;.;#;#;.;.\n"),
	} {
		t.Run(name, func(t *testing.T) {
			assertSame(t, cleanly(t, model.NewProject(""), data).Project.Floor.Rows, cleanFloor)
		})
	}
}

func TestFloorsWhoseEdgesAreBlank(t *testing.T) {
	want := []string{"....", ".#..", "...."}
	lined := newExcel("Hall").style("B2:E4", excelize.Style{Border: []excelize.Border{{Type: "top", Style: 1, Color: "000000"}}}).fill("C3", "000000")
	for _, x := range []excel{lined, newExcel("Hall").draw("A1", nil, " 1234", "1", "2 X", "3"), newExcel("Hall").draw("C3", nil, "0000", "0100", "0000")} {
		assertSame(t, cleanly(t, model.NewProject(""), x.bytes()).Project.Floor.Rows, want)
	}
	ranged := cleanly(t, model.NewProject(""), newExcel("Hall").fill("C3", "000000").bytes(), func(c *Choice) { c.Kind, c.Range = Floor, "B2:E4" })
	assertSame(t, ranged.Project.Floor.Rows, want)
}

func TestMeaningsOfColoursCanBeChosen(t *testing.T) {
	data := newExcel("Hall").draw("A1", map[rune]string{'.': "FFFFFF", 'd': "FF0000", 'z': "FFFF00"}, "...  ", "d.zz.", "d.zz.").bytes()
	guessed := cleanly(t, model.NewProject(""), data)
	assertSame(t, guessed.Project.Floor.Rows, []string{"...xx", "#.==.", "#.==."})
	assertSame(t, guessed.Readings[0].Items[0], Item{Key: "#FFFFFF", Name: "white", Detail: "7 cells, such as A1", Colour: "#FFFFFF", Meaning: "free"})
	chosen := cleanly(t, model.NewProject(""), data, func(c *Choice) {
		c.CellSize, c.Meanings = 2, map[string]string{"edge": "banned", "#ff0000": "door", "FFFF00": "zone"}
	})
	assertSame(t, chosen.Project.Floor, model.Floor{Rows: []string{"...##", "=....", "=...."}, CellSize: 2,
		Doors: []model.Door{{Name: "Door 1", Rect: model.CellRect{Y: 1, W: 1, H: 2}}}, Zones: []model.Zone{{Name: "Zone 1", Rects: []model.CellRect{{X: 2, Y: 1, W: 2, H: 2}}}}})
	assertMentions(t, imported(t, plant(), data, func(c *Choice) { c.Meanings = map[string]string{"#123456": "free"} }).Problems.Error(), "no colour or sign")
}

func TestEveryDrawingGivesTheCleanShapes(t *testing.T) {
	want := []model.Product{{Name: "Tank", Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"#.", "##"}, {"###", "#.#"}}}}}}
	blue := map[rune]string{'#': "4472C4"}
	for name, x := range map[string]excel{
		"side by side": newExcel("Shapes").put("A1", row{"Tank"}).draw("B3", blue, "#   ###", "##  # #"),
		"labelled":     newExcel("Tank").put("B2", row{"Step 1", nil, nil, nil, "Step 2"}).draw("B3", blue, "#   ###", "##  # #"),
		"stacked":      newExcel("Tank").put("A1", row{"Schritt 1"}).draw("A2", nil, "10", "11").put("A5", row{"Schritt 2"}).draw("A6", nil, "111", "101"),
		"name beside":  newExcel("Formen").put("A2", row{"Tank"}).draw("C2", nil, "x   xxx", "xx  x x"),
		"numbered":     newExcel("Shapes").put("A1", row{"Tank"}).draw("A2", blue, " 12   123", "1#   1###", "2##  2# #"),
	} {
		t.Run(name, func(t *testing.T) {
			assertSame(t, cleanly(t, model.NewProject(""), x.bytes()).Project.Assembly.Products, want)
		})
	}
}

func TestWholeForeignWorkbook(t *testing.T) {
	x := newExcel("Aufträge").put("A1", row{"Auftrag", "Produkt", "Liefertermin"}, row{1, "tank", 4})
	x.on("Halle").draw("A1", hallFills, cleanFloor...).on("Formen").put("A1", row{"Tank"}).draw("A2", nil, "x  xx")
	x.on("Produkte").put("A1", row{"Produkt", "Schritt 1", "Schritt 2"}, row{"Tank", 2, 3}).on("Notizen").put("A1", row{"Nothing to see here"})
	p := cleanly(t, model.NewProject(""), x.bytes()).Project
	assertSame(t, p.Assembly, model.Assembly{Orders: []model.Order{{ID: "1", Product: "Tank", Due: model.Some(4)}},
		Products: []model.Product{{Name: "Tank", Durations: []int{2, 3}, Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"#"}, {"##"}}}}}}})
	assertSame(t, p.Floor.Rows, cleanFloor)
}

func TestStandInsGiveWayToProductsAndShapes(t *testing.T) {
	p := cleanly(t, model.NewProject(""), []byte("Order,Product\nA,Tank")).Project
	p = cleanly(t, p, []byte("Product,Durations\nTank,2; 3")).Project
	p = cleanly(t, p, newExcel("Shapes").put("A1", row{"Product", "Area", "Variant"}, row{"Tank", "shell", nil, "Step 1", nil, "Step 2"}).draw("D3", nil, "# ##").bytes()).Project
	assertSame(t, p.Assembly.Products, []model.Product{{Name: "Tank", Durations: []int{2, 3}, Areas: []model.Area{{Name: "shell", Steps: []model.Raster{{"#"}, {"##"}}}}}})
}

func TestOwnWorkbookCanBeImported(t *testing.T) {
	p := plant()
	p.Assembly.Orders = []model.Order{{ID: "A", Product: "Kern"}}
	result := cleanly(t, model.NewProject("Plant"), workbookOf(p))
	assertMentions(t, notesOf(result), "Open it instead")
	got := result.Project
	got.Calendar = p.Calendar
	assertSame(t, got, p)
}
