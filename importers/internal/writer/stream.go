package writer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
)

// prepare creates the sheet with everything but its cells.
func (p *Page) prepare(file *excelize.File) error {
	if _, err := file.NewSheet(p.Name); err != nil {
		return err
	}
	if p.filter != nil { // first, because it resets the sheet's properties
		if err := file.AutoFilter(p.Name, p.filter.String(), nil); err != nil {
			return err
		}
	}
	errs := []error{
		file.SetSheetProps(p.Name, p.properties()),
		file.SetSheetView(p.Name, 0, &excelize.ViewOptions{ShowGridLines: new(!p.Plain), ZoomScale: new(cmp.Or(p.Zoom, 100))}),
		file.SetSheetDimension(p.Name, p.used().String()),
		p.sizeColumns(file),
		p.freeze(file),
		p.setUpPrinting(file),
	}
	if p.Hidden {
		errs = append(errs, file.SetSheetVisible(p.Name, false))
	}
	for _, extra := range p.extras {
		errs = append(errs, extra(file))
	}
	return errors.Join(errs...)
}

// used returns the range that holds the cells; some programs read no further than a sheet declares.
func (p *Page) used() sheet.Range {
	used := sheet.Range{}
	for row, cells := range p.rows {
		used = used.With(row, max(0, len(cells)-1))
	}
	return used
}

func (p *Page) properties() *excelize.SheetPropsOptions {
	properties := &excelize.SheetPropsOptions{FitToPage: new(true)}
	if p.tab != sheet.NoFill {
		properties.TabColorRGB = new("FF" + strings.TrimPrefix(string(p.tab), "#"))
	}
	if p.RowHeight > 0 {
		properties.DefaultRowHeight, properties.CustomHeight = &p.RowHeight, new(true)
	}
	if p.ColumnWidth > 0 {
		properties.DefaultColWidth = &p.ColumnWidth
	}
	return properties
}

// sizeColumns goes from right to left, because excelize puts each new column before the others and Excel wants
// them in order.
func (p *Page) sizeColumns(file *excelize.File) error {
	var errs []error
	for _, c := range slices.Backward(p.columns) {
		errs = append(errs, file.SetColWidth(p.Name, sheet.ColumnName(c.col), sheet.ColumnName(c.col), c.width))
		if c.style != 0 {
			id, err := file.NewStyle(p.book.styles[c.style].excel())
			errs = append(errs, err, file.SetColStyle(p.Name, sheet.ColumnName(c.col), id))
		}
	}
	return errors.Join(errs...)
}

func (p *Page) freeze(file *excelize.File) error {
	if p.FrozenRows == 0 {
		return nil
	}
	pane := "bottomLeft"
	if p.FrozenColumns > 0 {
		pane = "bottomRight"
	}
	return file.SetPanes(p.Name, &excelize.Panes{Freeze: true, XSplit: p.FrozenColumns, YSplit: p.FrozenRows,
		TopLeftCell: sheet.Ref(p.FrozenRows, p.FrozenColumns), ActivePane: pane})
}

func (p *Page) setUpPrinting(file *excelize.File) error {
	const a4, side, end = 9, 0.4, 0.6 // margins in inches
	layout := excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape"),
		FitToWidth: new(max(1, p.PagesWide)), FitToHeight: new(0)}
	if p.Portrait {
		layout.Orientation = new("portrait")
	}
	if p.OnePage {
		layout.FitToHeight = new(1)
	}
	errs := []error{
		file.SetPageLayout(p.Name, &layout),
		file.SetPageMargins(p.Name, &excelize.PageLayoutMarginsOptions{Left: new(side), Right: new(side),
			Top: new(end), Bottom: new(end), Header: new(end / 2), Footer: new(end / 2)}),
		file.SetHeaderFooter(p.Name, &excelize.HeaderFooterOptions{OddFooter: fmt.Sprintf("&L&F: &A&R%s", text.T("Page %s of %s", "&P", "&N"))}),
	}
	if p.FrozenRows > 0 {
		titles := fmt.Sprintf("'%s'!$1:$%d", p.Name, p.FrozenRows)
		if p.PagesWide > 1 && p.FrozenColumns > 0 {
			titles = fmt.Sprintf("'%s'!$A:$%s,%s", p.Name, sheet.ColumnName(p.FrozenColumns-1), titles)
		}
		errs = append(errs, file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: titles, Scope: p.Name}))
	}
	for _, row := range p.breaks {
		errs = append(errs, file.InsertPageBreak(p.Name, sheet.Ref(row, 0)))
	}
	return errors.Join(errs...)
}

// stream writes the cells. styleIDs maps the book's styles to the file's.
func (p *Page) stream(file *excelize.File, styleIDs []int) error {
	out, err := file.NewStreamWriter(p.Name)
	if err != nil {
		return err
	}
	var values []any
	for row, cells := range p.rows {
		values = values[:0]
		for _, c := range cells {
			if earlier, isKept := c.value.(excelize.Cell); isKept {
				values = append(values, earlier)
			} else if c.value == nil && c.style == 0 {
				values = append(values, nil)
			} else {
				values = append(values, excelize.Cell{StyleID: styleIDs[c.style], Value: c.value})
			}
		}
		if err := out.SetRow(sheet.Ref(row, 0), values, excelize.RowOpts{Height: cmp.Or(p.heights[row], p.RowHeight)}); err != nil {
			return err
		}
	}
	for _, r := range p.merged {
		if err := out.MergeCell(sheet.Ref(r.Top, r.Left), sheet.Ref(r.Bottom, r.Right)); err != nil {
			return err
		}
	}
	return out.Flush()
}
