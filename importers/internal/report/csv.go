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

// WriteCSV writes an assembly plan's schedule, or a layout's placements. With a decimal comma, semicolons part the values.
func WriteCSV(w io.Writer, p *model.Project, plan *model.Plan, comma bool) error {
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
	records := [][]string{record(table.Titles(), comma)}
	for row := range table.Rows {
		records = append(records, record(table.Row(row), comma))
	}
	out := csv.NewWriter(w)
	if out.UseCRLF = true; comma {
		out.Comma = ';'
	}
	return out.WriteAll(records)
}

// record writes numbers and dates as programs read them, whatever the language.
func record(values []figures.Value, comma bool) []string {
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
			if texts[i] = strconv.FormatFloat(value.Number, 'g', 12, 64); comma {
				texts[i] = strings.Replace(texts[i], ".", ",", 1)
			}
		}
	}
	return texts
}
