package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

type promiseCommand struct {
	release string
	size    []float64
	accept  string
	asJSON  bool
}

func newPromiseCommand() *cobra.Command {
	var p promiseCommand
	cmd := &cobra.Command{
		Use:   "promise FILE PRODUCT|ORDER", //text:data
		Short: text.T("Say when one more order of a product, or like another order, could be finished"),
		Long: text.T("Say when one more order of PRODUCT, or like ORDER, could be finished in the newest assembly plan: without\n" +
			"disturbing any order, and if orders that have not started may move."),
		Args: arguments(2),
		RunE: func(cmd *cobra.Command, args []string) error { return p.run(cmd, args[0], args[1]) },
	}
	flags := cmd.Flags()
	flags.StringVar(&p.release, "release", "", text.T("the first `PERIOD`, or date, in which it could start (default: today)"))
	flags.Float64SliceVar(&p.size, "size", nil, text.T("its own `LENGTH,WIDTH` in metres"))
	flags.StringVar(&p.accept, "accept", "", text.T("add the order and its plan to OUT: undisturbed or rearranged"))
	addOutputFlag(cmd, text.T("write the project with the answer to `OUT`"))
	flags.BoolVar(&p.asJSON, "json", false, text.T("print the answer as JSON"))
	return cmd
}

func (p *promiseCommand) run(cmd *cobra.Command, path, name string) error {
	switch {
	case p.accept != "" && p.accept != "undisturbed" && p.accept != "rearranged":
		return text.Errorf("--accept is %q; use undisturbed or rearranged", p.accept)
	case p.accept != "" && outputOf(cmd) == "":
		return text.Errorf("--accept needs -o OUT")
	}
	project, plan, err := loadPlanned(cmd, path)
	if err != nil {
		return err
	}
	release, err := firstPeriod(project, cmp.Or(p.release, "1"))
	if err != nil {
		return text.Errorf("--release: %w", err)
	}
	like, err := edit.OrderLike(project, name)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if size := cmd.Flags().Changed("size"); size && len(p.size) != 2 {
		return text.Errorf("--size needs a length and a width in metres, such as 12.5,6")
	} else if size {
		like.Size, like.StandIn = model.Some(model.Size{Length: p.size[0], Width: p.size[1]}), false
	}
	offer, err := solve.PromiseLike(cmd.Context(), project, solve.Options{From: plan}, like, release)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if plan.Promise = &offer.Promise; p.accept != "" {
		accepted, err := offer.Accept(project, p.accept == "rearranged")
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		project.Plans = append(project.Plans, accepted)
	}
	return errors.Join(p.print(cmd.OutOrStdout(), project, offer.Promise), save(cmd, project))
}

func (p *promiseCommand) print(w io.Writer, project *model.Project, promise model.Promise) error {
	if p.asJSON {
		return printJSON(w, struct {
			model.Promise
			standIns
		}{promise, standInsOf(project, model.StudyAssembly)})
	}
	table := figures.Promise(project, &promise)
	say(w, table.About)
	printTables(w, table)
	warnOfStandIns(w, project, model.StudyAssembly)
	return nil
}
