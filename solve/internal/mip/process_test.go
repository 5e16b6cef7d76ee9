//go:build !windows

package mip

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/hallplan/hallplan/solve/internal/job"
)

// solveByScript lets a shell script stand in for cbc.
func solveByScript(ctx context.Context, t *testing.T, script string, work job.Job) (Solution, error) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "cbc"), []byte("#!/bin/sh\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	m := New("script")
	m.Binary(1)
	return m.Solve(ctx, work)
}

func TestInfeasibleIsNoProofOnceTheTimeIsUp(t *testing.T) {
	const script = "sleep 0.1; echo 'Integer infeasible - objective value 4' > " + solutionFile
	for budget, proven := range map[time.Duration]bool{time.Nanosecond: false, time.Hour: true} {
		_, err := solveByScript(t.Context(), t, script, job.Job{Started: time.Now(), Time: budget})
		if none, is := errors.AsType[*job.NoPlanError](err); !is || none.Proven != proven {
			t.Errorf("with %v: %v", budget, err)
		}
	}
}

func TestACancelCollectsTheSolutionOrKillsTheProgram(t *testing.T) {
	const answer = `echo "Objective value: 0"; echo Optimal > ` + solutionFile + `; head -c 24 /dev/zero > ` + valuesFile + `; exit`
	for script, solves := range map[string]bool{
		"trap '" + answer + "' INT": true,
		"trap '' INT":               false,
		"echo Cbc0038I Solution found of 0; trap 'sleep 1; " + answer + "' INT": true,
	} {
		ready := filepath.Join(t.TempDir(), "ready")
		ctx, cancel := context.WithCancel(t.Context())
		go func() {
			for _, err := os.Stat(ready); err != nil && ctx.Err() == nil; _, err = os.Stat(ready) {
				time.Sleep(time.Millisecond)
			}
			cancel()
		}()
		got, err := solveByScript(ctx, t, script+"; : > '"+ready+"'; while :; do sleep 0.02; done", job.Job{})
		if _, none := errors.AsType[*job.NoPlanError](err); none == solves || got.Optimal || solves && len(got.Values) != 1 {
			t.Errorf("got %+v, %v", got, err)
		}
	}
}
