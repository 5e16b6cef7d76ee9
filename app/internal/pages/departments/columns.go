package departments

import (
	"errors"

	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/model"
)

type department = model.Department

func (p *page) departmentRows() entry.Rows[department] {
	fields := append(sizeFields(), p.placeFields()...)
	return entry.Rows[department]{
		Part: model.PartDepartment, Study: model.StudyLayout, Most: model.MaxDepartments,
		Items:  func(project *model.Project) *[]department { return &entry.LayoutOf(project).Departments },
		Fields: func(*model.Project) []entry.Field[department] { return fields },
		Name:   func(d *department) *string { return &d.Name }, FirstName: "Department 1",
	}
}

var optional = entry.Blank(entry.Amount)

func sizeFields() []entry.Field[department] {
	area := entry.Bind(entry.Label{Key: "area", Title: "Area m²", Width: 76, Help: "The floor it needs, if its shape is free. For a machine, give a width and a depth instead."},
		optional, func(d *department) *float64 { return &d.Area })
	area.Get = func(env entry.Env, d *department) grid.Cell {
		cell := optional.Show(env, d.Area)
		cell.Hint = optional.Show(env, d.Size()).Text
		return cell
	}
	turns := entry.Convert(entry.Flag, func(o model.Optional[bool]) bool { return o.Or(true) },
		func(on bool) model.Optional[bool] { return model.Optional[bool]{Set: !on} })
	rotate := entry.Bind(entry.Label{Key: "rotate", Title: "May turn", Help: "A machine with a width and a depth may turn by 90°."},
		turns, func(d *department) *model.Optional[bool] { return &d.Rotate })
	setRotate := rotate.Set
	rotate.Set = func(in entry.Input, d *department) error {
		if in.Text == "" { // an empty cell in a pasted list means the default
			in.Text = grid.Yes
		}
		return setRotate(in, d)
	}
	return []entry.Field[department]{
		entry.Bind(entry.Label{Key: "name", Title: "Department", Width: 170, Help: "Its name. Flows follow a new name, and are deleted with the department."},
			entry.Text, func(d *department) *string { return &d.Name }),
		area,
		entry.Bind(entry.Label{Key: "max_aspect", Title: "Max. ratio", Help: "With an area: its long side is at most this many times its short side."},
			optional, func(d *department) *float64 { return &d.MaxAspect }),
		entry.Bind(entry.Label{Key: "min_side", Title: "Min. side", Help: "With an area: no side is shorter than this, in metres."},
			optional, func(d *department) *float64 { return &d.MinSide }),
		entry.Bind(entry.Label{Key: "width", Title: "Width", Help: "A fixed width in metres, instead of an area."},
			optional, func(d *department) *float64 { return &d.Width }),
		entry.Bind(entry.Label{Key: "height", Title: "Depth", Help: "A fixed depth in metres, instead of an area."},
			optional, func(d *department) *float64 { return &d.Height }),
		rotate,
	}
}

func (p *page) placeFields() []entry.Field[department] {
	zones := func() []string { return entry.ZoneNames(p.ctx.Doc.Project().ForLayout()) }
	rect := tuple("x; y; width; depth", func(r *model.Rect) []*float64 { return []*float64{&r.X, &r.Y, &r.W, &r.H} })
	point := tuple("x; y", func(at *model.Point) []*float64 { return []*float64{&at.X, &at.Y} })
	const portHelp = " point fixed to a machine: x; y in metres from its top left corner. It turns with the machine."
	return []entry.Field[department]{
		entry.Reference(entry.Label{Key: "zone", Title: "Zone", Width: 120, Help: "The zone that it must lie in. Zones are painted on the Floor page."},
			zones, func(d *department) *string { return &d.Zone }),
		entry.Bind(entry.Label{Key: "wall", Title: "Outer wall", Help: "It must touch an outer wall."}, entry.Flag, func(d *department) *bool { return &d.Wall }),
		entry.Bind(entry.Label{Key: "fixed", Title: "Fixed place", Width: 130, Help: "It stays here: x; y; width; depth in metres. You can also pin it on the Layout page."},
			rect, func(d *department) *model.Optional[model.Rect] { return &d.Fixed }),
		entry.Bind(entry.Label{Key: "move_cost", Title: "Move cost", Width: 100, Help: "What moving it between two periods costs: one number, or one for each period, as in 500; 800."},
			entry.PerPeriod, func(d *department) *model.PerPeriod { return &d.MoveCost }),
		entry.Bind(entry.Label{Key: "input", Title: "Input at", Width: 80, Help: "An input" + portHelp},
			point, func(d *department) *model.Optional[model.Point] { return &d.Input }),
		entry.Bind(entry.Label{Key: "output", Title: "Output at", Width: 80, Help: "An output" + portHelp},
			point, func(d *department) *model.Optional[model.Point] { return &d.Output }),
		entry.Bind(entry.Label{Key: "group", Title: "Group today", Width: 110, Help: "Your own grouping of the machines, which a proposed one is compared with."},
			entry.Text, func(d *department) *string { return &d.Group }),
		entry.Colour(func(d *department) *string { return &d.Colour }),
	}
}

// tuple is an optional value of several numbers, typed with semicolons between them.
func tuple[V comparable](form string, parts func(*V) []*float64) entry.Codec[model.Optional[V]] {
	list := entry.List(entry.Signed)
	return entry.Maybe(entry.Codec[V]{
		Show: func(env entry.Env, value V) grid.Cell {
			var numbers []float64
			for _, part := range parts(&value) {
				numbers = append(numbers, *part)
			}
			return list.Show(env, numbers)
		},
		Read: func(in entry.Input) (value V, err error) {
			numbers, err := list.Read(in)
			if err != nil || len(numbers) != len(parts(&value)) {
				return value, errors.New("type it as " + form)
			}
			for i, part := range parts(&value) {
				*part = numbers[i]
			}
			return value, nil
		},
	})
}

func (p *page) separationRows() entry.Rows[model.Separation] {
	type separation = model.Separation
	names := func() []string { return entry.DepartmentNames(p.ctx.Doc.Project()) }
	fields := []entry.Field[separation]{
		entry.Reference(entry.Label{Key: "a", Title: "Keep", Width: 220, Help: "One of two departments that must not be close, such as a forge and a measuring room."},
			names, func(s *separation) *string { return &s.A }),
		entry.Reference(entry.Label{Key: "b", Title: "Away from", Width: 220, Help: "The other department."}, names, func(s *separation) *string { return &s.B }),
		entry.Bind(entry.Label{Key: "distance", Title: "By at least (m)", Help: "The least gap between their edges."},
			entry.Amount, func(s *separation) *float64 { return &s.Distance }),
	}
	return entry.Rows[separation]{
		Part: model.PartSeparation, Study: model.StudyLayout, Most: model.MaxFlows,
		Items:  func(project *model.Project) *[]separation { return &entry.LayoutOf(project).Separations },
		Fields: func(*model.Project) []entry.Field[separation] { return fields },
	}
}
