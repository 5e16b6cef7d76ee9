package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/model"
)

func newCheckCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check FILE",
		Short: "Validate the input and every plan, and name each violation",
		Args:  arguments(1),
		RunE:  func(cmd *cobra.Command, args []string) error { return check(cmd, args[0]) },
	}
}

func check(cmd *cobra.Command, path string) error {
	project, err := loadValid(cmd, path)
	if err != nil {
		return err
	}
	out, invalid := cmd.OutOrStdout(), 0
	say(out, "input: valid")
	for i := range project.Plans {
		plan := &project.Plans[i]
		report, label := model.Check(project, plan), fmt.Sprintf("plan %d (%s)", i+1, plan.Study)
		if plan.Name != "" {
			label = fmt.Sprintf(`plan %d "%s" (%s)`, i+1, plan.Name, plan.Study)
		}
		stale := plan.Input != "" && project.OutOfDate(plan)
		if stale {
			label += ", made for earlier input"
		}
		if len(report.Violations) == 0 {
			say(out, fmt.Sprintf("%s: valid, objective %s", label, figure(report.Objective)))
			continue
		}
		// A plan that a newer one has replaced, as after a replan, is history and no fault of the file.
		if stale && i < project.LastPlan(plan.Study) {
			say(out, label+": replaced by a newer plan; it no longer fits")
		} else {
			invalid++
			say(out, label+": invalid")
		}
		for _, violation := range report.Violations {
			say(out, "  "+violation.String())
		}
	}
	if invalid > 0 {
		return fmt.Errorf("%s: %w: %d of %d", path, errInvalidPlan, invalid, len(project.Plans))
	}
	return nil
}
