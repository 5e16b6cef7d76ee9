package fields

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write the reference page afresh")

const referencePage = "../../docs/fields.md"

const referenceHead = `# Fields

Every column and option: its key in the [project file](project-format.md), its header in the [workbook](workbook.md),
and its name in the window. An import also knows a column by the further headers, whatever their case, spaces and
punctuation. "(2)" marks what needs format version 2.

This page is written from ` + "`internal/fields` by `go test ./internal/fields -update`.\n"

func describe[T any](page *strings.Builder, title string, table Table[T]) {
	fmt.Fprintf(page, "\n## %s\n\n| Key | Workbook | Window | Meaning | Empty means | Further headers |\n|---|---|---|---|---|---|\n", title)
	for _, f := range table.Bindings {
		key := "`" + cmp.Or(f.In, f.Key) + "`"
		if f.Since > 1 {
			key += fmt.Sprintf(" (%d)", f.Since)
		}
		fmt.Fprintf(page, "| %s | %s | %s | %s | %s | %s |\n", key, f.Title, f.Label, f.Help, f.Empty(), strings.Join(strings.Fields(f.Also), ", "))
	}
}

func TestTheReferencePageIsUpToDate(t *testing.T) {
	page := &strings.Builder{}
	page.WriteString(referenceHead)
	describe(page, "Orders", Orders)
	describe(page, "Products", Products)
	describe(page, "Areas of a product", Areas)
	describe(page, "Resources", Resources)
	describe(page, "Changes of capacity", Changes)
	describe(page, "Options of an assembly study", Assembly)
	describe(page, "Calendar", Calendar)
	describe(page, "Zones", Zones)
	describe(page, "Doors", Doors)
	describe(page, "Closures", Closures)
	describe(page, "Departments", Departments)
	describe(page, "Flows", Flows)
	describe(page, "Routings", Routings)
	describe(page, "Separations", Separations)
	describe(page, "Closeness", Relations)
	describe(page, "Pinned aisles", FixedAisles)
	describe(page, "Options of a layout study", Layout)
	if *update {
		if err := os.WriteFile(referencePage, []byte(page.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if written, err := os.ReadFile(referencePage); err != nil || strings.ReplaceAll(string(written), "\r", "") != page.String() {
		t.Errorf("docs/fields.md is out of date (%v); run go test ./internal/fields -update", err)
	}
}
