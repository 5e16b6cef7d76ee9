package canvas

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hallplan/hallplan/model"
)

func TestZoomKeepsThePlaceUnderThePointer(t *testing.T) {
	v, at := Fit(rect(20, 10, 400, 300), rect(0, 0, 80, 30), 10), pt(123, 77)
	if got := v.Rect(rect(0, 0, 80, 30)); math.Abs(got.X-30) > 1e-9 || got.W != 380 {
		t.Errorf("the floor is fitted to %v", got)
	}
	if moved := distance(v.Zoomed(at, 3).Metres(at), v.Metres(at)); moved > 1e-9 {
		t.Errorf("the place moved by %g m", moved)
	}
	if got := v.Cell(v.Point(pt(-0.1, 5.1)), 2); got != (model.Cell{X: -1, Y: 2}) {
		t.Errorf("the cell is %v", got)
	}
}

func TestEachCellIsPaintedInItsKind(t *testing.T) {
	floor := model.Floor{Rows: []string{".#x", "=.."}, CellSize: 2}
	for _, p := range []*Palette{Light(), Dark()} {
		s := NewScene(200, 140, p)
		v := Fit(s.Bounds(), rect(0, 0, 6, 4), 10)
		s.Floor(v, &floor, FloorOptions{})
		img := pixels(s)
		for at, want := range map[Point]Paint{pt(1, 1): {Fill: p.Floor}, pt(5, 1): {Fill: p.Background}, pt(1, 3): {Fill: p.Path}, pt(4, 1): {Fill: p.Wall}} {
			if got := colourAt(img, v.Point(at)); got != want.Fill {
				t.Errorf("at %v m the colour is %v, want %v", at, got, want.Fill)
			}
		}
		hatched := 0
		for dx := range HatchPitch {
			if colourAt(img, pt(v.Point(pt(3, 1)).X+float64(dx), 40)) == p.BannedHatch {
				hatched++
			}
		}
		if hatched != 1 {
			t.Errorf("%d pixels of one pitch of a banned cell are hatched", hatched)
		}
	}
}

func TestClosuresShowOnlyInTheirPeriods(t *testing.T) {
	floor := freeFloor(4, 2)
	floor.Closures = []model.Closure{{Name: "Repair", Rect: model.CellRect{W: 4, H: 2}, From: 2, To: 3}}
	for period, want := range map[int]bool{-1: false, 0: true, 1: false, 3: true, 4: false} {
		s := NewScene(200, 100, Light())
		s.Floor(Fit(s.Bounds(), rect(0, 0, 4, 2), 0), &floor, FloorOptions{Period: period})
		if _, shown := texts(s)["Repair"]; shown != want {
			t.Errorf("period %d: shown is %v", period, shown)
		}
	}
}

func TestBackdropShowsThroughFreeCells(t *testing.T) {
	var black bytes.Buffer
	if err := png.Encode(&black, image.NewGray(image.Rect(0, 0, 300, 300))); err != nil {
		t.Fatal(err)
	}
	for file, shows := range map[string]bool{black.String(): true, "not a picture": false} {
		floor, s := freeFloor(4, 4), NewScene(40, 40, Light())
		floor.Backdrop = &model.Backdrop{Image: []byte(file), Rect: rect(0, 0, 4, 4)}
		s.Floor(Fit(s.Bounds(), rect(0, 0, 4, 4), 0), &floor, FloorOptions{Backdrop: true})
		if got := colourAt(pixels(s), pt(20, 20)); (got != s.Palette.Floor) != shows {
			t.Errorf("shows should be %v, but the floor is %v", shows, got)
		}
	}
}

func TestLabelsStayInTheirBox(t *testing.T) {
	titles := []string{"A", "TR-2027-014", "Final assembly and test", "Größenprüfung", "Сборка", strings.Repeat("W", 90)}
	for _, title := range titles {
		for w := 5.0; w < 200; w *= 1.5 {
			for h := 5.0; h < 200; h *= 1.5 {
				s, box := NewScene(300, 300, Light()), rect(20, 20, w, h)
				s.Label(box, s.Palette.Text, title, "Winding", "120 m²")
				for _, text := range texts(s) {
					half := pt(text.Width()/2, text.Size*0.36)
					if text.Upright {
						half = pt(half.Y, half.X)
					}
					if !Contains(box, pt(text.At.X-half.X, text.At.Y-half.Y)) || !Contains(box, pt(text.At.X+half.X, text.At.Y+half.Y)) {
						t.Errorf("%q leaves a box of %g × %g", text.Text, w, h)
					}
				}
				if len(s.Shapes) == 0 && max(w, h) > 60 && min(w, h) > 12 {
					t.Errorf("%q is missing from a box of %g × %g", title, w, h)
				}
			}
		}
	}
}

