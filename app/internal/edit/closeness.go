package edit

import (
	"slices"

	"github.com/hallplan/hallplan/model"
)

// Rate sets entries of the closeness chart, whichever way round a pair is named. An empty rating removes one.
func Rate(l *model.Layout, relations []model.Relation) {
	pair := func(r model.Relation) [2]string { return [2]string{min(r.A, r.B), max(r.A, r.B)} }
	listed := map[[2]string]int{}
	for i, r := range l.Relations {
		listed[pair(r)] = i
	}
	for _, r := range relations {
		if i, found := listed[pair(r)]; found {
			l.Relations[i].Rating = r.Rating
		} else {
			listed[pair(r)], l.Relations = len(l.Relations), append(l.Relations, r)
		}
	}
	l.Relations = slices.DeleteFunc(l.Relations, func(r model.Relation) bool { return r.Rating == "" })
}
