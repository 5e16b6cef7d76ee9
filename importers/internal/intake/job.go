// Package intake puts the content of sheets into a project, and traces what validation finds back to its cell.
// The project workbook and the import of other people's files both go through it.
package intake

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/model"
)

// Job is the reading of some sheets into one project.
type Job struct {
	table.Context
	Project *model.Project
	// Replace drops the records that a sheet does not list; otherwise records are merged by name.
	Replace bool
	// AddMissing adds a stand-in for each product or department that a row names and the project lacks.
	AddMissing bool
	// OrdersOnly says that nothing but the orders is kept, so that they must not need what the project lacks.
	OrdersOnly bool
	// Update is set where an order list is read to be compared.
	Update *Update
	// Steps lists the headers of the columns of steps in their turn: as it is known, and then as it was read.
	Steps []string
	// Answers says which offers the user takes, by their keys. Offers lists those that were made.
	Answers map[string]bool
	Offers  []Offer
	// Needed lists the resources that columns of needs name.
	Needed []string
	// Count is what the newest sheet did.
	Count Count

	places   map[subject][]place
	standIns []string      // the departments that were added
	period   model.Unit    // that of the products' durations, for a calendar that is still to come
	later    []func()      // what waits for the last sheet
	asked    map[int]bool  // the orders whose place the user is asked for
	quiet    table.Context // see [Job.silent]
	unheard  sheet.Log
}

// Count says how many records a sheet added, updated and removed.
type Count struct {
	Added, Removed int
	Records        []int // where those that it lists stand in the project's list

	changed []func() bool // of each record that was there before; a row goes on changing it after it is stored
}

// Updated returns how many records differ from what they were.
func (c Count) Updated() int {
	return lists.Count(c.changed, func(changed func() bool) bool { return changed() })
}

// New returns a job that changes the project.
func New(project *model.Project) *Job {
	j := &Job{Project: project, places: map[subject][]place{}, asked: map[int]bool{}}
	j.Log, j.Context.Project, j.Timeline = &sheet.Log{}, project, project.Timeline()
	return j
}

// Assembly returns the project's assembly study, which it adds where there is none.
func (j *Job) Assembly() *model.Assembly {
	if j.Project.Assembly == nil {
		j.Project.Assembly = &model.Assembly{Products: []model.Product{}, Orders: []model.Order{}}
	}
	return j.Project.Assembly
}

// Layout returns the project's layout study, which it adds where there is none.
func (j *Job) Layout() *model.Layout {
	j.Project.Layout = cmp.Or(j.Project.Layout, &model.Layout{Departments: []model.Department{}, Flows: []model.Flow{}})
	return j.Project.Layout
}

// learnNames makes the project's present names the ones that cells are matched with.
func (j *Job) learnNames() {
	p := j.Project
	assembly, layout := cmp.Or(p.Assembly, &model.Assembly{}), cmp.Or(p.Layout, &model.Layout{})
	for _, part := range []model.Part{model.PartZone, model.PartProduct, model.PartOrder, model.PartResource, model.PartDepartment} {
		*j.Names(part) = parse.Names{}
	}
	for _, zone := range slices.Concat(p.Floor.Zones, p.ForLayout().Floor.Zones) {
		j.Names(model.PartZone).Add(zone.Name)
	}
	for i := range assembly.Products {
		j.Names(model.PartProduct).Add(assembly.Products[i].Name)
	}
	for _, resource := range assembly.Resources {
		j.Names(model.PartResource).Add(resource.Name)
	}
	for i := range assembly.Orders {
		j.Names(model.PartOrder).Add(assembly.Orders[i].ID)
	}
	for _, name := range j.stops(layout) {
		j.Names(model.PartDepartment).Add(name)
	}
}

// stops lists the departments, then the doors.
func (j *Job) stops(layout *model.Layout) []string {
	var names []string
	for i := range layout.Departments {
		names = append(names, layout.Departments[i].Name)
	}
	for _, door := range j.Project.ForLayout().Floor.Doors {
		names = append(names, door.Name)
	}
	return names
}

// subject is what a [model.Problem] is about.
type subject struct {
	part  model.Part
	index int
}

// place is where a subject stands on a sheet: in a row of a table, or in one cell.
type place struct {
	sheet    *sheet.Sheet
	table    *table.Table
	row, col int
	keys     string                   // where not empty, the place serves only problems with one of these keys
	only     func(model.Problem) bool // where set, it serves only these problems
}

func (j *Job) note(part model.Part, index int, at place) {
	if at.table != nil {
		at.sheet = at.table.Sheet
	}
	j.places[subject{part, index}] = append(j.places[subject{part, index}], at)
}

// RowsOf returns the row of a table from which each record was read, by the record's place in the project's list.
func (j *Job) RowsOf(part model.Part, t *table.Table) map[int]int {
	rows := map[int]int{}
	for of, places := range j.places {
		if of.part == part && places[0].table == t {
			rows[of.index] = places[0].row
		}
	}
	return rows
}

// NoteSetting records the cell of a single value.
func (j *Job) NoteSetting(part model.Part, key string, s *sheet.Sheet, row, col int) {
	j.note(part, -1, place{sheet: s, row: row, col: col, keys: key})
}

func (j *Job) locate(problem model.Problem) (sheet.Problem, bool) {
	for _, at := range slices.Backward(j.places[subject{problem.Part, problem.Index}]) {
		if at.keys != "" && !slices.Contains(strings.Fields(at.keys), problem.Key) || at.only != nil && !at.only(problem) {
			continue
		}
		if at.table != nil {
			at.col = at.table.Cell(at.row, problem.Key).Col
		}
		if problem.Name == "" {
			problem.Part = ""
		}
		return sheet.Problem{Sheet: at.sheet.Name, Cell: sheet.Ref(at.row, at.col), Message: problem.String()}, true
	}
	return sheet.Problem{}, false
}

// Faults returns the project's problems as texts, for [Job.Validate] to pass over later.
func Faults(project *model.Project) []string {
	var faults []string
	for _, problem := range project.Validate() {
		faults = append(faults, problem.String())
	}
	return faults
}

// Validate reports the project's new problems, each at its cell. It returns those that belong to no cell.
func (j *Job) Validate(known []string) (elsewhere []string) {
	passed := map[string]bool{}
	for _, fault := range known {
		passed[fault] = true
	}
	reported := map[[2]string]bool{}
	for _, problem := range j.Log.Problems {
		reported[[2]string{problem.Sheet, problem.Cell}] = true
	}
	for _, problem := range j.Project.Validate() {
		switch located, found := j.locate(problem); {
		case passed[problem.String()], problem.Part == model.PartOrder && (problem.Key == "place" || problem.Key == "pin" && j.Update != nil) && j.asked[problem.Index]:
		case !found:
			elsewhere = append(elsewhere, problem.String())
		case !reported[[2]string{located.Sheet, located.Cell}]: // a cell that could not be read is reported once
			j.Log.Problems = append(j.Log.Problems, located)
		}
	}
	return elsewhere
}
