package intake

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/schema"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// ratingForm is a rating, which the numbers of its reasons may follow: A, E/2 or X (1, 4).
var ratingForm = regexp.MustCompile(`(?i)^([AEIOU]|XX?)[\s/:,;()\d-]*$`)

func isRating(cell sheet.Cell) bool { return ratingForm.MatchString(cell.Text) }

func plainRating(_ int, cell sheet.Cell) sheet.Cell {
	if isRating(cell) {
		cell.Text = strings.ToUpper(cell.Text[:1])
	}
	return cell
}

// GuessCloseness gives meanings to the columns of a list of ratings: the two before the ratings name the pair.
func (j *Job) GuessCloseness(t *table.Table) {
	columns := j.columnsOf(t)
	applyRules(t, columns, []headerRule{{"rating", isRating, []string{"rating closeness rel relation code naehe bewertung beziehung"}}}) //text:data
	at := slices.IndexFunc(columns, func(c column) bool { return t.Key(c.Column) == "rating" })
	if at < 0 {
		return
	}
	if columns[at].Rewrite = plainRating; at >= 2 && (t.Holder("a") == nil || t.Holder("b") == nil) {
		t.Mean(columns[at-1].Column, "")
		t.Mean(columns[at-2].Column, "a")
		t.Mean(columns[at-1].Column, "b")
	}
}

func pairOf(r *model.Relation) string { return min(r.A, r.B) + "\x00" + max(r.A, r.B) }

// rater enters ratings. A pair may be rated twice, but alike.
type rater struct {
	*merger[model.Relation]
	rated map[string]model.Rating
}

func (j *Job) newRater() rater {
	j.learnNames()
	return rater{newMerger(j, model.PartRelation, &j.Layout().Relations, pairOf), map[string]model.Rating{}}
}

// rate enters U, which is what holds without a rating, only in place of another.
func (r rater) rate(relation model.Relation, at place) {
	before, twice := r.rated[pairOf(&relation)]
	if twice && before != relation.Rating {
		r.job.Log.At(at.sheet, at.row, at.col, text.T("%s and %s are rated both %s and %s", text.Quote(relation.A), text.Quote(relation.B), before, relation.Rating))
	} else if !twice && (relation.Rating != model.RatingU || len(r.free[pairOf(&relation)]) > 0) {
		r.put(relation, at, func(old *model.Relation) { old.Rating = relation.Rating })
	}
	r.rated[pairOf(&relation)] = relation.Rating
}

// ClosenessList merges a list of ratings with the project's.
func (j *Job) ClosenessList(t *table.Table) {
	r := j.newRater()
	for i, relation := range schema.Relations.ReadAll(t, &j.Context) {
		relation.A, relation.B = j.stop(relation.A), j.stop(relation.B)
		r.rate(relation, place{sheet: t.Sheet, table: t, row: t.Rows[i], col: t.Cell(t.Rows[i], "rating").Col})
	}
}

// ClosenessChart reads a chart of ratings, either half of it or both.
func (j *Job) ClosenessChart(c Chart) {
	r := j.newRater()
	(&chartReader{Job: j, Chart: c}).walk(func(from, to string, row int, cell sheet.Cell) {
		if in := j.Input(c.sheet, row, cell.Col, parse.Habits{}); isRating(cell) {
			r.rate(model.Relation{A: from, B: to, Rating: model.Rating(plainRating(row, cell).Text)}, place{sheet: c.sheet, row: row, col: cell.Col})
		} else if !in.Unset() {
			in.Fail(text.Errorf("%s is not one of the ratings A, E, I, O, U and X", text.Quote(in.Text)))
		}
	})
}
