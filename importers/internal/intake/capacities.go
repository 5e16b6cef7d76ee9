package intake

import (
	"maps"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// SpanFields are the columns with which a row of a list of resources gives a capacity for some time only.
//
//text:data
var SpanFields = []table.Field{
	{Key: "from", Title: "From", Label: text.Later("From"), Also: "von ab start validfrom gueltigab gueltigvon fromdate startdate"},
	{Key: "to", Title: "To", Label: text.Later("To#time"), Also: "bis until end ende validto gueltigbis todate enddate"},
}

// ResourceList reads a list of resources that has been found with [SpanFields].
func (j *Job) ResourceList(t *table.Table) {
	all := t.Rows
	hasSpan := func(row int) bool {
		return !t.Value(j.silent(), row, "from").Unset() || !t.Value(j.silent(), row, "to").Unset()
	}
	t.Rows = slices.DeleteFunc(slices.Clone(all), hasSpan)
	j.Resources(t)
	t.Rows = all
	j.learnNames()
	seen := map[string]bool{}
	j.later = append(j.later, func() { // the calendar may come with the orders
		for _, row := range slices.DeleteFunc(slices.Clone(all), func(row int) bool { return !hasSpan(row) }) {
			var record model.Resource
			schema.Resources.Read(t, &j.Context, row, &record)
			from, to := t.Value(&j.Context, row, "from"), t.Value(&j.Context, row, "to")
			change := model.CapacityChange{From: max(1, from.Period(false)), To: model.MaxPeriods, Capacity: record.Capacity.Value}
			if !to.Unset() {
				change.To = to.Period(true)
			}
			if !record.Capacity.Set {
				t.Value(&j.Context, row, "capacity").Fail(text.Errorf("this cell needs a value"))
			}
			resource := j.resourceNamed(record.Name)
			if !seen[resource.Name] {
				seen[resource.Name], resource.Changes = true, nil
			}
			if change.To >= change.From || change.To > 0 && change.To < change.From-1 { // else it has no working day in the calendar
				resource.Changes = append(resource.Changes, change)
			}
		}
	})
}

// resourceNamed returns the resource that a name means, which it adds where there is none.
func (j *Job) resourceNamed(name string) *model.Resource {
	study := j.Assembly()
	name, _ = j.Names(model.PartResource).Match(name)
	at := slices.IndexFunc(study.Resources, func(r model.Resource) bool { return r.Name == name })
	if at < 0 {
		at, study.Resources = len(study.Resources), append(study.Resources, model.Resource{Name: name})
		j.Names(model.PartResource).Add(name)
	}
	return &study.Resources[at]
}

// resource returns the name of the resource that a column of needs means.
func (l *list) resource(c *table.Column) string {
	if l.names[c] == "" {
		l.names[c] = l.resourceNamed(resourceName(c)).Name
		if !slices.Contains(l.Needed, l.names[c]) {
			l.Needed = append(l.Needed, l.names[c])
		}
	}
	return l.names[c]
}

// FinishResources sets the capacities that the user gives, and points out the needs that nothing limits.
func (j *Job) FinishResources(capacities map[string]float64) {
	for _, read := range j.later {
		read()
	}
	j.learnNames()
	for _, name := range slices.Sorted(maps.Keys(capacities)) {
		switch _, known := j.Names(model.PartResource).Match(name); {
		case !known:
			j.Log.In("", text.T("there is no resource %s to give a capacity", text.Quote(name)))
		case capacities[name] < 0:
			j.Log.In("", text.T("the capacity of %s must not be negative", text.Quote(name)))
		default:
			j.resourceNamed(name).Capacity = model.Some(capacities[name])
		}
	}
	for _, name := range j.Needed {
		if !j.resourceNamed(name).Capacity.Set {
			j.Log.Note(text.T("How many of %s there are is not known, so they limit no plan until you give their capacity.", text.Quote(name)))
		}
	}
}
