package intake

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// MachineFields are the meanings that a column has only in other people's lists of machines; see [Job.GuessMachines].
var MachineFields = []table.Field{
	{Key: "dimensions", Label: text.Later("Length × width"), Measure: table.Length},
	{Key: "x", Label: text.Later("X today"), Measure: table.Length},
	{Key: "y", Label: text.Later("Y today"), Measure: table.Length},
	{Key: "rotation", Label: text.Later("Turn today")},
	{Key: "stays", Label: text.Later("Stays where it is")},
	{Key: "movable", Label: text.Later("May be moved")},
	{Key: "clearance_back", Label: text.Later("Clearance at the back (top)"), Measure: table.Length},
	{Key: "clearance_right", Label: text.Later("Clearance on the right"), Measure: table.Length},
	{Key: "clearance_front", Label: text.Later("Clearance in front (bottom)"), Measure: table.Length},
	{Key: "clearance_left", Label: text.Later("Clearance on the left"), Measure: table.Length},
	{Key: "clearance_sides", Label: text.Later("Clearance left and right"), Measure: table.Length},
}

//text:data
const (
	clearanceWords = "clearance clear service maintenance access spacing abstand wartung freiraum bedienraum"
	machineWords   = "machine maschine equipment asset anlage inventar inventory resource ressource workstation wc arbpl center centre cell tag"
	numberWords    = "id no nr number nummer code key tag kennung kuerzel"
	lengthWords    = "length len laenge l"
	xyWords        = placeWords + " today current now existing heute ist aktuell centre center mitte posx xpos posy ypos"
)

//text:data
var machineRules = []headerRule{
	{"clearance_front", isAmount, []string{clearanceWords, "front bottom south vorn vorne unten"}},
	{"clearance_back", isAmount, []string{clearanceWords, "back rear behind top north hinten oben"}},
	{"clearance_left", isAmount, []string{clearanceWords, "left west links"}},
	{"clearance_right", isAmount, []string{clearanceWords, "right east rechts"}},
	{"clearance_sides", isAmount, []string{clearanceWords, "side sides seite seitlich"}},
	{"clearance", isAmount, []string{clearanceWords, "clearance clear gap space zone margin distance access spacing abstand raum freiraum bedienraum"}},
	{"move_cost", isAmount, []string{"move moving relocat rigging umzug verlager umstell umsetz versetz", "cost costs price kosten aufwand relocat rigging"}},
	{"dimensions", isDimensions, []string{"size dimension dims footprint abmessung abmasse masse groesse grundflaeche stellflaeche l lxb lxw lxbxh lxwxh"}},
	{"width", isAmount, []string{"size extent dim groesse", "x"}},
	{"depth", isAmount, []string{"size extent dim groesse", "y"}},
	{"x", isAmount, []string{"x posx xpos", xyWords}},
	{"y", isAmount, []string{"y posy ypos", xyWords}},
	{"x", isAmount, []string{"east easting rechtswert"}},
	{"y", isAmount, []string{"north northing hochwert"}},
	{"width", isAmount, []string{"width wid breite b w"}},
	{"depth", isAmount, []string{"depth tiefe d"}},
	{"depth", isAmount, []string{lengthWords}},
	{"width", isAmount, []string{lengthWords}},
	{"rotation", isAngle, []string{"rotation rot angle orientation turn turned drehung winkel ausrichtung"}},
	{"stays", isYesNo, []string{"fixed fix pinned locked anchored monument immovable unmovable stay stays fest fixiert ortsfest bleibt unbeweglich unverrueckbar"}},
	{"stays", isYesNo, []string{"not cannot no nicht", "move moved movable moveable versetzbar verschiebbar beweglich"}},
	{"movable", isYesNo, []string{"movable moveable relocatable move moved mobile versetzbar verschiebbar beweglich"}},
	{"name", isAnything, []string{machineWords, numberWords}},
	{"name", isAnything, []string{"equipment asset anlage workstation arbpl inventarnummer"}},
	{"description", isWords, []string{"description desc name designation bezeichnung beschreibung benennung machine maschine"}},
}

func isYesNo(cell sheet.Cell) bool {
	_, err := parse.YesNo(cell.Text)
	return err == nil || parse.IsOneOf(cell.Text, fixedWords)
}

const fixedWords = "fixed fix fest pinned" //text:data

