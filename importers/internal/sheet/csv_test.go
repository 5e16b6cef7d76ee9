package sheet

import (
	"slices"
	"testing"
)

func FuzzSeparatedText(f *testing.F) {
	for _, seed := range []string{"a,b\n1,2", "sep=;\r\n\"a\n\"\"\";\xf8\xed;=\"007\"\r#N/A", "\xff\xfea\x00\t\x00", "\ufeffa|b\n\n'=1|\x1a", "\x00\x00\xfe\xff\x00\x00\x00a"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		content, _, err := DecodeTable(data, "")
		if err != nil {
			return
		}
		book, err := OpenCSV("file", content)
		if err != nil {
			return
		}
		for i, row := range book.loaded["file"].Rows {
			if !slices.IsSortedFunc(row.Cells, func(a, b Cell) int { return a.Col - b.Col }) || slices.ContainsFunc(row.Cells, func(c Cell) bool { return c.Text == "" }) {
				t.Errorf("row %d of %q has the cells %v", i+1, data, row.Cells)
			}
		}
	})
}
