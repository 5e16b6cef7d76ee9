package report

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

// Printout chooses what a PDF holds. The zero value is the printout for a weekly meeting, of ten pages at most,
// or the management report of a layout.
type Printout struct {
	// From is today, or the first period, unless set. Without To, each section keeps to a few pages.
	From, To int
	Sections []string // names of [Sections]; none means the usual ones
	Paper    Paper
}

// Paper is a size of paper, which is used on its side. The empty one is [A4].
type Paper string

// The sizes of paper.
const (
	A4 Paper = "A4"
	A3 Paper = "A3"
)

// Section is a part of the PDF of an assembly plan.
type Section struct {
	Name         string
	Title        text.Phrase
	Usual        bool // in a printout
	printoutOnly bool // not in the full report
	floor        bool // left out where no order needs any
	write        func(*document)
}

// Sections lists the parts in the order in which they are printed.
var Sections = []Section{
	{Name: "weeks", Title: text.Later("A page for each week"), Usual: true, printoutOnly: true, floor: true, write: (*document).weeks},
	{Name: "summary", Title: text.Later("Summary"), Usual: true, write: (*document).summary},
	{Name: "heat", Title: text.Later("Heat map"), floor: true, write: (*document).heatMap},
	{Name: "gantt", Title: text.Later("Gantt chart"), Usual: true, write: (*document).gantt},
	{Name: "loads", Title: text.Later("Loads"), Usual: true, write: (*document).loads},
	{Name: "schedule", Title: text.Later("List of orders"), printoutOnly: true, write: (*document).orders},
	{Name: "late", Title: text.Later("Late orders"), write: (*document).late},
	{Name: "outlook", Title: text.Later("Changes, risk and promise"), write: (*document).outlook},
	{Name: "floors", Title: text.Later("The floor in every period"), floor: true, write: (*document).floors},
}

// SectionNames lists the names of [Sections].
func SectionNames() (names []string) {
	for _, section := range Sections {
		names = append(names, section.Name)
	}
	return names
}

// holds reports whether the printout, or the full report if it is nil, has a section.
func (p *Printout) holds(section Section) bool {
	switch {
	case p == nil:
		return !section.printoutOnly
	case len(p.Sections) == 0:
		return section.Usual
	}
	return slices.Contains(p.Sections, section.Name)
}

// Settle checks a printout against the subject, and returns it with its first period and its paper filled in.
func (s *Subject) Settle(p Printout) (Printout, error) {
	if p.Paper = Paper(strings.ToUpper(string(p.Paper))); p.Paper == "" {
		p.Paper = A4
	}
	if p.Paper != A4 && p.Paper != A3 {
		return p, text.Errorf("the paper %s is unknown; use A4 or A3", text.Quote(string(p.Paper)))
	}
	for _, name := range p.Sections {
		if !slices.Contains(SectionNames(), name) {
			return p, text.Errorf("the section %s is unknown; choose from %s", text.Quote(name), text.List(SectionNames()))
		}
	}
	if s.schedule == nil {
		if p.From != 0 || p.To != 0 || len(p.Sections) > 0 {
			return p, text.Errorf("only an assembly plan has dates and sections to choose from")
		}
		return Printout{From: 1, Paper: p.Paper}, nil
	}
	if p.From == 0 && s.project.Assembly != nil {
		p.From = min(s.project.Assembly.Today, s.last)
	}
	switch p.From = max(1, p.From); {
	case p.From > s.last:
		return p, text.Errorf("the printout would begin in %s, but the plan ends in %s", s.timeline.Label(p.From), s.timeline.Label(s.last))
	case p.To != 0 && p.To < p.From:
		return p, text.Errorf("the printout would end in %s, before it begins in %s", s.timeline.Label(p.To), s.timeline.Label(p.From))
	}
	return p, nil
}
