package intake

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// bodyName is the name of a first area that has been given none.
const bodyName = "body"

// readNamed reads a table whose records have names, keeping the spelling of a name that the project already has.
func readNamed[T any](j *Job, s table.Schema[T], t *table.Table, part model.Part, list *[]T, name func(*T) *string) {
	j.learnNames()
	m := newMerger(j, part, list, func(record *T) string { return *name(record) })
	for i, record := range s.ReadAll(t, &j.Context) {
		m.put(record, place{table: t, row: t.Rows[i]}, func(old *T) {
			spelling := *name(old)
			s.Read(t, j.silent(), t.Rows[i], old)
			*name(old) = spelling
		})
	}
}

// silent returns a context for reading a cell a second time, without reporting it again.
func (j *Job) silent() *table.Context {
	j.quiet, j.unheard = j.Context, sheet.Log{}
	j.quiet.Log = &j.unheard
	return &j.quiet
}

// Products reads a table of products.
func (j *Job) Products(t *table.Table) {
	readNamed(j, schema.Products, t, model.PartProduct, &j.Assembly().Products, func(p *model.Product) *string { return &p.Name })
}

// catalogue finds products by name, and adds those that are missing.
type catalogue struct {
	job   *Job
	index map[string]int
}

func (j *Job) catalogue() catalogue {
	j.learnNames()
	c := catalogue{j, map[string]int{}}
	for i, product := range slices.Backward(j.Assembly().Products) {
		c.index[product.Name] = i
	}
	return c
}

func (c catalogue) find(name string) (index int, found bool) {
	name, _ = c.job.Names(model.PartProduct).Match(name)
	index, found = c.index[name]
	return index, found
}

func (c catalogue) add(name string) int {
	study := c.job.Assembly()
	c.index[name], study.Products = len(study.Products), append(study.Products, model.Product{Name: name})
	c.job.Names(model.PartProduct).Add(name)
	return c.index[name]
}

// Areas reads the options of the products' areas. Their steps follow with [Job.Shapes].
func (j *Job) Areas(t *table.Table) {
	products := j.catalogue()
	for i, record := range schema.Areas.ReadAll(t, &j.Context) {
		row := t.Rows[i]
		index, found := products.find(record.Product)
		if !found {
			j.Log.At(t.Sheet, row, t.Cell(row, "product").Col, text.T("there is no product %s", text.Quote(record.Product)))
			continue
		}
		product := &j.Assembly().Products[index]
		product.Areas = append(product.Areas, record.Area)
		j.note(model.PartProduct, index, place{table: t, row: row, keys: "areas steps zone clearance within attach", only: inArea(record.Name)}) //text:data
	}
}

func inArea(name string) func(model.Problem) bool {
	return func(p model.Problem) bool { return p.Area == name }
}

// Shapes gives the products their steps. Products and areas that are only drawn are added.
func (j *Job) Shapes(s *sheet.Sheet, shapes []drawing.Shape) {
	products, drawn, seen := j.catalogue(), map[[3]int]bool{}, map[int]bool{}
	j.Count = Count{}
	for _, shape := range shapes {
		index, found := products.find(shape.Product)
		if !found {
			index = products.add(shape.Product)
			j.Count.Added++
			j.note(model.PartProduct, index, place{sheet: s, row: shape.Row})
		} else if !seen[index] {
			before := written(j.Assembly().Products[index])
			j.Count.changed = append(j.Count.changed, func() bool { return written(j.Assembly().Products[index]) != before })
		}
		seen[index] = true
		product := &j.Assembly().Products[index]
		at := areaIndex(product, shape.Area)
		area, key := &product.Areas[at], [3]int{index, at, shape.Variant}
		j.note(model.PartProduct, index, place{sheet: s, row: shape.Row, keys: "steps variants", only: inArea(area.Name)}) //text:data
		switch {
		case drawn[key]:
			j.Log.At(s, shape.Row, 0, text.T("area %s of %s is drawn twice; give it another name, or number it as a variant",
				text.Quote(area.Name), text.Quote(product.Name)))
		case shape.Variant == 0:
			area.Steps = shape.Steps
		case shape.Variant <= len(area.Variants):
			area.Variants[shape.Variant-1] = shape.Steps
		default:
			area.Variants = append(area.Variants, shape.Steps)
		}
		drawn[key] = true
	}
}

// areaIndex returns the area of that name, which it adds where there is none. No name means the first.
func areaIndex(product *model.Product, name string) int {
	var names parse.Names
	for _, area := range product.Areas {
		names.Add(area.Name)
	}
	name, _ = names.Match(name)
	if i := slices.IndexFunc(product.Areas, func(a model.Area) bool { return a.Name == name || name == "" }); i >= 0 {
		return i
	}
	product.Areas = append(product.Areas, model.Area{Name: cmp.Or(name, bodyName)})
	return len(product.Areas) - 1
}

