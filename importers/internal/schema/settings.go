//text:data
package schema

import (
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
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
	Settings []fields.Binding[Settings]
}

func length(key, title string, help text.Phrase, at func(*Settings) *float64) fields.Binding[Settings] {
	return fields.Bind(fields.Field{Key: key, Title: title, Help: help}, fields.Quantity, at)
}

// Sections lists the settings in the order in which they are read: the calendar comes before the periods.
var Sections = []Section{
	{"Project", model.PartProject, []fields.Binding[Settings]{
		fields.Bind(fields.Field{Key: "name", Title: "Name"}, fields.Text, func(s *Settings) *string { return &s.Project.Name }),
		fields.Bind(fields.Field{Key: "notes", Title: "Notes"}, fields.Text, func(s *Settings) *string { return &s.Project.Notes }),
		fields.Bind(fields.Field{Key: "studies", Title: "Studies", Help: text.Later("assembly, layout or both. A study that has rows in its sheets always counts.")},
			fields.Texts, func(s *Settings) *[]string { return &s.Studies }),
	}},
	{"Floor", model.PartFloor, []fields.Binding[Settings]{
		length("cell_size", "Cell size (m)", text.Later("The side of one cell on the Floor and Shapes sheets. Empty is 1."),
			func(s *Settings) *float64 { return &s.Project.Floor.CellSize }),
		length("width", "Floor width (m)", text.Later("For a layout on a plain rectangle, instead of a painted floor."),
			func(s *Settings) *float64 { return &s.Project.Floor.Width }),
		length("height", "Floor depth (m)", text.Phrase{}, func(s *Settings) *float64 { return &s.Project.Floor.Height }),
	}},
	{"Calendar", model.PartCalendar, fields.Within(func(s *Settings) *model.Calendar { return &s.Calendar }, fields.Calendar.Bindings...)},
	{"Assembly", model.PartAssembly, fields.Within(func(s *Settings) *model.Assembly { return &s.Assembly }, fields.Assembly.Bindings...)},
	{"Layout", model.PartLayout, append(fields.Within(func(s *Settings) *model.Layout { return &s.Layout }, fields.Layout.Bindings...),
		length("min_side", "Shortest side of a group (m)", text.Later("Fill in both sides to group machines into departments."),
			func(s *Settings) *float64 { return &s.Formation.MinSide }),
		length("formation", "Longest side of a group (m)", text.Phrase{}, func(s *Settings) *float64 { return &s.Formation.MaxSide }),
		length("min_width", "Narrowest bay (m)", text.Later("Fill in both widths for parallel bays."), func(s *Settings) *float64 { return &s.Bays.MinWidth }),
		length("bays", "Widest bay (m)", text.Phrase{}, func(s *Settings) *float64 { return &s.Bays.MaxWidth }),
	)},
}
