package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/update"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// upkeepFlags are the flags of an import that look ahead to the weeks after it.
type upkeepFlags struct {
	remember bool
	holidays []string
}

func (f *upkeepFlags) addUpkeep(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.holidays, "holidays", nil, text.T("add `DAYS` off to the calendar, such as '2027-05-01; 2027-12-24 to 2027-12-31'; may be repeated"))
	cmd.Flags().BoolVar(&f.remember, "remember", false, text.T("remember the file and its mapping, even if the project then needs version 2 of the format"))
}

// remembers reports whether a project can remember a file without leaving the format of release 1.0.
func remembers(p *model.Project) bool { return p.LowestVersion() > model.FormatVersion }

// read imports a file. Holidays go into the calendar first, which the file itself may have to bring.
func (f *upkeepFlags) read(file update.File, project *model.Project, choices []importers.Choice) (importers.Result, error) {
	result := file.Import(project, choices)
	if len(f.holidays) > 0 && len(result.Problems) == 0 {
		days, err := edit.ReadHolidays(strings.Join(f.holidays, ";"))
		if err != nil {
			return result, text.Errorf("--holidays: %w", err)
		} else if result.Project.Calendar == nil {
			return result, text.Errorf("--holidays needs a calendar; give its first day with --start")
		}
		calendar := *result.Project.Calendar
		calendar.Holidays = slices.Compact(slices.Sorted(slices.Values(slices.Concat(calendar.Holidays, days))))
		project = project.Clone()
		edit.Redate(project, &calendar)
		result = file.Import(project, choices)
	}
	if len(result.Problems) == 0 && (f.remember || remembers(result.Project)) {
		file.Remember(result, choices)
	}
	return result, nil
}

// listFlags are the flags that update a project from a fresh order list.
type listFlags struct {
	path                 string
	meanings, skip, take []string
	rows                 []update.Row
}

func (l *listFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&l.path, "orders", "", text.T("a fresh order `LIST` (.xlsx or .csv); its differences are printed and applied"))
	flags.StringArrayVar(&l.meanings, "map", nil, text.T("what a column of the list means, as `COLUMN=MEANING`, where the project does not remember it"))
	flags.StringArrayVar(&l.skip, "skip", nil, text.T("leave out the list's rows on an order, or on one of its fields: `ID[:KEY]`"))
	flags.StringArrayVar(&l.take, "take", nil, text.T("take the list's rows even where they clash with what was typed: `ID[:KEY]`, or all"))
}

// apply prints how the list differs, and returns the project with that applied. Without a list it returns the project.
func (l *listFlags) apply(cmd *cobra.Command, project *model.Project, today string, asJSON bool) (*model.Project, error) {
	if l.path == "" && len(l.meanings)+len(l.skip)+len(l.take) > 0 {
		return nil, text.Errorf("--map, --skip and --take need a list; give it with --orders")
	} else if l.path == "" {
		return project, nil
	}
	file, err := update.Open(l.path)
	if err != nil {
		return nil, err
	}
	u, err := l.compare(cmd, file, project, today)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", l.path, err)
	}
	l.rows = u.Rows
	if err := cmp.Or(l.tick("take", l.take, true), l.tick("skip", l.skip, false)); err != nil {
		return nil, err
	}
	if !asJSON {
		printUpdate(cmd.OutOrStdout(), u)
	}
	project, notes, err := u.Apply(cmd.Context(), l.rows, remembers(project))
	for _, note := range slices.Concat(u.Notes, notes) {
		say(cmd.ErrOrStderr(), text.T("note: %s", note))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", l.path, err)
	}
	return project, nil
}

func (l *listFlags) compare(cmd *cobra.Command, file update.File, project *model.Project, today string) (*update.Update, error) {
	meanings, err := readPairs("map", "COLUMN=MEANING", l.meanings, readMeaning)
	if err != nil {
		return nil, err
	}
	choices, like := file.Lists(project)
	if like != "" {
		say(cmd.ErrOrStderr(), text.T("note: %s", text.T("The columns are read as in %s.", text.Quote(like))))
	}
	if len(meanings) > 0 {
		file.Correct(project, choices, meanings)
	}
	return file.Compare(project, choices, today)
}

// tick takes or leaves the rows that a flag names.
func (l *listFlags) tick(flag string, names []string, taken bool) error {
	for _, name := range names {
		found := name == "all"
		for i, row := range l.rows {
			if name == "all" || name == row.Order || name == row.Order+":"+row.Key {
				l.rows[i].Taken, found = taken, true
			}
		}
		if !found {
			return text.Errorf("--%s %s: the list changes nothing of that name; write ID or ID:KEY, as in A-1:due", flag, name)
		}
	}
	return nil
}

func printUpdate(w io.Writer, u *update.Update) {
	say(w, u.Summary())
	lines := [][]figures.Value{{{}, {Text: text.T("Order")}, {Text: text.T("What")}, {Text: text.T("In the project")}, {}, {Text: text.T("In the list")}, {}}}
	for _, row := range u.Rows {
		box := map[bool]string{true: "[x]", false: "[ ]"}[row.Taken] //text:data
		lines = append(lines, []figures.Value{{Text: box}, {Text: row.Order}, {Text: row.What}, {Text: row.Old}, {Text: "→"}, {Text: row.New}, {Text: row.Remark}})
	}
	if len(u.Rows) > 0 {
		printRows(w, lines)
	}
	if at := slices.IndexFunc(u.Rows, func(row update.Row) bool { return row.Clash && !row.Taken }); at >= 0 {
		say(w, text.T("What was typed by hand is kept. --take '%s' takes that row from the list, and --take all every row.", strings.TrimSuffix(u.Rows[at].Order+":"+u.Rows[at].Key, ":")))
	}
	say(w, "")
}
