package schema

import (
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/model"
)

// Settings holds a project's single values, with every optional part present.
type Settings struct {
	Project   model.Project
	Studies   []string
	Calendar  model.Calendar
	Assembly  model.Assembly
	Layout    model.Layout
	Formation model.Formation
	Bays      model.Bays
}

// Section is a group of settings. Its part is the one under which validation reports them.
type Section struct {
	Title    string
	Part     model.Part
	Settings []table.Binding[Settings]
}

func setting(key, title, help string, at func(*Settings) table.Value) table.Binding[Settings] {
	return bind(table.Field{Key: key, Title: title, Help: help}, at)
}

func switchSetting(key, title, help string, at func(*Settings) *bool) table.Binding[Settings] {
	return bind(table.Field{Key: key, Title: title, Help: help, Choices: yesOrNo}, func(s *Settings) table.Value { return flag.of(at(s)) })
}

func lengthSetting(key, title, help string, at func(*Settings) *float64) table.Binding[Settings] {
	return setting(key, title+" (m)", help, func(s *Settings) table.Value { return measure.of(at(s)) })
}

func choiceSetting[T ~string](field table.Field, title func(T) string, at func(*Settings) *T, choices ...T) table.Binding[Settings] {
	for _, choice := range choices {
		field.Choices = append(field.Choices, title(choice))
	}
	return bind(field, func(s *Settings) table.Value { return oneOf(title, choices...).of(at(s)) })
}

// Sections lists the settings in the order in which they are read: the calendar comes before the periods.
var Sections = []Section{
	{"Project", model.PartProject, []table.Binding[Settings]{
		setting("name", "Name", "", func(s *Settings) table.Value { return text.of(&s.Project.Name) }),
		setting("notes", "Notes", "", func(s *Settings) table.Value { return text.of(&s.Project.Notes) }),
		setting("studies", "Studies", "assembly, layout or both. A study that has rows in its sheets always counts.",
			func(s *Settings) table.Value { return texts.of(&s.Studies) }),
	}},
	{"Floor", model.PartFloor, []table.Binding[Settings]{
		lengthSetting("cell_size", "Cell size", "The side of one cell on the Floor and Shapes sheets. Empty is 1.",
			func(s *Settings) *float64 { return &s.Project.Floor.CellSize }),
		lengthSetting("width", "Floor width", "For a layout on a plain rectangle, instead of a painted floor.",
			func(s *Settings) *float64 { return &s.Project.Floor.Width }),
		lengthSetting("height", "Floor depth", "", func(s *Settings) *float64 { return &s.Project.Floor.Height }),
	}},
	{"Calendar", model.PartCalendar, []table.Binding[Settings]{
		setting("start", "Start date", "A day of period 1. With it, dates can be typed wherever a period is asked for.",
			func(s *Settings) table.Value { return date.of(&s.Calendar.Start) }),
		choiceSetting(table.Field{Key: "unit", Title: "One period is a", Help: "Empty is a week."}, ownName,
			func(s *Settings) *model.Unit { return &s.Calendar.Unit }, model.Shift, model.Day, model.Week, model.Month),
		setting("shifts_per_day", "Shifts a day", "Empty is 2.", func(s *Settings) table.Value { return count.of(&s.Calendar.ShiftsPerDay) }),
		setting("work_days", "Working days", "1 is Monday. Empty is 1; 2; 3; 4; 5.", func(s *Settings) table.Value { return wholes.of(&s.Calendar.WorkDays) }),
		setting("holidays", "Holidays", "Such as 2027-12-24; 2027-12-31.", func(s *Settings) table.Value { return dates.of(&s.Calendar.Holidays) }),
	}},
	{"Assembly", model.PartAssembly, []table.Binding[Settings]{
		choiceSetting(table.Field{Key: "objective", Title: "Assembly objective", Help: "Empty is " + model.Compact.Title() + "."}, model.Objective.Title,
			func(s *Settings) *model.Objective { return &s.Assembly.Objective }, model.Objectives(model.StudyAssembly)...),
		setting("horizon", "Horizon", "The last period that may be used. Empty is no limit.",
			func(s *Settings) table.Value { return unlessZero(lastPeriod).of(&s.Assembly.Horizon) }),
		setting("today", "Today", "No order starts before this period.",
			func(s *Settings) table.Value { return unlessZero(firstPeriod).of(&s.Assembly.Today) }),
		switchSetting("hard_due", "Due dates must be met", "", func(s *Settings) *bool { return &s.Assembly.HardDue }),
		choiceSetting(table.Field{Key: "sequence", Title: "Keep the listed sequence", Help: "Orders start, or finish, in the order of their rows."}, ownName,
			func(s *Settings) *model.Sequence { return &s.Assembly.Sequence }, model.SequenceNone, model.SequenceStart, model.SequenceFinish),
		switchSetting("interruptions", "Allow interruptions", "An order may wait in a step.", func(s *Settings) *bool { return &s.Assembly.Interruptions }),
		switchSetting("way_out", "Keep a way out", "A finished product can slide to a path or a door.", func(s *Settings) *bool { return &s.Assembly.WayOut }),
	}},
	{"Layout", model.PartLayout, []table.Binding[Settings]{
		choiceSetting(table.Field{Key: "objective", Title: "Layout objective", Help: "Empty is " + model.FlowCost.Title() + "."}, model.Objective.Title,
			func(s *Settings) *model.Objective { return &s.Layout.Objective }, model.Objectives(model.StudyLayout)...),
		setting("periods", "Layout periods", "Empty is 1.", func(s *Settings) table.Value { return count.of(&s.Layout.Periods) }),
		choiceSetting(table.Field{Key: "metric", Title: "Distance", Help: "Empty is rectilinear."}, ownName,
			func(s *Settings) *model.Metric { return &s.Layout.Metric }, model.Rectilinear, model.Euclidean, model.AlongAisles),
		choiceSetting(table.Field{Key: "ports", Title: "Input and output points", Help: "Empty is centre."}, ownName,
			func(s *Settings) *model.Ports { return &s.Layout.Ports }, model.PortsCentre, model.PortsInside, model.PortsEdge),
		lengthSetting("aisle_width", "Aisle width", "Empty plans no aisles.", func(s *Settings) *float64 { return &s.Layout.AisleWidth }),
		lengthSetting("min_side", "Shortest side of a group", "Fill in both sides to group machines into departments.",
			func(s *Settings) *float64 { return &s.Formation.MinSide }),
		lengthSetting("formation", "Longest side of a group", "", func(s *Settings) *float64 { return &s.Formation.MaxSide }),
		lengthSetting("min_width", "Narrowest bay", "Fill in both widths for parallel bays.", func(s *Settings) *float64 { return &s.Bays.MinWidth }),
		lengthSetting("bays", "Widest bay", "", func(s *Settings) *float64 { return &s.Bays.MaxWidth }),
		switchSetting("from_existing", "Start from the existing layout", "Moves into the first period cost too.",
			func(s *Settings) *bool { return &s.Layout.FromExisting }),
	}},
}
