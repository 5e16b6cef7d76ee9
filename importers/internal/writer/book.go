// Package writer builds a workbook page by page and streams it out through excelize. Rows and columns count from 0.
// Text is always written as text, so that a name such as =1+1 never becomes a formula.
package writer

import (
	"errors"
	"io"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
)

// Book is a workbook under construction.
type Book struct {
	Title string
	// Exact lists the values that their cells cannot hold in full.
	Exact []Exact

	pages    []*Page
	styles   []Style
	styleIDs map[Style]StyleID
}

// New returns an empty workbook.
func New(title string) *Book {
	return &Book{Title: title, styles: []Style{{}}, styleIDs: map[Style]StyleID{{}: 0}}
}

// Add appends a sheet. The name must be one that Excel allows.
func (b *Book) Add(name string, tab sheet.Colour) *Page {
	page := &Page{Name: name, book: b, tab: tab, heights: map[int]float64{}}
	b.pages = append(b.pages, page)
	return page
}

// Names lists the sheets.
func (b *Book) Names() []string {
	var names []string
	for _, page := range b.pages {
		names = append(names, page.Name)
	}
	return names
}

// Write writes the workbook as an .xlsx file.
func (b *Book) Write(w io.Writer) (err error) {
	file := excelize.NewFile()
	defer func() { err = errors.Join(err, file.Close()) }()
	//text:data
	if err := file.SetDocProps(&excelize.DocProperties{Title: shown(b.Title), Creator: "Hallplan"}); err != nil {
		return err
	}
	ids := make([]int, len(b.styles))
	for i := 1; i < len(ids); i++ {
		if ids[i], err = file.NewStyle(b.styles[i].excel()); err != nil {
			return err
		}
	}
	if err := file.SetSheetName(file.GetSheetName(0), b.pages[0].Name); err != nil {
		return err
	}
	// Everything but the cells comes first: excelize would read a streamed sheet back to change it.
	for _, page := range b.pages {
		if err := page.prepare(file); err != nil {
			return text.Errorf("sheet %q: %w", page.Name, err)
		}
	}
	for _, page := range b.pages {
		if err := page.stream(file, ids); err != nil {
			return text.Errorf("sheet %q: %w", page.Name, err)
		}
	}
	return file.Write(w)
}
