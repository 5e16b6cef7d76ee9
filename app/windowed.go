//go:build cgo

package app

import (
	"github.com/hallplan/hallplan/app/internal/cli"
	"github.com/hallplan/hallplan/app/internal/window"
)

func windowOpener() cli.OpenWindow {
	return func(path, example string) error { return window.Run(window.Options{Path: path, Example: example}) }
}
