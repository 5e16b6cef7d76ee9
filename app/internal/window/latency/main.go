// Latency measures how long the real window takes from an input to the changed picture, with and without a running
// solve. It needs Xvfb and xdotool, and takes under a minute.
//
//	go run ./app/internal/window/latency
package main

import (
	"errors"
	"fmt"
	"image"
	"log"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	_ "github.com/hallplan/hallplan/app/internal/locale" // see its package comment
	"github.com/hallplan/hallplan/app/internal/window"
	"github.com/hallplan/hallplan/app/internal/window/xdrive"
)

const (
	example = "press-works"
	span    = 6 * time.Second
	// longSolve sets a time limit under Advanced that outlasts the span, and solves.
	longSolve = "mousemove 1141 46 sleep 0.5 click 1 sleep 1 key 6 0 Return sleep 0.5 key ctrl+r sleep 1"
)

// activity is what a user does over and over. Each input returns an xdotool command, and where the answer shows.
type activity struct {
	name, begin, end string
	input            func(n int) (command string, from image.Point, pixels int)
}

var activities = []activity{
	{"painting", "key ctrl+1 sleep 0.5 key b mousemove 230 250 sleep 0.3 mousedown 1", "key Escape sleep 0.3 mouseup 1",
		func(n int) (string, image.Point, int) {
			const across, step = 24, 20
			column := n % across
			if n/across%2 == 1 {
				column = across - 1 - column
			}
			at := image.Pt(250+step*column, 250+step*(n/across))
			return fmt.Sprintf("mousemove %d %d", at.X, at.Y), at.Sub(image.Pt(4, 0)), 8
		}},
	{"playing", "key Home", "key Home",
		func(n int) (string, image.Point, int) {
			periodLabel := image.Pt(720, 384)
			return "key --delay 0 " + []string{"Right", "Left"}[n/40%2], periodLabel, 180
		}},
}

func main() {
	if xdrive.IsChild() {
		if err := window.Run(window.Options{Example: example}); err != nil {
			log.Fatal(err)
		}
		return
	}
	fmt.Printf("%-24s %7s %7s %7s %7s\n", "ms from input to picture", "inputs", "median", "95 %", "worst")
	for _, a := range activities {
		if err := a.compare(); err != nil {
			log.Fatal(err)
		}
	}
}

func (a activity) compare() error {
	display, err := xdrive.OpenTemporary(image.Pt(1280, 720))
	if err != nil {
		return err
	}
	defer display.Close()
	if err := errors.Join(display.Start(), display.AwaitTitle("Press"), display.Do(strings.Fields(longSolve)...), a.measure(display, "solving")); err != nil {
		return err
	}
	if strings.HasPrefix(display.Title(), "*") {
		return errors.New("the solve ended before the measurement")
	}
	return errors.Join(display.Press("ctrl+period"), display.AwaitTitle("*"), a.measure(display, "idle"))
}

func (a activity) measure(display *xdrive.Display, state string) error {
	watch, err := display.Stopwatch()
	if err != nil {
		return err
	}
	err = display.Do(strings.Fields(a.begin + " sleep 0.5")...)
	var times []time.Duration
	for started := time.Now(); err == nil && time.Since(started) < span; {
		var took time.Duration
		took, err = watch.Time(a.input(len(times)))
		times = append(times, took)
		time.Sleep(30*time.Millisecond + rand.N(30*time.Millisecond)) //nolint:gosec // out of step with the window's frames
	}
	if err := errors.Join(err, watch.Close(), display.Do(strings.Fields(a.end)...)); err != nil {
		return fmt.Errorf("%s, %s: %w", a.name, state, err)
	}
	slices.Sort(times)
	at := func(percent int) int64 { return times[(len(times)-1)*percent/100].Milliseconds() }
	fmt.Printf("%-24s %7d %7d %7d %7d\n", a.name+", "+state, len(times), at(50), at(95), at(100))
	return nil
}
