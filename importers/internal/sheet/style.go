package sheet

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// style is what matters about a cell's format.
type style struct {
	fill   Colour
	date   bool
	digits int    // a format such as 000 pads a whole number to this many digits
	name   uint16 // see [Cell.Format]
}

type xmlColour struct {
	RGB     string  `xml:"rgb,attr"`
	Theme   *int    `xml:"theme,attr"`
	Indexed *int    `xml:"indexed,attr"`
	Tint    float64 `xml:"tint,attr"`
}

type xmlFill struct {
	Pattern struct {
		Type   string     `xml:"patternType,attr"`
		Colour xmlColour  `xml:"fgColor"`
		Ground *xmlColour `xml:"bgColor"`
	} `xml:"patternFill"`
	Stops []xmlColour `xml:"gradientFill>stop>color"`
}

type xmlBorder struct {
	Sides []struct {
		Style string `xml:"style,attr"`
	} `xml:",any"`
}

type xmlStyles struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Fills   []xmlFill `xml:"fills>fill"`
	Changes []struct {
		Fill xmlFill `xml:"fill"`
	} `xml:"dxfs>dxf"`
	Borders []xmlBorder `xml:"borders>border"`
	Cells   []struct {
		Format int `xml:"numFmtId,attr"`
		Fill   int `xml:"fillId,attr"`
		Border int `xml:"borderId,attr"`
	} `xml:"cellXfs>xf"`
	Indexed []xmlColour `xml:"colors>indexedColors>rgbColor"`
}

// themeSlots names the theme colours in the order in which styles count them.
var themeSlots = strings.Fields("lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink")

// officeTheme stands in where a workbook has no theme of its own.
var officeTheme = strings.Fields("FFFFFF 000000 E7E6E6 44546A 4472C4 ED7D31 A5A5A5 FFC000 5B9BD5 70AD47 0563C1 954F72")

func (b *Book) readStyles(part, themePart string) error {
	if b.parts[partKey(part)] == nil {
		return nil
	}
	var styles xmlStyles
	if err := b.decode(part, &styles); err != nil {
		return err
	}
	theme, codes := b.readTheme(themePart), map[int]string{2: "0.00"}
	for _, format := range styles.Formats {
		codes[format.ID] = format.Code
	}
	for _, xf := range styles.Cells {
		s := b.numberStyle(xf.Format, codes[xf.Format])
		s.fill = styles.fillColour(element(styles.Fills, xf.Fill), theme)
		if s.fill == NoFill && element(styles.Borders, xf.Border).drawn() {
			s.fill = Bordered
		}
		b.styles = append(b.styles, s)
	}
	for _, change := range styles.Changes {
		if pattern := &change.Fill.Pattern; pattern.Ground != nil { // here, a solid fill is the pattern's ground
			pattern.Type, pattern.Colour = cmp.Or(pattern.Type, "solid"), *pattern.Ground
		}
		b.conditionalFills = append(b.conditionalFills, styles.fillColour(change.Fill, theme))
	}
	return nil
}

// numberStyle returns the style of a number format.
func (b *Book) numberStyle(id int, code string) style {
	s := style{date: isDateFormat(id, code)}
	if strings.Trim(code, "0") == "" {
		s.digits = min(len(code), 30)
	}
	if nameFormat.MatchString(code) && len(b.nameFormats) < math.MaxUint16 {
		b.nameFormats = append(b.nameFormats, code)
		s.name = uint16(len(b.nameFormats))
	}
	return s
}

// element returns the zero value where a file refers to something that it does not hold.
func element[T any](list []T, i int) (value T) {
	if i >= 0 && i < len(list) {
		value = list[i]
	}
	return value
}

func (b xmlBorder) drawn() bool {
	for _, side := range b.Sides {
		if side.Style != "" && side.Style != "none" {
			return true
		}
	}
	return false
}

func (b *Book) readTheme(part string) map[string]string {
	theme := map[string]string{}
	data, _ := b.read(part) // the Office theme stands in for a missing one
	for s := (scanner{rest: data}); s.next() && !s.closes("clrScheme"); {
		if slot := string(s.name); !s.closing && !s.opens("clrScheme") {
			if inner := s; inner.next() {
				theme[slot] = cmp.Or(string(inner.attr("lastClr")), string(inner.attr("val")))
			}
		}
	}
	return theme
}

var hexColour = regexp.MustCompile(`[0-9A-Fa-f]{6}$`)

func (s *xmlStyles) fillColour(fill xmlFill, theme map[string]string) Colour {
	colour := fill.Pattern.Colour
	if len(fill.Stops) > 0 {
		colour = fill.Stops[0]
	} else if fill.Pattern.Type == "" || fill.Pattern.Type == "none" {
		return NoFill
	}
	hex := colour.RGB
	switch {
	case colour.Theme != nil:
		hex = cmp.Or(hexColour.FindString(theme[element(themeSlots, *colour.Theme)]), element(officeTheme, *colour.Theme))
	case colour.Indexed != nil && hex == "":
		hex = cmp.Or(element(s.Indexed, *colour.Indexed).RGB, element(excelize.IndexedColorMapping, *colour.Indexed))
	}
	hex = cmp.Or(hexColour.FindString(hex), "000000") // a pattern's automatic colour is black
	return Colour("#" + strings.ToUpper(cmp.Or(hexColour.FindString(excelize.ThemeColor(hex, colour.Tint)), hex)))
}

var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general|standard)`)

func isDateFormat(id int, code string) bool {
	if code == "" {
		return id >= 14 && id <= 17 || id == 22 || id >= 27 && id <= 31 || id == 36 || id >= 50 && id <= 58
	}
	code = strings.ToLower(formatLiterals.ReplaceAllString(code, ""))
	return !strings.ContainsAny(code, "#?") && (strings.ContainsAny(code, "dy") || strings.Contains(code, "mmm"))
}

var (
	// nameFormat has nothing but zeros and literal text, as "PO-"0000 has.
	nameFormat = regexp.MustCompile(`^(?:"[^"]*"|\\.|[-/ 0])*0(?:\.0+)?(?:"[^"]*"|\\.)*$`)
	formatPart = regexp.MustCompile(`"[^"]*"|\\.|0\.0+|.`)
)

// Shown returns a number as its cell shows it, for a name such as PO-0017 or 4711.10. A format that would hide digits
// is passed over, as two names could become one.
func (s *Sheet) Shown(cell Cell) string {
	parts := formatPart.FindAllString(element(s.formats, int(cell.Format)-1), -1)
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(cell.Number, 'f', -1, 64), ".")
	first := slices.IndexFunc(parts, func(part string) bool { return part[0] == '0' })
	for i, part := range slices.Backward(parts) {
		if part[0] != '0' {
			parts[i] = strings.TrimPrefix(strings.Trim(part, `"`), `\`)
			continue
		}
		taken := min(len(whole), 1)
		if i == first {
			taken = len(whole)
		}
		parts[i], whole = cmp.Or(whole[len(whole)-taken:], "0"), whole[:len(whole)-taken]
		if places := len(part) - len("0."); places > 0 && places >= len(fraction) {
			parts[i], fraction = parts[i]+"."+fraction+strings.Repeat("0", places-len(fraction)), ""
		}
	}
	if first < 0 || fraction != "" || cell.Number < 0 {
		return cell.Text
	}
	return strings.Join(parts, "")
}
