package sheet

import (
	"path"
	"slices"
)

// Part returns the name of the file within the workbook that holds the sheet.
func (t Tab) Part() string { return t.part }

// Carries reports whether a sheet has something attached of one of the kinds, such as "comments" or "table".
func (b *Book) Carries(tab Tab, kinds ...string) bool {
	links, _ := b.links(tab.part) // most sheets have none
	return slices.ContainsFunc(links.List, func(link relationship) bool { return slices.Contains(kinds, path.Base(link.Type)) })
}

// HasMoreThanCells reports whether a workbook has a sheet that is only a chart, or queries of its own.
func (b *Book) HasMoreThanCells() bool {
	main, _ := b.mainPart() // the workbook has been opened
	return b.Carries(Tab{part: main}, "chartsheet", "connections")
}

// InUse returns a test for whether anything leads to a file within the workbook.
func (b *Book) InUse() func(part string) bool {
	reached := map[string]bool{"[content_types].xml": true}
	var visit func(part string)
	visit = func(part string) {
		if reached[partKey(part)] {
			return
		}
		folder, name := path.Split(part)
		reached[partKey(part)], reached[partKey(folder+"_rels/"+name+".rels")] = true, true
		links, _ := b.links(part) // most parts have none
		for _, link := range links.List {
			visit(link.Target)
		}
	}
	visit("")
	return func(part string) bool { return reached[partKey(part)] }
}
