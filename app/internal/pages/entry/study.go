package entry

import (
	"cmp"
	"strings"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/model"
)

// AssemblyOf returns a project's assembly study, or an empty one, for reading.
func AssemblyOf(p *model.Project) *model.Assembly { return cmp.Or(p.Assembly, &model.Assembly{}) }

// LayoutOf returns a project's layout study, or an empty one, for reading.
func LayoutOf(p *model.Project) *model.Layout { return cmp.Or(p.Layout, &model.Layout{}) }

// Begin gives a project that is being edited a study, if it lacks it.
func Begin(p *model.Project, study model.Study) {
	switch {
	case study == model.StudyAssembly && p.Assembly == nil:
		p.Assembly = &model.Assembly{Products: []model.Product{}, Orders: []model.Order{}}
	case study == model.StudyLayout && p.Layout == nil:
		p.Layout = &model.Layout{Departments: []model.Department{}, Flows: []model.Flow{}}
	}
}

// ProductNames lists the products.
func ProductNames(p *model.Project) []string { return fields.Names(p, model.PartProduct) }

// Fixed returns [Rows.Fields] for columns that are the same in every project.
func Fixed[T any](columns ...fields.Binding[T]) func(*model.Project) []fields.Binding[T] {
	return func(*model.Project) []fields.Binding[T] { return columns }
}

// FreeArea returns the square metres on which things may stand.
func FreeArea(f *model.Floor) (area float64, bounded bool) {
	extent, bounded := f.Extent()
	if len(f.Rows) == 0 {
		return extent.W * extent.H, bounded
	}
	for _, row := range f.Rows {
		area += float64(strings.Count(row, string(model.Free)))
	}
	return area * f.Scale() * f.Scale(), true
}

// PeriodsField is the number of a layout's periods, which the amounts follow.
func PeriodsField() fields.Binding[model.Layout] {
	return fields.Layout.Of("periods").Then(func(_ fields.Input, l *model.Layout) { edit.SetPeriods(l, l.PeriodCount()) })
}
