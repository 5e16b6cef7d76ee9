package importers

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"slices"
	"testing"

	"github.com/hallplan/hallplan/internal/text"
)

func inGerman[T any](run func() T) T {
	do(text.Use("de"))
	defer func() { do(text.Use("en")) }()
	return run()
}

func TestAWorkbookOpensInTheOtherLanguage(t *testing.T) {
	p := everyKey()
	english, german := workbookOf(p), inGerman(func() []byte { return workbookOf(p) })
	x := editExcel(german, "Aufträge")
	assertMentions(t, asJSON(must(x.GetRows("Aufträge"))[0]), "Auftrag", "Liefertermin", "Frühester Start")
	if sheets := x.GetSheetList(); slices.Contains(sheets, "Settings") || !slices.Contains(sheets, "Einstellungen") {
		t.Errorf("the sheets are %v", sheets)
	}
	read := func(data []byte) string {
		return asJSON(must(ReadWorkbook(data)))
	}
	assertSame(t, read(german), read(english))
	assertSame(t, inGerman(func() string { return read(english) }), read(english))

	var again bytes.Buffer
	if keptAll, err := RewriteWorkbook(&again, german, p, nil); err != nil || !keptAll {
		t.Errorf("saving in English over it: %v, %v", keptAll, err)
	}
	assertSame(t, editExcel(again.Bytes(), "Aufträge").GetSheetList(), x.GetSheetList())
	assertSame(t, read(again.Bytes()), read(english))
}

func TestAGermanWorkbookIsImportedAsAnEnglishOneIs(t *testing.T) {
	p := solved(t, "press-works")
	german := inGerman(func() []byte { return workbookOf(p) })
	assertMentions(t, asJSON(editExcel(german, "Halle").GetSheetList()), "Terminplan")
	chart := must(fs.ReadFile(must(zip.NewReader(bytes.NewReader(german), int64(len(german)))), "xl/charts/chart1.xml"))
	assertMentions(t, string(chart), "Auslastung")
	assertSame(t, must(ReadWorkbook(german)), p)
	assertSame(t, imported(t, p, german).Project.Assembly, imported(t, p, workbookOf(p)).Project.Assembly)
}
