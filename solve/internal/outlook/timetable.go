package outlook

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// phase is a time in which an order holds the same cells. An order's last phase is the time after it has left.
type phase struct {
	order, step int
	begin       int             // as planned
	opensStep   bool            // it is the first phase of its step
	conflicts   []int32         // the phases of other orders that it cannot share a period with, rising
	closures    []model.Closure // those that cover any of its cells
}

// timetable is a plan as chains of phases.
type timetable struct {
	stays  []model.Stay
	phases []phase
	first  []int // per order: its first phase; and last, the number of phases
}

// footprint is the cells of a phase, by their number on the floor.
type footprint struct{ fill, margin []int32 }

// newTimetable lists for each phase its conflicts with the stays from position from on.
func newTimetable(floor *model.Floor, stays []model.Stay, from int) *timetable {
	t := &timetable{stays: stays}
	var covers []footprint
	for order, stay := range stays {
		t.first = append(t.first, len(t.phases))
		for _, begin := range changesOf(stay.Planned) {
			step := stay.Planned.StepAt(begin)
			cover := footprintOf(floor, stay, begin)
			t.phases = append(t.phases, phase{order: order, step: step, begin: begin,
				opensStep: stay.Planned.StepStarts[step] == begin, closures: cover.closedBy(floor)})
			covers = append(covers, cover)
		}
		t.phases = append(t.phases, phase{order: order, step: len(stay.Planned.StepStarts), begin: stay.Planned.End + 1, opensStep: true})
		covers = append(covers, footprint{})
	}
	t.first = append(t.first, len(t.phases))
	t.findConflicts(covers, t.first[from])
	return t
}

// gone returns the phase that an order is in once it has left.
func (t *timetable) gone(order int) int { return t.first[order+1] - 1 }

// changesOf returns the periods in which a step begins or an area moves.
func changesOf(planned *model.PlannedOrder) []int {
	periods := slices.Clone(planned.StepStarts)
	for _, area := range planned.Areas {
		for _, at := range area.Placements {
			periods = append(periods, min(max(at.From, planned.Start()), planned.End))
		}
	}
	slices.Sort(periods)
	return slices.Compact(periods)
}

func footprintOf(floor *model.Floor, stay model.Stay, period int) (cover footprint) {
	width, height := floor.Size()
	add := func(list []int32, x, y int) []int32 {
		if x < 0 || y < 0 || x >= width || y >= height {
			return list
		}
		return append(list, int32(y*width+x))
	}
	for a := range stay.Product.Areas {
		clearance := stay.Product.Areas[a].Clearance
		cells := stay.Cells(a, period)
		ring := map[model.Cell]bool{}
		for _, c := range cells {
			cover.fill = add(cover.fill, c.X, c.Y)
			for dx := -clearance; dx <= clearance && clearance > 0; dx++ {
				ring[model.Cell{X: c.X + dx, Y: c.Y}] = true
			}
		}
		for c := range ring {
			for dy := -clearance; dy <= clearance; dy++ {
				cover.margin = add(cover.margin, c.X, c.Y+dy)
			}
		}
	}
	slices.Sort(cover.margin)
	cover.margin = slices.Compact(cover.margin)
	return cover
}

func (f footprint) closedBy(floor *model.Floor) (closures []model.Closure) {
	width, _ := floor.Size()
	for _, closure := range floor.Closures {
		closed := func(cell int32) bool {
			return closure.Rect.Contains(model.Cell{X: int(cell) % width, Y: int(cell) / width})
		}
		if slices.ContainsFunc(f.fill, closed) || slices.ContainsFunc(f.margin, closed) {
			closures = append(closures, closure)
		}
	}
	return closures
}

func (t *timetable) findConflicts(covers []footprint, from int) {
	filledBy, borderedBy := map[int32][]int32{}, map[int32][]int32{}
	for i := from; i < len(covers); i++ {
		cover := covers[i]
		for _, cell := range cover.fill {
			filledBy[cell] = append(filledBy[cell], int32(i))
		}
		for _, cell := range cover.margin {
			borderedBy[cell] = append(borderedBy[cell], int32(i))
		}
	}
	seenBy := slices.Repeat([]int{-1}, len(covers))
	for i, cover := range covers {
		own := &t.phases[i]
		meet := func(cells []int32, holders map[int32][]int32) {
			for _, cell := range cells {
				for _, other := range holders[cell] {
					if seenBy[other] != i && t.phases[other].order != own.order {
						seenBy[other], own.conflicts = i, append(own.conflicts, other)
					}
				}
			}
		}
		meet(cover.fill, filledBy)
		meet(cover.fill, borderedBy)
		meet(cover.margin, filledBy)
		slices.Sort(own.conflicts)
	}
}

func (t *timetable) conflict(a, b int) bool {
	_, found := slices.BinarySearch(t.phases[a].conflicts, int32(b))
	return found
}
