// Package console starts Hallplan without its window.
package console

import (
	"os"

	"github.com/hallplan/hallplan/app/internal/cli"
)

// Main runs the command line with the process's arguments and returns the exit status.
func Main() int { return cli.Main(os.Args[1:], os.Stdout, os.Stderr, nil) }
