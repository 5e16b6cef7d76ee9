// Package writer builds a workbook page by page and streams it out through excelize. Rows and columns count from 0.
// Text is always written as text, so that a name such as =1+1 never becomes a formula.
package writer

import (
	"bytes"
	"errors"
	"io"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
)

// Book is a workbook under construction.
type Book struct {
	Title string
	// Terms words the sheets' names, headers and choices.
	Terms text.Vocabulary
	// Exact lists the values that their cells cannot hold in full.
	Exact []Exact

	// Earlier, if set, is a workbook whose other sheets and parts are kept.
	Earlier *Earlier

	pages    []*Page
	styles   []Style
	styleIDs map[Style]StyleID
}

// New returns an empty workbook.
func New(title string) *Book {
	return &Book{Title: title, Terms: text.Terms(), styles: []Style{{}}, styleIDs: map[Style]StyleID{{}: 0}}
}

// Add appends a sheet under the book's word for an English name. That must be one that Excel allows.
func (b *Book) Add(name string, tab sheet.Colour) *Page {
	page := &Page{Name: b.Terms.Of(name), book: b, tab: tab, heights: map[int]float64{}}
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

// Write writes the workbook as an .xlsx file, unless it is one that could not be read back.
func (b *Book) Write(w io.Writer) error {
	for _, page := range b.pages {
		if used := page.used(); used.Bottom >= sheet.MaxRows || used.Right >= sheet.MaxColumns || page.values > sheet.MaxValues {
			return text.Errorf("the sheet %q would be larger than a workbook allows; save the project as a .hallplan file", page.Name)
		}
	}
	build := b.buildAfresh
	if b.Earlier != nil {
		build = b.buildOnEarlier
	}
	data, err := build()
	if err != nil {
		return err
	}
	if _, err := sheet.OpenWorkbook(data); err != nil {
		return text.Errorf("the workbook would be too large to open again; save the project as a .hallplan file")
	}
	_, err = w.Write(data)
	return err
}

func (b *Book) buildAfresh() (_ []byte, err error) {
	file := excelize.NewFile()
	defer func() { err = errors.Join(err, file.Close()) }()
	//text:data
	if err := file.SetDocProps(&excelize.DocProperties{Title: shown(b.Title), Creator: "Hallplan"}); err != nil {
		return nil, err
	}
	if err := file.SetSheetName(file.GetSheetName(0), b.pages[0].Name); err != nil {
		return nil, err
	}
	return b.fill(file, func() {})
}

// fill writes the pages into a file and returns its content. Prepared is called when all sheets are there.
func (b *Book) fill(file *excelize.File, prepared func()) (_ []byte, err error) {
	ids := make([]int, len(b.styles))
	for i := 1; i < len(ids); i++ {
		if ids[i], err = file.NewStyle(b.styles[i].excel()); err != nil {
			return nil, err
		}
	}
	// Everything but the cells comes first: excelize would read a streamed sheet back to change it.
	for _, page := range b.pages {
		if err := page.prepare(file); err != nil {
			return nil, text.Errorf("sheet %q: %w", page.Name, err)
		}
	}
	prepared()
	for _, page := range b.pages {
		if err := page.stream(file, ids); err != nil {
			return nil, text.Errorf("sheet %q: %w", page.Name, err)
		}
	}
	var content bytes.Buffer
	err = file.Write(&content)
	return content.Bytes(), err
}

// Texts counts, for each sheet, the cells that [IsWording] accepts.
func (b *Book) Texts() map[string]int {
	counts := map[string]int{}
	for _, page := range b.pages {
		counts[page.Name] = 0
		for _, row := range page.rows {
			for _, c := range row {
				if written, isText := c.value.(string); isText && IsWording(written) {
					counts[page.Name]++
				}
			}
		}
	}
	return counts
}

// IsWording reports whether a text is more than one of a drawing's signs.
func IsWording(written string) bool { return len(written) > 1 }
