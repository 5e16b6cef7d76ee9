package importers

import (
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

// shopDrawing is a hall of 20 × 10 m with a gate, and two machines as blocks, of which M2 is turned.
func shopDrawing(more string) []byte {
	return []byte(strings.Join(strings.Fields(`0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_1250 9 $INSUNITS 70 6 0 ENDSEC
		0 SECTION 2 BLOCKS 0 BLOCK 2 B 0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 10 4 20 2 10 0 20 2 0 ENDBLK 0 ENDSEC 0 SECTION 2 ENTITIES
		0 LWPOLYLINE 8 Wall 70 1 10 100 20 50 10 120 20 50 10 120 20 60 10 100 20 60 0 LINE 8 Gates 10 102 20 50 11 105 21 50 0 TEXT 8 Gates 10 103 20 49 1 `+"\xa3ada"+`
		0 INSERT 8 Machines 2 B 10 102 20 53 0 ATTRIB 2 ID 1 m1 0 SEQEND 0 INSERT 8 Machines 2 B 10 112 20 53 50 90 0 ATTRIB 2 ID 1 M2 0 SEQEND `+
		more+" 0 ENDSEC 0 EOF"), "\n"))
}

func TestDrawingAndMachineListMeetInEitherOrder(t *testing.T) {
	list := []byte("Machine,Length (m),Width (m),X,Y,Fixed\nM1,4,2,2,3,yes\nM2,2,4,10,3,\n")
	for _, files := range [][2][]byte{{shopDrawing(""), list}, {list, shopDrawing("")}} {
		p := cleanly(t, cleanly(t, model.NewProject(""), files[0]).Project, files[1]).Project
		today, first := p.Layout.Existing.Departments, p.Layout.Departments[len(p.Layout.Departments)-1]
		places := map[string]model.Rect{strings.ToUpper(today[0].Name): today[0].Rect, strings.ToUpper(today[1].Name): today[1].Rect}
		assertSame(t, places, map[string]model.Rect{"M1": {X: 2, Y: 5, W: 4, H: 2}, "M2": {X: 10, Y: 3, W: 2, H: 4}})
		if !first.Fixed.Set {
			first = p.Layout.Departments[0]
		}
		assertSame(t, []int{len(today), len(p.Layout.Departments), strings.Count(strings.Join(p.Floor.Rows, ""), ".")}, []int{2, 2, 200})
		assertSame(t, first.Fixed.Value, places["M1"])
		assertSame(t, p.Floor.Doors, []model.Door{{Name: "Łada", Rect: model.CellRect{X: 2, Y: 9, W: 3, H: 1}}})
	}
}

func TestADrawingOwnsUpToWhatDiffers(t *testing.T) {
	p := model.NewProject("")
	p.Layout = &model.Layout{Departments: []model.Department{{Name: "M1", Width: 2, Height: 5}, {Name: "Store", Area: 20}}}
	result := cleanly(t, p, shopDrawing("0 LWPOLYLINE 8 Road 43 8 10 100 20 55 10 120 20 55"))
	assertMentions(t, notesOf(result), `added from the drawing: "M2"`, `keep the project's: "M1"`, `not in the drawing: "Store"`, "Only 20")
	assertSame(t, result.Project.Layout.Existing.Departments[1], model.PlacedDepartment{Name: "M1", Rect: model.Rect{X: 1.5, Y: 5, W: 5, H: 2}, Rotation: 90})
}

func TestMachinesAreObstaclesToAssemblyAlone(t *testing.T) {
	p := model.NewProject("")
	p.Assembly = &model.Assembly{}
	result := cleanly(t, p, shopDrawing(""), func(c *Choice) {
		c.Scale, c.Regions = 2, []Region{{At: model.Point{X: 101, Y: 51}, Kind: model.Free}}
	})
	if got := result.Project; got.Layout != nil || strings.Count(strings.Join(got.Floor.Rows, ""), "#") != 64 {
		t.Errorf("layout %v on %v", got.Layout, got.Floor.Rows)
	}
	assertMentions(t, result.Readings[0].Summary, "At 2 m to a unit, the hall is 40 × 20 m.")
}
