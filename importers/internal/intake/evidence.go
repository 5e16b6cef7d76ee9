package intake

import (
	"slices"
	"strings"
	"unicode"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/model"
)

// Enough is the [Job.Evidence] on which a table is imported unasked: two telling columns, or as much.
const Enough = 4

// commonHeaders stand over columns of tables about anything.
//
//text:data
const commonHeaders = "name id no nr number nummer code type typ model modell bezeichnung reference start beginn end ende finish from to von nach " +
	"source target height width size x y description colour color group status weight note cost"

// Evidence weighs how surely a table is one of a part's records. A column whose header is telling and whose cells fit
// counts 2, one with a common header 1, and names that the project knows, or that a plant's departments have, 2 more. A
// table that holds nothing else, and values such as a plant has, gets 1 more. Without its core it has none.
//
//text:data
func (j *Job) Evidence(part model.Part, t *table.Table) (evidence int) {
	weights, plain := map[string]int{}, true
	var agrees, workplaces, usual bool
	for _, c := range j.columnsOf(t) {
		key := t.Key(c.Column)
		if key == "" || !fits(key, c) {
			plain = plain && len(c.cells) == 0
			continue
		}
		if weights[key] = 2; parse.IsOneOf(c.Name(), commonHeaders) && !c.Chosen() && c.Unit == "" {
			weights[key] = 1
		}
		plain, usual = plain && key != "own", usual || isUsual(part, key, c, weights[key] == 2)
		names := j.Names(model.PartDepartment)
		switch part {
		case model.PartOrder, model.PartProduct:
			names = j.Names(model.PartProduct)
		case model.PartResource:
			names = j.Names(part)
		}
		agrees = agrees || parse.IsOneOf(key, "name product from to a b route") && 2*c.count(func(cell sheet.Cell) bool {
			_, known := names.Match(cell.Text)
			return known && (isWords(cell) || len(cell.Text) > 2)
		}) > len(c.cells)
		workplaces = workplaces || part == model.PartDepartment && key == "name" && 2*c.count(isWorkplace) > len(c.cells)
	}
	sum := func(keys string) (total int) {
		for key := range strings.FieldsSeq(keys) {
			total += weights[key]
		}
		return total
	}
	has := func(keys string) bool { return sum(keys) > 0 }
	var core bool
	switch part {
	case model.PartOrder:
		sized, timed, dated := has("dimensions") || has("length") && has("width"), has("step durations"), has("due release")
		core = has("id") && (has("product") || sized && (dated || timed) || timed && dated)
		if evidence = sum("id product due release step durations predecessors parent level"); sized {
			evidence += 2
		} else if !has("product") { // a diary has names, starts and durations too
			evidence--
		}
		if weights["id"] == 2 && weights["product"] == 2 { // so it is no list of products
			evidence++
		}
	case model.PartProduct:
		core, evidence = has("name") && (len(weights) > 1 || !agrees), sum("name durations step_names rotations mirror fill spreads")
	case model.PartResource:
		core, evidence = has("name") && has("capacity"), sum("name capacity")
	case model.PartDepartment:
		core = has("name") && (has("area dimensions") || has("width") && has("depth") || agrees && len(weights) > 1)
		evidence = sum("name area dimensions width depth max_aspect min_side clearance move_cost stays movable")
	case model.PartFlow:
		core, evidence = has("from") && has("to") && has("amount"), sum("from to amount")
	case model.PartRouting:
		core, evidence = has("product") && has("route") && has("quantity"), sum("product route quantity operation lot")
	case model.PartRelation:
		core, evidence = has("a") && has("b") && has("rating"), sum("a b rating")
	}
	switch {
	case !core:
		return 0
	case agrees || workplaces:
		return evidence + 2
	case plain && usual:
		return evidence + 1
	}
	return evidence
}

// workplaceStems begin words in the names of a plant's departments and machines.
//
//text:data
const workplaceStems = "saw mill lathe turn drill grind weld paint coat assembl press punch stamp cut bend laser cnc deburr polish wash pack " +
	"receiving shipping dispatch goods stor warehouse inspect test machin tool forg cast harden " +
	"saeg fraes dreh bohr schleif schweiss lack beschicht montage stanz zuschnitt bieg kant entgrat wasch verpack " +
	"waren versand lager pruef werkzeug schmied giess haert"

func isWorkplace(cell sheet.Cell) bool {
	return slices.ContainsFunc(parse.Words(cell.Text), func(word string) bool { return beginsWith(word, workplaceStems) })
}

// isUsual reports whether a column with a telling header holds what a plant's would: areas that fit into a hall and not
// those of countries, a few periods and not the minutes of films, or products that repeat as in no catalogue.
//
//text:data
func isUsual(part model.Part, key string, c column, telling bool) bool {
	const largestArea, longest = 20_000, 60
	upTo := func(limit float64) bool {
		return len(c.cells) > 0 && c.count(func(cell sheet.Cell) bool {
			first, _, _ := strings.Cut(cell.Text, ";")
			value, is := amountOf(sheet.TextCell(strings.ReplaceAll(first, ",", ".")))
			return !is || value < 0 || value > limit
		}) == 0
	}
	switch {
	case !telling:
		return false
	case key == "area":
		return (c.Unit == "" || parse.Surfaces[c.Unit] != 0 && c.Unit != "ha") && upTo(largestArea)
	case key == "durations":
		return !isClockTime(timeUnit(c)) && (c.Unit == "" || timeUnit(c) != "") && upTo(longest)
	}
	return part == model.PartOrder && (key == "id" && c.says("order auftrag") || key == "product" && !c.isUnique())
}

// fits reports whether a column's cells could be those of a meaning. Faulty ones are reported later.
//
//text:data
func fits(key string, c column) bool {
	hasDigit := func(cell sheet.Cell) bool { return strings.ContainsFunc(cell.Text, unicode.IsDigit) }
	switch {
	case len(c.cells) == 0 || c.Chosen():
		return true
	case parse.IsOneOf(key, "due release"):
		return slices.ContainsFunc(c.cells, hasDigit)
	case parse.IsOneOf(key, "area width depth length amount quantity capacity durations step"):
		return slices.ContainsFunc(c.cells, func(cell sheet.Cell) bool {
			return isAmount(cell) || cell.Kind == sheet.Text && unicode.IsDigit(rune(cell.Text[0])) && !isDate(cell) && !strings.Contains(cell.Text, ":")
		})
	case key == "rating":
		return c.mostly(isRating)
	case parse.IsOneOf(key, "from to a b route name product"):
		return !c.mostly(func(cell sheet.Cell) bool { return isDate(cell) && !isAmount(cell) || strings.Contains(cell.Text, "@") })
	}
	return true
}
