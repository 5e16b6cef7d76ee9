//go:build !windows && !linux

package mip

import (
	"os"
	"os/exec"
)

// start lets a cancel interrupt the program, which then writes its best solution.
func start(command *exec.Cmd) (release func(), err error) {
	command.Cancel = func() error { return command.Process.Signal(os.Interrupt) }
	return func() {}, command.Start()
}
