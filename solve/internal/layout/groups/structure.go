package groups

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/anneal"
)

// geometry gives a structure its lengths.
type geometry interface {
	// Outline returns a rough structure to start from.
	Outline(rng *rand.Rand) Structure
	// Place sets s.Rects and returns by how many square metres the structure breaks its limits.
	Place(s *Structure) (excess float64)
}

// Column is a run of groups in [Structure.Order].
type Column struct {
	Size    int     // the number of groups
	Room    int     // the rectangle of floor that it stands in
	Stretch float64 // how much wider than needed it is, as a share
	Shift   float64 // where it stands in the spare length, from -1 to 1
}

// Group is a set of members. One with no members is unused.
type Group struct {
	Members []int // in rising order
	Area    float64
}

// Structure is a solution.
type Structure struct {
	Groups  []Group
	Rects   []model.Rect // of each group
	Order   []int        // the groups in use, column by column
	Columns []Column
	Across  bool    // columns run along x, not along y
	Slide   float64 // where the columns stand in the spare width, from -1 to 1
}

// AddColumn appends a column of the given groups, leaving out the empty ones.
func (s *Structure) AddColumn(room int, groups ...Group) {
	column := Column{Room: room}
	for _, group := range groups {
		if len(group.Members) > 0 {
			s.Order = append(s.Order, len(s.Groups))
			s.Groups, s.Rects = append(s.Groups, group), append(s.Rects, model.Rect{})
			column.Size++
		}
	}
	if column.Size > 0 {
		s.Columns = append(s.Columns, column)
	}
}

// compact returns a copy without unused groups.
func (s *Structure) compact() Structure {
	c := Structure{Columns: slices.Clone(s.Columns), Across: s.Across, Slide: s.Slide}
	for position, id := range s.Order {
		c.Groups = append(c.Groups, Group{slices.Clone(s.Groups[id].Members), s.Groups[id].Area})
		c.Rects, c.Order = append(c.Rects, s.Rects[id]), append(c.Order, position)
	}
	return c
}

// newGroup returns the group of the given members.
func (p *study) newGroup(members ...int) Group {
	group := Group{Members: slices.Sorted(slices.Values(members))}
	for _, member := range members {
		group.Area += p.members[member].Area
	}
	return group
}

// singles returns a group for each member.
func (p *study) singles() []Group {
	groups := make([]Group, len(p.members))
	for member := range groups {
		groups[member] = p.newGroup(member)
	}
	return groups
}

// merge returns one group of all the members of the given ones.
func (p *study) merge(groups []Group) Group {
	var members []int
	for _, group := range groups {
		members = append(members, group.Members...)
	}
	return p.newGroup(members...)
}

// deal shares groups among bins, roughly from the largest down, so that all bins are about equally full.
func deal(groups []Group, capacities []float64, rng *rand.Rand) [][]Group {
	keys, order := make([]float64, len(groups)), rng.Perm(len(groups))
	for i, group := range groups {
		keys[i] = group.Area * (1 + rng.Float64())
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(keys[b], keys[a]) })
	bins, loads := make([][]Group, len(capacities)), make([]float64, len(capacities))
	for _, i := range order {
		best, area := 0, groups[i].Area
		for bin := range bins {
			if (loads[bin]+area)/capacities[bin] < (loads[best]+area)/capacities[best] {
				best = bin
			}
		}
		bins[best], loads[best] = append(bins[best], groups[i]), loads[best]+area
	}
	return bins
}

// result is a valid structure, with no unused groups, and its cost.
type result = anneal.Result[Structure]

// evaluate places one structure and returns it with its cost; Found is false if it breaks a limit.
func (p *study) evaluate(s Structure) result {
	w := newWalker(p)
	w.Resume(s)
	cost, valid := w.Value()
	return result{State: w.Snapshot(), Cost: cost, Found: valid}
}

// over returns by how much a length passes its limit, or 0 if it does not but for rounding.
func over(length, limit float64) float64 {
	if length <= limit+rounding {
		return 0
	}
	return length - limit
}

// offset returns where a run starts in its spare length, for a choice from -1 to 1.
func offset(spare, choice float64) float64 { return max(0, spare) * (1 + choice) / 2 }
