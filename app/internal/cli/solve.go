package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve"
)

type solveCommand struct {
	options    solve.Options
	objective  model.Objective
	name       string
	softDue    bool
	compare    bool
	asJSON     bool
	keep       bool
	reluctance string
	layout     layoutFlags
}

func newSolveCommand() *cobra.Command {
	var s solveCommand
	cmd := &cobra.Command{
		Use:   "solve FILE", //text:data
		Short: text.T("Solve a project and print a summary"),
		Long:  text.T("Solve a project and print a summary. Ctrl+C stops the search and keeps the best plan so far."),
		Args:  arguments(1),
		RunE:  func(cmd *cobra.Command, args []string) error { return s.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	addOutputFlag(cmd, text.T("write the project with the new plan appended to `OUT` (.hallplan or .xlsx)"))
	flags.StringVar((*string)(&s.options.Study), "study", "", text.T("assembly or layout; needed only where FILE holds both"))
	flags.StringVar((*string)(&s.objective), "objective", "",
		text.T("replaces the file's: %s; for a layout, %s", objectiveNames(model.StudyAssembly), objectiveNames(model.StudyLayout)))
	flags.BoolVar(&s.options.Reserved, "reserved", false, text.T("today's practice: every step reserves the union of all steps"))
	flags.BoolVar(&s.softDue, "soft-due", false, text.T("let orders miss hard due dates, as little as possible"))
	flags.BoolVar(&s.compare, "compare", false, text.T("for a layout, spend the budget again on alternatives: today's layout, never moving and others"))
	flags.StringVar(&s.name, "name", "", text.T("a name for the new plan"))
	flags.BoolVar(&s.asJSON, "json", false, text.T("print the summary as JSON"))
	flags.BoolVar(&s.keep, "keep", false, text.T("keep the newest assembly plan, and change only what must change or gains more than the reluctance"))
	s.layout.add(cmd)
	addKeepFlags(cmd, &s.reluctance, &s.options)
	addBudgetFlags(cmd, &s.options)
	addMethodFlag(cmd, &s.options)
	return cmd
}

func objectiveNames(study model.Study) string { return joined(model.Objectives(study)) }

func (s *solveCommand) run(cmd *cobra.Command, path string) error {
	project, err := load(cmd, path)
	if err != nil {
		return err
	}
	if project, err = s.prepare(project); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if err := s.layout.apply(cmd, project, s.options.Study); err != nil {
		return err
	}
	if before, err := s.planToKeep(cmd, project); err != nil {
		return err
	} else if before != nil {
		r := replanCommand{options: s.options, name: s.name, reluctance: s.reluctance, asJSON: s.asJSON}
		return s.explain(cmd, project, r.replan(cmd, path, project, before))
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	result, err := s.solve(ctx, cmd, project)
	if err != nil {
		return s.explain(cmd, project, fmt.Errorf("%s: %w", path, err))
	}
	return errors.Join(result.print(cmd.OutOrStdout(), s.asJSON), save(cmd, project))
}

// planToKeep returns the plan that --keep asks for, or nil if the study is to be solved afresh.
func (s *solveCommand) planToKeep(cmd *cobra.Command, project *model.Project) (*model.Plan, error) {
	given, index := cmd.Flags().Changed, project.LastPlan(model.StudyAssembly)
	switch {
	case !s.keep && (given("reluctance") || given("freeze")):
		return nil, text.Errorf("--reluctance and --freeze need --keep")
	case !s.keep:
		return nil, nil
	case s.options.Study != model.StudyAssembly:
		return nil, text.Errorf("--keep applies to an assembly plan")
	case index < 0:
		say(cmd.ErrOrStderr(), text.T("note: there is no plan to keep yet, so the orders are planned afresh"))
		return nil, nil
	case given("reserved") || given("method"):
		return nil, text.Errorf("--keep goes on from the plan as it was made, so it takes neither --reserved nor --method")
	}
	return &project.Plans[index], nil
}

// prepare applies the flags that change the input. They are saved with it, so that the plan matches its file.
func (s *solveCommand) prepare(project *model.Project) (*model.Project, error) {
	study, err := solve.ChooseStudy(project, s.options.Study)
	if err != nil {
		return nil, err
	}
	s.options.Study = study
	if s.objective != "" && !slices.Contains(model.Objectives(study), s.objective) {
		return nil, text.Errorf("the objective %q is unknown for this study; use one of %s", s.objective, objectiveNames(study))
	}
	if s.compare && study != model.StudyLayout {
		return nil, text.Errorf("--compare applies to a layout; to compare an assembly plan with today's practice, use --reserved")
	}
	for i := range project.Plans { // older plans stay measured by the objective that they were made for
		project.Plans[i].Goal = project.PlanGoal(&project.Plans[i])
	}
	if s.softDue && study == model.StudyAssembly {
		project = solve.SoftDue(project)
	}
	switch {
	case s.objective == "":
	case study == model.StudyAssembly:
		project.Assembly.Objective = s.objective
	default:
		project.Layout.Objective = s.objective
	}
	return project, nil
}

// solve appends the new plan to the project.
func (s *solveCommand) solve(ctx context.Context, cmd *cobra.Command, project *model.Project) (summary, error) {
	plan, first, err := runWithProgress(ctx, cmd.ErrOrStderr(), project, s.options)
	if err != nil {
		return summary{}, err
	}
	plan.Name = s.name
	if s.compare {
		// The plan is worth keeping even if the comparison is cut short.
		if plan, err = solve.Compare(ctx, project, plan, s.options); err != nil {
			say(cmd.ErrOrStderr(), text.T("note: the comparison is incomplete: %s", err))
		}
	}
	if s.layout.curve {
		if plan.Curve, _, err = solve.MoveCurve(ctx, project, s.options); err != nil {
			say(cmd.ErrOrStderr(), text.T("note: the curve is incomplete: %s", err))
		}
	}
	project.Plans = append(project.Plans, plan)
	result := summarise(figures.OfFresh(project, &plan))
	result.FirstPlanSeconds = first.Seconds()
	return result, nil
}

// explain adds what can be done about a missing plan, and reports it as JSON where that is asked for.
func (s *solveCommand) explain(cmd *cobra.Command, project *model.Project, err error) error {
	none, is := errors.AsType[*solve.NoPlanError](err)
	if !is {
		return err
	}
	if none.SoftDue != nil {
		soft := model.Check(solve.SoftDue(project), none.SoftDue).Assembly
		err = text.Errorf("%w\nwith soft due dates there is a plan (late orders: %d, periods late in all: %d); add --soft-due to get it",
			err, soft.LateOrders, soft.TotalDelay)
	}
	if !s.asJSON {
		warnOfStandIns(cmd.ErrOrStderr(), project, s.options.Study)
		return err
	}
	failure := struct {
		Study   model.Study `json:"study"`
		Status  string      `json:"status"`
		Reasons []string    `json:"reasons"`
		standIns
	}{s.options.Study, "unknown", []string{}, standInsOf(project, s.options.Study)}
	if none.Proven {
		failure.Status = "infeasible"
	}
	for _, reason := range none.Reasons {
		failure.Reasons = append(failure.Reasons, reason.String())
	}
	return errors.Join(err, printJSON(cmd.OutOrStdout(), failure))
}
