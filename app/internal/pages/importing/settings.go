package importing

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// settings is the form above the list of columns or colours. It shows only the rows that matter for a sheet.
type settings struct {
	dialog  *dialog
	content *fyne.Container
	rows    []settingRow
	shown   []int
	fields  []*ui.Field
}

type settingRow struct {
	ui.FormRow
	applies func(importers.Choice, importers.Reading) bool
	show    func(importers.Choice, importers.Reading)
}

type condition = func(importers.Choice, importers.Reading) bool

func kindIs(kinds ...importers.Kind) condition {
	return func(c importers.Choice, _ importers.Reading) bool { return slices.Contains(kinds, c.Kind) }
}

func newSettings(d *dialog) *settings {
	s := &settings{dialog: d, content: container.NewStack()}
	s.addSheetRows()
	s.addTableRows()
	s.addDrawingRows()
	return s
}

func (s *settings) addSheetRows() {
	d := s.dialog
	sheets := ui.NewChoice(nil, func(index int) {
		s.commit()
		d.current = index
		d.refresh()
	})
	s.rows = append(s.rows, settingRow{ui.Row(text.T("Sheet"), sheets),
		func(importers.Choice, importers.Reading) bool { return len(d.choices) > 1 },
		func(importers.Choice, importers.Reading) {
			var titles []string
			for _, c := range d.choices {
				titles = append(titles, text.T("%s: %s", c.Sheet, c.Kind.Title()))
			}
			sheets.SetChoices(titles, d.current)
		}})
	kinds, titles := append(importers.Kinds(), ""), []string(nil)
	if d.gotChoices != nil {
		kinds = []importers.Kind{importers.Orders, ""}
	}
	for _, kind := range kinds {
		title := kind.Title()
		if kind == importers.Departments {
			title = text.T("Machines or departments")
		}
		titles = append(titles, title)
	}
	addChoice(s, text.T("It holds"), titles, kinds, func(importers.Choice, importers.Reading) bool { return !d.source.IsDrawing() },
		func(c *importers.Choice) *importers.Kind { return &c.Kind })
	editing := func(applies condition) condition {
		return func(c importers.Choice, r importers.Reading) bool {
			p := d.ctx.Doc.Project()
			return d.gotChoices == nil && applies(c, r) && (p.Assembly != nil || p.Layout != nil)
		}
	}
	replace := func(c *importers.Choice) *bool { return &c.Replace }
	addChoice(s, text.T("What is there"), []string{text.T("Keep it, and merge by id"), text.T("Replace it")}, []bool{false, true},
		editing(kindIs(importers.Kinds()[1:]...)), replace)
	addChoice(s, text.T("Zones and doors"), []string{text.T("Keep them"), text.T("Remove them")}, []bool{false, true},
		func(c importers.Choice, _ importers.Reading) bool {
			floor := &d.ctx.Doc.Project().Floor
			return c.Kind == importers.Floor && len(floor.Zones)+len(floor.Doors)+len(floor.Closures) > 0
		}, replace)
	addChoice(s, text.T("Unknown names"), []string{text.T("Report them"), text.T("Add them to the project")}, []bool{false, true},
		editing(kindIs(importers.Orders, importers.Flows, importers.Routings, importers.Closeness)), func(c *importers.Choice) *bool { return &c.AddMissing })
}

