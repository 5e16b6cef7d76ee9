package importers

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"
)

var documentTags = strings.NewReplacer("<c", "<table:table-cell", "</c>", "</table:table-cell>", "<r", "<table:table-row", "</r>", "</table:table-row>",
	"<p", "<text:p", "</p>", "</text:p>", " across=", " table:number-columns-repeated=", " down=", " table:number-rows-repeated=", " like=", " table:style-name=",
	" float=", ` office:value-type="float" office:value=`, " date=", ` office:value-type="date" office:date-value=`)

// openDocument writes an .ods file from XML in which the commonest tags are shortened.
func openDocument(styles, body string, otherParts ...string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	parts := append(otherParts, "content.xml", "<office:document-content><office:automatic-styles>"+styles+"</office:automatic-styles><office:body>"+
		strings.ReplaceAll(documentTags.Replace(body), "<x:", "<calcext:")+"</office:body></office:document-content>")
	for i := 0; i < len(parts); i += 2 {
		must(io.WriteString(must(archive.Create(parts[i])), parts[i+1]))
	}
	do(archive.Close())
	return out.Bytes()
}

func documentSheet(name, rows string) string {
	return `<office:spreadsheet><table:table table:name="` + name + `">` + rows + `</table:table></office:spreadsheet>`
}

const documentHeader = `<r><c><p>Order</p></c><c><p>Product</p></c><c><p>Due</p></c><c><p>Weight</p></c><c><p>Hold</p></c><c across="16379"/></r>`

func TestOpenDocumentValues(t *testing.T) {
	const styles = `<number:number-style style:name="N1"><number:text>PO-</number:text><number:number number:min-integer-digits="4">
		<number:embedded-text number:position="1">/</number:embedded-text></number:number></number:number-style>
		<number:number-style style:name="N2"><number:number number:grouping="true"/></number:number-style>
		<style:style style:name="id" style:data-style-name="N1"/><style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>`
	orders := documentSheet("Orders &amp; more", `<r down="2"><c across="9"/></r>`+documentHeader+
		`<r><c like="id" float="17"><p>PO-001/7</p></c><c table:number-rows-spanned="2"><office:annotation><p>Ask sales</p></office:annotation><p>Trafo<text:s/><text:span>groß</text:span></p></c>
		<c date="2027-03-22T08:00:00"><p>3/22</p></c><c float="1234.5"><p>1,235</p></c><c office:value-type="boolean" office:boolean-value="true"><p>WAHR</p></c></r>
		<r><c><p>007</p></c><table:covered-table-cell/><c float="2" across="2"/></r>
		<r><c><p>B</p></c><c><p>Kern</p></c><c date="1753-01-01"/></r><r down="1048570"><c across="16384"/></r></table:table>
		<table:table table:name="Old" like="hidden">`+documentHeader+`<r><c><p>Z</p></c><c><p>Kern</p></c></r>`)
	want := cleanly(t, plant(), []byte("Order,Product,Due,Weight,Hold\nPO-001/7,Trafo groß,12,1234.5,yes\n007,Trafo groß,2,2\nB,Kern"))
	got := cleanly(t, plant(), openDocument(styles, orders))
	assertSame(t, got.Project, want.Project)
	assertSame(t, got.Readings[0].Sheet, "Orders & more")

	faulty := documentSheet("S", documentHeader+`<r><c><p>A</p></c><c><p>Kern</p></c><c calcext:value-type="error"><p>#N/A</p></c><c table:formula="of:=1+1"/></r>`)
	assertMentions(t, imported(t, plant(), openDocument("", faulty)).Problems.Error(), "C2: the cell shows the error #N/A", "D2: the formula has no saved result")
}

func TestOpenDocumentFloors(t *testing.T) {
	const styles = `<style:style style:name="wall" style:parent-style-name="Dark_20_grey"/>
		<style:style style:name="open"><style:table-cell-properties fo:background-color="transparent" fo:border="1pt solid #000000"/></style:style>`
	const named = `<style:style style:name="Dark_20_grey" style:display-name="Dark grey"><style:table-cell-properties fo:background-color="#404040"/></style:style>`
	for name, rows := range map[string]string{
		"cells":  `<r down="3"><c like="wall"/><c like="open" across="3"/><c across="1020"/></r><r><c like="wall" table:number-columns-spanned="4"/></r>`,
		"banner": `<r down="3"><c like="wall"/><c like="open" across="3"/></r><r><c like="wall" across="4"/></r><r/><r><c like="wall" across="16384"/></r>`,
		"columns": `<table:table-column table:default-cell-style-name="wall"/><table:table-column across="3" table:default-cell-style-name="open"/>
			<r down="3"><c across="16384"/></r><r table:default-cell-style-name="wall"><c across="4"/></r><r down="1048572"><c across="16384" like="Default"/></r>`,
		"conditions": `<r down="3"><c float="7"/><c float="5" across="3"/></r><r><c float="7" across="4"/></r>
			<x:conditional-format calcext:target-range-address="Hall.A1:Hall.D4"><x:condition calcext:apply-style-name="Dark grey" calcext:value="between(6,9)"/>
			<x:color-scale/></calcext:conditional-format>`,
	} {
		t.Run(name, func(t *testing.T) {
			data := openDocument(styles, documentSheet("Hall", rows), "styles.xml", named)
			assertSame(t, cleanly(t, fresh(), data).Project.Floor.Rows, []string{"#...", "#...", "#...", "####"})
		})
	}
}

func TestOtherOpenDocumentsAreNamed(t *testing.T) {
	for want, data := range map[string][]byte{
		"no spreadsheet": openDocument("", `<office:text><table:table table:name="T"/></office:text>`),
		"password":       openDocument("", "", "META-INF/manifest.xml", "<manifest:encryption-data/>"),
		"damaged":        openDocument("", `<office:spreadsheet><table:table table:name="T"><r><c>`),
	} {
		_, err := NewSource("file", data)
		assertMentions(t, errorText(err), want)
	}
}

func FuzzOpenDocument(f *testing.F) {
	f.Add(`<style:style style:name="a" style:parent-style-name="a"><style:table-cell-properties fo:background-color="#404040"/></style:style>`,
		documentHeader+`<r down="2"><c like="a" across="2" float="1" table:number-rows-spanned="2"><p>a<text:tab/><text:line-break/></p><p/></c></r>`)
	f.Fuzz(func(_ *testing.T, styles, rows string) {
		importAsAnything(openDocument(styles, documentSheet("S", rows)))
	})
}
