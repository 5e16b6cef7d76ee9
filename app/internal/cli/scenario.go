package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const scenarioFlag = "scenario"

// inScenario lets a command that reads a project work on one of its scenarios; see [load].
func inScenario(cmd *cobra.Command) *cobra.Command {
	cmd.Flags().String(scenarioFlag, "", text.T("work on the scenario `NAME` in place of the main one"))
	return cmd
}

// openAskedScenario opens the scenario that the command's flag names, if it has one.
func openAskedScenario(cmd *cobra.Command, project *model.Project) error {
	flag := cmd.Flags().Lookup(scenarioFlag)
	if flag == nil || !flag.Changed {
		return nil
	}
	name, err := project.FindScenario(flag.Value.String())
	if err == nil {
		edit.OpenScenario(project, name)
	}
	return err
}

func newScenarioCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "scenario", //text:data
		Short: text.T("List, add and compare scenarios: named copies of the input with their own plans"),
		Long: text.T("A scenario is a named copy of the input with its own plans. A project holds up to %d beside the main one,\n"+
			"which is called main. Change and solve one with --scenario NAME on import, replan, solve and the others.", model.MaxScenarios),
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(newScenarioList(), newScenarioCompare(),
		inScenario(newScenarioEdit("add FILE NAME", text.T("Copy the input and its newest plan under a name"), //text:data
			func(p *model.Project, name string) (string, error) {
				return text.T("added the scenario %s", text.Quote(name)), edit.AddScenario(p, name)
			})),
		newScenarioEdit("remove FILE NAME", text.T("Delete a scenario with its plans"), //text:data
			func(p *model.Project, typed string) (string, error) {
				name, err := p.FindScenario(typed)
				if err != nil {
					return "", err
				}
				return text.T("removed the scenario %s", text.Quote(name)), edit.DeleteScenario(p, name)
			}),
		newScenarioEdit("main FILE NAME", text.T("Make a scenario the main one, and keep the one before as a scenario"), //text:data
			func(p *model.Project, typed string) (string, error) {
				name, err := p.FindScenario(typed)
				if err != nil {
					return "", err
				}
				former, err := edit.MakeMainScenario(p, name)
				return text.T("%s is the main scenario; the one before is kept as %s", text.Quote(name), text.Quote(former)), err
			}))
	return cmd
}

func newScenarioEdit(use, short string, change func(p *model.Project, name string) (report string, err error)) *cobra.Command {
	cmd := &cobra.Command{Use: use, Short: short, Args: arguments(2), RunE: func(cmd *cobra.Command, args []string) error {
		if outputOf(cmd) == "" {
			return text.Errorf("say where to write the project, with -o OUT")
		}
		project, err := load(cmd, args[0])
		if err != nil {
			return err
		}
		report, err := change(project, args[1])
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		say(cmd.OutOrStdout(), report)
		return save(cmd, project.InScenario(""))
	}}
	addOutputFlag(cmd, text.T("write the project to `OUT` (.hallplan or .xlsx)"))
	return cmd
}

// scenarioSummary is a scenario as JSON.
type scenarioSummary struct {
	Name      string   `json:"name"` // empty for the main one
	Plans     int      `json:"plans"`
	Newest    *summary `json:"newest,omitempty"`
	OutOfDate bool     `json:"out_of_date"`
	Conflicts int      `json:"conflicts"`
}

func summariseScenario(side figures.Side) scenarioSummary {
	s := scenarioSummary{Name: side.Project.Scenario, Plans: len(side.Project.Plans)}
	if r := side.Result; r != nil {
		s.Newest, s.OutOfDate, s.Conflicts = new(summarise(r)), r.OutOfDate, len(r.Report.Violations)
	}
	return s
}

func newScenarioList() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list FILE", //text:data
		Short: text.T("List the scenarios, each with its newest plan"),
		Args:  arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			project, err := load(cmd, args[0])
			if err != nil {
				return err
			} else if !asJSON {
				printTables(cmd.OutOrStdout(), figures.Scenarios(project))
				return nil
			}
			var all []scenarioSummary
			for _, name := range project.ScenarioNames() {
				opened := project.InScenario(name)
				all = append(all, summariseScenario(figures.Side{Project: opened, Result: figures.Newest(opened, "")}))
			}
			return printJSON(cmd.OutOrStdout(), all)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, text.T("print the list as JSON"))
	return cmd
}

type compareCommand struct {
	study  model.Study
	asJSON bool
}

func newScenarioCompare() *cobra.Command {
	var c compareCommand
	cmd := &cobra.Command{
		Use:   "compare FILE [NAME] NAME", //text:data
		Short: text.T("Show what differs in input and result between two scenarios, or between the main one and another"),
		Args:  arguments(2, 3),
		RunE:  c.run,
	}
	cmd.Flags().StringVar((*string)(&c.study), "study", "", text.T("assembly or layout, where FILE has plans of both"))
	cmd.Flags().BoolVar(&c.asJSON, "json", false, text.T("print the result as JSON"))
	return cmd
}

func (c *compareCommand) run(cmd *cobra.Command, args []string) error {
	project, err := load(cmd, args[0])
	if err := cmp.Or(checkStudy(c.study), err); err != nil {
		return err
	}
	names := append([]string{""}, args[1:]...)[len(args)-2:]
	left, leftErr := project.FindScenario(names[0])
	right, rightErr := project.FindScenario(names[1])
	if err := cmp.Or(leftErr, rightErr); err != nil {
		return fmt.Errorf("%s: %w", args[0], err)
	}
	out, pair := cmd.OutOrStdout(), figures.PairOf(project, left, right, c.study)
	if c.asJSON {
		return printJSON(out, struct {
			Left        scenarioSummary     `json:"left"`
			Right       scenarioSummary     `json:"right"`
			Differences []fields.Difference `json:"differences"`
		}{summariseScenario(pair.Left), summariseScenario(pair.Right), append([]fields.Difference{}, pair.Differences...)})
	}
	count := len(pair.Differences)
	say(out, text.N(count, "The input has %d difference.", "The input has %d differences.", count))
	printTables(out, pair.Input(), pair.Results(), pair.Ends())
	for _, side := range []figures.Side{pair.Left, pair.Right} {
		if warning := side.Warning(); warning != "" {
			say(out, text.T("warning: %s: %s", side.Title(), warning))
		}
	}
	return nil
}
