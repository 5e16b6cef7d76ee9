package importers

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/hallplan/hallplan/model"
)

var cleanOrders = []model.Order{
	{ID: "007", Product: "Trafo groß", Due: model.Some(12), Weight: model.Some(1234.5)},
	{ID: "1E5", Product: "Kern", Due: model.Some(13), Weight: model.Some(12.5)},
}

const cleanCSV = "Order,Product,Due,Weight\n007,Trafo groß,12,1234.5\n1E5,Kern,13,12.5\n"

func orderSheet(dues, weights [2]any) excel {
	return newExcel("Sheet1").put("A1", row{"Order", "Product", "Due", "Weight"},
		row{"007", "Trafo groß", dues[0], weights[0]}, row{"1E5", "Kern", dues[1], weights[1]})
}

var cleanDues, cleanWeights = [2]any{12, 13}, [2]any{1234.5, 12.5}

func cleanSheet() excel { return orderSheet(cleanDues, cleanWeights) }

func day(month time.Month, day int) time.Time {
	return time.Date(2027, month, day, 0, 0, 0, 0, time.UTC)
}

func TestEveryFormGivesTheCleanOrders(t *testing.T) {
	semicolons := "Order;Product;Due;Weight\n007;Trafo groß;12;1234,5\n1E5;Kern;13;12,5\n"
	formulas, in1904, merged := cleanSheet(), orderSheet([2]any{45006, 45017}, cleanWeights).format("C2:C3", "d/m"), cleanSheet()
	do(formulas.SetCellFormula("Sheet1", "C3", "C2+1"), in1904.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}),
		merged.InsertRows("Sheet1", 1, 1), merged.put("A1", row{"Orders"}).MergeCell("Sheet1", "A1", "D1"))
	var styled strings.Builder
	for r := 4; r <= 1<<20; r += 7 {
		fmt.Fprintf(&styled, `<row r="%d"><c r="A%[1]d" s="1"/></row>`, r)
	}
	for name, data := range map[string][]byte{
		"clean": cleanSheet().bytes(),
		"title, blank column, reordered, extra, totals, notes": newExcel("Export").put("B1", row{"Order list"}, row{"Printed", day(1, 2)}, row{},
			row{"Weight", "Customer", "Due", "Product", "Order"}, row{1234.5, "X", 12, "Trafo groß", "007"}, row{},
			row{"Weight", "Customer", "Due", "Product", "Order"}, row{12.5, "Y", 13, "Kern", "1E5"}, row{1247, nil, nil, nil, "Total"}, row{}, row{"Checked"}).bytes(),
		"bare totals":       cleanSheet().put("D4", row{1247}).bytes(),
		"merged title":      merged.bytes(),
		"german":            cleanSheet().put("A1", row{"Auftrags-Nr.", "ERZEUGNIS", " Liefertermin ", "Priorität", "Gewicht [kg]"}).bytes(),
		"synonyms, units":   cleanSheet().put("A1", row{"order_id", "Item", "Due date (week)", "WEIGHT"}).bytes(),
		"numbers as text":   orderSheet([2]any{"12", " 13\u00a0"}, [2]any{"1.234,5", "12,5"}).bytes(),
		"spaced thousands":  orderSheet(cleanDues, [2]any{"1\u00a0234.5", "12.5"}).bytes(),
		"shown rounded":     cleanSheet().format("D2:D3", "#,##0").bytes(),
		"uncached formula":  formulas.bytes(),
		"cached formula":    replaceIn(cleanSheet().bytes(), "sheet1.xml", "<v>13</v>", "<f>UNKNOWN(1)</f><v>13</v>"),
		"real dates as 1/5": orderSheet([2]any{day(3, 22), day(4, 2)}, cleanWeights).format("C2:C3", "m/d").bytes(),
		"1904":              in1904.bytes(),
		"unformatted dates": orderSheet([2]any{46468, 20270402}, cleanWeights).bytes(),
		"ISO":               orderSheet([2]any{"2027-03-22", "2027-04-02T14:00:00"}, cleanWeights).bytes(),
		"dotted":            orderSheet([2]any{"22.03.2027", "2.4.27"}, cleanWeights).bytes(),
		"weeks":             orderSheet([2]any{"KW 12/2027", "2027-W13"}, cleanWeights).bytes(),
		"month names":       orderSheet([2]any{"22. März 2027", "Fri, April 2, 2027"}, cleanWeights).bytes(),
		"day first":         orderSheet([2]any{"22/03/2027", "02/04/2027"}, cleanWeights).bytes(),
		"month first":       orderSheet([2]any{"03/22/2027", "04/02/2027"}, cleanWeights).bytes(),
		"padded number":     cleanSheet().put("A2", row{7}).format("A2", "000").bytes(),
		"spelling":          cleanSheet().put("A2", row{" 007 ", "TRAFO  groß"}, row{"1E5", "kern\u00a0"}).bytes(),
		"styled to the end": replaceIn(cleanSheet().fill("A1", "FFFF00").bytes(), "sheet1.xml", "</sheetData>", styled.String()+"</sheetData>"),
		"wrong dimension":   replaceIn(cleanSheet().bytes(), "sheet1.xml", `<dimension ref="`, `<dimension ref="A1" x="`),
		"prefixed tags": rezip(cleanSheet().bytes(), func(name, content string) string {
			if strings.HasSuffix(name, "sheet1.xml") {
				return strings.NewReplacer("<c ", "<x:c ", "</c>", "</x:c>", "<v>", "\n <x:v>", "</v>", "</x:v>", ".5<", ".50<").Replace(content)
			}
			return content
		}),
		"csv":             []byte(cleanCSV),
		"semicolons":      []byte(semicolons),
		"tabs":            []byte(strings.ReplaceAll(cleanCSV, ",", "\t")),
		"byte-order mark": []byte("\ufeff" + cleanCSV),
		"UTF-16":          must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes([]byte(cleanCSV))),
		"UTF-16, no mark": must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().Bytes([]byte(cleanCSV))),
		"Windows-1252":    must(charmap.Windows1252.NewEncoder().Bytes([]byte(semicolons))),
		"sep line":        []byte("sep=;\r\n" + semicolons),
		"CR":              []byte(strings.ReplaceAll(cleanCSV, "\n", "\r")),
		"CRLF, title":     []byte(strings.ReplaceAll("Orders, as of today\n\n"+semicolons+"Summe;;;1247\n", "\n", "\r\n")),
		"guarded text":    []byte(strings.Replace(cleanCSV, "007", `="007"`, 1)),
	} {
		t.Run(name, func(t *testing.T) {
			orders := cleanly(t, plant(), data).Project.Assembly.Orders
			for i := range orders {
				orders[i].Columns, orders[i].Mass = nil, model.Optional[float64]{}
			}
			assertSame(t, orders, cleanOrders)
		})
	}
}

