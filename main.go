// Command hallplan plans factory floors, in a window or on the command line.
package main

import (
	"os"

	"github.com/hallplan/hallplan/app"
)

func main() { os.Exit(app.Main()) }
