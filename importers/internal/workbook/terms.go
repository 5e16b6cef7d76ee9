package workbook

import (
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
	"github.com/hallplan/hallplan/importers/internal/table"
	"github.com/hallplan/hallplan/internal/text"
)

// periodWord stands between a title and a number in the header of a numbered column.
const periodWord = "period"

// termsOf returns the vocabulary in which Hallplan wrote a workbook, as the name of its settings tells.
func termsOf(sheets []string) text.Vocabulary {
	for _, terms := range text.Vocabularies() {
		if slices.Contains(sheets, terms.Of(settingsSheet)) {
			return terms
		}
	}
	return nil
}

func tabNames(book *sheet.Book) (names []string) {
	for _, tab := range book.Tabs {
		names = append(names, tab.Name)
	}
	return names
}

// englishTitles leads from the key of each field's header in a vocabulary to its title.
func englishTitles(fields []table.Field, terms text.Vocabulary) map[string]string {
	titles := map[string]string{}
	for _, f := range fields {
		titles[parse.Key(f.Header(terms))] = f.Title
	}
	return titles
}

// headerIn returns the row near the top that has most of the titles, and how many.
func headerIn(s *sheet.Sheet, titles map[string]string) (header, count int) {
	const rowsTried = 40
	for row := range min(rowsTried, len(s.Rows)) {
		found := 0
		for _, cell := range s.Values(row) {
			if titles[parse.Key(cell.Text)] != "" {
				found++
			}
		}
		if found > count {
			header, count = row, found
		}
	}
	return header, count
}

// toEnglish gives a table its English headers, so that it is read by the same rules in every language. Of two equal
// headers the right one is a column of the user's own, and stays.
func toEnglish(s *sheet.Sheet, fields []table.Field, terms text.Vocabulary) {
	if terms == nil {
		return
	}
	titles, seen := englishTitles(fields, terms), map[string]bool{}
	header, count := headerIn(s, titles)
	if _, english := headerIn(s, englishTitles(fields, nil)); count <= english {
		return
	}
	for i, cell := range s.Rows[header].Cells {
		name, number, numbered := strings.Cut(cell.Text, ", "+terms.Of(periodWord)+" ")
		title := titles[parse.Key(name)]
		if title == "" || seen[cell.Text] {
			continue
		}
		if seen[cell.Text] = true; numbered {
			title += ", " + periodWord + " " + number
		}
		s.Rows[header].Cells[i].Text = title
	}
}

// InEnglish prepares a sheet of a project workbook to be imported as a table with these fields.
func InEnglish(book *sheet.Book, s *sheet.Sheet, fields []table.Field) {
	if IsOwn(book) {
		toEnglish(s, fields, termsOf(tabNames(book)))
	}
}

// Terms returns the vocabulary of the earlier workbook. Its successor keeps it, as the user's formulas name its sheets.
func (e *Earlier) Terms() text.Vocabulary { return e.terms }
