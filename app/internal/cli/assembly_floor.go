package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

type assemblyFloorCommand struct {
	department string
	period     int
	cellSize   float64
}

func newAssemblyFloorCommand() *cobra.Command {
	var a assemblyFloorCommand
	cmd := &cobra.Command{
		Use:   "assembly-floor FILE --department NAME -o OUT", //text:data
		Short: text.T("Make a department of the newest layout the assembly area"),
		Long: text.T("Make a department of the newest layout the assembly area: its rectangle becomes the free floor, the aisles\n" +
			"become transport paths, and the rest is banned. The layout study keeps the whole building."),
		Args: arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error { return a.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.StringVar(&a.department, "department", "", text.T("the department in which products are built"))
	addOutputFlag(cmd, text.T("write the project to `OUT` (.hallplan or .xlsx)"))
	flags.IntVar(&a.period, "period", 1, text.T("the period of the layout"))
	flags.Float64Var(&a.cellSize, "cell-size", 0, text.T("metres per cell of the assembly floor (default: the floor's)"))
	return cmd
}

func (a *assemblyFloorCommand) run(cmd *cobra.Command, path string) error {
	if a.department == "" || outputOf(cmd) == "" || a.cellSize < 0 {
		return text.Errorf("usage: %s", cmd.UseLine())
	}
	project, err := loadValid(cmd, path)
	if err != nil {
		return err
	}
	newest := project.LastPlan(model.StudyLayout)
	if newest < 0 {
		return text.Errorf("%s holds no layout yet; solve it first", path)
	}
	periods := project.Plans[newest].Periods
	if a.period < 1 || a.period > len(periods) {
		return text.Errorf("%s: the layout has no period %d; it has %d", path, a.period, len(periods))
	}
	if err := project.UseAsAssemblyFloor(&periods[a.period-1], a.department, a.cellSize); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return save(cmd, project)
}
