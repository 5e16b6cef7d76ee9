package edit

import (
	"reflect"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/internal/fields"
	"github.com/hallplan/hallplan/internal/modeltest"
	"github.com/hallplan/hallplan/model"
)

// holders lists every place where a name of each kind stands.
var holders = map[model.Part]string{
	model.PartOrder: `Assembly.Orders.ID Assembly.Orders.After.Order Assembly.Orders.Pin.ID Plans.Orders.ID Plans.Changes.Order
		Plans.Risk.Orders.ID Plans.Risk.Blocks.Blocker Plans.Risk.Blocks.Waiter Plans.Promise.Moved Plans.Promise.Like`,
	model.PartProduct:  "Assembly.Products.Name Assembly.Orders.Product Assembly.Orders.Pin.Product Plans.Orders.Product Plans.Promise.Product",
	model.PartResource: "Assembly.Resources.Name Assembly.Products.Needs Assembly.Orders.Needs",
	model.PartZone:     "Floor.Zones.Name Assembly.Products.Areas.Zone Assembly.Products.Areas.StepZones Assembly.Orders.StepZones Layout.Departments.Zone",
	model.PartDoor:     "Floor.Doors.Name Layout.Departments.Door Layout.Relations.A Layout.Relations.B Layout.Flows.From Layout.Flows.To Layout.Routings.Route",
	fields.PartColumn:  "Assembly.Columns Assembly.Orders.Columns",
	model.PartDepartment: `Layout.Departments.Name Layout.Flows.From Layout.Flows.To Layout.Routings.Route Layout.Separations.A Layout.Separations.B
		Layout.Relations.A Layout.Relations.B Layout.Existing.Departments.Name Layout.Existing.Groups.Members Plans.Periods.Departments.Name Plans.Periods.Groups.Members`,
	"area": "Assembly.Products.Areas.Name Assembly.Orders.Pin.Areas.Name Plans.Orders.Areas.Name",
}

// noNames lists the texts that refer to nothing.
const noNames = `Format Name Notes Scenario Sources Calendar Floor.Rows Floor.Closures.Name Assembly.Products.Colour Assembly.Products.StepNames
	Assembly.Products.Areas.Steps Assembly.Products.Areas.Variants Assembly.Orders.Note Assembly.Orders.StepNames
	Layout.Departments.Colour Layout.Departments.Group Layout.Routings.Product Plans.Name Plans.NameCode Plans.Input Plans.Comparisons
	Floor.Drawing Layout.PeriodNames Layout.Departments.Description Plans.Changes.What Plans.Changes.WhatCode Plans.Changes.Reason Plans.Changes.ReasonCode`

// allCalled returns a project in which every text is the same, and the paths of those texts.
func allCalled(name string) (p *model.Project, paths []string) {
	p = modeltest.Full()
	p.Layout.Building = nil
	for path, leaf := range modeltest.Leaves(p) {
		if leaf.Kind() == reflect.Map {
			value := leaf.MapIndex(leaf.MapKeys()[0])
			leaf.Clear()
			leaf.SetMapIndex(reflect.ValueOf(name), value)
		} else if leaf.Type() == reflect.TypeFor[string]() {
			leaf.SetString(name)
		} else {
			continue
		}
		paths = append(paths, path)
	}
	return p, paths
}

func nameIn(leaf reflect.Value) string {
	if leaf.Kind() == reflect.Map && leaf.Len() > 0 {
		return leaf.MapKeys()[0].String()
	}
	return leaf.String()
}

func TestRenamingReachesEveryFieldThatHoldsAName(t *testing.T) {
	known := noNames
	for part, held := range holders {
		known += " " + held
		p, paths := allCalled("old")
		if part == "area" {
			if err := RenameArea(p, &p.Assembly.Products[0], 0, "new"); err != nil {
				t.Fatal(err)
			}
		} else {
			Rename(p, part, Names{"old": "new"})
		}
		leaves := modeltest.Leaves(p)
		for _, path := range paths {
			if renamed := nameIn(leaves[path]) == "new"; renamed != modeltest.Under(path, held) {
				t.Errorf("renaming a %s changes %s: %v", part, path, renamed)
			}
		}
	}
	_, paths := allCalled("")
	for _, path := range paths {
		if !modeltest.Under(path, known) {
			t.Errorf("%s is listed neither as holding a name nor as holding none", path)
		}
	}
}

func TestNothingInTheInputRefersToWhatIsDeleted(t *testing.T) {
	for _, part := range []model.Part{model.PartOrder, model.PartResource, model.PartZone, fields.PartColumn} {
		p, _ := allCalled("old")
		Forget(p, part, []string{"old"})
		for path, leaf := range modeltest.Leaves(p) {
			if modeltest.Under(path, holders[part]) && nameIn(leaf) == "old" && !modeltest.Under(path, "Plans Assembly.Orders.Pin") {
				t.Errorf("%s still names a deleted %s", strings.ToLower(path), part)
			}
		}
	}
}
