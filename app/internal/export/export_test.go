package export

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/app/internal/report"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// awkward are texts that some format would take for a formula, a number, a date, a tag or a command.
var awkward = []string{"=1+1", "@A1", "-2+3", "007", "1e5", "1/2", "TRUE", "<b>&", "]]>", `) Tj (\`, "%%d^J", "a\n0\nEOF", `"x";y,z`, "_x0041_", "Цех"}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func exported(t *testing.T, p *model.Project, extension string) (path string, content []byte) {
	t.Helper()
	path, own := filepath.Join(t.TempDir(), "out"+extension), canvas.ByColumn(0)
	_, err := Write(t.Context(), path, p, Options{Plan: Newest, Traits: &report.Traits{Colouring: own, Label: own, Grouping: own}})
	must(t, err)
	content, err = os.ReadFile(path)
	must(t, err)
	return path, content
}

// awkwardHall has one order for each text, which is its value in an own column. All stand on the floor at once.
func awkwardHall(t *testing.T) *model.Project {
	p := model.NewProject("hall")
	p.Floor.Rows = slices.Repeat([]string{strings.Repeat(".", 10)}, 3)
	p.Assembly = &model.Assembly{Objective: model.Makespan, Columns: []string{"=SUM(A1)"},
		Products: []model.Product{{Name: "Box", Rotations: []int{0}, Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"##"}}}}}}}
	for i, value := range awkward {
		p.Assembly.Orders = append(p.Assembly.Orders, model.Order{ID: fmt.Sprint("A", i), Product: "Box", Columns: map[string]string{"=SUM(A1)": value}})
	}
	return solved(t, p)
}

func solved(t *testing.T, p *model.Project) *model.Project {
	plan, err := solve.Run(t.Context(), p, solve.Options{Method: solve.Search, Iterations: 50, Workers: 1})
	must(t, err)
	p.Plans = append(p.Plans, plan)
	return p
}

func TestOwnColumnsStayTextInEveryExport(t *testing.T) {
	p := awkwardHall(t)
	oneLine, same := func(value string) string { return strings.ReplaceAll(value, "\n", " ") }, func(value string) string { return value }
	for extension, format := range map[string]struct {
		texts   func(t *testing.T, path string, content []byte) []string
		spelled func(string) string
	}{
		".hallplan": {ownValues, same},
		".xlsx":     {workbookTexts, same},
		".svg":      {svgTexts, oneLine},
		".dxf":      {dxfTexts, strings.NewReplacer("\n", " ", "%%", "%%%%%%", "^", `\U+005E`, `\`, `\U+005C`, "Цех", `\U+0426\U+0435\U+0445`).Replace},
		".csv": {csvTexts, func(value string) string {
			if strings.ContainsAny(value[:1], "=+-@") {
				return "'" + value
			}
			return value
		}},
	} {
		path, content := exported(t, p, extension)
		texts := format.texts(t, path, content)
		for _, value := range awkward {
			if !slices.Contains(texts, format.spelled(value)) {
				t.Errorf("%s lacks the text %q among %q", extension, value, texts)
			}
		}
	}
	_, content := exported(t, p, ".mps")
	for i := range p.Assembly.Orders {
		p.Assembly.Orders[i].Columns = nil
	}
	if _, plain := exported(t, p, ".mps"); !bytes.Equal(content, plain) {
		t.Error("own columns reach the model file")
	}
}

func ownValues(t *testing.T, path string, _ []byte) (texts []string) {
	p, err := importers.Load(path)
	must(t, err)
	for _, order := range p.Assembly.Orders {
		texts = append(texts, order.Columns[p.Assembly.Columns[0]])
	}
	return texts
}

// workbookTexts returns what is read back, unless any sheet holds it as something other than text.
func workbookTexts(t *testing.T, path string, content []byte) []string {
	book, err := excelize.OpenReader(bytes.NewReader(content))
	must(t, err)
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet)
		must(t, err)
		for y, row := range rows {
			for x, value := range row {
				cell, _ := excelize.CoordinatesToCellName(x+1, y+1)
				kind, _ := book.GetCellType(sheet, cell)
				formula, _ := book.GetCellFormula(sheet, cell)
				if formula != "" || value != "TRUE" && slices.Contains(awkward, value) && kind != excelize.CellTypeSharedString && kind != excelize.CellTypeInlineString {
					t.Errorf("%s!%s holds %q as type %d, with the formula %q", sheet, cell, value, kind, formula)
				}
			}
		}
	}
	return ownValues(t, path, nil)
}

func csvTexts(t *testing.T, _ string, content []byte) []string {
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(content, []byte("\ufeff")))).ReadAll()
	must(t, err)
	if !slices.Contains(rows[0], "'=SUM(A1)") {
		t.Errorf("the titles are %q", rows[0])
	}
	return slices.Concat(rows...)
}

func svgTexts(t *testing.T, _ string, content []byte) (texts []string) {
	for decoder := xml.NewDecoder(bytes.NewReader(content)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts
		}
		must(t, err)
		if data, is := token.(xml.CharData); is {
			texts = append(texts, string(data))
		}
	}
}

func dxfTexts(t *testing.T, _ string, content []byte) (texts []string) {
	for pair := range slices.Chunk(strings.Split(strings.TrimSuffix(string(content), "\r\n"), "\r\n"), 2) {
		if code, err := strconv.Atoi(strings.TrimSpace(pair[0])); err != nil || len(pair[1]) > 255 || strings.Contains(pair[1], "\n") {
			t.Fatalf("the format does not allow %q", pair)
		} else if code == 1 {
			texts = append(texts, pair[1])
		}
	}
	return texts
}

func TestLongNamesOfMachinesComeBackWholeFromADrawing(t *testing.T) {
	p := model.NewProject("shop")
	names := []string{strings.TrimSpace(strings.Repeat("Участок сборки ", 7)), strings.Repeat("組立", 50)}
	p.Layout = &model.Layout{Departments: []model.Department{{Name: names[0], Width: 3, Height: 2}, {Name: names[1], Width: 3, Height: 2}}}
	p.Floor = model.Floor{Rows: slices.Repeat([]string{strings.Repeat(".", 30)}, 20)}
	path, content := exported(t, solved(t, p), ".dxf")
	dxfTexts(t, path, content)
	source, err := importers.Open(path)
	must(t, err)
	fresh := model.NewProject("")
	back := source.Import(fresh, source.Guess(fresh))
	for _, name := range names {
		if back.Project == nil || back.Project.Layout == nil || back.Project.Layout.Department(name) == nil {
			t.Fatalf("%q is not read back: %+v", name, back)
		}
	}
}
