package importers

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func kindsIn(p *model.Project, name string, data []byte) (kinds []Kind) {
	for _, choice := range must(NewSource(name, data)).Guess(p) {
		kinds = append(kinds, choice.Kind)
	}
	return kinds
}

func TestSideSheetsAreSkipped(t *testing.T) {
	chart := func(x excel, a, b, c int, back bool) excel {
		if x.put("A1", row{nil, "Cut", "Bend", "Weld"}, row{"Cut", 0, a, b}, row{"Bend", 0, 0, c}, row{"Weld", 0, 0, 0}); back {
			x.put("B3", row{a}, row{b, c})
		}
		return x
	}
	two := func(first, second string, symmetric bool) []byte {
		return chart(chart(newExcel(first), 4, 9, 6, symmetric).on(second), 12, 3, 7, false).bytes()
	}
	assertSame(t, kindsIn(fresh(), "", two("Distances", "Data", false)), []Kind{"", Flows})
	assertSame(t, kindsIn(fresh(), "", two("One", "Two", true)), []Kind{"", Flows})
	assertSame(t, kindsIn(fresh(), "", two("One", "Trips", false)), []Kind{"", Flows})
	assertSame(t, kindsIn(fresh(), "", two("One", "Two", false)), []Kind{"", ""})

	shifts := cleanSheet().on("Crew").put("A1", row{1, 0, 0, 1}, row{0, 1, 1, 0}, row{1, 0, 1, 1}).bytes()
	assertSame(t, kindsIn(fresh(), "", shifts), []Kind{Orders, ""})
	floors := newExcel("Old").draw("A1", nil, cleanFloor...).on("Hall").draw("A1", nil, cleanFloor...).bytes()
	assertSame(t, kindsIn(plant(), "", floors), []Kind{"", Floor})
}

func TestAWeakGuessReplacesNoFloor(t *testing.T) {
	walls := []byte("1,1,1,1,1\n1,0,0,0,1\n1,0,0,0,1\n1,1,1,1,1")
	assertSame(t, kindsIn(fresh(), "export", walls), []Kind{Floor})
	assertSame(t, kindsIn(plant(), "hall", walls), []Kind{Floor})
	assertMentions(t, must(NewSource("export", walls)).Guess(plant())[0].Doubt, "replace the project's")
}

func TestANameOnlyBreaksTies(t *testing.T) {
	assertSame(t, kindsIn(fresh(), "moves between departments", []byte(",Cut,Bend\nCut,,4\nBend,,")), []Kind{Flows})
	assertSame(t, kindsIn(fresh(), "products", []byte(cleanCSV)), []Kind{Orders})
	areas := []byte("Name,Area\nNorth,40000")
	assertSame(t, kindsIn(fresh(), "countries", areas), []Kind{""})
	assertSame(t, kindsIn(fresh(), "departments", areas), []Kind{Departments})
}

func TestValuesDecideUnderCommonHeaders(t *testing.T) {
	for data, want := range map[string]Kind{
		"Name,Area\nA,40\nB,60":                     Departments,
		"Name,Area\nPeru,1285216\nMalta,316":        "",
		"Name,Area (km²)\nMalta,316":                "",
		"Name,Area,Population\nMalta,316,520000":    "",
		"Name;Größe\nWareneingang;40\nFräsen;60":    Departments,
		"Department,Size\nSales,12\nLegal,3":        "",
		"Name,Width,Height\nSaw,4,3\nMill,6,2":      Departments,
		"Name,Width,Height\nIcon,32,32\nLogo,60,20": "",
		"Name,Durations\nTank,3; 2\nFrame,4":        Products,
		"Name,Duration\nAlien,117\nUp,96":           "",
		"Name,Duration (min)\nEgg,6\nRice,18":       "",
		"Order,Type\nA1,Tank\nA2,Frame":             Orders,
		"ID,Product\n1,Tank\n2,Frame\n3,Tank":       Orders,
		"ID,Product\n1,Tea\n2,Milk":                 "",
	} {
		t.Run(data, func(t *testing.T) { assertSame(t, kindsIn(fresh(), "list", []byte(data)), []Kind{want}) })
	}
	numbered := must(NewSource("list", []byte(",1,2,3\n1,0,14,20\n2,5,0,10\n3,7,0,0")))
	assertMentions(t, numbered.Guess(fresh())[0].Doubt, "may hold “Flows”")
}

