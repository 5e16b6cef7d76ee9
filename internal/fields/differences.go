package fields

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strconv"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Difference is a value in which two inputs differ or, without a Field, a record that only one of them has.
type Difference struct {
	Part  model.Part `json:"part"`
	Name  string     `json:"name,omitempty"`
	Field string     `json:"field,omitempty"` // in the user's words, as are the values
	Left  string     `json:"left"`
	Right string     `json:"right"`
}

// Differences compares the input of two projects: settings first, and the long lists last.
func Differences(left, right *model.Project) []Difference {
	c := &comparison{left: Env{Project: left, Timeline: left.Timeline(), Window: true}, right: Env{Project: right, Timeline: right.Timeline(), Window: true}}
	compareValues(c, model.PartCalendar, "", Calendar.Bindings, cmp.Or(left.Calendar, &calendar{}), cmp.Or(right.Calendar, &calendar{}))
	c.floors(&left.Floor, &right.Floor)
	c.assemblies(cmp.Or(left.Assembly, &assembly{}), cmp.Or(right.Assembly, &assembly{}))
	c.layouts(cmp.Or(left.Layout, &layout{}), cmp.Or(right.Layout, &layout{}))
	return c.found
}

type comparison struct {
	left, right Env
	found       []Difference
}

func (c *comparison) floors(left, right *model.Floor) {
	compareValues(c, model.PartFloor, "", []Binding[model.Floor]{
		summed(text.Later("Cell size (m)"), func(_ Env, f *model.Floor) string { return text.Plain(f.Scale()) }),
		summed(text.Later("Size"), func(_ Env, f *model.Floor) string {
			extent, _ := f.Extent()
			return text.T("%s × %s m", text.Number(extent.W), text.Number(extent.H))
		}),
	}, left, right)
	compareDrawn(c, model.PartFloor, "", text.T("Free floor"), left.Rows, right.Rows, squareMetres(FreeArea(left)), squareMetres(FreeArea(right)))
	compareLists(c, model.PartZone, Zones.Bindings, left.Zones, right.Zones, func(z *model.Zone) string { return z.Name }, func(a, b *model.Zone) {
		compareDrawn(c, model.PartZone, a.Name, text.T("Extent"), a.Rects, b.Rects, squareMetres(ZoneArea(left, a)), squareMetres(ZoneArea(right, b)))
	})
	compareLists(c, model.PartDoor, Doors.Bindings, left.Doors, right.Doors, func(d *model.Door) string { return d.Name }, nil)
	compareLists(c, model.PartClosure, Closures.Bindings, left.Closures, right.Closures, func(d *model.Closure) string { return d.Name }, nil)
}

func squareMetres(area float64) string { return text.T("%s m²", text.Number(area)) }

func (c *comparison) assemblies(left, right *assembly) {
	compareValues(c, model.PartAssembly, "", Assembly.Bindings, left, right)
	changes := summed(text.Later("Capacity changes"), func(env Env, r *resource) string {
		var stretches []string
		for _, change := range r.Changes {
			stretches = append(stretches, text.T("%s from %s to %s", text.Plain(change.Capacity), FirstPeriod.Show(env, change.From), LastPeriod.Show(env, change.To)))
		}
		return text.List(stretches)
	})
	compareLists(c, model.PartResource, append(slices.Clone(Resources.Bindings), changes), left.Resources, right.Resources, func(r *resource) string { return r.Name }, nil)
	compareLists(c, model.PartProduct, Products.Bindings, left.Products, right.Products, func(p *product) string { return p.Name }, c.areas)

	columns := slices.Clone(Orders.Bindings)
	for _, title := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(OwnColumns(left), OwnColumns(right))))) {
		columns = append(columns, OwnColumn(title))
	}
	id := func(o *order) string { return o.ID }
	compareLists(c, model.PartOrder, columns, left.Orders, right.Orders, id, func(a, b *order) {
		compareDrawn(c, model.PartOrder, a.ID, text.T("Pin#noun"), a.Pin, b.Pin, pinned(c.left, a.Pin), pinned(c.right, b.Pin))
	})
	if left.Sequence == right.Sequence && cmp.Or(left.Sequence, model.SequenceNone) != model.SequenceNone {
		compareDrawn(c, model.PartAssembly, "", text.T("Sequence of the list"), shared(left.Orders, right.Orders), shared(right.Orders, left.Orders), "", "")
	}
}

// shared lists the ids of the orders that the others have too.
func shared(orders, others []order) (ids []string) {
	listed := map[string]bool{}
	for i := range others {
		listed[others[i].ID] = true
	}
	for i := range orders {
		if listed[orders[i].ID] {
			ids = append(ids, orders[i].ID)
		}
	}
	return ids
}

func pinned(env Env, pin *model.PlannedOrder) string {
	if pin == nil {
		return absent
	}
	return text.T("from %s", FirstPeriod.Show(env, pin.Start()))
}

