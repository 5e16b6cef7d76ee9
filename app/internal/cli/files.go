package cli

import (
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/app/internal/export"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// load reads a project, and notes what was passed over.
func load(cmd *cobra.Command, path string) (*model.Project, error) {
	project, notes, err := importers.LoadNoting(path)
	for _, note := range notes {
		say(cmd.ErrOrStderr(), text.T("note: %s: %s", path, note))
	}
	return project, err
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

// checkOutput refuses, before any long work, a path that could not be written afterwards. It accepts "".
func checkOutput(path string) error {
	if path == "" {
		return nil
	}
	signal.Ignore(syscall.SIGPIPE) // or a reader such as head, once it has enough, would end the program before it saves
	if _, err := export.FormatOf(path); err != nil {
		return err
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return text.Errorf("cannot write %s: the folder does not exist", path)
	}
	return nil
}

// save writes the project, or its newest plan, in the form that the extension names. With path "" it does nothing.
func save(cmd *cobra.Command, path string, project *model.Project) error {
	if path == "" {
		return nil
	}
	if err := export.Write(path, project, export.Options{Plan: export.Newest}); err != nil {
		return err
	}
	say(cmd.ErrOrStderr(), text.T("wrote %s", path))
	return nil
}
