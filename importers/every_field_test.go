package importers

import (
	"reflect"
	"testing"

	"github.com/hallplan/hallplan/internal/modeltest"
	"github.com/hallplan/hallplan/model"
)

func TestCloningKeepsEveryFieldApart(t *testing.T) {
	const neverChangedInPlace = "Plans Sources Assembly.Orders.Pin Floor.Backdrop.Image Layout.Building.Backdrop.Image " +
		"Floor.Drawing.Layers.Lines Floor.Drawing.Layers.Labels Layout.Building.Drawing.Layers.Lines Layout.Building.Drawing.Layers.Labels"
	want := modeltest.Full()
	if !reflect.DeepEqual(want.Clone(), want) {
		t.Fatal("a clone differs from its original")
	}
	for path := range modeltest.Leaves(want) {
		original := modeltest.Full()
		modeltest.Alter(modeltest.Leaves(original.Clone())[path])
		if !reflect.DeepEqual(original, want) && !modeltest.Under(path, neverChangedInPlace) {
			t.Errorf("a clone shares %s", path)
		}
	}
}

func TestTheFingerprintSeesEveryFieldThatMatters(t *testing.T) {
	const leavesPlansCurrent = `Format Version Name Notes Scenario Calendar Plans Sources Floor.Backdrop Assembly.Objective Assembly.Columns
		Assembly.Products.Colour Assembly.Products.StepNames Assembly.Products.Spreads Assembly.Products.StandIn
		Assembly.Orders.Note Assembly.Orders.ReleaseSpread Assembly.Orders.Pin Assembly.Orders.Columns Assembly.Orders.StepNames
		Assembly.Orders.StandIn Layout.Objective Layout.Departments.Colour Layout.Departments.Group
		Layout.Building.Backdrop Layout.Building.Closures Floor.Drawing Layout.Building.Drawing Layout.Departments.Description
		Layout.PeriodNames`
	fresh := func() *model.Project {
		p := modeltest.Full()
		p.Assembly.Products[0].Areas[0].Clearance = 0 // or else NoClearance means nothing
		return p
	}
	printOf := func(p *model.Project) string {
		return p.Fingerprint(model.StudyAssembly) + p.Fingerprint(model.StudyLayout)
	}
	before := printOf(fresh())
	for path := range modeltest.Leaves(fresh()) {
		p := fresh()
		modeltest.Alter(modeltest.Leaves(p)[path])
		if passedOver := printOf(p) == before; passedOver != modeltest.Under(path, leavesPlansCurrent) {
			t.Errorf("%s: the fingerprint passes over it: %v", path, passedOver)
		}
	}
}

// assertKept compares field by field, and so also sees one that JSON leaves out.
func assertKept(t *testing.T, got, want *model.Project, except string) {
	t.Helper()
	back := modeltest.Leaves(got)
	for path, leaf := range modeltest.Leaves(want) {
		if !modeltest.Under(path, except) && (!back[path].IsValid() || !reflect.DeepEqual(back[path].Interface(), leaf.Interface())) {
			t.Errorf("%s is %v, want %v", path, back[path], leaf)
		}
	}
}

func TestBothFormatsCarryEveryField(t *testing.T) {
	p := everyKey()
	p.Assembly.Products[0].Areas[0].Clearance = 0
	p.Layout.Building.Rows = p.Floor.Rows
	assertKept(t, must(Decode(must(Encode(p)))), p, "")
	assertKept(t, must(ReadWorkbook(workbookOf(p))), p, "")
}

func TestImportingAgainKeepsTheFieldsThatAListLacks(t *testing.T) {
	p := everyKey()
	p.Assembly.Orders[0].Product = p.Assembly.Products[0].Name
	x := newExcel("Orders").put("A1", row{"Order", "Note"}, row{p.Assembly.Orders[0].ID, "new"})
	x.on("Products").put("A1", row{"Product", "Colour"}, row{p.Assembly.Products[0].Name, "#123456"})
	x.on("Departments").put("A1", row{"Department", "Group"}, row{p.Layout.Departments[0].Name, "new"})
	got := imported(t, p, x.bytes(), func(c *Choice) {
		c.Kind = map[string]Kind{"Orders": Orders, "Products": Products, "Departments": Departments}[c.Sheet]
	}).Project
	p.Assembly.Orders[0].Note, p.Assembly.Products[0].Colour, p.Layout.Departments[0].Group = "new", "#123456", "new"
	assertKept(t, got, p, "")
}
