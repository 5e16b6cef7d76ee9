// Package xdrive runs the real window on a display of its own, and works it with xdotool. It serves the window's
// test, the screenshots and the latency; it waits for what it can see, never for a fixed time.
package xdrive

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

const (
	// patience is how long anything may take on a slow, busy machine.
	patience = 3 * time.Minute
	poll     = 100 * time.Millisecond
	// ChildVariable tells a program that it was started by [Display.Start].
	ChildVariable = "HALLPLAN_DRIVEN"
)

// IsChild reports whether this process should show the window, instead of driving one.
func IsChild() bool { return os.Getenv(ChildVariable) != "" }

// Display is an X server without a screen, and at most one window on it.
type Display struct {
	folder string // holds the frame buffer and the window's settings
	size   image.Point
	name   string
	server *exec.Cmd
	child  *exec.Cmd
	ended  context.Context // its cause says how the child has ended
	window string

	temporary bool
}

// Open starts a display that keeps its files in a folder.
func Open(folder string, size image.Point) (*Display, error) {
	d := &Display{folder: folder, size: size}
	// Without -r a key that is released late would repeat.
	d.server = exec.CommandContext(context.Background(), "Xvfb", "-displayfd", "1", "-screen", "0", d.geometry()+"x24",
		"-fbdir", folder, "-nolisten", "tcp", "-nocursor", "-noreset", "-r")
	out, err := d.server.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := d.server.Start(); err != nil {
		return nil, err
	}
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		d.Close()
		return nil, fmt.Errorf("the X server did not start: %w", err)
	}
	d.name = ":" + strings.TrimSpace(number)
	return d, nil
}

// OpenTemporary is [Open] in a new folder, which Close removes.
func OpenTemporary(size image.Point) (*Display, error) {
	folder, err := os.MkdirTemp("", "hallplan-display")
	if err != nil {
		return nil, err
	}
	d, err := Open(folder, size)
	if err != nil {
		return nil, errors.Join(err, os.RemoveAll(folder))
	}
	d.temporary = true
	return d, nil
}

// Folder returns the folder in which the window starts.
func (d *Display) Folder() string { return d.folder }

func (d *Display) geometry() string { return fmt.Sprintf("%dx%d", d.size.X, d.size.Y) }

// Close ends the window and the display.
func (d *Display) Close() {
	d.Kill()
	_ = d.server.Process.Signal(os.Interrupt) // it may have ended already
	_ = d.server.Wait()
	if d.temporary {
		_ = os.RemoveAll(d.folder)
	}
}

// Start runs this program again, as the window, and waits until that fills the display and has the keys.
func (d *Display) Start(arguments ...string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	d.child = exec.CommandContext(context.Background(), self, arguments...)
	d.child.Env = append(os.Environ(), ChildVariable+"=1", "DISPLAY="+d.name, "WAYLAND_DISPLAY=", "XDG_CONFIG_HOME="+d.folder,
		"HALLPLAN_WINDOW="+d.geometry(), "FYNE_SCALE=1", "FYNE_DISABLE_DPI_DETECTION=1", "LC_ALL=en_GB.UTF-8")
	d.child.Dir, d.child.Stderr = d.folder, os.Stderr
	if err := d.child.Start(); err != nil {
		return err
	}
	ended, end := context.WithCancelCause(context.Background())
	d.ended = ended
	go func(child *exec.Cmd) {
		_ = child.Wait() // its state tells
		end(fmt.Errorf("the window has ended: %v", child.ProcessState))
	}(d.child)
	return d.Await("the window", func() bool {
		d.window, _ = d.xdotool("search", "--onlyvisible", "--limit", "1", "--name", "Hallplan")
		return d.window != "" && d.Do("windowmove", d.window, "0", "0", "windowfocus", "--sync", d.window) == nil
	})
}

// Kill ends the window without warning.
func (d *Display) Kill() {
	if d.child != nil && d.child.Process != nil {
		_ = d.child.Process.Kill() // it may have ended already
		<-d.ended.Done()
	}
	d.child = nil
}

// AwaitExit waits for the window's process to end by itself, and returns its failure, if any.
func (d *Display) AwaitExit() error {
	process := d.child.Process
	defer time.AfterFunc(patience, func() { _ = process.Kill() }).Stop()
	if <-d.ended.Done(); !d.child.ProcessState.Success() {
		return context.Cause(d.ended)
	}
	return nil
}

func (d *Display) xdotool(arguments ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	command := exec.CommandContext(ctx, "xdotool", arguments...)
	command.Env = append(os.Environ(), "DISPLAY="+d.name)
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("xdotool %v: %w", arguments, err)
	}
	return strings.TrimSpace(string(out)), nil
}

// Do runs xdotool commands.
func (d *Display) Do(arguments ...string) error {
	_, err := d.xdotool(arguments...)
	return err
}

// Press presses keys, such as "ctrl+s", one after another.
func (d *Display) Press(keys ...string) error { return d.Do(append([]string{"key"}, keys...)...) }

// TypeAhead presses keys, types a text and presses Return while the window is halted, so that it gets them all
// before it draws again, as on a computer that is slow for a moment.
func (d *Display) TypeAhead(text string, keys ...string) error {
	signal := func(name string) error {
		return exec.CommandContext(context.Background(), "sh", "-c", "kill -s "+name+" "+strconv.Itoa(d.child.Process.Pid)).Run()
	}
	return errors.Join(signal("STOP"), d.Press(keys...), d.Enter(text), signal("CONT"))
}

// Enter types a text and presses Return.
func (d *Display) Enter(text string) error {
	return errors.Join(d.Do("type", "--", text), d.Press("Return"))
}

// Point moves the pointer.
func (d *Display) Point(at image.Point) error {
	return d.Do("mousemove", strconv.Itoa(at.X), strconv.Itoa(at.Y))
}

// Click clicks at a place.
func (d *Display) Click(at image.Point) error { return errors.Join(d.Point(at), d.Do("click", "1")) }

// Title returns the window's title, which starts with a star while there are unsaved changes.
func (d *Display) Title() string {
	title, _ := d.xdotool("getwindowname", d.window) // no window has no title
	return title
}

// AwaitTitle waits for a title that starts in some way.
func (d *Display) AwaitTitle(start string) error {
	if err := d.Await("a title that starts with "+start, func() bool { return strings.HasPrefix(d.Title(), start) }); err != nil {
		return fmt.Errorf("%w; it is %q", err, d.Title())
	}
	return nil
}

// AwaitFile waits for a file to match a pattern within the display's folder.
func (d *Display) AwaitFile(pattern string) error {
	return d.Await(pattern, func() bool {
		found, _ := filepath.Glob(filepath.Join(d.folder, pattern)) // a bad pattern never matches
		return len(found) > 0
	})
}

// Await waits for a condition, as long as the window runs.
func (d *Display) Await(what string, holds func() bool) error {
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(poll) {
		if d.ended.Err() != nil {
			return fmt.Errorf("waiting for %s: %w", what, context.Cause(d.ended))
		}
		if time.Now().After(deadline) {
			return fmt.Errorf("gave up waiting for %s", what)
		}
	}
	return nil
}
