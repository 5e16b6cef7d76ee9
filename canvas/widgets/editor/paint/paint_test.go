package paint

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hallplan/hallplan/model"
)

type fixture struct {
	*Board
	actions []string
}

func open(picture string) *fixture {
	rows := strings.Fields(picture)
	f := &fixture{Board: NewBoard()}
	f.Ink, f.Blank = '#', '.'
	f.Load(NewBitmap(rows, len(rows[0]), len(rows), '.'))
	f.OnChange = func(action string) { f.actions = append(f.actions, action) }
	return f
}

func at(x, y float64) Pointer { return Pointer{At: model.Point{X: x + 0.5, Y: y + 0.5}} }

func (f *fixture) stroke(tool Tool, points ...Pointer) {
	f.SetTool(tool)
	f.Press(points[0])
	for _, p := range points {
		f.Drag(p)
	}
	f.Release(points[len(points)-1])
}

func (f *fixture) want(t *testing.T, picture string, actions ...string) {
	t.Helper()
	if got := strings.Join(f.Bitmap().Rows(), " "); got != picture || !slices.Equal(f.actions, actions) {
		t.Errorf("got %q after %q, want %q after %q", got, f.actions, picture, actions)
	}
}

func TestTools(t *testing.T) {
	shift, right := at(3, 1), at(1, 0)
	shift.Constrain, right.Secondary = true, true
	for _, c := range []struct {
		tool          Tool
		size          int
		points        []Pointer
		before, after string
	}{
		{Brush{}, 1, []Pointer{at(-2, 0), at(3, 0), at(3, 9)}, ".... .... ....", "#### ...# ...#"},
		{Brush{}, 2, []Pointer{at(1, 1)}, ".... .... ....", ".... .##. .##."},
		{Brush{}, 1, []Pointer{right, at(2, 0)}, "####", "#..#"},
		{Eraser{}, 3, []Pointer{at(0, 0)}, "### ### ###", "..# ..# ###"},
		{Line{}, 1, []Pointer{at(0, 0), at(3, 0), at(2, 2)}, ".... .... ....", "#... .#.. ..#."},
		{Line{}, 1, []Pointer{at(0, 0), shift}, ".... ....", "#### ...."},
		{Rectangle{}, 1, []Pointer{at(2, 1), at(0, 2), at(9, -4)}, ".... .... ....", "..## ..## ...."},
		{Fill{}, 1, []Pointer{at(0, 0)}, ".=.= .=.= ...= ===.", "#=#= #=#= ###= ===."},
	} {
		f := open(c.before)
		f.BrushSize = c.size
		f.stroke(c.tool, c.points...)
		f.want(t, c.after, c.tool.Name())
	}
}

func TestCancelledAndIdleStrokesChangeNothing(t *testing.T) {
	f := open("#..")
	f.Press(at(1, 0))
	f.Cancel()
	f.Drag(at(2, 0))
	f.Release(at(2, 0))
	f.stroke(Brush{}, at(0, 0))
	f.want(t, "#..")
}

func TestMovedSelectionGivesBackWhatItCovered(t *testing.T) {
	f := open("#.=. ##..")
	f.stroke(Select{}, at(0, 0), at(1, 1))
	f.stroke(Select{}, at(0, 0), at(2, 0))
	f.want(t, "..#. ..##", "Move")
	f.Load(NewBitmap(f.Bitmap().Rows(), 4, 2, '.')) // as the page does after each change
	f.Nudge(-2, 0)
	f.want(t, "#.=. ##..", "Move", "Move")
}

func TestRotateFlipPasteDelete(t *testing.T) {
	f := open("#.. ### ...")
	f.stroke(Select{}, at(0, 0), at(2, 1))
	piece := f.Copy()
	f.Rotate()
	f.want(t, "##. #.. #..", "Rotate")
	f.Flip(false)
	f.Flip(true)
	f.want(t, ".#. .#. ##.", "Rotate", "Flip", "Flip")
	f.Delete()
	f.Paste(piece, model.Cell{X: 2, Y: 2})
	f.want(t, "... #.. ###", "Rotate", "Flip", "Flip", "Delete", "Paste")
}

func TestBoxesAddMoveAndRemove(t *testing.T) {
	var rects []model.CellRect
	tool := &Boxes{
		Rects:    func() []model.CellRect { return rects },
		OnAdd:    func(r model.CellRect) { rects = append(rects, r) },
		OnMove:   func(i int, r model.CellRect) { rects[i] = r },
		OnRemove: func(i int) { rects = slices.Delete(rects, i, i+1) },
	}
	f := open(".... ....")
	f.stroke(tool, at(0, 0), at(1, 0))
	f.stroke(tool, at(0, 0), at(7, 1))
	if want := []model.CellRect{{X: 2, Y: 1, W: 2, H: 1}}; !slices.Equal(rects, want) {
		t.Errorf("got %v, want %v", rects, want)
	}
	if f.stroke(tool, Pointer{At: at(3, 1).At, Secondary: true}); len(rects) > 0 {
		t.Errorf("%v is left", rects)
	}
}

func TestRectsCoverExactlyTheirCells(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(rapid.StringMatching(`[#.]{6}`), 1, 6).Draw(t, "rows")
		rebuilt, area := NewBitmap(nil, 6, len(rows), '.'), 0
		for _, r := range NewBitmap(rows, 6, len(rows), '.').Rects('#') {
			rebuilt.Fill(r, '#')
			area += r.W * r.H
		}
		if !slices.Equal(rebuilt.Rows(), rows) || area != strings.Count(strings.Join(rows, ""), "#") {
			t.Errorf("got %q with %d cells", rebuilt.Rows(), area)
		}
	})
}
