package importers

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

func fresh() *model.Project { return model.NewProject("") }

func ordersIn(t *testing.T, data string, corrections ...func(*Choice)) []model.Order {
	t.Helper()
	return cleanly(t, fresh(), []byte(data), corrections...).Project.Assembly.Orders
}

func fromMarch(c *Choice) { c.Start, c.Period = "2027-03-01", model.Week }

func TestChartsAsPeopleDrawThem(t *testing.T) {
	want := []model.Flow{flow("Cut", "Bend", 12), flow("Cut", "Weld", 3), flow("Bend", "Weld", 7)}
	for name, data := range map[string]string{
		"sums by word":   ",Cut,Bend,Weld,Outflow\nCut,,12,3,15\nBend,,,7,7\nWeld,,,,0\nInflow,0,12,10,22",
		"sums by value":  ",Cut,Bend,Weld,Sent\nCut,,12,3,15\nBend,,,7,7\nWeld,,,,0\nReceived,0,12,10,22",
		"to and from":    "nach \\ von;Cut;Bend;Weld\nCut;;;\nBend;12;;\nWeld;3;7;",
		"from above":     ",From\nTo,Cut,Bend,Weld\nCut,,,\nBend,12,,\nWeld,3,7,",
		"a second table": ",Cut,Bend,Weld,,Cost,Cut,Bend,Weld\nCut,,12,3,,Cut,,1,1\nBend,,,7,,Bend,1,,1\nWeld,,,,,Weld,1,1,",
		"numbered names": "No,Name,1,2,3\n1,Cut,,12,3\n2,Bend,,,7\n3,Weld,,,",
		"web page": `<html><table><tr><th colspan=3>Flows</tr><tr><th>From<th>To<th>Trips<tr><td rowspan="2">Cut<td>Bend<td>12` +
			`<tr><td>Weld<td><b>3</b><tr><td>&nbsp;Bend<br></td><td>Weld</td><td>7</td></tr></table></html>`,
	} {
		t.Run(name, func(t *testing.T) { assertSame(t, cleanly(t, fresh(), []byte(data)).Project.Layout.Flows, want) })
	}
	lettered := cleanly(t, fresh(), []byte(",A,B,C\nA,0,1,1\nB,0,0,2\nC,0,0,0")).Project
	assertSame(t, []int{len(lettered.Layout.Flows), len(lettered.Floor.Rows)}, []int{3, 0})
	part := cleanly(t, fresh(), []byte(",Bend,Weld,Pack,Days\nCut,12,0,0,9\nBend,0,7,0,9"), func(c *Choice) { c.Kind, c.Range = Flows, "A1:D3" })
	assertSame(t, part.Project.Layout.Flows, []model.Flow{flow("Bend", "Weld", 7), flow("Cut", "Bend", 12)})
}

func TestRoutesWithHyphens(t *testing.T) {
	routes := cleanly(t, fresh(), []byte("Product,Route,Quantity\nA,Cut-M-01-Weld,5\nB,Cut-Weld,5")).Project.Layout.Routings
	assertSame(t, routes[0].Route, []string{"Cut", "M-01", "Weld"})
	assertSame(t, cleanly(t, plant(), []byte("Product,Route,Quantity\nA,Saw/Paint,5")).Project.Layout.Routings[0].Route, []string{"Saw", "Paint"})
	assertMentions(t, imported(t, fresh(), []byte("Product,Route,Quantity\nA,Cut+Weld,5")).Problems.Error(), "no route has a second stop")
}

func TestDurationsOfProductsKeepTheirUnit(t *testing.T) {
	durations := func(data string, corrections ...func(*Choice)) []int {
		return cleanly(t, fresh(), []byte(data), corrections...).Project.Assembly.Products[0].Durations
	}
	assertSame(t, durations("Product,Duration (days)\nHull,10; 11", fromMarch), []int{2, 3})
	assertSame(t, durations("Product,Step 1 [h],Step 2 [h]\nHull,40,80", fromMarch), []int{1, 2})
	assertSame(t, durations("Product,Duration (min)\nHull,960"), []int{2})
	assertMentions(t, notesOf(cleanly(t, fresh(), []byte("Product,Duration (years)\nHull,2"))), `"Duration (years)" is not known`)
	assertSame(t, durations("Produkt;Bauzeit\nHull;2,5 Wochen", fromMarch), []int{3})
	assertSame(t, durations("Product,Duration\nHull,\"2,5\""), []int{2, 5})
	assertMentions(t, notesOf(cleanly(t, fresh(), []byte("Product,Duration (days)\nHull,10"))), "one period is taken to be")
	assertMentions(t, imported(t, fresh(), []byte("Produkt;Dauer\nHull;1,5")).Problems.Error(), `cell B2: "1,5" is not a whole number`)
}

