package mip

import (
	"bytes"
	"context"
	"errors"
	"os/exec"
	"regexp"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hallplan/hallplan/solve/internal/job"
)

// ExitGrace is how long an interrupted program may take to write its best solution, before it is killed. If the user
// stops one that has told of a solution, it has StopGrace: CBC does not listen while its first heuristic runs.
const ExitGrace, StopGrace = 800 * time.Millisecond, 15 * time.Second

// Overtime returns a context that outlasts another by the time in which a solution is still worth finishing.
func Overtime(ctx context.Context, work job.Job) (context.Context, context.CancelFunc) {
	work.Linger()
	return outlast(ctx, func() bool { return true })
}

func outlast(ctx context.Context, hasSolution func() bool) (context.Context, context.CancelFunc) {
	longer, cancel := context.WithCancel(context.WithoutCancel(ctx))
	forget := context.AfterFunc(ctx, func() {
		time.AfterFunc(ExitGrace, func() {
			if errors.Is(ctx.Err(), context.Canceled) && hasSolution() {
				time.AfterFunc(StopGrace-ExitGrace, cancel)
			} else {
				cancel()
			}
		})
	})
	return longer, func() { forget(); cancel() }
}

// run runs the program in a folder, and returns what it has printed. It does not outlive this process.
func (p program) run(ctx context.Context, dir string, work job.Job, seconds float64) (string, error) {
	var found atomic.Bool
	log := &watchedLog{pattern: p.found, matched: sync.OnceFunc(func() { found.Store(true); work.Linger() })}
	command := exec.CommandContext(ctx, p.name, p.arguments(work, seconds)...)
	command.Dir, command.Stdout, command.Stderr, command.WaitDelay = dir, log, log, StopGrace
	release, err := start(command)
	if err != nil {
		return "", err
	}
	defer release()
	overtime, cancel := outlast(ctx, found.Load)
	defer cancel()
	defer context.AfterFunc(overtime, func() { _ = command.Process.Kill() })() // it may have just ended
	err = command.Wait()
	return string(log.all), err
}

// watchedLog collects a program's output, and tells of a line that matches a pattern, if it has one.
type watchedLog struct {
	all     []byte
	pattern *regexp.Regexp
	matched func()
}

func (l *watchedLog) Write(data []byte) (int, error) {
	line := bytes.LastIndexByte(l.all, '\n') + 1
	if l.all = append(l.all, data...); l.pattern != nil && l.pattern.Match(l.all[line:]) {
		l.matched()
	}
	return len(data), nil
}
