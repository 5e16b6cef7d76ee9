//go:build cgo

package app

import "github.com/hallplan/hallplan/app/internal/cli"

func windowOpener() cli.OpenWindow { return nil }
