//text:data
package fields

import (
	"math"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

type (
	calendar = model.Calendar
	assembly = model.Assembly
	layout   = model.Layout
)

// Calendar lists what turns periods into dates.
var Calendar = Table[calendar]{Bindings: []Binding[calendar]{
	Bind(Field{Key: "start", Title: "Start date", Help: text.Later("A day of period 1. With it, dates can be typed wherever a period is asked for.")},
		Blank(Date), func(c *calendar) *string { return &c.Start }),
	Bind(Field{Key: "unit", Title: "One period is a", Hint: text.Later("a week")},
		Words(model.Shift, model.Day, model.Week, model.Month), func(c *calendar) *model.Unit { return &c.Unit }),
	Bind(Field{Key: "shifts_per_day", Title: "Shifts a day", Default: "2"}, Count, func(c *calendar) *int { return &c.ShiftsPerDay }),
	Bind(Field{Key: "work_days", Title: "Working days", Default: "1; 2; 3; 4; 5", Help: text.Later("1 is Monday.")}, Wholes, func(c *calendar) *[]int { return &c.WorkDays }),
	Bind(Field{Key: "holidays", Title: "Holidays", Help: text.Later("Such as 2027-12-24; 2027-12-31.")},
		listOf(Date, floatSeparators), func(c *calendar) *[]string { return &c.Holidays }),
}}

var ownColumns = listOf(defines(PartColumn), nameSeparators)

// Assembly lists the options of an assembly study.
var Assembly = Table[assembly]{Bindings: []Binding[assembly]{
	Bind(Field{Key: "objective", Title: "Assembly objective", Default: string(model.Compact)},
		objective(model.StudyAssembly), func(a *assembly) *model.Objective { return &a.Objective }),
	Bind(Field{Key: "today", Title: "Today", Label: text.Later("Today"), Hint: text.Later("the first period"),
		Help: text.Later("No order starts before it, unless it has begun. Remaining times count from it.")},
		Blank(FirstPeriod), func(a *assembly) *int { return &a.Today }),
	Bind(Field{Key: "horizon", Title: "Horizon", Label: text.Later("Plan until"), Hint: text.Later("no limit"), Help: text.Later("The last period or date that may be used.")},
		Blank(LastPeriod), func(a *assembly) *int { return &a.Horizon }),
	Bind(Field{Key: "sequence", Title: "Keep the listed sequence", Label: text.Later("Sequence"),
		Help: text.Later("Whether orders must start, or finish, in the order in which they are listed.")},
		OneOf([]Option[model.Sequence]{{model.SequenceNone, text.Later("Any").String}, {model.SequenceStart, text.Later("Start as listed").String},
			{model.SequenceFinish, text.Later("Finish as listed").String}}...), func(a *assembly) *model.Sequence { return &a.Sequence }),
	Bind(Field{Key: "clearance", Title: "Walkway (cells)", Label: text.Later("Walkway (m)"), Hint: text.Later("none"), Since: 2,
		Help: text.Later("A margin around every area that has no clearance of its own.")},
		walkway(), func(a *assembly) *int { return &a.Clearance }),
	Bind(Field{Key: "hard_due", Title: "Due dates must be met", Label: text.Later("Due dates must be met"), Help: text.Later("Otherwise an order may be late.")},
		Flag, func(a *assembly) *bool { return &a.HardDue }),
	Bind(Field{Key: "interruptions", Title: "Allow interruptions", Label: text.Later("Orders may pause"),
		Help: text.Later("An order may wait in a step, on its spot, until there is room to grow.")},
		Flag, func(a *assembly) *bool { return &a.Interruptions }),
	Bind(Field{Key: "way_out", Title: "Keep a way out", Label: text.Later("Keep a way out"), Help: text.Later("A finished product can slide until it touches a path or a door.")},
		Flag, func(a *assembly) *bool { return &a.WayOut }),
	Bind(Field{Key: "way_to_door", Title: "Keep a way to a door", Label: text.Later("Keep a way to a door"), Since: 2,
		Help: text.Later("The whole product can travel to a door that is wide enough.")},
		Flag, func(a *assembly) *bool { return &a.WayToDoor }),
	Bind(Field{Key: "hook_height", Title: "Hook height (m)", Label: text.Later("Hook height (m)"), Hint: text.Later("no lifting"), Since: 2,
		Help: text.Later("On its way to a door a product is lifted over another, if their heights add up to no more than this.")},
		Quantity, func(a *assembly) *float64 { return &a.HookHeight }),
	Bind(Field{Key: "columns", Title: "Own columns", Since: 2, Help: text.Later("The headers of your own columns on the Orders sheet, as in Project; Customer.")},
		ownColumns, func(a *assembly) *[]string { return &a.Columns }),
}}

func walkway() Codec[int] {
	plain := Blank(cells(0, model.MaxClearance, math.Ceil))
	c := plain
	c.Show = func(env Env, count int) Cell {
		cell := plain.Show(env, count)
		if count > 0 {
			cell.Note = text.N(count, "Rounded up to %d cell of %s m.", "Rounded up to %d cells of %s m.", count, text.Plain(env.Project.Floor.Scale()))
		}
		return cell
	}
	return c
}

// objective is given by its title in a workbook too.
func objective(study model.Study) Codec[model.Objective] {
	options := lists.Map(model.Objectives(study), func(o model.Objective) Option[model.Objective] { return Option[model.Objective]{o, o.Title} })
	c := OneOf(options...)
	english := map[model.Objective]string{} // as no language is chosen while the package is initialised
	for _, o := range model.Objectives(study) {
		english[o] = o.Title()
	}
	read := c.Read
	c.Read = func(in Input) (model.Objective, error) {
		for o, title := range english {
			if text.IsTerm(in.Text, title) {
				in.Text = string(o)
			}
		}
		return read(in)
	}
	c.Show = func(env Env, o model.Objective) Cell {
		if env.Window || english[o] == "" {
			return Cell{Text: o.Title()}
		}
		return Cell{Text: english[o]}
	}
	c.Options = func(Env) []string { return lists.Map(model.Objectives(study), model.Objective.Title) }
	return c
}

// The ways to measure distance and to place inputs and outputs. The first is the default.
var (
	Metrics = []Option[model.Metric]{
		{model.Rectilinear, text.Later("At right angles").String}, {model.Euclidean, text.Later("In a straight line").String}, {model.AlongAisles, text.Later("Along the aisles").String}}
	Ports = []Option[model.Ports]{
		{model.PortsCentre, text.Later("At the centre").String}, {model.PortsInside, text.Later("Anywhere inside").String}, {model.PortsEdge, text.Later("On the edge").String}}
)

// Layout lists the options of a layout study.
var Layout = Table[layout]{Bindings: []Binding[layout]{
	Bind(Field{Key: "objective", Title: "Layout objective", Default: string(model.FlowCost)},
		objective(model.StudyLayout), func(l *layout) *model.Objective { return &l.Objective }),
	Bind(Field{Key: "periods", Title: "Layout periods", Label: text.Later("Periods"), Default: "1", Width: 52,
		Help: text.Later("Several periods, such as seasons, each have their own flows and layout.")},
		Blank(Whole(1, model.MaxLayoutPeriods)), func(l *layout) *int { return &l.Periods }),
	Bind(Field{Key: "aisle_width", Title: "Aisle width (m)", Label: text.Later("Aisles (m)"), Hint: text.Later("no aisles"),
		Help: text.Later("Aisles of at least this width join all departments and doors.")},
		Quantity, func(l *layout) *float64 { return &l.AisleWidth }),
	Bind(Field{Key: "metric", Title: "Distance", Label: text.Later("Distance"), Default: string(model.Rectilinear), Help: text.Later("How distance is measured.")},
		OneOf(Metrics...), func(l *layout) *model.Metric { return &l.Metric }),
	Bind(Field{Key: "ports", Title: "Input and output points", Label: text.Later("In and out"), Default: string(model.PortsCentre),
		Help: text.Later("Where material enters and leaves a department; the solver places these points.")},
		OneOf(Ports...), func(l *layout) *model.Ports { return &l.Ports }),
	Bind(Field{Key: "from_existing", Title: "Start from the existing layout", Help: text.Later("Moves into the first period cost too.")},
		Flag, func(l *layout) *bool { return &l.FromExisting }),
	Bind(Field{Key: "door_clearance", Title: "Clearance of doors (m)", Label: text.Later("Doors free (m)"), Hint: text.Later("none"), Since: 2,
		Help: text.Later("No department comes nearer to a door, unless it serves that door.")},
		Quantity, func(l *layout) *float64 { return &l.DoorClearance }),
	Bind(Field{Key: "grid", Title: "Grid (m)", Label: text.Later("Grid (m)"), Hint: text.Later("none"), Since: 2,
		Help: text.Later("Aisles and areas have their edges on it, and machines a corner.")},
		Quantity, func(l *layout) *float64 { return &l.Grid }),
	Bind(Field{Key: "max_moves", Title: "Move at most", Label: text.Later("Move at most"), Hint: text.Later("no limit"), Since: 2,
		Help: text.Later("The most machines that may leave today's place.")},
		Maybe(Whole(0, model.MaxDepartments)), func(l *layout) *model.Optional[int] { return &l.MaxMoves }),
	Bind(Field{Key: "payback_years", Title: "Pay back within (years)", Label: text.Later("Payback (years)"), Hint: text.Later("no limit"), Since: 2,
		Help: text.Later("The solver seeks the most money left after so many years: the transport saved, less the cost of the moves.")},
		Quantity, func(l *layout) *float64 { return &l.PaybackYears }),
	Bind(Field{Key: "closeness_weight", Title: "Weight of closeness", Default: "0.25", Since: 2,
		Help: text.Later("At 1 the closeness chart weighs as much as all transport. At 0 it is only reported.")},
		Maybe(Amount), func(l *layout) *model.Optional[float64] { return &l.ClosenessWeight }),
	Bind(Field{Key: "period_names", Title: "Names of the periods", Label: text.Later("Their names"), Width: 150, Since: 2, Help: text.Later("Such as 2027; 2028; 2029.")},
		Texts, func(l *layout) *[]string { return &l.PeriodNames }),
	Bind(Field{Key: "periods_per_year", Title: "Periods a year", Label: text.Later("Periods a year"), Default: "1", Since: 2,
		Help: text.Later("For figures a year: 12 if the amounts are those of a month.")},
		Quantity, func(l *layout) *float64 { return &l.PeriodsPerYear }),
	Bind(Field{Key: "speed", Title: "Speed of transport (km/h)", Label: text.Later("Speed (km/h)"), Since: 2, Help: text.Later("It turns kilometres into hours.")},
		Quantity, func(l *layout) *float64 { return &l.Speed }),
	Bind(Field{Key: "hourly_rate", Title: "Hourly rate of transport", Label: text.Later("Hourly rate"), Since: 2, Help: text.Later("It turns hours into money.")},
		Quantity, func(l *layout) *float64 { return &l.HourlyRate }),
}}
