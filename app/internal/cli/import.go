package cli

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/app/internal/update"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

type importFlags struct {
	importers.Choice
	upkeepFlags
	drawing                      drawingFlags
	into                         string
	meanings, offers, capacities []string
	noHeader                     bool
}

func newImportCommand() *cobra.Command {
	var f importFlags
	cmd := &cobra.Command{
		//text:data
		Use:   "import FILE",
		Short: text.T("Read orders, floors, shapes, resources, departments or flows from a workbook, a CSV file or a DXF drawing"),
		Long: text.T("Read what FILE holds into a project. Each sheet, column, colour and layer is guessed, and the guesses are printed;\n" +
			"the flags correct them. Without -o nothing is written, so that you can check first."),
		//text:data
		Example: "  hallplan import orders.csv --into plant.hallplan -o plant.hallplan\n" +
			"  hallplan import erp.xlsx --sheet Export --map 'Wunsch=due' --into plant.hallplan --replace -o plant.hallplan\n" +
			"  hallplan import hall.xlsx --as floor --map '#FFFF00=path' --cell-size 2 -o plant.hallplan\n" +
			"  hallplan import hall.dxf --map 'A-WALL=outline' --unit mm -o plant.hallplan",
		Args: arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.into, "into", "", text.T("the `PROJECT` to start from (default: a new one)"))
	addOutputFlag(cmd, text.T("write the project to `OUT`"))
	flags.StringVar(&f.Sheet, "sheet", "", text.T("read only the sheet `NAME`"))
	flags.StringVar((*string)(&f.Kind), "as", "", text.T("the `KIND` of content: %s", joined(importers.Kinds())))
	flags.BoolVar(&f.Replace, "replace", false, text.T("drop what the file does not list, instead of merging by id"))
	flags.StringArrayVar(&f.meanings, "map", nil, text.T("what a column, colour, sign or layer means, as `ITEM=MEANING`; may be repeated"))
	flags.IntVar(&f.HeaderRow, "header-row", 0, text.T("the `ROW` with the headers"))
	flags.BoolVar(&f.noHeader, "no-header", false, text.T("the table has no headers; map its columns by their letters"))
	flags.StringVar((*string)(&f.Decimal), "decimal", "", text.T("the decimal `SIGN`: point or comma"))
	flags.StringVar((*string)(&f.DateOrder), "dates", "", text.T("the `ORDER` in 03/04/2027: day-first or month-first"))
	flags.StringVar(&f.CodePage, "code-page", "", text.T("the code `PAGE` of a CSV file that is not Unicode, such as windows-1250"))
	flags.StringVar(&f.Start, "start", "", text.T("the `DATE` on which period 1 starts, for a project without a calendar"))
	flags.StringVar((*string)(&f.Period), "period", "", text.T("the `UNIT` of that calendar: shift, day, week or month (default: that of the durations, or week)"))
	flags.StringVar(&f.Today, "today", "", text.T("the `DATE` as of which an order list holds (default: what the list says)"))
	f.addUpkeep(cmd)
	flags.StringArrayVar(&f.capacities, "capacity", nil, text.T("how many there are of a resource, as `NAME=NUMBER`; may be repeated"))
	flags.StringArrayVar(&f.offers, "rule", nil, text.T("take or decline a suggested rule, as `KEY=yes|no`; may be repeated"))
	flags.BoolVar(&f.AddMissing, "add-missing", false, text.T("add a stand-in for each unknown product or department"))
	flags.BoolVar(&f.CountOnce, "count-once", false, text.T("a symmetric from-to chart shows each flow twice"))
	flags.StringVar(&f.Origin, "origin", "", text.T("the `POINT` from which the X and Y of machines run: %s", joined(importers.Origins())))
	flags.StringVar(&f.Corner, "corner", "", text.T("the `POINT` of a machine that its X and Y give: %s", joined(importers.Corners())))
	flags.StringVar(&f.Range, "range", "", text.T("the `CELLS` of a table or a drawing, such as B2:K20"))
	flags.StringVar(&f.Product, "product", "", text.T("the `NAME` of the product whose steps are drawn"))
	flags.Float64Var(&f.CellSize, "cell-size", 0, text.T("the side of a floor cell in `METRES` (default: the drawing's scale, the project's, or 1)"))
	flags.StringVar(&f.Unit, "unit", "", text.T("the `UNIT` of a DXF drawing: %s", joined(importers.Units())))
	f.drawing.add(cmd)
	return cmd
}

