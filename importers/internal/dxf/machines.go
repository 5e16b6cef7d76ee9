package dxf

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/drawing"
	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

const (
	labelReach      = 1.5 // metres from a text to the outline that it names
	smallestMachine = 0.3 // metres
)

// thing is a block or an outline that may be a machine.
type thing struct {
	figures     []figure
	box         bounds
	block       *insertion
	id, details string
	named       bool // by an attribute or a text
	known       bool // to the project
}

// idLike matches such as AP01, M-12, 4711 and 10.2a, but no size or weight.
var idLike = regexp.MustCompile(`^(\pL{1,12}[-_. ]?)?\d{1,10}([-_./]\d+)*\pL?$`)

//text:data
const (
	idTags    = "id tag nr no num number nummer ident inventar arbeitsplatz workcenter asset code"
	roomWords = "room rooms raum raeume space area flaeche stair treppe furn furniture moebel rack regal elec elektro"
)

func oneLine(content string) string { return strings.Join(strings.Fields(content), " ") }

// share gives each text to the smallest box around it, or else to the nearest within reach. Those within come first.
func share(labels []label, boxes []bounds, reach float64) [][]label {
	within, beside := make([][]label, len(boxes)), make([][]label, len(boxes))
	for _, l := range labels {
		best, least := -1, reach
		for i, box := range boxes {
			if distance := box.distance(l.at); distance < least || distance == 0 && best >= 0 && box.area() < boxes[best].area() {
				best, least = i, distance
			}
		}
		if best >= 0 && least == 0 {
			within[best] = append(within[best], l)
		} else if best >= 0 {
			beside[best] = append(beside[best], l)
		}
	}
	for i := range within {
		within[i] = append(within[i], beside[i]...)
	}
	return within
}

// things returns the blocks and the outermost outlines on a layer, with their names. None is larger than the limit.
func (r *reading) things(l *usedLayer, blocks map[*insertion][]figure, labels []label, limit float64) []thing {
	var list, outlines []thing
	var loose []figure
	for owner, figures := range blocks {
		if strings.EqualFold(owner.layer, l.name) {
			list = append(list, thing{figures: figures, box: boundsOf(figures), block: owner})
		}
	}
	for _, f := range l.figures {
		if owner := f[0].owner; owner != nil && blocks[owner] != nil {
			continue
		} else if f[0].closed {
			outlines = append(outlines, thing{figures: []figure{f}, box: f.bounds()})
		} else if f.bounds().area() <= limit {
			loose = append(loose, figure{{points: f[0].points}})
		}
	}
	for _, group := range clusters(loose, 0) {
		outlines = append(outlines, thing{figures: group, box: boundsOf(group)})
	}
	unfit := func(t thing) bool {
		return min(t.box.width(), t.box.height())*r.scale < smallestMachine || t.box.area() > limit || !r.crop.contains(t.box.centre())
	}
	list, outlines = slices.DeleteFunc(list, unfit), slices.DeleteFunc(outlines, unfit)
	slices.SortStableFunc(outlines, func(a, b thing) int { return cmp.Compare(b.box.area(), a.box.area()) })
	for _, t := range outlines {
		if len(list) > 2*model.MaxDepartments {
			break
		} else if i := slices.IndexFunc(list, func(outer thing) bool { return outer.box.grown(0.01 / r.scale).holds(t.box) }); i >= 0 {
			list[i].figures = slices.Concat(list[i].figures, t.figures)
		} else {
			list = append(list, t)
		}
	}
	slices.SortFunc(list, func(a, b thing) int {
		return cmp.Or(cmp.Compare(b.box.high.y, a.box.high.y), cmp.Compare(a.box.low.x, b.box.low.x), cmp.Compare(a.box.area(), b.box.area()))
	})
	list = list[:min(len(list), 2*model.MaxDepartments)]
	boxes, uses := make([]bounds, len(list)), map[string]int{}
	for i, t := range list {
		if boxes[i] = t.box; t.block != nil {
			uses[t.block.block]++
		}
	}
	for i, own := range share(labels, boxes, labelReach/r.scale) {
		list[i].name(own, r.Known, list[i].block != nil && uses[list[i].block.block] == 1)
	}
	return list
}

// name takes the text that the project knows, or else an attribute for an id, a text like an id, or the first one.
// The name of a block serves too, and counts for more if no other thing has that block.
func (t *thing) name(labels []label, known *parse.Names, unique bool) {
	const blockName, written, ownBlock, spacedID, likeID, tagged, matched = 1, 2, 3, 4, 5, 6, 7
	best := 0
	offer := func(id string, rank int) {
		if name, found := known.Match(id); found {
			id, rank = name, matched
		} else if rank == written && idLike.MatchString(id) {
			if rank = likeID; strings.Contains(id, " ") {
				rank = spacedID
			}
		} else if rank == blockName && unique && idLike.MatchString(id) {
			rank = ownBlock
		}
		if rank > best {
			t.id, best = id, rank
		}
	}
	if t.block != nil {
		if labels = slices.Concat(t.block.attributes, labels); !strings.HasPrefix(t.block.block, "*") && !strings.HasPrefix(t.block.block, "A$C") {
			offer(t.block.block, blockName)
		}
	}
	var lines []string
	for _, l := range labels {
		for line := range strings.Lines(l.text) {
			if line = oneLine(line); line == "" {
				continue
			} else if lines = append(lines, line); parse.Mentions(l.tag, idTags) {
				offer(line, tagged)
			}
			offer(line, written)
			if first, _, _ := strings.Cut(line, " "); first != line && idLike.MatchString(strings.TrimRight(first, ":,")) && !strings.HasSuffix(line, "m²") {
				offer(strings.TrimRight(first, ":,"), written)
			}
		}
	}
	t.known, t.named = best == matched, best == matched || best >= written && len(lines) > 0
	for _, line := range lines {
		if rest := strings.TrimLeft(strings.TrimPrefix(line, t.id), " :,-–"); t.details == "" && !strings.EqualFold(line, t.id) && !strings.HasSuffix(line, "m²") {
			t.details = rest
		}
	}
}