func TestNothingIsPaintedOutsideTheClip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := rapid.OneOf(rapid.Float64Range(-40, 100), rapid.SampledFrom([]float64{0, 20, 1e5, -1e5}))
		point := func() Point { return pt(number.Draw(t, "x"), number.Draw(t, "y")) }
		s, clip := NewScene(60, 60, Dark()), rect(10, 20, 30, 25)
		paint := Paint{Fill: Alpha(s.Palette.Accent, 0.5), Hatch: s.Palette.Text, Stroke: s.Palette.Danger, Width: 3, Dash: 2}
		a, b := point(), point()
		s.Add(Clip{clip}, Box{rect(a.X, a.Y, b.X, b.Y), 6, paint}, Text{Text: "Wide", At: point(), Colour: paint.Stroke},
			Cells{[]string{"ab", "b"}, point(), 13.7, []CellKind{{Kind: 'a', Paint: paint}, {Kind: 'b', Paint: Paint{Fill: paint.Stroke}}}})
		s.Rect(rect(a.X, a.Y, b.X, b.Y), paint)
		s.polygon(paint, point(), point(), point())
		s.arrow(paint, point(), point(), point())
		img := pixels(s)
		for i := range 60 * 60 {
			if at := pt(float64(i%60)+0.5, math.Floor(float64(i)/60)+0.5); !Contains(clip, at) && colourAt(img, at) != s.Background {
				t.Fatalf("%v is painted", at)
			}
		}
	})
}

func TestRenderReusesItsImage(t *testing.T) {
	s := NewScene(30, 20, Light())
	first := s.Render(nil, 60, 40)
	if s.Render(first, 60, 40) != first || s.Render(first, 61, 40) == first {
		t.Error("an image must be reused exactly when it has the size")
	}
}

func TestNumber(t *testing.T) {
	for value, want := range map[float64]string{0: "0", 2.5: "2.5", 1339.5: "1,339.5", 1234567.8: "1,234,568", -12.345: "–12.35", -1e-9: "0", 100: "100"} {
		if got := Number(value); got != want {
			t.Errorf("%g reads %q, want %q", value, got, want)
		}
	}
}

func TestClosuresNameTheCalendarsUnit(t *testing.T) {
	project := model.Project{Floor: freeFloor(4, 2), Calendar: &model.Calendar{Unit: model.Week, Start: "2027-01-04"}}
	project.Floor.Closures = []model.Closure{{Rect: model.CellRect{W: 4, H: 2}, From: 6, To: 8}}
	for want, timeline := range map[string]*model.Timeline{"weeks 6–8": project.Timeline(), "periods 6–8": nil} {
		s := NewScene(200, 100, Light())
		s.Floor(Fit(s.Bounds(), rect(0, 0, 4, 2), 0), &project.Floor, FloorOptions{Timeline: timeline})
		if _, shown := texts(s)[want]; !shown {
			t.Errorf("%q is not among %v", want, texts(s))
		}
	}
}

func TestZoneNamesAvoidColumns(t *testing.T) {
	floor := freeFloor(20, 10)
	floor.Rows[0] = "." + string(model.Banned) + floor.Rows[0][2:]
	floor.Zones = []model.Zone{{Name: "Crane", Rects: []model.CellRect{{W: 20, H: 10}}}}
	s := NewScene(200, 100, Light())
	s.Floor(Fit(s.Bounds(), rect(0, 0, 20, 10), 0), &floor, FloorOptions{})
	if name, shown := texts(s)["Crane"]; !shown || name.At.X < 20 {
		t.Errorf("the name is %+v", name)
	}
}

func TestLegendsKeepLongNamesWhereThereIsRoom(t *testing.T) {
	const name = "Power transformer, 400 kV, with on-load tap changer and coolers"
	for count, whole := range map[int]bool{2: true, 8: false} {
		s := NewScene(800, 100, Light())
		s.Legend(s.Bounds(), slices.Repeat([]LegendEntry{{Name: name, mark: markFlow}}, count))
		if _, shown := texts(s)[name]; shown != whole {
			t.Errorf("%d entries: %v", count, texts(s))
		}
	}
}
