package departments

import (
	"slices"

	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

type department = model.Department

func departmentRows() entry.Rows[department] {
	columns := entry.Listed(fields.Departments)
	for i, c := range columns {
		if c.Key == "area" {
			columns[i] = entry.Amended(c, func(env fields.Env, d *department, cell *fields.Cell) {
				cell.Hint = fields.Quantity.Show(env, d.Size()).String()
			})
		}
	}
	return entry.Rows[department]{
		Part: model.PartDepartment, Study: model.StudyLayout, Most: model.MaxDepartments,
		Fields: func(project *model.Project) []fields.Binding[department] {
			all, shown := entry.LayoutOf(project).Departments, slices.Clone(columns)
			machines := len(all) > 0 && !slices.ContainsFunc(all, func(d department) bool { return d.Width == 0 })
			for i, c := range shown { // machines have no shape to limit, and leave room for their clearance
				shown[i].Rare = c.Rare || machines && (c.Key == "max_aspect" || c.Key == "min_side")
			}
			return shown
		},
		Items: func(project *model.Project) *[]department { return &entry.LayoutOf(project).Departments },
		Name:  func(d *department) *string { return &d.Name }, FirstName: text.T("Department 1"),
	}
}

func separationRows() entry.Rows[model.Separation] {
	return entry.Rows[model.Separation]{
		Part: model.PartSeparation, Study: model.StudyLayout, Most: model.MaxFlows, Fields: entry.Fixed(entry.Listed(fields.Separations)...),
		Items: func(project *model.Project) *[]model.Separation { return &entry.LayoutOf(project).Separations },
	}
}
