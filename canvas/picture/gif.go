package picture

import (
	"bytes"
	"cmp"
	"image"
	"image/color"
	"image/gif"
	"io"
	"iter"
	"maps"
	"slices"
	"time"

	"github.com/hallplan/hallplan/canvas"
)

// WriteGIF writes scenes of one size, each shown for a time, as an endless animation with a pixel to a scene unit.
// Each frame holds only what differs from the one before, in colours of its own.
func WriteGIF(w io.Writer, frames iter.Seq2[*canvas.Scene, time.Duration]) error {
	var animation gif.GIF
	var now, before *image.RGBA
	for scene, shown := range frames {
		now = scene.Render(now, int(scene.W), int(scene.H))
		delay := int(shown / (10 * time.Millisecond))
		if changed := changedPart(now, before); changed.Empty() {
			animation.Delay[len(animation.Delay)-1] += delay
		} else {
			animation.Image, animation.Delay = append(animation.Image, quantised(now, before, changed)), append(animation.Delay, delay)
			animation.Disposal = append(animation.Disposal, gif.DisposalNone)
		}
		now, before = before, now
	}
	return gif.EncodeAll(w, &animation)
}

func changedPart(now, before *image.RGBA) image.Rectangle {
	if before == nil {
		return now.Rect
	}
	var changed image.Rectangle
	for y := range now.Rect.Dy() {
		a, b := now.Pix[y*now.Stride:][:now.Stride], before.Pix[y*now.Stride:][:now.Stride]
		if bytes.Equal(a, b) {
			continue
		}
		left, right := 0, len(a)-1
		for a[left] == b[left] {
			left++
		}
		for a[right] == b[right] {
			right--
		}
		changed = changed.Union(image.Rect(left/4, y, right/4+1, y+1))
	}
	return changed
}

// quantised keeps the commonest colours, which in a drawing are all its fills, and maps the edges of text to the
// nearest of them. Colour 0 is transparent, for pixels that have not changed.
func quantised(now, before *image.RGBA, part image.Rectangle) *image.Paletted {
	runs := func(visit func(c color.RGBA, y, left, right int)) {
		for y := part.Min.Y; y < part.Max.Y; y++ {
			for x := part.Min.X; x < part.Max.X; x++ {
				if c, left := now.RGBAAt(x, y), x; before == nil || before.RGBAAt(x, y) != c {
					for x+1 < part.Max.X && now.RGBAAt(x+1, y) == c {
						x++
					}
					visit(c, y, left, x+1)
				}
			}
		}
	}
	counts := map[color.RGBA]int{}
	runs(func(c color.RGBA, _, left, right int) { counts[c] += right - left })
	colours := slices.SortedFunc(maps.Keys(counts), func(a, b color.RGBA) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a.R, b.R), cmp.Compare(a.G, b.G), cmp.Compare(a.B, b.B))
	})
	palette := color.Palette{color.RGBA{}}
	for _, c := range colours[:min(len(colours), 255)] {
		palette = append(palette, c)
	}
	indices := make(map[color.RGBA]uint8, len(colours))
	for _, c := range colours {
		indices[c] = uint8(1 + palette[1:].Index(c))
	}
	frame := image.NewPaletted(part, palette)
	runs(func(c color.RGBA, y, left, right int) {
		row, index := frame.Pix[frame.PixOffset(left, y):][:right-left], indices[c]
		for i := range row {
			row[i] = index
		}
	})
	return frame
}
