package report

import (
	"bytes"
	"compress/zlib"
	"context"
	"image/gif"
	"image/png"
	"io"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

const awkward = `=1+1 <b>& (Größe) \`

func solved(t *testing.T, example string) (*model.Project, *model.Plan) {
	t.Helper()
	project, err := assets.Example(example)
	if err != nil {
		t.Fatal(err)
	}
	project.Name = awkward
	plan, err := solve.Run(context.Background(), project, solve.Options{Method: solve.Search, Iterations: 50, Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	return project, &plan
}

func written(t *testing.T, project *model.Project, plan *model.Plan, write func(*Subject, io.Writer) error) []byte {
	t.Helper()
	var file bytes.Buffer
	subject, err := New(project, plan)
	if err == nil {
		err = write(subject, &file)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// reportText returns the texts on a report's pages, a line to each.
func reportText(t *testing.T, project *model.Project, plan *model.Plan, printout *Printout) string {
	t.Helper()
	return pdfText(written(t, project, plan, func(s *Subject, w io.Writer) error { return s.WritePDF(w, printout) }))
}

func pdfText(file []byte) string {
	var text strings.Builder
	shown, unescape := regexp.MustCompile(`(?s)Td \((.*?)\) Tj`), strings.NewReplacer(`\\`, `\`, `\(`, `(`, `\)`, `)`, `\r`, "\r")
	for _, stream := range bytes.Split(file, []byte(">>\nstream\n")) {
		reader, err := zlib.NewReader(bytes.NewReader(stream))
		if err != nil {
			continue
		}
		page, _ := io.ReadAll(reader)
		for _, match := range shown.FindAllSubmatch(page, -1) {
			var units []uint16
			for raw := unescape.Replace(string(match[1])); len(raw) > 1; raw = raw[2:] {
				units = append(units, uint16(raw[0])<<8|uint16(raw[1]))
			}
			text.WriteString(string(utf16.Decode(units)) + "\n")
		}
	}
	return text.String()
}

func mustHold(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing", part)
		}
	}
}

func TestTheAssemblyReportHoldsEveryPart(t *testing.T) {
	project, plan := solved(t, "paper")
	plan.Changes = []model.Change{{Order: "A-1", What: "starts later", Reason: "its material is late"}}
	plan.Risk = &model.Risk{Runs: 1000, Orders: []model.OrderRisk{{ID: "A-1", OnTime: 0.873}}, Blocks: []model.Block{{Blocker: "A-1", Waiter: "A-2", Share: 0.25}}}
	plan.Promise = &model.Promise{Product: "A", Undisturbed: model.Some(77)}
	text := reportText(t, project, plan, nil)
	mustHold(t, text, awkward, "Gantt chart", plan.Orders[0].ID, "its material is late", "87.3 %", "Who blocks whom", "77", "no room")
	if floors, last := strings.Count(text, "Scale 1 :"), model.Check(project, plan).Assembly.LastPeriod; floors != last {
		t.Errorf("there are %d floors for %d periods", floors, last)
	}
}

func TestTheLayoutReportHoldsEveryPart(t *testing.T) {
	project, plan := solved(t, "five-departments")
	plan.Comparisons = []model.Comparison{{Name: "Never moving", Objective: 2 * plan.Objective}, {Name: "Other", Note: "no layout exists"}}
	text := reportText(t, project, plan, nil)
	mustHold(t, text, "Cost by period", "Never moving", "+100 %", "Costliest flows", "Period 2")
	if strings.Contains(text, "–100 %") || strings.Contains(text, "out of date") {
		t.Errorf("the report misleads:\n%s", text)
	}
	project.Layout.Departments = project.Layout.Departments[1:]
	mustHold(t, reportText(t, project, plan, nil), "out of date", "not in the list of departments")
}

func TestPicturesOfBothStudies(t *testing.T) {
	for example, layer := range map[string]string{"paper": "ORDERS", "five-departments": "DEPARTMENTS"} {
		project, plan := solved(t, example)
		still := written(t, project, plan, func(s *Subject, w io.Writer) error { return s.WritePNG(w, 2) })
		if config, err := png.DecodeConfig(bytes.NewReader(still)); err != nil || config.Width != stillWidth*pngDetail {
			t.Errorf("%s: the PNG is %+v: %v", example, config, err)
		}
		mustHold(t, string(written(t, project, plan, func(s *Subject, w io.Writer) error { return s.WriteSVG(w, 2) })), "&lt;b&gt;&amp; (Größe)", "Period 2")
		mustHold(t, string(written(t, project, plan, func(s *Subject, w io.Writer) error { return s.WriteDXF(w, 0) })), "WALLS", layer, "LABELS")
		if film, err := gif.DecodeAll(bytes.NewReader(written(t, project, plan, (*Subject).WriteGIF))); err != nil || len(film.Image) < 2 {
			t.Errorf("%s: the GIF does not move: %v", example, err)
		}
	}
}

func TestWhatCannotBeDrawnIsRefused(t *testing.T) {
	if _, err := New(model.NewProject(""), nil); err == nil {
		t.Error("an empty project was taken")
	}
	subject, err := New(solved(t, "five-departments"))
	if err != nil {
		t.Fatal(err)
	}
	if err := subject.WriteSVG(io.Discard, 3); err == nil || !strings.Contains(err.Error(), "from period 1 to 2") {
		t.Errorf("period 3 of 2 gives %v", err)
	}
}

func TestOwnColumnsStayTextInThePDF(t *testing.T) {
	const value = `) Tj (\`
	project, plan := solved(t, "paper")
	project.Assembly.Columns = []string{"=A1"}
	project.Assembly.Orders[0].Columns = map[string]string{"=A1": value}
	mustHold(t, pdfText(written(t, project, plan, func(s *Subject, w io.Writer) error {
		s.Use(Traits{canvas.ByColumn(0), canvas.ByColumn(0), canvas.ByColumn(0)})
		return s.WritePDF(w, nil)
	})), "\n"+value+"\n")
}
