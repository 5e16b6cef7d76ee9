package workbook

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/intake"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/importers/internal/writer"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

func settingsOf(p *model.Project) schema.Settings {
	s := schema.Settings{Project: *p, Calendar: valueOf(p.Calendar), Assembly: valueOf(p.Assembly), Layout: valueOf(p.Layout)}
	s.Formation, s.Bays = valueOf(s.Layout.Formation), valueOf(s.Layout.Bays)
	if p.Assembly != nil {
		s.Assembly.Columns = fields.OwnColumns(p.Assembly)
		s.Studies = append(s.Studies, string(model.StudyAssembly))
	}
	if p.Layout != nil {
		s.Studies = append(s.Studies, string(model.StudyLayout))
	}
	return s
}

func valueOf[T any](pointer *T) T { return *cmp.Or(pointer, new(T)) }

// unlessEmpty returns nil for the zero value.
func unlessEmpty[T any](value T) *T {
	if reflect.ValueOf(value).IsZero() {
		return nil
	}
	return &value
}

func writeSettings(out output, settings *schema.Settings) {
	const valueWidth, lineHeight, tallest = 46, 15, 300
	page, p := out.Add(settingsSheet, inputTab), out.env.Project
	page.Data, page.Plain, page.FrozenRows, page.OnePage = true, true, 1, true
	page.Widths(32, valueWidth, 78)
	//text:data
	for col, title := range []string{out.Terms.Of("Setting"), out.Terms.Of("Value"), text.T("What it means")} {
		page.Put(0, col, title, writer.Header)
	}
	for i, study := range settings.Studies {
		settings.Studies[i] = out.Terms.Of(study)
	}
	row := 1
	for _, section := range schema.Sections {
		if section.Part == model.PartAssembly && p.Assembly == nil || section.Part == model.PartLayout && p.Layout == nil {
			continue
		}
		page.Height(row, 1.6*lineHeight)
		page.Put(row, 0, out.Terms.Of(section.Title), writer.Heading)
		for _, setting := range section.Settings {
			if !written(setting.Field, out.version) {
				continue
			}
			row++
			cell := out.worded(setting.Field, cellValue(setting.Get(out.env, settings)))
			page.Put(row, 0, setting.Header(out.Terms), writer.Style{})
			page.Put(row, 1, cell, writer.Style{Line: writer.Grid, Wrap: true, Align: writer.ToLeft, Format: formatOf(setting.Field)})
			page.Put(row, 2, explain(setting.Field), writer.Style{Ink: writer.Muted, Align: writer.ToLeft, Indent: 1})
			if text, isText := cell.(string); isText && len(text) > valueWidth {
				page.Height(row, float64(min(tallest, lineHeight*(len(text)/valueWidth+1))))
			}
			offer(page, setting.Field, sheet.Nowhere.With(row, 1))
		}
		row++
	}
}

// settingCells finds the value cell of each setting, by its title: beside its label, or where the header says.
func settingCells(s *sheet.Sheet, terms text.Vocabulary, log *sheet.Log) map[string]sheet.Range {
	var fields []table.Field
	for _, section := range schema.Sections {
		for _, setting := range section.Settings {
			fields = append(fields, setting.Field)
		}
	}
	var unknown []string
	cells, valueOffset, titles, find := map[string]sheet.Range{}, 1, englishTitles(fields, terms), table.Finder(fields)
	fieldOf := func(label string) int { return find(cmp.Or(titles[parse.Key(label)], label)) }
	for row := range s.Rows {
		values := s.Values(row)
		column := func(is func(string) bool) int {
			return slices.IndexFunc(values, func(c sheet.Cell) bool { return is(c.Text) })
		}
		label := column(func(text string) bool { return parse.IsOneOf(text, "setting "+parse.Key(terms.Of("Setting"))) })
		value := column(func(text string) bool { return parse.IsOneOf(text, "value "+parse.Key(terms.Of("Value"))) })
		if label >= 0 && value >= 0 && len(cells) == 0 {
			valueOffset = values[value].Col - values[label].Col
			continue
		}
		label = column(func(text string) bool { return fieldOf(text) >= 0 })
		if label < 0 && len(values) > 1 {
			unknown = append(unknown, fmt.Sprintf("%d %s", row+1, text.Quote(values[0].Text)))
		} else if label >= 0 {
			title := fields[fieldOf(values[label].Text)].Title
			if _, taken := cells[title]; !taken {
				cells[title] = sheet.Nowhere.With(row, values[label].Col+valueOffset)
			}
		}
	}
	log.NoteList(text.T(`Rows ignored on "%s"`, s.Name), unknown)
	return cells
}

// readSettings fills the job's empty project with its single values.
func readSettings(job *intake.Job, s *sheet.Sheet, terms text.Vocabulary) {
	settings, cells := schema.Settings{Project: *job.Project}, settingCells(s, terms, job.Log)
	for _, section := range schema.Sections {
		for _, setting := range section.Settings {
			if at, found := cells[setting.Title]; found {
				in := job.Input(s, at.Top, at.Left, parse.Habits{})
				in.Fail(setting.Set(in.Value(), &settings))
				job.NoteSetting(section.Part, setting.Key, s, at.Top, at.Left)
			}
		}
		if section.Part == model.PartCalendar {
			if settings.Project.Calendar = unlessEmpty(settings.Calendar); settings.Project.Calendar != nil {
				settings.Project.Calendar.Unit = cmp.Or(settings.Calendar.Unit, model.Week)
			}
			job.Timeline = settings.Project.Timeline()
		}
	}
	settings.Layout.Formation, settings.Layout.Bays = unlessEmpty(settings.Formation), unlessEmpty(settings.Bays)
	*job.Project = settings.Project
	listed := func(study model.Study) bool {
		return slices.ContainsFunc(settings.Studies, func(name string) bool {
			return parse.Mentions(name, string(study)+" both") || text.IsTerm(name, string(study)) || text.IsTerm(name, "both")
		})
	}
	if listed(model.StudyAssembly) || unlessEmpty(settings.Assembly) != nil {
		settings.Assembly.Products, settings.Assembly.Orders = []model.Product{}, []model.Order{}
		job.Project.Assembly = &settings.Assembly
	}
	if listed(model.StudyLayout) || unlessEmpty(settings.Layout) != nil {
		settings.Layout.Departments, settings.Layout.Flows = []model.Department{}, []model.Flow{}
		job.Project.Layout = &settings.Layout
	}
}
