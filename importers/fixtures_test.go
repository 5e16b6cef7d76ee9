package importers

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/model"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func do(errs ...error) {
	for _, err := range errs {
		must(0, err)
	}
}

type row = []any

// excel builds or edits a workbook as a person would.
type excel struct {
	*excelize.File
	sheet string
}

func newExcel(sheet string) excel {
	x := excel{excelize.NewFile(), sheet}
	do(x.SetSheetName("Sheet1", sheet))
	return x
}

func editExcel(data []byte, sheet string) excel {
	return excel{must(excelize.OpenReader(bytes.NewReader(data))), sheet}
}

func (x excel) on(sheet string) excel {
	must(x.NewSheet(sheet))
	return excel{x.File, sheet}
}

func (x excel) put(corner string, rows ...row) excel {
	col, top, err := excelize.CellNameToCoordinates(corner)
	do(err)
	for i, values := range rows {
		do(x.SetSheetRow(x.sheet, must(excelize.CoordinatesToCellName(col, top+i)), &values))
	}
	return x
}

func (x excel) style(cells string, style excelize.Style) excel {
	from, to, _ := strings.Cut(cells+":"+cells, ":")
	to, _, _ = strings.Cut(to, ":")
	do(x.SetCellStyle(x.sheet, from, to, must(x.NewStyle(&style))))
	return x
}

func (x excel) format(cells, code string) excel {
	return x.style(cells, excelize.Style{CustomNumFmt: &code})
}

func (x excel) fill(cells, colour string) excel {
	return x.style(cells, excelize.Style{Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}})
}

// draw gives each sign of a picture its fill, if it has one, and else writes it. A space leaves the cell alone.
func (x excel) draw(corner string, fills map[rune]string, picture ...string) excel {
	left, top, err := excelize.CellNameToCoordinates(corner)
	do(err)
	for y, line := range picture {
		for i, sign := range line {
			cell := must(excelize.CoordinatesToCellName(left+i, top+y))
			switch {
			case fills[sign] != "":
				x.fill(cell, fills[sign])
			case sign >= '0' && sign <= '9':
				x.put(cell, row{int(sign - '0')})
			case sign != ' ':
				x.put(cell, row{string(sign)})
			}
		}
	}
	return x
}

func (x excel) bytes() []byte { return must(x.WriteToBuffer()).Bytes() }

// rezip changes the parts of a workbook; a part that comes back empty is dropped.
func rezip(data []byte, change func(name, content string) string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, file := range must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
		if content := change(file.Name, string(must(io.ReadAll(must(file.Open()))))); content != "" {
			must(io.WriteString(must(archive.Create(file.Name)), content))
		}
	}
	do(archive.Close())
	return out.Bytes()
}

func replaceIn(data []byte, part, old, replacement string) []byte {
	return rezip(data, func(name, content string) string {
		if !strings.HasSuffix(name, part) {
			return content
		} else if !strings.Contains(content, old) {
			panic(part + " has no " + old)
		}
		return strings.Replace(content, old, replacement, 1)
	})
}

func workbookOf(p *model.Project) []byte {
	var out bytes.Buffer
	do(WriteWorkbook(&out, p))
	return out.Bytes()
}

func asJSON(value any) string { return string(must(json.Marshal(value))) }

func assertSame(t *testing.T, got, want any) {
	t.Helper()
	a, b := asJSON(got), asJSON(want)
	if a != b {
		at := 0
		for at < min(len(a), len(b)) && a[at] == b[at] {
			at++
		}
		at = max(0, at-80)
		t.Errorf("got  …%.300s\nwant …%.300s", a[at:], b[at:])
	}
}

func assertMentions(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("missing %q in:\n%s", part, text)
		}
	}
}

func errorText(err error) string {
	if err == nil {
		return "no error"
	}
	return err.Error()
}

// plant is a small project of both studies. Week 1 starts on 4 January 2027.
func plant() *model.Project {
	p := model.NewProject("Plant")
	p.Floor.Rows = []string{"....#.", "======", "....xx"}
	p.Calendar = &model.Calendar{Start: "2027-01-04", Unit: model.Week}
	p.Assembly = &model.Assembly{Products: []model.Product{
		{Name: "Trafo groß", Durations: []int{2, 1}, Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"#."}, {"##"}}}}},
		{Name: "Kern", Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"#"}}}}},
	}, Orders: []model.Order{}}
	p.Layout = &model.Layout{Departments: []model.Department{{Name: "Saw", Area: 2}, {Name: "Mill", Area: 1}, {Name: "Paint", Area: 1}}, Flows: []model.Flow{}}
	return p
}

// imported reads a file into a project with the guesses, corrected by the functions.
func imported(t *testing.T, p *model.Project, data []byte, corrections ...func(*Choice)) Result {
	t.Helper()
	source, err := NewSource("file", data)
	if err != nil {
		t.Fatal(err)
	}
	choices := source.Guess(p)
	for i := range choices {
		for _, correct := range corrections {
			correct(&choices[i])
		}
	}
	return source.Import(p, choices)
}

// cleanly is imported for a file that must have no problems.
func cleanly(t *testing.T, p *model.Project, data []byte, corrections ...func(*Choice)) Result {
	t.Helper()
	result := imported(t, p, data, corrections...)
	if len(result.Problems) > 0 || !result.Found() {
		t.Fatalf("readings %+v, problems:\n%v", result.Readings, result.Problems)
	}
	return result
}

func notesOf(r Result) string { return strings.Join(r.Notes, "\n") }
