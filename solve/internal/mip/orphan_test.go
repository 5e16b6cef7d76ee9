//go:build linux || windows

package mip

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"testing"
	"time"
)

// The test's own program plays both Hallplan and the solver. Their output ends only when both are gone.
func TestTheProgramEndsWithAKilledHallplan(t *testing.T) {
	const role = "HALLPLAN_ROLE"
	self, _ := os.Executable()
	as := func(name string) *exec.Cmd {
		command := exec.CommandContext(t.Context(), self, "-test.run", t.Name())
		command.Env = append(os.Environ(), role+"="+name)
		return command
	}
	switch os.Getenv(role) {
	case "hallplan":
		solver := as("solver")
		solver.Stdout = os.Stdout
		_, err := start(solver)
		fmt.Println(err)
		_ = solver.Wait()
		return
	case "solver":
		time.Sleep(30 * time.Second)
		fmt.Println("the solver has outlived it")
		return
	}
	hallplan := as("hallplan")
	pipe, err := hallplan.StdoutPipe()
	if err != nil || hallplan.Start() != nil {
		t.Fatal("it does not start", err)
	}
	out := bufio.NewReader(pipe)
	started, _ := out.ReadString('\n')
	_ = hallplan.Process.Kill()
	if rest, _ := io.ReadAll(out); started != "<nil>\n" || len(rest) > 0 {
		t.Errorf("%s%s", started, rest)
	}
	_ = hallplan.Wait() // it reports the kill
}
