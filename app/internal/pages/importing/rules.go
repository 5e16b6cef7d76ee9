package importing

import (
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
)

// rules shows what the files suggest, to be ticked, and asks how many there are of each resource that orders need.
type rules struct {
	dialog     *dialog
	content    *fyne.Container
	checks     map[string]*ui.Check
	capacities map[string]*ui.Field
	shown      []string
}

func newRules(d *dialog) *rules {
	return &rules{dialog: d, content: container.NewStack(), checks: map[string]*ui.Check{}, capacities: map[string]*ui.Field{}}
}

// with returns a copy of a map with one more entry, as a running import may be reading the old one.
func with[V any](old map[string]V, key string, value V) map[string]V {
	changed := map[string]V{}
	maps.Copy(changed, old)
	changed[key] = value
	return changed
}

// change alters what holds for all sheets, which the first one's choice carries.
func (r *rules) change(alter func(*importers.Choice)) {
	alter(&r.dialog.choices[0])
	r.dialog.update()
}

func (r *rules) show(result importers.Result) {
	var keys []string
	var checks []fyne.CanvasObject
	var rows []ui.FormRow
	for _, offer := range result.Offers {
		check := r.check(offer, len(result.Needed) == 0)
		check.SetValue(offer.Taken)
		keys, checks = append(keys, offer.Title), append(checks, check)
	}
	for _, resource := range resourcesOf(result.Project) {
		if !slices.Contains(result.Needed, resource.Name) {
			continue
		}
		field, capacity := r.capacity(resource.Name), ""
		if resource.Capacity.Set {
			capacity = text.Plain(resource.Capacity.Value)
		}
		field.SetValue(capacity)
		keys, rows = append(keys, resource.Name), append(rows, ui.Row(text.T("%s: how many?", ui.Shortened(resource.Name, nameWidth)), field))
	}
	if slices.Equal(keys, r.shown) {
		return
	}
	r.shown, r.content.Objects = keys, nil
	if len(keys) > 0 {
		form := ui.FixedWidth(capacitiesWidth, ui.Form(rows...))
		ui.SetVisible(form, len(rows) > 0)
		r.content.Objects = []fyne.CanvasObject{ui.Inset(4, 0, ui.Limited(fyne.NewSize(0, rulesHeight), ui.Docked(nil, nil, nil, form, ui.Column(0, checks...))))}
	}
	r.content.Refresh()
}

const rulesHeight, capacitiesWidth, nameWidth, offerWidth = 140, 270, 100, 400

// check returns an offer's box, which takes the room of the capacities where there are none.
func (r *rules) check(offer importers.Offer, wide bool) *ui.Check {
	width := float32(offerWidth)
	if wide {
		width += capacitiesWidth - nameWidth/2
	}
	if r.checks[offer.Title] == nil {
		r.checks[offer.Title] = ui.NewCheck(ui.Shortened(offer.Title, width), func(taken bool) {
			r.change(func(c *importers.Choice) { c.Offers = with(c.Offers, offer.Key, taken) })
		})
	}
	return r.checks[offer.Title]
}

func (r *rules) capacity(name string) *ui.Field {
	if r.capacities[name] != nil {
		return r.capacities[name]
	}
	field := ui.NewField(func(typed string) error {
		const most = 1e9
		capacity, err := text.TypedBetween(typed, 0, most)
		if err != nil && text.Clean(typed) != "" {
			return err
		}
		r.change(func(c *importers.Choice) {
			if c.Capacities = with(c.Capacities, name, capacity); err != nil {
				delete(c.Capacities, name)
			}
		})
		return nil
	})
	field.SetPlaceHolder(text.T("no limit"))
	r.capacities[name] = field
	return field
}

// commit takes over what is half typed.
func (r *rules) commit() {
	for _, field := range r.capacities {
		field.Commit()
	}
}