// blocks returns the visible figures of each inserted block, but for a block that holds a whole plan.
func (r *reading) blocks(limit float64) map[*insertion][]figure {
	blocks := map[*insertion][]figure{}
	for _, l := range r.layers {
		if !l.chosen && (l.hidden || parse.Mentions(l.name, annotationWords)) {
			continue
		}
		for _, f := range l.figures {
			if owner := f[0].owner; owner != nil {
				blocks[owner] = append(blocks[owner], f)
			}
		}
	}
	for owner, figures := range blocks {
		if len(owner.attributes) == 0 && boundsOf(figures).area() > limit {
			delete(blocks, owner)
		}
	}
	return blocks
}

// takeMachines returns the machines of a hall with these bounds, and takes their lines off all layers. A layer that
// is only named for machines, and tells none apart, is banned.
func (r *reading) takeMachines(hall bounds) (machines []thing) {
	labels := slices.DeleteFunc(r.labels(Outline, Walls, drawing.Banned, drawing.Free, Machines, Ignore), func(l label) bool {
		return l.tag != "" || drawing.MeaningOf(l.text) == drawing.Door
	})
	blocks := r.blocks(hall.area() / 2)
	for _, l := range r.layers {
		if l.meaning != Machines && (!l.unknown || r.NoMachines) {
			continue
		}
		limit := math.Inf(1)
		if l.unknown {
			limit = hall.area() / 4
		}
		things := r.things(l, blocks, labels, limit)
		sure := slices.DeleteFunc(slices.Clone(things), func(t thing) bool { return !t.known && (!t.named || !idLike.MatchString(t.id)) })
		known := slices.ContainsFunc(sure, func(t thing) bool { return t.known })
		switch {
		case l.chosen:
		case l.unknown && !known && (len(sure) < 3 || parse.Mentions(l.name, roomWords)):
			continue
		case l.meaning == Outline: // one layer holds everything, and a numbered outline may be a room
			things = slices.DeleteFunc(sure, func(t thing) bool { return !t.known && t.block == nil })
			if len(things) < len(sure) {
				r.log.Note(text.T("Outlines with ids on layer %s are taken for rooms. If they are machines, import the machine list first.", text.Quote(l.name)))
			}
		case l.unknown:
			l.meaning, things = Machines, sure
		case r.NoMachines || !slices.ContainsFunc(things, func(t thing) bool { return t.named || t.id != "" && len(things) > 1 }):
			l.meaning = drawing.Banned
			r.log.Note(text.T("What is on layer %s is banned floor. If it is to be arranged, let the layer mean machines.", text.Quote(l.name)))
			continue
		}
		machines = append(machines, things...)
	}
	taken := map[*point]bool{}
	for _, t := range machines {
		for _, f := range t.figures {
			taken[&f[0].points[0]] = true
		}
	}
	for _, l := range r.layers {
		l.figures = slices.DeleteFunc(slices.Clone(l.figures), func(f figure) bool { return taken[&f[0].points[0]] })
	}
	return machines
}

// Machine is one that stands in the drawing.
type Machine struct {
	model.PlacedDepartment
	Description string
}

// placeMachines gives the machines on the floor their places in metres, and names that differ.
func (r *reading) placeMachines(things []thing, hall bounds, on *model.Drawing) (machines []Machine) {
	var beyond, slanted, renamed []string
	used := map[string]bool{}
	for _, t := range things {
		base := cmp.Or(t.id, text.T("Machine"))
		if !hall.contains(t.box.centre()) {
			beyond = append(beyond, text.Quote(base))
			continue
		}
		m := Machine{Description: t.details}
		m.Name = base
		for n := 1 + min(1, len(t.id)); used[text.Fold(m.Name)] || m.Name == base && t.id == ""; n++ {
			m.Name = fmt.Sprintf("%s %d", base, n)
		}
		if used[text.Fold(m.Name)] = true; m.Name != base {
			renamed = append(renamed, text.Quote(m.Name))
		}
		corner := on.ToFloor(model.Point{X: t.box.low.x, Y: t.box.high.y})
		m.Rect = model.Rect{X: rounded(corner.X), Y: rounded(corner.Y), W: rounded(t.box.width() * r.scale), H: rounded(t.box.height() * r.scale)}
		if t.block != nil {
			quarters := math.Round(t.block.angle / 90)
			if m.Rotation = (4 - int(quarters)) % 4 * 90; math.Abs(t.block.angle-90*quarters) > 1 {
				slanted = append(slanted, text.Quote(m.Name))
			}
		}
		machines = append(machines, m)
	}
	r.log.NoteList(text.T("Machines left out, as they lie beyond the building"), beyond)
	r.log.NoteList(text.T("Machines that stand at a slant, and are taken as the upright rectangle around them"), slanted)
	r.log.NoteList(text.T("Machines that were numbered, as they have no id of their own"), renamed)
	return machines
}

// rounded rids metres of the errors of scaling.
func rounded(metres float64) float64 { return math.Round(metres*1e6) / 1e6 }
