package entry

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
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

// ZoneNames lists the floor's zones, after "" for none.
func ZoneNames(p *model.Project) []string {
	return slices.Insert(NamesOf(p.Floor.Zones, func(z model.Zone) string { return z.Name }), 0, "")
}

// ProductNames lists the products.
func ProductNames(p *model.Project) []string {
	return NamesOf(AssemblyOf(p).Products, func(product model.Product) string { return product.Name })
}

// DepartmentNames lists the departments.
func DepartmentNames(p *model.Project) []string {
	return NamesOf(LayoutOf(p).Departments, func(d model.Department) string { return d.Name })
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

// The ways to measure distance and to place inputs and outputs, as every page words them. The first is the default.
var (
	Metrics = []Option[model.Metric]{{Title: "At right angles"}, {model.Euclidean, "In a straight line"}, {model.AlongAisles, "Along the aisles"}}
	Ports   = []Option[model.Ports]{{Title: "At the centre"}, {model.PortsInside, "Anywhere inside"}, {model.PortsEdge, "On the edge"}}
)

// PeriodsField is the number of a layout's periods.
func PeriodsField() Field[model.Layout] {
	count := Whole(1, model.MaxLayoutPeriods)
	label := Label{Key: "periods", Title: "Periods", Width: 52, Help: "Several periods, such as seasons, each have their own flows and layout"}
	return New(label, grid.Number,
		func(env Env, l *model.Layout) grid.Cell { return count.Show(env, l.PeriodCount()) },
		func(in Input, l *model.Layout) error {
			periods, err := count.Read(in)
			if err == nil {
				edit.SetPeriods(l, periods)
			}
			return err
		})
}
