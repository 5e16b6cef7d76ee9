package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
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

// A function that the window hands to Edit or TryEdit may call verbs, but assigns to nothing within the project.
func TestEditsAreVerbs(t *testing.T) {
	paths, _ := filepath.Glob("app/internal/*/*/*.go")
	more, _ := filepath.Glob("app/internal/window/*.go")
	edits := 0
	for _, path := range slices.DeleteFunc(append(paths, more...), func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for node := range ast.Preorder(file) {
			call, isCall := node.(*ast.CallExpr)
			if !isCall || len(call.Args) != 2 || !strings.HasSuffix(strings.ToLower(types.ExprString(call.Fun)), "edit") {
				continue
			}
			if change, isLiteral := call.Args[1].(*ast.FuncLit); isLiteral {
				edits++
				for _, target := range assignedWithinParameters(change) {
					t.Errorf("%s: %s is changed outside package edit", files.Position(target.Pos()), types.ExprString(target))
				}
			}
		}
	}
	if edits == 0 {
		t.Fatal("no edits were found")
	}
}

func assignedWithinParameters(function *ast.FuncLit) (targets []ast.Expr) {
	for node := range ast.Preorder(function.Body) {
		if assignment, isAssignment := node.(*ast.AssignStmt); isAssignment {
			for _, target := range assignment.Lhs {
				root, _, within := strings.Cut(types.ExprString(target), ".")
				if within && slices.ContainsFunc(function.Type.Params.List, func(p *ast.Field) bool { return p.Names[0].Name == root }) {
					targets = append(targets, target)
				}
			}
		}
	}
	return targets
}
