package problem

import (
	"slices"

	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
	"github.com/hallplan/hallplan/solve/internal/rules"
)

// Rule is one thing that a layout study may ask for.
type Rule = rules.Rule[*model.Project]

// Rules is a list of them: those that a study uses, or those under which a stage is sound.
type Rules = rules.Set[*model.Project]

// All holds every rule. A field of the model that restricts or prices a layout belongs to one of them.
var All Rules

// The rules of the study as a whole.
var (
	Periods = option("periods", text.Later("several periods"),
		func(p *model.Project) bool { return p.Layout.PeriodCount() > 1 }, "Layout.Periods", "Department.MoveCost")
	PlacedPorts = option("ports", text.Later("input and output points"),
		func(p *model.Project) bool { return p.Layout.PlacesPorts() }, "Layout.Ports")
	Aisles = option("aisle_width", text.Later("aisles"),
		func(p *model.Project) bool { return p.Layout.AisleWidth > 0 }, "Layout.AisleWidth")
	Separations = option("separations", text.Later("least distances between departments"),
		func(p *model.Project) bool { return len(p.Layout.Separations) > 0 },
		"Layout.Separations", "Separation.A", "Separation.B", "Separation.Distance")
	MoveCosts = option("from_existing", text.Later("move costs from today's layout"),
		func(p *model.Project) bool { return p.Layout.FromExisting }, "Layout.FromExisting", "Department.MoveCost")
	Envelope = option("objective", text.Later("the smallest building as the objective"),
		func(p *model.Project) bool { return p.Goal(model.StudyLayout) == model.Envelope }, "Layout.Objective")
	Euclidean = option("metric", text.Later("straight-line distance"),
		func(p *model.Project) bool { return p.Layout.Metric == model.Euclidean }, "Layout.Metric")
	AlongAisles = option("metric", text.Later("distance along the aisles"),
		func(p *model.Project) bool { return p.Layout.Metric == model.AlongAisles }, "Layout.Metric")
	Formation = option("formation", text.Later("groups of machines"),
		func(p *model.Project) bool { return p.Layout.Formation != nil }, "Layout.Formation", "Formation.MinSide", "Formation.MaxSide")
	Bays = option("bays", text.Later("parallel bays"),
		func(p *model.Project) bool { return p.Layout.Bays != nil }, "Layout.Bays", "Bays.MinWidth", "Bays.MaxWidth")
	PaintedFloor = option("rows", text.Later("a painted floor"),
		func(p *model.Project) bool { return len(p.Floor.Rows) > 0 }, "Floor.Rows", "Floor.CellSize")
	UnboundedFloor = option("width", text.Later("a floor that has no size"),
		func(p *model.Project) bool { _, bounded := p.Floor.Extent(); return !bounded }, "Floor.Width", "Floor.Height")
	Doors = option("doors", text.Later("doors"),
		func(p *model.Project) bool { return len(p.Floor.Doors) > 0 }, "Floor.Doors", "Door.Rect")
	DoorFlows     = option("flows", text.Later("flows through doors"), hasDoorFlows, "Door.Name")
	DoorClearance = option("door_clearance", text.Later("doors that are kept free"),
		func(p *model.Project) bool { return p.Layout.DoorClearance > 0 && len(p.Floor.Doors) > 0 }, "Layout.DoorClearance")
	Grid = option("grid", text.Later("a grid"),
		func(p *model.Project) bool { return p.Layout.Grid > 0 }, "Layout.Grid")
	FixedAisles = option("fixed_aisles", text.Later("pinned aisles"),
		func(p *model.Project) bool { return len(p.Layout.FixedAisles) > 0 }, "Layout.FixedAisles")
	MaxMoves = option("max_moves", text.Later("a limit on the machines to move"),
		func(p *model.Project) bool { return p.Layout.MaxMoves.Set }, "Layout.MaxMoves")
	Closeness = option("relations", text.Later("a closeness chart"), hasCloseness, "Layout.Relations", "Layout.ClosenessWeight")
)

