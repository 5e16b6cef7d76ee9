package products

import (
	"math"

	"fyne.io/fyne/v2"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
)

// The measures of the film strip.
const (
	stripHeight = 112
	cardWidth   = 116
	cardGap     = 8
	cardPitch   = cardWidth + cardGap
	captionRoom = 36
)

// strip shows a card for each step, and one to add the next. A click chooses a step, and a drag moves it.
type strip struct {
	*viewport.Viewport
	page     *page
	scroll   float64
	shown    int // the step last scrolled to
	from, to int // of a drag; from is -1 without one
}

func newStrip(p *page) *strip {
	s := &strip{Viewport: viewport.New(), page: p, from: -1}
	s.OnDraw, s.OnPress, s.OnRelease = s.draw, s.press, s.release
	s.OnDrag = func(at viewport.Pointer) {
		s.to = max(0, min(s.cardAt(at), p.product().StepCount()-1))
		s.reveal(s.to)
	}
	s.OnScroll = func(_ viewport.Pointer, dx, dy float64) { s.scrollTo(s.scroll - (dx+dy)*cardPitch/2) }
	s.OnPan = func(dx, _ float64) { s.scrollTo(s.scroll - dx) }
	s.OnKey = func(event *fyne.KeyEvent) { p.TypedKey(event) }
	return s
}

func (s *strip) cardAt(at viewport.Pointer) int {
	return int(math.Floor((at.Scene.X + s.scroll - cardGap/2) / cardPitch))
}

func (s *strip) card(step int) canvas.Rect {
	return canvas.Rect{X: cardGap + float64(step)*cardPitch - s.scroll, Y: 2, W: cardWidth, H: stripHeight - cardGap - 2}
}

func (s *strip) scrollTo(scroll float64) {
	s.scroll = max(0, min(scroll, float64(s.page.product().StepCount()+1)*cardPitch+cardGap-float64(s.Size().Width)))
	s.Refresh()
}

// reveal scrolls until a step and the card after it are in view.
func (s *strip) reveal(step int) {
	s.scrollTo(min(max(s.scroll, float64(step+2)*cardPitch+cardGap-float64(s.Size().Width)), float64(step)*cardPitch))
}

func (s *strip) refresh() {
	if step := s.page.shape.Step; step != s.shown {
		s.shown = step
		s.reveal(step)
	}
	s.scrollTo(s.scroll)
}

func (s *strip) press(at viewport.Pointer) {
	switch card, count := s.cardAt(at), s.page.product().StepCount(); {
	case card == count:
		s.page.steps.next()
	case card >= 0 && card < count:
		s.from, s.to, s.shown = card, card, card
		s.page.showStep(card)
	}
}

func (s *strip) release(viewport.Pointer) {
	if from := s.from; from >= 0 {
		s.from = -1
		s.page.steps.move(from, s.to)
	}
}

func (s *strip) draw(scene *canvas.Scene, _ canvas.View) {
	palette, count := scene.Palette, s.page.product().StepCount()
	scene.Background = palette.Panel
	order := lists.Counting(0, count)
	if s.from >= 0 && max(s.from, s.to) < count {
		order = moved(order, s.from, s.to)
	}
	extent := s.page.drawn().Metres(1)
	for place, step := range order {
		if box := s.card(place); box.Right() > 0 && box.X < scene.W {
			s.drawCard(scene, box, extent, step)
		}
	}
	box := s.card(count)
	scene.Rect(canvas.Inset(box, 1), canvas.Paint{Stroke: palette.Muted, Dash: 3})
	centre := box.Centre()
	scene.Add(canvas.Text{Text: "+", At: canvas.Point{X: centre.X, Y: centre.Y - 12}, Size: 24, Align: canvas.Centre, Colour: palette.Muted},
		canvas.Text{Text: text.T("Next step"), At: canvas.Point{X: centre.X, Y: centre.Y + 14}, Align: canvas.Centre, Colour: palette.Muted})
}

func (s *strip) drawCard(scene *canvas.Scene, box, extent canvas.Rect, step int) {
	palette, product := scene.Palette, s.page.product()
	look := canvas.Paint{Fill: palette.Floor, Stroke: palette.Border}
	if step == s.page.shape.Step {
		look.Stroke, look.Width = palette.Accent, 2
	}
	scene.Add(canvas.Box{Rect: box, Radius: 6, Paint: look})
	picture := box
	picture.H -= captionRoom - 4
	s.page.drawStep(scene, canvas.Fit(picture, extent, 8), step)
	at := canvas.Point{X: box.Centre().X, Y: box.Bottom() - captionRoom + 9}
	scene.Add(canvas.Text{Text: product.StepName(step), At: at, Size: 11, Bold: true, Align: canvas.Centre, Colour: palette.Text}.Shortened(box.W - 10))
	at.Y += 15
	scene.Add(canvas.Text{Text: s.page.periods(duration(product, step)), At: at, Size: 11, Align: canvas.Centre, Colour: palette.Muted})
}

// periods names a length of time in the calendar's unit.
func (p *page) periods(count int) string {
	return text.Unit(p.ctx.Doc.Project().Timeline().Unit()).Count(count).String()
}
