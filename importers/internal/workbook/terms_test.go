package workbook

import (
	"testing"

	"github.com/hallplan/hallplan/importers/internal/report"
	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
)

func TestEverySheetAndHeaderHasATermOfItsOwn(t *testing.T) {
	var settings []table.Field
	for _, section := range schema.Sections {
		for _, setting := range section.Settings {
			settings = append(settings, setting.Field)
		}
	}
	tables := map[string][]table.Field{settingsSheet: settings, floorSheet: nil, shapesSheet: nil, instructionsSheet: nil,
		schema.Orders.Sheet: schema.Orders.Fields(), schema.Products.Sheet: schema.Products.Fields(), schema.Areas.Sheet: schema.Areas.Fields(),
		schema.Pins.Sheet: schema.Pins.Fields(), schema.Resources.Sheet: schema.Resources.Fields(), schema.Changes.Sheet: schema.Changes.Fields(),
		schema.Departments.Sheet: schema.Departments.Fields(), schema.Flows.Sheet: schema.Flows.Fields(), schema.Routings.Sheet: schema.Routings.Fields(),
		schema.Separations.Sheet: schema.Separations.Fields(), schema.Relations.Sheet: schema.Relations.Fields(),
		schema.FixedAisles.Sheet: schema.FixedAisles.Fields(), schema.Existing.Sheet: schema.Existing.Fields(),
		schema.Zones.Sheet: schema.Zones.Fields(), schema.Doors.Sheet: schema.Doors.Fields(), schema.Closures.Sheet: schema.Closures.Fields()}
	for _, name := range report.Sheets {
		tables[name] = nil
	}
	for _, terms := range text.Vocabularies()[1:] {
		names := map[string]bool{}
		for name, fields := range tables {
			if terms[name] == "" || names[terms[name]] || len([]rune(terms[name])) > 31 {
				t.Errorf("the sheet %s is called %q", name, terms[name])
			}
			names[terms[name]] = true
			for _, f := range fields {
				if terms[f.Title] == "" {
					t.Errorf("%s: the header %s has no term", name, f.Title)
				}
			}
			if len(englishTitles(fields, terms)) != len(englishTitles(fields, nil)) {
				t.Errorf("%s: two headers share a term", name)
			}
		}
	}
}
