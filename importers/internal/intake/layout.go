package intake

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Departments reads a table of departments.
func (j *Job) Departments(t *table.Table) {
	layout := j.Layout()
	readNamed(j, schema.Departments, t, model.PartDepartment, &layout.Departments, func(d *model.Department) *string { return &d.Name })
	if len(layout.Departments) > model.MaxDepartments {
		j.Log.In(t.Sheet.Name, text.T("this would make %d departments; the limit is %d", len(layout.Departments), model.MaxDepartments))
	}
}

// standInArea is the area, in m², of a department that is only named by a flow.
const standInArea = 100

// stop returns the project's spelling of a department or door, which may be named by its description. It is added
// if it is missing and that is wanted.
func (j *Job) stop(name string) string {
	name, found := j.Names(model.PartDepartment).Match(name)
	described := func(d model.Department) bool { return name != "" && d.Description == name }
	if all := j.Layout().Departments; !found {
		if i := slices.IndexFunc(all, described); i >= 0 && !slices.ContainsFunc(all[i+1:], described) {
			return all[i].Name
		}
	}
	if layout := j.Layout(); !found && j.AddMissing && name != "" && len(layout.Departments) < model.MaxDepartments {
		layout.Departments = append(layout.Departments, model.Department{Name: name, Area: standInArea})
		j.Names(model.PartDepartment).Add(name)
		j.standIns = append(j.standIns, text.Quote(name))
	}
	return name
}

// FinishLayout lists the departments that were added, and gives a layout of one period as many as the amounts have.
func (j *Job) FinishLayout() {
	j.Log.NoteList(text.T("Departments added with %d m² each, still to be sized", standInArea), j.standIns)
	j.standIns = nil
	layout, periods := j.Layout(), 1
	for _, flow := range layout.AllFlows() {
		periods = max(periods, len(flow.Amount))
	}
	for i := range layout.Departments {
		periods = max(periods, len(layout.Departments[i].MoveCost))
	}
	if layout.Periods <= 1 && periods > 1 {
		layout.Periods = periods
		j.Log.Note(text.T("The layout now has %d periods.", periods))
	}
}

func (j *Job) flowMerger() *merger[model.Flow] {
	return newMerger(j, model.PartFlow, &j.Layout().Flows, func(f *model.Flow) string { return f.From + "\x00" + f.To })
}

// Flows reads a list of flows.
func (j *Job) Flows(t *table.Table) {
	j.learnNames()
	m := j.flowMerger()
	for i, flow := range schema.Flows.ReadAll(t, &j.Context) {
		flow.From, flow.To = j.stop(flow.From), j.stop(flow.To)
		m.put(flow, place{table: t, row: t.Rows[i]}, func(old *model.Flow) { schema.Flows.Read(t, j.silent(), t.Rows[i], old) })
	}
	j.namePeriodsBy(t, "amount")
}

// Routings reads a table with a row for each product, or one for each of its operations.
func (j *Job) Routings(t *table.Table) {
	j.learnNames()
	m := newMerger(j, model.PartRouting, &j.Layout().Routings, func(r *model.Routing) string { return r.Product })
	records := schema.Routings.ReadAll(t, &j.Context)
	for _, rows := range groupOperations(records, t.Has("operation")) {
		routing := records[rows[0]].Routing
		routing.Route = nil
		for _, i := range rows {
			for _, stop := range records[i].Route {
				routing.Route = append(routing.Route, j.stop(stop))
			}
			if quantity := records[i].Quantity; routing.Quantity == nil {
				routing.Quantity = quantity
			} else if quantity != nil && !slices.Equal(quantity, routing.Quantity) {
				j.Log.At(t.Sheet, t.Rows[i], t.Cell(t.Rows[i], "quantity").Col, text.T("the quantity differs from that of the product's other operations"))
			}
			if lot := records[i].Lot; routing.Lot == 0 {
				routing.Lot = lot
			} else if lot != 0 && lot != routing.Lot {
				j.Log.At(t.Sheet, t.Rows[i], t.Cell(t.Rows[i], "lot").Col, text.T("the lot size differs from that of the product's other operations"))
			}
		}
		m.put(routing, place{table: t, row: t.Rows[rows[0]]}, func(old *model.Routing) {
			if !t.Has("lot") {
				routing.Lot = old.Lot
			}
			*old = routing
		})
	}
	j.namePeriodsBy(t, "quantity")
}

// groupOperations returns the records that make up each routing. A list has a row for each operation if it numbers
// them, or if no row has more than one stop; there, a blank product repeats the one above.
func groupOperations(records []schema.RoutingRow, numbered bool) [][]int {
	single := !slices.ContainsFunc(records, func(r schema.RoutingRow) bool { return len(r.Route) != 1 })
	var groups [][]int
	index, group := map[string]int{}, 0
	for i, record := range records {
		key := text.Fold(record.Product)
		if at, seen := index[key]; seen && (numbered || single) {
			group = at
		} else if key != "" || i == 0 || !numbered && !single {
			group, index[key], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[group] = append(groups[group], i)
	}
	for _, rows := range groups {
		name := records[rows[0]].Product
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(records[a].Operation, records[b].Operation) })
		records[rows[0]].Product = name
	}
	return groups
}

// Relations reads a list of closeness ratings.
func (j *Job) Relations(t *table.Table) {
	j.Layout().Relations = nil
	for i, record := range schema.Relations.ReadAll(t, &j.Context) {
		j.note(model.PartRelation, i, place{table: t, row: t.Rows[i]})
		j.Layout().Relations = append(j.Layout().Relations, record)
	}
}

// FixedAisles reads a list of pinned aisles.
func (j *Job) FixedAisles(t *table.Table) {
	j.Layout().FixedAisles = schema.FixedAisles.ReadAll(t, &j.Context)
}

// Separations reads a table of least gaps.
func (j *Job) Separations(t *table.Table) {
	j.learnNames()
	for i, record := range schema.Separations.ReadAll(t, &j.Context) {
		j.note(model.PartSeparation, len(j.Layout().Separations), place{table: t, row: t.Rows[i]})
		j.Layout().Separations = append(j.Layout().Separations, record)
	}
}

// Existing reads today's layout.
func (j *Job) Existing(t *table.Table) {
	j.learnNames()
	today := &model.LayoutPeriod{Departments: []model.PlacedDepartment{}}
	for i, record := range schema.Existing.ReadAll(t, &j.Context) {
		j.Layout().Existing = today
		j.note(model.PartLayout, -1, place{table: t, row: t.Rows[i], keys: "existing", only: func(p model.Problem) bool { return p.Other == record.Name }})
		switch record.Kind {
		case "", schema.KindDepartment:
			today.Departments = append(today.Departments, record.PlacedDepartment)
		case schema.KindGroup:
			today.Groups = append(today.Groups, model.Group{Members: record.Members, Rect: record.Rect})
		case schema.KindAisle:
			today.Aisles = append(today.Aisles, record.Rect)
		default:
			j.Log.At(t.Sheet, t.Rows[i], t.Cell(t.Rows[i], "kind").Col, text.T("%s is not a department, a group or an aisle", text.Quote(record.Kind)))
		}
	}
}