func TestUnitsAreConvertedOrReported(t *testing.T) {
	assertSame(t, cleanly(t, fresh(), []byte("Department,Area (square feet)\nCut,1000")).Project.Layout.Departments[0].Area, 92.90304)
	assertMentions(t, notesOf(cleanly(t, fresh(), []byte("Department,Area (tsubo)\nCut,30"))), `"Area (tsubo)" is not known`)
	assertMentions(t, notesOf(cleanly(t, plant(), []byte("Department,Area\nCut,3000"))), "more than the free floor")
}

func TestDatesAsTheyWereMeant(t *testing.T) {
	for data, want := range map[string][2]int{
		"Order;Product;Start;Due (KW)\nA;P;01.03.2027;11":                    {1, 3},
		"Order;Product;Start;Lieferwoche\nA;P;20.12.2027;2":                  {1, 4},
		"Order;Product;Start;Due\nA;P;01.03.2027;KW 11":                      {1, 3},
		"Order;Product;Start (CW);Due (CW)\nA;P;09/2027;202711":              {1, 3},
		"Order;Product;Start;Due\nA;P;1900-01-01;08.03.2027":                 {0, 1},
		"Order;Product;Start;Due\nA;P;01.03.2027;31.12.9999":                 {1, 0},
		"Order;Product;Start;Due\nA;P;00.00.0000;0\nB;P;01.03.2027;20270308": {0, 0},
	} {
		order := ordersIn(t, data)[0]
		assertSame(t, [2]int{order.Release, order.Due.Value}, want)
	}
	weeks := "Order,Product,Due (CW)\nA,P,11"
	assertMentions(t, imported(t, fresh(), []byte(weeks)).Problems.Error(), "have no year", "--start")
	assertSame(t, ordersIn(t, weeks, fromMarch)[0].Due, 3)
	assertMentions(t, notesOf(cleanly(t, fresh(), []byte("Order,Product,Start,Due\nA,P,2027-03-01,2072-03-01\nB,P,2027-04-01,2027-03-01"))), "from 2027 to 2072", "before they may start: B")

	half := newExcel("List").put("A1", row{"Order", "Product", "Due"}, row{"A", "P", day(time.October, 3)}, row{"B", "P", "17/03/2027"}).bytes()
	result := cleanly(t, fresh(), half, fromMarch)
	assertMentions(t, notesOf(result), "swapped day and month")
	assertSame(t, result.Project.Assembly.Orders[0].Due, 2)
}

func TestExportsOfOtherSystems(t *testing.T) {
	for system, data := range map[string]string{
		"SAP":                      "Order,Material Number,Basic start date,Basic finish date,System Status\nA,P,03/01/2027,03/22/2027,REL PRC\nB,P,,,REL TECO",
		"SAP fields":               "AUFNR;MATNR;GSTRP;GLTRP;STTXT\nA;P;20270301;20270322;FREI\nB;P;00000000;00000000;TABG",
		"Dynamics":                 "Production,Item number,Start date,Delivery,Status\nA,P,3/1/2027,3/22/2027,Scheduled\nB,P,1/1/1900,1/1/1900,Reported as finished",
		"Business Central":         "No.,Source No.,Starting Date-Time,Due Date,Status\nA,P,3/1/2027 8:00 AM,3/22/2027,Firm Planned\nB,P,,,Finished",
		"Odoo":                     "Reference,Product,Scheduled Date,Deadline,State\nA,P,2027-03-01 08:00:00,2027-03-22 16:00:00,Confirmed\nB,P,,,To Close",
		"MS Project":               "ID,Product,Start,Finish,Status\nA,P,Mon 3/1/27,Mon 3/22/27,Future Task\nB,P,,,Complete",
		"SAP, German":              "Auftrag;Materialnummer;Eckstarttermin;Eckendtermin;Istendtermin\nA;P;01.03.2027;22.03.2027;00.00.0000\nB;P;;;01.03.2027",
		"Dynamics entity":          "PRODUCTIONORDERNUMBER,ITEMNUMBER,SCHEDULEDSTARTDATE,DELIVERYDATE,PRODUCTIONORDERSTATUS\nA,P,2027-03-01,2027-03-22,CostEstimated\nB,P,,,ReportedFinished",
		"Dynamics, named":          "Name,Production,Item number,Start date,Delivery,Status\nPump,A,P,3/1/2027,3/22/2027,Estimated\nPump,B,P,,,Ended",
		"Business Central, German": "Nr.;Herkunftsnr.;Startdatum;Fälligkeitsdatum;Status\nA;P;01.03.2027;22.03.2027;Fest geplant\nB;P;;;Beendet",
		"Odoo fields":              "id,name,product_id,date_start,date_deadline,state\n__export__.mo_1,A,P,2027-03-01,2027-03-22,draft\n__export__.mo_2,B,P,,,to_close",
		"Odoo, German":             "Referenz,Produkt,Geplantes Datum,Frist,Status\nA,P,2027-03-01,2027-03-22,Entwurf\nB,P,,,Erledigt",
		"groups":                   "Order,Product,Start,Due,Status\nOpen (1)\nA,P,2027-03-01,2027-03-22,\nDone (1)\nB,P,,,done",
	} {
		t.Run(system, func(t *testing.T) {
			orders := ordersIn(t, data)
			for i := range orders {
				orders[i].Columns = nil
			}
			assertSame(t, orders, []model.Order{{ID: "A", Product: "P", Release: 1, Due: model.Some(4)}, {ID: "B", Product: "P", Finished: true}})
		})
	}
}

