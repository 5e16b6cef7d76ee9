package cli

import (
	"encoding/json"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/hallplan/hallplan/internal/figures"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// say writes one line; a closed pipe is no reason to stop before a plan is saved.
func say(w io.Writer, line string) { _, _ = io.WriteString(w, line+"\n") }

func printJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// printRows lines up cells in columns, each row on one line.
func printRows(w io.Writer, rows [][]figures.Value) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		cells := lists.Map(row, func(value figures.Value) string { return strings.Join(strings.Fields(value.String()), " ") })
		say(table, strings.Join(cells, "\t"))
	}
	_ = table.Flush() // as in say
}

func printFigures(w io.Writer, all ...figures.Figure) {
	rows := lists.Map(all, func(figure figures.Figure) []figures.Value { return []figures.Value{{Text: figure.Name}, figure.Value} })
	printRows(w, rows)
}

// printTables prints those of the tables that have rows.
func printTables(w io.Writer, tables ...figures.Table) {
	for _, table := range tables {
		rows := [][]figures.Value{table.Titles()}
		for row := range table.Rows {
			rows = append(rows, table.Row(row))
		}
		if table.Rows > 0 {
			say(w, "")
			printRows(w, rows)
		}
	}
}

// standIns is the part of every JSON result that names the orders whose size is a placeholder.
type standIns struct {
	StandIn []string `json:"stand_in,omitempty"`
}

func standInsOf(project *model.Project, study model.Study) standIns {
	return standIns{figures.StandIns(project, study)}
}

// warnOfStandIns ends every result that people read.
func warnOfStandIns(w io.Writer, project *model.Project, study model.Study) {
	if warning := figures.StandInWarning(project, study); warning != "" {
		say(w, text.T("warning: %s", warning))
	}
}
