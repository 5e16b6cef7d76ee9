package importers

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/intake"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// describe returns sentences by which a person can check some records against their sheet, and notes what is implausible.
func describe(job *intake.Job, kind Kind, records []int) string {
	p, sentences := job.Project, []string{describeCount(kind.Title(), job.Count)}
	switch {
	case len(records) == 0:
	case kind == Orders:
		sentences = slices.Concat(sentences, describeDates(p, records, job.Log), describeOrders(p, records))
	case kind == Products:
		var totals []int
		for _, i := range records {
			totals = append(totals, 0)
			for _, duration := range p.Assembly.Products[i].Durations {
				totals[len(totals)-1] += duration
			}
		}
		if slices.Min(totals) > 0 {
			sentences = append(sentences, text.T("They take %d to %s.", slices.Min(totals), text.Unit(p.Timeline().Unit()).Count(slices.Max(totals))))
		}
	case kind == Departments:
		sentences = append(sentences, describeDepartments(p, records, job.Log)...)
	case kind == Flows || kind == Routings:
		sentences = append(sentences, describeTrips(p.Layout, kind, records))
	case kind == Closeness:
		sentences = append(sentences, describeRatings(p.Layout, records))
	}
	return strings.Join(sentences, " ")
}

func describeDates(p *model.Project, records []int, log *sheet.Log) []string {
	const mostYears = 10
	var dues []int
	var backwards, huge []string
	hall, _ := p.Floor.Extent()
	for _, i := range records {
		o := &p.Assembly.Orders[i]
		if o.Due.Set {
			dues = append(dues, o.Due.Value)
		}
		if o.Open() && o.Due.Set && o.Due.Value < o.Release {
			backwards = append(backwards, o.ID)
		}
		if size := o.Size.Value; o.Open() && len(p.Floor.Rows) > 0 && max(size.Length, size.Width) > max(hall.W, hall.H) {
			huge = append(huge, o.ID)
		}
	}
	log.NoteList(text.T("Check the dates of the orders that are due before they may start"), backwards)
	log.NoteList(text.T("Check the unit of the orders that are longer than the hall"), huge)
	if len(dues) == 0 {
		return []string{text.T("None has a due date.")}
	}
	first, _, dated := p.Timeline().Dates(max(1, slices.Min(dues)))
	_, last, _ := p.Timeline().Dates(max(1, slices.Max(dues)))
	if !dated {
		return []string{text.T("They are due in periods %d to %d.", slices.Min(dues), slices.Max(dues))}
	}
	if start, _, _ := p.Timeline().Dates(1); last.Year()-start.Year() > mostYears {
		log.Note(text.T("Check the dates: they reach from %d to %d.", start.Year(), last.Year()))
	}
	return []string{text.T("They are due from %s to %s.", text.Date(first), text.Date(last))}
}

func describeDepartments(p *model.Project, records []int, log *sheet.Log) []string {
	var areas []float64
	total, placed, fixed := 0.0, 0, 0
	today := cmp.Or(p.Layout.Existing, &model.LayoutPeriod{}).Departments
	for _, i := range records {
		d := &p.Layout.Departments[i]
		if areas, total = append(areas, d.Size()), total+d.Size(); d.Fixed.Set {
			fixed++
		}
		if slices.ContainsFunc(today, func(at model.PlacedDepartment) bool { return at.Name == d.Name }) {
			placed++
		}
	}
	sentences := []string{text.T("They take %s to %s m², %s m² in all.", text.Number(slices.Min(areas)), text.Number(slices.Max(areas)), text.Number(total))}
	floor := &p.ForLayout().Floor
	if free := float64(strings.Count(strings.Join(floor.Rows, ""), string(model.Free))) * floor.Scale() * floor.Scale(); free > 0 {
		if sentences = append(sentences, text.T("That is %s of the free floor.", text.Percent(total/free))); total > free {
			log.Note(text.T("Check the units: the departments need more than the free floor."))
		}
	}
	if placed > 0 {
		sentences = append(sentences, text.N(placed, "One has a place today.", "%d have a place today.", placed))
	}
	if fixed > 0 {
		sentences = append(sentences, text.N(fixed, "One is fixed.", "%d are fixed.", fixed))
	}
	return sentences
}

func describeTrips(layout *model.Layout, kind Kind, records []int) string {
	var read model.Layout
	for _, i := range records {
		if kind == Flows {
			read.Flows = append(read.Flows, layout.Flows[i])
		} else {
			read.Routings = append(read.Routings, layout.Routings[i])
		}
	}
	first, last, varies := 0.0, 0.0, false
	for _, flow := range read.AllFlows() {
		first, last, varies = first+flow.Amount.In(1), last+flow.Amount.In(layout.PeriodCount()), varies || len(flow.Amount) > 1
	}
	if varies {
		return text.T("They make %s trips in the first period and %s in the last.", text.Number(first), text.Number(last))
	}
	return text.T("They make %s trips in a period.", text.Number(first))
}

func describeRatings(layout *model.Layout, records []int) string {
	counts := map[model.Rating]int{}
	for _, i := range records {
		counts[layout.Relations[i].Rating]++
	}
	var parts []string
	for _, rating := range model.Ratings() {
		if counts[rating] > 0 {
			parts = append(parts, text.T("%d × %s", counts[rating], rating))
		}
	}
	return text.T("The ratings are %s.", text.List(parts))
}

func describeCount(subject string, count intake.Count) string {
	if count.Removed > 0 {
		return text.T("%s: %d added, %d updated, %d removed.", subject, count.Added, count.Updated(), count.Removed)
	}
	return text.T("%s: %d added, %d updated.", subject, count.Added, count.Updated())
}

// describeOrders returns sentences by which a person can check some orders against their list.
func describeOrders(p *model.Project, records []int) (sentences []string) {
	var lengths, widths []float64
	links, begun, over := 0, 0, 0
	for _, i := range records {
		o := &p.Assembly.Orders[i]
		if links += len(o.After); o.Size.Set && o.NeedsFloor() && !o.StandIn {
			lengths, widths = append(lengths, o.Size.Value.Length), append(widths, o.Size.Value.Width)
		}
		if o.Finished || o.Cancelled {
			over++
		} else if o.Started {
			begun++
		}
	}
	if len(lengths) > 0 {
		sentences = append(sentences, text.T("They are %s to %s m long and %s to %s m wide.", text.Number(slices.Min(lengths)),
			text.Number(slices.Max(lengths)), text.Number(slices.Min(widths)), text.Number(slices.Max(widths))))
	}
	if links > 0 {
		sentences = append(sentences, text.N(links, "There is one link.", "There are %d links.", links))
	}
	if begun > 0 {
		sentences = append(sentences, text.N(begun, "One has begun.", "%d have begun.", begun))
	}
	if over > 0 {
		sentences = append(sentences, text.N(over, "One is finished or cancelled.", "%d are finished or cancelled.", over))
	}
	return sentences
}
