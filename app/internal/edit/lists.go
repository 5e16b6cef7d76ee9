package edit

import (
	"cmp"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// AssemblyOf returns a project's assembly study, or an empty one, for reading.
func AssemblyOf(p *model.Project) *model.Assembly { return cmp.Or(p.Assembly, &model.Assembly{}) }

// LayoutOf returns a project's layout study, or an empty one, for reading.
func LayoutOf(p *model.Project) *model.Layout { return cmp.Or(p.Layout, &model.Layout{}) }

// BeginStudy gives a project that is being edited a study, if it lacks it.
func BeginStudy(p *model.Project, study model.Study) {
	switch {
	case study == model.StudyAssembly && p.Assembly == nil:
		p.Assembly = &model.Assembly{Products: []model.Product{}, Orders: []model.Order{}}
	case study == model.StudyLayout && p.Layout == nil:
		p.Layout = &model.Layout{Departments: []model.Department{}, Flows: []model.Flow{}}
	}
}

// mostMarks is far more zones, doors or closures than a hall has; it only stops a paste into the wrong table.
const mostMarks = 10000

// The lists of the floor.
var (
	Zones = List[model.Zone]{Part: model.PartZone, Most: mostMarks,
		Items: func(p *model.Project) *[]model.Zone { return &p.Floor.Zones },
		Name:  func(z *model.Zone) *string { return &z.Name }, FirstName: text.Later("Zone 1"),
		Fresh: func(_ *model.Project, z, _ *model.Zone) { z.Rects = []model.CellRect{} }}
	Doors = List[model.Door]{Part: model.PartDoor, Most: mostMarks,
		Items: func(p *model.Project) *[]model.Door { return &p.Floor.Doors },
		Name:  func(d *model.Door) *string { return &d.Name }, FirstName: text.Later("Door 1"),
		Fresh: func(_ *model.Project, d, _ *model.Door) { d.Rect = model.CellRect{W: 3, H: 1} }}
	Closures = List[model.Closure]{Part: model.PartClosure, Most: mostMarks,
		Items: func(p *model.Project) *[]model.Closure { return &p.Floor.Closures },
		Fresh: func(p *model.Project, c, _ *model.Closure) {
			*c = model.Closure{Rect: model.CellRect{W: 2, H: 2}, From: today(p), To: today(p)}
		}}
)

// The lists of an assembly study.
var (
	Products = List[model.Product]{Part: model.PartProduct, Study: model.StudyAssembly,
		Items: func(p *model.Project) *[]model.Product { return &AssemblyOf(p).Products },
		Name:  func(it *model.Product) *string { return &it.Name }}
	Orders = List[model.Order]{Part: model.PartOrder, Study: model.StudyAssembly, Most: model.MaxOrders,
		Items: func(p *model.Project) *[]model.Order { return &AssemblyOf(p).Orders },
		Name:  func(o *model.Order) *string { return &o.ID }, FirstName: text.Later("Order 1"),
		Fresh: func(p *model.Project, o, above *model.Order) {
			if above != nil {
				o.Product = above.Product
			} else if products := p.Assembly.Products; len(products) > 0 {
				o.Product = products[0].Name
			}
		}}
	Resources = List[model.Resource]{Part: model.PartResource, Study: model.StudyAssembly, Most: model.MaxResources,
		Items: func(p *model.Project) *[]model.Resource { return &AssemblyOf(p).Resources },
		Name:  func(r *model.Resource) *string { return &r.Name }, FirstName: text.Later("Crew 1")}
)

// CapacityChanges is the list of the resource that a function finds.
func CapacityChanges(of func(*model.Project) *model.Resource) List[model.CapacityChange] {
	return List[model.CapacityChange]{Most: model.MaxChanges,
		Items: func(p *model.Project) *[]model.CapacityChange { return &of(p).Changes },
		Fresh: func(p *model.Project, c, _ *model.CapacityChange) { c.From, c.To = today(p), today(p) }}
}

func today(p *model.Project) int { return max(1, AssemblyOf(p).Today) }

// The lists of a layout study.
var (
	Departments = List[model.Department]{Part: model.PartDepartment, Study: model.StudyLayout, Most: model.MaxDepartments,
		Items: func(p *model.Project) *[]model.Department { return &LayoutOf(p).Departments },
		Name:  func(d *model.Department) *string { return &d.Name }, FirstName: text.Later("Department 1")}
	Separations = List[model.Separation]{Part: model.PartSeparation, Study: model.StudyLayout, Most: model.MaxFlows,
		Items: func(p *model.Project) *[]model.Separation { return &LayoutOf(p).Separations }}
	Flows = List[model.Flow]{Part: model.PartFlow, Study: model.StudyLayout, Most: model.MaxFlows,
		Items: func(p *model.Project) *[]model.Flow { return &LayoutOf(p).Flows },
		Fresh: func(_ *model.Project, f, _ *model.Flow) { f.Amount = model.PerPeriod{0} }}
	Routings = List[model.Routing]{Part: model.PartRouting, Study: model.StudyLayout, Most: model.MaxProducts,
		Items: func(p *model.Project) *[]model.Routing { return &LayoutOf(p).Routings },
		Fresh: func(_ *model.Project, r, _ *model.Routing) { r.Quantity, r.Route = model.PerPeriod{0}, []string{} }}
)
