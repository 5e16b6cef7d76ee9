package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/model"
)

type importFlags struct {
	importers.Choice
	into, output string
	meanings     []string
	noHeader     bool
}

func newImportCommand() *cobra.Command {
	var f importFlags
	cmd := &cobra.Command{
		Use:   "import FILE",
		Short: "Read orders, floors, shapes, departments or flows from a workbook, a CSV file or a DXF drawing",
		Long: "Read what FILE holds into a project. Each sheet, column, colour and layer is guessed, and the guesses are printed;\n" +
			"the flags correct them. Without -o nothing is written, so that you can check first.",
		Example: "  hallplan import orders.csv --into plant.hallplan -o plant.hallplan\n" +
			"  hallplan import erp.xlsx --sheet Export --map 'Wunsch=due' --into plant.hallplan --replace -o plant.hallplan\n" +
			"  hallplan import hall.xlsx --as floor --map '#FFFF00=path' --cell-size 2 -o plant.hallplan\n" +
			"  hallplan import hall.dxf --map 'A-WALL=outline' --unit mm -o plant.hallplan",
		Args: arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.into, "into", "", "the `PROJECT` to start from (default: a new one)")
	flags.StringVarP(&f.output, "output", "o", "", "write the project to `OUT`")
	flags.StringVar(&f.Sheet, "sheet", "", "read only the sheet `NAME`")
	flags.StringVar((*string)(&f.Kind), "as", "", "the `KIND` of content: "+joined(importers.Kinds()))
	flags.BoolVar(&f.Replace, "replace", false, "drop what the file does not list, instead of merging by id")
	flags.StringArrayVar(&f.meanings, "map", nil, "what a column, colour, sign or layer means, as `ITEM=MEANING`; may be repeated")
	flags.IntVar(&f.HeaderRow, "header-row", 0, "the `ROW` with the headers")
	flags.BoolVar(&f.noHeader, "no-header", false, "the table has no headers; map its columns by their letters")
	flags.StringVar((*string)(&f.Decimal), "decimal", "", "the decimal `SIGN`: point or comma")
	flags.StringVar((*string)(&f.DateOrder), "dates", "", "the `ORDER` in 03/04/2027: day-first or month-first")
	flags.StringVar(&f.Start, "start", "", "the `DATE` on which period 1 starts, for a project without a calendar")
	flags.StringVar((*string)(&f.Period), "period", "", "the `UNIT` of that calendar: shift, day, week or month (default week)")
	flags.BoolVar(&f.AddMissing, "add-missing", false, "add a stand-in for each unknown product or department")
	flags.BoolVar(&f.CountOnce, "count-once", false, "a symmetric from-to chart shows each flow twice")
	flags.StringVar(&f.Range, "range", "", "the `CELLS` of a drawing, such as B2:K20")
	flags.StringVar(&f.Product, "product", "", "the `NAME` of the product whose steps are drawn")
	flags.Float64Var(&f.CellSize, "cell-size", 0, "the side of a floor cell in `METRES` (default: the project's, or 1)")
	flags.StringVar(&f.Unit, "unit", "", "the `UNIT` of a DXF drawing: "+joined(importers.Units()))
	return cmd
}

func joined[T ~string](choices []T) string {
	var names []string
	for _, choice := range choices {
		names = append(names, string(choice))
	}
	return strings.Join(names, ", ")
}

// checkChoice accepts one of the choices, or none.
func checkChoice[T ~string](flag string, value T, choices ...T) error {
	if value != "" && !slices.Contains(choices, value) {
		return fmt.Errorf("--%s %s is unknown; use one of %s", flag, value, joined(choices))
	}
	return nil
}

func (f *importFlags) complete() error {
	if f.HeaderRow < 0 {
		return errors.New("--header-row counts from 1")
	} else if f.noHeader {
		f.HeaderRow = importers.NoHeader
	}
	f.Meanings = map[string]string{}
	for _, pair := range f.meanings {
		split := strings.LastIndex(pair, "=")
		if split < 1 {
			return fmt.Errorf("--map %s is not of the form ITEM=MEANING", pair)
		}
		f.Meanings[pair[:split]] = strings.ToLower(pair[split+1:])
	}
	return errors.Join(checkOutput(f.output), checkChoice("as", f.Kind, importers.Kinds()...),
		checkChoice("decimal", f.Decimal, importers.DecimalPoint, importers.DecimalComma),
		checkChoice("dates", f.DateOrder, importers.DayFirst, importers.MonthFirst),
		checkChoice("period", f.Period, model.Shift, model.Day, model.Week, model.Month),
		checkChoice("unit", f.Unit, importers.Units()...))
}

func (f *importFlags) run(cmd *cobra.Command, path string) error {
	if err := f.complete(); err != nil {
		return err
	}
	project := model.NewProject(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	source, err := importers.Open(path)
	if err == nil && f.into != "" {
		project, err = load(cmd, f.into)
	}
	if err != nil {
		return err
	}
	choices, err := f.choose(source.Guess(project))
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	result := source.Import(project, choices)
	if err := printImport(cmd.OutOrStdout(), choices, result); err != nil {
		return err
	}
	switch {
	case len(result.Problems) > 0:
		return fmt.Errorf("%s: nothing was imported:\n%w", path, result.Problems)
	case !result.Found():
		return fmt.Errorf("%s: nothing was found to import", path)
	case f.output == "":
		say(cmd.ErrOrStderr(), "nothing was written; add -o OUT to keep this")
	}
	return save(cmd, f.output, result.Project)
}

// choose applies the flags to the guesses.
func (f *importFlags) choose(guesses []importers.Choice) ([]importers.Choice, error) {
	var names []string
	for _, guess := range guesses {
		names = append(names, guess.Sheet)
	}
	if name, found := importers.MatchName(f.Sheet, names); found {
		guesses = guesses[slices.Index(names, name):][:1]
	} else if f.Sheet != "" {
		return nil, fmt.Errorf("there is no sheet %q; it has %s", f.Sheet, joined(names))
	}
	if f.Kind != "" {
		guesses = importers.Only(f.Kind, guesses)
	}
	used := 0
	for i, guess := range guesses {
		guesses[i] = f.Choice
		if guesses[i].Sheet, guesses[i].Kind = guess.Sheet, guess.Kind; guess.Kind != "" {
			used++
		}
	}
	if used == 0 {
		return nil, fmt.Errorf("its content was not recognised; name it with --as (%s)", joined(importers.Kinds()))
	} else if used > 1 && (len(f.Meanings) > 0 || f.HeaderRow != 0 || f.Range != "") {
		return nil, fmt.Errorf("--map, --header-row and --range are for one sheet; choose it with --sheet (%s)", joined(names))
	}
	return guesses, nil
}

func printImport(w io.Writer, choices []importers.Choice, result importers.Result) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, reading := range result.Readings {
		say(table, fmt.Sprintf("%q as %s", reading.Sheet, strings.TrimSpace(string(reading.Kind)+" "+reading.Range)))
		for _, item := range reading.Items {
			name := item.Name
			if reading.HeaderRow != 0 {
				name = item.Key + " " + strings.Join(strings.Fields(item.Name), " ")
			}
			say(table, fmt.Sprintf("  %s\t→ %s\t%.60s", name, item.Meaning, item.Detail))
		}
		if reading.Summary != "" {
			say(table, "  "+reading.Summary)
		}
	}
	for _, choice := range choices {
		if choice.Kind == "" {
			say(table, fmt.Sprintf("%q is skipped", choice.Sheet))
		}
	}
	for _, note := range result.Notes {
		say(table, "note: "+note)
	}
	return table.Flush()
}