func TestWhatIsPassedOverIsListed(t *testing.T) {
	result := cleanly(t, plant(), cleanSheet().put("E1", row{"Customer"}).put("A4", row{"Total"}, row{"Source: ERP"}).bytes())
	assertMentions(t, notesOf(result), `E "Customer"`, `4 "Total"`, `5 "Source: ERP"`)
}

func TestAmbiguityIsAskedAndNeverGuessed(t *testing.T) {
	data := orderSheet([2]any{"03/04/2027", "04/03/2027"}, [2]any{"1.234", "2"}).bytes()
	assertMentions(t, imported(t, plant(), data).Problems.Error(), `cell C2: "03/04/2027" could be 3 April or 4 March`, "cell C3", `cell D2: "1.234" could be 1.234 or 1234`)
	order := cleanly(t, plant(), data, func(c *Choice) { c.DateOrder, c.Decimal = DayFirst, DecimalComma }).Project.Assembly.Orders[0]
	assertSame(t, []float64{float64(order.Due.Value), order.Weight.Value}, []float64{13, 1234})
	assertSame(t, cleanly(t, plant(), []byte("Order,Product,Weight\nA,Kern,1.234")).Project.Assembly.Orders[0].Weight, 1.234)
}

func TestBrokenCellsAreReportedTogether(t *testing.T) {
	x := orderSheet([2]any{"31.02.2027", 13}, [2]any{nil, day(1, 5)}).put("A4", row{"C", "Turbine", 2.5}, row{"007", "Kern"})
	do(x.SetCellFormula("Sheet1", "D2", "NOSUCHFUNCTION(1)"))
	data := replaceIn(x.bytes(), "sheet1.xml", `<c r="C3"><v>13</v>`, `<c r="C3" t="e"><v>#N/A</v>`)
	assertMentions(t, imported(t, plant(), data).Problems.Error(), `cell C2: "31.02.2027" is not a day`, "cell D2: the formula has no saved result",
		"cell C3: the cell shows the error #N/A", "cell D3: this is the date", `cell B4: order "C": there is no product "Turbine"`,
		"cell C4: 2.5 is not a whole number", `cell A5: order "007": this id is used twice`)
}

