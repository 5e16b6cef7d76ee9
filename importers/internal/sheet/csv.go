package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/internal/text"
)

var (
	lineEnds      = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
	separatorLine = regexp.MustCompile(`^"?(?i:sep)=([^"\n])"?[,;\t]*\n`)
	errorValue    = regexp.MustCompile(`^#(N/A|NV|REF!|BEZUG!|VALUE!|WERT!|DIV/0!|NAME\?|NUM!|ZAHL!|NULL!)$`)
	// guardedText is how exports keep a spreadsheet from taking text for a number or a formula.
	guardedText = regexp.MustCompile(`(?s)^="(.*)"$|^'([-=+@].*)$`)
)

// DecodeText converts UTF-8, UTF-16, UTF-32 or Windows-1252 to UTF-8 with plain line ends.
func DecodeText(data []byte) (string, error) {
	code := encodingOf(data)
	if line := strayByte(data); code == charmap.Windows1252 && line > 0 {
		return "", text.Errorf("line %d: the text is UTF-8, but a character here is not; export the file again", line)
	} else if code != nil {
		var err error
		if data, err = code.NewDecoder().Bytes(data); err != nil {
			return "", text.Errorf("the text cannot be decoded; save it as UTF-8: %w", err)
		}
	}
	data = bytes.TrimRight(bytes.TrimLeft(data, "\ufeff"), "\x00\x1a")
	if bytes.IndexByte(data, 0) >= 0 {
		return "", text.Errorf("this file holds NUL characters: it is damaged, or neither a workbook (.xlsx), CSV nor DXF")
	}
	return lineEnds.Replace(string(data)), nil
}

// strayByte returns the line of the first byte that is not UTF-8 in a text that mostly is, or 0.
func strayByte(data []byte) int {
	first, good, bad := 0, 0, 0
	for i, r := range string(data) {
		if r == utf8.RuneError {
			if bad++; bad == 1 {
				first = i
			}
		} else if r >= utf8.RuneSelf {
			good++
		}
	}
	if bad == 0 || good < bad {
		return 0
	}
	return 1 + bytes.Count(data[:first], []byte("\n"))
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	const twoUnits = 4
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), len(data) >= twoUnits && data[1] == 0 && data[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), len(data) >= twoUnits && data[0] == 0 && data[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.Valid(data):
		return charmap.Windows1252
	}
	return nil
}

// OpenCSV reads separated text as a workbook with one sheet of that name.
func OpenCSV(name, written string) (*Book, error) {
	var separator rune
	if m := separatorLine.FindStringSubmatch(written); m != nil {
		separator, written = []rune(m[1])[0], written[len(m[0]):]
	} else {
		separator = separatorOf(written)
	}
	s := &Sheet{Name: name}
	if separator == ',' {
		s.Decimal = parse.Point
	}
	if err := s.readRecords(written, separator); err != nil {
		return nil, err
	}
	return &Book{Tabs: []Tab{{Name: name}}, loaded: map[string]*Sheet{name: s}}, nil
}

func newCSVReader(written string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(written))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.ReuseRecord = separator, -1, true, true
	reader.TrimLeadingSpace = separator != '\t'
	return reader
}

// separatorOf picks the separator that splits most of the first lines into equally many fields. Where a semicolon
// does as well as a comma, the commas are decimal signs.
func separatorOf(written string) rune {
	const sample = 1 << 16
	best, bestLines := ',', 0
	for _, separator := range "\t;|," {
		reader, lines := newCSVReader(written[:min(sample, len(written))], separator), map[int]int{}
		for record, err := reader.Read(); err == nil; record, err = reader.Read() {
			if lines[len(record)]++; len(record) > 1 && lines[len(record)] > bestLines {
				best, bestLines = separator, lines[len(record)]
			}
		}
	}
	return best
}

// readRecords numbers the rows as a spreadsheet would show them.
func (s *Sheet) readRecords(written string, separator rune) error {
	reader := newCSVReader(written, separator)
	for values, extraLines := 0, 0; ; {
		start := reader.InputOffset()
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return text.Errorf("the file cannot be read as CSV: %w", err)
		}
		line, _ := reader.FieldPos(0)
		row := line - 1 - extraLines
		if values += len(record); row >= MaxRows || len(record) > MaxColumns || values > MaxValues {
			return text.Errorf("the file has more than %d rows, %d columns or %d cells, which are the limits", MaxRows, MaxColumns, MaxValues)
		}
		breaks := 0
		for col, field := range record {
			breaks += strings.Count(field, "\n")
			if cell := csvCell(field, col); cell.Kind != Blank {
				s.Set(row, cell)
			}
		}
		if breaks > 0 && !quotesClose(written[start:reader.InputOffset()], separator) {
			return text.Errorf("row %d opens a quotation mark that is not closed", row+1)
		}
		extraLines += breaks
	}
}

// quotesClose tells a field of several lines from a stray quotation mark that swallows the rows after it.
func quotesClose(record string, separator rune) bool {
	strict := newCSVReader(record, separator)
	strict.LazyQuotes = false
	_, err := strict.Read()
	return !errors.Is(err, csv.ErrQuote)
}

func csvCell(field string, col int) Cell {
	cell := TextCell(field)
	if cell.Kind == Text && strings.IndexByte("#='", cell.Text[0]) >= 0 {
		if errorValue.MatchString(cell.Text) {
			cell = errorCell(cell.Text)
		} else if m := guardedText.FindStringSubmatch(cell.Text); m != nil {
			cell = TextCell(m[1] + m[2])
		}
	}
	cell.Col = col
	return cell
}
