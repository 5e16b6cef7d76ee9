package importers

import (
	"bytes"
	"context"
	"encoding/csv"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/hallplan/hallplan/internal/modeltest"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// everyKey returns a project with every key set. Only what has a fixed form is put right.
func everyKey() *model.Project {
	p := modeltest.Full()
	p.Format, p.Version, p.Floor.Rows = model.FormatName, model.NewestFormatVersion, []string{".#=x", "x..."}
	p.Calendar.Start, p.Calendar.Holidays = "2027-01-04", []string{"2027-05-01", "2027-12-24"}
	for i := range p.Assembly.Orders {
		order := &p.Assembly.Orders[i]
		order.Pin.ID, order.Pin.Product = order.ID, ""
		p.Assembly.Columns = slices.AppendSeq(p.Assembly.Columns, maps.Keys(order.Columns))
	}
	return p
}

func roundTrip(t *testing.T, p *model.Project) {
	t.Helper()
	back, err := ReadWorkbook(workbookOf(p))
	if err != nil {
		t.Fatal(err)
	}
	assertSame(t, back, p)
}

func TestWorkbookCarriesEveryKey(t *testing.T) { roundTrip(t, everyKey()) }

const examples = "../assets/examples/"

func solved(t *testing.T, name string) *model.Project {
	t.Helper()
	p := must(Load(examples + name + ProjectExtension))
	plan, err := solve.Run(context.Background(), p, solve.Options{Method: "search", Iterations: 20, Workers: 1, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	p.Plans = append(p.Plans, plan)
	return p
}

func TestExamplesSurviveTheWorkbook(t *testing.T) {
	for _, entry := range must(os.ReadDir(examples)) {
		t.Run(entry.Name(), func(t *testing.T) { roundTrip(t, must(Load(examples+entry.Name()))) })
	}
}

func TestSmallProjectsSurviveTheWorkbook(t *testing.T) {
	for _, rows := range [][]string{nil, {"."}, {"x"}, {".#"}, {"=", "."}} {
		p := model.NewProject("")
		p.Floor.Rows = rows
		roundTrip(t, p)
	}
	p := plant()
	p.Assembly.Products[1].Areas[0].Steps = slices.Concat([]model.Raster{{}, {"", "#"}, {"#", "###", "."}}, slices.Repeat([]model.Raster{{"##"}}, 60))
	p.Assembly.Orders = []model.Order{{ID: "far", Product: "Kern", Release: 46000, Due: model.Some(-3), Weight: model.Some(0.0)}}
	roundTrip(t, p)
	p.Calendar.Unit = model.Shift
	roundTrip(t, p)
	p.Calendar = nil
	roundTrip(t, p)
}

var awkwardNames = []string{"007", "1E5", "=1+1", "<b>&", "@x", "-1", "Total", "Sum: 3", " padded ", "a;b", `say "hi"`, "A, B", "A > B", "变压器",
	"Ölkühler", "_x0041_", "TRUE", "#N/A", "1.234", "03/04/2027", "line\nbreak", "bell\a", "Order", "Step 1", "[x]", "-", "Note: this is a name.", "a", "A",
	"A +2", "A+2", "A @3", "A -1", "Due", "Length"}

func withNames(names []string) *model.Project {
	p := plant()
	p.Version, p.Name, p.Notes = 2, names[0], strings.Repeat("long notes ", 4000)
	p.Assembly.Products, p.Layout.Departments = nil, nil
	for _, name := range names {
		p.Assembly.Products = append(p.Assembly.Products, model.Product{Name: name, StepNames: []string{name},
			Areas: []model.Area{{Name: name, Zone: name, Steps: []model.Raster{{"#"}}}}})
		p.Assembly.Orders = append(p.Assembly.Orders, model.Order{ID: name, Product: name, Note: name, StepZones: model.StepZones{name, ""},
			After: []model.Link{{Order: name}, {Order: name, Gap: -2, Step: 1}}, Needs: model.Needs{name: {1.234, 2}}, Columns: map[string]string{name: name}})
		p.Assembly.Columns = append(p.Assembly.Columns, name)
		p.Assembly.Resources = append(p.Assembly.Resources, model.Resource{Name: name, Changes: []model.CapacityChange{{From: 1, To: 2}}})
		p.Floor.Zones = append(p.Floor.Zones, model.Zone{Name: name, Rects: []model.CellRect{{W: 1, H: 1}}})
		p.Layout.Departments = append(p.Layout.Departments, model.Department{Name: name, Area: 1.0 / 3})
		p.Layout.Flows = append(p.Layout.Flows, model.Flow{From: name, To: names[0], Amount: model.PerPeriod{1.234}})
		p.Layout.Routings = append(p.Layout.Routings, model.Routing{Product: name, Quantity: model.PerPeriod{1}, Route: []string{name, names[0]}})
	}
	return p
}

func TestAnyNameSurvivesTheWorkbook(t *testing.T) {
	roundTrip(t, withNames(awkwardNames))
	for seed := range 12 {
		names := rapid.SliceOfNDistinct(rapid.OneOf(rapid.SampledFrom(awkwardNames), rapid.StringN(1, 8, -1)), 1, 4, rapid.ID).Example(seed)
		roundTrip(t, withNames(names))
	}
}

func TestOwnColumnsStayText(t *testing.T) {
	p, own := solved(t, "paper"), map[string]string{"=A1": "=1+1", "Code": "007", "Day": "2027-01-04", "Sum": "-1,5", "Call": "@SUM(1)"}
	p.Assembly.Columns, p.Assembly.Orders[0].Columns = slices.Sorted(maps.Keys(own)), own
	p.Version = p.LowestVersion()
	roundTrip(t, p)
	x, found := editExcel(workbookOf(p), ""), 0
	for _, name := range []string{"Orders", "Schedule"} {
		for r, cells := range must(x.GetRows(name)) {
			for c, cell := range cells {
				ref := must(excelize.CoordinatesToCellName(c+1, r+1))
				if cell != "2027-01-04" && slices.Contains(slices.Collect(maps.Values(own)), cell) && must(x.GetCellType(name, ref)) == excelize.CellTypeInlineString {
					found++
				}
			}
		}
	}
	assertSame(t, found, 2*(len(own)-1))
	var out bytes.Buffer
	do(WriteCSV(&out, p, &p.Plans[0]))
	assertMentions(t, out.String(), "'=A1", "'=1+1", "007", "'-1,5", "'@SUM(1)")
}

func TestNamesStayText(t *testing.T) {
	p := withNames([]string{"=1+1"})
	p.Plans = []model.Plan{{Study: model.StudyAssembly, Orders: []model.PlannedOrder{{ID: "=1+1", StepStarts: []int{1}, End: 1,
		Areas: []model.PlannedArea{{Name: "=1+1", Placements: []model.Placement{{From: 1}}}}}}}}
	rezip(workbookOf(p), func(name, content string) string {
		if strings.Contains(name, "worksheets/") && strings.Contains(content, "<f>") {
			t.Errorf("%s holds a formula", name)
		}
		return content
	})
	var out bytes.Buffer
	do(WriteCSV(&out, p, &p.Plans[0]))
	assertSame(t, must(csv.NewReader(&out).ReadAll())[1][:7], []string{"'=1+1", "'=1+1", "Planned", "1", "2027-01-04", "1", "2027-01-08"})
}

func TestLibreOfficeKeepsEverything(t *testing.T) {
	if _, err := exec.LookPath("soffice"); err != nil {
		t.Skip("LibreOffice is not installed")
	}
	folder := t.TempDir()
	projects := map[string]*model.Project{"keys": everyKey(), "names": withNames(awkwardNames), "paper": solved(t, "paper"), "layout": solved(t, "five-departments")}
	args := []string{"-env:UserInstallation=file://" + filepath.ToSlash(folder), "--headless", "--convert-to", "xlsx:Calc MS Excel 2007 XML", "--outdir", filepath.Join(folder, "saved")}
	for name, p := range projects {
		args = append(args, filepath.Join(folder, name+".xlsx"))
		do(Save(args[len(args)-1], p))
	}
	if out, err := exec.CommandContext(t.Context(), "soffice", args...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	for name, p := range projects {
		back, err := ReadWorkbook(must(os.ReadFile(filepath.Join(folder, "saved", name+".xlsx"))))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		assertSame(t, back, p)
	}
}

func TestEditedWorkbook(t *testing.T) {
	x := editExcel(workbookOf(plant()), "Floor")
	x.fill("B5", "4B5563").put("F5", row{"."}).put("B8", row{"#"}) // paint one cell, free another by its sign, add a row
	x.on("Shapes").fill("E4", "FF0000").put("A9", row{"New", nil, nil, "Step 1"}).draw("D10", nil, "#.", "##")
	x.on("Orders").put("A2", row{"007", " trafo GROSS "}, row{"B", "new", "KW 3/2027", "22.03.2027", "1,5"}, row{}, row{"Ask sales about B"})
	do(x.InsertRows("Orders", 1, 2), x.InsertCols("Orders", "A", 1), x.SetSheetName("Orders", "AUFTRÄGE"), x.SetSheetName("Departments", "Our plant"))
	x.on("Flows").put("A1", row{nil, "Saw", "Mill", nil}, row{"Saw", "-", 4}, row{"Mill", 1, "-"})
	x.on("My own sums").put("A1", row{1, 2})
	got, notes, err := readProjectWorkbook(x.bytes())
	if err != nil {
		t.Fatal(err)
	}
	want := plant()
	want.Floor.Rows = []string{"#.....", "======", "....xx", "#....."}
	want.Assembly.Products[0].Areas[0].Steps[0] = model.Raster{"##"}
	want.Assembly.Products = append(want.Assembly.Products, model.Product{Name: "New", Areas: []model.Area{{Name: "body", Steps: []model.Raster{{"#.", "##"}}}}})
	want.Assembly.Orders = []model.Order{{ID: "007", Product: "Trafo groß"}, {ID: "B", Product: "New", Release: 3, Due: model.Some(12), Weight: model.Some(1.5)}}
	want.Layout.Flows = []model.Flow{{From: "Saw", To: "Mill", Amount: model.PerPeriod{4}}, {From: "Mill", To: "Saw", Amount: model.PerPeriod{1}}}
	assertSame(t, got, want)
	assertMentions(t, strings.Join(notes, "\n"), "Ask sales", "My own sums")
}

func TestAllMistakesComeTogetherWithTheirCells(t *testing.T) {
	x := editExcel(workbookOf(plant()), "Orders")
	x.put("A2", row{"A", "Turbine"}, row{"A", "Kern", "soon", nil, -1})
	x.on("Floor").fill("C6", "FF00FF").on("Products").put("B2", row{"1; 2; 3"}).on("Areas").put("D3", row{"Crane"})
	x.on("Departments").put("B3", row{"big"}).on("Settings").put("B7", row{-2}).on("Shapes").fill("G4", "FF0000")
	_, err := ReadWorkbook(x.bytes())
	assertMentions(t, errorText(err), `"Orders", cell B2: order "A": there is no product "Turbine"`, `"Orders", cell A3: order "A": this id is used twice`,
		`"Orders", cell C3: "soon"`, `"Orders", cell E3`, `"Floor", cell C6: it is unclear what colour #FF00FF means`, `"Products", cell B2`,
		`"Areas", cell D3`, `"Departments", cell B3: "big" is not a number`, `"Settings", cell B7`, `"Shapes", cell G4`)
	if strings.Count(errorText(err), `"Departments"`) != 1 {
		t.Errorf("one cell is reported twice:\n%v", err)
	}
}

func TestWorkbookThatLostItsColours(t *testing.T) {
	got, notes, err := readProjectWorkbook(rezip(workbookOf(plant()), func(name, content string) string {
		if strings.HasSuffix(name, "styles.xml") {
			return ""
		}
		return content
	}))
	assertSame(t, got, plant())
	assertMentions(t, strings.Join(notes, "")+errorText(err), `"Floor" has lost its colours`, `"Shapes" has lost its colours`)
}

func TestDamagedHiddenSheetIsReported(t *testing.T) {
	_, err := ReadWorkbook(editExcel(workbookOf(plant()), "Hallplan data").put("A2", row{"data:AAAA"}).bytes())
	assertMentions(t, errorText(err), "Hallplan data", "delete it")
}

func TestTemplateCanBeFilledIn(t *testing.T) {
	var out bytes.Buffer
	do(WriteTemplate(&out, ""))
	if blank := must(ReadWorkbook(out.Bytes())); blank.Assembly != nil || blank.Layout != nil || len(blank.Floor.Rows) == 0 {
		t.Errorf("the blank template reads as %s", asJSON(blank))
	}
	x := editExcel(out.Bytes(), "Shapes").put("A3", row{"Tank"}).fill("D4:E5", "00AA00").fill("P4:R5", "00AA00")
	x.on("Products").put("A2", row{"Tank", "2; 3"}).on("Orders").put("A2", row{1, "Tank"})
	p := must(ReadWorkbook(x.bytes()))
	assertSame(t, p.Assembly.Products[0].Areas[0].Steps, []model.Raster{{"##", "##"}, {"###", "###"}})
	if p.Layout != nil || len(p.Validate()) > 0 {
		t.Errorf("layout %v, problems %v", p.Layout, p.Validate())
	}
	if lists := must(x.GetDataValidations("Orders")); !slices.ContainsFunc(lists, func(v *excelize.DataValidation) bool { return strings.Contains(v.Formula1, "Products") }) {
		t.Error("the orders have no drop-down list of products")
	}
}