func TestColumnsCanBeChosen(t *testing.T) {
	data := []byte("Ref;Thing;Termin;Wanted;Pieces\nA;Kern;1;9;2\n")
	assertMentions(t, imported(t, plant(), data, func(c *Choice) { c.Kind = Orders }).Problems.Error(), `cell A1: no column is headed "Order"`)
	result := cleanly(t, plant(), data, func(c *Choice) {
		c.Kind, c.Meanings = Orders, map[string]string{"ref": "id", "B": "product", "Wanted": "due", "Termin": "ignore", "E": "copies"}
	})
	assertSame(t, result.Project.Assembly.Orders, []model.Order{{ID: "A/1", Product: "Kern", Due: model.Some(9)}, {ID: "A/2", Product: "Kern", Due: model.Some(9)}})
	result = cleanly(t, plant(), []byte("A,Kern\n"), func(c *Choice) {
		c.Kind, c.HeaderRow, c.Meanings = Orders, NoHeader, map[string]string{"A": "id", "B": "product"}
	})
	assertSame(t, result.Project.Assembly.Orders, []model.Order{{ID: "A", Product: "Kern"}})
}

func TestMergeAndReplace(t *testing.T) {
	p := plant()
	p.Assembly.Orders = []model.Order{{ID: "A", Product: "Kern"}, {ID: "B", Product: "Kern", Note: "kept", Due: model.Some(3)}}
	before, data := asJSON(p), []byte("Order,Product,Due\nC,Kern,\nb,Kern,5\n")
	b, c := model.Order{ID: "B", Product: "Kern", Note: "kept", Due: model.Some(5)}, model.Order{ID: "C", Product: "Kern"}
	assertSame(t, cleanly(t, p, data).Project.Assembly.Orders, []model.Order{p.Assembly.Orders[0], b, c})
	replaced := cleanly(t, p, data, func(c *Choice) { c.Replace = true })
	assertSame(t, replaced.Project.Assembly.Orders, []model.Order{c, b})
	assertSame(t, replaced.Readings[0].Summary, "Orders: 1 added, 1 updated, 1 removed. They are due from 1 Feb 2027 to 5 Feb 2027.")
	assertSame(t, asJSON(p), before)
}

func TestStatusStartsAndCancelsOrders(t *testing.T) {
	p := plant()
	p.Assembly.Orders = []model.Order{{ID: "A", Product: "Kern"}}
	p.Plans = []model.Plan{{Study: model.StudyAssembly, Orders: []model.PlannedOrder{planned("A", 2, []int{1}, 1)}}}
	result := cleanly(t, p, []byte("Order,Product,Status\nA,Kern,in progress\nB,Kern,Storniert\nC,Kern,started\n"))
	assertSame(t, result.Project.Assembly.Orders, []model.Order{{ID: "A", Product: "Kern", Started: true, Pin: &p.Plans[0].Orders[0]},
		{ID: "B", Product: "Kern", Cancelled: true}, {ID: "C", Product: "Kern"}})
	assertMentions(t, notesOf(result), "no plan places them: C")
}

func TestAnIgnoredQuantityIsPointedOut(t *testing.T) {
	result := cleanly(t, plant(), []byte("Auftrag;Produkt;Menge\nA;Kern;1,000\nB;Kern;3,000\n"))
	assertSame(t, len(result.Project.Assembly.Orders), 2)
	assertMentions(t, notesOf(result), `"Menge" says "3,000" in row 3`, "Number of copies")
}

func TestOrdersStartANewProject(t *testing.T) {
	result := cleanly(t, model.NewProject(""), []byte("Auftrag;Produkt;Freigabe;Liefertermin\n1;Tank;10.03.2027;22.03.2027\n2;tank;;\n"))
	assertSame(t, result.Project.Calendar, model.Calendar{Start: "2027-03-08", Unit: model.Week})
	assertSame(t, result.Project.Assembly.Orders, []model.Order{{ID: "1", Product: "Tank", Release: 1, Due: model.Some(3)}, {ID: "2", Product: "Tank"}})
	assertMentions(t, notesOf(result), "gets a calendar", `still to be drawn: "Tank"`, "orders need a painted floor")
}

func TestACalendarThatStartsAtADueDateIsPointedOut(t *testing.T) {
	result := cleanly(t, model.NewProject(""), []byte("Auftrag;Produkt;Liefertermin\n1;Tank;22.03.2027\n"))
	assertMentions(t, notesOf(result), "22 March 2027", "an earlier start")
}

func TestDepartmentsInOtherUnits(t *testing.T) {
	data := newExcel("Tabelle1").put("A1", row{"Abteilung", "Fläche [m²]", "Breite in mm", "Länge (cm)"},
		row{"Säge", "12,5"}, row{"Presse", nil, 2300, 400}, row{"Gesamt", 12.5}).bytes()
	assertSame(t, cleanly(t, model.NewProject(""), data).Project.Layout.Departments, []model.Department{{Name: "Säge", Area: 12.5}, {Name: "Presse", Width: 2.3, Height: 4}})
}

