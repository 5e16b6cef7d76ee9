package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// condition is a conditional format that compares a cell's own value with constants.
type condition struct {
	ranges   []Range
	priority int
	operator string
	values   []string
	fill     Colour
}

var (
	ownValue    = regexp.MustCompile(`^([A-Z]+\d+) ?(<>|<=|>=|=|<|>) ?(.+)$`)
	constant    = regexp.MustCompile(`^("[^"]*"|-?[\d.]+)$`)
	comparisons = map[string]string{"=": "equal", "<>": "notEqual", "<": "lessThan", "<=": "lessThanOrEqual", ">": "greaterThan", ">=": "greaterThanOrEqual",
		"!=": "notEqual", "between": "between", "not-between": "notBetween", "contains-text": "containsText", "begins-with": "beginsWith"}
)

func parseRanges(list string) (ranges []Range) {
	for written := range strings.FieldsSeq(list) {
		if r, err := ParseRange(written); err == nil {
			ranges = append(ranges, r)
		}
	}
	return ranges
}

// readConditions reads the rules for some ranges.
func (s *sheetScanner) readConditions() {
	ranges := parseRanges(string(s.attr("sqref")))
	for !s.closes("conditionalFormatting") && s.next() {
		if !s.opens("cfRule") || len(ranges) == 0 {
			continue
		}
		kind, sought := string(s.attr("type")), string(s.attr("text"))
		c := condition{ranges: ranges, priority: s.number("priority"), operator: string(s.attr("operator"))}
		if s.attr("dxfId") != nil {
			c.fill = element(s.book.conditionalFills, s.number("dxfId"))
		}
		for !s.closes("cfRule") && s.next() {
			if s.opens("formula") {
				c.values = append(c.values, s.text())
			}
		}
		if m := ownValue.FindStringSubmatch(element(c.values, 0)); kind == "expression" && m != nil && m[1] == Ref(ranges[0].Top, ranges[0].Left) {
			kind, c.operator, c.values = "cellIs", comparisons[m[2]], m[3:]
		} else if kind == "containsText" || kind == "beginsWith" {
			kind, c.operator, c.values = "cellIs", kind, []string{`"` + sought + `"`}
		}
		if simple := kind == "cellIs" && !slices.ContainsFunc(c.values, func(v string) bool { return !constant.MatchString(v) }); simple && c.fill != NoFill {
			s.sheet.conditions = append(s.sheet.conditions, c)
		} else if c.fill != NoFill || kind == "colorScale" {
			s.sheet.HasUnseenColours = true
		}
	}
	slices.SortStableFunc(s.sheet.conditions, func(a, b condition) int { return a.priority - b.priority })
}

func (c condition) holds(cell Cell) bool {
	against := func(i int) int {
		if number, err := strconv.ParseFloat(element(c.values, i), 64); err == nil && cell.Kind == Number {
			return cmp.Compare(cell.Number, number)
		}
		return cmp.Compare(strings.ToLower(cell.Text), strings.ToLower(strings.Trim(element(c.values, i), `"`)))
	}
	written, sought := strings.ToLower(cell.Text), strings.ToLower(strings.Trim(element(c.values, 0), `"`))
	between := against(0) >= 0 && against(1) <= 0
	return map[string]bool{"equal": against(0) == 0, "notEqual": against(0) != 0, "lessThan": against(0) < 0, "lessThanOrEqual": against(0) <= 0,
		"greaterThan": against(0) > 0, "greaterThanOrEqual": against(0) >= 0, "between": between, "notBetween": !between,
		"containsText": strings.Contains(written, sought), "beginsWith": strings.HasPrefix(written, sought)}[c.operator]
}

// ConditionalFill returns the colour that a simple conditional format gives a filled cell.
func (s *Sheet) ConditionalFill(row, col int) Colour {
	for _, c := range s.conditions {
		if cell := s.At(row, col); cell.Kind != Blank && slices.ContainsFunc(c.ranges, func(r Range) bool { return r.Contains(row, col) }) && c.holds(cell) {
			return c.fill
		}
	}
	return NoFill
}
