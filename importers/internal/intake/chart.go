package intake

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Chart is a from-to chart on a sheet: sources down one column, targets along one row.
type Chart struct {
	sheet          *sheet.Sheet
	header, labels int // the row of the targets and the column of the sources
}

// FindChart looks for the row that repeats most of the names in a column below it, or that the project knows.
// A sheet with the headers of a list holds no chart.
func (j *Job) FindChart(s *sheet.Sheet) (Chart, bool) {
	const rowsTried, columnsTried, fewest = 40, 4, 2
	if table.FindHeader(s, schema.Flows.Fields()).Complete {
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
			lastRow[parse.Fold(s.At(row, col).Text)] = row
		}
		for row := range min(len(s.Rows), rowsTried) {
			chart := Chart{s, row, col}
			if score := j.chartScore(chart, lastRow); score > bestScore {
				best, bestScore = chart, score
			}
		}
	}
	return best, best.sheet != nil
}

// chartScore counts the distinct targets that are sources further down or known names, less the other headers.
func (j *Job) chartScore(c Chart, lastRow map[string]int) int {
	seen, strangers := map[string]bool{}, 0
	for _, cell := range c.targets(c.header) {
		key := parse.Fold(cell.Text)
		if _, known := j.Names(model.PartDepartment).Match(cell.Text); !seen[key] && (known || lastRow[key] > c.header) {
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

func (c Chart) targets(row int) []sheet.Cell {
	return slices.DeleteFunc(slices.Clone(c.sheet.Values(row)), func(cell sheet.Cell) bool {
		return cell.Col <= c.labels || table.IsTotal(cell.Text)
	})
}

// chartReader collects the amounts of a chart. Further charts below it, with the same targets, are further periods.
type chartReader struct {
	*Job
	Chart
	habits  parse.Habits
	period  int
	targets map[int]string
	sources map[string]bool
	flows   map[[2]string]*chartFlow
}

type chartFlow struct {
	amounts model.PerPeriod
	at      place
}

// FlowChart reads a from-to chart. With once, of two equal amounts in opposite directions only the first counts.
func (j *Job) FlowChart(c Chart, once bool) {
	r := chartReader{Job: j, Chart: c, flows: map[[2]string]*chartFlow{}, sources: map[string]bool{}}
	var texts []string
	for row := c.header + 1; row < len(c.sheet.Rows); row++ {
		for _, cell := range c.sheet.Values(row) {
			if cell.Kind == sheet.Text && cell.Col > c.labels {
				texts = append(texts, cell.Text)
			}
		}
	}
	r.habits.Decimal = parse.DecimalOf(texts)
	r.readTargets()
	for row := c.header + 1; row < len(c.sheet.Rows); row++ {
		if r.repeatsHeader(row) {
			r.period, r.sources = r.period+1, map[string]bool{}
		} else {
			r.readRow(row)
		}
	}
	r.store(once)
}

func (r *chartReader) readTargets() {
	var ignored []string
	r.targets = map[int]string{}
	seen, fieldOf := map[string]bool{}, table.Finder(schema.Departments.Fields())
	for _, cell := range r.Chart.targets(r.header) {
		_, known := r.Names(model.PartDepartment).Match(cell.Text)
		if !known && (fieldOf(cell.Text) >= 0 || parse.IsOneOf(cell.Text, "note notes comment remarks bemerkung")) {
			ignored = append(ignored, sheet.ColumnName(cell.Col)+" "+parse.Quote(cell.Text))
		} else if name, ok := r.name(r.header, cell, seen); ok {
			r.targets[cell.Col] = name
		}
	}
	r.Log.NoteList(text.T(`Columns ignored on "%s"`, r.sheet.Name), ignored)
}

// name returns the department that a label means, and reports one that is unknown or repeated.
func (r *chartReader) name(row int, label sheet.Cell, seen map[string]bool) (string, bool) {
	name, known := r.Names(model.PartDepartment).Match(r.stop(label.Text))
	switch {
	case !known:
		r.Log.At(r.sheet, row, label.Col, text.T("there is no department or door %s", parse.Quote(name)))
	case seen[name]:
		r.Log.At(r.sheet, row, label.Col, text.T("%s stands twice on this side of the chart", parse.Quote(name)))
	default:
		seen[name] = true
		return name, true
	}
	return name, false
}

func (r *chartReader) repeatsHeader(row int) bool {
	_, named := r.Names(model.PartDepartment).Match(r.sheet.At(row, r.labels).Text)
	return !named && slices.EqualFunc(r.Chart.targets(row), r.Chart.targets(r.header), func(a, b sheet.Cell) bool {
		return a.Col == b.Col && parse.Fold(a.Text) == parse.Fold(b.Text)
	})
}

func (r *chartReader) readRow(row int) {
	cells := slices.DeleteFunc(slices.Clone(r.sheet.Values(row)), func(cell sheet.Cell) bool { return r.targets[cell.Col] == "" })
	label := r.sheet.At(row, r.labels)
	if len(cells) == 0 || table.IsTotal(label.Text) {
		return
	}
	if label.Kind == sheet.Blank {
		r.Log.Note(text.T(`Row %d of "%s" was skipped, because it names no source.`, row+1, r.sheet.Name))
		return
	}
	from, ok := r.name(row, label, r.sources)
	for _, cell := range cells {
		pair := [2]string{from, r.targets[cell.Col]}
		if !ok || pair[0] == pair[1] {
			continue
		}
		if amount := r.Input(r.sheet, row, cell.Col, r.habits).Float(); amount != 0 {
			flow := cmp.Or(r.flows[pair], &chartFlow{at: place{sheet: r.sheet, row: row, col: cell.Col}})
			flow.amounts = append(append(flow.amounts, make([]float64, r.period-len(flow.amounts))...), amount)
			r.flows[pair] = flow
		}
	}
}

// store adds the flows in the order of the departments, whatever that of the chart's rows and columns.
func (r *chartReader) store(once bool) {
	rank := map[string]int{}
	for i, name := range r.stops(r.Layout()) {
		rank[name] = i
	}
	pairs := slices.SortedFunc(maps.Keys(r.flows), func(a, b [2]string) int { return cmp.Or(rank[a[0]]-rank[b[0]], rank[a[1]]-rank[b[1]]) })
	m, mirrored := r.flowMerger(), 0
	for _, pair := range pairs {
		flow := r.flows[pair]
		if back := r.flows[[2]string{pair[1], pair[0]}]; back != nil && slices.Equal(back.amounts, flow.amounts) {
			if mirrored++; once && rank[pair[0]] > rank[pair[1]] {
				continue
			}
		}
		amounts := slices.Concat(flow.amounts, make([]float64, r.period+1-len(flow.amounts)))
		m.put(model.Flow{From: pair[0], To: pair[1], Amount: amounts}, flow.at, func(old *model.Flow) { old.Amount = amounts })
	}
	if !once && mirrored > 0 && mirrored == len(pairs) {
		r.Log.Note(text.T("The chart is symmetric, and both directions count. If it shows each flow twice, count each pair once."))
	}
}
