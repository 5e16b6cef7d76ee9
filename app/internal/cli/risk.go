package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/app/internal/export"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// shownBlocks is how many blockings the text shows; JSON and the workbook have more.
const shownBlocks = 15

type riskCommand struct {
	options solve.Options
	risk    solve.RiskOptions
	buffers bool
	asJSON  bool
}

func newRiskCommand() *cobra.Command {
	var r riskCommand
	cmd := &cobra.Command{
		Use:   "risk FILE", //text:data
		Short: text.T("Simulate the newest plan with delays, or plan with buffers"),
		Long: text.T("Simulate the newest assembly plan with random delays: each order's chance of being on time, its median and\n" +
			"90 %% finish, who blocks whom, and deadlocks. With --buffers, plan anew with growing buffers and compare."),
		Args: arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error { return r.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.IntVar(&r.risk.Runs, "runs", 1000, text.T("simulated runs"))
	flags.Float64Var(&r.risk.Spread, "spread", solve.DefaultSpread,
		text.T("standard deviation of a step as a share of its duration, for orders whose product gives no spreads, or that have none"))
	flags.BoolVar(&r.buffers, "buffers", false, text.T("plan with buffers of several sizes, within one budget, and show what each costs and gains"))
	addOutputFlag(cmd, text.T("write the project with the result to `OUT`; --buffers appends every plan"))
	flags.BoolVar(&r.asJSON, "json", false, text.T("print the result as JSON"))
	addBudgetFlags(cmd, &r.options)
	return cmd
}

func (r *riskCommand) run(cmd *cobra.Command, path string) error {
	ctx, stop := interruptible(cmd)
	defer stop()
	if r.risk.Seed = r.options.Seed; r.buffers {
		return r.compareBuffers(ctx, cmd, path)
	}
	project, plan, err := loadPlanned(cmd, path)
	if err != nil {
		return err
	}
	risk, err := export.UnlessStopped(ctx, func() (model.Risk, error) { return solve.Simulate(ctx, project, plan, r.risk) })
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	plan.Risk = &risk
	return errors.Join(r.print(cmd.OutOrStdout(), project, plan), save(cmd, project))
}

func (r *riskCommand) print(w io.Writer, project *model.Project, plan *model.Plan) error {
	if r.asJSON {
		return printJSON(w, struct {
			*model.Risk
			standIns
		}{plan.Risk, standInsOf(project, plan.Study)})
	}
	result := figures.Of(project, plan)
	printFigures(w, result.RiskFigures()...)
	printTables(w, result.Risk(), result.Blocks().First(shownBlocks))
	warnOfStandIns(w, project, plan.Study)
	return nil
}

func (r *riskCommand) compareBuffers(ctx context.Context, cmd *cobra.Command, path string) error {
	project, err := loadValid(cmd, path)
	if err != nil {
		return err
	}
	if index := project.LastPlan(model.StudyAssembly); index >= 0 {
		r.options.From = new(project.Plans[index])
	}
	trade, err := solve.PlanWithBuffers(ctx, project, r.options, r.risk)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	var rows []figures.Buffered
	for _, b := range trade {
		project.Plans = append(project.Plans, b.Plan)
		rows = append(rows, figures.Buffered{Buffer: b.Buffer, Objective: b.Plan.Objective, LastPeriod: b.LastPeriod, Utilisation: b.Utilisation, OnTime: b.OnTime,
			AsPlanned: b.AsPlanned, Unhindered: b.Unhindered, Deadlock: b.Deadlock, StandIn: figures.StandIns(project, model.StudyAssembly)})
	}
	if out, table := cmd.OutOrStdout(), figures.Buffers(project, rows); r.asJSON {
		err = printJSON(out, rows)
	} else {
		say(out, table.About)
		printTables(out, table)
		warnOfStandIns(out, project, model.StudyAssembly)
	}
	return errors.Join(err, save(cmd, project))
}
