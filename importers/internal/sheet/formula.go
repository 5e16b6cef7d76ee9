package sheet

import (
	"bytes"
	"regexp"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/internal/text"
)

// uncalculated is the cell type of a formula that has no result.
const uncalculated = "uncalculated"

const (
	// formulaTime is spent on a workbook's formulas at most; the rest are reported.
	formulaTime = 30 * time.Second
)

var noResult = text.Later("the formula has no saved result and cannot be calculated here; open the workbook in Excel and save it again")

// calculator works out formulas that were saved without their result, as scripts and some ERP systems do.
type calculator struct {
	data  []byte
	file  *excelize.File
	spent time.Duration
}

// calculate returns a cell's type and value in the form in which a worksheet would hold them.
func (c *calculator) calculate(sheet, ref string) (kind, written string) {
	if c.spent > formulaTime {
		return uncalculated, noResult.String()
	}
	defer func(start time.Time) {
		if c.spent += time.Since(start); recover() != nil {
			kind, written = uncalculated, noResult.String()
		}
	}(time.Now())
	if c.file == nil {
		// With both limits equal, excelize makes no temporary files, and so needs no closing.
		file, err := excelize.OpenReader(bytes.NewReader(c.data),
			excelize.Options{UnzipSizeLimit: MaxUnzippedSize, UnzipXMLSizeLimit: MaxUnzippedSize})
		if err != nil {
			c.spent += formulaTime
			return uncalculated, noResult.String()
		}
		c.file = file
	}
	written, err := c.file.CalcCellValue(sheet, ref, excelize.Options{RawCellValue: true})
	switch {
	case err != nil:
		return uncalculated, noResult.String()
	case !plainNumber.MatchString(written): // a name such as 007 or 12E3
		return "str", written
	}
	return "n", written
}

var (
	plainNumber  = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d*[1-9])?([eE][+-]\d+)?$`)
	dateFunction = regexp.MustCompile(`\b(DATE|DATEVALUE|TODAY|NOW|EDATE|EOMONTH|WORKDAY|NETWORKDAYS|YEAR|MONTH|DAY|WEEKDAY|WEEKNUM|ISOWEEKNUM)[(.]`)
	reference    = regexp.MustCompile(`[A-Z]\$?\d`)
)

// calculate works out the current cell. excelize counts days from 1900 in any workbook, so in one of 1904 a date that
// it makes is moved, and one that it may have mixed with the workbook's own is reported.
func (s *sheetScanner) calculate(source string, format style) (kind, written string) {
	const daysTo1904 = 1462
	kind, written = s.book.formulas.calculate(s.sheet.Name, Ref(s.row, s.col))
	serial, err := strconv.ParseFloat(written, 64)
	switch makes := dateFunction.MatchString(source); {
	case !s.dated || kind != "n" || err != nil || !makes && !format.date:
		return kind, written
	case makes && format.date && !reference.MatchString(source):
		return kind, strconv.FormatFloat(serial-daysTo1904, 'f', -1, 64)
	}
	return uncalculated, noResult.String()
}
