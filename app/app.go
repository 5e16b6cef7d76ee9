// Package app starts Hallplan. Built with CGO_ENABLED=0, it has every command and no window.
package app

import (
	"os"

	"github.com/hallplan/hallplan/app/internal/cli"
)

// Main runs the program with the process's arguments and returns the exit status.
func Main() int { return cli.Main(os.Args[1:], os.Stdout, os.Stderr, windowOpener()) }
