package sheet

import (
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

// Problem is one thing wrong with a file, with its place.
type Problem struct {
	Sheet   string // may be empty
	Cell    string // such as B7; may be empty
	Message string
}

// String gives the place, then the cause.
func (p Problem) String() string {
	switch {
	case p.Sheet == "":
		return p.Message
	case p.Cell == "":
		return text.T(`sheet "%s": %s`, p.Sheet, p.Message)
	}
	return text.T(`sheet "%s", cell %s: %s`, p.Sheet, p.Cell, p.Message)
}

// Problems is a list of problems that serves as an error.
type Problems []Problem

// Error gives a line to each problem, up to a few screenfuls.
func (list Problems) Error() string {
	const most = 200
	return strings.Join(shortened(list, most, Problem.String), "\n")
}

// shortened returns the texts of the first items, and then how many are left out.
func shortened[T any](items []T, most int, show func(T) string) []string {
	var texts []string
	for i, item := range items {
		if i == most {
			return append(texts, text.T("and %d more", len(items)-most))
		}
		texts = append(texts, show(item))
	}
	return texts
}

// Log collects what is wrong with a file, and what the user should know about how it was read.
type Log struct {
	Problems Problems
	Notes    []string
}

// At reports a problem in a cell.
func (l *Log) At(s *Sheet, row, col int, message string) {
	l.Problems = append(l.Problems, Problem{s.Name, Ref(row, col), message})
}

// In reports a problem of a whole sheet.
func (l *Log) In(sheet, message string) {
	l.Problems = append(l.Problems, Problem{Sheet: sheet, Message: message})
}

// Note records something that was assumed or left out.
func (l *Log) Note(message string) {
	l.Notes = append(l.Notes, message)
}

// NoteList records a list of things that were left out, if there are any.
func (l *Log) NoteList(what string, items []string) {
	const most = 20
	if len(items) > 0 {
		l.Note(text.T("%s: %s.", what, text.List(shortened(items, most, strings.Clone))))
	}
}

// Err returns the problems as an error, or nil.
func (l *Log) Err() error {
	if len(l.Problems) == 0 {
		return nil
	}
	return l.Problems
}
