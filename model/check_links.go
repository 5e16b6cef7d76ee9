package model

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
)

func (c *assemblyCheck) checkLinks() {
	planned := make(map[string]*PlannedOrder, len(c.stays))
	for _, stay := range c.stays {
		planned[stay.Order.ID] = stay.Planned
	}
	for _, stay := range c.stays {
		for _, link := range stay.links() {
			index, start := c.position(link.Order), stay.Planned.StepStarts[link.Step]
			if index < 0 || !c.study.Orders[index].Open() || c.study.StepBegun(stay.Order, stay.Planned, link.Step) {
				continue
			}
			fault := Problem{Kind: FaultTiming, Key: "after", Step: link.Step + 1, Period: start, Other: link.Order}
			if before := planned[link.Order]; before == nil {
				fault.Message = text.T(`it waits for "%s", which is not planned`, link.Order)
			} else if ready := before.End + 1 + link.Gap; start < ready {
				fault.Message = text.T(`step %d begins in %s, but must wait for "%s" until %s`,
					link.Step+1, c.timeline.Name(start), link.Order, c.timeline.Name(ready))
			} else {
				continue
			}
			c.at(stay.Order.ID).report(fault)
		}
	}
}

func (c *assemblyCheck) checkSequence() {
	moment, complaint := (*PlannedOrder).Start, text.Later(`it starts before "%s", which is listed first`)
	if c.study.Sequence == SequenceFinish {
		moment, complaint = func(o *PlannedOrder) int { return o.End }, text.Later(`it ends before "%s", which is listed first`)
	} else if c.study.Sequence != SequenceStart {
		return
	}
	stays := slices.DeleteFunc(slices.Clone(c.stays), func(s Stay) bool { return c.position(s.Order.ID) < 0 })
	slices.SortFunc(stays, func(a, b Stay) int { return c.listed[a.Order.ID] - c.listed[b.Order.ID] })
	for i := 1; i < len(stays); i++ {
		before, stay := stays[i-1], stays[i]
		if moment(stay.Planned) < moment(before.Planned) && !stay.Order.Started {
			c.at(stay.Order.ID).report(Problem{Kind: FaultTiming, Key: "sequence", Period: moment(stay.Planned), Other: before.Order.ID,
				Message: complaint.Fill(before.Order.ID)})
		}
	}
}