func joined[T ~string](choices []T) string {
	return strings.Join(lists.Map(choices, func(choice T) string { return string(choice) }), ", ")
}

// checkChoice accepts one of the choices, or none.
func checkChoice[T ~string](flag string, value T, choices ...T) error {
	if value != "" && !slices.Contains(choices, value) {
		return text.Errorf("--%s %s is unknown; use one of %s", flag, value, joined(choices))
	}
	return nil
}

func checkStudy(study model.Study) error {
	return checkChoice("study", study, model.StudyAssembly, model.StudyLayout)
}

// readPairs reads the values of a flag of the form NAME=VALUE.
func readPairs[T any](flag, form string, pairs []string, read func(string) (T, error)) (map[string]T, error) {
	values := map[string]T{}
	for _, pair := range pairs {
		split := strings.LastIndex(pair, "=")
		if split < 1 {
			return nil, text.Errorf("--%s %s is not of the form %s", flag, pair, form)
		}
		value, err := read(pair[split+1:])
		if err != nil {
			return nil, text.Errorf("--%s %s: %w", flag, pair, err)
		}
		values[pair[:split]] = value
	}
	return values, nil
}

func readMeaning(typed string) (string, error) { return strings.ToLower(typed), nil }

func (f *importFlags) complete(cmd *cobra.Command) error {
	if f.HeaderRow < 0 {
		return text.Errorf("--header-row counts from 1")
	} else if f.noHeader {
		f.HeaderRow = importers.NoHeader
	}
	var badMeaning, badOffer, badCapacity error
	f.Meanings, badMeaning = readPairs("map", "ITEM=MEANING", f.meanings, readMeaning)
	f.Offers, badOffer = readPairs("rule", "KEY=yes|no", f.offers, importers.ParseYesNo)
	f.Capacities, badCapacity = readPairs("capacity", "NAME=NUMBER", f.capacities, text.TypedNumber)
	return errors.Join(badMeaning, badOffer, badCapacity, checkOutput(outputOf(cmd)), checkChoice("as", f.Kind, importers.Kinds()...),
		checkChoice("decimal", f.Decimal, importers.DecimalPoint, importers.DecimalComma),
		checkChoice("dates", f.DateOrder, importers.DayFirst, importers.MonthFirst),
		checkChoice("period", f.Period, model.Shift, model.Day, model.Week, model.Month),
		checkChoice("origin", f.Origin, importers.Origins()...), checkChoice("corner", f.Corner, importers.Corners()...),
		checkChoice("unit", f.Unit, importers.Units()...))
}

