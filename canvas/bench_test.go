package canvas

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/hallplan/hallplan/model"
)

// frames builds and paints whole frames at 1920 × 1080, as the window does.
func frames(b *testing.B, floor *model.Floor, draw func(s *Scene, v View, frame int)) {
	b.Helper()
	extent, _ := floor.Extent()
	palette, frame := Light(), 0
	var img *image.RGBA
	for b.Loop() {
		s := NewScene(1920, 1080, palette)
		v := Fit(s.Bounds(), extent, 30)
		draw(s, v, frame)
		s.Rulers(v, pt(500, 500))
		s.Legend(Inset(s.Bounds(), 30), FloorLegend(floor, palette))
		img = s.Render(img, 1920, 1080)
		frame++
	}
}

// BenchmarkStroke paints one more dab of a brush in each frame, on a 500 × 500 floor with walls, paths and columns.
func BenchmarkStroke(b *testing.B) {
	floor, random := freeFloor(500, 500), rand.New(rand.NewPCG(1, 1))
	dab := func(x, y, w, h int, kind byte) {
		for ; h > 0; h, y = h-1, y+1 {
			row := []byte(floor.Rows[y])
			for i := range w {
				row[x+i] = kind
			}
			floor.Rows[y] = string(row)
		}
	}
	for i := range 400 {
		dab(i%20*25+10, i/20*25+10, 2, 2, model.Banned)
	}
	dab(0, 240, 500, 8, model.Path)
	dab(350, 0, 150, 120, model.Outside)
	frames(b, &floor, func(s *Scene, v View, frame int) {
		dab(frame%495, 130+frame%495/2+random.IntN(60), 5, 5, model.Banned)
		s.Floor(v, &floor, FloorOptions{Grid: true})
	})
}

// BenchmarkPlayback glides into a period with 200 orders on the floor.
func BenchmarkPlayback(b *testing.B) {
	project, plan := busyHall()
	schedule := NewSchedule(project, plan)
	frames(b, &project.Floor, func(s *Scene, v View, frame int) {
		s.Assembly(v, schedule, Look{Period: 2, Entering: float64(frame%8) / 8, Selected: "TR-007", Grid: true})
	})
}

// BenchmarkGantt draws 200 linked orders in groups, on an axis of calendar weeks and above their load.
func BenchmarkGantt(b *testing.B) {
	project, plan := busyHall()
	project.Calendar, project.Assembly.Resources = &model.Calendar{Start: "2026-12-21", Unit: model.Day}, []model.Resource{{Name: "Fitters"}}
	project.Assembly.Products[0].Needs = model.Needs{"Fitters": {2}}
	for i := range plan.Orders {
		plan.Orders[i] = planned(plan.Orders[i].ID, 1+i, 0, 0)
		if i%4 > 0 {
			project.Assembly.Orders[i].After = []model.Link{{Order: plan.Orders[i-1].ID}}
		}
	}
	chart := Chart{Frame: rect(0, 0, 1920, 440), Schedule: NewSchedule(project, plan).Grouped(ByFamily)}
	var img *image.RGBA
	for b.Loop() {
		s, look := NewScene(1920, 540, Light()), Look{Period: 20, Selected: "TR-006", Colouring: ByFamily}
		s.Gantt(chart, look)
		s.Load(chart.Under(100), look, "Fitters")
		img = s.Render(img, 1920, 540)
	}
}