func TestTimesOfWorkAreNoSteps(t *testing.T) {
	result := cleanly(t, fresh(), []byte("Reference,Product,Expected Duration,Real Duration,Deadline\nWH/MO/00001,Desk,240.0,30.0,2027-03-22"))
	assertSame(t, len(result.Project.Assembly.Orders[0].Durations), 0)
	assertMentions(t, notesOf(result), `"Expected Duration" holds minutes of work`)
}

func TestSummaryAndInactiveTasksTakeNoFloor(t *testing.T) {
	orders := ordersIn(t, "ID,Active,Name,Duration,Finish,Outline Level\n1,Yes,Hull,9 days,2027-03-22,1\n2,Yes,Bow,4 days,2027-03-15,2\n3,No,Mast,5 days,2027-03-22,2")
	assertSame(t, []bool{orders[0].NeedsFloor(), orders[1].NeedsFloor(), orders[1].Cancelled, orders[2].Cancelled}, []bool{false, true, false, true})
}

func TestAnOrderMayHaveBegunBeforeItsProductIsDrawn(t *testing.T) {
	orders := ordersIn(t, "Order,Product,Actual start,Remaining (weeks)\nA,P,2027-03-01,\nB,P,2027-03-15,3")
	assertSame(t, [][]int{orders[0].Durations, orders[1].Durations}, [][]int{nil, {3}})
}

func TestLinksOfEveryTypeBecomeGaps(t *testing.T) {
	for link, gap := range map[string]int{"1FS+2 days": 2, "1SS+2 days": -3, "1FF": -3, "1SF+1 day": -7, "1AA": -5} {
		orders := ordersIn(t, "ID,Task Name,Duration,Start,Finish,Predecessors\n1,Frame,5 days,Mon 3/1/27,Fri 3/19/27,\n2,Cab,3 days,,,"+link)
		assertSame(t, orders[1].After, []model.Link{{Order: "1", Gap: gap}})
	}
}

func TestCodePagesAreDetectedOrChosen(t *testing.T) {
	for name, page := range map[string]*charmap.Charmap{"Größe à 5 m²": charmap.Windows1252, "Převodovka łożysk": charmap.Windows1250,
		"Редуктор": charmap.Windows1251, "Dişli ağır": charmap.Windows1254, "Gehäuse Tür": charmap.CodePage850} {
		assertSame(t, ordersIn(t, must(page.NewEncoder().String("Order;Product\nA;"+name)))[0].Product, name)
	}
	greek := must(charmap.Windows1253.NewEncoder().String("Αντλία"))
	assertSame(t, ordersIn(t, "Order;Product\nA;"+greek, func(c *Choice) { c.CodePage = "1253" })[0].Product, "Αντλία")
	assertSame(t, ordersIn(t, "<html><meta charset=windows-1253><table><tr><td>Order<td>Product<tr><td>A<td>"+greek)[0].Product, "Αντλία")
	assertMentions(t, imported(t, fresh(), []byte(cleanCSV), func(c *Choice) { c.CodePage = "runes" }).Problems.Error(), "no code page")
	_, err := NewSource("file", []byte("MIME-Version: 1.0\n"))
	assertMentions(t, errorText(err), "web archive", "save it as")
}