func (c *comparison) areas(left, right *product) {
	name := func(a *area) string { return text.T("%s, area %s", left.Name, a.Name) }
	compareLists(c, model.PartProduct, Areas.Bindings, left.Areas, right.Areas, name, func(a, b *area) {
		compareDrawn(c, model.PartProduct, name(a), text.T("Shape"), append([][]model.Raster{a.Steps}, a.Variants...), append([][]model.Raster{b.Steps}, b.Variants...), "", "")
	})
}

func (c *comparison) layouts(left, right *layout) {
	between := func(least, most float64) string { return text.T("%s to %s m", text.Plain(least), text.Plain(most)) }
	compareValues(c, model.PartLayout, "", append(slices.Clone(Layout.Bindings),
		summed(text.Later("Sides of a group"), func(_ Env, l *layout) string {
			if l.Formation == nil {
				return ""
			}
			return between(l.Formation.MinSide, l.Formation.MaxSide)
		}),
		summed(text.Later("Width of a bay"), func(_ Env, l *layout) string {
			if l.Bays == nil {
				return ""
			}
			return between(l.Bays.MinWidth, l.Bays.MaxWidth)
		})), left, right)
	compareDrawn(c, model.PartLayout, "", text.T("Today's layout"), left.Existing, right.Existing, "", "")
	if left.Building != nil || right.Building != nil {
		c.floors(cmp.Or(left.Building, &c.left.Project.Floor), cmp.Or(right.Building, &c.right.Project.Floor))
	}
	compareLists(c, model.PartDepartment, Departments.Bindings, left.Departments, right.Departments, func(d *department) string { return d.Name }, nil)
	compareLists(c, model.PartSeparation, Separations.Bindings, left.Separations, right.Separations, func(s *separation) string { return s.A + " – " + s.B }, nil)
	compareLists(c, model.PartRelation, Relations.Bindings, left.Relations, right.Relations, func(r *model.Relation) string { return r.A + " – " + r.B }, nil)
	compareDrawn(c, model.PartLayout, "", text.T("Pinned aisles"), left.FixedAisles, right.FixedAisles, strconv.Itoa(len(left.FixedAisles)), strconv.Itoa(len(right.FixedAisles)))
	compareLists(c, model.PartRouting, Routings.Bindings, left.Routings, right.Routings, func(r *routing) string { return r.Product }, nil)
	compareLists(c, model.PartFlow, Flows.Bindings, left.Flows, right.Flows, func(f *flow) string { return f.From + " → " + f.To }, nil)
}

// absent stands where one side has nothing.
const absent = "–"

// summed is a value that no table has a column for.
func summed[T any](label text.Phrase, get func(Env, *T) string) Binding[T] {
	return Derive(Field{Label: label}, Text, get, nil)
}

// compareDrawn compares what no cell can show, such as a shape. The words for each side may be empty, or say the same.
func compareDrawn[V any](c *comparison, part model.Part, name, field string, left, right V, leftWords, rightWords string) {
	if reflect.DeepEqual(left, right) || fmt.Sprint(left) == fmt.Sprint(right) { // a missing list equals an empty one
		return
	}
	switch leftWords {
	case "":
		leftWords, rightWords = text.T("one way"), text.T("another way")
	case rightWords:
		rightWords = text.T("%s, elsewhere", rightWords)
	}
	c.found = append(c.found, Difference{part, name, field, leftWords, rightWords})
}

func compareValues[T any](c *comparison, part model.Part, name string, bindings []Binding[T], left, right *T) {
	for _, b := range bindings {
		shown := func(env Env, record *T) string {
			cell := b.Get(env, record)
			if b.Kind == AsFlag && cell.Text == "" {
				return text.T("no")
			}
			return cmp.Or(cell.String(), b.Empty(), absent)
		}
		if was, is := shown(c.left, left), shown(c.right, right); was != is {
			c.found = append(c.found, Difference{part, name, b.Caption(), was, is})
		}
	}
}

// compareLists pairs records by name, and those of one name in turn. more, if not nil, compares a pair further.
func compareLists[T any](c *comparison, part model.Part, bindings []Binding[T], left, right []T, name func(*T) string, more func(left, right *T)) {
	unpaired := map[string][]int{}
	for i := range right {
		unpaired[name(&right[i])] = append(unpaired[name(&right[i])], i)
	}
	for i := range left {
		key := name(&left[i])
		if len(unpaired[key]) == 0 {
			c.found = append(c.found, Difference{part, key, "", text.T("listed"), absent})
			continue
		}
		twin := &right[unpaired[key][0]]
		unpaired[key] = unpaired[key][1:]
		if compareValues(c, part, key, bindings, &left[i], twin); more != nil {
			more(&left[i], twin)
		}
	}
	for i := range right {
		if key := name(&right[i]); slices.Contains(unpaired[key], i) {
			c.found = append(c.found, Difference{part, key, "", absent, text.T("listed")})
		}
	}
}
