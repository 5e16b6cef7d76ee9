package intake

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Zones reads a table with a row for each rectangle of each zone.
func (j *Job) Zones(t *table.Table) {
	floor := &j.Project.Floor
	for i, record := range schema.Zones.ReadAll(t, &j.Context) {
		name := record.Name
		index := slices.IndexFunc(floor.Zones, func(z model.Zone) bool { return z.Name == name })
		if index < 0 {
			index, floor.Zones = len(floor.Zones), append(floor.Zones, model.Zone{Name: name, Rects: []model.CellRect{}})
		}
		zone := &floor.Zones[index] // a limit may stand in any of its rows
		if record.MaxHeight.Set && zone.MaxHeight.Set && record.MaxHeight != zone.MaxHeight || record.MaxMass.Set && zone.MaxMass.Set && record.MaxMass != zone.MaxMass {
			j.Log.At(t.Sheet, t.Rows[i], t.Cell(t.Rows[i], "name").Col, text.T("the limits differ from those in an earlier row of this zone"))
		}
		zone.MaxHeight, zone.MaxMass, zone.Exclusive = cmp.Or(zone.MaxHeight, record.MaxHeight), cmp.Or(zone.MaxMass, record.MaxMass), zone.Exclusive || record.Exclusive
		at := place{table: t, row: t.Rows[i]}
		if r := record.Rect; r != (model.CellRect{}) {
			floor.Zones[index].Rects = append(floor.Zones[index].Rects, r)
			if len(floor.Zones[index].Rects) > 1 {
				at.only = func(p model.Problem) bool { return p.Key == "rects" && p.Rect == r }
			}
		}
		j.note(model.PartZone, index, at)
	}
}

// Doors reads a table of doors.
func (j *Job) Doors(t *table.Table) {
	readNamed(j, schema.Doors, t, model.PartDoor, &j.Project.Floor.Doors, func(d *model.Door) *string { return &d.Name })
}

// Closures reads a table of closures.
func (j *Job) Closures(t *table.Table) {
	readNamed(j, schema.Closures, t, model.PartClosure, &j.Project.Floor.Closures, func(c *model.Closure) *string { return &c.Name })
}

// SetFloor gives the project a drawing's rows. Its doors replace those of the same name, and its zones their cells.
func (j *Job) SetFloor(drawn model.Floor) {
	floor := &j.Project.Floor
	floor.Rows = drawn.Rows
	for _, door := range drawn.Doors {
		floor.Doors = append(slices.DeleteFunc(floor.Doors, func(d model.Door) bool { return d.Name == door.Name }), door)
	}
	for _, zone := range drawn.Zones {
		if old := floor.Zone(zone.Name); old != nil {
			old.Rects = zone.Rects
		} else {
			floor.Zones = append(floor.Zones, zone)
		}
	}
}

// SetCellSize changes the size of the floor's cells. The orders that stand on it keep their places in metres.
func (j *Job) SetCellSize(metres float64) {
	factor := j.Project.Floor.Scale() / metres
	for i := range ordersOf(j.Project) {
		at := &j.Assembly().Orders[i].Place.Value
		at.X, at.Y = int(math.Round(float64(at.X)*factor)), int(math.Round(float64(at.Y)*factor))
	}
	j.Project.Floor.CellSize = metres
}
