package writer

import (
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/hallplan/hallplan/importers/internal/sheet"
)

// Column describes a column of a table.
type Column struct {
	Title  string
	Format string // a number format
}

// Table writes a header and rows at a place, and returns the range that they fill. Texts stand on the left of their
// cells, everything else on the right.
func (p *Page) Table(top, left int, columns []Column, rows [][]Value) sheet.Range {
	const twoLines = 33
	p.Height(top, twoLines)
	for i, column := range columns {
		header, style := Header, Style{Format: column.Format}
		if column.Format != AsText && slices.ContainsFunc(rows, func(row []Value) bool { return i < len(row) && isFigure(row[i]) }) {
			if style.Align = ToRight; p.filter != nil {
				style.Indent = 2 // clear of the filter's button
			}
			header.Align, header.Indent = style.Align, style.Indent
		}
		for r, row := range rows {
			if i < len(row) && row[i] != nil {
				p.Put(top+1+r, left+i, row[i], style)
			}
		}
		p.Put(top, left+i, column.Title, header)
	}
	return sheet.Range{Top: top, Left: left, Bottom: top + len(rows), Right: left + len(columns) - 1}
}

func isFigure(value Value) bool {
	_, isText := value.(string)
	return value != nil && !isText
}

// List makes a table the page's main content: its columns fit, its header stays in view, and it can be filtered.
func (p *Page) List(top int, columns []Column, rows [][]Value) {
	p.filter, p.FrozenRows = new(sheet.Range), top+1
	*p.filter = p.Table(top, 0, columns, rows)
	for i, column := range columns {
		look := columnLook{col: i, width: fittingWidth(column, rows, i)}
		if p.Data && column.Format != "" { // so that a name typed as 007 stays text
			look.style = p.book.Style(Style{Format: column.Format})
		}
		p.columns = append(p.columns, look)
	}
}

func fittingWidth(column Column, rows [][]Value, i int) float64 {
	const narrowest, widest, padding, filterButton, date = 9, 80, 2, 3, 13
	width := narrowest
	for word := range strings.FieldsSeq(column.Title) {
		width = max(width, len(word)+filterButton, (len(column.Title)+1)/2+filterButton+1)
	}
	if len(rows) == 0 && column.Format == AsText {
		width *= 2
	}
	for _, row := range rows {
		if i >= len(row) {
			continue
		}
		switch v := row[i].(type) {
		case string:
			width = max(width, utf8.RuneCountInString(v))
		case time.Time:
			width = max(width, date)
		case float64:
			if v >= 1e5 {
				width = max(width, len("1,000,000,000.00")+filterButton)
			}
		}
	}
	return float64(min(width, widest) + padding)
}
