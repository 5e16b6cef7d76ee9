package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/app/internal/export"
	"github.com/hallplan/hallplan/model"
)

func newConvertCommand() *cobra.Command {
	var options export.Options
	long := "Write a project, or its newest plan, in the form that OUT's extension names:\n"
	for _, format := range export.Formats {
		long += fmt.Sprintf("\n  %-10s %s", format.Extension, format.Title)
	}
	cmd := &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Write a project as a workbook, report, picture, drawing, table or MIP model",
		Long:  long,
		Args:  arguments(2),
		RunE:  func(cmd *cobra.Command, args []string) error { return convert(cmd, args[0], args[1], options) },
	}
	cmd.Flags().IntVar(&options.Plan, "plan", 0, "which plan to show, counted from 1 (default: the newest)")
	cmd.Flags().IntVar(&options.Period, "period", 0, "which period a picture or drawing shows")
	cmd.Flags().StringVar((*string)(&options.Study), "study", "", "assembly or layout, where IN holds both")
	return cmd
}

func convert(cmd *cobra.Command, in, out string, options export.Options) error {
	if err := checkOutput(out); err != nil {
		return err
	}
	project, err := loadValid(cmd, in)
	switch {
	case err != nil:
		return err
	case options.Plan < 0 || options.Plan > len(project.Plans):
		return fmt.Errorf("%s has no plan %d; it has %d", in, options.Plan, len(project.Plans))
	case options.Period < 0:
		return fmt.Errorf("there is no period %d; periods count from 1", options.Period)
	case options.Study != "" && options.Study != model.StudyAssembly && options.Study != model.StudyLayout:
		return fmt.Errorf("the study %q is unknown; use assembly or layout", options.Study)
	}
	if options.Plan--; options.Plan == export.Newest {
		options.Plan = project.LastPlan(options.Study)
	}
	if options.Plan >= 0 {
		if faults := model.Check(project, &project.Plans[options.Plan]).Violations; len(faults) > 0 {
			say(cmd.ErrOrStderr(), fmt.Sprintf("note: plan %d is invalid: %s", options.Plan+1, faults[0]))
		}
	}
	return export.Write(out, project, options)
}
