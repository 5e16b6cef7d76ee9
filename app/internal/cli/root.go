// Package cli is the command line. Results go to standard output; progress, notes and errors to standard error.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/solve"
)

// Version is the release, as in FyneApp.toml.
const Version = "2.0.0"

// The exit statuses.
const (
	exitDone     = 0
	exitNoPlan   = 1 // no plan exists, none was found, or a plan is invalid
	exitBadInput = 2
)

// errInvalidPlan marks an error that ends with [exitNoPlan] although no solver failed.
var errInvalidPlan = text.Later("invalid plan")

// OpenWindow shows a file, or else an example, or else the welcome page, and returns when the window is closed.
// Without a language it takes that of its setting.
type OpenWindow func(path, example, language string) error

// Main runs the program with its arguments and returns the exit status. A nil window is a build without one.
func Main(args []string, stdout, stderr io.Writer, window OpenWindow) int {
	if err := useLanguage(args); err != nil {
		_, _ = fmt.Fprintln(stderr, "hallplan:", err)
		return exitBadInput
	}
	root := newRoot(window)
	translateHelp(root)
	root.SetArgs(append([]string{}, args...))
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.Execute()
	if err == nil {
		return exitDone
	}
	if errors.Is(err, context.Canceled) {
		_, _ = fmt.Fprintln(stderr, "hallplan:", text.T("stopped before there was a result; nothing was written"))
		return exitNoPlan
	}
	_, _ = fmt.Fprintln(stderr, "hallplan:", err)
	if _, none := errors.AsType[*solve.NoPlanError](err); none || errors.Is(err, errInvalidPlan) || errors.Is(err, solve.ErrInternal) {
		return exitNoPlan
	}
	return exitBadInput
}

func newRoot(window OpenWindow) *cobra.Command {
	var example string
	root := &cobra.Command{
		Use:   "hallplan [FILE]", //text:data
		Short: text.T("Plan factory floors: where and when large products are built, and where departments stand"),
		Long: text.T("Hallplan plans factory floors. Without a command it opens its window, on FILE if one is given.\n" +
			"FILE may be a .hallplan project or an .xlsx workbook.\n\n" +
			"Exit status: 0 done; 1 no plan exists, none was found, or a plan is invalid; 2 bad input or usage."),
		Version:       Version,
		Args:          arguments(0, 1),
		SilenceUsage:  true,
		SilenceErrors: true,
		RunE:          func(cmd *cobra.Command, args []string) error { return openWindow(cmd, args, example, window) },
	}
	root.Flags().StringVar(&example, "example", "", text.T("open the built-in example `NAME` in the window"))
	root.PersistentFlags().String(languageFlag, "", text.T("the language of messages, reports and workbooks: %s", text.List(text.Languages())))
	root.SetVersionTemplate("hallplan {{.Version}}\n") //text:data
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return text.Errorf("%w; see %s --help", flagError(err), cmd.CommandPath())
	})
	root.CompletionOptions.HiddenDefaultCmd = true
	cobra.MousetrapHelpText = "" // a double click in Windows Explorer is how the window is opened
	root.AddCommand(
		inScenario(newSolveCommand()),
		inScenario(newReplanCommand()),
		inScenario(newRiskCommand()),
		inScenario(newPromiseCommand()),
		inScenario(newWhyCommand()),
		inScenario(newCheckCommand()),
		inScenario(newConvertCommand()),
		inScenario(newImportCommand()),
		newScenarioCommand(),
		newTemplateCommand(),
		inScenario(newAssemblyFloorCommand()),
		newExampleCommand(),
		newBenchCommand(),
	)
	return root
}

func openWindow(cmd *cobra.Command, args []string, example string, window OpenWindow) error {
	path := ""
	if len(args) > 0 {
		path = args[0]
		if _, err := os.Stat(path); err != nil {
			cmd.SuggestionsMinimumDistance = 2
			if meant := cmd.SuggestionsFor(path); len(meant) > 0 {
				return text.Errorf("%q is neither a file nor a command; did you mean %q?", path, meant[0])
			}
			return text.Errorf("%q is neither a file nor a command; see hallplan --help", path)
		}
	}
	if window == nil {
		return text.Errorf("this build has no window; see hallplan --help for its commands")
	}
	return window(path, example, cmd.Flag(languageFlag).Value.String())
}

// interruptible returns a context that ends at the first Ctrl+C; a second one ends the program.
func interruptible(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// arguments accepts some numbers of arguments, and shows the usage line otherwise.
func arguments(counts ...int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if !slices.Contains(counts, len(args)) {
			return text.Errorf("usage: %s", cmd.UseLine())
		}
		return nil
	}
}
