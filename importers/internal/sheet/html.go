package sheet

import (
	"bytes"
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/hallplan/hallplan/internal/text"
)

var (
	webPage     = regexp.MustCompile(`(?i)^(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)*<(!doctype html|html|head|meta|style|body|div|table)\b`)
	charsetName = regexp.MustCompile(`(?i)<meta[^>]*charset=["']?([\w-]+)`)
)

// IsWebPage reports whether a text is HTML, as ERP systems write it under the name .xls.
func IsWebPage(start []byte) bool {
	const head = 2000
	return webPage.Match(bytes.TrimSpace(bytes.TrimPrefix(start[:min(len(start), head)], []byte("\ufeff"))))
}

// DeclaredCodePage returns the code page that a web page names, unless it is Unicode anyway.
func DeclaredCodePage(data []byte) string {
	if m := charsetName.FindSubmatch(data); m != nil && IsWebPage(data) && encodingOf(data) != nil && !bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
		return string(m[1])
	}
	return ""
}

// pageReader puts the tables of a web page one below the other on a sheet.
type pageReader struct {
	sheet    *Sheet
	row, col int
	open     *strings.Builder // the text of the cell that is being read
	merged   []Range
	busy     map[int]int // the last row that a cell from above takes, by column
	width    int         // of the open cell
}

// OpenWebPage reads the tables of a web page as a workbook with one sheet of that name.
func OpenWebPage(name, page string) (*Book, error) {
	r := pageReader{sheet: &Sheet{Name: name}, row: -1, busy: map[int]int{}}
	tokens := html.NewTokenizer(strings.NewReader(page))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		switch token := tokens.Token(); {
		case kind == html.TextToken && r.open != nil:
			r.open.WriteString(token.Data)
		case kind == html.TextToken:
		case token.Data == "br" && r.open != nil:
			r.open.WriteByte(' ')
		case token.Data == "td" || token.Data == "th":
			if r.closeCell(); kind != html.EndTagToken {
				r.openCell(token)
			}
		case token.Data == "tr" || token.Data == "table":
			if r.closeCell(); token.Data == "tr" && kind == html.StartTagToken {
				r.row, r.col = r.row+1, 0
			}
		}
		if r.row >= MaxRows || r.col >= MaxColumns {
			return nil, text.Errorf("the file has more than %d rows or %d columns, which are the limits", MaxRows, MaxColumns)
		}
	}
	if r.closeCell(); len(r.sheet.Rows) == 0 {
		return nil, aWebPage
	}
	return &Book{Tabs: []Tab{{Name: name}}, loaded: map[string]*Sheet{name: r.sheet}}, r.sheet.spread(r.merged)
}

func (r *pageReader) openCell(token html.Token) {
	r.row = max(r.row, 0)
	for r.busy[r.col] > r.row {
		r.col++
	}
	spans := map[string]int{}
	for _, attribute := range token.Attr {
		span, _ := strconv.Atoi(attribute.Val) // a malformed one counts as absent
		spans[attribute.Key] = min(max(span, 0), 1000)
	}
	r.open, r.width = &strings.Builder{}, cmp.Or(spans["colspan"], 1)
	if height := cmp.Or(spans["rowspan"], 1); r.width*height > 1 {
		r.merged = append(r.merged, Range{r.row, r.col, r.row + height - 1, r.col + r.width - 1})
		for col := range r.width {
			r.busy[r.col+col] = r.row + height
		}
	}
}

func (r *pageReader) closeCell() {
	if r.open == nil {
		return
	}
	if cell := csvCell(strings.Join(strings.Fields(r.open.String()), " "), r.col); cell.Kind != Blank {
		r.sheet.Set(r.row, cell)
	}
	r.open, r.col = nil, r.col+r.width
}
