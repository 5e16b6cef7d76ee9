// Screenshots takes the pictures of the manual from the real window. It needs Xvfb and xdotool, and runs in the module's root.
//
//	go run ./app/internal/window/screenshots docs/images [PICTURE...]
//
// With names of pictures, it runs only the tours that take them.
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
	"slices"
	"strings"
	"time"

	_ "github.com/hallplan/hallplan/app/internal/locale" // see its package comment
	"github.com/hallplan/hallplan/app/internal/window"
	"github.com/hallplan/hallplan/app/internal/window/xdrive"
	"github.com/hallplan/hallplan/internal/safefile"
)

// stepPause lets a dialog open before the next step types into it.
const stepPause = 700 * time.Millisecond

func main() {
	if len(os.Args) < 2 {
		log.Fatal("usage: screenshots FOLDER [PICTURE...]")
	}
	if xdrive.IsChild() {
		if err := window.Run(window.Options{Example: os.Args[1]}); err != nil {
			log.Fatal(err)
		}
		return
	}
	wanted := os.Args[2:]
	for _, tour := range tours {
		if len(wanted) > 0 && !slices.ContainsFunc(wanted, tour.takes) {
			continue
		}
		if err := tour.photograph(os.Args[1]); err != nil {
			log.Fatal(err)
		}
	}
}

func (t tour) photograph(out string) error {
	display, err := xdrive.OpenTemporary(t.size)
	if err != nil {
		return err
	}
	defer display.Close()
	if err := errors.Join(os.MkdirAll(out, 0o750), os.WriteFile(filepath.Join(display.Folder(), orderListName), []byte(orderList), 0o600),
		os.CopyFS(filepath.Join(display.Folder(), "samples"), os.DirFS("docs/samples")), display.Start(t.example), display.Point(image.Pt(80, 520))); err != nil {
		return err
	}
	if t.example != "" {
		if err := display.Await("the example", func() bool { return display.Title() != "Hallplan" }); err != nil {
			return err
		}
	}
	for _, shot := range t.shots {
		if err := shot.take(display, out); err != nil {
			return fmt.Errorf("%s: %w", shot.name, err)
		}
	}
	return nil
}

func (s shot) take(display *xdrive.Display, out string) error {
	for _, step := range s.steps {
		if err := display.Do(strings.Fields(step)...); err != nil {
			return err
		}
		time.Sleep(stepPause)
	}
	if s.solves {
		if err := display.AwaitTitle("*"); err != nil {
			return err
		}
	}
	screen, err := display.Still() // a running solver keeps its progress bar moving
	if err != nil || s.name == "" {
		return err
	}
	path := filepath.Join(out, s.name+".png")
	fmt.Println(path)
	return safefile.Write(path, func(w io.Writer) error {
		return (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(w, screen)
	})
}
