package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

// shownBlocks is how many blockings the text shows; JSON and the workbook have more.
const shownBlocks = 15

type riskCommand struct {
	options solve.Options
	risk    solve.RiskOptions
	output  string
	buffers bool
	asJSON  bool
}

func newRiskCommand() *cobra.Command {
	var r riskCommand
	cmd := &cobra.Command{
		Use:   "risk FILE",
		Short: "Simulate the newest plan with delays, or plan with buffers",
		Long: "Simulate the newest assembly plan with random delays: each order's chance of being on time, its median and\n" +
			"90 % finish, who blocks whom, and deadlocks. With --buffers, plan anew with growing buffers and compare.",
		Args: arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error { return r.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.IntVar(&r.risk.Runs, "runs", 1000, "simulated runs")
	flags.Float64Var(&r.risk.Spread, "spread", solve.DefaultSpread,
		"standard deviation of a step as a share of its duration, for products without spreads of their own")
	flags.BoolVar(&r.buffers, "buffers", false, "plan with buffers of several sizes, within one budget, and show what each costs and gains")
	flags.StringVarP(&r.output, "output", "o", "", "write the project with the result to `OUT`; --buffers appends every plan")
	flags.BoolVar(&r.asJSON, "json", false, "print the result as JSON")
	addBudgetFlags(cmd, &r.options)
	return cmd
}

func (r *riskCommand) run(cmd *cobra.Command, path string) error {
	ctx, stop := interruptible(cmd)
	defer stop()
	if r.risk.Seed = r.options.Seed; r.buffers {
		return r.compareBuffers(ctx, cmd, path)
	}
	project, plan, err := loadPlanned(cmd, path, r.output)
	if err != nil {
		return err
	}
	risk, err := solve.Simulate(ctx, project, plan, r.risk)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	plan.Risk = &risk
	return errors.Join(r.print(cmd.OutOrStdout(), project, plan), save(cmd, r.output, project))
}

func (r *riskCommand) print(w io.Writer, project *model.Project, plan *model.Plan) error {
	risk := plan.Risk
	if r.asJSON {
		return printJSON(w, risk)
	}
	say(w, fmt.Sprintf("%d runs; %s of them had a deadlock.", risk.Runs, percent(float64(risk.Deadlocks)/float64(risk.Runs))))
	stays := map[string]model.Stay{}
	for _, stay := range project.Stays(plan) {
		stays[stay.Order.ID] = stay
	}
	orders := slices.SortedStableFunc(slices.Values(risk.Orders), func(a, b model.OrderRisk) int { return cmp.Compare(a.OnTime, b.OnTime) })
	chances := [][]string{{"Order", "On time", "Due", "Planned end", "Median end", "90 % end"}}
	for _, o := range orders {
		due := "–"
		if d := stays[o.ID].Order.Due; d.Set {
			due = strconv.Itoa(d.Value)
		}
		chances = append(chances, []string{o.ID, percent(o.OnTime), due,
			strconv.Itoa(stays[o.ID].Planned.End), strconv.Itoa(o.MedianFinish), strconv.Itoa(o.Finish90)})
	}
	blocks := [][]string{{"Order", "Waits for", "In runs", "Deadlocked"}}
	for _, b := range risk.Blocks[:min(len(risk.Blocks), shownBlocks)] {
		blocks = append(blocks, []string{b.Waiter, b.Blocker, percent(b.Share), percent(b.Deadlock)})
	}
	return errors.Join(printTable(w, chances), printTable(w, blocks))
}

type bufferSummary struct {
	Buffer      float64 `json:"buffer"`
	Objective   float64 `json:"objective"`
	LastPeriod  int     `json:"last_period"`
	Utilisation float64 `json:"utilisation"`
	OnTime      float64 `json:"on_time"`
	AsPlanned   float64 `json:"as_planned"`
	Unhindered  float64 `json:"unhindered"`
	Deadlock    float64 `json:"deadlock"`
}

func (r *riskCommand) compareBuffers(ctx context.Context, cmd *cobra.Command, path string) error {
	if err := checkOutput(r.output); err != nil {
		return err
	}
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
	var list []bufferSummary
	rows := [][]string{{"Plan", "Objective", "Last period", "Utilisation", "On time", "Ends as planned", "Never waits", "Deadlock"}}
	for _, b := range trade {
		project.Plans = append(project.Plans, b.Plan)
		list = append(list, bufferSummary{b.Buffer, b.Plan.Objective, b.LastPeriod, b.Utilisation, b.OnTime, b.AsPlanned, b.Unhindered, b.Deadlock})
		rows = append(rows, []string{b.Plan.Name, figure(b.Plan.Objective), strconv.Itoa(b.LastPeriod),
			percent(b.Utilisation), percent(b.OnTime), percent(b.AsPlanned), percent(b.Unhindered), percent(b.Deadlock)})
	}
	if r.asJSON {
		err = printJSON(cmd.OutOrStdout(), list)
	} else {
		say(cmd.OutOrStdout(), "Buffers are in standard deviations (σ) of an order's delay; chances are means over the orders.")
		err = printTable(cmd.OutOrStdout(), rows)
	}
	return errors.Join(err, save(cmd, r.output, project))
}
