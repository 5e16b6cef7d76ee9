//text:data the format's own syntax

package picture

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/hallplan/hallplan/canvas"
	"github.com/hallplan/hallplan/canvas/internal/typeset"
	"github.com/hallplan/hallplan/model"
)

// longestText is the most characters of a DXF text, as it is spelt out.
const longestText = 255

// layerColours are AutoCAD colour numbers; other layers are black or white.
var layerColours = map[string]int{
	"BANNED": 8, "PATHS": 42, "AISLES": 42, "DOORS": 3, "ZONES": 6, "CLOSURES": 30,
	"ORDERS": 5, "RESERVED": 9, "DEPARTMENTS": 5, "GROUPS": 4, "FLOWS": 1, "PORTS": 1,
}

// WriteDXF writes the shapes on a scene's layers as outlines in metres, in the DXF of AutoCAD 12, which every CAD
// program reads. The view is the one that the scene was built with. As y runs up in CAD, a place at y metres on the
// floor is written at base − y.
func WriteDXF(w io.Writer, scene *canvas.Scene, view canvas.View, base float64) error {
	return WriteDXFOver(w, scene, view, &model.Drawing{Unit: 1, Origin: model.Point{Y: base}}, nil)
}

// WriteDXFOver is [WriteDXF] in the unit and the coordinates of a drawing. Machines become blocks, in place of the
// scene's departments and their labels.
func WriteDXFOver(w io.Writer, scene *canvas.Scene, view canvas.View, over *model.Drawing, machines []Machine) error {
	shapes := outliner{}.shapes(scene)
	layers := usedLayers(shapes)
	if len(machines) > 0 && !slices.Contains(layers, machineLayer) {
		layers = append(layers, machineLayer)
	}
	d := dxf{Writer: bufio.NewWriter(w), view: view, over: over}
	d.header(layers)
	blocks := d.blocks(machines)
	d.tags("0", "SECTION", "2", "ENTITIES")
	for _, shape := range shapes {
		if layer, named := shape.(canvas.Layer); named {
			d.layer = layer.Name
		} else if d.layer != "" && (len(machines) == 0 || d.layer != machineLayer && d.layer != "LABELS") {
			d.entity(shape)
		}
	}
	for i, m := range machines {
		d.insert(m, blocks[i])
	}
	d.tags("0", "ENDSEC", "0", "EOF")
	return d.Flush()
}

func usedLayers(shapes []canvas.Shape) []string {
	layers, current := []string{"0"}, ""
	for _, shape := range shapes {
		path, isPath := shape.(canvas.Path)
		if layer, named := shape.(canvas.Layer); named {
			current = layer.Name
		} else if current != "" && (!isPath || len(path.Rings) > 0) && !slices.Contains(layers, current) {
			layers = append(layers, current)
		}
	}
	return layers
}

type dxf struct {
	*bufio.Writer // keeps the first error for Flush
	view          canvas.View
	over          *model.Drawing
	layer         string
}

// tags writes group codes, each followed by its value.
func (d dxf) tags(codesAndValues ...string) {
	for i := 1; i < len(codesAndValues); i += 2 {
		_, _ = fmt.Fprintf(d, "%3s\r\n%s\r\n", codesAndValues[i-1], codesAndValues[i])
	}
}

// length returns metres in the drawing's unit.
func (d dxf) length(metres float64) string { return decimal(metres/d.over.Unit, 1e6) }

// point writes a point of the scene under the group codes 1n, 2n and 3n.
func (d dxf) point(n string, at canvas.Point) { d.place(n, d.view.Metres(at)) }

// place is point for a place on the floor.
func (d dxf) place(n string, metres model.Point) {
	at := d.over.FromFloor(metres)
	d.tags("1"+n, decimal(at.X, 1e6), "2"+n, decimal(at.Y, 1e6), "3"+n, "0")
}

// unitCodes are the values of $INSUNITS, by metres to a unit. Any other scale has no unit.
var unitCodes = map[float64]int{0.0254: 1, 0.3048: 2, 0.001: 4, 0.01: 5, 1: 6, 0.9144: 10, 0.1: 14}

