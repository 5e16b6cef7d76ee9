package cli

import (
	"context"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

const (
	barInterval = 100 * time.Millisecond
	logInterval = time.Second // between progress lines in a log
)

// runWithProgress solves while showing a bar on a terminal, or otherwise a line now and then.
// It also returns when the first plan arrived.
func runWithProgress(ctx context.Context, out io.Writer, p *model.Project, options solve.Options) (model.Plan, time.Duration, error) {
	show, stop := logProgress(out), func() {}
	if file, is := out.(*os.File); is && term.IsTerminal(int(file.Fd())) {
		show, stop = startBar(ctx, out, options)
	}
	defer stop()
	var first time.Duration
	options.OnProgress = func(progress solve.Progress) {
		if first == 0 {
			first = progress.Elapsed
		}
		show(progress)
	}
	started := time.Now()
	plan, err := solve.Run(ctx, p, options)
	if first == 0 {
		first = time.Since(started)
	}
	return plan, first, err
}

func describeProgress(plan *model.Plan) string {
	if gap, useful := plan.UsefulGap(); useful {
		return text.T("best %s, gap %s %%", text.Number(plan.Headline()), text.Rounded(100*gap, 1))
	}
	return text.T("best %s", text.Number(plan.Headline()))
}

func logProgress(out io.Writer) func(solve.Progress) {
	var next time.Duration
	return func(progress solve.Progress) {
		if progress.Elapsed >= next {
			next = progress.Elapsed + logInterval
			say(out, text.T("%7.3f s  %s", progress.Elapsed.Seconds(), describeProgress(&progress.Plan)))
		}
	}
}

func startBar(ctx context.Context, out io.Writer, options solve.Options) (show func(solve.Progress), stop func()) {
	length := options.Time.Milliseconds()
	if length == 0 {
		if length = solve.DefaultTime.Milliseconds(); options.Iterations > 0 {
			length = -1 // a spinner
		}
	}
	bar := progressbar.NewOptions64(length, progressbar.OptionSetWriter(out), progressbar.OptionSetWidth(30),
		progressbar.OptionSetDescription(text.T("searching")), progressbar.OptionShowDescriptionAtLineEnd(),
		progressbar.OptionSetPredictTime(false), progressbar.OptionClearOnFinish(), progressbar.OptionSetSpinnerChangeInterval(0))
	ctx, cancel := context.WithCancel(ctx)
	var ticking sync.WaitGroup
	ticking.Go(func() {
		for started := time.Now(); ctx.Err() == nil; {
			elapsed := time.Since(started).Milliseconds()
			if length > 0 {
				elapsed = min(elapsed, length-1)
			}
			_ = bar.Set64(elapsed) // a bar that cannot be drawn harms nothing
			select {
			case <-ctx.Done():
			case <-time.After(barInterval):
			}
		}
	})
	show = func(progress solve.Progress) {
		bar.Describe(text.T("%s (Ctrl+C keeps it)", describeProgress(&progress.Plan)))
	}
	return show, func() {
		cancel()
		ticking.Wait()
		_ = bar.Finish()
	}
}
