package solving

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/app/internal/ui"
)

// meter is a thin progress bar, invisible at zero.
type meter struct {
	widget.BaseWidget
	track, fill *ui.Surface
}

func newMeter() *meter {
	m := &meter{track: ui.NewSurface("", "", 2), fill: ui.NewSurface("", "", 2)}
	m.ExtendBaseWidget(m)
	return m
}

func (m *meter) set(share float64) {
	const height, margin = 4, 12
	track, fill := theme.ColorNameSeparator, theme.ColorNamePrimary
	if share == 0 {
		track, fill = "", ""
	}
	m.track.SetFill(track)
	m.fill.SetFill(fill)
	width := m.Size().Width - margin
	m.track.Resize(fyne.NewSize(width, height))
	m.fill.Resize(fyne.NewSize(width*float32(min(1, share)), height))
}

func (m *meter) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(ui.FixedHeight(4, container.NewWithoutLayout(m.track, m.fill)))
}
