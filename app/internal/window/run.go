// Package window is the desktop window: its navigation, menus and files, around the pages.
package window

import (
	"cmp"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"
	"fyne.io/fyne/v2/driver"
	"fyne.io/fyne/v2/lang"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/app/internal/ui/solving"
	"github.com/hallplan/hallplan/assets"
	"github.com/hallplan/hallplan/internal/text"
)

const (
	appID   = "io.github.hallplan"
	appName = "Hallplan" //text:data
	logName = "hallplan.log"
	// mostLogBytes is the size beyond which the log starts afresh.
	mostLogBytes = 1 << 20
)

// Options says what to open: a file, a built-in example or, with neither, the welcome page. A language
// holds for this start, in place of the setting.
type Options struct{ Path, Example, Language string }

// ErrNoWindow says that this computer cannot show the window, and what to do about it.
var ErrNoWindow error = text.Later(`the window cannot open: it needs a display with OpenGL 2.1, which remote desktops and virtual machines often lack.
  - Install the graphics driver, or Mesa's software OpenGL: on Debian the package libgl1-mesa-dri, on Windows its opengl32.dll beside the program.
  - Or work without a window: hallplan solve plant.xlsx -o planned.xlsx`)

// Run shows the window until it is closed. It must be called on the main goroutine.
func Run(options Options) error {
	folder := stateFolder()
	defer startLog(folder)()
	solving.SpareTheWindow()
	fyneApp := app.NewWithID(appID)
	text.UseRegion(lang.SystemLocale().String())
	metadata := fyneApp.Metadata()
	metadata.ID, metadata.Name, metadata.Migrations = appID, appName, map[string]bool{"fyneDo": true}
	app.SetMetadata(metadata)
	fyneApp.SetIcon(fyne.NewStaticResource("hallplan.png", assets.Icon))
	useLanguage(cmp.Or(options.Language, fyneApp.Preferences().String(languagePreference)))
	s := open(fyneApp, folder)
	if s == nil {
		alert(ui.Sentence(ErrNoWindow.Error()))
		return ErrNoWindow
	}
	defer s.close() // after a panic too, so that the last edit is kept
	fyneApp.Lifecycle().SetOnEnteredForeground(s.sources.look)
	fyneApp.Lifecycle().SetOnStarted(func() { s.start(options) })
	fyneApp.Run()
	return nil
}

// open shows the window, or returns nil. Without a display or OpenGL, Fyne panics or carries on without a window.
func open(fyneApp fyne.App, folder string) (s *shell) {
	if !hasDisplay() {
		return nil
	}
	defer func() {
		if cause := recover(); cause != nil {
			log.Printf("opening the window: %v", cause)
			s = nil
		}
	}()
	s = newShell(fyneApp, folder, fyne.Do)
	s.window.Resize(firstSize(cmp.Or(os.Getenv("HALLPLAN_WINDOW"), fyneApp.Preferences().String(sizePreference))))
	s.window.Show()
	if !exists(s.window) {
		return nil
	}
	s.seeKeysFirst()
	return s
}

func exists(window fyne.Window) bool {
	found := true
	if native, ok := window.(driver.NativeWindow); ok {
		native.RunNative(func(context any) {
			switch context := context.(type) {
			case driver.X11WindowContext:
				found = context.WindowHandle != 0
			case driver.WindowsWindowContext:
				found = context.HWND != 0
			case driver.MacWindowContext:
				found = context.NSWindow != 0
			}
		})
	}
	return found
}

const sizePreference = "size"

func (s *shell) keepSize() {
	size := s.window.Canvas().Size()
	s.app.Preferences().SetString(sizePreference, fmt.Sprintf("%.0fx%.0f", size.Width, size.Height))
}

// firstSize reads a size such as 1920x1080; without one the window fits a small laptop.
func firstSize(text string) fyne.Size {
	across, down, _ := strings.Cut(text, "x")
	width, _ := strconv.Atoi(across)
	height, _ := strconv.Atoi(down)
	if width <= 0 || height <= 0 {
		return fyne.NewSize(1280, 720)
	}
	return fyne.NewSize(float32(width), float32(height))
}

// stateFolder holds the log and the autosaved drafts.
func stateFolder() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		folder = os.TempDir()
	}
	return filepath.Join(folder, "hallplan")
}

// startLog sends the log and any crash to a file as well, since a desktop program has no terminal to show them.
func startLog(folder string) (stop func()) {
	path, flags := filepath.Join(folder, logName), os.O_CREATE|os.O_WRONLY|os.O_APPEND
	if info, err := os.Stat(path); err == nil && info.Size() > mostLogBytes {
		flags |= os.O_TRUNC
	}
	_ = os.MkdirAll(folder, 0o700) // a failure shows in the next line
	file, err := os.OpenFile(path, flags, 0o600)
	if err != nil {
		log.Printf("no log is kept: %v", err)
		return func() {}
	}
	log.SetOutput(io.MultiWriter(file, os.Stderr))
	if err := debug.SetCrashOutput(file, debug.CrashOptions{}); err != nil {
		log.Printf("crashes are not logged: %v", err)
	}
	return func() {
		log.SetOutput(os.Stderr)
		_ = file.Close() // the crash output has a descriptor of its own
	}
}
