package model

import "github.com/hallplan/hallplan/internal/text"

// zoneBar is the rule by which a zone keeps an area out, named by the file's key.
type zoneBar string

const (
	barExclusive zoneBar = "exclusive"
	barHeight    zoneBar = "max_height"
	barMass      zoneBar = "max_mass"
)

// bars returns the rule that keeps an area of a product out of the zone in a step, or "".
func (z *Zone) bars(product *Product, area *Area, step int) zoneBar {
	isBody := area == &product.Areas[0]
	switch {
	case z.Exclusive && area.ZoneIn(step) != z.Name:
		return barExclusive
	case isBody && product.Height > z.MaxHeight.Or(product.Height):
		return barHeight
	case isBody && product.Mass > z.MaxMass.Or(product.Mass):
		return barMass
	}
	return ""
}

// MayFill reports whether the first area of an order's own product may fill a cell in a step, counted from 0, as far
// as the floor and its zones go.
func (f *Floor) MayFill(product *Product, step int, at Cell) bool {
	body := &product.Areas[0]
	for i := range f.Zones {
		zone := &f.Zones[i]
		if inside := zone.Contains(at); inside && zone.bars(product, body, step) != "" || !inside && zone.Name == body.ZoneIn(step) {
			return false
		}
	}
	return f.At(at.X, at.Y) == Free
}

func (c *assemblyCheck) checkZones(one patch) {
	if name := one.area.ZoneIn(one.step); name != "" {
		zone := c.floor.Zone(name)
		outside := one.where(&one.filled, func(at Cell) bool { return zone == nil || !zone.Contains(at) })
		c.faultAt(one, Problem{Key: "zone", Cells: outside},
			text.Later(`it leaves the zone "%[3]s" in %[1]s, at %[2]s`), name)
	}
	product := c.stays[one.stay].Product
	for i := range c.floor.Zones {
		var complaint text.Phrase
		zone := &c.floor.Zones[i]
		bar := zone.bars(product, one.area, one.step)
		switch bar {
		case barExclusive:
			complaint = text.Later(`it stands unasked in the exclusive zone "%[3]s" in %[1]s, at %[2]s`)
		case barHeight:
			complaint = text.Later(`it is too high for the zone "%[3]s" in %[1]s, at %[2]s`)
		case barMass:
			complaint = text.Later(`it is too heavy for the zone "%[3]s" in %[1]s, at %[2]s`)
		default:
			continue
		}
		c.faultAt(one, Problem{Key: string(bar), Cells: one.where(&one.filled, zone.Contains)}, complaint, zone.Name)
	}
}
