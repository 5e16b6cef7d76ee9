package mip

import (
	"os"
	"os/exec"
	"runtime"
	"syscall"
)

// start lets a cancel interrupt the program, which then writes its best solution. In a group of its own it is spared
// the terminal's Ctrl+C, as a second interrupt could end it while it writes.
func start(command *exec.Cmd) (release func(), err error) {
	if path, err := exec.LookPath("stdbuf"); err == nil { // or it would tell of a solution only with 4 kB of output
		command.Path, command.Args = path, append([]string{path, "-oL"}, command.Args...)
	}
	command.Cancel = func() error { return command.Process.Signal(os.Interrupt) }
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
	runtime.LockOSThread() // that signal comes when the thread ends that has started the program
	if err = command.Start(); err != nil {
		runtime.UnlockOSThread()
	}
	return runtime.UnlockOSThread, err
}
