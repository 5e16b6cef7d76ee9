package writer

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/importers/internal/sheet"
)

// Earlier is a workbook that a [Book] is written into.
type Earlier struct {
	Data []byte
	// Replaced are the sheets that go. The others stay as they are, byte for byte.
	Replaced, Others []sheet.Tab
}

// keptCell is a cell that is taken from the earlier workbook.
type keptCell struct {
	row, col    int
	sheet, from string
	formula     bool
}

// Keep copies a cell of the earlier workbook with its look and, if asked, its formula.
func (p *Page) Keep(row, col int, from *sheet.Sheet, fromRow int, formula bool) {
	p.Paint(row, col, 0)
	p.kept = append(p.kept, keptCell{row, col, from.Name, sheet.Ref(fromRow, col), formula})
}

func (k keptCell) read(file *excelize.File) (excelize.Cell, error) {
	var cell excelize.Cell
	written, err := file.GetCellValue(k.sheet, k.from, excelize.Options{RawCellValue: true})
	kind, kindErr := file.GetCellType(k.sheet, k.from)
	number, notNumber := strconv.ParseFloat(written, 64)
	switch {
	case written == "":
	case kind == excelize.CellTypeBool:
		cell.Value = written == "1"
	case notNumber == nil && (kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber):
		cell.Value = number
	default:
		cell.Value = written
	}
	var styleErr, formulaErr error
	if cell.StyleID, styleErr = file.GetCellStyle(k.sheet, k.from); k.formula {
		cell.Formula, formulaErr = file.GetCellFormula(k.sheet, k.from)
	}
	return cell, errors.Join(err, kindErr, styleErr, formulaErr)
}

func (b *Book) buildOnEarlier() (_ []byte, err error) {
	file, err := excelize.OpenReader(bytes.NewReader(b.Earlier.Data),
		excelize.Options{UnzipSizeLimit: sheet.MaxUnzippedSize, UnzipXMLSizeLimit: sheet.MaxUnzippedSize})
	if err != nil {
		return nil, err
	}
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts the files that it reads
			err = fmt.Errorf("%v", cause)
		}
		err = errors.Join(err, file.Close())
	}()
	for _, page := range b.pages {
		for _, k := range page.kept {
			if page.rows[k.row][k.col].value, err = k.read(file); err != nil {
				return nil, err
			}
		}
	}
	order, active := file.GetSheetList(), file.GetSheetName(file.GetActiveSheetIndex())
	if err := errors.Join(b.clear(file), file.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)})); err != nil {
		return nil, err
	}
	restoreID := reserveNames(file)
	data, err := b.fill(file, func() {
		restoreID()
		b.arrange(file, order, active)
		for _, tab := range b.Earlier.Others { // or excelize would write what it has understood of them
			file.Sheet.Delete(partOf(tab))
		}
	})
	if err != nil {
		return nil, err
	}
	return withoutOrphans(data)
}

func partOf(tab sheet.Tab) string { return strings.TrimPrefix(tab.Part(), "/") }

// clear deletes the replaced sheets, and moves any other out of the way of a page with its name.
func (b *Book) clear(file *excelize.File) error {
	const blank = `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData/></worksheet>` //text:data
	for _, tab := range slices.Concat(b.Earlier.Replaced, b.Earlier.Others) {
		// Every deletion reads every sheet, which takes long and is of no use.
		if content, found := file.Pkg.Swap(partOf(tab), []byte(blank)); found && slices.Contains(b.Earlier.Others, tab) {
			defer file.Pkg.Store(partOf(tab), content)
		}
	}
	var errs []error
	file.SheetCount++ // excelize does not delete the last sheet
	for _, tab := range b.Earlier.Replaced {
		errs = append(errs, file.DeleteSheet(tab.Name))
	}
	file.SheetCount--
	for _, name := range file.GetSheetList() {
		free := name
		for n := 2; b.Has(free) || free != name && slices.Contains(file.GetSheetList(), free); n++ {
			free = fmt.Sprintf("%s (%d)", name, n)
		}
		errs = append(errs, file.SetSheetName(name, free))
	}
	return errors.Join(errs...)
}

