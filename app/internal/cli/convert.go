package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/app/internal/export"
	"github.com/hallplan/hallplan/app/internal/report"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

type convertCommand struct {
	options  export.Options
	printout report.Printout
	meeting  bool
	from, to string
}

func newConvertCommand() *cobra.Command {
	var c convertCommand
	var formats strings.Builder
	for _, format := range export.Formats {
		fmt.Fprintf(&formats, "\n  %-10s %s", format.Extension, format.Title)
	}
	cmd := &cobra.Command{
		Use:   "convert IN OUT", //text:data
		Short: text.T("Write a project as a workbook, report, picture, drawing, table or MIP model"),
		Long:  text.T("Write a project, or its newest plan, in the form that OUT's extension names:\n%s\n\nA PDF is the full report, or with any of --meeting, --from, --to, --sections and --paper a printout.", formats.String()),
		Args:  arguments(2),
		RunE:  func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0], args[1]) },
	}
	flags := cmd.Flags()
	flags.IntVar(&c.options.Plan, "plan", 0, text.T("which plan to show, counted from 1 (default: the newest)"))
	flags.IntVar(&c.options.Period, "period", 0, text.T("which period a picture or drawing shows"))
	flags.StringVar((*string)(&c.options.Study), "study", "", text.T("assembly or layout, where IN holds both"))
	flags.BoolVar(&c.meeting, "meeting", false, text.T("print the summary, the Gantt chart, the loads and the next four weeks, on ten pages at most; of a layout, the management report"))
	flags.StringVar((*string)(&c.options.Decimal), "decimal", "", text.T("the decimal `SIGN` of a CSV file: point, or comma with semicolons between the values"))
	flags.StringVar(&c.from, "from", "", text.T("the first `PERIOD`, or date, of the printout (default: today)"))
	flags.StringVar(&c.to, "to", "", text.T("the last `PERIOD`, or date; the printout then takes as many pages as it needs"))
	flags.StringSliceVar(&c.printout.Sections, "sections", nil, text.T("a `LIST`, with commas, of some of: %s", text.List(report.SectionNames())))
	flags.StringVar((*string)(&c.printout.Paper), "paper", "", text.T("A4 or A3"))
	return cmd
}

// chosenPrintout is nil where no flag asks for one.
func (c *convertCommand) chosenPrintout(project *model.Project) (_ *report.Printout, err error) {
	if !c.meeting && c.from == "" && c.to == "" && len(c.printout.Sections) == 0 && c.printout.Paper == "" {
		return nil, nil
	}
	if c.from != "" {
		if c.printout.From, err = firstPeriod(project, c.from); err != nil {
			return nil, text.Errorf("--from: %w", err)
		}
		c.printout.From = max(1, c.printout.From)
	}
	if c.to != "" {
		if c.printout.To, err = lastPeriod(project, c.to); err != nil {
			return nil, text.Errorf("--to: %w", err)
		} else if c.printout.To < 1 {
			return nil, text.Errorf("--to %s lies before the first period", c.to)
		}
	}
	return &c.printout, nil
}

func (c *convertCommand) run(cmd *cobra.Command, in, out string) error {
	options := c.options
	if err := errors.Join(checkOutput(out), checkStudy(options.Study), checkChoice("decimal", options.Decimal, importers.DecimalPoint, importers.DecimalComma)); err != nil {
		return err
	}
	project, err := loadValid(cmd, in)
	switch {
	case err != nil:
		return err
	case options.Plan < 0 || options.Plan > len(project.Plans):
		return text.Errorf("%s has no plan %d; it has %d", in, options.Plan, len(project.Plans))
	case options.Period < 0:
		return text.Errorf("there is no period %d; periods count from 1", options.Period)
	}
	if options.Printout, err = c.chosenPrintout(project); err != nil {
		return err
	}
	if options.Plan--; options.Plan == export.Newest {
		options.Plan = project.LastPlan(options.Study)
	}
	if options.Plan >= 0 {
		if faults := model.Check(project, &project.Plans[options.Plan]).Violations; len(faults) > 0 {
			say(cmd.ErrOrStderr(), text.T("note: plan %d is invalid: %s", options.Plan+1, faults[0]))
		}
	}
	return write(cmd, out, project, options)
}
