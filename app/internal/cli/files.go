package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/app/internal/export"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/safefile"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// source is the file that a command has read its project from. It is its own key in the command's context.
type source struct {
	path  string
	stamp safefile.Stamp
}

// load reads a project once it is clear that the command's output can be written. It opens the scenario that is asked
// for, and notes what was passed over.
func load(cmd *cobra.Command, path string) (*model.Project, error) {
	if err := checkOutput(outputOf(cmd)); err != nil {
		return nil, err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	type reading struct {
		project *model.Project
		stamp   safefile.Stamp
		notes   []string
	}
	read, err := export.UnlessStopped(ctx, func() (r reading, err error) {
		r.stamp = safefile.Look(path)
		r.project, r.notes, err = importers.LoadNoting(path)
		return r, err
	})
	cmd.SetContext(context.WithValue(cmd.Context(), source{}, source{path, read.stamp}))
	for _, note := range read.notes {
		say(cmd.ErrOrStderr(), text.T("note: %s: %s", path, note))
	}
	if err != nil {
		return nil, err
	}
	if err := openAskedScenario(cmd, read.project); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return read.project, nil
}

// loadValid is load for commands that cannot work on faulty input.
func loadValid(cmd *cobra.Command, path string) (*model.Project, error) {
	project, err := load(cmd, path)
	if err != nil {
		return nil, err
	}
	if problems := project.Validate(); len(problems) > 0 {
		return nil, fmt.Errorf("%s: %w", path, problems)
	}
	return project, nil
}

// loadPlanned is loadValid for commands that work on the newest assembly plan.
func loadPlanned(cmd *cobra.Command, path string) (*model.Project, *model.Plan, error) {
	project, err := loadValid(cmd, path)
	if err != nil {
		return nil, nil, err
	}
	index := project.LastPlan(model.StudyAssembly)
	if index < 0 || project.Assembly == nil {
		return nil, nil, text.Errorf("%s has no assembly plan; make one with hallplan solve %[1]s -o OUT", path)
	}
	return project, &project.Plans[index], nil
}

// addOutputFlag names the file that [load] tries and [save] writes.
func addOutputFlag(cmd *cobra.Command, usage string) { cmd.Flags().StringP("output", "o", "", usage) }

func outputOf(cmd *cobra.Command) string {
	path, _ := cmd.Flags().GetString("output") // without the flag there is none
	return path
}

// checkOutput refuses, before any long work, a path that could not be written afterwards. It accepts "".
func checkOutput(path string) error {
	if path == "" {
		return nil
	}
	signal.Ignore(syscall.SIGPIPE) // or a reader such as head, once it has enough, would end the program before it saves
	if _, err := export.FormatOf(path); err != nil {
		return err
	}
	return safefile.Try(path)
}

// save writes the project, or its newest plan, to the command's output, if it has one.
func save(cmd *cobra.Command, project *model.Project) error {
	path := outputOf(cmd)
	if path == "" {
		return nil
	}
	options := export.Options{Plan: export.Newest}
	err := write(cmd, path, project, options)
	if errors.Is(err, safefile.ErrChanged) { // neither program's work may be lost
		other := safefile.Beside(path, "")
		if failure := write(cmd, other, project, options); failure != nil {
			return errors.Join(err, failure)
		}
		return text.Errorf("%w; it is left as it is, and the result is in %s", err, other)
	} else if err == nil {
		say(cmd.ErrOrStderr(), text.T("wrote %s", path))
	}
	return err
}

// write refuses to replace the file that the project was read from if that has changed since.
func write(cmd *cobra.Command, path string, project *model.Project, options export.Options) error {
	if read, is := cmd.Context().Value(source{}).(source); is && sameFile(read.path, path) {
		options.Seen = read.stamp
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	written, err := export.Write(ctx, path, project, options)
	if written.Note != "" {
		say(cmd.ErrOrStderr(), text.T("note: %s: %s", path, written.Note))
	}
	return err
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}
