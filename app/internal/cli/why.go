package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

type whyCommand struct {
	options solve.Options
	asJSON  bool
}

func newWhyCommand() *cobra.Command {
	var w whyCommand
	cmd := &cobra.Command{
		Use:   "why FILE [ORDER]", //text:data
		Short: text.T("Say what holds an order up, or what would help the plan most"),
		Long: text.T("Say what holds ORDER up in the newest assembly plan, and follow the chain to its root. Without ORDER, rank\n" +
			"what would help the plan most, by solving each within one budget: a larger crew, a zone opened, a closure moved."),
		Args: arguments(1, 2),
		RunE: w.run,
	}
	cmd.Flags().BoolVar(&w.asJSON, "json", false, text.T("print the answer as JSON"))
	addBudgetFlags(cmd, &w.options)
	return cmd
}

func (w *whyCommand) run(cmd *cobra.Command, args []string) error {
	project, plan, err := loadPlanned(cmd, args[0])
	if err != nil {
		return err
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	answer := struct {
		Holdups  []model.Holdup `json:"holdups,omitempty"`
		Remedies []model.Remedy `json:"remedies,omitempty"`
		standIns
	}{standIns: standInsOf(project, plan.Study)}
	if w.options.From = plan; len(args) > 1 {
		answer.Holdups, err = solve.Why(ctx, project, plan, args[1])
	} else {
		answer.Remedies, err = solve.Remedies(ctx, project, w.options)
	}
	out := cmd.OutOrStdout()
	if err != nil {
		return fmt.Errorf("%s: %w", args[0], err)
	} else if w.asJSON {
		return printJSON(out, answer)
	}
	result := figures.Of(project, plan)
	table := result.Remedies(answer.Remedies)
	if len(args) > 1 {
		table = result.Holdups(answer.Holdups)
	} else if len(answer.Remedies) == 1 && ctx.Err() == nil {
		table.About = text.T("No resource, zone limit or closure is in the way. Name an order to see what holds it up.")
	}
	say(out, table.About)
	printTables(out, table)
	warnOfStandIns(out, project, plan.Study)
	return nil
}
