package grid

// Range is a block of cells; both ends are included.
type Range struct{ Top, Left, Bottom, Right int }

func between(a, b Position) Range {
	return Range{min(a.Row, b.Row), min(a.Column, b.Column), max(a.Row, b.Row), max(a.Column, b.Column)}
}

func (r Range) rows() int    { return r.Bottom - r.Top + 1 }
func (r Range) columns() int { return r.Right - r.Left + 1 }

func (r Range) contains(at Position) bool {
	return at.Row >= r.Top && at.Row <= r.Bottom && at.Column >= r.Left && at.Column <= r.Right
}

func (r Range) each(yield func(Position) bool) {
	for row := r.Top; row <= r.Bottom; row++ {
		for column := r.Left; column <= r.Right; column++ {
			if !yield(Position{row, column}) {
				return
			}
		}
	}
}

// Selection returns the selected cells.
func (g *Grid) Selection() Range { return between(g.active, g.corner) }

// Active returns the cell that typing goes to.
func (g *Grid) Active() Position { return g.active }

// Select makes a cell the active one and scrolls to it.
func (g *Grid) Select(at Position) {
	g.selectRange(at, at)
	g.reveal(g.active)
}

func (g *Grid) extendTo(at Position) {
	g.selectRange(g.active, at)
	g.reveal(g.corner)
}

func (g *Grid) selectRange(active, corner Position) {
	before := g.active
	g.active, g.corner = g.clamp(active), g.clamp(corner)
	g.notice = ""
	g.Refresh()
	if g.active != before && g.OnSelect != nil {
		g.OnSelect(g.active)
	}
}

func (g *Grid) selectAll() { g.selectRange(Position{}, Position{g.rows - 1, len(g.columns) - 1}) }

func (g *Grid) clamp(at Position) Position {
	return Position{max(0, min(at.Row, g.shownRows()-1)), max(0, min(at.Column, len(g.columns)-1))}
}

// filled returns the selection without the blank row that follows a list.
func (g *Grid) filled() Range {
	r := g.Selection()
	r.Bottom = min(r.Bottom, g.rows-1)
	return r
}
