package report

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/model"
)

// WriteCSV writes an assembly plan's schedule, or a layout's placements.
func WriteCSV(w io.Writer, p *model.Project, plan *model.Plan) error {
	var l listing
	switch r := newReport(p, plan); {
	case plan.Study == model.StudyAssembly && p.Assembly != nil:
		l = r.schedule()
	case plan.Study == model.StudyLayout && p.Layout != nil:
		l = r.placements()
	default:
		return errors.New("the project no longer has this plan's study")
	}
	if l.cut {
		return fmt.Errorf("the table would have more than %d rows, which is the limit", mostRows)
	}
	// Without the byte-order mark, Excel would misread accents.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	records := make([][]string, 1+len(l.rows))
	for _, column := range l.columns {
		records[0] = append(records[0], column.Title)
	}
	for i, row := range l.rows {
		records[i+1] = make([]string, len(l.columns))
		for col, value := range row {
			records[i+1][col] = csvText(value)
		}
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	return out.WriteAll(records)
}

func csvText(value writer.Value) string {
	switch v := value.(type) {
	case string:
		// A spreadsheet would calculate such a text; the apostrophe keeps it text.
		if start := strings.TrimSpace(v); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
			return "'" + v
		}
		return v
	case int:
		return strconv.Itoa(v)
	case float64:
		return strconv.FormatFloat(v, 'g', 12, 64)
	case time.Time:
		return v.Format(time.DateOnly)
	}
	return ""
}