func TestAMeaningThatIsGivenIsEvidence(t *testing.T) {
	source := must(NewSource("list", []byte("Section,Type,Due\nS1,Side,4")))
	assertSame(t, source.Guess(fresh())[0].Kind, "")
	assertSame(t, source.GuessWith(fresh(), Choice{Meanings: map[string]string{"Section": "id"}})[0].Kind, Orders)
}

// strangeTable draws a table about something else: a list, a grid of small numbers or crosses, or a cross table.
func strangeTable(r *rand.Rand) string {
	pick := func(words string) string {
		list := strings.Split(words, ",")
		return list[r.IntN(len(list))]
	}
	word := func() string { return fmt.Sprint(pick("Oak,Elm,Rome,Oslo,Blue,Tea,Owl,Jazz"), pick(",wood,ville,ish")) }
	number := func() string { return fmt.Sprint(r.IntN(900)) }
	date := func() string { return fmt.Sprintf("2027-%02d-%02d", 1+r.IntN(12), 1+r.IntN(28)) }
	signs := []string{"0,1", "1,2,3", "x,", "0,1,2,3,4,5,6,7,8,9"}[r.IntN(4)]
	mark := func() string { return pick(signs) }
	columns := []struct {
		headers string
		cell    func() string
	}{
		{"Name,ID,No,Title,Code", word}, {"Type,Category,Colour,Group,Status", word}, {"City,Customer,Author,Department,Description", word},
		{"Price,Salary,Score,Age,Total", number}, {"Amount,Quantity,Weight,Height,Cost", number}, {"Date,Start,Born,End", date}, {"From,To,Source", date},
	}
	r.Shuffle(len(columns), func(i, j int) { columns[i], columns[j] = columns[j], columns[i] })
	columns = columns[:2+r.IntN(len(columns)-1)]
	form, lines := r.IntN(4), make([]string, 5+r.IntN(20))
	for line := range lines {
		var cells []string
		for i, c := range columns {
			switch {
			case form < 2 && line == 0:
				cells = append(cells, pick(c.headers))
			case form < 2:
				cells = append(cells, c.cell())
			case form == 3 && line == 0:
				cells = append(cells, fmt.Sprint("Day ", i), fmt.Sprint("Night ", i))
			case form == 3 && i == 0:
				cells = append(cells, fmt.Sprint(word(), line), mark())
			default:
				cells = append(cells, mark(), mark())
			}
		}
		lines[line] = strings.Join(cells, ",")
	}
	return strings.Join(lines, "\n")
}

func TestTablesAboutOtherThingsAreNeverImportedUnasked(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		data, p := strangeTable(r), []*model.Project{fresh(), plant()}[seed%2]
		source := must(NewSource([]string{"Sheet1", "Data", "Export", "Orders", "Products", "Flows"}[r.IntN(6)], []byte(data)))
		if result := source.Import(p, source.Guess(p)); result.Found() && len(result.Problems) == 0 {
			t.Errorf("seed %d is imported from %q as %s:\n%.150s", seed, source.name, result.Readings[0].Kind, data)
		}
	}
}

func FuzzCSV(f *testing.F) {
	for _, seed := range []string{cleanCSV, "sep=;\nAuftrag;Produkt;Start;Termin (KW)\n\"A\n\";\xf8\xed;1.3.27;12", ",a,b\na,,1\nb,2,", ",a,b\na,,A\nb,X,",
		"Machine,Length,Width,X,Y,Fixed\nM,2,1,0,0,yes", "Part,Route,Qty 2027,Qty 2028\nA,a-b,1,2", "Product,Duration (h)\nA,1; 2", "#,.\n.,=", "\xff\xfea\x00,\x00",
		"<table><tr><td rowspan=2>From<td>To"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		source, err := NewSource("file", data)
		if err != nil || source.IsDrawing() {
			return
		}
		p := plant()
		source.Import(p, source.Guess(p))
		if asJSON(p) != asJSON(plant()) {
			t.Error("the import changed the project that it was given")
		}
	})
}

func TestRepeatedSizesMakeNoChart(t *testing.T) {
	machines := "Asset no.,Name,Length (mm),Width (mm),Cost to move (EUR)\nM1,Saw,4000,2000,1500\nM2,Lathe,4500,3000,4000\nM3,Mill,2000,1500,3000\nM4,Drill,1500,1500,2000"
	assertSame(t, kindsIn(fresh(), "list", []byte(machines)), []Kind{Departments})
}
