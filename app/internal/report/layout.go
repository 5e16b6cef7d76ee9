package report

import (
	"strings"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// mostBriefFloors is how many of the periods in which something moves a management report draws.
const mostBriefFloors = 4

// layout writes the management report and, in the full report, the details after it.
func (d *document) layout() {
	r := d.result
	if _, compared := r.Savings(); compared {
		d.decision()
		d.newPage()
		if d.last == 1 || !d.full {
			d.heading = text.T("The planned layout")
		}
	} else {
		d.note(strings.Join(r.Premises(), " "))
		d.tiles(r.KeyFigures())
	}
	if d.last == 1 || !d.full {
		d.floors()
	}
	d.table(r.Conflicts())
	d.periodCosts()
	d.whole(detailed(r.Moves(), d.last > 1))
	if !d.full {
		d.whole(r.Unmet())
	}
	d.whole(r.Areas())
	if d.curve(); !d.full {
		return
	}
	d.table(r.Closeness(), r.Alternatives())
	if flows := d.arrangement.Flows(canvas.AllPeriods); len(flows) > 0 {
		d.heading = text.T("Distance and intensity")
		d.Intensity(canvas.Intensity{Frame: d.block(230), Flows: flows}, "")
		d.table(r.Flows(flows).First(figures.Costliest))
	}
	if d.table(r.Groups()); d.last == 1 {
		d.table(r.Placements().Brief())
	} else {
		d.floors()
	}
}

// detailed returns the moves with their places, and with their period only where there are several.
func detailed(moves figures.Table, periods bool) figures.Table {
	if !periods {
		moves.Columns = moves.Columns[1:]
	}
	return moves
}

// whole adds a table, on a new page if that keeps it in one piece.
func (p *pages) whole(table figures.Table) {
	if height := headingRow + float64(table.Rows+1)*tableRow + 2*noteHeight; table.Rows > 0 && height <= p.bottom-pageMargin {
		p.need(height)
	}
	p.table(table)
}

// decision fills the first page: what the layout brings, the shop before and after, and how that was measured.
func (d *document) decision() {
	r := d.result
	d.write(canvas.Text{Text: strings.Join(r.Conclusion(), " "), Size: 14, Colour: d.palette.Text})
	d.y += 4
	d.tiles(r.Verdict())
	table, basis := r.BeforeAndAfter(), canvas.Text{Text: strings.Join(append(r.Basis(), r.Premises()...), " "), Size: 11, Colour: d.palette.Muted}
	const gap, line, leastPicture = 24, 16, 180
	half := (d.width - gap) / 2
	notes := basis.Wrapped(half)
	below := max(float64(table.Rows+1)*tableRow, float64(len(notes))*line) + blockGap
	d.beforeAndAfter(d.block(max(leastPicture, min(d.room()-below, half*d.extent.H/d.extent.W+floorCaption+2*floorRoom))), half)
	box, fitted := d.block(below-1), fit(table, pageMargin, half)
	box.Y += blockGap
	d.row(fitted, box.Y, true, table.Titles())
	for row := range table.Rows {
		d.row(fitted, box.Y+float64(row+1)*tableRow, false, table.Row(row))
	}
	for i, note := range notes {
		basis.Text, basis.At = note, model.Point{X: box.Right() - half, Y: box.Y + float64(i)*line + tableRow/2}
		d.Add(basis)
	}
}

// beforeAndAfter draws today's layout and the first period side by side, at one scale.
func (d *document) beforeAndAfter(box model.Rect, width float64) {
	r := d.result
	judged, kept := figures.Kept(r.Project, *r.Project.Layout.Existing)
	today := canvas.NewArrangement(judged, kept, model.Check(judged, kept).Layout)
	before, after := r.BeforeAndAfterCaptions()
	captions := []string{text.T("Today · %s", before), text.T("Planned · %s", after)}
	for i, arrangement := range []*canvas.Arrangement{today, d.arrangement} {
		frame := model.Rect{X: box.X + float64(i)*(box.W-width), Y: box.Y + floorCaption, W: width, H: box.H - floorCaption}
		d.Add(canvas.Text{Text: captions[i], At: model.Point{X: frame.X, Y: box.Y + floorCaption/2}, Size: 13, Bold: true, Colour: d.palette.Text}, canvas.Clip{Rect: frame})
		d.Layout(canvas.Fit(frame, d.extent.Union(today.Extent()), floorRoom), arrangement, canvas.Look{Period: 1})
		d.Add(canvas.Clip{})
	}
}

func (d *document) periodCosts() {
	if costs := d.result.PeriodCosts(); !d.full {
		d.whole(costs)
	} else if costs.Rows > 0 {
		d.heading, costs.Title, costs.About = costs.Title, "", ""
		d.Costs(canvas.Costs{Frame: d.block(200), Periods: d.result.Report.Layout.Periods, Names: d.result.Project.Layout.PeriodNames}, 0)
		d.table(costs)
	}
}

func (d *document) curve() {
	const chartHeight = 170
	if curve := d.result.Curve(); curve.Rows > 0 {
		d.need(min(headingRow+chartHeight+float64(curve.Rows+1)*tableRow+2*noteHeight, d.bottom-pageMargin))
		d.heading, curve.Title, curve.About = curve.Title, "", ""
		key := text.T("Each blue point is the best layout that was found with so many moved. The orange one is this layout.")
		d.note(strings.Join(append([]string{key}, d.result.CurveAdvice()...), " "))
		d.Curve(canvas.Curve{Frame: d.block(chartHeight), Points: d.result.Plan.Curve, Own: d.result.OwnPoint()})
		d.table(curve)
	}
}
