//go:build !windows

package window

import (
	"log"
	"os"
	"runtime"
)

func hasDisplay() bool {
	return runtime.GOOS == "darwin" || os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != ""
}

// alert leaves a trace for whoever started the program from a menu; on a terminal the caller prints the error.
func alert(string) { log.Print("there is no display with OpenGL") }