// The rules of single departments.
var (
	ShapeLimits = perDepartment("max_aspect", text.Later("limits on shapes"),
		func(d model.Department) bool { return d.MaxAspect > 0 || d.MinSide > 0 }, "Department.MaxAspect", "Department.MinSide")
	FixedSizes = perDepartment("width", text.Later("fixed sizes"),
		func(d model.Department) bool { return d.Width > 0 }, "Department.Width", "Department.Height", "Department.Rotate")
	Pins = perDepartment("fixed", text.Later("fixed positions"),
		func(d model.Department) bool { return d.Fixed.Set }, "Department.Fixed")
	Zones = perDepartment("zone", text.Later("zones"),
		func(d model.Department) bool { return d.Zone != "" }, "Department.Zone", "Floor.Zones", "Zone.Name", "Zone.Rects")
	Walls = perDepartment("wall", text.Later("places at an outer wall"),
		func(d model.Department) bool { return d.Wall }, "Department.Wall")
	FixedPorts = perDepartment("input", text.Later("ports that are fixed to a machine"),
		func(d model.Department) bool { return d.Input.Set || d.Output.Set }, "Department.Input", "Department.Output")
	Clearances = perDepartment("clearance", text.Later("service clearances"),
		func(d model.Department) bool { return d.Clearance != model.Sides{} }, "Department.Clearance")
	Docks = perDepartment("door", text.Later("docks that serve a door"),
		func(d model.Department) bool { return d.Door != "" }, "Department.Door")
)

// A refusal of a rule points at its key in the file and, for a rule of single departments, at those that ask for it.
var (
	keys    = map[*Rule]string{}
	askedBy = map[*Rule]func(model.Department) bool{}
)

func option(key string, phrase text.Phrase, usedBy func(*model.Project) bool, fields ...string) *Rule {
	rule := All.Add(Rule{Fields: fields, Phrase: phrase.String, UsedBy: usedBy})
	keys[rule] = key
	return rule
}

func perDepartment(key string, phrase text.Phrase, asks func(model.Department) bool, fields ...string) *Rule {
	rule := option(key, phrase, func(p *model.Project) bool { return slices.ContainsFunc(p.Layout.Departments, asks) }, fields...)
	askedBy[rule] = asks
	return rule
}

func hasCloseness(p *model.Project) bool {
	pulls, pushes, _ := p.Layout.Closeness()
	return len(pulls)+len(pushes) > 0 && p.Goal(model.StudyLayout) != model.Envelope
}

func hasDoorFlows(p *model.Project) bool {
	return len(p.Floor.Doors) > 0 && slices.ContainsFunc(p.Layout.AllFlows(), func(f model.Flow) bool {
		return slices.ContainsFunc(f.Amount, func(amount float64) bool { return amount*f.Cost.Or(1) > 0 }) &&
			slices.ContainsFunc(p.Floor.Doors, func(door model.Door) bool { return door.Name == f.From || door.Name == f.To })
	})
}

// Uses reports whether the problem has a rule.
func (p *Problem) Uses(rule *Rule) bool { return slices.Contains(p.Rules, rule) }

// Grouped reports whether departments stand in groups or bays.
func (p *Problem) Grouped() bool { return p.Uses(Formation) || p.Uses(Bays) }

// Refusals names every place where a study asks for a rule that is not among the supported ones. The message is made
// from what people call the rule.
func Refusals(project *model.Project, supported Rules, message func(rule string) string) model.Problems {
	var refusals model.Problems
	for _, rule := range All.Used(project) {
		switch asks := askedBy[rule]; {
		case slices.Contains(supported, rule):
		case asks == nil:
			refusals = append(refusals, LayoutFault(keys[rule], message(rule.Phrase())))
		default:
			for i, d := range project.Layout.Departments {
				if asks(d) {
					refusals = append(refusals, departmentFault(i, d.Name, keys[rule], message(rule.Phrase())))
				}
			}
		}
	}
	return ofKind(model.FaultMismatch, refusals)
}

// ofKind marks problems as being of one kind, and returns them.
func ofKind(kind model.Fault, problems model.Problems) model.Problems {
	for i := range problems {
		problems[i].Kind = kind
	}
	return problems
}

// LayoutFault returns a problem of the study as a whole.
func LayoutFault(key, message string) model.Problem {
	return model.Problem{Part: model.PartLayout, Index: -1, Key: key, Message: message}
}

// Fault returns a problem of department i.
func (p *Problem) Fault(i int, key, message string) model.Problem {
	return departmentFault(i, p.Departments[i].Name, key, message)
}

func departmentFault(index int, name, key, message string) model.Problem {
	return model.Problem{Part: model.PartDepartment, Index: index, Name: name, Key: key, Message: message}
}
