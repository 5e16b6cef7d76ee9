package report

import (
	"cmp"
	"io"
	"math"
	"time"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const (
	mostFloors   = 1000 // in one report; a longer plan shows every second period, every third and so on
	floorCaption = 22
	floorRoom    = 16 // around a floor, for the names of doors
)

// document is a PDF on its way.
type document struct {
	*Subject
	*pages
	from, to int
	full     bool // the report of the whole plan
	brief    bool // a printout without a last period, whose sections keep to a few pages
}

// WritePDF writes a printout or, given none, the full report with the floor of each period.
func (s *Subject) WritePDF(w io.Writer, printout *Printout) (err error) {
	chosen := Printout{From: 1, Paper: A4}
	if printout != nil {
		if chosen, err = s.Settle(*printout); err != nil {
			return err
		}
	}
	d := &document{Subject: s, pages: newPages(s.title(), chosen.Paper, s.palette), from: chosen.From, to: min(cmp.Or(chosen.To, s.last), s.last),
		full: printout == nil, brief: printout != nil && chosen.To == 0}
	if printout != nil {
		d.printed = text.Date(time.Now())
	}
	d.introduce()
	switch {
	case s.schedule != nil:
		for _, section := range Sections {
			if d.lastPage = 0; printout.holds(section) && (!section.floor || s.result.UsesFloor()) {
				section.write(d)
			}
		}
	case s.arrangement != nil:
		d.layout()
	default:
		d.floors()
	}
	d.newPage()
	return d.pdf.Write(w)
}

// introduce says what the plan is, and warns where it cannot be taken as it is.
func (d *document) introduce() {
	d.write(canvas.Text{Text: d.title(), Size: 26, Bold: true, Colour: d.palette.Text})
	if d.result == nil {
		return
	}
	about := d.result.Headline()
	if name := d.result.Plan.Title(); name != "" {
		about = name + " · " + about
	}
	if !d.full && d.schedule != nil {
		about += " · " + d.result.Range(d.from, d.to)
	} else if d.arrangement != nil {
		about += " · " + text.Date(time.Now())
	}
	d.write(canvas.Text{Text: about, Size: 14, Colour: d.palette.Muted})
	for _, warning := range d.result.Warnings() {
		d.write(canvas.Text{Text: warning, Size: 13, Bold: true, Colour: d.palette.Danger})
	}
	d.warning = d.caution()
}

// scale returns the n of the largest usual drawing scale 1 : n at which the floor, with its caption, fits a height.
func (d *document) scale(height, rulers float64) float64 {
	least := unitsPerMetre * max(d.extent.W/(d.width-2*floorRoom-rulers), d.extent.H/max(floorRoom, height-floorCaption-2*floorRoom-rulers))
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5} {
		if factor*power >= least {
			return factor * power
		}
	}
	return 10 * power
}

func (d *document) floorHeight(scale float64) float64 {
	return d.extent.H*unitsPerMetre/scale + 2*floorRoom + floorCaption
}

// floors adds the floor of each period, to scale, as many to a page as fit, with a legend on each page.
func (d *document) floors() {
	periods, stride := sample(d.from, d.to, mostFloors)
	if d.arrangement != nil && !d.full {
		periods, stride = d.result.PeriodsOfChange(), 1
		periods = periods[:min(len(periods), mostBriefFloors)]
	}
	if len(periods) > 1 || d.last > 1 && d.arrangement == nil {
		d.heading = text.N(stride, "The floor, period by period", "The floor, every %d periods", stride)
		d.newPage()
	}
	legendRoom := d.legendRoom(d.width) + blockGap
	scale := d.scale(d.room()-legendRoom, 0)
	height := d.floorHeight(scale)
	for i, period := range periods {
		d.need(height + legendRoom - blockGap)
		d.floor(d.look(period), scale, 0)
		if i == len(periods)-1 || d.room() < height+legendRoom {
			d.legend(d.wholeLegend())
		}
	}
}

// floor adds a period to scale, with rulers of a size, which may be 0.
func (d *document) floor(look canvas.Look, scale, rulers float64) {
	box := d.block(d.floorHeight(scale) + rulers)
	zoom, middle := unitsPerMetre/scale, box.Y+floorCaption/2
	d.Add(canvas.Text{Text: d.caption(look.Period), At: model.Point{X: box.X, Y: middle}, Size: 13, Bold: true, Colour: d.palette.Text})
	metres := math.Pow(10, math.Floor(math.Log10(150/zoom)))
	left, right := box.Right()-metres*zoom, box.Right()
	d.Line(canvas.Paint{Stroke: d.palette.Text}, model.Point{X: left, Y: middle - 3}, model.Point{X: left, Y: middle + 2},
		model.Point{X: right, Y: middle + 2}, model.Point{X: right, Y: middle - 3})
	d.Add(canvas.Text{Text: text.T("Scale 1 : %s on %s · %s m", text.Number(scale), d.paper, text.Number(metres)),
		At: model.Point{X: left - 6, Y: middle}, Size: 11, Align: canvas.Right, Colour: d.palette.Muted})
	width := d.extent.W*zoom + 2*floorRoom
	ground := model.Rect{X: box.X + rulers, Y: box.Y + floorCaption + rulers, W: box.W - rulers, H: box.H - floorCaption - rulers}
	view := canvas.View{Frame: ground, Zoom: zoom}.CentredOn(d.extent.Centre())
	d.Add(canvas.Clip{Rect: ground})
	d.draw(d.Scene, view, look)
	d.Add(canvas.Clip{})
	if rulers > 0 {
		addRulers(d.Scene, view, model.Rect{X: ground.Centre().X - width/2 - rulers, Y: ground.Y - rulers, W: width + rulers, H: ground.H + rulers})
	}
}