func flow(from, to string, amounts ...float64) model.Flow {
	return model.Flow{From: from, To: to, Amount: amounts}
}

func TestEveryChartGivesTheCleanFlows(t *testing.T) {
	want := []model.Flow{flow("Saw", "Mill", 5), flow("Saw", "Paint", 2.5), flow("Mill", "Paint", 3)}
	for name, text := range map[string]string{
		"list":       "Von;Nach;Menge\nsaw;MILL;5\nSaw;Paint;2,5\nMill;Paint;3\nSumme;;10,5",
		"matrix":     "From/To,Saw,Mill,Paint\nSaw,0,5,2.5\nMill,0,0,3\nPaint,0,0,0",
		"triangular": ",Mill,Paint\nSaw,5,2.5\nMill,,3",
		"dashes":     "Trips a day\n\n\t\tSaw\tMill\tPaint\n\tSaw\t-\t5\t2,5\n\tMill\t-\tx\t3\n\tPaint\t\t\t-\n\nCounted in May",
		"reordered":  ",paint,Saw,Mill\nMill,3,,\nPaint,,,\nSAW ,2.5,,5",
		"totals":     ",Saw,Mill,Paint,Total\nSaw,,5,2.5,7.5\nMill,,,3,3\nPaint,,,,0\nSum,0,5,5.5,10.5",
	} {
		t.Run(name, func(t *testing.T) {
			assertSame(t, cleanly(t, plant(), []byte(text)).Project.Layout.Flows, want)
			assertSame(t, must(ReadFlows(text, plant())), want)
		})
	}
	symmetric := []byte(",Saw,Mill,Paint\nSaw,,5,2.5\nMill,5,,3\nPaint,2.5,3,")
	assertMentions(t, notesOf(cleanly(t, plant(), symmetric)), "symmetric")
	assertSame(t, cleanly(t, plant(), symmetric, func(c *Choice) { c.CountOnce = true }).Project.Layout.Flows, want)
	assertMentions(t, imported(t, plant(), []byte(",Saw,Mill,Lathe\nSaw,,many,1\nMill,1,,\nMill,2,,")).Problems.Error(),
		`cell D1: there is no department or door "Lathe"`, `cell C2: "many"`, `cell A4: "Mill" stands twice`)
}

func TestChartWithNumberedDepartments(t *testing.T) {
	layout := cleanly(t, model.NewProject(""), []byte(",1,2,3\n1,0,2,3\n2,1,0,3\n3,0,0,0"), func(c *Choice) { c.Kind = Flows }).Project.Layout
	assertSame(t, layout.Flows, []model.Flow{flow("1", "2", 2), flow("1", "3", 3), flow("2", "1", 1), flow("2", "3", 3)})
}

func TestFlowsOverPeriods(t *testing.T) {
	for _, text := range []string{"From,To,Period 2,Period 1\nSaw,Mill,,5\nMill,Saw,4,1", "May,Saw,Mill\nSaw,,5\nMill,1,\n\nJune,Saw,Mill\nSaw,,\nMill,4,"} {
		layout := cleanly(t, plant(), []byte(text)).Project.Layout
		assertSame(t, layout.Flows, []model.Flow{flow("Saw", "Mill", 5, 0), flow("Mill", "Saw", 1, 4)})
		assertSame(t, layout.Periods, 2)
	}
}

func TestEveryFormOfRouting(t *testing.T) {
	for _, text := range []string{
		"Product;Quantity;Route\nShaft;40;saw > Mill > Paint",
		"Part,Qty,Op 1,Op 2,Op 3,Op 4\nShaft,40,Saw,Mill,Paint,",
		"Artikel;Vorgang;Arbeitsplatz;Menge\nShaft;20;Mill;40\n;10;Saw;\nShaft;30;Paint;40",
	} {
		assertSame(t, cleanly(t, plant(), []byte(text)).Project.Layout.Routings, []model.Routing{{Product: "Shaft", Quantity: model.PerPeriod{40}, Route: []string{"Saw", "Mill", "Paint"}}})
	}
}

func TestOnlyOrdersThatChangeCountAsUpdated(t *testing.T) {
	const list = "Order,Product,Due,Customer,Status\nA,Kern,5,Ash,\nB,Kern,6,%s,\nC,Kern,7,Ash,%s\n"
	p := cleanly(t, plant(), fmt.Appendf(nil, list, "Ash", "")).Project
	assertMentions(t, cleanly(t, p, fmt.Appendf(nil, list, "Ash", "")).Readings[0].Summary, "0 added, 0 updated")
	assertMentions(t, cleanly(t, p, fmt.Appendf(nil, list, "Birch", "finished")).Readings[0].Summary, "0 added, 2 updated")
}
