package xdrive

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"os"
	"path/filepath"
)

func (d *Display) frameBuffer() string { return filepath.Join(d.folder, "Xvfb_screen0") }

// pixelsAt skips the header and the colour map of an XWD file. Each pixel is blue, green, red and a spare byte.
func pixelsAt(data []byte) int {
	const colourCountAt, colourSize = 76, 12
	return int(binary.BigEndian.Uint32(data) + colourSize*binary.BigEndian.Uint32(data[colourCountAt:]))
}

// Screen returns what the display shows; it is blank if the frame buffer cannot be read.
func (d *Display) Screen() *image.RGBA {
	screen := image.NewRGBA(image.Rectangle{Max: d.size})
	data, err := os.ReadFile(d.frameBuffer())
	if err != nil || len(data) < len(screen.Pix) {
		return screen
	}
	pixels := data[pixelsAt(data):]
	for i := 0; i < len(screen.Pix); i += 4 {
		screen.Pix[i], screen.Pix[i+1], screen.Pix[i+2], screen.Pix[i+3] = pixels[i+2], pixels[i+1], pixels[i], 255
	}
	return screen
}

// AwaitColour waits for a colour to show within an area, and returns the middle of where it does.
func (d *Display) AwaitColour(what string, area image.Rectangle, colour color.Color) (image.Point, error) {
	var found image.Rectangle
	wanted := color.RGBAModel.Convert(colour)
	err := d.Await(what, func() bool {
		screen := d.Screen()
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				if screen.At(x, y) == wanted {
					found = found.Union(image.Rect(x, y, x+1, y+1))
				}
			}
		}
		return !found.Empty()
	})
	return found.Min.Add(found.Max).Div(2), err
}

// Still returns the screen once it has stopped changing.
func (d *Display) Still() (*image.RGBA, error) {
	const looks = 15
	screen, same := d.Screen(), 0
	err := d.Await("a still screen", func() bool {
		before := screen
		screen = d.Screen()
		if same++; !bytes.Equal(screen.Pix, before.Pix) {
			same = 0
		}
		return same == looks
	})
	return screen, err
}
