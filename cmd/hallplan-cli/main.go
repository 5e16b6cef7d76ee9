// Command hallplan-cli is Hallplan without its window. It needs no C compiler and no graphics libraries.
package main

import (
	"os"

	"github.com/hallplan/hallplan/app/console"
)

func main() { os.Exit(console.Main()) }
