package canvas

import (
	"image/color"
	"math"
	"sort"
	"strings"

	"github.com/hallplan/hallplan/canvas/internal/typeset"
	"github.com/hallplan/hallplan/internal/text"
)

// Align says which part of a text lies at its anchor.
type Align int

// The alignments.
const (
	Left Align = iota
	Centre
	Right
)

// Font sizes, in scene units.
const (
	bodySize     = 12
	smallSize    = 11
	smallestSize = 8
	largestLabel = 15
	lineSpacing  = 1.25
)

// Text is one line of text. At is its anchor, half way up the capital letters.
type Text struct {
	Text    string
	At      Point
	Size    float64 // 0 means 12
	Bold    bool
	Align   Align
	Upright bool // reads from the bottom up
	Colour  color.NRGBA
}

// FontSize returns the size of the font.
func (t Text) FontSize() float64 {
	if t.Size > 0 {
		return t.Size
	}
	return bodySize
}

// Width returns the length of the line.
func (t Text) Width() float64 { return typeset.Shape(t.Text, t.Bold).Width * t.FontSize() }

// Baseline returns where the baseline starts.
func (t Text) Baseline() Point {
	back, down := t.Width()*float64(t.Align)/2, t.FontSize()*typeset.CapHeight/2
	if t.Upright {
		return pt(t.At.X+down, t.At.Y+back)
	}
	return pt(t.At.X-back, t.At.Y+down)
}

// Shortened returns the text cut to a width, with an ellipsis; it is empty where nothing fits.
func (t Text) Shortened(width float64) Text {
	if t.Width() <= width {
		return t
	}
	letters := []rune(typeset.Clean(t.Text))
	cut := func(count int) string { return strings.TrimSpace(string(letters[:count])) + "…" }
	count := sort.Search(len(letters), func(count int) bool {
		t.Text = cut(count + 1)
		return t.Width() > width
	})
	if t.Text = ""; count > 0 {
		t.Text = cut(count)
	}
	return t
}

// Wrapped returns the text broken between words into lines of a width. A longer word has a line of its own.
func (t Text) Wrapped(width float64) []string {
	var lines []string
	for _, word := range strings.Fields(t.Text) {
		if last := len(lines) - 1; last >= 0 {
			if t.Text = lines[last] + " " + word; t.Width() <= width {
				lines[last] = t.Text
				continue
			}
		}
		lines = append(lines, word)
	}
	return lines
}

// Label writes a title in the middle of a box, and as many details under it as there is room for. The title is
// made smaller, wrapped, turned upright and at last shortened to fit; in a tiny box there is no label.
func (s *Scene) Label(box Rect, colour color.NRGBA, title string, details ...string) {
	box = Inset(box, labelMargin(box))
	head, lines := fitTitle(box, title)
	if len(lines) == 0 {
		return
	}
	length, depth := box.W, box.H
	if head.Upright {
		length, depth = depth, length
	}
	var block []Text
	for _, head.Text = range lines {
		head.Colour = colour
		block = append(block, head)
	}
	used := float64(len(lines)) * head.Size * lineSpacing
	detail := Text{Size: max(smallestSize, min(smallSize, head.Size-2)), Align: Centre, Upright: head.Upright, Colour: Alpha(colour, 0.8)}
	for _, detail.Text = range details {
		if detail.Text != "" && detail.Width() <= length && used+detail.Size*lineSpacing <= depth {
			block, used = append(block, detail), used+detail.Size*lineSpacing
		}
	}
	offset := -used / 2
	for _, line := range block {
		middle := offset + line.Size*lineSpacing/2
		if line.At = box.Centre(); line.Upright {
			line.At.X += middle
		} else {
			line.At.Y += middle
		}
		s.Add(line)
		offset += line.Size * lineSpacing
	}
}

func labelMargin(box Rect) float64 { return min(4, 0.06*min(box.W, box.H)+0.5) }

// fitTitle returns the style and the lines in which a title fits a box.
func fitTitle(box Rect, title string) (Text, []string) {
	t := Text{Text: title, Bold: true, Align: Centre}
	if min(box.W, box.H) < smallestSize*0.9 {
		return t, nil
	}
	largest := math.Floor(min(largestLabel, max(smallSize, math.Sqrt(box.W*box.H)/6)))
	for _, t.Upright = range []bool{false, true} {
		length, depth := box.W, box.H
		if t.Upright {
			length, depth = depth, length
		}
		for t.Size = largest; t.Size >= smallestSize; t.Size-- {
			if lines := t.linesWithin(length, depth); lines != nil {
				return t, lines
			}
		}
	}
	t.Size, t.Upright = smallestSize, box.H > 1.3*box.W
	length := box.W
	if t.Upright {
		length = box.H
	}
	const leastLetters = 4 // fewer say nothing
	if t = t.Shortened(length); len([]rune(t.Text)) < leastLetters {
		return t, nil
	}
	return t, []string{t.Text}
}

func (t Text) linesWithin(length, depth float64) []string {
	lines := []string{t.Text}
	if t.Width() > length {
		lines = t.Wrapped(length)
	}
	if len(lines) == 1 && t.Size == smallestSize && t.Width() > length { // an id such as TR-101 breaks at its hyphen
		lines = strings.SplitAfterN(t.Text, "-", 2)
	}
	if (float64(len(lines)-1)*lineSpacing+0.9)*t.Size > depth {
		return nil
	}
	for _, t.Text = range lines {
		if t.Width() > length {
			return nil
		}
	}
	return lines
}

// Number writes a value for people: thousands set apart, and no more decimals than matter.
func Number(value float64) string { return text.Number(value) }

// Percent writes a share as a whole percentage.
func Percent(share float64) string { return text.Percent(share) }
