package intake

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// linkWords are tried in order. A sure word needs no ids in its column, so that wrong ones are reported.
//
//text:data
var linkWords = []struct{ key, sure, likely string }{
	{"predecessors", "predecessor vorgaenger prerequisite", "pred preds after depends dependenc waits requires needs children components subassembl nach wartet abhaengig benoetigt voraussetzung unterauftr baugruppen"},
	{"successors", "successor nachfolger", "succ before vor folge"},
	{"parent", "", "parent next superior higher into feeds belongs used for of main master top uebergeordnet ueberg ober kopf haupt leit eltern vater mutter gehoert fuer ein verbaut"},
}

var (
	idSeparator = regexp.MustCompile(`\s*[;,\n|]\s*`)
	// typedLink is a link as MS Project writes it, such as 12FS+2 days.
	typedLink = regexp.MustCompile(`(?i)^(.+?) ?(FS|EA|SS|AA|FF|EE|SF|AE)? ?(?:([+-]) ?(\d[\d.,]* ?[\pL ]*\.?))?$`)
)

// guessLinks finds the columns that name other orders. Without a telling header, a list of several names those that
// are waited for, and an order that several rows name is their parent.
func guessLinks(t *table.Table, columns []column) {
	var ids parse.Names
	for _, c := range columns {
		for i := 0; t.Key(c.Column) == "id" && i < len(c.cells); i++ {
			ids.Add(c.cells[i].Text)
		}
	}
	namesOrders := func(cell sheet.Cell) bool {
		first, _, _ := cutLink(splitLinks(cell.Text, &ids)[0], &ids)
		_, known := ids.Match(first)
		return known
	}
	for _, c := range columns {
		if c.Field >= 0 || len(c.cells) == 0 || timeUnit(c) != "" {
			continue
		}
		for _, words := range linkWords {
			sureParent := words.key == "parent" && c.says("parent uebergeordnet") && slices.ContainsFunc(c.cells, namesOrders) //text:data
			if c.Field < 0 && (c.says(words.sure) || sureParent || c.says(words.likely) && c.mostly(namesOrders) && !isCrew(c)) {
				t.Mean(c.Column, words.key)
			}
		}
		const shortest = 4 // a smaller number equals an id by chance
		if c.Field < 0 && c.mostly(func(cell sheet.Cell) bool {
			return namesOrders(cell) && (len(cell.Text) >= shortest || !isAmount(cell))
		}) {
			guessDirection(t, c)
		}
	}
}

func guessDirection(t *table.Table, c column) {
	seen, repeats := map[string]bool{}, false
	for _, cell := range c.cells {
		if idSeparator.MatchString(cell.Text) {
			t.Mean(c.Column, "predecessors")
			return
		}
		repeats, seen[cell.Text] = repeats || seen[cell.Text], true
	}
	if repeats {
		t.Mean(c.Column, "parent")
	}
}

// splitLinks returns at least one item. Spaces, slashes and plus signs part it only where that gives known ids.
func splitLinks(cell string, ids *parse.Names) []string {
	unknown := func(id string) bool {
		_, known := ids.Match(id)
		return !known
	}
	if !unknown(cell) {
		return []string{cell}
	}
	if parts := strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(" /+&.", r) }); len(parts) > 1 && !slices.ContainsFunc(parts, unknown) {
		return parts
	}
	return idSeparator.Split(cell, -1)
}

// cutLink parts an item into the order, the type of the link and its signed gap.
func cutLink(item string, ids *parse.Names) (id, kind, gap string) {
	id, known := ids.Match(item)
	if m := typedLink.FindStringSubmatch(item); !known && m != nil {
		if other, known := ids.Match(m[1]); known && (m[2] != "" || m[3] == "+") {
			return other, strings.ToUpper(m[2]), m[3] + m[4]
		}
	}
	return id, "", ""
}

