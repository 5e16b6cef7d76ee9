package cli

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hallplan/hallplan/model"
)

// writeShop writes an L-shaped hall in millimetres, far from the origin, with an office, a gate and two machines.
func writeShop(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	writeText(t, "shop.dxf", strings.Join(strings.Fields(`0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC
		0 SECTION 2 BLOCKS 0 BLOCK 2 B 0 LWPOLYLINE 70 1 10 0 20 0 10 4200 20 0 10 4200 20 2100 10 0 20 2100 0 ENDBLK 0 ENDSEC 0 SECTION 2 ENTITIES
		0 LWPOLYLINE 8 Wall 70 1 10 100000 20 50000 10 130000 20 50000 10 130000 20 60000 10 115000 20 60000 10 115000 20 70000 10 100000 20 70000
		0 LWPOLYLINE 8 Wall 70 1 10 102500 20 62500 10 108500 20 62500 10 108500 20 67500 10 102500 20 67500
		0 LINE 8 Gates 10 102000 20 50000 11 105000 21 50000 0 TEXT 8 Gates 10 103000 20 49000 1 Süd
		0 INSERT 8 Machines 2 B 10 102000 20 53000 0 ATTRIB 2 ID 1 Säge/1 0 ATTRIB 2 TYPE 1 Band 0 SEQEND
		0 INSERT 8 Machines 2 B 10 112000 20 53000 50 90 0 ATTRIB 2 ID 1 Söge/1 0 SEQEND 0 ENDSEC 0 EOF`), "\n"))
}

func TestAnExportedDrawingLiesOverItsSourceAndComesBack(t *testing.T) {
	writeShop(t)
	runDone(t, "import shop.dxf -o shop.hallplan")
	writeText(t, "flows.csv", "From,To,Amount\nSüd,Säge/1,9\nSäge/1,Söge/1,5\n")
	runDone(t, "import flows.csv --into shop.hallplan -o shop.hallplan")
	runDone(t, "solve shop.hallplan --iterations 100 --workers 1 -o solved.hallplan")
	for _, name := range []string{"shop", "solved"} {
		runDone(t, "convert "+name+".hallplan out.dxf")
		runDone(t, "import out.dxf -o back.hallplan")
		p, back := reopen(t, name+".hallplan"), reopen(t, "back.hallplan")
		want := p.Layout.Existing.Departments
		if len(p.Plans) > 0 {
			want = p.Plans[0].Periods[0].Departments
		}
		for _, at := range want {
			if !slices.ContainsFunc(back.Layout.Existing.Departments, func(got model.PlacedDepartment) bool {
				union := got.Rect.Union(at.Rect)
				return got.Name == at.Name && got.Rotation == at.Rotation && union.W*union.H-min(at.Rect.W*at.Rect.H, got.Rect.W*got.Rect.H) < 1e-4
			}) {
				t.Errorf("%s: %v is not among %v", name, at, back.Layout.Existing.Departments)
			}
		}
		if d := back.Floor.Drawing; d.Unit != 0.001 || d.Origin != (model.Point{X: 100000, Y: 70000}) || back.Layout.Department("Säge/1").Description != "Band" ||
			!slices.Equal(back.Floor.Rows, p.Floor.Rows) || !reflect.DeepEqual(back.Floor.Doors, p.Floor.Doors) {
			t.Errorf("%s: unit %g, origin %v, doors %v, floor\n%s", name, d.Unit, d.Origin, back.Floor.Doors, strings.Join(back.Floor.Rows, "\n"))
		}
	}
}

func TestADrawingIsCorrectedByFlags(t *testing.T) {
	writeShop(t)
	runDone(t, "import shop.dxf --known-length 30000=60 --crop 115000,80000,90000,40000 --region 105000,65000=banned -o shop.hallplan")
	floor := reopen(t, "shop.hallplan").Floor
	if w, h := floor.Size(); w != 30 || h != 40 || floor.At(10, 10) != model.Banned {
		t.Errorf("the floor is\n%s", strings.Join(floor.Rows, "\n"))
	}
	writeText(t, "list.csv", "From,To,Amount\nA,B,1\n")
	for line, want := range map[string]string{"shop.dxf --known-length 5": "two lengths", "shop.dxf --crop 1,2,x,4": "two opposite corners",
		"shop.dxf --region 1,2=roof": "inside, outside or banned", "list.csv --crop 0,0,1,1": "for a DXF drawing"} {
		if status, _, complaint := runLine("import " + line); status != 2 || !strings.Contains(complaint, want) {
			t.Errorf("%s: status %d, %s", line, status, complaint)
		}
	}
}
