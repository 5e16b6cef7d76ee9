package figures

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// moves lists who leaves today's place, where that is known, and who differs from the period before.
func (r *Result) moves() (moves []model.Move) {
	study := r.study()
	if study.Existing != nil {
		return study.Moves(r.Plan.Periods)
	}
	placed := func(period int, name string) model.PlacedDepartment {
		all := r.Plan.Periods[period].Departments
		return all[slices.IndexFunc(all, func(d model.PlacedDepartment) bool { return d.Name == name })]
	}
	costs := r.Report.Layout.Periods
	for i := 1; i < min(len(costs), len(r.Plan.Periods)); i++ {
		for _, name := range costs[i].Moved {
			moves = append(moves, model.Move{Period: i + 1, From: placed(i-1, name), To: placed(i, name), Cost: study.Department(name).MoveCost.In(i + 1)})
		}
	}
	return moves
}

// Moves lists the departments that differ from today's layout, or from the period before.
func (r *Result) Moves() Table {
	l := list(text.T("Moves"), text.T("A place is the top left corner, in metres from the top left of the floor."), r.moves())
	r.periodColumn(l.add(text.T("Period"), Count, func(m model.Move) Value { return r.layoutPeriod(m.Period) }))
	l.words(text.T("Department"), func(m model.Move) string { return m.To.Name })
	if l.any(func(m model.Move) bool { return r.description(m.To.Name) != "" }) {
		l.words(text.T("Description"), func(m model.Move) string { return r.description(m.To.Name) })
	}
	l.words(text.T("Change#noun"), func(m model.Move) string { return DescribeMove(m.From, m.To) })
	for i, title := range []string{text.T("From X (m)"), text.T("From Y (m)"), text.T("To X (m)"), text.T("To Y (m)")} {
		l.number(title, Metres, func(m model.Move) float64 {
			return [...]float64{m.From.Rect.X, m.From.Rect.Y, m.To.Rect.X, m.To.Rect.Y}[i]
		}).Detail = true
	}
	l.number(text.T("Cost"), Amount, func(m model.Move) float64 { return m.Cost })
	return l.Table
}

// PeriodsOfChange returns the first period, and each later one in which something moves.
func (r *Result) PeriodsOfChange() []int {
	return slices.Compact(append([]int{1}, lists.Map(r.moves(), func(move model.Move) int { return move.Period })...))
}

// MoveAt returns the move in a row of [Result.Moves].
func (r *Result) MoveAt(row int) model.Move { return r.moves()[row] }

func (r *Result) description(name string) string {
	return cmp.Or(r.study().Department(name), &model.Department{}).Description
}

// DescribeMove says how a department's place differs from the one before.
func DescribeMove(was, is model.PlacedDepartment) string {
	const same = 1e-6 // metres
	from, to := was.Rect.Centre(), is.Rect.Centre()
	way := math.Hypot(to.X-from.X, to.Y-from.Y)
	sized := func(w, h float64) bool { return math.Hypot(is.Rect.W-w, is.Rect.H-h) <= same }
	kept := sized(was.Rect.W, was.Rect.H) && is.Rotation == was.Rotation
	turns := sized(was.Rect.H, was.Rect.W) || is.Rotation != was.Rotation
	switch moves := way > same; {
	case kept && moves:
		return text.T("moves %s m", text.Rounded(way, 1))
	case kept:
		return text.T("moves its input or output")
	case turns && moves:
		return text.T("moves %s m, turns", text.Rounded(way, 1))
	case turns:
		return text.T("turns")
	case moves:
		return text.T("moves %s m, becomes %s", text.Rounded(way, 1), Size(is.Rect))
	}
	return text.T("becomes %s", Size(is.Rect))
}
