package sheet

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// documentStyles are those of an OpenDocument file.
type documentStyles struct {
	spreadsheet bool // and not a text or a presentation
	byName      map[string]documentStyle
	formats     map[string]style
}

// documentStyle takes what it leaves open from its parent.
type documentStyle struct {
	parent, format, background string
	bordered, hidden           bool
}

var drawnBorder = regexp.MustCompile(`fo:border(-left|-right|-top|-bottom)?=["'][^n]`)

func (b *Book) readDocumentStyles(parts ...[]byte) documentStyles {
	styles := documentStyles{byName: map[string]documentStyle{}, formats: map[string]style{}}
	for _, part := range parts {
		s := scanner{rest: part}
		for s.next() && !s.opens("body") {
			if name := s.label("style:name"); s.opens("number-style") {
				styles.formats[name] = b.numberStyle(0, s.formatCode())
			} else if shown := s.label("style:display-name"); s.opens("style") {
				styles.byName[name] = s.documentStyle()
				styles.byName[cmp.Or(shown, name)] = styles.byName[name] // conditional formats go by this one
			}
		}
		styles.spreadsheet = bytes.Contains(s.rest, []byte(":spreadsheet"))
	}
	return styles
}

func (s *scanner) documentStyle() documentStyle {
	d := documentStyle{parent: s.label("style:parent-style-name"), format: s.label("style:data-style-name")}
	for !s.closes("style") && s.next() {
		if d.hidden = d.hidden || s.label("table:display") == "false"; s.opens("table-cell-properties") {
			d.background, d.bordered = s.label("fo:background-color"), drawnBorder.Match(s.attrs)
		}
	}
	return d
}

// formatCode returns a number format as Excel writes it, as far as it can make a name of a number.
func (s *scanner) formatCode() (code string) {
	const mostDigits = 30
	zeros := func(name string) string { return strings.Repeat("0", min(max(s.number(name), 0), mostDigits)) }
	var places []int // where the digits of the whole number end in the code, from the right
	for !s.closes("number-style") && s.next() {
		switch {
		case s.opens("embedded-text") && element(places, s.number("number:position")) > 0:
			at := places[s.number("number:position")]
			code = code[:at] + `"` + s.text() + `"` + code[at:]
		case s.opens("text"):
			code += `"` + s.text() + `"`
		case s.opens("number") && s.attr("number:grouping") == nil:
			for range zeros("number:min-integer-digits") {
				code += "0"
				places = slices.Insert(places, 0, len(code))
			}
			code += strings.TrimSuffix("."+zeros("number:decimal-places"), ".")
		case !s.closing:
			code += "#"
		}
	}
	return code
}

// of returns what a style and its parents make of a cell.
func (d documentStyles) of(name string) style {
	const mostParents = 20
	var all documentStyle
	for i := 0; i < mostParents && name != ""; i++ {
		own := d.byName[name]
		all.format, all.background, all.bordered = cmp.Or(all.format, own.format), cmp.Or(all.background, own.background), all.bordered || own.bordered
		name = own.parent
	}
	format := d.formats[all.format]
	if len(all.background) == len(White) {
		format.fill = Colour(strings.ToUpper(all.background))
	} else if all.bordered {
		format.fill = Bordered
	}
	return format
}

var (
	sheetPrefix       = regexp.MustCompile(`\$?('[^']*'|[^ :.']*)\.`)
	documentCondition = regexp.MustCompile(`^(?:formula-is\(\[\.([A-Z]+\d+)\] ?)?(!=|<>|<=|>=|=|<|>|between|not-between|contains-text|begins-with) ?\(?` +
		`("[^"]*"|-?[\d.]+)(?:,("[^"]*"|-?[\d.]+))?\)?$`)
)

// readConditions reads the rules for some ranges.
func (t *tableScanner) readConditions() {
	ranges := parseRanges(sheetPrefix.ReplaceAllString(t.label("calcext:target-range-address"), ""))
	for !t.closes("conditional-format") && t.next() && len(ranges) > 0 {
		fill := t.styles.of(t.label("calcext:apply-style-name")).fill
		m := documentCondition.FindStringSubmatch(t.label("calcext:value"))
		if fill != NoFill && m != nil && (m[1] == "" || m[1] == Ref(ranges[0].Top, ranges[0].Left)) {
			t.sheet.conditions = append(t.sheet.conditions, condition{ranges: ranges, operator: comparisons[m[2]], values: m[3:], fill: fill})
		} else if fill != NoFill || t.opens("color-scale") {
			t.sheet.HasUnseenColours = true
		}
	}
}
