// Package player is the bar that plays, steps and scrubs through the periods of a plan.
package player

import (
	"strconv"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/hallplan/hallplan/internal/text"
)

const (
	// periodsPerSecond at normal speed is slow enough to follow one product's growth.
	periodsPerSecond = 3
	// longStep is how many periods Page Up and Page Down move.
	longStep    = 10
	normalSpeed = 1
	labelWidth  = 180
)

var speeds = []float64{0.5, 1, 2, 4, 8, 16}

// Player shows the current period, counted from 1, and moves it.
type Player struct {
	widget.BaseWidget
	// OnPeriod is called when the user or playback moves to another period.
	OnPeriod func(period int)

	period, last int
	name         func(period int) string
	clock        *fyne.Animation // nil while paused
	ticked       time.Time
	owed         float64 // the part of a period that playback has run past the current one

	toggle *widget.Button
	slider *scrubber
	label  *widget.Label
	speed  *widget.Select
}

// New returns a paused player of one period.
func New() *Player {
	p := &Player{period: 1, last: 1, name: strconv.Itoa}
	p.ExtendBaseWidget(p)
	p.toggle = widget.NewButtonWithIcon("", theme.MediaPlayIcon(), p.Toggle)
	p.label = &widget.Label{Truncation: fyne.TextTruncateEllipsis, TextStyle: fyne.TextStyle{Bold: true}}
	p.slider = &scrubber{player: p}
	p.slider.ExtendBaseWidget(p.slider)
	p.slider.Min, p.slider.Max, p.slider.Step = 1, 2, 1
	p.slider.OnChanged = func(value float64) { p.jump(int(value + 0.5)) }
	p.speed = &widget.Select{PlaceHolder: "0.5×"}
	for _, speed := range speeds {
		p.speed.Options = append(p.speed.Options, text.Plain(speed)+"×")
	}
	p.speed.Selected = p.speed.Options[normalSpeed]
	p.speed.OnChanged = func(string) {
		if c := fyne.CurrentApp().Driver().CanvasForObject(p); c != nil && c.Focused() == p.speed {
			c.Unfocus() // Space should play, not reopen the list
		}
	}
	p.show()
	return p
}

// SetRange sets the last period and how periods are named. The current period is kept within the range.
func (p *Player) SetRange(last int, name func(period int) string) {
	p.last, p.name = max(1, last), name
	p.SetPeriod(p.period)
}

// Period returns the current period.
func (p *Player) Period() int { return p.period }

// SetPeriod moves to a period without calling back.
func (p *Player) SetPeriod(period int) {
	p.period = min(max(1, period), p.last)
	p.show()
}

// Playing reports whether playback runs.
func (p *Player) Playing() bool { return p.clock != nil }

// Toggle pauses, or plays; at the last period it plays from the first.
func (p *Player) Toggle() {
	if p.Playing() || p.last == 1 {
		p.Pause()
		return
	}
	if p.period == p.last {
		p.move(1)
	}
	p.ticked, p.owed = time.Now(), 0
	p.clock = &fyne.Animation{Duration: time.Second, RepeatCount: fyne.AnimationRepeatForever, Tick: func(float32) {
		elapsed := time.Since(p.ticked)
		p.ticked = p.ticked.Add(elapsed)
		p.advance(elapsed)
	}}
	p.toggle.SetIcon(theme.MediaPauseIcon())
	p.clock.Start()
}

// Pause stops playback.
func (p *Player) Pause() {
	if p.Playing() {
		p.clock.Stop()
		p.clock = nil
		p.toggle.SetIcon(theme.MediaPlayIcon())
	}
}

// advance plays on by the clock, so a slow screen skips periods and does not fall behind.
func (p *Player) advance(elapsed time.Duration) {
	if !p.Playing() {
		return
	}
	p.owed += elapsed.Seconds() * periodsPerSecond * speeds[p.speed.SelectedIndex()]
	whole := int(p.owed)
	p.owed -= float64(whole)
	p.move(p.period + whole)
	if p.period == p.last {
		p.Pause()
	}
}

// TypedKey handles the player's keys and reports whether this was one: Space plays and pauses; Left, Right,
// Page Up and Page Down step; Home and End jump; [ and ] change the speed.
func (p *Player) TypedKey(event *fyne.KeyEvent) bool {
	switch event.Name {
	case fyne.KeySpace:
		p.Toggle()
	case fyne.KeyLeft:
		p.jump(p.period - 1)
	case fyne.KeyRight:
		p.jump(p.period + 1)
	case fyne.KeyPageUp:
		p.jump(p.period - longStep)
	case fyne.KeyPageDown:
		p.jump(p.period + longStep)
	case fyne.KeyHome:
		p.jump(1)
	case fyne.KeyEnd:
		p.jump(p.last)
	case fyne.KeyLeftBracket, fyne.Key8:
		p.speed.SetSelectedIndex(p.speed.SelectedIndex() - 1)
	case fyne.KeyRightBracket, fyne.Key9: // where a German keyboard has the brackets
		p.speed.SetSelectedIndex(p.speed.SelectedIndex() + 1)
	default:
		return false
	}
	return true
}

func (p *Player) jump(period int) {
	p.Pause()
	p.move(period)
}

func (p *Player) move(period int) {
	if period = min(max(1, period), p.last); period == p.period {
		return
	}
	p.SetPeriod(period)
	if p.OnPeriod != nil {
		p.OnPeriod(period)
	}
}

func (p *Player) show() {
	if text := p.name(p.period); text != p.label.Text {
		p.label.SetText(text)
	}
	if last, value := float64(max(2, p.last)), float64(p.period); last != p.slider.Max || value != p.slider.Value {
		p.slider.Max, p.slider.Value = last, value
		p.slider.Refresh()
	}
}

// CreateRenderer is part of [fyne.Widget].
func (p *Player) CreateRenderer() fyne.WidgetRenderer {
	button := func(icon fyne.Resource, key fyne.KeyName) *widget.Button {
		return &widget.Button{Icon: icon, Importance: widget.LowImportance, OnTapped: func() { p.TypedKey(&fyne.KeyEvent{Name: key}) }}
	}
	buttons := container.NewHBox(button(theme.MediaSkipPreviousIcon(), fyne.KeyHome), button(theme.NavigateBackIcon(), fyne.KeyLeft),
		p.toggle, button(theme.NavigateNextIcon(), fyne.KeyRight), button(theme.MediaSkipNextIcon(), fyne.KeyEnd))
	label := container.NewGridWrap(fyne.NewSize(labelWidth, p.label.MinSize().Height), p.label)
	return widget.NewSimpleRenderer(container.NewBorder(nil, nil, buttons, container.NewHBox(label, p.speed), p.slider))
}
