package cli

import (
	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

func newCheckCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check FILE", //text:data
		Short: text.T("Validate the input and every plan, and name each violation"),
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
	say(out, text.T("input: valid"))
	for i := range project.Plans {
		plan := &project.Plans[i]
		report, label := model.Check(project, plan), text.T("plan %d (%s)", i+1, plan.Study)
		if plan.Name != "" {
			label = text.T(`plan %d "%s" (%s)`, i+1, plan.Title(), plan.Study)
		}
		stale := plan.Input != "" && project.OutOfDate(plan)
		if stale {
			label = text.T("%s, made for earlier input", label)
		}
		if len(report.Violations) == 0 {
			say(out, text.T("%s: valid, objective %s", label, text.Plain(report.Objective)))
			continue
		}
		// A plan that a newer one has replaced, as after a replan, is history and no fault of the file.
		if stale && i < project.LastPlan(plan.Study) {
			say(out, text.T("%s: replaced by a newer plan; it no longer fits", label))
		} else {
			invalid++
			say(out, text.T("%s: invalid", label))
		}
		for _, violation := range report.Violations {
			say(out, "  "+violation.String())
		}
	}
	warnOfStandIns(out, project, model.StudyAssembly)
	if invalid > 0 {
		return text.Errorf("%s: %w: %d of %d", path, errInvalidPlan, invalid, len(project.Plans))
	}
	return nil
}
