package importers

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

func zipWith(header *zip.FileHeader) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	must(archive.CreateRaw(header))
	do(archive.Close())
	return out.Bytes()
}

func TestOtherFilesAreNamed(t *testing.T) {
	whole := workbookOf(plant())
	for advice, data := range map[string][]byte{
		"old Excel file (.xls)":   []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"),
		"protected by a password": []byte("\xd0\xcf\x11\xe0E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00a\x00c\x00k\x00a\x00g\x00e"),
		"OpenDocument file":       openDocument("", ""),
		"zip archive":             zipWith(&zip.FileHeader{Name: "orders.csv"}),
		"unzips to more than 512": zipWith(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", UncompressedSize64: 1 << 40}),
		"not copied completely":   whole[:len(whole)/2],
		"DWG drawing":             []byte("AC1027\x00\x00"),
		"web page":                []byte("<HTML><table>"),
		"is empty":                nil,
	} {
		_, err := ReadWorkbook(data)
		assertMentions(t, errorText(err), advice)
		_, err = NewSource("file", data)
		assertMentions(t, errorText(err), advice)
	}
	_, err := ReadWorkbook([]byte(cleanCSV))
	assertMentions(t, errorText(err), "such as CSV", "import")
	_, err = ReadWorkbook(newExcel("Sums").put("A1", row{1}).bytes())
	assertMentions(t, errorText(err), "none of a project's sheets")
	_, err = NewSource("file", []byte("Order,Product\nÄ,Öl\nB,\xff\n"))
	assertMentions(t, errorText(err), "line 3: the text is UTF-8, but")
	_, err = NewSource("file", []byte("Order,Product\n\"A,Kern\nB,Kern\n"))
	assertMentions(t, errorText(err), "row 2 opens a quotation mark")
}

func TestTruncatedSheetIsNoShortSheet(t *testing.T) {
	data := rezip(cleanSheet().bytes(), func(name, content string) string {
		before, _, _ := strings.Cut(content, `<row r="3"`)
		return before
	})
	assertMentions(t, imported(t, plant(), data, func(c *Choice) { c.Kind = Orders }).Problems.Error(), "damaged")
}

func TestInputPastTheLimitsIsRefused(t *testing.T) {
	for limit, data := range map[string][]byte{
		fmt.Sprint("the limit is ", model.MaxOrders):          []byte("Order,Product\n" + strings.Repeat("A,Kern\n", model.MaxOrders+1)),
		fmt.Sprint("the limit is ", model.MaxDepartments):     []byte("Department,Area\n" + strings.Repeat("A,1\n", model.MaxDepartments+1)),
		fmt.Sprint("the limit is ", model.MaxSide, " a side"): newExcel("Floor").put("A1", row{"#"}).put("XFD3", row{"#"}).bytes(),
		fmt.Sprint("from -100000 to ", model.MaxPeriods):      []byte("Order,Product,Due\nA,Kern,100001"),
	} {
		assertMentions(t, imported(t, plant(), data).Problems.Error(), limit)
	}
}

// importAsAnything must not panic, whatever the file and whatever it is taken for.
func importAsAnything(data []byte) {
	source, err := NewSource("file", data)
	if err != nil {
		return
	}
	for _, choice := range source.Guess(plant()) {
		for _, choice.Kind = range Kinds() {
			source.Import(plant(), []Choice{choice})
		}
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{cleanCSV, "sep=;\n;A;B\nA;-;1,5\nB;2;", "Product,Qty,Route\nP,1,\"Saw; Mill\"", ",1,2,3\n1,#,.,x\n2,=,=,=",
		"Tank\nStep 1,,Step 2\nx,,x,x", "Product,Area,Variant\nP,a,1,Step 1\n,,,#", "Order;Product;Due\nA;Kern;KW 12/27"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(_ *testing.T, data []byte) { importAsAnything(data) })
}

// FuzzWorksheet changes a sheet's XML, as changes to the zipped file would only break its checksums.
func FuzzWorksheet(f *testing.F) {
	book := cleanSheet().fill("A1", "FF0000").format("C2", "d/m").on("Floor").on("Shapes").bytes()
	f.Add(`<worksheet><cols><col min="1" max="2" style="1"/></cols><row r="1" s="1"><c r="A1" t="s"><v>0</v></c><c t="inlineStr"><is><t>Product</t></is></c></row>` +
		`<row><c s="2"><f>1+1</f><v>46468</v></c><c s="1"/></row><mergeCell ref="A2:B3"/></worksheet>`)
	f.Fuzz(func(_ *testing.T, xml string) {
		data := rezip(book, func(name, content string) string {
			if strings.Contains(name, "worksheets/") {
				return xml
			}
			return content
		})
		_, _ = ReadWorkbook(data)
		importAsAnything(data)
	})
}

func largeProject(side, orders int) *model.Project {
	p := plant()
	p.Floor.Rows = nil
	for y := range side {
		p.Floor.Rows = append(p.Floor.Rows, strings.Repeat([]string{"....#", ".....", "====="}[y%3], side/5))
	}
	for i := range orders {
		p.Assembly.Orders = append(p.Assembly.Orders, model.Order{ID: fmt.Sprint("A-", i), Product: "Kern", Release: 1 + i%50, Due: model.Some(60 + i%90), Weight: model.Some(1.5)})
	}
	return p
}

func BenchmarkImport(b *testing.B) {
	for _, size := range [][2]int{{500, 5000}, {5, 5000}, {5, 50000}} {
		data := workbookOf(largeProject(size[0], size[1]))
		name := fmt.Sprintf("floor=%d/orders=%d", size[0], size[1])
		b.Run("open/"+name, func(b *testing.B) {
			for b.Loop() {
				must(ReadWorkbook(data))
			}
		})
		b.Run("import/"+name, func(b *testing.B) {
			for b.Loop() {
				source := must(NewSource("file", data))
				if result := source.Import(plant(), source.Guess(plant())); len(result.Project.Assembly.Orders) != size[1] {
					b.Fatal(result.Problems)
				}
			}
		})
	}
}
