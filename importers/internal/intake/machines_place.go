package intake

import (
	"cmp"
	"math"
	"slices"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// The points that X and Y may be measured from, and to.
const (
	TopLeft       = "top-left"
	BottomLeft    = "bottom-left"
	Centre        = "centre"
	DrawingOrigin = "drawing"
)

// Placing says what X and Y mean. From the top left y runs down, and otherwise up. What is empty follows from evidence.
type Placing struct{ Origin, Corner string }

var (
	originTitles = map[string]text.Phrase{TopLeft: text.Later("the building's top left, y down"), BottomLeft: text.Later("the building's bottom left, y up"),
		DrawingOrigin: text.Later("the drawing's origin, y up")}
	cornerTitles = map[string]text.Phrase{TopLeft: text.Later("top left corner"), BottomLeft: text.Later("bottom left corner"), Centre: text.Later("centre")}
)

// near is how far, in metres, a list and a drawing may differ and still agree.
const near = 0.15

// survey is one way to read the places, and the evidence on it.
type survey struct {
	Placing
	zero              model.Point // the origin on the floor
	agreeing, misfits int
}

// placed returns where a machine stands by this survey.
func (s survey) placed(m machine) model.PlacedDepartment {
	d, turn, y := m.department, m.turn, m.at.Value.Y
	if s.Origin != TopLeft {
		turn, y = (360-turn)%360, -y
	}
	r := model.Rect{X: s.zero.X + m.at.Value.X, Y: s.zero.Y + y, W: cmp.Or(d.Width, math.Sqrt(d.Area)), H: cmp.Or(d.Height, math.Sqrt(d.Area))}
	if m.drawn != nil {
		turn, r.W, r.H = m.drawn.Rotation, resized(m).W, resized(m).H
	} else if turn%180 != 0 {
		r.W, r.H = r.H, r.W
	}
	switch s.Corner {
	case BottomLeft:
		r.Y -= r.H
	case Centre:
		r.X, r.Y = r.X-r.W/2, r.Y-r.H/2
	}
	r.X, r.Y = toMillimetres(r.X), toMillimetres(r.Y)
	return model.PlacedDepartment{Name: d.Name, Rect: r, Rotation: turn}
}

func toMillimetres(metres float64) float64 { return math.Round(metres*1000) / 1000 }

// resized returns a drawn machine's rectangle with the size that the list gives, around the same centre.
func resized(m machine) model.Rect {
	r, w, h := m.drawn.Rect, m.department.Width, m.department.Height
	if (w-h)*(r.W-r.H) < 0 {
		w, h = h, w
	}
	if w <= 0 || h <= 0 || w == r.W && h == r.H {
		return r
	}
	return model.Rect{X: toMillimetres(r.X + (r.W-w)/2), Y: toMillimetres(r.Y + (r.H-h)/2), W: w, H: h}
}

func apart(a, b model.Rect) bool {
	return max(math.Abs(a.Centre().X-b.Centre().X), math.Abs(a.Centre().Y-b.Centre().Y)) > near
}

// place enters the machines into today's layout.
func (j *Job) place(t *table.Table, machines []machine, given Placing) Placing {
	var s survey
	if listed := slices.DeleteFunc(slices.Clone(machines), func(m machine) bool { return !m.at.Set || m.department.Size() <= 0 }); len(listed) > 0 {
		s = j.chooseSurvey(t, listed, given)
	}
	var added []model.PlacedDepartment
	var moved, otherSize []string
	for _, m := range machines {
		listed := m.at.Set && m.department.Size() > 0
		if m.drawn == nil {
			if listed {
				added = append(added, s.placed(m))
			}
			continue
		}
		r := resized(m)
		if max(math.Abs(r.W-m.drawn.Rect.W), math.Abs(r.H-m.drawn.Rect.H)) > near {
			otherSize = append(otherSize, m.department.Name)
		}
		if listed && apart(s.placed(m).Rect, r) {
			r, moved = s.placed(m).Rect, append(moved, m.department.Name)
		}
		m.drawn.Rect = r
	}
	if layout := j.Layout(); len(added) > 0 {
		layout.Existing = cmp.Or(layout.Existing, &model.LayoutPeriod{})
		layout.Existing.Departments = append(layout.Existing.Departments, added...)
	}
	j.Log.NoteList(text.T("Machines that the project has elsewhere, and that take the list's place"), moved)
	j.Log.NoteList(text.T("Machines that the project has in another size, and that take the list's"), otherSize)
	if s.Origin != "" {
		var today []model.PlacedDepartment
		for _, m := range machines {
			if at := placeOf(j.Layout(), m.department.Name); at != nil {
				today = append(today, *at)
			}
		}
		j.Log.NoteList(text.T("Machines that stand on another one or off the free floor; check their X and Y"), j.misfits(today))
	}
	return s.Placing
}

// chooseSurvey goes by the machines that the project has placed, or else by the headers and the floor. Between two
// ways that are as good, it asks.
func (j *Job) chooseSurvey(t *table.Table, machines []machine, given Placing) survey {
	all, floor := j.surveys(machines, given), &j.Project.ForLayout().Floor
	hint, hasFloor := placingHint(t), len(floor.Rows) > 0
	if hint.Origin == "" && (floor.Drawing != nil || !hasFloor) {
		hint.Origin = BottomLeft // as in CAD
	}
	doubts := func(s survey) (count int) {
		for _, against := range []bool{hint.Origin != "" && (s.Origin == TopLeft) != (hint.Origin == TopLeft), hint.Corner != "" && s.Corner != hint.Corner,
			s.Corner != Centre && (s.Corner == TopLeft) != (s.Origin == TopLeft), !hasFloor && hint.Corner == "" && s.Corner == Centre} {
			if against {
				count++
			}
		}
		return count
	}
	// Only a drawing or the user can speak for a corner that is far from the origin.
	all = slices.DeleteFunc(all, func(s survey) bool {
		return s.agreeing == 0 && given.Corner == "" && s.Corner != Centre && (s.Corner == TopLeft) != (s.Origin == TopLeft)
	})
	better := func(a, b survey) int { return cmp.Or(b.agreeing-a.agreeing, a.misfits-b.misfits, doubts(a)-doubts(b)) }
	slices.SortStableFunc(all, better)
	best := all[0]
	rival := slices.IndexFunc(all, func(s survey) bool {
		return better(best, s) == 0 && slices.ContainsFunc(machines, func(m machine) bool { return apart(s.placed(m).Rect, best.placed(m).Rect) })
	})
	origin, corner := originTitles[best.Origin], cornerTitles[best.Corner]
	switch {
	case rival >= 0 || 4*best.misfits > len(machines)+2 && best.agreeing == 0 && (given.Origin == "" || given.Corner == ""):
		j.Log.At(t.Sheet, max(t.Header, 0), t.Holder("x").Col, text.T("the floor does not settle what X and Y mean; choose where they are measured from and to (--origin and --corner)"))
	case best.agreeing > 0:
		j.Log.Note(text.N(best.agreeing, "X and Y run from %s, to each machine's %s. One machine then agrees with its place in the project.",
			"X and Y run from %s, to each machine's %s. %d machines then agree with their places in the project.", origin, corner, best.agreeing))
	default:
		j.Log.Note(text.T("X and Y are taken to run from %s, to each machine's %s.", origin, corner))
	}
	return best
}

// placingHint reads the headers of X and Y, and the lines above and below the table.
//
//text:data
func placingHint(t *table.Table) (hint Placing) {
	said := t.Holder("x").Header + " " + t.Holder("y").Header
	for row := range t.Sheet.Rows {
		if row < t.Header || row > t.Rows[len(t.Rows)-1] {
			for _, cell := range t.Sheet.Values(row) {
				said += " " + cell.Text
			}
		}
	}
	if up, down := parse.Mentions(said, "lower bottom unten untere unteren up north northing southwest hochwert"), parse.Mentions(said, "top upper oben obere oberen down"); up && !down {
		hint = Placing{BottomLeft, BottomLeft}
	} else if down && !up {
		hint = Placing{TopLeft, TopLeft}
	}
	if parse.Mentions(said, "centre center centroid middle mitte") && !parse.Mentions(said, "corner ecke work cost") {
		hint.Corner = Centre
	}
	return hint
}

// surveys returns each way to read the places that the user has left open.
func (j *Job) surveys(machines []machine, given Placing) (all []survey) {
	floor := &j.Project.ForLayout().Floor
	building := buildingOf(floor)
	for _, origin := range []string{BottomLeft, TopLeft, DrawingOrigin} {
		for _, corner := range []string{BottomLeft, TopLeft, Centre} {
			s := survey{Placing: Placing{origin, corner}, zero: model.Point{X: building.X, Y: building.Y}}
			switch {
			case cmp.Or(given.Origin, origin) != origin || cmp.Or(given.Corner, corner) != corner, origin == DrawingOrigin && floor.Drawing == nil && given.Origin == "":
				continue
			case origin == DrawingOrigin && floor.Drawing != nil:
				s.zero = floor.Drawing.ToFloor(model.Point{})
			case origin != TopLeft:
				s.zero.Y = building.Bottom()
			}
			for _, m := range machines {
				if len(floor.Rows) == 0 && origin != TopLeft { // without a floor, the topmost machine marks its edge
					s.zero.Y -= min(0, s.placed(m).Rect.Y)
				}
			}
			all = append(all, j.weigh(s, machines, given.Origin == ""))
		}
	}
	return all
}

// weigh counts the machines that agree with the project and those that do not fit. An offset that most drawn machines
// share moves the origin: by the thickness of a wall, or, if it is free, by any length.
func (j *Job) weigh(s survey, machines []machine, free bool) survey {
	const wall = 1.5
	var dx, dy []float64
	for _, m := range machines {
		if m.drawn != nil {
			drawn, listed := m.drawn.Rect.Centre(), s.placed(m).Rect.Centre()
			dx, dy = append(dx, drawn.X-listed.X), append(dy, drawn.Y-listed.Y)
		}
	}
	if slices.Sort(dx); len(dx) > 0 {
		slices.Sort(dy)
		shifted, x, y := s, dx[len(dx)/2], dy[len(dy)/2]
		shifted.zero = model.Point{X: s.zero.X + x, Y: s.zero.Y + y}
		for _, m := range machines {
			if m.drawn != nil && !apart(shifted.placed(m).Rect, m.drawn.Rect) {
				shifted.agreeing++
			}
		}
		if 2*shifted.agreeing > len(dx) && (math.Hypot(x, y) <= wall || free && shifted.agreeing > 2) {
			s = shifted
			if math.Hypot(x, y) > wall { // of two origins that agree, the nearer gives the name
				s.misfits = 1
			}
		}
	}
	var places []model.PlacedDepartment
	for _, m := range machines {
		places = append(places, s.placed(m))
	}
	s.misfits += len(j.misfits(places))
	return s
}

// buildingOf returns the rectangle around all that is not outside.
func buildingOf(floor *model.Floor) model.Rect {
	w, h := floor.Size()
	left, top, right, bottom := w, h, 0, 0
	for y := range h {
		for x := range w {
			if floor.At(x, y) != model.Outside {
				left, top, right, bottom = min(left, x), min(top, y), max(right, x+1), max(bottom, y+1)
			}
		}
	}
	return model.CellRect{X: left, Y: top, W: right - left, H: bottom - top}.Metres(floor.Scale())
}

// misfits lists the machines that stand on another, or by more than half a cell on anything but free floor.
func (j *Job) misfits(places []model.PlacedDepartment) (names []string) {
	floor := &j.Project.ForLayout().Floor
	for i, at := range places {
		r, wrong := at.Rect, false
		for k, other := range places {
			o := other.Rect
			wrong = wrong || k != i && min(r.Right(), o.Right())-max(r.X, o.X) > near && min(r.Bottom(), o.Bottom())-max(r.Y, o.Y) > near
		}
		cell := func(metres float64) int { return int(math.Round(max(-2, min(metres/floor.Scale(), 2*model.MaxSide)))) }
		wrong = wrong || len(floor.Rows) > 0 && floor.At(cell(r.Centre().X-floor.Scale()/2), cell(r.Centre().Y-floor.Scale()/2)) == model.Outside
		for y := cell(r.Y); y < cell(r.Bottom()) && !wrong && len(floor.Rows) > 0; y++ {
			for x := cell(r.X); x < cell(r.Right()) && !wrong; x++ {
				wrong = floor.At(x, y) != model.Free
			}
		}
		if wrong {
			names = append(names, at.Name)
		}
	}
	return names
}
