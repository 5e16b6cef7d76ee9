package mip

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"testing"
	"time"
)

func TestACancelInterruptsAProgramThatHasNoWindow(t *testing.T) {
	const asProgram = "HALLPLAN_AS_PROGRAM"
	if os.Getenv(asProgram) != "" {
		interrupted := make(chan os.Signal, 1)
		signal.Notify(interrupted, os.Interrupt)
		fmt.Println("ready")
		<-interrupted
		fmt.Println("solution")
		return
	}
	_, _, _ = freeConsole.Call() // as the window has none
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	self, _ := os.Executable()
	command := exec.CommandContext(ctx, self, "-test.run", t.Name())
	command.Env, command.WaitDelay = append(os.Environ(), asProgram+"=1"), time.Minute
	prepare(command)
	out, err := command.StdoutPipe()
	if err != nil || command.Start() != nil {
		t.Fatal("the program does not start", err)
	}
	lines := bufio.NewScanner(out)
	lines.Scan()
	cancel()
	if lines.Scan(); lines.Text() != "solution" {
		t.Errorf("it ended with %q", lines.Text())
	}
	_ = command.Wait() // it reports the cancel
}