func (s *settings) addTableRows() {
	d := s.dialog
	s.addField(text.T("Header row"), func(_ importers.Choice, r importers.Reading) bool { return r.HeaderRow != 0 },
		func(_ importers.Choice, r importers.Reading) string { return strconv.Itoa(max(0, r.HeaderRow)) },
		func(c *importers.Choice, typed string) error {
			row, err := ui.ParseWhole(typed, text.T("the header row (0 for none)"), 0, 1<<20)
			if err == nil {
				c.HeaderRow, c.Meanings = cmp.Or(row, importers.NoHeader), nil
			}
			return err
		})
	addChoice(s, text.T("Both directions"), []string{text.T("Count each"), text.T("Count equal amounts once")}, []bool{false, true},
		func(c importers.Choice, r importers.Reading) bool { return r.IsChart && c.Kind == importers.Flows }, func(c *importers.Choice) *bool { return &c.CountOnce })
	addChoice(s, text.T("Numbers"), []string{text.T("As the column shows"), "1,234.5", "1.234,5"}, []importers.Decimal{"", importers.DecimalPoint, importers.DecimalComma},
		func(_ importers.Choice, r importers.Reading) bool {
			return (r.HeaderRow != 0 || r.IsChart) && r.Kind != importers.Closeness
		},
		func(c *importers.Choice) *importers.Decimal { return &c.Decimal })
	s.addGuessed(text.T("Code page"), importers.CodePages(), importers.CodePages(), func(r importers.Reading) string { return r.CodePage },
		func(c *importers.Choice) *string { return &c.CodePage })
	s.addGuessed(text.T("X and Y from"), []string{text.T("The top left, y down"), text.T("The bottom left, y up"), text.T("The drawing's origin, y up")},
		importers.Origins(), func(r importers.Reading) string { return r.Origin }, func(c *importers.Choice) *string { return &c.Origin })
	s.addGuessed(text.T("To a machine's"), []string{text.T("Top left corner"), text.T("Bottom left corner"), text.T("Centre")},
		importers.Corners(), func(r importers.Reading) string { return r.Corner }, func(c *importers.Choice) *string { return &c.Corner })
	addChoice(s, text.T("Dates"), []string{text.T("As the column shows"), text.T("Day/month/year"), text.T("Month/day/year")}, []importers.DateOrder{"", importers.DayFirst, importers.MonthFirst},
		kindIs(importers.Orders), func(c *importers.Choice) *importers.DateOrder { return &c.DateOrder })
	newCalendar := func(c importers.Choice, _ importers.Reading) bool {
		return c.Kind == importers.Orders && d.base != nil && d.base.Calendar == nil && d.result.Project != nil && (d.result.Project.Calendar != nil || c.Start != "")
	}
	s.addField(text.T("Period 1 starts"), newCalendar,
		func(c importers.Choice, _ importers.Reading) string {
			if day, err := time.Parse(time.DateOnly, cmp.Or(d.result.Project.Calendar, &model.Calendar{}).Start); err == nil {
				return cmp.Or(c.Start, text.PlainDate(day))
			}
			return c.Start
		},
		func(c *importers.Choice, typed string) error { c.Start = typed; return nil })
	units := []model.Unit{model.Week, model.Day, model.Shift, model.Month}
	period := ui.NewChoice([]string{text.T("A week"), text.T("A day"), text.T("A shift"), text.T("A month")}, func(index int) {
		d.change(func(c *importers.Choice) { c.Period = units[index] })
	})
	s.rows = append(s.rows, settingRow{ui.Row(text.T("One period is"), period), newCalendar, func(c importers.Choice, _ importers.Reading) {
		period.SetIndex(slices.Index(units, cmp.Or(c.Period, cmp.Or(d.result.Project.Calendar, &model.Calendar{}).Unit)))
	}})
	s.addField(text.T("Today is"), func(c importers.Choice, _ importers.Reading) bool {
		return c.Kind == importers.Orders && d.result.Project != nil && (d.result.Project.Calendar != nil || c.Today != "")
	}, func(c importers.Choice, _ importers.Reading) string {
		day, _, known := d.result.Project.Timeline().Dates(cmp.Or(d.result.Project.Assembly, &model.Assembly{}).Today)
		if c.Today != "" || !known {
			return c.Today
		}
		return text.PlainDate(day)
	}, func(c *importers.Choice, typed string) error { c.Today = typed; return nil })
}

