package player

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// scrubber is a slider that leaves its keys to the player.
type scrubber struct {
	widget.Slider
	player *Player
}

func (s *scrubber) TypedKey(event *fyne.KeyEvent) { s.player.TypedKey(event) }

func (s *scrubber) CreateRenderer() fyne.WidgetRenderer {
	r := scrubberRenderer{s.Slider.CreateRenderer()}
	r.Refresh()
	return r
}

// scrubberRenderer recolours Fyne's slider, whose track is lost on a light panel.
type scrubberRenderer struct{ fyne.WidgetRenderer }

func (r scrubberRenderer) Refresh() {
	r.WidgetRenderer.Refresh()
	colours := []fyne.ThemeColorName{theme.ColorNameInputBorder, theme.ColorNamePrimary, theme.ColorNamePrimary} // track, played part, thumb
	for i, colour := range colours {
		switch part := r.Objects()[i].(type) {
		case *canvas.Rectangle:
			part.FillColor = theme.Color(colour)
		case *canvas.Circle:
			part.FillColor = theme.Color(colour)
		}
	}
}
