package groups

import (
	"math"

	"github.com/hallplan/hallplan/model"
)

// shelfHeight returns the least height at which the chosen members stand side by side within a width, or infinity.
func shelfHeight(members []Member, chosen []int, width float64) float64 {
	area := 0.0
	for _, i := range chosen {
		area += members[i].Area
	}
	for height := area / width; !math.IsInf(height, 1); {
		// Members that narrow as the shelf rises are soft; the others have reached a limit.
		used, softArea, hardWidth, nextShape := 0.0, 0.0, 0.0, math.Inf(1)
		for _, i := range chosen {
			m := &members[i]
			w := m.WidthUnder(height)
			if used += w; w <= m.Area/height+rounding && w > m.Narrowest()+rounding {
				softArea += m.Area
			} else {
				hardWidth += w
			}
			for _, shape := range m.Widths {
				if m.Area/height > shape.MaxW+rounding {
					nextShape = min(nextShape, m.Area/shape.MaxW)
				}
			}
		}
		if used <= width+rounding {
			return height
		}
		if softArea > 0 && hardWidth < width {
			nextShape = min(nextShape, softArea/(width-hardWidth))
		}
		height = max(nextShape, height*(1+1e-12))
	}
	return math.Inf(1)
}

// shelver cuts a sequence of members into shelves. It reuses its memory.
type shelver struct {
	lowest []float64 // of the first k members
	starts []int     // where the last shelf of the first k members starts
}

// Height returns the least total height of shelves of the given width that hold the chosen members in their order.
func (s *shelver) Height(members []Member, chosen []int, width float64) float64 {
	s.lowest, s.starts = append(s.lowest[:0], 0), append(s.starts[:0], 0)
	for end := 1; end <= len(chosen); end++ {
		lowest, from, area := math.Inf(1), end-1, 0.0
		for start := end - 1; start >= max(0, end-longestShelf); start-- {
			if area += members[chosen[start]].Area; s.lowest[start]+area/width >= lowest-rounding {
				continue
			}
			height := shelfHeight(members, chosen[start:end], width)
			if math.IsInf(height, 1) {
				break
			}
			if s.lowest[start]+height < lowest {
				lowest, from = s.lowest[start]+height, start
			}
		}
		s.lowest, s.starts = append(s.lowest, lowest), append(s.starts, from)
	}
	return s.lowest[len(chosen)]
}

// Stand returns where the chosen members stand on the shelves that [shelver.Height] measures, or nil if those do not
// go into a rectangle.
func (s *shelver) Stand(members []Member, chosen []int, within model.Rect) []model.Rect {
	total := s.Height(members, chosen, within.W)
	if over(total, within.H) > 0 {
		return nil
	}
	rects := make([]model.Rect, len(chosen))
	for end := len(chosen); end > 0; end = s.starts[end] {
		start := s.starts[end]
		x, y, height := within.X, within.Y+offset(within.H-total, 0)+s.lowest[start], shelfHeight(members, chosen[start:end], within.W)
		for k := start; k < end; k++ {
			w := members[chosen[k]].WidthUnder(height)
			rects[k], x = model.Rect{X: x, Y: y, W: w, H: members[chosen[k]].Area / w}, x+w
		}
	}
	return rects
}
