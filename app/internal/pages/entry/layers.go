package entry

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Layers is the tool button that switches the layers of the drawing under the floor.
type Layers struct {
	Button  *ui.ToolButton
	ctx     *ui.Context
	drawing *model.Drawing
}

// NewLayers returns the button, which is hidden until [Layers.Show] is given a drawing.
func NewLayers(ctx *ui.Context) *Layers {
	l := &Layers{ctx: ctx}
	l.Button = ui.NewToolButton(ui.Icon("layers"), text.T("Layers of the CAD drawing"), l.open)
	l.Button.Hide()
	return l
}

// Show offers the layers of a drawing, which may be nil, and lays out the toolbar again if that is needed.
func (l *Layers) Show(drawing *model.Drawing, toolbar fyne.CanvasObject) {
	l.drawing = drawing
	if wanted := drawing != nil && len(drawing.Layers) > 0; wanted != l.Button.Visible() {
		ui.SetVisible(l.Button, wanted)
		toolbar.Refresh()
	}
}

// open lists the layers below the button, so that the floor stays in view while they are switched.
func (l *Layers) open() {
	const width, tallest = 260, 420
	layers, list := l.drawing.Layers, ui.Column(0)
	var checks []*ui.Check
	var all *ui.Check
	refresh := func() {
		for i, layer := range l.drawing.Layers {
			checks[i].SetValue(!layer.Hidden)
		}
		all.SetValue(slices.ContainsFunc(l.drawing.Layers, func(layer model.Layer) bool { return !layer.Hidden }))
	}
	add := func(title string, switched []model.Layer) *ui.Check {
		check := ui.NewCheck(title, func(on bool) {
			l.ctx.Doc.Edit(text.T("Switch layers"), func(p *model.Project) {
				for _, layer := range switched {
					edit.ShowLayer(p, layer.Name, on)
				}
			})
			refresh()
		})
		list.Add(check)
		return check
	}
	all = add(text.T("Show the drawing"), layers)
	list.Add(widget.NewSeparator())
	for i, layer := range layers {
		checks = append(checks, add(ui.Shortened(layer.Name, width-60), layers[i:i+1]))
	}
	refresh()
	scroll := container.NewVScroll(list)
	scroll.SetMinSize(fyne.NewSize(width, min(tallest, list.MinSize().Height)))
	widget.ShowPopUpAtRelativePosition(scroll, l.ctx.Window.Canvas(), fyne.NewPos(0, l.Button.Size().Height), l.Button)
}
