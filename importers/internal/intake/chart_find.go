package intake

import (
	"maps"
	"math"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Chart is a from-to chart or a closeness chart on a sheet: sources down one column, targets along one row.
type Chart struct {
	sheet          *sheet.Sheet
	header, labels int // the row of the targets and the column of the sources
}

const chartRowsTried = 40

// FindChart looks for the row that repeats most of the names in a column below it, or that the project knows.
// A sheet with the headers of a list holds no chart.
func (j *Job) FindChart(s *sheet.Sheet) (Chart, bool) {
	const columnsTried, fewest = 4, 2
	if table.FindHeader(s, schema.Flows.Fields()).Complete || table.FindHeader(s, schema.Relations.Fields()).Complete {
		return Chart{}, false
	}
	j.learnNames()
	left := sheet.MaxColumns
	for _, row := range s.Rows {
		if len(row.Cells) > 1 {
			left = min(left, row.Cells[0].Col)
		}
	}
	best, bestScore := Chart{}, fewest-1
	for col := left; col < left+columnsTried; col++ {
		lastRow := map[string]int{}
		for row := range min(len(s.Rows), 2*model.MaxDepartments) {
			lastRow[text.Fold(s.At(row, col).Text)] = row
		}
		for row := range min(len(s.Rows), chartRowsTried) {
			chart := Chart{s, row, col}
			if score := j.chartScore(chart, lastRow); score > bestScore {
				best, bestScore = chart, score
			}
		}
	}
	return best, best.sheet != nil
}

// AnyChart takes the first names that stand over a row of a name and amounts for a chart whose two sides differ.
func AnyChart(s *sheet.Sheet) (Chart, bool) {
	for row := range min(len(s.Rows), chartRowsTried) {
		if below := s.Values(row + 1); len(below) > 1 && isWords(below[0]) && !slices.ContainsFunc(below[1:], func(c sheet.Cell) bool { return !isChartValue(c) }) {
			chart := Chart{s, row, below[0].Col}
			return chart, len(chart.targets(row)) > 1
		}
	}
	return Chart{}, false
}

func isChartValue(cell sheet.Cell) bool { return isAmount(cell) || isRating(cell) || isNothing(cell) }

func isNothing(cell sheet.Cell) bool {
	value, is := amountOf(cell)
	return is && value == 0 || parse.Key(cell.Text) == ""
}

// chartScore counts the distinct targets that are sources further down or known names, less the other headers.
func (j *Job) chartScore(c Chart, lastRow map[string]int) int {
	seen, strangers := map[string]bool{}, 0
	for _, cell := range c.targets(c.header) {
		if key := text.Fold(cell.Text); !seen[key] && (j.isStop(cell) || lastRow[key] > c.header) {
			seen[key] = true
		} else {
			strangers++
		}
	}
	if strangers > len(seen) {
		return 0
	}
	return len(seen)
}

// targets ends where a blank column sets off another table.
func (c Chart) targets(row int) (targets []sheet.Cell) {
	cells := c.sheet.Values(row)
	for i, cell := range cells {
		if len(targets) > 1 && c.sheet.At(row, cell.Col-1).Kind == sheet.Blank && slices.ContainsFunc(cells[i:], func(later sheet.Cell) bool { return later.Text == targets[0].Text }) {
			break
		}
		if cell.Col > c.labels && !table.IsTotal(cell.Text) {
			targets = append(targets, cell)
		}
	}
	return targets
}

// ChartContent is what a chart's cells and captions say about it.
type ChartContent struct {
	Amounts, Ratings bool // what most cells hold
	Numbered         bool // its sides are numbers, as those of a drawing may be
	Symmetric        bool // every pair has the same amount both ways, as distances do
	Diagonal         bool // something goes from a name to itself
	Varied           bool // it has more different values than a drawing has signs
	Captions         string
}

// Content looks at a chart's cells.
func (c Chart) Content() (content ChartContent) {
	var body column
	targets, values := c.targets(c.header), map[[2]string]string{}
	for row := range min(len(c.sheet.Rows), c.header+model.MaxDepartments) {
		from := text.Fold(c.sheet.At(row, c.labels).Text)
		for _, cell := range c.sheet.Values(row) {
			if row < c.header || row == c.header && cell.Col <= c.labels {
				content.Captions += " " + cell.Text
			}
		}
		for _, target := range targets {
			cell, to := c.sheet.At(row, target.Col), text.Fold(target.Text)
			if row <= c.header || from == "" || table.IsTotal(from) || isNothing(cell) || cell.Text == target.Text && !isChartValue(cell) || target.Col == c.nameColumn() {
				continue
			} else if from == to {
				content.Diagonal = content.Diagonal || isAmount(cell) && row < c.header+len(targets)
			} else {
				body.cells, values[[2]string{from, to}] = append(body.cells, cell), cell.Text
			}
		}
	}
	content.Symmetric = len(targets) > 2 && len(values) == len(targets)*(len(targets)-1)
	const mostSigns = 4
	content.Varied = len(slices.Compact(slices.Sorted(maps.Values(values)))) > mostSigns
	for pair, value := range values {
		content.Symmetric = content.Symmetric && values[[2]string{pair[1], pair[0]}] == value
	}
	content.Amounts = 2*body.count(isAmount) >= len(body.cells)
	// Crosses alone mark anything.
	content.Ratings = body.mostly(isRating) && slices.ContainsFunc(body.cells, func(cell sheet.Cell) bool { return isRating(cell) && !parse.IsOneOf(cell.Text, "x o") }) //text:data
	content.Numbered = column{cells: targets}.mostly(isAmount) && c.nameColumn() < 0
	return content
}

// nameColumn returns the column that gives the names for which the numbers on both sides stand, or -1.
func (c Chart) nameColumn() int {
	for _, col := range []int{c.labels + 1, c.labels - 1} {
		isName := func(row int) bool {
			return len(c.sheet.At(row, col).Text) > 2 && !isChartValue(c.sheet.At(row, col)) && isAmount(c.sheet.At(row, c.labels))
		}
		if isName(c.header+1) && isName(c.header+2) && c.sheet.At(c.header+1, col).Text != c.sheet.At(c.header+2, col).Text {
			return col
		}
	}
	return -1
}

// reversed reports whether the captions put the sources along the top: "To \ From" in the corner, or "From" over them.
//
//text:data
func (c Chart) reversed() bool {
	const from, to = "from von source quelle origin", "to nach an destination target ziel"
	corner := parse.Words(c.sheet.At(c.header, c.labels).Text)
	at := func(keys string) int {
		return slices.IndexFunc(corner, func(word string) bool { return parse.IsOneOf(word, keys) })
	}
	if at(from) >= 0 {
		return at(to) >= 0 && at(to) < at(from)
	}
	return slices.ContainsFunc(c.sheet.Values(c.header-1), func(cell sheet.Cell) bool { return cell.Col > c.labels && parse.IsOneOf(cell.Text, from) })
}

// sumsUp reports whether the last of some lines holds the sums of the others, of which some add two amounts.
func sumsUp(lines, length int, at func(line, i int) sheet.Cell) bool {
	added := false
	for i := range length {
		total, terms := 0.0, 0
		for line := range lines - 1 {
			if value, _ := amountOf(at(line, i)); value != 0 {
				total, terms = total+value, terms+1
			}
		}
		if last, is := amountOf(at(lines-1, i)); is && math.Abs(last-total) > 1e-6*total {
			return false
		} else if is && terms > 1 {
			added = true
		}
	}
	return added
}
