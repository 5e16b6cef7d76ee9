package workbook

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const instructionsSheet = "Instructions" //text:data

type instruction struct {
	study   model.Study // empty for both
	heading string
	steps   [][2]string // a sheet and what to do on it
}

func instructions() []instruction {
	return []instruction{
		{"", text.T("Start with the building"), [][2]string{
			{settingsSheet, text.T("Give the project a name and the size of one cell. With a start date, you can type dates instead of period numbers.")},
			{floorSheet, text.T("Paint columns, paths and whatever lies outside the building. Copy cells to make the hall larger; delete rows or columns to make it smaller.")},
		}},
		{model.StudyAssembly, text.T("To plan where and when orders are built"), [][2]string{
			{shapesSheet, text.T("Name each product, and paint the floor that it covers in each step, below the step's label. For a further product, or a buffer area, copy the row of labels.")},
			{schema.Products.Sheet, text.T("List the products with the periods that their steps take, such as 2; 3; 1.")},
			{schema.Orders.Sheet, text.T("List the orders, or paste them from your ERP system. Each needs a product, or a length, a width and its own durations.")},
		}},
		{model.StudyLayout, text.T("To arrange departments by material flow"), [][2]string{
			{schema.Departments.Sheet, text.T("List each department with its area, or each machine with its width and depth.")},
			{schema.Flows.Sheet, text.T("List what moves between them, or replace the list by a from-to chart. Routings does the same from the products' ways.")},
		}},
		{"", text.T("Then"), [][2]string{
			{text.T("Hallplan"), text.T("Save this workbook, open it in Hallplan and press Solve. Any mistake is named with its sheet and cell.")},
			{text.T("Other sheets"), text.T("They are optional, and so is every column that these steps do not name. Select a header for a tip.")},
		}},
	}
}

// WriteTemplate adds instructions and blank sheets for one study, or for both.
func WriteTemplate(book *writer.Book, study model.Study) error {
	const floorWidth, floorDepth = 40, 24
	writeInstructions(book.Add(instructionsSheet, writer.Accent), study)
	p := model.NewProject("")
	p.Floor.Rows = slices.Repeat([]string{strings.Repeat(string(model.Free), floorWidth)}, floorDepth)
	if study != model.StudyLayout {
		p.Assembly = &model.Assembly{}
	}
	if study != model.StudyAssembly {
		p.Layout = &model.Layout{}
	}
	settings := settingsOf(p)
	if study == "" {
		settings.Studies = nil // the sheets that get filled in decide
	}
	return write(book, p, settings, model.NewestFormatVersion, nil)
}

func writeInstructions(page *writer.Page, study model.Study) {
	const twoLines = 34
	page.Plain, page.OnePage = true, true
	page.Widths(16, 100)
	page.Put(0, 0, text.T("Hallplan project workbook"), writer.Title)
	row := 2
	for _, part := range instructions() {
		if study != "" && part.study != "" && part.study != study {
			continue
		}
		page.Put(row, 0, part.heading, writer.Heading)
		for _, step := range part.steps {
			row++
			page.Height(row, twoLines)
			page.Put(row, 0, page.Book().Terms.Of(step[0]), writer.Style{Bold: true, Fill: writer.Panel, Line: writer.Grid})
			page.Put(row, 1, step[1], writer.Style{Wrap: true, Line: writer.Grid})
		}
		row += 2
	}
}
