package xdrive

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"time"
)

// Stopwatch times how long the screen takes to answer. It keeps xdotool running, so that starting it is not timed.
type Stopwatch struct {
	xdotool  *exec.Cmd
	commands io.WriteCloser
	buffer   *os.File
	start    int // of the pixels in the buffer
	width    int
}

// Stopwatch returns a stopwatch for the display.
func (d *Display) Stopwatch() (w *Stopwatch, err error) {
	w = &Stopwatch{xdotool: exec.CommandContext(context.Background(), "xdotool", "-"), width: d.size.X}
	w.xdotool.Env = append(os.Environ(), "DISPLAY="+d.name)
	data, err := os.ReadFile(d.frameBuffer())
	if err != nil {
		return nil, err
	}
	w.start = pixelsAt(data)
	if w.buffer, err = os.Open(d.frameBuffer()); err != nil {
		return nil, err
	}
	if w.commands, err = w.xdotool.StdinPipe(); err != nil {
		return nil, err
	}
	return w, w.xdotool.Start()
}

// Close ends xdotool.
func (w *Stopwatch) Close() error {
	return errors.Join(w.commands.Close(), w.xdotool.Wait(), w.buffer.Close())
}

// Time gives xdotool a command, and waits for a change among some pixels in a row.
func (w *Stopwatch) Time(command string, from image.Point, count int) (time.Duration, error) {
	const longest = 5 * time.Second
	before, now := make([]byte, 4*count), make([]byte, 4*count)
	offset := int64(w.start + 4*(from.Y*w.width+from.X))
	_, err := w.buffer.ReadAt(before, offset)
	started := time.Now()
	if err == nil {
		_, err = fmt.Fprintln(w.commands, command)
	}
	for copy(now, before); err == nil && bytes.Equal(now, before); _, err = w.buffer.ReadAt(now, offset) {
		if time.Sleep(time.Millisecond); time.Since(started) > longest {
			return 0, fmt.Errorf("nothing changed at %v after %q", from, command)
		}
	}
	return time.Since(started), err
}
