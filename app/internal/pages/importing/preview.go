package importing

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// preview shows what a sheet becomes: a picture of a floor or of shapes, or a table of records.
type preview struct {
	content fyne.CanvasObject
	picture *viewport.Viewport
	table   *widget.Table
	records records
	shown   []int // the records that come from the sheet
}

func newPreview() *preview {
	p := &preview{picture: viewport.New()}
	cell := func() fyne.CanvasObject { return &widget.Label{Truncation: fyne.TextTruncateEllipsis} }
	p.table = widget.NewTable(func() (int, int) { return len(p.shown), len(p.records.titles) }, cell,
		func(id widget.TableCellID, label fyne.CanvasObject) {
			ui.SetLabel(label.(*widget.Label), p.records.row(p.shown[id.Row])[id.Col])
		})
	p.table.ShowHeaderRow = true
	p.table.CreateHeader = func() fyne.CanvasObject { return &widget.Label{TextStyle: fyne.TextStyle{Bold: true}} }
	p.table.UpdateHeader = func(id widget.TableCellID, label fyne.CanvasObject) {
		if id.Col >= 0 && id.Col < len(p.records.titles) {
			ui.SetLabel(label.(*widget.Label), p.records.titles[id.Col])
		}
	}
	p.table.OnSelected = p.table.Unselect
	p.picture.Hide()
	p.content = container.NewStack(ui.NewSurface(ui.ColourCard, theme.ColorNameSeparator, 0), ui.Inset(1, 1, container.NewStack(p.table, p.picture)))
	return p
}

func (p *preview) show(project *model.Project, reading importers.Reading) {
	if reading.Empty || reading.Summary == "" {
		reading.Kind = ""
	}
	p.records, p.shown = recordsOf(project, reading.Kind), reading.Records
	const scrollBar = 30
	for col, share := range p.records.shares {
		p.table.SetColumnWidth(col, share*(p.content.Size().Width-scrollBar))
	}
	p.table.Refresh()
	p.picture.OnDraw, p.picture.OnLegend = nil, nil
	switch reading.Kind {
	case importers.Floor:
		p.showFloor(&project.Floor)
	case importers.Shapes:
		p.showShapes(project, reading.Names)
	case importers.Departments:
		if reading.Origin != "" && project.Layout.Existing != nil {
			p.shown = nil
			p.showToday(project)
		}
	}
	ui.SetVisible(p.table, len(p.shown) > 0)
	ui.SetVisible(p.picture, p.picture.OnDraw != nil)
	p.picture.Fit()
}

func (p *preview) showFloor(floor *model.Floor) {
	extent, _ := floor.Extent()
	p.picture.Rulers = true
	p.picture.OnDraw = func(scene *canvas.Scene, view canvas.View) { scene.Floor(view, floor, canvas.FloorOptions{Grid: true}) }
	p.picture.OnLegend = func() []canvas.LegendEntry { return canvas.FloorLegend(floor, viewport.Palette()) }
	p.picture.SetExtent(extent)
}

// showToday shows where the machines stand.
func (p *preview) showToday(project *model.Project) {
	today := *project.Layout.Existing
	arrangement := canvas.NewArrangement(project, &model.Plan{Study: model.StudyLayout, Periods: []model.LayoutPeriod{today}}, model.LayoutFigures{})
	extent, _ := project.ForLayout().Floor.Extent()
	for _, placed := range today.Departments {
		extent = extent.Union(placed.Rect)
	}
	p.picture.Rulers = true
	p.picture.OnDraw = func(scene *canvas.Scene, view canvas.View) { scene.Layout(view, arrangement, canvas.Look{Period: 1}) }
	p.picture.SetExtent(extent)
}

// strip is the steps of one area, side by side. Its measures are in cells.
type strip struct {
	title   string
	product int
	area    *model.Area
	top     int
}

const stripGap = 2

func (p *preview) showShapes(project *model.Project, names []string) {
	const mostStrips = 200
	var strips []strip
	var extent model.Rect
	for i, product := range project.Assembly.Products {
		for a := 0; a < len(product.Areas) && len(strips) < mostStrips && slices.Contains(names, product.Name); a++ {
			area, title := &product.Areas[a], product.Name
			if a > 0 {
				title = text.T("%s: %s", title, area.Name)
			}
			frame := area.Frame(0)
			strips = append(strips, strip{title, i, area, int(extent.H) + stripGap})
			extent.W, extent.H = max(extent.W, float64(len(area.Steps)*(frame.W+stripGap))), extent.H+float64(frame.H+stripGap+1)
		}
	}
	p.picture.Rulers, p.picture.Footer = false, 0
	p.picture.OnDraw = func(scene *canvas.Scene, view canvas.View) {
		for _, s := range strips {
			s.draw(scene, view, project.Assembly.Products[s.product].Colour)
		}
	}
	p.picture.SetExtent(extent)
}

func (s strip) draw(scene *canvas.Scene, view canvas.View, colour string) {
	const largestText = 13
	palette, frame := scene.Palette, s.area.Frame(0)
	scene.Add(canvas.Text{Text: s.title, At: view.Point(model.Point{Y: float64(s.top) - stripGap*0.6}), Bold: true,
		Size: min(largestText, stripGap*view.Zoom), Colour: palette.Text})
	for step := range s.area.Steps {
		at := model.Placement{X: step * (frame.W + stripGap), Y: s.top}
		scene.Rect(view.Rect(s.area.FrameAt(at).Metres(1)), canvas.Paint{Fill: palette.Floor, Stroke: palette.Border})
		scene.Region(view, s.area.Cells(step, at), 1, palette.Solid(palette.Chosen(colour, s.product)))
	}
}
