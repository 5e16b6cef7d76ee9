// Package raster paints into an RGBA image quickly. Upright edges are snapped to whole pixels and filled by
// copying; only slanted and round edges are anti-aliased. Coordinates are in pixels.
package raster

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"
	"unsafe"
)

// Surface is an opaque image being painted.
type Surface struct {
	Clip    image.Rectangle // nothing outside it is painted; it must lie within the image
	pixels  []uint32
	stride  int
	hatches map[Ink][]uint32
}

// Ink is a fill with optional diagonal hatching. Colours may be translucent.
type Ink struct {
	Fill, Hatch color.NRGBA
	Pitch       int // pixels from one hatch line to the next
}

// New returns a surface over an image whose bounds start at 0, 0.
func New(img *image.RGBA) *Surface {
	return &Surface{Clip: img.Rect, pixels: words(img), stride: img.Stride / 4, hatches: map[Ink][]uint32{}}
}

// words views pixels as one word each, which makes fills and blends several times faster.
func words(img *image.RGBA) []uint32 {
	return unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(img.Pix))), len(img.Pix)/4) //nolint:gosec // same memory, same length
}

func pack(c color.NRGBA) uint32 { return binary.NativeEndian.Uint32([]byte{c.R, c.G, c.B, 255}) }

// weight turns an alpha into a share of 256.
func weight(alpha uint8) uint32 { return uint32(alpha) + uint32(alpha>>7) }

// blend mixes two channels at a time.
func blend(under, over, share uint32) uint32 {
	const lanes = 0x00ff00ff
	rest := 256 - share
	return ((under&lanes*rest+over&lanes*share)>>8)&lanes | (under>>8&lanes*rest+over>>8&lanes*share)&^lanes
}

// Snap rounds a coordinate to a pixel edge, keeping far-off values within range.
func Snap(v float64) int {
	const far = 1 << 28
	if !(v > -far) {
		return -far
	}
	return int(math.Floor(min(v, far) + 0.5))
}

func (s *Surface) row(y, left, right int) []uint32 {
	return s.pixels[y*s.stride+left : y*s.stride+right]
}

// Rect fills a rectangle.
func (s *Surface) Rect(r image.Rectangle, ink Ink) {
	if r = r.Intersect(s.Clip); r.Empty() {
		return
	}
	if ink.Hatch.A > 0 && ink.Fill.A == 255 {
		pattern := s.pattern(ink)
		for y := r.Min.Y; y < r.Max.Y; y++ {
			copy(s.row(y, r.Min.X, r.Max.X), pattern[r.Min.X+y%ink.Pitch:])
		}
		return
	}
	s.fill(r, ink.Fill)
	if ink.Hatch.A > 0 {
		s.hatch(r, ink)
	}
}

func (s *Surface) fill(r image.Rectangle, c color.NRGBA) {
	const worthCopying = 12 // pixels in a row
	colour, share := pack(c), weight(c.A)
	first := s.row(r.Min.Y, r.Min.X, r.Max.X)
	for y := r.Min.Y; y < r.Max.Y && share > 0; y++ {
		row := s.row(y, r.Min.X, r.Max.X)
		switch {
		case share < 256:
			under, mixed := uint32(0), blend(0, colour, share)
			for i, pixel := range row {
				if pixel != under {
					under, mixed = pixel, blend(pixel, colour, share)
				}
				row[i] = mixed
			}
		case y > r.Min.Y && len(row) > worthCopying:
			copy(row, first)
		default:
			for i := range row {
				row[i] = colour
			}
		}
	}
}

func hatchWidth(ink Ink) int { return max(1, (ink.Pitch+1)/4) }

func (s *Surface) hatch(r image.Rectangle, ink Ink) {
	colour, share := pack(ink.Hatch), weight(ink.Hatch.A)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := s.row(y, r.Min.X, r.Max.X)
		for start := -(r.Min.X + y) % ink.Pitch; start < len(row); start += ink.Pitch {
			for i := max(0, start); i < min(start+hatchWidth(ink), len(row)); i++ {
				row[i] = blend(row[i], colour, share)
			}
		}
	}
}

// pattern returns one row of an opaque ink, long enough to be shifted by a pitch.
func (s *Surface) pattern(ink Ink) []uint32 {
	row := s.hatches[ink]
	if row == nil {
		row = make([]uint32, s.stride+ink.Pitch)
		plain, lined := pack(ink.Fill), blend(pack(ink.Fill), pack(ink.Hatch), weight(ink.Hatch.A))
		for i := range row {
			if row[i] = plain; i%ink.Pitch < hatchWidth(ink) {
				row[i] = lined
			}
		}
		s.hatches[ink] = row
	}
	return row
}

// Mask paints a colour through a coverage mask that is shifted to at.
func (s *Surface) Mask(mask *image.Alpha, at image.Point, c color.NRGBA) {
	r := mask.Rect.Add(at).Intersect(s.Clip)
	colour, share := pack(c), weight(c.A)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := s.row(y, r.Min.X, r.Max.X)
		for i, cover := range mask.Pix[mask.PixOffset(r.Min.X-at.X, y-at.Y):][:len(row)] {
			if cover != 0 {
				row[i] = blend(row[i], colour, weight(cover)*share>>8)
			}
		}
	}
}

// Image stretches an opaque image, whose bounds start at 0, 0, over a rectangle, taking the nearest pixel.
func (s *Surface) Image(img *image.RGBA, to image.Rectangle) {
	r := to.Intersect(s.Clip)
	columns := make([]int, r.Dx())
	for i := range columns {
		columns[i] = (r.Min.X + i - to.Min.X) * img.Rect.Dx() / to.Dx()
	}
	source := words(img)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		from := source[(y-to.Min.Y)*img.Rect.Dy()/to.Dy()*img.Stride/4:]
		row := s.row(y, r.Min.X, r.Max.X)
		for i, column := range columns {
			row[i] = from[column]
		}
	}
}
