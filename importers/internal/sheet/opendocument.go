package sheet

import (
	"bytes"
	"cmp"
	"html"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hallplan/hallplan/internal/text"
)

const documentPart = "content.xml"

// OpenSpreadsheet opens an .xlsx or an .ods file.
func OpenSpreadsheet(data []byte) (*Book, error) {
	b, err := unzip(data)
	if err != nil {
		return nil, err
	}
	if manifest, _ := b.read("META-INF/manifest.xml"); bytes.Contains(manifest, []byte(":encryption-data")) { // only an .ods file has one
		return nil, errPassword
	} else if b.parts[documentPart] == nil {
		return b, b.readWorkbook()
	}
	return b, b.readDocument()
}

// readDocument reads all sheets of an OpenDocument file, as one part holds them.
func (b *Book) readDocument() error {
	content, err := b.read(documentPart)
	if err != nil {
		return err
	}
	named, _ := b.read("styles.xml") // it is optional
	styles := b.readDocumentStyles(named, content)
	for s := (scanner{rest: content}); s.next(); {
		switch name := s.label("table:name"); {
		case s.opens("table") && name != "" && b.loaded[name] == nil && styles.spreadsheet:
			b.Tabs = append(b.Tabs, Tab{Name: name, Hidden: styles.byName[s.label("table:style-name")].hidden})
			t := tableScanner{sheetScanner: b.newScanner(name, s), styles: styles}
			if b.loaded[name], err = t.read(); err != nil {
				return err
			}
			s = t.scanner
		case s.closes("spreadsheet") && len(b.Tabs) > 0:
			return nil
		}
	}
	if styles.spreadsheet {
		return errDamaged
	}
	return text.Errorf("this is an OpenDocument file, but no spreadsheet; copy its table into a workbook (.xlsx)")
}

// label returns an attribute that holds a name.
func (s *scanner) label(name string) string { return html.UnescapeString(string(s.attr(name))) }

// count returns how often a row or cell is repeated, or how many it spans.
func (s *scanner) count(name string) int { return min(max(s.number(name), 1), MaxRows) }

// tableScanner builds a sheet from a table of an OpenDocument file, where equal rows and cells stand only once.
type tableScanner struct {
	sheetScanner
	styles  documentStyles
	columns []columnStyle
	cells   []Cell // of the current row
}

// columnStyle is the style of the cells that name none, in the columns before end.
type columnStyle struct {
	end  int
	name string
}

func (t *tableScanner) read() (*Sheet, error) {
	for !t.closes("table") && t.next() {
		switch {
		case t.opens("table-column"):
			end := element(t.columns, len(t.columns)-1).end + t.count("table:number-columns-repeated")
			t.columns = append(t.columns, columnStyle{end, t.label("table:default-cell-style-name")})
		case t.opens("table-row"):
			if err := t.readRow(); err != nil {
				return nil, err
			}
		case t.opens("conditional-format"):
			t.readConditions()
		}
	}
	return t.finish()
}

func (t *tableScanner) readRow() error {
	last, rowStyle := t.row+t.count("table:number-rows-repeated"), t.label("table:default-cell-style-name")
	t.row, t.col, t.cells = t.row+1, 0, t.cells[:0]
	for !t.closes("table-row") && t.next() {
		if t.opens("table-cell") || t.opens("covered-table-cell") {
			t.readCells(rowStyle)
		}
	}
	for fills := t.fills; t.row <= min(last, MaxRows-1) && (len(t.cells) > 0 || len(fills) > 0 && t.tail == nil); t.row++ {
		for _, cell := range t.cells {
			if err := t.store(cell); err != nil {
				return err
			}
		}
		t.fills = fills
		t.endRow()
	}
	t.row, t.fills = last, t.fills[:0]
	return nil
}

// readCells reads a cell with its repeats.
func (t *tableScanner) readCells(rowStyle string) {
	end, own := min(t.col+t.count("table:number-columns-repeated"), MaxColumns), cmp.Or(t.label("table:style-name"), rowStyle)
	if w, h := t.count("table:number-columns-spanned"), t.count("table:number-rows-spanned"); w*h > 1 && t.col+w <= MaxColumns && t.row+h <= MaxRows {
		t.merged = append(t.merged, Range{t.row, t.col, t.row + h - 1, t.col + w - 1})
	}
	toEdge := end == MaxColumns || end == 1024 // of today's sheets, or of older ones
	tag := t.scanner
	shown := t.paragraphs()
	for t.col < end {
		i, _ := slices.BinarySearchFunc(t.columns, t.col+1, func(c columnStyle, end int) int { return c.end - end })
		column := cmp.Or(element(t.columns, i), columnStyle{end: end})
		format, until := t.styles.of(cmp.Or(own, column.name)), min(end, column.end)
		if !toEdge || until < end { // a fill across the whole sheet is no part of a drawing
			t.paint(Run{t.col, until - 1, format.fill})
		}
		for cell := t.value(&tag, shown, format); t.col < until && cell.Kind != Blank; t.col++ {
			cell.Col = t.col
			t.cells = append(t.cells, cell)
		}
		t.col = until
	}
}

// paragraphs returns the text of the current cell, without its comment and the pictures that are anchored in it.
func (t *tableScanner) paragraphs() string {
	const mostSpaces = 100
	var shown strings.Builder
	within := false
	for cell := string(t.name); !t.closes(cell) && t.next(); {
		switch name := string(t.name); {
		case name == "p":
			if within = !t.closes("p"); !t.closing && shown.Len() > 0 {
				shown.WriteByte('\n')
			}
		case !within:
			for more := name != cell; more && !t.closes(name); {
				more = t.next()
			}
		case t.opens("s"):
			shown.WriteString(strings.Repeat(" ", min(t.count("text:c"), mostSpaces)))
		case t.opens("tab"):
			shown.WriteByte('\t')
		case t.opens("line-break"):
			shown.WriteByte('\n')
		}
		if within {
			shown.WriteString(t.following())
		}
	}
	return shown.String()
}

func (t *tableScanner) value(tag *scanner, shown string, format style) Cell {
	kind := string(tag.attr("office:value-type"))
	switch day := tag.attr("office:date-value"); {
	case string(tag.attr("calcext:value-type")) == "error":
		return errorCell(shown)
	case kind == "" && shown == "" && tag.attr("table:formula") != nil:
		if tag.empty { // an empty result has an empty paragraph
			return Cell{Kind: Broken, Text: noResult.String()}
		}
	case kind == "float" || kind == "percentage" || kind == "currency":
		return t.numberCell(string(tag.attr("office:value")), format)
	case kind == "boolean":
		return TextCell(strings.ToUpper(string(tag.attr("office:boolean-value"))))
	case kind == "date":
		if date, err := time.Parse(time.DateOnly, string(day[:min(len(day), len(time.DateOnly))])); err == nil {
			const secondsPerDay = 86400
			if serial := (date.Unix() - t.sheet.Day(0).Unix()) / secondsPerDay; serial >= 0 {
				return t.numberCell(strconv.FormatInt(serial, 10), style{date: true})
			}
			return TextCell(date.Format(time.DateOnly))
		}
	}
	return TextCell(cmp.Or(tag.label("office:string-value"), shown))
}
