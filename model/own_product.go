package model

import (
	"maps"
	"slices"
	"strings"
)

// OwnProduct returns what an order builds: its product with the order's own size, needs, height, mass, step names
// and step zones put in, and with the study's clearance. Without a product that is one rectangle, the area "body";
// for the size 0 it is one area whose steps are empty. The result must not be changed, and is nil for an order that
// names an unknown product or has neither a product nor a size.
func (p *Project) OwnProduct(order *Order) *Product { return newTailor(p).fit(order) }

// OwnProducts returns [Project.OwnProduct] for each listed order. Orders that add nothing to their product share one
// result, and orders whose areas are alike share those.
func (p *Project) OwnProducts() []*Product {
	tailor, products := newTailor(p), make([]*Product, len(p.Assembly.Orders))
	for i := range products {
		products[i] = tailor.fit(&p.Assembly.Orders[i])
	}
	return products
}

// tailor fits products to orders.
type tailor struct {
	cellSize  float64
	clearance int
	named     map[string]*Product
	cuts      map[cut]*Product
}

// cut is all that an order's areas depend on.
type cut struct {
	product *Product
	steps   int
	frame   Optional[Frame]
	zones   Optional[string]
}

func newTailor(p *Project) *tailor {
	t := &tailor{cellSize: p.Floor.Scale(), clearance: p.Assembly.Clearance, named: map[string]*Product{}, cuts: map[cut]*Product{}}
	for i := range p.Assembly.Products {
		t.named[p.Assembly.Products[i].Name] = &p.Assembly.Products[i]
	}
	return t
}

func (t *tailor) fit(order *Order) *Product {
	key := cut{product: t.named[order.Product], zones: Optional[string]{strings.Join(order.StepZones, "\x00"), len(order.StepZones) > 0}}
	if key.product == nil && (order.Product != "" || !order.Size.Set) {
		return nil
	}
	if key.product == nil {
		key.steps = len(order.Durations)
	}
	if order.Size.Set {
		// A size past the limit is a fault of the input, and must not be allocated.
		frame := order.Size.Value.Frame(t.cellSize)
		key.frame = Some(Frame{min(frame.W, MaxSide), min(frame.H, MaxSide)})
	}
	shaped := t.cuts[key]
	if shaped == nil {
		shaped = t.shape(key, order.StepZones)
		t.cuts[key] = shaped
	}
	if key.product != nil && len(order.Needs)+len(order.StepNames) == 0 && !order.Height.Set && !order.Mass.Set {
		return shaped
	}
	own := *shaped
	own.Height, own.Mass = order.Height.Or(own.Height), order.Mass.Or(own.Mass)
	if key.product == nil {
		own.Durations = order.Durations
	}
	if len(order.StepNames) > 0 {
		own.StepNames = order.StepNames
	}
	if len(own.Needs) == 0 {
		own.Needs = order.Needs
	} else if len(order.Needs) > 0 {
		own.Needs = maps.Clone(own.Needs)
		maps.Copy(own.Needs, order.Needs)
	}
	return &own
}

func (t *tailor) shape(key cut, zones StepZones) *Product {
	if key.product != nil && (len(key.product.Areas) == 0 || !key.frame.Set && !key.zones.Set && t.clearance == 0) {
		return key.product
	}
	own := Product{Rotations: []int{0, 90}, Areas: []Area{{Name: "body", Steps: slices.Repeat([]Raster{{"#"}}, key.steps)}}}
	if key.product != nil {
		own = *key.product
		own.Areas = slices.Clone(own.Areas)
	}
	if key.zones.Set {
		own.Areas[0].StepZones = zones
	}
	for i := range own.Areas {
		if area := &own.Areas[i]; area.Clearance == 0 && !area.NoClearance {
			area.Clearance = t.clearance
		}
	}
	if key.frame.Set {
		own.resize(key.frame.Value)
	}
	return &own
}

// resize stretches the first area. Its variants lapse, as they have sizes of their own, and what is attached to it
// keeps its side.
func (p *Product) resize(size Frame) {
	body := &p.Areas[0]
	if size.W == 0 || size.H == 0 {
		p.Areas = []Area{{Name: body.Name, Steps: make([]Raster, len(body.Steps))}}
		return
	}
	old := body.Frame(0)
	body.Steps, body.Variants = cloneEach(body.Steps, func(step Raster) Raster { return step.stretched(old, size) }), nil
	for i := range p.Areas {
		at := &p.Areas[i].Attach.Value
		at.X, at.Y = stretchedOffset(at.X, old.W, size.W), stretchedOffset(at.Y, old.H, size.H)
	}
}

func stretchedOffset(offset, old, size int) int {
	switch {
	case offset <= 0:
		return offset
	case offset >= old:
		return offset + size - old
	}
	return (offset*size + old - 1) / old
}

// stretched fills each cell of a new frame that overlaps a filled cell of the old one.
func (r Raster) stretched(old, size Frame) Raster {
	if len(r) == 0 {
		return r
	}
	under := func(i, old, size int) (from, to int) { return i * old / size, ((i+1)*old + size - 1) / size }
	rows := make(Raster, size.H)
	for y := range rows {
		top, bottom := under(y, old.H, size.H)
		if above, end := under(y-1, old.H, size.H); y > 0 && above == top && end == bottom {
			rows[y] = rows[y-1]
			continue
		}
		row := slices.Repeat([]byte{Empty}, size.W)
		for _, source := range r[min(top, len(r)):min(bottom, len(r))] {
			for x := range row {
				left, right := under(x, old.W, size.W)
				if strings.IndexByte(source[min(left, len(source)):min(right, len(source))], Filled) >= 0 {
					row[x] = Filled
				}
			}
		}
		rows[y] = string(row)
	}
	return rows
}
