package plan

import (
	"slices"

	"github.com/hallplan/hallplan/app/internal/report"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/internal/text"
)

// traitChoice is a drop-down list of what the orders can be coloured, labelled or grouped by. It remembers the user's
// choice by its title, since columns come and go.
type traitChoice struct {
	*ui.Choice
	wording text.Phrase // of a trait's name
	byOrder text.Phrase // the whole title of [canvas.ByOrder]
	chosen  string
}

func newTraitChoice(wording, byOrder text.Phrase, changed func()) *traitChoice {
	c := &traitChoice{wording: wording, byOrder: byOrder}
	c.Choice = ui.NewChoice(nil, func(index int) {
		c.chosen = c.Options[index]
		changed()
	})
	return c
}

// trait offers a schedule's traits, and returns the one chosen or else the fallback.
func (c *traitChoice) trait(schedule *canvas.Schedule, fallback canvas.Trait) canvas.Trait {
	traits, titles := schedule.Traits(), []string{c.byOrder.String()}
	for _, trait := range traits[1:] {
		title := c.wording.Fill(schedule.TraitName(trait))
		for slices.Contains(titles, title) { // an own column may be named like another trait
			title += " "
		}
		titles = append(titles, title)
	}
	index := slices.Index(titles, c.chosen)
	if index < 0 {
		index = max(0, slices.Index(traits, fallback))
	}
	if !slices.Equal(titles, c.Options) || index != c.SelectedIndex() {
		c.SetChoices(titles, index)
	}
	return traits[index]
}

func (p *page) showTraits(blank *canvas.Schedule) {
	p.look.Colouring, p.look.Label = p.colouring.trait(blank, blank.DefaultLook().Colouring), p.label.trait(blank, canvas.ByOrder)
	p.shown.group(p.grouping.trait(blank, blank.Projects()))
}

// Traits lets the exports look like the page.
func (p *page) Traits() report.Traits {
	return report.Traits{Colouring: p.look.Colouring, Label: p.look.Label, Grouping: p.shown.grouping}
}
