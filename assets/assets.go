// Package assets holds the icon and the built-in examples.
package assets

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/hallplan/hallplan/importers"
	"github.com/hallplan/hallplan/internal/text"
	"github.com/hallplan/hallplan/model"
)

// Icon is the program's icon, a PNG of 256 × 256 pixels.
//
//go:embed icon.png
var Icon []byte

//go:embed examples/*.hallplan
var examples embed.FS

// Showcase names the example that a newcomer sees first.
const Showcase = "transformer-hall"

// Info describes a built-in example.
type Info struct {
	Name  string // as given to [Example]
	Title string
	About string
	Study model.Study
}

// Examples lists the built-in examples: the showcase, the other assembly studies, then the layouts.
func Examples() []Info {
	list := slices.Clone(catalogue())
	for i, info := range list {
		list[i].Title, list[i].About = wordings[info.Name].name.String(), wordings[info.Name].notes.String()
	}
	return list
}

var catalogue = sync.OnceValue(func() []Info {
	var list []Info
	for _, name := range names() {
		project, err := Example(name)
		if err != nil {
			continue // a test holds that every embedded file opens
		}
		info := Info{Name: name, Study: model.StudyAssembly}
		if project.Assembly == nil {
			info.Study = model.StudyLayout
		}
		list = append(list, info)
	}
	slices.SortStableFunc(list, func(a, b Info) int { return a.rank() - b.rank() })
	return list
})

func (i Info) rank() int {
	switch {
	case i.Name == Showcase:
		return 0
	case i.Study == model.StudyAssembly:
		return 1
	}
	return 2
}

// Example returns a fresh copy of a built-in example.
func Example(name string) (*model.Project, error) {
	data, err := examples.ReadFile("examples/" + name + importers.ProjectExtension)
	if err != nil {
		return nil, text.Errorf("there is no example %q; the examples are %s", name, strings.Join(names(), ", "))
	}
	project, err := importers.Decode(data)
	if words := wordings[name]; err == nil && project.Name == words.name.English() && project.Notes == words.notes.English() {
		project.Name, project.Notes = words.name.String(), words.notes.String()
	}
	return project, err
}

func names() []string {
	files, _ := fs.Glob(examples, "examples/*") // the pattern is well formed
	for i, file := range files {
		files[i] = strings.TrimSuffix(path.Base(file), importers.ProjectExtension)
	}
	return files
}
