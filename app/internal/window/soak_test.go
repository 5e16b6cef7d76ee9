package window

import (
	"runtime"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/model"
)

// BenchmarkSoak repeats a stretch of work: solve, play, adjust, edit, undo, visit every page, draw. It reports how
// much the heap and the number of goroutines grow over the second half of the run, when the undo history is full.
//
//	go test ./app/internal/window -run '^$' -bench Soak -benchtime 200x
func BenchmarkSoak(b *testing.B) {
	s := newBench(b)
	s.openExample(assets.Showcase)
	s.settle()
	var heap float64
	var goroutines int
	for round := range b.N {
		if round == b.N/2 {
			heap, goroutines = s.inUse()
		}
		s.workRound()
	}
	heapAfter, goroutinesAfter := s.inUse()
	b.ReportMetric(heapAfter, "MB-heap")
	b.ReportMetric(heapAfter-heap, "MB-grown")
	b.ReportMetric(float64(goroutinesAfter-goroutines), "goroutines-grown")
}

func (b bench) inUse() (megabytes float64, goroutines int) {
	time.Sleep(200 * time.Millisecond) // stopped workers are still winding down
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / 1e6, runtime.NumGoroutine()
}

func (b bench) workRound() {
	b.solve()
	stop := time.AfterFunc(300*time.Millisecond, func() { b.Post(b.stopSolving) })
	b.settle()
	stop.Stop()
	if b.inDialog() {
		b.answer("Close") // stopped before the first plan
	}
	press := func(times int, key fyne.KeyName) {
		for range times {
			b.typedKey(&fyne.KeyEvent{Name: key})
		}
	}
	press(1, fyne.KeyHome)
	press(30, fyne.KeyRight)
	press(1, fyne.KeyDown)
	press(4, fyne.KeyR)
	b.window.Canvas().Capture()
	b.undo()
	b.redo()
	b.ctx.Doc.Edit("Tidy up", func(p *model.Project) {
		p.Plans = p.Plans[max(0, len(p.Plans)-2):]
		p.Assembly.Orders[0].Due.Value ^= 1
	})
	for _, info := range pageList {
		b.GoTo(info.id)
	}
	b.GoTo(ui.PagePlan)
}
