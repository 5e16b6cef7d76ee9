package fields

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
)

// PartColumn stands for the user's own columns, which are renamed like the parts of a project.
const PartColumn model.Part = "column"

// The codecs of names that are defined elsewhere. A Stop is a department or a door.
var (
	Stop                  = NameOf(model.PartDepartment)
	zoneName, productName = NameOf(model.PartZone), NameOf(model.PartProduct)
)

// NameOf refers to something in any spelling. An unknown name is kept, and validation marks it until the thing exists.
func NameOf(part model.Part) Codec[string] {
	c := defines(part)
	c.Kind, c.Options = AsName, func(env Env) []string {
		if part == model.PartDepartment {
			return append(Names(env.Project, part), Names(env.Project.ForLayout(), model.PartDoor)...)
		}
		return Names(env.Project, part)
	}
	c.Read = func(in Input) (string, error) {
		if in.Text == "" {
			return "", nil
		}
		name, _ := in.Reader.Name(part, in.Text)
		return name, nil
	}
	return c
}

// defines is the name of a record itself.
func defines(part model.Part) Codec[string] {
	c := Text
	c.rename = func(name string, to Renamer) string { return to(part, name) }
	return c
}

// Names lists the names of a project's things of one kind.
func Names(p *model.Project, part model.Part) []string {
	a, l := cmp.Or(p.Assembly, &model.Assembly{}), cmp.Or(p.Layout, &model.Layout{})
	switch part {
	case model.PartZone:
		return lists.Map(p.Floor.Zones, func(z model.Zone) string { return z.Name })
	case model.PartDoor:
		return lists.Map(p.Floor.Doors, func(d model.Door) string { return d.Name })
	case model.PartProduct:
		return lists.Map(a.Products, func(p model.Product) string { return p.Name })
	case model.PartOrder:
		return lists.Map(a.Orders, func(o model.Order) string { return o.ID })
	case model.PartResource:
		return lists.Map(a.Resources, func(r model.Resource) string { return r.Name })
	case model.PartDepartment:
		return lists.Map(l.Departments, func(d model.Department) string { return d.Name })
	}
	return nil
}

// OwnColumns lists the titles of the user's own columns: those of the study, then any that only an order has.
func OwnColumns(a *model.Assembly) []string {
	unlisted := map[string]bool{}
	for i := range a.Orders {
		for title := range a.Orders[i].Columns {
			if !slices.Contains(a.Columns, title) {
				unlisted[title] = true
			}
		}
	}
	return slices.Concat(a.Columns, slices.Sorted(maps.Keys(unlisted)))
}

// Renamer returns the name that a thing is to have; the empty one says that it has gone.
type Renamer func(part model.Part, name string) string

// Rename gives things of one kind new names, wherever a field holds one. The empty name removes the links, needs,
// stops and zone rules that refer to a thing. Plans, pins and today's layout are left to the caller.
func Rename(p *model.Project, part model.Part, names map[string]string) {
	as := func(wanted model.Part) Renamer {
		return func(of model.Part, name string) string {
			if renamed, listed := names[name]; listed && of == wanted {
				return renamed
			}
			return name
		}
	}
	to := as(part)
	Zones.rename(p.Floor.Zones, to)
	Doors.rename(p.Floor.Doors, to)
	if a := p.Assembly; a != nil {
		a.Columns = ownColumns.rename(a.Columns, to)
		Resources.rename(a.Resources, to)
		Products.rename(a.Products, to)
		Orders.rename(a.Orders, to)
		for i := range a.Products {
			Areas.rename(a.Products[i].Areas, to)
		}
		for i := range a.Orders {
			a.Orders[i].Columns = renameKeys(a.Orders[i].Columns, PartColumn, to)
		}
	}
	l := p.Layout
	if l == nil || l.Building != nil && part != model.PartDepartment { // it has zones and doors of its own
		return
	}
	Departments.rename(l.Departments, to)
	Separations.rename(l.Separations, to)
	if part == model.PartDoor {
		to = as(model.PartDepartment)
	}
	Flows.rename(l.Flows, to)
	Relations.rename(l.Relations, to)
	Routings.rename(l.Routings, to)
}

func (t Table[T]) rename(records []T, to Renamer) {
	for _, b := range t.Bindings {
		for i := 0; b.Rename != nil && i < len(records); i++ {
			b.Rename(&records[i], to)
		}
	}
}

func renameKeys[M ~map[string]V, V any](old M, part model.Part, to Renamer) (renamed M) {
	for key, value := range old {
		if name := to(part, key); name != "" || key == "" {
			if renamed == nil {
				renamed = M{}
			}
			renamed[name] = value
		}
	}
	return renamed
}
