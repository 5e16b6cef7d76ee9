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

// chartReader goes through the cells of a chart. Further charts below it, with the same targets, are further periods.
type chartReader struct {
	*Job
	Chart
	period  int
	corners []string          // of each period's chart
	names   map[string]string // that numbers stand for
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
	r := chartReader{Job: j, Chart: c, flows: map[[2]string]*chartFlow{}}
	var texts []string
	for row := c.header + 1; row < len(c.sheet.Rows); row++ {
		for _, cell := range c.sheet.Values(row) {
			if cell.Kind == sheet.Text && cell.Col > c.labels {
				texts = append(texts, cell.Text)
			}
		}
	}
	habits, reversed := parse.Habits{Decimal: parse.DecimalOf(texts)}, c.reversed()
	if reversed {
		j.Log.Note(text.T("By its captions, the chart has its sources along the top and its targets down the side."))
	}
	r.walk(func(from, to string, row int, cell sheet.Cell) {
		pair := [2]string{from, to}
		if reversed {
			pair = [2]string{to, from}
		}
		if amount := r.Input(r.sheet, row, cell.Col, habits).Float(); amount != 0 {
			flow := cmp.Or(r.flows[pair], &chartFlow{at: place{sheet: r.sheet, row: row, col: cell.Col}})
			flow.amounts = append(append(flow.amounts, make([]float64, max(0, r.period-len(flow.amounts)))...), amount)
			r.flows[pair] = flow
		}
	})
	r.store(once)
	j.namePeriods(r.corners)
}

// walk visits each filled cell off the diagonal, but no totals.
func (r *chartReader) walk(visit func(from, to string, row int, cell sheet.Cell)) {
	r.names, r.sources, r.corners = map[string]string{}, map[string]bool{}, []string{r.corner(r.header)}
	for row, col := r.header+1, r.nameColumn(); row < len(r.sheet.Rows) && col >= 0; row++ {
		if number := r.sheet.At(row, r.labels); !r.isStop(number) {
			r.names[number.Text] = r.sheet.At(row, col).Text
		}
	}
	r.readTargets()
	for row, top := r.header+1, r.header; row < len(r.sheet.Rows); row++ {
		cells := slices.DeleteFunc(slices.Clone(r.sheet.Values(row)), func(cell sheet.Cell) bool { return r.targets[cell.Col] == "" })
		switch label := r.sheet.At(row, r.labels); {
		case r.repeatsHeader(row):
			top, r.period, r.sources, r.corners = row, r.period+1, map[string]bool{}, append(r.corners, r.corner(row))
		case len(cells) == 0 || table.IsTotal(label.Text):
		case label.Kind == sheet.Blank:
			r.Log.Note(text.T(`Row %d of "%s" was skipped, because it names no source.`, row+1, r.sheet.Name))
		case !r.isStop(label) && (parse.Mentions(label.Text, sumWords) || r.sheet.At(row+1, r.labels).Kind == sheet.Blank &&
			sumsUp(row-top, len(cells), func(line, i int) sheet.Cell { return r.sheet.At(top+1+line, cells[i].Col) })):
			r.Log.Note(text.T(`Row %d of "%s" was skipped, because it holds totals.`, row+1, r.sheet.Name))
		default:
			from, ok := r.name(row, label, r.sources)
			for _, cell := range cells {
				if ok && from != r.targets[cell.Col] {
					visit(from, r.targets[cell.Col], row, cell)
				}
			}
		}
	}
}

// corner returns the caption of the chart whose targets stand in a row.
func (r *chartReader) corner(row int) string {
	if above := r.sheet.Values(row - 1); len(above) == 1 && IsPeriodName(above[0].Text) {
		return above[0].Text
	}
	return r.sheet.At(row, r.labels).Text
}

const sumWords = "inflow outflow total totals summe gesamt" //text:data

func (r *chartReader) readTargets() {
	var ignored []string
	r.targets = map[int]string{}
	seen, fieldOf, targets := map[string]bool{}, table.Finder(schema.Departments.Fields()), r.Chart.targets(r.header)
	rows, isSource := 0, map[string]bool{}
	for ; r.sheet.At(r.header+1+rows, r.labels).Kind != sheet.Blank; rows++ {
		isSource[text.Fold(r.sheet.At(r.header+1+rows, r.labels).Text)] = true
	}
	for i, cell := range targets {
		sums := i == len(targets)-1 && !isSource[text.Fold(cell.Text)] &&
			sumsUp(len(targets), rows, func(line, row int) sheet.Cell { return r.sheet.At(r.header+1+row, targets[line].Col) })
		aside := fieldOf(cell.Text) >= 0 && !isSource[text.Fold(cell.Text)] || parse.IsOneOf(cell.Text, "note notes comment remarks bemerkung") //text:data
		if cell.Col == r.nameColumn() {
			continue
		} else if !r.isStop(cell) && (sums || aside || parse.Mentions(cell.Text, sumWords)) {
			ignored = append(ignored, sheet.ColumnName(cell.Col)+" "+text.Quote(cell.Text))
		} else if name, ok := r.name(r.header, cell, seen); ok {
			r.targets[cell.Col] = name
		}
	}
	for _, cell := range r.sheet.Values(r.header) {
		if len(targets) > 0 && cell.Col > targets[len(targets)-1].Col {
			ignored = append(ignored, sheet.ColumnName(cell.Col)+" "+text.Quote(cell.Text))
		}
	}
	r.Log.NoteList(text.T(`Columns ignored on "%s"`, r.sheet.Name), ignored)
}

// name returns the department that a label means, and reports one that is unknown or repeated.
func (r *chartReader) name(row int, label sheet.Cell, seen map[string]bool) (string, bool) {
	name, known := r.Names(model.PartDepartment).Match(r.stop(cmp.Or(r.names[label.Text], label.Text)))
	switch {
	case !known:
		r.Log.At(r.sheet, row, label.Col, text.T("there is no department or door %s", text.Quote(name)))
	case seen[name]:
		r.Log.At(r.sheet, row, label.Col, text.T("%s stands twice on this side of the chart", text.Quote(name)))
	default:
		seen[name] = true
		return name, true
	}
	return name, false
}

func (r *chartReader) repeatsHeader(row int) bool {
	_, named := r.Names(model.PartDepartment).Match(r.sheet.At(row, r.labels).Text)
	return !named && slices.EqualFunc(r.Chart.targets(row), r.Chart.targets(r.header), func(a, b sheet.Cell) bool {
		return a.Col == b.Col && text.Fold(a.Text) == text.Fold(b.Text)
	})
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
