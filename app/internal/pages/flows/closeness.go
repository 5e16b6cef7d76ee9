package flows

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/app/internal/edit"
	"github.com/hallplan/hallplan/app/internal/pages/entry"
	"github.com/hallplan/hallplan/app/internal/ui"
	"github.com/hallplan/hallplan/canvas/widgets/grid"
	"github.com/hallplan/hallplan/canvas/widgets/viewport"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

var closenessHelp = text.Later("A absolutely necessary, E especially important, I important, O ordinary, U unimportant, X keep apart.")

// triangle shows the closeness chart with a cell for each pair, below the diagonal. Its first column holds the names.
type triangle struct {
	ctx     *ui.Context
	project *model.Project
	names   []string
	ratings map[edit.Pair]model.Rating // under both orders of a pair
}

func (t *triangle) read() (changed bool) {
	p := t.ctx.Doc.Project()
	if p == t.project {
		return false
	}
	t.project, t.names, t.ratings = p, ends(p), map[edit.Pair]model.Rating{}
	for _, r := range edit.LayoutOf(p).Relations {
		t.ratings[edit.Pair{r.A, r.B}], t.ratings[edit.Pair{r.B, r.A}] = r.Rating, r.Rating
	}
	return true
}

func (t *triangle) Columns() []grid.Column {
	columns := []grid.Column{{Title: text.T("Closeness"), Width: 220, Help: closenessHelp.String()}}
	for _, name := range t.names[:max(0, len(t.names)-1)] {
		columns = append(columns, grid.Column{Title: name, Width: min(120, 22+7.5*float32(max(4, len([]rune(name))))), Help: closenessHelp.String()})
	}
	return columns
}

func (t *triangle) Rows() int { return len(t.names) }

func (t *triangle) Cell(at grid.Position) grid.Cell {
	switch {
	case at.Row >= len(t.names) || at.Column > at.Row:
		return grid.Cell{ReadOnly: true}
	case at.Column == 0:
		cell := grid.Cell{Text: t.names[at.Row], ReadOnly: true}
		if d := edit.LayoutOf(t.project).Department(cell.Text); d != nil {
			cell.Note = d.Description
		}
		return cell
	}
	rating := t.ratings[edit.Pair{t.names[at.Row], t.names[at.Column-1]}]
	cell := grid.Cell{Text: string(rating), Hint: "·"}
	if rank := slices.Index(model.Ratings(), rating); rating == model.RatingX {
		cell.Swatch = viewport.Palette().Danger
	} else if rank >= 0 {
		cell.Heat = 1 - float64(rank)/4
	}
	return cell
}

func readRating(typed string) (model.Rating, error) {
	rating := model.Rating(strings.ToUpper(strings.Trim(typed, " -–·")))
	if rating != "" && !slices.Contains(model.Ratings(), rating) {
		return "", text.Errorf("%s is no rating; use A, E, I, O, U or X", text.Quote(typed))
	}
	return rating, nil
}

func (t *triangle) Edit(action string, changes []grid.Change) (refused []grid.Refusal) {
	var relations []model.Relation
	for _, change := range changes {
		if rating, err := readRating(change.Text); err != nil {
			refused = append(refused, grid.Refusal{Change: change, Reason: entry.Reason(err)})
		} else {
			relations = append(relations, model.Relation{A: t.names[change.Column-1], B: t.names[change.Row], Rating: rating})
		}
	}
	t.store(action, relations)
	return refused
}

func (t *triangle) store(action string, relations []model.Relation) {
	t.ctx.Doc.Edit(action, func(p *model.Project) { edit.Rate(p, relations) })
	t.read()
}

// Paste takes a chart that comes with its names, as either triangle or as a whole square, in any order.
func (t *triangle) Paste(table [][]string) bool {
	known := func(name string) bool { return slices.Contains(t.names, match(name, t.names)) }
	if len(table) < 2 || !slices.ContainsFunc(table[0], known) || !known(table[1][0]) {
		return false
	}
	var cleared, rated []model.Relation
	for _, row := range table[1:] {
		for i := 1; i < min(len(row), len(table[0])); i++ {
			a, b := match(row[0], t.names), match(table[0][i], t.names)
			rating, err := readRating(row[i])
			if a == b || !known(b) && (err != nil || rating == "") { // the diagonal, or a column of descriptions
				continue
			}
			if err == nil && rating != "" && (!known(a) || !known(b)) {
				err = text.Errorf("one of them is no department or door")
			}
			if err != nil {
				t.ctx.Error(text.T("The chart could not be pasted"), text.Errorf("%s and %s: %w", text.Quote(a), text.Quote(b), err))
				return true
			}
			if relation := (model.Relation{A: a, B: b, Rating: rating}); rating == "" {
				cleared = append(cleared, relation)
			} else {
				rated = append(rated, relation)
			}
		}
	}
	t.store(text.T("Paste closeness chart"), append(cleared, rated...))
	return true
}

// locate returns the cell of a relation, or the first cell.
func (t *triangle) locate(index int) grid.Position {
	if relations := edit.LayoutOf(t.project).Relations; index >= 0 && index < len(relations) {
		a, b := slices.Index(t.names, relations[index].A), slices.Index(t.names, relations[index].B)
		return grid.Position{Row: max(a, b, 0), Column: min(a, b) + 1}
	}
	return grid.Position{Row: 1, Column: 1}
}
