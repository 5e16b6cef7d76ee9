package figures

import (
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// costIsMoney reports whether amount × cost × distance is the money of transport.
func (r *Result) costIsMoney() bool {
	study := r.study()
	flows := study.AllFlows()
	return (study.Speed == 0 || study.HourlyRate == 0) && len(flows) > 0 && !slices.ContainsFunc(flows, func(f model.Flow) bool { return !f.Cost.Set })
}

// transportName names amount × cost × distance. It is called a cost only where it is money.
func (r *Result) transportName() string {
	switch {
	case r.costIsMoney():
		return text.T("Transport cost")
	case slices.ContainsFunc(r.study().AllFlows(), func(f model.Flow) bool { return f.Cost.Or(1) != 1 }):
		return text.T("Weighted trip-metres")
	}
	return text.T("Trip-metres")
}

// measuredName is transportName with its basis, where the saving has to be measured on another.
func (r *Result) measuredName() string {
	if s, _ := r.Savings(); s.ByAxes {
		return text.T("%s, by aisle", r.transportName())
	}
	return r.transportName()
}

// totalName names transport and moves added up.
func (r *Result) totalName() string {
	if r.costIsMoney() && r.study().PaybackYears == 0 {
		return text.T("Total cost")
	}
	return text.T("Total score")
}

// kilometresName says how a year's kilometres are measured, where that differs from the study's own way.
func kilometresName(s model.Savings) string {
	switch {
	case s.ByAxes:
		return text.T("Km a year, at right angles")
	case s.ByCentres:
		return text.T("Km a year, between centres")
	case len(s.Lacking) > 0:
		return text.T("Km a year, flows compared")
	}
	return text.T("Kilometres a year")
}

// Premises tells a reader who has not seen the input what room the layout keeps, and what its money is.
func (r *Result) Premises() (sentences []string) {
	study := r.study()
	if study.AisleWidth > 0 {
		sentences = append(sentences, text.T("Aisles are at least %s m wide.", metres(study.AisleWidth)))
	}
	kept := lists.Where(lists.Map(study.Departments, func(d model.Department) float64 { return d.Clearance.Most() }), func(most float64) bool { return most > 0 })
	switch {
	case len(kept) == 0:
		sentences = append(sentences, text.T("No clearance is kept around machines."))
	case len(kept) == len(study.Departments) && slices.Min(kept) == slices.Max(kept) &&
		!slices.ContainsFunc(study.Departments, func(d model.Department) bool { return !d.Clearance.Even() }):
		sentences = append(sentences, text.T("Each machine keeps %s m clear.", metres(kept[0])))
	default:
		sentences = append(sentences, text.T("Clearances of up to %s m are kept around %d of %d.", metres(slices.Max(kept)), len(kept), len(study.Departments)))
	}
	if study.DoorClearance > 0 {
		sentences = append(sentences, text.T("Doors are kept free for %s m.", metres(study.DoorClearance)))
	}
	if s, _ := r.Savings(); s.Today.Money.Set || s.MoveCost > 0 {
		sentences = append(sentences, text.T("Money is in the currency of the rates and move costs that were entered."))
	}
	return sentences
}
