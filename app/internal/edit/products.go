package edit

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// SizeProduct stretches the shapes of a product's first area to a frame. One that has none becomes a rectangle.
func SizeProduct(product *model.Product, size model.Frame) error {
	if len(product.Areas) == 0 {
		product.Areas = []model.Area{{Name: "body"}}
	}
	body := &product.Areas[0]
	if len(body.Variants) > 0 {
		return text.Errorf("it has several variants, each of its own size; redraw them instead")
	}
	if !slices.ContainsFunc(slices.Concat(body.Steps...), func(row string) bool { return strings.IndexByte(row, model.Filled) >= 0 }) {
		body.Steps = slices.Repeat([]model.Raster{{string(model.Filled)}}, max(1, len(body.Steps)))
	}
	alone := model.Project{Assembly: &model.Assembly{Products: []model.Product{{Name: "it", Areas: product.Areas}}}}
	product.Areas = alone.OwnProduct(&model.Order{Product: "it", Size: model.Some(model.Size{Length: float64(size.W), Width: float64(size.H)})}).Areas
	product.StandIn = false
	return nil
}

// SetStepZone keeps an area in a zone, or in none, during one step. Where all steps agree, that is the area's zone.
func SetStepZone(area *model.Area, step int, zone string) {
	zones := make(model.StepZones, max(step+1, len(area.Steps)))
	for i := range zones {
		zones[i] = area.ZoneIn(i)
	}
	zones[step] = zone
	if area.Zone, area.StepZones = "", zones; slices.Min(zones) == slices.Max(zones) {
		area.Zone, area.StepZones = zone, nil
	}
}

var firstAreaName = text.Later("Body")

// NewProduct returns a product with one empty step.
func NewProduct() model.Product {
	return model.Product{Name: text.T("Product 1"), Areas: []model.Area{{Name: firstAreaName.String(), Steps: []model.Raster{{}}}}}
}

// AddProduct appends a copy of a product, under a name that is free.
func AddProduct(p *model.Project, product model.Product) {
	BeginStudy(p, model.StudyAssembly)
	product.Name = FreeName(product.Name, fields.Names(p, model.PartProduct))
	p.Assembly.Products = append(p.Assembly.Products, product.Clone())
}

// RenameProduct renames the product at a place, with its orders and plans.
func RenameProduct(p *model.Project, index int, name string) error {
	product, others := &p.Assembly.Products[index], slices.Delete(fields.Names(p, model.PartProduct), index, index+1)
	if err := CheckName(name, others); err != nil {
		return err
	}
	if !slices.Contains(others, product.Name) { // else the references belong to its namesake
		Rename(p, model.PartProduct, Names{product.Name: name})
	}
	product.Name = name
	return nil
}

// CompleteProduct gives a product the area and the steps that a faulty file may have left out.
func CompleteProduct(p *model.Project, product *model.Product) {
	if len(product.Areas) == 0 {
		product.Areas = []model.Area{{Name: firstAreaName.String()}}
	}
	count := 1
	for _, area := range product.Areas {
		for variant := range len(area.Variants) + 1 {
			count = max(count, len(area.VariantSteps(variant)))
		}
	}
	ArrangeSteps(p, product, lists.Counting(0, count))
}

// QuarterTurns are the rotations that a product may allow.
var QuarterTurns = []int{0, 90, 180, 270}

// AllowRotation allows or forbids one way for a product to stand.
func AllowRotation(product *model.Product, rotation int, allow bool) error {
	allowed := slices.DeleteFunc(slices.Clone(QuarterTurns), func(turn int) bool {
		if turn == rotation {
			return !allow
		}
		return !slices.Contains(product.AllowedRotations(), turn)
	})
	if len(allowed) == 0 {
		return text.Errorf("at least one way to stand must be allowed")
	}
	if product.Rotations = allowed; len(allowed) == len(QuarterTurns) {
		product.Rotations = nil
	}
	return nil
}

// AreaNames lists a product's areas.
func AreaNames(product *model.Product) []string {
	return lists.Map(product.Areas, func(area model.Area) string { return area.Name })
}

// AddArea appends an area with empty steps.
func AddArea(product *model.Product) {
	steps := slices.Repeat([]model.Raster{{}}, product.StepCount())
	product.Areas = append(product.Areas, model.Area{Name: FreeName(text.T("Buffer"), AreaNames(product)), Steps: steps})
}

// AddVariant appends a copy of one of an area's variants.
func AddVariant(area *model.Area, like int) {
	area.Variants = append(area.Variants, slices.Clone(area.VariantSteps(like)))
}

// Attach fixes an area at an offset from its product's first, or frees it.
func Attach(area *model.Area, attached bool, offset model.Cell) {
	if area.Attach = (model.Optional[model.Cell]{}); attached {
		area.Attach, area.Within, area.Movable = model.Some(offset), model.Optional[int]{}, false
	}
}

// AppendStep adds a nameless last step that starts from the shape of the one before, since products mostly grow.
func AppendStep(p *model.Project, product *model.Product) {
	count := product.StepCount()
	ArrangeSteps(p, product, append(lists.Counting(0, count), count-1))
	product.StepNames = product.StepNames[:min(len(product.StepNames), count)]
}

// SetInStep sets a step's entry in one of a product's lists, which may be absent.
func SetInStep[V any](product *model.Product, list *[]V, step int, value, blank V) {
	*list = picked(*list, lists.Counting(0, max(1, product.StepCount())), blank)
	(*list)[step] = value
}
