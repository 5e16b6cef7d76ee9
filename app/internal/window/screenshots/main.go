// Screenshots takes the pictures of the manual from the real window. It needs Xvfb and xdotool.
//
//	go run ./app/internal/window/screenshots docs/images
package main

import (
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"log"
	"os"
	"path/filepath"

	"github.com/hallplan/hallplan/app/internal/window"
	"github.com/hallplan/hallplan/app/internal/window/xdrive"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/internal/safefile"
)

var size = image.Pt(1440, 860)

// shot is a picture, and the keys that lead to it from the one before.
type shot struct {
	name   string
	keys   []string
	solves bool // the keys start the solver
}

// tours lists the pictures of each example; the example "" is the welcome page.
var tours = []struct {
	example string
	shots   []shot
}{
	{"", []shot{{name: "welcome"}}},
	{assets.Showcase, []shot{
		{name: "floor", keys: []string{"ctrl+1"}},
		{name: "products", keys: []string{"ctrl+2"}},
		{name: "orders", keys: []string{"ctrl+3"}},
		{name: "plan", keys: []string{"ctrl+r"}, solves: true},
		{name: "compare", keys: []string{"g"}, solves: true},
	}},
	{"machine-shop", []shot{
		{name: "departments", keys: []string{"ctrl+5"}},
		{name: "flows", keys: []string{"ctrl+6"}},
		{name: "layout", keys: []string{"ctrl+r"}, solves: true},
	}},
}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: screenshots FOLDER")
	}
	if xdrive.IsChild() {
		if err := window.Run(window.Options{Example: os.Args[1]}); err != nil {
			log.Fatal(err)
		}
		return
	}
	for _, tour := range tours {
		if err := photograph(os.Args[1], tour.example, tour.shots); err != nil {
			log.Fatal(err)
		}
	}
}

func photograph(out, example string, shots []shot) error {
	folder, err := os.MkdirTemp("", "hallplan-screenshots")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	display, err := xdrive.Open(folder, size)
	if err != nil {
		return err
	}
	defer display.Close()
	if err := errors.Join(os.MkdirAll(out, 0o750), display.Start(example), display.Point(image.Pt(80, 600))); err != nil {
		return err
	}
	if example != "" {
		if err := xdrive.Await("the example", func() bool { return display.Title() != "Hallplan" }); err != nil {
			return err
		}
	}
	for _, shot := range shots {
		if err := shot.take(display, filepath.Join(out, shot.name+".png")); err != nil {
			return fmt.Errorf("%s: %w", shot.name, err)
		}
	}
	return nil
}

func (s shot) take(display *xdrive.Display, path string) error {
	for _, key := range s.keys {
		if err := display.Press(key); err != nil {
			return err
		}
	}
	if s.solves {
		if err := display.AwaitTitle("*"); err != nil {
			return err
		}
	}
	screen, err := display.Still() // a running solver keeps its progress bar moving
	if err != nil {
		return err
	}
	fmt.Println(path)
	return safefile.Write(path, func(w io.Writer) error {
		return (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(w, screen)
	})
}
