package canvas

import (
	"bytes"
	"image"
	"image/draw"
	_ "image/jpeg" // scans come as JPEG
	_ "image/png"  // or PNG
	"sync"

	"github.com/hallplan/hallplan/model"
)

const (
	largestScan = 150_000_000 // pixels; an A0 sheet at 300 dots an inch
	scanInk     = 0.55        // how strongly a scan shows, so that what is painted over it stands out
)

// lastScan keeps the backdrop in use, faded and at ever halved sizes, since decoding takes far longer than a frame.
var lastScan struct {
	sync.Mutex
	file   *byte
	dark   bool
	levels []*image.RGBA
}

// backdrop adds a scanned plan, and reports whether there is one that can be read.
func (s *Scene) backdrop(v View, b *model.Backdrop) bool {
	if b == nil || len(b.Image) == 0 {
		return false
	}
	lastScan.Lock()
	defer lastScan.Unlock()
	if lastScan.file != &b.Image[0] || lastScan.dark != s.Palette.Dark {
		lastScan.file, lastScan.dark, lastScan.levels = &b.Image[0], s.Palette.Dark, scanLevels(b.Image, s.Palette)
	}
	levels, box := lastScan.levels, v.Rect(b.Rect)
	for len(levels) > 1 && float64(levels[0].Rect.Dx()) > 1.5*box.W {
		levels = levels[1:]
	}
	if len(levels) > 0 {
		s.Add(Bitmap{levels[0], box})
	}
	return len(levels) > 0
}

func scanLevels(file []byte, palette *Palette) []*image.RGBA {
	if config, _, err := image.DecodeConfig(bytes.NewReader(file)); err != nil || config.Width*config.Height > largestScan {
		return nil
	}
	scan, _, err := image.Decode(bytes.NewReader(file))
	if err != nil || scan.Bounds().Empty() {
		return nil
	}
	img := image.NewRGBA(image.Rectangle{Max: scan.Bounds().Size()})
	draw.Draw(img, img.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(img, img.Rect, scan, scan.Bounds().Min, draw.Over)
	var tones [256][4]byte // paper takes the floor's colour and ink the text's
	for grey := range tones {
		c := Mix(palette.Floor, palette.Text, scanInk*float64(255-grey)/255)
		tones[grey] = [4]byte{c.R, c.G, c.B, 255}
	}
	for i := 0; i < len(img.Pix); i += 4 {
		copy(img.Pix[i:], tones[(int(img.Pix[i])+2*int(img.Pix[i+1])+int(img.Pix[i+2]))/4][:])
	}
	levels := []*image.RGBA{img}
	for min(img.Rect.Dx(), img.Rect.Dy()) >= 128 {
		img = halved(img)
		levels = append(levels, img)
	}
	return levels
}

func halved(img *image.RGBA) *image.RGBA {
	half := image.NewRGBA(image.Rectangle{Max: img.Rect.Max.Div(2)})
	for y := range half.Rect.Dy() {
		upper, lower := img.Pix[2*y*img.Stride:], img.Pix[(2*y+1)*img.Stride:]
		for i := range half.Stride {
			k := i + i&^3
			half.Pix[y*half.Stride+i] = uint8((int(upper[k]) + int(upper[k+4]) + int(lower[k]) + int(lower[k+4])) / 4)
		}
	}
	return half
}
