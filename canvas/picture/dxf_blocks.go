//text:data the format's own syntax

package picture

import (
	"fmt"
	"regexp"
	"sort"
	"strings"

	"github.com/hallplan/hallplan/model"
)

const machineLayer = "DEPARTMENTS"

// Machine is a department that a DXF file holds as a block, with its name and description as attributes.
type Machine struct {
	model.PlacedDepartment
	Description string
}

// unturned returns the machine's sides before its rotation.
func (m Machine) unturned() (w, h float64) {
	if m.Rotation%180 != 0 {
		return m.Rect.H, m.Rect.W
	}
	return m.Rect.W, m.Rect.H
}

// textHeight lets a text fit the machine, in metres.
func (m Machine) textHeight(content string) float64 {
	return min(min(m.Rect.W, m.Rect.H)/6, m.Rect.W/float64(2+len([]rune(content))))
}

var notInBlockName = regexp.MustCompile(`[^A-Z0-9_-]+`)

// blocks defines a block around the centre of each machine, and returns their names. Those have a prefix, since a CAD
// program would take a block of the same name in the drawing that the file is inserted into.
func (d dxf) blocks(machines []Machine) (names []string) {
	const longestName = 24
	if len(machines) == 0 {
		return nil
	}
	d.tags("0", "SECTION", "2", "BLOCKS")
	uses := map[string]int{}
	for _, m := range machines {
		name := "HP_" + notInBlockName.ReplaceAllString(strings.ToUpper(m.Name), "_")
		name = name[:min(len(name), longestName)]
		if uses[name]++; uses[name] > 1 {
			name = fmt.Sprintf("%s$%d", name, uses[name])
		}
		names = append(names, name)
		w, h := m.unturned()
		d.tags("0", "BLOCK", "8", "0", "2", name, "70", "2", "10", "0", "20", "0", "30", "0", "3", name,
			"0", "POLYLINE", "8", "0", "66", "1", "10", "0", "20", "0", "30", "0", "70", "1")
		for _, corner := range []model.Point{{X: -w, Y: -h}, {X: w, Y: -h}, {X: w, Y: h}, {X: -w, Y: h}} {
			d.tags("0", "VERTEX", "8", "0", "10", d.length(corner.X/2), "20", d.length(corner.Y/2), "30", "0")
		}
		d.tags("0", "SEQEND", "8", "0")
		for _, tag := range []string{"ID", "DESCRIPTION"} {
			d.tags("0", "ATTDEF", "8", "0", "10", "0", "20", "0", "30", "0", "40", d.length(m.textHeight(m.Name)), "1", "", "3", tag, "2", tag, "70", "0")
		}
		d.tags("0", "ENDBLK", "8", "0")
	}
	d.tags("0", "ENDSEC")
	return names
}

func (d dxf) insert(m Machine, block string) {
	at := m.Rect.Centre()
	d.tags("0", "INSERT", "8", machineLayer, "66", "1", "2", block)
	d.place("0", at)
	d.tags("50", fmt.Sprint((360-m.Rotation)%360))
	for _, whole := range []attribute{{"ID", m.Name}, {"DESCRIPTION", m.Description}} {
		for _, line := range whole.lines() {
			d.tags("0", "ATTRIB", "8", machineLayer)
			d.place("0", at)
			d.tags("40", d.length(m.textHeight(whole.value)), "1", dxfText(line.value), "2", line.tag, "70", "0", "72", "1", "74", "2")
			d.place("1", at)
			at.Y += 1.6 * m.textHeight(m.Name)
		}
	}
	d.tags("0", "SEQEND", "8", machineLayer)
}

type attribute struct{ tag, value string }

// lines breaks a value that is too long for the format. The tag of each further line says how it goes on: with _MORE
// after a space, and with _REST within a word.
func (a attribute) lines() (lines []attribute) {
	tag, letters := a.tag, []rune(a.value)
	for {
		fits := sort.Search(len(letters), func(last int) bool { return len(dxfText(string(letters[:last+1]))) > longestText })
		line := string(letters[:fits])
		if fits == len(letters) {
			return append(lines, attribute{tag, line})
		}
		if space := strings.LastIndex(string(letters[:fits+1]), " "); space > 0 {
			lines, tag, letters = append(lines, attribute{tag, line[:space]}), a.tag+"_MORE", []rune(string(letters)[space+1:])
		} else {
			lines, tag, letters = append(lines, attribute{tag, line}), a.tag+"_REST", letters[fits:]
		}
	}
}
