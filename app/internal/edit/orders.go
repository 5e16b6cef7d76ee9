package edit

import (
	"slices"

	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// SetParents makes exactly the listed orders wait for a part. Links that stay keep their gap and step, and a part
// that gets its first parent holds its place until it is needed.
func SetParents(a *model.Assembly, part *model.Order, ids []string) error {
	for _, id := range ids {
		if id == part.ID {
			return text.Errorf("an order cannot be a part of itself")
		} else if !slices.ContainsFunc(a.Orders, func(o model.Order) bool { return o.ID == id }) {
			return text.Errorf("there is no order %s", text.Quote(id))
		}
	}
	hadParent, toPart := false, func(l model.Link) bool { return l.Order == part.ID }
	for i := range a.Orders {
		o := &a.Orders[i]
		waits, wanted := slices.ContainsFunc(o.After, toPart), slices.Contains(ids, o.ID)
		if hadParent = hadParent || waits; waits && !wanted {
			o.After = slices.DeleteFunc(o.After, toPart)
		} else if wanted && !waits {
			o.After = append(o.After, model.Link{Order: part.ID})
		}
	}
	part.Hold = part.Hold || !hadParent && len(ids) > 0
	return nil
}

// StatusOf returns how far an order has come.
func StatusOf(o *model.Order) fields.Status {
	switch {
	case o.Cancelled:
		return fields.Cancelled
	case o.Finished:
		return fields.Finished
	case o.Started:
		return fields.Started
	}
	return fields.Open
}

// SetStatus changes how far an order has come. One that starts with no place of its own is pinned where the newest
// plan has it; without such a plan, validation asks for its place.
func SetStatus(p *model.Project, o *model.Order, status fields.Status) {
	o.Cancelled = status == fields.Cancelled
	switch status {
	case fields.Cancelled:
	case fields.Finished:
		o.Finished = true
	case fields.Started:
		if o.Started, o.Finished = true, false; o.Pin == nil && !o.Place.Set && o.ActualStart == 0 {
			o.Pin = plannedPlace(p, o)
		}
	default:
		o.Started, o.Finished, o.ActualStart, o.Place = false, false, 0, model.Optional[model.Spot]{}
	}
}

// SetPinned pins an order where the newest plan has it, or lets it go. It stays started only with a start of its own.
func SetPinned(p *model.Project, o *model.Order, pinned bool) error {
	switch {
	case pinned == (o.Pin != nil):
	case !pinned:
		o.Pin, o.Started = nil, o.Started && o.ActualStart > 0
	default:
		if o.Pin = plannedPlace(p, o); o.Pin == nil {
			return text.Errorf("this order has no place to keep yet; solve on the Plan page first")
		}
	}
	return nil
}

func plannedPlace(p *model.Project, o *model.Order) *model.PlannedOrder {
	if newest := p.LastPlan(model.StudyAssembly); newest >= 0 {
		for _, planned := range p.Plans[newest].Orders {
			if planned.ID == o.ID {
				return new(planned.Clone())
			}
		}
	}
	return nil
}

// NameColumn renames one of the user's own columns or, given no old title, adds one.
func NameColumn(p *model.Project, old, title string) error {
	BeginStudy(p, model.StudyAssembly)
	switch a := p.Assembly; {
	case old != "":
		Rename(p, fields.PartColumn, Names{old: title})
	case len(a.Columns) >= model.MaxColumns:
		return text.Errorf("a project holds at most %d columns of your own", model.MaxColumns)
	default:
		a.Columns = append(a.Columns, title)
	}
	return nil
}

// Series is a run of orders of one product.
type Series struct {
	Product string
	Release int
	Due     model.Optional[int]
	Spacing float64 // periods from one order's dates to the next one's
}

// Fill makes an order the one at a place in the series.
func (s Series) Fill(i int, o *model.Order) {
	later := int(float64(i) * s.Spacing)
	o.Product = s.Product
	if s.Release > 0 {
		o.Release = s.Release + later
	}
	if s.Due.Set {
		o.Due = model.Some(s.Due.Value + later)
	}
}
