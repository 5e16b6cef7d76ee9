package picture

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/draw"
	"image/gif"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/model"
)

func floorScene(doorName string) (*canvas.Scene, canvas.View) {
	floor := model.Floor{Rows: []string{"#...", "...."}, CellSize: 2.5, Doors: []model.Door{{Name: doorName, Rect: model.CellRect{Y: 1, W: 4, H: 1}}}}
	scene := canvas.NewScene(400, 200, canvas.Light())
	view := canvas.Fit(scene.Bounds(), model.Rect{W: 10, H: 5}, 20)
	scene.Floor(view, &floor, canvas.FloorOptions{Grid: true})
	return scene, view
}

func TestNamesStayTextInSVG(t *testing.T) {
	for name, want := range map[string]string{"<b>&": "<b>&", `=1+1 "é"`: `=1+1 "é"`, "</text>\x01]]>": "</text> ]]>"} {
		scene, _ := floorScene(name)
		var file bytes.Buffer
		if err := WriteSVG(&file, scene); err != nil {
			t.Fatal(err)
		}
		var read struct {
			Texts []string `xml:"g>text"`
		}
		if err := xml.Unmarshal(file.Bytes(), &read); err != nil || !slices.Equal(read.Texts, []string{want}) {
			t.Errorf("%q reads back as %q: %v", name, read.Texts, err)
		}
	}
}

func TestDXFIsInMetresWithYUpAndNamesSpeltOut(t *testing.T) {
	scene, view := floorScene("Tür\n0\nEOF %%d ^J \\P")
	var file strings.Builder
	if err := WriteDXF(&file, scene, view, 5); err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSuffix(file.String(), "\r\n"), "\r\n")
	var kind, layer, text string
	var banned []string
	for i := 0; i+1 < len(lines); i += 2 {
		switch code, value := strings.TrimSpace(lines[i]), lines[i+1]; {
		case code == "0":
			kind = value
		case code == "8":
			layer = value
		case code == "1" && kind == "TEXT":
			text = value
		case (code == "10" || code == "20") && kind == "VERTEX" && layer == "BANNED":
			banned = append(banned, value)
		}
	}
	if got := strings.Join(banned, " "); got != "0 5 2.5 5 2.5 2.5 0 2.5" {
		t.Errorf("the banned cell's corners are %s", got)
	}
	if want := `T\U+00FCr 0 EOF %%%%%%d \U+005EJ \U+005CP`; text != want || kind != "EOF" {
		t.Errorf("the door's name is %q, and the file ends with %q", text, kind)
	}
}

func TestALongDXFTextComesInPiecesThatTheFormatAllows(t *testing.T) {
	name := strings.Repeat("Участок", 15)
	scene, view := floorScene("")
	scene.Shapes = append(scene.Shapes, canvas.Layer{Name: "LABELS"}, canvas.Text{Text: name})
	var file strings.Builder
	if err := WriteDXF(&file, scene, view, 5); err != nil {
		t.Fatal(err)
	}
	whole, lines := "", strings.Split(file.String(), "\r\n")
	for i := 0; i+1 < len(lines); i += 2 {
		if value := strings.TrimSpace(lines[i+1]); strings.TrimSpace(lines[i]) == "1" && len(value) <= 255 {
			whole += value
		}
	}
	if !strings.HasSuffix(whole, dxfText(name)) {
		t.Errorf("the pieces spell %s", whole)
	}
}

func TestGIFFramesAddUpToTheScenes(t *testing.T) {
	var scenes []*canvas.Scene
	for _, x := range []float64{0, 20, 20, 35} {
		scene := canvas.NewScene(60, 30, canvas.Light())
		scene.Rect(model.Rect{X: x, Y: 5, W: 20, H: 10}, scene.Palette.Solid(scene.Palette.Series(1)))
		scenes = append(scenes, scene)
	}
	var file bytes.Buffer
	err := WriteGIF(&file, func(yield func(*canvas.Scene, time.Duration) bool) {
		for _, scene := range scenes {
			yield(scene, time.Second)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	read, err := gif.DecodeAll(&file)
	if err != nil || !slices.Equal(read.Delay, []int{100, 200, 100}) {
		t.Fatalf("read %+v: %v", read, err)
	}
	shown := image.NewRGBA(image.Rect(0, 0, 60, 30))
	for _, frame := range read.Image {
		draw.Draw(shown, frame.Rect, frame, frame.Rect.Min, draw.Over)
	}
	if !bytes.Equal(shown.Pix, scenes[3].Render(nil, 60, 30).Pix) {
		t.Error("the last picture differs from the last scene")
	}
}

func TestHatchingCoversAShapeButNotItsHole(t *testing.T) {
	square := func(from, to float64) []canvas.Point {
		return []canvas.Point{{X: from, Y: from}, {X: to, Y: from}, {X: to, Y: to}, {X: from, Y: to}}
	}
	scene := canvas.NewScene(200, 200, canvas.Light())
	covered := 0.0
	for _, line := range hatching(canvas.Path{Rings: [][]canvas.Point{square(0, 120), square(30, 90)}, Paint: canvas.Paint{Hatch: scene.Palette.Text}}, scene).Rings {
		covered += (line[1].X - line[0].X) * canvas.HatchPitch
	}
	if want := 120.0*120 - 60*60; math.Abs(covered-want) > 1e-6 {
		t.Errorf("the lines cover %g, want %g", covered, want)
	}
}
