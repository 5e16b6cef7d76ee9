package sheet

import (
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Range is a rectangle of cells. It includes all four edges.
type Range struct{ Top, Left, Bottom, Right int }

// Nowhere is the range that holds no cell, and grows to hold the first that is added.
var Nowhere = Range{MaxRows, MaxColumns, -1, -1}

// ParseRange reads a range such as B2:K20.
func ParseRange(written string) (Range, error) {
	r := Nowhere
	for corner := range strings.SplitSeq(written, ":") {
		col, row, err := excelize.CellNameToCoordinates(strings.TrimSpace(corner))
		if err != nil {
			return r, text.Errorf("%.30q is not a range such as B2:K20", written)
		}
		r = r.With(row-1, col-1)
	}
	return r, nil
}

func (r Range) String() string { return Ref(r.Top, r.Left) + ":" + Ref(r.Bottom, r.Right) }

// Width returns the number of columns.
func (r Range) Width() int { return max(0, r.Right-r.Left+1) }

// Height returns the number of rows.
func (r Range) Height() int { return max(0, r.Bottom-r.Top+1) }

// Empty reports whether the range holds no cell.
func (r Range) Empty() bool { return r.Width() == 0 || r.Height() == 0 }

// Contains reports whether the cell lies in the range.
func (r Range) Contains(row, col int) bool {
	return row >= r.Top && row <= r.Bottom && col >= r.Left && col <= r.Right
}

// With returns the range grown to hold the cell.
func (r Range) With(row, col int) Range {
	return Range{min(r.Top, row), min(r.Left, col), max(r.Bottom, row), max(r.Right, col)}
}

// spread gives every cell of a merged range the value and the fill of its top left.
func (s *Sheet) spread(merged []Range) error {
	budget := model.MaxSide * model.MaxSide
	for _, r := range merged {
		cell, fill := s.At(r.Top, r.Left), s.Fill(r.Top, r.Left)
		if r.Width() > model.MaxSide || r.Height() > model.MaxOrders { // a banner across the whole sheet
			continue
		}
		if budget -= r.Width() * r.Height(); budget < 0 {
			return text.Errorf("the sheet's merged ranges are too large; unmerge them")
		}
		for row := r.Top; row <= r.Bottom; row++ {
			if fill != NoFill {
				s.reach(row).paint(Run{r.Left, r.Right, fill})
			}
			for col := r.Left; col <= r.Right && cell.Kind != Blank; col++ {
				cell.Col, cell.Spill = col, col > r.Left
				s.Set(row, cell)
			}
		}
	}
	return nil
}

// paint lays a run over the row's fills, which other rows may share.
func (r *Row) paint(over Run) {
	fills := []Run{over}
	for _, run := range r.Fills {
		if run.From < over.From {
			fills = append(fills, Run{run.From, min(run.To, over.From-1), run.Colour})
		}
		if run.To > over.To {
			fills = append(fills, Run{max(run.From, over.To+1), run.To, run.Colour})
		}
	}
	slices.SortFunc(fills, func(a, b Run) int { return a.From - b.From })
	r.Fills = fills
}

// Within returns the sheet without its values outside a range.
func (s *Sheet) Within(r Range) *Sheet {
	part := *s
	part.Rows = make([]Row, min(len(s.Rows), r.Bottom+1))
	for row := r.Top; row < len(part.Rows); row++ {
		part.Rows[row] = s.Rows[row]
		part.Rows[row].Cells = slices.DeleteFunc(slices.Clone(s.Rows[row].Cells), func(c Cell) bool { return !r.Contains(row, c.Col) })
	}
	return &part
}
