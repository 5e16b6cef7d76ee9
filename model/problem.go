package model

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
)

// Part names a kind of thing in a project.
type Part string

// The parts that a [Problem] can point at.
const (
	PartProject    Part = "project"
	PartCalendar   Part = "calendar"
	PartFloor      Part = "floor"
	PartZone       Part = "zone"
	PartClosure    Part = "closure"
	PartDoor       Part = "door"
	PartAssembly   Part = "assembly"
	PartProduct    Part = "product"
	PartOrder      Part = "order"
	PartResource   Part = "resource"
	PartLayout     Part = "layout"
	PartDepartment Part = "department"
	PartFlow       Part = "flow"
	PartRouting    Part = "routing"
	PartSeparation Part = "separation"
	PartRelation   Part = "relation"
	PartPlan       Part = "plan"
)

var partTitles = map[Part]text.Phrase{
	PartProject: text.Later("project"), PartCalendar: text.Later("calendar"), PartFloor: text.Later("floor"),
	PartZone: text.Later("zone"), PartClosure: text.Later("closure"), PartDoor: text.Later("door"),
	PartAssembly: text.Later("assembly"), PartProduct: text.Later("product"), PartOrder: text.Later("order"),
	PartResource: text.Later("resource"), PartLayout: text.Later("layout"), PartDepartment: text.Later("department"),
	PartFlow: text.Later("flow"), PartRouting: text.Later("routing"), PartSeparation: text.Later("separation"),
	PartRelation: text.Later("relation"), PartPlan: text.Later("plan"),
}

// Title is the part in the user's language.
func (p Part) Title() string { return cmp.Or(partTitles[p].String(), string(p)) }

// Fault names what is wrong, for a program to act on. Unlike a message, it is the same in every language.
type Fault string

// The faults of an input, and of a plan's form.
const (
	FaultMissing   Fault = "missing"   // a value that is needed is not given
	FaultDuplicate Fault = "duplicate" // a name is used twice
	FaultUnknown   Fault = "unknown"   // a name or a choice refers to nothing
	FaultRange     Fault = "range"     // a value or a count is past its limits
	FaultMalformed Fault = "malformed" // a text is not of the form that it needs
	FaultMismatch  Fault = "mismatch"  // values contradict each other
	FaultCircle    Fault = "circle"    // orders wait for each other
)

// The rules that a plan can break; [Problem.Key] names the rule itself.
const (
	FaultCollision Fault = "collision" // two things overlap, or are too close
	FaultPlace     Fault = "place"     // something stands where, or as, it may not
	FaultShape     Fault = "shape"     // a department, group or aisle has the wrong size
	FaultAccess    Fault = "access"    // no way or aisle leads to something
	FaultTiming    Fault = "timing"    // a step is too early, too late, or of the wrong length
	FaultOverload  Fault = "overload"  // a resource is needed beyond its capacity
)

// FaultImpossible says that the input is valid, but that no plan can keep to it.
const FaultImpossible Fault = "impossible"

// Problem is one thing wrong with an input or a plan, with its place.
type Problem struct {
	Part    Part
	Index   int      // position in the part's list, from 0; -1 where there is none
	Name    string   // the name or id, where the part has one
	Key     string   // the file's key at fault, such as "due"; may be empty
	Period  int      // when a plan breaks a rule; may be 0
	Other   string   // the other order or department of a conflict; may be empty
	Cells   []Cell   // the floor cells at fault; may be empty
	Message string   // the cause, in the user's terms and language
	Kind    Fault    // the cause, as a code; may be empty
	Area    string   // the name of the product's area at fault; may be empty
	Step    int      // the step at fault, from 1; may be 0
	Rect    CellRect // the rectangle at fault, of a zone, closure or door; may be zero
}

// String gives the place, then the cause.
func (p Problem) String() string {
	switch {
	case p.Name != "":
		return text.T(`%s "%s": %s`, p.Part.Title(), p.Name, p.Message)
	case p.Part == "":
		return p.Message
	case p.Index >= 0:
		return fmt.Sprintf("%s %d: %s", p.Part.Title(), p.Index+1, p.Message)
	}
	return fmt.Sprintf("%s: %s", p.Part.Title(), p.Message)
}

// Problems is a list of problems that serves as an error.
type Problems []Problem

// Error gives a line to each problem, up to a screenful.
func (list Problems) Error() string {
	const most = 50
	lines := lists.Map(list[:min(most, len(list))], Problem.String)
	if len(list) > most {
		lines = append(lines, text.T("and %d more", len(list)-most))
	}
	return strings.Join(lines, "\n")
}

// Err returns the list as an error, or nil where it is empty.
func (list Problems) Err() error {
	if len(list) == 0 {
		return nil
	}
	return list
}
