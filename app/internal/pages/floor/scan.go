package floor

import (
	"context"
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/editor/paint"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

func (p *page) chooseScan() {
	p.ctx.PickOpen(text.T("Choose a scanned plan"), []string{".png", ".jpg", ".jpeg"}, p.openScan)
}

func (p *page) openScan(path string) {
	palette := viewport.Palette()
	ui.Background(p.ctx, text.T("Reading the scan…"), func(context.Context) (*model.Backdrop, error) {
		scan, err := edit.ReadScan(path)
		if err == nil { // drawing it once here leaves it decoded for the window
			canvas.NewScene(1, 1, palette).Floor(canvas.View{Zoom: 1}, &model.Floor{Backdrop: scan}, canvas.FloorOptions{Backdrop: true})
		}
		return scan, err
	}, func(scan *model.Backdrop, err error) {
		if err == nil {
			err = p.ctx.Doc.TryEdit(text.T("Add scan"), func(project *model.Project) error { return edit.PlaceScan(project, scan, firstWidth) })
		}
		if err != nil {
			p.ctx.Error(text.T("The scan could not be used"), err)
			return
		}
		p.useScanTool(&scaleScan{page: p})
		p.editor.View.Fit()
	})
}

func (p *page) useScanTool(tool paint.Tool) {
	p.scanTool = tool
	p.Refresh()
	p.editor.View.Focus()
}

// scanTool is embedded by the tools that work on the scan instead of on cells.
type scanTool struct{ paint.Plain }

func (scanTool) Hover(*paint.Board, model.Cell) model.CellRect { return model.CellRect{} }

// scaleScan takes two clicks on the scan, and asks how far they are apart.
type scaleScan struct {
	scanTool
	page  *page
	first model.Optional[model.Point] // metres
}

func (*scaleScan) Name() string {
	return text.T("To scale the scan, click two points whose distance you know, such as the ends of a wall.")
}

func (t *scaleScan) Release(_ *paint.Board, s paint.Stroke) {
	size := t.page.floor().Scale()
	at := model.Point{X: s.Now.At.X * size, Y: s.Now.At.Y * size}
	if !t.first.Set {
		t.first = model.Some(at)
	} else if apart := math.Hypot(at.X-t.first.Value.X, at.Y-t.first.Value.Y); apart > 0 {
		t.page.useScanTool(nil)
		t.page.ctx.Post(func() { t.page.askForDistance(apart) }) // or the click would take the focus from the dialog
	}
}

func (t *scaleScan) draw(scene *canvas.Scene, view canvas.View) {
	if !t.first.Set {
		return
	}
	from, look := view.Point(t.first.Value), canvas.Paint{Stroke: scene.Palette.Danger, Width: 2}
	scene.Circle(from, 5, look)
	if pointer, inside := t.page.editor.View.Pointer(); inside {
		scene.Line(look, from, pointer.Scene)
	}
}

func (p *page) askForDistance(apart float64) {
	metres := math.Round(apart*10) / 10
	q := entry.NewQuestion(p.ctx)
	entry.Ask(q, text.T("Distance in metres"), entry.Length, &metres)
	unpainted := !slices.ContainsFunc(p.floor().Rows, func(row string) bool { return strings.Trim(row, string(model.Free)) != "" })
	cover := &widget.Check{Text: text.T("Make the floor as large as the scan"), Checked: unpainted}
	if len(p.floor().Rows) > 0 {
		q.Add("", cover)
	}
	q.Show(text.T("Scale the scan"), text.T("Scale"), text.T("How far apart are the two points in the real hall?"), func() error {
		defer p.editor.View.Fit()
		return p.ctx.Doc.TryEdit(text.T("Scale scan"), func(project *model.Project) error {
			return edit.ScaleScan(project, metres/apart, cover.Checked)
		})
	})
}

// moveScan drags the scan under the floor.
type moveScan struct {
	scanTool
	page *page
	to   model.Rect
}

func (*moveScan) Name() string { return text.T("Drag the scan until its walls lie on the grid.") }

func (t *moveScan) Drag(_ *paint.Board, s paint.Stroke) model.CellRect {
	f := t.page.floor()
	t.to = f.Backdrop.Rect
	t.to.X += (s.Now.At.X - s.Start.At.X) * f.Scale()
	t.to.Y += (s.Now.At.Y - s.Start.At.Y) * f.Scale()
	return model.CellRect{}
}

func (t *moveScan) Release(*paint.Board, paint.Stroke) {
	t.page.ctx.Doc.Edit(text.T("Move scan"), func(p *model.Project) { edit.MoveScan(p, t.to) })
}
