package canvas

import (
	"cmp"
	"hash/crc32"
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Colouring says what the colour of an order tells.
type Colouring int

// Trait is something by which orders are coloured, labelled or grouped; [Schedule.Traits] lists those of a study.
type Trait = Colouring

// The traits that need no column.
const (
	ByOrder Colouring = iota
	ByProduct
	ByLateness
	ByFamily // the orders that links tie together, named after the one that none waits for
	byPriority
	byRelease
	byDue
	bySize
	byHeight
	byMass
	byNote
	firstColumn
)

// ByColumn returns the trait of an own column, counted as in [model.Assembly.Columns].
func ByColumn(index int) Trait { return firstColumn + Trait(index) }

// TraitName names a trait, such as "Product" or the title of an own column.
func (s *Schedule) TraitName(trait Trait) string {
	if trait >= firstColumn {
		return s.column(trait)
	}
	return [firstColumn]string{text.T("Order"), text.T("Product"), text.T("Lateness"), text.T("Linked orders"), text.T("Priority"),
		text.T("Release"), text.T("Due"), text.T("Size"), text.T("Height"), text.T("Mass"), text.T("Note")}[max(0, trait)]
}

func (s *Schedule) column(trait Trait) string {
	if index := int(trait - firstColumn); index >= 0 && index < len(s.study.Columns) {
		return s.study.Columns[index]
	}
	return ""
}

// Traits lists what tells the study's orders apart.
func (s *Schedule) Traits() []Trait {
	var traits []Trait
	for trait := range ByColumn(len(s.study.Columns)) {
		if trait == ByOrder || trait == ByLateness || len(s.values(trait)) > 0 {
			traits = append(traits, trait)
		}
	}
	slices.SortStableFunc(traits, func(a, b Trait) int { return cmp.Compare(a.rank(), b.rank()) })
	return traits
}

// rank puts the user's own columns before the figures of an order.
func (c Colouring) rank() Colouring {
	if c >= firstColumn {
		return ByFamily
	}
	return c
}

// value returns what a trait says of an order, or "". Lateness belongs to a plan, and is not known here.
func (s *Schedule) value(trait Trait, order *model.Order) string {
	product := cmp.Or(s.products[order.Product], &model.Product{})
	switch height, mass := order.Height.Or(product.Height), order.Mass.Or(product.Mass); {
	case trait == ByOrder:
		return order.ID
	case trait == ByProduct:
		return order.Product
	case trait == ByFamily:
		return s.families()[order.ID]
	case trait == byPriority && order.Weight.Set:
		return text.T("Priority %s", Number(order.Weight.Value))
	case trait == byRelease && order.Release > 1:
		return s.timeline.Label(order.Release)
	case trait == byDue && order.Due.Set:
		return s.EndLabel(order.Due.Value)
	case trait == bySize && order.Size.Set:
		return text.T("%s × %s m", Number(order.Size.Value.Length), Number(order.Size.Value.Width))
	case trait == byHeight && height > 0:
		return text.T("%s m high", Number(height))
	case trait == byMass && mass > 0:
		return text.T("%s t", Number(mass))
	case trait == byNote:
		return order.Note
	case trait >= firstColumn:
		return order.Columns[s.column(trait)]
	}
	return ""
}

// Says returns what a trait says of a planned order, or "".
func (s *Schedule) Says(trait Trait, stay model.Stay) string {
	switch {
	case trait != ByLateness:
		return s.value(trait, stay.Order)
	case stay.Delay() > 0:
		return text.T("Late")
	case stay.Order.Due == model.Some(stay.Planned.End):
		return text.T("Just in time")
	}
	return text.T("On time")
}

// values numbers the values of a trait by the input alone, so that all plans share their colours. Orders are numbered
// as they are listed. Other values choose their colours in that order, so a newcomer never takes another's.
func (s *Schedule) values(trait Trait) map[string]int {
	numbers, known := s.numbers[trait]
	if known {
		return numbers
	}
	numbers = map[string]int{}
	var taken [seriesHues]bool
	for i := range s.study.Orders {
		value := s.value(trait, &s.study.Orders[i])
		if _, seen := numbers[value]; seen || value == "" {
			continue
		}
		number := len(numbers)
		if number%seriesHues == 0 {
			clear(taken[:])
		}
		if trait != ByOrder {
			number += takeHue(value, &taken) - number%seriesHues
		}
		numbers[value] = number
	}
	s.numbers[trait] = numbers
	return numbers
}

// takeHue takes the hue that a value's name points to, or else the next free one.
func takeHue(value string, taken *[seriesHues]bool) int {
	hue := int(crc32.ChecksumIEEE([]byte(value)) % seriesHues)
	for taken[hue] {
		hue = (hue + 1) % seriesHues
	}
	taken[hue] = true
	return hue
}

// families gives each linked order the id of a last order of those that it is tied to.
func (s *Schedule) families() map[string]string {
	if s.heads != nil {
		return s.heads
	}
	s.heads = map[string]string{}
	ties, awaited := map[string][]string{}, map[string]bool{}
	for _, order := range s.study.Orders {
		for _, link := range order.After {
			ties[order.ID], ties[link.Order] = append(ties[order.ID], link.Order), append(ties[link.Order], order.ID)
			awaited[link.Order] = true
		}
	}
	var join func(id, head string)
	join = func(id, head string) {
		if s.heads[id] == "" {
			s.heads[id] = head
			for _, other := range ties[id] {
				join(other, head)
			}
		}
	}
	for _, order := range s.study.Orders {
		if len(order.After) > 0 && !awaited[order.ID] && order.ID != "" {
			join(order.ID, order.ID)
		}
	}
	return s.heads
}

// DefaultLook colours by product where every order has one, and otherwise by [Schedule.Projects].
func (s *Schedule) DefaultLook() Look {
	if !slices.ContainsFunc(s.study.Orders, func(o model.Order) bool { return o.Product == "" }) {
		return Look{Colouring: ByProduct}
	}
	return Look{Colouring: s.Projects()}
}

// Projects returns the trait that best tells which orders belong together: the finest own column that gathers orders
// and parts no linked ones, or else the links themselves. With neither it is [ByOrder].
func (s *Schedule) Projects() Trait {
	best, most := ByOrder, 1
	if len(s.families()) > 0 {
		best, most = ByFamily, max(1, len(s.values(ByFamily))/2)
	}
	for i := range s.study.Columns {
		trait := ByColumn(i)
		if count := len(s.values(trait)); count > most && 3*count <= 2*len(s.study.Orders) && s.keepsFamilies(trait) {
			best, most = trait, count
		}
	}
	return best
}

func (s *Schedule) keepsFamilies(trait Trait) bool {
	shared := map[string]string{}
	for i := range s.study.Orders {
		order := &s.study.Orders[i]
		head, value := s.families()[order.ID], s.value(trait, order)
		if other, seen := shared[head]; seen && head != "" && other != value {
			return false
		}
		shared[head] = value
	}
	return true
}

// Paint returns the look of the order in a row of the Gantt chart, under a colouring.
func (s *Schedule) Paint(p *Palette, row int, colouring Colouring) Paint {
	return s.paint(p, s.orders[row], colouring)
}

func (s *Schedule) paint(p *Palette, order scheduled, trait Trait) Paint {
	switch {
	case trait == ByOrder:
		return p.Solid(p.Series(order.number))
	case trait == ByProduct && order.Order.Product != "":
		return p.Solid(p.Chosen(order.Product.Colour, order.product))
	case trait == ByLateness && order.Delay() > 0:
		return p.late()
	case trait == ByLateness && order.Order.Due == model.Some(order.Planned.End):
		return p.Solid(p.Tight)
	case trait == ByLateness:
		return p.Solid(p.OnTime)
	}
	if number, found := s.values(trait)[s.value(trait, order.Order)]; found {
		return p.Solid(p.Series(number))
	}
	return p.Solid(Mix(p.Muted, rgb(0xffffff), 0.62))
}

// colourLegend explains the colours of some orders. Those of [ByOrder] need no legend, as each order bears its id.
func (s *Schedule) colourLegend(p *Palette, orders []scheduled, trait Trait) (entries []LegendEntry) {
	if trait == ByOrder {
		return nil
	}
	seen := map[string]bool{}
	for _, order := range slices.SortedFunc(slices.Values(orders), func(a, b scheduled) int { return a.number - b.number }) {
		if value := s.Says(trait, order.Stay); !seen[value] {
			seen[value] = true
			entries = append(entries, LegendEntry{Name: cmp.Or(value, text.T("Others")), Paint: s.paint(p, order, trait)})
		}
	}
	return entries
}
