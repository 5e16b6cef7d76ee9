package edit

import (
	"bytes"
	"image"
	_ "image/jpeg" // scans come as JPEG
	_ "image/png"  // or PNG
	"os"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The scan is kept in the project, and written with each save.
const (
	largestScanFile   = 30 << 20
	largestScanPixels = 150_000_000
)

// ReadScan returns a picture with a rectangle of its size in pixels.
func ReadScan(path string) (*model.Backdrop, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > largestScanFile {
		return nil, text.Errorf("the file has %d MB; save it with %d MB or less", info.Size()>>20, largestScanFile>>20)
	}
	file, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	config, _, err := image.DecodeConfig(bytes.NewReader(file))
	if err != nil || config.Width*config.Height == 0 {
		return nil, text.Errorf("it is not a PNG or JPEG picture")
	}
	if config.Width*config.Height > largestScanPixels {
		return nil, text.Errorf("it has %d × %d pixels; save it at a lower resolution", config.Width, config.Height)
	}
	if _, _, err := image.Decode(bytes.NewReader(file)); err != nil {
		return nil, text.Errorf("the picture is damaged: %w", err)
	}
	return &model.Backdrop{Image: file, Rect: model.Rect{W: float64(config.Width), H: float64(config.Height)}}, nil
}

// PlaceScan lays a scan over the floor, as wide as it. Without a floor it makes one of a width.
func PlaceScan(p *model.Project, scan *model.Backdrop, width float64) error {
	extent, bounded := p.Floor.Extent()
	if !bounded {
		extent.W = width
	}
	p.Floor.Backdrop = &model.Backdrop{Image: scan.Image, Rect: scaled(scan.Rect, extent.W/scan.Rect.W)}
	if bounded {
		return nil
	}
	return NewFloor(p, extent.W, p.Floor.Backdrop.Rect.H, p.Floor.Scale())
}

// ScaleScan enlarges the scan by a factor. With cover, a painted floor is resized to end where the scan does.
func ScaleScan(p *model.Project, factor float64, cover bool) error {
	f := &p.Floor
	if f.Backdrop == nil {
		return nil
	}
	f.Backdrop.Rect = scaled(f.Backdrop.Rect, factor)
	w, h := f.Size()
	if !cover || h == 0 {
		return nil
	}
	r := f.Backdrop.Rect
	return Resize(p, Margins{Right: Cells(r.Right(), f.Scale()) - w, Bottom: Cells(r.Bottom(), f.Scale()) - h})
}

// MoveScan lays the scan over another part of the floor.
func MoveScan(p *model.Project, to model.Rect) { p.Floor.Backdrop.Rect = to }

// RemoveScan takes the scan out of the project.
func RemoveScan(p *model.Project) { p.Floor.Backdrop = nil }

func scaled(r model.Rect, factor float64) model.Rect {
	return model.Rect{X: r.X * factor, Y: r.Y * factor, W: r.W * factor, H: r.H * factor}
}

// ShowLayer switches a layer of the drawing under a floor on or off.
func ShowLayer(p *model.Project, name string, shown bool) {
	drawings := []*model.Drawing{p.Floor.Drawing}
	if p.Layout != nil && p.Layout.Building != nil {
		drawings = append(drawings, p.Layout.Building.Drawing)
	}
	for _, drawing := range drawings {
		for i := 0; drawing != nil && i < len(drawing.Layers); i++ {
			if drawing.Layers[i].Name == name {
				drawing.Layers[i].Hidden = !shown
			}
		}
	}
}
