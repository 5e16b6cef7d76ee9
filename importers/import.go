package importers

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/intake"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/importers/internal/workbook"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Import reads the chosen sheets into a copy of the project.
func (s *Source) Import(project *model.Project, choices []Choice) Result {
	s.lock.Lock()
	defer s.lock.Unlock()
	job := intake.New(project.Clone())
	result := Result{Project: job.Project}
	answers, capacities := map[string]bool{}, map[string]float64{}
	for _, choice := range choices {
		maps.Copy(answers, choice.Offers)
		maps.Copy(capacities, choice.Capacities)
	}
	if job.Answers = answers; s.IsProject() {
		job.Log.Note(text.T("This is a project workbook. Open it instead to also get its settings, cell size, zones, doors, area options and plans."))
	}
	for _, kind := range Kinds() {
		chosen := slices.DeleteFunc(slices.Clone(choices), func(c Choice) bool { return c.Kind != kind })
		read := func(i int) {
			job.Replace = chosen[i].Replace && i == 0
			result.Readings = append(result.Readings, s.read(job, chosen[i]))
		}
		var periods []string
		for _, choice := range chosen {
			if kind == Flows && intake.IsPeriodName(choice.Sheet) {
				periods = append(periods, choice.Sheet)
			}
		}
		if len(periods) > 1 && len(periods) == len(chosen) {
			job.JoinPeriods(periods, read)
			continue
		}
		for i := range chosen {
			read(i)
		}
	}
	if has := func(kind Kind) bool {
		return slices.ContainsFunc(result.Readings, func(r Reading) bool { return !r.Empty && r.Kind == kind })
	}; has(Flows) && !has(Routings) {
		job.OfferFlowsAlone(project)
	}
	if slices.ContainsFunc(result.Readings, func(r Reading) bool { return !r.Empty && (r.Kind == Orders || r.Kind == Products) }) {
		job.DrawStandIns()
	}
	job.OfferZoneRules(project)
	job.FinishResources(capacities)
	for _, offer := range job.Offers {
		result.Offers = append(result.Offers, Offer(offer))
	}
	job.Log.NoteList(text.T("To be mended in the project afterwards"), job.Validate(intake.Faults(project)))
	result.Notes, result.Problems, result.Needed = job.Log.Notes, job.Log.Problems, job.Needed
	return result
}

func (s *Source) read(job *intake.Job, choice Choice) Reading {
	reading := Reading{Sheet: choice.Sheet, Kind: choice.Kind}
	job.Habits = parse.Habits{Decimal: choice.Decimal, DateOrder: choice.DateOrder}
	if s.IsDrawing() {
		s.readDXF(job, choice, &reading)
		return reading
	}
	if s.data != "" && choice.CodePage != s.asked {
		if err := s.decode(choice.CodePage); err != nil {
			job.Log.In(choice.Sheet, err.Error())
		}
	}
	if reading.CodePage = s.codePage; s.codePage != "" && choice.CodePage == "" {
		job.Log.Note(text.T("The file is not Unicode, and is read as %s. Choose another code page if names look wrong.", s.codePage))
	}
	on, err := s.book.Sheet(choice.Sheet)
	switch {
	case err != nil:
		job.Log.In(choice.Sheet, err.Error())
	case choice.Kind == Floor:
		readFloor(job, on, choice, &reading)
	case choice.Kind == Shapes:
		readShapes(job, on, choice, &reading)
	default:
		workbook.InEnglish(s.book, on, tableKinds[choice.Kind].fields)
		readRecords(job, on, choice, &reading)
	}
	if reading.Empty {
		reading.Summary = text.T("Nothing was found to import as “%s”.", choice.Kind.Title())
	}
	return reading
}

func readRecords(job *intake.Job, on *sheet.Sheet, choice Choice, reading *Reading) {
	p, forAssembly := job.Project, choice.Kind == Orders || choice.Kind == Products || choice.Kind == Resources
	job.Count, job.OrdersOnly = intake.Count{}, choice.OrdersOnly
	job.AddMissing = choice.AddMissing || forAssembly && (p.Assembly == nil || len(p.Assembly.Products) == 0) ||
		!forAssembly && (p.Layout == nil || len(p.Layout.Departments) == 0)
	on = cropped(on, choice.Range, job.Log)
	var chart intake.Chart
	if (choice.Kind == Flows || choice.Kind == Closeness) && len(choice.Meanings) == 0 && choice.HeaderRow == 0 {
		chart, reading.IsChart = job.FindChart(on)
		if !reading.IsChart && table.FindHeader(on, tableKinds[choice.Kind].fields).Matched < 2 {
			chart, reading.IsChart = intake.AnyChart(on)
		}
	}
	switch {
	case reading.IsChart && choice.Kind == Flows:
		job.FlowChart(chart, choice.CountOnce)
	case reading.IsChart:
		job.ClosenessChart(chart)
	case !readTable(job, on, choice, reading):
		reading.Empty = true
		return
	}
	if !forAssembly {
		job.FinishLayout()
	}
	reading.Summary, reading.Records = describe(job, choice.Kind, job.Count.Records), job.Count.Records
}

