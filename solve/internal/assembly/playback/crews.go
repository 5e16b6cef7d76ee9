package playback

import "github.com/hallplan/hallplan/solve/internal/assembly/problem"

// crew is one resource over the periods of a play.
type crew []booking

type booking struct {
	amount  float64
	freedBy int // 1 + an order whose step has just ended, or 0
}

func (p *Player) resetCrews() {
	for i := range p.crews {
		clear(p.crews[i])
	}
	for order := range p.Tracks {
		track := &p.Tracks[order]
		for _, need := range track.AllNeeds {
			if need.Step < track.Begun { // it takes its crew, whether that is free or not
				p.take(order, need, track.Stay.Planned.StepStarts[need.Step], 1)
			}
		}
	}
}

func (p *Player) take(order int, need problem.Need, from int, sign float64) {
	c, to := &p.crews[need.Resource.Index], from+p.Runs[order].Durations[need.Step]
	*c = append(*c, make(crew, max(0, to+1-len(*c)))...)
	for period := from; period < to; period++ {
		(*c)[period].amount += sign * need.Amount
	}
	(*c)[to].freedBy = order + 1
}

// book takes the crews for an order's next phase or, with the sign -1, gives them back.
func (p *Player) book(order, now int, sign float64) {
	for _, need := range p.target(order).needs {
		p.take(order, need, now, sign)
	}
}

// shortage returns the last period in which an order's next phase would lack a resource if it began in a period.
func (p *Player) shortage(order, from int) (period int, lacking *problem.Need) {
	needs := p.target(order).needs
	for i := 0; i < len(needs) && !p.Runs[order].Stuck; i++ {
		c := p.crews[needs[i].Resource.Index]
		for period = from + p.Runs[order].Durations[needs[i].Step] - 1; period >= from; period-- {
			amount := needs[i].Amount
			if period < len(c) {
				amount += c[period].amount
			}
			if amount > needs[i].Resource.Capacity(period)+problem.Slack {
				return period, &needs[i]
			}
		}
	}
	return 0, nil
}

// crewsFree returns the first period from one on in which an order's next phase has its crews.
func (p *Player) crewsFree(order, from int) int {
	free, freedBy := from, 0
	for period, need := p.shortage(order, free); need != nil; period, need = p.shortage(order, free) {
		if period >= need.Resource.SteadyFrom() && need.Amount > need.Resource.Capacity(period)+problem.Slack {
			p.giveUp(order) // it has missed the only time in which there were enough
			return from
		}
		if free, freedBy = period+1, 0; free < len(p.crews[need.Resource.Index]) {
			freedBy = p.crews[need.Resource.Index][free].freedBy
		}
	}
	if freedBy > 0 && freedBy-1 != order {
		p.noteWait(order, freedBy-1, false)
	}
	return free
}

// shareCrews stops movers until the crews suffice for all, each of which would have had them alone.
func (p *Player) shareCrews(now int) {
	for again := len(p.crews) > 0; again; {
		var booked, short []int
		for _, order := range p.waiting {
			if !p.Runs[order].moving || len(p.target(order).needs) == 0 {
				continue
			} else if _, lacking := p.shortage(order, now); lacking != nil {
				short = append(short, order)
			} else {
				booked = append(booked, order)
				p.book(order, now, 1)
			}
		}
		for _, order := range booked {
			p.book(order, now, -1)
		}
		for _, order := range short {
			p.giveWay(booked[0], order)
		}
		again = len(short) > 0
	}
}
