package cli

import (
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/solve"
)

// addBudgetFlags adds the flags that every solving command shares.
func addBudgetFlags(cmd *cobra.Command, options *solve.Options) {
	flags := cmd.Flags()
	flags.Var((*budgetTime)(&options.Time), "time", text.T("time budget, such as 500ms, 30s or 2m (default 10s)"))
	flags.IntVar(&options.Iterations, "iterations", 0, text.T("budget of search steps; with a seed it gives the same plan on every run"))
	flags.Uint64Var(&options.Seed, "seed", 1, text.T("seed of the random choices"))
	flags.IntVar(&options.Workers, "workers", 0, text.T("searches to run at once (default: one for each core)"))
}

func addMethodFlag(cmd *cobra.Command, options *solve.Options) {
	cmd.Flags().StringVar((*string)(&options.Method), "method", string(solve.Auto),
		text.T("auto, exact, search, or mip (needs cbc or highs installed)"))
}

// budgetTime is a duration flag that also reads a bare number as seconds.
type budgetTime time.Duration

func (b *budgetTime) Type() string { return "duration" }

func (b *budgetTime) String() string {
	if *b == 0 {
		return ""
	}
	return time.Duration(*b).String()
}

func (b *budgetTime) Set(typed string) error {
	if _, err := strconv.ParseFloat(typed, 64); err == nil {
		typed += "s"
	}
	duration, err := time.ParseDuration(typed)
	if err != nil || duration <= 0 {
		return text.Errorf("give a time above 0, such as 500ms, 30s or 2m")
	}
	*b = budgetTime(duration)
	return nil
}
