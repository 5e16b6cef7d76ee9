package intake

import (
	"slices"

	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Resources reads a table of resources.
func (j *Job) Resources(t *table.Table) {
	readNamed(j, schema.Resources, t, model.PartResource, &j.Assembly().Resources, func(r *model.Resource) *string { return &r.Name })
}

// Changes reads the changes of the resources' capacities.
func (j *Job) Changes(t *table.Table) {
	j.learnNames()
	resources := j.Assembly().Resources
	for i, record := range schema.Changes.ReadAll(t, &j.Context) {
		row, index := t.Rows[i], slices.IndexFunc(resources, func(r model.Resource) bool { return r.Name == record.Resource })
		if index < 0 {
			j.Log.At(t.Sheet, row, t.Cell(row, "resource").Col, text.T("there is no resource %s", text.Quote(record.Resource)))
			continue
		}
		resources[index].Changes = append(resources[index].Changes, record.CapacityChange)
	}
}