// readTable reports whether the table had records.
func readTable(job *intake.Job, on *sheet.Sheet, choice Choice, reading *Reading) bool {
	t, dating := locate(job, on, choice, job.Log), intake.Dating{Start: choice.Start, Today: choice.Today, Period: choice.Period}
	switch kind := choice.Kind; {
	case len(t.Rows) == 0:
	case kind == Orders:
		update := &intake.Update{}
		if job.Update, job.Steps = nil, choice.Steps; choice.Update {
			job.Update = update
		}
		job.OrderList(t, dating)
		reading.Steps, reading.HasProgress, reading.Earliest = job.Steps, update.HasProgress, update.Earliest
	case kind == Products:
		job.ProductList(t, dating)
	case kind == Resources:
		job.ResourceList(t)
	case kind == Departments:
		used := job.MachineList(t, intake.Placing{Origin: choice.Origin, Corner: choice.Corner})
		reading.Origin, reading.Corner = used.Origin, used.Corner
	case kind == Flows:
		job.Flows(t)
	case kind == Routings:
		job.RoutingList(t)
	case kind == Closeness:
		job.ClosenessList(t)
	}
	reading.HeaderRow, reading.Options = cmp.Or(t.Header+1, NoHeader), []Option{{Key: table.Ignore, Title: text.T("Ignore")}}
	for _, field := range t.Fields {
		reading.Options = append(reading.Options, Option{field.Key, field.Caption(), field.Series == "" && !field.Many})
	}
	for _, column := range t.Columns {
		reading.Items = append(reading.Items, Item{Key: sheet.ColumnName(column.Col), Name: column.Header,
			Detail: samples(t, &column), Meaning: reading.Options[column.Field+1].Key})
	}
	return len(t.Rows) > 0
}

// samples returns some of a column's values as they are read or, in a table without records, as they stand.
func samples(t *table.Table, c *table.Column) string {
	const most, rowsTried = 3, 50
	var texts []string
	for row := t.Header + 1; row <= t.Header+rowsTried && len(texts) < most; row++ {
		_, isRecord := slices.BinarySearch(t.Rows, row)
		if shown := t.Shown(row, c); shown != "" && (isRecord || len(t.Rows) == 0) && !slices.Contains(texts, shown) {
			texts = append(texts, shown)
		}
	}
	return fmt.Sprintf("%.120s", strings.Join(strings.Fields(strings.Join(texts, " · ")), " "))
}

// ReadFlows reads a from-to chart or a list with headers, as a spreadsheet puts it on the clipboard. Its names are
// matched with the project's departments and doors.
func ReadFlows(pasted string, project *model.Project) ([]model.Flow, error) {
	name := text.T("Clipboard")
	source, err := NewSource(name, []byte(pasted))
	if err != nil {
		return nil, err
	}
	result := source.Import(project, []Choice{{Sheet: name, Kind: Flows, Replace: true, Decimal: NewColumn(strings.Fields(pasted)).habits.Decimal}})
	switch {
	case len(result.Problems) > 0:
		return nil, result.Problems
	case project.Layout == nil || len(result.Project.Layout.Departments) > len(project.Layout.Departments):
		return nil, text.Errorf("the project has no departments yet")
	case result.Readings[0].Empty:
		return nil, text.Errorf("there are no flows in the text")
	}
	return result.Project.Layout.Flows, nil
}

// LoadOrders returns the whole order list in a workbook or CSV file, with its columns guessed, and notes on what was
// passed over. An order that the project has keeps the values that the file has no column for.
func LoadOrders(path string, project *model.Project) (orders []model.Order, notes []string, err error) {
	source, err := Open(path)
	if err != nil {
		return nil, nil, err
	}
	choices := Only(Orders, source.Guess(project))
	for i := range choices {
		choices[i].Replace, choices[i].OrdersOnly = true, true
	}
	result := source.Import(project, choices)
	if len(result.Problems) > 0 {
		return nil, nil, fmt.Errorf("%s: %w", path, result.Problems)
	} else if !result.Found() {
		return nil, nil, text.Errorf("%s: there are no orders in it", path)
	}
	return result.Project.Assembly.Orders, result.Notes, nil
}
