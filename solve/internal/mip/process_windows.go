package mip

import (
	"os/exec"
	"syscall"
)

// prepare keeps the program from opening a console window. Windows has no interrupt signal, so a cancel kills it.
func prepare(command *exec.Cmd) {
	const createNoWindow = 0x08000000
	command.SysProcAttr = &syscall.SysProcAttr{HideWindow: true, CreationFlags: createNoWindow}
}
