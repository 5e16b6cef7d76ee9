package floor

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry/entrytest"
	"github.com/hallplan/hallplan/app/internal/ui/uitest"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/model"
)

func open(t testing.TB, w, h float64) *page {
	project := model.NewProject("")
	if w > 0 {
		if err := edit.NewFloor(project, w, h, 1); err != nil {
			t.Fatal(err)
		}
	}
	return entrytest.Open[*page](t, New, project)
}

func (p *page) want(t *testing.T, picture string) {
	t.Helper()
	if got := strings.Join(p.floor().Rows, " "); got != picture {
		t.Errorf("the floor is %q, want %q", got, picture)
	}
}

func TestNewFloorPaintResizeUndo(t *testing.T) {
	p := open(t, 0, 0)
	uitest.Press(t, p.ctx.Window, "New floor…")
	entrytest.Answer(t, p.ctx, "Create", "9000", "4", "2")
	if texts := uitest.Texts(p.ctx.Window); !strings.Contains(texts, "4500 × 2 cells") {
		t.Errorf("too large a floor gave:\n%s", texts)
	}
	entrytest.Answer(t, p.ctx, "Create", "8", "4", "2")
	p.editor.View.TypedRune('3')
	entrytest.Drag(p.editor, 1, 3, 5, 3)
	p.want(t, ".... ===.")
	p.askForSize()
	entrytest.Answer(t, p.ctx, "Resize", "2", "-2")
	p.want(t, ".... .===")
	p.ctx.Doc.Undo()
	p.ctx.Doc.Undo()
	p.want(t, ".... ....")
}

func TestZonesDoorsAndClosuresAreDrawn(t *testing.T) {
	p := open(t, 6, 4)
	p.showLayer(zoneLayer)
	entrytest.Drag(p.editor, 0.5, 0.5, 2.5, 1.5)
	p.showLayer(doorLayer)
	entrytest.Drag(p.editor, 5.5, 0.5, 5.5, 1.5)
	entrytest.Drag(p.editor, 5.5, 0.5, 5.5, 2.5)
	p.showLayer(closureLayer)
	entrytest.Drag(p.editor, 3.5, 3.5, 4.5, 3.5)
	entrytest.Paste(p.closures.Grid, 0, 1, "4\t2")
	f := p.floor()
	if !slices.Equal(f.Zones[0].Rects, []model.CellRect{{W: 3, H: 2}}) || len(f.Doors) != 1 ||
		f.Doors[0].Rect != (model.CellRect{X: 5, Y: 2, W: 1, H: 2}) || f.Closures[0].Rect.W != 2 {
		t.Errorf("got %+v", f)
	}
	p.want(t, "...... ...... ...... ......")
	p.showLayer(cellLayer)
	p.Locate(p.ctx.Problems()[0])
	if at := p.closures.Grid.Active(); p.layer != closureLayer || at != (grid.Position{Column: 2}) || p.closures.Cell(at).Problem == "" {
		t.Errorf("a closure that ends before it starts led to %v of layer %d", at, p.layer)
	}
}

func TestScanIsScaledByTwoClicks(t *testing.T) {
	var file bytes.Buffer
	path := filepath.Join(t.TempDir(), "plan.png")
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, 200, 100))); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, file.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	p := open(t, 0, 0)
	p.openScan(path)
	uitest.Wait(t, p.ctx, func() bool { return p.scanTool != nil })
	entrytest.Drag(p.editor, 10, 5, 10, 5)
	entrytest.Drag(p.editor, 40, 5, 40, 5)
	uitest.Wait(t, p.ctx, func() bool { return p.ctx.Window.Canvas().Overlays().Top() != nil })
	entrytest.Answer(t, p.ctx, "Scale", "44,7")
	if w, h := p.floor().Size(); w != 90 || h != 45 || math.Abs(p.floor().Backdrop.Rect.W-89.4) > 0.01 {
		t.Errorf("the floor is %d × %d under a scan at %v", w, h, p.floor().Backdrop.Rect)
	}
	if err := os.WriteFile(path, file.Bytes()[:50], 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := edit.ReadScan(path); err == nil {
		t.Error("half a picture was accepted")
	}
}

// BenchmarkStroke measures a frame of a brush stroke on a floor of 500 × 500 cells, drawn at 1920 × 1080.
func BenchmarkStroke(b *testing.B) {
	p := open(b, 500, 500)
	view := p.editor.View
	view.TypedRune('b')
	view.Resize(fyne.NewSize(1920, 1080))
	view.MouseDown(entrytest.Mouse(p.editor, 1, 1))
	var pixels *image.RGBA
	for i := 0; b.Loop(); i++ {
		view.MouseMoved(entrytest.Mouse(p.editor, float64(i*13%500), float64(i%500)))
		pixels = view.Scene().Render(pixels, 1920, 1080)
	}
}

// BenchmarkStrokeEnd measures what follows a stroke on that floor: the undo step, validation and the page's refresh.
func BenchmarkStrokeEnd(b *testing.B) {
	p := open(b, 500, 500)
	for b.Loop() {
		p.editor.Ink ^= p.editor.Bitmap().At(model.Cell{X: 9, Y: 9}) ^ model.Free
		entrytest.Drag(p.editor, 5, 5, 200, 200)
	}
}