func (f *importFlags) run(cmd *cobra.Command, path string) error {
	if err := f.complete(cmd); err != nil {
		return err
	}
	if sameFile(path, outputOf(cmd)) && !sameFile(path, f.into) {
		return text.Errorf("%s: the result would replace the file that it is imported from; choose another name", path)
	}
	if cmd.Flags().Changed(scenarioFlag) && f.into == "" {
		return text.Errorf("--scenario needs --into")
	}
	project := model.NewProject(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	source, err := update.Open(path)
	if err == nil {
		err = f.drawing.apply(&f.Choice, source.Source)
	}
	if err == nil && f.into != "" {
		project, err = load(cmd, f.into)
	}
	if err != nil {
		return err
	}
	guesses := source.Guess(project)
	if !slices.ContainsFunc(guesses, func(c importers.Choice) bool { return c.Kind != "" }) {
		guesses = source.GuessWith(project, f.Choice)
	}
	choices, err := f.choose(guesses)
	if err != nil {
		return text.Errorf("%s: %w", path, err)
	}
	result, err := f.read(source, project, choices)
	if err != nil {
		return err
	}
	if err := printImport(cmd.OutOrStdout(), choices, result); err != nil {
		return err
	}
	for _, key := range slices.Sorted(maps.Keys(f.Offers)) {
		if len(result.Problems) == 0 && !slices.ContainsFunc(result.Offers, func(o importers.Offer) bool { return o.Key == key }) {
			return text.Errorf("%s: no rule %q is suggested", path, key)
		}
	}
	switch {
	case len(result.Problems) > 0:
		return text.Errorf("%s: nothing was imported:\n%w", path, result.Problems)
	case !result.Found():
		return text.Errorf("%s: nothing was found to import", path)
	case outputOf(cmd) == "":
		say(cmd.ErrOrStderr(), text.T("nothing was written; add -o OUT to keep this"))
	}
	return save(cmd, result.Project)
}

// choose applies the flags to the guesses.
func (f *importFlags) choose(guesses []importers.Choice) ([]importers.Choice, error) {
	names := lists.Map(guesses, func(guess importers.Choice) string { return guess.Sheet })
	if name, found := importers.MatchName(f.Sheet, names); found {
		guesses = guesses[slices.Index(names, name):][:1]
	} else if f.Sheet != "" {
		return nil, text.Errorf("there is no sheet %q; it has %s", f.Sheet, joined(names))
	}
	if f.Kind != "" {
		guesses = importers.Only(f.Kind, guesses)
	}
	used, doubts := 0, []error(nil)
	for i, guess := range guesses {
		guesses[i] = f.Choice
		if guesses[i].Sheet, guesses[i].Kind = guess.Sheet, guess.Kind; guess.Kind != "" {
			used++
		} else if guesses[i].Doubt = guess.Doubt; guess.Doubt != "" {
			doubts = append(doubts, importers.Problems{{Sheet: guess.Sheet, Message: guess.Doubt}})
		}
	}
	if used == 0 {
		question := text.Errorf("its content was not recognised; name it with --as (%s)", joined(importers.Kinds()))
		if len(guesses) > 1 {
			question = text.Errorf("its content was not recognised; choose a sheet with --sheet, and name its content with --as (%s)", joined(importers.Kinds()))
		}
		return nil, errors.Join(slices.Insert(doubts, 0, question)...)
	} else if used > 1 && (len(f.Meanings) > 0 || f.HeaderRow != 0 || f.Range != "") {
		return nil, text.Errorf("--map, --header-row and --range are for one sheet; choose it with --sheet (%s)", joined(names))
	}
	return guesses, nil
}

func printImport(w io.Writer, choices []importers.Choice, result importers.Result) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, reading := range result.Readings {
		say(table, text.T("%q as %s", reading.Sheet, strings.TrimSpace(string(reading.Kind)+" "+reading.Range)))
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
		if choice.Kind == "" && choice.Doubt != "" {
			say(table, text.T("%q is skipped. %s To read it, give --sheet and --as.", choice.Sheet, choice.Doubt))
		} else if choice.Kind == "" {
			say(table, text.T("%q is skipped", choice.Sheet))
		}
	}
	for _, offer := range result.Offers {
		if offer.Taken {
			say(table, text.T("rule applied: %s (--rule '%s=no' declines it)", offer.Title, offer.Key))
		} else {
			say(table, text.T("rule not applied: %s (--rule '%s=yes' takes it)", offer.Title, offer.Key))
		}
	}
	for _, note := range result.Notes {
		say(table, text.T("note: %s", note))
	}
	return table.Flush()
}
