// Package folders is what the file picker knows of the computer: where to start, what a folder holds, and what a typed
// path means.
package folders

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hallplan/hallplan/internal/text"
)

// Kind is what sort of place a folder is.
type Kind int

// The kinds of place.
const (
	Home Kind = iota
	Usual
	Drive
)

// Place is a folder to start from.
type Place struct {
	Kind       Kind
	Name, Path string
}

// Places lists the user's folders and the drives.
func Places() []Place {
	var places []Place
	if home, err := os.UserHomeDir(); err == nil {
		places = append(places, Place{Home, text.T("Home"), home})
	}
	for i, path := range usualFolders() {
		if path != "" {
			places = append(places, Place{Usual, []string{text.T("Desktop"), text.T("Documents"), text.T("Downloads")}[i], path})
		}
	}
	return append(places, drives()...)
}

// Item is a file or a folder within a folder.
type Item struct {
	Name   string
	Folder bool
}

// List returns a folder's folders, and then its files with one of the extensions.
func List(folder string, extensions []string) ([]Item, error) {
	entries, err := os.ReadDir(folder)
	var folders, files []Item
	for _, entry := range entries {
		name, isFolder := entry.Name(), entry.IsDir()
		if entry.Type()&(os.ModeSymlink|os.ModeIrregular) != 0 { // a junction is irregular
			info, statErr := os.Stat(filepath.Join(folder, name))
			isFolder = statErr == nil && info.IsDir()
		}
		switch {
		case strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || hidden(entry): // ~$ is Excel's lock file
		case isFolder:
			folders = append(folders, Item{name, true})
		case HasExtension(name, extensions):
			files = append(files, Item{name, false})
		}
	}
	return append(folders, files...), err
}

// HasExtension reports whether a name ends in one of the extensions, if there are any.
func HasExtension(name string, extensions []string) bool {
	return len(extensions) == 0 || slices.Contains(extensions, strings.ToLower(filepath.Ext(name)))
}

// Resolve returns the path that a text means when it is typed in a folder.
func Resolve(folder, typed string) string {
	path := strings.Trim(typed, ` "`) // Windows copies a path with quotes
	switch volume := filepath.VolumeName(path); {
	case volume != "": // "D:" and `\\server\share` mean their top folders
		return filepath.Join(volume+string(filepath.Separator), path[len(volume):])
	case path != "" && os.IsPathSeparator(path[0]):
		return filepath.Clean(filepath.VolumeName(folder) + path)
	}
	return filepath.Join(folder, path)
}

// Target is what a path that was typed or chosen leads to.
type Target struct {
	Path           string
	Exists, Folder bool
}

// Look visits a path. Unless it is a folder, a name with none of the extensions gets the first, if there is one.
// The error says that its folder cannot be reached.
func Look(path string, extensions []string) (Target, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return Target{path, true, true}, nil
	}
	if !HasExtension(path, extensions) {
		path += extensions[0]
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return Target{}, text.Errorf("There is no folder %s", filepath.Dir(path))
	}
	_, err := os.Stat(path)
	return Target{Path: path, Exists: err == nil}, nil
}
