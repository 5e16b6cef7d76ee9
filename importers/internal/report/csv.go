package report

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// WriteCSV writes an assembly plan's schedule, or a layout's placements.
func WriteCSV(w io.Writer, p *model.Project, plan *model.Plan) error {
	var table figures.Table
	switch r := figures.Of(p, plan); {
	case plan.Study == model.StudyAssembly && p.Assembly != nil:
		table = split(r, r.Schedule())
	case plan.Study == model.StudyLayout && p.Layout != nil:
		table = r.Placements()
	default:
		return text.Errorf("the project no longer has this plan's study")
	}
	// Without the byte-order mark, Excel would misread accents.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	records := [][]string{record(table.Titles())}
	for row := range table.Rows {
		records = append(records, record(table.Row(row)))
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	return out.WriteAll(records)
}

// record writes numbers and dates in one way for all languages, as programs read them.
func record(values []figures.Value) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		switch value.Unit {
		case figures.Words:
			// A spreadsheet would calculate such a text; the apostrophe keeps it text.
			if texts[i] = value.Text; strings.IndexAny(strings.TrimSpace(value.Text), "=+-@") == 0 {
				texts[i] = "'" + value.Text
			}
		case figures.Day:
			texts[i] = value.Date.Format(time.DateOnly)
		default:
			texts[i] = strconv.FormatFloat(value.Number, 'g', 12, 64)
		}
	}
	return texts
}