func TestOdditiesOfWorkbooks(t *testing.T) {
	list := func() excel {
		return newExcel("Sheet1").put("A1", row{"Order", "Product", "Due"}, row{17, "P", 3}, row{4711.1, "P", 4}, row{18, "P", 5})
	}
	ids := func(data []byte) (ids []string) {
		for _, o := range ordersIn(t, string(data)) {
			ids = append(ids, o.ID)
		}
		return ids
	}
	assertSame(t, ids(list().format("A2", `"PO-"0000`).format("A3", "0.00").format("A4", `00\-00`).bytes()), []string{"PO-0017", "4711.10", "00-18"})
	assertSame(t, cleanly(t, fresh(), list().format("A2:A4", `"PO-"00`).bytes()).Readings[0].Items[0].Detail, "PO-17 · 4711.1 · PO-18")
	plain := []string{"17", "4711.1", "18"}
	assertSame(t, ids(replaceIn(list().bytes(), "workbook.xml", "</sheets>", `<sheet name="Module1" state="veryHidden" r:id=""/></sheets>`)), plain)
	assertSame(t, ids(replaceIn(list().bytes(), "sheet1.xml", "</sheetData>", `<row r="1048576"/></sheetData><from><xdr:row>3</xdr:row></from>`)), plain)
	assertSame(t, ids(replaceIn(list().bytes(), "sheet1.xml", "<v>18</v>", `<f>"12"&amp;"E3"</f>`))[2], "12E3")

	stale := list()
	do(stale.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	assertSame(t, ordersIn(t, string(replaceIn(stale.bytes(), "sheet1.xml", "<v>5</v>", "<f>C3*2</f><v>0</v>")))[2].Due, 8)
	old := list().put("C2", row{45006}).format("C2:C3", "d/m")
	do(old.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))
	dated := func(formula string) []byte {
		return replaceIn(old.bytes(), "sheet1.xml", "<v>4</v>", "<f>"+formula+"</f>")
	}
	assertSame(t, ordersIn(t, string(dated("DATE(2027,3,29)")))[1].Due, 2)
	assertMentions(t, imported(t, fresh(), dated("EDATE(C2,1)")).Problems.Error(), "cell C3: the formula has no saved result")
}

func TestColoursOfWalls(t *testing.T) {
	rooms := []string{"#######", "#..#..#", "#..#..#", "#######"}
	assertSame(t, cleanly(t, fresh(), newExcel("Hall").draw("B2", map[rune]string{'#': "999999", '.': "FFFFFF"}, rooms...).bytes()).Project.Floor.Rows, rooms)

	x := newExcel("Hall").put("A1", row{1, 1, 1, 1, 1}, row{1, 0, 0, 0, 1}, row{1, 2, 2, 2, 1}, row{1, 1, 1, 1, 1})
	fill := func(colour string) *int {
		return new(must(x.NewConditionalStyle(&excelize.Style{Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}})))
	}
	do(x.SetConditionalFormat("Hall", "A1:E4", []excelize.ConditionalFormatOptions{{Type: "cell", Criteria: "==", Value: "1", Format: fill("000000")},
		{Type: "formula", Criteria: "A1>=2", Format: fill("FFFF00")}, {Type: "formula", Criteria: "MOD(A1,7)=5", Format: fill("FF0000")}}))
	result := cleanly(t, fresh(), x.bytes())
	assertSame(t, result.Project.Floor.Rows, []string{"#####", "#...#", "#===#", "#####"})
	assertMentions(t, notesOf(result), "conditional formats that are not followed")
}

func TestAGermanSpreadsheetGetsAndGivesDecimalCommas(t *testing.T) {
	p := plant()
	plan := &model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{{Departments: []model.PlacedDepartment{{Name: "Saw", Rect: model.Rect{X: 0.5, W: 2, H: 1}}}}}}
	var out bytes.Buffer
	do(WriteCSVWith(&out, p, plan, DecimalComma))
	if assertMentions(t, out.String(), "Saw;", ";0,5;"); strings.Contains(out.String(), "0.5") {
		t.Errorf("wrote %q", out.String())
	}
	text.UseRegion("de_DE.UTF-8")
	defer text.UseRegion("en-US")
	assertSame(t, must(NewColumn([]string{"1.200", "30"}).Number("1.200")), 1200)
	assertSame(t, must(ReadFlows("From\tTo\tAmount\nSaw\tMill\t1.200", p))[0].Amount, 1200)
}

func TestGermanLettersOnAFloor(t *testing.T) {
	hall := newExcel("Halle").draw("A1", nil, "..........", "..S....S..", "TWWWWWWWWW", "..........").bytes()
	floor := cleanly(t, fresh(), hall).Project.Floor
	assertSame(t, []string{floor.Rows[1], floor.Rows[2][1:]}, []string{"..#....#..", "========="})
	assertSame(t, len(floor.Doors), 1)
}

func TestAPlannedStartThatHasPassedDatesAnOrderInProgress(t *testing.T) {
	list := "Auftrag;Länge;Breite;Dauer [AT];Eckstarttermin;Status\nA;4;3;10;01.03.2027;in Arbeit"
	result := cleanly(t, fresh(), []byte(list), func(c *Choice) { c.Today = "2027-03-04" })
	assertSame(t, result.Project.Assembly.Orders[0].ActualStart, 1)
	assertMentions(t, notesOf(result), "on their planned start: A")
}