func (s *settings) addDrawingRows() {
	d := s.dialog
	s.addField(text.T("Cells"), func(c importers.Choice, r importers.Reading) bool {
		return !d.source.IsDrawing() && kindIs(importers.Floor, importers.Shapes)(c, r)
	}, func(c importers.Choice, r importers.Reading) string { return cmp.Or(c.Range, r.Range) },
		func(c *importers.Choice, typed string) error { c.Range, c.Meanings = typed, nil; return nil })
	s.addField(text.T("Product"), func(c importers.Choice, r importers.Reading) bool {
		return c.Kind == importers.Shapes && len(r.Names) == 1
	},
		func(_ importers.Choice, r importers.Reading) string { return r.Names[0] },
		func(c *importers.Choice, typed string) error { c.Product = typed; return nil })
	units := ui.NewChoice(importers.Units(), func(index int) { d.change(func(c *importers.Choice) { c.Unit, c.Scale = importers.Units()[index], 0 }) })
	units.PlaceHolder = text.T("A scale of its own")
	s.rows = append(s.rows, settingRow{ui.Row(text.T("Drawn in"), units), func(importers.Choice, importers.Reading) bool { return d.source.IsDrawing() },
		func(c importers.Choice, r importers.Reading) {
			units.SetIndex(slices.Index(importers.Units(), cmp.Or(c.Unit, r.Unit)))
		}})
	s.addField(text.T("Cell size (m)"), kindIs(importers.Floor),
		func(c importers.Choice, _ importers.Reading) string {
			return text.Plain(cmp.Or(c.CellSize, cmp.Or(d.result.Project, d.ctx.Doc.Project()).Floor.Scale()))
		},
		func(c *importers.Choice, typed string) error {
			size, err := ui.ParseNumber(typed, text.T("the cell size"), 0.01, 100)
			if err == nil {
				c.CellSize = size
			}
			return err
		})
}

func addChoice[T comparable](s *settings, label string, titles []string, values []T, applies condition, at func(*importers.Choice) *T) {
	input := ui.NewChoice(titles, func(index int) {
		s.dialog.change(func(c *importers.Choice) {
			kind := c.Kind
			if *at(c) = values[index]; c.Kind != kind { // the old meanings belong to another kind
				*c = importers.Choice{Sheet: c.Sheet, Kind: c.Kind, Replace: c.Replace, OrdersOnly: c.OrdersOnly, Update: c.Update, Offers: c.Offers}
			}
		})
	})
	s.rows = append(s.rows, settingRow{ui.Row(label, input), applies,
		func(c importers.Choice, _ importers.Reading) { input.SetIndex(slices.Index(values, *at(&c))) }})
}

// addGuessed adds a choice that shows what was used, on sheets where something was. While the import has problems, a
// guess is not shown as if it were settled.
func (s *settings) addGuessed(label string, titles, values []string, used func(importers.Reading) string, at func(*importers.Choice) *string) {
	input := ui.NewChoice(titles, func(index int) { s.dialog.change(func(c *importers.Choice) { *at(c) = values[index] }) })
	s.rows = append(s.rows, settingRow{ui.Row(label, input), func(_ importers.Choice, r importers.Reading) bool { return used(r) != "" },
		func(c importers.Choice, r importers.Reading) {
			shown := *at(&c)
			if len(s.dialog.result.Problems) == 0 {
				shown = cmp.Or(shown, used(r))
			}
			input.SetIndex(slices.Index(values, shown))
		}})
}

func (s *settings) addField(label string, applies condition, value func(importers.Choice, importers.Reading) string, set func(*importers.Choice, string) error) {
	input := ui.NewField(func(typed string) (err error) {
		s.dialog.change(func(c *importers.Choice) { err = set(c, strings.TrimSpace(typed)) })
		return err
	})
	s.fields = append(s.fields, input)
	s.rows = append(s.rows, settingRow{ui.Row(label, input), applies, func(c importers.Choice, r importers.Reading) { input.SetValue(value(c, r)) }})
}

// commit takes over what is half typed.
func (s *settings) commit() {
	for _, field := range s.fields {
		field.Commit()
	}
}

func (s *settings) show(choice importers.Choice, reading importers.Reading) {
	var shown []int
	var rows []ui.FormRow
	for i, row := range s.rows {
		if row.applies(choice, reading) {
			row.show(choice, reading)
			shown, rows = append(shown, i), append(rows, row.FormRow)
		}
	}
	if !slices.Equal(shown, s.shown) {
		s.shown, s.content.Objects = shown, []fyne.CanvasObject{ui.Form(rows...)}
		s.content.Refresh()
	}
}
