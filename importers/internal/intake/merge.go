package intake

import (
	"encoding/json"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/model"
)

// merger puts the rows of a sheet into a list of named records.
type merger[T any] struct {
	job   *Job
	part  model.Part
	list  *[]T
	name  func(*T) string
	old   []T
	names parse.Names
	free  map[string][]int // the old records of a name that no row has claimed yet
}

func newMerger[T any](j *Job, part model.Part, list *[]T, name func(*T) string) *merger[T] {
	m := &merger[T]{job: j, part: part, list: list, name: name, old: *list, free: map[string][]int{}}
	for i := range m.old {
		key := name(&m.old[i])
		m.names.Add(key)
		m.free[key] = append(m.free[key], i)
	}
	if j.Count = (Count{}); j.Replace {
		*list, j.Count.Removed = []T{}, len(m.old)
	}
	return m
}

// put stores a row's record. A record of that name, if there is one, is updated instead: update gets a copy of it.
// A name that a sheet lists twice gives two records, for validation to report.
func (m *merger[T]) put(record T, at place, update func(old *T)) *T {
	name, _ := m.names.Match(m.name(&record))
	index := len(*m.list)
	if free := m.free[name]; len(free) == 0 {
		m.job.Count.Added++
	} else {
		record, m.free[name] = m.old[free[0]], free[1:]
		before := written(record)
		m.job.Count.changed = append(m.job.Count.changed, func() bool { return index >= len(*m.list) || written((*m.list)[index]) != before })
		if update(&record); m.job.Replace {
			m.job.Count.Removed--
		} else {
			index = free[0]
		}
	}
	if index == len(*m.list) {
		*m.list = append(*m.list, record)
	}
	(*m.list)[index] = record
	m.job.Count.Records = append(m.job.Count.Records, index)
	m.job.note(m.part, index, at)
	return &(*m.list)[index]
}

// written gives a record as a project file would hold it.
func written[T any](record T) string {
	data, _ := json.Marshal(record) // what cannot be written is left for validation to report
	return string(data)
}
