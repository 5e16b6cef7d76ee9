package importers

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/model"
)

func rewritten(t *testing.T, earlier []byte, p *model.Project, wantKept bool) []byte {
	t.Helper()
	var out bytes.Buffer
	if kept := must(RewriteWorkbook(&out, earlier, p, nil)); kept != wantKept {
		t.Errorf("all was kept: %v, want %v", kept, wantKept)
	}
	assertSame(t, must(ReadWorkbook(out.Bytes())), must(ReadWorkbook(workbookOf(p))))
	return out.Bytes()
}

func partsOf(data []byte) []*zip.File {
	return must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File
}

// annotated has a title above the orders, two columns among them, a total below, and two sheets with a chart.
func annotated(p *model.Project) excel {
	x := editExcel(workbookOf(p), "Orders")
	do(x.InsertCols("Orders", "B", 2), x.InsertRows("Orders", 1, 1))
	x.put("A1", row{"Spring programme"}).put("B2", row{"Our remark", "Twice"}, row{" 007"}, row{12.5}).fill("B3", "FF0000").put("A40", row{"Total"})
	do(x.SetCellFormula("Orders", "C4", "B4*2"), x.SetCellFormula("Orders", "B40", "SUM(B3:B39)"))
	x.on("Costs").put("A1", row{"Steel", 3}, row{"Paint", 4}).on("Cover")
	do(x.SetCellFormula("Costs", "C1", "Orders!B4"), x.MoveSheet("Cover", x.GetSheetName(0)),
		x.SetDefinedName(&excelize.DefinedName{Name: "Rate", RefersTo: "Costs!$B$1", Scope: "Costs"}),
		x.AddChart("Costs", "E1", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Costs!$B$1:$B$2"}}}))
	return x
}

func TestRewritingKeepsWhatTheUserAdded(t *testing.T) {
	p := solved(t, "paper")
	once := rewritten(t, annotated(p).bytes(), p, true)
	twice := rewritten(t, once, p, true)
	if len(partsOf(twice)) != len(partsOf(once)) {
		t.Errorf("the workbook grew from %d to %d parts", len(partsOf(once)), len(partsOf(twice)))
	}
	x, sheets := editExcel(twice, ""), editExcel(twice, "").GetSheetList()
	assertSame(t, []string{sheets[0], sheets[1], sheets[len(sheets)-1]}, []string{"Cover", "Summary", "Costs"})
	for cell, want := range map[string]string{"A1": "Spring programme", "B2": "Our remark", "B3": " 007", "B4": "12.5", "A40": "Total"} {
		assertSame(t, must(x.GetCellValue("Orders", cell)), want)
	}
	assertSame(t, []string{must(x.CalcCellValue("Orders", "C4")), must(x.CalcCellValue("Costs", "C1")), must(x.GetCellFormula("Orders", "B40"))},
		[]string{"25", "12.5", "SUM(B3:B39)"})
	assertSame(t, must(x.GetStyle(must(x.GetCellStyle("Orders", "B3")))).Fill.Color, []string{"FF0000"})
	if !slices.ContainsFunc(x.GetDefinedName(), func(n excelize.DefinedName) bool { return n.Name == "Rate" && n.Scope == "Costs" }) {
		t.Errorf("the names are %v", x.GetDefinedName())
	}
	charts := 0
	rezip(twice, func(name, content string) string {
		if strings.HasPrefix(name, "xl/charts/") && strings.Contains(content, "Costs!$B$1:$B$2") {
			charts++
		}
		return content
	})
	assertSame(t, charts, 1)
}

func TestAWorkbookWithEveryKeyIsRewrittenWhole(t *testing.T) {
	rewritten(t, editExcel(workbookOf(everyKey()), "").on("Mine").bytes(), everyKey(), true)
}

func TestAddedCellsFollowTheirRecord(t *testing.T) {
	p := solved(t, "paper")
	earlier := annotated(p).bytes()
	p.Assembly.Orders[0], p.Assembly.Orders[2] = p.Assembly.Orders[2], p.Assembly.Orders[0]
	x := editExcel(rewritten(t, earlier, p, false), "") // formulas cannot be trusted to follow
	assertSame(t, []string{must(x.GetCellValue("Orders", "B3")), must(x.GetCellValue("Orders", "B5"))}, []string{"", " 007"})
}

func TestRewritingOwnsUpToWhatItCannotKeep(t *testing.T) {
	p := solved(t, "paper")
	for _, name := range []string{"press-works", "machine-shop"} {
		whole := solved(t, name)
		if !must(RewriteWorkbook(io.Discard, workbookOf(whole), whole, nil)) {
			t.Errorf("%s: an untouched workbook seems to hold the user's work", name)
		}
	}
	rewritten(t, []byte("no workbook"), p, true)
	for name, change := range map[string]func(excel){
		"a note on a report": func(x excel) { x.on("Schedule").put("Z3", row{"ask Works 2"}) },
		"a comment":          func(x excel) { do(x.AddComment("Orders", excelize.Comment{Cell: "A2", Text: "urgent"})) },
		"a renamed sheet":    func(x excel) { do(x.SetSheetName("Orders", "Open orders")) },
	} {
		t.Run(name, func(t *testing.T) {
			x := editExcel(workbookOf(p), "Orders")
			change(x)
			rewritten(t, x.bytes(), p, false)
		})
	}
	unsolved := p.Clone()
	unsolved.Plans = nil
	x := editExcel(rewritten(t, editExcel(workbookOf(unsolved), "").on("Summary").put("A1", row{"mine"}).bytes(), p, false), "")
	assertSame(t, must(x.GetCellValue("Summary (2)", "A1")), "mine")
}

func TestDrawingsTooLargeForASheetSurviveTheWorkbook(t *testing.T) {
	p := plant()
	p.Floor.Rows = slices.Repeat([]string{strings.Repeat(".", 2100) + "#"}, 2000)
	p.Assembly.Products[0].Areas[0].Steps[0] = slices.Repeat(model.Raster{strings.Repeat("#", 2100)}, 2000)
	data := workbookOf(p)
	if got := must(ReadWorkbook(data)); len(data) > 1<<20 || asJSON(got.Floor) != asJSON(p.Floor) || asJSON(got.Assembly.Products) != asJSON(p.Assembly.Products) {
		t.Errorf("the workbook has %d bytes, and may differ from the project", len(data))
	}
}
