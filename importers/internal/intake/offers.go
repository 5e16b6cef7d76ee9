package intake

import (
	"slices"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Offer is a rule that the files suggest without stating it.
type Offer struct {
	Key, Title string
	Taken      bool
}

// The keys of the offers that concern a whole list.
const (
	OfferJustInTime = "just_in_time"
	offerRanks      = "ranks"
)

// offer records an offer, and reports whether it is taken: as the user answered, or else as suggested.
func (j *Job) offer(key string, suggested bool, title string) bool {
	taken, answered := j.Answers[key]
	taken = taken || suggested && !answered
	if !slices.ContainsFunc(j.Offers, func(o Offer) bool { return o.Key == key }) {
		j.Offers = append(j.Offers, Offer{key, title, taken})
	}
	return taken
}

// OfferZoneRules offers the limits in the names of zones, and for each step the one zone that is named like it. What the
// project had before is not offered again.
func (j *Job) OfferZoneRules(before *model.Project) {
	zones := j.Project.Floor.Zones
	for i := range zones {
		if before.Floor.Zone(zones[i].Name) == nil {
			j.offerLimits(&zones[i])
		}
	}
	old := stepNames(before)
	for _, step := range stepNames(j.Project) {
		like := slices.DeleteFunc(slices.Clone(zones), func(z model.Zone) bool { return !alike(step, z.Name) })
		if len(like) != 1 {
			continue
		}
		if zone := j.Project.Floor.Zone(like[0].Name); before.Floor.Zone(zone.Name) == nil || !slices.Contains(old, step) {
			j.offerStepZone(step, zone)
		} else if usesZone(before, step, zone.Name) {
			j.putStep(step, zone.Name, before)
		}
	}
}

func (j *Job) offerLimits(zone *model.Zone) {
	mass, height := parse.Limits(zone.Name)
	if mass > 0 && j.offer("mass:"+zone.Name, true, text.T("%s takes at most %s t", text.Quote(zone.Name), text.Number(mass))) {
		zone.MaxMass = model.Some(mass)
	}
	if height > 0 && j.offer("height:"+zone.Name, true, text.T("%s takes at most %s m of height", text.Quote(zone.Name), text.Number(height))) {
		zone.MaxHeight = model.Some(height)
	}
}

// offerStepZone does not suggest a zone for the step with which most orders begin, as that would empty the others.
func (j *Job) offerStepZone(step string, zone *model.Zone) {
	orders, first := j.Assembly().Orders, 0
	for i := range orders {
		if slices.Index(orders[i].StepNames, step) == 0 {
			first++
		}
	}
	if j.offer("zone:"+step, 2*first < len(orders), text.T("The step %s is done in %s", text.Quote(step), text.Quote(zone.Name))) {
		j.putStep(step, zone.Name, &model.Project{})
		zone.Exclusive = j.offer("exclusive:"+zone.Name, true, text.T("Nothing else stands in %s", text.Quote(zone.Name))) || zone.Exclusive
	}
}

// putStep gives a step its zone in each order that had no such step before.
func (j *Job) putStep(step, zone string, before *model.Project) {
	had := map[string]bool{}
	for _, o := range ordersOf(before) {
		had[o.ID] = slices.Contains(o.StepNames, step)
	}
	for i := range j.Assembly().Orders {
		o := &j.Assembly().Orders[i]
		if at := slices.Index(o.StepNames, step); at >= 0 && at < len(o.Durations) && o.NeedsFloor() && !had[o.ID] {
			setStepZone(o, at, zone)
		}
	}
}

func ordersOf(p *model.Project) []model.Order {
	if p.Assembly == nil {
		return nil
	}
	return p.Assembly.Orders
}

func stepNames(p *model.Project) (names []string) {
	const most = 100
	for _, o := range ordersOf(p) {
		for _, name := range o.StepNames {
			if len(names) < most && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

func usesZone(p *model.Project, step, zone string) bool {
	return slices.ContainsFunc(ordersOf(p), func(o model.Order) bool {
		at := slices.Index(o.StepNames, step)
		return at >= 0 && at < len(o.StepZones) && o.StepZones[at] == zone
	})
}
