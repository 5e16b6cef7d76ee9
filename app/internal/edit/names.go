package edit

import (
	"slices"

	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Names maps old names to new ones.
type Names map[string]string

func (n Names) follow(names ...*string) {
	for _, name := range names {
		if renamed, ok := n[*name]; ok {
			*name = renamed
		}
	}
}

// Rename renames things of one kind, with all references to them. Plans that were up to date stay so.
func Rename(p *model.Project, part model.Part, names Names) {
	keepingPlansCurrent(p, func() {
		fields.Rename(p, part, names)
		switch part {
		case model.PartProduct:
			renameProducts(p, names)
		case model.PartOrder:
			renameOrders(p, names)
		case model.PartDepartment:
			renameDepartments(p, names)
		}
	})
}

// RenameArea renames one area of a product, in pins and plans too.
func RenameArea(p *model.Project, product *model.Product, area int, name string) error {
	if err := CheckName(name, slices.Delete(AreaNames(product), area, area+1)); err != nil {
		return err
	}
	keepingPlansCurrent(p, func() {
		names := Names{product.Areas[area].Name: name}
		product.Areas[area].Name = name
		eachPlannedOf(p, product, func(o *model.PlannedOrder) {
			for i := range o.Areas {
				names.follow(&o.Areas[i].Name)
			}
		})
	})
	return nil
}

func keepingPlansCurrent(p *model.Project, change func()) {
	if len(p.Plans) == 0 {
		change()
		return
	}
	studies := []model.Study{model.StudyAssembly, model.StudyLayout}
	before := []string{p.Fingerprint(studies[0]), p.Fingerprint(studies[1])}
	change()
	for i, study := range studies {
		after := p.Fingerprint(study)
		for k := range p.Plans {
			if plan := &p.Plans[k]; plan.Study == study && plan.Input == before[i] {
				plan.Input = after
			}
		}
	}
}

func renameProducts(p *model.Project, names Names) {
	eachPlanned(p, func(o *model.PlannedOrder) { names.follow(&o.Product) })
	for i := range p.Plans {
		if plan := &p.Plans[i]; plan.Promise != nil {
			plan.Promise = new(*plan.Promise)
			names.follow(&plan.Promise.Product)
		}
	}
}

func renameOrders(p *model.Project, names Names) {
	eachPlanned(p, func(o *model.PlannedOrder) { names.follow(&o.ID) })
	for i := range p.Plans {
		renameInOutlook(&p.Plans[i], names)
	}
}

func renameInOutlook(plan *model.Plan, names Names) {
	plan.Changes = changed(plan.Changes, func(c *model.Change) { names.follow(&c.Order) })
	if plan.Risk != nil {
		risk := *plan.Risk
		risk.Orders = changed(risk.Orders, func(o *model.OrderRisk) { names.follow(&o.ID) })
		risk.Blocks = changed(risk.Blocks, func(b *model.Block) { names.follow(&b.Blocker, &b.Waiter) })
		plan.Risk = &risk
	}
	if plan.Promise != nil {
		plan.Promise = new(*plan.Promise)
		names.follow(&plan.Promise.Like)
		plan.Promise.Moved = names.all(plan.Promise.Moved)
	}
}

func (n Names) all(list []string) []string {
	return changed(list, func(name *string) { n.follow(name) })
}

func renameDepartments(p *model.Project, names Names) {
	eachLayout(p, func(period *model.LayoutPeriod) {
		for i := range period.Departments {
			names.follow(&period.Departments[i].Name)
		}
		for i := range period.Groups {
			period.Groups[i].Members = names.all(period.Groups[i].Members)
		}
	})
}

// Forget removes the references to things that have been deleted: a product's orders, the links to an order, the
// needs for a resource, a zone's rules, and the flows, stops and separations of a department or door.
func Forget(p *model.Project, part model.Part, names []string) {
	none := Names{}
	for _, name := range names {
		none[name] = ""
	}
	gone := lists.Set(names)
	switch l := p.Layout; {
	case part == model.PartProduct:
		builds := func(o model.Order) bool { return gone[o.Product] }
		ids := Orders.Names(lists.Where(p.Assembly.Orders, builds))
		p.Assembly.Orders = slices.DeleteFunc(p.Assembly.Orders, builds)
		Forget(p, model.PartOrder, ids)
	case part == model.PartDepartment || part == model.PartDoor && layoutOnFloor(p) != nil:
		l.Flows = slices.DeleteFunc(l.Flows, func(f model.Flow) bool { return gone[f.From] || gone[f.To] })
		l.Separations = slices.DeleteFunc(l.Separations, func(s model.Separation) bool { return gone[s.A] || gone[s.B] })
		l.Relations = slices.DeleteFunc(l.Relations, func(r model.Relation) bool { return gone[r.A] || gone[r.B] })
	}
	fields.Rename(p, part, none)
}

// FreeName returns a name that is not taken: the wish, or else one that counts on from it.
func FreeName(wish string, taken []string) string {
	for slices.Contains(taken, wish) {
		wish = text.CountOn(wish, 1)
	}
	return wish
}

// CheckName refuses a new name that is empty or taken.
func CheckName(name string, taken []string) error {
	if name == "" {
		return text.Errorf("it needs a name")
	}
	if slices.Contains(taken, name) {
		return text.Errorf("the name “%s” is taken", name)
	}
	return nil
}