// linksIn reads the orders that a cell names. An unknown one is reported.
func (l *list) linksIn(e entry, c *table.Column) (links []model.Link) {
	in, ids := l.table.Input(&l.Context, e.row, c), l.Names(model.PartOrder)
	if _, known := ids.Match(in.Text); in.Unset() || !known && parse.IsOneOf(in.Text, "0 none na keine kein keiner") {
		return nil
	}
	lag := l.periods(l.table.Value(&l.Context, e.row, "lag"))
	for _, item := range splitLinks(in.Text, ids) {
		id, kind, written := cutLink(item, ids)
		digits, unit := parse.Times.Cut(written)
		gap, err := parse.Number(cmp.Or(digits, "0"), "")
		switch _, known := l.index[id]; {
		case item == "" || id == l.order(e).ID && l.table.Key(c) == "parent": // the top of a tree may name itself
		case !known:
			in.Fail(text.Errorf("order %s is linked to %s, but there is no such order", text.Quote(l.order(e).ID), text.Quote(id)))
		default:
			in.Fail(err)
			first, next := &l.Assembly().Orders[l.index[id]], l.order(e)
			if l.table.Key(c) != "predecessors" {
				first, next = next, first
			}
			links = append(links, model.Link{Order: id, Gap: lag + int(math.Ceil(l.periodsIn(gap, unit))) - l.overlap(kind, first, next)})
			if kind != "" && kind != "FS" && kind != "EA" {
				l.turned = append(l.turned, text.Quote(item))
			}
		}
	}
	return links
}

// overlap returns by how much the next order may start before the first one ends, under a link that runs from a
// start (S, or A in German) or to a finish (F, or E).
func (l *list) overlap(kind string, first, next *model.Order) (periods int) {
	takes := func(o *model.Order) int {
		return lists.Sum(o.StepDurations(cmp.Or(l.Assembly().Product(o.Product), &model.Product{})))
	}
	if strings.IndexAny(kind, "SA") == 0 {
		periods += max(1, takes(first))
	}
	if strings.LastIndexAny(kind, "FE") == 1 {
		periods += max(1, takes(next))
	}
	return periods
}

// readLinks makes the list's links those of its orders. A link that the project has keeps its step, and its gap
// unless the list gives one.
func (l *list) readLinks() {
	orders, wanted, children := l.Assembly().Orders, map[int][]model.Link{}, map[string]bool{}
	backwards, listed := l.table.ColumnsOf("predecessors"), make(map[string]bool, len(l.entries))
	for _, e := range l.entries {
		id := l.order(e).ID
		listed[id] = true
		for _, c := range backwards {
			wanted[e.index] = append(wanted[e.index], l.linksIn(e, c)...)
		}
		for _, c := range slices.Concat(l.table.ColumnsOf("parent"), l.table.ColumnsOf("successors")) {
			for _, link := range l.linksIn(e, c) {
				next := l.index[link.Order]
				wanted[next] = append(wanted[next], model.Link{Order: id, Gap: link.Gap})
				children[id] = children[id] || l.table.Key(c) == "parent" && !slices.ContainsFunc(orders[next].After, waitsFor(id))
			}
		}
	}
	for i := range orders {
		o := &orders[i]
		// A parent column speaks only of parts, which hold; other links may have been typed.
		o.After = slices.DeleteFunc(o.After, func(old model.Link) bool {
			at, known := l.index[old.Order]
			covered := len(backwards) > 0 && listed[o.ID] || listed[old.Order] && (l.table.Has("successors") || l.table.Has("parent") && orders[at].Hold)
			return covered && !slices.ContainsFunc(wanted[i], waitsFor(old.Order)) || !known && l.Replace
		})
		for _, link := range wanted[i] {
			if at := slices.IndexFunc(o.After, waitsFor(link.Order)); at < 0 {
				o.After = append(o.After, link)
			} else {
				o.After[at].Gap = cmp.Or(link.Gap, o.After[at].Gap)
			}
		}
	}
	for _, e := range l.entries {
		if o := l.order(e); children[o.ID] && l.table.Cell(e.row, "hold").Kind == sheet.Blank {
			o.Hold = true
		}
	}
}

func waitsFor(id string) func(model.Link) bool {
	return func(link model.Link) bool { return link.Order == id }
}