func isAngle(cell sheet.Cell) bool { return isAmount(cell) || strings.HasSuffix(cell.Text, "°") }

func isWords(cell sheet.Cell) bool { return !isAmount(cell) }

// GuessMachines gives the columns of a list of departments or machines the meanings that need more than a known header.
//
//text:data
func (j *Job) GuessMachines(t *table.Table) {
	columns := j.columnsOf(t)
	for _, c := range columns {
		switch key := t.Key(c.Column); {
		case len(c.cells) == 0:
		case key == "fixed" && c.mostly(isYesNo), key == "area" && (c.mostly(isDimensions) || c.says(clearanceWords+" x y") || c.mostly(isWords) && c.Unit == ""),
			key == "clearance" && c.says("front back rear left right side sides top bottom vorn vorne hinten links rechts seite seitlich") && !c.says("all each alle je"),
			key == "depth" && c.says("height hoehe h") && slices.ContainsFunc(columns, func(other column) bool { return other.says(lengthWords + " depth tiefe") }):
			t.Mean(c.Column, "")
		}
	}
	j.claimByNames(t, columns, "name")
	applyRules(t, columns, machineRules)
	if t.Holder("x") == nil || t.Holder("y") == nil {
		for _, key := range []string{"x", "y", "rotation"} {
			if c := t.Holder(key); c != nil {
				t.Mean(c, "")
			}
		}
	}
	j.preferID(t, columns)
	j.guessMachineUnits(t, columns)
}

// preferID names machines that have a place by their number and not by their description, as drawings and routings do.
func (j *Job) preferID(t *table.Table, columns []column) {
	named := t.Holder("name")
	if named == nil || named.Chosen() || t.Holder("x") == nil || parse.Mentions(named.Header, numberWords) || slices.ContainsFunc(t.Sample(named), j.isStop) {
		return
	}
	for _, c := range columns {
		if c.Field < 0 && c.says(numberWords) && c.isUnique() && len(c.cells) == len(t.Sample(named)) && c.mostly(isWords) {
			t.Mean(named, "")
			t.Mean(named, "description")
			t.Mean(c.Column, "name")
			return
		}
	}
}

// guessMachineUnits reads lengths without a unit in that of the sizes where they cannot be metres.
//
//text:data
func (j *Job) guessMachineUnits(t *table.Table, columns []column) {
	const tooLong, tooWide = 500, 20
	group := func(key string) string {
		if key == "x" || key == "y" {
			return "place"
		} else if strings.HasPrefix(key, "clearance") {
			return "clearance"
		}
		return "size"
	}
	columns = slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return c.Field < 0 || t.Fields[c.Field].Measure != table.Length })
	reach, stated := map[string]float64{}, ""
	for _, c := range columns {
		least, most, of := math.Inf(1), 0.0, group(t.Key(c.Column))
		for _, cell := range c.cells {
			value, _ := amountOf(sheet.TextCell(dimensionSign.Split(cell.Text, 2)[0]))
			least, most = min(least, value), max(most, value)
		}
		if of == "place" { // the origin may be far away
			most -= least
		}
		if parse.Lengths[c.Unit] != 0 && of == "size" {
			stated = c.Unit
		} else if c.Unit == "" && c.isPlain() {
			reach[of] = max(reach[of], most)
		}
	}
	for _, c := range columns {
		of := group(t.Key(c.Column))
		beyond := reach[of] > tooLong || of == "clearance" && reach[of] > tooWide
		switch {
		case c.Unit != "" || !c.isPlain():
		case parse.Lengths[stated] == parse.Lengths["ft"], stated != "" && parse.Lengths[stated] < 1 && (beyond || of == "size"):
			j.assumeUnit(c, stated)
		case beyond:
			j.assumeUnit(c, "mm")
		}
	}
}

// machine is a row of a list of machines.
type machine struct {
	row        int
	department *model.Department
	at         model.Optional[model.Point] // as the list gives it
	turn       int                         // anticlockwise where y runs up, else clockwise
	drawn      *model.PlacedDepartment     // where the project has it
}

