package grid

import (
	"regexp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
)

// Copy puts the selection on the clipboard as Excel does. The whole table goes with its headings.
func (g *Grid) Copy() {
	r := g.filled()
	if len(g.columns) == 0 {
		return
	}
	var table [][]string
	if r.rows() == g.rows && r.columns() == len(g.columns) && g.rows > 1 {
		table = append(table, g.titles())
	}
	for at := range r.each {
		if at.Column == r.Left {
			table = append(table, nil)
		}
		table[len(table)-1] = append(table[len(table)-1], g.copied(at))
	}
	fyne.CurrentApp().Clipboard().SetContent(joinTable(table))
}

var fraction = regexp.MustCompile(`^-?\d+\.\d+$`)

// copied gives a number the decimal sign of the user's spreadsheets.
func (g *Grid) copied(at Position) string {
	shown := g.cell(at).Text
	if g.columns[at.Column].Kind == Number && text.RegionDecimal() == text.Comma && fraction.MatchString(shown) {
		return strings.Replace(shown, ".", ",", 1)
	}
	return shown
}

func (g *Grid) cut() {
	g.Copy()
	g.clearSelection()
}

// Paste enters the clipboard's table at the selection, and repeats it to fill a larger one. A list grows to hold
// it. If the table starts with the grid's own headings, they decide which column goes where.
func (g *Grid) Paste() {
	g.editor.Commit()
	table := splitTable(fyne.CurrentApp().Clipboard().Content())
	if len(table) == 0 {
		return
	}
	if paster, ok := g.source.(Paster); ok && paster.Paste(table) {
		g.Reload()
		return
	}
	r := g.Selection()
	targets := g.columnsByHeading(table[0])
	var unknown []string
	if targets != nil && len(table) > 1 {
		for i, heading := range table[0] {
			if targets[i] < 0 && heading != "" {
				unknown = append(unknown, heading)
			}
		}
		table = table[1:]
	} else {
		targets = nil
		for i := range repeatedTo(len(table[0]), r.columns()) {
			targets = append(targets, r.Left+i)
		}
	}
	rows := repeatedTo(len(table), r.rows())
	var changes []Change
	for row := range rows {
		line := table[row%len(table)]
		for i, column := range targets {
			if column >= 0 {
				changes = append(changes, Change{Position{r.Top + row, column}, line[i%len(line)]})
			}
		}
	}
	g.apply(text.T("Paste"), changes)
	notice := g.notice
	g.selectRange(Position{r.Top, max(0, slices.Min(targets))}, Position{r.Top + rows - 1, slices.Max(targets)})
	if g.notice = notice; slices.Max(targets) >= len(g.columns) || r.Top+rows > g.shownRows() {
		g.notice = text.T("Part of what you pasted lay beyond the table and was left out. %s", notice)
	} else if len(unknown) > 0 {
		g.notice = text.T("These headings name no column, and were left out: %s. %s", text.List(unknown), notice)
	}
	g.Refresh()
}

// repeatedTo returns room if a block fits into it a whole number of times, else the block's own size.
func repeatedTo(block, room int) int {
	if room%block == 0 {
		return room
	}
	return block
}

func (g *Grid) titles() []string {
	return lists.Map(g.columns, func(c Column) string { return c.Title })
}

// columnsByHeading returns the column that each text is the title of, or -1; it is nil unless most are titles.
func (g *Grid) columnsByHeading(line []string) []int {
	columns, found := make([]int, len(line)), 0
	for i, text := range line {
		columns[i] = slices.IndexFunc(g.columns, func(c Column) bool { return strings.EqualFold(c.Title, strings.TrimSpace(text)) })
		if columns[i] >= 0 {
			found++
		}
	}
	if 2*found <= len(line) {
		return nil
	}
	return columns
}

func joinTable(table [][]string) string {
	var lines []string
	for _, row := range table {
		for i, text := range row {
			if strings.ContainsAny(text, "\t\r\n") || strings.HasPrefix(text, `"`) {
				row[i] = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
			}
		}
		lines = append(lines, strings.Join(row, "\t"))
	}
	return strings.Join(lines, "\n")
}

var quotedCell = regexp.MustCompile(`^"((?:[^"]|"")*)"[\t\n]`)

// splitTable reads tab-separated text into rows of equal length. Unlike encoding/csv it keeps empty lines, which
// are the empty cells of a copied column.
func splitTable(text string) [][]string {
	if text == "" {
		return nil
	}
	text = strings.TrimSuffix(strings.ReplaceAll(text, "\r\n", "\n"), "\n") + "\n"
	var table [][]string
	var row []string
	width := 0
	for text != "" {
		end := strings.IndexAny(text, "\t\n")
		cell := text[:end]
		if quoted := quotedCell.FindStringSubmatch(text); quoted != nil {
			cell, end = strings.ReplaceAll(quoted[1], `""`, `"`), len(quoted[0])-1
		}
		if row = append(row, cell); text[end] == '\n' {
			table, width, row = append(table, row), max(width, len(row)), nil
		}
		text = text[end+1:]
	}
	for i, row := range table {
		table[i] = append(row, make([]string, width-len(row))...)
	}
	return table
}
