package figures

import (
	"cmp"
	"slices"

	"github.com/hallplan/hallplan/internal/lists"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// relations returns each relation of the closeness chart in the period that meets it worst, those not met first.
func (r *Result) relations() (worst []model.RelationFigure) {
	seen := map[model.Relation]int{}
	for _, period := range r.Report.Layout.Periods {
		for _, f := range period.Relations {
			if i, found := seen[f.Relation]; !found {
				seen[f.Relation], worst = len(worst), append(worst, f)
			} else if f.Gap > worst[i].Gap != (f.Rating == model.RatingX) {
				worst[i] = f
			}
		}
	}
	rank := func(f model.RelationFigure) int {
		ratings := model.Ratings()
		rank := (slices.Index(ratings, f.Rating) + 1) % len(ratings) // X comes before A
		if f.Met {
			rank += len(ratings)
		}
		return rank
	}
	slices.SortStableFunc(worst, func(a, b model.RelationFigure) int { return cmp.Compare(rank(a), rank(b)) })
	return worst
}

func (r *Result) closenessFigure() Figure {
	all := r.relations()
	met := lists.Count(all, func(f model.RelationFigure) bool { return f.Met })
	return when(len(all) > 0, text.T("Closeness met"), words(text.T("%d of %d", met, len(all))))
}

// Closeness lists whether each rating of the closeness chart is met.
func (r *Result) Closeness() Table { return closeness(text.T("Closeness"), r.relations()) }

// Unmet lists the ratings that are not met.
func (r *Result) Unmet() Table {
	return closeness(text.T("Closeness that is not met"), slices.DeleteFunc(r.relations(), func(f model.RelationFigure) bool { return f.Met }))
}

func closeness(title string, relations []model.RelationFigure) Table {
	l := list(title, text.T("The gap is from edge to edge; of several periods, the worst counts."), relations)
	l.words(text.T("Between"), func(f model.RelationFigure) string { return f.A })
	l.words(text.T("And"), func(f model.RelationFigure) string { return f.B })
	l.words(text.T("Rating"), func(f model.RelationFigure) string { return text.T("%s (%s)", string(f.Rating), f.Rating.Title()) })
	l.words(text.T("Asks for"), func(f model.RelationFigure) string {
		if f.Rating == model.RatingX {
			return text.T("at least %s m", text.Rounded(f.Limit, 1))
		}
		return text.T("at most %s m", text.Rounded(f.Limit, 1))
	})
	l.add(text.T("Met"), Words, func(f model.RelationFigure) Value { return yesOrNo(f.Met).toned(Good, f.Met).toned(Bad, !f.Met) })
	l.number(text.T("Gap (m)"), Metres, func(f model.RelationFigure) float64 { return f.Gap })
	return l.Table
}
