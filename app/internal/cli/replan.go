package cli

import (
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/app/internal/update"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

type replanCommand struct {
	options    solve.Options
	events     eventFlags
	name       string
	reluctance string
	asJSON     bool
}

func newReplanCommand() *cobra.Command {
	var r replanCommand
	cmd := &cobra.Command{
		Use:   "replan FILE", //text:data
		Short: text.T("Record what has happened, and bring the newest plan up to date"),
		Long: text.T("Record what has happened, and bring the newest assembly plan up to date. What stands on the floor stays.\n" +
			"A PERIOD is a number or, with a calendar, a date. The flags for events may be repeated."),
		Example: "  hallplan replan hall.hallplan --today 6 --ran-long T-104=2+3 --late T-117=12 -o hall.hallplan", //text:data
		Args:    arguments(1),
		RunE:    func(cmd *cobra.Command, args []string) error { return r.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	r.events.add(cmd)
	addKeepFlags(cmd, &r.reluctance, &r.options)
	addOutputFlag(cmd, text.T("write the project with the events and the new plan to `OUT`"))
	flags.StringVar(&r.name, "name", "", text.T("a name for the new plan"))
	flags.BoolVar(&r.asJSON, "json", false, text.T("print the result as JSON"))
	addBudgetFlags(cmd, &r.options)
	flags.Lookup("time").Usage = text.T("time budget, such as 500ms, 30s or 2m (default %s)", solve.DefaultReplanTime)
	return cmd
}

// addKeepFlags adds the flags that say how closely a plan is kept.
func addKeepFlags(cmd *cobra.Command, reluctance *string, options *solve.Options) {
	cmd.Flags().StringVar(reluctance, "reluctance", "little",
		text.T("how much may change: freely, little, least, or the periods of delay that a change must save"))
	cmd.Flags().IntVar(&options.Frozen, "freeze", 0, text.T("change only what must change in the next `N` periods"))
}

func (r *replanCommand) run(cmd *cobra.Command, path string) error {
	project, _, err := loadPlanned(cmd, path)
	if err != nil {
		return err
	}
	if project, err = r.events.list.apply(cmd, project, r.events.today, r.asJSON); err != nil {
		return err
	}
	before := &project.Plans[project.LastPlan(model.StudyAssembly)] // the list may have moved the calendar
	if err := r.events.record(cmd, project, before); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return r.replan(cmd, path, project, before)
}

func (r *replanCommand) replan(cmd *cobra.Command, path string, project *model.Project, before *model.Plan) error {
	reluctance, err := parseReluctance(r.reluctance)
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	r.options.From, r.options.OnProgress = before, logProgress(cmd.ErrOrStderr())
	result, err := solve.Replan(ctx, project, r.options, reluctance)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	project, result.Plan.Name = result.Project, r.name
	project.Plans = append(project.Plans, result.Plan)
	return errors.Join(r.print(cmd.OutOrStdout(), project, &result.Plan), save(cmd, project))
}

func parseReluctance(typed string) (solve.Reluctance, error) {
	named := map[string]solve.Reluctance{"freely": solve.ChangeFreely, "little": solve.ChangeLittle, "least": solve.ChangeLeast}
	if reluctance, known := named[typed]; known {
		return reluctance, nil
	}
	value, err := strconv.ParseFloat(typed, 64)
	if err != nil {
		return 0, text.Errorf("the reluctance %q is unknown; use freely, little, least or a number", typed)
	}
	return solve.Reluctance(value), nil
}

func (r *replanCommand) print(w io.Writer, project *model.Project, plan *model.Plan) error {
	result := struct {
		summary
		Unstarted        int            `json:"unstarted"`
		UnstartedChanged int            `json:"unstarted_changed"`
		Changes          []model.Change `json:"changes"`
		List             []update.Row   `json:"list,omitempty"`
	}{summary: summarise(figures.Of(project, plan)), List: r.events.list.rows, Changes: append([]model.Change{}, plan.Changes...)}
	result.Unstarted, result.UnstartedChanged = countUnstarted(project, plan)
	if r.asJSON {
		return printJSON(w, result)
	}
	if err := result.print(w, false); err != nil {
		return err
	}
	say(w, "")
	say(w, text.T("%d of %d unstarted orders change.", result.UnstartedChanged, result.Unstarted))
	printTables(w, result.result.Changes())
	return nil
}

// countUnstarted returns how many of a plan's orders have not started, and how many of those it changes.
func countUnstarted(project *model.Project, plan *model.Plan) (all, changed int) {
	unstarted := map[string]bool{}
	for _, stay := range project.Stays(plan) {
		if !stay.Order.Started {
			unstarted[stay.Order.ID] = true
		}
	}
	for _, change := range plan.Changes {
		if unstarted[change.Order] {
			changed++
		}
	}
	return len(unstarted), changed
}