func (d dxf) header(layers []string) {
	frame := d.view.Frame
	d.tags("999", "Hallplan", "0", "SECTION", "2", "HEADER", "9", "$ACADVER", "1", "AC1009", "9", "$INSUNITS", "70", fmt.Sprint(unitCodes[d.over.Unit]), "9", "$EXTMIN")
	d.point("0", canvas.Point{X: frame.X, Y: frame.Bottom()})
	d.tags("9", "$EXTMAX")
	d.point("0", canvas.Point{X: frame.Right(), Y: frame.Y})
	d.tags("0", "ENDSEC", "0", "SECTION", "2", "TABLES", "0", "TABLE", "2", "LTYPE", "70", "1",
		"0", "LTYPE", "2", "CONTINUOUS", "70", "0", "3", "Solid line", "72", "65", "73", "0", "40", "0", "0", "ENDTAB",
		"0", "TABLE", "2", "LAYER", "70", fmt.Sprint(len(layers)))
	for _, layer := range layers {
		colour, special := layerColours[layer]
		if !special {
			colour = 7
		}
		d.tags("0", "LAYER", "2", layer, "70", "0", "62", fmt.Sprint(colour), "6", "CONTINUOUS")
	}
	d.tags("0", "ENDTAB", "0", "ENDSEC")
}

func (d dxf) entity(shape canvas.Shape) {
	switch shape := shape.(type) {
	case canvas.Path:
		for _, ring := range shape.Rings {
			d.polyline(ring, shape.Open)
		}
	case canvas.Box: // the only boxes on a layer are round marks
		d.tags("0", "CIRCLE", "8", d.layer)
		d.point("0", shape.Rect.Centre())
		d.tags("40", d.length(shape.Radius/d.view.Zoom))
	case canvas.Text:
		d.text(shape)
	}
}

func (d dxf) polyline(points []canvas.Point, open bool) {
	closed := "1"
	if open {
		closed = "0"
	}
	d.tags("0", "POLYLINE", "8", d.layer, "66", "1", "10", "0", "20", "0", "30", "0", "70", closed)
	for _, at := range points {
		d.tags("0", "VERTEX", "8", d.layer)
		d.point("0", at)
	}
	d.tags("0", "SEQEND", "8", d.layer)
}

func (d dxf) text(t canvas.Text) {
	if t.Text == "" {
		return
	}
	if letters := []rune(t.Text); len(dxfText(t.Text)) > longestText {
		first, rest := t, t // two pieces that meet on the baseline
		first.Text, rest.Text = string(letters[:len(letters)/2]), string(letters[len(letters)/2:])
		for _, piece := range []struct {
			canvas.Text
			ahead float64
		}{{first, -(t.Width() - first.Width()) * float64(t.Align) / 2}, {rest, (t.Width() - rest.Width()) * (1 - float64(t.Align)/2)}} {
			if t.Upright {
				piece.At.Y -= piece.ahead
			} else {
				piece.At.X += piece.ahead
			}
			d.text(piece.Text)
		}
		return
	}
	angle := "0"
	if t.Upright {
		angle = "90"
	}
	d.tags("0", "TEXT", "8", d.layer)
	d.point("0", t.Baseline())
	d.tags("40", d.length(t.FontSize()*typeset.CapHeight/d.view.Zoom), "1", dxfText(t.Text), "50", angle, "72", fmt.Sprint(int(t.Align)))
	d.point("1", t.At)
	d.tags("73", "2")
}

// dxfText spells out what is not ASCII, and the characters that start CAD control codes.
func dxfText(text string) string {
	var out strings.Builder
	units := utf16.Encode([]rune(typeset.Clean(text)))
	for i, unit := range units {
		switch {
		case unit == '%' && (i > 0 && units[i-1] == '%' || i+1 < len(units) && (units[i+1] == '%' || units[i+1] == '<')):
			out.WriteString("%%%")
		case unit > '~' || unit == '\\' || unit == '^':
			fmt.Fprintf(&out, `\U+%04X`, unit)
		default:
			out.WriteByte(byte(unit))
		}
	}
	return out.String()
}
