package update

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// aspect is something about an order that a row changes as a whole.
type aspect struct {
	key, title string
	show       func(*model.Order) string // equal words mean equal values
	take       func(into, from *model.Order)
}

// The keys of the aspects that are applied as events.
const statusKey, startKey, placeKey = "status", "actual_start", "place"

// aspects lists what a list can say of an order besides its progress.
func (u *Update) aspects() []aspect {
	all := []aspect{{"size", text.T("Size"), sizeOf, func(into, from *model.Order) { into.Size, into.StandIn = from.Size, from.StandIn }}}
	apart := []string{"id", "size", "stand_in", "started", "finished", "cancelled", startKey, placeKey}
	for _, b := range fields.Orders.Bindings {
		if !slices.Contains(apart, cmp.Or(b.In, b.Key)) {
			all = append(all, u.aspectOf(b, copier(b.Key)))
		}
	}
	for _, title := range fields.OwnColumns(u.project.Assembly) {
		own := fields.OwnColumn(title)
		all = append(all, u.aspectOf(own, func(into, from *model.Order) {
			_ = own.Set(fields.Input{Text: from.Columns[title]}, into) // any text will do
		}))
	}
	return all
}

func (u *Update) aspectOf(b fields.Binding[model.Order], take func(into, from *model.Order)) aspect {
	return aspect{b.Key, b.Caption(), func(o *model.Order) string {
		plain := *o
		if plain.Weight == model.Some(1.0) {
			plain.Weight = model.Optional[float64]{}
		}
		if plain.Release == 1 {
			plain.Release = 0
		}
		if product := u.fresh.Assembly.Product(o.Product); product != nil && b.Key == "durations" {
			plain.Durations = o.StepDurations(product)
		}
		return cmp.Or(wordsOf(b.Get(u.env, &plain)), b.Empty(), nothing)
	}, take}
}

// nothing stands for an empty value.
const nothing = "–"

func wordsOf(cell fields.Cell) string {
	switch {
	case !cell.Day.IsZero():
		return text.Date(cell.Day)
	case cell.Number.Set && cell.Note != "":
		return text.T("%s (%s)", cell, cell.Note)
	}
	return cell.String()
}

// copier returns a function that copies the value that has a key in the project file.
func copier(key string) func(into, from *model.Order) {
	return func(into, from *model.Order) {
		for field, value := range reflect.ValueOf(from.Clone()).Fields() {
			if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name == key {
				reflect.ValueOf(into).Elem().FieldByIndex(field.Index).Set(value)
			}
		}
	}
}

func sizeOf(o *model.Order) string {
	size := text.T("%s × %s m", text.Plain(o.Size.Value.Length), text.Plain(o.Size.Value.Width))
	switch {
	case !o.Size.Set:
		return nothing
	case o.StandIn:
		return text.T("%s (stand-in)", size)
	}
	return size
}

func (u *Update) statusOf(o *model.Order) string {
	return fields.Statuses.Show(u.env, edit.StatusOf(o)).String()
}

func (u *Update) dayOf(period int) string {
	return cmp.Or(wordsOf(fields.Blank(fields.FirstPeriod).Show(u.env, period)), nothing)
}

func (u *Update) placeOf(o *model.Order) string {
	spot, metres := o.Place.Value, u.project.Floor.Scale()
	if pin := o.Pin; pin != nil && len(pin.Areas) > 0 {
		at := pin.Areas[0].At(pin.Start())
		spot = model.Spot{X: at.X, Y: at.Y, Rotation: at.Rotation}
	} else if !o.Place.Set {
		return nothing
	}
	x, y := text.Number(float64(spot.X)*metres), text.Number(float64(spot.Y)*metres)
	if spot.Rotation != 0 {
		return text.T("x %s m, y %s m, turned by %d°", x, y, spot.Rotation)
	}
	return text.T("x %s m, y %s m", x, y)
}

// outline tells a new order from others.
func (u *Update) outline(o *model.Order) string {
	var facts []string
	add := func(given bool, fact string) {
		if given {
			facts = append(facts, fact)
		}
	}
	add(o.Product != "", o.Product)
	add(o.Size.Set, sizeOf(o))
	add(o.Due.Set, text.T("due %s", wordsOf(fields.LastPeriod.Show(u.env, o.Due.Value))))
	add(edit.StatusOf(o) != fields.Open, u.statusOf(o))
	return text.List(facts)
}