// Has reports whether a page has that name, as a spreadsheet compares names.
func (b *Book) Has(name string) bool {
	return slices.ContainsFunc(b.pages, func(p *Page) bool { return strings.EqualFold(p.Name, name) })
}

var numberedPart = regexp.MustCompile(`^(xl/(?:worksheets/sheet|charts/chart|drawings/drawing))(\d{1,5})\.xml$`)

// reserveNames keeps excelize from overwriting a part of the user's. It numbers a chart or drawing by how many there
// are, and a sheet by the highest ID, whatever names are taken.
func reserveNames(file *excelize.File) (restoreID func()) {
	const sheets = "xl/worksheets/sheet"
	highest := map[string]int{}
	for part := range file.Pkg.Range {
		if match := numberedPart.FindStringSubmatch(fmt.Sprint(part)); match != nil {
			number, _ := strconv.Atoi(match[2]) // digits
			highest[match[1]] = max(highest[match[1]], number)
		}
	}
	for stem, last := range highest {
		for n := 1; n < last && stem != sheets; n++ {
			file.Pkg.LoadOrStore(stem+strconv.Itoa(n)+".xml", []byte{})
		}
	}
	list := file.WorkBook.Sheets
	if len(list.Sheet) == 0 {
		return func() {}
	}
	id := list.Sheet[0].SheetID
	list.Sheet[0].SheetID = max(id, highest[sheets])
	return func() { file.WorkBook.Sheets.Sheet[0].SheetID = id }
}

// arrange puts the pages where the first replaced sheet stood, and shows the sheet that was shown.
func (b *Book) arrange(file *excelize.File, order []string, active string) {
	book, before := file.WorkBook, file.GetSheetList()
	others := len(before) - len(b.pages)
	leading := max(0, slices.IndexFunc(order, func(name string) bool {
		return slices.ContainsFunc(b.Earlier.Replaced, func(tab sheet.Tab) bool { return tab.Name == name })
	}))
	tabs := book.Sheets.Sheet
	book.Sheets.Sheet = slices.Concat(tabs[:leading], tabs[others:], tabs[leading:others])
	after := file.GetSheetList()
	if book.DefinedNames != nil {
		for i, name := range book.DefinedNames.DefinedName {
			if name.LocalSheetID != nil {
				book.DefinedNames.DefinedName[i].LocalSheetID = new(slices.Index(after, before[*name.LocalSheetID]))
			}
		}
	}
	file.SetActiveSheet(cmp.Or(slices.Index(after, active)+1, leading+1) - 1)
}

var override = regexp.MustCompile(`<Override [^>]*PartName="([^"]*)"[^>]*>(?:</Override>)?`)

// withoutOrphans drops the charts and comments of deleted sheets, which would otherwise pile up with every save.
func withoutOrphans(data []byte) ([]byte, error) {
	book, err := sheet.OpenWorkbook(data)
	archive, zipErr := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err = errors.Join(err, zipErr); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	inUse, packer := book.InUse(), zip.NewWriter(&out)
	for _, part := range archive.File {
		if part.Name == "[Content_Types].xml" {
			err = errors.Join(err, copyTypes(packer, part, inUse))
		} else if inUse(part.Name) {
			err = errors.Join(err, packer.Copy(part))
		}
	}
	err = errors.Join(err, packer.Close())
	return out.Bytes(), err
}

func copyTypes(packer *zip.Writer, part *zip.File, inUse func(string) bool) error {
	from, err := part.Open()
	if err != nil {
		return err
	}
	types, err := io.ReadAll(from)
	to, createErr := packer.Create(part.Name)
	if err = errors.Join(err, createErr, from.Close()); err != nil {
		return err
	}
	seen := map[string]bool{}
	_, err = to.Write(override.ReplaceAllFunc(types, func(entry []byte) []byte {
		name := string(override.FindSubmatch(entry)[1])
		if seen[name] || !inUse(name) {
			return nil
		}
		seen[name] = true
		return entry
	}))
	return err
}
