package importers

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// cleanTables have a number in their second column, except for the ratings.
var cleanTables = map[string][]row{
	"links": {{"Order", "Length (m)", "Width (m)", "Duration (days)", "Due", "Predecessors", "Lag (days)", "Fitters"},
		{"007", 7.5, 4.2, 10, day(3, 22), nil, nil, 2}, {"1E5", 6.5, 3.5, 5, day(4, 15), "007", 2, 1.5}, {"Tür", 8, 4, 12, day(5, 3), "1E5", nil, 1}},
	"progress": {{"Order", "Length (m)", "Width (m)", "Duration (days)", "Status", "Actual start", "Progress", "X", "Y"},
		{"007", 7.5, 4.2, 20, "in progress", day(2, 15), 0.5, 2, 3}, {"Tür", 8, 4, 12, "done", day(2, 22), 1, 12, 3}, {"1E5", 6.5, 3.5, 5, "open", nil, nil, nil, nil}},
	"resources": {{"Resource", "Capacity"}, {"Prüfer", 4.5}, {"007", 12}},
	"machines":  {{"Machine", "Length (m)", "Width (m)", "X", "Y", "Fixed"}, {"Säge", 4.5, 2, 1, 1, "yes"}, {"007", 3, 2.5, 8.5, 1, "no"}},
	"routings": {{"Part", "Lot size", "Operation", "Machine", "Quantity"},
		{"1E5", 12.5, 10, "Säge", 300}, {"1E5", 12.5, 20, "007", 300}, {"P2", 50, 10, "007", 900}, {"P2", 50, 20, "Mill", 900}},
	"closeness": {{"Department", "Rating", "Other department"}, {"Säge", "A", "007"}, {"007", "X", "Mill"}},
}

func mapCells(rows []row, change func(value any) any) (changed []row) {
	for _, r := range rows {
		r = slices.Clone(r)
		for i := range r {
			if r[i] != nil {
				r[i] = change(r[i])
			}
		}
		changed = append(changed, r)
	}
	return changed
}

// typed returns the cells as the text that a person types, with this decimal sign and form of date.
func typed(rows []row, decimal, dateForm string) []row {
	return mapCells(rows, func(value any) any {
		if date, is := value.(time.Time); is {
			return date.Format(dateForm)
		}
		return strings.ReplaceAll(fmt.Sprint(value), ".", decimal)
	})
}

func separated(rows []row, separator, lineEnd string) (file string) {
	for _, r := range rows {
		cells := make([]string, len(r))
		for i := range r {
			cells[i], _ = r[i].(string)
		}
		file += strings.Join(cells, separator) + lineEnd
	}
	return file
}

func formsOf(rows []row) map[string][]byte {
	book := func(rows []row) excel { return newExcel("Sheet1").put("A1", rows...) }
	german, reordered := typed(rows, ",", "02.01.2006"), mapCells(rows, func(value any) any { return value })
	for _, r := range reordered {
		slices.Reverse(r)
	}
	forms := map[string][]byte{
		"title, blank column, notes": newExcel("Export").put("B1", row{"Plant North"}).put("B4", rows...).put("B12", row{"Checked by the works office."}).bytes(),
		"reordered":                  book(reordered).bytes(),
		"repeated header":            book(slices.Insert(slices.Clone(rows), 2, row{}, rows[0])).bytes(),
		"as text, with spaces":       book(mapCells(german, func(value any) any { return fmt.Sprint(" ", value, "\u00a0") })).bytes(),
		"shown rounded":              book(rows).format("B2:B9", "#,##0").bytes(),
		"commas":                     []byte("\ufeff" + separated(typed(rows, ".", time.DateOnly), ",", "\n")),
		"month first":                []byte(separated(typed(rows, ".", "01/02/2006"), ",", "\r")),
		"windows-1252":               must(charmap.Windows1252.NewEncoder().Bytes([]byte("sep=;\r\n" + separated(german, ";", "\r\n")))),
		"utf-16":                     must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes([]byte(separated(german, "\t", "\r\n")))),
		"web page":                   []byte("<table><tr><td>" + separated(german, "<td>", "<tr><td>")),
	}
	if _, counted := rows[1][1].(float64); counted {
		forms["totals"] = book(append(slices.Clone(rows), row{"Total", 99})).bytes()
		forms["formula"] = replaceIn(book(rows).bytes(), "sheet1.xml", fmt.Sprint("<v>", rows[1][1], "</v>"), fmt.Sprint("<f>2*", rows[1][1], "/2</f>"))
	}
	return forms
}

func TestEveryFormHoldsForEveryTable(t *testing.T) {
	for kind, rows := range cleanTables {
		clean := newExcel("Sheet1").put("A1", rows...).bytes()
		want := cleanly(t, fresh(), clean).Project
		for form, data := range formsOf(rows) {
			t.Run(kind+"/"+form, func(t *testing.T) { assertSame(t, cleanly(t, fresh(), data).Project, want) })
		}
		broken := separated(typed(rows, ".", time.DateOnly), ",", "\n")
		broken = strings.Replace(broken, fmt.Sprint(",", rows[1][1]), ",#N/A", 1)
		assertMentions(t, imported(t, fresh(), []byte(broken)).Problems.Error(), "cell B2: the cell shows the error #N/A")
	}
}