// MachineList reads a list that has been found with [MachineFields] and [Job.GuessMachines]. It returns how its X and
// Y were read.
func (j *Job) MachineList(t *table.Table, given Placing) (used Placing) {
	layout, widths := j.Layout(), map[string]float64{}
	for _, d := range layout.Departments {
		widths[d.Name] = d.Width - d.Height
	}
	j.Departments(t)
	// The length is a machine's second side, unless it has a place: then it lies along x.
	lengthwise := t.Has("x") && t.Has("width") && t.Has("depth") && !t.Holder("depth").Chosen() && parse.Mentions(t.Holder("depth").Header, lengthWords)
	machines := make([]machine, len(j.Count.Records))
	for i, index := range j.Count.Records {
		m, d := &machines[i], &layout.Departments[index]
		m.row, m.department, m.drawn = t.Rows[i], d, placeOf(layout, d.Name)
		j.readMachine(t, m)
		if was := widths[d.Name]; m.drawn != nil && was != 0 && was*(d.Width-d.Height) < 0 || lengthwise && (m.drawn == nil || was == 0) {
			d.Width, d.Height = d.Height, d.Width
		}
	}
	used = j.place(t, machines, given)
	for _, m := range machines {
		j.pin(t, m)
	}
	return used
}

func placeOf(layout *model.Layout, name string) *model.PlacedDepartment {
	today := cmp.Or(layout.Existing, &model.LayoutPeriod{})
	if i := slices.IndexFunc(today.Departments, func(d model.PlacedDepartment) bool { return d.Name == name }); i >= 0 {
		return &today.Departments[i]
	}
	return nil
}

func (j *Job) readMachine(t *table.Table, m *machine) {
	d, value := m.department, func(key string) table.Input { return t.Value(&j.Context, m.row, key) }
	if in := value("dimensions"); !in.Unset() {
		var sized model.Order
		readDimensions(in, &sized)
		d.Width, d.Height = sized.Size.Value.Length, sized.Size.Value.Width
	}
	if d.Width > 0 && d.Height > 0 && (t.Has("width") || t.Has("dimensions")) && (!t.Has("area") || math.Abs(d.Area-d.Width*d.Height) <= 0.01*d.Area) {
		d.Area = 0
	}
	for _, side := range []struct {
		key    string
		length *float64
	}{{"clearance_sides", &d.Clearance.Left}, {"clearance_sides", &d.Clearance.Right}, {"clearance_back", &d.Clearance.Top},
		{"clearance_right", &d.Clearance.Right}, {"clearance_front", &d.Clearance.Bottom}, {"clearance_left", &d.Clearance.Left}} {
		if in := value(side.key); !in.Unset() {
			*side.length = in.Float()
		}
	}
	if c := t.Holder("move_cost"); c != nil && (parse.IsOneOf(c.Unit, thousands) || parse.Mentions(c.Header, thousands)) {
		for i := range d.MoveCost {
			d.MoveCost[i] *= 1000
		}
	}
	if x, y := value("x"), value("y"); x.Unset() != y.Unset() {
		x.Fail(text.Errorf("a place needs both its X and its Y"))
	} else if !x.Unset() {
		m.at = model.Some(model.Point{X: x.Float(), Y: y.Float()})
	}
	turn := value("rotation")
	turn.Text = strings.TrimSuffix(turn.Text, "°")
	if m.turn = (turn.Int()%360 + 360) % 360; m.turn%90 != 0 {
		turn.Fail(text.Errorf("a machine can only be turned by 0, 90, 180 or 270 degrees"))
	}
}

const thousands = "k keur kusd kgbp kchf teur tsd tsdeur 000 000s 1000 thousand thousands tausend" //text:data

// pin fixes a machine where it is today, or frees it.
func (j *Job) pin(t *table.Table, m machine) {
	in, d := t.Value(&j.Context, m.row, "stays"), m.department
	stays := parse.IsOneOf(in.Text, fixedWords) || in.Bool()
	if !t.Has("stays") {
		if in = t.Value(&j.Context, m.row, "movable"); !t.Has("movable") {
			return
		}
		stays = !in.Blank() && (parse.IsOneOf(in.Text, fixedWords) || !in.Bool())
	}
	switch today := placeOf(j.Layout(), d.Name); {
	case !stays:
		d.Fixed = model.Optional[model.Rect]{}
	case today != nil:
		d.Fixed = model.Some(today.Rect)
	case !d.Fixed.Set:
		j.Log.Note(text.T("%s is to stay where it is, but has no place today, and is not fixed. Give its X and Y, or import the drawing first.", text.Quote(d.Name)))
	}
}
