package edit

import (
	"slices"
	"strings"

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
