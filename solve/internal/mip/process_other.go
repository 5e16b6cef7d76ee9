//go:build !windows

package mip

import (
	"os"
	"os/exec"
)

// prepare lets a cancel interrupt the program, which then writes its best solution.
func prepare(command *exec.Cmd) {
	command.Cancel = func() error { return command.Process.Signal(os.Interrupt) }
}
