package writer

import (
	"cmp"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
)

// Style is how a cell looks.
type Style struct {
	Fill, Ink  sheet.Colour
	Line       sheet.Colour // on all four sides
	Edges      Edges        // dark lines, over Line
	Bold, Wrap bool
	Size       float64
	Indent     int
	Align      string // one of the alignments below
	Format     string // a number format
}

// Edges is a set of a cell's sides.
type Edges uint8

// The sides of a cell.
const (
	Left Edges = 1 << iota
	Right
	Top
	Bottom
)

// The colours of the house style.
const (
	Accent sheet.Colour = "#1F4E79"
	Muted  sheet.Colour = "#6B7280"
	Grid   sheet.Colour = "#DDE1E6"
	Panel  sheet.Colour = "#EAF1F8"
)

// Number formats and alignments.
const (
	AsText    = "@"
	AsDate    = "yyyy-mm-dd"
	AsPercent = "0.0%"
	AsAmount  = "#,##0.00"

	ToLeft  = "left"
	Centred = "center"
	ToRight = "right"
)

// The styles that all sheets share.
var (
	Title   = Style{Bold: true, Size: 16, Ink: Accent}
	Heading = Style{Bold: true, Size: 12, Ink: Accent}
	Hint    = Style{Ink: Muted}
	Header  = Style{Bold: true, Fill: Accent, Ink: sheet.White, Wrap: true}
	Axis    = Style{Size: 7, Ink: Muted, Align: Centred}
)

// On returns the style with a fill, and with ink that can be read on it.
func (s Style) On(fill sheet.Colour) Style {
	const dark = 0.5
	if s.Fill = fill; fill.Lightness() < dark {
		s.Ink = sheet.White
	}
	return s
}

const usualSize = 11 // points

// maxStyles keeps writing quick, as excelize compares each new style with all before it.
const maxStyles = 2500

// StyleID stands for a style of one workbook.
type StyleID int

// Style registers a style. Once there are too many, further fills become a plain grey.
func (b *Book) Style(s Style) StyleID {
	id, known := b.styleIDs[s]
	if !known && len(b.styles) >= maxStyles && s.Fill != sheet.NoFill {
		s.Fill = Muted
		id, known = b.styleIDs[s]
	}
	if !known {
		id = StyleID(len(b.styles))
		b.styles, b.styleIDs[s] = append(b.styles, s), id
	}
	return id
}

func (s Style) excel() *excelize.Style {
	const thin = 1
	style := &excelize.Style{
		//text:data
		Font:      &excelize.Font{Family: "Calibri", Bold: s.Bold, Size: cmp.Or(s.Size, usualSize), Color: string(s.Ink)},
		Alignment: &excelize.Alignment{Horizontal: s.Align, Vertical: Centred, WrapText: s.Wrap, Indent: s.Indent},
	}
	if s.Fill != sheet.NoFill {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{string(s.Fill)}}
	}
	if s.Format != "" {
		if s.Format == AsDate {
			s.Format = strings.NewReplacer("2006", "yyyy", "01", "mm", "02", "dd").Replace(text.DateLayout())
		}
		style.CustomNumFmt = &s.Format
	}
	for i, side := range []string{"left", "right", "top", "bottom"} {
		colour := s.Line
		if s.Edges&(1<<i) != 0 {
			colour = "#1F2933"
		}
		if colour != sheet.NoFill {
			style.Border = append(style.Border, excelize.Border{Type: side, Color: string(colour), Style: thin})
		}
	}
	return style
}
