package intake

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/dxf"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// DrawnMachines makes the machines of a drawing today's layout. Those that the project lacks are added in their
// drawn size, and a fixed one is fixed where it is drawn. It returns how many the project had.
func (j *Job) DrawnMachines(source string, machines []dxf.Machine) (matched int) {
	const tolerance = 0.15 // metres
	layout := j.Layout()
	today := *cmp.Or(layout.Existing, &model.LayoutPeriod{})
	layout.Existing, today.Departments = &today, slices.Clone(today.Departments)
	var added, otherSize, undrawn []string
	drawn := map[string]bool{}
	for _, m := range machines {
		at, d := m.PlacedDepartment, layout.Department(m.Name)
		if drawn[m.Name] = true; d != nil {
			matched++
		} else {
			layout.Departments, added = append(layout.Departments, model.Department{Name: m.Name}), append(added, text.Quote(m.Name))
			d = &layout.Departments[len(layout.Departments)-1]
		}
		if d.Description = cmp.Or(d.Description, m.Description); d.Width == 0 && (d.Area == 0 || d.Area == standInArea && d.MaxAspect == 0 && d.MinSide == 0) {
			if d.Area, d.Width, d.Height = 0, at.Rect.W, at.Rect.H; at.Rotation%180 != 0 {
				d.Width, d.Height = d.Height, d.Width
			}
		}
		if at = fitted(d, at); max(math.Abs(at.Rect.W-m.Rect.W), math.Abs(at.Rect.H-m.Rect.H)) > tolerance {
			otherSize = append(otherSize, text.Quote(m.Name))
		}
		if d.Fixed.Set {
			d.Fixed = model.Some(at.Rect)
		}
		today.Departments = append(slices.DeleteFunc(today.Departments, func(old model.PlacedDepartment) bool { return old.Name == m.Name }), at)
	}
	for i := range layout.Departments {
		if name := layout.Departments[i].Name; !drawn[name] {
			undrawn = append(undrawn, text.Quote(name))
		}
	}
	if len(added) < len(layout.Departments) {
		j.Log.NoteList(text.T("Machines that the project lacked, and that are added from the drawing"), added)
	}
	j.Log.NoteList(text.T("Machines that are drawn in another size, and that keep the project's"), otherSize)
	j.Log.NoteList(text.T("Machines that are not in the drawing"), undrawn)
	if len(layout.Departments) > model.MaxDepartments {
		j.Log.In(source, text.T("this would make %d departments; the limit is %d", len(layout.Departments), model.MaxDepartments))
	}
	return matched
}

// fitted returns a drawn place with the machine's own size around the same centre, turned as it is drawn.
func fitted(d *model.Department, at model.PlacedDepartment) model.PlacedDepartment {
	w, h := d.Width, d.Height
	if w <= 0 || h <= 0 {
		return at
	} else if at.Rotation%180 != 0 {
		w, h = h, w
	}
	if (w-h)*(at.Rect.W-at.Rect.H) < 0 {
		w, h, at.Rotation = h, w, at.Rotation/180*180+(at.Rotation+90)%180
	}
	at.Rect = model.Rect{X: at.Rect.X + (at.Rect.W-w)/2, Y: at.Rect.Y + (at.Rect.H-h)/2, W: w, H: h}
	return at
}
