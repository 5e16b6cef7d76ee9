//go:build cgo

package app

import (
	"github.com/hallplan/hallplan/app/internal/cli"
	_ "github.com/hallplan/hallplan/app/internal/locale" // see its package comment
	"github.com/hallplan/hallplan/app/internal/window"
)

func windowOpener() cli.OpenWindow {
	return func(path, example, language string) error {
		return window.Run(window.Options{Path: path, Example: example, Language: language})
	}
}
