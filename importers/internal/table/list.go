package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/importers/internal/parse"
	"github.com/hallplan/hallplan/importers/internal/sheet"
)

// The separators of a list in one cell. A list is split by the first of them that it holds.
var (
	NameSeparators  = []string{";", "\n", "→", "->", ">", "|", ",", " - ", " – "}
	WholeSeparators = []string{";", "\n", ",", "/", " "}
	FloatSeparators = []string{";", "\n", ", "}
)

var quotedItem = regexp.MustCompile(`(?s)^\s*"((?:[^"]|"")*)"\s*(?:;|$)`)

// JoinList writes a list into one text, with quotation marks where an item could be misread.
func JoinList(items []string) string {
	quoted := make([]string, len(items))
	for i, item := range items {
		quoted[i] = item
		splits := slices.ContainsFunc(NameSeparators, func(s string) bool { return strings.Contains(item, s) })
		if splits || item == "" || item != parse.Clean(item) || strings.Contains(item, `"`) {
			quoted[i] = `"` + strings.ReplaceAll(item, `"`, `""`) + `"`
		}
	}
	return strings.Join(quoted, "; ")
}

// Split returns the items of the list in the cell.
func (in Input) Split(separators []string) []Input {
	if in.Blank() {
		return nil
	} else if in.Kind != sheet.Text {
		return []Input{in}
	}
	separator := separators[max(0, slices.IndexFunc(separators, func(s string) bool { return strings.Contains(in.Text, s) }))]
	var items []Input
	for rest := in.Text; rest != ""; {
		item := in
		if m := quotedItem.FindStringSubmatch(rest); m != nil {
			item.Text, rest = strings.ReplaceAll(m[1], `""`, `"`), rest[len(m[0]):]
			items = append(items, item)
			continue
		}
		item.Text, rest, _ = strings.Cut(rest, separator)
		if item.Text = parse.Clean(item.Text); item.Text != "" {
			items = append(items, item)
		}
	}
	return items
}
