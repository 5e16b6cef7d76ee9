package canvas

import (
	"image/color"
	"strconv"

	"github.com/hallplan/hallplan/internal/lists"
)

// Palette is the colours of a picture. Meanings that must be told apart differ in lightness or hatching as well
// as in hue, so that they survive colour blindness and grey print.
type Palette struct {
	Dark                       bool
	Background, Panel, Border  color.NRGBA // around the floor; charts, rulers and legends; their edges
	Text, Muted                color.NRGBA
	Accent, Danger, Warning    color.NRGBA // selection and the current period; conflicts; cautions
	Good                       color.NRGBA
	Floor, Grid, Wall          color.NRGBA
	Banned, BannedHatch        color.NRGBA
	Path, PathEdge, Door, Flow color.NRGBA
	OnTime, Tight, Late        color.NRGBA
	series, zones, heat        []color.NRGBA
}

// Light returns the palette for a light window and for paper.
func Light() *Palette {
	return &Palette{
		Background: rgb(0xeef1f5), Panel: rgb(0xffffff), Border: rgb(0xd5dae2),
		Text: rgb(0x1c2430), Muted: rgb(0x626d7d),
		Accent: rgb(0x1f6fd0), Danger: rgb(0xd0341c), Warning: rgb(0xb26a00), Good: rgb(0x0b7d62),
		Floor: rgb(0xffffff), Grid: Alpha(rgb(0x44546a), 0.09), Wall: rgb(0x465162),
		Banned: rgb(0xc9cfd8), BannedHatch: rgb(0x98a2b1),
		Path: rgb(0xfbf1cf), PathEdge: rgb(0xd9b84a), Door: rgb(0x0b8a6c), Flow: rgb(0x243b63),
		OnTime: rgb(0x8fbbe6), Tight: rgb(0xf0df8f), Late: rgb(0xee8866),
		series: seriesColours(rgb(0xffffff), 0.12),
		zones:  []color.NRGBA{rgb(0x5b4bc4), rgb(0x0c7f9c), rgb(0xa8477f), rgb(0x6b7a12), rgb(0xa35c14)},
		heat:   []color.NRGBA{rgb(0xeef5fb), rgb(0xb5d6ec), rgb(0x5fa5d6), rgb(0x2568ae), rgb(0x122f66)},
	}
}

// Dark returns the palette for a dark window.
func Dark() *Palette {
	return &Palette{
		Dark:       true,
		Background: rgb(0x14181f), Panel: rgb(0x1d232c), Border: rgb(0x343d4a),
		Text: rgb(0xe6eaf0), Muted: rgb(0x9aa5b5),
		Accent: rgb(0x62a8ff), Danger: rgb(0xff6f57), Warning: rgb(0xf0b04a), Good: rgb(0x4cc9a4),
		Floor: rgb(0x272f3a), Grid: Alpha(rgb(0xc8d4e6), 0.07), Wall: rgb(0x9ba7b8),
		Banned: rgb(0x3d4654), BannedHatch: rgb(0x66738a),
		Path: rgb(0x48432f), PathEdge: rgb(0x9c8737), Door: rgb(0x3dbf9b), Flow: rgb(0xf2f6fc),
		OnTime: rgb(0x74a5d6), Tight: rgb(0xdcca7a), Late: rgb(0xe67f5e),
		series: seriesColours(rgb(0x272f3a), 0.12),
		zones:  []color.NRGBA{rgb(0xab9fff), rgb(0x5cc8e4), rgb(0xec96c6), rgb(0xb9c95a), rgb(0xe8a862)},
		heat:   []color.NRGBA{rgb(0x2b3a52), rgb(0x2f5c8f), rgb(0x3f8fc0), rgb(0x8cc9d8), rgb(0xf3f3c4)},
	}
}

// seriesHues is the number of [seriesColours].
const seriesHues = 9

// seriesColours are Paul Tol's "light" scheme, made for dark labels and for colour-blind readers, and a lilac.
func seriesColours(ground color.NRGBA, share float64) []color.NRGBA {
	return lists.Map([]uint32{0x77aadd, 0xee8866, 0x44bb99, 0xeedd88, 0xffaabb, 0x99ddff, 0xbbcc33, 0xb8a4e0, 0xaaaa00},
		func(c uint32) color.NRGBA { return Mix(rgb(c), ground, share) })
}

// Series returns the colour of the item at an index, such as a product. Colours repeat paler, then deeper.
func (p *Palette) Series(index int) color.NRGBA {
	index = max(0, index)
	c := p.series[index%len(p.series)]
	switch index / len(p.series) % 3 {
	case 1:
		return Mix(c, rgb(0xffffff), 0.42)
	case 2:
		return Mix(c, rgb(0x465162), 0.2)
	}
	return c
}

// Chosen returns a colour written as #rrggbb, or the series colour of the index where none is given.
func (p *Palette) Chosen(colour string, index int) color.NRGBA {
	if len(colour) == 7 && colour[0] == '#' {
		if value, err := strconv.ParseUint(colour[1:], 16, 32); err == nil {
			return rgb(uint32(value))
		}
	}
	return p.Series(index)
}

// Zone returns the colour of the zone at an index.
func (p *Palette) Zone(index int) color.NRGBA { return p.zones[max(0, index)%len(p.zones)] }

// Heat returns the colour of a share from 0 to 1.
func (p *Palette) Heat(share float64) color.NRGBA {
	at := min(max(share, 0), 1) * float64(len(p.heat)-1)
	low := min(int(at), len(p.heat)-2)
	return Mix(p.heat[low], p.heat[low+1], at-float64(low))
}

// Solid returns the paint of a product or department of a colour: filled, with a deeper edge.
func (p *Palette) Solid(c color.NRGBA) Paint {
	return Paint{Fill: c, Stroke: Mix(c, rgb(0x10151c), 0.5)}
}

// Alpha returns a colour with its opacity multiplied by a share.
func Alpha(c color.NRGBA, share float64) color.NRGBA {
	c.A = uint8(float64(c.A)*min(max(share, 0), 1) + 0.5)
	return c
}

// Mix returns the colour that lies a share of the way from a to b.
func Mix(a, b color.NRGBA, share float64) color.NRGBA {
	mix := func(x, y uint8) uint8 { return uint8(float64(x) + (float64(y)-float64(x))*share + 0.5) }
	return color.NRGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), mix(a.A, b.A)}
}

// textOn returns a colour of text that is easy to read on a fill.
func textOn(fill color.NRGBA) color.NRGBA {
	if 299*int(fill.R)+587*int(fill.G)+114*int(fill.B) > 125_000 {
		return rgb(0x141a22)
	}
	return rgb(0xffffff)
}

func rgb(value uint32) color.NRGBA {
	return color.NRGBA{uint8(value >> 16), uint8(value >> 8), uint8(value), 255}
}
