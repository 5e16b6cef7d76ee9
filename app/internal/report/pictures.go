package report

import (
	"cmp"
	"image/png"
	"io"
	"math"
	"time"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/picture"
	"github.com/hallplan/hallplan/model"
)

// The measures of the picture exports, in scene units.
const (
	stillWidth     = 1400
	pngDetail      = 2 // pixels to a scene unit, for print and for dense screens
	animationWidth = 1000
	cadWidth       = 2400 // wide enough for labels to be written in full
	sheetMargin    = 20
	sheetHeader    = 52
	floorMargin    = 22 // room for the names of doors
)

// The pace of an animation.
const (
	mostFrames  = 400 // all are held in memory until the file is written
	glideFrames = 6
	glideFrame  = 50 * time.Millisecond
	wholeFilm   = 30 * time.Second
)

// sheet returns a picture of one moment, with a title, rulers and a legend. It is as high as the floor needs.
func (s *Subject) sheet(width float64, look canvas.Look) *canvas.Scene {
	const around = canvas.RulerSize + 2*floorMargin
	inner := width - 2*sheetMargin
	frame := model.Rect{X: sheetMargin, Y: sheetHeader, W: inner, H: math.Round(min(width*0.66, (inner-around)*s.extent.H/s.extent.W+around))}
	legendHeight := s.legendRoom(inner)
	scene := canvas.NewScene(width, frame.Bottom()+legendHeight+10+sheetMargin, s.palette)
	caption := canvas.Text{Text: s.caption(look.Period), At: model.Point{X: frame.Right(), Y: 30}, Size: 14, Align: canvas.Right, Colour: s.palette.Muted}
	title := canvas.Text{Text: s.title(), At: model.Point{X: frame.X, Y: 30}, Size: 18, Bold: true, Colour: s.palette.Text}
	scene.Add(title.Shortened(inner-caption.Width()-20), caption,
		canvas.Text{Text: s.caution(), At: model.Point{X: frame.Right(), Y: 12}, Size: 12, Bold: true, Align: canvas.Right, Colour: s.palette.Danger})
	floor := model.Rect{X: frame.X + canvas.RulerSize, Y: frame.Y + canvas.RulerSize, W: frame.W - canvas.RulerSize, H: frame.H - canvas.RulerSize}
	view := canvas.Fit(floor, s.extent, floorMargin)
	s.draw(scene, view, look)
	addRulers(scene, view, frame)
	scene.Legend(model.Rect{X: frame.X, Y: frame.Bottom() + 10, W: inner, H: legendHeight}, s.legendIn(look.Period))
	return scene
}

// addRulers gives the metres of a view along the top and the left of a frame.
func addRulers(scene *canvas.Scene, view canvas.View, frame model.Rect) {
	scene.Rulers(canvas.View{Frame: frame, Origin: view.Metres(model.Point{X: frame.X, Y: frame.Y}), Zoom: view.Zoom})
}

// legendRoom returns the room that any period's legend needs, so that floors and frames are of one size.
func (s *Subject) legendRoom(width float64) float64 {
	return canvas.NewScene(width, 0, s.palette).Legend(model.Rect{W: width}, s.wholeLegend()).H
}

func (s *Subject) wholeLegend() []canvas.LegendEntry {
	if s.schedule != nil {
		return s.legendIn(0)
	}
	return s.legendIn(1)
}

// WritePNG writes a picture of a period; 0 chooses a telling one.
func (s *Subject) WritePNG(w io.Writer, period int) error {
	period, err := s.period(period)
	if err != nil {
		return err
	}
	scene := s.sheet(stillWidth, s.look(period))
	return png.Encode(w, scene.Render(nil, int(scene.W*pngDetail), int(scene.H*pngDetail)))
}

// WriteSVG writes a drawing of a period; 0 chooses a telling one.
func (s *Subject) WriteSVG(w io.Writer, period int) error {
	period, err := s.period(period)
	if err != nil {
		return err
	}
	return picture.WriteSVG(w, s.sheet(stillWidth, s.look(period)))
}

// WriteDXF writes a period for CAD, over the floor's drawing or else with its bottom left corner at the origin;
// 0 chooses a telling period.
func (s *Subject) WriteDXF(w io.Writer, period int) error {
	period, err := s.period(period)
	if err != nil {
		return err
	}
	columns, rows := s.project.Floor.Size()
	size := max(cadWidth, 2*float64(max(columns, rows)))
	zoom := size / max(s.extent.W, s.extent.H)
	scene := canvas.NewScene(s.extent.W*zoom+2*floorMargin, s.extent.H*zoom+2*floorMargin, s.palette)
	view := canvas.Fit(scene.Bounds(), s.extent, floorMargin)
	s.draw(scene, view, s.look(period))
	project, placed := s.project, []model.PlacedDepartment(nil)
	if s.arrangement != nil && period <= len(s.result.Plan.Periods) {
		project, placed = project.ForLayout(), s.result.Plan.Periods[period-1].Departments
	} else if s.result == nil && project.Layout != nil && project.Layout.Existing != nil && project.Layout.Building == nil {
		placed = project.Layout.Existing.Departments
	}
	var machines []picture.Machine
	for _, at := range placed {
		machines = append(machines, picture.Machine{PlacedDepartment: at, Description: cmp.Or(project.Layout.Department(at.Name), &model.Department{}).Description})
	}
	over := cmp.Or(project.Floor.Drawing, &model.Drawing{Unit: 1, Origin: model.Point{Y: s.extent.Bottom()}})
	return picture.WriteDXFOver(w, scene, view, over, machines)
}

// WriteGIF writes an animation of the whole plan. A short plan glides from period to period.
func (s *Subject) WriteGIF(w io.Writer) error {
	periods, _ := sample(1, s.last, mostFrames)
	rest := min(max(wholeFilm/time.Duration(len(periods)), 100*time.Millisecond), 1500*time.Millisecond)
	glides := len(periods)*glideFrames <= mostFrames/2
	return picture.WriteGIF(w, func(yield func(*canvas.Scene, time.Duration) bool) {
		for _, period := range periods {
			look := s.look(period)
			for togo := glideFrames - 1; glides && period > 1 && togo > 0; togo-- {
				if look.Entering = float64(togo) / glideFrames; !yield(s.sheet(animationWidth, look), glideFrame) {
					return
				}
			}
			if !yield(s.sheet(animationWidth, s.look(period)), rest) {
				return
			}
		}
	})
}