// isStandIn reports whether a product has only the shape that [Job.DrawStandIns] gave it.
func isStandIn(p *model.Product) bool {
	return len(p.Areas) == 1 && p.Areas[0].Name == bodyName && len(p.Areas[0].Variants) == 0 &&
		!slices.ContainsFunc(p.Areas[0].Steps, func(step model.Raster) bool { return !slices.Equal(step, singleCell()) })
}

func singleCell() model.Raster { return model.Raster{string(model.Filled)} }

// DrawStandIns gives each product that has no shape one cell in each step.
func (j *Job) DrawStandIns() {
	var names []string
	for i := range j.Assembly().Products {
		product := &j.Assembly().Products[i]
		if len(product.Areas) == 0 || isStandIn(product) && len(product.Durations) > product.StepCount() {
			area := model.Area{Name: bodyName}
			for range max(1, len(product.Durations), len(product.StepNames)) {
				area.Steps = append(area.Steps, singleCell())
			}
			product.Areas, product.StandIn, names = []model.Area{area}, true, append(names, text.Quote(product.Name))
		}
	}
	j.Log.NoteList(text.T("Products added with a single cell as their shape, still to be drawn"), names)
}

// Pins reads where and when orders are pinned.
func (j *Job) Pins(t *table.Table) {
	j.learnNames()
	orders, index := j.Assembly().Orders, map[string]int{}
	for i := range orders {
		index[orders[i].ID] = i
	}
	for i, record := range schema.Pins.ReadAll(t, &j.Context) {
		row := t.Rows[i]
		at, found := index[record.Order]
		if !found {
			j.Log.Note(text.T(`The pin in row %d of "%s" was dropped, because there is no order %s.`, row+1, t.Sheet.Name, text.Quote(record.Order)))
			continue
		}
		if orders[at].Pin == nil {
			orders[at].Pin = &model.PlannedOrder{ID: record.Order}
			j.note(model.PartOrder, at, place{table: t, row: row, keys: "pin"})
		}
		if err := extendPin(orders[at].Pin, record); err != nil {
			j.Log.At(t.Sheet, row, t.Cell(row, "step_starts").Col, err.Error())
		}
	}
}

func extendPin(pin *model.PlannedOrder, row schema.PinRow) error {
	if pin.StepStarts == nil {
		pin.StepStarts = row.StepStarts
	}
	pin.End = cmp.Or(pin.End, row.End)
	if row.StepStarts != nil && !slices.Equal(row.StepStarts, pin.StepStarts) || row.End != 0 && row.End != pin.End {
		return text.Errorf("the periods differ from those in an earlier row of order %s", text.Quote(pin.ID))
	}
	if row.Area == "" && row.Placement == (model.Placement{}) { // the order needs no floor
		return nil
	}
	i := slices.IndexFunc(pin.Areas, func(a model.PlannedArea) bool { return a.Name == row.Area })
	if i < 0 {
		i, pin.Areas = len(pin.Areas), append(pin.Areas, model.PlannedArea{Name: row.Area})
	}
	pin.Areas[i].Placements = append(pin.Areas[i].Placements, row.Placement)
	return nil
}

// MakeRoomFor prepares the products for shapes from another file. A product whose only area gets another number of
// steps loses the values that were given for each step. With Replace, it removes the products that are not drawn,
// unless this job has read them, and returns their number.
func (j *Job) MakeRoomFor(shapes []drawing.Shape) (removed int) {
	products, study, drawn := j.catalogue(), j.Assembly(), map[string]bool{}
	for _, shape := range shapes {
		index, found := products.find(shape.Product)
		if !found {
			continue
		}
		p := &study.Products[index]
		if !drawn[p.Name] && isStandIn(p) {
			p.Areas[0].Name = cmp.Or(shape.Area, bodyName)
		}
		drawn[p.Name], p.StandIn = true, false
		if steps := len(shape.Steps); len(p.Areas) == 1 && p.StepCount() != steps && j.places[subject{model.PartProduct, index}] == nil {
			if len(p.Durations) > 0 {
				j.Log.Note(text.T("%s now has %d steps instead of %d, so its durations are reset.", text.Quote(p.Name), steps, p.StepCount()))
			}
			p.Durations, p.Spreads, p.StepNames, p.Areas[0].Variants = nil, nil, nil, nil
		}
	}
	if j.Replace && j.places[subject{model.PartProduct, 0}] == nil {
		removed = len(study.Products) - len(drawn)
		study.Products = slices.DeleteFunc(study.Products, func(p model.Product) bool { return !drawn[p.Name] })
	}
	return removed
}
