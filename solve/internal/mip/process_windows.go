package mip

import (
	"os/exec"
	"sync"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	kernel                     = windows.NewLazySystemDLL("kernel32.dll")
	attachConsole, freeConsole = kernel.NewProc("AttachConsole"), kernel.NewProc("FreeConsole")
	ignoreInterrupts           = kernel.NewProc("SetConsoleCtrlHandler")
	// console is held while this process is attached to a program's console; it can have only one.
	console sync.Mutex
)

// start puts the program in a job object, which Windows ends when this process does.
func start(command *exec.Cmd) (release func(), err error) {
	prepare(command)
	if err := command.Start(); err != nil {
		return nil, err
	}
	group, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return func() {}, nil //nolint:nilerr // the program works without one, here and below
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, _ = windows.SetInformationJobObject(group, windows.JobObjectExtendedLimitInformation, uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	_ = command.Process.WithHandle(func(process uintptr) { _ = windows.AssignProcessToJobObject(group, windows.Handle(process)) })
	return func() { _ = windows.CloseHandle(group) }, nil
}

// prepare lets a cancel reach the program as Ctrl+C, after which it writes its best solution. Windows sends that key to
// consoles and not to processes.
func prepare(command *exec.Cmd) {
	console.Lock()
	defer console.Unlock()
	if _, err := windows.GetConsoleCP(); err == nil {
		command.Cancel = func() error { return nil } // it shares this console, and has had the user's Ctrl+C too
		return
	}
	_, _, _ = ignoreInterrupts.Call(0, 0) // or the program would inherit what an earlier interrupt has set
	command.SysProcAttr = &syscall.SysProcAttr{HideWindow: true, CreationFlags: windows.CREATE_NO_WINDOW}
	command.Cancel = func() error {
		if interrupt(command.Process.Pid) != nil {
			return command.Process.Kill()
		}
		return nil
	}
}

// interrupt presses Ctrl+C in the hidden console of another process.
func interrupt(process int) error {
	console.Lock()
	defer console.Unlock()
	if attached, _, err := attachConsole.Call(uintptr(process)); attached == 0 {
		return err
	}
	defer func() { _, _, _ = freeConsole.Call() }()
	if ignoring, _, err := ignoreInterrupts.Call(0, 1); ignoring == 0 {
		return err
	}
	return windows.GenerateConsoleCtrlEvent(windows.CTRL_C_EVENT, 0)
}
