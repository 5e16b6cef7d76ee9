package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/hallplan/hallplan/"

// mayImport lists, for each top folder, which others of ours it may use.
var mayImport = map[string][]string{
	"model":     {"internal"},
	"internal":  {"model"},
	"solve":     {"model", "internal"},
	"canvas":    {"model", "internal"},
	"importers": {"model", "internal", "canvas"},
	"assets":    {"model", "internal", "importers"},
}

var fyneFolders = []string{"canvas/widgets/", "app/internal/ui/", "app/internal/window/", "app/internal/pages/"}

func TestImportRules(t *testing.T) {
	checked := 0
	err := fs.WalkDir(os.DirFS("."), ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			checked++
			if imported := strings.Trim(spec.Path.Value, `"`); !allowed(path, imported) {
				t.Errorf("%s may not import %s", path, imported)
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d imports: %v", checked, err)
	}
}

func allowed(path, imported string) bool {
	if strings.HasPrefix(imported, "fyne.io/") {
		return slices.ContainsFunc(fyneFolders, func(folder string) bool { return strings.HasPrefix(path, folder) })
	}
	ours, isOurs := strings.CutPrefix(imported, module)
	from, _, _ := strings.Cut(path, "/")
	to, _, _ := strings.Cut(ours, "/")
	folders, restricted := mayImport[from]
	return !isOurs || !restricted || from == to || slices.Contains(folders, to)
}
