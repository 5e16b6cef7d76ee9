package player

import (
	"slices"
	"strconv"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func newPlayer(t *testing.T, last int) (*Player, *[]int) {
	test.NewTempApp(t)
	p, seen := New(), new([]int)
	p.SetRange(last, strconv.Itoa)
	p.OnPeriod = func(period int) { *seen = append(*seen, period) }
	return p, seen
}

func press(p *Player, keys ...fyne.KeyName) {
	for _, key := range keys {
		p.TypedKey(&fyne.KeyEvent{Name: key})
	}
}

func TestKeysStayWithinTheRange(t *testing.T) {
	p, seen := newPlayer(t, 15)
	press(p, fyne.KeyLeft, fyne.KeyRight, fyne.KeyPageDown, fyne.KeyPageDown, fyne.KeyRight, fyne.KeyPageUp, fyne.KeyHome, fyne.KeyEnd)
	if want := []int{2, 12, 15, 5, 1, 15}; !slices.Equal(*seen, want) {
		t.Errorf("visited %v, want %v", *seen, want)
	}
	if p.SetRange(4, strconv.Itoa); p.Period() != 4 {
		t.Errorf("period %d lies beyond a shorter plan", p.Period())
	}
}

func TestPlaybackFollowsTheClockAndStopsAtTheEnd(t *testing.T) {
	p, _ := newPlayer(t, 3000)
	press(p, fyne.KeyRightBracket, fyne.KeySpace)
	before := p.Period()
	if p.advance(100 * time.Second); p.Period()-before != 100*2*periodsPerSecond {
		t.Errorf("100 s at double speed moved %d periods", p.Period()-before)
	}
	if p.advance(time.Hour); p.Period() != 3000 || p.Playing() {
		t.Errorf("at the end: period %d, playing %v", p.Period(), p.Playing())
	}
	if press(p, fyne.KeySpace); p.Period() == 3000 || !p.Playing() {
		t.Error("playing at the end does not start again")
	}
}
