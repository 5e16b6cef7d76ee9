package sheet

import (
	"bytes"
	"strings"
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
	case len(written) > 1 && written[0] == '0' && !strings.HasPrefix(written, "0."): // a name such as 007
		return "str", written
	}
	return "n", written
}
